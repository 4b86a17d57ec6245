# Method II of NASA SSP 41172, with made-up levels. After 10 flights, 7.743 acceptance minutes are spare.
lifecalc: 1
unit: {name: SSP 41172 example}

qualification:
  unit: {name: Qualification unit}
  method:
    vibration: {reference: {grms: 6.1}}
  history:
    - {name: Qualification vibration, kind: qualification, vibration: {grms: 12.2, duration: 3 min}}

history:
  - {name: Acceptance vibration, kind: acceptance, vibration: {grms: 6.1, duration: 2 min}}

plan:
  each_flight:
    - {name: Flight, kind: flight, vibration: {grms: 5.0, duration: 30 s}}

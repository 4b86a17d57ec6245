# The made-up unit of notched.yaml, with each spectrum reduced to its Grms, which hides the notch.
lifecalc: 1
unit: {name: Unit with a notched qualification}

qualification:
  unit: {name: Qualification unit}
  history:
    - {name: Qualification vibration, kind: qualification, vibration: {grms: 13.868, duration: 3 min}}

history:
  - {name: Acceptance vibration, kind: acceptance, vibration: {grms: 7.068, duration: 1 min}}

plan:
  each_flight:
    - {name: Flight, kind: flight, vibration: {grms: 7.068, duration: 15 s}}

# A made-up unit whose qualification spectrum was notched from 280 to 320 Hz. It has 43.95 flights if it
# resonates at 100 Hz, and 9.38 at 300 Hz. By Grms alone, in notched_by_grms.yaml, it seems to have 40.5.
lifecalc: 1
unit: {name: Unit with a notched qualification}

qualification:
  unit: {name: Qualification unit}
  method:
    natural_frequency: 300
    vibration: {reference: {psd: gevs_qual}}
  history:
    - name: Qualification vibration
      kind: qualification
      vibration:
        duration: 3 min
        psd: [[20, 0.026], [50, 0.16], [250, 0.16], [280, 0.06], [320, 0.06], [350, 0.16], [800, 0.16],
              [2000, 0.026]]

history:
  - {name: Acceptance vibration, kind: acceptance, vibration: {level: -6 dB, duration: 1 min}}

plan:
  each_flight:
    - {name: Flight, kind: flight, vibration: {level: -6 dB, duration: 15 s}}

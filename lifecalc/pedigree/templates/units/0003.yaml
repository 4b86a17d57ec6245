# A spare on the shelf. All numbers are made up.
lifecalc: 1
unit: {name: My box, part_number: BOX-100, serial: "0003"}
qualification: ../qual.yaml
history:
  - name: Acceptance test
    kind: acceptance
    date: 2025-11-05
    thermal: {cycles: 8, low: -24, high: 61, ramp: 3, dwell: 2 h}
    vibration: {level: 0 dB, duration: 1 min}
  # - {install: ../vehicle.yaml, position: BOX-B, date: 2026-05-04}

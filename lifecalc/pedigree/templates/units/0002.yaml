# A unit on the vehicle. It takes the vehicle's events from the day of its install. All numbers are made up.
lifecalc: 1
unit: {name: My box, part_number: BOX-100, serial: "0002"}
qualification: ../qual.yaml
history:
  - name: Acceptance test
    kind: acceptance
    date: 2025-11-04
    thermal: {cycles: 8, low: -24, high: 61, ramp: 3, dwell: 2 h}
    vibration: {level: 0 dB, duration: 1 min}
  - {install: ../vehicle.yaml, position: BOX-B, date: 2026-01-20}
  # To swap it for the spare, take the # off the next line, and off the last line of 0003.yaml.
  # - {remove: ../vehicle.yaml, date: 2026-05-04}

# All 781 cycles of O'Malley's table 5, up to launch 7. They come to 55.12 of the 54.91 allowed,
# so this unit fails, with exit status 1.
lifecalc: 1
unit: {name: O'Malley's unit at launch 7, part_number: OM-1540, serial: "0003"}
qualification: qual.yaml

sequences:
  up_to_launch:
    - {name: Storage, kind: storage, thermal: {cycles: 90, low: 13, high: 30, ramp: 0.5, dwell: 10 h}}
    - {name: Transport, kind: transport, thermal: {cycles: 14, low: 0, high: 41, ramp: 0.5, dwell: 10 h}}
    - {name: Firing, kind: firing, repeat: 2, thermal: {cycles: 1, low: 0, high: 41, ramp: 0.7, dwell: 2 h}}
    - {name: Launch, kind: flight, thermal: {cycles: 1, low: -14, high: 51, ramp: 0.7, dwell: 2 h}}
  round_trip:                   # one sequence may use another
    - use: up_to_launch
    - {name: Reentry, kind: reentry, thermal: {cycles: 1, low: -14, high: 51, ramp: 0.7, dwell: 1 h}}
    - {name: Refurbishment, kind: refurbishment, thermal: {cycles: 3, low: -24, high: 61, ramp: 3, dwell: 2 h}}

history:
  - {name: Acceptance, kind: acceptance, thermal: {cycles: 8, low: -24, high: 61, ramp: 3, dwell: 2 h}}
  - {use: round_trip, repeat: 6}
  - use: up_to_launch

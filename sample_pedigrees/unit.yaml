# O'Malley's reusable unit, table 5, fresh from its acceptance test: life for 6 flights (6.90).
# His "7 flights" is where life runs out; see omalley_seven_launches.yaml.
lifecalc: 1
unit: {name: O'Malley's reusable unit, part_number: OM-1540, serial: "0002"}
qualification: qual.yaml

# A sequence is a list of events with a name. "use" inserts it, in the history or in the plan.
sequences:
  mission:
    - {name: Storage, kind: storage, thermal: {cycles: 90, low: 13, high: 30, ramp: 0.5, dwell: 10 h}}
    - {name: Transport, kind: transport, thermal: {cycles: 14, low: 0, high: 41, ramp: 0.5, dwell: 10 h}}
    - {name: Booster test, kind: firing, thermal: {cycles: 1, low: 0, high: 41, ramp: 0.7, dwell: 2 h}}
    - {name: Test firing, kind: firing, thermal: {cycles: 1, low: 0, high: 41, ramp: 0.7, dwell: 2 h}}
    - {name: Launch, kind: flight, thermal: {cycles: 1, low: -14, high: 51, ramp: 0.7, dwell: 2 h}}
    - {name: Reentry, kind: reentry, thermal: {cycles: 1, low: -14, high: 51, ramp: 0.7, dwell: 1 h}}

# After each flight, add a line such as:  - {use: mission, date: 2026-02-01}
history:
  - name: Acceptance
    kind: acceptance
    thermal: {cycles: 8, low: -24, high: 61, ramp: 3, dwell: 2 h}

plan:
  each_flight:
    - use: mission
  between_flights:              # owed after each flight, until an event of the same kind is recorded
    - name: Refurbishment
      kind: refurbishment
      thermal: {cycles: 3, low: -24, high: 61, ramp: 3, dwell: 2 h}

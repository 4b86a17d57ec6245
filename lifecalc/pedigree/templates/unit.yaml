# A flight unit: copy this file for each serial number. All numbers here are made up.
lifecalc: 1
unit: {name: My box, part_number: BOX-100, serial: "0001"}
qualification: qual.yaml        # its path from this file

# Events that come round again, for "use" to insert.
sequences:
  mission:
    - name: Storage
      kind: storage
      thermal: {duration: 30 d, period: 1 d, low: 15, high: 25}
    - name: Launch
      kind: flight              # each flight event is one flight flown
      thermal: {cycles: 1, low: -14, high: 51, ramp: 0.7, dwell: 2 h}
      vibration: {level: -2 dB, duration: 30 s}
      shock: {hits: 1, srs: 200}        # the SRS at the natural frequency, or its breakpoints

# What has happened, the earliest first. Kinds: acceptance, screening, storage, transport,
# handling, firing, flight, orbit, reentry, refurbishment, other.
history:
  - name: Acceptance test
    kind: acceptance
    date: 2025-11-03
    thermal: {cycles: 8, low: -24, high: 61, ramp: 3, dwell: 2 h}
    vibration: {level: 0 dB, duration: 1 min}
  - {use: mission, date: 2026-02-01}

# What is to come. With no plan you get life left, but no count of flights.
plan:
  each_flight:
    - use: mission
  between_flights:
    - name: Refurbishment
      kind: refurbishment
      thermal: {cycles: 3, low: -24, high: 61, ramp: 3, dwell: 2 h}

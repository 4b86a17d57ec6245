# Made up. A unit with four flights, a repair and a waiver.
lifecalc: 1
unit: {name: Flight computer, part_number: FC-100, serial: "0042"}
qualification: qual.yaml        # which also gives the sequences and the plan
history:
  - {use: acceptance, date: 2025-08-04, source: ATR-0042}
  - {use: mission, name: Flight 1, date: 2025-11-12}
  - use: turnaround
  - {use: mission, name: Flight 2, date: 2026-02-01}
  - name: Retest after a connector repair
    kind: acceptance
    date: 2026-03-02
    source: NCR-0117
    thermal:
      - {cycles: 3, low: -24, high: 61, ramp: 3, dwell: 2 h}
      # The chamber overshot the qualified 71 C once. With no waiver, that would ground the unit.
      - {cycles: 1, low: -24, high: 74, ramp: 3, dwell: 2 h, waiver: W-0031}
    vibration: {level: 0 dB, duration: 1 min}
  - {use: mission, name: Flight 3, date: 2026-05-20}
  - use: turnaround
  - {use: mission, name: Flight 4, date: 2026-08-27}

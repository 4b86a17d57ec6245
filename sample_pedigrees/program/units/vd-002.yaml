# Made up. It came off Booster 1 for a repair, and went on Booster 2.
lifecalc: 1
unit: {name: Valve driver, part_number: VD-30, serial: VD-002}
qualification: ../designs/valve-driver.yaml
history:
  - {use: acceptance, date: 2025-12-02}
  - {install: ../b1.yaml, position: VD-B, date: 2026-01-20}
  - {remove: ../b1.yaml, date: 2026-05-20, source: NCR-0204}
  - {use: acceptance, name: Retest after a repair, date: 2026-07-06}
  - {install: ../b2.yaml, position: VD-B, date: 2026-09-14}

# Made up.
lifecalc: 1
unit: {name: Valve driver, part_number: VD-30, serial: VD-001}
qualification: ../designs/valve-driver.yaml
history:
  - {use: acceptance, date: 2025-12-01}
  - {install: ../b1.yaml, position: VD-A, date: 2026-01-20}

# Made up.
lifecalc: 1
unit: {name: Valve driver, part_number: VD-30, serial: VD-004}
qualification: ../designs/valve-driver.yaml
history:
  - {use: acceptance, date: 2026-08-10}
  - {install: ../b2.yaml, position: VD-A, date: 2026-09-14}

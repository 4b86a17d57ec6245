# Made up. It took VD-002's place on Booster 1.
lifecalc: 1
unit: {name: Valve driver, part_number: VD-30, serial: VD-003}
qualification: ../designs/valve-driver.yaml
history:
  - {use: acceptance, date: 2026-03-09}
  - {install: ../b1.yaml, position: VD-B, date: 2026-05-20}

# Made up. A spare on the shelf.
lifecalc: 1
unit: {name: Valve driver, part_number: VD-30, serial: VD-005}
qualification: ../designs/valve-driver.yaml
history:
  - {use: acceptance, date: 2026-08-11}

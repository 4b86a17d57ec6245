# Made up.
lifecalc: 1
unit: {name: Helium regulator, part_number: HR-12, serial: HR-002}
qualification: ../designs/regulator.yaml
history:
  - {use: acceptance, date: 2026-08-20}
  - {install: ../b2.yaml, position: HR-A, date: 2026-09-25}

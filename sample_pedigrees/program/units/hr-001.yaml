# Made up.
lifecalc: 1
unit: {name: Helium regulator, part_number: HR-12, serial: HR-001}
qualification: ../designs/regulator.yaml
history:
  - {use: acceptance, date: 2025-12-10}
  - {install: ../b1.yaml, position: HR-A, date: 2026-01-18}

# Made up.
lifecalc: 1
unit: {name: Flight computer, part_number: FC-200, serial: FC-001}
qualification: ../designs/flight-computer.yaml
history:
  - {use: acceptance, date: 2025-12-08}
  - {install: ../b1.yaml, position: FC-A, date: 2026-01-15}

# Made up.
lifecalc: 1
unit: {name: Battery, part_number: BAT-40, serial: BAT-001, made: 2025-10-06}
qualification: ../designs/battery.yaml
history:
  - {use: acceptance, date: 2025-12-15}
  - {install: ../b1.yaml, position: BAT-A, date: 2026-01-15}

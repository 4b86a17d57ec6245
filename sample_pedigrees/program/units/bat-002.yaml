# Made up.
lifecalc: 1
unit: {name: Battery, part_number: BAT-40, serial: BAT-002, made: 2026-03-02}
qualification: ../designs/battery.yaml
history:
  - {use: acceptance, date: 2026-08-03}
  - {install: ../b2.yaml, position: BAT-A, date: 2026-09-14}

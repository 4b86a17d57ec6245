# Made up.
lifecalc: 1
unit: {name: Flight computer, part_number: FC-200, serial: FC-002}
qualification: ../designs/flight-computer.yaml
history:
  - {use: acceptance, date: 2026-07-20}
  - {install: ../b2.yaml, position: FC-A, date: 2026-09-14}

# Made up. A new unit: accepted, and not yet flown.
lifecalc: 1
unit: {name: Flight computer, part_number: FC-100, serial: "0041"}
qualification: qual.yaml
history:
  - {use: acceptance, date: 2026-09-14, source: ATR-0041}

# Made up. A booster with four flights. One of its valve drivers was changed after the second.
lifecalc: 1
vehicle: {name: Booster 1, serial: B1}
units: [units]
sequences: missions.yaml
positions:
  FC-A: {zone: interstage, part_number: FC-200}
  BAT-A: {zone: interstage, part_number: BAT-40}
  HR-A: {zone: pump, part_number: HR-12}
  VD-A: {zone: aft, part_number: VD-30}
  VD-B: {zone: aft, part_number: VD-30, axes: {x: z, y: y, z: x}}      # the unit's axis: the vehicle's
history:
  - {use: return, name: F1, date: 2026-02-01}
  - {use: turnaround, date: 2026-02-20}
  - {use: downrange, name: F2, date: 2026-04-10}
  - {use: turnaround, date: 2026-04-28}
  - {use: return, name: F3, date: 2026-06-15, level: {vibration: +0.5 dB}}     # it ran rough
  - {use: turnaround, date: 2026-07-02}
  - {use: downrange, name: F4, date: 2026-09-03}
plan:
  manifest:
    - {use: return, name: F5}
    - {use: downrange, name: F6}
    - {use: downrange, name: F7 to F12, repeat: 6}
  between_flights:
    - use: turnaround

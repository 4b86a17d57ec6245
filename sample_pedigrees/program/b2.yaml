# Made up. A booster with one flight. One of its valve drivers came from Booster 1.
lifecalc: 1
vehicle: {name: Booster 2, serial: B2}
units: [units]
sequences: missions.yaml
positions:
  FC-A: {zone: interstage, part_number: FC-200}
  BAT-A: {zone: interstage, part_number: BAT-40}
  HR-A: {zone: pump, part_number: HR-12}
  VD-A: {zone: aft, part_number: VD-30}
  VD-B: {zone: aft, part_number: VD-30, axes: {x: z, y: y, z: x}}      # the unit's axis: the vehicle's
history:
  - {use: return, name: F1, date: 2026-10-12}
plan:
  manifest:
    - {use: return, name: F2}
    - {use: downrange, name: F3 and F4, repeat: 2}
  between_flights:
    - use: turnaround

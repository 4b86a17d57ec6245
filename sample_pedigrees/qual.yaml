# The qualification unit of O'Malley, "Qualification of Reusable Components for Launch Vehicles",
# tables 1 and 3. It shows 54.91 reference cycles of life, or 50.20 under coffin-manson.
# The part and serial numbers are made up.
lifecalc: 1
unit: {name: O'Malley's qualification unit, part_number: OM-1540, serial: Q-001}

# A qualification file also holds what the whole design shares, beginning with the method.
method:
  thermal:
    model: omalley              # his equation 9; try --set method.thermal.model=coffin-manson
    # Life is counted in this cycle, the acceptance cycle of MIL-STD-1540B.
    # Bare numbers are in C and C/min. A duration always names its unit.
    reference: {low: -24, high: 61, ramp: 3, dwell: 2 h}

history:
  - name: Acceptance thermal cycles
    kind: acceptance
    thermal: {cycles: 8, low: -24, high: 61, ramp: 3, dwell: 2 h}
  - name: Acceptance thermal vacuum
    kind: acceptance
    thermal: {cycles: 1, low: -24, high: 61, ramp: 3, dwell: 2 h, vacuum: true}
  - name: Qualification thermal cycles
    kind: qualification         # an event of this kind makes this a qualification file
    thermal: {cycles: 24, low: -34, high: 71, ramp: 3, dwell: 2 h}
  - name: Qualification thermal vacuum
    kind: qualification
    thermal: {cycles: 3, low: -34, high: 71, ramp: 3, dwell: 2 h, vacuum: true}

# O'Malley's retested flight unit, table 4: 24.68 cycles used, and 55 % of its life left.
# Lay it beside his table with: lifecalc compare qual.yaml flight.yaml
lifecalc: 1
unit: {name: O'Malley's retested unit, part_number: OM-1540, serial: "0001"}
qualification: qual.yaml        # its path from this file

history:
  - name: Acceptance
    kind: acceptance
    thermal: {cycles: 6, low: -24, high: 61, ramp: 3, dwell: 2 h}
  - name: Acceptance, short of range
    kind: acceptance
    notes: These two cycles fell short of the range and were run again. Their damage still counts.
    thermal: {cycles: 2, low: -20, high: 55, ramp: 3, dwell: 2 h}
  - name: Acceptance, made good
    kind: acceptance
    thermal: {cycles: 2, low: -24, high: 61, ramp: 3, dwell: 2 h}
  - name: Acceptance thermal vacuum
    kind: acceptance
    thermal: {cycles: 1, low: -24, high: 61, ramp: 3, dwell: 2 h, vacuum: true}
  - name: Second acceptance
    kind: acceptance
    thermal: {cycles: 8, low: -24, high: 61, ramp: 10, dwell: 1 h}
  - name: Third acceptance
    kind: acceptance
    thermal: {cycles: 3, low: -24, high: 61, ramp: 10, dwell: 1 h}

# With no plan the answer is life left, and no count of flights.

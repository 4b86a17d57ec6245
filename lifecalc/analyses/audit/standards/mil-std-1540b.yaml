lifecalc: 1
name: MIL-STD-1540B
source: O'Malley, Qualification of Reusable Components for Launch Vehicles, tables 1 and 3
rules:
  - name: Qualification thermal cycles
    clause: O'Malley, table 1
    tests: qualification
    cycles: {count: 24, low: -34, high: 71, besides_vacuum: 3}
  - name: Qualification vacuum cycles
    clause: O'Malley, table 1
    tests: qualification
    cycles: {count: 3, low: -34, high: 71, vacuum: true}
  - name: Acceptance thermal cycles
    clause: O'Malley, table 1
    tests: acceptance
    cycles: {count: 8, low: -24, high: 61, besides_vacuum: 1}
  - name: Acceptance vacuum cycles
    clause: O'Malley, table 1
    tests: acceptance
    cycles: {count: 1, low: -24, high: 61, vacuum: true}

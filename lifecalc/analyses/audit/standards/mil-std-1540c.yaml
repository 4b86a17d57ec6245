lifecalc: 1
name: MIL-STD-1540C
source: table VI, as equation 1 of O'Malley, Qualification of Reusable Components for Launch Vehicles
rules:
  - name: Qualification cycles cover acceptance
    clause: table VI
    tests: qualification
    covers_acceptance: {life_factor: 4, exponent: 1.4}

# Irvine, "Qualification Shock Testing for Reusable Avionics Components", method I: one shock a flight,
# and three hits at +6 dB. That is 12 equivalent flights, and 6 recommended.
lifecalc: 1
unit: {name: Irvine's method I unit}

qualification:                  # inline, in place of a path
  unit: {name: Irvine's qualification unit}
  history:
    # Every level is in dB on the flight shock, so no reference and no natural frequency is needed.
    - {name: Qualification shock, kind: qualification, shock: {hits: 3, level: +6 dB}}

history: []

plan:
  each_flight:
    - {name: Flight, kind: flight, shock: {hits: 1, level: 0 dB}}

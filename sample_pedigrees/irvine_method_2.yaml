# Irvine's method II: two shocks a flight, each read off its SRS at the natural frequency.
# Three hits at 600 g are 8.9 equivalent flights, and 4.5 recommended.
lifecalc: 1
unit: {name: Irvine's method II unit}

qualification:
  unit: {name: Irvine's qualification unit}
  method: {natural_frequency: 300}
  history:
    # One number is the SRS at the natural frequency, and never the peak of a pulse.
    - {name: Qualification shock, kind: qualification, shock: {hits: 3, srs: 600}}

history: []

plan:
  each_flight:
    - name: Flight
      kind: flight
      shock:                    # any exposure may be a list
        - {hits: 1, srs: 300}
        - {hits: 1, srs: 230}

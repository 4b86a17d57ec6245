# JPL, "Thermal Test Levels & Durations": the protoflight dwell test uses 0.14 % of the life of a
# solder joint that was qualified for 200 cycles from -55 to 100 C.
# Check its levels with: lifecalc audit jpl_protoflight.yaml --standard jpl
lifecalc: 1
unit: {name: JPL's protoflight assembly}

qualification:
  unit: {name: Packaging qualification sample}
  method:
    thermal: {model: coffin-manson, exponent: 2.6}
    # There is no aging entry, so the dwells below are a screen and spend no life.
  history:
    - {name: Packaging qualification, kind: qualification, thermal: {cycles: 200, low: -55, high: 100}}

history:
  - name: Protoflight dwell test
    kind: protoflight
    thermal: {cycles: 1, low: -20, high: 75, ramp: 25 C/h, dwell: 24 h}   # the ramp is made up
    soak:
      - {temperature: -20, duration: 24 h}
      - {temperature: 75, duration: 144 h}

lifecalc: 1
name: JPL thermal test levels
source: JPL, Thermal Test Levels & Durations
rules:
  - name: Test range
    tests: qualification
    range: {low: -20, high: 75}
  - name: Margin on the flight range
    tests: qualification
    flight_margin: {margin: 25}
  - name: Cold dwell
    tests: qualification
    cold_dwell: {temperature: -20, duration: 24 h}
  - name: Hot dwell
    tests: qualification
    hot_dwell: {temperature: 75, duration: 144 h, advised: 288 h}
  - name: Ramps
    tests: qualification
    ramp: {under: 30 C/h}
  - name: Test cycles cover flight cycles
    tests: qualification
    covers_flight: {over: 20, life_factor: 3}

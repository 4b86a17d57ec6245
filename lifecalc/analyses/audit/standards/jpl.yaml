lifecalc: 1
name: JPL thermal test levels
source: JPL, Thermal Test Levels & Durations
rules:
  - name: Test range
    clause: Practice
    tests: protoflight
    range: {low: -20, high: 75}
  - name: Margin on the flight range
    clause: Technical Rationale
    tests: protoflight
    flight_margin: {margin: 25}
  - name: Cold dwell
    clause: Practice
    tests: protoflight
    cold_dwell: {temperature: -20, duration: 24 h}
  - name: Hot dwell
    clause: Practice
    tests: protoflight
    hot_dwell: {temperature: 75, duration: 144 h, advised: 288 h}
  - name: Ramps
    clause: Practice
    tests: protoflight
    ramp: {under: 30 C/h}
  - name: Test cycles cover flight cycles
    clause: footnote 1
    tests: protoflight
    covers_flight: {over: 20, life_factor: 3}

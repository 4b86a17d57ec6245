# Made up. A pair in format 1, with unit.yaml. Never edit either: they must open as they are.
lifecalc: 1
unit: {name: Q, part_number: P, serial: Q-1}
method:
  natural_frequency: {low: 100, high: 120}
  q: 10
  decibels: nominal
  thermal:
    model: coffin-manson
    exponent: 2
    time_exponent: 0
    activation_temperature: 0
    life_factor: 2
    derating: 0.5
    reference: {low: 0, high: 100, ramp: 5, dwell: 10 min, period: 1 h}
  vibration: {exponent: 4, flight_level: predicted, life_factor: 4, derating: 1, reference: {psd: gevs_qual}}
  shock: {exponent: 4, life_factor: 4, derating: 0.5, reference: {srs: [[50, 100], [500, 100]], q: 10}}
  aging: {activation_energy: 0.7, junction_rise: 0, life_factor: 1, derating: 1, reference: {temperature: 50}}
sequences:
  flight:
    - {name: Flight, kind: flight, vibration: {level: 0 dB, duration: 1 min}, shock: {hits: 1, level: 0 dB}}
history:
  - name: Qualification
    kind: qualification
    passed: true
    thermal: {cycles: 400, low: 0, high: 100, vacuum: true}
    vibration: {level: +6 dB, duration: 5 min, axes: [x, y, z]}
    shock: {hits: 5, level: +6 dB}
    soak: {temperature: 50, duration: 100 h, junction_rise: 0}
plan:
  each_flight: [{use: flight}]
  between_flights: [{name: Check, kind: refurbishment, thermal: {duration: 2 h, period: 1 h, low: 0, high: 100}}]

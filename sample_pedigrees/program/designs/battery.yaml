# Made up. A second article was cycled for longer. Their damage is never added.
# Its hours are limited to half of what that article ran, and its age by the calendar.
lifecalc: 1
unit: {name: Battery, part_number: BAT-40, serial: Q-001}
method:
  natural_frequency: 120
  thermal:
    model: norris-landzberg
    reference: {low: -24, high: 61, ramp: 3, dwell: 2 h}
  vibration:
    spectral_method: single-moment
    reference: {psd: gevs_acceptance}
  limits: {mates: 40, calendar: 15 year}
history:
  - name: Qualification
    kind: qualification
    date: 2025-09-15
    thermal: {cycles: 27, low: -34, high: 71, ramp: 3, dwell: 2 h}
    vibration: {level: +6 dB, duration: 3 min}
    shock: {hits: 6, srs: [[100, 200], [1000, 2000], [10000, 2000]]}
    sine: {profile: [[5, 0.25 in pp], [19.78, 5], [100, 5]], rate: 2 oct/min}
    acoustic: {spl: smc_s_016_minimum, level: +6 dB, duration: 3 min}
    counts: {operating_time: 150 h}
articles:
  - serial: Q-002
    history:
      - name: Life test
        kind: qualification
        date: 2025-11-10
        thermal: {cycles: 60, low: -34, high: 71, ramp: 3, dwell: 2 h}
        counts: {operating_time: 600 h}
sequences:
  acceptance:
    - name: Acceptance test
      kind: acceptance
      thermal: {cycles: 14, low: -24, high: 61, ramp: 3, dwell: 2 h}
      vibration: {level: 0 dB, duration: 1 min}
      counts: {mates: 4, operating_time: 80 h}

# Made up. The design that runs out first, as it sits beside the engines.
lifecalc: 1
unit: {name: Valve driver, part_number: VD-30, serial: Q-001}
method:
  natural_frequency: 600
  thermal:
    model: norris-landzberg
    reference: {low: -24, high: 61, ramp: 3, dwell: 2 h}
  vibration:
    spectral_method: single-moment
    reference: {psd: gevs_acceptance}
history:
  - name: Qualification
    kind: qualification
    date: 2025-09-15
    thermal: {cycles: 40, low: -34, high: 71, ramp: 3, dwell: 2 h}
    vibration: {level: +6 dB, duration: 3 min}
    shock: {hits: 6, srs: [[100, 200], [1000, 2000], [10000, 2000]]}
sequences:
  acceptance:
    - name: Acceptance test
      kind: acceptance
      thermal: {cycles: 14, low: -24, high: 61, ramp: 3, dwell: 2 h}
      vibration: {level: 0 dB, duration: 1 min}

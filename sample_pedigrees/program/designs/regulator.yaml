# Made up. A pressure part beside a pump, whose tone it sees on top of the random.
lifecalc: 1
unit: {name: Helium regulator, part_number: HR-12, serial: Q-001}
method:
  natural_frequency: 900
  thermal:
    model: norris-landzberg
    reference: {low: -24, high: 61, ramp: 3, dwell: 2 h}
  vibration:
    spectral_method: single-moment
    reference: {psd: gevs_acceptance}
  pressure: {meop: 4500 psi, exponent: 4}
history:
  - name: Proof
    kind: acceptance
    date: 2025-07-07
    pressure: {cycles: 1, high: 6750 psi}
  - name: Pressure cycling
    kind: qualification
    date: 2025-07-14
    pressure: {cycles: 200, high: 4500 psi}
  - name: Environments
    kind: qualification
    date: 2025-08-25
    thermal: {cycles: 27, low: -34, high: 71, ramp: 3, dwell: 2 h}
    vibration: {psd: gevs_qual, tones: [[350, 4]], duration: 6 min}
sequences:
  acceptance:
    - name: Acceptance test
      kind: acceptance
      pressure: {cycles: 1, high: 6750 psi}
      thermal: {cycles: 4, low: -24, high: 61, ramp: 3, dwell: 2 h}
      vibration: {level: -3 dB, duration: 1 min}

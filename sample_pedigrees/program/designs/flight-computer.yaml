# Made up. A whole campaign on one article, which meets SMC-S-016 for a dozen flights.
# Its units also run out of connector mates and hours.
lifecalc: 1
unit: {name: Flight computer, part_number: FC-200, serial: Q-001}
method:
  natural_frequency: {low: 180, high: 450}
  thermal:
    model: norris-landzberg
    reference: {low: -24, high: 61, ramp: 3, dwell: 2 h}
  vibration:
    spectral_method: single-moment
    reference: {psd: gevs_acceptance}
  limits: {mates: 50, operating_time: 2000 h}
history:
  - name: Bench handling
    kind: qualification
    date: 2025-08-04
    shock: {hits: 2, pulse: {shape: half-sine, peak: 30, duration: 11 ms}}
  - name: Pyroshock
    kind: qualification
    date: 2025-08-06
    shock: {hits: 6, srs: [[100, 200], [1000, 2000], [10000, 2000]]}
  - name: Sine
    kind: qualification
    date: 2025-08-11
    sine:
      - {profile: [[5, 0.5 in pp], [19.78, 10], [100, 10]], rate: 2 oct/min}
      - {frequency: 20, peak: 25, cycles: 5, ramp_cycles: 10}               # a burst
  - name: Random vibration
    kind: qualification
    date: 2025-08-13
    vibration: {level: +6 dB, duration: 45 min}     # four times a dozen flights and acceptance
  - name: Acoustic
    kind: qualification
    date: 2025-08-20
    acoustic: {spl: smc_s_016_minimum, level: +6 dB, duration: 15 min}
  - name: Thermal cycling
    kind: qualification
    date: 2025-09-15
    thermal:
      - {cycles: 36, low: -34, high: 71, ramp: 3, dwell: 2 h}
      - {cycles: 4, low: -34, high: 71, ramp: 1, dwell: 4 h, vacuum: true}
sequences:
  acceptance:
    - name: Acceptance test
      kind: acceptance
      thermal:
        - {cycles: 10, low: -24, high: 61, ramp: 3, dwell: 2 h}
        - {cycles: 4, low: -24, high: 61, ramp: 1, dwell: 4 h, vacuum: true}
      soak: {temperature: 61, duration: 110 h}        # the rest of 200 h of burn-in
      vibration: {level: 0 dB, duration: 1 min}
      acoustic: {spl: smc_s_016_minimum, duration: 1 min}
      counts: {mates: 6, operating_time: 200 h}

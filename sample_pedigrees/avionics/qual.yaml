# A made-up flight computer with all four mechanisms. No number here is from real hardware.
lifecalc: 1
unit: {name: Flight computer, part_number: FC-100, serial: Q-001}

method:
  natural_frequency: {low: 180, high: 450}     # the boards' first modes lie in here; the worst governs
  thermal:
    model: norris-landzberg
    reference: {low: -24, high: 61, ramp: 3, dwell: 2 h}
  vibration:
    reference: {psd: gevs_acceptance}          # 0 dB; a standard spectrum by name
  aging: {activation_energy: 0.7, junction_rise: 25}

history:
  - name: Acceptance test
    kind: acceptance
    date: 2025-02-17
    source: ATR-Q001
    thermal:
      - {cycles: 10, low: -24, high: 61, ramp: 3, dwell: 2 h}
      - {cycles: 4, low: -24, high: 61, ramp: 3, dwell: 2 h, vacuum: true}
    vibration: {level: 0 dB, duration: 1 min}
  - name: Qualification thermal cycling
    kind: qualification
    date: 2025-03-10
    source: QTR-101
    thermal:
      - {cycles: 36, low: -34, high: 71, ramp: 3, dwell: 2 h}
      - {cycles: 4, low: -34, high: 71, ramp: 3, dwell: 2 h, vacuum: true}
  - name: Qualification vibration
    kind: qualification
    date: 2025-04-02
    source: QTR-102
    vibration:
      - {level: +6 dB, duration: 3 min, axes: [x, y]}
      - duration: 3 min                        # z was notched at 300 Hz to protect the shaker
        axes: [z]
        psd: [[20, 0.052], [50, 0.32], [250, 0.32], [280, 0.17], [320, 0.17], [350, 0.32], [800, 0.32], [2000, 0.052]]
  - name: Qualification shock
    kind: qualification
    date: 2025-04-09
    source: QTR-103
    shock: {hits: 6, srs: [[100, 200], [1000, 2000], [10000, 2000]]}
  - name: Life test
    kind: qualification
    date: 2025-06-30
    source: QTR-104
    soak: {temperature: 71, duration: 500 h}

# Every unit of the design may use these sequences, and inherits the plan unless it has its own.
sequences:
  acceptance:
    - name: Acceptance test
      kind: acceptance
      thermal:
        - {cycles: 10, low: -24, high: 61, ramp: 3, dwell: 2 h}
        - {cycles: 4, low: -24, high: 61, ramp: 3, dwell: 2 h, vacuum: true}
      vibration: {level: 0 dB, duration: 1 min}
      soak: {temperature: 61, duration: 100 h}
  mission:
    - name: Storage
      kind: storage
      thermal: {duration: 60 d, period: 1 d, low: 13, high: 30}
      soak: {temperature: 25, duration: 60 d, junction_rise: 0}       # unpowered
    - name: Static fire
      kind: firing
      vibration: {level: -6 dB, duration: 20 s}
    - name: Launch
      kind: flight
      thermal: {cycles: 1, low: -14, high: 51, ramp: 0.7, dwell: 2 h}
      vibration: {duration: 30 s, psd: [[20, 0.01], [100, 0.05], [600, 0.05], [2000, 0.008]]}
      shock:
        - {hits: 1, srs: [[100, 60], [1500, 900], [10000, 900]]}      # stage separation
        - {hits: 1, srs: [[100, 80], [700, 450], [10000, 450]], axes: [x]}   # fairing
      soak: {temperature: 51, duration: 6 h}
    - name: Reentry
      kind: reentry
      thermal: {cycles: 1, low: -14, high: 51, ramp: 0.7, dwell: 1 h}
      vibration: {level: -4 dB, duration: 40 s}
  turnaround:
    - name: Refurbishment
      kind: refurbishment
      thermal: {cycles: 2, low: -24, high: 61, ramp: 3, dwell: 2 h}

plan:
  each_flight:
    - use: mission
  between_flights:
    - use: turnaround

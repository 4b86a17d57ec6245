# The qualification unit: it shows how much life the design has. All numbers here are made up.
# Bare numbers are in C, C/min, g, g2/Hz or Hz. A duration always names its unit.
# Every key is explained by: lifecalc schema --format table
lifecalc: 1
unit: {name: My box, part_number: BOX-100, serial: Q-001}

# How life is counted, for every unit of this design.
method:
  natural_frequency: 300        # Hz: one, a list, or {low: 200, high: 400}. Leave it out to sweep.
  thermal:
    model: norris-landzberg     # or coffin-manson, omalley, pan. There is no default.
    reference: {low: -24, high: 61, ramp: 3, dwell: 2 h}
  vibration:
    spectral_method: single-moment     # counts a PSD as a record or a sine is counted
    reference:                  # the level that is 0 dB: [Hz, g2/Hz], or grms: 6.1
      psd: [[20, 0.0053], [150, 0.04], [600, 0.04], [2000, 0.0036]]
  # aging: {activation_energy: 0.7}    # makes soaks spend life

# Only passed events, up to the last passed test, earn credit.
history:
  - name: Qualification thermal cycling
    kind: qualification
    date: 2025-03-10
    source: TR-001              # where a reviewer finds these numbers
    thermal: {cycles: 48, low: -34, high: 71, ramp: 3, dwell: 2 h}
  - name: Qualification vibration
    kind: qualification
    vibration: {level: +6 dB, duration: 3 min}     # on each axis; add axes: [z] for one
  - name: Qualification shock
    kind: qualification
    shock: {hits: 3, srs: [[100, 200], [1000, 2000], [10000, 2000]]}

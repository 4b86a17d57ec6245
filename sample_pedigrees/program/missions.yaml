# Made up. The two kinds of mission and the turnaround, which both boosters share.
# A vehicle's levels are absolute, and on the vehicle's axes: x runs along it.
lifecalc: 1
sequences:
  ascent:
    - name: Static fire
      kind: firing
      zones:
        aft: {vibration: {psd: gevs_acceptance, level: -3 dB, duration: 10 s}}
        interstage: {vibration: {psd: gevs_acceptance, level: -9 dB, duration: 10 s}}
        pump: {pressure: {cycles: 1, high: 4200 psi}}
    - name: Launch
      kind: flight
      thermal: {cycles: 1, low: -10, high: 45, ramp: 1, dwell: 1 h}     # in every zone
      zones:                                                            # and, besides that:
        aft:
          vibration:
            - {psd: gevs_acceptance, duration: 40 s, axes: [x]}
            - {psd: gevs_acceptance, level: -1 dB, duration: 40 s, axes: [y, z]}
          shock: {hits: 1, srs: [[100, 40], [1500, 500], [10000, 500]]}
        interstage:
          vibration: {psd: gevs_acceptance, level: -2 dB, duration: 40 s}
          shock: {hits: 1, srs: [[100, 60], [1500, 800], [10000, 800]]}
          sine: {profile: [[5, 0.25], [35, 1.5], [100, 1]], rate: 4 oct/min}
          acoustic: {spl: interstage-sound.csv, duration: 15 s}
          counts: {operating_time: 5 h}
        pump:
          vibration: {psd: [[20, 0.005], [50, 0.03], [800, 0.03], [2000, 0.005]], tones: [[350, 2]], duration: 40 s}
          pressure: {cycles: 1, high: 4400 psi}

  return:                       # back to the launch site
    - use: ascent
    - name: Landing
      kind: reentry
      zones:
        aft: {vibration: {psd: gevs_acceptance, level: -4 dB, duration: 15 s}}

  downrange:                    # to a ship, with a harder reentry
    - use: ascent
    - name: Downrange reentry
      kind: reentry
      thermal: {cycles: 1, low: 5, high: 58, ramp: 4, dwell: 10 min}
      zones:
        aft: {vibration: {psd: gevs_acceptance, level: +1 dB, duration: 15 s}}
        interstage: {vibration: {psd: gevs_acceptance, level: -2 dB, duration: 15 s}}

  turnaround:
    - name: Refurbishment
      kind: refurbishment
      thermal: {duration: 10 d, period: 1 d, low: 10, high: 35}
      zones:
        interstage: {counts: {mates: 2, operating_time: 3 h}}

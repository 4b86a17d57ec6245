lifecalc: 1
name: SMC-S-016 for units that are not electronic
source: Test Requirements for Launch, Upper-Stage and Space Vehicles (2014)
scope: They cover the environmental tests of a unit that is neither electrical nor electronic.
tolerance: 3                    # this and the next are table 4.7-1
as_run:
  psd: {below: [[1000, 1.5], [2000, 3]], overall: 1}
  srs: {below: [[10000, 6]]}
  spl: {below: [[40, 5], [2000, 3], [10000, 5]], overall: 1.5}
rules:
  - name: Qualification thermal cycles
    clause: 6.3.9.5 b
    tests: qualification
    only_for: qualification
    cycles: {count: 6}
  - name: Qualification thermal margin
    clause: 6.3.9.5 a
    tests: qualification
    only_for: qualification
    beyond_acceptance: {margin: 10, count: 6, in_vacuum: 6}
  - name: Qualification ramps
    clause: 6.3.8.5
    tests: qualification
    only_for: qualification
    least_ramp: {rate: 1, count: 6}
  - name: Qualification dwells
    clause: 6.3.8.5
    tests: qualification
    only_for: qualification
    cycle_dwell: {duration: 1 h, count: 6, rate: 1}
  - name: Qualification vacuum dwells
    clause: 6.3.9.5
    tests: qualification
    only_for: qualification
    cycle_dwell: {duration: 4 h, by_analysis: 1 h, vacuum: true, count: 6}
  - name: Qualification vibration
    clause: 6.3.5.3
    tests: qualification
    only_for: qualification
    vibration: {level: +6 dB, duration: 3 min, or_two_phase: true}
  - name: Qualification vibration for reuse
    clause: B.5a, B.1.4, 3.43
    tests: qualification
    only_for: qualification
    vibration_reuse: {level: +6 dB, life_factor: 4, exponent: 4}
  - name: Qualification acoustics
    clause: 6.3.6.3
    tests: qualification
    only_for: qualification
    if_present: true
    acoustic: {level: +6 dB, duration: 3 min, or_two_phase: true}
  - name: Qualification acoustics for reuse
    clause: B.5a, B.1.4, 3.43
    tests: qualification
    only_for: qualification
    if_present: true
    acoustic_reuse: {level: +6 dB, life_factor: 4, exponent: 4}
  - name: Qualification shock
    clause: 6.3.4.3
    tests: qualification
    only_for: qualification
    shock: {level: +6 dB, hits: 3}
  - name: Qualification sine
    clause: 3.29, B.1.1
    tests: qualification
    only_for: qualification
    if_present: true
    sine: {factor: 2}

  - name: Protoqualification thermal cycles
    clause: 6.3.9.5 b
    tests: qualification
    only_for: protoflight
    cycles: {count: 3}
  - name: Protoqualification thermal margin
    clause: 6.3.9.5 a
    tests: qualification
    only_for: protoflight
    beyond_acceptance: {margin: 5, count: 3, in_vacuum: 3}
  - name: Protoqualification ramps
    clause: 6.3.8.5
    tests: qualification
    only_for: protoflight
    least_ramp: {rate: 1, count: 3}
  - name: Protoqualification dwells
    clause: 6.3.8.5
    tests: qualification
    only_for: protoflight
    cycle_dwell: {duration: 1 h, count: 3, rate: 1}
  - name: Protoqualification vacuum dwells
    clause: 6.3.9.5
    tests: qualification
    only_for: protoflight
    cycle_dwell: {duration: 4 h, by_analysis: 1 h, vacuum: true, count: 3}
  - name: Protoqualification vibration
    clause: 6.3.5.3
    tests: qualification
    only_for: protoflight
    vibration: {level: +3 dB, duration: 2 min, or_two_phase: true}
  - name: Protoqualification vibration for reuse
    clause: B.5a, B.1.4, 3.43
    tests: qualification
    only_for: protoflight
    vibration_reuse: {level: +3 dB, life_factor: 4, exponent: 4}
  - name: Protoqualification acoustics
    clause: 6.3.6.3
    tests: qualification
    only_for: protoflight
    if_present: true
    acoustic: {level: +3 dB, duration: 2 min, or_two_phase: true}
  - name: Protoqualification acoustics for reuse
    clause: B.5a, B.1.4, 3.43
    tests: qualification
    only_for: protoflight
    if_present: true
    acoustic_reuse: {level: +3 dB, life_factor: 4, exponent: 4}
  - name: Protoqualification shock
    clause: 6.3.4.3
    tests: qualification
    only_for: protoflight
    shock: {level: +3 dB, hits: 2}
  - name: Protoqualification sine
    clause: 3.29, B.1.1
    tests: qualification
    only_for: protoflight
    if_present: true
    sine: {factor: 1.41}

  - name: Acceptance thermal cycles
    clause: 6.3.9.5 b
    tests: acceptance
    cycles: {count: 1}
  - name: Acceptance envelops flight
    clause: 6.3.9.5 a
    tests: acceptance
    beyond_flight: {margin: 0, count: 1, in_vacuum: 1}
  - name: Acceptance ramps
    clause: 6.3.8.5
    tests: acceptance
    least_ramp: {rate: 1, count: 1}
  - name: Acceptance dwells
    clause: 6.3.8.5
    tests: acceptance
    cycle_dwell: {duration: 1 h, count: 1, rate: 1}
  - name: Acceptance vacuum dwells
    clause: 6.3.9.5
    tests: acceptance
    cycle_dwell: {duration: 4 h, by_analysis: 1 h, vacuum: true, count: 1}
  - name: Acceptance vibration
    clause: 6.3.5.3
    tests: acceptance
    vibration: {level: 0 dB, duration: 1 min}
  - name: Acceptance minimum vibration
    clause: figure 6.3.5-1, B.2.1
    tests: acceptance
    vibration_minimum: {spectrum: smc_s_016_minimum, duration: 1 min, relieved_by: 6 dB}
  - name: Acceptance acoustics
    clause: 6.3.6.3
    tests: acceptance
    if_present: true
    acoustic: {level: 0 dB, duration: 1 min}
  - name: Acceptance minimum acoustics
    clause: figure 6.3.6-1
    tests: acceptance
    if_present: true
    acoustic_minimum: {spectrum: smc_s_016_minimum, duration: 1 min}

lifecalc: 1
name: SMC-S-016
source: Test Requirements for Launch, Upper-Stage and Space Vehicles (2014)
scope: They cover the environmental tests of an electrical or electronic unit.
tolerance: 3                    # this and the next are table 4.7-1
as_run:
  psd: {below: [[1000, 1.5], [2000, 3]], overall: 1}
  srs: {below: [[10000, 6]]}
  spl: {below: [[40, 5], [2000, 3], [10000, 5]], overall: 1.5}
rules:
  - name: Qualification thermal cycles
    clause: 6.3.8.3 c
    tests: qualification
    only_for: qualification
    cycles: {count: 27, low: -34, high: 71, exponent: 1.4}
  - name: Qualification vacuum cycles
    clause: 6.3.9.3 c
    tests: qualification
    only_for: qualification
    cycles: {count: 4, low: -34, high: 71, vacuum: true, or_tested_range: true}
  - name: Qualification temperature limits
    clause: 6.3.8.3 b
    tests: qualification
    only_for: qualification
    limits: {low: -34, high: 71, count: 27, in_vacuum: 4}
  - name: Qualification thermal margin
    clause: table 6.3-3
    tests: qualification
    only_for: qualification
    beyond_acceptance: {margin: 10, count: 27, in_vacuum: 4}
  - name: Qualification ramps
    clause: 6.3.8.3 b
    tests: qualification
    only_for: qualification
    least_ramp: {rate: 1, count: 27}
  - name: Qualification dwells
    clause: 6.3.8.3 c
    tests: qualification
    only_for: qualification
    cycle_dwell: {duration: 1 h, count: 27, rate: 1}
  - name: Qualification vacuum dwells
    clause: 6.3.9.3 c
    tests: qualification
    only_for: qualification
    if_present: true
    cycle_dwell: {duration: 4 h, by_analysis: 1 h, vacuum: true, count: 4}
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
    clause: 6.3.8.3 c
    tests: qualification
    only_for: protoflight
    cycles: {count: 20, low: -29, high: 66, exponent: 1.4}
  - name: Protoqualification vacuum cycles
    clause: 6.3.9.3 c
    tests: qualification
    only_for: protoflight
    cycles: {count: 4, low: -29, high: 66, vacuum: true, or_tested_range: true}
  - name: Protoqualification temperature limits
    clause: 6.3.8.3 b
    tests: qualification
    only_for: protoflight
    limits: {low: -29, high: 66, count: 20, in_vacuum: 4}
  - name: Protoqualification thermal margin
    clause: table 6.3-3
    tests: qualification
    only_for: protoflight
    beyond_acceptance: {margin: 5, count: 20, in_vacuum: 4}
  - name: Protoqualification ramps
    clause: 6.3.8.3 b
    tests: qualification
    only_for: protoflight
    least_ramp: {rate: 1, count: 20}
  - name: Protoqualification dwells
    clause: 6.3.8.3 c
    tests: qualification
    only_for: protoflight
    cycle_dwell: {duration: 1 h, count: 20, rate: 1}
  - name: Protoqualification vacuum dwells
    clause: 6.3.9.3 c
    tests: qualification
    only_for: protoflight
    if_present: true
    cycle_dwell: {duration: 4 h, by_analysis: 1 h, vacuum: true, count: 4}
  - name: Protoqualification burn-in
    clause: 6.3.8.4
    tests: qualification
    only_for: protoflight
    burn_in: {duration: 200 h, temperature: 61}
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
    clause: 6.3.8.3 c
    tests: acceptance
    cycles: {count: 14, low: -24, high: 61, exponent: 1.4}
  - name: Acceptance vacuum cycles
    clause: 6.3.9.3 c
    tests: acceptance
    cycles: {count: 4, low: -24, high: 61, vacuum: true, or_tested_range: true}
  - name: Acceptance temperature limits
    clause: 6.3.8.3 b
    tests: acceptance
    limits: {low: -24, high: 61, count: 14, in_vacuum: 4}
  - name: Acceptance envelops flight
    clause: table 6.3-3
    tests: acceptance
    beyond_flight: {margin: 0, count: 14, in_vacuum: 4}
  - name: Acceptance ramps
    clause: 6.3.8.3 b
    tests: acceptance
    least_ramp: {rate: 1, count: 14}
  - name: Acceptance dwells
    clause: 6.3.8.3 c
    tests: acceptance
    cycle_dwell: {duration: 1 h, count: 14, rate: 1}
  - name: Acceptance vacuum dwells
    clause: 6.3.9.3 c
    tests: acceptance
    if_present: true
    cycle_dwell: {duration: 4 h, by_analysis: 1 h, vacuum: true, count: 4}
  - name: Acceptance burn-in
    clause: 6.3.8.4
    tests: acceptance
    burn_in: {duration: 200 h, temperature: 61}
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

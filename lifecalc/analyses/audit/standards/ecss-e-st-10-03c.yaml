lifecalc: 1
name: ECSS-E-ST-10-03C
source: Space engineering, Testing, Rev.1
scope: >-
  They cover the thermal cycles, random and sine vibration, acoustics and shock of space segment equipment, with the flight's
  temperatures taken as the design range. The standard's scope leaves out launcher equipment, and these rules say nothing of reuse.
as_run:                         # table 4-1; 10 % is 0.915 dB
  psd: {below: [[1000, 1], [2000, 3]], overall: 0.915}
  srs: {below: [[10000, 3]]}
  sine: {below: [[140, 0.915]]}
rules:
  - name: Qualification thermal cycles
    clause: table 5-2
    tests: qualification
    only_for: qualification
    cycles: {count: 8}
  - name: Qualification vacuum cycles
    clause: table 5-2
    tests: qualification
    only_for: qualification
    cycles: {count: 1, vacuum: true}
  - name: Qualification thermal margin
    clause: table 5-2
    tests: qualification
    only_for: qualification
    beyond_acceptance: {margin: 5, count: 8}
  - name: Qualification vibration
    clause: table 5-2
    tests: qualification
    only_for: qualification
    vibration: {level: +3 dB, duration: 2 min}
  - name: Qualification acoustics
    clause: table 5-2
    tests: qualification
    only_for: qualification
    if_present: true
    acoustic: {level: +3 dB, duration: 2 min}
  - name: Qualification sine
    clause: table 5-2; ECSS-E-ST-32-10C
    tests: qualification
    only_for: qualification
    sine: {factor: 1.25, rate: 2 oct/min, from: 5, to: 140}
  - name: Qualification shock
    clause: table 5-2
    tests: qualification
    only_for: qualification
    shock: {level: +3 dB, hits: 1, or_as_many_as_flown: true}

  - name: Protoflight thermal cycles
    clause: table 5-6
    tests: qualification
    only_for: protoflight
    cycles: {count: 4}
  - name: Protoflight vacuum cycles
    clause: table 5-6
    tests: qualification
    only_for: protoflight
    cycles: {count: 1, vacuum: true}
  - name: Protoflight thermal margin
    clause: table 5-6
    tests: qualification
    only_for: protoflight
    beyond_acceptance: {margin: 5, count: 4}
  - name: Protoflight vibration
    clause: table 5-6
    tests: qualification
    only_for: protoflight
    vibration: {level: +3 dB, duration: 1 min}
  - name: Protoflight acoustics
    clause: table 5-6
    tests: qualification
    only_for: protoflight
    if_present: true
    acoustic: {level: +3 dB, duration: 1 min}
  - name: Protoflight sine
    clause: table 5-6; ECSS-E-ST-32-10C
    tests: qualification
    only_for: protoflight
    sine: {factor: 1.25, rate: 4 oct/min, from: 5, to: 140}
  - name: Protoflight shock
    clause: table 5-6
    tests: qualification
    only_for: protoflight
    shock: {level: +3 dB, hits: 1}

  - name: Acceptance thermal cycles
    clause: table 5-4
    tests: acceptance
    cycles: {count: 4}
  - name: Acceptance vacuum cycles
    clause: table 5-4
    tests: acceptance
    cycles: {count: 1, vacuum: true}
  - name: Acceptance thermal margin
    clause: table 5-4
    tests: acceptance
    beyond_flight: {margin: 5, count: 4}
  - name: Acceptance vibration
    clause: table 5-4
    tests: acceptance
    vibration: {level: 0 dB, duration: 1 min}
  - name: Acceptance acoustics
    clause: table 5-4
    tests: acceptance
    if_present: true
    acoustic: {level: 0 dB, duration: 1 min}
  - name: Acceptance sine
    clause: table 5-4
    tests: acceptance
    sine: {factor: 1, rate: 4 oct/min, from: 5, to: 140}

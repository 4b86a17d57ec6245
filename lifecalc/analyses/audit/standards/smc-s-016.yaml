lifecalc: 1
name: SMC-S-016
source: Test Requirements for Launch, Upper-Stage and Space Vehicles
rules:
  - name: Qualification thermal cycles
    tests: qualification
    only_for: qualification
    cycles: {count: 27, low: -34, high: 71, exponent: 1.4}
  - name: Qualification vacuum cycles
    tests: qualification
    only_for: qualification
    cycles: {count: 4, low: -34, high: 71, vacuum: true, or_tested_range: true}
  - name: Qualification vibration
    tests: qualification
    only_for: qualification
    vibration: {level: +6 dB, duration: 3 min}
  - name: Qualification shock
    tests: qualification
    only_for: qualification
    shock: {level: +6 dB, hits: 3}

  - name: Protoqualification thermal cycles
    tests: qualification
    only_for: protoflight
    cycles: {count: 20, low: -29, high: 66, exponent: 1.4}
  - name: Protoqualification vacuum cycles
    tests: qualification
    only_for: protoflight
    cycles: {count: 4, low: -29, high: 66, vacuum: true, or_tested_range: true}
  - name: Protoqualification vibration
    tests: qualification
    only_for: protoflight
    vibration: {level: +3 dB, duration: 2 min}
  - name: Protoqualification shock
    tests: qualification
    only_for: protoflight
    shock: {level: +3 dB, hits: 2}

  - name: Acceptance thermal cycles
    tests: acceptance
    cycles: {count: 14, low: -24, high: 61, exponent: 1.4}
  - name: Acceptance vacuum cycles
    tests: acceptance
    cycles: {count: 4, low: -24, high: 61, vacuum: true, or_tested_range: true}
  - name: Acceptance vibration
    tests: acceptance
    vibration: {level: 0 dB, duration: 1 min}

lifecalc: 1
name: Tailored rules (made up)
source: A made-up specification
tolerance: 2
rules:
  - {name: Qualification cycles, tests: qualification, cycles: {count: 12, low: -30, high: 70}}
  - {name: Hot dwell, tests: acceptance, hot_dwell: {temperature: 55, duration: 20 h, advised: 200 h}}
  - {name: Ramp, tests: acceptance, ramp: {under: 5}}
  - {name: Acceptance vibration, tests: acceptance, vibration: {level: 0 dB, duration: 90 s}}
  - {name: Qualification shock, tests: qualification, shock: {level: +6 dB, hits: 3}}

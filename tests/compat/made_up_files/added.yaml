# Made up.
- {name: Added retest, kind: acceptance, vibration: {level: 0 dB, duration: 1 min}}

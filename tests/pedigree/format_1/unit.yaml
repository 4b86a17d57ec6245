lifecalc: 1
unit: {name: U, part_number: P, serial: 007}
qualification: qual.yaml
history:
  - {use: flight, name: Flights, repeat: 2, date: 2026-01-01, source: R-1, notes: Both went well.}
  - name: Storage
    kind: storage
    soak: {temperature: 50, duration: 10 h, waiver: W-1}
    vibration: {grms: 0.01, duration: 1 s}
    thermal:
      - {log: log.csv, column: T, time_column: 1, unit: C, date_order: dmy, gate: 1, valid: [-50, 150], start: 0 h, end: 2 h}
      - {log: bare.csv, unit: C, sample_rate: 0.001}

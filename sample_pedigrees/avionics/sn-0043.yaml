# Made up, and so are its logs: this unit's history is what was measured.
# See how a log is read with: lifecalc reduce logs/warehouse.csv --as thermal
lifecalc: 1
unit: {name: Flight computer, part_number: FC-100, serial: "0043"}
qualification: qual.yaml
history:
  - {use: acceptance, date: 2026-04-06, source: ATR-0043}
  - name: Warehouse
    kind: storage
    date: 2026-05-01
    thermal: {log: logs/warehouse.csv}                    # counted into cycles by rainflow
    soak: {log: logs/warehouse.csv, junction_rise: 0}     # the same file, as time at temperature
  - name: Dropped in its crate
    kind: handling
    shock: {log: logs/drop.csv, axes: [z]}                # reduced to its SRS
  - name: Static fire
    kind: firing
    vibration: {log: logs/static_fire.csv, axes: [x]}     # reduced to a damage spectrum
  - name: Launch
    kind: flight
    date: 2026-06-18
    thermal: {cycles: 1, low: -11, high: 48, ramp: 0.7, dwell: 2 h}
    vibration: {psd: logs/launch_psd.csv, duration: 30 s} # a spectrum from a file
    shock: {hits: 1, srs: [[100, 60], [1500, 900], [10000, 900]]}

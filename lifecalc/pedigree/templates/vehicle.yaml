# A vehicle: each flight is written here once, and every unit on it is charged. All numbers are made up.
# Every key is explained by: lifecalc schema vehicle-file --format table
lifecalc: 1
vehicle: {name: My booster, serial: B1}
units: [units]                  # where to look for the units' files. Each unit says where it is installed.

positions:
  BOX-A: {zone: forward, part_number: BOX-100}
  BOX-B: {zone: aft, part_number: BOX-100, axes: {x: z, y: y, z: x}}    # the unit's axis: the vehicle's

# To share these between vehicles, move them to a file with "lifecalc: 1", and name that file here.
sequences:
  mission:
    - name: Launch
      kind: flight
      thermal: {cycles: 1, low: -14, high: 51, ramp: 0.7, dwell: 2 h}   # in every zone
      zones:                    # and, besides that. Levels are absolute: 0 dB differs between designs.
        forward:
          vibration: {psd: [[20, 0.002], [150, 0.015], [600, 0.015], [2000, 0.0014]], duration: 30 s}
          shock: {hits: 1, srs: [[100, 40], [1000, 400], [10000, 400]]}
        aft:
          vibration: {psd: [[20, 0.007], [150, 0.055], [600, 0.055], [2000, 0.005]], duration: 45 s}
          shock: {hits: 1, srs: [[100, 60], [1000, 600], [10000, 600]]}

# What has happened. Every entry has a date, and a new flight is one more line.
history:
  - {use: mission, name: Flight 1, date: 2026-02-01}
  - {use: mission, name: Flight 2, date: 2026-04-10}

# The next flights, in order. Add between_flights for a turnaround.
plan:
  manifest:
    - {use: mission, repeat: 7}

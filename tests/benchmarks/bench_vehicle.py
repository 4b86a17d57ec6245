"""A vehicle with 300 positions and 100 flights, against `remaining` on one of its units."""

import datetime

from tests.benchmarks.harness import LIFECALC, race, ratio_row

# The sample program's sine and pulses need SciPy, whose import would slow the one unit and flatter the ratio.
DESIGN = """lifecalc: 1
unit: {name: Box, part_number: PART, serial: Q-001}
method:
  natural_frequency: FREQUENCY
  thermal: {model: norris-landzberg}
  vibration: {reference: {psd: gevs_acceptance}}
history:
  - name: Qualification
    kind: qualification
    thermal: {cycles: 40, low: -34, high: 71, ramp: 3, dwell: 2 h}
    vibration: {level: +6 dB, duration: 3 min}
    shock: {hits: 6, srs: [[100, 200], [1000, 2000], [10000, 2000]]}
sequences:
  acceptance:
    - name: Acceptance test
      kind: acceptance
      thermal: {cycles: 14, low: -24, high: 61, ramp: 3, dwell: 2 h}
      vibration: {level: 0 dB, duration: 1 min}
"""
FREQUENCIES = {"A-1": "{low: 180, high: 450}", "B-2": "120", "C-3": "600"}
MISSIONS = """lifecalc: 1
sequences:
  ascent:
    - name: Static fire
      kind: firing
      zones:
        aft: {vibration: {psd: gevs_acceptance, level: -3 dB, duration: 10 s}}
        interstage: {vibration: {psd: gevs_acceptance, level: -9 dB, duration: 10 s}}
    - name: Launch
      kind: flight
      thermal: {cycles: 1, low: -10, high: 45, ramp: 1, dwell: 1 h}
      zones:
        aft:
          vibration:
            - {psd: gevs_acceptance, duration: 40 s, axes: [x]}
            - {psd: gevs_acceptance, level: -1 dB, duration: 40 s, axes: [y, z]}
          shock: {hits: 1, srs: [[100, 40], [1500, 500], [10000, 500]]}
        interstage:
          vibration: {psd: gevs_acceptance, level: -2 dB, duration: 40 s}
          shock: {hits: 1, srs: [[100, 60], [1500, 800], [10000, 800]]}
  return:
    - use: ascent
    - name: Landing
      kind: reentry
      zones:
        aft: {vibration: {psd: gevs_acceptance, level: -4 dB, duration: 15 s}}
  downrange:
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
"""
ZONES = ("aft", "interstage")
AXES = ("{}", "{x: z, z: x}", "{x: y, y: x}")


def write_vehicle(folder, positions, flights):
    """Three designs and two missions. Each unit has an event of its own, and its own first day."""
    for part, frequency in FREQUENCIES.items():
        (folder / f"{part}.yaml").write_text(DESIGN.replace("PART", part).replace("FREQUENCY", frequency))
    (folder / "missions.yaml").write_text(MISSIONS)
    (folder / "units").mkdir()
    first_day = datetime.date(2022, 1, 1)
    lines = [
        "lifecalc: 1",
        "vehicle: {name: Booster}",
        "units: [units]",
        "sequences: missions.yaml",
        "positions:",
    ]
    for number in range(positions):
        part = list(FREQUENCIES)[number % 3]
        lines.append(
            f"  P{number}: {{zone: {ZONES[number % 2]}, part_number: {part}, axes: {AXES[number // 6 % 3]}}}"
        )
        shelf = f"{{cycles: {number + 1}, low: 15, high: 25, period: 1 d}}"
        installed = first_day - datetime.timedelta(number)
        (folder / "units" / f"unit-{number}.yaml").write_text(
            f"lifecalc: 1\nunit: {{name: Box, serial: S{number}}}\nqualification: ../{part}.yaml\n"
            f"history:\n  - use: acceptance\n  - {{name: Shelf, kind: storage, thermal: {shelf}}}\n"
            f"  - {{install: ../booster.yaml, position: P{number}, date: {installed}}}\n"
        )
    lines.append("history:")
    for number in range(flights):
        day = first_day + datetime.timedelta(14 * number)
        level = f", level: {{vibration: {number / 100} dB}}" if number % 10 == 9 else ""
        lines.append(
            f"  - {{use: {('return', 'downrange')[number % 2]}, name: F{number}, date: {day}{level}}}"
        )
        lines.append(f"  - {{use: turnaround, date: {day + datetime.timedelta(7)}}}")
    lines += [
        "plan:",
        "  manifest: [{use: return}, {use: downrange, repeat: 4}]",
        "  between_flights: [{use: turnaround}]",
    ]
    (folder / "booster.yaml").write_text("\n".join(lines) + "\n")
    return folder / "booster.yaml"


def run(folder):
    vehicle = write_vehicle(folder, 300, 100)
    one_unit = [LIFECALC, "remaining", folder / "units" / "unit-0.yaml"]
    ours, theirs = race([LIFECALC, "vehicle", vehicle], one_unit, rounds=5, statuses=(0, 1))
    yield ratio_row("vehicle, 300 positions and 100 flights / remaining on one unit", ours, theirs, 10)

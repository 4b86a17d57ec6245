"""A vehicle with 300 positions and 100 flights, against `remaining` on one of its units."""

import datetime
import shutil

from tests.benchmarks.harness import LIFECALC, SAMPLES, race, ratio_row

DESIGNS = {"flight-computer": "FC-200", "battery": "BAT-40", "valve-driver": "VD-30"}
ZONES = ("aft", "interstage")
AXES = ("{}", "{x: z, z: x}", "{x: y, y: x}")


def write_vehicle(folder, positions, flights):
    """The sample program's designs and missions. Each unit has an event of its own, and its own first day."""
    shutil.copytree(SAMPLES / "program" / "designs", folder / "designs")
    shutil.copy(SAMPLES / "program" / "missions.yaml", folder)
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
        design, part = list(DESIGNS.items())[number % 3]
        lines.append(
            f"  P{number}: {{zone: {ZONES[number % 2]}, part_number: {part}, axes: {AXES[number // 6 % 3]}}}"
        )
        shelf = f"{{cycles: {number + 1}, low: 15, high: 25, period: 1 d}}"
        installed = first_day - datetime.timedelta(number)
        (folder / "units" / f"unit-{number}.yaml").write_text(
            f"lifecalc: 1\nunit: {{name: Box, serial: S{number}}}\nqualification: ../designs/{design}.yaml\n"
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

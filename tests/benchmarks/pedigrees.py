"""Made-up flight units of the sample avionics design, each with numbers of its own."""

import random
import shutil

from tests.benchmarks.harness import SAMPLES


def write_units(folder, units, events):
    folder.mkdir()
    shutil.copy(SAMPLES / "avionics" / "qual.yaml", folder)
    rng = random.Random(1)
    for serial in range(units):
        lines = ["lifecalc: 1", f"unit: {{name: Flight computer, part_number: FC-100, serial: S{serial}}}"]
        lines += ["qualification: qual.yaml", "history:", *(_event(rng, n) for n in range(events))]
        (folder / f"unit-{serial}.yaml").write_text("\n".join(lines) + "\n")
    return folder


def _event(rng, number):
    kind = ("storage", "transport", "firing", "flight", "refurbishment")[number % 5]
    cycle = f"low: {rng.uniform(-10, 15):.1f}, high: {rng.uniform(25, 45):.1f}, ramp: 1, dwell: 2 h"
    text = (
        f"  - name: Event {number}\n    kind: {kind}\n    thermal: {{cycles: {rng.randint(1, 9)}, {cycle}}}"
    )
    if kind in ("firing", "flight"):
        text += f"\n    vibration: {{level: {rng.uniform(-9, -4):.1f} dB, duration: {rng.randint(9, 40)} s}}"
    if kind == "flight":
        text += f"\n    shock: {{hits: 1, srs: [[100, {rng.randint(20, 60)}], [1500, 900], [10000, 900]]}}"
        text += f"\n    soak: {{temperature: {rng.randint(30, 50)}, duration: 6 h}}"
    return text

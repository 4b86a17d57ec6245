from pathlib import Path

import pytest

QUAL = """\
lifecalc: 1
unit: {name: Q, part_number: P-1}
method:
  natural_frequency: 300
  thermal: {model: coffin-manson}
sequences:
  shared: [{name: Shelf, kind: storage}]
history:
  - name: Cycling
    kind: qualification
    thermal: {cycles: 100, low: -40, high: 60, period: 1 h}
    vibration: {grms: 10, duration: 3 min}
    shock: {hits: 3, srs: [[100, 200], [1000, 2000]]}
"""
UNIT = """\
lifecalc: 1
unit: {name: U, part_number: P-1, serial: S-1}
qualification: qual.yaml
history:
  - name: Test
    kind: acceptance
    date: 2026-01-05
    thermal: {cycles: 8, low: -40, high: 60, period: 1 h}
    vibration: {grms: 5, duration: 1 min}
"""


@pytest.fixture
def edited():
    """Writes a made-up pair of files, with each `old` of one of them replaced by its `new`."""

    def write(*changes, file="unit.yaml"):
        texts = {"qual.yaml": QUAL, "unit.yaml": UNIT}
        for old, new in zip(changes[::2], changes[1::2], strict=True):
            assert old in texts[file]
            texts[file] = texts[file].replace(old, new, 1)
        for name, text in texts.items():
            Path(name).write_text(text, encoding="utf-8")
        return "unit.yaml"

    return write

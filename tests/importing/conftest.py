from pathlib import Path

import pytest
import yaml

from lifecalc.pedigree.loader import load

QUALIFICATION = """
lifecalc: 1
unit: {name: Box}
method: {thermal: {model: coffin-manson}}
history:
  - name: Qual
    kind: qualification
    thermal: {cycles: 100, low: -54, high: 91}
    vibration: {grms: 20, duration: 10 min}
"""


@pytest.fixture
def history(imported):
    """The events of a table, after a check that its pedigree opens."""

    def read(text, status=0):
        Path("qual.yaml").write_text(QUALIFICATION)
        ran = imported(text, "--qualification", "qual.yaml", status=status)
        Path("unit.yaml").write_text(ran.out, encoding="utf-8")
        load("unit.yaml")
        return yaml.safe_load(ran.out)["history"]

    return read


@pytest.fixture
def imported(run):
    def import_text(text, *flags, status=0):
        ran = run("import", "-", *flags, stdin=text.encode())
        assert ran.status == status, ran.err
        return ran

    return import_text

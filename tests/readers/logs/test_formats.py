"""A format that is added from one module must give what the same record gives in CSV."""

import ast
import re
from pathlib import Path

import numpy as np
import pytest

from lifecalc import records
from lifecalc.output.views.reduce import reduce_document
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.logs import formats
from lifecalc.readers.logs.channel import SensorChannel
from lifecalc.records.acceleration import read_vibration
from lifecalc.records.reduction import thermal_reduction
from lifecalc.records.soak import reduce_soak
from lifecalc.records.thermal import reduce_thermal
from tests.readers.logs.toy_format import ToyChannel, toy_file


@pytest.fixture
def both(tmp_path, monkeypatch):
    """Saves a record in both formats, under names that tell nothing, and gives a spec for each."""
    monkeypatch.setattr(formats, "FORMATS", [ToyChannel, *formats.FORMATS])

    def save(seconds, values, unit, **settings):
        text, toy = tmp_path / "a.dat", tmp_path / "b.dat"
        text.write_text(f"Time (s),Sensor ({unit})\n" + "".join(map("{},{}\n".format, seconds, values)))
        toy.write_bytes(toy_file(seconds, values, unit))
        return LogSpec(str(text), **settings), LogSpec(str(toy), **settings)

    return save


def faulty_temperatures():
    """A record in °F with one of each fault, at known places. No two peaks tie, since only one is clipped."""
    index = np.arange(2500)
    fahrenheit = np.minimum(70 + (40 + index / 125) * np.sin(index / 20), 128).round(2)
    fahrenheit[1200:2000] = fahrenheit[1200]
    fahrenheit[[100, 101, 190, 500]] = np.nan, -999, 20, 900
    seconds = 600.0 * (index + 50 * (index >= 300) - 3 * (index >= 700))
    seconds[800] = seconds[799]
    return seconds, fahrenheit


def in_samples(finding):
    """A finding about the CSV file as it should read for the toy, which has no header and no rows."""

    def renumbered(places):
        return re.sub(r"\d+", lambda line: str(int(line[0]) - 1), places[0]).replace("line", "sample")

    message = re.sub(r"\blines? [-\d, ]+", renumbered, finding.message)
    message = re.sub(r"(?<!in a )\brow", "sample", message)
    return finding.severity, finding.code, message, finding.where.line and finding.where.line - 1


def assert_same_findings(text, toy, codes):
    assert {finding.code for finding in toy.findings} >= codes
    found = [
        (finding.severity, finding.code, finding.message, finding.where.line) for finding in toy.findings
    ]
    assert found == [in_samples(finding) for finding in text.findings]


def test_the_same_cycles_and_findings(both):
    text, toy = map(
        reduce_thermal, both(*faulty_temperatures(), "F", valid=(-50, 150), start="1 h"), ["load"] * 2
    )
    assert len(toy.count) > 10
    for name in ("range_k", "high_c", "count", "period_s", "dwell_s", "high_stamp"):
        assert getattr(toy, name).tolist() == getattr(text, name).tolist()
    assert toy.high_line.tolist() == (text.high_line - 1).tolist()
    faults = {"no-reading", "outside-valid", "spike", "clipping", "stuck", "gap"}
    assert_same_findings(text, toy, faults | {"clock-backwards", "repeated-time"})


def test_the_same_soak(both):
    text, toy = map(reduce_soak, both(*faulty_temperatures(), "F"), ["load"] * 2)
    for name in ("temperature_c", "seconds"):
        assert getattr(toy, name).tolist() == getattr(text, name).tolist()


def test_the_same_acceleration(both):
    seconds = np.arange(4096) / 2048
    values = np.sin(2 * np.pi * 16 * seconds).round(6)
    values[[50, 1500]] = np.nan, 90
    text, toy = map(read_vibration, both(seconds, values, "m/s2"), ["load"] * 2)
    assert (toy.samples.tolist(), toy.sample_rate_hz) == (text.samples.tolist(), text.sample_rate_hz)
    assert_same_findings(text, toy, {"no-reading", "spike", "samples-filled"})


def test_the_account_is_in_the_words_of_the_format(both):
    _, toy = both([0, 60, 120, 180], [20, 30, np.nan, 20], "C")
    assert reduce_document(thermal_reduction(toy, "load"), every_cycle=True).data["read"]["summary"] == (
        "Read 3 samples over 3 min from the only channel, in C, timed by its own clock; "
        "skipped 1 sample with no reading."
    )


@pytest.mark.parametrize("part", ["recognizes", "__init__", "describe", "blocks", "unread"])
def test_a_format_that_lacks_a_part_cannot_be_used(part):
    parts = {name: vars(ToyChannel)[name] for name in SensorChannel.__abstractmethods__ - {part}}
    with pytest.raises(TypeError, match=part):
        type("Unfinished", (SensorChannel,), parts)(None, "", None, None)


def test_the_checks_and_reductions_import_no_format():
    neutral = {"log_spec", "spectra", "logs.channel", "logs.formats", "logs.stamps", "logs.tally"}
    for path in Path(records.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("lifecalc.readers"):
                assert node.module.removeprefix("lifecalc.readers.") in neutral, path

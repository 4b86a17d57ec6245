"""A PSD file of measured lines. Expected values are sums of level × width, worked by hand."""

import numpy as np
import pytest

from lifecalc.findings import InputError
from lifecalc.physics.spectra import SpectralLines, grms, mean_square
from lifecalc.readers.spectra import read_psd, read_srs

FLOOR = 0.001


@pytest.fixture
def saved(tmp_path):
    """Saves a flat spectrum with a level of 1 on the row at index `tone`."""

    def save(frequencies, tone=None, title="PSD (g2/Hz)"):
        rows = [f"{hz},{1 if i == tone else FLOOR}\n" for i, hz in enumerate(frequencies)]
        path = tmp_path / "psd.csv"
        path.write_text(f"Frequency (Hz),{title}\n" + "".join(rows))
        return str(path)

    return save


def codes(table):
    return [finding.code for finding in table.findings]


@pytest.mark.parametrize("frequencies", [range(4, 204, 4), range(200, 0, -4)])
def test_a_tone_keeps_its_energy_and_the_rows_stay_as_they_are(saved, frequencies):
    table = read_psd(saved(frequencies, tone=20))
    assert mean_square(table.points) == pytest.approx(196 * FLOOR + 4 * (1 - FLOOR))
    assert [hz for hz, _ in table.points] == sorted(frequencies)
    assert [(finding.severity, finding.code) for finding in table.findings] == [("note", "psd-lines")]


def test_a_row_at_zero_counts_among_the_fifty(saved):
    assert "psd-lines" in codes(read_psd(saved(range(0, 200, 4))))


@pytest.mark.parametrize("frequencies", [range(4, 200, 4), np.geomspace(20, 2000, 160).round(2)])
def test_fewer_rows_or_uneven_ones_are_breakpoints(saved, frequencies):
    table = read_psd(saved(frequencies, tone=20))
    assert (type(table.points), codes(table)) == (tuple, [])


def test_an_srs_is_never_lines(saved):
    assert type(read_srs(saved(range(4, 404, 4), title="SRS (g)")).points) is tuple


@pytest.mark.parametrize("style", [".2f", ".1f", ".0f", ".2E"])
@pytest.mark.parametrize("width", [0.625, 1.25, 2.44140625])
@pytest.mark.parametrize("tone", [1001, 1002])
def test_rounding_in_print_changes_no_lines_width(saved, style, width, tone):
    table = read_psd(saved([format(width * i, style) for i in range(1, 1601)], tone))
    assert mean_square(table.points) == pytest.approx(width * (1599 * FLOOR + 1 - FLOOR), rel=0.005)
    assert (len(table.points), codes(table)) == (1600, ["psd-lines"])


def test_a_column_that_is_rounded_only_in_places(saved):
    frequencies = [format(2500 + 0.61 * i, ".2f" if i % 7 else ".2E") for i in range(300)]
    assert "psd-lines" in codes(read_psd(saved(frequencies)))


def test_two_spectra_in_one_file_are_still_refused(saved):
    with pytest.raises(InputError, match="the frequency falls"):
        read_psd(saved([*range(4, 404, 4)] * 2))


def test_lines_with_rows_missing_or_a_change_of_resolution(saved):
    frequencies = [hz for hz in (*range(1, 200), *range(200, 604, 4)) if hz % 60]
    table = read_psd(saved(frequencies, tone=frequencies.index(400)))
    assert mean_square(table.points) == pytest.approx(595 * FLOOR + 4 * (1 - FLOOR))


def test_a_smooth_spectrum_is_all_but_unchanged():
    rows = tuple((hz, 0.04 * min(hz / 150, 1, (600 / hz) ** 2)) for hz in range(20, 2001, 20))
    assert grms(SpectralLines(rows, 20)) == pytest.approx(grms(rows), rel=2e-4)

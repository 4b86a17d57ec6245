"""The rows of a spectrum's table, as breakpoints or measured lines whose frequencies rise."""

from collections.abc import Iterable
from itertools import groupby, pairwise
from typing import NamedTuple

from lifecalc.findings import Finding, Location, counted, note, refusal, warning
from lifecalc.physics.spectra import SpectralLines, Spectrum
from lifecalc.readers.line_spacing import FEWEST_LINES, even_width, repeated_width, without_rounding

_LOWEST_HZ, _HIGHEST_HZ = 1e-6, 1e9
_STEP = 1e-9  # the width of a vertical step, as a share of its frequency


class Breakpoint(NamedTuple):
    """One row of a spectrum, in Hz and in g²/Hz or g."""

    hz: float
    level: float
    where: Location


def psd_of(rows: list[Breakpoint], findings: list[Finding], top: Location) -> Spectrum:
    """Take a PSD of many evenly spaced rows for an analyzer's lines, and any other for breakpoints."""
    points = _above_zero(rows, findings, top)
    if len(rows) < FEWEST_LINES:
        return _breakpoints(points, findings)
    rising = points if points[0].hz < points[-1].hz else points[::-1]
    width_hz = even_width([point.hz for point in rising])
    if width_hz:
        lines = SpectralLines(_strictly_rising(point[:2] for point in rising), width_hz, even=True)
        read = f"the rows are {width_hz:.4g} Hz apart, so they were read as measured lines"
    else:
        spectrum = _breakpoints(points, findings)
        width_hz = repeated_width([hz for hz, _ in spectrum])
        if not width_hz:
            return spectrum
        lines = SpectralLines(spectrum, width_hz)
        read = (
            f"many rows are {width_hz:.4g} Hz apart, so all but those that are much farther apart "
            "were read as measured lines"
        )
    message = f"{read}, not as breakpoints; each holds its width of energy, and the first and last hold half"
    findings.append(note("psd-lines", message, top))
    return lines


def srs_of(rows: list[Breakpoint], findings: list[Finding], top: Location) -> Spectrum:
    """Take the rows of an SRS for breakpoints, however many they are."""
    return _breakpoints(_above_zero(rows, findings, top), findings)


def _above_zero(points: list[Breakpoint], findings: list[Finding], top: Location) -> list[Breakpoint]:
    """Leave out a row at 0 Hz, and refuse frequencies and levels that make no spectrum."""
    for point in points:
        if point.hz == 0:
            message = "left out the row at 0 Hz, which a logarithmic axis cannot hold"
            findings.append(note("zero-frequency", message, point.where))
        elif not _LOWEST_HZ <= point.hz <= _HIGHEST_HZ:
            message = f"a frequency must be from {_LOWEST_HZ:g} to {_HIGHEST_HZ:g} Hz, not {point.hz:g}"
            raise refusal("bad-frequency", message, point.where)
    points = [point for point in points if point.hz > 0]
    if len({point.hz for point in points}) < 2 or not any(point.level for point in points):
        raise refusal("no-spectrum", "a spectrum needs two frequencies above 0 Hz, and a level above 0", top)
    return points


def _breakpoints(points: list[Breakpoint], findings: list[Finding]) -> Spectrum:
    if all(a.hz >= b.hz for a, b in pairwise(points)):
        points = points[::-1]
    points = _unrounded(points, findings)
    for before, point in pairwise(points):
        if point.hz < before.hz:
            message = f"the frequency falls from {before.hz:g} to {point.hz:g} Hz; put the rows in order"
            raise refusal("frequency-order", message, point.where)
    repeated = [point for before, point in pairwise(points) if point.hz == before.hz]
    if repeated:
        message = (
            f"the frequency is that of the row before in {counted(len(repeated), 'row')}, first at "
            f"{repeated[0].hz:g} Hz; where the levels differ, took them as a vertical step"
        )
        findings.append(warning("repeated-frequency", message, repeated[0].where))
    return _strictly_rising(pair for pair, _ in groupby(point[:2] for point in points))


def _unrounded(points: list[Breakpoint], findings: list[Finding]) -> list[Breakpoint]:
    """Put in order the frequencies that are out of it only because a spreadsheet rounded some."""
    if all(a.hz <= b.hz for a, b in pairwise(points)):
        return points
    for rising in (points, points[::-1]):
        mended = without_rounding([point.hz for point in rising])
        if mended:
            moved = [point for point, hz in zip(rising, mended, strict=True) if hz != point.hz]
            message = (
                f"rounding in print put the frequency out of order in {counted(len(moved), 'row')}, "
                "first here; placed each between its neighbors"
            )
            findings.append(note("frequency-rounded", message, moved[0].where))
            return [point._replace(hz=hz) for point, hz in zip(rising, mended, strict=True)]
    return points


def _strictly_rising(pairs: Iterable[tuple[float, float]]) -> Spectrum:
    spectrum: list[tuple[float, float]] = []
    for hz, level in pairs:
        if spectrum:  # a repeated frequency is moved up by a hair, to make a vertical step
            hz = max(hz, spectrum[-1][0] * (1 + _STEP))
        spectrum.append((hz, level))
    return tuple(spectrum)

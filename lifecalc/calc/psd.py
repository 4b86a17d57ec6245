"""The Grms of a PSD, and the response to it."""

import os
import re
from itertools import pairwise

import numpy as np

from lifecalc import units
from lifecalc.calc.levels import DECIBELS, ratio_of_level
from lifecalc.calc.terms import DB, HERTZ, G, Measure, Term, read_number
from lifecalc.calc.worksheet import Calculation, Step, Worksheet
from lifecalc.files import STANDARD_INPUT, shown_name
from lifecalc.findings import Location, note, quoted, refusal, suggest, warning
from lifecalc.physics import defaults
from lifecalc.physics.spectra import Spectrum, grms, mean_square, response_rms
from lifecalc.physics.standard_spectra import STANDARD_SPECTRA

_DENSITY = Measure("g²/Hz", 1e-15, 1e6, units.SPECTRAL_DENSITY)
_MOST_SHOWN = 8  # segments, beyond which their areas are given as one sum
_PAIR = re.compile(r"\s*(?:\[([^][,]+),([^][,]+)\]|([^][:,;\s]+)\s*:\s*([^][:,;\s]+))\s*[,;]?")

SPECTRUM = Term("psd", "", "spectrum", None)
_LEVEL = Term("level", "dB", "level", DB)
_GRMS = Term("grms", "Grms", "overall Grms", G)
_FREQUENCY = Term("natural_frequency", "f_n", "natural frequency", HERTZ, several=True)
_Q = Term("q", "Q", "amplification at resonance", Measure("", 1, 1000), defaults.Q)
_COLUMN = Term("column", "", "column of the levels in a file, by name or number", None)
_UNIT = Term("unit", "", "unit of the levels in a file", None)
_AREA = Term("mean_square", "A", "area under the spectrum", Measure("g²", 0, np.inf))
_RESPONSE = Term("response", "σ", "RMS response", G)


def _psd(sheet: Worksheet) -> None:
    psd = _spectrum(sheet)
    formula = f"∫ PSD(f) df from {psd[0][0]:g} to {psd[-1][0]:g} Hz"
    if 1 < len(psd) - 1 <= _MOST_SHOWN:
        formula += " = " + " + ".join(f"{mean_square(psd, a[0], b[0]):.6g}" for a, b in pairwise(psd))
    sheet.step(_AREA, formula, mean_square(psd))
    overall = grms(psd)

    def work(s: Worksheet) -> float:
        ratio = ratio_of_level(s, _LEVEL)
        return s.step(_GRMS, "{amplitude_ratio} × √({mean_square})", ratio * overall)

    if _LEVEL not in sheet and _GRMS not in sheet:
        sheet.answer = _GRMS
        sheet.step(_GRMS, "√({mean_square})", overall)
    elif not sheet.solve(work, _GRMS, _LEVEL):
        return
    if _FREQUENCY in sheet:
        _responses(sheet, psd, sheet[_GRMS] / overall)


def _responses(sheet: Worksheet, psd: Spectrum, ratio: float) -> None:
    frequencies = sheet.several(_FREQUENCY)
    responses = ratio * response_rms(psd, np.array(frequencies), sheet[_Q])
    scale = "{amplitude_ratio} × " if _LEVEL in sheet else ""
    formula = scale + "√(∫ PSD(f) / ((1 − (f/f_n)²)² + (f/f_n / {q})²) df)"
    rows = [{_FREQUENCY: f, _RESPONSE: float(g)} for f, g in zip(frequencies, responses, strict=True)]
    sheet.tabulate(rows, Step(_RESPONSE, formula))
    low, high = psd[0][0], psd[-1][0]
    for hz in frequencies:
        if not low <= hz <= high:
            message = f"{hz:g} Hz is outside the spectrum, which is zero beyond {low:g} to {high:g} Hz"
            sheet.findings.append(warning("outside-band", message, Location(_FREQUENCY.flag)))


def _spectrum(sheet: Worksheet) -> Spectrum:
    text = sheet.text(SPECTRUM).strip()
    if standard := STANDARD_SPECTRA.get(text.lower().replace("-", "_")):
        return standard
    if text == STANDARD_INPUT or os.path.exists(text) or re.search(r"\.[a-zA-Z]{2,}$", text):
        return _from_file(sheet, text)
    if text.startswith("[") or re.match(r"[^a-zA-Z].*[:,]", text, re.DOTALL):
        return _breakpoints(text)
    message = f"{quoted(text)} is no file and no standard spectrum; {suggest(text, STANDARD_SPECTRA)}"
    raise refusal("bad-spectrum", message, Location("PSD"))


def _from_file(sheet: Worksheet, path: str) -> Spectrum:
    from lifecalc.readers.spectra import read_psd

    read = read_psd(path, *(sheet.text(term) if term in sheet else None for term in (_COLUMN, _UNIT)))
    sheet.findings += [
        *read.findings,
        note("columns-read", f"read {read.columns}", Location(shown_name(path))),
    ]
    return read.points


def _breakpoints(text: str) -> Spectrum:
    """
    >>> _breakpoints("[[20, 0.01], [2 kHz, 0.04]]") == _breakpoints("20:0.01,2kHz:0.04")
    True
    """
    where = Location("PSD")
    inner = re.sub(r"^\[\s*(\[.*)\]$", r"\1", text, flags=re.DOTALL)
    points, position = [], 0
    while match := _PAIR.match(inner, position):
        hz, level = (part for part in match.groups() if part is not None)
        points.append((read_number(hz, HERTZ, where), read_number(level, _DENSITY, where)))
        position = match.end()
    if len(points) < 2 or inner[position:].strip():
        message = f"{quoted(text)} is not two or more pairs of Hz and g²/Hz; write 20:0.01,80:0.04,500:0.04"
        raise refusal("bad-spectrum", message, where)
    for (before, _), (after, _) in pairwise(points):
        if after <= before:
            raise refusal("bad-spectrum", f"{after:g} Hz follows {before:g} Hz; frequencies must rise", where)
    return tuple(points)


PSD = Calculation(
    "psd",
    (SPECTRUM, _LEVEL, _GRMS, _FREQUENCY, _Q, DECIBELS, _COLUMN, _UNIT),
    _psd,
    "the definitions, with the spectrum straight on log-log axes between breakpoints and zero outside them",
)

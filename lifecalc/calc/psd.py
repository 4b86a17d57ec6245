"""The Grms of a PSD, and the response to it."""

import os
import re
from itertools import pairwise

import numpy as np

from lifecalc import units
from lifecalc.calc.levels import DECIBELS, ratio_of_level
from lifecalc.calc.terms import DB, HERTZ, G, Measure, Term, read_number
from lifecalc.calc.worksheet import Calculation, Equation, Worksheet
from lifecalc.files import STANDARD_INPUT, shown_name
from lifecalc.findings import Location, note, quoted, refusal, suggest, warning
from lifecalc.physics import defaults, formula_text
from lifecalc.physics.spectra import Spectrum, grms, mean_square, response_rms
from lifecalc.physics.standard_spectra import STANDARD_SPECTRA

_DENSITY = Measure("g²/Hz", 1e-15, 1e6, units.SPECTRAL_DENSITY)
_MOST_SHOWN = 8  # segments, beyond which their areas are given as one sum
_OF_LINES = "the definitions, with each measured line holding its width of energy, and nothing outside them"
_PAIR = re.compile(r"\s*(?:\[([^][,]+),([^][,]+)\]|([^][:,;\s]+)\s*:\s*([^][:,;\s]+))\s*[,;]?")

SPECTRUM = Term("psd", "", "spectrum", None)
_LEVEL = Term("level", "dB", "level", DB)
_GRMS = Term("grms", "Grms", "overall Grms", G)
_FREQUENCY = Term("natural_frequency", "f_n", "natural frequency", HERTZ, several=True)
_Q = Term("q", "Q", "amplification at resonance", Measure("", 1, 1000), defaults.Q)
_COLUMN = Term("column", "", "column of the levels in a file, by name or number", None)
_UNIT = Term("unit", "", "unit of the levels in a file", None)
_SHEET = Term("sheet", "", "sheet of a workbook, by name or number", None)
_WHERE = Term("where", "", "rows of one spectrum in a file, as in Axis=Z", None)
_AREA = Term("mean_square", "A", "area under the spectrum", Measure("g²", 0, np.inf))
_RESPONSE = Term("response", "σ", "RMS response", G)


def _psd(sheet: Worksheet) -> None:
    psd = _spectrum(sheet)
    formula = f"∫ PSD(f) df from {psd[0][0]:g} to {psd[-1][0]:g} Hz"
    segments = len(psd) - 1
    if 1 < segments <= _MOST_SHOWN:
        areas = [mean_square(psd, low_hz, high_hz) for (low_hz, _), (high_hz, _) in pairwise(psd)]
        formula += " = " + " + ".join(f"{area:.6g}" for area in areas)
    sheet.step(_AREA, formula, mean_square(psd))
    overall = grms(psd)

    def scaled_grms(sheet: Worksheet) -> float:
        ratio = ratio_of_level(sheet, _LEVEL)
        return sheet.step(_GRMS, "{amplitude_ratio} × √({mean_square})", ratio * overall)

    if _LEVEL not in sheet and _GRMS not in sheet:
        sheet.answer = _GRMS
        sheet.step(_GRMS, "√({mean_square})", overall)
    elif not sheet.solve(scaled_grms, _GRMS, _LEVEL):
        return
    if _FREQUENCY in sheet:
        _responses(sheet, psd, sheet[_GRMS] / overall)


def _responses(sheet: Worksheet, psd: Spectrum, ratio: float) -> None:
    frequencies = sheet.several(_FREQUENCY)
    responses = ratio * response_rms(psd, np.array(frequencies), sheet[_Q])
    formula = formula_text.RESPONSE_RMS
    if _LEVEL in sheet:
        formula = "{amplitude_ratio} × " + formula
    rows = [{_FREQUENCY: hz, _RESPONSE: float(rms)} for hz, rms in zip(frequencies, responses, strict=True)]
    sheet.tabulate(rows, Equation(_RESPONSE, formula))
    low, high = psd[0][0], psd[-1][0]
    for hz in frequencies:
        if not low <= hz <= high:
            message = f"{hz:g} Hz is outside the spectrum, which is zero beyond {low:g} to {high:g} Hz"
            sheet.findings.append(warning("outside-band", message, Location(_FREQUENCY.flag)))


def _spectrum(sheet: Worksheet) -> Spectrum:
    """Return the PSD that was asked for: a standard spectrum, a file or typed breakpoints."""
    text = sheet.text(SPECTRUM).strip()
    name = text.lower().replace("-", "_")
    if name in STANDARD_SPECTRA:
        return STANDARD_SPECTRA[name]
    if text == STANDARD_INPUT or os.path.exists(text) or re.search(r"\.[a-zA-Z]{2,}$", text):
        return _from_file(sheet, text)
    if text.startswith("[") or re.match(r"[^a-zA-Z].*[:,]", text, re.DOTALL):
        return _breakpoints(text)
    message = f"{quoted(text)} is neither a file nor a standard spectrum; {suggest(text, STANDARD_SPECTRA)}"
    raise refusal("bad-spectrum", message, Location("PSD"))


def _from_file(sheet: Worksheet, path: str) -> Spectrum:
    from lifecalc.readers.spectra import read_psd
    from lifecalc.records.reduction import refuse_misread

    column = sheet.text(_COLUMN) if _COLUMN in sheet else None
    unit = sheet.text(_UNIT) if _UNIT in sheet else None
    workbook_sheet = sheet.text(_SHEET) if _SHEET in sheet else None
    psd_file = read_psd(path, column, unit, workbook_sheet, _rows_wanted(sheet))
    refuse_misread(psd_file.findings)
    if psd_file.is_measured:
        sheet.source = _OF_LINES
    sheet.findings += [
        *psd_file.findings,
        note("columns-read", f"read {psd_file.columns}", Location(shown_name(path))),
    ]
    return psd_file.points


def _rows_wanted(sheet: Worksheet) -> list[tuple[str, str]]:
    if _WHERE not in sheet:
        return []
    column, equals, wanted = sheet.text(_WHERE).partition("=")
    if not equals:
        message = f"{quoted(column)} is not a column and its text; write it like Axis=Z"
        raise refusal("bad-option", message, Location(_WHERE.flag))
    return [(column.strip(), wanted.strip())]


def _breakpoints(text: str) -> Spectrum:
    """Read pairs of Hz and g²/Hz, typed in either of two ways.

    >>> _breakpoints("[[20, 0.01], [2 kHz, 0.04]]") == _breakpoints("20:0.01,2kHz:0.04")
    True
    """
    where = Location("PSD")
    inner = re.sub(r"^\[\s*(\[.*)\]$", r"\1", text, flags=re.DOTALL)
    points, position = [], 0
    match = _PAIR.match(inner)
    while match:
        hz, level = (part for part in match.groups() if part is not None)
        points.append((read_number(hz, HERTZ, where), read_number(level, _DENSITY, where)))
        position = match.end()
        match = _PAIR.match(inner, position)
    if len(points) < 2 or inner[position:].strip():
        message = f"{quoted(text)} is not two or more pairs of Hz and g²/Hz; write 20:0.01,80:0.04,500:0.04"
        raise refusal("bad-spectrum", message, where)
    for (before, _), (after, _) in pairwise(points):
        if after <= before:
            raise refusal("bad-spectrum", f"{after:g} Hz follows {before:g} Hz; frequencies must rise", where)
    return tuple(points)


PSD = Calculation(
    "psd",
    (SPECTRUM, _LEVEL, _GRMS, _FREQUENCY, _Q, DECIBELS, _COLUMN, _UNIT, _SHEET, _WHERE),
    _psd,
    "the definitions, with the spectrum straight on log-log axes between breakpoints and zero outside them",
)

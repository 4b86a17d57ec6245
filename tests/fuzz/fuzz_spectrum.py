"""Spectrum tables."""

import math
from itertools import pairwise

from lifecalc.findings import InputError
from lifecalc.physics.spectra import grms
from lifecalc.readers.rows import parse_rows
from lifecalc.readers.spectra import spectrum_in
from lifecalc.readers.workbook import is_workbook
from lifecalc.units import ACCELERATION, SPECTRAL_DENSITY

SEEDS = [
    b"Frequency (Hz),PSD (g^2/Hz)\n0,0\n20,0.01\n80,0.04\n80,0.08\n2000,0.007\nOverall,6.1 Grms\n",
    b"Q = 10\nFreq;Positive;Negative\nkHz;m/s2;m/s2\n0,1;20;-30\n1;900,5;-700\n",
    b"# made up\n  20  1e-2\n 2000  4e-2\n",
    b"20 Hz\t0.01 g2/Hz\n2 kHz\t0.04 g2/Hz\n",
]


def check(data):
    if is_workbook(data):
        return
    for dimension in (SPECTRAL_DENSITY, ACCELERATION):
        try:
            points = spectrum_in(parse_rows(data, "fuzz.csv"), dimension).points
        except InputError:
            continue
        assert len(points) > 1
        assert all(0 < a[0] < b[0] for a, b in pairwise(points))
        assert math.isfinite(grms(points))

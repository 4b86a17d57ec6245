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
    b"Units: (m/s2)2/Hz\nScale factor: 1\nDamping (%),1\n"
    b"Freq,Demand,Control,Tol+\n10,0,,0\n20,1,2,3\n50,1,2,3\n",
    b"Axis,Hz,g/sqrt(Hz)\nX,20,1\nX,50,1\nZ,20,2\nZ,50,2\nRMS = 11 g\n",
    b"f\tA\tf\tB\n2617.3\t1\t20\t1\n2.62E+03\t1\t50\t2\n2619.82\t1\n",
    b"X units,kHz\nf,x 1000 g pk\n1,1\n2,1\n5% damping\nHz,dB re 1 g\n1,2\n2,2\n",
    b"Test level: -6 dB\nSRS type: Residual\nEnd frequency (kHz): 2\nRange: 20 to 2,000 Hz\nc/cc = 0.01\n"
    b"Hz,Autopower (g^2),Drive\n20,1,1\n50,1,1\n",
]
_SETTINGS = (
    {},
    {"column": "2,3"},
    {"column": 4, "unit": "10 m/s2"},
    {"where": [("Axis", "Z")]},
    {"where": [("spectrum", "2")]},
)


def check(data):
    if is_workbook(data):
        return
    settings = _SETTINGS[len(data) % len(_SETTINGS)]
    for dimension in (SPECTRAL_DENSITY, ACCELERATION):
        try:
            points = spectrum_in(parse_rows(data, "fuzz.csv"), dimension, **settings).points
        except InputError:
            continue
        assert len(points) > 1
        assert all(0 < a[0] < b[0] for a, b in pairwise(points))
        assert math.isfinite(grms(points))

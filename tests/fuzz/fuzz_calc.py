"""A calculation: its name on the first line, then a key=text on each."""

import math

from lifecalc.calc import CALCULATIONS
from lifecalc.findings import InputError
from lifecalc.output.formats import as_markdown
from lifecalc.output.views.calc import calc_document

SEEDS = [
    b"qual-cycles\nacceptance_cycles=8\nacceptance_range=85\nrange=189 F",
    b"thermal-cycles\nmodel=omalley\ncycles=2\nlow=-34\nhigh=71\nramp=3\ndwell=2 h\n"
    b"reference_range=85\nreference_high=61\nreference_period=5 h",
    b"arrhenius\nduration=144 h\nequivalent=7 years\njunction_rise=35",
    b"time-compression\nuse_grms=0.5\nuse_duration=2000 h\ntest_grms=3\nexponent=6",
    b"acceptance-tests\ntests=8\nduration=3 min\nacceptance_grms=6.1\nflight_grms=5",
    b"shock-flights\nsrs=600\nflight_srs=300\nflight_srs=230\nflights=10",
    b"assurance\nconfidence=90 %\nunits=2\nshape=2",
    b"screening\nrange=85\ncycles=14",
    b"psd\npsd=[20, 0.01], [2 kHz, 0.04 g2/Hz]\nnatural_frequency=300\nlevel=+3 dB",
    b"psd\npsd=[20, 0.01] 80:0.04; 500:0.04\ngrms=6",
]

BY_NAME = {calculation.name: calculation for calculation in CALCULATIONS}


def check(data):
    name, *lines = data.decode(errors="replace").split("\n")
    if name not in BY_NAME:
        return
    typed = {}
    for key, _, text in (line.partition("=") for line in lines):
        # A spectrum is kept to breakpoints, so that no file is opened.
        typed.setdefault(key, []).append(f"[{text}]" if key == "psd" else text)
    try:
        sheet = BY_NAME[name](typed)
    except InputError:
        return
    assert sheet.failed if sheet.result is None else math.isfinite(sheet.result)
    as_markdown(calc_document(BY_NAME[name], sheet))

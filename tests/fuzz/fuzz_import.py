"""Spreadsheets of events: whatever is imported must load as a pedigree."""

from lifecalc.findings import InputError
from lifecalc.importing.pedigree_text import Details, pedigree_of
from lifecalc.readers.rows import parse_rows
from lifecalc.readers.workbook import is_workbook
from tests.fuzz.loading import loaded

SEEDS = [
    b'Qual Unit\n,,61,85\nTest,# of Cycles,"Low Temp, C","High Temp, C",dT,Ramp (C/min),Dwell (hr),Miner\n'
    b"Qualification TVAC,24,-34,71,105,3,2,1.5\nLaunch 1,1,-14,51,65,0.7,2,0.5\nTotal,25\n",
    b"Event;Date;Kind;Cycles;Max [F];Range;Period;Result;Repeat;Notes;S/N\n"
    b"Run;13.03.2025;qual;2,5;160;189;1:30:00;pass;2;a: b;007\nShelf;;storage;90;86;30;1 d\n",
]


def check(data):
    if is_workbook(data):
        return
    try:
        text = pedigree_of(parse_rows(data, "fuzz.csv"), Details(model="omalley")).text
    except InputError:
        return
    try:
        loaded(text.encode())
    except InputError as failure:
        codes = {finding.code for finding in failure.findings if finding.severity == "error"}
        assert codes in ({"no-qualification"}, {"not-a-flight-unit"}), failure

"""Spreadsheets of events: whatever is imported must load as a pedigree."""

import tempfile
from pathlib import Path

from lifecalc.findings import InputError
from lifecalc.importing.tracker import Details, pedigrees_of
from lifecalc.pedigree.loader import Loader
from lifecalc.readers.rows import parse_rows
from lifecalc.readers.workbook import is_workbook

SEEDS = [
    b'Qual Unit\n,,61,85\nTest,# of Cycles,"Low Temp, C","High Temp, C",dT,Ramp (C/min),Dwell (hr),Miner\n'
    b"Qualification TVAC,24,-34,71,105,3,2,1.5\nLaunch 1,1,-14,51,65,0.7,2,0.5\nTotal,25\n",
    b"Event;Date;Kind;Cycles;Max [F];Range;Period;Result;Repeat;Notes;S/N\n"
    b"Run;13.03.2025;qual;2,5;160;189;1:30:00;pass;2;a: b;007\nShelf;;storage;90;86;30;1 d\n",
    b"Temperatures in deg F; Q=10\n"
    b"S/N,P/N,Date,Test,Grms,PSD,Vibe dur (s/axis),Axes,SRS (g),Hits,P/F,Waiver,NCR\n"
    b'Q1,A-1,2025-01-02,Qual vibe,14.1,GEVS qual,180,"x, y",2000,3,P,W-12,\n'
    b'"1, 2",A-1,2025-03-01,ATP,7,,0:01:00,all,,,F,,NCR-3\n'
    b"1-2,A-1,2025-02-01,Transporter-9,9,a.csv,60,z,,,Go\n",
    b"Serial,Activity,Level,Units,Duration,Temp,Soak,Shock,Status,Sine (g)\n"
    b"7,Random vibe,6,Grms,2 min,,,,OK\n"
    b",Burn-in,,,,61 C,100 h,,Done\n8,Shock,-3,dB,,,,,Nominal,4\n,Drop,,,11 ms,,,40 g\nDurations in hours\n",
    b"Event,Cycles,Low,High,Grms X,Grms Y,Grms Z,Vibe dur (s),Result,Runs,Notes\n"
    b'"Flights 1-5, 7",1,-10,50,3,3,9,60,P,12,reached 95 C; run twice\n'
    b"ATP +3 dB (x2),,,,7,,0,1:00,P,,retest after failure; measured 9 Grms; scrapped\n",
]


def check(data):
    if is_workbook(data):
        return
    with tempfile.TemporaryDirectory() as folder:
        try:
            sheet = parse_rows(data, str(Path(folder, "fuzz.csv")))
            pedigrees, texts, _ = pedigrees_of(sheet, Details(model="omalley", into=folder))
        except InputError:
            return
        assert len({pedigree.path.casefold() for pedigree in pedigrees}) == len(pedigrees)
        for pedigree, text in zip(pedigrees, texts, strict=True):
            assert Path(pedigree.path).parent == Path(folder)
            Path(pedigree.path).write_bytes(text.encode())
        for pedigree in pedigrees:
            try:
                Loader().read(pedigree.path)
            except InputError as failure:
                codes = {finding.code for finding in failure.findings if finding.severity == "error"}
                assert codes == {"no-qualification"}, failure
                assert not (pedigree.is_qualification or pedigree.qualification), failure

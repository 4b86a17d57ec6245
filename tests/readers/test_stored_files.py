"""Workbooks with errors, and odd logs, that release 1.0 read. A pedigree that links one still opens."""

from pathlib import Path

import pytest

from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.spectra import read_srs
from lifecalc.records.thermal import reduce_thermal
from tests.made_up import COFFIN_MANSON, event, shake, write
from tests.readers.test_workbook import packed, workbook
from tests.readers.test_workbook_cells import ods_cell

EMPTY = 'office:value-type="string" office:string-value="" calcext:value-type="error"'
ERRORS = {
    "#N/A": ods_cell(f'table:formula="of:=NA()" {EMPTY}', "#N/A"),
    "Err:502": ods_cell(f'table:formula="of:=LN(0)" {EMPTY}', "Err:502"),
    "#DIV/0!": ods_cell('table:formula="of:=1/0" office:value-type="float" office:value="0"', "#DIV/0!"),
    "=1+1": ods_cell('table:formula="of:=1+1"'),
}
PSD = [["Frequency (Hz)", "PSD (g2/Hz)"], [100, 0.001], [150, 0.001], [200, 0.001]]
LOG = [["Time (min)", "Temp (C)"], *([minute, 20 + abs(minute % 20 - 10)] for minute in range(100))]


def cell(value):
    if isinstance(value, str):
        return ERRORS.get(value) or ods_cell('office:value-type="string"', value)
    return ods_cell(f'office:value-type="float" office:value="{value}"', value)


def ods(*sheets):
    content = ""
    for number, rows in enumerate(sheets):
        lines = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
        content += f'<table:table table:name="S{number}">{lines}</table:table>'
    members = {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "META-INF/manifest.xml": "<m/>"}
    members["content.xml"] = f"<office:spreadsheet>{content}</office:spreadsheet>"
    return packed(**members)


def with_psd(run, data):
    Path("linked").write_bytes(data)
    qualified = {"vibration": shake(60, psd=[[100, 0.04], [200, 0.04]])}
    pedigree = write(qualified, [event("flight", vibration=shake(1, psd="./linked"))])
    return run("remaining", pedigree, "--format", "json")


def with_log(run, data, **settings):
    Path("linked").write_bytes(data)
    qualified = {"thermal": {"cycles": 200, "low": "-40 C", "high": "80 C"}}
    history = [event("flight", thermal={"log": "linked", **settings})]
    return run("remaining", write(qualified, history, method=COFFIN_MANSON), "--format", "json")


def is_held(ran):
    return ran.status == 1 and "misread-file" in ran.codes


def test_the_same_workbooks_pass_with_no_errors(run):
    assert (with_psd(run, ods(PSD)).status, with_log(run, ods(LOG)).status) == (0, 0)


@pytest.mark.parametrize("row", [[120, "#DIV/0!"], ["Err:502", "Err:502"], ["=1+1", "=1+1"]])
def test_an_error_in_a_spectrum_holds_the_unit(run, row):
    assert is_held(with_psd(run, ods([*PSD[:2], row, *PSD[2:]])))
    reduced = run("reduce", "linked", "--as", "psd")
    assert (reduced.status, reduced.err.startswith("linked:3:")) == (2, True)


def test_a_fault_that_is_not_for_an_error_is_still_refused(run):
    assert with_psd(run, ods([*PSD[:2], [120, "high"], *PSD[2:], ["#N/A"]])).status == 2


def test_an_error_in_an_xlsx_is_still_refused(run):
    cells = {"A1": 100, "B1": 1, "A2": "=A1+50", "B2": "=B1", "A3": 200, "B3": 1}
    assert with_psd(run, workbook(A=cells)).status == 2


def test_a_log_with_errors_for_many_times_holds_the_unit(run):
    assert is_held(with_log(run, ods(LOG + [["#DIV/0!", 21]] * 30)))


def test_a_log_whose_readings_are_all_errors_holds_the_unit(run):
    assert is_held(with_log(run, ods([LOG[0], *([minute, "#DIV/0!"] for minute in range(100))])))


def test_a_sum_with_no_value_is_a_missing_reading(run):
    ran = with_log(run, ods([*LOG, [100, "=1+1"]]))
    assert (ran.status, "no-reading" in ran.codes) == (0, True)


@pytest.mark.parametrize(
    ("head", "row"),
    [("", "{0},T+00:{0:02}:00,{1}\n"), ("Sample rate: 1 Hz\nTicks,Temp [mV]\n", "{0},{1}\n")],
    ids=["a count beside a range's clock", "ticks alone could be the reading"],
)
def test_a_log_whose_column_was_chosen_by_the_ordinary_clocks_holds_the_unit(run, head, row):
    text = head + "".join(row.format(*values) for values in LOG[1:61])
    assert is_held(with_log(run, text.encode(), unit="C"))


@pytest.mark.parametrize(("line", "step_s"), [("Min,-20,C", 1), ("Min,C,-20", 1), ("min,C,C", 60)])
def test_a_minimum_above_the_header_is_no_unit_of_time(line, step_s):
    rows = "".join(f"{time},{celsius},{celsius}\n" for time, celsius in LOG[1:])
    Path("log.csv").write_text(f"{line}\nTime,Unit (C),Air (C)\n{rows}")
    assert reduce_thermal(LogSpec("log.csv", column=2), "load").reading.step_s == step_s


def test_a_last_column_of_range_times_needs_no_title():
    rows = "".join(f"{celsius},T+00:{minute:02}:00\n" for minute, celsius in LOG[1:61])
    Path("log.csv").write_text("Temp (C),\n" + rows)
    assert reduce_thermal(LogSpec("log.csv"), "load").reading.duration_s == 59 * 60


def test_a_header_of_two_rows_may_be_repeated():
    Path("srs.csv").write_text("Band,Maximax\n,g-pk\n20,1\n30,2\nBand,Maximax\n40,3\n")
    assert read_srs("srs.csv").points == ((20, 1), (30, 2), (40, 3))


def test_a_percentage_is_no_q():
    Path("srs.csv").write_text("Q: 5 %\nFrequency,SRS (g)\n20,1\n30,2\n")
    table = read_srs("srs.csv")
    assert (table.q, "misread-file" in {found.code for found in table.findings}) == (None, True)

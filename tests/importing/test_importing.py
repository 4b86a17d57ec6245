import csv
import io

import openpyxl
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from lifecalc.importing import history
from lifecalc.importing.kinds import kind_of
from lifecalc.pedigree.loader import load

# The figures of O'Malley's tables 3 and 5, in his layout.
TITLES = [
    ["", "", "", "Reference high, C", "Reference ΔT, C", "Reference ramp, C/min", "Reference dwell, hr"],
    ["", "", "", 61, 85, 3, 2],
    [
        *("Test", "# of Cycles", "Low Temp, C", "High Temp, C", "ΔT, C", "Ramp Rate, C/min", "Dwell, hr"),
        *("Coffin-Manson", "Equivalent Acceptance Cycles"),
    ],
]
QUALIFICATION = [
    ["Qual Unit"],
    *TITLES,
    ["Acceptance Thermal Cycles", 8, -24, 61, 85, 3, 2, 1.0, 8.0],
    ["Acceptance Thermal Vacuum Cycle", 1, -24, 61, 85, 3, 2, 1.0, 1.0],
    ["Qualification Thermal Cycles", 24, -34, 71, 105, 3, 2, 1.53, 40.81],
    ["Qualification Thermal Vacuum Cycle", 3, -34, 71, 105, 3, 2, 1.53, 5.1],
    ["Total Cycles/Miner's Rule", 36, "", "", "", "", "", "", 54.91],
]
MISSIONS = [
    row
    for flight in range(1, 8)
    for row in (
        ["Storage 3 months", 90, 13, 30, 17, 0.5, 10],
        ["Transportation", 14, 0, 41, 41, 0.5, 10],
        ["Booster test", 1, 0, 41, 41, 0.7, 2],
        ["Pre-Launch Vehicle Test Fire", 1, 0, 41, 41, 0.7, 2],
        [f"Launch {flight}", 1, -14, 51, 65, 0.7, 2],
        ["Re-entry", 1, -14, 51, 65, 0.7, 1],
        ["Refurbishment or Repair", 3, -24, 61, 85, 3, 2],
    )
]
REUSED = [["Flight Unit"], *TITLES, ["Acceptance", 8, -24, 61, 85, 3, 2], *MISSIONS[:-2], ["Total", 781]]
HEADER = "Test,Cycles,Low (C),High (C)"


def as_csv(rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


@pytest.fixture
def qual(imported, tmp_path):
    text = imported(as_csv(QUALIFICATION), "--model", "omalley").out
    (tmp_path / "qual.yaml").write_text(text, encoding="utf-8")
    return tmp_path / "qual.yaml"


def events(ran):
    return yaml.safe_load(ran.out)["history"]


def test_omalleys_tables_give_his_printed_totals(run, imported, qual, tmp_path):
    (tmp_path / "unit.yaml").write_text(imported(as_csv(REUSED)).out, encoding="utf-8")
    result = run("compare", qual, "unit.yaml", "--format", "json").json
    assert result["mechanisms"]["thermal"]["demonstrated"] == pytest.approx(54.91, abs=0.005)
    assert result["mechanisms"]["thermal"]["used"] == pytest.approx(55.12, abs=0.005)
    assert (result["flights_flown"], result["unit"]["name"]) == (7, "Flight Unit")


def test_what_was_unused_or_inferred_is_named(imported):
    ran = imported(as_csv(REUSED))
    assert "<stdin>:4:8: note: did not use the column 'Coffin-Manson'" in ran.err
    assert "inferred 'kind: firing' for 'Booster test', 'Pre-Launch Vehicle Test Fire'" in ran.err
    assert "781 cycles agrees" in ran.err
    assert "warning" not in ran.err


def test_flags_fill_in_the_unit(imported, qual, tmp_path):
    flags = ("--qualification", "qual.yaml", "--name", "No", "--serial", "0042", "--part-number", "1e3")
    (tmp_path / "unit.yaml").write_text(imported(as_csv(REUSED), *flags).out, encoding="utf-8")
    assert load(tmp_path / "unit.yaml").unit == ("No", "1e3", "0042")


def test_a_model_is_never_defaulted(imported):
    ran = imported(as_csv(QUALIFICATION))
    assert "method" not in yaml.safe_load(ran.out)
    assert "give --model" in ran.err
    assert "did you mean 'omalley'" in imported(as_csv(QUALIFICATION), "--model", "omaley", status=2).err
    assert "did not use --model" in imported(as_csv(REUSED), "--model", "pan").err


def test_a_workbook_gives_what_its_csv_gives(run, imported, tmp_path):
    book = openpyxl.Workbook()
    for title, rows in (("Qual", QUALIFICATION), ("SN 42", REUSED)):
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "units.xlsx")
    assert "--sheet" in run("import", "units.xlsx").err
    assert events(run("import", "units.xlsx", "--sheet", "SN 42")) == events(imported(as_csv(REUSED)))


def test_other_titles_units_and_columns(imported):
    ran = imported(
        "Event;Date;Type;No. of cycles;T max [°F];Delta T;Rate;Soak time;Result;Report;S/N\n"
        "Run 1;13.03.2025;Qual;2,5;160;189;5,4;1:30:00;Fail;TR-7;007\n"
    )
    assert yaml.safe_load(ran.out)["unit"]["serial"] == "007"
    thermal = {"cycles": 2.5, "high": "160 °F", "ramp": "5.4 F/min", "dwell": "90 min"}
    assert events(ran) == [
        {"name": "Run 1", "kind": "qualification", "date": "2025-03-13", "passed": False, "source": "TR-7"}
        | {"thermal": thermal | {"low": pytest.approx((160 - 189 - 32) / 1.8)}}
    ]


@pytest.mark.parametrize(
    ("dates", "read"), [(("03/04/2025", "03/14/2025"), "2025-03-04"), (("03/04/2025", "2025-05-01"), None)]
)
def test_a_date_is_read_only_where_the_column_shows_its_order(imported, dates, read):
    first = events(imported(f"{HEADER},Date\n" + "".join(f"ATP,1,0,9,{date}\n" for date in dates)))[0]
    assert first.get("date") == read
    assert first.get("notes") == (None if read else "Dated 03/04/2025.")


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("2nd test Acceptance thermal Cycles", "acceptance"),
        ("Flight acceptance test", "acceptance"),
        ("Post-qual ATP", "acceptance"),
        ("Storage before qualification", "storage"),
        ("Transport to launch site", "transport"),
        ("Proto-qualification TVAC", "protoflight"),
        ("HASS", "screening"),
        ("Flight 2 re-entry", "reentry"),
        ("On-orbit coast", "orbit"),
        ("Launch to orbit", "flight"),
        ("3rd flight", "flight"),
        ("Launch 3 (May)", "flight"),
        ("Launch 3 scrub", None),
        ("Post-flight inspection", None),
        ("Quality check", None),
        ("Stress relief", None),
    ],
)
def test_kinds(name, kind):
    assert kind_of(name) == kind


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            f"{HEADER}\nATP,8,-24,61\nTotal,9",
            ":3: warning: the total is 9 cycles, but the rows above come to 8",
        ),
        (f"{HEADER},Order\nATP,8,-24,61,6.1", ":1:5: warning: did not use the column 'Order'"),
        (f"{HEADER}\nBake,8,-24,61", ":2: warning: found no kind for 'Bake'"),
        (f"{HEADER},Dwell (h)\nATP,8,-24,61,2", ":2:5: warning: a dwell with no ramp or period"),
        (f"{HEADER},Dwell (h)" + "\nATP,8,-24,61,2" * 30, "(and 10 more like this)"),
    ],
)
def test_doubts_are_warned_of(imported, text, message):
    assert message in imported(text).err


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{HEADER},S/N\nATP,8,-24,61,1\nATP,8,-24,61,2", "a pedigree is one unit"),
        (f"Launch,1,0,9\n{HEADER}\nATP,8,-24,61", ":1: this row looks like an event"),
        ("Test,Cycles,Low Temp, C,High Temp, C,ΔT\nATP,8,-24,61,85", "put quotes round a title"),
        ("Test,Cycles,Frio,Calor\nATP,8,-24,61", "no column gives 'low'"),
        (as_csv(QUALIFICATION + REUSED), ":13: a second header"),
        (HEADER, "no row beneath the header"),
    ],
)
def test_faults_are_refused_with_no_pedigree(imported, text, message):
    ran = imported(text, status=2)
    assert message in ran.err
    assert not ran.out


def test_a_total_of_every_column_is_no_event(imported):
    ran = imported(f"{HEADER}\nQual,8,-24,61\nTotal eclipse test,1,-30,70\nTotal,9,-54,131")
    assert [event["name"] for event in events(ran)] == ["Qual", "Total eclipse test"]


def test_too_many_rows(imported, monkeypatch):
    monkeypatch.setattr(history, "MAX_ROWS", 10)
    assert "over the limit" in imported(as_csv(REUSED), status=2).err


@given(st.text("ab1 e.-:#,{}[]\"'\\&*!|>%@`~°²\x1b\u202e", min_size=1).map(lambda text: f"{text}.x"))
def test_any_name_comes_back_from_the_pedigree(imported, qual, tmp_path, name):
    name = " ".join(name.split())
    ran = imported(as_csv([HEADER.split(","), [name, 8, -24, 61]]))
    (tmp_path / "unit.yaml").write_text(ran.out, encoding="utf-8")
    assert load(tmp_path / "unit.yaml", qualification=qual).history[0].event.name == name
    assert not {"\x1b", "\u202e"} & set(ran.out + ran.err)

"""What a board is shown. The expected numbers are worked by hand from the made-up boxes."""

import json
import re
from pathlib import Path

import pytest

from tests.made_up import COFFIN_MANSON, FLAT, cycles, event, shake, write
from tests.made_up_vehicle import install, write_unit
from tests.output.pages import first_pages, report, rows_of, text_of, write_booster

MANIFEST = {"manifest": [{"use": "long", "name": "F5"}, {"use": "short", "repeat": 11}]}


def test_a_units_first_page_can_be_signed_alone(run):
    write_booster(plan=MANIFEST)
    failed = event("handling", name="Drop", date="2026-01-01", passed=False)
    write_unit("U3", failed | {"dispositions": {"failed-test": "NCR-88"}}, install("F", "01-05"))
    (page,) = first_pages(report(run, "units/U3.yaml", "--standard", "smc-s-016")[1]).values()
    for words in (
        "PASS: Box (serial U3)",
        "Vehicle Booster (serial B1) Position F Flights flown 4 Next mission F5 (long)",
        "NCR-88 failed-test",
        "CHECK below: the audit is not met.",
        "does not meet SMC-S-016",
        "Prepared by, and date",
    ):
        assert words in page


@pytest.mark.parametrize(("minutes", "grounded"), [(3.9, True), (4, False)])
def test_it_names_an_assumption_that_would_alone_ground_the_unit(run, minutes, grounded):
    # Charged at the qualification level, a flight of one minute needs a test of four.
    write({"vibration": shake(minutes, level=6)}, flight={"vibration": shake(1, level=0)})
    page = first_pages(report(run, "unit.yaml")[1])["unit"]
    assert ("charged at the qualification's vibration level, it has 0.97 flights left" in page) == grounded
    assert ("None would" in page) != grounded


def test_repeats_are_one_row_with_their_count_and_all_their_lines(run):
    hops = [event("flight", name=f"Hop {n}", thermal=cycles(1, 0, 50)) for n in range(1, 7)]
    hotter = event("flight", name="Hot hop", thermal=cycles(1, 0, 100))
    method = {"thermal": {"model": "coffin-manson", "exponent": 2}}
    write({"thermal": cycles(100)}, [*hops, hops[5] | {"repeat": 6}, hotter], method=method)
    rows = {row[0]: row for row in rows_of(report(run, "unit.yaml")[1]) if row}
    _, lines, times, amount, *_, equivalent = rows["Hop 1, Hop 2, ..., Hop 6"]
    assert (len(lines.split(",")), times, amount, equivalent) == (7, "12", "12", "3.00")  # 12 × (50/100)²
    assert (rows["Hot hop"][-1], rows["Flight unit"][-1]) == ("1.00", "4.00")


def test_a_chart_draws_the_exposure_that_spends_the_most_and_the_most_severe(run):
    bursts = [
        event("firing", name=f"Burst {n}", vibration=shake(0.001, psd=FLAT, level=-n)) for n in range(6)
    ]
    road = event("transport", name="Road", vibration=shake(6000, psd=FLAT, level=-20))  # as 0.6 min at 0 dB
    write({"vibration": shake(99, psd=FLAT)}, [*bursts, road])
    page = text_of(report(run, "unit.yaml")[1])
    assert re.findall(r"Unit: (Road|Burst \d)", page) == ["Road", "Burst 0", "Burst 1", "Burst 2"]
    assert "not drawn: 3 more" in page


def test_a_vehicles_overview_shows_who_was_installed_when(run):
    status, page = report(run, write_booster(plan=MANIFEST), "--summary")
    stays = [row[:5] + row[6:] for row in rows_of(page) if len(row) == 7 and row[2].startswith("2026")]
    # U2 has spent 2 of its 11 minutes. F5 takes two more, and seven flights the rest: 4 + 1 + 7.
    assert stays[:2] == [
        ["A", "U1", "2026-01-05", "2026-02-20", "F1, F2", ""],
        ["A", "U2", "2026-02-20", "", "F3, F4", "after 8 more, in the manifest"],
    ]
    assert (status, list(first_pages(page))) == (0, ["overview", "unit-1", "unit-2"])
    assert "<svg" not in page


@pytest.mark.parametrize("path", ["b1.yaml", "."])
def test_the_overview_marks_held_and_failing_units_and_links_to_each(run, path):
    write_booster()
    write_unit("U2", event("other", date="2026-01-01", vibration=shake(99, level=0)), install("A", "02-20"))
    write_unit("U3", event("handling", date="2026-01-01", passed=False), install("F", "01-05"))
    status, page = report(run, path, "--summary")
    pages = first_pages(page)
    marked = re.findall(r'<tr class="(fail|hold)">(?:(?!</tr>).)*?href="#(.*?)">(U\d)<', page)
    assert (status, {(mark, serial) for mark, _, serial in marked}) == (1, {("fail", "U2"), ("hold", "U3")})
    assert all(f"Life review: Box (serial {serial})" in pages[anchor] for _, anchor, serial in marked)
    assert "vibration" in pages["overview"].split("Why it fails" if path == "." else "error")[1]


def test_a_vehicles_first_page_has_the_warnings_of_its_units(run):
    write_booster()
    late, early = event("handling", date="2026-01-02"), event("handling", date="2026-01-01")
    write_unit("U3", late, early, install("F", "01-05"))
    assert "warning units/U3.yaml" in first_pages(report(run, "b1.yaml", "--summary")[1])["overview"]


def test_units_that_share_a_name_and_a_serial_are_told_apart(run):
    write({"thermal": cycles(100)}, method=COFFIN_MANSON)
    for part in ("A", "B"):
        unit = {"name": "Box", "part_number": part, "serial": "1"}
        pedigree = {"lifecalc": 1, "unit": unit, "qualification": "qual.yaml", "history": []}
        Path(f"{part}.yaml").write_text(json.dumps(pedigree))
    titles = re.findall("<h1>Life review: (Box.*?)</h1>", report(run, ".", "--summary")[1])
    assert sorted(titles) == ["Box (serial 1), A", "Box (serial 1), B"]


@pytest.mark.parametrize("path", ["b1.yaml", ".", "units/U2.yaml"])
def test_it_tells_what_has_changed_and_fails_on_life_that_went_up(run, path):
    write_booster()
    Path("before.json").write_text(run("vehicle", "b1.yaml", "--format", "json").out, encoding="utf-8")
    write_booster(flights=5)
    status, page = report(run, path, "--summary", "--since", "before.json")
    assert status == 0
    assert all(
        "New flight: 'F5' (2026-05-10)" in text for text in first_pages(page).values() if "U1)" not in text
    )
    write_booster(flights=3)
    status, page = report(run, path, "--summary", "--since", "before.json")
    assert (status, "Removed from its history: 'F4'" in next(iter(first_pages(page).values()))) == (1, True)
    assert "CHECK below: since the last review" in next(iter(first_pages(page).values()))


def test_an_audit_that_is_not_met_gives_status_1(run):
    write({"thermal": cycles(100)}, method=COFFIN_MANSON)
    ran = run("report", "unit.yaml", "-o", "page.html", "--standard", "mil-std-1540b", "--format", "json")
    assert (ran.status, ran.json["verdict"], ran.json["audit_status"]) == (1, "pass", "not met")


def test_many_findings_of_one_kind_fold_on_the_first_page_and_stand_in_full_behind_it(run):
    drops = [event("handling", name=f"Drop {n}", passed=False) for n in range(9)]
    write({"thermal": cycles(100)}, drops, method=COFFIN_MANSON)
    page = report(run, "unit.yaml")[1]
    assert "and 7 more of the kind failed-test" in first_pages(page)["unit"]
    assert all(f"'Drop {n}' failed" in text_of(page) for n in range(9))

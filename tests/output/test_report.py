import hashlib
import html
import json
import ntpath
import os
import re
import shutil
from pathlib import Path

import pytest

from lifecalc.output.report.charts import as_element
from tests.made_up import COFFIN_MANSON, FLAT, cycles, event, shake, write
from tests.output.pages import report, text_of


def test_it_holds_every_inputs_hash_and_needs_nothing_else(run, samples):
    folder = samples / "avionics"
    status, page = report(run, folder / "sn-0043.yaml")
    for path in (folder / "qual.yaml", folder / "sn-0043.yaml", *(folder / "logs").iterdir()):
        assert hashlib.sha256(path.read_bytes()).hexdigest() in page
    assert (status, page.count("<svg")) == (0, 4)
    assert not re.search(r"<script|<link|<img|src=|https?:|href=\"[^#]|url\([^#]", page)
    assert "Irvine, Qualification Shock Testing" in page and "ASTM E1049" in page


def test_the_same_inputs_give_the_same_bytes_wherever_they_lie(run, samples):
    first = report(run, samples / "unit.yaml")[1]
    for name in ("qual.yaml", "unit.yaml"):
        shutil.copy(samples / name, name)
    assert report(run, "unit.yaml")[1] == first == run("report", "./unit.yaml", "-o", "-").out


def test_users_text_stays_text_in_the_page_and_its_charts(run):
    nasty = "<script>x</script>$\\a$"
    history = [event("other", name=nasty, notes=nasty, vibration=shake(1, psd=FLAT, waiver=nasty, level=1))]
    write({"vibration": shake(99, psd=FLAT)}, history, unit={"name": nasty, "serial": "{{7*7}}"})
    page = report(run, "unit.yaml")[1]
    assert "<script" not in page and "{{7*7}}" in page
    assert all(nasty in text_of(chart) for chart in re.findall("<svg.*?</svg>", page, re.S)[::2])


def test_a_units_name_stays_text_in_the_heading_of_each_printed_page(run):
    write({"thermal": cycles(1)}, method=COFFIN_MANSON, unit={"name": '"; } </style><b>\\'})
    page = report(run, "unit.yaml")[1]
    (heading,) = re.findall(r'content: "Life review: ([^"]*)"; } }', page)
    assert re.sub(r"\\(\w{6}) ", lambda code: chr(int(code[1], 16)), heading) == '"; } </style><b>\\'
    assert "<b>" not in page


def test_an_added_file_may_be_on_another_drive(run, monkeypatch):
    def across_drives(path, start):
        return ntpath.relpath("D:/tests", "C:/units")

    write({"thermal": cycles(100)}, method=COFFIN_MANSON)
    Path("more.yaml").write_text(json.dumps([event("other", name="One more", thermal=cycles(1))]))
    monkeypatch.setattr("lifecalc.cli.working_folder.os.path.relpath", across_drives)
    status, page = report(run, "unit.yaml", "--add", "more.yaml")
    assert (status, "One more" in page) == (0, True)


def test_a_chart_is_written_alike_whatever_the_last_bits_of_its_numbers():
    def chart(clip, zero):
        path = f'<path d="M {zero} 1" clip-path="url(#{clip})"/>'
        return f'<svg viewBox="0 0 9 9">{path}<clipPath id="{clip}"/></svg>'

    assert as_element(chart("p0123456789", "-0")) == as_element(chart("pabcdef0123", "0"))


@pytest.mark.parametrize(
    ("qualification", "history", "words"),
    [
        ({}, [], "nothing could be assessed"),
        (
            {"thermal": cycles(1)},
            [event("other", shock={"hits": 1, "srs": [[9, 9], [99, 9]]})],
            "never tested shock",
        ),
        (
            {"shock": {"hits": 1, "srs": 9}},
            [event("other", shock={"hits": 1e9, "srs": 9})] * 450,
            "overspent",
        ),
    ],
)
def test_a_unit_that_fails_still_gets_its_page(run, qualification, history, words):
    write(qualification, history, flight={}, method=COFFIN_MANSON | {"natural_frequency": 50})
    status, page = report(run, "unit.yaml")
    assert (status, words in text_of(page), text_of(page).index("FAIL") < 60) == (1, True, True)


@pytest.mark.parametrize(
    "target", ["unit.yaml", "./qual.yaml", "other.yaml", "gone/page.html", ".", "page.pdf"]
)
def test_it_writes_over_no_input_and_no_other_kind_of_file(run, target):
    write({"thermal": cycles(1)}, method=COFFIN_MANSON)
    Path("other.yaml").write_text("kept")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert run("report", "unit.yaml", "-o", target).status == 2
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_a_fault_is_placed_from_where_the_user_is(run):
    os.mkdir("box")
    Path("box/unit.yaml").write_text("history: [")
    assert run("report", "box/unit.yaml", "-o", "page.html").err.startswith(os.path.join("box", "unit.yaml:"))
    assert run("report", "gone/unit.yaml", "-o", "page.html").status == 2


def test_a_folder_gives_the_overview_and_each_unit(run, samples):
    os.mkdir("fleet")
    for name in ("qual.yaml", "flight.yaml", "omalley_seven_launches.yaml"):
        shutil.copy(samples / name, "fleet")
    Path("fleet/bad.yaml").write_text("history: [")
    status, page = report(run, "fleet")
    titles = [html.unescape(title)[-6:] for title in re.findall("<h1>(.*)</h1>", page)]
    assert (status, titles) == (2, [" fleet", " 0003)", " 0001)"])
    assert "bad.yaml:" in page
    Path("fleet/last-time.html").write_text(page, encoding="utf-8")
    assert report(run, "fleet")[1] == page

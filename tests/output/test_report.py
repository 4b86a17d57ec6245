import hashlib
import html
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.made_up import COFFIN_MANSON, FLAT, cycles, event, shake, write

BROWSERS = (os.environ.get("LIFECALC_BROWSER", ""), "chromium", "chromium-browser", "google-chrome")
BROWSER = next(filter(None, map(shutil.which, filter(None, BROWSERS))), None)


def text_of(page):
    return " ".join(html.unescape(re.sub(r"<style.*?</style>|<[^>]+>", " ", page, flags=re.S)).split())


def report(run, *arguments):
    ran = run("report", *arguments, "-o", "page.html", "--format", "json")
    page = Path("page.html").read_bytes()
    assert ran.json["sha256"] == hashlib.sha256(page).hexdigest()
    return ran.status, page.decode()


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
    assert (status, titles) == (2, ["review", " 0003)", " 0001)"])
    assert "bad.yaml:" in page
    Path("fleet/last-time.html").write_text(page, encoding="utf-8")
    assert report(run, "fleet")[1] == page


@pytest.mark.skipif(
    not BROWSER and not os.environ.get("LIFECALC_BROWSER"),
    reason="no Chromium is installed to open the report in",
)
def test_a_real_browser_shows_its_numbers_and_charts(run, samples, tmp_path):
    report(run, samples / "unit.yaml")
    # A second page frames the report, and writes down what the browser laid out.
    Path("probe.html").write_text(
        """<iframe src="page.html" width="1000" onload="const page = this.contentDocument;
        const sizes = [...page.querySelectorAll('svg')].map(svg => svg.getBoundingClientRect());
        document.title = sizes.filter(size => size.width > 600 && size.height > 60).length + ' charts';
        document.body.append(page.body.innerText)"></iframe>"""
    )
    flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
    flags += " --disable-component-update --disable-sync --allow-file-access-from-files --dump-dom"
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    command = [
        BROWSER,
        *flags.split(),
        *as_root,
        f"--user-data-dir={tmp_path / 'profile'}",
        Path("probe.html").resolve().as_uri(),
    ]
    seen = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, check=True).stdout
    assert "<title>2 charts</title>" in seen
    for words in ("life for 6 more flights (6.90)", "54.91", "40.81", "Life used (% of allowed)"):  # O'Malley
        assert words in seen

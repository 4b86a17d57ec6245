"""The report as Chromium shows it and prints it."""

import os
import shutil
import subprocess
from pathlib import Path

import pypdf
import pytest

from tests.output.pages import report, write_booster

BROWSERS = (os.environ.get("LIFECALC_BROWSER", ""), "chromium", "chromium-browser", "google-chrome")
BROWSER = next(filter(None, map(shutil.which, filter(None, BROWSERS))), None)

pytestmark = pytest.mark.skipif(
    not BROWSER and not os.environ.get("LIFECALC_BROWSER"),
    reason="no Chromium is installed to open the report in",
)


def browse(file, *more):
    flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
    flags += " --disable-component-update --disable-sync --allow-file-access-from-files"
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    profile = f"--user-data-dir={Path('.profile').resolve()}"
    command = [BROWSER, *flags.split(), *as_root, profile, *more, Path(file).resolve().as_uri()]
    return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, check=True).stdout


def probed(script):
    """What a second page, which frames the report as `page`, holds once it has run a script."""
    Path("probe.html").write_text(
        f'<iframe src="page.html" width="1000" onload="const page = this.contentDocument; {script}"></iframe>'
    )
    return browse("probe.html", "--dump-dom")


def printed():
    """The text of each page."""
    browse("page.html", "--no-pdf-header-footer", f"--print-to-pdf={Path('page.pdf').resolve()}")
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader("page.pdf").pages]


def test_it_shows_its_numbers_and_charts(run, samples):
    report(run, samples / "unit.yaml")
    seen = probed(
        """const sizes = [...page.querySelectorAll('svg')].map(svg => svg.getBoundingClientRect());
        document.title = sizes.filter(size => size.width > 600 && size.height > 60).length + ' charts';
        document.body.append(page.body.innerText)"""
    )
    assert "<title>2 charts</title>" in seen
    for words in ("life for 6 more flights (6.90)", "54.91", "40.81", "Life used (% of allowed)"):  # O'Malley
        assert words in seen


def test_each_link_leads_to_its_unit_and_back(run):
    report(run, write_booster(), "--summary")
    seen = probed(
        """const links = [...page.querySelectorAll('a')].map(link => {
            link.click();
            return link.innerText + ' to ' + page.querySelector(':target h1').innerText;
        });
        document.title = [...new Set(links)].sort().join('|')"""
    )
    links = seen.partition("<title>")[2].partition("</title>")[0].split("|")
    assert {
        "Back to the overview to Life review: Booster (serial B1)",
        "U2 to Life review: Box (serial U2)",
        "U3 to Life review: Box (serial U3)",
    } <= set(links)


def test_a_summary_prints_one_signed_page_for_each_unit(run, samples):
    report(run, samples / "program" / "b1.yaml", "--summary", "--standard", "smc-s-016")
    serials = ["B1", "FC-001", "BAT-001", "HR-001", "VD-001", "VD-003"]
    pages = printed()
    assert len(pages) == len(serials)
    assert all(
        f"(serial {serial})" in page and "Reviewed by" in page
        for serial, page in zip(serials, pages, strict=True)
    )


def test_a_unit_with_a_dozen_flights_prints_in_five_pages_that_each_name_it(run):
    write_booster(flights=12)
    report(run, "units/U3.yaml", "--as-of", "2027-01-01")
    pages = printed()
    assert 2 <= len(pages) <= 5
    assert "Reviewed by" in pages[0]
    assert all("Life review: Box (serial U3)" in page for page in pages)

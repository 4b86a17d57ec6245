"""The command on its sample, in each format, with its plot."""

import csv
import re
from pathlib import Path

import openpyxl
import pytest


@pytest.fixture
def sample(samples):
    return samples / "failures.csv"


def test_the_sample_leads_with_the_decision_as_the_manual_shows_it(run, sample):
    ran = run("tvt-cycles", sample)
    manual = (sample.parents[1] / "docs" / "tvt-cycles.md").read_text(encoding="utf-8")
    shown = re.search(r"\$ lifecalc tvt-cycles failures.csv\n(.*?)\.\.\.", manual, re.DOTALL)[1]
    assert ran.status == 0
    assert ran.out.startswith(shown)
    assert max(len(line) for line in ran.out.splitlines() if sample.name not in line) <= 80


def test_the_csv_is_the_jsons_curve(run, sample):
    curve = run("tvt-cycles", sample, "--format", "json").json["curve"]
    rows = csv.DictReader(run("tvt-cycles", sample, "--format", "csv").out.splitlines())
    assert [{key: float(cell) for key, cell in row.items()} for row in rows] == curve


def test_a_lots_name_stays_text_in_markdown(run):
    table = b"cycle,delta_t,lot\n1,85,<b>|x\n2,85,B"
    assert r"| &lt;b&gt;\|x |" in run("tvt-cycles", "-", "--format", "markdown", stdin=table).out


def test_a_workbook_gives_the_same_answer(run, sample):
    book = openpyxl.Workbook()
    book.active.append(["Signed off in March"])
    sheet = book.create_sheet("Failures")
    for row in csv.reader(sample.read_text(encoding="utf-8").splitlines()):
        sheet.append([int(cell) if cell.lstrip("-").isdigit() else cell for cell in row])
    book.save("book.xlsx")
    expected = run("tvt-cycles", sample, "--format", "csv").out
    found = run("tvt-cycles", "book.xlsx", "--format", "csv")
    assert found.out == expected
    assert "read the sheet 'Failures'" in found.err
    assert run("tvt-cycles", "book.xlsx", "--sheet", "1").status == 2


@pytest.mark.parametrize(("name", "start"), [("a.png", b"\x89PNG"), ("a.PDF", b"%PDF")])
def test_the_plots_kind_follows_its_name(run, sample, name, start):
    assert run("tvt-cycles", sample, "--plot", name).status == 0
    assert Path(name).read_bytes().startswith(start)


def test_the_plot_has_the_data_the_fit_the_bound_and_the_target(run, sample):
    run("tvt-cycles", sample, "--plot", "a.svg")
    picture = Path("a.svg").read_text(encoding="utf-8")
    for words in (
        "Share of the 42 failures",
        "Best estimate",
        "90 % lower bound",
        "Target, 0.95",
        "Target, 0.99",
    ):
        assert words in picture


def test_the_plot_is_not_written_over_the_table(run, sample):
    Path("table.svg").write_bytes(sample.read_bytes())
    assert run("tvt-cycles", "table.svg", "--plot", "table.svg").status == 2
    assert Path("table.svg").read_bytes() == sample.read_bytes()


@pytest.mark.parametrize("flag", ["--pe", "--reliability", "--confidence"])
def test_a_share_may_be_in_percent(run, sample, flag):
    percent, share = (run("tvt-cycles", sample, flag, text, "--format", "json") for text in ("80%", "0.8"))
    assert percent.json == share.json
    bare = run("tvt-cycles", sample, flag, "80")
    assert (bare.status, flag in bare.err, "90%" in bare.err) == (2, True, True)

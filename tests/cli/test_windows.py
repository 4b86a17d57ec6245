"""Drives, shares, consoles and PowerShell's encodings, on path strings and stand-ins. No share is opened."""

import ctypes
import io
import ntpath
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from lifecalc import files
from lifecalc.cli import streams
from lifecalc.findings import NOWHERE, InputError
from lifecalc.importing import exposure_check, tracker
from lifecalc.output import console
from lifecalc.output.document import Document, Paragraph
from lifecalc.output.terminal import as_terminal_text

PLAN = ("plan", "unit.yaml", "--flights", "500", "--yaml")


@pytest.fixture
def windows(monkeypatch):
    """Windows' paths, from C:\\work, with Z: mapped to \\\\lab\\tests. Gives what was looked up."""
    looked_up = []

    def absolute(path):
        return ntpath.normpath(ntpath.join("C:\\work", path))

    def real(path):
        looked_up.append(path)
        return absolute(path).replace("Z:", "\\\\lab\\tests")

    paths = SimpleNamespace(abspath=absolute, realpath=real, isfile=lambda _: True)
    for name in ("join", "split", "normpath", "relpath", "isabs"):
        setattr(paths, name, getattr(ntpath, name))
    for module in (files, exposure_check, tracker):
        monkeypatch.setattr(module, "os", SimpleNamespace(path=paths, sep="\\", curdir="."))
    monkeypatch.setattr(files, "_same_file", lambda *_: True)
    return looked_up


@pytest.mark.parametrize(
    "link", ["//lab/tests/logs/a.csv", r"\\lab\tests\logs\a.csv", "//LAB/Tests/logs/a.csv"]
)
@pytest.mark.parametrize("folder", [r"\\lab\tests\units", r"\\?\UNC\lab\tests\units", r"Z:\units"])
def test_a_pedigree_may_name_its_own_share(windows, link, folder):
    assert files.local_path(link, folder, NOWHERE).lower() == r"\\lab\tests\logs\a.csv"


@pytest.mark.parametrize(
    ("link", "folder"),
    [
        ("//lab/tests/a.csv", "units"),
        ("//other/tests/a.csv", r"\\lab\tests"),
        ("//lab/tests2/a.csv", r"\\lab\tests"),
        ("//lab@80/tests/a.csv", r"\\lab\tests"),
        ("//lab", r"\\lab\tests"),
        ("///lab/tests/a.csv", r"\\lab\tests"),
        ("//?/UNC/lab/tests/../../other/x/a.csv", r"\\lab\tests"),
        ("/??/UNC/other/tests/a.csv", r"\\lab\tests"),
        ("//./pipe/a", r"\\.\pipe"),
    ],
)
def test_any_other_share_is_refused_without_being_looked_up(windows, link, folder):
    with pytest.raises(InputError, match="map that share to a drive letter"):
        files.local_path(link, folder, NOWHERE)
    assert set(windows) <= {folder}


def test_a_drive_letter_reaches_any_drive_and_a_url_nothing(windows):
    assert files.local_path("Z:/logs/a.csv", "units", NOWHERE) == r"Z:\logs\a.csv"
    with pytest.raises(InputError, match="is on a network"):
        files.local_path("https://lab/tests/a.csv", r"\\lab\tests", NOWHERE)


@pytest.mark.parametrize(
    ("table_folder", "cell", "link"),
    [
        ("tables", r"psd\a.csv", "../tables/psd/a.csv"),
        (r"D:\tables", r"psd\a.csv", "D:/tables/psd/a.csv"),
        ("tables", r"D:\psd\a.csv", "D:/psd/a.csv"),
        (r"Z:\tables", "a.csv", "Z:/tables/a.csv"),
    ],
)
def test_import_links_with_forward_slashes_from_any_drive(windows, table_folder, cell, link):
    check = exposure_check.ExposureCheck(table_folder, "fleet")
    assert (check.link(cell), check.error_in_link(cell)) == (link, None)
    assert tracker._given_qualification(ntpath.join(table_folder, cell), "fleet/1.yaml", "fleet") == link


def test_import_writes_no_link_that_its_pedigree_would_refuse(windows):
    assert "drive letter" in exposure_check.ExposureCheck(r"\\lab\tests", "fleet").error_in_link("a.csv")
    assert exposure_check.ExposureCheck(r"\\lab\tests", r"Z:\fleet").link("a.csv") == "../a.csv"
    with pytest.raises(InputError, match="drive letter"):
        tracker._given_qualification(r"\\lab\tests\qual.yaml", "fleet/1.yaml", "fleet")


def test_printed_files_have_the_same_bytes_as_elsewhere(monkeypatch):
    redirected = io.TextIOWrapper(io.BytesIO(), encoding="cp1252", newline="\r\n")
    monkeypatch.setattr(sys, "stdout", redirected)
    streams.prepare_streams()
    streams.write("71 °C\n")
    assert redirected.buffer.getvalue() == b"71 \xc2\xb0C\n"


@pytest.mark.parametrize(("is_console", "is_modern"), [(True, True), (True, False), (False, True)])
def test_color_goes_only_to_a_console_that_agrees_to_show_it(monkeypatch, is_console, is_modern):
    modes = []
    kernel = SimpleNamespace(
        GetConsoleMode=lambda *_: is_console, SetConsoleMode=lambda _, mode: modes.append(mode) or is_modern
    )
    screen = SimpleNamespace(isatty=lambda: True, fileno=lambda: 1)
    monkeypatch.setattr(console, "sys", SimpleNamespace(platform="win32", stdout=screen))
    monkeypatch.setattr(ctypes, "WinDLL", lambda _: kernel, raising=False)
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(get_osfhandle=lambda _: 7))
    for name in ("NO_COLOR", "TERM"):
        monkeypatch.delenv(name, raising=False)
    text = as_terminal_text(Document({}, [Paragraph("PASS", "good")], None))
    assert text == ("\x1b[32m\x1b[1mPASS\x1b[0m\n" if is_console and is_modern else "PASS\n")
    assert all(mode & 4 for mode in modes)  # ENABLE_VIRTUAL_TERMINAL_PROCESSING


def test_plan_writes_what_it_would_print_and_over_nothing(run):
    run("init")
    printed, written = run(*PLAN), run(*PLAN, "-o", "extra.yaml")
    assert (written.status, written.out) == (printed.status, "")
    assert Path("extra.yaml").read_bytes() == printed.out.encode() == run(*PLAN, "-o", "-").out.encode()
    for name in ("extra.yaml", "qual.yaml", "Unit.yaml"):
        ran = run(*PLAN, "-o", name)
        assert ran.status == 2 and "this file exists" in ran.err
    assert "needs the name of a file" in run(*PLAN, "-o", "").err
    assert "add --yaml" in run(*PLAN[:-1], "-o", "other.yaml").err


def test_events_saved_by_powershell_open(run):
    run("init")
    event = "- {name: Étuve, kind: other, soak: {temperature: 60 °C, duration: 9 h}}\r\n"
    Path("more.yaml").write_bytes(event.encode("utf-16"))
    assert "1 event added" in run("remaining", "unit.yaml", "--add", "more.yaml").text


@pytest.mark.parametrize("repeats", [1, 200])
@pytest.mark.parametrize("ending", ["\n", "\n# the end"])
@pytest.mark.parametrize(
    ("first", "second"), [("utf-8", "utf-16-le"), ("utf-8", "utf-16"), ("utf-16", "utf-8")]
)
def test_a_file_of_two_encodings_is_refused_where_they_meet(run, first, second, ending, repeats):
    start = "lifecalc: 1\nunit: {name: Box}\nhistory:" + ending
    added = "  # More\n" + "  - {name: Flight, kind: flight}\n" * repeats
    Path("unit.yaml").write_bytes(start.encode(first) + added.encode(second))
    ran = run("remaining", "unit.yaml")
    assert ran.status == 2 and ran.err.startswith("unit.yaml:4:1: part of this file is UTF-16")


def test_utf_16_in_another_script_is_of_one_encoding():
    text = "name: 振动试验上海 सम\nnotes: 試験データー\n"
    assert [files.decode(text.encode(code), "") for code in ("utf-16", "utf-16-be")] == [text, text]

"""Many serials in one table, and the files that are written."""

from pathlib import Path

import pytest
import yaml

from lifecalc.pedigree.loader import load

HEADER = "S/N,Test,Grms,Vibe dur (s)"
QUAL = "Q,Qual,14,180"


@pytest.fixture
def folder(imported):
    def write(*rows, flags=(), header=HEADER, status=0):
        imported("\n".join([header, *rows]), "--into", "out", *flags, status=status)
        return {path.stem: yaml.safe_load(path.read_bytes()) for path in Path("out").iterdir()}

    return write


def names(files):
    """The events of each file, with a question mark on those that are unresolved."""
    return {
        stem: [event["name"] + "?" * ("unresolved" in event) for event in file["history"]]
        for stem, file in files.items()
    }


def test_the_sample_gives_a_fleet(run, samples):
    ran = run("import", samples / "made_up_tracker.csv", "--into", "out", "--model", "omalley")
    assert (ran.status, ran.out) == (0, "")
    assert "Q-01.yaml: a qualification unit with 4 events." in ran.err
    assert "add a 'plan'" in ran.err
    units = run("fleet", "out", "--format", "json").json["units"]
    answers = {unit["unit"]["serial"]: unit["answer"] for unit in units}
    assert answers == {"101": "pass", "102": "pass", "103": "hold", "104": "hold"}


def test_a_blank_serial_among_repeated_ones_is_called_blank(folder):
    rows = ("1,BOX,ATP,7,60", "1,BOX,Retest,7,60", ",BOX,Flight,5,60", "2,BOX,ATP,7,60")
    files = folder(*rows, header="S/N,P/N,Test,Grms,Vibe dur (s)")
    assert names(files) == {"1": ["ATP", "Retest", "Flight?"], "2": ["Flight?", "ATP"]}
    assert "The row's serial is blank" in files["2"]["history"][0]["unresolved"]


def test_several_serials_need_a_folder(imported):
    ran = imported(f"{HEADER}\n1,ATP,7,60\n2,ATP,7,60", "-o", "unit.yaml", status=2)
    assert "give --into FOLDER" in ran.err
    assert not Path("unit.yaml").exists()


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (
            ["1,ATP", ",Flight 1", "2,HASS", ",Flight 2"],
            {"1": ["ATP", "Flight 1"], "2": ["HASS", "Flight 2"]},
        ),
        (
            ["1,ATP", "2,HASS", '"SN 01, 2",Flight 1'],
            {"1": ["ATP", "Flight 1"], "2": ["HASS", "Flight 1"]},
        ),
        (["1,ATP", "1,HASS", ",ESS", "2,ATP"], {"1": ["ATP", "HASS", "ESS?"], "2": ["ESS?", "ATP"]}),
        ([",ESS", "1,ATP", "2,ATP"], {"1": ["ESS?", "ATP"], "2": ["ESS?", "ATP"]}),
        (["1,ATP", "2,ATP", "TBD,ESS"], {"1": ["ATP", "ESS?"], "2": ["ATP", "ESS?"]}),
        (["2,ATP", "1-3,ESS"], {"1": ["ESS?"], "2": ["ATP", "ESS?"], "3": ["ESS?"]}),
        (["1,ATP", "1/2,ESS"], {"1": ["ATP", "ESS?"], "2": ["ESS?"]}),
        (["042,ATP", "42,ESS"], {"042": ["ATP", "Same unit??"], "42": ["ESS", "Same unit??"]}),
        (["101,ATP", "1O1,ESS"], {"101": ["ATP", "Same unit??"], "1O1": ["ESS", "Same unit??"]}),
        (["1l,ATP", "SN-1l,ESS"], {"1l": ["ATP", "Same unit??"], "SN-1l": ["ESS", "Same unit??"]}),
        (["1L,ATP", "11,ESS"], {"1L": ["ATP"], "11": ["ESS"]}),
        (["24-001,ATP", "24-002,ESS"], {"24-001": ["ATP"], "24-002": ["ESS"]}),
    ],
)
def test_each_row_reaches_its_units(folder, rows, expected):
    assert names(folder(*(f"{row},7,60" for row in rows))) == expected


def test_a_serial_may_head_its_rows(folder):
    assert names(folder("1", ",ATP,7,60", "2", ",ESS,7,60")) == {"1": ["ATP"], "2": ["ESS"]}


def test_file_names_are_safe_everywhere(folder):
    serials = ["CON", "../up", "a/b", "A:B", "x" * 300, "*"]
    files = folder(*(f"{serial},ATP,7,60" for serial in serials))
    assert {stem: file["unit"]["serial"] for stem, file in files.items()} == dict(
        zip(["CON_", "up", "a-b", "A-B_2", "x" * 50, "unit"], serials, strict=True)
    )


def test_nothing_is_written_if_any_file_exists(imported):
    Path("out").mkdir()
    Path("out/B.yaml").write_text("mine")
    assert (
        "nothing was written" in imported(f"{HEADER}\na,ATP,7,60\nb,ATP,7,60", "--into", "out", status=2).err
    )
    imported(f"{HEADER}\na,ATP,7,60", "-o", "out/B.yaml", status=2)
    assert {path.name: path.read_text() for path in Path("out").iterdir()} == {"B.yaml": "mine"}


def test_flight_units_name_the_qualification_unit_of_their_part(folder):
    rows = [f"A,{QUAL}", "B,R,Qual,14,180", "A,1,Protoflight,14,60", "B,1,ATP,7,60", "C,2,ATP,7,60"]
    files = folder(*rows, header=f"P/N,{HEADER}")
    links = {stem: file.get("qualification") for stem, file in files.items()}
    assert links == {"Q": None, "R": None, "A-1": "Q.yaml", "B-1": "R.yaml", "2": None}


def test_a_choice_of_qualification_units_holds_the_unit(folder):
    assert names(folder(QUAL, "R,Qual,14,180", "1,ATP,7,60"))["1"] == [
        "ATP",
        "Which qualification??",
    ]


def test_an_unresolved_qualification_holds_its_flight_units(run, folder):
    folder(QUAL, "Q,Qual retest,14,", "1,ATP,7,60", status=2)
    assert run("remaining", "out/1.yaml", "--format", "json").json["answer"] == "hold"


def test_the_qualification_flag_is_found_from_the_written_files(imported, folder):
    imported(f"{HEADER}\nZ,Qual,14,180", "-o", "qual.yaml")
    files = folder(QUAL, "1,ATP,7,60", flags=("--qualification", "qual.yaml"))
    assert "qualification" not in files["Q"]
    assert load("out/1.yaml").design.unit.serial == "Z"
    assert (
        "no file 'q.yaml'"
        in imported(f"{HEADER}\n1,ATP,7,60", "-o", "u.yaml", "--qualification", "q.yaml", status=2).err
    )


def test_a_spectrum_file_is_found_from_the_table_and_then_from_the_pedigree(run):
    Path("lab").mkdir()
    Path("lab/1 psd.csv").write_text("Hz,g2/Hz\n20,0.01\n2000,0.01\n")
    Path("lab/log.csv").write_text(
        "S/N,Test,PSD,Duration\nQ,Qual,1 psd.csv,3 min\n1,Prüfung ATP,1 psd.csv,1 min", "utf-8"
    )
    assert run("import", "lab/log.csv", "--into", "out").status == 0
    event = load("out/1.yaml").history[0].event
    assert event.name == "Prüfung ATP"
    assert event.exposures[0].condition.input.overall_grms() == pytest.approx((0.01 * 1980) ** 0.5)


def test_units_of_several_parts_are_named_for_them(folder):
    files = folder("PT-1,1,Qual,14,180", "IG-2,2,Qual,14,180", header=f"P/N,{HEADER}")
    assert {stem: file["unit"]["name"] for stem, file in files.items()} == {"1": "PT-1", "2": "IG-2"}


def test_minus_forty_keeps_its_scale(history):
    [event] = history("Test,Cycles,Low (F),High (F)\nATP,8,-40,140\n")
    assert (event["thermal"]["low"], event["thermal"]["high"]) == ("-40 F", "140 F")

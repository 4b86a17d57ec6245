"""`diff` of one unit. The numbers are by hand: the box of `tests/ledger/box.py` may spend 12 minutes."""

import copy
import csv
import io
import json
import random
import shutil
from pathlib import Path

import pytest

from lifecalc.analyses.diff.comparison import Present, compare
from lifecalc.analyses.diff.saved import read_saved
from lifecalc.analyses.diff.state import state_of
from lifecalc.output.views.diff import unit_sentences
from tests.ledger.box import ACCEPTANCE, METHOD, QUALIFICATION, box, flight, write_box
from tests.made_up import cycles, event, shake

F1, F2, F3 = (flight(name=f"F{month}", date=f"2026-0{month}-01") for month in (1, 2, 3))
MILDER_PLAN = "Its coming flights are now planned to spend less vibration life."
ADDED_SINCE_1_0 = ("record", "answer", "holds", "dispositions", "vehicle", "position")


@pytest.fixture
def save(run):
    def save_result(*flags, as_1_0=False):
        data = run("remaining", "unit.yaml", *flags, "--format", "json").json
        if as_1_0:
            data = {key: value for key, value in data.items() if key not in ADDED_SINCE_1_0}
            del data["method"]["vibration.spectral_method"]
        Path("before.json").write_text(json.dumps(data))

    return save_result


@pytest.fixture
def diff(run):
    def the_unit(*flags):
        ran = run("diff", "before.json", "unit.yaml", *flags, "--format", "json")
        (unit,) = ran.json["units"]
        assert ran.status == unit["gained"]
        return unit | {"text": " ".join(unit["reasons"])}

    return the_unit


def with_vibration(**settings):
    return METHOD | {"vibration": METHOD["vibration"] | settings}


def test_a_new_flight_and_a_new_test(save, diff):
    write_box([ACCEPTANCE, F1])
    save()
    write_box([ACCEPTANCE, F1, F2, ACCEPTANCE | {"name": "Retest", "date": "2026-02-09"}])
    unit = diff()
    assert (unit["change"], unit["gained"]) == ("changed", False)
    assert unit["reasons"][:2] == ["New flight: 'F2' (2026-02-01).", "New test: 'Retest' (2026-02-09)."]
    assert (unit["before"]["flights_left"], unit["after"]["flights_left"]) == (10, 8)
    assert unit["after"]["remaining_fraction"] == pytest.approx(8 / 12)
    (change,) = compare(read_saved("before.json"), Present("unit", [state_of(box([ACCEPTANCE]))])).units
    sentences = unit_sentences(change)
    assert sentences[:2] == ["It has gained life.", "Flights left rose from 10 to 11."]


def test_more_and_fewer_repeats(save, diff):
    write_box([ACCEPTANCE, flight(repeat=3)])
    save()
    write_box([ACCEPTANCE, flight(repeat=4), flight()])
    assert diff()["reasons"][0] == "New flights: 'Launch' (2 times)."
    write_box([ACCEPTANCE, flight(), flight(repeat=2)])
    assert diff()["change"] == "same"
    write_box([ACCEPTANCE, flight(repeat=2)])
    assert "Removed from its history: 'Launch'." in diff()["reasons"]


def test_a_gain_behind_a_new_flight(save, diff):
    write_box([ACCEPTANCE, F1])
    save()
    write_box([ACCEPTANCE, F1 | {"vibration": shake(0.5, level="0 dB")}, F2])
    assert diff()["reasons"][:2] == [  # 10 of 12 minutes were left, and 10.5 would be
        "Without the new events, its vibration life left would have risen from 83.3 % to 87.5 %.",
        "Rewritten to spend less vibration life: 'F1' (2026-01-01).",
    ]
    write_box([ACCEPTANCE, F2])  # every number is as it was
    assert diff()["reasons"][1:3] == [
        "Without the new events, its vibration life left would have risen from 83.3 % to 91.7 %.",
        "Removed from its history: 'F1' (2026-01-01).",
    ]


def test_a_milder_load_on_an_axis_that_does_not_govern(save, diff):
    def history(minutes):
        shakes = [shake(3, level="0 dB", axes=["z"]), shake(minutes, level="0 dB", axes=["x"])]
        return [ACCEPTANCE, event("transport", vibration=shakes)]

    write_box(history(2))
    save()
    write_box(history(1))
    unit = diff()
    assert unit["gained"] and unit["before"]["mechanisms"] == unit["after"]["mechanisms"]


def test_edits_that_gain_nothing_are_told(save, diff):
    write_box([ACCEPTANCE, F1, F2, F3])
    save()
    harder = F3 | {"vibration": shake(2, level="0 dB")}
    write_box([ACCEPTANCE, F1 | {"name": "Maiden"}, F2 | {"date": "2026-02-02"}, harder])
    unit = diff()
    assert not unit["gained"]
    assert "is now named 'Maiden'" in unit["text"] and "now has the date 2026-02-02" in unit["text"]
    assert "Rewritten to spend more vibration life: 'F3'" in unit["text"]


def test_the_same_loads_written_otherwise_are_the_same(save, diff):
    write_box([ACCEPTANCE, F1])
    save()
    thermal = cycles(1, "32 F", "122 F", period="240 min")
    write_box([ACCEPTANCE, F1 | {"thermal": thermal, "vibration": {"level": "0 dB", "duration": "60 s"}}])
    assert (diff()["change"], diff()["reasons"]) == ("same", [])


def test_rounding_is_no_gain(save, diff):
    write_box([ACCEPTANCE, F1])
    save()
    data = json.loads(Path("before.json").read_text())
    for life in data["mechanisms"].values():
        life["remaining_fraction"] -= 1e-12
        life["flights_left"] += 1e-11
    Path("before.json").write_text(json.dumps(data))
    assert diff()["change"] == "same"


def test_digests_depend_on_no_path_line_or_line_end(run, samples):
    shutil.copytree(samples / "avionics", "moved")
    Path("moved/logs").rename("moved/data")
    for path in Path("moved").rglob("*.*"):
        text = path.read_text(encoding="utf-8")
        if path.suffix == ".yaml":
            text = "# Moved.\n\n" + text.replace("logs/", "data/")
        path.write_bytes(text.replace("\n", "\r\n").encode())
    folders = (samples / "avionics", "moved")
    records = [
        [unit["record"] for unit in run("fleet", each, "--format", "json").json["units"]] for each in folders
    ]
    assert records[0] == records[1]


def test_settings_qualification_plan_and_reference(save, diff):
    write_box([ACCEPTANCE, F1])
    save()
    write_box([ACCEPTANCE, F1], method=with_vibration(life_factor=2))
    assert "The setting vibration.life_factor went from 4 (the default) to 2." in diff()["reasons"]
    write_box([ACCEPTANCE, F1], method=with_vibration(life_factor=8))
    assert not diff()["gained"]
    write_box([ACCEPTANCE, F1], [*QUALIFICATION, QUALIFICATION[0] | {"date": "2025-03-01"}])
    unit = diff()  # on thermal life, which does not limit
    assert (
        unit["gained"]
        and unit["after"]["flights_left"] == 10
        and "Added to the qualification: 'Cycling' (2025-03-01)." in unit["text"]
    )
    write_box([ACCEPTANCE, F1], planned=flight(vibration=shake(0.5, level="0 dB")))
    assert diff()["reasons"][:2] == ["Flights left rose from 10 to 20.", MILDER_PLAN]
    write_box([ACCEPTANCE, F1], method=with_vibration(reference={"psd": "gevs_qual"}))
    assert "A reference level in the method changed." in diff()["reasons"]


def test_a_plan_or_a_mechanism_that_vanishes(save, diff):
    write_box([ACCEPTANCE | {"counts": {"mates": 3}}], method=METHOD | {"limits": {"mates": 50}})
    save()
    write_box([ACCEPTANCE])
    assert diff()["reasons"][0] == "Its mates life is no longer assessed."
    save()
    unit = json.loads(Path("unit.yaml").read_text())
    del unit["plan"]
    Path("unit.yaml").write_text(json.dumps(unit))
    assert diff()["gained"]


def test_time_hides_no_gain_in_calendar_life(save, diff):
    def write(made="2025-01-01", limit="1000 day"):
        write_box(unit={"name": "U", "made": made}, method=METHOD | {"limits": {"calendar": limit}})

    write()
    save("--as-of", "2026-01-01")
    assert diff("--as-of", "2026-01-01")["change"] == "same"
    assert diff("--as-of", "2026-04-11")["reasons"] == ["Life left fell: calendar from 63.5 % to 53.5 %."]
    assert "(--as-of) went back" in diff("--as-of", "2025-12-01")["text"]
    for changes in ({"made": "2025-01-05"}, {"limit": "1010 day"}):
        write(**changes)
        assert diff("--as-of", "2026-04-11")["gained"]


def test_holds_dispositions_and_waivers(save, diff):
    failed = ACCEPTANCE | {"passed": False}
    write_box([])
    save()
    write_box([failed])
    assert "Hold opened: 'ATP' failed" in diff()["text"] and "from PASS to HOLD" in diff()["text"]
    save()
    write_box([failed | {"dispositions": {"failed-test": "NCR-88"}}])
    unit = diff()
    assert "No longer held for this: 'ATP' failed" in unit["text"] and not unit["gained"]
    assert "Disposition added: NCR-88 closes failed-test." in unit["reasons"]
    write_box([ACCEPTANCE])
    assert diff()["gained"] and diff()["reasons"][0] == "No longer marked as failed: 'ATP' (2025-06-01)."

    hot = cycles(1, 0, 75, period="4 h")
    write_box([ACCEPTANCE, F1 | {"thermal": hot}])
    save()
    write_box([ACCEPTANCE, F1 | {"thermal": hot | {"waiver": "W-31"}}])
    assert diff()["reasons"][:2] == ["Flights left rose from 0 to 10.", "Waiver added: W-31."]


def test_a_milder_plan_behind_new_flights(save, diff):
    write_box([ACCEPTANCE])
    save()
    write_box([ACCEPTANCE, F1, F2, F3], planned=flight(vibration=shake(0.8, level="0 dB")))
    unit = diff()  # 8 minutes are left, which is 10 flights where the old plan had 8
    assert (unit["after"]["flights_left"], unit["gained"], unit["reasons"][0]) == (10, True, MILDER_PLAN)


@pytest.mark.parametrize(
    ("minutes", "gained", "told"),
    [
        ([1, 2], False, False),  # the flown flight is taken off
        ([0.5, 1, 2], False, False),  # or is left on
        ([1, 2, 0.1], False, True),  # a light one is added at the end
        ([2, 1], False, True),  # the hard one comes sooner
        ([1, 1.9], True, False),
        ([1], True, False),  # the hard one is dropped
    ],
)
def test_a_manifest_after_its_first_flight(save, diff, minutes, gained, told):
    def write(history, minutes):
        write_box(history)
        unit = json.loads(Path("unit.yaml").read_text())
        unit["plan"] = {"manifest": [flight(vibration=shake(each, level="0 dB")) for each in minutes]}
        Path("unit.yaml").write_text(json.dumps(unit))

    write([ACCEPTANCE], [0.5, 1, 2])
    save()
    write([ACCEPTANCE, F1 | {"vibration": shake(4, level="0 dB")}], minutes)
    unit = diff()
    assert (unit["gained"], MILDER_PLAN in unit["reasons"]) == (gained, gained)
    assert ("Its plan of coming flights changed." in unit["reasons"]) == told


FAILED_TEST = event("qualification", name="Second", date="2025-03-01", vibration=shake(1, level="0 dB"))


@pytest.mark.parametrize(
    ("instead", "cause"),
    [
        ([], "Removed from the qualification: 'Second' (2025-03-01, failed)."),
        ([FAILED_TEST], "No longer marked as failed in the qualification: 'Second' (2025-03-01)."),
    ],
)
def test_a_failure_that_vanishes_from_the_qualification(save, diff, instead, cause):
    write_box([ACCEPTANCE], [*QUALIFICATION, FAILED_TEST | {"passed": False}])
    save()
    write_box([ACCEPTANCE, F1], [*QUALIFICATION, *instead])
    assert diff()["gained"] and cause in diff()["reasons"]


def test_a_hold_is_lifted_by_a_retest_and_not_by_rewriting_one(run, save, diff):
    failed = event(
        "acceptance", name="Shake", date="2025-07-01", passed=False, vibration=shake(1, level="0 dB")
    )
    weak = event("acceptance", name="Retest", date="2025-07-02", vibration=shake(1, level="-3 dB"))
    proper = weak | {"vibration": shake(1, level="0 dB")}
    write_box([ACCEPTANCE, failed, weak])
    save()
    write_box([ACCEPTANCE, failed, weak, proper | {"date": "2025-07-03"}])
    assert (diff()["after"]["answer"], diff()["gained"]) == ("pass", False)
    write_box([ACCEPTANCE, failed, proper])
    assert (diff()["after"]["answer"], diff()["gained"]) == ("pass", True)
    assert (
        "by an edit of the files. 1 unit that could not fly may now"
        in run("diff", "before.json", "unit.yaml").text
    )


def test_a_mark_that_is_only_deleted(save, diff):
    write_box([ACCEPTANCE | {"unresolved": "Was it run twice?"}])
    save()
    write_box([ACCEPTANCE])
    assert diff()["gained"]


def test_a_new_warning_is_told(save, diff):
    write_box([ACCEPTANCE, F1])
    save()
    write_box([ACCEPTANCE, F1, F2 | {"date": "2025-12-01"}])
    assert "New warning: " in diff()["text"]


def test_flags_that_differ_are_told(save, diff):
    write_box([ACCEPTANCE, F1])
    save("--min-flights", "20")
    assert "(--min-flights) went from 20 to 1" in diff()["text"]
    assert diff("--min-flights", "20")["change"] == "same"
    save("--set", "method.vibration.life_factor=8")
    assert "The saved result is a what-if" in diff()["text"]


def test_a_result_of_release_1_0(run, save, diff):
    waived = F1 | {"thermal": cycles(1, 0, 75, period="4 h", waiver="W-31")}
    write_box([ACCEPTANCE, waived])
    save(as_1_0=True)
    data = json.loads(Path("before.json").read_text())
    for finding in data["findings"]:
        if finding["code"] == "waived":  # in the words of release 1.0
            finding["message"] = "'F1' reaches 75 °C; waived by W-31, and its damage still counts"
    Path("before.json").write_text(json.dumps(data))
    assert (diff()["change"], diff()["reasons"]) == ("same", [])
    assert run("diff", "before.json", "unit.yaml", "--format", "json").codes == ["no-saved-record"]
    write_box([ACCEPTANCE, waived, F2])
    assert (diff()["gained"], diff()["reasons"][0]) == (False, "It has flown 1 more time.")
    write_box([waived])
    assert diff()["gained"] and "the cause cannot be named" in diff()["text"]
    write_box([ACCEPTANCE, waived, F2], method=with_vibration(life_factor=3.9))
    assert diff()["gained"] and "from 4 (the default) to 3.9" in diff()["text"]


@pytest.mark.parametrize("form", ["table", "csv", "markdown"])
def test_text_stays_text(run, save, form):
    nasty = "=1+1 [bold]|<b>x</b>\x1b[2J"
    write_box([ACCEPTANCE, F1 | {"name": nasty}], unit={"name": nasty})
    save()
    write_box(unit={"name": nasty})
    ran = run("diff", "before.json", "unit.yaml", "--format", form)
    assert ran.status == 1 and "\x1b" not in ran.out
    if form == "csv":
        (row,) = csv.DictReader(io.StringIO(ran.out))
        assert (row["name"][0] != "=", row["gained"], row["flights_left_after"]) == (True, "true", "11")
    if form == "markdown":
        assert "<b>" not in ran.out


def random_event(dice, kind, number):
    vibration = shake(round(dice.uniform(0.1, 2), 2), level=f"{dice.randint(-12, 0)} dB")
    if dice.random() < 0.4:
        top = dice.randint(200, 900)
        vibration["psd"] = [[20, 0.005], [dice.randint(50, 150), 0.03], [top, 0.03], [2000, 0.005]]
    if kind != "flight":
        vibration["axes"] = dice.sample("xyz", dice.randint(1, 3))
    thermal = cycles(dice.randint(1, 5), dice.randint(-20, 10), dice.randint(30, 60), period="4 h")
    written = event(kind, thermal=thermal, vibration=vibration, repeat=dice.choice([1, 1, 2]))
    if dice.random() < 0.5:
        written |= {"name": f"Event {number}", "date": f"2026-01-{number + 1:02}"}
    return written


def softened(dice, written):
    written = copy.deepcopy(written)
    way = dice.choice(["level", "duration", "range"])
    if way == "range":
        written["thermal"]["high"] -= dice.choice([0.1, 10])
    else:
        value, unit = written["vibration"][way].split()
        written["vibration"][way] = f"{float(value) - dice.choice([0.001, 0.05])} {unit}"
    return written


@pytest.mark.parametrize("seed", range(25))
def test_rewriting_is_always_a_gain_and_flying_never_is(save, diff, seed):
    dice = random.Random(seed)
    kinds = dice.choices(["flight", "acceptance", "transport"], k=dice.randint(1, 6))
    history = [random_event(dice, kind, number) for number, kind in enumerate(kinds)]
    method = dict(METHOD)
    if seed % 2:
        del method["natural_frequency"]
    write_box(history, method=method)
    save()
    write_box([*history, random_event(dice, "flight", 20)], method=method)
    assert (diff()["change"], diff()["gained"]) == ("changed", False)

    index = dice.randrange(len(history))
    hiding = [[], [random_event(dice, "flight", 20) | {"name": "New"}]]
    mechanism = dice.choice(["thermal", "vibration"])
    key, strict, loose = dice.choice(
        [("life_factor", 4, 3.999), ("life_factor", 4, 2), ("derating", 0.5, 0.6)]
    )
    write_box(history, method=method | {mechanism: method[mechanism] | {key: strict}})
    save()
    for new in hiding:
        write_box(history + new, method=method | {mechanism: method[mechanism] | {key: loose}})
        assert diff()["gained"]

    write_box(history, method=method)
    save()
    for new in hiding:
        for instead in ([], [softened(dice, history[index])]):
            write_box([*history[:index], *instead, *history[index + 1 :], *new], method=method)
            assert diff()["gained"]

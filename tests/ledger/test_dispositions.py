"""Where a disposition reaches. None may close a later failure, and none changes a number."""

import datetime
import json
from pathlib import Path

import pytest

import lifecalc
from tests.ledger.box import ACCEPTANCE, QUALIFICATION, box, flight, held_by, severities, write_box
from tests.made_up import event, message, shake

FAILED = ACCEPTANCE | {"passed": False}
NCR = {"failed-test": "NCR-88"}
TRUCK = event("transport", vibration=shake(1, psd="810h_truck_vertical"))  # gives outside-band
HARD_FLIGHTS = [ACCEPTANCE, flight(repeat=4, date="2026-01-10", vibration=shake(2.5, level="0 dB"))]


def test_a_closed_finding_is_a_note_and_is_listed(run):
    approval = {"id": "NCR-88", "date": "2025-06-02", "by": "MRB", "reason": "the fixture's cable"}
    ran = run(
        "remaining", write_box([FAILED | {"dispositions": {"failed-test": approval}}]), "--format", "json"
    )
    (finding,), (listed,) = ran.json["findings"], ran.json["dispositions"]
    assert (ran.status, ran.json["holds"], finding["severity"], finding["code"]) == (
        0,
        [],
        "note",
        "failed-test",
    )
    assert finding["message"].startswith(
        "closed by NCR-88 (2025-06-02; MRB; the fixture's cable): 'ATP' failed"
    )
    assert (listed["code"], listed["reference"], listed["file"]) == ("failed-test", "NCR-88", "unit.yaml")
    assert '"failed-test"' in Path("unit.yaml").read_text().splitlines()[listed["line"] - 1]


def test_it_closes_only_its_own_event():
    found = box([FAILED | {"dispositions": NCR}, FAILED])
    assert (held_by(found), severities(found, "failed-test")) == (["failed-test"], ["warning", "note"])


@pytest.mark.parametrize(
    ("history", "keys", "why"),
    [
        (
            [FAILED],
            {"dispositions": {"failed-test": {"id": "NCR-88", "date": "2026-01-01"}}},
            "on that event",
        ),
        ([{"use": "atp"}], {"sequences": {"atp": [FAILED | {"dispositions": NCR}]}}, "inside a sequence"),
        ([{"use": "atp", "dispositions": NCR}], {"sequences": {"atp": [FAILED]}}, "only where its passed"),
        (
            [{"use": "atp", "passed": False}],
            {"sequences": {"atp": [ACCEPTANCE | {"dispositions": NCR}]}},
            "inside",
        ),
        (
            [FAILED | {"dispositions": {"failed-test": {"id": "N-1", "date": "2025-05-31"}}}],
            {},
            "before the failure",
        ),
        (
            [FAILED | {"dispositions": {"failed-test": {"id": "N-1", "date": "2999-01-01"}}}],
            {},
            "day of reckoning",
        ),
        ([FAILED | {"dispositions": {"failed-tests": "NCR-88"}}], {}, "did you mean 'failed-test'?"),
    ],
)
def test_what_does_not_close_a_failure(history, keys, why):
    found = box(history, **keys)
    assert held_by(found) == ["failed-test"]
    assert why in message(found, "unused-disposition")


def test_a_failed_use_is_closed_on_that_use():
    use = {"use": "atp", "passed": False, "dispositions": NCR}
    assert box([use], sequences={"atp": [ACCEPTANCE]}, strict=True).answer == "pass"


def test_a_disposition_beside_a_retest_is_not_unused():
    assert box([FAILED | {"dispositions": NCR}, ACCEPTANCE], strict=True).answer == "pass"


def test_a_sequence_may_say_that_its_flight_lacks_a_load():
    quiet = flight(vibration=None, dispositions={"flight-lacks-mechanism": "ENV-4"})
    found = box([{"use": "mission", "repeat": 2}], planned={"use": "mission"}, sequences={"mission": [quiet]})
    assert (found.answer, severities(found, "flight-lacks-mechanism")) == ("pass", ["note"])


def test_a_hold_in_a_sequence_is_closed_on_each_use():
    cut_short = flight(vibration=shake(1, psd=[[20, 0.013], [200, 0.08]]))
    closed = {"use": "mission", "dispositions": {"psd-misses-frequency": "MRB 3"}}
    assert box([closed, closed], sequences={"mission": [cut_short]}).answer == "pass"
    assert box([closed, {"use": "mission"}], sequences={"mission": [cut_short]}).answer == "hold"


@pytest.mark.parametrize("place", ["event", "use", "sequence", "top"])
def test_a_warning_is_closed_from_any_place_round_it(place):
    def closing(here):
        codes = {"outside-band": "MEMO-7"}
        return {"dispositions": codes} if here == place else {}

    history = [TRUCK | closing("event")] if place == "event" else [{"use": "ride"} | closing("use")]
    sequences = {} if place == "event" else {"ride": [TRUCK | closing("sequence")]}
    assert box(history, sequences=sequences, strict=True, **closing("top")).answer == "pass"


def test_the_top_of_a_units_file_does_not_close_a_warning_of_the_qualification():
    qualification = [*QUALIFICATION, event("qualification", date="2020-01-01")]
    found = box(qualification=qualification, dispositions={"date-order": "MEMO-7"})
    assert severities(found, "date-order") == severities(found, "unused-disposition") == ["warning"]


@pytest.mark.parametrize(
    ("approval", "answer"),
    [
        ("MRB 9", "hold"),
        ({"id": "MRB 9", "date": "2026-01-10"}, "pass"),
        ({"id": "MRB 9", "date": "2026-01-09"}, "hold"),
        ({"id": "MRB 9", "date": "2999-01-01"}, "hold"),
    ],
)
def test_a_hold_of_no_event_needs_a_date_and_covers_no_event_after_it(approval, answer):
    found = box(HARD_FLIGHTS, dispositions={"plan-milder": approval}, as_of=datetime.date(2026, 6, 1))
    assert found.answer == answer


def test_a_designs_disposition_does_not_close_a_hold_of_one_units_own():
    unit = write_box(HARD_FLIGHTS)
    approval = {"plan-milder": {"id": "MRB 9", "date": "2026-02-01"}}
    Path("qual.yaml").write_text(
        json.dumps(json.loads(Path("qual.yaml").read_text()) | {"dispositions": approval})
    )
    assert held_by(lifecalc.assess(lifecalc.load(unit))) == ["plan-milder"]


@pytest.mark.parametrize(("flights", "code"), [(12, "overspent"), (11, "too-few-flights")])
def test_nothing_closes_what_fails_a_unit(flights, code):
    approval = {"id": "MRB 9", "date": "2026-01-01"}
    found = box([ACCEPTANCE, flight(repeat=flights)], dispositions={code: approval})
    assert found.answer == "fail"
    assert "what fails a unit cannot be closed" in message(found, "unused-disposition")


def test_a_disposition_that_closes_nothing_is_a_warning():
    found = box([ACCEPTANCE | {"dispositions": NCR}])
    assert (found.answer, severities(found, "unused-disposition")) == ("pass", ["warning"])


@pytest.mark.parametrize(
    "text", ["pending", "see the minutes", True, {"date": "2026-01-01"}, {"id": "soon"}, None]
)
def test_a_disposition_that_is_no_reference_is_bad_input(run, text):
    ran = run("remaining", write_box([FAILED | {"dispositions": {"failed-test": text}}]))
    assert ran.status == 2 and ran.err.startswith("unit.yaml:")


def test_a_reference_of_digits_keeps_its_zeros(run):
    unit = Path(write_box([FAILED | {"dispositions": {"failed-test": "00417"}}]))
    unit.write_text(unit.read_text().replace('"00417"', "00417"))
    assert run("remaining", unit, "--format", "json").json["dispositions"][0]["reference"] == "00417"

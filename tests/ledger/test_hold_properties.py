"""Seeded properties of the answer: making a record worse, or less complete, never turns it into a PASS."""

import copy

from hypothesis import given
from hypothesis import strategies as st

from lifecalc.catalogue.of_a_unit import OF_A_UNIT
from tests.ledger.box import METHOD, QUALIFICATION, box
from tests.made_up import cycles, event, shake

SRS = [[100, 100], [2000, 1000]]
WITH_SHOCK = [*QUALIFICATION, event("qualification", shock={"hits": 12, "srs": SRS, "level": "+6 dB"})]
APPROVAL = {"id": "MRB 7", "date": "2026-01-01"}
FLYING = ("flight", "orbit", "reentry")

exposures = st.fixed_dictionaries(
    {
        "thermal": st.builds(cycles, st.integers(1, 40), st.integers(-25, 0), st.integers(40, 72)),
        "vibration": st.builds(shake, st.sampled_from([0.5, 1, 2]), level=st.integers(-3, 3)),
        "shock": st.fixed_dictionaries({"hits": st.integers(1, 3), "srs": st.just(SRS)}),
    }
)
codes = st.sampled_from(["failed-test", "flight-lacks-mechanism", "plan-milder", "turnarounds-missing"])
dispositions = st.dictionaries(codes, st.just(APPROVAL), max_size=2)


@st.composite
def events(draw, kinds=("acceptance", "firing", "flight", "flight", "refurbishment")):
    written = event(draw(st.sampled_from(kinds)), repeat=draw(st.integers(1, 3)), **draw(exposures))
    if draw(st.integers(0, 5)) == 0:
        written |= {"passed": False, "dispositions": draw(dispositions)}
    return written


records = st.fixed_dictionaries(
    {
        "history": st.lists(events(), min_size=1, max_size=4),
        "qualification": st.just(WITH_SHOCK),
        "planned": exposures.map(lambda loads: event("flight", **loads)),
        "between": st.lists(exposures.map(lambda loads: event("refurbishment", **loads)), max_size=1),
        "dispositions": dispositions,
        "method": st.just(METHOD),
    }
)


def numbers(assessment):
    return assessment.flights_left, assessment.limited_by, assessment.mechanisms


def with_one_changed(record, pick, change):
    """A copy of the record for each of the events that `pick` gives, with `change` made to it."""
    for index in range(len(pick(record))):
        changed = copy.deepcopy(record)
        change(pick(changed)[index])
        yield changed


def never_becomes_a_pass(record, variants):
    if box(**record).answer != "pass":
        assert [variant for variant in variants if box(**variant).answer == "pass"] == []


@given(records)
def test_marking_any_event_failed_never_gives_a_pass(record):
    def all_events(each):
        return each["history"] + each["qualification"]

    never_becomes_a_pass(record, with_one_changed(record, all_events, lambda step: step.update(passed=False)))


@given(records, st.sampled_from(["thermal", "vibration", "shock"]))
def test_deleting_a_flights_load_is_never_a_pass(record, key):
    def flights(each):
        steps = [*each["history"], each["planned"]]
        # A disposition that says that the load is truly absent is a decision, and no deletion.
        return [
            s
            for s in steps
            if s["kind"] in FLYING and "flight-lacks-mechanism" not in s.get("dispositions", ())
        ]

    for variant in with_one_changed(record, flights, lambda step: step.pop(key)):
        assert box(**variant).answer != "pass"


@given(records)
def test_removing_a_disposition_never_gives_a_pass(record):
    def holders(each):
        return [holder for holder in (each, *each["history"]) if holder.get("dispositions")]

    never_becomes_a_pass(
        record, with_one_changed(record, holders, lambda holder: holder["dispositions"].popitem())
    )


@given(records, st.booleans())
def test_a_disposition_changes_no_number(record, strict):
    every_code = dict.fromkeys(OF_A_UNIT, APPROVAL)
    bare, closed = copy.deepcopy(record), copy.deepcopy(record)
    for holder in (bare, *bare["history"]):
        holder["dispositions"] = {}
    for holder in (closed, closed["planned"], *closed["history"], *closed["qualification"]):
        holder["dispositions"] = every_code
    without, with_all = box(**bare, strict=strict), box(**closed, strict=strict)
    assert numbers(without) == numbers(with_all)
    if not strict:  # under which the dispositions that close nothing are holds themselves
        assert with_all.answer == ("fail" if without.answer == "fail" else "pass")

"""Changes that take an ordinary made-up design into a corner: a doubtful record, a failure or bad input."""

from datetime import date
from typing import Any

from tests.compat.made_up_design import Design, Event
from tests.compat.made_up_exposures import FLIGHT_SRS, scaled
from tests.compat.made_up_logs import TEMPERATURE_FAULTS


def add_event(design: Design, name: str, kind: str = "other", **exposures: object) -> Event:
    """Append an event to the flight unit's history, and return it."""
    event = {"name": name, "kind": kind, **exposures}
    design.unit["history"].append(event)
    return event


def add_qualification_test(design: Design, **exposures: object) -> None:
    """Append a test to the qualification unit's history."""
    design.qualification["history"].append({"name": "Further test", "kind": "qualification", **exposures})


def name_thermal_model(design: Design) -> None:
    """Give the method a thermal model if it has none, so that a thermal exposure can be added."""
    design.qualification["method"].setdefault("thermal", {"model": "norris-landzberg"})


def overtest(design: Design) -> dict[str, Any]:
    """Return a load beyond what was qualified, for each mechanism of the design."""
    loads = {}
    if "thermal" in design.mechanisms:
        low = design.low - design.random.choice([0, 20])
        loads["thermal"] = design.exposures.thermal(low, design.high + 14, 1)
    if "vibration" in design.mechanisms:
        loads["vibration"] = design.vibration(10, "2 s")
    if "shock" in design.mechanisms:
        loads["shock"] = design.shock(10, 1)
    if "aging" in design.mechanisms:
        loads["soak"] = {"temperature": design.high + 20, "duration": "1 h"}
    return loads


def exceedance(design: Design) -> None:
    """Load the unit beyond what was qualified."""
    add_event(design, "Overtest", "acceptance", **overtest(design))


def waived_exceedance(design: Design) -> None:
    """Load the unit beyond what was qualified, with a waiver."""
    loads = overtest(design)
    if len(loads) > 1:
        loads.pop("shock", None)  # Such a shock would also overspend its life, which no waiver excuses.
    for load in loads.values():
        load["waiver"] = "W-0031"
    add_event(design, "Overtest", "acceptance", **loads)


def planned_exceedance(design: Design) -> None:
    """Plan flights that go beyond what was qualified."""
    design.unit["plan"] = {"each_flight": [{"name": "Harsh launch", "kind": "flight", **overtest(design)}]}


def untested_mechanism(design: Design) -> None:
    """Load the unit in every way, whether or not qualification did."""
    name_thermal_model(design)
    thermal = design.exposures.thermal(0, 30, 2)
    add_event(
        design, "Drop", thermal=thermal, vibration=design.vibration(-6, "5 s"), shock=design.shock(-6, 1)
    )


def untested_axis(design: Design) -> None:
    """Leave an axis out of the qualification unit's vibration and shock."""
    for event in design.qualification["history"]:
        for key in ("vibration", "shock"):
            if isinstance(event.get(key), dict):
                event[key]["axes"] = ["x", "y"]


def unnamed_axes(design: Design) -> None:
    """Record three tests that look like one axis each, and name no axes."""
    test = design.vibration(6, "3 min")
    for axis in "XYZ":
        add_qualification_test(design, name=f"Random vibration, {axis} axis", vibration=dict(test))


def failed_qualification(design: Design) -> None:
    """Fail one of the qualification unit's tests."""
    design.random.choice(design.qualification["history"])["passed"] = False


def failed_acceptance(design: Design) -> None:
    """Fail the unit's acceptance test, and half of the time repeat it."""
    design.unit["history"][0]["passed"] = False
    if design.chance(0.5):
        design.unit["history"].insert(1, design.acceptance_test())


def failed_flight(design: Design) -> None:
    """Record a flight in which the unit failed."""
    design.unit["history"].append(design.mission()[-1] | {"kind": "flight", "passed": False})


def flights_without_loads(design: Design) -> None:
    """Record flights with no exposure at all."""
    add_event(design, "Unrecorded flights", "flight", repeat=design.random.choice([1, 30]))


def overspent(design: Design) -> None:
    """Fly the unit far more often than was qualified."""
    design.unit["history"].append({"use": "mission", "repeat": design.random.choice([40, 300, 100_000])})


def empty_history(design: Design) -> None:
    """Leave the unit with no history."""
    design.unit["history"] = []


def missing_timing(design: Design) -> None:
    """Add thermal cycles with no timing, or with only a period."""
    name_thermal_model(design)
    add_event(design, "Untimed cycles", thermal=design.exposures.thermal(0, 45, 5, timed=False))
    add_event(design, "Orbits", "orbit", thermal={"cycles": 30, "low": 5, "high": 25, "period": "90 min"})
    add_event(design, "No dwell", thermal={"cycles": 2, "low": 0, "high": "104 F", "ramp": 2, "dwell": "0 s"})
    overridden = {"cycles": 2, "low": 0, "high": 40, "ramp": 2, "dwell": "1 h", "period": "9 h"}
    add_event(design, "Slow cycles", thermal=overridden)
    if design.chance(0.5):
        add_qualification_test(design, thermal=design.exposures.thermal(-30, 65, 20, timed=False))


def dates_out_of_order(design: Design) -> None:
    """Date the last two events in the wrong order."""
    add_event(design, "Inspection", "handling", date=date(2027, 5, 1))
    add_event(design, "Packing", "handling", date=date(2024, 5, 1))


def faulty_flight_log(design: Design) -> None:
    """Charge the unit with a temperature log that has a fault."""
    name_thermal_model(design)
    log = design.exposures.temperature_log(5, 40, 4, design.random.choice(TEMPERATURE_FAULTS))
    if design.chance(0.3):
        log["valid"] = [-60, 60]
    add_event(design, "Logged storage", "storage", thermal=log, soak=dict(log))


def qualification_temperature_log(design: Design) -> None:
    """Credit the qualification unit with a temperature log, which may have a fault."""
    name_thermal_model(design)
    fault = design.random.choice([None, *TEMPERATURE_FAULTS])
    log = design.exposures.temperature_log(design.low - 10, design.high + 10, 12, fault)
    add_qualification_test(design, thermal=log, soak=dict(log))


def qualification_acceleration_logs(design: Design) -> None:
    """Credit the qualification unit with a measured vibration or a measured shock."""
    if design.chance(0.5):
        add_qualification_test(design, vibration=design.exposures.vibration("log", 9, "3 min"))
    else:
        add_qualification_test(design, shock=design.exposures.shock("log", 12, 3))


def mixed_forms(design: Design) -> None:
    """Charge the unit with levels in forms that the qualification may not have used."""
    vibration = design.exposures.vibration(design.random.choice(["grms", "psd", "decibels"]), -6, "10 s")
    shock = design.exposures.shock(design.random.choice(["single value", "srs", "decibels"]), -9, 1)
    loads = {"vibration": vibration, "shock": shock}
    add_event(design, "Pad test", "firing", **{key: loads[key] for key in loads if key in design.mechanisms})


def spectra_outside_the_band(design: Design) -> None:
    """Charge the unit with a truck's low frequencies, and with a narrow SRS at another Q."""
    event = add_event(design, "Road transport", "transport", repeat=2)
    event["vibration"] = {
        "psd": design.random.choice(["810h_truck_vertical", "810h_truck_envelope"]),
        "duration": "3 h",
    }
    if "srs" in design.shock_forms:
        event["shock"] = {"hits": 2, "srs": scaled(FLIGHT_SRS[:2], 0.3), "q": design.random.choice([10, 50])}


def notched_qualification(design: Design) -> None:
    """Replace the qualification unit's vibration with a notched spectrum."""
    notched = [[20, 0.052], [50, 0.32], [250, 0.32], [280, 0.03], [320, 0.03], [350, 0.32], [2000, 0.052]]
    for event in design.qualification["history"]:
        if "vibration" in event and event["kind"] != "acceptance":
            event["vibration"] = {"psd": notched, "duration": "10 min"}


def qualification_unit_used_afterwards(design: Design) -> None:
    """Give the qualification unit a flight after its last test, which earns it nothing."""
    design.qualification["history"].append({"use": "mission"})


def frequency_outside_the_spectra(design: Design) -> None:
    """State a natural frequency that some or all of the spectra do not reach."""
    design.qualification["method"]["natural_frequency"] = design.random.choice(
        [12, 60, 2500, [60, 300, 2500]]
    )


def swept_shock(design: Design) -> None:
    """Sweep the natural frequency over shocks that differ in band or Q, or that have only one value."""
    design.qualification["method"].pop("natural_frequency", None)
    design.qualification["method"]["shock"] = {"reference": {"srs": FLIGHT_SRS}}
    add_qualification_test(design, shock={"hits": 3, "srs": scaled(FLIGHT_SRS, 2)})
    add_event(design, "Narrow shock", shock={"hits": 1, "srs": scaled(FLIGHT_SRS[:2], 0.3), "q": 50})
    if design.chance(0.4):
        add_event(design, "Bump", shock={"hits": 1, "srs": 20})


def only_a_hot_soak(design: Design) -> None:
    """Qualify nothing but a hot soak, and count aging."""
    design.qualification["method"]["aging"] = {}
    design.qualification["history"] = []
    add_qualification_test(design, soak={"temperature": 85, "duration": "200 h"})


def long_hot_dwells(design: Design) -> None:
    """Count aging, and leave long hot dwells unrecorded as soaks."""
    name_thermal_model(design)
    design.qualification["method"]["aging"] = {}
    add_qualification_test(design, soak={"temperature": design.high, "duration": "300 h"})
    bake = {"cycles": 6, "low": 20, "high": design.high, "ramp": 1, "dwell": "400 h"}
    add_event(design, "Bake", "screening", thermal=bake)


def odd_plan(design: Design) -> None:
    """Give the unit a plan of its own that spends nothing, has no flight or has two."""
    design.qualification["plan"] = {
        "each_flight": [{"use": "mission"}],
        "between_flights": [{"use": "turnaround"}],
    }
    flights = [
        [{"name": "Launch", "kind": "flight"}],
        [{"use": "turnaround"}],
        [{"use": "mission", "repeat": 2}],
        [{"use": "mission"}, {"name": "Retest", "kind": "qualification"}],
    ]
    design.unit["plan"] = {"each_flight": design.random.choice(flights)}


def clerical_slips(design: Design) -> None:
    """Make slips that earn a warning and still give an answer."""
    name_thermal_model(design)
    design.unit["unit"] |= design.random.choice([{"part_number": "P-other"}, {"serial": "Q-1"}])
    design.qualification["method"]["thermal"]["life_factor"] = 0.5
    add_event(design, "Cancelled test", thermal=design.exposures.thermal(0, 40, 0))
    add_event(design, "Truck ride", "transport", notes="vibration: {grms: 1, duration: 3 h}")


def bad_file(design: Design) -> None:
    """Break a rule about what each kind of file holds."""
    fault = design.random.choice(["method", "sequence", "link", "model", "version"])
    if fault == "method":
        design.unit["method"] = {"q": 10}
    elif fault == "sequence":
        design.unit.setdefault("sequences", {})["mission"] = [design.turnaround()]
    elif fault == "link":
        del design.unit["qualification"]
    elif fault == "model":
        design.qualification["method"].pop("thermal", None)
        add_event(design, "Cycles", thermal=design.exposures.thermal(0, 40, 2))
    else:
        design.unit["lifecalc"] = 99


def bad_event(design: Design) -> None:
    """Add one or two events that no release should accept."""
    faults = [
        {"thermal": {"cycels": 3, "low": 0, "high": 40}},
        {"thermal": {"cycles": 3, "low": 50, "high": 10}},
        {"thermal": {"cycles": -1, "low": -300, "high": 10}},
        {"thermal": {"log": "no-such-log.csv"}},
        {"vibration": {"grms": 3, "duration": 60}},
        {"vibration": {"psd": "no_such_spectrum", "duration": "1 min"}},
        {"vibration": {"psd": [[200, 0.1], [20, 0.1], [500, 0.1]], "duration": "1 min"}},
        {"shock": {"hits": 1, "srs": 100, "axes": ["w"]}},
        {"soak": {"temperature": "40 furlongs", "duration": "1 h"}},
        {"soak": {"temperature": 40, "duration": "1 h", "waiver": "pending"}},
        {"kind": "picnic"},
        {"date": "yesterday"},
    ]
    for fault in design.random.sample(faults, design.random.randint(1, 2)):
        add_event(design, "Mistyped event", **fault)


def bad_link(design: Design) -> None:
    """Name a file or a sequence that does not exist, or a sequence that uses itself."""
    fault = design.random.choice(["file", "sequence", "loop"])
    if fault == "file":
        design.unit["qualification"] = "no-such-file.yaml"
    else:
        design.unit["history"].append({"use": "again"})
    if fault == "loop":
        design.unit.setdefault("sequences", {})["again"] = [{"use": "again"}]


CORNERS = (
    exceedance,
    waived_exceedance,
    planned_exceedance,
    untested_mechanism,
    untested_axis,
    unnamed_axes,
    failed_qualification,
    failed_acceptance,
    failed_flight,
    flights_without_loads,
    overspent,
    empty_history,
    missing_timing,
    dates_out_of_order,
    faulty_flight_log,
    qualification_temperature_log,
    qualification_acceleration_logs,
    mixed_forms,
    spectra_outside_the_band,
    notched_qualification,
    qualification_unit_used_afterwards,
    frequency_outside_the_spectra,
    swept_shock,
    only_a_hot_soak,
    long_hot_dwells,
    odd_plan,
    clerical_slips,
    bad_file,
    bad_event,
    bad_link,
    # These have the most variants, and so come round twice.
    qualification_temperature_log,
    frequency_outside_the_spectra,
    bad_event,
)

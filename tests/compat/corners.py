"""Changes that take an ordinary made-up design into a corner: a doubtful record, a failure or bad input."""

from datetime import date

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


def exceedance(design: Design) -> None:
    """Load the unit beyond what was qualified, and half of the time waive it."""
    name_thermal_model(design)
    loads = {
        "thermal": design.exposures.thermal(design.low - design.random.choice([0, 20]), design.high + 14, 1),
        "vibration": design.vibration(10, "2 s"),
        "shock": design.shock(10, 1),
        "aging": {"temperature": design.high + 20, "duration": "1 h"},
    }
    mechanism = design.random.choice(design.mechanisms)
    if design.chance(0.5):
        loads[mechanism]["waiver"] = "W-0031"
    add_event(design, "Overtest", "acceptance", **{mechanism.replace("aging", "soak"): loads[mechanism]})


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
    bad_event,
    bad_link,
    # These have the most variants, and so come round twice.
    exceedance,
    qualification_temperature_log,
    bad_event,
)

"""A made-up vehicle for the box of `tests/ledger/box.py`, in the current folder.

A new box has life for 11 minutes at the acceptance level. In the aft zone a `short` mission takes one minute
and a `long` one two, and in the forward zone a sixteenth of that.
"""

import json
from pathlib import Path

import lifecalc
from tests.ledger.box import ACCEPTANCE, METHOD, QUALIFICATION
from tests.made_up import cycles, event, shake

POSITIONS = {"A": {"zone": "aft", "part_number": "BOX"}, "F": {"zone": "forward"}}


def save(path, **content):
    Path(path).parent.mkdir(exist_ok=True, parents=True)
    Path(path).write_text(json.dumps({"lifecalc": 1, **content}, indent=1))
    return path


def gevs(minutes, **rest):
    return {"vibration": shake(minutes, psd="gevs_acceptance", **rest)}


def mission(minutes):
    zones = {"aft": gevs(minutes), "forward": gevs(minutes, level="-6 dB")}
    return [event("flight", name="Launch", thermal=cycles(1, 0, 50, period="4 h"), zones=zones)]


MISSIONS = {"short": mission(1), "long": mission(2), "refit": [event("refurbishment", **gevs(0.5))]}


def flown(sequence, date, **rest):
    return {"use": sequence, "date": f"2026-{date}", **rest}


def write_vehicle(history=(), plan=None, path="b1.yaml", missions=MISSIONS, design=None, **keys):
    tested = {"name": "Q", "part_number": "BOX", "serial": "Q1"}
    save("qual.yaml", **{"unit": tested, "method": METHOD, "history": QUALIFICATION} | (design or {}))
    save("missions.yaml", sequences=missions)
    content = {
        "vehicle": {"name": "Booster", "serial": Path(path).stem.upper()},
        "sequences": "missions.yaml",
        "positions": POSITIONS,
        "history": list(history),
        "plan": plan or {"each_flight": [{"use": "short"}]},
    }
    return save(path, **{key: value for key, value in (content | keys).items() if value is not None})


def install(position, date, vehicle="b1.yaml", **rest):
    return {"install": f"../{vehicle}", "position": position, "date": f"2026-{date}", **rest}


def remove(date, vehicle="b1.yaml"):
    return {"remove": f"../{vehicle}", "date": f"2026-{date}"}


def write_unit(serial, *history, part="BOX", **keys):
    unit = {"name": "Box", "part_number": part, "serial": serial}
    path = f"units/{serial}.yaml"
    return save(path, unit=unit, qualification="../qual.yaml", history=[ACCEPTANCE, *history], **keys)


def unit(*history, as_of=None, **keys):
    return lifecalc.assess(lifecalc.load(write_unit("U1", *history, **keys)), as_of=as_of)


def minutes_used(assessment):
    return assessment.mechanisms["vibration"].used

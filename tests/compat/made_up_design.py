"""Draws an ordinary made-up design: a qualification unit, and a flight unit with an honest record."""

from datetime import date, timedelta
from pathlib import Path
from random import Random
from typing import Any

import yaml

from tests.compat.made_up_exposures import FLIGHT_SRS, SHOCK_FORMS, VIBRATION_FORMS, Exposures

Event = dict[str, Any]

THERMAL_MODELS = ("coffin-manson", "omalley", "norris-landzberg", "pan")
NATURAL_FREQUENCIES = (None, 140, "0.3 kHz", [120, 310, 700], {"low": 180, "high": 450})


def write_yaml(path: Path, data: Any) -> None:
    """Write made-up data as YAML. Anything that it holds twice becomes an anchor and an alias."""
    text = yaml.dump(
        data, Dumper=getattr(yaml, "CSafeDumper", yaml.SafeDumper), sort_keys=False, default_flow_style=None
    )
    path.write_text(f"# Made up.\n{text}", encoding="utf-8")


class Design:
    """The content of a qualification file and of one unit's file, which may be changed until written."""

    def __init__(self, random: Random, folder: Path) -> None:
        self.random = random
        self.folder = folder
        self.exposures = Exposures(random, folder)
        self.mechanisms = [name for name in ("thermal", "vibration", "shock", "aging") if self.chance(0.65)]
        # A hot soak alone qualifies no cold temperature, so an ordinary design that ages is cycled too.
        if "thermal" not in self.mechanisms and (not self.mechanisms or "aging" in self.mechanisms):
            self.mechanisms.append("thermal")
        self.low = random.choice([-34, -24, -10])
        self.high = random.choice([55, 61, 70])
        self.natural_frequency = random.choice(NATURAL_FREQUENCIES)
        self.vibration_forms = random.choice(
            [["decibels"], ["grms"], ["psd", "named psd"], VIBRATION_FORMS[:-1], VIBRATION_FORMS[:-1]]
        )
        self.shock_forms = random.choice(
            [["decibels"], ["single value"], ["srs"], ["decibels", *SHOCK_FORMS[2:4]]]
        )
        self.measured = self.chance(0.25)

        name = {"name": "Made-up box", "part_number": f"P-{folder.name}"}
        self.qualification = {"lifecalc": 1, "unit": {**name, "serial": "Q-1"}, "method": self.method()}
        self.qualification["sequences"] = {"mission": self.mission(), "turnaround": [self.turnaround()]}
        self.qualification["history"] = self.qualification_history()
        self.unit = {"lifecalc": 1, "unit": {**name, "serial": "0042"}, "qualification": "qual.yaml"}
        self.unit["history"] = self.unit_history()
        if self.chance(0.85):
            random.choice([self.qualification, self.unit])["plan"] = self.plan()
        if self.chance(0.12):
            self.unit["qualification"] = self.qualification

    def chance(self, probability: float) -> bool:
        """Return true with this probability."""
        return self.random.random() < probability

    def some_of(self, **choices: list[Any]) -> dict[str, Any]:
        """Return about a third of the settings, each with one of its choices."""
        settings = {}
        for name, values in choices.items():
            if self.chance(0.3):
                settings[name] = self.random.choice(values)
        return settings

    def method(self) -> dict[str, Any]:
        """Return a method with some settings stated, and the others left to their defaults."""
        method = self.some_of(q=[10, 20], decibels=["nominal", "exact"])
        if self.natural_frequency:
            method["natural_frequency"] = self.natural_frequency
        if "thermal" in self.mechanisms:
            method["thermal"] = {"model": self.random.choice(THERMAL_MODELS)}
            method["thermal"] |= self.some_of(
                exponent=[1.4, 2, 2.6],
                time_exponent=[0.2],
                activation_temperature=[0, 1800],
                life_factor=[1, 2],
                derating=[0.8, 1],
                reference=[{"low": -24, "high": 61, "ramp": 3, "dwell": "2 h"}],
            )
        if "vibration" in self.mechanisms:
            method["vibration"] = self.some_of(
                exponent=[4, 6, 7.5],
                life_factor=[2, 4],
                derating=[0.9],
                flight_level=["predicted", "qualification"],
            )
            if self.vibration_forms == ["grms"] and self.chance(0.5):
                method["vibration"]["reference"] = {"grms": 10}
            elif len(self.vibration_forms) > 2 or self.chance(0.3):
                method["vibration"]["reference"] = {"psd": "gevs_acceptance"}
        if "shock" in self.mechanisms:
            method["shock"] = self.some_of(exponent=[4, 6.4], life_factor=[1, 2], derating=[0.5, 1])
            if len(self.shock_forms) > 1:
                method["shock"]["reference"] = {"srs": FLIGHT_SRS}
        if "aging" in self.mechanisms:
            method["aging"] = self.some_of(
                activation_energy=[0.5, 0.9],
                junction_rise=[10, 25],
                life_factor=[2],
                derating=[0.8],
                reference=[{"temperature": 50}],
            )
        return method

    def vibration(self, decibels: float, duration: str) -> dict[str, Any]:
        """Return a vibration in one of the forms that this design's files use."""
        return self.exposures.vibration(self.random.choice(self.vibration_forms), decibels, duration)

    def shock(self, decibels: float, hits: int) -> dict[str, Any]:
        """Return a shock in one of the forms that this design's files use."""
        return self.exposures.shock(self.random.choice(self.shock_forms), decibels, hits)

    def acceptance_test(self) -> Event:
        """Return an acceptance test of every mechanism but shock."""
        event: Event = {"name": "Acceptance test", "kind": "acceptance"}
        if "thermal" in self.mechanisms:
            event["thermal"] = self.exposures.thermal(self.low, self.high, self.random.choice([4, 8, 14]))
        if "vibration" in self.mechanisms:
            event["vibration"] = self.vibration(0, "1 min")
        if "aging" in self.mechanisms or ("thermal" in self.mechanisms and self.chance(0.2)):
            event["soak"] = {"temperature": self.high, "duration": "48 h"}
        return event

    def qualification_history(self) -> list[Event]:
        """Return tests that cover the flight unit's life with a margin."""
        tests: dict[str, Any] = {}
        if "thermal" in self.mechanisms:
            tests["thermal"] = self.exposures.thermal(
                self.low - 10, self.high + 10, self.random.randint(60, 200)
            )
        if "vibration" in self.mechanisms:
            tests["vibration"] = self.vibration(6, self.random.choice(["3 min", "10 min", "0.5 h"]))
            if self.chance(0.3):
                tests["vibration"] = [
                    tests["vibration"] | {"axes": ["x", "y"]},
                    self.vibration(5, "8 min") | {"axes": ["z"]},
                ]
        if "shock" in self.mechanisms:
            tests["shock"] = self.shock(self.random.choice([6, 9]), self.random.randint(3, 9))
        if "aging" in self.mechanisms:
            tests["soak"] = {
                "temperature": self.high + 10,
                "duration": self.random.choice(["1500 h", "12 week"]),
            }

        history = [self.acceptance_test()] if self.chance(0.7) else []
        kind = "protoflight" if self.chance(0.12) else "qualification"
        if self.chance(0.3):
            history.append({"name": "Qualification test", "kind": kind, **tests})
        else:
            for key, exposure in tests.items():
                history.append(
                    {"name": f"Qualification {key}", "kind": kind, "source": "QTR-1", key: exposure}
                )
        return history

    def mission(self) -> list[Event]:
        """Return the events of one flight, which loads every mechanism that was qualified."""
        storage: Event = {"name": "Storage", "kind": "storage"}
        flight: Event = {"name": "Launch", "kind": "flight"}
        events = [flight]
        if "thermal" in self.mechanisms:
            storage["thermal"] = {
                "duration": f"{self.random.randint(5, 40)} d",
                "period": "1 d",
                "low": 13,
                "high": 28,
            }
            flight["thermal"] = self.exposures.thermal(self.low + 12, self.high - 12, 1)
        if "vibration" in self.mechanisms:
            flight["vibration"] = self.vibration(self.random.choice([-6, -3, -1.5]), "30 s")
            if self.chance(0.4):
                kind = self.random.choice(["firing", "transport", "reentry"])
                load = self.vibration(-9, "40 s") | {"axes": self.random.sample("xyz", 2)}
                events.append({"name": kind.capitalize(), "kind": kind, "vibration": load})
        if "shock" in self.mechanisms:
            flight["shock"] = [self.shock(self.random.choice([-6, -3, 0]), 1)]
            if self.chance(0.3):
                flight["shock"].append(self.shock(-8, 2) | {"axes": ["x"]})
        if "aging" in self.mechanisms:
            storage["soak"] = {"temperature": 25, "duration": "1 month", "junction_rise": 0}
            flight["soak"] = {"temperature": self.high - 12, "duration": "6 h"}
        if len(storage) > 2 and self.chance(0.6):
            events.insert(0, storage)
        return events

    def turnaround(self) -> Event:
        """Return the work between two flights."""
        event: Event = {"name": "Refurbishment", "kind": "refurbishment"}
        if "thermal" in self.mechanisms:
            event["thermal"] = self.exposures.thermal(self.low, self.high, 2)
        if "vibration" in self.mechanisms and self.chance(0.5):
            event["vibration"] = self.vibration(-3, "20 s")
        return event

    def measured_event(self) -> Event:
        """Return a ground test that was logged, well inside what was qualified."""
        event: Event = {
            "name": "Logged ground test",
            "kind": self.random.choice(["handling", "other", "screening"]),
        }
        if "thermal" in self.mechanisms:
            event["thermal"] = self.exposures.temperature_log(5, 40, 4) | self.some_of(
                gate=[2], start=["2 h"]
            )
        if "aging" in self.mechanisms:
            event["soak"] = self.exposures.temperature_log(20, 45, 3)
        if "vibration" in self.mechanisms and self.vibration_forms != ["decibels"]:
            event["vibration"] = self.exposures.vibration("log", -12, "10 s")
        if "shock" in self.mechanisms and "srs" in self.shock_forms:
            event["shock"] = self.exposures.shock("log", -12, 1)
        return event

    def unit_history(self) -> list[Event]:
        """Return an acceptance test and up to four flights, which may be dated."""
        history = [self.acceptance_test()]
        if self.measured:
            history.append(self.measured_event())
        flights = self.random.randint(0, 4)
        if flights > 1 and self.chance(0.4):
            self.unit["sequences"] = {"round": [{"use": "mission"}, {"use": "turnaround"}]}
            history.append({"use": "round", "repeat": flights, "notes": "All went well."})
        else:
            for number in range(1, flights + 1):
                history.append({"use": "mission", "name": f"Flight {number}"})
                if self.chance(0.4):
                    history.append({"use": "turnaround"})
        if self.chance(0.15):
            history.append(self.acceptance_test() | {"name": "Retest", "repeat": self.random.randint(1, 2)})
        if self.chance(0.5):
            for position, event in enumerate(history):
                event["date"] = date(2025, 1, 6) + timedelta(days=60 * position)
        return history

    def plan(self) -> dict[str, list[Event]]:
        """Return a plan, with or without work between flights."""
        plan = {"each_flight": [{"use": "mission"}]}
        if self.chance(0.5):
            plan["between_flights"] = [{"use": "turnaround"}]
        return plan

    def write(self) -> None:
        """Write both pedigrees, and a retest for `--add` under a name that `fleet` passes over."""
        write_yaml(self.folder / "qual.yaml", self.qualification)
        write_yaml(self.folder / "unit.yaml", self.unit)
        retest = self.acceptance_test() | {"name": "Added retest"}
        write_yaml(self.folder / "retest.txt", self.random.choice([retest, [retest], {"history": [retest]}]))

"""Writes the seeded random pedigrees, and chooses the questions to ask about each."""

import json
from pathlib import Path
from random import Random

from tests.compat.case import EVERY_FORMAT, Case
from tests.compat.corners import CORNERS
from tests.compat.fixed_cases import STANDARDS
from tests.compat.made_up_design import THERMAL_MODELS, Design

ORDINARY_DESIGNS = 160
CORNER_DESIGNS = 4 * len(CORNERS)
DESIGNS_IN_A_FLEET = 12
DESIGNS_FOR_A_REPORT = 23

SETTINGS = {
    "method.thermal.model": THERMAL_MODELS,
    "method.vibration.exponent": [3, 8, None],
    "method.vibration.flight_level": ["qualification", "predicted"],
    "method.shock.derating": [1, 0.25],
    "method.natural_frequency": [250, [100, 400], {"low": 150, "high": 300}, None],
    "method.q": [5, 25],
    "method.decibels": ["exact"],
    "method.aging": [None, {"activation_energy": 0.6}],
}


def random_cases(inputs: Path) -> list[Case]:
    """Write every made-up design under `inputs`, and return the cases for them and for their fleets.

    Each design has its own seed, so a change to one leaves the others as they were.
    """
    cases = []
    fleets = []
    for number in range(ORDINARY_DESIGNS + CORNER_DESIGNS):
        fleet = f"random/fleet-{number // DESIGNS_IN_A_FLEET:02}"
        if fleet not in fleets:
            fleets.append(fleet)
        corner = None
        if number >= ORDINARY_DESIGNS:
            corner = CORNERS[number % len(CORNERS)]
        label = corner.__name__.replace("_", "-") if corner else "ordinary"
        folder = f"{fleet}/{number:03}-{label}"
        (inputs / folder).mkdir(parents=True)
        design = Design(Random(number), inputs / folder)
        if corner:
            corner(design)
        design.write()
        cases += design_cases(design, folder, number)

    for number, fleet in enumerate(fleets):
        gate = ("--min-flights", "3") if number % 3 == 0 else ()
        formats = ("json", EVERY_FORMAT[1 + number // 3 % 3])
        cases.append(Case(f"{fleet}/fleet", ("fleet", fleet, *gate), formats))
    # This many files are read by several processes.
    cases.append(Case("random/five-fleets/fleet", ("fleet", *fleets[-5:]), ("json",)))
    return cases


def design_cases(design: Design, folder: str, number: int) -> list[Case]:
    """Return the cases of one design. All get the main commands, and a share of them get the others."""
    random = Random(f"questions {number}")
    unit, qualification = f"{folder}/unit.yaml", f"{folder}/qual.yaml"
    cases = []

    def ask(label: str, *arguments: str, also: tuple[str, ...] = ()) -> None:
        formats = ["json", *also]
        if random.random() < 0.5:
            formats.append(random.choice(["csv", "csv", "table", "markdown"]))
        cases.append(Case(f"random/{design.folder.name}/{label}", arguments, tuple(formats)))

    def call(label: str, **keywords: object) -> None:
        cases.append(
            Case(f"random/{design.folder.name}/{label}", ("api", unit), ("python",), keywords=keywords)
        )

    ask("remaining", "remaining", unit, *random.choice([(), (), ("--forecast",)]))
    ask("compare", "compare", qualification, unit)
    flights = str(random.choice([1, 5, 20, 150]))
    if "plan" in design.unit or "plan" in design.qualification:
        ask("plan", "plan", unit, "--flights", flights, also=random.choice([(), ("yaml",)]))
    call("api")
    if random.random() < 0.5:
        ask("audit", "audit", unit, "--standard", random.choice(STANDARDS))
    if random.random() < 0.25:
        ask("validate", "validate", unit, qualification)
    if random.random() < 0.15:
        ask("sensitivity", "sensitivity", unit)
    if random.random() < 0.35:
        key = random.choice(list(SETTINGS))
        value = random.choice(SETTINGS[key])
        min_flights = random.choice([0, 2, 25])
        retest = f"{folder}/retest.txt"
        what_if = ("--set", f"{key}={json.dumps(value)}", "--add", retest)
        command = random.choice(
            [
                ("remaining", unit, "--min-flights", str(min_flights)),
                ("compare", qualification, unit, "--min-flights", str(min_flights)),
                ("plan", unit, "--flights", flights),
            ]
        )
        ask(f"{command[0]}-what-if", *command, *what_if)
        call(
            "api-what-if",
            qualification=qualification,
            settings={key: value},
            add=[retest],
            min_flights=min_flights,
        )
    for name, kind in design.exposures.files:
        if random.random() < 0.15:
            ask(f"reduce-{name}", "reduce", f"{folder}/{name}", "--as", kind)
    if number % DESIGNS_FOR_A_REPORT == 0:
        report = ("report", unit, "-o", "written/report.html")
        cases.append(Case(f"random/{design.folder.name}/report", report, ("json",)))
    return cases

"""The cases that are not random: the released samples, the stored pedigrees, and every help and schema."""

import re
import shlex
import shutil
from pathlib import Path

from tests.compat.case import EVERY_FORMAT, Case
from tests.compat.release import REPOSITORY

HERE = Path(__file__).parent
STANDARDS = ("jpl", "mil-std-1540b", "mil-std-1540c", "smc-s-016")
COMMANDS = """
    remaining compare fleet report plan sensitivity audit tvt-cycles calc init validate import reduce schema
"""
CALCULATIONS = """
    qual-cycles thermal-cycles arrhenius time-compression acceptance-tests shock-flights assurance
    screening psd
"""


def fixed_cases(release: Path, inputs: Path) -> list[Case]:
    """Copy the samples, the stored pedigrees and a few made-up files to `inputs`, and return their cases."""
    shutil.copytree(release / "sample_pedigrees", inputs / "samples")
    shutil.copytree(release / "lifecalc/pedigree/templates", inputs / "starter")
    shutil.copytree(REPOSITORY / "tests/pedigree/format_1", inputs / "stored")
    shutil.copytree(HERE / "made_up_files", inputs / "made-up")
    cases = interface_cases(release) + listed_cases() + published_cases(release) + file_cases()
    for folder in ("samples", "starter", "stored"):
        for path in sorted((inputs / folder).rglob("*.yaml")):
            cases += pedigree_cases(path, inputs)
    return cases


def interface_cases(release: Path) -> list[Case]:
    """Return the cases that show the commands, the flags, the schemas and the names of the Python API."""
    cases = [
        Case("help/lifecalc", (), ("help",)),
        Case("help/version", ("--version",), ("plain",)),
        Case("api/names", ("api",), ("python",)),
        Case("schema/default", ("schema",), ("json",)),
    ]
    for command in COMMANDS.split():
        cases.append(Case(f"help/{command}", (command,), ("help",)))
    for calculation in CALCULATIONS.split():
        cases.append(Case(f"help/calc/{calculation}", ("calc", calculation), ("help",)))
    for path in sorted((release / "schemas").glob("*.schema.json")):
        name = path.name.removesuffix(".schema.json")
        cases.append(Case(f"schema/{name}", ("schema", name)))
    return cases


def listed_cases() -> list[Case]:
    """Return a case for each line of command_lines.txt."""
    cases = []
    for line in (HERE / "command_lines.txt").read_text(encoding="utf-8").splitlines():
        words = shlex.split(line, comments=True)
        if words:
            name, *arguments = words
            command = "/".join(arguments[:2]) if arguments[0] == "calc" else arguments[0]
            cases.append(Case(f"flags/{command}/{name}", tuple(arguments)))
    return cases


def published_cases(release: Path) -> list[Case]:
    """Return a case for each command that the release's page of published values gives."""
    page = (release / "docs/published-values.md").read_text(encoding="utf-8")
    cases = []
    for number, line in enumerate(dict.fromkeys(re.findall(r"\| `lifecalc ([^`]+)`", page))):
        arguments = []
        for word in shlex.split(line):
            arguments.append(f"samples/{word}" if word.endswith((".yaml", ".csv")) else word)
        cases.append(Case(f"published/{number:02}/{arguments[0]}", tuple(arguments)))
    return cases


def file_cases() -> list[Case]:
    """Return the cases that write a page, a plot or a pedigree, or that read standard input."""
    page = "--output written/report.html"
    what_if = "--min-flights 9 --set method.q=20 --add made-up/added.yaml"
    unit = "--qualification qual.yaml --name Box --serial 0042 --part-number FC-100"
    lines = [
        ("report/every-format", f"report samples/jpl_protoflight.yaml {page}", EVERY_FORMAT),
        ("report/fleet", f"report samples/avionics {page}", ("json",)),
        ("report/what-if", f"report samples/avionics/sn-0042.yaml {page} {what_if}", ("json",)),
        ("report/stored", f"report stored/unit.yaml {page}", ("json",)),
        ("tvt-cycles/plot", "tvt-cycles samples/failures.csv --plot written/plot.png", ("json",)),
        (
            "reduce/plot",
            "reduce samples/avionics/logs/drop.csv --as shock --plot written/plot.pdf",
            ("json",),
        ),
        ("import/unit", f"import made-up/unit_table.csv {unit}", ("yaml",)),
        ("import/qualification", "import made-up/qualification_table.csv --model omalley", ("yaml",)),
        ("import/sheet", "import made-up/workbook.xlsx --sheet Events", ("yaml",)),
        ("import/not-events", "import made-up/chamber.csv", ("yaml",)),
    ]
    cases = [Case(f"flags/{name}", tuple(line.split()), formats) for name, line, formats in lines]
    cases.append(Case("stdin/compare", ("compare", "samples/qual.yaml", "-"), stdin="samples/flight.yaml"))
    cases.append(
        Case("stdin/reduce", ("reduce", "-", "--as", "shock"), stdin="samples/avionics/logs/drop.csv")
    )
    cases.append(Case("stdin/import", ("import", "-"), ("yaml",), stdin="made-up/unit_table.csv"))
    return cases


def pedigree_cases(path: Path, inputs: Path) -> list[Case]:
    """Return a case of each command that takes a pedigree, or only `validate` for a qualification file."""
    file = path.relative_to(inputs).as_posix()
    name = file.removesuffix(".yaml")
    cases = [Case(f"{name}/validate", ("validate", file)), Case(f"{name}/api", ("api", file), ("python",))]
    if path.name == "qual.yaml":
        return cases
    cases.append(Case(f"{name}/remaining", ("remaining", file)))
    cases.append(Case(f"{name}/remaining-forecast", ("remaining", file, "--forecast")))
    cases.append(Case(f"{name}/plan", ("plan", file, "--flights", "20"), (*EVERY_FORMAT, "yaml")))
    cases.append(Case(f"{name}/sensitivity", ("sensitivity", file)))
    for standard in STANDARDS:
        cases.append(Case(f"{name}/audit-{standard}", ("audit", file, "--standard", standard)))
    qualification = path.with_name("qual.yaml")
    if qualification.exists():
        cases.append(Case(f"{name}/compare", ("compare", qualification.relative_to(inputs).as_posix(), file)))
    return cases

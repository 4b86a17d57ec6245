"""Imports run one way, and no mechanism is named outside its own room."""

import ast
from pathlib import Path

import pytest

from lifecalc.mechanisms.registry import MECHANISMS

PACKAGE = Path(__file__).parent.parent / "lifecalc"
ORDER = [
    "version",
    "cached",
    "names",
    "findings",
    "catalogue",
    "approvals",
    "units",
    "files",
    "cache",
    "schema_files",
    "events",
    "physics",
    "rounding",
    "readers",
]
ORDER += ["records", "mechanisms", "pedigree", "ledger", "analyses", "screening", "calc", "importing"]
ORDER += ["output", "cli"]
PEDIGREES = {"events", "mechanisms", "pedigree", "ledger", "analyses"}
KNOWS_NOTHING_OF = {
    "physics": {"files", "schema_files", "events"},
    "readers": {"events"},
    "records": {"events"},
    "screening": PEDIGREES,
    "calc": PEDIGREES,
}
NAMES = {mechanism.name for mechanism in MECHANISMS}
# A standard's rules are about particular tests, and `reduce` shows particular kinds of record.
MAY_NAME_A_MECHANISM = ("analyses/audit/", "output/views/reduce.py")


def parts_imported(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
        if isinstance(node, ast.Import | ast.ImportFrom):
            names = (
                f"{getattr(node, 'module', '')}.{alias.name}".strip(".").split(".") for alias in node.names
            )
            yield from (name[1] if len(name) > 1 else "cli" for name in names if name[0] == "lifecalc")


@pytest.mark.parametrize(
    "part",
    sorted(
        path.stem for path in PACKAGE.iterdir() if path.name[0] not in "_." and path.suffix in ("", ".py")
    ),
)
def test_imports_run_one_way(part):
    allowed = set(ORDER[: ORDER.index(part) + 1]) - KNOWS_NOTHING_OF.get(part, set())
    files = [*PACKAGE.glob(f"{part}.py"), *PACKAGE.glob(f"{part}/**/*.py")]
    assert {
        (path.name, name) for path in files for name in parts_imported(path) if name not in allowed
    } == set()


def mechanisms_named(path):
    """Those that the file imports, or holds as a key such as "thermal" or "thermal.model"."""
    words = set()
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("lifecalc.mechanisms"):
            words |= {*node.module.split("."), *(alias.name for alias in node.names)}
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            words.add(node.value.partition(".")[0])
    return words & NAMES


@pytest.mark.parametrize("part", ["pedigree", "ledger", "analyses", "output"])
def test_no_mechanism_is_named_outside_its_room(part):
    for path in PACKAGE.glob(f"{part}/**/*.py"):
        if not path.relative_to(PACKAGE).as_posix().startswith(MAY_NAME_A_MECHANISM):
            assert mechanisms_named(path) == set(), path


def test_no_mechanism_names_another():
    for path in PACKAGE.glob("mechanisms/**/*.py"):
        room = path.relative_to(PACKAGE / "mechanisms").parts[0].removesuffix(".py")
        if room != "registry":
            assert mechanisms_named(path) <= {room}, path

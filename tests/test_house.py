"""Imports run one way: a part imports only from those before it."""

import ast
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parent.parent / "lifecalc"
ORDER = ["version", "findings", "units", "rounding", "files", "schema_files", "physics", "readers", "records"]
ORDER += ["pedigree", "life", "screening", "calc", "importing", "output", "cli"]
KNOWS_NOTHING_OF = {"physics": {"files", "schema_files"}}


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

"""The catalogue holds every code that the source can give, once, and no other."""

import ast
import re
from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple

import pytest

from lifecalc.catalogue import CATALOGUE
from lifecalc.catalogue.of_a_unit import OF_A_UNIT
from lifecalc.catalogue.of_other_commands import OF_OTHER_COMMANDS
from lifecalc.catalogue.refusals import REFUSALS

PACKAGE = Path(__file__).parent.parent / "lifecalc"
GRAVEST_FIRST = ("error", "warning", "note")


class Maker(NamedTuple):
    """A function that makes a finding of the code which is its argument at `position`."""

    position: int
    severities: frozenset[str]


class Use(NamedTuple):
    """One place that gives a code. The code is None where the source does not show it."""

    code: str | None
    severity: str
    maker: str
    where: str


def calls_in(node, scopes=()):
    """Each call, with the module and the functions that enclose it, the innermost first."""
    if isinstance(node, ast.Module | ast.FunctionDef):
        scopes = (node, *scopes)
    if isinstance(node, ast.Call):
        yield node, scopes
    for child in ast.iter_child_nodes(node):
        yield from calls_in(child, scopes)


def parameters(scope):
    if isinstance(scope, ast.Module):
        return []
    return [each.arg for each in (*scope.args.args, *scope.args.kwonlyargs) if each.arg != "self"]


def assigned(name, scope):
    for node in ast.walk(scope) if isinstance(scope, ast.FunctionDef) else scope.body:
        if isinstance(node, ast.Assign | ast.AnnAssign) and node.value:
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            if any(isinstance(target, ast.Name) and target.id == name for target in targets):
                yield node.value


def alternatives(node, scopes, followed=()):
    """What an expression can stand for, through conditionals and assignments."""
    if isinstance(node, ast.IfExp):
        return alternatives(node.body, scopes, followed) + alternatives(node.orelse, scopes, followed)
    if isinstance(node, ast.Name) and node.id not in followed:
        for scope in scopes:
            if node.id in parameters(scope):
                break
            if values := list(assigned(node.id, scope)):
                return [
                    each for value in values for each in alternatives(value, scopes, (*followed, node.id))
                ]
    return [node]


def is_namesake(callee, module):
    """Whether this is a module's own method, which takes no code and only shares a maker's name."""
    return ast.unparse(callee).startswith("self.") and any(
        isinstance(node, ast.FunctionDef) and node.name == callee.attr and "code" not in parameters(node)
        for node in ast.walk(module)
    )


def codes_given(call, scopes, makers):
    """The name of each maker that a call can reach, with each expression that it can pass as the code."""
    keywords = [keyword.value for keyword in call.keywords if keyword.arg == "code"]
    for callee in alternatives(call.func, scopes):
        name = getattr(callee, "id", None) or getattr(callee, "attr", None)
        if name in makers and not is_namesake(callee, scopes[-1]):
            argument = [*keywords, *call.args[makers[name].position :], call][0]
            yield from ((name, code) for code in alternatives(argument, scopes))


def find_uses(sources):
    """Every use of a code. A function that passes its `code` on to a maker is a maker too."""
    calls = [(path, *each) for path, text in sources.items() for each in calls_in(ast.parse(text))]
    makers = {severity: Maker(0, frozenset([severity])) for severity in GRAVEST_FIRST}
    while True:
        known, uses = dict(makers), []
        for path, call, scopes in calls:
            for name, code in codes_given(call, scopes, known):
                severities = known[name].severities
                if ast.unparse(code) == "code" and "code" in parameters(scopes[0]):
                    wrapper = scopes[0]
                    if wrapper.name in makers:
                        severities |= makers[wrapper.name].severities
                    makers[wrapper.name] = Maker(parameters(wrapper).index("code"), severities)
                elif not (isinstance(code, ast.Attribute) and code.attr == "code"):  # a finding told again
                    text = code.value if isinstance(code, ast.Constant) else None
                    uses += (Use(text, each, name, f"{path}:{call.lineno}") for each in severities)
        if makers == known:
            return uses


@pytest.fixture(scope="module")
def sources():
    return {
        path.relative_to(PACKAGE).as_posix(): path.read_text(encoding="utf-8")
        for path in sorted(PACKAGE.rglob("*.py"))
    }


@pytest.fixture(scope="module")
def uses(sources):
    return find_uses({path: text for path, text in sources.items() if not path.startswith("catalogue/")})


def test_codes_are_found_through_conditionals_and_wrappers():
    source = """
LATE = "constant"

def outer(cell, code):
    return inner(code)

def inner(code):
    return warning(code, "")

def check(bad, finding):
    code = "one" if bad else "other"
    error(code, "")
    tell = warning if bad else note
    tell("either", "")
    outer("cell", "wrapped")
    note(code=LATE, message="")
    note(finding.code, "")
    error(f"bad-{bad}", "")
"""
    assert {(use.code, use.severity) for use in find_uses({"made_up.py": source})} == {
        ("one", "error"),
        ("other", "error"),
        ("either", "warning"),
        ("either", "note"),
        ("wrapped", "warning"),
        ("constant", "note"),
        (None, "error"),
    }


def test_the_source_shows_every_code_that_it_gives(sources, uses):
    assert [use.where for use in uses if use.code is None] == []
    assert [path for path, text in sources.items() if re.search(r"\bFinding\(", text)] == ["findings.py"]


def test_every_code_in_the_source_is_in_the_catalogue(uses):
    assert {use.code: use.where for use in uses if use.code and use.code not in CATALOGUE} == {}


def test_every_code_in_the_catalogue_is_in_the_source(uses):
    assert CATALOGUE.keys() - {use.code for use in uses} == set()


def test_a_severity_is_the_gravest_that_the_code_is_given(uses):
    given = defaultdict(set)
    for use in uses:
        # A refusal ends the command, so it is not part of an assessment.
        if use.code in CATALOGUE and not (use.code in OF_A_UNIT and use.maker == "refusal"):
            given[use.code].add(use.severity)
    gravest = {code: min(severities, key=GRAVEST_FIRST.index) for code, severities in given.items()}
    assert gravest == {use.code: CATALOGUE[use.code].severity for use in uses if use.code in CATALOGUE}


def test_no_code_is_in_two_modules():
    counts = Counter([*OF_A_UNIT, *REFUSALS, *OF_OTHER_COMMANDS])
    assert [code for code, count in counts.items() if count > 1] == []
    assert counts.keys() == CATALOGUE.keys()


def test_no_code_is_written_twice_in_one_module(sources):
    for path in (path for path in sources if path.startswith("catalogue/")):
        tables = [node for node in ast.walk(ast.parse(sources[path])) if isinstance(node, ast.Dict)]
        counts = Counter(key.value for each in tables for key in each.keys if isinstance(key, ast.Constant))
        assert [code for code, count in counts.items() if count > 1] == [], path


def test_every_meaning_is_a_sentence():
    # It starts with a capital or with a key such as each_flight, and has four words or more and a full stop.
    sentence = re.compile(r"([A-Z]|[a-z]+_)\S*( \S+){3,}\.")
    assert [code for code, kind in CATALOGUE.items() if not sentence.fullmatch(kind.meaning)] == []


def test_the_manuals_list_of_holds_is_the_catalogues():
    page = (Path(__file__).parent.parent / "docs" / "holds.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `([a-z-]+)` \| (.*?) \| (.*?) \| .* \|$", page, re.MULTILINE)
    holding = [
        (code, kind.holds.value, kind.meaning) for code, kind in CATALOGUE.items() if kind.holds != "never"
    ]
    assert sorted(rows) == sorted(holding)

"""What a page is made of, and how that becomes HTML."""

import os
import re
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any, NamedTuple

import jinja2
from markupsafe import Markup, escape

from lifecalc.files import InputFile
from lifecalc.findings import Finding, Location
from lifecalc.output.document import Bar, Block, Cell, Column, Table, labeled
from lifecalc.output.text import visible


class Chart(NamedTuple):
    """A picture in the page."""

    svg: Markup
    caption: str


class Facts(NamedTuple):
    """A line of values, each under its name."""

    values: Sequence[tuple[str, str]]


class RowMark(NamedTuple):
    """The answer of a row's unit, and the id of that unit's pages if the report has them."""

    answer: str
    anchor: str | None = None


class UnitTable(NamedTuple):
    """A table with a unit in each row. The cell in the column `linked` leads to that unit's pages."""

    table: Table
    marks: Sequence[RowMark]
    linked: int


class Group(NamedTuple):
    """Rows of a table under their own heading: a row whose first cell spans three columns."""

    heading: Sequence[Cell]
    rows: Sequence[Sequence[Cell]]


class GroupedTable(NamedTuple):
    """One set of columns over several groups of rows."""

    columns: Sequence[Column]
    groups: Sequence[Group]

    @property
    def table(self) -> Table:
        """All its rows, as one plain table."""
        return Table(self.columns, [row for group in self.groups for row in (group.heading, *group.rows)])


class Stint(NamedTuple):
    """A bar on a line of flights, in fractions of it: flown from `start` to `now`, and life to `end`."""

    start: float
    now: float
    end: float
    runs_out: bool


Part = Block | Chart | Facts | UnitTable | GroupedTable


class Section(NamedTuple):
    """Parts under a heading, which may be empty."""

    heading: str
    parts: Sequence[Part]


def table(titles: Sequence[str], rows: Iterable[Sequence[Any]], title: str = "") -> Table:
    """A table whose columns need only their titles."""
    return Table([Column(text) for text in titles], list(rows), title)


def findings_table(findings: Sequence[Finding], holds: Sequence[Finding]) -> Table:
    """A row for each finding."""
    rows = ((label, str(finding.where), finding.message) for label, finding in labeled(findings, holds))
    return table(("Severity", "Where", "Finding"), rows)


def lines_of(places: Iterable[Location]) -> str:
    """Each file once, with all its lines.

    >>> lines_of([Location("a.yaml", 7, 3), Location("b.yaml", 2), Location("a.yaml", 4), Location("--set")])
    'a.yaml:4, 7; b.yaml:2; --set'
    """
    by_file: dict[str, set[int]] = {}
    for file, line, _ in places:
        by_file.setdefault(file or "", set()).update([line] if line else [])
    return "; ".join(
        ":".join(filter(None, [file, ", ".join(map(str, sorted(lines)))])) for file, lines in by_file.items()
    )


def as_html(sections: Iterable[Section], inputs: Iterable[InputFile]) -> Markup:
    """The sections, with the paths of `inputs` written alike on every system."""
    html = render("sections.html", sections=sections).strip()
    return Markup(with_slashes(html, [file.path for file in inputs], os.sep))


def with_slashes(html: str, paths: Iterable[str], separator: str) -> str:
    r"""`html` with a slash for each `separator` in these paths, wherever they stand. Other text stays.

    >>> paths = [r"units\a.yaml", r"..\b.yaml"]
    >>> print(with_slashes(r"units\a.yaml:3: 'x\y' is also in ..\b.yaml", paths, "\\"))
    units/a.yaml:3: 'x\y' is also in ../b.yaml
    """
    written = {re.escape(escape(path)) for path in paths if separator in path}
    if separator == "/" or not written:
        return html
    pattern = "|".join(sorted(written, key=len, reverse=True))
    return re.sub(pattern, lambda path: path[0].replace(separator, "/"), html)


def render(template: str, **values: object) -> str:
    """One of the templates beside this file, filled in."""
    return _templates().get_template(template).render(**values)


def _css_text(text: str) -> Markup:
    """A user's text for a string in a style sheet, which nothing in it can end."""
    return Markup(re.sub(r"[^A-Za-z0-9 :(),.-]", lambda sign: f"\\{ord(sign[0]):06x} ", visible(text)))


@cache
def _templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(os.path.dirname(__file__)),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: visible(value) if type(value) is str else value,
    )
    environment.filters["css_text"] = _css_text
    for kind in (Bar, Chart, Facts, GroupedTable, Stint, Table, UnitTable):
        environment.tests[kind.__name__.lower()] = lambda value, kind=kind: isinstance(value, kind)
    return environment

"""The form that every result takes, so that one renderer for each format serves all commands."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Literal, NamedTuple

from lifecalc.findings import Finding
from lifecalc.rounding import number


class Bar(NamedTuple):
    """A cell drawn as a bar, filled from `start` to `end`, both fractions of its width."""

    end: float
    start: float = 0.0
    width: int = 10

    def draw(self, full: str = "█", empty: str = "░") -> str:
        """
        >>> Bar(0.31).draw("#", "."), Bar(0.001).draw("#", "."), Bar(7, start=0.5).draw("#", ".")
        ('###.......', '#.........', '.....#####')
        """
        first = min(round(max(self.start, 0) * self.width), self.width - 1)
        last = round(min(max(self.end, 0), 1) * self.width)
        last = max(last, first + 1) if self.end > self.start else first
        return empty * first + full * (last - first) + empty * (self.width - last)


Cell = str | int | float | bool | Bar | None


class Column(NamedTuple):
    """`title` heads it for people, `key` in CSV. `style` rounds its numbers for people; CSV is unrounded."""

    title: str
    key: str = ""
    style: Callable[[float], str] = number

    def show(self, cell: Cell) -> str:
        if cell is None:
            return "-"
        if isinstance(cell, bool):
            return "yes" if cell else "no"
        if isinstance(cell, Bar):
            return cell.draw()
        return cell if isinstance(cell, str) else self.style(cell)


class Table(NamedTuple):
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    title: str = ""

    def numeric(self) -> list[bool]:
        """For each column, whether it holds numbers, which are set to the right and never wrapped."""
        return [
            any(type(row[i]) is not bool and isinstance(row[i], int | float) for row in self.rows)
            for i in range(len(self.columns))
        ]


class Paragraph(NamedTuple):
    """Running text. Any tone but `plain` is for an answer; `tight` drops the blank line above."""

    text: str
    tone: Literal["plain", "good", "held", "bad", "strong"] = "plain"
    tight: bool = False


Block = Paragraph | Table


class Document(NamedTuple):
    """One result: `data` for JSON, `sheet` for CSV, `blocks` for people, and `findings` for all.

    `holds` are those of the findings that hold a unit, which people see as such.
    """

    data: Mapping[str, object]
    blocks: Sequence[Block]
    sheet: Table
    findings: Sequence[Finding] = ()
    holds: Collection[Finding] = ()

    def labeled_findings(self) -> list[tuple[str, Finding]]:
        """Each finding with its label for people."""
        return labeled(self.findings, self.holds)


def labeled(findings: Iterable[Finding], holds: Iterable[Finding]) -> list[tuple[str, Finding]]:
    """Each finding with its label for people: "hold" for one of `holds`, and else its severity."""
    held = set(holds)
    return [("hold" if finding in held else finding.severity, finding) for finding in findings]


def as_one_block(lines: Iterable[str]) -> list[Paragraph]:
    """Lines that stand together, with a blank line above the first alone."""
    return [Paragraph(line, tight=index > 0) for index, line in enumerate(lines)]

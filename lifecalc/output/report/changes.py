"""What a report says has changed since a saved result."""

from collections.abc import Sequence

from lifecalc.analyses.diff.comparison import Comparison
from lifecalc.analyses.diff.unit import UnitChange
from lifecalc.findings import as_sentence
from lifecalc.output.document import Block, Paragraph
from lifecalc.output.report.parts import Section
from lifecalc.output.views.diff import diff_blocks, diff_headline, unit_sentences


def all_changes(comparison: Comparison | None) -> list[Section]:
    """The whole comparison, as `diff` gives it."""
    if comparison is None:
        return []
    return [Section(_heading(comparison), [*diff_blocks(comparison), *_limits(comparison)])]


def own_changes(comparison: Comparison | None, change: UnitChange | None) -> list[Section]:
    """One unit's part of a comparison. With no `change`, the saved result could not have held it."""
    if comparison is None:
        return []
    blocks: Sequence[Block] = [Paragraph("The saved result is not of this unit.")]
    if change:
        blocks = [Paragraph(" ".join(unit_sentences(change)), "bad" if change.gained else "plain")]
    return [Section(_heading(comparison), [*blocks, *_limits(comparison)])]


def lone_changes(comparison: Comparison | None) -> list[Section]:
    """The same for a report on one unit. Where the saved unit is another, that one is gone."""
    if comparison is None or len(comparison.units) == 1:
        return own_changes(comparison, comparison.units[0] if comparison else None)
    return [Section(_heading(comparison), [diff_headline(comparison), *_limits(comparison)])]


def _heading(comparison: Comparison) -> str:
    return f"What has changed since {comparison.saved_file}"


def _limits(comparison: Comparison) -> list[Paragraph]:
    """The warnings about the saved result itself."""
    own = (each for each in comparison.findings if each.where.file == comparison.saved_file)
    return [Paragraph(as_sentence(each.message)) for each in own if each.severity == "warning"]

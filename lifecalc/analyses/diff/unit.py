"""What has changed of one unit."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from lifecalc.analyses.diff import causes
from lifecalc.analyses.diff.gains import gains, has_more_flights
from lifecalc.analyses.diff.history import HistoryChange, history_change, is_reordered, new_events
from lifecalc.analyses.diff.standing import answer_changes, lifted, losses
from lifecalc.analyses.diff.state import UnitState
from lifecalc.findings import counted
from lifecalc.pedigree.identity import Unit

_NO_RECORD = (
    "The saved result is from an earlier lifecalc and lists no events, so the cause cannot be named. "
    "It may be a change in the files, or a correction in lifecalc itself."
)
_CLEARED = "A hold or an error went away through an edit, and not only by a new event or an approval."
_NO_CAUSE = "No event, setting, test or plan differs, so a log or lifecalc's own method has changed."


class UnitChange(NamedTuple):
    """One unit, then and now. A new unit has no `before`, and one that is gone no `after`.

    `gains` say how its life went up and `causes` why; both are empty unless it did. `news` is all else that
    changed, but for the life and flights that it has spent, which are its `losses`.
    """

    change: Literal["new", "gone", "changed", "same"]
    before: UnitState | None
    after: UnitState | None
    gains: tuple[str, ...] = ()
    causes: tuple[str, ...] = ()
    news: tuple[str, ...] = ()
    losses: tuple[str, ...] = ()

    @property
    def unit(self) -> Unit:
        """The unit as it is named now, or else as it was."""
        state = self.after or self.before
        assert state is not None
        return state.unit

    @property
    def gained(self) -> bool:
        """Whether it has more life than its new events would leave it, or has gained by an edit."""
        return bool(self.gains or self.causes)

    @property
    def reasons(self) -> tuple[str, ...]:
        """Every sentence, with a gain and its cause first."""
        return (*self.gains, *self.causes, *self.news, *self.losses)


def unit_change(before: UnitState, after: UnitState) -> UnitChange:
    """Compare two states of one unit."""
    history = HistoryChange([], [], [])
    edits: list[causes.Cause] = []
    if before.record and after.record:
        history = history_change(before.record.events, after.record.events)
        edits += causes.of_the_history(history, before.record, after.record)
    edits += causes.of_the_method(before, after)
    rest = list(causes.of_the_rest(before, after))
    if _is_cleared_by_an_edit(before, after, history):
        rest.append(causes.Cause(_CLEARED, is_a_gain=True))
    risen = tuple(gains(before, after, history.new, edited=bool(edits)))
    fallen = tuple(losses(before, after))

    blamed: list[causes.Cause] = []
    why: list[str] = []
    if risen or any(cause.is_a_gain for cause in edits + rest):
        blamed = edits + rest
        if edits and not has_more_flights(before, after):  # so no move, plan or waiver lies behind it
            blamed = edits + [cause for cause in rest if cause.is_a_gain]
        why = [cause.sentence for cause in sorted(blamed, key=lambda cause: not cause.is_a_gain)]
        why += _other_causes(before, after, history, named=bool(blamed))

    news = list(_what_happened(before, after, history))
    news += (cause.sentence for cause in edits + rest if cause not in blamed)
    if fallen and not news and not why and before.record is None:
        news.append(_NO_RECORD)
    if why or news or fallen:
        return UnitChange("changed", before, after, risen, tuple(why), tuple(news), fallen)
    return UnitChange("same", before, after)


def _is_cleared_by_an_edit(before: UnitState, after: UnitState, history: HistoryChange) -> bool:
    """Whether what stopped the unit is gone, where its past was rewritten or nothing new accounts for it."""
    old, new = before.record, after.record
    if not (old and new and lifted(before, after)):
        return False
    tests = history_change(old.qualification, new.qualification)
    if (
        history.removed
        or history.altered
        or tests.removed
        or tests.altered
        or is_reordered(old.events, new.events)
    ):
        return True
    approved = set(after.dispositions) - set(before.dispositions) or set(new.waivers) - set(old.waivers)
    is_asked_less = (new.min_flights or 0) < (old.min_flights or 0)
    return not (history.new or tests.new or approved or is_asked_less or before.place != after.place)


def _what_happened(before: UnitState, after: UnitState, history: HistoryChange) -> Iterator[str]:
    yield from new_events(history.new)
    if before.record is None and after.flights_flown > before.flights_flown:
        yield f"It has flown {counted(after.flights_flown - before.flights_flown, 'more time')}."
    yield from answer_changes(before, after)
    if before.unit != after.unit:
        yield f"The saved result calls it {', '.join(filter(None, before.unit))}."


def _other_causes(before: UnitState, after: UnitState, history: HistoryChange, *, named: bool) -> list[str]:
    """What else may lie behind a gain, where nothing in the files is `named` as its cause."""
    if before.as_of and after.as_of and after.as_of < before.as_of:
        return [f"The date of the assessment (--as-of) went back from {before.as_of} to {after.as_of}."]
    if named:
        return []
    if before.record is None:
        return [_NO_RECORD]
    if history.new:
        return ["Nothing but the new events differs, so they have changed how its life is counted."]
    return [_NO_CAUSE]

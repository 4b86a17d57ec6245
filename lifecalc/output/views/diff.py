"""`diff`: what has changed since a saved result, with life that went up first."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from lifecalc.analyses.diff.comparison import Comparison
from lifecalc.analyses.diff.state import UnitState, VehicleState
from lifecalc.analyses.diff.unit import UnitChange
from lifecalc.analyses.diff.vehicles import VehicleChange
from lifecalc.findings import counted, listed
from lifecalc.output.document import Block, Cell, Column, Document, Paragraph, Table
from lifecalc.output.views.wording import unit_title
from lifecalc.rounding import number, percent

_MOST_NAMED = 3  # units, where a sentence is true of all
_FACTS = (
    "answer",
    "flights_flown",
    "flights_left",
    "limited_by",
    "remaining_fraction",
    "vehicle",
    "position",
)


def diff_document(comparison: Comparison) -> Document:
    """The comparison in every format."""
    data = {
        "since": comparison.saved_file,
        "units": [_change_data(change) for change in comparison.units],
        "vehicles": [_vehicle_change_data(change) for change in comparison.vehicles],
        "broken_files": comparison.broken_files,
    }
    return Document(data, diff_blocks(comparison), _sheet(comparison.units), comparison.findings)


def diff_blocks(comparison: Comparison) -> list[Block]:
    """All that people are shown, but for the findings. The first block is the answer."""
    units = comparison.units
    names = _short_names(units)
    gained, gone, others, rows = [], [], [], []
    for name, change in zip(names, units, strict=True):
        if change.change == "same":
            continue
        rows.append((name, "GAINED" if change.gained else change.change, *_steps(change)))
        if change.gained:
            gained.append((name, change.causes + change.gains))
        if change.change == "gone":
            gone.append((name, change.news))
        elif len(units) == 1 or not change.news:
            others.append((name, change.news + change.losses))
        else:
            others.append((name, change.news))
    others[:0] = [(f"Vehicle {each.after.title}", each.reasons) for each in comparison.vehicles]
    titles = ("Unit", "Change", "Flown", "Flights left", "Least life left", "Answer")
    tables = [
        _told("What it gained, and why", gained, names),
        _told("Units that are gone", gone, names),
        Table([Column(title) for title in titles], rows),
        _told("What else changed" if gained or gone else "What changed", others, names),
    ]
    return [diff_headline(comparison), *(table for table in tables if table.rows)]


def unit_sentences(change: UnitChange) -> list[str]:
    """What has changed of one unit, in a few sentences. Life that went up comes first, with its cause."""
    if change.change == "same":
        return ["Nothing has changed."]
    sentences = list(change.reasons)
    if change.gained:
        sentences.insert(0, f"It has gained {_what_is_gained(change)}.")
    if change.before and change.after:
        was, now = change.before.flights_left, change.after.flights_left
        if was is not None and now is not None and now < was:
            sentences.append(f"Whole flights left went from {was:,} to {now:,}.")
    return sentences


def diff_headline(comparison: Comparison) -> Paragraph:
    """Whether any unit has gained life or is gone, and how many have changed."""
    units = comparison.units
    counts: Counter[str] = Counter(change.change for change in units)
    alarms = diff_alarms(comparison)
    since = f"Since {comparison.saved_file},"
    if not comparison.sound:
        sentences = ["INCOMPLETE: The files have faults, so mend them and compare again."]
        if alarms:
            sentences.append(f"As they stand, {listed(alarms)}.")
    elif alarms:
        sentences = [f"CHECK: {since} {listed(alarms)}."]
    elif not units:
        sentences = [f"No unit here could be compared with {comparison.saved_file}."]
    elif counts["same"] == len(units) and not any(each.reasons for each in comparison.vehicles):
        sentences = [f"{since} nothing has changed in {_subject(units)}."]
    elif len(units) == 1 and counts["changed"]:
        sentences = [f"{since} {_subject(units)} has changed, and has gained no life."]
    else:
        sentences = [f"{since} no unit has gained life and none is gone."]
    if len(units) > 1 and len(units) not in (counts["same"], counts["gone"]):
        sentences.append(_tally(counts))
    text = " ".join([*sentences, *_grounded(units)])
    return Paragraph(text, "bad" if alarms or not comparison.sound else "strong")


def diff_alarms(comparison: Comparison) -> list[str]:
    """A clause for each thing that a board must check."""
    by_gain: dict[str, list[UnitChange]] = defaultdict(list)
    for change in comparison.units:
        if change.gained:
            by_gain[_what_is_gained(change)].append(change)
    alarms = [
        f"{_subject(units)} {'has' if len(units) == 1 else 'have'} gained {what}"
        for what, units in by_gain.items()
    ]
    gone = [change for change in comparison.units if change.change == "gone"]
    if gone:
        alarms.append(f"{_subject(gone)} {_is(len(gone))} gone")
    return alarms + [f"{each.after.title} has lost a position" for each in comparison.vehicles if each.gained]


def _what_is_gained(change: UnitChange) -> str:
    return "life" if change.gains else "by an edit of the files"


def _subject(changes: Sequence[UnitChange]) -> str:
    return unit_title(changes[0].unit) if len(changes) == 1 else counted(len(changes), "unit")


def _tally(counts: Counter[str]) -> str:
    """What became of the units that are still here. Those that are gone have an alarm of their own."""
    verbs = {
        "changed": "changed",
        "same": f"{_is(counts['same'])} the same",
        "new": f"{_is(counts['new'])} new, with no record to compare",
    }
    parts = [f"{counts[kind]:,} {verb}" for kind, verb in verbs.items() if counts[kind]]
    if not counts["gone"]:
        return f"Of {counted(counts.total(), 'unit')}, {listed(parts)}."
    if len(parts) == 1:
        return f"The other {parts[0]}."
    return f"Of the other {counts.total() - counts['gone']:,}, {listed(parts)}."


def _is(count: int) -> str:
    return "is" if count == 1 else "are"


def _grounded(units: Sequence[UnitChange]) -> Iterator[str]:
    """An unchanged unit may still be grounded, so the units that may not fly are always counted."""
    answers = Counter(change.after.answer for change in units if change.after)
    parts = []
    if answers["fail"]:
        parts.append(f"{counted(answers['fail'], 'unit')} {'fails' if answers['fail'] == 1 else 'fail'}")
    if answers["hold"]:
        parts.append(f"{counted(answers['hold'], 'unit')} {_is(answers['hold'])} held")
    if parts:
        yield f"Today {listed(parts)}."
    cleared = [
        each
        for each in units
        if each.before and each.after and each.before.answer != "pass" == each.after.answer
    ]
    if cleared:
        yield f"{counted(len(cleared), 'unit')} that could not fly may now."


def _short_names(changes: Sequence[UnitChange]) -> list[str]:
    """Each unit's serial, with its part or its file where that alone does not tell it from the others."""
    serials = Counter(change.unit.serial for change in changes)
    identities = Counter(change.unit for change in changes)
    names = []
    for change in changes:
        unit, state = change.unit, change.after or change.before
        name = unit.serial or unit.name
        if unit.serial and serials[unit.serial] > 1:
            name = f"{unit.part_number or unit.name} {unit.serial}"
        if identities[unit] > 1 and state and state.file:
            name += f" ({state.file})"
        names.append(name)
    return names


def _told(title: str, told: Sequence[tuple[str, Sequence[str]]], all_names: list[str]) -> Table:
    """Each sentence once, beside the units of which it is true."""
    names_by_sentence: dict[str, list[str]] = defaultdict(list)
    for name, sentences in told:
        for sentence in dict.fromkeys(sentences):
            names_by_sentence[sentence].append(name)
    sentences_by_names: dict[str, list[str]] = defaultdict(list)
    for sentence, names in names_by_sentence.items():
        of_all = len(names) > _MOST_NAMED and names == all_names
        sentences_by_names[f"All {len(names):,}" if of_all else ", ".join(names)].append(sentence)
    rows = [(names, " ".join(sentences)) for names, sentences in sentences_by_names.items()]
    return Table([Column("Unit"), Column(title)], rows)


def _steps(change: UnitChange) -> Iterator[str]:
    """The cells of a unit's row. A unit that is new or gone has the values of only one time."""
    if change.after is None:
        assert change.before
        return (f"was {fact}" for fact in _facts(change.before))
    return map(_step, _facts(change.before or change.after), _facts(change.after))


def _facts(state: UnitState) -> tuple[str, ...]:
    life = "-" if state.remaining_fraction is None else percent(state.remaining_fraction)
    return _count(state.flights_flown), _count(state.flights_left), life, state.answer


def _count(count: int | None) -> str:
    return "-" if count is None else number(count)


def _step(before: str, after: str) -> str:
    """
    >>> _step("57.0 %", "49.1 %"), _step("6", "6")
    ('57.0 to 49.1 %', '6')
    """
    if before == after:
        return after
    if after.endswith(" %"):
        before = before.removesuffix(" %")
    return f"{before} to {after}"


def _change_data(change: UnitChange) -> dict[str, object]:
    return {
        "unit": change.unit._asdict(),
        "change": change.change,
        "gained": change.gained,
        "before": _state_data(change.before),
        "after": _state_data(change.after),
        "reasons": change.reasons,
    }


def _state_data(state: UnitState | None) -> dict[str, object] | None:
    if state is None:
        return None
    mechanisms = {
        name: {"remaining_fraction": life.remaining_fraction, "flights_left": life.flights_left}
        for name, life in state.mechanisms.items()
    }
    verdict = "pass" if state.answer == "pass" else "fail"
    facts = {key: getattr(state, key) for key in _FACTS}
    return {"file": state.file, "verdict": verdict, **facts, "mechanisms": mechanisms}


def _vehicle_change_data(change: VehicleChange) -> dict[str, object]:
    before, after = _vehicle_data(change.before), _vehicle_data(change.after)
    return {
        "vehicle": change.after.title,
        "gained": change.gained,
        "before": before,
        "after": after,
        "reasons": change.reasons,
    }


def _vehicle_data(state: VehicleState) -> dict[str, object]:
    return {"answer": state.answer, "flights_flown": state.flights_flown, "flights_left": state.flights_left}


def _sheet(changes: Sequence[UnitChange]) -> Table:
    keys = ["name", "part_number", "serial", "change", "gained"]
    keys += (f"{fact}_{time}" for fact in _FACTS for time in ("before", "after"))
    rows: list[tuple[Cell, ...]] = []
    for change in changes:
        facts = (getattr(state, fact, None) for fact in _FACTS for state in (change.before, change.after))
        rows.append((*change.unit, change.change, change.gained, *facts, " ".join(change.reasons)))
    return Table([Column(key, key) for key in (*keys, "reasons")], rows)

"""`sensitivity`: the assumptions, ranked, as bars."""

import math
from collections.abc import Sequence
from typing import Any

from lifecalc.analyses.sensitivity import (
    SWEPT,
    Outcome,
    Sensitivity,
    Swing,
    Trial,
    grounding_trials,
    has_life_to_fly,
)
from lifecalc.mechanisms.damage import Assumption
from lifecalc.output.document import Bar, Block, Column, Document, Table, as_one_block
from lifecalc.output.views import wording
from lifecalc.rounding import flights, percent


def sensitivity_document(found: Sensitivity) -> Document:
    """The answer, and the ranking of its assumptions."""
    key = "flights_left" if found.in_flights else "remaining_fraction"

    def outcome_data(outcome: Outcome) -> dict[str, object]:
        return {
            key: outcome.result,
            "limited_by": outcome.limited_by,
            "outside_envelope": outcome.outside_envelope,
        }

    data = {
        "unit": found.assessment.unit._asdict(),
        **wording.answer_data(found.assessment),
        "measure": key,
        "base": outcome_data(found.base),
        "assumptions": [
            {
                "setting": swing.assumption.key,
                "in_force": _value_data(swing.assumption.in_force),
                "swing": swing.size,
                "trials": [{"value": _value_data(t.value), **outcome_data(t.outcome)} for t in swing.trials],
            }
            for swing in found.swings
        ],
        "worst_combination": {
            "settings": {setting: _value_data(value) for setting, value in found.worst_settings.items()},
            **outcome_data(found.worst),
        },
        "what_if": found.assessment.pedigree.what_if,
    }
    keys = ("setting", "value", "in_force", key, "limited_by", "outside_envelope")
    rows = [
        (swing.assumption.key, _value(trial.value), trial.value == swing.assumption.in_force, *trial.outcome)
        for swing in found.swings
        for trial in swing.trials
    ]
    rows.append(("worst_combination", _combination(found), False, *found.worst))
    blocks = [wording.verdict(found.assessment), *wording.what_if(found.assessment), *ranking(found)]
    sheet = Table([Column(key, key) for key in keys], rows)
    return Document(data, blocks, sheet, found.assessment.findings + found.notes, found.assessment.holds)


def ranking(found: Sensitivity) -> list[Block]:
    """A bar for each assumption, from its worst to its best, and the worst combination."""
    shown = flights if found.in_flights else percent
    measure = "flights left" if found.in_flights else "life left"
    results = [trial.outcome.result for swing in found.swings for trial in swing.trials]
    low, high = min([0, *results]), max([1e-9, *filter(math.isfinite, results)])

    def bar(swing: Swing) -> Bar:
        start, end = ((swing.trials[i].outcome.result - low) / (high - low) for i in (0, -1))
        return Bar(max(end, start + 1e-6), min(start, 1 - 1e-6), 12)

    def end(swing: Swing, index: int) -> tuple[str, float]:
        trial = swing.trials[index]
        if swing.size < 1e-9:
            return "no effect", trial.outcome.result
        leaves_envelope = trial.outcome.outside_envelope and not found.base.outside_envelope
        mark = "!" if leaves_envelope else ""
        return _value(trial.value) + mark, trial.outcome.result

    columns = [
        Column("Assumption"),
        Column("Worst at"),
        Column("Low", style=shown),
        Column(measure.capitalize()),
    ]
    columns += [Column("High", style=shown), Column("Best at")]
    rows = [
        (swing.assumption.title, *end(swing, 0), bar(swing), *reversed(end(swing, -1)))
        for swing in found.swings
    ]
    outside = ", which is outside the envelope" if found.worst.outside_envelope else ""
    notes = [
        f"Bars run from {shown(low)} to {shown(high)}; as the files stand it is {shown(found.base.result)}.",
        f"The worst combination leaves {shown(found.worst.result)}, limited by {found.worst.limited_by}: "
        f"{_combination(found)}{outside}.",
    ]
    if any(str(cell).endswith("!") for row in rows for cell in row):
        notes.append("! marks a value at which the unit is outside what qualification showed.")
    return [Table(columns, rows), *as_one_block(notes)]


def grounding_settings(found: Sensitivity) -> str:
    """Each assumption that would alone ground the unit, with its values. It is empty if there is none."""
    return "; ".join(_at_values(*each) for each in grounding_trials(found))


def grounding_sentences(found: Sensitivity) -> list[str]:
    """What each such assumption would leave, or else what the worst of them all would."""
    if not has_life_to_fly(found, found.base):
        return ["The unit is grounded under the assumptions in force."]
    sentences = [
        f"With {_at_values(assumption, trials)}, "
        f"{'at worst ' * (len(trials) > 1)}{_left(found, trials[0].outcome)}."
        for assumption, trials in grounding_trials(found)
    ]
    if sentences or not found.swings:
        return sentences or ["Its life rests on no assumption."]
    assumption, (worst, *_) = min(found.swings, key=lambda swing: swing.trials[0].outcome.result)
    if worst.outcome.result >= found.base.result:
        return ["None would. No single assumption, across its range, lowers the answer."]
    return [
        f"None would. The worst is {_at_values(assumption, [worst])}, with which "
        f"{_left(found, worst.outcome)}."
    ]


def _at_values(assumption: Assumption, trials: Sequence[Trial]) -> str:
    if assumption.title == "flight level" and trials[0].value == "qualification":
        return "every flight charged at the qualification's vibration level"
    return f"{assumption.title} set to {' or '.join(_value(trial.value) for trial in trials)}"


def _left(found: Sensitivity, outcome: Outcome) -> str:
    if outcome.outside_envelope:
        return f"it is outside what qualification showed in {outcome.limited_by}"
    left = (
        f"{flights(outcome.result)} flights" if found.in_flights else f"{percent(outcome.result)} of its life"
    )
    return f"it has {left} left, limited by {outcome.limited_by}"


def _combination(found: Sensitivity) -> str:
    titles = {swing.assumption.key: swing.assumption.title for swing in found.swings}
    changes = (f"{titles[setting]} {_value(value)}" for setting, value in found.worst_settings.items())
    return ", ".join(changes) or "the settings in force"


def _value(value: Any) -> str:
    return "swept" if value == SWEPT else wording.setting_value(value)


def _value_data(value: Any) -> object:
    return "swept" if value == SWEPT else wording.setting_data(value)

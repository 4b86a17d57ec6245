"""`plan --yaml`: the extra tests as pedigree events, with every digit that the ledger used."""

from collections.abc import Iterator

from lifecalc.analyses.planning import FlightPlan
from lifecalc.output.text import visible
from lifecalc.output.views.plan import new_levels_needed, plan_answer

_USUAL_INDENT = 2
_MOST_INDENT = 8


def plan_yaml(plan: FlightPlan) -> str:
    """The extra tests, indented like the qualification file's history."""
    comments = [plan_answer(plan).text, *new_levels_needed(plan)]
    events = list(_event_lines(plan))
    if events:
        comments.append(
            "Not yet run: once they have passed, add them to the end of the qualification's history."
        )
    lines = [*(f"# {visible(comment)}" for comment in comments), *events]
    indent = " " * _indent_of_history(plan)
    return "".join(f"{indent}{line}\n" for line in lines)


def _event_lines(plan: FlightPlan) -> Iterator[str]:
    for name, mechanism_plan in plan.mechanisms.items():
        mechanism = plan.assessment.ledgers[name].mechanism
        for test in mechanism_plan.tests:
            fields = mechanism.written_as(test.condition, test.amount)
            pairs = ", ".join(f"{key}: {value}" for key, value in fields.items())
            yield f"- name: Extra {name} qualification"
            yield "  kind: qualification"
            yield f"  {mechanism.key}: {{{pairs}}}"


def _indent_of_history(plan: FlightPlan) -> int:
    """The blanks before the dash of the article's first event, which starts two columns after it."""
    first = plan.assessment.pedigree.article.history[0].step
    indent = (first.where.column or 0) - len("- ") - 1
    return indent if 0 <= indent <= _MOST_INDENT else _USUAL_INDENT

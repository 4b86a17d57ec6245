"""`plan --yaml`: the extra tests as pedigree events, with every digit that the ledger used."""

from collections.abc import Iterable, Iterator

from lifecalc.analyses.planning import FlightPlan
from lifecalc.output.text import visible
from lifecalc.output.views.plan import new_levels_needed, plan_answer
from lifecalc.pedigree.model import Article

_USUAL_INDENT = 2
_MOST_INDENT = 8


def plan_yaml(plan: FlightPlan) -> str:
    """The extra tests, indented like the history of the article that each is for."""
    articles = plan.assessment.pedigree.articles
    comments = [plan_answer(plan).text, *new_levels_needed(plan)]
    text = _indented([f"# {visible(comment)}" for comment in comments], articles[0])
    for index, article in enumerate(articles):
        events = list(_event_lines(plan, index))
        if events:
            whose = (
                f"the history of {visible(article.title)}"
                if len(articles) > 1
                else "the qualification's history"
            )
            advice = f"# Not yet run: once they have passed, add them to the end of {whose}."
            text += _indented([advice, *events], article)
    return text


def _event_lines(plan: FlightPlan, article: int) -> Iterator[str]:
    for name, mechanism_plan in plan.mechanisms.items():
        mechanism = plan.assessment.ledgers[name].mechanism
        for test in mechanism_plan.tests:
            if test.article == article:
                fields = mechanism.written_as(test.condition, test.amount)
                pairs = ", ".join(f"{key}: {value}" for key, value in fields.items())
                yield f"- name: Extra {name} qualification"
                yield "  kind: qualification"
                yield f"  {mechanism.key_of(test.condition)}: {{{pairs}}}"


def _indented(lines: Iterable[str], article: Article) -> str:
    """The lines behind as many blanks as the dash of the article's first event has."""
    column = article.history[0].step.where.column if article.history else None
    indent = (column or 0) - len("- ") - 1
    blanks = " " * (indent if 0 <= indent <= _MOST_INDENT else _USUAL_INDENT)
    return "".join(f"{blanks}{line}\n" for line in lines)

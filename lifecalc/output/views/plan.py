"""`plan`: what is to spare, or what more must be qualified."""

from collections.abc import Iterator

from lifecalc.analyses.planning import FlightPlan
from lifecalc.analyses.requalification import MOST_ACCELERATION
from lifecalc.findings import counted, listed, quoted
from lifecalc.ledger.calendar_life import PAST_CALENDAR
from lifecalc.output.document import Block, Cell, Column, Document, Paragraph, Table, as_one_block
from lifecalc.output.views import wording
from lifecalc.rounding import number


def plan_document(plan: FlightPlan) -> Document:
    """The answer, what each mechanism has to spare, and the tests that it needs."""
    assessment = plan.assessment
    columns = [
        Column("Mechanism", "mechanism"),
        Column("To spare", "spare"),
        Column("In", "unit"),
        Column("Retests left", "retests_left"),
        Column("Extra qualification", "extra_qualification"),
    ]
    rows: list[tuple[Cell, ...]] = []
    for name, each in plan.mechanisms.items():
        retests = each.retests.left if each.retests else None
        rows.append((name, each.spare, assessment.mechanisms[name].unit, retests, each.extra_qualification))
    sheet = Table(columns, rows)
    shown = Table(columns, [*rows, *((name, "not assessed", "", "", "") for name in assessment.not_assessed)])
    blocks: list[Block] = [plan_answer(plan), *wording.what_if(assessment), shown]
    blocks += as_one_block(_remarks(plan))
    for name, mechanism in plan.mechanisms.items():
        if len(mechanism.trades) > 1:
            blocks.append(_trade_table(plan, name))
    if any(mechanism.tests for mechanism in plan.mechanisms.values()):
        blocks.append(Paragraph("Add --yaml to print these tests as events for the qualification file."))
    data = {
        "unit": assessment.unit._asdict(),
        **wording.answer_data(assessment),
        "flights": plan.flights,
        "flights_left": assessment.flights_left,
        "mechanisms": {name: _mechanism_data(plan, name) for name in plan.mechanisms},
        "not_assessed": assessment.not_assessed,
        "levels_to_reach": [
            {
                "mechanism": exceedance.mechanism,
                "event": exceedance.event.name,
                "required": exceedance.found,
                "qualified": exceedance.limit,
                **exceedance.channel._asdict(),
                "file": exceedance.exposure.where.file,
                "line": exceedance.exposure.where.line,
            }
            for exceedance in plan.levels
        ],
        "what_if": assessment.pedigree.what_if,
    }
    return Document(data, blocks, sheet, plan.findings, assessment.holds)


def plan_answer(plan: FlightPlan) -> Paragraph:
    """Whether the flights fit, and if not, what qualification needs."""
    assessment = plan.assessment
    unit, flights = wording.unit_title(assessment.unit), counted(plan.flights, "more flight")
    if not assessment.fails_outright:
        life = f"has life for {flights}, with no further qualification"
        if any(hold.code == PAST_CALENDAR for hold in assessment.holds):
            life = f"has life for {flights} only if all are within its calendar life"
        return wording.answer_in_words(assessment, life)
    needs = []
    for name, mechanism in plan.mechanisms.items():
        if mechanism.tests:
            most = max(test.amount for test in mechanism.tests)
            needs.append(counted(most, f"more {name} {_singular_unit(plan, name)}"))
    limits = [name for name, mechanism in plan.mechanisms.items() if mechanism.past_its_limit]
    if not (needs or limits) or any(new_levels_needed(plan)):
        needs.append("tests at levels that it has not yet seen")
    clauses = [f"qualification needs {listed(needs)}"] if needs else []
    if limits:
        clauses.append(f"the stated limit on {listed(limits)} is too low, and no test raises it")
    answer = f"FAIL: for {flights} of {unit}, {'; and '.join(clauses)}."
    return Paragraph(" ".join([answer, *wording.see_below(assessment)]), "bad")


def new_levels_needed(plan: FlightPlan) -> Iterator[str]:
    """A sentence for each fault that a longer test would not cure."""
    for exceedance in plan.levels:
        yield f"{exceedance.mechanism}: qualification must {exceedance.cure}; no duration cures it."
    for finding in plan.findings:
        if finding.code == "never-tested":
            yield f"A new test is needed, at least as severe as the exposure at {finding.where}."


def _singular_unit(plan: FlightPlan, name: str) -> str:
    return plan.assessment.mechanisms[name].unit.removesuffix("s")


def _remarks(plan: FlightPlan) -> Iterator[str]:
    yield from new_levels_needed(plan)
    for name, mechanism in plan.mechanisms.items():
        ledger = plan.assessment.ledgers[name]
        for test in mechanism.tests:
            amount = counted(test.amount, _singular_unit(plan, name))
            axes = ledger.model.axes_of(test.condition)
            on_axes = f" on {', '.join(axes)}" if axes else ""
            level = ledger.mechanism.describe(test.condition)
            like = f"{test.like.where.file}:{test.like.where.line}"
            articles = plan.assessment.pedigree.articles
            which = f"on {articles[test.article].title}, " if len(articles) > 1 else ""
            yield f"{name}: {which}run {amount}{on_axes}{f' at {level}' if level else ''} (like {like})."
        if len(set(mechanism.spare_by_axis.values())) > 1:
            spares = (
                f"{axis} {'never tested' if spare is None else number(spare)}"
                for axis, spare in mechanism.spare_by_axis.items()
            )
            yield f"{name}: to spare on {', '.join(spares)}."
    with_spare = [each for each in plan.mechanisms.values() if not each.tests]
    likes = dict.fromkeys(each.retests.like for each in with_spare if each.retests)
    if likes:
        yield f"A retest is one more {' or '.join(map(quoted, likes))}."
    yield "The column 'To spare' is counted at the reference, after the last of these flights."


def _trade_table(plan: FlightPlan, name: str) -> Table:
    mechanism = plan.assessment.ledgers[name].mechanism
    columns = [
        Column("Level", style=lambda ratio: f"× {ratio:.2f}"),
        Column(mechanism.unit.capitalize()),
        Column("At"),
        Column(""),
    ]
    rows = []
    for trade in plan.mechanisms[name].trades:
        caution = "past twice the level" if trade.ratio > MOST_ACCELERATION else ""
        rows.append((trade.ratio, trade.amount, mechanism.describe(trade.condition, brief=True), caution))
    return Table(columns, rows, f"The same {name} life from a harder, shorter test")


def _mechanism_data(plan: FlightPlan, name: str) -> dict[str, object]:
    mechanism, model = plan.mechanisms[name], plan.assessment.ledgers[name].model
    return {
        "unit": plan.assessment.mechanisms[name].unit,
        "spare": mechanism.spare,
        "spare_by_axis": mechanism.spare_by_axis,
        "retests_left": mechanism.retests.left if mechanism.retests else None,
        "retest_event": mechanism.retests.like if mechanism.retests else None,
        "extra_qualification": mechanism.extra_qualification,
        "tests": [
            {
                "amount": test.amount,
                "article": plan.assessment.pedigree.articles[test.article].unit.serial,
                "axes": model.axes_of(test.condition) or None,
                "file": test.like.where.file,
                "line": test.like.where.line,
            }
            for test in mechanism.tests
        ],
        "trade": [{"level_ratio": trade.ratio, "amount": trade.amount} for trade in mechanism.trades],
    }

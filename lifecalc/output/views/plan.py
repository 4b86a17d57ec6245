"""`plan`: what is to spare, or what more must be qualified."""

from collections.abc import Iterator

from lifecalc.findings import counted, quoted
from lifecalc.life.envelope import Exceedance
from lifecalc.life.planning import FlightPlan, MechanismPlan
from lifecalc.life.requalification import MOST_ACCELERATION, Condition
from lifecalc.output.document import Block, Column, Document, Paragraph, Table
from lifecalc.output.pedigree_yaml import event_lines
from lifecalc.output.text import visible
from lifecalc.output.views import wording
from lifecalc.pedigree.conditions import Cycle, Motion, Soak
from lifecalc.rounding import number


def plan_document(plan: FlightPlan) -> Document:
    assessment = plan.assessment
    columns = [
        Column("Mechanism", "mechanism"),
        Column("To spare", "spare"),
        Column("In", "unit"),
        Column("Retests left", "retests_left"),
        Column("Extra qualification", "extra_qualification"),
    ]
    rows = [
        (
            name,
            m.spare,
            assessment.mechanisms[name].unit,
            m.retests and m.retests.left,
            m.extra_qualification,
        )
        for name, m in plan.mechanisms.items()
    ]
    sheet = Table(columns, rows)
    shown = Table(columns, [*rows, *((name, "not assessed", "", "", "") for name in assessment.not_assessed)])
    blocks: list[Block] = [_answer(plan), *wording.what_if(assessment), shown]
    blocks += (Paragraph(line, tight=bool(index)) for index, line in enumerate(_remarks(plan)))
    for name, mechanism in plan.mechanisms.items():
        if len(mechanism.trades) > 1:
            blocks.append(_trade_table(name, assessment.mechanisms[name].unit, mechanism))
    if any(mechanism.tests for mechanism in plan.mechanisms.values()):
        blocks.append(Paragraph("Add --yaml to print these tests as events for the qualification file."))
    data = {
        "unit": assessment.unit._asdict(),
        "verdict": assessment.verdict,
        "flights": plan.flights,
        "flights_left": assessment.flights_left,
        "mechanisms": {name: _mechanism_data(plan, name) for name in plan.mechanisms},
        "not_assessed": assessment.not_assessed,
        "levels_to_reach": [
            {"mechanism": e.mechanism, "event": e.event.name, "required": e.found, "qualified": e.limit}
            | {**e.channel._asdict(), "file": e.exposure.where.file, "line": e.exposure.where.line}
            for e in plan.levels
        ],
        "what_if": assessment.pedigree.what_if,
    }
    return Document(data, blocks, sheet, plan.findings)


def plan_yaml(plan: FlightPlan) -> str:
    """The extra tests, indented like the qualification file's history."""
    design = plan.assessment.pedigree.qualification
    first = design.history[0]
    column = (first.inside[0] if first.inside else first.event).where.column or 0
    lines = [f"# {visible(line)}" for line in (_answer(plan).text, *_no_duration_cures(plan))]
    if any(mechanism.tests for mechanism in plan.mechanisms.values()):
        lines.append(
            "# Not yet run: once they have passed, add them to the end of the qualification's history."
        )
    for name, mechanism in plan.mechanisms.items():
        for test in mechanism.tests:
            lines += event_lines(plan.assessment.ledgers[name].gauge, test)
    return "".join(f"{' ' * (column - 3 if 3 <= column <= 11 else 2)}{line}\n" for line in lines)


def _answer(plan: FlightPlan) -> Paragraph:
    assessment = plan.assessment
    unit, flights = wording.unit_title(assessment.unit), counted(plan.flights, "more flight")
    if assessment.verdict == "pass":
        return Paragraph(f"PASS: {unit} has life for {flights}, with no further qualification.", "good")
    needs = [
        counted(extra, f"more {name} {assessment.mechanisms[name].unit[:-1]}")
        for name, mechanism in plan.mechanisms.items()
        if (extra := max((test.amount for test in mechanism.tests), default=0))
    ]
    needs += (
        ["tests at levels that it has not yet seen"] if any(_no_duration_cures(plan)) or not needs else []
    )
    listed = " and ".join(filter(None, (", ".join(needs[:-1]), needs[-1])))
    return Paragraph(f"FAIL: for {flights} of {unit}, qualification needs {listed}.", "bad")


def _no_duration_cures(plan: FlightPlan) -> Iterator[str]:
    yield from (f"{e.mechanism}: qualification must {_level(e)}; no duration cures it." for e in plan.levels)
    for finding in plan.findings:
        if finding.code == "never-tested":
            yield f"A new test is needed, at least as severe as the exposure at {finding.where}."


def _level(exceedance: Exceedance) -> str:
    if exceedance.mechanism == "thermal":
        return f"reach {exceedance.found:.6g} °C, as '{exceedance.event.name}' does"
    return f"rise by {exceedance.gap} to cover '{exceedance.event.name}'"


def _remarks(plan: FlightPlan) -> Iterator[str]:
    yield from _no_duration_cures(plan)
    for name, mechanism in plan.mechanisms.items():
        unit = plan.assessment.mechanisms[name].unit
        for test in mechanism.tests:
            axes = f" on {', '.join(test.condition.axes)}" if isinstance(test.condition, Motion) else ""
            like = f"{test.like.where.file}:{test.like.where.line}"
            amount, level = counted(test.amount, unit[:-1]), _condition(test.condition, name)
            yield f"{name}: run {amount}{axes} at {level} (like {like})."
        by_axis = mechanism.spare_by_axis
        if len(set(by_axis.values())) > 1:
            spares = ", ".join(
                f"{axis} {'never tested' if s is None else number(s)}" for axis, s in by_axis.items()
            )
            yield f"{name}: to spare on {spares}."
    likes = dict.fromkeys(m.retests.like for m in plan.mechanisms.values() if m.retests and not m.tests)
    if likes:
        yield f"A retest is one more {' or '.join(map(quoted, likes))}."
    yield "To spare is counted at the reference, after the last of these flights."


def _condition(condition: Condition, name: str, *, timed: bool = True) -> str:
    if isinstance(condition, Cycle) and not timed:
        condition = Cycle(condition.low_c, condition.high_c)
    return (
        f"{condition.high_c:.4g} °C"
        if isinstance(condition, Soak)
        else wording.reference_text(condition, name)
    )


def _trade_table(name: str, unit: str, mechanism: MechanismPlan) -> Table:
    columns = [
        Column("Level", style=lambda ratio: f"× {ratio:.2f}"),
        Column(unit.capitalize()),
        Column("At"),
        Column(""),
    ]
    rows = [
        (
            t.ratio,
            t.amount,
            _condition(t.condition, name, timed=False),
            "past twice the level" * (t.ratio > MOST_ACCELERATION),
        )
        for t in mechanism.trades
    ]
    return Table(columns, rows, f"The same {name} life from a harder, shorter test")


def _mechanism_data(plan: FlightPlan, name: str) -> dict[str, object]:
    mechanism = plan.mechanisms[name]
    return {
        "unit": plan.assessment.mechanisms[name].unit,
        "spare": mechanism.spare,
        "spare_by_axis": mechanism.spare_by_axis,
        "retests_left": mechanism.retests and mechanism.retests.left,
        "retest_event": mechanism.retests and mechanism.retests.like,
        "extra_qualification": mechanism.extra_qualification,
        "tests": [
            {"amount": test.amount, "axes": getattr(test.condition, "axes", None)}
            | {"file": test.like.where.file, "line": test.like.where.line}
            for test in mechanism.tests
        ],
        "trade": [{"level_ratio": trade.ratio, "amount": trade.amount} for trade in mechanism.trades],
    }

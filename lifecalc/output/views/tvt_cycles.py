"""The decision on thermal-vacuum cycles, as a document."""

from lifecalc.findings import counted
from lifecalc.output.document import Block, Column, Document, Paragraph, Table
from lifecalc.output.views.tvt_sentences import confidence_text, explanation, headline
from lifecalc.rounding import number, percent, plain
from lifecalc.screening.checks import SIGNIFICANCE, LotCheck
from lifecalc.screening.results import CyclesNeeded, Decision, DefectModel, IfStopped


def _share(value: float) -> str:
    """Rounded down, so that a bound that misses its target never reads as meeting it.

    >>> _share(0.94996), _share(0.75), _share(1.0)
    ('0.9499', '0.7500', '1.0000')
    """
    return f"{int(value * 1e4 + 1e-9) / 1e4:.4f}"


def _modeled_share(value: float) -> str:
    return _share(min(value, 0.9999))


_CURVE = (
    Column("Cycles", "cycles"),
    Column("PE", "pe", _modeled_share),
    Column("PE bound", "pe_lower", _modeled_share),
    Column("R", "reliability", _modeled_share),
    Column("R bound", "reliability_lower", _modeled_share),
    Column("Caught", "caught"),
    Column("Share", "caught_share", _share),
    Column("Share bound", "caught_share_lower", _share),
)


def tvt_document(decision: Decision) -> Document:
    """Lay out a decision as a document: the answer, the curve, its basis, and any rows left out."""
    rows = [
        (point.cycles, point.pe, point.pe_lower, point.reliability, point.reliability_lower, *point.caught)
        for point in decision.curve
    ]
    curve = Table(_CURVE, rows)
    blocks: list[Block] = [headline(decision), *explanation(decision)]
    if decision.failed:
        blocks += _curve_blocks(decision, curve)
    blocks += _basis(decision)
    if decision.lots:
        blocks += _lot_blocks(decision.lots)
    if decision.excluded:
        columns = (Column("Line", style=str), Column("Units"), Column("Status"), Column("Why"))
        left_out = [
            (exclusion.record.where.line, exclusion.record.count, exclusion.record.status, exclusion.reason)
            for exclusion in decision.excluded
        ]
        blocks.append(Table(columns, left_out, f"Rows of {decision.file} that were left out"))
    return Document(_data(decision, curve), blocks, curve, decision.findings)


def _curve_blocks(decision: Decision, curve: Table) -> list[Block]:
    kept = [index for index in range(len(_CURVE)) if any(row[index] is not None for row in curve.rows)]
    shown = {_CURVE[index].key for index in kept}
    legend = ""
    if "pe_lower" in shown:
        legend += "PE is the share of latent defects brought out. "
    if "reliability_lower" in shown:
        legend += "R is the share of units with none left. "
    legend += (
        "Caught counts the recorded failures found by then, with no model, and Share is their share. "
        f"Bounds are one-sided, at {confidence_text(decision)}."
    )
    title = f"After each cycle of {plain(decision.question.range_k)} °C"
    return [
        Table(
            [_CURVE[index] for index in kept], [[row[index] for index in kept] for row in curve.rows], title
        ),
        Paragraph(legend),
    ]


def _basis(decision: Decision) -> list[Block]:
    model, check = decision.model, decision.fit_check
    exponent = plain(model.exponent)
    if model.exponent_interval:
        exponent = f"{model.exponent:.2f} (fitted; {confidence_text(decision)} interval {_interval(model)})"
    passed = f" and {counted(decision.passed, 'passed unit')}" if decision.passed else ""
    lines = [
        f"Data: {counted(decision.failed, 'failure')}{passed}, normalized by ISO 9621 to "
        f"{plain(decision.question.range_k)} °C with the exponent {exponent}."
    ]
    if model.shape:
        parts = [f"shape {number(model.shape)}"]
        if model.scale:
            parts.append(f"scale {number(model.scale)} cycles")
        if model.defective_fraction:
            parts.append(f"{percent(model.defective_fraction)} of units defective")
        lines.append(f"Model (lifecalc's own, not the standard's): Weibull, {', '.join(parts)}.")
    if check:
        verdict = "poor" if check.p_value < SIGNIFICANCE else "no sign of a misfit"
        freedom = counted(check.degrees_of_freedom, "degree")
        lines.append(
            f"Fit: {verdict} (chi-square {check.chi_square:,.2f} on {freedom} of freedom, "
            f"p = {check.p_value:.2g})."
        )
    elif model.shape_lower:
        lines.append("Fit: not checked, since the failures are too few or span too few cycles.")
    return [Paragraph(line, tight=index > 0) for index, line in enumerate(lines)]


def _interval(model: DefectModel) -> str:
    """The interval of a fitted exponent. Where the search stopped is not an end of it."""
    assert model.exponent_interval
    low, high = model.exponent_interval
    match model.exponent_open:
        case True, True:
            return f"open at both ends, as the search runs only from {low:.0f} to {high:.0f}"
        case False, True:
            return f"from {low:.2f} and open above, as the search stops at {high:.0f}"
        case True, False:
            return f"up to {high:.2f} and open below, as the search stops at {low:.0f}"
    return f"{low:.2f} to {high:.2f}"


def _lot_blocks(check: LotCheck) -> list[Block]:
    verdict = {None: "not compared", True: "they differ", False: "no sign that they differ"}[check.differ]
    odds = "" if check.p_value is None else f" (p = {check.p_value:.2g})"
    columns = (Column("Lot"), Column("Failed"), Column("Passed"), Column("Mean cycle of failure"))
    return [Table(columns, check.lots, f"Lots: {verdict}{odds}")]


def _need_data(need: CyclesNeeded | None) -> dict[str, object]:
    if need is None:
        return {"target": None, "cycles_estimate": None, "cycles": None}
    return {"target": need.target, "cycles_estimate": need.cycles_estimate, "cycles": need.cycles}


def _if_stopped_data(stopped: IfStopped | None) -> dict[str, object] | None:
    if stopped is None:
        return None
    return {"test_cycles": stopped.test_cycles, **_need_data(stopped.precipitation)}


def _lots_data(check: LotCheck | None) -> dict[str, object] | None:
    if check is None:
        return None
    return {"differ": check.differ, "p_value": check.p_value, "rows": [lot._asdict() for lot in check.lots]}


def _data(decision: Decision, curve: Table) -> dict[str, object]:
    model = decision.model
    return {
        "cycles": decision.cycles,
        "range": decision.question.range_k,
        "confidence": decision.question.confidence,
        "failures_used": decision.failed,
        "passed_used": decision.passed,
        "provisional": decision.provisional,
        "excluded": [
            {
                "line": exclusion.record.where.line,
                "count": exclusion.record.count,
                "code": exclusion.code,
                "reason": exclusion.reason,
            }
            for exclusion in decision.excluded
        ],
        "normalized_cycles": decision.normalized_cycles,
        "fit": {
            "shape": model.shape,
            "scale": model.scale,
            "defective_fraction": model.defective_fraction,
            "exponent": model.exponent,
            "exponent_interval": model.exponent_interval,
            "exponent_interval_open": model.exponent_open,
            "p_value": decision.fit_check.p_value if decision.fit_check else None,
        },
        "precipitation": _need_data(decision.precipitation),
        "reliability": _need_data(decision.reliability),
        "if_stopped": _if_stopped_data(decision.if_stopped),
        "lots": _lots_data(decision.lots),
        "curve": [{column.key: cell for column, cell in zip(_CURVE, row, strict=True)} for row in curve.rows],
    }

"""The decision on thermal-vacuum cycles, as a document."""

from lifecalc.findings import counted
from lifecalc.output.document import Block, Column, Document, Paragraph, Table
from lifecalc.output.views.tvt_sentences import confidence_text, explanation, headline
from lifecalc.rounding import number, percent, plain
from lifecalc.screening.checks import SIGNIFICANCE, LotCheck
from lifecalc.screening.results import Decision, Need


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
    rows = [
        (p.cycles, p.pe, p.pe_lower, p.reliability, p.reliability_lower, *p.caught) for p in decision.curve
    ]
    sheet = Table(_CURVE, rows)
    blocks: list[Block] = [headline(decision), *explanation(decision)]
    if decision.failed:
        blocks += _curve_blocks(decision, sheet)
    blocks += _basis(decision)
    if decision.lots:
        blocks += _lot_blocks(decision.lots)
    if decision.excluded:
        columns = (Column("Line", style=str), Column("Units"), Column("Status"), Column("Why"))
        left_out = [
            (e.record.where.line, e.record.count, e.record.status, e.reason) for e in decision.excluded
        ]
        blocks.append(Table(columns, left_out, f"Rows of {decision.file} that were left out"))
    return Document(_data(decision, sheet), blocks, sheet, decision.findings)


def _curve_blocks(decision: Decision, sheet: Table) -> list[Block]:
    kept = [i for i in range(len(_CURVE)) if any(row[i] is not None for row in sheet.rows)]
    shown = {_CURVE[i].key for i in kept}
    key = "PE is the share of latent defects brought out. " if "pe_lower" in shown else ""
    key += "R is the share of units with none left. " if "reliability_lower" in shown else ""
    key += (
        "Caught counts the recorded failures found by then, with no model, and Share is their share. "
        f"Bounds are one-sided, at {confidence_text(decision)}."
    )
    title = f"After each cycle of {plain(decision.question.range_k)} °C"
    return [
        Table([_CURVE[i] for i in kept], [[row[i] for i in kept] for row in sheet.rows], title),
        Paragraph(key),
    ]


def _basis(decision: Decision) -> list[Block]:
    model, check = decision.model, decision.fit_check
    exponent = plain(model.exponent)
    if model.exponent_interval:
        low, high = model.exponent_interval
        exponent = (
            f"{model.exponent:.2f} (fitted; {confidence_text(decision)} interval {low:.2f} to {high:.2f})"
        )
    passed = f" and {counted(decision.passed, 'passed unit')}" if decision.passed else ""
    lines = [
        f"Data: {counted(decision.failed, 'failure')}{passed}, normalized by ISO 9621 to "
        f"{plain(decision.question.range_k)} °C with the exponent {exponent}."
    ]
    if model.shape:
        parts = [f"shape {number(model.shape)}"]
        parts += [f"scale {number(model.scale)} cycles"] if model.scale else []
        parts += (
            [f"{percent(model.defective_fraction)} of units defective"] if model.defective_fraction else []
        )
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


def _lot_blocks(check: LotCheck) -> list[Block]:
    verdict = {None: "not compared", True: "they differ", False: "no sign that they differ"}[check.differ]
    odds = "" if check.p_value is None else f" (p = {check.p_value:.2g})"
    columns = (Column("Lot"), Column("Failed"), Column("Passed"), Column("Mean cycle of failure"))
    return [Table(columns, check.lots, f"Lots: {verdict}{odds}")]


def _need(need: Need | None) -> dict[str, object]:
    return {key: need and getattr(need, key) for key in ("target", "cycles_estimate", "cycles")}


def _data(decision: Decision, sheet: Table) -> dict[str, object]:
    model, stopped, lots = decision.model, decision.if_stopped, decision.lots
    return {
        "cycles": decision.cycles,
        "range": decision.question.range_k,
        "confidence": decision.question.confidence,
        "failures_used": decision.failed,
        "passed_used": decision.passed,
        "provisional": decision.provisional,
        "excluded": [
            {"line": e.record.where.line, "count": e.record.count, "code": e.code, "reason": e.reason}
            for e in decision.excluded
        ],
        "normalized_cycles": decision.normalized_cycles,
        "fit": {
            "shape": model.shape,
            "scale": model.scale,
            "defective_fraction": model.defective_fraction,
            "exponent": model.exponent,
            "exponent_interval": model.exponent_interval,
            "p_value": decision.fit_check and decision.fit_check.p_value,
        },
        "precipitation": _need(decision.precipitation),
        "reliability": _need(decision.reliability),
        "if_stopped": stopped and {"test_cycles": stopped.test_cycles, **_need(stopped.precipitation)},
        "lots": lots
        and {"differ": lots.differ, "p_value": lots.p_value, "rows": [lot._asdict() for lot in lots.lots]},
        "curve": [{column.key: cell for column, cell in zip(_CURVE, row, strict=True)} for row in sheet.rows],
    }

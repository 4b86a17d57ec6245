"""`compare`: both ledgers event by event, with every factor."""

from collections.abc import Iterator
from typing import get_args

from lifecalc.life import accounts
from lifecalc.life.accounts import Row, Side
from lifecalc.life.ledger import Ledger
from lifecalc.life.motion import MotionGauge
from lifecalc.life.results import Assessment
from lifecalc.output.document import Block, Cell, Column, Document, Paragraph, Table
from lifecalc.output.views import wording
from lifecalc.output.views.remaining import assessment_data, headline, other_readings
from lifecalc.rounding import number, percent
from lifecalc.units import HOUR


def _short(value: float) -> str:
    return f"{value:,.0f}" if 1000 <= value < 1e7 else f"{value:.4g}"


def _factor(value: float) -> str:
    return f"{value:.2f}" if 0.0095 < value < 1000 else number(value)


_LOW, _HIGH = Column("Low °C", "low", _short), Column("High °C", "high", _short)
_MOTION = [Column("Axes", "axes"), Column("Level", "level", _short), Column("Level factor", "factor")]
_COLUMNS = {
    "thermal": [
        _LOW,
        _HIGH,
        Column("Period h", "period_s", lambda seconds: f"{seconds / HOUR:.3g}"),
        Column("Range factor", "range_factor", _factor),
        Column("Time factor", "time_factor", _factor),
        Column("Temp. factor", "temperature_factor", _factor),
    ],
    "vibration": _MOTION,
    "shock": _MOTION,
    "aging": [_HIGH, Column("Junction °C", "junction_c", _short), Column("Rate factor", "factor")],
}
_DETAILS = (
    *("low", "high", "ramp", "dwell_s", "period_s", "range_factor", "time_factor", "temperature_factor"),
    *("axes", "level", "reference_level", "junction_c", "log", "waiver"),
)
_KEYS = ("side", "mechanism", "event", "kind", "file", "line", "amount", "factor", "equivalent", *_DETAILS)
_TITLES: dict[Side, str] = {
    "qualification": "Qualification unit",
    "unit": "Flight unit",
    "each_flight": "Plan: each flight, M",
    "between_flights": "Plan: between flights, T",
}


def compare_document(assessment: Assessment) -> Document:
    rows = [
        _row_data(row)
        for side in get_args(Side)
        for ledger in assessment.ledgers.values()
        for row in accounts.rows(ledger, side)
    ]
    data = assessment_data(assessment)
    data["rows"] = [row for row in rows if row["side"] in ("qualification", "unit")]
    data["plan_rows"] = [row for row in rows if row["side"] not in ("qualification", "unit")]
    blocks = headline(assessment)
    for name in assessment.ledgers:
        blocks += ledger_blocks(assessment, name)
    blocks += [Paragraph(line, tight=bool(i)) for i, line in enumerate(other_readings(assessment))]
    sheet = Table([Column(key, key) for key in _KEYS], [[row.get(key) for key in _KEYS] for row in rows])
    return Document(data, blocks, sheet, assessment.findings)


def _row_data(row: Row) -> dict[str, Cell]:
    cells = (row.side, row.mechanism, row.event, row.kind, row.where.file, row.where.line, row.amount)
    return {**dict(zip(_KEYS, (*cells, row.factor, row.equivalent), strict=False)), **row.details}


def ledger_blocks(assessment: Assessment, name: str) -> Iterator[Block]:
    ledger, settings = assessment.ledgers[name], accounts.settings(assessment)
    gauge = ledger.gauge
    counted_in = wording.reference_text(gauge.reference, name)
    yield Paragraph(f"{name.capitalize()}, in {gauge.unit} at the reference: {counted_in}", "strong")
    shown = wording.settings_of(name, settings, brief=False)
    if isinstance(gauge, MotionGauge):
        shown += wording.settings_of("", settings, brief=False)
        unit = "times the amplitude at 0 dB" if gauge.relative else gauge.level_unit
        reference = _short(accounts.reference_level(ledger, gauge))
        shown[-1] += f". On {gauge.channel(ledger.worst)}, levels in {unit}; the reference's is {reference}"
    yield Paragraph(f"With {', '.join(shown)}." + " * is a default." * ("*" in "".join(shown)), tight=True)
    for side in get_args(Side):
        if rows := list(accounts.rows(ledger, side)):
            yield _table(name, gauge.unit, side, rows)
    for index, line in enumerate(_arithmetic(ledger)):
        yield Paragraph(line, tight=bool(index))


def _table(name: str, unit: str, side: Side, rows: list[Row]) -> Table:
    columns = _COLUMNS[name]
    files = dict.fromkeys(str(row.where.file) for row in rows)
    body: list[list[Cell]] = []
    for row in rows:
        data = _row_data(row)
        line = row.where.line if len(files) == 1 else f"{row.where.file}:{row.where.line}"
        event = f"{row.event} ({data['log']})" if data["log"] else row.event
        body.append([event, line, row.amount, *(data.get(column.key) for column in columns), row.equivalent])
    body.append(
        ["Total", "", sum(row.amount for row in rows), *[""] * len(columns), sum(r.equivalent for r in rows)]
    )
    first = [Column("Event"), Column("Line", style=str), Column(unit.capitalize(), style=_short)]
    return Table([*first, *columns, Column("Equiv.")], body, f"{_TITLES[side]} (lines of {', '.join(files)})")


def _arithmetic(ledger: Ledger) -> Iterator[str]:
    worst, margins = ledger.worst, ledger.gauge.margins
    allowed, used = number(ledger.allowed[worst]), number(ledger.used[worst])
    yield (
        f"allowed = {number(ledger.demonstrated[worst])} × derating {margins.derating:g} / "
        f"life factor {margins.life_factor:g} = {allowed}"
    )
    if ledger.untested.any():
        return
    yield f"life left = 1 − {used} / {allowed} = {percent(ledger.remaining[worst])}"
    at = ledger.shortest
    if ledger.flight[at] + ledger.turnaround[at] > 0:
        terms = (
            ledger.allowed,
            ledger.used,
            ledger.owed,
            ledger.turnaround,
            ledger.flight,
            ledger.turnaround,
        )
        place = f" on {ledger.gauge.channel(at)}" if at != worst else ""
        yield f"flights{place} = (allowed − used − owed + T) / (M + T), and 0 once life is spent"
        numbers = "({} − {} − {} + {}) / ({} + {})".format(*(number(term[at]) for term in terms))
        yield f"= {numbers} {'=' if ledger.flights[at] else 'gives'} {wording.flights(ledger.flights[at])}"

"""`remaining`: the answer on one screen."""

import json
from collections.abc import Sequence

from lifecalc.analyses.forecast import Outlook
from lifecalc.ledger import accounts
from lifecalc.ledger.results import Assessment, Mechanism
from lifecalc.output.document import Bar, Block, Cell, Column, Document, Table, as_one_block
from lifecalc.output.formats import findings_data
from lifecalc.output.json_text import JsonText, encoded
from lifecalc.output.views import wording
from lifecalc.pedigree.plan import Plan
from lifecalc.rounding import flights, number, percent

_ACCOUNT = (
    "unit",
    "demonstrated",
    "allowed",
    "used",
    "remaining_fraction",
    "flights_left",
    "axis",
    "frequency_hz",
)


def remaining_document(
    assessment: Assessment, outlook: Sequence[Outlook] | None = None, *, with_record: bool = True
) -> Document:
    """The answer, what spent the most, the method in brief, and any forecast.

    Only JSON shows the record that `diff` reads, so other formats can save the time of making it.
    """
    data = _saved_data(assessment) if with_record else assessment_data(assessment)
    spenders = accounts.spent_most(assessment, 3)
    blocks: list[Block] = [*headline(assessment)]
    if spenders:
        columns = [
            Column("Spent the most"),
            Column("Times"),
            Column("Mechanism"),
            Column("Of its life", style=percent),
        ]
        blocks.append(Table(columns, [(s.label, s.times, s.mechanism, s.share) for s in spenders]))
    blocks += as_one_block(_method_lines(assessment))
    sheet = _sheet(assessment)
    if outlook is not None:
        data["forecast"] = [
            {"flights": o.flights, "remaining_fraction": o.remaining, "fits": o.fits} for o in outlook
        ]
        sheet = _forecast_table(assessment, outlook)
        blocks.append(sheet)
    return Document(data, blocks, sheet, assessment.findings, assessment.holds)


def headline(assessment: Assessment) -> list[Block]:
    """The answer in words, and a row for each mechanism."""
    return [wording.verdict(assessment), *wording.what_if(assessment), _mechanism_table(assessment)]


def _mechanism_table(assessment: Assessment) -> Table:
    columns = [
        Column("Mechanism"),
        Column("Life used"),
        Column("", style=percent),
        Column("Life left", style=percent),
        Column("Flights left", style=flights),
        Column("Governed by"),
    ]
    rows: list[list[Cell]] = []
    for name, mechanism in assessment.mechanisms.items():
        left, place = mechanism.remaining_fraction, wording.governed_at(assessment.ledgers[name])
        used: list[Cell] = ["never tested", None] if left is None else [Bar(1 - left), 1 - left]
        rows.append([name, *used, left, mechanism.flights_left, place])
    rows += ([name, "not assessed", "", "", "", ""] for name in assessment.not_assessed)
    if assessment.pedigree.plan is None:
        return Table(columns[:4] + columns[5:], [row[:4] + row[5:] for row in rows])
    return Table(columns, rows)


def _method_lines(assessment: Assessment) -> list[str]:
    if not assessment.mechanisms:
        return []
    lines = []
    for name, result in assessment.mechanisms.items():
        basis = assessment.ledgers[name].model.basis
        settings = filter(None, [basis, *wording.settings_of(assessment, name, brief=True)])
        lines.append(
            f"{name}: {number(result.used)} of {number(result.allowed)} {result.unit}; {', '.join(settings)}"
        )
    lines += other_readings(assessment)
    shared = wording.settings_of(assessment, wording.SHARED, brief=True)
    lines.append("; ".join([*shared, "* marks a default"]))
    return lines


def other_readings(assessment: Assessment) -> list[str]:
    """What qualification showed in absolute terms, and what other ways of counting would give."""
    showed = list(filter(None, (ledger.qualification_showed for ledger in assessment.ledgers.values())))
    lines = [f"qualification showed: {'; '.join(showed)}"] if showed else []
    if len(assessment.pedigree.articles) > 1:
        governing = (
            f"{name} {wording.governing_article(assessment, name).title}"
            for name, ledger in assessment.ledgers.items()
            if ledger.model.stated_limit is None
        )
        lines.append(f"governing articles: {', '.join(governing)}")
    for cross_check in assessment.cross_checks.values():
        lines += cross_check.lines
    return lines


def _forecast_table(assessment: Assessment, outlook: Sequence[Outlook]) -> Table:
    columns = [Column("More flights", "flights"), Column("Flown in all", "flights_flown")]
    columns += (Column(name, f"{name}_remaining_fraction", percent) for name in assessment.mechanisms)
    rows: list[tuple[Cell, ...]] = [
        (o.flights, assessment.flights_flown + o.flights, *o.remaining.values(), o.fits) for o in outlook
    ]
    columns.append(Column("Fits", "fits"))
    plan = assessment.pedigree.plan
    if plan and plan.manifest:
        columns.append(Column("Flight", "flight"))
        rows = [(*row, _flight_name(plan, each.flights)) for row, each in zip(rows, outlook, strict=True)]
    return Table(columns, rows, "Life left after each coming flight")


def _flight_name(plan: Plan, number: int) -> str:
    """What the coming flight of that number is, counted from 1."""
    if number == 0:
        return ""
    rest = plan.after(number - 1).manifest
    if rest:
        return rest[0].name
    return "each_flight" if plan.each_flight else "the costliest"


def assessment_data(assessment: Assessment) -> dict[str, object]:
    """The JSON of an assessment, without its findings."""
    settings = accounts.settings(assessment)
    installed = assessment.pedigree.installed
    return {
        "unit": assessment.unit._asdict(),
        "vehicle": installed.stay.vehicle.title if installed else None,
        "position": installed.stay.position if installed else None,
        **wording.answer_data(assessment),
        "flights_flown": assessment.flights_flown,
        "flights_left": assessment.flights_left,
        "limited_by": assessment.limited_by,
        "mechanisms": {
            name: _mechanism_data(assessment, name, m) for name, m in assessment.mechanisms.items()
        },
        "not_assessed": assessment.not_assessed,
        "spent_most": [
            {"event": s.label, "mechanism": s.mechanism, "times": s.times, "equivalent": s.equivalent}
            | {"used_fraction": s.share, "file": s.where.file, "line": s.where.line}
            for s in accounts.spent_most(assessment, 3)
        ],
        "method": {key: wording.setting_data(setting.value) for key, setting in settings.items()},
        "defaults": [key for key in settings if key not in assessment.pedigree.design.method.stated],
        "what_if": assessment.pedigree.what_if,
    }


def unit_json(assessment: Assessment) -> JsonText:
    """A unit as the JSON of a fleet or a vehicle has it: its file, its data and its findings."""
    file, findings = assessment.pedigree.where.file, findings_data(assessment.findings)
    return encoded({"file": file, **_saved_data(assessment), "findings": findings})


def _saved_data(assessment: Assessment) -> dict[str, object]:
    """The same with the record that `diff` needs of a saved result."""
    from lifecalc.analyses.record import record_of  # a table has no need of it

    record = JsonText(json.dumps(record_of(assessment).as_data()))  # on one line, as it is not for people
    return assessment_data(assessment) | {"record": record}


def _mechanism_data(assessment: Assessment, name: str, mechanism: Mechanism) -> dict[str, object]:
    data = {key: getattr(mechanism, key) for key in _ACCOUNT}
    data["flights_limited_at"] = mechanism.flights_limited_at._asdict()
    data["qualification_showed"] = assessment.ledgers[name].qualification_showed
    data["article"] = wording.governing_article(assessment, name).unit.serial
    return {**data, **assessment.cross_checks[name].data}


def _sheet(assessment: Assessment) -> Table:
    keys = (
        "name",
        "part_number",
        "serial",
        "verdict",
        "unit_flights_left",
        "mechanism",
        "assessed",
        *_ACCOUNT,
    )
    whole_unit = (*assessment.unit, assessment.verdict, assessment.flights_left)
    rows = [
        (*whole_unit, name, True, *(getattr(m, key) for key in _ACCOUNT), *m.flights_limited_at)
        for name, m in assessment.mechanisms.items()
    ]
    rows += ((*whole_unit, name, False, *[None] * (len(_ACCOUNT) + 2)) for name in assessment.not_assessed)
    columns = [Column(key, key) for key in (*keys, "flights_axis", "flights_frequency_hz", "answer")]
    return Table(columns, [(*row, assessment.answer) for row in rows])

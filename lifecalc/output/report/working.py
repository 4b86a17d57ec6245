"""The pages behind a unit's first: its charts, its ledgers, and where every number comes from."""

from collections.abc import Iterable, Iterator, Sequence

from markupsafe import Markup

from lifecalc.analyses.audit.judge import Audit
from lifecalc.analyses.sensitivity import Sensitivity
from lifecalc.events import Entry, Step
from lifecalc.files import InputFile, digest, shown_name
from lifecalc.ledger import accounts
from lifecalc.ledger.results import Assessment
from lifecalc.output.document import Paragraph, Table
from lifecalc.output.report import charts
from lifecalc.output.report.first_page import untold_findings
from lifecalc.output.report.formulas import formulas
from lifecalc.output.report.ledgers import ledger_parts
from lifecalc.output.report.parts import Chart, Part, Section, findings_table, table
from lifecalc.output.views import wording
from lifecalc.output.views.audit import rules_table
from lifecalc.output.views.sensitivity import ranking
from lifecalc.pedigree.model import Pedigree


def working_sections(
    assessment: Assessment, assumptions: Sensitivity | None, audit: Audit | None
) -> Iterator[Section]:
    """There are no `assumptions` where nothing could be assessed."""
    pedigree = assessment.pedigree
    if assumptions:
        yield from _life_sections(assessment, assumptions)
    others = untold_findings(assessment)
    if others:
        yield Section("Other findings", [findings_table(others, assessment.holds)])
    if audit:
        yield Section(f"The rules of {audit.standard.name}", [rules_table(audit)])
    recorded = [*_installations(pedigree), *_records(pedigree)]
    if recorded:
        yield Section("Dates, sources and notes", recorded)
    yield Section(
        "Formulas", [table(("For", "Formula; r marks the reference", "Source"), formulas(assessment))]
    )
    yield Section("Settings and inputs", [*_settings(assessment), inputs_table(pedigree.inputs)])


def _life_sections(assessment: Assessment, assumptions: Sensitivity) -> Iterator[Section]:
    caption = "Each mechanism on its worst channel. The plan runs to the first flight that does not fit."
    life = [Chart(Markup(charts.life_chart(assessment)), caption)]
    by_kind = charts.kinds_chart(assessment)
    if by_kind:
        life.append(
            Chart(Markup(by_kind), "Where the life went, by kind of event, on the channel that governs.")
        )
    yield Section("Life used", life)
    names = [name for name, ledger in assessment.ledgers.items() if ledger.model.spectrum_axes]
    if names:
        spectra = [part for name in names for part in _spectra(assessment, name)]
        yield Section("The unit's history and plan against qualification", spectra)
    notes = [Paragraph(f"Note: {finding.message}.", tight=True) for finding in assumptions.notes]
    yield Section("Which assumption moves the answer", [*ranking(assumptions), *notes])
    totals = Paragraph(
        "A row's amount and equivalent are those of all its times, and a shaded row has the totals."
    )
    ledgers = [part for name in assessment.ledgers for part in ledger_parts(assessment, name)]
    yield Section("Ledgers", [totals, *ledgers])


def _spectra(assessment: Assessment, name: str) -> Iterator[Part]:
    if not assessment.ledgers[name].model.frequencies:
        yield Paragraph(
            f"Qualification gives no spectrum, so {name} is counted by overall level, on each axis."
        )
        return
    for svg, left_out in charts.spectrum_charts(assessment, name):
        caption = ""
        if left_out:
            caption = (
                "The spectra that do the most damage and the most severe are drawn. "
                f"Counted, but not drawn: {left_out:,} more."
            )
        yield Chart(Markup(svg), caption)


def _installations(pedigree: Pedigree) -> list[Table]:
    rows = [
        (stay.vehicle.title, stay.position, str(stay.installed), str(stay.removed or ""), str(stay.where))
        for stay, *_ in pedigree.installations
    ]
    return [table(("Vehicle", "Position", "Installed", "Removed", "Where"), rows)] if rows else []


def _records(pedigree: Pedigree) -> Iterator[Part]:
    """A row for each step that has a source or notes, and a line for the dates of the others."""
    histories = [(f"Qualification unit {article.title}", article.history) for article in pedigree.articles]
    if len(histories) == 1:
        histories = [("Qualification unit", pedigree.articles[0].history)]
    rows, lines = [], []
    for whose, history in (*histories, ("Flight unit", pedigree.history)):
        dated = []
        for step in _steps(history):
            name = step.name or getattr(step, "sequence", "")
            if step.source or step.notes:
                rows.append((whose, name, str(step.date or ""), step.source or "", step.notes or ""))
            elif step.date:
                dated.append(f"{name}, {step.date}")
        if dated:
            lines.append(Paragraph(f"{whose}: {'; '.join(dated)}."))
    if rows:
        yield table(("Unit", "Event", "Date", "Source", "Notes"), rows)
    yield from lines


def _steps(history: Sequence[Entry]) -> Iterable[Step]:
    return {id(step): step for entry in history for step in entry.steps}.values()


def _settings(assessment: Assessment) -> list[Table]:
    """A row for each mechanism's settings, with the line of each that is stated."""
    stated = assessment.pedigree.design.method.stated
    by_group: dict[str, list[str]] = {}
    for key, setting in accounts.settings(assessment).items():
        group, _, name = f"method.{key}".rpartition(".")
        place = stated[key]._replace(column=None) if key in stated else "a default"
        by_group.setdefault(group, []).append(f"{name} {wording.setting_value(setting.value)} ({place})")
    rows = [(group, "; ".join(texts)) for group, texts in by_group.items()]
    return [table(("Under", "Settings"), rows)] if rows else []


def inputs_table(files: Iterable[InputFile]) -> Table:
    """Each file with its SHA-256."""
    hashes = {shown_name(file.path): file.sha256 or digest(file.path) for file in files}
    return table(("File", "SHA-256"), hashes.items())

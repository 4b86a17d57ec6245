"""A desk calculation: the answer, each formula with its numbers put in, and where each number is from."""

from lifecalc.calc.terms import SHARE, Term
from lifecalc.calc.worksheet import Calculation, Step, Value, Worksheet
from lifecalc.output.document import Block, Cell, Column, Document, Paragraph, Table
from lifecalc.rounding import number, percent, plain

_INPUTS = ("given", "default")
_ORIGINS = (*_INPUTS, "solved", "worked")
_QUANTITIES = (Column("", "quantity"), Column("", "value"), Column("", "unit"), Column("", "origin"))


def calc_document(calculation: Calculation, sheet: Worksheet) -> Document:
    formulas = [
        {"quantity": step.term.key, "formula": _in_symbols(step, sheet), "numbers": _in_numbers(step, sheet)}
        for step in sheet.steps
    ]
    entries = sorted(sheet.entries.items(), key=lambda item: _ORIGINS.index(item[1].origin))
    data = {
        "calculation": calculation.name,
        "solved_for": sheet.answer.key if sheet.answer else None,
        "result": sheet.result,
        "whole": sheet.whole_result,
        "inputs": {term.key: entry.value for term, entry in entries if entry.origin in _INPUTS},
        "defaults": [term.key for term, entry in entries if entry.origin == "default"],
        "values": {term.key: entry.value for term, entry in entries if entry.origin not in _INPUTS},
        "rows": [{term.key: value for term, value in row.items()} for row in sheet.rows],
        "units": {term.key: term.unit for term in _terms(sheet) if term.unit},
        "formulas": formulas,
        "source": calculation.source,
    }
    blocks: list[Block] = [Paragraph(_headline(sheet), "bad" if sheet.failed else "strong")]
    if sheet.rows:
        blocks.append(_rows(sheet))
    for formula in formulas:
        symbols, numbers = formula["formula"], formula["numbers"]
        repeats = numbers.startswith(symbols)
        blocks += [Paragraph(numbers)] if repeats else [Paragraph(symbols), Paragraph(numbers, tight=True)]
    listed = [[t.symbol, t.meaning, f"{_text(e.value)} {t.unit}".rstrip(), e.origin] for t, e in entries]
    blocks.append(Table([Column("Symbol"), Column("Quantity"), Column("Value"), Column("Origin")], listed))
    blocks.append(Paragraph(f"Source: {calculation.source}."))
    cells: list[list[Cell]] = [
        [term.key, value, term.unit, entry.origin]
        for term, entry in entries
        for value in (entry.value if isinstance(entry.value, tuple) else [entry.value])
    ]
    return Document(data, blocks, _rows(sheet) if sheet.rows else Table(_QUANTITIES, cells), sheet.findings)


def _terms(sheet: Worksheet) -> list[Term]:
    return [*sheet.entries, *(sheet.rows[0] if sheet.rows else ())]


def _headline(sheet: Worksheet) -> str:
    assert sheet.answer
    if sheet.result is None:
        return f"{_capital(sheet.answer.meaning)}: there is no answer."
    answer = _amount(sheet.answer, sheet.result)
    if sheet.whole_result is not None:
        exact = plain(sheet.result) == plain(sheet.whole_result)
        answer = f"{sheet.whole_result:,}" + ("" if exact else f" ({_rounding(sheet.answer, sheet.result)})")
    sentences = [(sheet.answer, answer), *((term, _amount(term, sheet[term])) for term in sheet.beside)]
    lead = "Does not hold. " if sheet.failed else ""
    return lead + " ".join(f"{_capital(term.meaning)}: {amount}." for term, amount in sentences)


def _rounding(term: Term, value: float) -> str:
    shown = plain(value) if number(value).endswith(".00") else number(value)
    return f"the formula gives {shown}" if value < 0 else f"{shown}, rounded {term.whole}"


def _amount(term: Term, value: float) -> str:
    return percent(value) if term.measure is SHARE else f"{number(value)} {term.unit}".rstrip()


def _capital(text: str) -> str:
    return text[0].upper() + text[1:]


def _text(value: Value) -> str:
    if isinstance(value, tuple):
        return ", ".join(map(plain, value))
    return value if isinstance(value, str) else plain(value)


def _rows(sheet: Worksheet) -> Table:
    columns = [
        Column(_capital(term.meaning) + (f" ({term.unit})" if term.unit else ""), term.key)
        for term in sheet.rows[0]
    ]
    return Table(columns, [list(row.values()) for row in sheet.rows])


def _symbols(sheet: Worksheet) -> dict[str, object]:
    symbols: dict[str, object] = {term.key: term.symbol for term in _terms(sheet)}
    for term, (value, _) in sheet.entries.items():
        if isinstance(value, tuple):
            symbols[term.key] = [f"{term.symbol}_{i + 1}" for i in range(len(value))]
    return symbols


def _in_symbols(step: Step, sheet: Worksheet) -> str:
    return f"{step.term.symbol} = {step.formula.format_map(_symbols(sheet))}"


def _in_numbers(step: Step, sheet: Worksheet) -> str:
    """A column's formula keeps the symbols that change from row to row."""
    numbers = _symbols(sheet)
    for term, (value, _) in sheet.entries.items():
        if not isinstance(value, str):
            numbers[term.key] = list(map(_operand, value)) if isinstance(value, tuple) else _operand(value)
    line = f"{step.term.symbol} = {step.formula.format_map(numbers)}"
    if step.term not in sheet.entries:
        return line
    return f"{line} = {_text(sheet.entries[step.term].value)} {step.term.unit}".rstrip()


def _operand(value: float) -> str:
    return f"({plain(value)})" if value < 0 else plain(value)

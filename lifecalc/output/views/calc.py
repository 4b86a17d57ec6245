"""A calculation: the answer, each formula with its numbers put in, and where each number is from."""

from lifecalc.calc.terms import SHARE, Term
from lifecalc.calc.worksheet import INPUT_ORIGINS, Calculation, Equation, TermValue, Value, Worksheet
from lifecalc.output.document import Block, Cell, Column, Document, Paragraph, Table
from lifecalc.rounding import number, percent, plain

_ORIGINS = (*INPUT_ORIGINS, "solved", "worked")
_QUANTITIES = (Column("", "quantity"), Column("", "value"), Column("", "unit"), Column("", "origin"))


def calc_document(calculation: Calculation, sheet: Worksheet) -> Document:
    """Lay out a worked calculation as a document, which can be printed in any format."""
    formulas = [
        {
            "quantity": equation.term.key,
            "formula": _in_symbols(equation, sheet),
            "numbers": _in_numbers(equation, sheet),
        }
        for equation in sheet.equations
    ]
    entries = sorted(sheet.values.items(), key=lambda item: _ORIGINS.index(item[1].origin))
    source = sheet.source or calculation.source
    data = {
        "calculation": calculation.name,
        "solved_for": sheet.answer.key if sheet.answer else None,
        "result": sheet.result,
        "whole": sheet.whole_result,
        "inputs": {term.key: entry.value for term, entry in entries if entry.origin in INPUT_ORIGINS},
        "defaults": [term.key for term, entry in entries if entry.origin == "default"],
        "values": {term.key: entry.value for term, entry in entries if entry.origin not in INPUT_ORIGINS},
        "rows": [{term.key: value for term, value in row.items()} for row in sheet.rows],
        "units": {term.key: term.unit for term in _terms(sheet) if term.unit},
        "formulas": formulas,
        "source": source,
    }
    blocks: list[Block] = [Paragraph(_headline(sheet), "bad" if sheet.failed else "strong")]
    if sheet.rows:
        blocks.append(_results_table(sheet))
    for formula in formulas:
        symbols, numbers = formula["formula"], formula["numbers"]
        if numbers.startswith(symbols):  # there was no number to put in
            blocks.append(Paragraph(numbers))
        else:
            blocks += [Paragraph(symbols), Paragraph(numbers, tight=True)]
    blocks.append(_symbol_table(entries))
    blocks.append(Paragraph(f"Source: {source}."))
    csv_table = _results_table(sheet) if sheet.rows else _quantity_table(entries)
    return Document(data, blocks, csv_table, sheet.findings)


def _symbol_table(entries: list[tuple[Term, TermValue]]) -> Table:
    rows = [
        [term.symbol, term.meaning, f"{_text(value)} {term.unit}".rstrip(), origin]
        for term, (value, origin) in entries
    ]
    return Table([Column("Symbol"), Column("Quantity"), Column("Value"), Column("Origin")], rows)


def _quantity_table(entries: list[tuple[Term, TermValue]]) -> Table:
    """Return a row for each value, unrounded. A term with several values has several rows."""
    rows: list[list[Cell]] = []
    for term, (value, origin) in entries:
        if isinstance(value, tuple):
            rows += [[term.key, each, term.unit, origin] for each in value]
        else:
            rows.append([term.key, value, term.unit, origin])
    return Table(_QUANTITIES, rows)


def _terms(sheet: Worksheet) -> list[Term]:
    terms = list(sheet.values)
    if sheet.rows:
        terms.extend(sheet.rows[0])
    return terms


def _headline(sheet: Worksheet) -> str:
    assert sheet.answer
    if sheet.result is None:
        return f"{_capital(sheet.answer.meaning)}: there is no answer."
    if sheet.whole_result is None:
        answer = _amount(sheet.answer, sheet.result)
    elif plain(sheet.result) == plain(sheet.whole_result):
        answer = f"{sheet.whole_result:,}"
    else:
        answer = f"{sheet.whole_result:,} ({_rounding(sheet.answer, sheet.result)})"
    sentences = ["Does not hold."] if sheet.failed else []
    sentences.append(f"{_capital(sheet.answer.meaning)}: {answer}.")
    for term in sheet.beside:
        sentences.append(f"{_capital(term.meaning)}: {_amount(term, sheet[term])}.")
    return " ".join(sentences)


def _rounding(term: Term, value: float) -> str:
    shown = number(value)
    if shown.endswith(".00"):  # more digits, or it would seem to need no rounding
        shown = plain(value)
    if value < 0:
        return f"the formula gives {shown}"
    return f"{shown}, rounded {term.whole}"


def _amount(term: Term, value: float) -> str:
    return percent(value) if term.measure is SHARE else f"{number(value)} {term.unit}".rstrip()


def _capital(text: str) -> str:
    return text[0].upper() + text[1:]


def _text(value: Value) -> str:
    if isinstance(value, tuple):
        return ", ".join(map(plain, value))
    return value if isinstance(value, str) else plain(value)


def _results_table(sheet: Worksheet) -> Table:
    columns = []
    for term in sheet.rows[0]:
        title = _capital(term.meaning)
        if term.unit:
            title += f" ({term.unit})"
        columns.append(Column(title, term.key))
    return Table(columns, [list(row.values()) for row in sheet.rows])


def _symbols(sheet: Worksheet) -> dict[str, object]:
    symbols: dict[str, object] = {term.key: term.symbol for term in _terms(sheet)}
    for term, (value, _) in sheet.values.items():
        if isinstance(value, tuple):
            symbols[term.key] = [f"{term.symbol}_{i + 1}" for i in range(len(value))]
    return symbols


def _in_symbols(equation: Equation, sheet: Worksheet) -> str:
    return f"{equation.term.symbol} = {equation.formula.format_map(_symbols(sheet))}"


def _in_numbers(equation: Equation, sheet: Worksheet) -> str:
    """Return the equation with its numbers put in. Those that change from row to row stay symbols."""
    numbers = _symbols(sheet)
    for term, (value, _) in sheet.values.items():
        if isinstance(value, tuple):
            numbers[term.key] = [_operand(each) for each in value]
        elif not isinstance(value, str):
            numbers[term.key] = _operand(value)
    line = f"{equation.term.symbol} = {equation.formula.format_map(numbers)}"
    if equation.term not in sheet.values:
        return line
    return f"{line} = {_text(sheet.values[equation.term].value)} {equation.term.unit}".rstrip()


def _operand(value: float) -> str:
    return f"({plain(value)})" if value < 0 else plain(value)

"""A calculation as it is worked: what was given, what is a default, and each step to the answer."""

import copy
import math
from collections.abc import Callable, Mapping, Sequence
from typing import Literal, NamedTuple

from lifecalc.calc.terms import Term
from lifecalc.findings import Finding, InputError, Location, error, refusal, warning
from lifecalc.physics.miner import whole

Value = float | str | tuple[float, ...]
Origin = Literal["given", "default", "solved", "worked"]
INPUT_ORIGINS = ("given", "default")


class TermValue(NamedTuple):
    """The value of a term, and where it came from."""

    value: Value
    origin: Origin


class Equation(NamedTuple):
    """One line of the working: `term` = `formula`, in which each other term is its key in braces."""

    term: Term
    formula: str


class Worksheet:
    """The record of one calculation: the value of each term, the equations, and the answer.

    `sheet[term]` is a term's number. Reading a term that was not given takes its default, or raises
    `InputError` if it has none. Every value that is read is recorded, so nothing is assumed unseen. `term in
    sheet` says whether the term was given or already has a value.
    """

    def __init__(self, given: Mapping[Term, Value]) -> None:
        self._given = given
        self.values: dict[Term, TermValue] = {}
        self.equations: list[Equation] = []
        self.answer: Term | None = None
        self.beside: list[Term] = []  # what is worth saying with the answer
        self.rows: list[dict[Term, float]] = []
        self.findings: list[Finding] = []
        self.source: str | None = None  # in place of the calculation's, where the input changes the method

    def __contains__(self, term: Term) -> bool:
        return term in self._given or term in self.values

    def _value(self, term: Term) -> Value:
        if term not in self.values:
            if term in self._given:
                self.values[term] = TermValue(self._given[term], "given")
            elif term.default is not None:
                self.values[term] = TermValue(term.default, "default")
            else:
                raise refusal("missing-quantity", f"give {term.flag}; --help has an example")
        return self.values[term].value

    def __getitem__(self, term: Term) -> float:
        value = self._value(term)
        assert isinstance(value, int | float)
        return value

    def text(self, term: Term) -> str:
        """Return the value of a term that is a word or a name."""
        return str(self._value(term))

    def several(self, term: Term) -> tuple[float, ...]:
        """Return all the values of a term whose flag may be repeated."""
        value = self._value(term)
        assert isinstance(value, tuple)
        return value

    def assume(self, term: Term, value: float | str) -> None:
        """Give `term` a default that depends on the other terms, unless it has a value."""
        if term not in self:
            self.values[term] = TermValue(value, "default")

    def step(self, term: Term, formula: str, value: float) -> float:
        """Record how `term` is worked out, and hand its value back."""
        if not math.isfinite(value):
            raise OverflowError
        self.values.setdefault(term, TermValue(value, "worked"))
        self.equations.append(Equation(term, formula))
        return value

    def tabulate(self, rows: list[dict[Term, float]], *columns: Equation) -> None:
        """Record a table of results, and the equation of each column that is worked out."""
        self.rows = rows
        self.equations += columns

    def refuse_both(self, term: Term, *others: Term) -> None:
        """Raise `InputError` if `term` was given together with any of `others`."""
        clash = [other.flag for other in others if other in self]
        if term in self and clash:
            raise refusal("conflict", f"give {term.flag} or {_listed(clash)}, not both")

    def solve(self, work: Callable[["Worksheet"], float], outcome: Term, *others: Term) -> bool:
        """Find the one of these terms that was left out, and return whether it has a value.

        `work` gives `outcome` from `others`, and must rise or fall steadily with each. Any of them is
        found by bisection, so that no formula is written a second time, turned around.
        """
        unknown = self._left_out((*others, outcome))
        self.answer = unknown
        if unknown != outcome:
            root = self._bisect(work, unknown, self[outcome])
            if root is None:
                message = f"no value of {unknown.flag} gives {outcome.flag} {self[outcome]:g} {outcome.unit}"
                self.findings.append(error("no-solution", message.rstrip() + " with these inputs"))
                return False
            self.values[unknown] = TermValue(root, "solved")
        work(self)
        return True

    def _left_out(self, terms: Sequence[Term]) -> Term:
        """Return the term to solve for. Where several are missing, those with a default take it."""
        missing = [term for term in terms if term not in self]
        advice = f"give all but one of {_listed([term.flag for term in terms])}"
        if not missing:
            raise refusal("conflict", f"{advice}; none is left out")
        without_default = [term for term in missing if term.default is None]
        if len(without_default) > 1:
            flags = _listed([term.flag for term in without_default])
            raise refusal("missing-quantity", f"{advice}; {flags} are missing")
        if without_default:
            return without_default[0]
        return missing[0]

    def _bisect(self, work: Callable[["Worksheet"], float], unknown: Term, target: float) -> float | None:
        """Return the value of `unknown` at which `work` gives `target`, or None if its range holds none."""

        def excess(value: float) -> float:
            trial = copy.copy(self)
            trial.values = self.values | {unknown: TermValue(value, "solved")}
            trial.equations = []
            try:
                return work(trial) - target
            except OverflowError:
                return math.inf
            finally:
                # The inputs that a trial read are listed even if there turns out to be no solution.
                for term, known in trial.values.items():
                    if known.origin in INPUT_ORIGINS:
                        self.values[term] = known

        assert unknown.measure
        low, high = unknown.measure.least, unknown.measure.most
        at_low = excess(low)
        if at_low == 0:
            return low
        if (at_low > 0) == (excess(high) > 0):
            return None
        for _ in range(200):
            middle = (low + high) / 2
            if (excess(middle) > 0) == (at_low > 0):
                low = middle
            else:
                high = middle
        root = float(f"{high:.13g}")  # the last digits are rounding's
        return 0.0 if abs(root) < 1e-12 else root

    @property
    def result(self) -> float | None:
        """The value of the answer, or None if there is no solution."""
        return self[self.answer] if self.answer in self.values else None

    @property
    def whole_result(self) -> int | None:
        """The result rounded to its safe side, or None if it is not a count."""
        if self.result is None or self.answer is None or self.answer.whole is None:
            return None
        if self.answer.whole == "down":
            return max(whole(self.result), 0)
        rounded_up = -whole(-self.result)
        return max(rounded_up, 1)

    @property
    def failed(self) -> bool:
        """Whether an error was found, so that the answer does not hold."""
        return any(finding.severity == "error" for finding in self.findings)


class Calculation(NamedTuple):
    """One subcommand of `calc`: the terms that it takes, the function that works it, and its source."""

    name: str
    terms: tuple[Term, ...]
    work: Callable[[Worksheet], None]
    source: str

    def __call__(self, typed: Mapping[str, str | Sequence[str] | None]) -> Worksheet:
        """Work the calculation from the text typed for each term's key. Raises `InputError`."""
        given = _read_terms(self.terms, typed)
        sheet = Worksheet(given)
        try:
            self.work(sheet)
        except ArithmeticError:
            message = "these values give a number too large to work with; check their units"
            raise refusal("out-of-range", message) from None
        if sheet.result is not None:
            sheet.findings += [
                warning("unused-input", "this option was not used in the answer", Location(term.flag))
                for term in given
                if term not in sheet.values
            ]
        return sheet


def _read_terms(terms: Sequence[Term], typed: Mapping[str, str | Sequence[str] | None]) -> dict[Term, Value]:
    """Return the value of each term that was typed. Raises `InputError` with every fault at once."""
    given: dict[Term, Value] = {}
    faults: list[Finding] = []
    for term in terms:
        texts = typed.get(term.key)
        if isinstance(texts, str):
            texts = [texts]
        if not texts:
            continue
        try:
            given[term] = _read_term(term, texts)
        except InputError as failure:
            faults += failure.findings
    if faults:
        raise InputError(*faults)
    return given


def _read_term(term: Term, texts: Sequence[str]) -> Value:
    values = [term.read(text) for text in texts]
    if term.several:
        return tuple(map(float, values))
    if len(values) > 1:
        raise refusal("conflict", "this is given more than once; keep one", Location(term.flag))
    return values[0]


def _listed(words: Sequence[str]) -> str:
    if len(words) == 1:
        return words[0]
    return f"{', '.join(words[:-1])} and {words[-1]}"

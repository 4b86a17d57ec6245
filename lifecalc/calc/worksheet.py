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


class Entry(NamedTuple):
    value: Value
    origin: Origin


class Step(NamedTuple):
    """`term` = `formula`, in which each other term stands as its key in braces."""

    term: Term
    formula: str


class Worksheet:
    """Reading a term takes its default, or refuses if it has none. So nothing is assumed unseen."""

    def __init__(self, given: Mapping[Term, Value]) -> None:
        self._given = given
        self.entries: dict[Term, Entry] = {}
        self.steps: list[Step] = []
        self.answer: Term | None = None
        self.beside: list[Term] = []  # what is worth saying with the answer
        self.rows: list[dict[Term, float]] = []
        self.findings: list[Finding] = []

    def __contains__(self, term: Term) -> bool:
        return term in self._given or term in self.entries

    def _value(self, term: Term) -> Value:
        if term not in self.entries:
            if term in self._given:
                self.entries[term] = Entry(self._given[term], "given")
            elif term.default is not None:
                self.entries[term] = Entry(term.default, "default")
            else:
                raise refusal("missing-quantity", f"give {term.flag}; --help has an example")
        return self.entries[term].value

    def __getitem__(self, term: Term) -> float:
        value = self._value(term)
        assert isinstance(value, int | float)
        return value

    def text(self, term: Term) -> str:
        return str(self._value(term))

    def several(self, term: Term) -> tuple[float, ...]:
        value = self._value(term)
        assert isinstance(value, tuple)
        return value

    def assume(self, term: Term, value: float | str) -> None:
        """A default that depends on the other terms."""
        if term not in self:
            self.entries[term] = Entry(value, "default")

    def step(self, term: Term, formula: str, value: float) -> float:
        """Record how `term` is worked out, and hand its value back."""
        if not math.isfinite(value):
            raise OverflowError
        self.entries.setdefault(term, Entry(value, "worked"))
        self.steps.append(Step(term, formula))
        return value

    def tabulate(self, rows: list[dict[Term, float]], *columns: Step) -> None:
        """Rows of results, and the formula of each column that is worked out."""
        self.rows = rows
        self.steps += columns

    def refuse_both(self, term: Term, *others: Term) -> None:
        clash = [other.flag for other in others if other in self]
        if term in self and clash:
            raise refusal("conflict", f"give {term.flag} or {_listed(clash)}, not both")

    def solve(self, work: Callable[["Worksheet"], float], outcome: Term, *others: Term) -> bool:
        """Find the one of these terms that was left out, and say whether it has a value.

        `work` gives `outcome` from `others`, and must rise or fall steadily with each. Any of them is
        found by halving its range, so that no formula is written a second time, turned around.
        """
        terms = (*others, outcome)
        missing = [term for term in terms if term not in self]
        if len(missing) > 1:
            missing = [term for term in missing if term.default is None] or missing[:1]
        if len(missing) != 1:
            state = f"{_listed([t.flag for t in missing])} are missing" if missing else "none is left out"
            message = f"give all but one of {_listed([t.flag for t in terms])}; {state}"
            raise refusal("missing-quantity" if missing else "conflict", message)
        self.answer = unknown = missing[0]
        if unknown != outcome:
            root = self._root(work, unknown, self[outcome])
            if root is None:
                message = f"no value of {unknown.flag} gives {outcome.flag} {self[outcome]:g} {outcome.unit}"
                self.findings.append(error("no-solution", message.rstrip() + " with these inputs"))
                return False
            self.entries[unknown] = Entry(root, "solved")
        work(self)
        return True

    def _root(self, work: Callable[["Worksheet"], float], unknown: Term, target: float) -> float | None:
        def excess(value: float) -> float:
            trial = copy.copy(self)
            trial.entries, trial.steps = self.entries | {unknown: Entry(value, "solved")}, []
            try:
                return work(trial) - target
            except OverflowError:
                return math.inf
            finally:
                self.entries |= {t: e for t, e in trial.entries.items() if e.origin in ("given", "default")}

        assert unknown.measure
        low, high = unknown.measure.least, unknown.measure.most
        at_low = excess(low)
        if at_low == 0:
            return low
        if (at_low > 0) == (excess(high) > 0):
            return None
        for _ in range(200):
            middle = (low + high) / 2
            low, high = (middle, high) if (excess(middle) > 0) == (at_low > 0) else (low, middle)
        root = float(f"{high:.13g}")  # the last digits are rounding's
        return 0.0 if abs(root) < 1e-12 else root

    @property
    def result(self) -> float | None:
        return self[self.answer] if self.answer in self.entries else None

    @property
    def whole_result(self) -> int | None:
        """The result rounded to its safe side, if it is a count."""
        if self.result is None or self.answer is None or self.answer.whole is None:
            return None
        return max(whole(self.result), 0) if self.answer.whole == "down" else max(-whole(-self.result), 1)

    @property
    def failed(self) -> bool:
        return any(finding.severity == "error" for finding in self.findings)


class Calculation(NamedTuple):
    name: str
    terms: tuple[Term, ...]
    work: Callable[[Worksheet], None]
    source: str

    def __call__(self, typed: Mapping[str, str | Sequence[str] | None]) -> Worksheet:
        """Work it from each term's text, by key. Raises `InputError`."""
        given = _read(self.terms, typed)
        sheet = Worksheet(given)
        try:
            self.work(sheet)
        except ArithmeticError:
            message = "these values give a number too large to work with; check their units"
            raise refusal("out-of-range", message) from None
        if sheet.result is not None:
            sheet.findings += [
                warning("unused-input", "this plays no part in the answer", Location(term.flag))
                for term in given
                if term not in sheet.entries
            ]
        return sheet


def _read(terms: Sequence[Term], typed: Mapping[str, str | Sequence[str] | None]) -> dict[Term, Value]:
    given: dict[Term, Value] = {}
    faults: list[Finding] = []
    for term in terms:
        texts = typed.get(term.key)
        if not texts and texts != "":
            continue
        try:
            values = [term.read(text) for text in ([texts] if isinstance(texts, str) else texts or ())]
            if len(values) > 1 and not term.several:
                raise refusal("conflict", "this is given more than once; keep one", Location(term.flag))
            given[term] = tuple(map(float, values)) if term.several else values[0]
        except InputError as failure:
            faults += failure.findings
    if faults:
        raise InputError(*faults)
    return given


def _listed(words: Sequence[str]) -> str:
    return " and ".join([", ".join(words[:-1]), words[-1]]) if len(words) > 1 else words[0]

"""What the method's settings keep out of the answer, where that may matter."""

from collections.abc import Iterator, Mapping

from lifecalc.findings import Finding, warning
from lifecalc.ledger.ledger import Ledger
from lifecalc.pedigree.model import Design


def blind_spots(design: Design, ledgers: Mapping[str, Ledger]) -> Iterator[Finding]:
    """What each model knows that it leaves out, and each sweep whose low end governs."""
    for name, ledger in ledgers.items():
        yield from ledger.model.blind_spots(ledger.allowed)
        hz = None if design.method.natural_frequency else _governing_low_end(ledger)
        if hz:
            message = (
                f"{name} is worst at {hz:.5g} Hz, the low end of the sweep, and the unit's natural "
                "frequency is unstated; give method.natural_frequency, as few boxes resonate so low"
            )
            yield warning("natural-frequency-unstated", message, design.where)


def _governing_low_end(ledger: Ledger) -> float | None:
    """The frequency that governs, if it is in the sweep's first octave and some other one is better."""
    model = ledger.model
    for index, values in ((ledger.worst, ledger.remaining), (ledger.shortest, ledger.flights)):
        hz = model.channel(index).frequency_hz
        if hz and hz < 2 * model.frequencies[0] and not ledger.same_at_all_frequencies(values, index):
            return hz
    return None

"""Credit that one kind of motion earned, and that a flight unit spends on another kind."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from lifecalc.events import Concern, Occurrence
from lifecalc.findings import Finding
from lifecalc.mechanisms.mechanism import ratio_to_limit
from lifecalc.mechanisms.motion.damage import MotionModel
from lifecalc.mechanisms.motion.inputs import Input, Motion
from lifecalc.physics.spectra import Floats
from lifecalc.rounding import percent

_LEAST_SHARE, _NOTABLE_SHARE = 0.001, 0.1  # of the credit on a channel


class BorrowedCredit(NamedTuple):
    """The largest `share` on any channel, which `summary` words, and the test that earned the most of it."""

    share: float
    summary: str
    test: Occurrence

    @property
    def name(self) -> str:
        """That of the test's event."""
        return self.test[0].event.name

    def concern(self, finding: Finding) -> Concern:
        """The finding at that test. A small share gets only a note, unless its price holds the unit."""
        entry, exposure = self.test
        if self.share <= _NOTABLE_SHARE:
            finding = finding._replace(severity="note")
        return Concern(finding._replace(where=exposure.where), entry)


def borrowed_credit(
    model: MotionModel[Input],
    tests: Sequence[Occurrence],
    loads: Sequence[Occurrence],
    of_own_kind: Callable[[Motion[Input]], Motion[Input] | None],
) -> BorrowedCredit | None:
    """How much of the tests' credit is of another kind than `loads`, on the channels that those load.

    `of_own_kind` gives the part of a test that is of the loads' kind, if any.
    """

    def damage(occurrence: Occurrence, motion: Motion[Input] | None) -> Floats:
        if motion is None:
            return np.zeros(model.size)
        entry, exposure = occurrence
        rate = model.rate(motion)
        return entry.times * exposure.amount * rate.factor * rate.spectrum.damage

    if not tests or not loads:
        return None
    whole = np.array([damage(test, test[1].condition) for test in tests])
    borrowed = whole - [damage(test, of_own_kind(test[1].condition)) for test in tests]
    motions = {exposure.condition for _, exposure in loads}
    loaded = np.any([model.rate(motion).spectrum.damage > 0 for motion in motions], axis=0)
    shares = loaded * ratio_to_limit(borrowed.sum(axis=0), whole.sum(axis=0))
    channel = int(shares.argmax())
    if shares[channel] < _LEAST_SHARE:
        return None
    summary = f"{percent(float(shares[channel]))} of the {model.name} credit on {model.channel(channel)}"
    return BorrowedCredit(float(shares[channel]), summary, tests[int(borrowed[:, channel].argmax())])

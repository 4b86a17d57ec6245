"""The dynamic environments that rules judge: random vibration, shock and sound."""

from collections.abc import Callable
from typing import NamedTuple

from lifecalc.analyses.audit.evidence import Evidence, Judgement, shown
from lifecalc.analyses.audit.scales import RandomScale, Scale, ShockScale, SoundScale
from lifecalc.events import Entry, exposures_of
from lifecalc.mechanisms.acoustic import Acoustic
from lifecalc.mechanisms.shock.mechanism import Shock
from lifecalc.mechanisms.vibration.inputs import has_sine, is_random, without_sine
from lifecalc.mechanisms.vibration.mechanism import Vibration
from lifecalc.units import MINUTE


class Environment(NamedTuple):
    """`scale` raises `InputError`. A qualification's margin is `over_acceptance` as well as over flight."""

    name: str
    amount_text: Callable[[float], str]
    scale: Callable[[Evidence], Scale]
    over_acceptance: bool = True
    has_axes: bool = True

    def evidence(self, evidence: Evidence) -> Evidence:
        """What it may look at. Sine never counts as random."""
        return evidence.changed(_random_alone) if self.name == Vibration.name else evidence

    def without_tests(self, required: str, evidence: Evidence) -> Judgement | None:
        """The judgement where there is no passed test to look at."""
        unknown = evidence.unknown(required, self.name)
        if unknown or exposures_of(evidence.tests, self.name):
            return unknown
        # SMC-S-016, table 6.3-2, note 2: a unit is accepted by vibration or by sound.
        is_excused = self.name == Acoustic.name and evidence.of_acceptance
        is_excused = is_excused and bool(exposures_of(evidence.tests, Vibration.name))
        return Judgement(required, f"no passed {self.name} test", "not met", absent=is_excused)

    def on_each_axis(self, amount: float) -> str:
        """Such as "3 min on each axis"."""
        return self.amount_text(amount) + (" on each axis" if self.has_axes else "")


def minutes(seconds: float) -> str:
    """Such as "2.5 min"."""
    return f"{shown(seconds / MINUTE)} min"


def _hits(count: float) -> str:
    return f"{shown(count)} hit{'' if count == 1 else 's'}"


def _random_scale(evidence: Evidence) -> Scale:
    model = Vibration().swept_model(evidence.pedigree.comparison())
    return RandomScale(Vibration.name, model, evidence.tolerances.psd)


def _shock_scale(evidence: Evidence) -> Scale:
    return ShockScale(
        Shock.name, Shock().swept_model(evidence.pedigree.comparison()), evidence.tolerances.srs
    )


def _sound_scale(evidence: Evidence) -> Scale:
    model = Acoustic().damage_model(evidence.pedigree.comparison())
    return SoundScale(Acoustic.name, model, evidence.tolerances.spl)


def _random_alone(entry: Entry) -> Entry:
    exposures = []
    for exposure in entry.event.exposures:
        if exposure.mechanism != Vibration.name or not has_sine(exposure.condition):
            exposures.append(exposure)
        elif is_random(exposure.condition):
            exposures.append(exposure._replace(condition=without_sine(exposure.condition), credit=None))
    return entry._replace(event=entry.event._replace(exposures=tuple(exposures)))


RANDOM = Environment(Vibration.name, minutes, _random_scale)
SHOCK = Environment(Shock.name, _hits, _shock_scale, over_acceptance=False)
SOUND = Environment(Acoustic.name, minutes, _sound_scale, has_axes=False)

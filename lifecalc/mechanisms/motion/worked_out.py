"""What a motion's model has worked out, kept for the next unit whose model is set up in the same way."""

from collections.abc import Hashable
from functools import lru_cache
from typing import Any

from lifecalc.mechanisms.damage import DamageRate, DamageSpectrum
from lifecalc.mechanisms.motion.inputs import BaseInput, Motion, OscillatorResponse

_MOST_SET_UPS = 32
_MOST_RATES = 1000  # for one set-up
_MOST_VALUES = 50_000  # those rates times the channels


class WorkedOut:
    """The responses, spectra and rates under one set-up, by what each is of."""

    def __init__(self) -> None:
        self.responses: dict[BaseInput, OscillatorResponse] = {}
        self.spectra: dict[tuple[BaseInput, tuple[str, ...]], DamageSpectrum] = {}
        self.rates: dict[Motion[Any], DamageRate] = {}
        self.rates_at_level: dict[tuple[Motion[Any], bytes], DamageRate] = {}  # by that level too
        # For each qualified level, the channel on which a spectrum is furthest above it, and by what ratio.
        self.furthest_above: dict[bytes, dict[DamageSpectrum, tuple[int, float]]] = {}


def shared_under(set_up: Hashable, channels: int, exposures: int) -> WorkedOut | None:
    """That of all models with this `set_up`, or None for a model that is too large to be kept.

    Once it has grown large, the next model starts a new one.
    """
    most_rates = min(_MOST_VALUES // channels, _MOST_RATES)
    if exposures > most_rates:
        return None
    shared = _shared(set_up)
    if len(shared.rates) + len(shared.rates_at_level) > most_rates:
        _shared.cache_clear()
    return _shared(set_up)


@lru_cache(maxsize=_MOST_SET_UPS)
def _shared(set_up: Hashable) -> WorkedOut:
    return WorkedOut()

"""What a motion's model has worked out, kept for the next unit whose model is set up in the same way."""

from collections.abc import Hashable
from functools import lru_cache
from typing import Any

from lifecalc.mechanisms.damage import DamageRate, DamageSpectrum
from lifecalc.mechanisms.motion.inputs import BaseInput, Motion, OscillatorResponse

_MOST_SET_UPS = 32
_MOST_VALUES = 50_000  # rates times channels, for one set-up


class WorkedOut:
    """The responses, spectra and rates under one set-up, by what each is of."""

    def __init__(self) -> None:
        self.responses: dict[BaseInput, OscillatorResponse] = {}
        self.spectra: dict[tuple[BaseInput, tuple[str, ...]], DamageSpectrum] = {}
        self.rates: dict[Motion[Any], DamageRate] = {}
        self.rates_at_level: dict[tuple[Motion[Any], bytes], DamageRate] = {}  # by that level too


def shared_under(set_up: Hashable, channels: int) -> WorkedOut:
    """That of all models with this `set_up`. Once it is large, the next model starts a new one."""
    shared = _shared(set_up)
    if (len(shared.rates) + len(shared.rates_at_level)) * max(channels, 50) > _MOST_VALUES:
        _shared.cache_clear()
        return _shared(set_up)
    return shared


@lru_cache(maxsize=_MOST_SET_UPS)
def _shared(set_up: Hashable) -> WorkedOut:
    return WorkedOut()

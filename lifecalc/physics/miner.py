"""The ledger's arithmetic: damage adds linearly (Miner's rule). Each array has an entry for each channel."""

import math
from collections.abc import Sequence
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from lifecalc.physics.spectra import Floats

SLACK = 1e-9  # so that life which is exactly spent is not overspent by rounding

Damage = TypeVar("Damage", float, Floats)

Manifest = Sequence[tuple[Floats, int]]
"""The next flights in order: the damage of one, and how many like it follow each other."""


def allowed_damage(demonstrated: Damage, life_factor: float, derating: float) -> Damage:
    """What a flight unit may spend of the damage that the qualification unit survived.

    >>> allowed_damage(48.0, life_factor=4, derating=0.5)
    6.0
    """
    return demonstrated * derating / life_factor


def remaining_fraction(allowed: Floats, used: Floats) -> Floats:
    """The share of life that is left: 1 − used / allowed.

    It is minus infinity where nothing is allowed and something is used.

    >>> remaining_fraction(np.array([50.20]), np.array([21.56])).round(2).tolist()  # O'Malley, table 2
    [0.57]
    """
    return 1 - np.divide(used, allowed, out=np.where(used > 0, math.inf, 0.0), where=allowed > 0)


def overspent(allowed: Floats, used: Floats) -> NDArray[np.bool_]:
    """Where more is used than allowed.

    >>> overspent(np.array([0.3, 0.3]), np.array([0.1 + 0.2, 0.31])).tolist()
    [False, True]
    """
    return used > allowed * (1 + SLACK)


def flights_left(
    allowed: Floats,
    used: Floats,
    owed: Floats,
    flight: Floats,
    turnaround: Floats,
    manifest: Manifest = (),
) -> Floats:
    """The flights that the life left pays for: (allowed − used − owed + T) / (M + T).

    M is the damage of a flight, T that of a turnaround, and `owed` that of the turnaround still due.
    The result is never below 0, is 0 where life is overspent, and is infinite where flying costs nothing.

    The flights of a `manifest` are paid for first and in order, each with its own M.

    >>> flights_left(*np.array([[12.0], [1.0], [0.0], [2.0], [1.0]])).tolist()
    [4.0]
    >>> flights_left(*np.array([[12.0], [1.0], [0.0], [2.0], [1.0]]), [(np.array([5.0]), 1)]).tolist()
    [3.0]
    """
    to_spend = allowed - used - owed + turnaround
    flights = np.zeros(to_spend.shape)
    lasts = ~overspent(allowed, used)
    for damage, count in manifest:
        paid_for = _paid_for(to_spend, damage + turnaround)
        flights += np.where(lasts, np.minimum(paid_for, count), 0.0)
        lasts &= paid_for + SLACK >= count
        to_spend = to_spend - count * (damage + turnaround)
    return flights + np.where(lasts, _paid_for(to_spend, flight + turnaround), 0.0)


def _paid_for(to_spend: Floats, cost: Floats) -> Floats:
    with np.errstate(over="ignore"):
        flights: Floats = np.divide(to_spend, cost, out=np.full(cost.shape, math.inf), where=cost > 0)
    return np.maximum(flights, 0.0)


def damage_after(
    flights: int, used: Floats, owed: Floats, flight: Floats, turnaround: Floats, manifest: Manifest = ()
) -> Floats:
    """The damage at the end of that many more flights, with a turnaround between each two.

    >>> damage_after(4, *np.array([[1.0], [0.0], [2.0], [1.0]])).tolist()
    [12.0]
    """
    if not flights:
        return used
    total = used + owed
    to_fly = flights
    for damage, count in manifest:
        total = total + min(count, to_fly) * damage
        to_fly -= min(count, to_fly)
    return total + to_fly * flight + (flights - 1) * turnaround


def whole(count: float) -> int:
    """How many whole flights or tests fit in `count`.

    >>> whole(6.901), whole(11.9999999999)
    (6, 12)
    """
    return math.floor(count + SLACK)

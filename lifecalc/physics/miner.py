"""The ledger's arithmetic: damage adds linearly (Miner's rule). Each array has an entry for each channel."""

import math
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from lifecalc.physics.spectra import Floats

SLACK = 1e-9  # so that life which is exactly spent is not overspent by rounding

Damage = TypeVar("Damage", float, Floats)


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


def flights_left(allowed: Floats, used: Floats, owed: Floats, flight: Floats, turnaround: Floats) -> Floats:
    """The flights that the life left pays for: (allowed − used − owed + T) / (M + T).

    M is the damage of a flight, T that of a turnaround, and `owed` that of the turnaround still due.
    The result is never below 0, is 0 where life is overspent, and is infinite where flying costs nothing.

    >>> flights_left(*np.array([[12.0], [1.0], [0.0], [2.0], [1.0]])).tolist()
    [4.0]
    """
    cost = flight + turnaround
    with np.errstate(over="ignore"):
        flights = np.divide(
            allowed - used - owed + turnaround, cost, out=np.full_like(cost, math.inf), where=cost > 0
        )
    return np.where(overspent(allowed, used), 0.0, np.maximum(flights, 0.0))


def damage_after(flights: int, used: Floats, owed: Floats, flight: Floats, turnaround: Floats) -> Floats:
    """The damage at the end of that many more flights, with a turnaround between each two.

    >>> damage_after(4, *np.array([[1.0], [0.0], [2.0], [1.0]])).tolist()
    [12.0]
    """
    if not flights:
        return used
    return used + owed + flights * flight + (flights - 1) * turnaround


def whole(count: float) -> int:
    """How many whole flights or tests fit in `count`.

    >>> whole(6.901), whole(11.9999999999)
    (6, 12)
    """
    return math.floor(count + SLACK)

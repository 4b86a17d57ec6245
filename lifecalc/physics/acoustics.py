"""Sound in third-octave bands. Levels are in exact decibels over 20 µPa."""

import math
from typing import NamedTuple

from lifecalc.physics.spectra import Floats

THIRD_OF_AN_OCTAVE_DB = -10 * math.log10(3)  # each of an octave's three bands has a third of its energy

_NOMINAL = (10, 12.5, 16, 20, 25, 31.5, 40, 50, 63, 80)  # the preferred centers in one decade (ISO 266)
_NEAR = 0.15  # of a band; nominal, base-2 and base-10 centers all lie closer than this


class BandLevels(NamedTuple):
    """The levels of third-octave bands that follow each other, from the band numbered `first`."""

    first: int
    levels_db: tuple[float, ...]

    @property
    def numbers(self) -> range:
        """The numbers of its bands."""
        return range(self.first, self.first + len(self.levels_db))

    @property
    def overall_db(self) -> float:
        """The level of all its bands together.

        >>> round(BandLevels(30, (120, 120)).overall_db, 2)
        123.01
        """
        return 10 * math.log10(sum(10 ** (level / 10) for level in self.levels_db))


# SMC-S-016, figure 6.3.6-1: the minimum for units, in the bands from 31.5 to 10,000 Hz.
# fmt: off
STANDARD_LEVELS = {
    "smc_s_016_minimum": BandLevels(15, (
        121, 122, 123, 124, 124.9, 125.7, 126.3, 126.7, 126.9, 126.6, 126, 124.8, 123.6,
        122.2, 120.9, 119.3, 117.5, 115.5, 113.6, 111.9, 110.1, 108.4, 106.5, 104.6, 102.8, 101.1,
    )),
}
# fmt: on


def band_number(center_hz: float) -> int | None:
    """The number of the third-octave band with this center, which is 30 for 1000 Hz. None if it is no center.

    >>> band_number(31.5), band_number(32), band_number(1000), band_number(45)
    (15, 15, 30, None)
    """
    place = 10 * math.log10(center_hz)
    return round(place) if abs(place - round(place)) <= _NEAR else None


def band_center(number: int) -> float:
    """The nominal center of a third-octave band, in Hz.

    >>> band_center(15), band_center(31)
    (31.5, 1250.0)
    """
    decade, step = divmod(number, 10)
    return round(_NOMINAL[step] * 10.0 ** (decade - 1), 6)


def pressure_ratio(level_db: Floats, reference_db: Floats | float) -> Floats:
    """The sound pressure of each level over that of the reference: 10^(ΔdB / 20)."""
    ratio: Floats = 10 ** ((level_db - reference_db) / 20)
    return ratio

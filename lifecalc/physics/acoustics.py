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
    in_octaves: bool = False  # if so, each three share out one octave band

    @property
    def numbers(self) -> range:
        """The numbers of its bands."""
        return range(self.first, self.first + len(self.levels_db))

    @property
    def as_given(self) -> dict[int, float]:
        """The level of each band as it was given, in octaves or in third-octaves, by its number.

        >>> octaves = BandLevels(14, (120, 120, 120, 110, 110, 110), in_octaves=True)
        >>> {number: round(level, 2) for number, level in octaves.as_given.items()}
        {15: 124.77, 18: 114.77}
        """
        thirds = list(zip(self.numbers, self.levels_db, strict=True))
        if not self.in_octaves:
            return dict(thirds)
        return {number: level - THIRD_OF_AN_OCTAVE_DB for number, level in thirds[1::3]}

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
    """The number of the third-octave band with this center, which is 30 for 1000 Hz. None if no band has it.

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


def lone_bands(bands: BandLevels, step_db: float) -> dict[int, float]:
    """By its number, how far each band stands over both its neighbors, or under, where that is over a step.

    A band at an end is lone only if it is over the next two, since a spectrum may fall away steeply.

    >>> lone_bands(BandLevels(20, (90, 120, 150, 121, 120, 95, 118, 145)), step_db=20)
    {22: 29, 25: -23, 27: 27}
    """
    numbers, levels = zip(*bands.as_given.items(), strict=True)
    if len(levels) < 3:
        return {}
    lone = {}
    for index, level in enumerate(levels):
        first = min(max(index - 1, 0), len(levels) - 3)
        neighbors = [levels[other] for other in range(first, first + 3) if other != index]
        if level - max(neighbors) > step_db:
            lone[numbers[index]] = level - max(neighbors)
        elif first == index - 1 and min(neighbors) - level > step_db:
            lone[numbers[index]] = level - min(neighbors)
    return lone

"""Samples that are not readings: blanks, an instrument's error codes, and values outside the valid range."""

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import Finding, Location, quoted, refusal
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import LogSpec, setting
from lifecalc.readers.logs.channel import ChannelDescription, StandInWords
from lifecalc.readers.logs.tally import Tally
from lifecalc.records.quality.over_range import OverRange
from lifecalc.units import TEMPERATURE, Dimension, UnitError, UnitOfMeasure, parse_quantity

COLDEST_C = -269.9  # just inside a thermocouple's -270 °C
HOTTEST_C = 3000.0  # above any reading
_LARGEST_G = 1e9
_OVERLOAD = 1e30  # instruments write 9.9e37, with either sign
_ERROR_CODES = (-999.0, -999.9, -999.99, -9999.0, -99999.0, 9999.0, 99999.0)
_WORDS_SHOWN = 8
_CARRIES_ON = 0.1  # of the span of the readings that are kept


def valid_range(spec: LogSpec, dimension: Dimension, where: Location) -> tuple[float, float]:
    """Give the lowest and highest true reading in °C or g, which are infinite unless the user states them."""
    if spec.valid is None:
        return -np.inf, np.inf
    try:
        low, high = (parse_quantity(limit, dimension) for limit in spec.valid)
    except UnitError as failure:
        raise refusal("bad-quantity", f"in {setting('valid')}, {failure}", where) from None
    if low >= high:
        raise refusal("bad-quantity", f"{setting('valid')} takes the lowest reading first", where)
    return low, high


def in_own_unit(written: Floats, unit: UnitOfMeasure) -> Floats:
    """Convert values from a file's `unit` to °C or g."""
    if unit.scale == 1 and unit.offset == 0:
        return written
    values: Floats = np.clip(written, -1e40, 1e40) * unit.scale + unit.offset
    if unit.offset:
        return values.round(10)  # so that 141.8 °F is 61 °C, and not a hair above it
    return values


def is_no_reading(written: Floats, values: Floats, dimension: Dimension) -> NDArray[np.bool_]:
    """Mark where an instrument says that it has no reading. `values` are `written`, in °C or g."""
    if dimension is TEMPERATURE:
        possible = (values > COLDEST_C) & (values < HOTTEST_C)
        missing: NDArray[np.bool_] = ~possible | (written == -270)
        return missing
    missing = ~(np.abs(values) < _LARGEST_G)
    # A shock can pass through -999 g, so that is a code only where the record comes nowhere near it.
    coded = np.isin(written, _ERROR_CODES)
    if coded.any():
        largest_true = np.abs(written[~coded & ~missing]).max(initial=0)
        missing |= coded & (np.abs(written) > 2 * largest_true)
    return missing


class DropoutFilter:
    """Says which samples are true readings, and keeps an account of the others."""

    def __init__(self, channel: ChannelDescription, dimension: Dimension, valid: tuple[float, float]) -> None:
        self._dimension = dimension
        self._lowest, self._highest = valid
        self._missing = Tally(channel.file, channel.numbering)
        self._invalid = Tally(channel.file, channel.numbering)
        self._nearest_above, self._nearest_below = np.inf, -np.inf  # of the readings outside the valid range
        self._over_range = OverRange(channel.file, dimension)
        self._words: list[str] = []  # the first few that stood in place of a reading

    @property
    def count(self) -> int:
        """The number of samples dropped so far."""
        return self._missing.count + self._invalid.count

    def keep(
        self, written: Floats, values: Floats, places: Indices, words: StandInWords | None
    ) -> NDArray[np.bool_]:
        """Mark the true readings among the next samples. `values` are `written`, in °C or g."""
        missing = is_no_reading(written, values, self._dimension)
        invalid = ~missing & ((values < self._lowest) | (values > self._highest))
        kept: NDArray[np.bool_] = ~(missing | invalid)
        if kept.all():
            self._over_range.add(values, places, marks=places[:0])
            return kept
        is_mark = np.abs(written) >= _OVERLOAD
        if self._dimension is TEMPERATURE:
            is_mark |= values >= HOTTEST_C
        self._over_range.add(values[kept], places[kept], places[is_mark])
        self._missing.add(places[missing])
        self._invalid.add(places[invalid])
        dropped = values[invalid]
        self._nearest_above = dropped.min(where=dropped > self._highest, initial=self._nearest_above)
        self._nearest_below = dropped.max(where=dropped < self._lowest, initial=self._nearest_below)
        if words is not None:
            dropped_words = words.texts[np.isin(words.places, places[missing])]
            self._words = list(dict.fromkeys([*self._words, *dropped_words]))[: _WORDS_SHOWN + 1]
        return kept

    def cut_off(self, lowest_kept: float, highest_kept: float) -> list[Finding]:
        """Warn where the sensor's range, or the valid one, drops readings that carry on from those kept."""
        over_range = self._over_range.findings(lowest_kept, highest_kept)
        nearest = min(self._nearest_above - highest_kept, lowest_kept - self._nearest_below)
        if nearest > _CARRIES_ON * (highest_kept - lowest_kept):
            return over_range
        message = (
            f"{setting('valid')} cuts off readings that carry on from the rest ({self._invalid}), so the "
            "unit may have seen more than is counted. Widen it, so that it drops only false readings"
        )
        return over_range + self._invalid.warnings("clipping", message)

    def findings(self) -> list[Finding]:
        """Warn of the samples that were dropped."""
        missing, invalid = self._missing, self._invalid
        no_reading = (
            f"dropped {missing.counted()} with no reading, such as a blank, NaN, -270, -999 or 9.9e37 "
            f"({missing})"
        )
        if self._words:
            shown = ", ".join(quoted(word, 40) for word in self._words[:_WORDS_SHOWN])
            no_reading += f"; the text dropped was {shown}"
        if len(self._words) > _WORDS_SHOWN:
            no_reading += " and more"
        outside = f"dropped {invalid.counted()} outside the valid range ({invalid})"
        return missing.warnings("no-reading", no_reading) + invalid.warnings("outside-valid", outside)

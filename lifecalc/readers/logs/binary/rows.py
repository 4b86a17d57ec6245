"""The samples that `where` picks, and the noticing of several sensors in one channel."""

import re
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import Location, quoted, refusal
from lifecalc.physics.rainflow import Indices
from lifecalc.readers.cells import cell_text
from lifecalc.readers.log_spec import LogSpec, setting
from lifecalc.readers.logs.binary.choice import named_series
from lifecalc.readers.logs.binary.series import Samples, Series
from lifecalc.readers.logs.text import titles
from lifecalc.units import parse_number

_IDENTIFIER = re.compile(r"\bid$|^serial( no| number)?$")
_SENSOR = re.compile(
    r"\b(sensor|channel|chan|ch|probe|tc|axis|device|logger|node|tag|name|variable|location|units?)"
    r"( no| number| name)?$"
)
_MOST_SENSORS = 1000
_LABELS_SHOWN = 8
_TAKING_TURNS = 0.25  # the share of the samples at which a label changes, where sensors alternate


def is_label(series: Series) -> bool:
    """Say whether a series holds text or identifiers, and so no readings."""
    return series.kind == "text" or (not series.unit and bool(_IDENTIFIER.search(_words(series))))


class Rows:
    """Those samples of the channel `chosen` that meet the spec's `where`, with any series that is as long."""

    def __init__(self, every: Sequence[Series], chosen: Series, spec: LogSpec, where: Location) -> None:
        self._chosen = chosen
        self._where = where
        self.beside = [
            each for each in every if each.length == chosen.length and each is not chosen and not each.fault
        ]
        if spec.where and not self.beside:
            message = (
                f"nothing in this file labels the samples of channel {chosen}; leave out {setting('where')}"
            )
            raise refusal("no-such-column", message, where)
        self._conditions = [
            (named_series(self.beside, name, "where", where), text) for name, text in spec.where or ()
        ]

    def blocks(self, *wanted: Series) -> Iterator[tuple[Indices, list[Samples]]]:
        """Yield the numbers, from 1, of the next samples that are picked, and each `wanted` series there."""
        read = [*wanted, *(series for series, _ in self._conditions)]
        count = 0
        for blocks in zip(*(series.blocks() for series in read), strict=True):
            places = np.arange(count, count + len(blocks[0])) + 1
            count += len(places)
            picked = np.ones(len(places), dtype=bool)
            for labels, (_, text) in zip(blocks[len(wanted) :], self._conditions, strict=True):
                picked &= _matches(labels, text)
            if picked.any():
                yield places[picked], [block[picked] for block in blocks[: len(wanted)]]

    def first(self, series: Series) -> Samples:
        """Give the first block of `series` that is picked. Refuses a `where` that picks nothing."""
        for _, [block] in self.blocks(series):
            return block
        if not self._conditions:
            return np.empty(0)
        asked = " and ".join(f"{quoted(text)} in channel {label}" for label, text in self._conditions)
        examples = _listed([label for each, _ in self._conditions for label in next(each.blocks(), ())])
        message = f"no sample has {asked}; give {setting('where')} a label that is there, such as {examples}"
        raise refusal("empty-log", message, self._where)

    def unit_beside(self) -> str:
        """Give the unit that a channel of units states, if there is one."""
        for series in self.beside:
            if series.kind == "text" and _words(series) in ("unit", "units", "uom"):
                return str(next(filter(None, self.first(series)), ""))
        return ""

    def refuse_several_sensors(self, times: Series | None) -> None:
        """Refuse samples whose labels differ as those of several sensors do, and not as a test's phases."""
        for series in self.beside:
            if series.group == self._chosen.group and (is_label(series) or _SENSOR.search(_words(series))):
                labels = self._sensors_in(series, times)
                if len(labels) > 1:
                    message = (
                        f"channel {self._chosen} mixes several sensors, which channel {series} "
                        f"calls {_listed(labels)}; choose one with {setting('where')}, "
                        f"as in {quoted(series.name + '=' + cell_text(labels[0]), 200)}"
                    )
                    raise refusal("which-sensor", message, self._where)

    def _sensors_in(self, series: Series, times: Series | None) -> list[str | float]:
        """Give the labels in `series` if they are sensors', as its name, their turns or their times show."""
        labels: dict[str | float, None] = {}
        last: list[Samples] = []
        count = changes = steps_on = steps_back = 0
        for places, blocks in self.blocks(series, times or series):
            count += len(places)
            if last:
                blocks = [np.concatenate(pair) for pair in zip(last, blocks, strict=True)]
            last = [block[-1:] for block in blocks]
            names, stamps = blocks
            if not is_label(series) and np.any(names % 1 != 0):
                return []
            changed = np.flatnonzero(names[1:] != names[:-1]) + 1
            changes += len(changed)
            labels |= dict.fromkeys(names[np.append(0, changed)].tolist())
            if len(labels) > _MOST_SENSORS:
                return []
            if times:
                direction = np.sign(np.nansum(np.sign(np.diff(stamps))))
                advancing = (stamps[changed] - stamps[changed - 1]) * direction > 0
                steps_on += int(advancing.sum())
                steps_back += int((~advancing).sum())
        mixed = steps_back > 0 and 4 * steps_back >= steps_on
        if is_label(series):
            is_named = _SENSOR.search(_words(series)) or _IDENTIFIER.search(_words(series))
            mixed = mixed or bool(is_named) or changes > max(_TAKING_TURNS * count, len(labels))
        else:  # a "Sensor" of whole numbers may be a second reading, which keeps no strict turns
            mixed = (mixed and steps_back >= len(labels) - 1) or changes == count - 1
        if mixed and 2 * len(labels) <= count:
            return [label for label in labels if label != ""]
        return []


def _words(series: Series) -> str:
    return titles.words_of(series.name.split("/")[-1])


def _matches(labels: Samples, text: str) -> NDArray[np.bool_]:
    if labels.dtype != object:
        return np.asarray(labels == parse_number(text.strip()))
    wanted = text.strip().casefold()
    matching = np.zeros(len(labels), dtype=bool)
    for label in set(labels.tolist()):
        if label.strip().casefold() == wanted:
            matching |= labels == label
    return matching


def _listed(labels: Sequence[str | float]) -> str:
    distinct = list(dict.fromkeys(labels))
    text = ", ".join(quoted(str(label).removesuffix(".0")) for label in distinct[:_LABELS_SHOWN])
    if len(distinct) > _LABELS_SHOWN:
        text += " and more"
    return text

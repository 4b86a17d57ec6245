"""The chart of a measured file: the record above, and its reduction beneath."""

import textwrap
from typing import TYPE_CHECKING

import numpy as np

from lifecalc.output.figures import ACCENT, ALARM, INK, figure_bytes, label, new_figure
from lifecalc.output.views.reduce import headline
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats, Spectrum
from lifecalc.records.acceleration import AccelerationLog
from lifecalc.records.reduction import Reduction, ThermalReduction, VibrationReduction
from lifecalc.records.thermal import ThermalRecord
from lifecalc.units import DAY, HOUR, MINUTE

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_STROKES = 2000  # across a long record, each from the lowest to the highest of its samples
_TIME_UNITS = (("d", DAY), ("h", HOUR), ("min", MINUTE), ("s", 1.0), ("ms", 1e-3))


def reduce_plot(reduction: Reduction, name: str, kind: str) -> bytes:
    """Draw a reduction, and give the bytes of a png, svg or pdf file. `name` is that of the measured file."""
    source = reduction.record if isinstance(reduction, ThermalReduction) else reduction.source
    panels = 2 if isinstance(source, ThermalRecord | AccelerationLog) else 1
    with new_figure(7.5, 1 + 3 * panels) as figure:
        title = textwrap.fill(label(f"{name}: {headline(reduction)}"), 95)
        figure.suptitle(title, x=0.01, ha="left", fontsize=10)
        axes = figure.subplots(panels, squeeze=False)[:, 0]
        if isinstance(source, ThermalRecord):
            timed = source.reading.channel.time_axis is not None
            _record(axes[0], *source.trace, source.gap_ends_s, "Temperature (°C)", timed=timed)
        elif isinstance(source, AccelerationLog):
            seconds = np.arange(len(source.samples)) / source.sample_rate_hz
            _record(axes[0], seconds, source.samples, np.empty(0), "Acceleration (g)", timed=True)
        if isinstance(reduction, ThermalReduction):
            _ranges(axes[-1], reduction.record)
        elif isinstance(reduction, VibrationReduction):
            _spectrum(axes[-1], reduction.psd, "Frequency (Hz)", "PSD (g²/Hz)")
        else:
            _spectrum(axes[-1], reduction.srs, "Natural frequency (Hz)", "SRS (g)")
        return figure_bytes(figure, kind)


def _record(
    axes: "Axes", seconds: Floats, values: Floats, gap_ends: Floats, quantity: str, *, timed: bool
) -> None:
    """The line is broken at each gap, with a dot on either side, so that a lone reading still shows."""
    breaks = np.unique(np.searchsorted(seconds, gap_ends))
    widest = np.argsort(seconds[breaks - 1] - seconds[breaks])[:_STROKES]
    breaks = np.sort(breaks[widest])
    if len(values) > 2 * _STROKES:
        seconds, values, breaks = _as_strokes(seconds, values, breaks)
    if timed:
        unit, size = _time_unit(seconds[-1])
        across = seconds / size
        across_label = f"Time from the first reading ({unit})"
    else:
        across = seconds + 1
        across_label = "Reading"
    axes.plot(np.insert(across, breaks, np.nan), np.insert(values, breaks, np.nan), color=INK, linewidth=0.7)
    beside = np.append(breaks - 1, breaks)
    axes.plot(across[beside], values[beside], ".", color=INK, markersize=3)
    axes.set(xlabel=across_label, ylabel=quantity)
    axes.margins(x=0.01)


def _as_strokes(seconds: Floats, values: Floats, breaks: Indices) -> tuple[Floats, Floats, Indices]:
    """Thin a long record to the lowest and highest of each stretch, none of which spans a break."""
    starts = np.linspace(0, len(values), _STROKES, endpoint=False).astype(int)
    starts = np.union1d(starts, np.append(breaks - 1, breaks))
    extremes = [np.minimum.reduceat(values, starts), np.maximum.reduceat(values, starts)]
    return np.repeat(seconds[starts], 2), np.ravel(extremes, order="F"), 2 * np.searchsorted(starts, breaks)


def _time_unit(span_s: float) -> tuple[str, float]:
    """Choose the largest unit that fits three times into the record, and give its length in seconds."""
    for unit, size in _TIME_UNITS:
        if span_s >= 3 * size:
            return unit, size
    return _TIME_UNITS[-1]


def _ranges(axes: "Axes", record: ThermalRecord) -> None:
    """How many cycles are at least as wide as each range."""
    axes.set(xlabel="Cycles of at least that range", ylabel="Range (°C)")
    if len(record.count):
        order = np.argsort(-record.range_k)
        counts, ranges = np.cumsum(record.count[order]), record.range_k[order]
        drawn = np.unique(np.geomspace(1, len(counts), _STROKES).round().astype(int)) - 1
        edges = np.append(0.25, counts[drawn])
        axes.stairs(ranges[drawn], edges, baseline=None, color=ACCENT, linewidth=1.5, label="Rainflow count")
        axes.set_xscale("log")
        _plain_ticks(axes)
    axes.axhline(record.gate_k, color=ALARM, linestyle=":", label="Gate")
    axes.set_ylim(bottom=0)
    axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=2)


def _spectrum(axes: "Axes", spectrum: Spectrum, across: str, up: str) -> None:
    hz, levels = np.array(sorted(spectrum)).T
    axes.plot(hz, levels, color=ACCENT, marker="o" if len(hz) <= 30 else None, markersize=4)
    axes.set(xscale="log", yscale="log" if levels.any() else "linear", xlabel=across, ylabel=up)
    axes.grid(which="minor", linewidth=0.3)
    _plain_ticks(axes)


def _plain_ticks(axes: "Axes") -> None:
    """10 and 100 on a logarithmic axis, and not powers of ten."""
    from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

    for axis, (low, high) in ((axes.xaxis, axes.get_xlim()), (axes.yaxis, axes.get_ylim())):
        if axis.get_scale() == "log":
            axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 300 * low else (1,)))
            axis.set_major_formatter(StrMethodFormatter("{x:,g}"))
            axis.set_minor_formatter(NullFormatter())

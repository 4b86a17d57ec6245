"""The report's charts as SVG. Lines differ by dash and marker, so that they read in grayscale."""

import hashlib
import re
from collections.abc import Iterator, Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure

from lifecalc.analyses import curves
from lifecalc.analyses.forecast import forecast
from lifecalc.ledger import accounts
from lifecalc.ledger.results import Assessment
from lifecalc.mechanisms.damage import Channel, NamedSpectrum, SpectrumAxis
from lifecalc.output.figures import ACCENT, ALARM, INK, MUTED, figure_bytes, label, new_figure
from lifecalc.rounding import percent

MOST_SPECTRA = 4  # of each unit

_WIDTH = 8.4
_LEAST_SPAN = 10  # of a logarithmic scale, whose ticks crowd each other in less
_TAG = re.compile(r"<[^>]*>")
_SIGNED_ZERO = re.compile(r"(?<![\w.])-0(?![\w.])")
_ID = re.compile(r"""(?:(?<= id=")|(?<=#))[a-z][0-9a-f]{10}\b""")
_DASHES = ("-", "--", "-.", ":")
_LOOKS: list[dict[str, Any]] = [
    {"color": color, "linestyle": dash, "marker": marker, "markersize": 4}
    for color, dash, marker in zip(
        cycle((INK, ACCENT, "#b35900", "#2e7d32", "#7b3fa0")), cycle(_DASHES), "os^Dvx*P"
    )
]


def life_chart(assessment: Assessment) -> str:
    """Life used along the history, and then over the coming flights."""
    stages = curves.history_stages(assessment)
    outlook = forecast(assessment) if assessment.flights_left is not None else []
    with new_figure(_WIDTH, 3.1) as figure:
        ratios = [3, 2] if outlook else [1]
        past, *coming = figure.subplots(1, len(ratios), sharey=True, squeeze=False, width_ratios=ratios)[0]
        for name, look in zip(stages[0].used, cycle(_LOOKS), strict=False):
            used = [100 * stage.used[name] for stage in stages]
            past.plot(
                [stage.steps for stage in stages],
                used,
                label=_short(name, 22),
                markevery=len(used) // 25 + 1,
                **look,
            )
            for axes in coming:
                used = [100 * (1 - (o.remaining[name] or 0)) for o in outlook]
                axes.plot([o.flights for o in outlook], used, markevery=len(used) // 15 + 1, **look)
        if len(stages) <= 21:
            names = [_short(stage.label, 22) for stage in stages]
            past.set_xticks(range(len(stages)), names, rotation=35, ha="right", rotation_mode="anchor")
        past.set(title="So far", xlabel="Events in the history", ylabel="Life used (% of allowed)")
        for axes in coming:
            axes.set(title="As planned", xlabel="Coming flights")
            axes.xaxis.set_major_locator(ticker.MaxNLocator(7, integer=True))
        for axes in (past, *coming):
            _limit(axes)
        past.set_ylim(0, max(110, past.get_ylim()[1]))
        figure.legend(loc="outside upper center", ncols=7, handles=past.get_legend_handles_labels()[0])
        return _svg(figure)


def kinds_chart(assessment: Assessment) -> str | None:
    """The share of each mechanism's life by kind of event, or None where none is spent."""
    shares = {}
    for name, ledger in assessment.ledgers.items():
        spenders = accounts.spenders(ledger, lambda event: event.kind)
        if spenders and not ledger.model.unwritten:
            shares[name] = {spender.label: spender.share for spender in spenders}
    kinds = list(dict.fromkeys(e.event.kind for e in assessment.pedigree.history))
    kinds = [kind for kind in kinds if any(kind in spent for spent in shares.values())]
    if not kinds:
        return None
    with new_figure(_WIDTH, 0.75 + 0.19 * len(kinds)) as figure:
        panels = figure.subplots(1, len(shares), sharex=True, sharey=True, squeeze=False)[0]
        for axes, (name, spent) in zip(panels, shares.items(), strict=True):
            bars = axes.barh(kinds, [100 * spent.get(kind, 0) for kind in kinds], color=ACCENT, height=0.6)
            axes.bar_label(
                bars, [percent(spent[k]) if k in spent else "" for k in kinds], padding=2, fontsize=8
            )
            axes.set_title(_short(name, 14), fontsize=9)
            axes.grid(visible=False, axis="y")
        figure.supxlabel("% of allowed life", fontsize=9)
        most = max(share for spent in shares.values() for share in spent.values())
        panels[0].set(xlim=(0, 100 * most * (1 + 0.14 * len(shares))), ylim=(len(kinds) - 0.5, -0.5))
        return _svg(figure)


def spectrum_charts(assessment: Assessment, name: str) -> Iterator[tuple[str, int]]:
    """Each kind of spectrum, and how many others are left out. Life by frequency is beside the first."""
    ledger = assessment.ledgers[name]
    with_life = True
    for spectrum_axis in ledger.model.spectrum_axes:
        proven = curves.tested_spectra(ledger, spectrum_axis)
        flown = curves.loaded_spectra(ledger, spectrum_axis, assessment.pedigree.loads)
        if not proven and not flown:
            continue
        drawn = min(len(proven), MOST_SPECTRA) + min(len(flown), MOST_SPECTRA)
        legend_height = 0.15 * max(drawn, 4)
        with new_figure(_WIDTH, 1.9 + legend_height * with_life) as figure:
            # Each legend has a panel of its own: below its chart, or beside a chart that stands alone.
            if with_life:
                panels = figure.subplots(2, 2, height_ratios=[1.3, legend_height])
                (levels, life), keys = panels
                _profile(life, assessment, name)
                pairs = [(levels, keys[0]), (life, keys[1])]
            else:
                levels, key = figure.subplots(1, 2)
                pairs = [(levels, key)]
            _levels(levels, name, spectrum_axis, proven, flown)
            for axes, key in pairs:
                axes.set_xscale("log")
                _plain_ticks(axes.xaxis)
                _legend(axes, key)
            yield _svg(figure), len(proven) + len(flown) - drawn
        with_life = False


def _legend(axes: Axes, panel: Axes) -> None:
    panel.set_axis_off()
    handles, labels = axes.get_legend_handles_labels()
    if handles:
        legend = panel.legend(
            handles, labels, loc="upper left", fontsize=8, handlelength=3, labelspacing=0.2, borderaxespad=0
        )
        legend.set_in_layout(False)


def _levels(
    axes: Axes,
    name: str,
    spectrum_axis: SpectrumAxis,
    proven: Sequence[NamedSpectrum],
    flown: Sequence[NamedSpectrum],
) -> None:
    title, unit, logarithmic = spectrum_axis
    _spectra(axes, proven, "Qual.", INK, 2.2)
    _spectra(axes, flown, "Unit", ACCENT, 1.1)
    axes.set(
        title=f"{name.capitalize()}: {title} against qualification", xlabel="Frequency (Hz)", ylabel=unit
    )
    if logarithmic:
        axes.set_yscale("log")
        low, high = axes.get_ylim()
        if high < _LEAST_SPAN * low:
            widening = (_LEAST_SPAN * low / high) ** 0.5
            axes.set_ylim(low / widening, high * widening)
        _plain_ticks(axes.yaxis)


def _plain_ticks(axis: Axis) -> None:
    low, high = axis.get_view_interval()
    axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5) if high < 150 * low else (1,)))
    axis.set_major_formatter(ticker.StrMethodFormatter("{x:g}"))
    axis.set_minor_formatter(ticker.NullFormatter())


def _spectra(axes: Axes, spectra: Sequence[NamedSpectrum], side: str, color: str, width: float) -> None:
    for spectrum, dash, marker in zip(spectra[:MOST_SPECTRA], _DASHES, "os^D", strict=False):
        hz, level = np.array(spectrum.points).reshape(-1, 2).T
        look: dict[str, Any] = {"linestyle": dash} if len(hz) > 1 else {"marker": marker, "linestyle": ""}
        axes.plot(
            hz, level, color=color, linewidth=width, label=f"{side}: {_short(spectrum.label, 44)}", **look
        )


def _profile(axes: Axes, assessment: Assessment, name: str) -> None:
    profile, mechanism = curves.life_by_frequency(assessment, name), assessment.mechanisms[name]
    alike: dict[bytes, list[str]] = {}
    for axis, used in profile.used.items():
        if not np.isnan(used).all():
            alike.setdefault(used.round(9).tobytes(), []).append(axis)
    marker = "." if len(profile.frequencies) < 10 else ""
    for names, dash in zip(alike.values(), _DASHES, strict=False):
        used = 100 * profile.used[names[0]]
        now = f"now, on {', '.join(names)}" if any(names) else "now"
        axes.plot(profile.frequencies, used, color=INK, ls=dash, marker=marker, label=now)
    if profile.later is not None:
        later = f"{'worst axis ' if mechanism.axis else ''}after {assessment.flights_left:,} more"
        axes.plot(
            profile.frequencies, 100 * profile.later, color=MUTED, linewidth=2.5, marker=marker, label=later
        )
    if mechanism.remaining_fraction is not None and mechanism.frequency_hz:
        governs = f"governs: {Channel(mechanism.axis, mechanism.frequency_hz)}"
        point = (mechanism.frequency_hz, 100 * (1 - mechanism.remaining_fraction))
        axes.plot(
            *point,
            "*",
            color=ALARM,
            markersize=13,
            markeredgecolor="white",
            label=governs,
            clip_on=False,
            zorder=5,
        )
    stated = assessment.pedigree.design.method.natural_frequency
    resonates = assessment.ledgers[name].model.has_natural_frequencies
    if resonates and len(stated) > 1:
        axes.axvspan(stated[0], stated[-1], color="#ececec", zorder=0, label="stated natural frequencies")
    _limit(axes)
    worst = 100 * (1 - (mechanism.remaining_fraction or 0))
    axes.set_ylim(0, max(min(axes.get_ylim()[1], 300), 110, 1.1 * worst))
    axes.set(
        title="Life used against frequency",
        xlabel="Natural frequency (Hz)" if resonates else "Band (Hz)",
        ylabel="% of allowed",
    )


def _limit(axes: Axes) -> None:
    axes.axhline(100, color=ALARM, linewidth=1.2)
    axes.annotate(
        "limit", (0, 100), (3, 2), ("axes fraction", "data"), "offset points", color=ALARM, fontsize=8
    )


def _short(text: str, longest: int) -> str:
    return label(text if len(text) <= longest else text[: longest - 1] + "…")


def _svg(figure: Figure) -> str:
    return as_element(figure_bytes(figure, "svg").decode())


def as_element(svg: str) -> str:
    """A picture as part of a page: with no prolog, fixed size, name spaces, or ids that nothing refers to.

    Systems differ in the last bits of a number. So a zero loses its sign, and the ids, which matplotlib makes
    from unrounded numbers, are made again from the picture as it is written.

    >>> as_element('<svg width="9" viewBox="0 0 9 9"><text transform="rotate(-0 -0.5 1)">F-0</text></svg>')
    '<svg role="img" viewBox="0 0 9 9"><text transform="rotate(0 -0.5 1)">F-0</text></svg>'
    """
    opening, rest = svg[svg.index("<svg") :].split(">", 1)
    box = re.search(r'viewBox="[^"]*"', opening)
    assert box is not None
    rest = re.sub(r'<g id="[^"]*"', "<g", rest)
    rest = _TAG.sub(lambda tag: " ".join(_SIGNED_ZERO.sub("0", tag[0]).split()), rest)
    ids = {name: index for index, name in enumerate(dict.fromkeys(_ID.findall(rest)))}
    prefix = hashlib.sha256(_ID.sub("", rest).encode()).hexdigest()[:10]
    rest = _TAG.sub(lambda tag: _ID.sub(lambda name: f"c{prefix}-{ids[name[0]]}", tag[0]), rest)
    return f'<svg role="img" {box[0]}>{rest}'

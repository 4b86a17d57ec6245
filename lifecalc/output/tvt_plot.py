"""The chart of a decision on thermal-vacuum cycles: the data, the fit, the bound and the target."""

import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING

from lifecalc.findings import counted
from lifecalc.output.figures import ACCENT, ALARM, INK, MUTED, figure_bytes, new_figure
from lifecalc.output.views.tvt_sentences import confidence_text, headline
from lifecalc.rounding import plain
from lifecalc.screening.results import CyclesNeeded, Decision

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LINEAR_CYCLES = 40  # a longer axis is logarithmic


def tvt_plot(decision: Decision, kind: str) -> bytes:
    """Draw a decision, and return the bytes of the picture. `kind` is "png", "svg" or "pdf"."""
    from matplotlib.ticker import MaxNLocator, StrMethodFormatter

    curve = decision.curve
    reliability = decision.reliability if any(point.reliability_lower for point in curve) else None
    with new_figure(7.5, 7 if reliability else 4.6) as figure:
        figure.suptitle(textwrap.fill(headline(decision).text, 95), x=0.01, ha="left", fontsize=10)
        panels = figure.subplots(2 if reliability else 1, sharex=True, squeeze=False)[:, 0]
        if decision.failed:
            cycles = [point.cycles for point in curve]
            shares = [point.caught.share for point in curve]
            label = f"Share of the {counted(decision.failed, 'failure')}"
            panels[0].plot(cycles, shares, "o", color=INK, ms=4, label=label, zorder=4)
        estimates = [point.pe for point in curve]
        bounds = [point.pe_lower for point in curve]
        _draw_panel(panels[0], decision, decision.precipitation, estimates, bounds)
        panels[0].set(ylabel="Precipitation efficiency", ylim=(-0.02, 1.03))
        if reliability:
            estimates = [point.reliability for point in curve]
            bounds = [point.reliability_lower for point in curve]
            _draw_panel(panels[1], decision, reliability, estimates, bounds)
            panels[1].set_ylabel("Reliability")
            panels[1].ticklabel_format(axis="y", useOffset=False)
        panels[-1].set_xlabel(f"Cycles of {plain(decision.question.range_k)} °C")
        if curve and curve[-1].cycles > _LINEAR_CYCLES:
            panels[-1].set_xscale("log")
            panels[-1].xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
        else:
            panels[-1].set_xlim(0, (curve[-1].cycles if curve else 1) + 0.5)
            panels[-1].xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
        return figure_bytes(figure, kind)


def _draw_panel(
    axes: "Axes",
    decision: Decision,
    need: CyclesNeeded,
    estimates: Sequence[float | None],
    bounds: Sequence[float | None],
) -> None:
    cycles = [point.cycles for point in decision.curve]
    lines = ((estimates, "-", "Best estimate"), (bounds, "--", f"{confidence_text(decision)} lower bound"))
    for values, style, label in lines:
        known = [value for value in values if value is not None]
        if known:
            axes.plot(cycles, known, style, color=ACCENT, label=label)
    axes.axhline(need.target, color=ALARM, linestyle=":", label=f"Target, {need.target:.10g}")
    if need.cycles:
        axes.axvline(
            need.cycles, color=MUTED, linestyle="-.", label=f"Shown at {counted(need.cycles, 'cycle')}"
        )
    if cycles and cycles[-1] > decision.longest_test + 1:
        axes.axvspan(
            decision.longest_test, cycles[-1], color=MUTED, alpha=0.12, lw=0, label="Past the records"
        )
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1))

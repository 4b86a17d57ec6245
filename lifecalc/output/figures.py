"""What all charts share: one look, legible in grayscale, and the same bytes for the same input."""

import io
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from lifecalc.findings import Location, refusal
from lifecalc.output.text import visible

if TYPE_CHECKING:
    from matplotlib.figure import Figure

INK, ACCENT, ALARM, MUTED = "#1a1a1a", "#1f5fa8", "#b3261e", "#8a8a8a"

# The keys that would put the time of day into each kind of file.
_METADATA: dict[str, dict[str, None]] = {
    "png": {},
    "svg": {"Date": None, "Creator": None, "Format": None, "Type": None},
    "pdf": {"CreationDate": None},
}
_STYLE: dict[Any, Any] = {
    "font.size": 9,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlelocation": "left",
    "grid.color": "#e2e2e2",
    "legend.frameon": False,
    "savefig.dpi": 150,
    "svg.hashsalt": "lifecalc",
    "svg.fonttype": "none",
}


def picture_kind(path: str) -> str:
    """png, svg or pdf, by the ending of `path`."""
    kind = os.path.splitext(path)[1].lower().lstrip(".")
    if kind not in _METADATA:
        raise refusal("plot-format", "a plot's name must end in .png, .svg or .pdf", Location(path))
    return kind


def label(text: str) -> str:
    """A user's text for a chart, where dollar signs would start mathematics."""
    return visible(text).replace("$", r"\$")


@contextmanager
def new_figure(width: float, height: float) -> Iterator["Figure"]:
    """A figure of that many inches. Draw it and call `figure_bytes` inside the block."""
    import matplotlib.style
    from matplotlib.figure import Figure

    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", message="Glyph .* missing from")
        yield Figure(figsize=(width, height), layout="constrained")


def figure_bytes(figure: "Figure", kind: str) -> bytes:
    stream = io.BytesIO()
    figure.savefig(stream, format=kind, metadata=_METADATA[kind])
    return stream.getvalue()

"""Figures in black and white, as SVG, PNG or PDF."""

import io
import os
import re
import sys
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from lookup.output.documents import one_line
from lookup.output.formats import format_for
from tablegen.files import replacing
from tablegen.mechanics.numerics import Real

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FORMATS = ("svg", "png", "pdf")
DASHES = ("-", "--", "-.", ":", (0, (7, 2, 1, 2, 1, 2)), (0, (10, 3)))
# Matplotlib is imported only to draw, so its types are not at hand.
Axes: TypeAlias = Any
Panel: TypeAlias = Callable[[Axes], None]
# What a `plot` returns: the file that it has written, or without one the figure.
Picture: TypeAlias = "Path | Figure"
_DRAWING = threading.RLock()
_STYLE: Any = {
    "font.size": 9,
    "axes.titlesize": 9.5,
    "axes.grid": True,
    "axes.xmargin": 0,
    "grid.color": "0.85",
    "grid.linewidth": 0.5,
    "lines.linewidth": 1.1,
    "legend.fontsize": 8,
    "legend.framealpha": 1,
    "legend.handlelength": 3,
    "svg.fonttype": "none",
    "svg.hashsalt": "design-tables",
    "text.parse_math": False,
}


def _import_matplotlib() -> None:
    """Its import fails on a backend that it does not know, such as a notebook's. Files need none."""
    if "matplotlib" in sys.modules or "MPLBACKEND" not in os.environ:
        return
    backend = os.environ.pop("MPLBACKEND")
    try:
        import matplotlib
    finally:
        os.environ["MPLBACKEND"] = backend
    with suppress(ValueError):
        matplotlib.rcParams["backend"] = backend


@contextmanager
def _our_style() -> Iterator[None]:
    """Matplotlib's settings belong to the whole process, so only one thread draws at a time."""
    with _DRAWING:
        _import_matplotlib()
        import matplotlib.style

        with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing from font")
            yield


def _figure(
    panels: Sequence[Panel], columns: int, title: str, note: str, size: tuple[float, float], tight: bool
) -> "Figure":
    rows = -(-len(panels) // columns)
    with _our_style():
        from matplotlib.figure import Figure

        height = size[1] * rows + sum(0.3 for line in (title, note) if line)
        width = max(size[0] * columns, 6) if title else size[0] * columns
        # A bare panel has known margins, and finding them would take as long as drawing it.
        bare = tight or (len(panels) == 1 and not (title or note))
        figure = Figure((width, height), layout=None if bare else "constrained")
        if tight:
            gaps = 0.8 / (size[0] - 0.8), 0.75 / (size[1] - 0.75)
            figure.subplots_adjust(0.7 / width, 0.47 / height, 1 - 0.1 / width, 1 - 0.28 / height, *gaps)
        elif bare:
            figure.subplots_adjust(0.15, 0.125, 0.965, 0.925)
        for index, draw in enumerate(panels, 1):
            axes = figure.add_subplot(rows, columns, index)
            axes.set_prop_cycle(color=["black"])
            draw(axes)
        # Matplotlib's own wrapping takes a user's $ for mathematics.
        if title:
            figure.suptitle(_wrapped(title, figure.get_figwidth() * 11), fontsize=11)
        if note:
            figure.supxlabel(_wrapped(note, figure.get_figwidth() * 16), fontsize=8)
    return figure


def _as_bytes(figure: "Figure", kind: str) -> bytes:
    content = io.BytesIO()
    undated = {"svg": {"Date": None, "Creator": None}, "pdf": {"CreationDate": None}}.get(kind)
    with _our_style():
        figure.savefig(content, format=kind, dpi=150, metadata=undated)
    return content.getvalue()


def render(
    panels: Sequence[Panel],
    columns: int,
    kind: str,
    title: str = "",
    note: str = "",
    size: tuple[float, float] = (4.6, 3.7),
    tight: bool = False,
) -> bytes:
    """The panels, each drawn on axes of its own `size` in inches, so many to a row.

    `tight` panels have fixed margins, which are the same for any size.
    """
    return _as_bytes(_figure(panels, columns, title, note, size, tight), kind)


def save(
    file: str | os.PathLike[str] | None, panels: Sequence[Panel], title: str, note: str, size: tuple[float, float]
) -> Picture:
    """One column of panels, in the format of the file's ending. Without a file the figure is returned."""
    if file is None:
        figure = _figure(panels, 1, title, note, size, tight=False)
        # A notebook shows a figure by itself only once pyplot has been imported.
        vars(figure)["_repr_png_"] = partial(_as_bytes, figure, "png")
        return figure
    path = Path(file)
    picture = render(panels, 1, format_for(path, None, FORMATS), title, note, size)
    with replacing(path) as unfinished:
        unfinished.write_bytes(picture)
    return path


def _wrapped(text: str, width: float) -> str:
    import textwrap

    return textwrap.fill(one_line(text), int(width))


def inline_svg(svg: bytes, prefix: str) -> str:
    """For a page that holds many: with ids of its own, and no reference to anything outside."""
    text = svg.decode()
    text = re.sub(r"<(metadata|style)\b.*?</\1>", "", text[text.index("<svg") :], flags=re.DOTALL)
    text = re.sub(r' xmlns(:\w+)?="[^"]*"| (width|height)="[\d.]+pt"', "", text).replace("xlink:href", "href")
    return re.sub(r'( id="|href="#|url\(#)', rf"\1{prefix}-", re.sub(r"\n\s*", "\n", text))


def curve(axes: Axes, x: Real, y: Real | None, label: str, at: float, ha: str = "center", **style: Any) -> None:
    """A line with its label on it, the fraction `at` along the points that it has."""
    x, y = np.broadcast_arrays(x, np.asarray(y, dtype=float))
    axes.plot(x, y, **style)
    if len(drawn := np.flatnonzero(np.isfinite(x + y))):
        index = drawn[round(at * (len(drawn) - 1))]
        patch = {"facecolor": "white", "edgecolor": "none", "pad": 0.8}
        axes.annotate(label, (x[index], y[index]), ha=ha, va="center", fontsize=7.5, bbox=patch)


def logarithmic(axes: Axes, which: str) -> None:
    """Logarithmic axes, "x", "y" or "xy", with plain numbers on them."""
    from matplotlib import ticker

    for name in which:
        getattr(axes, f"set_{name}scale")("log")
        axis = getattr(axes, f"{name}axis")
        axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5), numticks=30))
        axis.set_major_formatter(ticker.StrMethodFormatter("{x:g}"))
        axis.set_minor_locator(ticker.NullLocator())

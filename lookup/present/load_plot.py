"""A load table as curves of resistance against length."""

from collections.abc import Sequence
from functools import partial
from itertools import cycle

import numpy as np

from lookup.inputs.files.given import File
from lookup.output import figures
from lookup.output.documents import one_line
from lookup.output.figures import DASHES, Axes, Picture
from lookup.present import load_notes
from lookup.present.load_table import Layout
from tablegen.mechanics.numerics import Array

MAX_CURVES = 600
# In inches: the height of a label, and the least height of a panel.
_LABEL = 0.135
_PANEL = 4.5
# Values that span more than this factor are drawn on a logarithmic axis.
_WIDE_RANGE = 30


def plot(layout: Layout, file: File | None) -> Picture:
    """A panel for each moment factor. The curve of a column is that of its weaker axis."""
    factors = list(dict.fromkeys(line.moment_factor for line in layout.lines))
    height = max(_PANEL, _LABEL * len(layout.table.rows) + 1.2)
    notes = load_notes.notes(layout.table, layout.display)
    note = " ".join(f"{label}: {notes[label][:300]}." for label in ("Code", "Material", "Supports") if label in notes)
    return figures.save(file, [partial(_panel, layout, factor) for factor in factors], layout.title, note, (8, height))


def _curves(layout: Layout, factor: float | None) -> list[tuple[str, Array]]:
    labels = load_notes.labels(layout.table)
    values: dict[int, Array] = {}
    for line in layout.lines:
        if line.moment_factor == factor:
            own = np.array([cell.value or np.nan for cell in line.cells]) / layout.value_unit.size
            values[id(line.row)] = np.minimum(own, values.get(id(line.row), own))
    return [(one_line(labels[row])[:40], curve) for row, curve in values.items() if np.isfinite(curve).any()]


def _panel(layout: Layout, factor: float | None, axes: Axes) -> None:
    lengths = np.array(layout.table.lengths) / layout.length_unit.size
    curves = _curves(layout, factor)
    for (_, values), dashes in zip(curves, cycle(DASHES[:4])):
        axes.plot(lengths, values, ls=dashes, marker=".", markersize=3)
    name = layout.table.value.name
    what = {"axial": "axial load, about the weaker axis", "moment": "moment", "side-load": "side load"}[name]
    axes.set_xlabel(f"{'unbraced length' if name == 'moment' else 'length'} [{layout.length_unit.name}]")
    axes.set_ylabel(f"{what} [{layout.value_unit.name}]")
    if factor is not None:
        axes.set_title(f"{load_notes.moment_factor_symbol(layout.table)} = {factor:g}")
    every = np.array([values for _, values in curves])
    if curves and np.nanmax(every) > _WIDE_RANGE * np.nanmin(every):
        figures.logarithmic(axes, "y")
    else:
        axes.set_ylim(0)
    _label_ends(axes, lengths, curves)


def _label_ends(axes: Axes, lengths: Array, curves: Sequence[tuple[str, Array]]) -> None:
    """The labels stand beside the panel, in the order of the curves' ends, with a leader to each."""
    ends = []
    for label, values in curves:
        last = np.flatnonzero(np.isfinite(values))[-1]
        ends.append((values[last], lengths[last], label))
    ends.sort()
    axes.get_ylim()  # settles the limits, on which the next line depends
    to_share = axes.transScale + axes.transLimits
    gap = min(_LABEL / (_PANEL - 1), 1 / max(len(ends), 1))
    places = _spread([to_share.transform((x, y))[1] for y, x, _ in ends], gap)
    leader = {"arrowstyle": "-", "color": "0.55", "linewidth": 0.5, "relpos": (0, 0.5), "shrinkA": 0, "shrinkB": 0}
    for (y, x, label), place in zip(ends, places, strict=True):
        axes.annotate(
            label, (x, y), (1.05, place), textcoords="axes fraction", va="center", size=7.5, arrowprops=leader
        )


def _spread(wanted: Sequence[float], gap: float) -> list[float]:
    """Rising places between 0 and 1, at least `gap` apart.

    >>> _spread([0.5, 0.5, 1.0, 1.0], 0.125)
    [0.5, 0.625, 0.875, 1.0]
    """
    places = list(wanted)
    for index in range(1, len(places)):
        places[index] = max(places[index], places[index - 1] + gap)
    return [min(place, 1 - gap * (len(places) - 1 - index)) for index, place in enumerate(places)]

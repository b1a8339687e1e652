"""The pictures of one plane of a column."""

import math
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from lookup.output import figures
from lookup.output.figures import Axes
from lookup.output.text import Display
from lookup.queries.bar import words
from lookup.queries.bar.curves import BarCurves
from lookup.queries.bar.drawing import Drawing
from lookup.queries.bar.result import Strut


class Panels:
    def __init__(self, strut: Strut, display: Display) -> None:
        self._strut, self._display, self._curves = strut, display, BarCurves(strut)
        self._along = self._curves.along()

    def all(self) -> list[Callable[[Axes], None]]:
        """The member first."""
        state = f"at {self._curves.state}"
        member = [self._member]
        if not self._curves.is_bent:
            title = "Elastic mode: the bar squashes before it buckles" if self._curves.squashes else "Buckled shape"
            return [*member, partial(self._curve, "buckled_shape", None, title), self._stress]
        return [
            *member,
            partial(self._curve, "deflection_mm", "length", f"Added deflection {state}"),
            partial(self._curve, "moment_knm", "moment", f"Second-order moment {state}"),
            *([self._stress] if self._strut.member.has_shape else []),
            *([] if math.isnan(self._strut.numbers.limit) else [self._path]),
        ]

    def _lengthwise(self, axes: Axes) -> None:
        unit, mm = self._display.unit("length")
        length = self._strut.member.length / mm
        axes.set(xlim=(-0.07 * length, 1.16 * length), xlabel=f"distance from the base [{unit}]")
        axes.set_xticks([tick for tick in axes.get_xticks() if 0 <= tick <= length * 1.001])

    def _member(self, axes: Axes) -> None:
        Drawing(self._strut, self._along["x_mm"], self._curves.half_depth(), self._display).draw(axes)
        self._lengthwise(axes)

    def _curve(self, field: str, kind: str | None, title: str, axes: Axes) -> None:
        unit, size = self._display.unit(kind) if kind else ("over the largest", 1.0)
        axes.plot(self._along["x_mm"] / self._display.unit("length")[1], self._along[field] / size)
        axes.axhline(0, color="0.5", lw=0.6)
        axes.set(title=title, ylabel=unit)
        self._lengthwise(axes)

    def _stress(self, axes: Axes) -> None:
        self._curve("stress_mpa", "stress", f"Stress at {self._curves.state}", axes)
        mpa, fy = self._display.unit("stress")[1], float(self._strut.column.material.fy)
        axes.axhline(fy / mpa, color="black", ls="--")
        axes.annotate("fy", (0.99, fy / mpa), xycoords=("axes fraction", "data"), ha="right", va="bottom", fontsize=8)
        axes.set_ylim(0, 1.2 * max(fy, self._along["stress_mpa"].max()) / mpa)

    def _path(self, axes: Axes) -> None:
        (length, mm), (force, kn) = self._display.unit("length"), self._display.unit("force")
        path, one = self._curves.path(), self._strut.numbers
        loads, deflections = path["load_kn"] / kn, path["deflection_mm"] / mm
        rising, scale = slice(int(loads.argmax()) + 1), self._strut.column.base_force / 1e3
        axes.plot(deflections, loads)
        for name, factor, marker in (("first yield", one.first_yield, "o"), ("limit", one.limit, "s")):
            at = np.interp(factor * scale / kn, loads[rising], deflections[rising])
            axes.plot(
                at,
                factor * scale / kn,
                marker,
                ms=4,
                label=f"{name}, {self._display.quantity(factor * scale, 'force')}",
            )
        elastic = f"elastic load, {self._display.quantity(one.elastic * scale, 'force')}"
        near = one.elastic < 3 * one.limit
        axes.axhline(
            one.elastic * scale / kn, ls="--", color="black", label=elastic if near else f"{elastic} (off the scale)"
        )
        axes.set(
            title="Load-deflection path", xlabel=f"largest added deflection [{length}]", ylabel=f"{force} at the base"
        )
        axes.set(
            xlim=(0, 1.05 * deflections.max() or 1), ylim=(0, 1.1 * (one.elastic if near else one.limit) * scale / kn)
        )
        axes.legend(loc="lower right", handlelength=2, frameon=False, labelspacing=0, borderaxespad=0)


def plot(strut: Strut, path: Path, system: str) -> Path:
    display, one = Display(system), strut.numbers
    name, factor = ("Critical", one.critical) if math.isnan(one.limit) else ("Limit", one.limit)
    load = display.quantity(factor * strut.column.base_force / 1e3, "force")
    title = f"{name} load {load}: {words.support_name(strut.plane) or 'by a length factor'}, {strut.plane.name} plane"
    material = strut.column.material
    note = f"{material.family.value} {material.name}; no safety factor"
    return figures.save(path, Panels(strut, display).all(), title, note, (7.0, 2.2))

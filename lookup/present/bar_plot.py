"""The pictures of one plane of a column."""

import math
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from lookup.output import figures
from lookup.output.figures import Axes
from lookup.output.text import Display
from lookup.present.drawing import Drawing
from lookup.queries.bar.curves import BarCurves
from lookup.queries.bar.plane_result import PlaneResult, support_name


class Panels:
    def __init__(self, result: PlaneResult, display: Display) -> None:
        self._result = result
        self._display = display
        self._curves = BarCurves(result)
        self._along = self._curves.along()

    def member(self, axes: Axes) -> None:
        Drawing(self._result, self._along["x_mm"], self._curves.half_depth(), self._display, axes).draw()
        self._lengthwise(axes)

    def diagrams(self) -> list[Callable[[Axes], None]]:
        if not self._curves.is_bent:
            title = "Elastic mode: the bar squashes before it buckles" if self._curves.squashes else "Buckled shape"
            return [partial(self._curve, "buckled_shape", None, title), self._stress]
        state = self._curves.state.name
        return [
            partial(self._curve, "deflection_mm", "length", f"Added deflection at {state}"),
            partial(self._curve, "moment_knm", "moment", f"Second-order moment at {state}"),
            *([self._stress] if self._result.member.has_shape else []),
            *([] if math.isnan(self._result.response.limit) else [self._path]),
        ]

    def _lengthwise(self, axes: Axes) -> None:
        unit, mm = self._display.unit("length")
        length = self._result.member.length / mm
        axes.set(xlim=(-0.07 * length, 1.16 * length), xlabel=f"distance from the base [{unit}]")
        axes.set_xticks([tick for tick in axes.get_xticks() if 0 <= tick <= length * 1.001])

    def _curve(self, field: str, kind: str | None, title: str, axes: Axes) -> None:
        unit, size = self._display.unit(kind) if kind else ("over the largest", 1.0)
        _, mm = self._display.unit("length")
        axes.plot(self._along["x_mm"] / mm, self._along[field] / size)
        axes.axhline(0, color="0.5", lw=0.6)
        axes.set(title=title, ylabel=unit)
        self._lengthwise(axes)

    def _stress(self, axes: Axes) -> None:
        self._curve("stress_mpa", "stress", f"Stress at {self._curves.state.name}", axes)
        _, mpa = self._display.unit("stress")
        fy = float(self._result.column.material.fy)
        axes.axhline(fy / mpa, color="black", ls="--")
        axes.annotate("fy", (0.99, fy / mpa), xycoords=("axes fraction", "data"), ha="right", va="bottom", fontsize=8)
        axes.set_ylim(0, 1.2 * max(fy, self._along["stress_mpa"].max()) / mpa)

    def _path(self, axes: Axes) -> None:
        display = self._display
        length_unit, mm = display.unit("length")
        force_unit, kn = display.unit("force")
        path = self._curves.path()
        loads = path["load_kn"] / kn
        deflections = path["deflection_mm"] / mm
        axes.plot(deflections, loads)

        base_force = self._result.column.base_force / 1e3
        first_yield = self._result.response.first_yield * base_force
        limit = self._result.response.limit * base_force
        elastic = self._result.buckling.elastic * base_force
        rising = slice(int(loads.argmax()) + 1)
        for name, load, marker in (("first yield", first_yield, "o"), ("limit", limit, "s")):
            deflection = np.interp(load / kn, loads[rising], deflections[rising])
            axes.plot(deflection, load / kn, marker, ms=4, label=f"{name}, {display.quantity(load, 'force')}")
        is_on_scale = elastic < 3 * limit
        label = f"elastic load, {display.quantity(elastic, 'force')}{'' if is_on_scale else ' (off the scale)'}"
        axes.axhline(elastic / kn, ls="--", color="black", label=label)
        axes.set(
            title="Load-deflection path",
            xlabel=f"largest added deflection [{length_unit}]",
            ylabel=f"{force_unit} at the base",
            xlim=(0, 1.05 * deflections.max() or 1),
            ylim=(0, 1.1 * (elastic if is_on_scale else limit) / kn),
        )
        axes.legend(loc="lower right", handlelength=2, frameon=False, labelspacing=0, borderaxespad=0)


def plot(result: PlaneResult, path: Path, system: str) -> Path:
    display = Display(system)
    has_limit = not math.isnan(result.response.limit)
    factor = result.response.limit if has_limit else result.buckling.critical
    load = display.quantity(factor * result.column.base_force / 1e3, "force")
    support = support_name(result.plane) or "by a length factor"
    title = f"{'Limit' if has_limit else 'Critical'} load {load}: {support}, {result.plane.name} plane"
    material = result.column.material
    note = f"{material.family.value} {material.name}; no safety factor"
    panels = Panels(result, display)
    return figures.save(path, [panels.member, *panels.diagrams()], title, note, (7.0, 2.2))

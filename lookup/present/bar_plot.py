"""The pictures of one plane of a column."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from lookup.inputs.files.given import File
from lookup.output import figures
from lookup.output.figures import Axes
from lookup.output.text import Display
from lookup.present import verdict
from lookup.present.describe import described
from lookup.present.drawing import Drawing
from lookup.present.member_plots import MemberPanels, lengthwise
from lookup.queries.bar.curves import BarCurves
from lookup.queries.bar.plane_result import PlaneResult


class Panels:
    def __init__(self, result: PlaneResult, display: Display) -> None:
        self._result = result
        self._display = display
        self._curves = BarCurves(result)
        self._along = self._curves.along()
        # A moment is drawn as on the sheet, where a positive one compresses the top.
        self._along["moment_knm"] = -self._along["moment_knm"]

    def member(self, axes: Axes) -> None:
        Drawing(self._result, self._along["x_mm"], self._curves.half_depth(), self._display, axes).draw()
        lengthwise(axes, self._result.member.length, self._display)

    def diagrams(self) -> list[Callable[[Axes], None]]:
        if not self._curves.is_bent:
            title = "Elastic mode: the bar squashes before it buckles" if self._curves.squashes else "Buckled shape"
            return [partial(self._curve, "buckled_shape", None, title), self._stress]
        state = self._curves.state.name
        column = self._result.column
        return [
            *(
                []
                if column.bends_by_length_factor
                else [partial(self._curve, "deflection_mm", "length", f"Added deflection at {state}")]
            ),
            partial(
                self._curve,
                "moment_knm",
                "moment",
                f"{'Moment' if column.is_beam else 'Second-order moment'} at {state}",
            ),
            *([self._stress] if self._result.member.has_shape else []),
            *([] if math.isnan(self._result.response.limit) else [self._path]),
        ]

    def _curve(self, field: str, kind: str | None, title: str, axes: Axes) -> None:
        unit, size = self._display.unit(kind) if kind else ("over the largest", 1.0)
        _, mm = self._display.unit("length")
        axes.plot(self._along["x_mm"] / mm, self._along[field] / size)
        axes.axhline(0, color="0.5", lw=0.6)
        axes.set(title=title, ylabel=unit)
        lengthwise(axes, self._result.member.length, self._display)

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


def plot(result: PlaneResult, file: File | None, system: str, is_whole: bool) -> figures.Picture:
    """The diagrams of a whole member are those of its governing plane, unless only the other one is bent."""
    display = Display(system)
    column = result.column
    shown = next((row for row in (result, *result.rows) if row.plane.is_bent), result) if is_whole else result
    of_plane = Panels(shown, display)
    of_member = MemberPanels(result, display)
    diagrams = of_plane.diagrams()
    if column.has_verdict:
        # The elastic stress and the unfactored loads would make an overloaded member look safe.
        diagrams = [
            of_member.ratios,
            *diagrams[: 2 if shown.plane.is_bent and not column.bends_by_length_factor else 1],
        ]
    if of_member.has_twisted_shape:
        diagrams.append(of_member.flanges)
    title = verdict.headline(
        result._replace(checked=result.judgement.governing) if column.has_verdict else result, display
    )
    note = described(result, display)[0]
    return figures.save(file, [of_plane.member, *diagrams], title, note, (7.0, 2.3 if column.has_verdict else 2.2))

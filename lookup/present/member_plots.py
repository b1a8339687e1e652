"""The pictures of a whole member: the ratios of its checks, its forces, and the way in which it twists."""

from collections.abc import Callable
from functools import partial
from itertools import cycle

import numpy as np

from lookup.output import text
from lookup.output.figures import DASHES, Axes, Panel
from lookup.output.text import Display
from lookup.queries.bar import names
from lookup.queries.bar.curves import MemberForces
from lookup.queries.bar.plane_result import PlaneResult
from tablegen.mechanics.numerics import Array

_RED = "#b00020"


def lengthwise(axes: Axes, length: float, display: Display) -> None:
    """The same scale in every panel, with room for the supports and the load at the tip."""
    unit, mm = display.unit("length")
    axes.set(xlim=(-0.07 * length / mm, 1.16 * length / mm), xlabel=f"distance from the base [{unit}]")
    axes.set_xticks([tick for tick in axes.get_xticks() if 0 <= tick <= length / mm * 1.001])


class MemberPanels:
    def __init__(self, result: PlaneResult, display: Display) -> None:
        self._result = result
        self._column = result.column
        self._display = display
        self._forces = MemberForces(result.column)
        _, self._mm = display.unit("length")

    @property
    def has_twisted_shape(self) -> bool:
        """Whether the member's own eigenvalue was solved, and not a formula."""
        column = self._column
        has_factor = np.isfinite(self._result.analysis.twist.together)
        has_length_factor = column.restraints_of(column.minor_plane).length_factor is not None
        return bool(has_factor and not column.unbraced_length and not has_length_factor)

    def ratios(self, axes: Axes) -> None:
        """A check of the whole member is a level line."""
        length = self._column.member.length
        checks = [check for check in names.checks_of(self._result.rows) if check.ratio is not None]
        for check, dashes, shade in zip(checks, cycle(DASHES), cycle(["black"] * len(DASHES) + ["0.5"] * len(DASHES))):
            ratio = check.ratio or 0.0
            t, along = check.working.along() or (np.array([0.0, 1.0]), np.full(2, ratio))
            label = f"{names.check_title(self._column, check)}: {text.ratio(ratio)}"
            width = 2.0 if check is self._result.judgement.governing.governing else 1.0
            style = {"ls": dashes, "lw": width, "color": _RED if check.fails else shade}
            axes.plot(t * length / self._mm, np.minimum(along, ratio), label=label, **style)
        axes.axhline(1, color=_RED, lw=0.6)
        highest = max([1.0, *(check.ratio or 0.0 for check in checks)])
        axes.set(title="Ratio of each check", ylabel="ratio", ylim=(0, 1.1 * highest))
        lengthwise(axes, length, self._display)
        if checks:
            axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.32), ncols=2, frameon=False, fontsize=7.5)

    def flanges(self, axes: Axes) -> None:
        column = self._column
        x, top, bottom = self._forces.flanges()
        face = "flange" if column.member.has_flanges else "face"
        for name, shape, dashes, marker, is_top in (("top", top, "-", "v", True), ("bottom", bottom, "--", "^", False)):
            axes.plot(x / self._mm, shape, ls=dashes, label=f"{name} {face}")
            if places := [brace.x for brace in column.twist.flange_braces if brace.is_on_top == is_top]:
                axes.plot(np.divide(places, self._mm), np.interp(places, x, shape), marker, ms=6, label=f"{name} brace")
        if places := [brace.x for brace in column.restraints_of(column.minor_plane).braces]:
            middle = np.interp(places, x, (top + bottom) / 2)
            axes.plot(np.divide(places, self._mm), middle, "s", ms=6, mfc="white", label="brace on both")
        axes.axhline(0, color="0.5", lw=0.6)
        factor = self._result.analysis.twist.together
        at = f" at {factor:.3g} times the loads" if column.is_loaded else ""
        axes.set(title=f"Elastic buckling by twist{at}, seen from above", ylabel="over the largest")
        lengthwise(axes, column.member.length, self._display)
        axes.legend(
            loc="upper center", bbox_to_anchor=(0.5, -0.32), ncols=5, frameon=False, handlelength=2, fontsize=7.5
        )

    def for_a_sheet(self) -> list[Panel]:
        """The diagrams of N, and of V and M in each bent plane."""
        column = self._column
        forces = self._forces
        panels: list[Panel] = []
        if not column.is_beam:
            title = "Axial force N" if column.is_loaded else "Axial force N, under a unit load"
            panels.append(partial(self._diagram, title, "force", lambda: [forces.axial() / 1e3]))
        for plane in (plane.name for plane in column.planes if plane.has_bending_loads):
            axis = f", {names.axis_words(column, plane, False)}" if names.has_two_axes(column) else ""
            panels.append(partial(self._diagram, f"Shear V{axis}", "force", partial(self._shears, plane)))
            panels.append(partial(self._diagram, f"Moment M{axis}", "moment", partial(self._moments, plane)))
        return panels

    def _shears(self, plane: str) -> list[Array]:
        return [np.round(self._forces.shear(plane) / 1e3, 9)]

    def _moments(self, plane: str) -> list[Array]:
        moments = [self._forces.moment(plane), self._forces.second_order_moment(plane)]
        return [moment / 1e6 for moment in moments if moment is not None]

    def _diagram(self, title: str, kind: str, curves: Callable[[], list[Array]], axes: Axes) -> None:
        unit, size = self._display.unit(kind)
        x = self._forces.x / self._mm
        first_order, *second_order = (values / size for values in curves())
        axes.fill_between(x, first_order, facecolor="0.88", edgecolor="black")
        for values in second_order:
            axes.plot(x, values, ls="--", label="second order")
            axes.legend(loc="best", frameon=False, handlelength=2, fontsize=7)
        axes.set(title=title, ylabel=unit, xlabel=f"distance from the base [{self._display.unit('length')[0]}]")

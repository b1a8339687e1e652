"""A member with its supports, springs, braces and loads, lying with its base on the left.

Symbols are placed in points from the bar's edge, so that they keep their size whatever the bar's.
"""

import numpy as np

from lookup.output.figures import Axes
from lookup.output.text import Display
from lookup.queries.bar.names import axis_words
from lookup.queries.bar.plane_result import PlaneResult
from tablegen.mechanics.columns.restraints import FREE, HELD
from tablegen.mechanics.numerics import Array

# More labels than this of one kind would cover each other.
_MOST_LABELS = 5
_PIN = [(0, 0), (-6, -11), (6, -11), (0, 0)]
_ZIGZAG = [(0, 0), (0, -3), (4, -5), (-4, -8), (4, -11), (-4, -14), (0, -16), (0, -19), (-6, -19), (6, -19)]
_TURNS = np.linspace(0, 4.5 * np.pi, 60)
_COIL = np.c_[(1.5 + 0.6 * _TURNS) * np.cos(_TURNS), (1.5 + 0.6 * _TURNS) * np.sin(_TURNS)]
_ARC = np.c_[17 * np.cos(np.linspace(-1, 1, 20)), 17 * np.sin(np.linspace(-1, 1, 20))]


class Drawing:
    """`x` and `half` outline the bar, in mm."""

    def __init__(self, result: PlaneResult, x: Array, half: Array, display: Display, axes: Axes) -> None:
        self._column = result.column
        self._plane = result.plane
        self._length = result.member.length
        self._x = x
        self._half = half
        self._brief = display.brief
        self._unit, self._mm = display.unit("length")
        self._axes = axes

    def draw(self) -> None:
        axes = self._axes
        half = self._half / self._mm
        axes.fill_between(self._x / self._mm, -half, half, facecolor="0.85", edgecolor="black", zorder=2)
        what = "Outline" if self._column.member.has_shape else "Radius of gyration, to either side,"
        axis = axis_words(self._column, self._plane.name)
        axes.set(
            title=f"{what} in the {self._plane.name} plane, which bends about the {axis}",
            ylabel=self._unit,
            ylim=(-3.8 * half.max(), 3.8 * half.max()),
        )
        axes.grid(False)
        self._restraints()
        self._flange_braces()
        self._axial_loads()
        self._bending_loads()

    def _at(self, x: float, side: int = 0) -> tuple[float, float]:
        """A point on the axis, or on the lower (-1) or the upper (1) edge."""
        distance = abs(self._x - x)
        half = float(self._half[distance <= distance.min() + 1e-9].max())
        return x / self._mm, side * half / self._mm

    def _line(self, at: tuple[float, float], points: Array | list[tuple[int, int]], width: float = 1.0) -> None:
        from matplotlib.lines import Line2D
        from matplotlib.transforms import Affine2D, ScaledTranslation

        scale = Affine2D().scale(1 / 72) + self._axes.figure.dpi_scale_trans
        placed = scale + ScaledTranslation(*at, self._axes.transData)
        self._axes.add_artist(
            Line2D(*np.transpose(points), transform=placed, color="black", lw=width, zorder=3, clip_on=False)
        )

    def _label(self, at: tuple[float, float], offset: tuple[float, float], text: str, align: str = "center") -> None:
        self._axes.annotate(text, at, offset, textcoords="offset points", ha=align, va="center", fontsize=7.5)

    def _arrow(self, at: tuple[float, float], tail: tuple[float, float], head: tuple[float, float] = (0, 0)) -> None:
        along = np.subtract(head, tail) / np.hypot(*np.subtract(head, tail))
        across = along[::-1] * [1, -1]
        self._line(at, np.array([tail, head, head - 5 * along + 2 * across, head, head - 5 * along - 2 * across]))

    def _restraints(self) -> None:
        restraints = self._plane.restraints
        length = self._length
        for x, turning, sway, outward in (
            (0.0, restraints.base, HELD, -1),
            (length, restraints.tip, restraints.sway, 1),
        ):
            if turning == HELD:
                self._line(self._at(x), [(0, -22), (0, 22)], 2.5)
                for y in range(-20, 21, 8):
                    # A clamp that sways runs on rollers.
                    roller = np.c_[4 * outward + 2.5 * np.cos(_TURNS), y + 2.5 * np.sin(_TURNS)]
                    self._line(self._at(x), [(0, y), (6 * outward, y - 5)] if sway == HELD else roller, 0.6)
            elif turning != FREE:
                self._line(self._at(x), _COIL, 0.8)
                text = self._brief(turning / 1e6, "rotational stiffness")
                self._label(self._at(x, -1), (-10 * outward, -12), text, "right" if outward > 0 else "left")
            if sway != FREE and not (turning == sway == HELD):
                self._brace(x, sway, True)
        for x, stiffness in restraints.braces:
            self._brace(x, stiffness, len(restraints.braces) <= _MOST_LABELS)
        if restraints.length_factor:
            self._label(
                self._at(length / 2, -1), (0, -12), f"acts with {restraints.length_factor:.4g} times this length"
            )

    def _brace(self, x: float, stiffness: float, labelled: bool) -> None:
        self._line(self._at(x, -1), _PIN if stiffness == HELD else _ZIGZAG)
        if labelled and stiffness != HELD:
            self._label(self._at(x, -1), (0, -26), self._brief(stiffness, "line load"))

    def _flange_braces(self) -> None:
        """They act across this plane, and are crosses on their flange."""
        for brace in self._column.twist.flange_braces if self._plane.name == self._column.major_plane else ():
            self._axes.plot(*self._at(brace.x, 1 if brace.is_on_top else -1), "x", ms=6, mew=1.5, zorder=4)

    def _axial_loads(self) -> None:
        length = self._length
        loads = self._column.spread_loads or self._column.loads
        if loads.tip and not self._column.is_beam:
            self._arrow(self._at(length), (34, 0), (8, 0))
            self._label(
                self._at(length),
                (20, 8),
                self._brief(loads.tip / 1e3, "force") if self._column.is_loaded else "P",
                "left",
            )
        for x, force in loads.forces:
            self._arrow(self._at(x, 1), (24, 4), (0, 4))
            if len(loads.forces) <= _MOST_LABELS:
                self._label(self._at(x, 1), (12, 11), self._brief(force / 1e3, "force"))
        spread = [f"{self._brief(loads.line, 'line load')} along it"] if loads.line else []
        spread += [f"own weight × {loads.self_weight:g}"] if loads.self_weight else []
        if spread:
            for x in np.linspace(0.1, 0.85, 6) * length:
                self._arrow(self._at(x), (14, 0))
            self._axes.text(0.5, 0.03, ", ".join(spread), transform=self._axes.transAxes, ha="center", fontsize=7.5)

    def _bending_loads(self) -> None:
        """A positive load pushes the bar downward here."""
        plane = self._plane
        length = self._length
        bending = plane.bending
        notes = []
        if bending.line:
            for x in np.linspace(0.03, 0.97, 16) * length:
                self._arrow(self._at(x, 1), *(((0, 12), (0, 0)) if bending.line > 0 else ((0, 0), (0, 12))))
            notes.append(f"side load {self._brief(bending.line, 'line load')}")
        for x, force in bending.forces:
            self._arrow(self._at(x, 1), *(((0, 24), (0, 0)) if force > 0 else ((0, 0), (0, 24))))
            if len(bending.forces) <= _MOST_LABELS:
                self._label(self._at(x, 1), (0, 30), self._brief(force / 1e3, "force"))
        base, tip = plane.end_moments(self._column.tip_load)
        for x, moment, outward in ((0.0, base, -1), (length, tip, 1)):
            if moment:
                # One that works on a positive slope turns clockwise.
                arc = (_ARC * [outward, 1])[:: -1 if moment * outward > 0 else 1]
                self._line(self._at(x), arc)
                self._arrow(self._at(x), tuple(arc[-3]), tuple(arc[-1]))
        notes += [f"eccentricity {self._brief(bending.eccentricity, 'length')}"] if bending.eccentricity else []
        notes += [f"base moment {self._brief(bending.base_moment / 1e6, 'moment')}"] if bending.base_moment else []
        notes += [f"tip moment {self._brief(bending.tip_moment / 1e6, 'moment')}"] if bending.tip_moment else []
        notes += [f"{self._brief(moment / 1e6, 'moment')} from an eccentric force" for _, moment in bending.couples[:2]]
        notes += [f"bow {self._brief(plane.bow, 'length')}"] if plane.bow else []
        self._axes.text(0.02, 0.96, ", ".join(notes), transform=self._axes.transAxes, va="top", fontsize=7.5)

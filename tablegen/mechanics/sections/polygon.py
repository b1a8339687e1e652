"""The regular polygonal tube, of which most lighting and line poles are made."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections.base import Flat, Outline, Role, Section
from tablegen.mechanics.sections.round import SINES

SIDES = range(6, 25)
# With more sides than this it can also buckle as a round tube does.
_NEARLY_ROUND = 12


@dataclass(frozen=True)
class Polygon(Section):
    """Its inertia is the same about every axis. For stress a corner is the farthest fibre.

    Its fibres are those for an axis through a corner.
    """

    sides: int = 12

    kind = "poly"
    dimensions = ("diameter", "wall")
    symbols = ("d", "t")
    example_sizes = (400.0, 6.0)
    round = True
    hollow = True

    @property
    def label(self) -> str:
        return f"poly{self.sides}"

    @property
    def _apothems(self) -> tuple[Real, Real]:
        across_flats, wall = self.sizes
        return across_flats / 2, across_flats / 2 - wall

    def moment(self, order: int, plane: str) -> Real:
        outer, inner = self._apothems
        return _solid(self.sides)[order] * (outer ** (order + 2) - inner ** (order + 2))

    def drawn_torsion_constant(self) -> Real:
        """J = 4 A_p² t/p + p t³/3, as for a box."""
        across_flats, wall = self.sizes
        p = self.sides * (across_flats - wall) * math.tan(math.pi / self.sides)
        A_p = p * (across_flats - wall) / 4
        return 4 * A_p**2 * wall / p + p * wall**3 / 3

    def extent(self, plane: str) -> Real:
        return self.sizes[0] / math.cos(math.pi / self.sides)

    def levels(self, plane: str) -> list[Real]:
        outer, inner = self._apothems
        top = _cumulative(self.sides)[0][-1]
        return [*(sine * top * inner for sine in SINES), top * outer]

    def area_below(self, y: Array, plane: str) -> Array:
        outer, inner = (p**2 * np.interp(y / np.maximum(p, 1e-30), *_cumulative(self.sides)) for p in self._apothems)
        return np.asarray(outer - inner)

    def outline(self) -> Outline:
        return [apothem * _corners(self.sides) for apothem in self._apothems]

    @property
    def thickness(self) -> Real:
        return self.sizes[1]

    def flats(self) -> list[Flat]:
        across_flats, wall = self.sizes
        side = (across_flats - wall) * math.tan(math.pi / self.sides)
        return [Flat(Role.WALL, self.sides, side, side, wall, False, "wall")]

    @property
    def tube_ratio(self) -> Real | None:
        return self.sizes[0] / self.sizes[1] if self.sides > _NEARLY_ROUND else None

    def fault(self) -> str | None:
        return "the wall is thicker than half the size across flats; thin it" if self._apothems[1] < 0 else None


def _corners(sides: int) -> Array:
    """For an apothem of 1."""
    angle = 2 * np.pi * np.arange(sides) / sides
    return np.asarray(np.c_[np.cos(angle), np.sin(angle)] / np.cos(np.pi / sides))


@cache
def _cumulative(sides: int) -> tuple[Array, Array]:
    """Levels from the axis to the top of a solid polygon with an apothem of 1, and the area below each."""
    x, y = _corners(sides).T
    top = int(y.argmax())
    left_top = int(np.flatnonzero(y > y[top] - 1e-12)[-1])
    levels = np.linspace(0, y[top], 2001)
    right = np.interp(levels, y[: top + 1], x[: top + 1])
    left = np.interp(levels, y[left_top : sides // 2 + 2][::-1], x[left_top : sides // 2 + 2][::-1])
    width = right - left
    return levels, np.r_[0.0, np.cumsum((width[1:] + width[:-1]) / 2 * np.diff(levels))]


@cache
def _solid(sides: int) -> tuple[float, float, float]:
    """∫|y|^order dA of that polygon."""
    T = math.tan(math.pi / sides)
    levels, below = _cumulative(sides)
    first = float((levels[1:] + levels[:-1]) @ np.diff(below))
    return sides * T, first, sides * T * (3 + T**2) / 12

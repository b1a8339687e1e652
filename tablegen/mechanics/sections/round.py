"""The solid circle and the round tube."""

import math

from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections.base import Finish, Outline, Section
from tablegen.mechanics.sections.blocks import rounded_block_below, rounded_outline

# Levels over the radius, at even steps of the angle.
SINES = [math.sin(math.pi / 2 * step / 7) for step in range(1, 8)]


def _disc(order: int, diameter: Real) -> Real:
    return (math.pi / 4, 1 / 6, math.pi / 64)[order] * diameter ** (order + 2)


def _disc_below(y: Array, diameter: Real) -> Array:
    return rounded_block_below(y, diameter, diameter, diameter / 2)


class Circle(Section):
    kind = "circle"
    dimensions = ("diameter",)
    symbols = ("d",)
    example_sizes = (30.0,)
    round = True

    def moment(self, order: int, plane: str) -> Real:
        return _disc(order, self.sizes[0])

    def drawn_torsion_constant(self) -> Real:
        return 2 * self.moment(2, "depth")

    def levels(self, plane: str) -> list[Real]:
        return [sine * self.sizes[0] / 2 for sine in SINES[:-1]]

    def area_below(self, y: Array, plane: str) -> Array:
        return _disc_below(y, self.sizes[0])

    def outline(self) -> Outline:
        return [rounded_outline(self.sizes[0], self.sizes[0], self.sizes[0] / 2)]

    @property
    def thickness(self) -> Real:
        return self.sizes[0]


class Tube(Section):
    kind = "tube"
    dimensions = ("diameter", "wall")
    symbols = ("d", "t")
    example_sizes = (244.5, 10.0)
    round = True
    hollow = True

    @property
    def _bore(self) -> Real:
        return self.sizes[0] - 2 * self.sizes[1]

    def moment(self, order: int, plane: str) -> Real:
        return _disc(order, self.sizes[0]) - _disc(order, self._bore)

    def drawn_torsion_constant(self) -> Real:
        return 2 * self.moment(2, "depth")

    def levels(self, plane: str) -> list[Real]:
        return [*(sine * self._bore / 2 for sine in SINES), (self._bore + self.sizes[1]) / 2]

    def area_below(self, y: Array, plane: str) -> Array:
        return _disc_below(y, self.sizes[0]) - _disc_below(y, self._bore)

    def outline(self) -> Outline:
        return [rounded_outline(diameter, diameter, diameter / 2) for diameter in (self.sizes[0], self._bore)]

    @property
    def thickness(self) -> Real:
        return self.sizes[1]

    @property
    def tube_ratio(self) -> Real:
        return self.sizes[0] / self.sizes[1]

    def finish_matters(self, for_curve: bool) -> bool:
        return for_curve and self.finish is not Finish.WELDED

    def fault(self) -> str | None:
        return "the wall is thicker than the radius; thin it" if self._bore < 0 else None

"""The solid rectangle."""

import numpy as np

from tablegen.mechanics.numerics import Array, Real, lesser
from tablegen.mechanics.sections.base import Outline, Section, other_plane
from tablegen.mechanics.sections.blocks import block, rounded_outline

# A rectangle or box that is this many times as deep as wide can buckle sideways under bending.
NARROW = 3.0


class Rect(Section):
    kind, dimensions, example = "rect", ("depth", "width"), "rect:50x40mm"

    def moment(self, order: int, plane: str) -> Real:
        return block(order, self.extent(plane), self.extent(other_plane(plane)))

    def levels(self, plane: str) -> list[Real]:
        return [share * self.extent(plane) / 2 for share in (0.25, 0.5, 0.75)]

    def area_below(self, y: Array, plane: str) -> Array:
        return np.asarray(y * self.extent(other_plane(plane)))

    def outline(self) -> Outline:
        return [rounded_outline(self.sizes[0], self.sizes[1], 0.0)]

    @property
    def thickness(self) -> Real:
        return lesser(self.sizes[0], self.sizes[1])

    def may_twist(self, plane: str) -> bool:
        return bool(self.extent(plane) > NARROW * self.extent(other_plane(plane)))

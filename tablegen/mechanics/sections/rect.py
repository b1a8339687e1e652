"""The solid rectangle."""

import numpy as np

from tablegen.mechanics.numerics import Array, Real, greater, lesser
from tablegen.mechanics.sections.base import Outline, Section, other_plane
from tablegen.mechanics.sections.blocks import block, rounded_outline


class Rect(Section):
    kind = "rect"
    dimensions = ("depth", "width")
    symbols = ("h", "b")
    example_sizes = (50.0, 40.0)

    def moment(self, order: int, plane: str) -> Real:
        return block(order, self.extent(plane), self.extent(other_plane(plane)))

    def drawn_torsion_constant(self) -> Real:
        """J = a b³ [1/3 − 0.21 (b/a)(1 − b⁴/12a⁴)], with a ≥ b."""
        a = greater(self.extent("depth"), self.extent("width"))
        b = self.thickness
        return a * b**3 * (1 / 3 - 0.21 * b / a * (1 - (b / a) ** 4 / 12))

    def levels(self, plane: str) -> list[Real]:
        return [share * self.extent(plane) / 2 for share in (0.25, 0.5, 0.75)]

    def area_below(self, y: Array, plane: str) -> Array:
        return np.asarray(y * self.extent(other_plane(plane)))

    def outline(self) -> Outline:
        return [rounded_outline(self.sizes[0], self.sizes[1], 0.0)]

    @property
    def thickness(self) -> Real:
        return lesser(self.sizes[0], self.sizes[1])

    def thickest_toward(self, other: Section) -> float:
        """Where the depth and the width change places, the square section between the ends may be the thickest."""
        at_ends = super().thickest_toward(other)
        excess = float(self.extent("depth") - self.extent("width"))
        other_excess = float(other.extent("depth") - other.extent("width"))
        if excess * other_excess >= 0:
            return at_ends
        square = self.toward(other, excess / (excess - other_excess))
        return max(at_ends, float(square.thickness))

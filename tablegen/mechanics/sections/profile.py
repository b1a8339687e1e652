"""A section that is known only by its area and inertias. It has no walls, no farthest fibre and no fibres."""

import math
from typing import ClassVar

from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections.base import Outline, Section


class Profile(Section):
    """With one inertia, the plane is called depth."""

    kind = "profile"
    dimensions: ClassVar[tuple[str, ...]] = ("area", "inertia_depth", "inertia_width")
    has_shape = False

    def typed(self, digits: int = 6) -> str:
        return f"A = {self.sizes[0]:.{digits}g} mm2"

    def moment(self, order: int, plane: str) -> Real:
        area, in_depth, in_width = self.sizes
        return (area, math.nan, in_depth if plane == "depth" else in_width)[order]

    def drawn_torsion_constant(self) -> Real:
        return math.nan

    def extent(self, plane: str) -> Real:
        return math.nan

    @property
    def thickness(self) -> Real:
        return 0.0

    def levels(self, plane: str) -> list[Real]:
        raise NotImplementedError("a profile has no fibres")

    def area_below(self, y: Array, plane: str) -> Array:
        raise NotImplementedError("a profile has no fibres")

    def outline(self) -> Outline:
        return []

"""The rectangular hollow section. With sharp corners it counts as a welded box."""

import numpy as np

from tablegen.mechanics.numerics import Array, Real, greater
from tablegen.mechanics.sections.base import Flat, Outline, Role, Section, other_plane
from tablegen.mechanics.sections.blocks import rounded_block, rounded_block_below, rounded_outline
from tablegen.mechanics.sections.rect import NARROW


class Box(Section):
    kind, dimensions, example = "box", ("depth", "width", "wall", "radius"), "box:200x100x8mm"
    has_radius = hollow = True

    def _outside(self, plane: str) -> tuple[Real, Real, Real]:
        return self.extent(plane), self.extent(other_plane(plane)), self.sizes[3]

    def _inside(self, plane: str) -> tuple[Real, Real, Real]:
        (along, across, radius), wall = self._outside(plane), self.sizes[2]
        return along - 2 * wall, across - 2 * wall, greater(radius - wall, 0.0)

    def moment(self, order: int, plane: str) -> Real:
        return rounded_block(order, *self._outside(plane)) - rounded_block(order, *self._inside(plane))

    def levels(self, plane: str) -> list[Real]:
        along, _, radius = self._inside(plane)
        straight = along / 2 - radius
        return [straight / 3, 2 * straight / 3, straight, along / 2]

    def area_below(self, y: Array, plane: str) -> Array:
        return rounded_block_below(y, *self._outside(plane)) - rounded_block_below(y, *self._inside(plane))

    def outline(self) -> Outline:
        return [rounded_outline(*self._outside("depth")), rounded_outline(*self._inside("depth"))]

    @property
    def thickness(self) -> Real:
        return self.sizes[2]

    def flats(self) -> list[Flat]:
        depth, width, wall, radius = self.sizes
        corners = np.where(radius > 0, 3 * wall, 2 * wall)
        flats = [greater(side - corners, 0.0) for side in (depth, width)]
        return [Flat(Role.WALL, 2, flat, flat, wall, radius > 0) for flat in flats]

    def may_twist(self, plane: str) -> bool:
        return bool(self.extent(plane) > NARROW * self.extent(other_plane(plane)))

    def finish_matters(self, for_curve: bool) -> bool:
        return for_curve or (self.name or "").startswith(("SHS", "RHS"))

    def fault(self) -> str | None:
        depth, width, wall, radius = self.sizes
        if 2 * wall > depth or 2 * wall > width:
            return "the wall is thicker than half a side; thin it"
        if 2 * radius > depth or 2 * radius > width:
            return "the corner's radius is over half a side; make it smaller"
        return None

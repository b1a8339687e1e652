"""The rectangular hollow section. With sharp corners it counts as a welded box."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from tablegen.mechanics.numerics import Array, Real, greater
from tablegen.mechanics.sections.base import Flat, Outline, Role, Scales, Section, other_plane
from tablegen.mechanics.sections.blocks import rounded_block, rounded_block_below, rounded_outline


@dataclass(frozen=True)
class Box(Section):
    """The inner corners have the radius `radius` − `wall` + `corner_fill`. Only hot-finished sections have a fill."""

    corner_fill: Real = 0.0

    kind = "box"
    dimensions = ("depth", "width", "wall", "radius")
    symbols = ("h", "b", "t", "r")
    example_sizes = (200.0, 100.0, 8.0, 0.0)
    has_radius = True
    hollow = True

    @property
    def numbers(self) -> tuple[Real, ...]:
        return (*self.sizes, *self.scales, self.corner_fill)

    def with_numbers(self, numbers: Sequence[Real]) -> Self:
        sizes = tuple(numbers[: len(self.sizes)])
        scales = Scales(*numbers[len(self.sizes) : -1])
        return replace(self, sizes=sizes, scales=scales, corner_fill=numbers[-1], name=None, listing=None)

    @property
    def is_as_drawn(self) -> bool:
        return super().is_as_drawn and not self.corner_fill

    def as_drawn(self) -> Self:
        return replace(super().as_drawn(), corner_fill=0.0)

    def _outside(self, plane: str) -> tuple[Real, Real, Real]:
        return self.extent(plane), self.extent(other_plane(plane)), self.sizes[3]

    def _inside(self, plane: str) -> tuple[Real, Real, Real]:
        along, across, radius = self._outside(plane)
        wall = self.thickness
        return along - 2 * wall, across - 2 * wall, greater(radius - wall, 0.0) + self.corner_fill

    def moment(self, order: int, plane: str) -> Real:
        return rounded_block(order, *self._outside(plane)) - rounded_block(order, *self._inside(plane))

    def drawn_torsion_constant(self) -> Real:
        """J = 4 A_p² t/p + p t³/3, with p the length of the wall's middle line and A_p the area inside that line."""
        depth, width, outer_radius = self._outside("depth")
        _, _, inner_radius = self._inside("depth")
        wall = self.thickness
        radius = (outer_radius + inner_radius) / 2
        p = 2 * (depth + width - 2 * wall) - 2 * radius * (4 - math.pi)
        A_p = (depth - wall) * (width - wall) - radius**2 * (4 - math.pi)
        return 4 * A_p**2 * wall / p + p * wall**3 / 3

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

    def has_webs(self, plane: str) -> bool:
        return True

    def flats(self) -> list[Flat]:
        depth, width, wall, radius = self.sizes
        corners = np.where(radius > 0, 3 * wall, 2 * wall)
        flats = {"side": greater(depth - corners, 0.0), "top": greater(width - corners, 0.0)}
        return [Flat(Role.WALL, 2, flat, flat, wall, radius > 0, name) for name, flat in flats.items()]

    def web_and_flange(self, plane: str) -> tuple[Flat, Flat]:
        """The walls that lie in this plane of bending, and those across it."""
        along_depth, along_width = self.flats()
        return (along_depth, along_width) if plane == "depth" else (along_width, along_depth)

    def finish_matters(self, for_curve: bool) -> bool:
        return for_curve or bool(self.listing and self.listing.corners_follow_finish)

    def fault(self) -> str | None:
        depth, width, wall, radius = self.sizes
        if 2 * wall > depth or 2 * wall > width:
            return "the wall is thicker than half a side; thin it"
        if 2 * radius > depth or 2 * radius > width:
            return "the corner's radius is over half a side; make it smaller"
        return None

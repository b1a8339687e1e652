"""The doubly symmetric I-section. With a root radius it counts as rolled, and without one as welded."""

import math
from dataclasses import replace
from typing import Self

import numpy as np

from tablegen.mechanics.numerics import Array, Real, greater
from tablegen.mechanics.sections import blocks
from tablegen.mechanics.sections.base import Finish, Flat, Outline, Role, Section, other_plane


class IShape(Section):
    """
    >>> IShape((400, 200, 8, 12, 0)).area
    7808.0
    """

    kind = "i"
    dimensions = ("depth", "width", "web", "flange", "radius")
    example_sizes = (400.0, 200.0, 8.0, 12.0, 0.0)
    has_radius = True

    @property
    def is_rolled(self) -> bool | Array:
        return self.finish is not Finish.WELDED and self.sizes[-1] > 0

    @property
    def is_bar_product(self) -> bool:
        return bool(self.is_rolled)

    def stiffness_ratio(self, plane: str) -> float:
        """The major axis of an I is always that of its web's plane, however wide its flanges are."""
        return math.inf if plane == "depth" else 0.0

    def as_tapered(self) -> Self:
        """No mill rolls a taper, so it is cut and welded, whatever its end sections are called."""
        return replace(self, finish=Finish.WELDED)

    def moment(self, order: int, plane: str) -> Real:
        depth, width, web, flange, radius = self.sizes
        clear = depth - 2 * flange
        if plane == "depth":
            return blocks.block(order, depth, width) - blocks.rounded_block(order, clear, width - web, radius)
        plates = blocks.block(order, width, 2 * flange) + blocks.block(order, web, clear)
        return plates + blocks.spandrels(order, radius, web / 2, outward=True)

    def levels(self, plane: str) -> list[Real]:
        depth, width, web, flange, radius = self.sizes
        if plane == "depth":
            straight = depth / 2 - flange - radius / 2
            return [straight / 3, 2 * straight / 3, straight, depth / 2 - flange]
        root = (web + radius) / 2
        return [web / 2, *(root + share * (width / 2 - root) for share in (0, 0.25, 0.5, 0.75))]

    def area_below(self, y: Array, plane: str) -> Array:
        depth, width, web, flange, radius = self.sizes
        clear = depth - 2 * flange
        if plane == "depth":
            return np.asarray(width * y - blocks.rounded_block_below(y, clear, width - web, radius))
        fillets = -2 * blocks.spandrel_within(web / 2 + radius - y, radius)
        return np.asarray(2 * flange * y + clear * np.minimum(y, web / 2) + fillets - fillets[0])

    def outline(self) -> Outline:
        depth, width, web, flange, radius = self.sizes
        angle, under = np.linspace(0, np.pi / 2, 13), depth / 2 - flange
        fillet = np.c_[web / 2 + radius * (1 - np.cos(angle)), under - radius * (1 - np.sin(angle))]
        quarter = np.r_[fillet, np.array([[width / 2, under], [width / 2, depth / 2]])]
        half = np.r_[quarter, quarter[::-1] * [-1, 1]]
        return [np.r_[half, -half]]

    @property
    def thickness(self) -> Real:
        _, _, web, flange, _ = self.sizes
        return greater(web, flange)

    def flats(self) -> list[Flat]:
        depth, width, web, flange, radius = self.sizes
        clear = depth - 2 * flange - 2 * radius
        return [
            Flat(Role.WEB, 1, clear, clear, web, self.is_rolled),
            Flat(Role.FLANGE, 4, (width - web) / 2 - radius, width / 2, flange, self.is_rolled),
        ]

    def may_twist(self, plane: str) -> bool:
        return bool(self.inertia(plane) > self.inertia(other_plane(plane)))

    def fault(self) -> str | None:
        depth, width, web, flange, radius = self.sizes
        order = f"the order is {' x '.join(self.dimensions[:-1])}"
        if web > width:
            return f"the web is thicker than the width; {order}"
        if 2 * flange >= depth:
            return f"the flanges fill the whole depth; {order}"
        if 2 * radius > depth - 2 * flange or 2 * radius > width - web:
            return "the root radius does not fit between the web and the flanges; make it smaller"
        return None

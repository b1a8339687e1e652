"""The doubly symmetric I-section. With a root radius it counts as rolled, and without one as welded."""

import math
from dataclasses import replace
from typing import Self

import numpy as np

from tablegen.mechanics.numerics import Array, Real, greater
from tablegen.mechanics.sections import blocks
from tablegen.mechanics.sections.base import Finish, Flat, Outline, Role, Section

# Up to this width over depth, torsional buckling costs less than 1% of the axial resistance.
_WIDE = 1.1


class IShape(Section):
    """
    >>> IShape((400, 200, 8, 12, 0)).area
    7808.0
    """

    kind = "i"
    dimensions = ("depth", "width", "web", "flange", "radius")
    symbols = ("h", "b", "t_w", "t_f", "r")
    example_sizes = (400.0, 200.0, 8.0, 12.0, 0.0)
    has_radius = True
    warps = True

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

    def drawn_torsion_constant(self) -> Real:
        """J = [2 b t_f³ + (h − 2 t_f) t_w³]/3. A rolled I adds 2 α D⁴ − 0.42 t_f⁴ (El Darwish and Johnston, 1965)."""
        h, b, t_w, t_f, r = self.sizes
        plates = (2 * b * t_f**3 + (h - 2 * t_f) * t_w**3) / 3
        if not np.any(self.is_rolled):
            return plates
        alpha = -0.042 + 0.2204 * t_w / t_f + 0.1355 * r / t_f - (0.0865 * r * t_w + 0.0725 * t_w**2) / t_f**2
        D = ((t_f + r) ** 2 + t_w * (r + t_w / 4)) / (2 * r + t_f)
        # The fit turns negative for a web that is far thicker than the flanges, where it does not hold.
        junctions = 2 * np.maximum(alpha, 0.0) * D**4 - 0.42 * t_f**4
        return plates + np.where(self.is_rolled, junctions, 0.0)

    def drawn_warping_constant(self) -> Real:
        """I_w = t_f b³ h_f²/24."""
        _, b, _, t_f, _ = self.sizes
        return t_f * b**3 * self.flange_distance("depth") ** 2 / 24

    def flange_distance(self, plane: str) -> Real:
        depth, _, _, flange, _ = self.sizes
        return depth - flange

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
        angle = np.linspace(0, np.pi / 2, 13)
        under = depth / 2 - flange
        fillet = np.c_[web / 2 + radius * (1 - np.cos(angle)), under - radius * (1 - np.sin(angle))]
        quarter = np.r_[fillet, np.array([[width / 2, under], [width / 2, depth / 2]])]
        half = np.r_[quarter, quarter[::-1] * [-1, 1]]
        return [np.r_[half, -half]]

    @property
    def thickness(self) -> Real:
        _, _, web, flange, _ = self.sizes
        return greater(web, flange)

    def has_webs(self, plane: str) -> bool:
        return plane == "depth"

    def flats(self) -> list[Flat]:
        depth, width, web, flange, radius = self.sizes
        clear = depth - 2 * flange - 2 * radius
        return [
            Flat(Role.WEB, 1, clear, clear, web, self.is_rolled, "web"),
            Flat(Role.FLANGE, 4, (width - web) / 2 - radius, width / 2, flange, self.is_rolled, "flange"),
        ]

    def may_twist(self, plane: str) -> bool:
        return plane == "depth" or super().may_twist(plane)

    def twists_readily(self, plane: str) -> bool:
        return self.may_twist(plane)

    @property
    def has_wide_flanges(self) -> bool:
        depth, width, *_ = self.sizes
        return bool(width > _WIDE * depth)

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

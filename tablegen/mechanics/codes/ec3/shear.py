"""Shear: 6.2.6, and the buckling of a thin web by EN 1993-1-5, 5.3, with no stiffeners between the ends."""

import math
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.numerics import Real
from tablegen.mechanics.sections import Box, IShape, Section, other_plane
from tablegen.mechanics.terms import named


class Webs(NamedTuple):
    """Those that carry a shear: their number, the clear depth h_w between the flanges, and their thickness."""

    number: int
    depth: Real
    thickness: Real

    @property
    def area(self) -> Real:
        return self.number * self.depth * self.thickness


def webs_of(section: Section, plane: str) -> Webs | None:
    if isinstance(section, Box):
        return Webs(2, _clear(section.extent(plane) - 2 * section.thickness, plane), section.thickness)
    if isinstance(section, IShape) and section.has_webs(plane):
        h, _, t_w, t_f, _ = section.sizes
        return Webs(1, _clear(h - 2 * t_f, plane), t_w)
    return None


def _clear(depth: Real, plane: str) -> Real:
    return named(depth, "h_w" if plane == "depth" else "b_w", "Clear depth of the web", "mm")


def shear_area(section: Section, plane: str, effective_area: Real) -> Real:
    """A_v: 6.2.6(3)."""
    area = section.area
    if isinstance(section, IShape):
        _, b, t_w, t_f, r = section.sizes
        web = webs_of(section, "depth")
        assert web
        if not section.has_webs(plane):
            return area - web.area
        return np.where(section.is_rolled, np.maximum(area - 2 * b * t_f + (t_w + 2 * r) * t_f, web.area), web.area)
    if isinstance(section, Box):
        along = section.extent(plane)
        return area * along / (along + section.extent(other_plane(plane)))
    return 2 * effective_area / math.pi if section.hollow else area


def plastic_resistance(A_v: Real, fy: Real) -> Real:
    """V_pl,Rk = A_v f_y/√3: (6.18)."""
    return A_v * fy / math.sqrt(3)


def buckles_in_shear(webs: Webs, epsilon: Real) -> Real:
    """(6.22), with η = 1."""
    return webs.depth / webs.thickness > 72 * epsilon


def buckling_resistance(webs: Webs, epsilon: Real, fy: Real) -> Real:
    """V_b,Rk = χ_w Σ h_w t f_y/√3, with χ_w = 0.83/λ_w: EN 1993-1-5, (5.2), (5.5) and Table 5.1."""
    slenderness = webs.depth / (86.4 * webs.thickness * epsilon)
    slenderness = named(slenderness, "lambda_bar_w", "Slenderness of the web", "", "EN 1993-1-5, (5.5)")
    chi_w = named(0.83 / slenderness, "chi_w", "Reduction factor for shear buckling", "", "EN 1993-1-5, Table 5.1")
    return plastic_resistance(chi_w * webs.area, fy)

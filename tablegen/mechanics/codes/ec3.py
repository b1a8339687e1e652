"""EN 1993-1-1:2005, for carbon steel, with the effective widths of EN 1993-1-5."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.codes.base import Clauses, Strength
from tablegen.mechanics.codes.eurocode import Eurocode, WallLimits
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import Box, Finish, Flat, IShape, Role, Section, Tube

# Table 6.1: the imperfection factor α of each buckling curve.
CURVES = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}


class Kind(IntEnum):
    """The rows of Table 6.2."""

    TALL_ROLLED = 0
    ROLLED = 1
    HEAVY_ROLLED = 2
    WELDED = 3
    HEAVY_WELDED = 4
    HOT_FINISHED = 5
    WELDED_BOX = 6
    STOCKY_WELDED_BOX = 7
    COLD_FORMED = 8
    SOLID = 9


class _Row(NamedTuple):
    """The curves for the depth and the width plane, and the same for S460."""

    words: str
    depth: str
    width: str
    depth_s460: str
    width_s460: str


_TABLE_6_2 = {
    Kind.TALL_ROLLED: _Row("a rolled I with h/b > 1.2 and flanges up to 40 mm", "a", "b", "a0", "a0"),
    Kind.ROLLED: _Row("a rolled I with h/b up to 1.2 or flanges over 40 mm", "b", "c", "a", "a"),
    Kind.HEAVY_ROLLED: _Row("a rolled I with flanges over 100 mm", "d", "d", "c", "c"),
    Kind.WELDED: _Row("a welded I with flanges up to 40 mm", "b", "c", "b", "c"),
    Kind.HEAVY_WELDED: _Row("a welded I with flanges over 40 mm", "c", "d", "c", "d"),
    Kind.HOT_FINISHED: _Row("a hot-finished hollow section", "a", "a", "a0", "a0"),
    Kind.WELDED_BOX: _Row("a welded box", "b", "b", "b", "b"),
    Kind.STOCKY_WELDED_BOX: _Row("a welded box with h/t and b/t under 30", "c", "c", "c", "c"),
    Kind.COLD_FORMED: _Row("a cold-formed hollow section", "c", "c", "c", "c"),
    Kind.SOLID: _Row("a solid section", "c", "c", "c", "c"),
}
# α for each plane, by kind.
_ALPHAS = {
    "depth": np.array([CURVES[_TABLE_6_2[kind].depth] for kind in Kind]),
    "width": np.array([CURVES[_TABLE_6_2[kind].width] for kind in Kind]),
}
_ALPHAS_S460 = {
    "depth": np.array([CURVES[_TABLE_6_2[kind].depth_s460] for kind in Kind]),
    "width": np.array([CURVES[_TABLE_6_2[kind].width_s460] for kind in Kind]),
}


def kind_of(section: Section) -> Kind | Array:
    """The row of Table 6.2."""
    if isinstance(section, IShape):
        depth, width, _, flange, _ = section.sizes
        is_tall = (depth > 1.2 * width) & (flange <= 40)
        rolled = np.where(flange > 100, Kind.HEAVY_ROLLED, np.where(is_tall, Kind.TALL_ROLLED, Kind.ROLLED))
        welded = np.where(flange > 40, Kind.HEAVY_WELDED, Kind.WELDED)
        return np.where(section.is_rolled, rolled, welded)
    if isinstance(section, Tube | Box) and section.finish is Finish.HOT:
        return Kind.HOT_FINISHED
    if isinstance(section, Box) and section.finish is Finish.WELDED:
        depth, width, wall, _ = section.sizes
        return np.where((depth < 30 * wall) & (width < 30 * wall), Kind.STOCKY_WELDED_BOX, Kind.WELDED_BOX)
    return Kind.COLD_FORMED if section.hollow else Kind.SOLID


def epsilon_of(fy: Real) -> Real:
    """ε = √(235/f_y): Table 5.2."""
    epsilon: Real = (235 / fy) ** 0.5
    return epsilon


def class_3_limits(epsilon: Real) -> WallLimits:
    """Table 5.2, for uniform compression."""
    return WallLimits(internal=42 * epsilon, outstand=14 * epsilon, tube=90 * epsilon**2)


def rho(flat: Flat, epsilon: Real) -> Array:
    """The share of a flat's width that works in uniform compression: EN 1993-1-5, (4.2) and (4.3).

    ρ = (λ_p − 0.22)/λ_p² for an internal wall and (λ_p − 0.188)/λ_p² for an outstand, with λ_p = (c/t)/(28.4 ε √k_σ).
    A flat within the limit of class 3 is whole, so ρ jumps there.
    """
    is_outstand = flat.role is Role.FLANGE
    k_sigma = 0.43 if is_outstand else 4.0
    allowance = 0.188 if is_outstand else 0.22
    ratio = flat.width / flat.thickness
    limit = class_3_limits(epsilon).of(flat)
    lambda_p = np.maximum(ratio, limit) / (28.4 * epsilon * np.sqrt(k_sigma))
    return np.where(ratio > limit, np.minimum((lambda_p - allowance) / lambda_p**2, 1.0), 1.0)


def rho_of_tube(diameter_over_wall: Real, epsilon: Real) -> Array:
    """A_eff/A = √(90 ε² t/d) ≤ 1. Beyond d/t = 220 ε² the tube is a shell, and this is NaN."""
    share = np.minimum(np.sqrt(class_3_limits(epsilon).tube / diameter_over_wall), 1.0)
    return np.where(diameter_over_wall > 220 * epsilon**2, np.nan, share)


class Steel(Eurocode):
    name = "ec3"
    title = "EN 1993-1-1:2005"
    clauses = Clauses(
        buckling="6.3.1",
        walls="Table 5.2, and EN 1993-1-5 4.4",
        slenderness="6.3.1.2",
        reduction="(6.49)",
        resistance="(6.47), (6.48)",
        interaction="6.2.1(7), 6.3.4",
    )
    curves = CURVES
    plateau = 0.2
    partial_factor = 1.0
    has_mode_rule = True
    has_bending = True
    beyond = "the tube is so thin that it is a shell (d/t over 220 eps^2), which EN 1993-1-6 covers"

    def imperfection(self, section: Section, plane: str, high_strength: bool | Array) -> Real:
        if self.curve:
            return CURVES[self.curve]
        kind = kind_of(section)
        return np.where(high_strength, _ALPHAS_S460[plane][kind], _ALPHAS[plane][kind])

    def why_curve(self, section: Section, high_strength: bool) -> str | None:
        if self.curve:
            return None
        grade = " in S460" if high_strength else ""
        by_default = " (the default; see --finish)" if isinstance(section, Box | Tube) and not section.finish else ""
        return _TABLE_6_2[Kind(int(kind_of(section)))].words + grade + by_default

    def wall_limits(self, strength: Strength) -> WallLimits:
        return class_3_limits(epsilon_of(strength.fy))

    def kept_of_flat(self, flat: Flat, strength: Strength) -> Array:
        return rho(flat, epsilon_of(strength.fy))

    def kept_of_tube(self, diameter_over_wall: Real, strength: Strength) -> Array:
        return rho_of_tube(diameter_over_wall, epsilon_of(strength.fy))

    def moment_capacity(self, section: Section, plane: str, strength: Strength) -> Real:
        """M_Rk = W_el f_y, times the lesser of A_eff/A and the ρ of any flange or wall."""
        share = self.effective_area(section, strength) / section.area
        for flat in section.flats():
            if flat.role is not Role.WEB:
                share = np.minimum(share, self.kept_of_flat(flat, strength))
        return strength.fy * section.elastic_modulus(plane) * share

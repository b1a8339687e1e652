"""EN 1993-1-1:2005, for carbon steel, with the effective widths of EN 1993-1-5."""

import numpy as np

from tablegen.mechanics.codes.base import EUROCODE_FORMULA, Clauses, Eurocode, Strength, Wall
from tablegen.mechanics.materials import Material
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import Box, Flat, IShape, Role, Section, Tube

CURVES = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
# Plates thicker than the first have a lower strength (Table 3.1), which is stated up to the second.
THICK, THICKEST = 40.0, 80.0
# The class 3 limits of width over thickness (Table 5.2), in ε; a tube's, in ε², and that from which it is a shell.
INTERNAL, OUTSTAND, TUBE, SHELL = 42.0, 14.0, 90.0, 220.0

# Table 6.2: the curves for the depth and the width plane, then the same for S460.
_ROWS = {
    "a rolled I with h/b > 1.2 and flanges up to 40 mm": ("a", "b", "a0", "a0"),
    "a rolled I with h/b up to 1.2 or flanges over 40 mm": ("b", "c", "a", "a"),
    "a rolled I with flanges over 100 mm": ("d", "d", "c", "c"),
    "a welded I with flanges up to 40 mm": ("b", "c", "b", "c"),
    "a welded I with flanges over 40 mm": ("c", "d", "c", "d"),
    "a hot-finished hollow section": ("a", "a", "a0", "a0"),
    "a welded box": ("b", "b", "b", "b"),
    "a cold-formed hollow section": ("c", "c", "c", "c"),
    "a solid section": ("c", "c", "c", "c"),
}
_TALL, _ROLLED, _JUMBO, _WELDED, _WELDED_THICK, _HOT, _WELDED_BOX, _COLD, _SOLID = range(len(_ROWS))
_FACTORS = np.array([[CURVES[curve] for curve in row] for row in _ROWS.values()])


class Steel(Eurocode):
    """
    >>> round(float(Steel().reduction(1.0, CURVES["b"])), 4)
    0.597
    """

    name, title = "ec3", "EN 1993-1-1:2005"
    clauses = Clauses("Table 5.2, and EN 1993-1-5 4.4", "6.3.1.2", "(6.49)", "(6.47), (6.48)", EUROCODE_FORMULA)
    curves, plateau, partial_factor = CURVES, 0.2, 1.0
    has_mode_rule = has_bending = True
    beyond = "the tube is so thin that it is a shell (d/t over 220 eps^2), which EN 1993-1-6 covers"

    def strength(self, material: Material, thickest: float) -> float:
        return material.thick_fy if material.thick_fy and thickest > THICK else float(material.fy)

    def imperfection(self, section: Section, plane: str, high_strength: bool) -> Real:
        if self.curve:
            return CURVES[self.curve]
        column = (0 if plane == "depth" else 1) + (2 if high_strength else 0)
        return np.asarray(_FACTORS[_row(section), column])

    def wall_limits(self, strength: Strength) -> tuple[Real, Real, Real]:
        epsilon = epsilon_of(strength.fy)
        return INTERNAL * epsilon, OUTSTAND * epsilon, TUBE * epsilon**2

    def effective_area(self, section: Section, strength: Strength) -> Real:
        area, epsilon = section.area, epsilon_of(strength.fy)
        for flat in section.flats():
            area = area - flat.number * flat.width * flat.thickness * (1 - kept_share(flat, epsilon))
        if section.tube_ratio is None:
            return area
        return np.asarray(np.minimum(area, section.area * _kept_of_tube(section.tube_ratio, epsilon)))

    def walls(self, section: Section, strength: Strength, chi: float) -> list[Wall]:
        epsilon = epsilon_of(strength.fy)
        kept = [kept_share(flat, epsilon) for flat in section.flats()]
        kept += [] if section.tube_ratio is None else [_kept_of_tube(section.tube_ratio, epsilon)]
        return [
            wall._replace(kept=float(one))
            for wall, one in zip(self.walls_and_limits(section, strength), kept, strict=True)
        ]

    def moment_capacity(self, section: Section, plane: str, strength: Strength) -> Real:
        share = self.effective_area(section, strength) / section.area
        for flat in section.flats():
            if flat.role is not Role.WEB:
                share = np.minimum(share, kept_share(flat, epsilon_of(strength.fy)))
        return strength.fy * section.elastic_modulus(plane) * share


def epsilon_of(fy: Real) -> Real:
    epsilon: Real = (235 / fy) ** 0.5
    return epsilon


def kept_share(flat: Flat, epsilon: Real) -> Array:
    """ρ: the share of a flat's width that still works."""
    limit, k, allowance = (OUTSTAND, 0.43, 0.188) if flat.role is Role.FLANGE else (INTERNAL, 4.0, 0.22)
    ratio = flat.width / flat.thickness / epsilon
    plate = np.maximum(ratio, limit) / (28.4 * np.sqrt(k))
    return np.where(ratio > limit, np.minimum((plate - allowance) / plate**2, 1.0), 1.0)


def _kept_of_tube(diameter_over_wall: Real, epsilon: Real) -> Array:
    ratio = diameter_over_wall / epsilon**2
    return np.where(ratio > SHELL, np.nan, np.minimum(np.sqrt(TUBE / ratio), 1.0))


def _row(section: Section) -> int | Array:
    if isinstance(section, IShape):
        depth, width, _, flange, radius = section.sizes
        rolled = np.where(flange > 100, _JUMBO, np.where((depth > 1.2 * width) & (flange <= THICK), _TALL, _ROLLED))
        return np.where(radius > 0, rolled, np.where(flange > THICK, _WELDED_THICK, _WELDED))
    if isinstance(section, Tube | Box) and section.finish == "hot":
        return _HOT
    if isinstance(section, Box) and section.finish == "welded":
        return _WELDED_BOX
    return _COLD if section.hollow else _SOLID


def row_name(section: Section) -> str:
    """What Table 6.2 takes a section for."""
    return list(_ROWS)[int(_row(section))]

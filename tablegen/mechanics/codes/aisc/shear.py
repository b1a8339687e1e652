"""The nominal shear strength, V_n = 0.6 F_y A_w C_v: chapter G, with no stiffeners and no tension field."""

import numpy as np

from tablegen.mechanics.codes.aisc.compression import width_ratio
from tablegen.mechanics.codes.aisc.flexure import root_of
from tablegen.mechanics.codes.base import Strength
from tablegen.mechanics.numerics import Real
from tablegen.mechanics.sections import Box, IShape, Section
from tablegen.mechanics.terms import named


def c_v1(ratio: Real, s: Real, k_v: float) -> Real:
    """(G2-3) and (G2-4). `ratio` is h/t_w, and s is √(E/F_y)."""
    limit = 1.10 * np.sqrt(k_v * s**2)
    return np.where(ratio <= limit, 1.0, limit / ratio)


def c_v2(ratio: Real, s: Real, k_v: float) -> Real:
    """(G2-9) to (G2-11)."""
    return np.where(ratio > 1.37 * np.sqrt(k_v * s**2), 1.51 * k_v * (s / ratio) ** 2, c_v1(ratio, s, k_v))


def is_stocky_rolled_web(section: Section, plane: str, strength: Strength) -> Real:
    """Whether φ_v is 1.00, and Ω_v 1.50: G2.1(a)."""
    if not (isinstance(section, IShape) and section.has_webs(plane)):
        return False
    return np.where(section.is_rolled, width_ratio(section.flats()[0]), np.inf) <= 2.24 * root_of(strength)


def nominal_shear(section: Section, plane: str, strength: Strength) -> Real:
    E, F_y, *_ = strength
    s = root_of(strength)
    if isinstance(section, IShape):
        d, b_f, t_w, t_f, _ = section.sizes
        web, flange = section.flats()
        if section.has_webs(plane):
            return _of_flats(F_y, d * t_w, c_v1(width_ratio(web), s, 5.34), "G2.1")
        return _of_flats(F_y, 2 * b_f * t_f, c_v2(width_ratio(flange), s, 1.2), "G6")
    if isinstance(section, Box):
        web, _ = section.web_and_flange(plane)
        return _of_flats(F_y, 2 * web.width * web.thickness, c_v2(width_ratio(web), s, 5.0), "G4")
    if section.hollow:
        D, t = section.sizes
        F_cr = named(np.minimum(0.6 * F_y, 0.78 * E * (t / D) ** 1.5), "F_cr", "Shear stress", "MPa", "(G5-2b)")
        return F_cr * section.area / 2
    return 0.6 * F_y * section.area / 1.5


def _of_flats(F_y: Real, A_w: Real, C_v: Real, clause: str) -> Real:
    A_w = named(A_w, "A_w", "Shear area", "mm2", clause)
    return 0.6 * F_y * A_w * named(C_v, "C_v", "Shear buckling coefficient", "", clause)

"""The nominal moment of a section that is held against twist: chapter F. It is NaN beyond the specification.

s is √(E/F_y) throughout.
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.codes.aisc import compression
from tablegen.mechanics.codes.aisc.compression import k_c, width_ratio
from tablegen.mechanics.codes.base import Strength
from tablegen.mechanics.codes.effective import Loss, modulus_after
from tablegen.mechanics.numerics import Real
from tablegen.mechanics.sections import Box, IShape, Polygon, Section
from tablegen.mechanics.terms import named

# A web is compact and noncompact up to these h/t_w, in s: Table B4.1b, case 15.
COMPACT_WEB = 3.76
NONCOMPACT_WEB = 5.70
# The flange of an I is compact up to this b/2t_f, in s: cases 10, 11 and 13.
_COMPACT_FLANGE = 0.38


class Compactness(IntEnum):
    """The classes of B4.1. In compression alone a section is either nonslender or slender."""

    NONSLENDER = 1
    COMPACT = 2
    NONCOMPACT = 3
    SLENDER = 4


class Flexure(NamedTuple):
    """M_n, the class of the section, and for lateral-torsional buckling the moment that it starts from, and R_pg."""

    nominal: Real
    compactness: Real
    plateau: Real = np.nan
    R_pg: Real = 1.0


def root_of(strength: Strength) -> Real:
    return named(np.sqrt(strength.E / strength.fy), "s", "Root of E over F_y")


def between(upper: Real, lower: Real, x: Real, p: Real, r: Real) -> Real:
    """The straight line from `upper` at x = p to `lower` at x = r, and `upper` before p."""
    return np.where(x <= p, upper, upper - (upper - lower) * (x - p) / (r - p))


def _compactness(ratio: Real, lambda_p: Real, lambda_r: Real) -> Real:
    beyond_compact = np.where(ratio <= lambda_r, Compactness.NONCOMPACT, Compactness.SLENDER)
    return np.where(ratio <= lambda_p, Compactness.COMPACT, beyond_compact)


def _plastic_moment(section: Section, plane: str, strength: Strength, most: float | None = None) -> Real:
    """M_p = F_y Z, and in some clauses at most so many times F_y S."""
    Z = section.plastic_modulus(plane)
    M_p = strength.fy * (Z if most is None else np.minimum(Z, most * section.elastic_modulus(plane)))
    return named(M_p, f"M_p{strength.axis}", "Plastic moment", "N mm")


def bending_strength_reduction(a_w: Real, web_ratio: Real, s: Real) -> Real:
    """R_pg: (F5-6)."""
    R_pg = 1 - a_w * (web_ratio - NONCOMPACT_WEB * s) / (1200 + 300 * a_w)
    return named(
        np.where(web_ratio > NONCOMPACT_WEB * s, R_pg, 1.0), "R_pg", "Reduction for a slender web", "", "(F5-6)"
    )


def web_over_flange(section: IShape) -> Real:
    """a_w = h t_w/(b_f t_f): (F4-12)."""
    _, b_f, t_w, t_f, _ = section.sizes
    web, _ = section.flats()
    return named(web.width * t_w / (b_f * t_f), "a_w", "Area of the web over that of a flange", "", "(F4-12)")


def i_about_major_axis(section: IShape, strength: Strength) -> Flexure:
    """F2 to F5, within the proportions of F13.2."""
    web, flange = section.flats()
    s = root_of(strength)
    S = section.elastic_modulus("depth")
    M_y = strength.fy * S
    web_ratio = width_ratio(web)
    has_slender_web = web_ratio > NONCOMPACT_WEB * s
    M_0 = between(_plastic_moment(section, "depth", strength), M_y, web_ratio, COMPACT_WEB * s, NONCOMPACT_WEB * s)
    M_0 = named(np.where(has_slender_web, M_y, M_0), "M_0", "Moment that the web allows", "N mm", "F2.1, F4.1, F5.1")

    ratio = width_ratio(flange)
    lambda_r: Real = np.where(section.is_rolled, s, 0.95 * s * np.sqrt(k_c(web) / 0.7))
    lambda_r = named(lambda_r, "lambda_rf", "Limit of a noncompact flange", "", "Table B4.1b")
    elastic = 0.9 * strength.E * k_c(web) * S / ratio**2
    M_f: Real = np.where(
        ratio > lambda_r, np.minimum(elastic, M_0), between(M_0, 0.7 * M_y, ratio, _COMPACT_FLANGE * s, lambda_r)
    )
    M_f = named(M_f, "M_f", "Moment that the flange allows", "N mm", "F3.2, F4.3, F5.3")

    a_w = web_over_flange(section)
    is_beyond = (web_ratio > np.minimum(260.0, 0.40 * s**2)) | (has_slender_web & (a_w > 10))
    R_pg = np.where(is_beyond, np.nan, bending_strength_reduction(a_w, web_ratio, s))
    of_web = _compactness(web_ratio, COMPACT_WEB * s, NONCOMPACT_WEB * s)
    return Flexure(R_pg * M_f, np.maximum(of_web, _compactness(ratio, _COMPACT_FLANGE * s, lambda_r)), M_0, R_pg)


def i_about_minor_axis(section: IShape, strength: Strength) -> Flexure:
    """F6."""
    _, flange = section.flats()
    s = root_of(strength)
    S = section.elastic_modulus("width")
    ratio = width_ratio(flange)
    M_p = _plastic_moment(section, "width", strength, most=1.6)
    inelastic = between(M_p, 0.7 * strength.fy * S, ratio, _COMPACT_FLANGE * s, s)
    M_n = np.where(ratio > s, 0.69 * strength.E * S / ratio**2, inelastic)
    return Flexure(M_n, _compactness(ratio, _COMPACT_FLANGE * s, s))


def box(section: Box, plane: str, strength: Strength) -> Flexure:
    """F7. A box with a corner radius is an HSS. There is no rule for one whose flange and web are both slender."""
    web, flange = section.web_and_flange(plane)
    axis = strength.axis
    s = root_of(strength)
    t = section.thickness
    M_p = _plastic_moment(section, plane, strength)
    M_y = strength.fy * section.elastic_modulus(plane)

    ratio = width_ratio(flange)
    lambda_r = np.where(flange.rolled, 1.40, 1.49) * s
    b_e: Real = np.minimum(1.92 * t * s * (1 - np.where(flange.rolled, 0.38, 0.34) * s / ratio), flange.width)
    b_e = named(b_e, f"b_e{axis}", "Effective width of the flange", "mm", "(F7-4), (F7-5)")
    S_e = modulus_after(section, plane, [Loss((flange.width - b_e) * t, (section.extent(plane) - t) / 2, t)])
    S_e = named(S_e, f"S_e{axis}", "Effective modulus", "mm3", "F7.2")
    M_f: Real = np.where(ratio > lambda_r, strength.fy * S_e, between(M_p, M_y, ratio, 1.12 * s, lambda_r))
    M_f = named(M_f, f"M_f{axis}", "Moment that the flange allows", "N mm", "F7.2")

    web_ratio = width_ratio(web)
    a_w = named(2 * web.width / flange.width, "a_w", "Area of the webs over that of a flange", "", "F7.3")
    slender = np.where(ratio > lambda_r, np.nan, bending_strength_reduction(a_w, web_ratio, s) * M_y)
    M_w: Real = np.where(
        web_ratio > NONCOMPACT_WEB * s, slender, between(M_p, M_y, web_ratio, 2.42 * s, NONCOMPACT_WEB * s)
    )
    M_w = named(M_w, f"M_w{axis}", "Moment that the webs allow", "N mm", "F7.3")
    compactness = np.maximum(
        _compactness(ratio, 1.12 * s, lambda_r), _compactness(web_ratio, 2.42 * s, NONCOMPACT_WEB * s)
    )
    return Flexure(np.minimum(M_f, M_w), compactness, M_p)


def tube(section: Section, plane: str, strength: Strength, ratio: Real) -> Flexure:
    """F8. `ratio` is D/t."""
    E, F_y, *_ = strength
    S = section.elastic_modulus(plane)
    M_p = _plastic_moment(section, plane, strength)
    slender = np.where(ratio > compression.THINNEST_TUBE * E / F_y, np.nan, 0.33 * E * S / ratio)
    local = np.where(ratio > 0.31 * E / F_y, slender, (0.021 * E / ratio + F_y) * S)
    M_n = np.where(ratio > 0.07 * E / F_y, np.minimum(M_p, local), M_p)
    return Flexure(M_n, _compactness(ratio, 0.07 * E / F_y, 0.31 * E / F_y))


def polygon(section: Polygon, plane: str, strength: Strength) -> Flexure:
    """It is not in the specification, and takes F_y S A_e/A, with A_e at the stress F_y."""
    area = compression.effective_area(section, strength._replace(axis=""), strength.fy)
    M_n = strength.fy * section.elastic_modulus(plane) * area / section.area
    return Flexure(M_n, np.where(area < section.area, Compactness.SLENDER, Compactness.NONCOMPACT))


def flexure(section: Section, plane: str, strength: Strength) -> Flexure:
    if isinstance(section, IShape):
        return (i_about_major_axis if plane == "depth" else i_about_minor_axis)(section, strength)
    if isinstance(section, Box):
        return box(section, plane, strength)
    if isinstance(section, Polygon):
        return polygon(section, plane, strength)
    if section.tube_ratio is not None:
        return tube(section, plane, strength, section.tube_ratio)
    # F11.1. The Z of a rectangle is just its limit of 1.5 S.
    M_p = _plastic_moment(section, plane, strength, most=1.6 if section.round else None)
    return Flexure(M_p, Compactness.COMPACT, M_p)

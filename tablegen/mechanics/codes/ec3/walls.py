"""Thin walls: the class of a section (Table 5.2), and the part of it that works (EN 1993-1-5, 4.4)."""

from typing import NamedTuple

import numpy as np

from tablegen.mechanics.codes.effective import Loss, modulus_after, shift_of_axis
from tablegen.mechanics.codes.eurocode import WallLimits, width_over_thickness
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import Box, Flat, IShape, Polygon, Role, Section, other_plane
from tablegen.mechanics.terms import named

_TABLE = "Table 5.2"
_PLATES = "EN 1993-1-5, 4.4"


class ClassLimits(NamedTuple):
    """The most width over thickness of a part of each class."""

    first: Real
    second: Real
    third: Real


def epsilon_of(fy: Real) -> Real:
    """ε = √(235/f_y)."""
    return named(np.sqrt(235 / fy), "epsilon", "Material factor", "", _TABLE)


def limits_of_internal_part(epsilon: Real) -> ClassLimits:
    """In uniform compression."""
    return ClassLimits(33 * epsilon, 38 * epsilon, 42 * epsilon)


def limits_of_outstand(epsilon: Real) -> ClassLimits:
    return ClassLimits(9 * epsilon, 10 * epsilon, 14 * epsilon)


def limits_of_tube(epsilon: Real) -> ClassLimits:
    return ClassLimits(50 * epsilon**2, 70 * epsilon**2, 90 * epsilon**2)


def class_3_limit_of_web(epsilon: Real, psi: Real) -> Real:
    """ψ is the stress at the less compressed edge over that at the other."""
    return 42 * epsilon / (0.67 + 0.33 * psi)


def limits_of_web(epsilon: Real, alpha: Real, psi: Real) -> ClassLimits:
    """In compression and bending. α is the compressed share of the web when it is fully plastic."""
    second = 456 * epsilon / (13 * alpha - 1)
    return ClassLimits(396 * epsilon / (13 * alpha - 1), second, np.maximum(class_3_limit_of_web(epsilon, psi), second))


def class_3_limits(epsilon: Real) -> WallLimits:
    """In uniform compression."""
    return WallLimits(
        internal=limits_of_internal_part(epsilon).third,
        outstand=limits_of_outstand(epsilon).third,
        tube=limits_of_tube(epsilon).third,
    )


def class_of_part(ratio: Real, limits: ClassLimits, name: str) -> Real:
    beyond_first = np.where(ratio <= limits.second, 2, np.where(ratio <= limits.third, 3, 4))
    return named(np.where(ratio <= limits.first, 1, beyond_first), f"class_{name}", f"Class of the {name}", "", _TABLE)


def _class_of_flat(flat: Flat, epsilon: Real) -> Real:
    limits = limits_of_outstand(epsilon) if flat.role is Role.FLANGE else limits_of_internal_part(epsilon)
    return class_of_part(width_over_thickness(flat), limits, flat.name)


def _class_of_web(section: Section, web: Flat, fy: Real, N: Real) -> Real:
    """As if the moment grew beside this axial force until the section failed."""
    alpha = np.minimum(0.5 + N / (2 * web.number * web.width * web.thickness * fy), 1.0)
    alpha = named(np.where(N > 0, alpha, 0.5), f"alpha_{web.name}", "Compressed share of the web", "", _TABLE)
    psi = named(np.minimum(2 * N / (section.area * fy) - 1, 1.0), "psi_N", "Ratio of the edge stresses", "", _TABLE)
    return class_of_part(width_over_thickness(web), limits_of_web(epsilon_of(fy), alpha, psi), web.name)


def section_class(section: Section, fy: Real, N: Real | None, is_bent: dict[str, bool | Array]) -> Real:
    """The worst class of its parts, from 1 to 4.

    Parameters
    ----------
    N: the axial force beside a moment, or None for compression alone.
    is_bent: for each plane, whether it is bent. Only a box that is bent in one plane has webs.
    """
    epsilon = epsilon_of(fy)
    worst: Real
    if isinstance(section, IShape):
        web, flange = section.flats()
        of_web = _class_of_flat(web, epsilon) if N is None else _class_of_web(section, web, fy, N)
        worst = np.maximum(of_web, _class_of_flat(flange, epsilon))
    elif isinstance(section, Box):
        side, top = (_class_of_box_wall(section, plane, fy, N, is_bent) for plane in ("depth", "width"))
        worst = np.maximum(side, top)
    elif isinstance(section, Polygon):
        worst = np.maximum(_class_of_flat(section.flats()[0], epsilon), 3)
        if section.tube_ratio is not None:
            worst = np.maximum(worst, class_of_part(section.tube_ratio, limits_of_tube(epsilon), "tube"))
    elif section.tube_ratio is not None:
        worst = class_of_part(section.tube_ratio, limits_of_tube(epsilon), "tube")
    else:
        return 1
    return named(worst, "class_section", "Class of the section", "", "5.5.2")


def _class_of_box_wall(box: Box, plane: str, fy: Real, N: Real | None, is_bent: dict[str, bool | Array]) -> Real:
    """That of the two walls which lie in this plane."""
    wall, _ = box.web_and_flange(plane)
    compressed = _class_of_flat(wall, epsilon_of(fy))
    if N is None:
        return compressed
    is_web = np.logical_and(is_bent[plane], np.logical_not(is_bent[other_plane(plane)]))
    return np.where(is_web, _class_of_web(box, wall, fy, N), compressed)


def plate_slenderness(ratio: Real, epsilon: Real, k_sigma: Real) -> Real:
    """λ_p = (c/t)/(28.4 ε √k_σ)."""
    return ratio / (28.4 * epsilon * np.sqrt(k_sigma))


def rho(flat: Flat, epsilon: Real) -> Real:
    """The share of a flat's width that works in uniform compression: EN 1993-1-5, (4.2) and (4.3).

    ρ = (λ_p − 0.22)/λ_p² for an internal wall and (λ_p − 0.188)/λ_p² for an outstand.
    A flat within the limit of class 3 is whole, so ρ jumps there.
    """
    is_outstand = flat.role is Role.FLANGE
    k_sigma = 0.43 if is_outstand else 4.0
    allowance = 0.188 if is_outstand else 0.22
    ratio = width_over_thickness(flat)
    is_thin = ratio > class_3_limits(epsilon).of(flat)
    lambda_p = plate_slenderness(np.where(is_thin, ratio, 1.0), epsilon, k_sigma)
    lambda_p = named(lambda_p, f"lambda_bar_p_{flat.name}", "Plate slenderness", "", _PLATES)
    kept = np.where(is_thin, np.minimum((lambda_p - allowance) / lambda_p**2, 1.0), 1.0)
    return named(kept, f"rho_{flat.name}", f"Effective share of the {flat.name}", "", _PLATES)


def rho_of_tube(diameter_over_wall: Real, epsilon: Real) -> Real:
    """A_eff/A = √(90 ε² t/d) ≤ 1. Beyond d/t = 220 ε² the tube is a shell, and this is NaN."""
    limit = limits_of_tube(epsilon).third
    share = np.where(diameter_over_wall > 220 * epsilon**2, np.nan, np.sqrt(limit / diameter_over_wall))
    return named(np.where(diameter_over_wall <= limit, 1.0, share), "rho_tube", "Effective share of the tube")


def rho_of_bent_web(web: Flat, epsilon: Real, psi: Real) -> Real:
    """The share of its compressed depth that works: EN 1993-1-5, (4.2) and Table 4.1, for ψ from −1 to 0."""
    ratio = width_over_thickness(web)
    k_sigma = named(7.81 - 6.29 * psi + 9.78 * psi**2, "k_sigma", "Buckling factor of the web", "", _PLATES)
    lambda_p = named(plate_slenderness(ratio, epsilon, k_sigma), "lambda_bar_p_M", "Plate slenderness", "", _PLATES)
    kept = np.minimum((lambda_p - 0.055 * (3 + psi)) / lambda_p**2, 1.0)
    kept = np.where(ratio > class_3_limit_of_web(epsilon, psi), kept, 1.0)
    return named(kept, "rho_M", "Effective share of the compressed depth of the web", "", _PLATES)


def modulus_with_webs(section: Section, plane: str, web: Flat, flange: Flat, epsilon: Real) -> Real:
    """W_eff in pure bending. The compressed flange loses width first, and the stresses in the web follow from that."""
    area = flange.number / 2 * flange.width * flange.thickness * (1 - rho(flange, epsilon))
    area = named(area, "A_lost_flange", "Area that the compressed flange loses", "mm2")
    of_flange = Loss(area, (section.extent(plane) - flange.thickness) / 2, flange.thickness)

    c = named(web.width, "c", "Flat depth of the web", "mm")
    e = named(shift_of_axis(section, [of_flange]), "e_flange", "Shift of the centroid by that loss", "mm")
    psi = named(np.minimum((e - c / 2) / (e + c / 2), 0.0), "psi_M", "Ratio of the edge stresses of the web")
    kept = rho_of_bent_web(web, epsilon, psi)
    compressed = named(c / (1 - psi), "b_c", "Compressed depth of the web", "mm")
    lost = named((1 - kept) * compressed, "b_lost", "Depth that the web loses", "mm", "EN 1993-1-5, Table 4.1")
    distance = named(c / 2 - 0.4 * kept * compressed - lost / 2, "z_lost", "Its distance from the centre", "mm")
    of_webs = Loss(
        named(web.number * lost * web.thickness, "A_lost_web", "Area that the web loses", "mm2"), distance, lost
    )
    return np.where(
        area + of_webs.area > 0, modulus_after(section, plane, [of_flange, of_webs]), section.elastic_modulus(plane)
    )


def effective_modulus(section: Section, plane: str, epsilon: Real, effective_area: Real) -> Real:
    """W_eff, which is the elastic modulus where nothing is lost."""
    if isinstance(section, Box):
        return modulus_with_webs(section, plane, *section.web_and_flange(plane), epsilon)
    if isinstance(section, IShape):
        web, flange = section.flats()
        if section.has_webs(plane):
            return modulus_with_webs(section, plane, web, flange, epsilon)
        return section.elastic_modulus(plane) * rho(flange, epsilon)
    return section.elastic_modulus(plane) * (effective_area / section.area if section.hollow else 1.0)

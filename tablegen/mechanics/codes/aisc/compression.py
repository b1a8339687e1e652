"""Members in compression: chapter E."""

from typing import NamedTuple

import numpy as np

from tablegen.mechanics.codes.base import Capacity, Strength, about
from tablegen.mechanics.numerics import Real
from tablegen.mechanics.sections import Flat, Role, Section
from tablegen.mechanics.terms import named

# Up to this F_y/F_e a column buckles inelastically: E3.
_INELASTIC = 2.25
# Up to this D/t, in E/F_y, a tube is whole: Table B4.1a.
_WHOLE_TUBE = 0.11
# Beyond this D/t, in E/F_y, the specification has no rule for a tube.
THINNEST_TUBE = 0.45


def critical_stress_ratio(Fy_over_Fe: Real) -> Real:
    """F_n/F_y: (E3-2) and (E3-3).

    >>> float(critical_stress_ratio(1.0))
    0.658
    """
    return np.where(Fy_over_Fe <= _INELASTIC, 0.658**Fy_over_Fe, 0.877 / Fy_over_Fe)


def k_c(web: Flat) -> Real:
    """k_c = 4/√(h/t_w), within 0.35 to 0.76: Table B4.1a, note a."""
    return named(
        np.clip(4 / np.sqrt(width_ratio(web)), 0.35, 0.76), "k_c", "Coefficient of the flange", "", "Table B4.1"
    )


def width_ratio(flat: Flat) -> Real:
    """λ: b/2t_f of a flange, and otherwise the flat width over the thickness."""
    return named(flat.full_width / flat.thickness, f"lambda_{flat.name}", f"Width over thickness of the {flat.name}")


class _Plate(NamedTuple):
    """λ_r/√(E/F_y) of Table B4.1a, and c₁ and c₂ of Table E7.1."""

    lambda_r: Real
    c1: Real
    c2: Real


def _plate(flat: Flat, web: Flat) -> _Plate:
    if flat.role is Role.FLANGE:
        return _Plate(lambda_r=np.where(flat.rolled, 0.56, 0.64 * np.sqrt(k_c(web))), c1=0.22, c2=1.49)
    is_hss_wall = flat.rolled if flat.role is Role.WALL else False
    return _Plate(
        lambda_r=np.where(is_hss_wall, 1.40, 1.49),
        c1=np.where(is_hss_wall, 0.20, 0.18),
        c2=np.where(is_hss_wall, 1.38, 1.31),
    )


def width_limit(flat: Flat, web: Flat, E_over_stress: Real) -> Real:
    """λ_r √(F_y/F_n), the most b/t of a flat that is whole at the stress F_n: E7.1."""
    return _plate(flat, web).lambda_r * np.sqrt(E_over_stress)


def effective_width_ratio(flat: Flat, web: Flat, E_over_stress: Real, axis: str) -> Real:
    """b_e/b = (1 − c₁ s) s ≤ 1, with s = √(F_el/F_n) = c₂ λ_r (t/b) √(F_y/F_n): (E7-3) and (E7-5)."""
    plate = _plate(flat, web)
    ratio = width_ratio(flat)
    limit = width_limit(flat, web, E_over_stress)
    limit = named(limit, about(f"lambda_r_{flat.name}", axis), "Its limit at the nominal stress", "", "E7.1")
    s = named(plate.c2 * limit / ratio, about(f"s_{flat.name}", axis), "Root of F_el over F_n", "", "(E7-5)")
    kept = np.where(ratio > limit, np.minimum((1 - plate.c1 * s) * s, 1.0), 1.0)
    return named(kept, about(f"rho_{flat.name}", axis), f"Effective share of the {flat.name}", "", "(E7-3)")


def tube_area_ratio(diameter_over_wall: Real, E_over_fy: Real) -> Real:
    """A_e/A = 0.038 E t/(F_y D) + 2/3 ≤ 1: (E7-7). Beyond D/t = 0.45 E/F_y there is no rule, and this is NaN."""
    share = np.minimum(0.038 * E_over_fy / diameter_over_wall + 2 / 3, 1.0)
    share = np.where(diameter_over_wall > THINNEST_TUBE * E_over_fy, np.nan, share)
    return np.where(diameter_over_wall > _WHOLE_TUBE * E_over_fy, share, 1.0)


def effective_area(section: Section, strength: Strength, stress: Real) -> Real:
    """A_e at this stress: E7."""
    area = section.area
    flats = section.flats()
    # A flat of no width, between fillets that meet, divides by zero in the branch that does not apply.
    with np.errstate(all="ignore"):
        for flat in flats:
            kept = effective_width_ratio(flat, flats[0], strength.E / stress, strength.axis)
            area = area - np.where(kept < 1, flat.number * flat.full_width * flat.thickness * (1 - kept), 0.0)
    if section.tube_ratio is not None:
        as_tube = section.area * tube_area_ratio(section.tube_ratio, strength.E / strength.fy)
        area = np.minimum(area, as_tube) if flats else as_tube
    if section.is_solid or not section.has_shape:
        return area
    return named(area, about("A_e", strength.axis), "Effective area", "mm2", "E7")


def capacity(section: Section, strength: Strength, F_e: Real) -> Capacity:
    """P_n = F_n A_e. F_n is that of the gross section, and the walls are checked at that stress."""
    axis = strength.axis
    chi = critical_stress_ratio(strength.fy / F_e)
    F_n = named(chi * strength.fy, f"F_n{axis}", "Nominal stress", "MPa", "(E3-2), (E3-3)")
    area = effective_area(section, strength, F_n)
    P_n = named(F_n * area, f"P_n{axis}", "Nominal strength", "N", "(E7-1)")
    return Capacity(area, np.sqrt(strength.fy / F_e), chi, P_n)


def is_slender(section: Section, strength: Strength) -> Real:
    """1 if a wall is slender in compression, and otherwise 0: Table B4.1a."""
    E_over_fy = strength.E / strength.fy
    flats = section.flats()
    slender: Real = 0.0
    with np.errstate(divide="ignore"):
        for flat in flats:
            slender = np.where(width_ratio(flat) > width_limit(flat, flats[0], E_over_fy), 1.0, slender)
    if section.tube_ratio is not None:
        slender = np.where(section.tube_ratio > _WHOLE_TUBE * E_over_fy, 1.0, slender)
    return named(slender, "slender", "Whether a wall is slender (1) or not (0)", "", "Table B4.1a")

"""AISC 360-16, chapter E."""

from typing import NamedTuple

import numpy as np

from tablegen.mechanics.codes.base import Capacity, Clauses, Code, Strength, Wall
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import Flat, Role, Section
from tablegen.mechanics.working import Step

# 29,000 ksi, in MPa.
MODULUS = 29e3 * 1e3 * 4.4482216152605 / 25.4**2
# Up to this F_y/F_e a column buckles inelastically: E3.
_INELASTIC = 2.25
# Up to this D/t, in E/F_y, a tube is whole: Table B4.1a.
_WHOLE_TUBE = 0.11


def critical_stress_ratio(slenderness: Real) -> Array:
    """F_n/F_y: (E3-2) and (E3-3), with λ̄² = F_y/F_e.

    >>> float(critical_stress_ratio(1.0))
    0.658
    """
    square = slenderness**2
    return np.where(square <= _INELASTIC, 0.658**square, 0.877 / square)


def k_c(web: Flat) -> Array:
    """k_c = 4/√(h/t_w), within 0.35 to 0.76: Table B4.1a, note a."""
    return np.asarray(np.clip(4 * np.sqrt(web.thickness / np.maximum(web.width, 1e-30)), 0.35, 0.76))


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
    return np.asarray(_plate(flat, web).lambda_r * np.sqrt(E_over_stress))


def effective_width_ratio(flat: Flat, web: Flat, E_over_stress: Real) -> Array:
    """b_e/b = (1 − c₁ s) s ≤ 1, with s = √(F_el/F_n) = c₂ λ_r (t/b) √(F_y/F_n): (E7-3) and (E7-5)."""
    plate = _plate(flat, web)
    limit_over_ratio = width_limit(flat, web, E_over_stress) * flat.thickness / np.maximum(flat.full_width, 1e-30)
    s = plate.c2 * limit_over_ratio
    return np.where(limit_over_ratio < 1, np.minimum((1 - plate.c1 * s) * s, 1.0), 1.0)


def tube_area_ratio(diameter_over_wall: Real, E_over_fy: Real) -> Array:
    """A_e/A = 0.038 E t/(F_y D) + 2/3 ≤ 1: (E7-7). Beyond D/t = 0.45 E/F_y there is no rule, and this is NaN."""
    ratio = diameter_over_wall / E_over_fy
    share = np.where(ratio > _WHOLE_TUBE, np.minimum(0.038 / ratio + 2 / 3, 1.0), 1.0)
    return np.where(ratio > 0.45, np.nan, share)


class _Aisc(Code):
    title = "AISC 360-16"
    clauses = Clauses(
        buckling="E3, E7",
        walls="E7, Table B4.1a",
        slenderness="E3",
        reduction="(E3-2), (E3-3)",
        resistance="E1, (E7-1)",
    )
    own_modulus = MODULUS
    doubts_clamps = True
    beyond = "the tube is thinner than AISC 360 covers (D/t over 0.45 E/Fy)"

    def reduction(self, slenderness: Real, imperfection: Real) -> Real:
        return critical_stress_ratio(slenderness)

    def reduction_steps(self, slenderness: float, imperfection: float) -> list[Step]:
        is_inelastic = slenderness**2 <= _INELASTIC
        step = Step(
            "Reduction factor Fn/Fy",
            "chi",
            float(critical_stress_ratio(slenderness)),
            formula="0.658**(lambda_rel**2)" if is_inelastic else "0.877 / lambda_rel**2",
            inputs={"lambda_rel": slenderness},
            clause="(E3-2)" if is_inelastic else "(E3-3)",
        )
        return [step]

    def capacity(self, section: Section, strength: Strength, elastic_force: Array) -> Capacity:
        """λ̄ is that of the gross section, and the walls are checked at the stress that it gives."""
        slenderness = np.sqrt(section.area * strength.fy / elastic_force)
        chi = critical_stress_ratio(slenderness)
        E_over_fy = strength.E / strength.fy
        area = section.area + np.zeros_like(chi)
        flats = section.flats()
        for flat in flats:
            kept = effective_width_ratio(flat, flats[0], E_over_fy / chi)
            area -= flat.number * flat.full_width * flat.thickness * (1 - kept)
        if section.tube_ratio is not None:
            area = np.minimum(area, section.area * tube_area_ratio(section.tube_ratio, E_over_fy))
        return Capacity(area, slenderness, chi)

    def walls(self, section: Section, strength: Strength, chi: float) -> list[Wall]:
        E_over_fy = float(strength.E / strength.fy)
        flats = section.flats()
        walls = [
            Wall(
                name=flat.role.value,
                ratio=float(flat.full_width / flat.thickness),
                limit=float(width_limit(flat, flats[0], E_over_fy / chi)),
                kept=float(effective_width_ratio(flat, flats[0], E_over_fy / chi)),
            )
            for flat in flats
        ]
        if (ratio := section.tube_ratio) is not None:
            walls.append(Wall("wall", float(ratio), _WHOLE_TUBE * E_over_fy, float(tube_area_ratio(ratio, E_over_fy))))
        return walls


class Lrfd(_Aisc):
    name = "aisc"

    @property
    def factor(self) -> float:
        return 0.90

    @property
    def factor_text(self) -> str:
        return f"phi = {self.factor:.2f}"


class Asd(_Aisc):
    name = "aisc-asd"

    @property
    def factor(self) -> float:
        return 1 / 1.67

    @property
    def factor_text(self) -> str:
        return f"an allowable load, Omega = {1 / self.factor:.2f}"

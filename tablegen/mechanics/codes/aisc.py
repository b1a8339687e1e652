"""AISC 360-16, chapter E."""

import numpy as np

from tablegen.mechanics.codes.base import Capacity, Clauses, Code, Strength, Wall
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import Flat, Role, Section

# Up to this D/t, in E/F_y, a tube is whole.
_TUBE = 0.11


class _Aisc(Code):
    title = "AISC 360-16"
    clauses = Clauses(
        "E7, Table B4.1a",
        "E3",
        "(E3-2), (E3-3)",
        "E1, (E7-1)",
        "chi = Fn/Fy = 0.658^(lambda^2) up to lambda^2 = 2.25, then 0.877/lambda^2",
    )
    beyond = "the tube is thinner than AISC 360 covers (D/t over 0.45 E/Fy)"

    def reduction(self, slenderness: Real, imperfection: Real) -> Real:
        square = slenderness**2
        return np.where(square <= 2.25, 0.658**square, 0.877 / square)

    def capacity(self, section: Section, strength: Strength, elastic_force: Array) -> Capacity:
        """λ̄ is that of the gross section, and the walls are checked at the stress that it gives."""
        slenderness = np.sqrt(section.area * strength.fy / elastic_force)
        chi, stiffness = np.asarray(self.reduction(slenderness, 0.0)), strength.E / strength.fy
        area, flats = section.area + np.zeros_like(chi), section.flats()
        for flat in flats:
            area -= flat.number * flat.full_width * flat.thickness * (1 - _kept(flat, flats[0], stiffness / chi)[1])
        if section.tube_ratio is not None:
            area = np.minimum(area, section.area * _kept_of_tube(section.tube_ratio / stiffness))
        return Capacity(area, slenderness, chi)

    def walls(self, section: Section, strength: Strength, chi: float) -> list[Wall]:
        stiffness, flats = float(strength.E / strength.fy), section.flats()
        walls = [
            Wall(
                flat.role.value,
                float(flat.full_width / flat.thickness),
                *map(float, _kept(flat, flats[0], stiffness / chi)),
            )
            for flat in flats
        ]
        if (ratio := section.tube_ratio) is not None:
            walls.append(Wall("wall", float(ratio), _TUBE * stiffness, float(_kept_of_tube(ratio / stiffness))))
        return walls


def _kept(flat: Flat, web: Flat, E_over_stress: Real) -> tuple[Real, Real]:
    """A flat's limit λ_r √(F_y/F_n) at the stress F_n, and the share of its width that works."""
    slender, c1, c2 = _plate_constants(flat, web)
    limit = slender * np.sqrt(E_over_stress)
    room = limit * flat.thickness / np.maximum(flat.full_width, 1e-30)
    return limit, np.where(room < 1, np.minimum((1 - c1 * c2 * room) * c2 * room, 1.0), 1.0)


def _kept_of_tube(ratio: Real) -> Array:
    """For D/t in E/F_y."""
    return np.where(ratio > 0.45, np.nan, np.where(ratio > _TUBE, np.minimum(0.038 / ratio + 2 / 3, 1.0), 1.0))


def _plate_constants(flat: Flat, web: Flat) -> tuple[Real, Real, Real]:
    """λ_r/√(E/F_y) of Table B4.1a, and c₁ and c₂ of Table E7.1."""
    if flat.role is Role.FLANGE:
        kc = np.clip(4 * np.sqrt(web.thickness / np.maximum(web.width, 1e-30)), 0.35, 0.76)
        return np.where(flat.rolled, 0.56, 0.64 * np.sqrt(kc)), 0.22, 1.49
    hollow = flat.rolled if flat.role is Role.WALL else False
    return np.where(hollow, 1.40, 1.49), np.where(hollow, 0.20, 0.18), np.where(hollow, 1.38, 1.31)


class Lrfd(_Aisc):
    """
    >>> float(Lrfd().reduction(1.0, 0.0))
    0.658
    """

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

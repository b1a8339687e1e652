"""What the Eurocodes share: the formula for χ, a partial factor, and walls that lose area beyond a limit."""

from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from tablegen.mechanics.codes.base import Code, Strength, Wall
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import Flat, Role, Section
from tablegen.mechanics.working import Step


class WallLimits(NamedTuple):
    """The most width over thickness of an internal wall and of an outstand, and the most diameter over wall."""

    internal: Real
    outstand: Real
    tube: Real

    def of(self, flat: Flat) -> Real:
        return self.outstand if flat.role is Role.FLANGE else self.internal


def phi(slenderness: Real, imperfection: Real, plateau: float) -> Real:
    """Φ = ½ [1 + α (λ̄ − λ̄₀) + λ̄²]: EN 1993-1-1, 6.3.1.2."""
    return (1 + imperfection * (slenderness - plateau) + slenderness**2) / 2


def chi(slenderness: Real, imperfection: Real, plateau: float) -> Array:
    """χ = 1/(Φ + √(Φ² − λ̄²)) ≤ 1: EN 1993-1-1, (6.49).

    >>> round(float(chi(1.0, 0.34, 0.2)), 4)
    0.597
    """
    half_sum = phi(slenderness, imperfection, plateau)
    return np.asarray(np.minimum(1 / (half_sum + np.sqrt(half_sum**2 - slenderness**2)), 1.0))


@dataclass(frozen=True)
class Eurocode(Code):
    # λ̄₀, up to which χ is 1.
    plateau: ClassVar[float]
    # The partial factor, unless the user gives one.
    partial_factor: ClassVar[float]
    y_is_major = True
    takes_gamma = True

    @property
    def factor(self) -> float:
        return 1 / (self.gamma or self.partial_factor)

    @property
    def factor_text(self) -> str:
        return f"gamma_M1 = {self.gamma or self.partial_factor:g}"

    def reduction(self, slenderness: Real, imperfection: Real) -> Real:
        return chi(slenderness, imperfection, self.plateau)

    def reduction_steps(self, slenderness: float, imperfection: float) -> list[Step]:
        half_sum = float(phi(slenderness, imperfection, self.plateau))
        return [
            Step(
                "Auxiliary value",
                "Phi",
                half_sum,
                formula="(1 + alpha * (lambda_rel - lambda_0) + lambda_rel**2) / 2",
                inputs={"alpha": imperfection, "lambda_rel": slenderness, "lambda_0": self.plateau},
                clause=self.clauses.reduction,
            ),
            Step(
                "Reduction factor",
                "chi",
                float(self.reduction(slenderness, imperfection)),
                formula="min(1 / (Phi + sqrt(Phi**2 - lambda_rel**2)), 1)",
                inputs={"Phi": half_sum, "lambda_rel": slenderness},
                clause=self.clauses.reduction,
            ),
        ]

    def wall_limits(self, strength: Strength) -> WallLimits:
        """The limits of class 3. A code for solid sections allows no wall at all."""
        return WallLimits(0.0, 0.0, 0.0)

    def kept_of_flat(self, flat: Flat, strength: Strength) -> Array:
        """ρ. Unless a code has a rule for a flat beyond its limit, that is NaN."""
        return np.where(flat.width / flat.thickness <= self.wall_limits(strength).of(flat), 1.0, np.nan)

    def kept_of_tube(self, diameter_over_wall: Real, strength: Strength) -> Array:
        """A_eff/A, in the same way."""
        return np.where(diameter_over_wall <= self.wall_limits(strength).tube, 1.0, np.nan)

    def effective_area(self, section: Section, strength: Strength) -> Real:
        """A_eff = A − Σ (1 − ρ) c t. A polygon that is nearly round takes the tube's rule where that gives less."""
        area = section.area
        for flat in section.flats():
            area = area - flat.number * flat.width * flat.thickness * (1 - self.kept_of_flat(flat, strength))
        if section.tube_ratio is None:
            return area
        return np.asarray(np.minimum(area, section.area * self.kept_of_tube(section.tube_ratio, strength)))

    def walls(self, section: Section, strength: Strength, chi: float) -> list[Wall]:
        limits = self.wall_limits(strength)
        walls = [
            Wall(
                name=flat.role.value,
                ratio=float(flat.width / flat.thickness),
                limit=float(limits.of(flat)),
                kept=float(self.kept_of_flat(flat, strength)),
            )
            for flat in section.flats()
        ]
        if (ratio := section.tube_ratio) is not None:
            walls.append(Wall("wall", float(ratio), float(limits.tube), float(self.kept_of_tube(ratio, strength))))
        return walls

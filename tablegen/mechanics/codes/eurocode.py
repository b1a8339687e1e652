"""What the Eurocodes share: the formula for χ, a partial factor, and walls that lose area beyond a limit."""

from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from tablegen.mechanics.codes.base import Capacity, Code, Strength, about
from tablegen.mechanics.codes.notation import Elastic
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.numerics import Real, lesser
from tablegen.mechanics.sections import Flat, Role, Section
from tablegen.mechanics.terms import beside, named, term


class WallLimits(NamedTuple):
    """The most width over thickness of an internal wall and of an outstand, and the most diameter over wall."""

    internal: Real
    outstand: Real
    tube: Real

    def of(self, flat: Flat) -> Real:
        return self.outstand if flat.role is Role.FLANGE else self.internal


class Wall(NamedTuple):
    """One wall of one section: its width over thickness, and the limit."""

    name: str
    ratio: float
    limit: float


class CurveSymbols(NamedTuple):
    slenderness: str = "lambda_bar"
    phi: str = "Phi"
    chi: str = "chi"
    imperfection: str = "alpha"


def phi(slenderness: Real, imperfection: Real, plateau: float) -> Real:
    """Φ = ½ [1 + α (λ̄ − λ̄₀) + λ̄²]: EN 1993-1-1, 6.3.1.2."""
    return (1 + imperfection * (slenderness - plateau) + slenderness**2) / 2


def chi(slenderness: Real, Phi: Real) -> Real:
    """χ = 1/(Φ + √(Φ² − λ̄²)) ≤ 1: EN 1993-1-1, (6.49).

    >>> round(float(chi(1.0, phi(1.0, 0.34, 0.2))), 4)
    0.597
    """
    return lesser(1 / (Phi + np.sqrt(Phi**2 - slenderness**2)), 1.0)


def width_over_thickness(flat: Flat) -> Real:
    return named(flat.width / flat.thickness, f"ct_{flat.name}", f"Width over thickness of the {flat.name}")


@dataclass(frozen=True)
class Eurocode(Code):
    # λ̄₀, up to which χ is 1.
    plateau: ClassVar[float]
    # The partial factor, unless the user gives one.
    partial_factor: ClassVar[float]
    partial_factor_symbol: ClassVar[str] = "gamma_M1"
    symbols: ClassVar[CurveSymbols] = CurveSymbols()
    y_is_major = True
    takes_gamma = True

    @property
    def factor(self) -> float:
        return 1 / (self.gamma or self.partial_factor)

    @property
    def factor_text(self) -> str:
        return f"gamma_M1 = {self.gamma or self.partial_factor:g}"

    def design(self, nominal: Real) -> Real:
        return nominal / self.gamma_beside(nominal)

    def gamma_beside(self, value: Real) -> Real:
        return beside(value, self.gamma or self.partial_factor, self.partial_factor_symbol, "Partial factor")

    def strength_in_symbols(self, column: Column, plane: str) -> Strength:
        """Each plane may name a curve of its own. The worst one along the member counts."""
        strength = super().strength_in_symbols(column, plane)
        own = column.plane_called(plane)
        code = own.code if own and own.code else self
        alpha = max(
            float(code.imperfection(one, plane, column.material.high_strength)) for one in column.member.sections
        )
        symbol = about(self.symbols.imperfection, strength.axis)
        return strength._replace(
            imperfection=term(alpha, symbol, "Imperfection factor", remark=code.why_curve(column, plane))
        )

    def reduction(self, slenderness: Real, imperfection: Real, axis: str = "") -> Real:
        clause = self.clauses.reduction
        Phi = phi(slenderness, imperfection, self.plateau)
        Phi = named(Phi, about(self.symbols.phi, axis), "Auxiliary value", "", clause)
        return named(chi(slenderness, Phi), about(self.symbols.chi, axis), "Reduction factor", "", clause)

    def capacity(self, section: Section, strength: Strength, elastic: Elastic) -> Capacity:
        area = self.effective_area(section, strength)
        slenderness: Real = np.sqrt(area * strength.fy / elastic.force)
        symbol = about(self.symbols.slenderness, strength.axis)
        slenderness = named(slenderness, symbol, "Relative slenderness", "", self.clauses.slenderness)
        reduction = self.reduction(slenderness, strength.imperfection, strength.axis)
        return Capacity(area, slenderness, reduction, force=reduction * area * strength.fy)

    def wall_limits(self, strength: Strength) -> WallLimits:
        """The limits of class 3. A code for solid sections allows no wall at all."""
        return WallLimits(0.0, 0.0, 0.0)

    def kept_of_flat(self, flat: Flat, strength: Strength) -> Real:
        """ρ. Unless a code has a rule for a flat beyond its limit, that is NaN."""
        return np.where(width_over_thickness(flat) <= self.wall_limits(strength).of(flat), 1.0, np.nan)

    def kept_of_tube(self, diameter_over_wall: Real, strength: Strength) -> Real:
        """A_eff/A, in the same way."""
        return np.where(diameter_over_wall <= self.wall_limits(strength).tube, 1.0, np.nan)

    def effective_area(self, section: Section, strength: Strength) -> Real:
        """A_eff = A − Σ (1 − ρ) c t. A polygon that is nearly round takes the tube's rule where that gives less."""
        area = section.area
        for flat in section.flats():
            kept = self.kept_of_flat(flat, strength)
            area = area - np.where(kept >= 1, 0.0, flat.number * flat.width * flat.thickness * (1 - kept))
        if section.tube_ratio is not None:
            as_tube = section.area * self.kept_of_tube(section.tube_ratio, strength)
            area = np.minimum(area, as_tube) if section.flats() else as_tube
        if section.is_solid or not section.has_shape:
            return area
        return named(area, "A_eff", "Effective area in compression", "mm2", self.clauses.walls)

    def walls(self, section: Section, strength: Strength) -> list[Wall]:
        """Each wall of one section, with its limit in uniform compression."""
        limits = self.wall_limits(strength)
        walls = [
            Wall(flat.role.value, float(flat.width / flat.thickness), float(limits.of(flat)))
            for flat in section.flats()
        ]
        if (ratio := section.tube_ratio) is not None:
            walls.append(Wall("wall", float(ratio), float(limits.tube)))
        return walls

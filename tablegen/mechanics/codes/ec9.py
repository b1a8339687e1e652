"""EN 1999-1-1:2007, for unwelded aluminium."""

from typing import ClassVar, NamedTuple

import numpy as np

from tablegen.mechanics.codes.base import Clauses, Strength
from tablegen.mechanics.codes.eurocode import Eurocode, WallLimits
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import Flat, Role, Section


class Part(NamedTuple):
    """One kind of wall: β₃/ε of Table 6.2, and C₁ and C₂ of Table 6.3."""

    limit: float
    C1: float
    C2: float


def epsilon_of(f0: Real) -> Real:
    """ε = √(250/f₀): Table 6.2."""
    epsilon: Real = (250 / f0) ** 0.5
    return epsilon


def beta_of_tube(diameter_over_wall: Real) -> Real:
    """β = 3 √(D/t), with which a tube counts as an internal wall: (6.10)."""
    return 3 * np.sqrt(diameter_over_wall)


def rho_c(beta: Real, epsilon: Real, part: Part) -> Array:
    """The share of a wall's thickness that works: C₁/x − C₂/x² beyond the limit, with x = β/ε: (6.11) and (6.12)."""
    x = np.maximum(beta / epsilon, part.limit)
    return np.where(x > part.limit, part.C1 / x - part.C2 / x**2, 1.0)


class _Aluminium(Eurocode):
    name = "ec9"
    clauses = Clauses(
        buckling="6.3.1",
        walls="Table 6.2, and 6.1.5",
        slenderness="6.3.1.2",
        reduction="(6.50)",
        resistance="(6.49)",
        interaction="6.3.3, as a linear sum",
    )
    partial_factor = 1.1
    has_mode_rule = True

    # Table 6.6.
    alpha: ClassVar[float]
    internal: ClassVar[Part]
    outstand: ClassVar[Part]

    def imperfection(self, section: Section, plane: str, high_strength: bool | Array) -> Real:
        return self.alpha

    def wall_limits(self, strength: Strength) -> WallLimits:
        epsilon = epsilon_of(strength.fy)
        internal = self.internal.limit * epsilon
        return WallLimits(internal, outstand=self.outstand.limit * epsilon, tube=(internal / 3) ** 2)

    def kept_of_flat(self, flat: Flat, strength: Strength) -> Array:
        part = self.outstand if flat.role is Role.FLANGE else self.internal
        return rho_c(flat.width / flat.thickness, epsilon_of(strength.fy), part)

    def kept_of_tube(self, diameter_over_wall: Real, strength: Strength) -> Array:
        return rho_c(beta_of_tube(diameter_over_wall), epsilon_of(strength.fy), self.internal)

    def moment_capacity(self, section: Section, plane: str, strength: Strength) -> Real:
        """M_Rk = W_el f₀, times the least ρ of any wall."""
        share: Real = 1.0 if section.tube_ratio is None else self.kept_of_tube(section.tube_ratio, strength)
        for flat in section.flats():
            share = np.minimum(share, self.kept_of_flat(flat, strength))
        return strength.fy * section.elastic_modulus(plane) * share


class ClassA(_Aluminium):
    title = "EN 1999-1-1:2007, class A, unwelded"
    alpha = 0.20
    plateau = 0.10
    internal = Part(limit=22.0, C1=32.0, C2=220.0)
    outstand = Part(limit=6.0, C1=10.0, C2=24.0)
    has_bending = True


class ClassB(_Aluminium):
    title = "EN 1999-1-1:2007, class B, unwelded"
    alpha = 0.32
    plateau = 0.0
    internal = Part(limit=18.0, C1=29.0, C2=198.0)
    outstand = Part(limit=5.0, C1=9.0, C2=20.0)

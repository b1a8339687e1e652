"""EN 1999-1-1:2007, for unwelded aluminium."""

from functools import partial
from typing import ClassVar, NamedTuple

import numpy as np

from tablegen.mechanics.codes.base import Clauses, Strength
from tablegen.mechanics.codes.criteria import KN, BendingRules, Criterion, Ratio, Summary
from tablegen.mechanics.codes.ec3 import lateral, shear
from tablegen.mechanics.codes.eurocode import Eurocode, WallLimits
from tablegen.mechanics.codes.linear_sum import LinearSum
from tablegen.mechanics.codes.loaded import Loaded
from tablegen.mechanics.codes.notation import Notation
from tablegen.mechanics.codes.places import Place, Places
from tablegen.mechanics.limit_states import Name
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import Flat, Role, Section
from tablegen.mechanics.terms import named


class Part(NamedTuple):
    """One kind of wall: β₃/ε of Table 6.2, and C₁ and C₂ of Table 6.3."""

    limit: float
    C1: float
    C2: float


def epsilon_of(f0: Real) -> Real:
    """ε = √(250/f₀): Table 6.2."""
    return named(np.sqrt(250 / f0), "epsilon", "Material factor", "", "Table 6.2")


def beta_of_tube(diameter_over_wall: Real) -> Real:
    """β = 3 √(D/t), with which a tube counts as an internal wall: (6.10)."""
    return 3 * np.sqrt(diameter_over_wall)


def rho_c(beta: Real, epsilon: Real, part: Part, name: str) -> Real:
    """The share of a wall's thickness that works: C₁/x − C₂/x² beyond the limit, with x = β/ε: (6.11) and (6.12)."""
    x = named(beta / epsilon, f"x_{name}", f"Slenderness of the {name}, over epsilon")
    beyond = np.maximum(x, part.limit)
    kept = np.where(x > part.limit, part.C1 / beyond - part.C2 / beyond**2, 1.0)
    return named(kept, f"rho_{name}", f"Effective share of the {name}", "", "6.1.5")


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
    notation = Notation(strength="f_o", strength_name="Proof strength")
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

    def kept_of_flat(self, flat: Flat, strength: Strength) -> Real:
        part = self.outstand if flat.role is Role.FLANGE else self.internal
        return rho_c(flat.width / flat.thickness, epsilon_of(strength.fy), part, flat.name)

    def kept_of_tube(self, diameter_over_wall: Real, strength: Strength) -> Real:
        return rho_c(beta_of_tube(diameter_over_wall), epsilon_of(strength.fy), self.internal, "tube")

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

    def bending_rules(self, loaded: Loaded) -> BendingRules:
        """Lateral-torsional buckling takes the column formula of EN 1993-1-1 on curve d, which is on the safe side."""
        places = Places(loaded)
        criteria = [
            Criterion(Name.SHEAR, plane, "6.2.6", partial(self._shear_ratio, plane), KN, is_linear=True)
            for plane in loaded.forces.sheared
        ]
        if not loaded.forces.bent:
            return BendingRules(places, criteria, lambda factor: Summary({}))
        sums = LinearSum(places, lambda at, slenderness: lateral.chi_of_other_section(slenderness))
        criteria += sums.criteria("6.3.2")
        return BendingRules(places, criteria, lambda factor: Summary(sums.alone(factor)), sums.critical())

    def _shear_ratio(self, plane: str, at: Place) -> Ratio:
        """As for steel. A web buckles at a stress in proportion to E, so the ε of steel is scaled by √(E/210 GPa)."""
        A_v = shear.shear_area(at.section, plane, self.effective_area(at.section, at.strength))
        V_Rk = shear.plastic_resistance(named(A_v, "A_v", "Shear area", "mm2"), at.fy)
        if webs := shear.webs_of(at.section, plane):
            epsilon = named(np.sqrt(235 / at.fy * at.E / 210e3), "epsilon_V", "Material factor for shear buckling")
            buckled = np.minimum(V_Rk, shear.buckling_resistance(webs, epsilon, at.fy))
            V_Rk = np.where(shear.buckles_in_shear(webs, epsilon), buckled, V_Rk)
        return Ratio.of(at.V(plane), named(self.design(V_Rk), "V_Rd", "Shear resistance", "N", "6.2.6"))


class ClassB(_Aluminium):
    title = "EN 1999-1-1:2007, class B, unwelded"
    alpha = 0.32
    plateau = 0.0
    internal = Part(limit=18.0, C1=29.0, C2=198.0)
    outstand = Part(limit=5.0, C1=9.0, C2=20.0)

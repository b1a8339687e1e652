"""AISC 360-16, by LRFD and by ASD.

| module | chapter |
|---|---|
| `compression` | E |
| `flexure`, `lateral` | F |
| `shear` | G |
| `members` | H, and those rules along a member |
"""

import math
from abc import abstractmethod
from typing import ClassVar

import numpy as np

from tablegen.mechanics.codes.aisc import compression
from tablegen.mechanics.codes.aisc.flexure import NONCOMPACT_WEB, Compactness
from tablegen.mechanics.codes.aisc.members import Members
from tablegen.mechanics.codes.base import Capacity, Clauses, Code, Strength
from tablegen.mechanics.codes.criteria import BendingRules
from tablegen.mechanics.codes.loaded import Loaded
from tablegen.mechanics.codes.notation import Elastic, Notation
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.materials import Material
from tablegen.mechanics.numerics import Real
from tablegen.mechanics.sections import Section
from tablegen.mechanics.terms import beside, named

# 29,000 ksi, in MPa.
MODULUS = 29e3 * 1e3 * 4.4482216152605 / 25.4**2
_PHI = 0.90
_OMEGA = 1.67


class _Aisc(Code):
    title = "AISC 360-16"
    clauses = Clauses(buckling="E3, E7", walls="E7", slenderness="E3", reduction="(E3-2), (E3-3)", resistance="E1")
    notation = Notation(
        major="x",
        minor="y",
        strength="F_y",
        strength_name="Yield stress",
        axial="P_r",
        moment="M_{}",
        shear="V_r{}",
        elastic_stress="F_e{}",
        units="kip",
        effective_length="L_c{}",
        buckling_resistance="P_c{}",
        buckling_resistance_name="Available strength",
        critical_moment="M_e",
        elastic_modulus="S_{}",
        plastic_modulus="Z_{}",
        torsion="J",
        warping="C_w",
        sizes={
            "i": ("d", "b_f", "t_w", "t_f", "r"),
            "box": ("H", "B_o", "t", "r"),
            "rect": ("d", "b"),
            "tube": ("D", "t"),
            "poly": ("D", "t"),
        },
    )
    own_modulus = MODULUS
    credits_clamps = False
    favours_tapers = True
    doubts_clamps = True
    tension_clause = "D2"
    beyond = "the tube is thinner than AISC 360 covers (D/t over 0.45 E/Fy)"

    # The factor on the loads at which second-order effects are found: C1.
    load_level: ClassVar[float]

    @abstractmethod
    def of_stocky_web(self, nominal: Real) -> Real:
        """The available shear strength of a stocky rolled web: G2.1(a)."""

    def reduction(self, slenderness: Real, imperfection: Real, axis: str = "") -> Real:
        chi = compression.critical_stress_ratio(slenderness**2)
        return named(chi, "chi", "Nominal stress over the yield stress", "", self.clauses.reduction)

    def capacity(self, section: Section, strength: Strength, elastic: Elastic) -> Capacity:
        return compression.capacity(section, strength, elastic.stress)

    def slender_web(self, material: Material, member: Member) -> float:
        return NONCOMPACT_WEB * math.sqrt(material.E / self.strength(material, member).fy)

    def class_in_compression(self, section: Section, strength: Strength) -> Real:
        return np.where(compression.is_slender(section, strength) > 0, Compactness.SLENDER, Compactness.NONSLENDER)

    def name_of_class(self, number: int) -> str:
        return Compactness(number).name.lower()

    def bending_rules(self, loaded: Loaded) -> BendingRules:
        return Members(loaded, self.load_level, self.of_stocky_web).rules()


class Lrfd(_Aisc):
    name = "aisc"
    load_level = 1.0

    @property
    def factor(self) -> float:
        return _PHI

    @property
    def factor_text(self) -> str:
        return f"phi = {_PHI:.2f}"

    def design(self, nominal: Real) -> Real:
        return beside(nominal, _PHI, "phi", "Resistance factor") * nominal

    def of_stocky_web(self, nominal: Real) -> Real:
        return beside(nominal, 1.0, "phi_v", "Resistance factor", "G2.1(a)") * nominal


class Asd(_Aisc):
    name = "aisc-asd"
    load_level = 1.6

    @property
    def factor(self) -> float:
        return 1 / _OMEGA

    @property
    def factor_text(self) -> str:
        return f"an allowable load, Omega = {_OMEGA:.2f}"

    def design(self, nominal: Real) -> Real:
        return nominal / beside(nominal, _OMEGA, "Omega", "Safety factor")

    def of_stocky_web(self, nominal: Real) -> Real:
        return nominal / beside(nominal, 1.5, "Omega_v", "Safety factor", "G2.1(a)")

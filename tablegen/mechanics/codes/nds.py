"""The American NDS for wood (2018), by allowable stress.

fy is F_c*, E is E_min′, and the strengths in bending and shear are adjusted values: all hold their safety.
"""

from functools import partial, reduce

import numpy as np

from tablegen.mechanics.codes import timber
from tablegen.mechanics.codes.base import Capacity, Clauses, Code, Strength, about
from tablegen.mechanics.codes.criteria import MPA, BendingRules, Criterion, Ratio
from tablegen.mechanics.codes.loaded import Loaded
from tablegen.mechanics.codes.notation import Elastic, Notation
from tablegen.mechanics.codes.places import Place, Places, buckling_resistance, whatever_the_loads
from tablegen.mechanics.limit_states import Name
from tablegen.mechanics.numerics import Real, lesser
from tablegen.mechanics.sections import Section
from tablegen.mechanics.terms import beside, named

# The most slenderness of a column, l_e/d, and of a beam, R_B: 3.7.1.4 and 3.3.3.7.
_MOST_SLENDERNESS = 50.0
# The c of (3.7-1) with which that formula gives the beam stability factor (3.3-6).
_BEAM_C = 0.95


def stability_factor(r: Real, c: Real) -> Real:
    """C_P = h − √(h² − r/c), with h = (1 + r)/2c and r = F_cE/F_c*: (3.7-1).

    It is written as 2r/(1 + r + √((1 + r)² − 4 c r)), which keeps its digits for a stub.
    """
    return 2 * r / (1 + r + np.sqrt((1 + r) ** 2 - 4 * c * r))


def effective_length_of_beam(length: Real, d: Real) -> Real:
    """l_e for any loads: Table 3.3.3, note 1."""
    return np.where(length / d < 7, 2.06 * length, np.where(length / d <= 14.3, 1.63 * length + 3 * d, 1.84 * length))


@whatever_the_loads
def _beam_slenderness(at: Place) -> Real:
    """R_B: (3.3-5)."""
    length, d, b = timber.span_of(at)
    l_e = named(effective_length_of_beam(length, d), "l_e", "Effective length in bending", "mm", "Table 3.3.3")
    return named(np.sqrt(l_e * d / b**2), "R_B", "Slenderness in bending", "", "(3.3-5)")


def _critical_bending_stress(at: Place) -> Real:
    return named(1.20 * at.E / _beam_slenderness(at) ** 2, "F_bE", "Critical bending stress", "MPa", "3.3.3.8")


def _bending_strength(at: Place, plane: str) -> Real:
    """F_b, and for the major plane of a member that twists C_L F_b."""
    F_b = timber.bending_strength(at, "F_b")
    if not (at.loaded.twists and plane == at.major):
        return F_b
    _, d, b = timber.span_of(at)
    r = named(_critical_bending_stress(at) / F_b, "r_b", "Ratio of F_bE to F_b")
    return (
        named(np.where(d > b, stability_factor(r, _BEAM_C), 1.0), "C_L", "Beam stability factor", "", "(3.3-6)") * F_b
    )


def _share_of_elastic_load(at: Place, plane: str) -> Real:
    """f_c/F_cE. The resultant moment of a round section takes that of the weaker plane."""
    planes = [at.major, at.minor] if at.section.round and len(at.forces.bent) == 2 else [plane]
    loads = [at.elastic_load(name).force for name in planes if at.loaded.buckles_in(name)]
    if not loads:
        return 0.0
    return named(at.N / reduce(lesser, loads), f"e_{at.axis(plane)}", "Ratio f_c/F_cE")


def _interaction(at: Place) -> Ratio:
    """(3.9-3). A term whose denominator is not positive has failed."""
    total: Real = 0.0
    if resistances := [buckling_resistance(at, plane) for plane in at.loaded.axial if at.loaded.buckles_in(plane)]:
        total = named(at.N / reduce(lesser, resistances), "n", "Ratio f_c/F_c'") ** 2
    stresses = timber.bending_stresses(at, "f_b{}")
    for plane, stress in stresses.items():
        left = 1 - _share_of_elastic_load(at, plane)
        if plane == at.minor and at.major in stresses and not at.loaded.first.twist.is_restrained:
            left = left - (stresses[at.major] / _critical_bending_stress(at)) ** 2
        total = total + stress / _bending_strength(at, plane) * np.where(left > 0, 1 / left, np.inf)
    return Ratio(total)


def _lateral_torsional(at: Place) -> Ratio:
    return Ratio.of(timber.bending_stresses(at, "f_b{}")[at.major], _bending_strength(at, at.major))


def _slenderness(at: Place) -> Ratio:
    return Ratio.of(_beam_slenderness(at), _MOST_SLENDERNESS)


def _shear(plane: str, at: Place) -> Ratio:
    f_v = named(1.5 * at.V(plane) / at.section.area, "f_v", "Shear stress", "MPa", "(3.4-2)")
    return Ratio.of(f_v, timber.shear_strength(at, "F_v"))


class Nds(Code):
    name = "nds"
    title = "NDS 2018"
    clauses = Clauses(buckling="3.7.1", walls="3.6.2", slenderness="3.7.1.5", reduction="(3.7-1)", resistance="3.6.3")
    notation = Notation(
        major="x",
        minor="y",
        strength="F_c",
        strength_name="Adjusted compressive strength F_c*",
        modulus="E_min",
        axial="P",
        moment="M_{}",
        shear="V_{}",
        elastic_load="P_cE{}",
        elastic_stress="F_cE{}",
        units="lb",
        effective_length="l_e{}",
        buckling_resistance="P_a{}",
        buckling_resistance_name="Allowable load",
        elastic_modulus="S_{}",
        sizes={"rect": ("d", "b"), "circle": ("D",)},
    )
    takes_allowable_values = True
    doubts_clamps = True
    leaves_out = "built-up posts are not covered"
    beyond = timber.SOLID_ONLY
    slenderness_limit = _MOST_SLENDERNESS
    slenderness_clause = "3.7.1.4"

    @property
    def factor(self) -> float:
        return 1.0

    @property
    def factor_text(self) -> str:
        return f"an allowable load, c = {self.c:g}"

    def design(self, nominal: Real) -> Real:
        return nominal

    def reduction(self, slenderness: Real, imperfection: Real, axis: str = "") -> Real:
        """With r = 1/λ̄², this is `stability_factor`. It stays finite for λ̄ = 0."""
        g = (1 + slenderness**2) / 2
        C_P = 1 / (g + np.sqrt(g**2 - (self.c or 0.0) * slenderness**2))
        return named(C_P, "C_P", "Column stability factor", "", self.clauses.reduction)

    def capacity(self, section: Section, strength: Strength, elastic: Elastic) -> Capacity:
        axis = strength.axis
        area = section.area if section.is_solid or not section.has_shape else section.area * np.nan
        r = named(elastic.stress / strength.fy, about("r_c", axis), "Ratio of F_cE to F_c*")
        C_P = stability_factor(r, beside(r, self.c or 0.0, "c", "Parameter of the kind of timber"))
        C_P = named(C_P, about("C_P", axis), "Column stability factor", "", self.clauses.reduction)
        return Capacity(area, 1 / np.sqrt(r), C_P, C_P * strength.fy * area)

    def bending_rules(self, loaded: Loaded) -> BendingRules:
        places = Places(loaded)
        forces = loaded.forces
        reason = timber.why_no_bending(loaded.first) or ""
        criteria = [
            Criterion(Name.SHEAR, plane, "3.4.2", partial(_shear, plane), MPA, self.beyond, is_linear=True)
            for plane in forces.sheared
        ]
        if loaded.twists:
            name = Name.LATERAL_TORSIONAL_BUCKLING
            criteria.append(Criterion(name, forces.major, "3.3.3", _lateral_torsional, MPA, reason, is_linear=True))
            criteria.append(Criterion(Name.SLENDERNESS, forces.major, "3.3.3.7", _slenderness, limits_loads=False))
        if forces.bent:
            criteria.append(Criterion(Name.INTERACTION, None, "3.9.2", _interaction, reason=reason))
        return BendingRules(places, criteria, partial(timber.summary, places, _bending_strength))

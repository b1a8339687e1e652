"""EN 1995-1-1:2004, for timber. E is the 5% value, and the strengths are characteristic. Size factors are left out."""

from functools import partial
from typing import ClassVar

import numpy as np

from tablegen.mechanics.codes import timber
from tablegen.mechanics.codes.base import Clauses
from tablegen.mechanics.codes.criteria import MPA, BendingRules, Criterion, Ratio
from tablegen.mechanics.codes.eurocode import CurveSymbols, Eurocode
from tablegen.mechanics.codes.loaded import Loaded
from tablegen.mechanics.codes.notation import Notation
from tablegen.mechanics.codes.places import Place, Places, buckling_resistance, whatever_the_loads
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.limit_states import Name
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import Section
from tablegen.mechanics.terms import beside, named

# The share of the width that cracks leave for shear: 6.1.7(2).
_K_CR = 0.67
# The weight of the moment about the other axis of a rectangle: 6.1.6(2).
_K_M = 0.7


def critical_bending_stress(E: Real, b: Real, d: Real, l_ef: Real) -> Real:
    """σ_m,crit = 0.78 b² E/(d l_ef): (6.32)."""
    return 0.78 * b**2 * E / (d * l_ef)


def k_crit(slenderness: Real) -> Real:
    """(6.34)."""
    return np.where(
        slenderness <= 0.75, 1.0, np.where(slenderness <= 1.4, 1.56 - 0.75 * slenderness, 1 / slenderness**2)
    )


def _is_loaded_above_centre(column: Column) -> bool:
    """Whether a side load acts where it helps the member to twist."""
    major = column.plane_called(column.major_plane)
    if not (major and column.twist.load_height):
        return False
    loads = [major.bending.line, *(force.value for force in major.bending.forces)]
    depths = [float(section.extent(major.name)) for section in column.member.sections]
    return any(column.twist.load_height.times_load(load, depth) > 0 for load in loads for depth in depths)


@whatever_the_loads
def _lateral_reduction(at: Place) -> Real:
    """k_crit, with l_ef of Table 6.1 for a uniform moment."""
    length, d, b = timber.span_of(at)
    l_ef = np.where(at.pick(at.loaded.group.each(_is_loaded_above_centre)), length + 2 * d, length)
    stress = critical_bending_stress(at.E, b, d, named(l_ef, "l_ef", "Effective length", "mm", "Table 6.1"))
    stress = named(stress, "sigma_m_crit", "Critical bending stress", "MPa", "(6.32)")
    slenderness: Real = np.sqrt(timber.bending_strength(at, "f_m_k") / stress)
    slenderness = named(slenderness, "lambda_rel_m", "Relative slenderness in bending", "", "(6.30)")
    return named(np.where(d > b, k_crit(slenderness), 1.0), "k_crit", "Reduction for lateral buckling", "", "(6.34)")


def _bending_strength(at: Place, plane: str | None = None) -> Real:
    """f_m,d, and for the major plane of a member that twists k_crit f_m,d."""
    f_m_d = named(
        at.code.design(timber.bending_strength(at, "f_m_k")), "f_m_d", "Design bending strength", "MPa", "(2.14)"
    )
    return _lateral_reduction(at) * f_m_d if at.loaded.twists and plane == at.major else f_m_d


def _axial_term(at: Place, plane: str) -> Real:
    """σ_c/(k_c f_c,d). A plane that is left out has k_c = 1."""
    if at.loaded.first.is_beam:
        return 0.0
    resistance = buckling_resistance(at, plane) if plane in at.loaded.axial else at.code.design(at.section.area * at.fy)
    return named(at.N / resistance, f"n_{at.axis(plane)}", "Axial term")


def _interaction(plane: str, at: Place) -> Ratio:
    """(6.23) and (6.24)."""
    total = _axial_term(at, plane)
    for name, stress in timber.bending_stresses(at, "sigma_m_{}_d").items():
        total = total + (1.0 if name == plane or at.section.round else _K_M) * stress / _bending_strength(at)
    return Ratio(total)


def _lateral_torsional(at: Place) -> Ratio:
    """(6.33)."""
    return Ratio.of(timber.bending_stresses(at, "sigma_m_{}_d")[at.major], _bending_strength(at, at.major))


def _twist_with_compression(at: Place) -> Ratio:
    """(6.35)."""
    return Ratio(_lateral_torsional(at).value ** 2 + _axial_term(at, at.minor))


def _shear(plane: str, at: Place) -> Ratio:
    """(6.13)."""
    tau = named(1.5 * at.V(plane) / (_K_CR * at.section.area), "tau_d", "Shear stress", "MPa", "6.1.7")
    f_v_d = at.code.design(timber.shear_strength(at, "f_v_k"))
    return Ratio.of(tau, named(f_v_d, "f_v_d", "Design shear strength", "MPa", "(2.14)"))


class _Timber(Eurocode):
    name = "ec5"
    clauses = Clauses(
        buckling="6.3.2",
        walls="6.3.2",
        slenderness="(6.21)",
        reduction="(6.25), (6.27)",
        resistance="(2.14), (6.23)",
    )
    notation = Notation(
        strength="f_c_0_k", strength_name="Compressive strength", modulus="E_05", elastic_modulus="W_{}"
    )
    symbols = CurveSymbols(slenderness="lambda_rel", phi="k", chi="k_c", imperfection="beta_c")
    partial_factor_symbol = "gamma_M"
    plateau = 0.3
    takes_kmod = True
    beyond = timber.SOLID_ONLY

    # The allowance for straightness: (6.29).
    beta_c: ClassVar[float]

    @property
    def factor(self) -> float:
        return (self.kmod or 0.0) * super().factor

    @property
    def factor_text(self) -> str:
        return f"k_mod = {self.kmod:g}, gamma_M = {self.gamma or self.partial_factor:g}"

    def design(self, nominal: Real) -> Real:
        return super().design(beside(nominal, self.kmod or 0.0, "k_mod", "Modification factor") * nominal)

    def imperfection(self, section: Section, plane: str, high_strength: bool | Array) -> Real:
        return self.beta_c

    def bending_rules(self, loaded: Loaded) -> BendingRules:
        places = Places(loaded)
        forces = loaded.forces
        reason = timber.why_no_bending(loaded.first) or ""
        criteria = [
            Criterion(Name.SHEAR, plane, "6.1.7", partial(_shear, plane), MPA, self.beyond, is_linear=True)
            for plane in forces.sheared
        ]
        if loaded.twists:
            name = Name.LATERAL_TORSIONAL_BUCKLING
            criteria.append(Criterion(name, forces.major, "6.3.3", _lateral_torsional, MPA, reason, is_linear=True))
        for plane in loaded.planes_of_sums if forces.bent else ():
            rule = partial(_interaction, plane)
            criteria.append(Criterion(Name.INTERACTION, plane, "6.3.2", rule, reason=reason, is_linear=True))
        if forces.major in forces.bent and not (loaded.first.is_beam or loaded.first.member.is_round):
            criteria.append(Criterion(Name.INTERACTION, forces.minor, "6.3.3", _twist_with_compression, reason=reason))
        return BendingRules(places, criteria, partial(timber.summary, places, _bending_strength))


class Solid(_Timber):
    title = "EN 1995-1-1:2004, solid timber"
    beta_c = 0.2
    partial_factor = 1.3


class Glulam(_Timber):
    title = "EN 1995-1-1:2004, glulam"
    beta_c = 0.1
    partial_factor = 1.25

"""The reduction factor for lateral-torsional buckling: 6.3.2."""

import numpy as np

from tablegen.mechanics.codes import eurocode
from tablegen.mechanics.codes.ec3.curves import CURVES
from tablegen.mechanics.codes.places import Place, whatever_the_loads
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import IShape
from tablegen.mechanics.terms import beside, named

# λ̄_LT,0 and β of 6.3.2.3(1).
PLATEAU = 0.4
_BETA = 0.75


def curve_of(column: Column) -> str:
    """Table 6.5. The worst curve along the member counts. Any section but an I has curve d: Table 6.4."""
    sections = [section for section in column.member.sections if isinstance(section, IShape)]
    if not sections:
        return "d"
    is_welded = not all(section.is_rolled for section in sections)
    is_tall = any(section.extent("depth") > 2 * section.extent("width") for section in sections)
    if is_welded:
        return "d" if is_tall else "c"
    return "c" if is_tall else "b"


def chi_of_i_section(slenderness: Real, imperfection: Real) -> Real:
    """χ = 1/(Φ + √(Φ² − 0.75 λ²)), at most 1 and 1/λ², with Φ = ½ [1 + α (λ − 0.4) + 0.75 λ²]: (6.57)."""
    Phi = (1 + imperfection * (slenderness - PLATEAU) + _BETA * slenderness**2) / 2
    Phi = named(Phi, "Phi_LT", "Auxiliary value", "", "(6.57)")
    return at_most_elastic(1 / (Phi + np.sqrt(Phi**2 - _BETA * slenderness**2)), slenderness)


def at_most_elastic(chi: Real, slenderness: Real) -> Real:
    return np.minimum(chi, np.where(slenderness > 1, 1 / slenderness**2, 1.0))


def chi_of_other_section(slenderness: Real) -> Real:
    """The column formula on curve d: (6.56). Up to λ = 0.4 there is no reduction: 6.3.2.2(4)."""
    imperfection = beside(slenderness, CURVES["d"], "alpha_LT", "Imperfection factor of curve d", "Table 6.4")
    Phi = named(eurocode.phi(slenderness, imperfection, 0.2), "Phi_LT", "Auxiliary value", "", "(6.56)")
    return np.where(slenderness <= PLATEAU, 1.0, eurocode.chi(slenderness, Phi))


def k_c_of_linear_moment(psi: Real) -> Real:
    """Table 6.6."""
    return 1 / (1.33 - 0.33 * psi)


def k_c_of_moment_factor(C: Real, least: float) -> Real:
    """1/√C, but no less than Table 6.6 gives for such a case."""
    return np.clip(1 / np.sqrt(C), least, 1.0)


def modification_factor(slenderness: Real, k_c: Real) -> Real:
    """f = 1 − ½ (1 − k_c) [1 − 2 (λ − 0.8)²] ≤ 1: 6.3.2.3(2)."""
    return np.minimum(1 - (1 - k_c) * (1 - 2 * (slenderness - 0.8) ** 2) / 2, 1.0)


@whatever_the_loads
def _imperfection(at: Place) -> Real:
    alphas: Array = at.loaded.group.each(lambda column: CURVES[curve_of(column)])
    return at.given(
        alphas, "alpha_LT", "Imperfection factor", remark=f"Table 6.5 gives curve {curve_of(at.loaded.first)}"
    )


def chi_lt(at: Place, slenderness: Real) -> Real:
    """With no allowance for the shape of the moment diagram."""
    if at.section.warps:
        return chi_of_i_section(slenderness, _imperfection(at))
    return chi_of_other_section(slenderness)

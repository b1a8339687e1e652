"""The resistance of a cross-section to shear, and to compression with bending: 6.2.6, 6.2.9 and 6.2.10.

The forces are of first order, and γ_M0 is 1.
"""

from typing import NamedTuple

import numpy as np

from tablegen.mechanics.codes.criteria import Ratio
from tablegen.mechanics.codes.ec3 import shear, walls
from tablegen.mechanics.codes.eurocode import Eurocode
from tablegen.mechanics.codes.places import Place, whatever_the_loads
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import PLANES, Box, IShape, Section, other_plane
from tablegen.mechanics.terms import named

# A plane whose moments stay under this share of W_el f_y counts as unbent for the class.
_UNBENT = 0.01


def _code(at: Place) -> Eurocode:
    assert isinstance(at.code, Eurocode)
    return at.code


@whatever_the_loads
def effective_area(at: Place) -> Real:
    return _code(at).effective_area(at.section, at.strength)


@whatever_the_loads
def effective_modulus(at: Place, plane: str) -> Real:
    modulus = walls.effective_modulus(at.section, plane, walls.epsilon_of(at.fy), effective_area(at))
    return named(modulus, f"W_eff_{at.axis(plane)}", "Effective modulus in bending", "mm3", "6.2.2.5")


@whatever_the_loads
def _elastic_share(at: Place, plane: str) -> Array:
    """The largest M/(W_el f_y) along each member at α = 1: (members, 1)."""
    modulus = at.places.points.of(lambda section: section.elastic_modulus(plane)).reshape(at.forces.t.shape)
    return np.asarray((at.forces.moment[plane] / modulus).max(axis=1, keepdims=True) / at.loaded.fy)


def class_under(at: Place, N: Real) -> Real:
    """The class of a section that has this axial force beside the member's moments."""
    if not at.forces.bent:
        return walls.section_class(at.section, at.fy, None, {})
    is_bent: dict[str, bool | Array] = {}
    if isinstance(at.section, Box):
        is_bent = {plane: at.pick(at.factor * _elastic_share(at, plane) >= _UNBENT) for plane in PLANES}
    return walls.section_class(at.section, at.fy, N, is_bent)


@whatever_the_loads
def _moduli(at: Place, plane: str) -> tuple[Real, Real]:
    return at.section.plastic_modulus(plane), at.section.elastic_modulus(plane)


def modulus(at: Place, plane: str, section_class: Real) -> Real:
    """W: plastic for class 1 and 2, elastic for class 3, and effective for class 4: Table 6.7."""
    plastic, elastic = _moduli(at, plane)
    W = np.where(section_class <= 2, plastic, np.where(section_class <= 3, elastic, effective_modulus(at, plane)))
    return named(W, f"W_{at.axis(plane)}", "Section modulus", "mm3", "Table 6.7")


@whatever_the_loads
def shear_resistance(at: Place, plane: str) -> Real:
    """V_Rd. Only the buckling of a thin web has a partial factor."""
    axis = at.axis(other_plane(plane))
    A_v = named(shear.shear_area(at.section, plane, effective_area(at)), f"A_v_{axis}", "Shear area", "mm2", "6.2.6(3)")
    V_Rd = shear.plastic_resistance(A_v, at.fy)
    if webs := shear.webs_of(at.section, plane):
        epsilon = walls.epsilon_of(at.fy)
        buckled = np.minimum(V_Rd, at.code.design(shear.buckling_resistance(webs, epsilon, at.fy)))
        V_Rd = np.where(shear.buckles_in_shear(webs, epsilon), buckled, V_Rd)
    return named(V_Rd, f"V_{axis}_Rd", "Shear resistance", "N", "6.2.6")


def shear_ratio(plane: str, at: Place) -> Ratio:
    return Ratio.of(at.V(plane), shear_resistance(at, plane))


def lost_to_shear(V_Ed: Real, V_Rd: Real) -> Real:
    """ρ = (2 V_Ed/V_Rd − 1)² beyond half of the resistance: 6.2.10(3). It stops at 0.99, so that ratios stay finite."""
    return np.where(V_Ed > V_Rd / 2, np.minimum((2 * V_Ed / V_Rd - 1) ** 2, 0.99), 0.0)


class Kept(NamedTuple):
    """The shares of the area and of one plane's modulus that a shear leaves."""

    area: Real
    modulus: Real


def kept_beside_shear(at: Place, plane: str) -> Kept:
    """Where webs carry the shear, only they lose strength: (6.30)."""
    rho = lost_to_shear(at.V(plane), shear_resistance(at, plane))
    rho = named(rho, f"rho_V_{at.axis(other_plane(plane))}", "Strength that is lost to shear", "", "6.2.10(3)")
    lost = Kept(rho, rho)
    if webs := shear.webs_of(at.section, plane):
        plastic, _ = _moduli(at, plane)
        lost = Kept(rho * webs.area / at.section.area, rho * webs.area * webs.depth / (4 * plastic))
    return Kept(np.where(rho > 0, 1 - lost.area, 1.0), np.where(rho > 0, 1 - lost.modulus, 1.0))


def reduced_moment_share(section: Section, plane: str, n: Real, axis: str) -> Real:
    """M_N,Rd/M_pl,Rd under the share n of the squash load: (6.32), and (6.36) to (6.40)."""
    if not isinstance(section, IShape | Box):
        return 1 - n**1.7 if section.hollow else 1 - n**2
    width = section.extent("width" if isinstance(section, IShape) else other_plane(plane))
    flange = section.flats()[-1].thickness
    a = np.minimum((section.area - 2 * width * flange) / section.area, 0.5)
    a = named(a, "a" if isinstance(section, IShape) else f"a_{axis}", "Share of the area in the webs", "", "6.2.9.1(5)")
    if section.has_webs(plane):
        return np.minimum((1 - n) / (1 - a / 2), 1.0)
    return np.where(n <= a, 1.0, 1 - ((n - a) / (1 - a)) ** 2)


def biaxial_exponents(section: Section, n: Real) -> tuple[Real, Real]:
    """α and β of (6.41)."""
    if isinstance(section, IShape):
        return 2.0, named(np.maximum(5 * n, 1.0), "beta", "Exponent", "", "6.2.9.1(6)")
    if isinstance(section, Box):
        rest = 1 - 1.13 * n**2
        exponent = named(np.where(rest > 0, np.minimum(1.66 / rest, 6.0), 6.0), "beta", "Exponent", "", "6.2.9.1(6)")
        return exponent, exponent
    return 1.0, 1.0


def _plastic_interaction(at: Place, n: Real, m: dict[str, Real]) -> Real:
    """The largest of n, each M_Ed/M_N,Rd, and (6.41)."""
    worst = n
    used = {}
    for plane in m:
        axis = at.axis(plane)
        share = reduced_moment_share(at.section, plane, n, axis)
        share = named(share, f"r_{axis}", "Share of the plastic moment that the axial force leaves", "", "6.2.9.1")
        used[plane] = named(m[plane] / share, f"u_{axis}", "Moment over the reduced plastic moment")
        worst = np.maximum(worst, used[plane])
    if len(used) < 2:
        return worst
    alpha, beta = biaxial_exponents(at.section, n)
    return np.maximum(worst, named(used[at.major] ** alpha + used[at.minor] ** beta, "u", "Biaxial sum", "", "(6.41)"))


def ratio(at: Place) -> Ratio:
    """Any section may take the linear sum of 6.2.1(7). One of class 1 or 2 takes the plastic rule if that is less."""
    section_class = class_under(at, at.N)
    moments = at.moments(at.M)
    # A round section has one shear, the resultant.
    sheared = at.forces.sheared if not at.section.round else [*moments, *at.forces.sheared][:1]
    kept = {plane: kept_beside_shear(at, plane) for plane in sheared}

    is_pulled = at.loaded.first.tension > 0
    area: Real = at.section.area if is_pulled else np.where(section_class <= 3, at.section.area, effective_area(at))
    for shares in kept.values():
        area = area * shares.area
    N = at.tension if is_pulled else at.N
    n = named(N / (area * at.fy), "n", "Axial force over its resistance", "", "6.2.3" if is_pulled else "6.2.4")
    m = {}
    linear = n
    for plane, moment in moments.items():
        axis = at.axis(plane)
        M_Rd = kept[plane].modulus * modulus(at, plane, section_class) * at.fy
        M_Rd = named(M_Rd, f"M_c_{axis}_Rd", "Moment resistance", "N mm", "6.2.5")
        m[plane] = named(moment / M_Rd, f"m_{axis}", "Moment over its resistance")
        linear = linear + m[plane]
    is_plastic = (section_class <= 2) & (n < 1)
    return Ratio(np.where(is_plastic, np.minimum(linear, _plastic_interaction(at, n, m)), linear))

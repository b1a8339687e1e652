"""The factors of Annex B. `n` is the ratio of a plane's buckling check, and `is_plastic` is true for class 1 and 2."""

import numpy as np

from tablegen.mechanics.codes.places import Place
from tablegen.mechanics.columns.spans import SpanMoments
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.terms import named


def k_yy(C_my: Real, n: Real, slenderness: Real, is_plastic: bool | Array) -> Real:
    """Table B.1. About the minor axis of a hollow or round section, this is k_zz."""
    plastic_growth = np.minimum(slenderness - 0.2, 0.8)
    elastic_growth = 0.6 * np.minimum(slenderness, 1.0)
    return C_my * (1 + np.where(is_plastic, plastic_growth, elastic_growth) * n)


def k_zz(C_mz: Real, n: Real, slenderness: Real, is_plastic: bool | Array) -> Real:
    """Table B.1, for an I-section. A solid rectangle takes it too."""
    plastic_growth = np.minimum(2 * slenderness - 0.6, 1.4)
    elastic_growth = 0.6 * np.minimum(slenderness, 1.0)
    return C_mz * (1 + np.where(is_plastic, plastic_growth, elastic_growth) * n)


def k_yz(k_zz: Real, is_plastic: bool | Array) -> Real:
    """Table B.1."""
    return np.where(is_plastic, 0.6 * k_zz, k_zz)


def k_zy(k_yy: Real, is_plastic: bool | Array) -> Real:
    """Table B.1, for a member that does not twist."""
    return np.where(is_plastic, 0.6 * k_yy, 0.8 * k_yy)


def k_zy_twisting(C_mLT: Real, n: Real, slenderness: Real, is_plastic: bool | Array) -> Real:
    """Table B.2. `n` and the slenderness are those about the minor axis."""
    k: Real = 1 - np.where(is_plastic, 0.1, 0.05) * np.minimum(slenderness, 1.0) * n / (C_mLT - 0.25)
    return np.where(is_plastic, np.where(slenderness < 0.4, np.minimum(k, 0.6 + slenderness), k), k)


def c_m_linear(psi: Real) -> Real:
    """Table B.3, first row. ψ is the smaller end moment over the larger."""
    return 0.6 + 0.4 * psi


def c_m_largest_at_end(alpha_s: Real, psi: Real) -> Real:
    """Table B.3, second row, for a uniform load. α_s is the moment in the span over the larger end moment."""
    return np.where(alpha_s >= 0, 0.2 + 0.8 * alpha_s, 0.1 * (1 - np.minimum(psi, 0.0)) - 0.8 * alpha_s)


def c_m_largest_inside(alpha_h: Real, psi: Real) -> Real:
    """Table B.3, third row, for a uniform load. α_h is the larger end moment over the moment in the span."""
    return 0.95 + 0.05 * np.where((alpha_h < 0) & (psi < 0), alpha_h * (1 + 2 * psi), alpha_h)


def _moment_in_span(moments: SpanMoments, is_largest_inside: Array) -> Array:
    """M_s: the largest moment if that lies inside, and otherwise whichever peak gives the larger C_m."""
    highest = moments.highest_inside
    lowest = moments.lowest_inside
    of_highest, of_lowest = (c_m_largest_at_end(M / moments.larger_end, moments.end_ratio) for M in (highest, lowest))
    return np.where(np.where(is_largest_inside, highest >= -lowest, of_highest >= of_lowest), highest, lowest)


def c_m_of_span(at: Place, moments: SpanMoments, name: str) -> Real:
    """C_m before its least value is applied. `name` tells the symbols of one diagram from those of another."""
    is_largest_inside = moments.largest > abs(moments.larger_end)
    with np.errstate(all="ignore"):
        in_span = _moment_in_span(moments, is_largest_inside)
    psi = at.given(moments.end_ratio, f"psi_{name}", "Ratio of the end moments")
    M_h = at.given(moments.larger_end, f"M_h_{name}", "Larger end moment", "N mm")
    M_s = at.given(in_span, f"M_s_{name}", "Moment in the span", "N mm")
    at_end = c_m_largest_at_end(named(M_s / M_h, f"alpha_s_{name}", "Ratio of the moments"), psi)
    inside = c_m_largest_inside(named(M_h / M_s, f"alpha_h_{name}", "Ratio of the moments"), psi)
    return np.where(at.pick(moments.is_linear), c_m_linear(psi), np.where(at.pick(is_largest_inside), inside, at_end))

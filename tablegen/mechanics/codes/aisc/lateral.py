"""Lateral-torsional buckling: chapter F, with any member treated in the manner of Design Guide 25.

L_b is the length at which a section's own elastic formula, with C_b, gives the moment M_e at which the member buckles.
So the load height, springs and flange braces need no rules of their own.
"""

import math
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.codes.aisc.compression import width_ratio
from tablegen.mechanics.codes.aisc.flexure import (
    COMPACT_WEB,
    NONCOMPACT_WEB,
    Flexure,
    between,
    root_of,
    web_over_flange,
)
from tablegen.mechanics.codes.base import Strength
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import Box, IShape, Section, other_plane
from tablegen.mechanics.terms import named


class Unbraced(NamedTuple):
    """The elastic critical moment at a section, C_b, and the span, which L_b is at least where `has_least`."""

    M_e: Real
    C_b: Real
    span: Real
    has_least: Array

    def length(self, equivalent: Real) -> Real:
        """L_b, from the length at which the elastic formula gives M_e."""
        equivalent = named(equivalent, "L_e", "Length at which the elastic formula gives M_e", "mm")
        return named(
            np.where(self.has_least, np.maximum(equivalent, self.span), equivalent), "L_b", "Unbraced length", "mm"
        )


def _curve(plateau: Real, M_r: Real, elastic: Real, C_b: Real, L_b: Real, L_p: Real, L_r: Real) -> Real:
    """No reduction up to L_p, a straight line to M_r at L_r, and the elastic moment beyond: (F2-2) and (F2-3)."""
    buckled = np.where(L_b > L_r, elastic, C_b * between(plateau, M_r, L_b, L_p, L_r))
    return np.where(L_b <= L_p, plateau, np.minimum(buckled, plateau))


def of_i(section: IShape, strength: Strength, found: Flexure, unbraced: Unbraced, is_prismatic: bool) -> Real:
    """F2.2 for a uniform member with a compact web, and otherwise F4.2 and F5.2."""
    E, F_y, *_ = strength
    M_e, C_b, *_ = unbraced
    s = root_of(strength)
    S = section.elastic_modulus("depth")
    I_y = section.inertia("width")
    web_ratio = width_ratio(section.flats()[0])
    has_slender_web = web_ratio > NONCOMPACT_WEB * s
    is_f2 = (web_ratio <= COMPACT_WEB * s) if is_prismatic else False

    r_t = section.extent("width") / np.sqrt(12 * (1 + web_over_flange(section) / 6))
    r: Real = np.where(is_f2, np.sqrt(np.sqrt(I_y * section.warping_constant) / S), r_t)
    r = named(r, "r_t", "Effective radius of gyration", "mm", "(F2-7), (F4-11)")
    j: Real = np.where(has_slender_web, 0.0, section.torsion_constant / (S * section.flange_distance("depth")))
    j = named(j, "j", "Torsional parameter J/(S_x h_o)")
    L_p: Real = np.where(is_f2, 1.76 * s * np.sqrt(I_y / section.area), 1.1 * r * s)
    L_p = named(L_p, "L_p", "Limiting length for yielding", "mm", "(F2-5), (F4-7)")
    with_torsion = 1.95 * r * E / (0.7 * F_y) * np.sqrt(j + np.sqrt(j**2 + 6.76 * (0.7 * F_y / E) ** 2))
    L_r: Real = np.where(has_slender_web, math.pi * r * np.sqrt(E / (0.7 * F_y)), with_torsion)
    L_r = named(L_r, "L_r", "Limiting length for inelastic buckling", "mm", "(F2-6), (F5-5)")

    # With x = (r/L_b)², (F2-4) is q² = x² + 0.078 j x.
    q = named(M_e / (math.pi**2 * C_b * E * S), "q", "Elastic moment without dimensions")
    L_b = unbraced.length(r * np.sqrt(0.039 * j + np.sqrt((0.039 * j) ** 2 + q**2)) / q)
    elastic = C_b * (math.pi * r / L_b) ** 2 * E * S * np.sqrt(1 + 0.078 * j * (L_b / r) ** 2)
    return found.R_pg * _curve(found.plateau, 0.7 * F_y * S, elastic, C_b, L_b, L_p, L_r)


def of_box(section: Box, plane: str, strength: Strength, found: Flexure, unbraced: Unbraced) -> Real:
    """F7.4."""
    M_e, C_b, *_ = unbraced
    M_r = 0.7 * strength.fy * section.elastic_modulus(plane)
    Q: Real = strength.E * np.sqrt(section.torsion_constant * section.inertia(other_plane(plane)))
    Q = named(Q, "Q", "Stiffness against twisting sideways", "N mm2")
    L_p = named(0.13 * Q / found.plateau, "L_p", "Limiting length for yielding", "mm", "(F7-12)")
    L_r = named(2 * Q / M_r, "L_r", "Limiting length for inelastic buckling", "mm", "(F7-13)")
    L_b = unbraced.length(2 * C_b * Q / M_e)
    return _curve(found.plateau, M_r, 2 * C_b * Q / L_b, C_b, L_b, L_p, L_r)


def of_rectangle(section: Section, plane: str, strength: Strength, found: Flexure, unbraced: Unbraced) -> Real:
    """F11.2."""
    E, F_y, *_ = strength
    M_e, C_b, *_ = unbraced
    d = section.extent(plane)
    t = section.extent(other_plane(plane))
    S = section.elastic_modulus(plane)
    L_b = unbraced.length(1.9 * E * C_b * S * t**2 / (M_e * d))
    u = named(L_b * d / t**2, "u", "Slenderness", "", "F11.2")
    buckled = np.where(u > 1.9 * E / F_y, 1.9 * E * C_b * S / u, C_b * (1.52 - 0.274 * u * F_y / E) * F_y * S)
    return np.where(u > 0.08 * E / F_y, np.minimum(buckled, found.plateau), found.plateau)


def nominal_moment(
    section: Section, plane: str, strength: Strength, found: Flexure, unbraced: Unbraced, is_prismatic: bool
) -> Real:
    if isinstance(section, IShape):
        return of_i(section, strength, found, unbraced, is_prismatic)
    if isinstance(section, Box):
        return of_box(section, plane, strength, found, unbraced)
    return of_rectangle(section, plane, strength, found, unbraced)

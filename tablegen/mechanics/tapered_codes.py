"""The mode rule for the tabulated tapers, as its ratio to the section rule. That ratio holds for any material.

Such a bar has A = κ^q, I = κᵖ and W = I/i, with the size κ running from 1 to k. λ̄ is that of its smallest section.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.codes import Code, ec3, rules
from tablegen.mechanics.columns.column import Column, Plane
from tablegen.mechanics.columns.group import Sampled, groups_of
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.columns.restraints import SUPPORTS, Restraints
from tablegen.mechanics.materials import Material
from tablegen.mechanics.numerics import Array
from tablegen.mechanics.sections.scaled import Scaled
from tablegen.mechanics.tapered import TaperedBars

_U = np.linspace(0, 1, 65)
_BOWS = np.r_[0.0, np.geomspace(1e-3, 5e4, 1400)]
_ANY_MATERIAL = Material("any", 1.0, 1.0)


class Shapes(NamedTuple):
    """For some of the bars: n = N/N_Rk over its largest value, and g = |M|/W of the mode in any scale."""

    rows: list[int]
    n: Array
    g: Array


def shapes(bars: TaperedBars, k: Array) -> Iterator[Shapes]:
    plane = Plane("depth", Restraints.of(SUPPORTS[bars.support]))
    base = Scaled((1.0,), p=bars.p, q=bars.q)
    members = [Member.through([(0.0, base), (1.0, Scaled((size,), p=bars.p, q=bars.q))]) for size in k.tolist()]
    columns = [Column(member, _ANY_MATERIAL, (plane,)) for member in members]
    for rows, group in groups_of(columns, range(len(columns))):
        sampled = Sampled(group, _U)
        points = sampled.points
        moment = sampled.second_order(0).mode().moment.reshape(points.t.shape)
        n = points.area.min(axis=(1, 2), keepdims=True) / points.area
        g = abs(moment) / points.of(lambda section: section.elastic_modulus("depth"))
        yield Shapes(rows, n, g)


def mode_ratio(bars: TaperedBars, code: Code, imperfection: float, k: Array, slenderness: Array) -> Array:
    """For flat arrays of k and λ̄."""
    ratio = np.empty(len(k))
    for rows, n, g in shapes(bars, k):
        ratio[rows] = ratio_of(n, g, code, imperfection, slenderness[rows])
    return ratio


def ratio_of(n: Array, g: Array, code: Code, imperfection: float, slenderness: Array) -> Array:
    def resisted(ultimate: Array) -> Array:
        return np.asarray(code.reduction(slenderness * np.sqrt(ultimate), imperfection) * ultimate)

    least = resisted(np.ones(len(n)))
    by_mode = rules.mode_rule(_U, n, g, resisted, least).section.factor
    return np.asarray(rules.at_least_section_rule(by_mode, least) / least)


def curves_of(bars: TaperedBars, k: Array) -> list[list[tuple[Array, Array]]]:
    """For each k, and each buckling curve of EN 1993-1-1: rising λ̄, and the resistance over the squash load there."""
    found = {row: _curves(n, g) for some in shapes(bars, k) for row, n, g in zip(*some, strict=True)}
    return [found[row] for row in range(len(k))]


def chi_at(curve: tuple[Array, Array], slenderness: Array) -> Array:
    """The resistance by the mode rule over the squash load. Its inverse is nearly linear in λ̄²."""
    return np.asarray(1 / np.interp(slenderness**2, curve[0] ** 2, 1 / curve[1]))


def _curves(n: Array, g: Array) -> list[tuple[Array, Array]]:
    """Those of one bar.

    The rule is run backward, which needs no search: each size of the bow gives a factor and a critical section, and
    the λ̄ at which the code's curve has that χ there is the root of a quadratic.
    """
    t = _BOWS / g.max()
    section = rules.most_loaded(_U, n[None], g[None], t)
    chi = np.minimum(section.factor / section.ultimate, 1.0)
    curves = []
    for alpha in ec3.CURVES.values():
        # (1 − χ)(1 − χλ̄²) = χα(λ̄ − λ̄₀)
        linear = chi * alpha
        constant = 1 - chi + linear * ec3.Steel.plateau
        there = 2 * constant / (linear + np.sqrt(linear**2 + 4 * chi * (1 - chi) * constant))
        slenderness = np.maximum.accumulate(there / np.sqrt(section.ultimate))
        curves.append((slenderness, section.factor))
    return curves

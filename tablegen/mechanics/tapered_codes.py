"""The mode rule for the tabulated tapers, as its ratio to the section rule. That ratio holds for any material.

Such a bar has A = κ^q, I = κᵖ and W = I/i, with the size κ running from 1 to k. λ̄ is that of its smallest section.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.codes import Code, ec3, rules
from tablegen.mechanics.columns.bending import Bent
from tablegen.mechanics.columns.column import SUPPORTS, Column, Plane, Restraints
from tablegen.mechanics.columns.general import Stability
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.columns.mesh import Mesh, Statics
from tablegen.mechanics.columns.pieces import Pieces, cut
from tablegen.mechanics.materials import Material
from tablegen.mechanics.numerics import Array
from tablegen.mechanics.sections.scaled import Scaled
from tablegen.mechanics.tapered import TaperedBars

_U = np.linspace(0, 1, 65)
_CHUNK = 256
_BOWS = np.r_[0.0, np.geomspace(1e-3, 5e4, 1400)]
_ANY_MATERIAL = Material("any", 1.0, 1.0)


class Shapes(NamedTuple):
    """For some of the bars: n = N/N_Rk over its largest value, and g = |M|/W of the mode in any scale."""

    rows: list[int]
    n: Array
    g: Array


def shapes(bars: TaperedBars, k: Array) -> Iterator[Shapes]:
    plane = Plane("depth", Restraints.of(SUPPORTS[bars.support]))
    groups: dict[object, list[tuple[int, Column, Pieces]]] = defaultdict(list)
    for row, size in enumerate(k.tolist()):
        base, tip = (Scaled((one,), p=bars.p, q=bars.q) for one in (1.0, size))
        column = Column(Member.through([(0.0, base), (1.0, tip)]), _ANY_MATERIAL, (plane,))
        pieces = cut(column)
        groups[pieces.form].append((row, column, pieces))
    for alike in groups.values():
        for start in range(0, len(alike), _CHUNK):
            rows, columns, cuts = zip(*alike[start : start + _CHUNK], strict=True)
            mesh = Mesh(columns, cuts)
            points, moment = mesh.at(_U), Bent(Stability(Statics(mesh, 0)), mesh.levers(_U)).mode().moment
            g = abs(moment).reshape(points.t.shape) / points.of(lambda section: section.elastic_modulus("depth"))
            yield Shapes(list(rows), points.area.min(axis=(1, 2), keepdims=True) / points.area, g)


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
    factor, ultimate, _ = rules.most_loaded(_U, n[None], g[None], t)
    chi, code, curves = np.minimum(factor / ultimate, 1.0), ec3.Steel(), []
    for alpha in ec3.CURVES.values():
        # (1 − χ)(1 − χλ̄²) = χα(λ̄ − λ̄₀)
        constant, linear = 1 - chi + chi * alpha * code.plateau, chi * alpha
        there = 2 * constant / (linear + np.sqrt(linear**2 + 4 * chi * (1 - chi) * constant))
        slenderness = np.maximum.accumulate(there / np.sqrt(ultimate))
        curves.append((slenderness, factor))
    return curves

"""Elastic columns without dimensions, for the handbook: the stepped crane column, and a taper under its own weight."""

from dataclasses import replace

import numpy as np

from tablegen.mechanics.analysis import analyse
from tablegen.mechanics.columns.column import Column, Plane
from tablegen.mechanics.columns.loads import AxialLoads
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.columns.restraints import SUPPORTS, Placed, Restraints
from tablegen.mechanics.materials import Material
from tablegen.mechanics.numerics import Array, Real, in_chunks
from tablegen.mechanics.sections import Profile, Rect

# With E = 1, l = 1 and I₀ = 1, a load is P l²/(E I₀). It never yields.
_ELASTIC = Material("elastic", 1.0, 1e30)
# The factors on the depth and the width of a rectangle, as powers of k.
_SIDES = {"cone": (1, 1), "flat-in": (1, 0), "flat-out": (0, 1)}


def _column(support: str, member: Member, loads: AxialLoads) -> Column:
    return Column(member, _ELASTIC, (Plane("depth", Restraints.of(SUPPORTS[support])),), loads, is_loaded=True)


def _elastic(columns: list[Column]) -> tuple[Array]:
    solved = analyse(columns)
    factors = np.array([analysis.planes[0].buckling.elastic for analysis in solved])
    return (factors * [column.base_force for column in columns],)


def stepped(support: str, upper_load: Real, upper_length: Real, upper_inertia: Real) -> dict[str, Array]:
    """The elastic load, and both shafts' effective lengths over the whole length.

    The upper shaft has these shares of the whole load, of the whole length, and of the lower shaft's inertia.

    >>> round(float(stepped("cantilever", 1.0, 0.3, 1.0)["K_lower"]), 6)
    2.0
    """

    def column(load: float, length: float, inertia: float) -> Column:
        lower = Profile((1.0, 1.0, 1.0))
        upper = Profile((1.0, inertia, inertia))
        member = Member.through([(0.0, lower), (1 - length, lower), (1 - length, upper), (1.0, upper)])
        return _column(support, member, AxialLoads(load, (Placed(1 - length, 1 - load),)))

    def solve(*ratios: Array) -> tuple[Array]:
        return _elastic([column(*one) for one in np.transpose(ratios).tolist()])

    (load,) = in_chunks(solve, 4096, upper_load, upper_length, upper_inertia)
    lower = np.pi / np.sqrt(load)
    return {"load": load, "K_lower": lower, "K_upper": lower * np.sqrt(upper_inertia / upper_load)}


def weighted(support: str, taper: str, k: Real, weight_share: Real) -> dict[str, Array]:
    """The elastic force at the base, N l²/(E I₀), when this share of it is the bar's weight and the rest is at the tip.

    >>> round(float(weighted("cantilever", "cone", 1.0, 1.0)["load"]), 5)
    7.83735
    """

    def column(k: float, share: float) -> Column:
        base = Rect((1.0, 12.0))
        tip = Rect(tuple(size * k**power for size, power in zip(base.sizes, _SIDES[taper], strict=True)))
        bare = _column(support, Member.through([(0.0, base), (1.0, tip)]), AxialLoads(self_weight=1.0))
        return replace(bare, loads=AxialLoads(tip=1 - share, self_weight=share / bare.base_force))

    def solve(*ratios: Array) -> tuple[Array]:
        return _elastic([column(*one) for one in np.transpose(ratios).tolist()])

    (load,) = in_chunks(solve, 4096, k, weight_share)
    return {"load": load, "K": np.pi / np.sqrt(load)}

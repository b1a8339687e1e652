"""The properties of cross-sections, from their dimensions in any one unit. Corners are sharp."""

import math
from collections.abc import Sequence
from typing import TypeAlias

from tablegen.mechanics.numerics import Real

DIMENSIONS = {
    "rect": ("depth", "width"),
    "circle": ("diameter",),
    "tube": ("diameter", "wall"),
    "box": ("depth", "width", "wall"),
    "i": ("depth", "width", "web", "flange"),
}
# A section of any other shape, whose two "dimensions" are its area and its inertia.
PROFILE = "profile"
ROUND = ("circle", "tube")
PLANES = ("depth", "width")
Sizes: TypeAlias = Sequence[Real]


def planes(kind: str) -> tuple[str, ...]:
    """The directions of deflection that differ."""
    return PLANES[:1] if kind in (*ROUND, PROFILE) else PLANES


def area(kind: str, sizes: Sizes) -> Real:
    """
    >>> area("i", (400, 200, 8, 12))
    7808.0
    """
    return sizes[0] if kind == PROFILE else _moment(kind, sizes, "depth", 0)


def inertia(kind: str, sizes: Sizes, plane: str) -> Real:
    return sizes[1] if kind == PROFILE else _moment(kind, sizes, plane, 2)


def plastic_modulus(kind: str, sizes: Sizes, plane: str) -> Real:
    return _moment(kind, sizes, plane, 1)


def extent(kind: str, sizes: Sizes, plane: str) -> Real:
    """The overall size in the direction of deflection."""
    return sizes[plane == "width" and kind not in ROUND]


def _moment(kind: str, sizes: Sizes, plane: str, order: int) -> Real:
    """∫|y|^order dA, with y in the direction of `plane`."""
    if kind in ROUND:
        outer, inner = sizes[0], sizes[0] - 2 * sizes[1] if kind == "tube" else 0.0
        return (math.pi / 4, 1 / 6, math.pi / 64)[order] * (outer ** (order + 2) - inner ** (order + 2))

    def block(along: Real, across: Real) -> Real:
        return across * along ** (order + 1) / (1, 4, 12)[order]

    depth, width, *walls = sizes
    if kind == "i" and plane == "width":
        return block(width, 2 * walls[1]) + block(walls[0], depth - 2 * walls[1])
    if plane == "width":
        depth, width = width, depth
    if kind == "rect":
        return block(depth, width)
    webs = walls[0] * (2 if kind == "box" else 1)
    return block(depth, width) - block(depth - 2 * walls[-1], width - webs)

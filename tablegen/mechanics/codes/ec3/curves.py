"""The buckling curve of a section: Tables 6.1 and 6.2."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import Box, Finish, IShape, Section, Tube

# Table 6.1: the imperfection factor α of each buckling curve.
CURVES = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}


class Kind(IntEnum):
    """The rows of Table 6.2."""

    TALL_ROLLED = 0
    ROLLED = 1
    HEAVY_ROLLED = 2
    WELDED = 3
    HEAVY_WELDED = 4
    HOT_FINISHED = 5
    WELDED_BOX = 6
    STOCKY_WELDED_BOX = 7
    COLD_FORMED = 8
    SOLID = 9


class _Row(NamedTuple):
    """The curves for the depth and the width plane, and the same for S460."""

    words: str
    depth: str
    width: str
    depth_s460: str
    width_s460: str


_TABLE_6_2 = {
    Kind.TALL_ROLLED: _Row("a rolled I with h/b > 1.2 and flanges up to 40 mm", "a", "b", "a0", "a0"),
    Kind.ROLLED: _Row("a rolled I with h/b up to 1.2 or flanges over 40 mm", "b", "c", "a", "a"),
    Kind.HEAVY_ROLLED: _Row("a rolled I with flanges over 100 mm", "d", "d", "c", "c"),
    Kind.WELDED: _Row("a welded I with flanges up to 40 mm", "b", "c", "b", "c"),
    Kind.HEAVY_WELDED: _Row("a welded I with flanges over 40 mm", "c", "d", "c", "d"),
    Kind.HOT_FINISHED: _Row("a hot-finished hollow section", "a", "a", "a0", "a0"),
    Kind.WELDED_BOX: _Row("a welded box", "b", "b", "b", "b"),
    Kind.STOCKY_WELDED_BOX: _Row("a welded box with h/t and b/t under 30", "c", "c", "c", "c"),
    Kind.COLD_FORMED: _Row("a cold-formed hollow section", "c", "c", "c", "c"),
    Kind.SOLID: _Row("a solid section", "c", "c", "c", "c"),
}
# α for each plane, by kind.
_ALPHAS = {
    "depth": np.array([CURVES[_TABLE_6_2[kind].depth] for kind in Kind]),
    "width": np.array([CURVES[_TABLE_6_2[kind].width] for kind in Kind]),
}
_ALPHAS_S460 = {
    "depth": np.array([CURVES[_TABLE_6_2[kind].depth_s460] for kind in Kind]),
    "width": np.array([CURVES[_TABLE_6_2[kind].width_s460] for kind in Kind]),
}


def kind_of(section: Section) -> Kind | Array:
    """The row of Table 6.2."""
    if isinstance(section, IShape):
        depth, width, _, flange, _ = section.sizes
        is_tall = (depth > 1.2 * width) & (flange <= 40)
        rolled = np.where(flange > 100, Kind.HEAVY_ROLLED, np.where(is_tall, Kind.TALL_ROLLED, Kind.ROLLED))
        welded = np.where(flange > 40, Kind.HEAVY_WELDED, Kind.WELDED)
        return np.where(section.is_rolled, rolled, welded)
    if isinstance(section, Tube | Box) and section.finish is Finish.HOT:
        return Kind.HOT_FINISHED
    if isinstance(section, Box) and section.finish is Finish.WELDED:
        depth, width, wall, _ = section.sizes
        return np.where((depth < 30 * wall) & (width < 30 * wall), Kind.STOCKY_WELDED_BOX, Kind.WELDED_BOX)
    return Kind.COLD_FORMED if section.hollow else Kind.SOLID


def imperfection(section: Section, plane: str, high_strength: bool | Array) -> Real:
    """α. `high_strength` is true for S460."""
    kind = kind_of(section)
    return np.where(high_strength, _ALPHAS_S460[plane][kind], _ALPHAS[plane][kind])


def row_in_words(section: Section, high_strength: bool) -> str:
    grade = " in S460" if high_strength else ""
    by_default = " (the default; see --finish)" if isinstance(section, Box | Tube) and not section.finish else ""
    return _TABLE_6_2[Kind(int(kind_of(section)))].words + grade + by_default

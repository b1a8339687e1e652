"""What design codes allow a compressed member: the flexural buckling curves, and the limits on thin walls."""

import math

from tablegen.mechanics.sections import Sizes

# The imperfection factor α of each curve of EN 1993-1-1, 6.3.1.2.
IMPERFECTION = {"ec3:a0": 0.13, "ec3:a": 0.21, "ec3:b": 0.34, "ec3:c": 0.49, "ec3:d": 0.76}
CODES = (*IMPERFECTION, "aisc")
AISC_FACTOR = 0.90


def reduction(code: str, slenderness: float) -> float:
    """The nominal resistance over the squash load, at the relative slenderness √(N_y/N_cr).

    >>> round(reduction("ec3:b", 1), 4), reduction("aisc", 1)
    (0.597, 0.658)
    """
    square = slenderness**2
    if code == "aisc":  # AISC 360, E3
        return math.pow(0.658, square) if square <= 2.25 else 0.877 / square
    phi = (1 + IMPERFECTION[code] * (slenderness - 0.2) + square) / 2
    return min(1 / (phi + math.sqrt(phi**2 - square)), 1.0)


def wall_ratios(kind: str, sizes: Sizes, E_over_yield: float) -> dict[str, tuple[float, float]]:
    """Each wall's width over its thickness, and the most at which it yields before it buckles.

    These are the class 3 limits of EN 1993-1-1, Table 5.2, for uniform compression.
    """
    epsilon = math.sqrt(E_over_yield * 235 / 210e3)
    if kind == "tube":
        return {"wall": (sizes[0] / sizes[1], 90 * epsilon**2)}
    if kind == "box":
        return {"wall": (max(sizes[:2]) / sizes[2] - 2, 42 * epsilon)}
    if kind == "i":
        depth, width, web, flange = sizes
        return {"web": ((depth - 2 * flange) / web, 42 * epsilon), "flange": ((width - web) / 2 / flange, 14 * epsilon)}
    return {}

"""The rectangle with rounded corners, from which boxes and I-sections are added up."""

import math

import numpy as np

from tablegen.mechanics.numerics import Array, Real

# A spandrel is the part of a square that lies outside its quarter circle. For a radius of 1: its area, its centroid
# from either face, and its inertia about that centroid.
_AREA = 1 - math.pi / 4
_CENTROID = (10 - 3 * math.pi) / (12 - 3 * math.pi)
_INERTIA = 1 - 5 * math.pi / 16 - _AREA * _CENTROID**2


def block(order: int, along: Real, across: Real) -> Real:
    """∫|y|^order dA of a rectangle about its middle."""
    return across * along ** (order + 1) / (1, 4, 12)[order]


def spandrels(order: int, radius: Real, face: Real, outward: bool = False) -> Real:
    """The same of four spandrels that stand on faces at ±`face`, and reach toward the axis or `outward`."""
    if isinstance(radius, float) and not radius:
        return 0.0
    y = face + _CENTROID * radius if outward else face - _CENTROID * radius
    own = _INERTIA * radius**4 if order == 2 else 0.0
    return 4 * (_AREA * radius**2 * y**order + own)


def rounded_block(order: int, along: Real, across: Real, radius: Real) -> Real:
    return block(order, along, across) - spandrels(order, radius, along / 2)


def spandrel_within(reach: Array, radius: Real) -> Array:
    """The area of a spandrel within `reach` of its thin end."""
    s = np.clip(reach / np.maximum(radius, 1e-30), 0.0, 1.0)
    return np.asarray(radius**2 * (s - (s * np.sqrt(1 - s * s) + np.arcsin(s)) / 2))


def rounded_block_below(y: Array, along: Real, across: Real, radius: Real) -> Array:
    """Its area between the axis and y."""
    return np.asarray(across * np.minimum(y, along / 2) - 2 * spandrel_within(y - along / 2 + radius, radius))


def rounded_outline(depth: Real, width: Real, radius: Real) -> Array:
    """From the right end of the top, anticlockwise."""
    corners = []
    for quarter, (right, up) in enumerate([(1, 1), (-1, 1), (-1, -1), (1, -1)]):
        angle = np.pi / 2 * (quarter + np.linspace(0, 1, 25))
        centre = right * (width / 2 - radius), up * (depth / 2 - radius)
        corners.append(np.c_[centre[0] + radius * np.cos(angle), centre[1] + radius * np.sin(angle)])
    return np.concatenate(corners)

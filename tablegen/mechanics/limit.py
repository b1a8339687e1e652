"""Limit displacements of rigid-plastic frames with linear hardening, and two limit loads.

Moments are over M_g = f_u W_p, so a section yields where |M| passes f_y/f_u. Displacements are in units of M_g/(E'J).
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from tablegen.errors import InputError, SolverError
from tablegen.mechanics.numerics import Array

# A function of t, which runs from 0 to 1 along a member.
Diagram: TypeAlias = Callable[[float], float]
# A member's length, its moment over M_g, and its moment under the unit load.
Member: TypeAlias = tuple[float, Diagram, Diagram]
_SAMPLES = 257

DIAGRAMS: dict[str, Diagram] = {
    "uniform": lambda t: 1.0,
    "rising": lambda t: t,
    "reversing": lambda t: 1 - 2 * t,
    "sine": lambda t: 1 - math.sin(math.pi * t / 2),
    "cosine": lambda t: math.cos(math.pi * t / 2),
}


@dataclass(frozen=True)
class Frame:
    """Each part is (dimension, how many times it, diagram). The unit-load moment is the diagram times the `lever`.

    The lever is so many times a dimension, or None for a unit moment, which gives a rotation.
    """

    parts: tuple[tuple[str, float, str], ...]
    lever: tuple[str, float] | None

    @property
    def dimensions(self) -> list[str]:
        return list(dict.fromkeys(part[0] for part in self.parts))

    def arm(self, sizes: dict[str, float]) -> float:
        return sizes[self.lever[0]] * self.lever[1] if self.lever else 1.0

    def members(self, sizes: dict[str, float]) -> list[Member]:
        def member(length: float, diagram: Diagram) -> Member:
            return length, diagram, lambda t: arm * diagram(t)

        arm = self.arm(sizes)
        return [member(times * sizes[name], DIAGRAMS[diagram]) for name, times, diagram in self.parts]


# Problems 6.12 to 6.16. In 6.14 the excess moment is M_g(1 − sin φ) − M_p, which the source misprints.
FRAMES = {
    "beam": Frame((("span", 1, "rising"),), ("span", 1 / 4)),
    "portal-sway": Frame((("span", 1, "reversing"), ("height", 2, "reversing")), ("height", 1 / 4)),
    "portal-spread": Frame((("span", 1, "uniform"), ("height", 2, "reversing")), ("height", 1 / 2)),
    "arch-rotation": Frame((("radius", math.pi / 2, "sine"),), None),
    "arch-settlement": Frame((("radius", math.pi, "cosine"),), ("radius", 1)),
    "z-frame": Frame((("span", 2, "reversing"), ("height", 1, "uniform")), ("span", 1 / 4)),
}


def displacement(members: Iterable[Member], yield_ratio: float) -> float:
    """∫ sign(M)(|M| − f_y/f_u) M₁ ds, over wherever |M| passes f_y/f_u.

    >>> round(displacement([(2.0, lambda t: 1.0, lambda t: t)], 0.75), 12)
    0.25
    """
    return sum(length * _integral(moment, unit, yield_ratio) for length, moment, unit in members)


def _integral(moment: Diagram, unit: Diagram, ratio: float) -> float:
    from scipy.integrate import quad
    from scipy.optimize import brentq, minimize_scalar

    def excess(t: float) -> float:
        return abs(moment(t)) - ratio

    def work(t: float) -> float:
        return math.copysign(max(excess(t), 0.0), moment(t)) * unit(t)

    t = np.linspace(0, 1, _SAMPLES).tolist()
    values = [-math.inf, *map(excess, t), -math.inf]
    # A yielded zone may be narrower than the samples, so each peak among them is found exactly.
    tops = [i for i in range(_SAMPLES) if values[i] < values[i + 1] >= values[i + 2]]
    around = [(t[max(i - 1, 0)], t[min(i + 1, _SAMPLES - 1)]) for i in tops]
    peaks = [float(minimize_scalar(lambda x: -excess(x), bounds=ends, options={"xatol": 1e-10}).x) for ends in around]
    points = sorted([*zip(t, values[1:-1], strict=True), *((x, excess(x)) for x in peaks)])
    for x, value in points:
        if not value + ratio <= 1 + 1e-9:
            raise InputError(f"the moment is {moment(x):.6g} at t = {x:.4g}; give it over M_g, so from -1 to 1")
    edges = [brentq(excess, a, b, xtol=1e-15) for (a, u), (b, v) in pairwise(points) if (u > 0) != (v > 0)]
    cuts = sorted({0.0, 1.0, *peaks, *edges})
    parts = [quad(work, a, b, epsabs=0, epsrel=1e-10, limit=500, full_output=True)[:2] for a, b in pairwise(cuts)]
    if not sum(error for _, error in parts) <= 1e-6 * sum(abs(value) for value, _ in parts):
        raise SolverError("the displacement integral did not converge; split the member where its diagrams jump")
    return float(sum(value for value, _ in parts))


def coefficients(yield_ratios: Array) -> dict[str, Array]:
    """What the six frames' results are made of, each by the integral."""
    unit = dict.fromkeys(("span", "height", "radius"), 1.0)

    def each(members: list[Member]) -> Array:
        return np.array([displacement(members, ratio) for ratio in yield_ratios.tolist()])

    return {
        "d": each([(1.0, DIAGRAMS["uniform"], DIAGRAMS["uniform"])]),
        "g": 8 * each(FRAMES["beam"].members(unit)),
        "arch_rotation": each(FRAMES["arch-rotation"].members(unit)),
        "arch_settlement": each(FRAMES["arch-settlement"].members(unit)),
    }


def tied_arch() -> tuple[float, float, float]:
    """Problem 6.11: the crown load and the tie's force, both over M_p/r, and sin α of the side hinges.

    >>> [round(value, 6) for value in tied_arch()]
    [8.0, 3.0, 0.6]
    """
    from scipy.optimize import minimize_scalar

    least = minimize_scalar(
        lambda alpha: 2 * (1 + math.sin(alpha)) / (math.cos(alpha) + math.sin(alpha) - 1),
        bounds=(0.1, 1.5),
        options={"xatol": 1e-9},
    )
    return float(least.fun), float(least.fun) / 2 - 1, math.sin(least.x)


def plastic_torque(plastic_modulus: float) -> float:
    """Problem 6.17: over f_y, for a round section with W_p = 4(R³ − r³)/3. The source misprints τ_p = f_y/√3."""
    return math.pi / 2 * plastic_modulus / math.sqrt(3)

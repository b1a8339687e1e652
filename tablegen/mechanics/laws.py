"""Material laws: the tangent modulus that a straight bar buckles with, and the curve that its fibres follow.

Every law here depends on a stress σ through one power of it. So the solvers carry the `reserve`, 1 − (σ/σ*)^power,
which keeps its digits next to yield. σ* is the law's reference stress: the strength f, but for Ramberg-Osgood.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from tablegen.errors import InputError
from tablegen.mechanics.numerics import Array, Real, gauss

# The permanent strain at the proof stress.
PROOF_STRAIN = 0.002
# A plastic hinge keeps this trace of stiffness, below which its own would drown in round-off.
_TRACE = 1e-9


class Layers(NamedTuple):
    """Half of a symmetric section: the levels y/c from 0 outward, and the share of the whole area between them.

    The first axis counts the layers.
    """

    levels: Array
    shares: Array
    # The same section as rectangles about its axis, one out to each level: the steps in the layers' widths.
    blocks: Array

    @classmethod
    def of(cls, levels: Array, shares: Array) -> "Layers":
        return cls(levels, shares, -np.diff(shares / np.diff(levels, axis=0), axis=0, append=0.0))


class SectionResponse(NamedTuple):
    """A section's N/(A f) and M/(A f c), and their slopes in the strain and the curvature (both over f/E, f/Ec)."""

    force: Array
    moment: Array
    axial: Array
    coupled: Array
    bending: Array


@dataclass(frozen=True)
class Law(ABC):
    """A law and its one parameter, as in `ylinen:13`."""

    value: float

    name: ClassVar[str]
    symbol: ClassVar[str]
    allowed: ClassVar[tuple[float, float]]
    title: ClassVar[str]
    formula: ClassVar[str]
    # Whether the modulus vanishes at the strength, and whether the law has a curve for fibres.
    vanishes: ClassVar[bool] = True
    has_curve: ClassVar[bool] = True

    def __str__(self) -> str:
        return f"{self.name}:{self.value:g}"

    @property
    @abstractmethod
    def power(self) -> float: ...

    @abstractmethod
    def modulus(self, reserve: Array) -> Array:
        """E_t/E."""

    @abstractmethod
    def softening(self, reserve: Array) -> Array:
        """−d ln E_t / d ln σ."""

    def reference_stress(self, E: Real, f: Real) -> Real:
        """σ*/f."""
        return 1.0

    def newton_step(self, excess: Array, softening: Array) -> Array:
        """The change of ln σ, for a bar whose tangent-modulus load is 1 + `excess` times its load.

        That load is concave in σ, so after its first step Newton's method comes down on the root from above.
        """
        return np.asarray(np.log1p(excess / ((1 + excess) * softening + 1)))

    def respond(self, layers: Layers, strain: Array, curvature: Array, E_over_f: Array) -> SectionResponse:
        """The section's forces, from fibres that follow the law's curve with no unloading."""
        raise NotImplementedError(f"{self} has no stress-strain curve")


class _YieldPlateau(Law):
    """A law for steel, whose fibres are elastic, then perfectly plastic."""

    def respond(self, layers: Layers, strain: Array, curvature: Array, E_over_f: Array) -> SectionResponse:
        """Each layer is integrated exactly, so the stiffness fades smoothly as the elastic core shrinks."""
        heights = layers.levels[1:]
        blocks = layers.blocks
        side = np.copysign(1.0, curvature)
        slope = np.maximum(abs(curvature), 1e-30)
        # The core runs from `low` to `high` in each.
        low = np.maximum(np.minimum((-1 - strain) / slope, heights), -heights)
        high = np.maximum(np.minimum((1 - strain) / slope, heights), -heights)
        core = blocks * (high - low)
        both = high + low
        squares = high * high + low * low
        area = core.sum(axis=0)
        first = (core * both).sum(axis=0) / 2
        second = (core * (squares + high * low)).sum(axis=0) / 3
        force = strain * area + slope * first - (blocks * both).sum(axis=0)
        moment = strain * first + slope * second + (blocks * (heights * heights - squares / 2)).sum(axis=0)
        return SectionResponse(force, side * (moment + _TRACE * slope), area, side * first, second + _TRACE)


class Ylinen(_YieldPlateau):
    """The law of the 1954 paper, and of structural steel."""

    name = "ylinen"
    symbol = "m"
    allowed = (3.0, 50.0)
    title = "Ylinen's m"
    formula = "1 - (sigma/fy)^m"

    @property
    def power(self) -> float:
        return self.value

    def modulus(self, reserve: Array) -> Array:
        return reserve

    def softening(self, reserve: Array) -> Array:
        return self.value / reserve - self.value


class Johnson(_YieldPlateau):
    """The parabola of machine design: with s = σ/f, E_t/E is 1 up to s = ½, and 4s(1 − s) above.

    A prismatic bar then buckles at σ = f − (f λ/2π)²/E. The law's one parameter is that ½, and is not free.
    """

    name = "johnson"
    symbol = "s"
    allowed = (0.5, 0.5)
    title = "Johnson's parabola from sigma/fy"
    formula = "4 (sigma/fy) (1 - sigma/fy) above fy/2"

    def __str__(self) -> str:
        return self.name

    @property
    def power(self) -> float:
        return 1.0

    def modulus(self, reserve: Array) -> Array:
        return np.where(reserve < 0.5, 4 * reserve * (1 - reserve), 1.0)

    def softening(self, reserve: Array) -> Array:
        return np.asarray(np.maximum(1 / reserve - 2, 0.0))


class RambergOsgood(Law):
    """For aluminium and stainless steel: ε = σ/E + 0.002 (σ/f)ⁿ. At σ* the tangent modulus is half of E."""

    name = "ramberg-osgood"
    symbol = "n"
    allowed = (2.0, 100.0)
    title = "Ramberg-Osgood n"
    formula = "1/(1 + 0.002 n (E/fy) (sigma/fy)^(n-1))"
    vanishes = False

    @property
    def power(self) -> float:
        return self.value - 1

    def modulus(self, reserve: Array) -> Array:
        return np.asarray(1 / (2 - reserve))

    def softening(self, reserve: Array) -> Array:
        return np.asarray(self.power - self.power / (2 - reserve))

    def reference_stress(self, E: Real, f: Real) -> Real:
        own: Real = (PROOF_STRAIN * self.value * E / f) ** (-1 / self.power)
        return own

    def newton_step(self, excess: Array, softening: Array) -> Array:
        """Here it is the logarithm of the load that is concave, in ln σ."""
        return np.asarray(np.log1p(excess) / (softening + 1))

    def stress(self, strain: Array, E_over_f: Real) -> tuple[Array, Array]:
        """σ/f and E_t/E at the strain εE/f."""
        size = abs(strain)
        n = self.value
        plastic = PROOF_STRAIN * E_over_f
        # Either part of the strain alone gives too much, and from above Newton's method cannot overshoot.
        s = np.minimum(size, (size / plastic) ** (1 / n))
        for _ in range(50):
            secant = plastic * s ** (n - 1)
            step = (s + s * secant - size) / (1 + n * secant)
            s = s - step
            if not (step > 1e-8).any():
                break
        return np.copysign(s, strain), 1 / (1 + n * secant)

    def respond(self, layers: Layers, strain: Array, curvature: Array, E_over_f: Array) -> SectionResponse:
        """Two fibres in each layer, on each side."""
        inner = layers.levels[:-1]
        depth = np.diff(layers.levels, axis=0)
        y = np.concatenate([side * (inner + u * depth) for side in (1, -1) for u in gauss(2)[0]])
        shares = np.concatenate([layers.shares / 2] * 4)
        stress, modulus = self.stress(strain + curvature * y, E_over_f)
        force = shares * stress
        stiffness = shares * modulus
        parts = force, force * y, stiffness, stiffness * y, stiffness * y * y
        return SectionResponse(*(part.sum(axis=0) for part in parts))


class Wood(Law):
    """Ylinen's law for wood. On a prismatic bar it gives the column factor of the NDS."""

    name = "wood"
    symbol = "c"
    allowed = (0.5, 0.99)
    title = "wood law c"
    formula = "(1 - sigma/fy)/(1 - c sigma/fy)"
    has_curve = False

    @property
    def power(self) -> float:
        return 1.0

    def modulus(self, reserve: Array) -> Array:
        return reserve / (1 - self.value + self.value * reserve)

    def softening(self, reserve: Array) -> Array:
        return np.asarray((1 - reserve) * (1 - self.value) / (reserve * (1 - self.value + self.value * reserve)))


LAWS: dict[str, type[Law]] = {law.name: law for law in (Ylinen, Johnson, RambergOsgood, Wood)}
# The 1954 paper's law for St 37 and St 52.
STEEL = Ylinen(13.0)


def read_law(text: object) -> Law:
    """Both programs take a law by this name.

    >>> read_law("Ramberg-Osgood: 7")
    RambergOsgood(value=7.0)
    """
    name, _, number = str(text).lower().partition(":")
    law = LAWS.get("-".join(name.replace("_", " ").split()))
    if law and not number and law.allowed[0] == law.allowed[1]:
        return law(law.allowed[0])
    try:
        value = float(number.replace(",", "."))
    except ValueError:
        law = None
    if law is None:
        examples = "ylinen:13, johnson, ramberg-osgood:7 or wood:0.8"
        raise InputError(f"unknown law {str(text)[:60]!r}; give one such as {examples}")
    low, high = law.allowed
    if not low <= value <= high:
        raise InputError(f"law = {text} is out of range; give {law.symbol} from {low:g} to {high:g}")
    return law(value)

"""What every code answers about a section. Forces are in N and stresses in MPa."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from tablegen.mechanics.materials import Material
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import Role, Section


class Strength(NamedTuple):
    """A bar's modulus, the strength that the code takes for it, and the factor α of its buckling curve."""

    E: Real
    fy: Real
    imperfection: Real


class Capacity(NamedTuple):
    """A section carries χ A_eff f_y. The area is NaN where the walls are beyond the code's rules."""

    area: Array
    slenderness: Array
    chi: Array


class Wall(NamedTuple):
    """One wall of one section: its width over thickness, the limit, and the share that works (NaN if no rule says)."""

    name: str
    ratio: float
    limit: float
    kept: float


class Clauses(NamedTuple):
    """Where the code states each step, and its formula for χ in words."""

    walls: str
    slenderness: str
    reduction: str
    resistance: str
    formula: str


@dataclass(frozen=True)
class Code(ABC):
    """`curve`, `gamma` and `kmod` are a user's choices, in the codes that take them. `c` is that of the wood law."""

    curve: str | None = None
    gamma: float | None = None
    kmod: float | None = None
    c: float | None = None

    name: ClassVar[str]
    title: ClassVar[str]
    clauses: ClassVar[Clauses]
    # The curves that a user may name, with their factors α.
    curves: ClassVar[dict[str, float]] = {}
    # The choices that it takes, of gamma, kmod and c.
    takes: ClassVar[tuple[str, ...]] = ()
    has_mode_rule: ClassVar[bool] = False
    has_bending: ClassVar[bool] = False
    # Why the resistance is null where `capacity` gives NaN.
    beyond: ClassVar[str] = ""

    def __str__(self) -> str:
        return f"{self.name}:{self.curve}" if self.curve else self.name

    @property
    @abstractmethod
    def factor(self) -> float:
        """The design resistance over the nominal one."""

    @property
    @abstractmethod
    def factor_text(self) -> str: ...

    def strength(self, material: Material, thickest: float) -> float:
        return float(material.fy)

    def imperfection(self, section: Section, plane: str, high_strength: bool) -> Real:
        """α of the buckling curve, in a code that has one."""
        return 0.0

    def effective_area(self, section: Section, strength: Strength) -> Real:
        return section.area

    def walls(self, section: Section, strength: Strength, chi: float) -> list[Wall]:
        """The steps to one section's effective area."""
        return []

    @abstractmethod
    def reduction(self, slenderness: Real, imperfection: Real) -> Real:
        """χ at the relative slenderness λ̄."""

    def capacity(self, section: Section, strength: Strength, elastic_force: Array) -> Capacity:
        """That of a uniform bar of this section which buckles elastically at this force."""
        area = self.effective_area(section, strength) + np.zeros_like(elastic_force)
        slenderness = np.sqrt(area * strength.fy / elastic_force)
        return Capacity(area, slenderness, np.asarray(self.reduction(slenderness, strength.imperfection)))

    def moment_capacity(self, section: Section, plane: str, strength: Strength) -> Real:
        """M_Rk, which is elastic."""
        return strength.fy * section.elastic_modulus(plane) * self.effective_area(section, strength) / section.area


@dataclass(frozen=True)
class Eurocode(Code):
    """The Eurocodes share one formula for χ."""

    # λ̄₀, up to which χ is 1, and the partial factor unless the user gives one.
    plateau: ClassVar[float]
    partial_factor: ClassVar[float]
    takes: ClassVar[tuple[str, ...]] = ("gamma",)

    @property
    def factor(self) -> float:
        return 1 / (self.gamma or self.partial_factor)

    @property
    def factor_text(self) -> str:
        return f"gamma_M1 = {self.gamma or self.partial_factor:g}"

    def wall_limits(self, strength: Strength) -> tuple[Real, Real, Real]:
        """The most width over thickness of an internal wall and of an outstand, and diameter over wall of a tube."""
        return 0.0, 0.0, 0.0

    def effective_area(self, section: Section, strength: Strength) -> Real:
        return area_if_stocky(section, *self.wall_limits(strength))

    def walls(self, section: Section, strength: Strength, chi: float) -> list[Wall]:
        return self.walls_and_limits(section, strength)

    def walls_and_limits(self, section: Section, strength: Strength) -> list[Wall]:
        internal, outstand, tube = map(float, self.wall_limits(strength))
        ratios = [
            (flat.role.value, flat.width / flat.thickness, outstand if flat.role is Role.FLANGE else internal)
            for flat in section.flats()
        ]
        ratios += [] if section.tube_ratio is None else [("wall", section.tube_ratio, tube)]
        return [Wall(name, float(ratio), limit, 1.0 if ratio <= limit else math.nan) for name, ratio, limit in ratios]

    def phi(self, slenderness: Real, imperfection: Real) -> Real:
        return (1 + imperfection * (slenderness - self.plateau) + slenderness**2) / 2

    def reduction(self, slenderness: Real, imperfection: Real) -> Real:
        phi = self.phi(slenderness, imperfection)
        return np.asarray(np.minimum(1 / (phi + np.sqrt(phi**2 - slenderness**2)), 1.0))


EUROCODE_FORMULA = "chi = 1/(Phi + sqrt(Phi^2 - lambda^2)) <= 1, Phi = (1 + alpha (lambda - lambda_0) + lambda^2)/2"


def area_if_stocky(section: Section, internal: Real, outstand: Real, tube: Real) -> Real:
    """The area where no width over thickness passes its limit, and NaN elsewhere."""
    stocky = np.asarray(True) if section.tube_ratio is None else section.tube_ratio <= tube
    for flat in section.flats():
        stocky = stocky & (flat.width / flat.thickness <= (outstand if flat.role is Role.FLANGE else internal))
    return np.where(stocky, section.area, np.nan)

"""What every code answers about a section. Lengths are in mm, forces in N and stresses in MPa.

Sizes may be arrays, and then every result has their shape.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.materials import Material
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import Section
from tablegen.mechanics.working import Step


class Strength(NamedTuple):
    """A member's modulus, the strength that the code takes for it, and the factor α of its buckling curve."""

    E: Real
    fy: Real
    imperfection: Real


class Capacity(NamedTuple):
    """A section carries χ A_eff f_y. The area is NaN where the walls are beyond the code's rules."""

    area: Array
    slenderness: Array
    chi: Array


class Wall(NamedTuple):
    """One wall of one section: its width over thickness, the limit, and the share ρ that works, or NaN."""

    name: str
    ratio: float
    limit: float
    kept: float


class Clauses(NamedTuple):
    """Where the code states the buckling check and each of its steps, and the sum of compression and bending."""

    buckling: str
    walls: str
    slenderness: str
    reduction: str
    resistance: str
    interaction: str | None = None


class DesignStrength(NamedTuple):
    """The strength that a code takes for a member, and why, where it is not the material's nominal one."""

    fy: float
    reason: str | None = None


@dataclass(frozen=True)
class Code(ABC):
    """
    Attributes
    ----------
    curve, gamma, kmod: a user's choices, in the codes that take them.
    c: the parameter of the wood law, in a code that works with allowable values.
    """

    curve: str | None = None
    gamma: float | None = None
    kmod: float | None = None
    c: float | None = None

    name: ClassVar[str]
    title: ClassVar[str]
    clauses: ClassVar[Clauses]
    # The curves that a user may name, with their factors α.
    curves: ClassVar[dict[str, float]] = {}
    # Whether it calls the major axis y, as the Eurocodes do. American codes call the minor axis so.
    y_is_major: ClassVar[bool] = False
    takes_gamma: ClassVar[bool] = False
    takes_kmod: ClassVar[bool] = False
    takes_allowable_values: ClassVar[bool] = False
    # The modulus that the code lays down, which serves where a user gives only a strength.
    own_modulus: ClassVar[float | None] = None
    has_mode_rule: ClassVar[bool] = False
    # Whether the linear sum of `rules` is known to be safe for bending under this code.
    has_bending: ClassVar[bool] = False
    # Whether it recommends longer effective lengths for real clamps than for ideal ones.
    doubts_clamps: ClassVar[bool] = False
    # What its column rules leave out.
    leaves_out: ClassVar[str | None] = None
    # Why there is no resistance where `capacity` gives NaN.
    beyond: ClassVar[str] = ""
    # The most effective length over depth that it allows, and the clause that says so.
    slenderness_limit: ClassVar[float | None] = None
    slenderness_clause: ClassVar[str | None] = None

    def __str__(self) -> str:
        return f"{self.name}:{self.curve}" if self.curve else self.name

    @property
    def chooses_curve(self) -> bool:
        """Whether the buckling curve follows from the section."""
        return bool(self.curves) and not self.curve

    def curve_with(self, imperfection: float) -> str | None:
        """The name of the curve that has this α."""
        return next((name for name, alpha in self.curves.items() if alpha == imperfection), None)

    @property
    @abstractmethod
    def factor(self) -> float:
        """The design resistance over the nominal one."""

    @property
    @abstractmethod
    def factor_text(self) -> str: ...

    def strength(self, material: Material, member: Member) -> DesignStrength:
        """A grade whose strength falls with thickness resists with that of the member's thickest plate."""
        steps = material.design_steps
        if steps is None:
            return DesignStrength(float(material.fy))
        fy = steps.at(member.thickness)
        if fy == material.fy:
            return DesignStrength(fy)
        return DesignStrength(fy, f"the section is {member.thickness:.4g} mm thick ({steps.source})")

    def imperfection(self, section: Section, plane: str, high_strength: bool | Array) -> Real:
        """α of the buckling curve, in a code that has one. `high_strength` is true for S460."""
        return 0.0

    def why_curve(self, section: Section, high_strength: bool) -> str | None:
        """What the code takes this section for, where it chooses the curve."""
        return None

    def effective_area(self, section: Section, strength: Strength) -> Real:
        return section.area

    def walls(self, section: Section, strength: Strength, chi: float) -> list[Wall]:
        """The steps to the effective area of one section, whose reduction factor is χ."""
        return []

    @abstractmethod
    def reduction(self, slenderness: Real, imperfection: Real) -> Real:
        """χ at the relative slenderness λ̄."""

    @abstractmethod
    def reduction_steps(self, slenderness: float, imperfection: float) -> list[Step]:
        """The same as a checker writes it. The last step gives χ."""

    def capacity(self, section: Section, strength: Strength, elastic_force: Array) -> Capacity:
        """That of a uniform member of this section which buckles elastically at this force."""
        area = self.effective_area(section, strength) + np.zeros_like(elastic_force)
        slenderness = np.sqrt(area * strength.fy / elastic_force)
        chi = np.asarray(self.reduction(slenderness, strength.imperfection))
        return Capacity(area, slenderness, chi)

    def moment_capacity(self, section: Section, plane: str, strength: Strength) -> Real:
        """M_Rk, which is elastic."""
        return strength.fy * section.elastic_modulus(plane)

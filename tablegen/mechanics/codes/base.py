"""What every code answers about a section. Lengths are in mm, forces in N and stresses in MPa.

Sizes may be arrays, and then every result has their shape.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from tablegen.mechanics.codes.notation import Elastic, Notation, modulus_of
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.materials import Material
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import Section
from tablegen.mechanics.terms import named, term

if TYPE_CHECKING:
    from tablegen.mechanics.codes.criteria import BendingRules
    from tablegen.mechanics.codes.loaded import Loaded


class Strength(NamedTuple):
    """A member's modulus, the strength that the code takes for it, and the factor α of its buckling curve.

    `axis` is the name of the axis about which it buckles, for the symbols of the steps.
    """

    E: Real
    fy: Real
    imperfection: Real = 0.0
    axis: str = ""


class Capacity(NamedTuple):
    """A section carries the `force` χ A_eff f_y. The area is NaN where the walls are beyond the code's rules."""

    area: Real
    slenderness: Real
    chi: Real
    force: Real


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
    notation: ClassVar[Notation] = Notation()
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
    has_annex_b: ClassVar[bool] = False
    # Whether clamps in the minor plane of a member that does not sway may raise its critical moment.
    credits_clamps: ClassVar[bool] = True
    # Whether its rule for twist is bolder for a taper, however slight, than for a uniform member.
    favours_tapers: ClassVar[bool] = False
    # Whether it recommends longer effective lengths for real clamps than for ideal ones.
    doubts_clamps: ClassVar[bool] = False
    # What its column rules leave out.
    leaves_out: ClassVar[str | None] = None
    # Why there is no resistance where `capacity` gives NaN.
    beyond: ClassVar[str] = ""
    # The most effective length over depth that it allows, and the clause that says so.
    slenderness_limit: ClassVar[float | None] = None
    slenderness_clause: ClassVar[str | None] = None
    # That of yield in tension, in a code whose checks of bending take a tension too.
    tension_clause: ClassVar[str | None] = None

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

    @abstractmethod
    def design(self, nominal: Real) -> Real:
        """A nominal resistance times `factor`, as the code writes it."""

    def strength(self, material: Material, member: Member) -> DesignStrength:
        """A grade whose strength falls with thickness resists with that of the member's thickest plate."""
        steps = material.design_steps
        if steps is None:
            return DesignStrength(float(material.fy))
        fy = steps.at(member.thickness)
        if fy == material.fy:
            return DesignStrength(fy)
        return DesignStrength(fy, f"the section is {member.thickness:.4g} mm thick ({steps.source})")

    def strength_term(self, column: Column) -> Real:
        fy, reason = self.strength(column.material, column.member) if column.code else (column.material.fy, None)
        return term(fy, self.notation.strength, self.notation.strength_name, "MPa", remark=reason)

    def strength_in_symbols(self, column: Column, plane: str) -> Strength:
        """That of a member which buckles in this plane, as terms."""
        E = modulus_of(column, self.notation)
        return Strength(E, self.strength_term(column), axis=self.notation.axis(column, plane))

    def buckling_resistance(self, capacity: Capacity, axis: str) -> Real:
        symbol = self.notation.buckling_resistance.format(axis)
        return named(
            self.design(capacity.force), symbol, self.notation.buckling_resistance_name, "N", self.clauses.resistance
        )

    def imperfection(self, section: Section, plane: str, high_strength: bool | Array) -> Real:
        """α of the buckling curve, in a code that has one. `high_strength` is true for S460."""
        return 0.0

    def why_curve(self, column: Column, plane: str) -> str | None:
        """Which buckling curve the plane has, and why, in a code that has several."""
        return None

    @abstractmethod
    def reduction(self, slenderness: Real, imperfection: Real, axis: str = "") -> Real:
        """χ at the relative slenderness λ̄."""

    @abstractmethod
    def capacity(self, section: Section, strength: Strength, elastic: Elastic) -> Capacity:
        """That of a uniform member of this section which has this elastic buckling load."""

    def moment_capacity(self, section: Section, plane: str, strength: Strength) -> Real:
        """M_Rk, which is elastic."""
        return strength.fy * section.elastic_modulus(plane)

    def slender_web(self, material: Material, member: Member) -> float:
        """The h/t_w beyond which the code takes an I to have no torsion constant."""
        return math.inf

    def tension_resistance(self, area: Real, fy: Real) -> Real:
        """Yield of the gross section, in a code that has a `tension_clause`."""
        return named(self.design(area * fy), "T_c", "Resistance in tension", "N", self.tension_clause)

    def class_in_compression(self, section: Section, strength: Strength) -> Real:
        """The class of a section under an axial force alone, counted from 1. It is 0 in a code that has none."""
        return 0

    def name_of_class(self, number: int) -> int | str | None:
        return number or None

    def bending_rules(self, loaded: "Loaded") -> "BendingRules | None":
        """The checks of members that have bending loads or a shear force. None if none are offered."""
        return None


def about(symbol: str, axis: str) -> str:
    """A symbol with the name of its axis, if it has one."""
    return f"{symbol}_{axis}" if axis else symbol

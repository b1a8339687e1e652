"""A column: a member, how each plane holds it, its loads, and how it is to be checked."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from tablegen.mechanics.codes import Code
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.materials import Material

GRAVITY = 9.80665
# Stiffnesses.
FREE, HELD = 0.0, math.inf


class Support(NamedTuple):
    """How stiffly the base and the tip are held against turning, and the tip against sway. The base never sways."""

    name: str
    base: float
    tip: float
    sway: float


SUPPORTS = {
    support.name: support
    for support in (
        Support("pinned", FREE, FREE, HELD),
        Support("cantilever", HELD, FREE, FREE),
        Support("fixed-pinned", HELD, FREE, HELD),
        Support("fixed", HELD, HELD, HELD),
        Support("fixed-sway", HELD, HELD, FREE),
        Support("pinned-sway", FREE, HELD, FREE),
    )
}


class Placed(NamedTuple):
    """A force, or the stiffness of a brace, at x mm from the base."""

    x: float
    value: float


class Restraints(NamedTuple):
    """Those of one plane: the named support, its three stiffnesses as any springs leave them, and the braces.

    With a `length_factor` K the bar acts as a pinned one of the length K l.
    """

    support: Support
    base: float
    tip: float
    sway: float
    braces: tuple[Placed, ...] = ()
    length_factor: float | None = None

    @classmethod
    def of(cls, support: Support) -> "Restraints":
        return cls(support, support.base, support.tip, support.sway)

    @property
    def is_ideal(self) -> bool:
        """Whether there is nothing but the named support."""
        return not self.braces and (self.base, self.tip, self.sway) == self.support[1:]

    @property
    def is_mechanism(self) -> bool:
        """Whether the bar can turn about its base with nothing to resist."""
        return not (self.base or self.tip or self.sway or any(brace.value for brace in self.braces))

    @property
    def may_buckle_locally(self) -> bool:
        """Whether the first mode may leave a part of the bar straight."""
        return bool(self.braces) or FREE < self.sway < HELD


class AxialLoads(NamedTuple):
    """All compressive: at the tip, at points, along the bar in N/mm, and the load factor on its own weight."""

    tip: float = 0.0
    forces: tuple[Placed, ...] = ()
    line: float = 0.0
    self_weight: float = 0.0

    @property
    def at_tip_only(self) -> bool:
        return not (self.forces or self.line or self.self_weight)


UNIT_LOAD = AxialLoads(tip=1e3)


class Bending(NamedTuple):
    """The bending loads of one plane. A positive one of any kind bends the bar as a positive side load does."""

    base_moment: float = 0.0
    tip_moment: float = 0.0
    eccentricity: float = 0.0
    forces: tuple[Placed, ...] = ()
    line: float = 0.0


class Plane(NamedTuple):
    """`bow` is the largest initial deflection, in the shape of an elastic mode."""

    name: str
    restraints: Restraints
    code: Code | None = None
    bending: Bending = Bending()
    bow: float = 0.0

    @property
    def is_loaded(self) -> bool:
        return any(self.bending)

    @property
    def is_bent(self) -> bool:
        return any(self.bending) or self.bow > 0

    def end_moments(self, tip_load: float) -> tuple[float, float]:
        """The moments that work on the slopes at the base and at the tip."""
        support, offset = self.restraints.support, tip_load * self.bending.eccentricity
        base = self.bending.base_moment + (offset if support == SUPPORTS["pinned"] else 0.0)
        tip = self.bending.tip_moment + offset
        return base, -tip if support.sway == HELD else tip


@dataclass(frozen=True)
class Column:
    """One factor α scales all its loads together. If there are none, `loads` is a unit one and `loaded` false."""

    member: Member
    material: Material
    planes: tuple[Plane, ...]
    loads: AxialLoads = UNIT_LOAD
    loaded: bool = False
    mode_rule: bool = False
    safety_factor: float | None = None
    twist_restrained: bool = False

    @property
    def unit_weight(self) -> float:
        """In N/mm³."""
        return self.material.density * GRAVITY * 1e-9

    @property
    def mass(self) -> float:
        """In kg."""
        return self.material.density * self.member.volume * 1e-9

    @cached_property
    def base_force(self) -> float:
        """N(0), the sum of the axial loads."""
        loads = self.loads
        weight = loads.self_weight * self.unit_weight * self.member.volume if loads.self_weight else 0.0
        return loads.tip + sum(force.value for force in loads.forces) + loads.line * self.member.length + weight

    def span(self, plane: Plane) -> float:
        """The length that the bar acts with."""
        return self.member.length * (plane.restraints.length_factor or 1.0)

    def bars_mode_rule(self, plane: Plane) -> str | None:
        """What keeps the mode rule from this plane. With these the first mode can miss the part that fails."""
        if not self.member.has_shape:
            return "a profile of A and I, which has no section modulus"
        if self.member.has_step:
            return "a step"
        if self.loads.forces:
            return "a force along it"
        return "a brace or a sway spring" if plane.restraints.may_buckle_locally else None

    @property
    def may_twist(self) -> bool:
        """Whether lateral-torsional buckling, which is not checked, may govern."""
        bent = [plane.name for plane in self.planes if plane.is_loaded]
        return not self.twist_restrained and any(one.may_twist(name) for name in bent for one in self.member.sections)

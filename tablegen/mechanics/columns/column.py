"""A column: a member, how each plane holds it, its loads, and how it is to be checked."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.materials import Material

if TYPE_CHECKING:
    from tablegen.mechanics.codes import Code

GRAVITY = 9.80665
# The two ends of the range of a stiffness.
FREE = 0.0
HELD = math.inf


class Support(NamedTuple):
    """How stiffly the base and the tip are held against turning, and the tip against sway. The base never sways."""

    name: str
    base: float
    tip: float
    sway: float


PINNED = Support("pinned", base=FREE, tip=FREE, sway=HELD)
SUPPORTS = {
    support.name: support
    for support in (
        PINNED,
        Support("cantilever", base=HELD, tip=FREE, sway=FREE),
        Support("fixed-pinned", base=HELD, tip=FREE, sway=HELD),
        Support("fixed", base=HELD, tip=HELD, sway=HELD),
        Support("fixed-sway", base=HELD, tip=HELD, sway=FREE),
        Support("pinned-sway", base=FREE, tip=HELD, sway=FREE),
    )
}


class Placed(NamedTuple):
    """A force, or the stiffness of a brace, at x mm from the base."""

    x: float
    value: float


class Restraints(NamedTuple):
    """Those of one plane: the named support, its three stiffnesses as any springs leave them, and the braces.

    With a `length_factor` K the member acts as a pinned one of the length K l.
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
        support = self.support
        return not self.braces and self.base == support.base and self.tip == support.tip and self.sway == support.sway

    @property
    def is_mechanism(self) -> bool:
        """Whether the member can turn about its base with nothing to resist."""
        return not (self.base or self.tip or self.sway or any(brace.value for brace in self.braces))

    @property
    def has_clamp(self) -> bool:
        return HELD in (self.base, self.tip)

    @property
    def has_brace_or_sway_spring(self) -> bool:
        return bool(self.braces) or FREE < self.sway < HELD


class AxialLoads(NamedTuple):
    """All compressive: at the tip, at points, along the member in N/mm, and the load factor on its own weight."""

    tip: float = 0.0
    forces: tuple[Placed, ...] = ()
    line: float = 0.0
    self_weight: float = 0.0

    @property
    def at_tip_only(self) -> bool:
        return not (self.forces or self.line or self.self_weight)

    @property
    def main_force(self) -> Placed | None:
        """The largest force along the member, if there is any other axial load beside it."""
        has_others = self.tip or self.line or self.self_weight or len(self.forces) > 1
        return max(self.forces, key=lambda force: force.value) if self.forces and has_others else None


UNIT_LOAD = AxialLoads(tip=1e3)


class Bending(NamedTuple):
    """The bending loads of one plane. A positive one of any kind bends the member as a positive side load does."""

    base_moment: float = 0.0
    tip_moment: float = 0.0
    eccentricity: float = 0.0
    forces: tuple[Placed, ...] = ()
    line: float = 0.0


class EndMoments(NamedTuple):
    """The moments that work on the slopes at the two ends, in N mm."""

    base: float
    tip: float


class Plane(NamedTuple):
    """One of the two directions in which a column deflects.

    Attributes
    ----------
    bow: the largest initial deflection, in the shape of an elastic mode.
    is_checked: false for a plane whose flexural buckling is left out. Its bending loads still count.
    """

    name: str
    restraints: Restraints
    code: "Code | None" = None
    bending: Bending = Bending()
    bow: float = 0.0
    is_checked: bool = True

    @property
    def has_bending_loads(self) -> bool:
        return any(self.bending)

    @property
    def is_bent(self) -> bool:
        """Whether it has bending loads or a bow."""
        return any(self.bending) or self.bow > 0

    def end_moments(self, tip_load: float) -> EndMoments:
        support = self.restraints.support
        eccentric = tip_load * self.bending.eccentricity
        base = self.bending.base_moment + (eccentric if support == PINNED else 0.0)
        tip = self.bending.tip_moment + eccentric
        return EndMoments(base, -tip if support.sway == HELD else tip)


@dataclass(frozen=True)
class Column:
    """
    Attributes
    ----------
    loads: the axial loads. If none is given they are a unit load, and `is_loaded` is false.
    has_zero_load: whether a load was given and is zero, so that there is a verdict all the same.
    mode_rule: whether a code is to be applied by the mode rule, in the planes that allow it.
    unresolved_inputs: a sentence for each input that could change the verdict, and is not used or is in doubt.
    """

    member: Member
    material: Material
    planes: tuple[Plane, ...]
    loads: AxialLoads = UNIT_LOAD
    is_loaded: bool = False
    has_zero_load: bool = False
    mode_rule: bool = False
    safety_factor: float | None = None
    twist_restrained: bool = False
    unresolved_inputs: tuple[str, ...] = ()

    @property
    def unit_weight(self) -> float:
        """In N/mm³."""
        return self.material.density * GRAVITY * 1e-9

    @property
    def mass(self) -> float:
        """In kg."""
        return self.material.density * self.member.weighed_volume * 1e-9

    @cached_property
    def base_force(self) -> float:
        """N(0), the sum of the axial loads."""
        loads = self.loads
        weight = loads.self_weight * self.unit_weight * self.member.weighed_volume if loads.self_weight else 0.0
        return loads.tip + sum(force.value for force in loads.forces) + loads.line * self.member.length + weight

    @cached_property
    def has_code(self) -> bool:
        return any(plane.code for plane in self.planes)

    @property
    def code_chooses_curve(self) -> bool:
        return any(plane.code and plane.code.chooses_curve for plane in self.planes)

    @cached_property
    def has_bending_loads(self) -> bool:
        return any(plane.has_bending_loads for plane in self.planes)

    @property
    def has_verdict(self) -> bool:
        """A verdict takes a load, and a code or a safety factor."""
        return (self.is_loaded or self.has_zero_load) and (self.has_code or self.safety_factor is not None)

    def is_bent_across(self, plane: Plane) -> bool:
        """Whether the other plane has bending loads."""
        return any(other.has_bending_loads for other in self.planes if other.name != plane.name)

    def acting_length(self, plane: Plane) -> float:
        """The true length, times any length factor."""
        return self.member.length * (plane.restraints.length_factor or 1.0)

    def why_first_mode_may_be_local(self, plane: Plane) -> str | None:
        """What may let this plane's first mode miss the part that fails, or be a rigid tilt."""
        if self.member.has_step:
            return "a step"
        if self.loads.forces:
            return "a force along it"
        if plane.restraints.has_brace_or_sway_spring:
            return "a brace or a sway spring"
        return None

    def why_no_mode_rule(self, plane: Plane) -> str | None:
        if not self.member.has_shape:
            return "a profile of A and I, which has no section modulus"
        return self.why_first_mode_may_be_local(plane)

    def uses_mode_rule(self, plane: Plane) -> bool:
        return self.mode_rule and not self.why_no_mode_rule(plane)

    @property
    def may_twist(self) -> bool:
        """Whether its bending loads can bring lateral-torsional buckling, anywhere along it."""
        if self.twist_restrained:
            return False
        bent = [plane.name for plane in self.planes if plane.has_bending_loads]
        return any(section.may_twist(plane) for plane in bent for section in self.member.sections)

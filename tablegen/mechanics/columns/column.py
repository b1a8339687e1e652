"""A column: a member, how each plane holds it, its loads, and how it is to be checked."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from tablegen.mechanics.columns.loads import UNIT_LOAD, AxialLoads, Bending, EndMoments
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.columns.restraints import HELD, PINNED, SUPPORTS, Restraints, Twist
from tablegen.mechanics.limit_states import Check
from tablegen.mechanics.materials import Material
from tablegen.mechanics.sections import other_plane

if TYPE_CHECKING:
    from tablegen.mechanics.codes import Code

GRAVITY = 9.80665
_FREE_TO_TWIST = Twist()


class Rule(StrEnum):
    """How a code is applied along a member."""

    SECTION = "section"
    MODE = "mode"
    ANNEX_B = "annex-b"


class Plane(NamedTuple):
    """One of the two directions in which a column deflects.

    Attributes
    ----------
    bow: the largest initial deflection, in the shape of an elastic mode.
    shear_force: the least shear that every section is checked for.
    deflection_limit: the most that it may deflect under the loads as given.
    is_checked: false for a plane whose flexural buckling is left out. Its bending loads still count.
    """

    name: str
    restraints: Restraints
    code: "Code | None" = None
    bending: Bending = Bending()
    bow: float = 0.0
    is_checked: bool = True
    shear_force: float = 0.0
    deflection_limit: float | None = None

    @property
    def has_bending_loads(self) -> bool:
        return any(self.bending)

    @property
    def is_bent(self) -> bool:
        """Whether it has bending loads or a bow."""
        return any(self.bending) or self.bow > 0

    @property
    def has_shear(self) -> bool:
        return any(self.bending) or self.shear_force > 0

    @property
    def tip_moment_sign(self) -> float:
        """A positive tip moment bends the member as a positive side load does, on the support that is named."""
        return -1.0 if self.restraints.support.sway == HELD else 1.0

    def end_moments(self, tip_load: float) -> EndMoments:
        eccentric = tip_load * self.bending.eccentricity
        base = self.bending.base_moment + (eccentric if self.restraints.support == PINNED else 0.0)
        tip = self.bending.tip_moment + eccentric
        return EndMoments(base, self.tip_moment_sign * tip)


@dataclass(frozen=True)
class Column:
    """
    Attributes
    ----------
    loads: the axial loads. If none is given they are a unit load, by which the buckling loads are found.
    is_loaded: whether any load acts.
    is_beam: whether only bending loads act. The unit load then stresses nothing.
    spread_loads: the axial loads as given, where a length factor has gathered them at the tip.
    has_zero_load: whether a load was given and is zero, so that there is a verdict all the same.
    rule: the one that was asked for. `rule_of` gives the one that is used.
    unresolved_inputs: a sentence for each input that could change the verdict, and is not used or is in doubt.
    tension: an axial tension all along, in place of any axial loads. Buckling and the class know nothing of it.
    not_made: checks that apply, and for which the source of the loads does not say enough.
    """

    member: Member
    material: Material
    planes: tuple[Plane, ...]
    loads: AxialLoads = UNIT_LOAD
    is_loaded: bool = False
    is_beam: bool = False
    spread_loads: AxialLoads | None = None
    has_zero_load: bool = False
    rule: Rule | None = None
    safety_factor: float | None = None
    twist: Twist = _FREE_TO_TWIST
    unresolved_inputs: tuple[str, ...] = ()
    tension: float = 0.0
    not_made: tuple[Check, ...] = ()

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

    @property
    def tip_load(self) -> float:
        """That which an eccentricity belongs to."""
        return (self.spread_loads or self.loads).tip

    @cached_property
    def code(self) -> "Code | None":
        """That of the first plane which has one. In a bent member the other differs at most in its curve."""
        return next((plane.code for plane in self.planes if plane.code), None)

    @property
    def has_code(self) -> bool:
        return self.code is not None

    @property
    def code_chooses_curve(self) -> bool:
        return any(plane.code and plane.code.chooses_curve for plane in self.planes)

    @cached_property
    def has_bending_loads(self) -> bool:
        return any(plane.has_bending_loads for plane in self.planes)

    @cached_property
    def has_shear(self) -> bool:
        return any(plane.has_shear for plane in self.planes)

    @property
    def bends_by_length_factor(self) -> bool:
        """Whether a plane with bending loads has a length factor, which gives its moments but no true deflection."""
        return any(plane.has_bending_loads and plane.restraints.length_factor for plane in self.planes)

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
        if self.twist.flange_braces:
            return "a flange brace"
        return None

    def why_no_mode_rule(self, plane: Plane) -> str | None:
        if not self.member.has_shape:
            return "a profile of A and I, which has no section modulus"
        return self.why_first_mode_may_be_local(plane)

    def uses_mode_rule(self, plane: Plane) -> bool:
        return self.rule is Rule.MODE and not self.is_beam and not self.why_no_mode_rule(plane)

    @property
    def uses_annex_b(self) -> bool:
        """It is the default for a uniform member with bending loads, in a code that has it."""
        is_offered = self.code is not None and self.code.has_annex_b and self.member.is_prismatic
        return is_offered and self.has_bending_loads and self.member.has_shape and self.rule in (None, Rule.ANNEX_B)

    def rule_of(self, plane: Plane) -> Rule:
        if self.uses_annex_b:
            return Rule.ANNEX_B
        return Rule.MODE if self.uses_mode_rule(plane) else Rule.SECTION

    def plane_called(self, name: str) -> Plane | None:
        return next((plane for plane in self.planes if plane.name == name), None)

    def is_checked(self, name: str) -> bool:
        """Whether flexural buckling is checked in the plane of this name."""
        return any(plane.is_checked and plane.name == name for plane in self.planes)

    @cached_property
    def twisting_planes(self) -> list[str]:
        """Those whose bending loads would bring lateral-torsional buckling, anywhere along the member."""
        bent = [plane.name for plane in self.planes if plane.has_bending_loads]
        return [name for name in bent if any(section.may_twist(name) for section in self.member.sections)]

    @cached_property
    def major_plane(self) -> str:
        """A rectangle or box whose sides change places has a major axis in both planes, and the bent one counts."""
        if len(self.twisting_planes) == 1 and not self.member.has_flanges:
            return self.twisting_planes[0]
        return self.member.major_plane

    @property
    def minor_plane(self) -> str:
        return other_plane(self.major_plane)

    def restraints_of(self, name: str) -> Restraints:
        """A plane that is not described is taken as pinned, or as a cantilever where the other one sways."""
        if plane := self.plane_called(name):
            return plane.restraints
        if self.twist.left_out:
            return self.twist.left_out
        other = self.planes[0].restraints
        if other.sways and not other.length_factor:
            return Restraints.of(SUPPORTS["cantilever"])
        return Restraints.of(PINNED)._replace(length_factor=other.length_factor)

    @property
    def unbraced_length(self) -> float | None:
        """L_b: as given, or else K l where the minor plane has a length factor over 1."""
        factor = self.restraints_of(self.minor_plane).length_factor or 1.0
        return self.twist.unbraced_length or (factor * self.member.length if factor > 1 else None)

    @property
    def may_twist(self) -> bool:
        """Whether lateral-torsional buckling is to be checked."""
        return bool(self.twisting_planes) and not self.twist.is_restrained

    @cached_property
    def may_twist_under_axial_load(self) -> bool:
        """Whether twist can decide the buckling load of the minor plane. On any other member it costs under 1%."""
        twist = self.twist
        if not (twist.flange_braces or twist.unbraced_length or self.member.has_wide_flanges):
            return False
        minor = self.plane_called(self.minor_plane)
        if twist.is_restrained or self.is_beam or minor is None or not minor.is_checked:
            return False
        if twist.unbraced_length and not self.member.has_wide_flanges:
            return twist.unbraced_length > self.acting_length(minor)
        return True

    @property
    def buckles_about_flange_braces(self) -> bool:
        """Whether the minor plane's buckling load is that of twisting, since its braces hold one flange only."""
        return bool(self.twist.flange_braces) and self.may_twist_under_axial_load and not self.why_twist_is_unsolved

    @cached_property
    def why_twist_is_unsolved(self) -> str | None:
        """For a member that may twist in either way."""
        member = self.member
        if len({section.kind for section in member.sections}) > 1:
            return "the member has sections of different kinds"
        if any(name != self.major_plane for name in self.twisting_planes):
            return f"the member is bent in the {self.minor_plane} plane, and is the stiffer in that plane somewhere"
        is_described = self.plane_called(self.minor_plane) or self.twist.left_out or self.twist.unbraced_length
        if not is_described and any(section.twists_readily(self.major_plane) for section in member.sections):
            return f"the supports of the {self.minor_plane} plane are not given"
        return None

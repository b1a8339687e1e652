"""The nodes of a column for the equation of twist, with what holds and loads it at each.

The base is held against twist. Every other restraint of the minor plane acts on both flanges, half on each. So a
stiffness k against sway brings k h_f²/4 against twist, and one against turning brings as much against warping.
With a length factor in that plane, the ends are forks at the true length.
"""

import math
from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.columns.restraints import FREE, HELD, LoadHeight, Placed
from tablegen.mechanics.sections import Section
from tablegen.mechanics.twist.elements import Node

# Places that are closer than this share of the length are one node. A shorter element would be lost in rounding.
_NEAR = 2e-4
# One element's polynomial follows a dimension that changes by this factor.
_STEEPEST = 3.0


class Case(NamedTuple):
    """One eigenproblem of a column.

    Attributes
    ----------
    member: the column's index in its group.
    has_axial, has_bending: the loads that α multiplies.
    has_clamps: whether the clamps and rotational springs of the minor plane count.
    is_tip_moment_eccentric: whether a tip moment is taken as that of an eccentric axial force.
    """

    member: int
    has_axial: bool
    has_bending: bool
    has_clamps: bool = True
    is_tip_moment_eccentric: bool = False


def places_of(column: Column, slender_web: float) -> list[float]:
    """The x of the nodes: wherever a coefficient has a kink or a jump. J jumps where h/t_w passes `slender_web`."""
    member = column.member
    major = column.plane_called(column.major_plane)
    placed = [*column.loads.forces, *column.restraints_of(column.minor_plane).braces]
    if major:
        placed += [*major.restraints.braces, *major.bending.forces, *major.bending.couples]
    wanted = [one.x for one in placed] + [brace.x for brace in column.twist.flange_braces]
    if not member.is_prismatic:
        wanted += [t * member.length for t in _of_shape(member, slender_web)]

    near = _NEAR * member.length
    places = [0.0]
    for x in sorted(wanted):
        if places[-1] + near < x < member.length - near:
            places.append(x)
    return [*places, member.length] if len(places) > 1 else [0.0, member.length / 2, member.length]


def _of_shape(member: Member, slender_web: float) -> Iterator[float]:
    for segment in member.segments:
        fractions = [0.0, *segment.graded(_STEEPEST)]
        if segment.first.warps and slender_web < math.inf:
            at_start, at_end = (_web_beyond(section, slender_web) for section in (segment.first, segment.last))
            fractions += [at_start / (at_start - at_end)] if at_start * at_end < 0 else []
        yield from (segment.start + u * (segment.end - segment.start) for u in fractions)


def _web_beyond(section: Section, limit: float) -> float:
    web, _ = section.flats()
    return float(web.width - limit * web.thickness)


def nodes_of(column: Column, places: list[float], case: Case) -> list[Node]:
    nodes = [Node(x) for x in places]
    middles = [(lower + upper) / 2 for lower, upper in pairwise(places)]
    for part in (*_restraints(column, case), *(_loads(column, case) if case.has_bending else ())):
        index = bisect_left(middles, part.x)
        nodes[index] = _joined(nodes[index], part)
    return nodes


def _joined(node: Node, part: Node) -> Node:
    """Braces on both flanges at one node hold the whole section. So does one on a section that is held otherwise."""
    holds_both = node.brace_height * part.brace_height < 0
    sway = HELD if holds_both else node.sway + part.sway
    return Node(
        x=node.x,
        sway=sway,
        turning=node.turning + part.turning,
        twist=HELD if holds_both else node.twist + part.twist,
        warping=node.warping + part.warping,
        brace_height=0.0 if sway == HELD else node.brace_height or part.brace_height,
        force_times_height=node.force_times_height + part.force_times_height,
        moment_jump=node.moment_jump + part.moment_jump,
    )


def _restraints(column: Column, case: Case) -> Iterator[Node]:
    member = column.member
    plane = column.major_plane
    restraints = column.restraints_of(column.minor_plane)

    def on_flanges(stiffness: float, x: float) -> float:
        if stiffness in (FREE, HELD):
            return stiffness
        return stiffness * min(float(section.flange_distance(plane)) for section in member.sections_at(x)) ** 2 / 4

    for x, stiffness in (Placed(0.0, HELD), *restraints.braces, Placed(member.length, restraints.sway)):
        yield Node(x, sway=stiffness, twist=on_flanges(stiffness, x))
    for x, stiffness in (Placed(0.0, restraints.base), Placed(member.length, restraints.tip)):
        if stiffness and case.has_clamps:
            yield Node(x, turning=stiffness, warping=on_flanges(stiffness, x) if member.has_flanges else FREE)
    for brace in column.twist.flange_braces:
        height = _depth_at(column, brace.x) / 2 + column.twist.brace_offset
        yield Node(brace.x, brace_height=height if brace.is_on_top else -height)


def _loads(column: Column, case: Case) -> Iterator[Node]:
    major = column.plane_called(column.major_plane)
    assert major
    bending = major.bending
    if (height := column.twist.load_height) and height != LoadHeight():
        for x, force in bending.forces:
            yield Node(x, force_times_height=float(height.times_load(force, _depth_at(column, x))))
    at_tip = column.tip_load * bending.eccentricity + (bending.tip_moment if case.is_tip_moment_eccentric else 0.0)
    for x, moment in (*bending.couples, Placed(column.member.length, at_tip)):
        if moment:
            # A moment that works on a positive slope compresses the bottom.
            yield Node(x, moment_jump=-major.tip_moment_sign * moment)


def _depth_at(column: Column, x: float) -> float:
    """At a step, that of the deeper section."""
    return max(float(section.extent(column.major_plane)) for section in column.member.sections_at(x))

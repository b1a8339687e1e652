"""A member of a schedule under the loads of a case, as a question for `bar`."""

import math
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from lookup.inputs.columns import Question
from lookup.inputs.columns.planes import BENDING_LOADS, FROM_FORCES
from lookup.inputs.forces.loads import CaseLoads, PlaneLoads, case_loads
from lookup.inputs.forces.rows import Station
from tablegen.errors import InputError
from tablegen.mechanics.columns.column import Column, Plane
from tablegen.mechanics.columns.loads import AxialLoads, Bending
from tablegen.mechanics.columns.restraints import FREE, HELD, Placed
from tablegen.mechanics.limit_states import Check, Name, not_made
from tablegen.mechanics.sections import other_plane
from tablegen.mechanics.sections.torsion import torsion_modulus

LOADS = ("load", "force", "axial_line_load", "self_weight", *BENDING_LOADS)
# Torsion is not checked, and is passed over up to this share of f_y/√3.
SLIGHT_TORSION = 0.05
# A moment that the member's model may miss is passed over up to this share of W_el f_y.
SLIGHT_MOMENT = 0.002
_ENVELOPE = (
    "the forces of this case are an envelope, or do not make one diagram, so the largest axial force is taken with the "
    "largest moment of each plane as a uniform moment"
)


class Loading(NamedTuple):
    """One reading of a case. `axial` is negative in tension, and `planes` has the loads by the plane's name."""

    axial: float
    planes: Mapping[str, PlaneLoads]
    case: CaseLoads
    lacks_stations: bool


class LoadedMember:
    """`read` gives the schedule's member with further options. `needs_two_stations` is true for a program's table."""

    def __init__(self, read: Callable[[Mapping[str, object]], Question], needs_two_stations: bool) -> None:
        self._read = read
        self._needs_two_stations = needs_two_stations
        self._bare = read({"load": 0.0}).column
        self._alike: dict[Hashable, Column] = {}
        member = self._bare.member
        fy = float(self._bare.material.fy)
        self._length = member.length / 1e3
        self._slight_torque = SLIGHT_TORSION * fy / math.sqrt(3) * min(map(torsion_modulus, member.sections)) / 1e6
        self._slight_moment = {
            plane: SLIGHT_MOMENT * fy * min(float(one.elastic_modulus(plane)) for one in member.sections) / 1e6
            for plane in ("depth", "width")
        }

    def loadings(self, stations: Sequence[Station]) -> list[Loading]:
        """Every reading that may be the worst: of each axial force, and of the signs and axes that are in doubt."""
        case = case_loads(stations, self._length)
        forces = [case.compression] if case.compression or not case.tension else []
        if case.tension > (0.0 if case.is_envelope else case.compression):
            forces.append(-case.tension)
        major = self._bare.member.major_plane
        twist = self._bare.twist
        planes = [{major: case.major, other_plane(major): case.minor}]
        if major != "depth":
            planes.append({"depth": case.major, major: case.minor})
        if twist.flange_braces or twist.load_height:
            planes += [{name: loads.turned() for name, loads in one.items()} for one in planes]
        lacks_stations = self._needs_two_stations and len({station.x for station in stations}) == 1
        lacks_stations &= len(stations) == 1 or not math.isnan(stations[0].x)
        return [Loading(force, one, case, lacks_stations) for force in forces for one in planes]

    def question(self, loading: Loading) -> Question:
        """As `bar` reads the same loads."""
        question = self._read(self._as_options(loading))
        for plane in question.column.planes:
            restraints = plane.restraints
            if (restraints.base, restraints.tip, restraints.sway) != (FREE, FREE, HELD):
                raise _not_pinned()
        column = self._completed(question.column, loading)
        return question._replace(column=column, warnings=(*question.warnings, *self._warnings(loading)))

    def column(self, loading: Loading) -> Column:
        """That of `question`. Of the cases that load the same planes only the first is read, which is quicker."""
        likeness = loading.axial > 0, *((name, one.is_bent, one.shear > 0) for name, one in loading.planes.items())
        if likeness not in self._alike:
            self._alike[likeness] = self.question(loading).column
        first = self._alike[likeness]
        loads = AxialLoads(tip=1e3 * loading.axial) if loading.axial > 0 else first.loads
        planes = tuple([self._loaded(plane, loading.planes[plane.name]) for plane in first.planes])
        return self._completed(first, loading, loads=loads, planes=planes)

    def _loaded(self, plane: Plane, loads: PlaneLoads) -> Plane:
        forces = tuple([Placed(1e3 * t * self._length, 1e3 * force) for t, force in loads.forces])
        bending = Bending(1e6 * loads.base_moment, 1e6 * loads.tip_moment, forces=forces, line=loads.line)
        return plane._replace(bending=bending, shear_force=1e3 * loads.shear)

    def _as_options(self, loading: Loading) -> dict[str, object]:
        options: dict[str, list[object]] = {}
        for name, loads in loading.planes.items():
            values = {"base_moment": loads.base_moment, "tip_moment": loads.tip_moment}
            values |= {"side_load": loads.line, "shear_force": loads.shear}
            for option, value in values.items():
                if value:
                    options.setdefault(option, []).append((name, value))
            for t, force in loads.forces:
                options.setdefault("side_force", []).append((name, (1e3 * t * self._length, force)))
        restraints = [self._bare.restraints_of(name) for name in loading.planes]
        if any(HELD in (one.base, one.tip) for one in restraints):
            raise _not_pinned()
        return {**options, "load": max(loading.axial, 0.0), FROM_FORCES: True}

    def _completed(
        self, column: Column, loading: Loading, loads: AxialLoads | None = None, planes: tuple[Plane, ...] = ()
    ) -> Column:
        """With what no option of `bar` can say."""
        return replace(
            column,
            loads=loads or column.loads,
            planes=planes or column.planes,
            tension=1e3 * max(-loading.axial, 0.0),
            not_made=tuple(self._not_made(column, loading)),
        )

    def _not_made(self, column: Column, loading: Loading) -> Iterator[Check]:
        torque = loading.case.torque
        if torque and not torque <= self._slight_torque:
            reason = f"the torque of {torque:.3g} kNm takes over {SLIGHT_TORSION:.0%} of the section's shear strength"
            yield not_made(Name.TORSION, None, reason)
        if loading.lacks_stations:
            yield not_made(Name.BENDING, None, "the table has only one station for this case; export more stations")
        for name, loads in loading.planes.items():
            slight = self._slight_moment[name]
            # A load at the middle gives the moment F L/4.
            if loads.unseen_load and not loads.unseen_load * self._length / 4 <= slight:
                reason = "the shears at the two ends differ, so a load between them is not shown; export more stations"
                yield not_made(Name.BENDING, None, reason)
            if loads.departure > slight and column.restraints_of(name).braces:
                reason = (
                    f"the braces of the {name} plane would change the table's moments; give a length factor for them"
                )
                yield not_made(Name.BENDING, None, reason)

    def _warnings(self, loading: Loading) -> Iterator[str]:
        member = self._bare.member
        case = loading.case
        if case.is_envelope and (case.major.is_bent or case.minor.is_bent):
            yield _ENVELOPE
        elif not member.is_prismatic:
            yield "the first station of the table of forces is taken to be the base"
        if case.reach and not 0.7 * self._length <= case.reach <= 1.02 * self._length:
            yield f"its stations cover {case.reach:.4g} m, and it is {self._length:.4g} m long; check both"
        if member.major_plane != "depth":
            yield "the section is stiffer across its width, so each moment is tried about both axes"
        if self._bare.twist.flange_braces or self._bare.twist.load_height:
            yield "the table does not say which flange is the top one, so both are tried, and the worse is taken"


def _not_pinned() -> InputError:
    return InputError(
        "the table's end moments stand for the supports, so the member must be pinned; give pinned, or length factors"
    )

"""A column's axial loads, and the bending loads and the bow of one plane. Inside, forces are in N."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from lookup.inputs.columns.lists import SAME_PLACE, items_of, placed
from lookup.inputs.columns.notes import Notes
from lookup.inputs.columns.planes import PlaneOptions
from lookup.inputs.options.member import OPTIONS
from lookup.inputs.quantities import Input, quoted
from tablegen.errors import InputError
from tablegen.mechanics.columns.loads import AxialLoads, Bending
from tablegen.mechanics.columns.restraints import HELD, Placed, Restraints

_N_PER_KN = 1e3
_NMM_PER_KNM = 1e6
_OF_LENGTH = re.compile(r"\s*[lLhH]\s*/(.*)")
_DIVISOR = Input("the divisor of the bow", 10.0, 1e9)
_LIMIT_DIVISOR = Input("the divisor of the deflection-limit", 1.0, 1e9)
_ARM = Input("the eccentricity of a force", -1e6, 1e6, "length")
_STRAIGHT = Bending()


class Axial(NamedTuple):
    """The axial loads, and the moments of those forces along the member that are eccentric in the depth plane."""

    loads: AxialLoads
    couples: tuple[Placed, ...]


def read_axial(given: Mapping[str, object], length: float, notes: Notes) -> Axial:
    forces = list(_forces(given["force"], length, notes)) if "force" in given else []
    loads = AxialLoads(
        tip=_N_PER_KN * _total("load", given),
        forces=tuple([force for force, _ in forces]),
        line=_total("axial_line_load", given),
        self_weight=OPTIONS["self_weight"].number(given["self_weight"]) if "self_weight" in given else 0.0,
    )
    return Axial(loads, tuple([Placed(force.x, force.value * arm) for force, arm in forces if arm]))


def _total(name: str, given: Mapping[str, object]) -> float:
    option = OPTIONS[name]
    return sum(map(option.number, items_of(option, given[name])), 0.0) if name in given else 0.0


def _forces(given: object, length: float, notes: Notes) -> Iterator[tuple[Placed, float]]:
    """Each force with its eccentricity."""
    option = OPTIONS["force"]
    for item in items_of(option, given):
        x, value = placed(option, item, length, "9m=800kN, or call it load if it is at the tip", needs_value=True)
        arm = 0.0
        if isinstance(value, str) and "@" in value:
            value, _, text = value.partition("@")
            arm = _ARM.one(text)
        force = Placed(x, _N_PER_KN * option.number(value))
        if x == 0 and arm and force.value:
            raise InputError(f"force = {quoted(item)} stands on the base; give its moment as base-moment")
        if x == 0:
            notes.warn(f"force = {quoted(item)} is not used: it stands on the base")
        elif force.value:
            yield force, arm


def read_bending(options: PlaneOptions, plane: str, length: float, restraints: Restraints, axial: Axial) -> Bending:
    couples = axial.couples if plane == "depth" else ()
    if not (couples or options.bends(plane)):
        return _STRAIGHT
    eccentricity = options.one("eccentricity", plane)
    bending = Bending(
        base_moment=_NMM_PER_KNM * options.total("base_moment", plane),
        tip_moment=_NMM_PER_KNM * options.total("tip_moment", plane),
        eccentricity=0.0 if eccentricity is None else OPTIONS["eccentricity"].number(eccentricity),
        forces=_side_forces(options, plane, length, restraints),
        line=options.total("side_load", plane),
        couples=couples,
    )
    at_ends = (
        ("base-moment", bending.base_moment, restraints.base),
        ("tip-moment", bending.tip_moment, restraints.tip),
        ("eccentricity", bending.eccentricity, restraints.tip),
        ("an eccentric force", any(couple.x == length for couple in couples), restraints.tip),
    )
    for label, value, stiffness in at_ends:
        if value and stiffness == HELD:
            raise InputError(
                f"{label} acts on an end that cannot turn in the {plane} plane, so the support takes it all; "
                "leave it out, or give that end a spring"
            )
    sways = (restraints.length_factor or 1.0) > 1 and not options.are_from_forces
    if sways and (bending.has_side_loads or bending.eccentricity or couples):
        raise InputError(
            f"the {plane} plane sways, with a length factor over 1, so the moments of a side load or an eccentricity "
            "are not known; give the support, such as cantilever, and a base-spring if it has one"
        )
    return bending


def read_shear_force(options: PlaneOptions, plane: str) -> float:
    return abs(_N_PER_KN * options.total("shear_force", plane))


def _side_forces(options: PlaneOptions, plane: str, length: float, restraints: Restraints) -> tuple[Placed, ...]:
    option = OPTIONS["side_force"]
    supports = (Placed(0.0, HELD), *restraints.braces, Placed(length, restraints.sway))
    rigid = [support.x for support in supports if support.value == HELD]
    forces = []
    for item in options.each(option.name, plane):
        x, value = placed(option, item, length, "8m=5kN", needs_value=True)
        force = Placed(x, _N_PER_KN * option.number(value))
        if force.value and any(abs(x - place) < SAME_PLACE * length for place in rigid):
            options.notes.warn(f"side-force = {quoted(item)} is not used: it goes straight into a support")
        elif force.value:
            forces.append(force)
    return tuple(forces)


def read_bow(options: PlaneOptions, plane: str, length: float) -> float:
    if (given := options.one("bow", plane)) is None:
        return 0.0
    if isinstance(given, str) and (share := _OF_LENGTH.fullmatch(given)):
        return length / _DIVISOR.one(share[1])
    if (bow := OPTIONS["bow"].number(given)) > length / 10:
        raise InputError(f"bow = {quoted(given)} is over a tenth of the length, which is no straight bar; give less")
    return bow


def read_deflection_limit(options: PlaneOptions, plane: str, length: float) -> float | None:
    if (given := options.one("deflection_limit", plane)) is None:
        return None
    if isinstance(given, str) and (share := _OF_LENGTH.fullmatch(given)):
        return length / _LIMIT_DIVISOR.one(share[1])
    return OPTIONS["deflection_limit"].number(given)

"""A column's axial loads, and the bending loads and the bow of one plane. Inside, forces are in N."""

import re
from collections.abc import Mapping

from lookup.inputs.columns.planes import MAX_ITEMS, PlaneOptions, flag, items_of, placed
from lookup.inputs.quantities import Input, quoted
from lookup.inputs.ranges import LOAD
from tablegen.errors import InputError
from tablegen.mechanics.columns.column import HELD, AxialLoads, Bending, Placed, Restraints

FORCE = Input("force", 0.0, 1e9, "force", LOAD.remedy)
LINE_LOAD = Input("axial-line-load", 0.0, 1e9, "line load", LOAD.remedy)
SELF_WEIGHT = Input("self-weight", 0.0, 100.0, remedy="it is the load factor on the bar's own weight, such as 1.35")
SIDE_FORCE = Input("side-force", -1e9, 1e9, "force")
BOW = Input("bow", 0.0, 1e6, "length", "its worse direction is taken")
# Each with the size of its unit inside.
BENDING = {
    "base_moment": (Input("base-moment", -1e12, 1e12, "moment"), 1e6),
    "tip_moment": (Input("tip-moment", -1e12, 1e12, "moment"), 1e6),
    "eccentricity": (Input("eccentricity", -1e6, 1e6, "length"), 1.0),
    "side_load": (Input("side-load", -1e9, 1e9, "line load"), 1.0),
}
_OF_LENGTH = re.compile(r"\s*[lLhH]\s*/(.*)")
_NONE = Bending()


def read_axial(given: Mapping[str, object], length: float, warnings: list[str]) -> AxialLoads:
    forces = []
    for item in items_of("force", given["force"], MAX_ITEMS) if "force" in given else ():
        if not isinstance(item, list | tuple) and "=" not in str(item):
            raise InputError(
                f"force = {quoted(item)} has no position; give one as in 9m=800kN, or call it load if it is at the tip"
            )
        x, value = placed("force", item, length, "9m=800kN")
        force = Placed(x, 1e3 * FORCE.one(value))
        if x == 0:
            warnings.append(f"force = {quoted(item)} is not used: it stands on the base")
        elif force.value:
            forces.append(force)
    return AxialLoads(
        tip=1e3 * LOAD.one(given["load"]) if "load" in given else 0.0,
        forces=tuple(forces),
        line=LINE_LOAD.one(given["axial_line_load"]) if "axial_line_load" in given else 0.0,
        self_weight=SELF_WEIGHT.one(given["self_weight"]) if "self_weight" in given else 0.0,
    )


def read_bending(options: PlaneOptions, plane: str, length: float, held: Restraints, axial: AxialLoads) -> Bending:
    if not options.bends(plane):
        return _NONE
    values = {}
    for name, (checked, size) in BENDING.items():
        values[name] = 0.0 if (value := options.one(name, plane)) is None else size * checked.one(value)
    for name, stiffness in (("base_moment", held.base), ("tip_moment", held.tip), ("eccentricity", held.tip)):
        if values[name] and stiffness == HELD:
            raise InputError(
                f"{flag(name)} acts on an end that cannot turn in the {plane} plane, so the support takes it all; "
                "leave it out, or give that end a spring"
            )
    if values["eccentricity"] and any(axial) and not axial.tip:
        raise InputError("an eccentricity is that of the load at the tip, and there is none; give load too")
    forces = _side_forces(options, plane, length, held)
    if not any(axial) and (forces or any(value for name, value in values.items() if name != "eccentricity")):
        raise InputError("side loads and moments need an axial load beside them, as one factor scales all; give load")
    return Bending(values["base_moment"], values["tip_moment"], values["eccentricity"], forces, values["side_load"])


def _side_forces(options: PlaneOptions, plane: str, length: float, held: Restraints) -> tuple[Placed, ...]:
    rigid = [0.0, *(x for x, stiffness in (*held.braces, (length, held.sway)) if stiffness == HELD)]
    forces = []
    for item in options.each("side_force", plane):
        if not isinstance(item, list | tuple) and "=" not in str(item):
            raise InputError(f"side-force = {quoted(item)} has no position; give one as in 8m=5kN")
        x, value = placed("side_force", item, length, "8m=5kN")
        force = Placed(x, 1e3 * SIDE_FORCE.one(value))
        if force.value and any(abs(x - place) < 1e-7 * length for place in rigid):
            options.warn(f"side-force = {quoted(item)} is not used: it goes straight into a support")
        elif force.value:
            forces.append(force)
    return tuple(forces)


def read_bow(options: PlaneOptions, plane: str, length: float) -> float:
    if (given := options.one("bow", plane)) is None:
        return 0.0
    if isinstance(given, str) and (share := _OF_LENGTH.fullmatch(given)):
        return length / Input("the divisor of the bow", 10.0, 1e9).one(share[1])
    if (bow := BOW.one(given)) > length / 10:
        raise InputError(f"bow = {quoted(given)} is over a tenth of the length, which is no straight bar; give less")
    return bow

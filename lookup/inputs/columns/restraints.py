"""How one plane of a bar is held: its support, springs and braces, or a length factor."""

from lookup.inputs.columns.planes import PlaneOptions, flag, placed, snapped
from lookup.inputs.quantities import Input
from lookup.inputs.supports import read_support
from tablegen.errors import InputError
from tablegen.mechanics.columns.column import HELD, SUPPORTS, Placed, Restraints

_NEGATIVE = "a stiffness is never negative"
LENGTH_FACTOR = Input("length-factor", 0.01, 100.0, remedy="it is K, the effective length over the true one")
BRACE = Input("the stiffness of a brace", 0.0, 1e30, "line load", _NEGATIVE)
SPRINGS = {
    "base_spring": Input("base-spring", 0.0, 1e30, "rotational stiffness", _NEGATIVE),
    "tip_spring": Input("tip-spring", 0.0, 1e30, "rotational stiffness", _NEGATIVE),
    "sway_spring": Input("sway-spring", 0.0, 1e30, "line load", _NEGATIVE),
}
# From kNm/rad to N mm/rad. A kN/m is a N/mm.
_INNER = {"base_spring": 1e6, "tip_spring": 1e6, "sway_spring": 1.0}
_IDEAL = {name: Restraints.of(support) for name, support in SUPPORTS.items()}


def read_restraints(options: PlaneOptions, plane: str, length: float) -> Restraints:
    named, factor = options.one("support", plane), options.one("length_factor", plane)
    springs = {name: value for name in SPRINGS if (value := options.one(name, plane)) is not None}
    braces = options.each("brace", plane)
    if factor is not None:
        if springs or braces:
            other = flag(next(iter(springs), "brace"))
            raise InputError(
                f"a length factor stands for all that holds the {plane} plane, and {other} is given too; "
                "give a support in its place"
            )
        if named is not None and (support := read_support(named, SUPPORTS)) != "pinned":
            options.warn(f"the support {support} is not used in the {plane} plane, since a length factor is given")
        return _IDEAL["pinned"]._replace(length_factor=LENGTH_FACTOR.one(factor))
    if named is None:
        raise InputError(
            f"support is missing for the {plane} plane; choose from {', '.join(SUPPORTS)}, or give a length-factor"
        )
    held = _IDEAL[read_support(named, SUPPORTS)]
    if not (springs or braces):
        return held
    stiffness = {name: SPRINGS[name].one(value) * _INNER[name] for name, value in springs.items()}
    base, tip, sway = (stiffness.get(name, own) for name, own in zip(SPRINGS, held.support[1:], strict=True))
    places = _braces(braces, length)
    if 0.0 in places or (length in places and sway == HELD):
        options.warn(f"a brace at an end that cannot sway is not used, in the {plane} plane")
    inside = tuple(Placed(x, value) for x, value in sorted(places.items()) if 0 < x < length and value)
    held = Restraints(held.support, base, tip, sway + places.get(length, 0.0), inside)
    if held.is_mechanism:
        raise InputError(
            f"the bar is a mechanism in the {plane} plane: nothing keeps it from turning about its base; "
            "give a stiffness to a spring, or add a brace"
        )
    return held


def _braces(items: list[object], length: float) -> dict[float, float]:
    """The stiffness at each place."""
    places: dict[float, float] = {}
    for item in items:
        x, stiffness = placed("brace", item, length, "3m, or 3m=200kN/m")
        x = snapped(x, places, length)
        places[x] = places.get(x, 0.0) + (HELD if stiffness is None else BRACE.one(stiffness))
    return places

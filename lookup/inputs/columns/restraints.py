"""How one plane of a member is held: its support, springs and braces, or a length factor."""

from lookup.inputs.columns.lists import placed, snapped, with_regular
from lookup.inputs.columns.planes import PlaneOptions
from lookup.inputs.options.member import OPTIONS
from lookup.inputs.supports import read_support
from tablegen.errors import InputError
from tablegen.mechanics.columns.restraints import HELD, PINNED, SUPPORTS, Placed, Restraints

# From each spring's unit to N and mm: a kNm/rad is 10⁶ N mm/rad, and a kN/m is a N/mm.
_SPRINGS = {"base_spring": 1e6, "tip_spring": 1e6, "sway_spring": 1.0}
_IDEAL = {name: Restraints.of(support) for name, support in SUPPORTS.items()}
# The length factor of each support whose tip sways.
_SWAYING = {"cantilever": 2.0, "pinned-sway": 2.0, "fixed-sway": 1.0}


def read_restraints(options: PlaneOptions, plane: str, length: float) -> Restraints:
    named = options.one("support", plane)
    springs = {name: value for name in _SPRINGS if (value := options.one(name, plane)) is not None}
    braces = options.each("brace", plane)
    if (factor := options.one("length_factor", plane)) is not None:
        if springs or braces:
            other = OPTIONS[next(iter(springs), "brace")].label
            raise InputError(
                f"a length factor stands for all that holds the {plane} plane, and {other} is given too; "
                "give a support in its place"
            )
        return _by_length_factor(options, plane, OPTIONS["length_factor"].number(factor), named)
    if named is None:
        raise InputError(
            f"support is missing for the {plane} plane; choose from {', '.join(SUPPORTS)}, or give a length-factor"
        )
    ideal = _IDEAL[read_support(named, SUPPORTS)]
    if not (springs or braces):
        return ideal

    stiffness = {name: OPTIONS[name].number(value) * _SPRINGS[name] for name, value in springs.items()}
    sway = stiffness.get("sway_spring", ideal.sway)
    places = _braces(braces, length)
    if 0.0 in places or (length in places and sway == HELD):
        options.notes.warn(f"a brace at an end that cannot sway is not used, in the {plane} plane")
    restraints = Restraints(
        support=ideal.support,
        base=stiffness.get("base_spring", ideal.base),
        tip=stiffness.get("tip_spring", ideal.tip),
        sway=sway + places.get(length, 0.0),
        braces=tuple(Placed(x, value) for x, value in sorted(places.items()) if 0 < x < length and value),
    )
    if restraints.is_mechanism:
        raise InputError(
            f"the bar is a mechanism in the {plane} plane: nothing keeps it from turning about its base; "
            "give a stiffness to a spring, or add a brace"
        )
    return restraints


def _by_length_factor(options: PlaneOptions, plane: str, factor: float, named: object) -> Restraints:
    if named is not None and (support := read_support(named, SUPPORTS)) != PINNED.name:
        unused = f"the support {support} is not used in the {plane} plane, since a length factor is given"
        if factor < _SWAYING.get(support, 0.0):
            options.notes.block(f"{unused}; but {factor:g} is less than the {_SWAYING[support]:g} of that support")
        else:
            options.notes.warn(unused)
    return _IDEAL[PINNED.name]._replace(length_factor=factor)


def _braces(items: list[object], length: float) -> dict[float, float]:
    """The stiffness at each place."""
    option = OPTIONS["brace"]
    places: dict[float, float] = {}
    for item in with_regular(option, items, length):
        x, stiffness = placed(option, item, length, "3m, minor:3m or 3m=200kN/m")
        x = snapped(x, places, length)
        places[x] = places.get(x, 0.0) + (HELD if stiffness is None else option.number(stiffness))
    return places

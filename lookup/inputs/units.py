"""A small table of units for each kind of quantity. The first of each kind is the one used inside."""

from tablegen.errors import InputError

KGF = 9.80665e-3
KIP = 4.4482216152605
INCH = 25.4

_LENGTHS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": INCH, "ft": 12 * INCH}
_FORCES = {
    "kN": 1.0,
    "N": 1e-3,
    "MN": 1e3,
    "kgf": KGF,
    "kG": KGF,
    "tf": 1e3 * KGF,
    "kip": KIP,
    "lbf": KIP / 1e3,
}

UNITS: dict[str, dict[str, float]] = {
    "length": _LENGTHS,
    "area": {f"{unit}2": size**2 for unit, size in _LENGTHS.items()},
    "inertia": {f"{unit}4": size**4 for unit, size in _LENGTHS.items()},
    "force": _FORCES | {"kips": KIP},
    "stress": {
        "MPa": 1.0,
        "GPa": 1e3,
        "kPa": 1e-3,
        "Pa": 1e-6,
        "ksi": 1e3 * KIP / INCH**2,
        "psi": KIP / INCH**2,
    }
    | {f"{f}/{unit}2": 1e3 * a / b**2 for f, a in _FORCES.items() for unit, b in _LENGTHS.items()},
    "line load": {"kN/m": 1.0}
    | {f"{f}/{unit}": 1e3 * a / b for f, a in _FORCES.items() for unit, b in _LENGTHS.items()},
    "time": {"s": 1.0, "ms": 1e-3, "us": 1e-6, "sec": 1.0},
    "speed": {"m/s": 1.0} | {f"{unit}/s": size / 1e3 for unit, size in _LENGTHS.items()},
    "density": {"kg/m3": 1.0, "g/cm3": 1e3, "t/m3": 1e3, "lb/ft3": 16.018463374, "lb/in3": 27679.904710},
}

# The unit in which each system shows each kind.
SYSTEMS = {
    "si": {kind: next(iter(units)) for kind, units in UNITS.items()},
    "kgf": {"length": "cm", "area": "cm2", "force": "kgf", "stress": "kgf/cm2", "line load": "kgf/cm"},
    "us": {
        "length": "in",
        "area": "in2",
        "force": "kip",
        "stress": "ksi",
        "line load": "kip/ft",
        "speed": "ft/s",
    },
}

_SPELLINGS = str.maketrans({"²": "2", "³": "3", "⁴": "4", "µ": "u", "μ": "u", "^": "", "*": "", " ": ""})
_CYRILLIC = {
    **{"мм": "mm", "см": "cm", "м": "m", "мм2": "mm2", "см2": "cm2", "мм4": "mm4", "см4": "cm4"},
    **{
        "кн": "kn",
        "кгс": "kgf",
        "тс": "tf",
        "мпа": "mpa",
        "гпа": "gpa",
        "с": "s",
        "мс": "ms",
        "кн/м": "kn/m",
    },
}
_ANY_CASE = {kind: {unit.lower(): size for unit, size in units.items()} for kind, units in UNITS.items()}


def size_of(unit: str, kind: str) -> float | None:
    """How many of the inner unit make this one, in any letter case; None if it is no unit of this kind.

    >>> size_of("N/mm²", "stress"), size_of("KN", "force"), size_of("kN", "length")
    (1.0, 1.0, None)
    """
    plain = unit.translate(_SPELLINGS)
    if plain.startswith(("mN", "mPa")):  # milli, which is not to be read as mega
        return None
    plain = plain.lower()
    return _ANY_CASE[kind].get(_CYRILLIC.get(plain, plain))


def some_units(kind: str) -> str:
    return ", ".join(dict.fromkeys([*list(UNITS[kind])[:3], *(shown(kind, system)[0] for system in SYSTEMS)]))


def shown(kind: str, system: str) -> tuple[str, float]:
    """The unit that a system shows for a kind, and its size."""
    if system not in SYSTEMS:
        raise InputError(f"unknown units {system!r}; choose from {', '.join(SYSTEMS)}")
    unit = SYSTEMS[system].get(kind) or SYSTEMS["si"][kind]
    return unit, UNITS[kind][unit]

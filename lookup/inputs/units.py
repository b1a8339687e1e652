"""A small table of units for each kind of quantity. The first of each kind is the one used inside."""

import math
import re
from functools import lru_cache

from lookup.inputs.numerals import split_quantity
from tablegen.errors import InputError

KGF = 9.80665e-3
KIP = 4.4482216152605
INCH = 25.4

_LENGTHS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": INCH, "ft": 12 * INCH}
# `t` is the tonne. A `ton` may be any of three, so it is no unit here.
_FORCES = {"kN": 1.0, "N": 1e-3, "MN": 1e3, "GN": 1e6, "daN": 1e-2, "kgf": KGF, "kG": KGF, "tf": 1e3 * KGF}
_FORCES |= {"t": 1e3 * KGF, "kip": KIP, "lbf": KIP / 1e3, "lb": KIP / 1e3}
_EACH = [(force, a, length, b) for force, a in _FORCES.items() for length, b in _LENGTHS.items()]
_MOMENTS = {"kNm": 1.0} | {f"{force}{length}": a * b / 1e3 for force, a, length, b in _EACH}
# Americans put the length first as often as last.
_MOMENTS |= {f"{length}{force}": a * b / 1e3 for force, a, length, b in _EACH if length in ("in", "ft")}
_MOMENTS["kip-ft"] = _MOMENTS["kipft"]
_KSI = 1e3 * KIP / INCH**2
_KLF = 1e3 * KIP / (12 * INCH)

UNITS: dict[str, dict[str, float]] = {
    "length": _LENGTHS,
    "area": {f"{unit}2": size**2 for unit, size in _LENGTHS.items()},
    "modulus": {f"{unit}3": size**3 for unit, size in _LENGTHS.items()},
    "inertia": {f"{unit}4": size**4 for unit, size in _LENGTHS.items()},
    "warping constant": {f"{unit}6": size**6 for unit, size in _LENGTHS.items()},
    "force": _FORCES,
    "stress": {"MPa": 1.0, "GPa": 1e3, "kPa": 1e-3, "Pa": 1e-6, "ksi": _KSI, "psi": _KSI / 1e3}
    | {"kpsi": _KSI, "Mpsi": 1e3 * _KSI, "ksf": _KSI / 144, "psf": _KSI / 144e3}
    | {f"{force}/{length}2": 1e3 * a / b**2 for force, a, length, b in _EACH},
    "line load": {"kN/m": 1.0}
    | {f"{force}/{length}": 1e3 * a / b for force, a, length, b in _EACH}
    | {"klf": _KLF, "plf": _KLF / 1e3},
    "moment": _MOMENTS,
    "rotational stiffness": {f"{unit}/rad": size for unit, size in _MOMENTS.items()}
    | {f"{unit}/deg": size * 180 / math.pi for unit, size in _MOMENTS.items()},
    "time": {"s": 1.0, "ms": 1e-3, "us": 1e-6},
    "speed": {"m/s": 1.0} | {f"{unit}/s": size / 1e3 for unit, size in _LENGTHS.items()},
    "density": {"kg/m3": 1.0, "g/cm3": 1e3, "t/m3": 1e3, "lb/ft3": 16.018463374, "lb/in3": 27679.904710}
    | {"pcf": 16.018463374},
    "mass": {"kg": 1.0, "lb": 0.45359237},
    "mass per length": {"kg/m": 1.0, "lb/ft": 0.45359237 / 0.3048},
}

# The unit in which each system shows each kind.
SYSTEMS = {
    "si": {kind: next(iter(units)) for kind, units in UNITS.items()} | {"warping constant": "cm6"},
    "kgf": {"length": "cm", "area": "cm2", "modulus": "cm3", "inertia": "cm4", "force": "kgf", "stress": "kgf/cm2"}
    | {"line load": "kgf/cm", "moment": "kgfm", "rotational stiffness": "kgfm/rad"},
    "us": {"length": "in", "area": "in2", "modulus": "in3", "inertia": "in4", "force": "kip", "stress": "ksi"}
    | {"line load": "kip/ft", "moment": "kip-ft", "rotational stiffness": "kip-ft/rad", "speed": "ft/s"}
    | {"mass": "lb", "mass per length": "lb/ft", "warping constant": "in6"},
}
# Metric tables of sections give these properties in centimetres, and the sizes in millimetres.
IN_SECTION_TABLES = {"area": "cm2", "modulus": "cm3", "inertia": "cm4"}

_SIGNS = str.maketrans({"²": "2", "³": "3", "⁴": "4", "µ": "u", "μ": "u"} | dict.fromkeys("^*· "))
# Other spellings of the words that a unit is made of.
_WORDS = {
    "ft": r"feet|foot|['′’](?!['′’])",
    "in": r"inch(?:es)?|[\"″”]|['′’]{2}",
    "m": r"met(?:er|re)s?",
    "kip": r"kips|^k(?=$|[-./]?(?:ft|in))|(?<=^ft|^in)[-.]?k(?=$|/)",
    "lb": r"lbs|pounds?",
    "t": r"tonnes?",
    "s": r"sec(?:ond)?s?",
    "": r"(?<=[a-z])[-.](?=[a-z]|$)",
}
_CYRILLIC = {"мм": "mm", "см": "cm", "м": "m", "мм2": "mm2", "см2": "cm2", "мм4": "mm4", "см4": "cm4", "кн": "kn"}
_CYRILLIC |= {"кгс": "kgf", "тс": "tf", "мпа": "mpa", "гпа": "gpa", "с": "s", "мс": "ms", "кн/м": "kn/m", "кнм": "knm"}
_ANY_CASE = {kind: {unit.lower(): size for unit, size in units.items()} for kind, units in UNITS.items()}


@lru_cache(maxsize=1024)
def size_of(unit: str, kind: str) -> float | None:
    """How many of the inner unit make this one, in any letter case; None if it is no unit of this kind.

    >>> size_of("N/mm²", "stress"), size_of("KN", "force"), size_of("msec", "time"), size_of("kN", "length")
    (1.0, 1.0, 0.001, None)
    """
    return _ANY_CASE[kind].get(_plain(unit)) or _ANY_CASE[kind].get(spelt(unit))


def _plain(unit: str) -> str:
    plain = unit.translate(_SIGNS)
    if plain.startswith(("mN", "mPa", "mpsi")):  # milli, which is not to be read as mega
        return ""
    return _CYRILLIC.get(plain.lower(), plain.lower())


def spelt(unit: str) -> str:
    """With each of its words as our table has it, in small letters."""
    plain = re.sub(r"['′’]{2}", "in", _plain(unit))
    for word, spellings in _WORDS.items():
        plain = re.sub(spellings, word, plain)
    return plain


def kinds_of(unit: str) -> list[str]:
    """The kinds of quantity that have this unit."""
    return [kind for kind in UNITS if size_of(unit, kind)]


def are_same(one: str, other: str) -> bool:
    return any(size_of(one, kind) == size_of(other, kind) for kind in kinds_of(one))


def is_american(length: str) -> bool:
    """Whether a length is typed in feet or inches."""
    quantity = split_quantity(length)
    return quantity is not None and size_of(quantity[1], "length") in (_LENGTHS["in"], _LENGTHS["ft"])


def some_units(kind: str) -> str:
    return ", ".join(dict.fromkeys([*list(UNITS[kind])[:3], *(shown(kind, system)[0] for system in SYSTEMS)]))


def shown(kind: str, system: str) -> tuple[str, float]:
    """The unit that a system shows for a kind, and its size."""
    if system not in SYSTEMS:
        raise InputError(f"unknown units {system!r}; choose from {', '.join(SYSTEMS)}")
    unit = SYSTEMS[system].get(kind) or SYSTEMS["si"][kind]
    return unit, UNITS[kind][unit]

"""Numbers as text, and the units that field names state."""

import math
from decimal import ROUND_FLOOR, Decimal

_KIND_OF_SUFFIX = {
    "_kn_per_m": "line load",
    "_kg_per_m3": "density",
    "_kg_per_m": "mass per length",
    "_kg": "mass",
    "_knm": "moment",
    "_mm3": "modulus",
    "_mm4": "inertia",
    "_mm6": "warping constant",
    "_m_per_s": "speed",
    "_mpa": "stress",
    "_kn": "force",
    "_mm2": "area",
    "_mm": "length",
    "_s": "time",
}


def kind_of(field: str) -> str | None:
    """The kind of quantity that a field's name ends with."""
    if field == "rho_s":  # the source's symbol, not seconds
        return None
    return next((kind for suffix, kind in _KIND_OF_SUFFIX.items() if field.endswith(suffix)), None)


def decimals(value: float, digits: int) -> int:
    """How many decimals leave so many significant digits; negative where tens are rounded away."""
    return digits - 1 - int(f"{value:.{digits - 1}e}".partition("e")[2])


def significant(value: float, digits: int = 4, round_whole: bool = False) -> str:
    """So many significant digits, trailing zeros kept. The whole part stays unless `round_whole`.

    >>> [significant(x) for x in (133.0344, 9.99996, 19157.2, 0.0, 1.5e-9)]
    ['133.0', '10.00', '19157', '0.000', '1.500e-09']
    """
    if not math.isfinite(value):
        return str(value)
    places = decimals(value, digits)
    if not -8 <= places - digits <= 4:
        return f"{value:.{digits - 1}e}"
    return f"{round(value, places) if round_whole else value:.{max(places, 0)}f}"


def rounded_down(value: float, digits: int = 3) -> str:
    """A resistance, which rounding must never raise. Only the round-off of a change of unit is forgiven.

    >>> [rounded_down(x) for x in (4186.9, 99.99, 0.23499, 2350.0, 355 * 0.3 / 0.3)]
    ['4180', '99.9', '0.234', '2350', '355']
    """
    nearly = Decimal(f"{value:.13e}")
    last_place = Decimal(1).scaleb(nearly.adjusted() + 1 - digits)
    return f"{nearly.quantize(last_place, ROUND_FLOOR):f}"

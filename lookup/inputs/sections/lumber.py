"""North American lumber by its nominal size in inches, such as `2x6`."""

import re

from lookup.inputs.sections.typed import TIMES
from lookup.inputs.units import INCH
from tablegen.errors import InputError
from tablegen.mechanics.sections import Listing, Rect, Section

_NOMINAL = re.compile(rf"\s*(\d{{1,2}})\s*{TIMES.pattern}\s*(\d{{1,2}})\s*")


def is_nominal(text: str) -> bool:
    return bool(_NOMINAL.fullmatch(text))


def lumber(text: str, is_timber: bool) -> Section:
    """The dressed size, with the larger side as its depth.

    >>> lumber("2x8", True).typed(), lumber("6x8", True).typed()
    ('rect:184.15x38.1mm', 'rect:190.5x139.7mm')
    """
    thickness, width = sorted(int(size) for size in TIMES.split(text))
    is_heavy = thickness >= 5
    if thickness < 2 or width > (24 if is_heavy else 16):
        raise InputError(f"lumber runs from 2x2 to 4x16, and from 5x5 to 24x24; or give rect:{text.strip()}mm")
    if not is_timber:
        raise InputError(
            f"it may be lumber of that nominal size in inches, or a rectangle; name a timber material for lumber, "
            f"or give its unit, as in rect:{text.strip()}mm"
        )
    depth = width - (0.5 if is_heavy or width <= 6 else 0.75)
    sizes = (depth * INCH, (thickness - 0.5) * INCH)
    return Rect(sizes, name=f"{thickness}x{width}", listing=Listing(is_nominal=True))

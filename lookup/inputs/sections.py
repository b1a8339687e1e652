"""A cross-section as users write it: `rect:50x40mm`, depth first."""

import re
from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

from lookup.inputs.quantities import Input, quoted, split_quantity
from tablegen.errors import InputError
from tablegen.mechanics.sections import DIMENSIONS

EXAMPLES = {
    "rect": "rect:50x40mm",
    "circle": "circle:30mm",
    "tube": "tube:244.5x10mm",
    "box": "box:200x100x8mm",
    "i": "i:400x200x8x12mm",
}
# The last two letters are the Cyrillic ones that look like an x.
_TIMES = re.compile(r"[xX×*хХ]")


class Section(NamedTuple):
    """The sizes are in mm."""

    kind: str
    sizes: tuple[float, ...]

    def __str__(self) -> str:
        return f"{self.kind}:{'x'.join(f'{size:g}' for size in self.sizes)}mm"


def read_section(text: object, name: str = "section", kinds: Collection[str] = DIMENSIONS) -> Section:
    """
    >>> print(read_section("Tube: 24,45 × 1 cm"))
    tube:244.5x10mm
    """
    if not isinstance(text, str) or ":" not in text[:20]:
        fault = "is missing" if text is None else f"= {quoted(text)} is not a section"
        raise InputError(f"{name} {fault}; give one such as {', '.join(EXAMPLES[kind] for kind in kinds)}")
    kind, _, sizes = text.partition(":")
    if (kind := kind.strip().lower()) not in kinds:
        fault = "is of a kind that does not apply here" if kind in DIMENSIONS else "is of no known kind"
        raise InputError(f"{name} = {quoted(text)} {fault}; choose from {', '.join(kinds)}")
    try:
        return Section(kind, _sizes(kind, sizes[:1000]))
    except InputError as error:
        raise InputError(f"{name} = {quoted(text)}: {error}") from None


@lru_cache(maxsize=4096)
def _sizes(kind: str, text: str) -> tuple[float, ...]:
    names, parts = DIMENSIONS[kind], _TIMES.split(text)
    if len(parts) != len(names):
        raise InputError(f"it takes {' x '.join(names)}, as in {EXAMPLES[kind]}")
    *units, unit = ((split_quantity(part) or ("", ""))[1] for part in parts)
    if not any(units):
        parts[:-1] = (part + unit for part in parts[:-1])
    sizes = tuple(Input(f"the {name}", 1e-3, 1e5, "length").one(part) for name, part in zip(names, parts, strict=True))
    if kind in ("tube", "box") and 2 * sizes[-1] > min(sizes[:-1]):
        raise InputError(f"the wall is thicker than {'the radius' if kind == 'tube' else 'half a side'}; thin it")
    if kind == "i" and (sizes[2] > sizes[1] or 2 * sizes[3] >= sizes[0]):
        fault = "the web is thicker than the width" if sizes[2] > sizes[1] else "the flanges fill the whole depth"
        raise InputError(f"{fault}; the order is {' x '.join(names)}")
    return sizes

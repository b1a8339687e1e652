"""A section by its sizes, depth first: `rect:50x40mm`, `box:12x10x3/8in`, `Ø40mm`."""

import re
from collections.abc import Collection, Sequence
from functools import cache

from lookup.inputs.numerals import split_quantity
from lookup.inputs.quantities import Input
from tablegen.errors import InputError
from tablegen.mechanics.sections import SHAPES, Polygon, Section
from tablegen.mechanics.sections.polygon import SIDES

# The last two letters are the Cyrillic ones that look like an x.
TIMES = re.compile(r"[xX×*хХ]")
_DIAMETER = "Øø⌀∅Φφ"
NOT_SYMMETRIC = (
    "only doubly symmetric sections are covered, since an angle, a tee or a channel twists as it buckles; "
    "check it by other means"
)
_NOT_SYMMETRIC_KINDS = ("angle", "l", "tee", "t", "channel", "c", "u", "z")


def examples(kinds: Collection[str] = SHAPES) -> str:
    return ", ".join(SHAPES[kind].example().typed() for kind in kinds)


def is_typed(text: str) -> bool:
    return ":" in text[:20] or text.lstrip()[0] in _DIAMETER


@cache
def size_input(dimension: str) -> Input:
    return Input(
        f"the {dimension.replace('_', ' ')}",
        0.0 if dimension in ("radius", "bore", "inner_radius") else 1e-3,
        1e5,
        "length",
    )


def typed_section(text: str) -> Section:
    label, colon, sizes = text.partition(":")
    if not colon:
        label = "tube" if TIMES.search(text) else "circle"
        sizes = text
    label = "".join(label.lower().split())
    parts = TIMES.split(sizes)
    shape = shape_named(label)
    if shape.round:
        parts[0] = parts[0].lstrip().lstrip(_DIAMETER)
    _check_count(shape, len(parts))
    # One unit at the end serves them all, unless another size has its own.
    *others, unit = ((split_quantity(part) or ([], ""))[1] for part in parts)
    shared = "" if any(others) else unit
    # The last first, so that a fault in it is not taken for a missing unit.
    values = [
        size_input(name).parse(part, shared)
        for name, part in reversed(list(zip(shape.dimensions, parts, strict=False)))
    ]
    return made(label, values[::-1])


def shape_named(label: str) -> type[Section]:
    if label in _NOT_SYMMETRIC_KINDS:
        raise InputError(NOT_SYMMETRIC)
    if (shape := SHAPES.get(label.rstrip("0123456789") if label.startswith("poly") else label)) is None:
        raise InputError(f"it is of no known kind; choose from {examples()}")
    return shape


def _check_count(shape: type[Section], count: int) -> None:
    names = shape.dimensions[:-1] if shape.has_radius else shape.dimensions
    if count not in (len(names), len(shape.dimensions)):
        more = ", and perhaps a radius" if shape.has_radius else ""
        raise InputError(f"it takes {' x '.join(names)}{more}, as in {shape.example().typed()}")


def made(label: str, sizes: Sequence[float]) -> Section:
    """The section of these sizes in mm, if there can be one."""
    shape = shape_named(label)
    whole = (*sizes, 0.0) if len(sizes) < len(shape.dimensions) else tuple(sizes)
    if shape is Polygon:
        sides = label.removeprefix("poly")[:4]
        if not sides or int(sides) not in SIDES:
            raise InputError(f"a polygon has {SIDES[0]} to {SIDES[-1]} sides, as in {shape.example().typed()}")
        section: Section = Polygon(whole, sides=int(sides))
    else:
        section = shape(whole)
    if fault := section.fault():
        raise InputError(fault)
    return section

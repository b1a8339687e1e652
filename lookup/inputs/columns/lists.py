"""The values of an option that repeats, and the positions that they may start with."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lookup.inputs.numerals import split_quantity
from lookup.inputs.options.declaration import Again, Option
from lookup.inputs.quantities import Input, quoted
from tablegen.errors import InputError

MAX_ITEMS = 100
# Places that are closer than this share of the length are one.
SAME_PLACE = 1e-7
# A regular brace that falls within this share of its spacing from the tip is the tip, with a rounded spacing.
_NEAR_THE_TIP = 0.01
_SHARE = re.compile(r"\s*(?P<factor>[\d.,]+)?\s*\*?\s*[lL]\s*(?:/\s*(?P<divisor>[\d.,]+)\s*)?")
_REGULAR = re.compile(r"\s*every\s*:(.*)", re.IGNORECASE | re.DOTALL)


@dataclass(frozen=True)
class CellOverOption:
    """A schedule's cell, and the option that fills whichever plane the cell leaves open."""

    cell: object
    option: object


def stated(given: Mapping[str, object]) -> dict[str, object]:
    """The arguments that say something. An empty text is refused, as it is most often an unset variable."""
    found = {}
    for name, value in given.items():
        items = value if isinstance(value, list | tuple) else [value]
        if name != "via" and any(isinstance(item, str) and not item.strip("; \t\n") for item in items):
            raise InputError(f"{name.replace('_', '-')} is empty; give it a value, or leave it out")
        if value is not None and items:
            found[name] = value
    return found


def texts_of(given: object) -> list[list[object]]:
    """The values of one value, a text of several with `;` between them, a list, or a mapping, text by text."""
    if isinstance(given, Mapping):
        given = list(given.items())
    listed = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    return [[part for part in one.split(";") if part.strip()] if isinstance(one, str) else [one] for one in listed]


def items_of(option: Option, given: object, most: int = MAX_ITEMS) -> list[object]:
    if isinstance(given, str) and ";" not in given:
        return [given]
    if isinstance(given, np.ndarray) and not given.ndim:
        return [given]
    # An array is a set of cases, which must not be added up.
    if option.again is Again.ADDS and hasattr(given, "__array__") and np.size(np.asarray(given)) > 1:
        raise InputError(f"{option.label} takes one value, not an array; call once for each")
    items = [item for text in texts_of(given) for item in text]
    check_count(option, len(items), most)
    return items


def check_count(option: Option, count: int, most: int = MAX_ITEMS) -> None:
    if count > most:
        raise InputError(f"{option.label} has {count} values; give at most {MAX_ITEMS} for a plane")


def share_of_length(given: object, name: str) -> float | None:
    """
    >>> [share_of_length(text, "brace") for text in ("L/2", "0.4L", "3L/4", "L", "3m")]
    [0.5, 0.4, 0.75, 1.0, None]
    """
    if not (isinstance(given, str) and (share := _SHARE.fullmatch(given[:100]))):
        return None
    factor = Input(f"the share of the length in {name}", 0.0, 1e9, slash=False).one(share["factor"] or 1.0)
    return factor / Input(f"the divisor of the length in {name}", 1e-3, 1e9, slash=False).one(share["divisor"] or 1.0)


def position(option: Option, given: object, length: float) -> float:
    """In mm, from a length or a share of the member's."""
    share = share_of_length(given, option.label)
    return (
        Input(f"the position of a {option.label}", -1e9, 1e9, "length").one(given) if share is None else share * length
    )


def with_regular(option: Option, items: Iterable[object], length: float) -> list[object]:
    """The items, with each `every:3m` or `every:3m=200kN/m` written out. The two ends are left out."""
    found: list[object] = []
    for item in items:
        if not (isinstance(item, str) and (regular := _REGULAR.fullmatch(item))):
            found.append(item)
            continue
        spacing, value = placed(option, regular[1], length, "every:3m")
        if not 0 < spacing < length:
            raise InputError(f"{option.label} = {quoted(item)} places none; give a spacing under {length:g} mm")
        count = math.ceil(length / spacing - _NEAR_THE_TIP) - 1
        check_count(option, len(found) + count)
        found += [(spacing * number, value) for number in range(1, count + 1)]
    return found


class AtPosition(NamedTuple):
    """A position in mm, and the value there as it was given, if any."""

    x: float
    value: object


def placed(option: Option, item: object, length: float, example: str, needs_value: bool = False) -> AtPosition:
    """From `position=value`, or a pair."""
    parts = item.split("=") if isinstance(item, str) else list(item) if isinstance(item, list | tuple) else [item]
    if len(parts) == 1 and needs_value:
        raise InputError(f"{option.label} = {quoted(item)} has no position; give one as in {example}")
    if len(parts) not in (1, 2):
        raise InputError(f"{option.label} = {quoted(item)} is not understood; give one such as {example}")
    if isinstance(parts[0], str) and not (split_quantity(parts[0]) or _SHARE.fullmatch(parts[0][:100])):
        raise InputError(f"{option.label} = {quoted(item)} does not start with a position; give one such as {example}")
    x = position(option, parts[0], length)
    if not 0 <= x <= length * (1 + SAME_PLACE):
        raise InputError(f"{option.label} = {quoted(item)} lies off the bar; give a position from 0 to {length:g} mm")
    return AtPosition(snapped(x, (0.0, length), length), parts[1] if len(parts) == 2 else None)


def snapped(x: float, places: Iterable[float], length: float) -> float:
    """So that 0.7 m and 700 mm are one place."""
    return next((place for place in places if abs(place - x) <= SAME_PLACE * length), x)

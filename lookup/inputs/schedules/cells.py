"""A schedule's cells as the values of options, with the units of their titles."""

import re

from lookup.inputs import units
from lookup.inputs.columns.planes import split_prefix
from lookup.inputs.files.cells import Row
from lookup.inputs.files.headings import Found
from lookup.inputs.files.reader import UserTable, with_unit

_NEXT_ITEM = re.compile(r"[;|\n]|(?<=[a-zA-Z])[\s,]+(?=\d[\d.,]*\s*[a-zA-Z]*\s*=)")


def own_values(table: UserTable, row: Row) -> dict[str, object]:
    """By the names of their columns. Where cells may hold several values, there is a text for each cell."""
    values: dict[str, object] = {}
    lists: dict[str, list[str]] = {}
    for found in table.found:
        cell = row[found.index]
        if found.heading.lists:
            if items := _items(table, cell, found):
                lists.setdefault(found.heading.name, []).append(";".join(items))
        elif text := table.text(cell, found):
            values[found.heading.name] = with_unit(text, found.unit) if found.unit else text
    return values | lists


def _items(table: UserTable, cell: object, found: Found) -> list[str]:
    parts = _parts(cell, found) if type(cell) is str else [cell]
    texts = [text for part in parts if (text := table.text(part, found))]
    return [_with_units(text, found) for text in texts] if found.unit else texts


def _parts(cell: str, found: Found) -> list[str]:
    """Bare values on two lines of a cell may be two load cases, so only a semicolon parts values that may be added."""
    parts = _NEXT_ITEM.split(cell)
    if len(parts) == 1 or found.heading.placed or all(split_prefix(part).prefix for part in parts[1:]):
        return parts
    return cell.split(";")


def _with_units(text: str, found: Found) -> str:
    """In `9=800` the header's unit is that of the position, or of the value, whichever it fits."""
    if not found.heading.placed:
        return with_unit(text, found.unit)
    position, equals, value = (part.strip() for part in text.partition("="))
    if units.size_of(found.unit, "length"):
        position = with_unit(position, found.unit)
    if units.size_of(found.unit, found.heading.kind or ""):
        amount, at, arm = value.partition("@")
        value = with_unit(amount.strip(), found.unit) + at + arm
    return position + equals + value

"""Recognising the cells of a header: a name in any case and spacing, and perhaps a unit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import get_close_matches

from lookup.inputs import units

_BRACKETED = re.compile(r"([^\[(]*)[\[(]([^\[\]()]*)[\])]\s*")
_INVISIBLE = str.maketrans("", "", "\ufeff\u200b\u200e\u200f")
NO_UNIT = ("", "-", "–", "—", "1")


@dataclass(frozen=True)
class Column:
    """A column that a file may have.

    `kind` is a kind of quantity, "number" or None for words. `others` are its other names, and `near` are names
    that suggest it but may mean something else. A column that `repeats` may come again, perhaps numbered.
    """

    name: str
    kind: str | None = None
    others: tuple[str, ...] = ()
    near: tuple[str, ...] = ()
    repeats: bool = False


@dataclass(frozen=True)
class Found:
    """A column of the file: where it stands, and the unit of its bare numbers."""

    column: Column
    index: int
    unit: str


def _parts(title: str) -> tuple[list[str], str]:
    title = title.translate(_INVISIBLE)[:200]
    name, unit = match.groups() if (match := _BRACKETED.fullmatch(title)) else (title, "")
    return [word for word in re.split(r"[\s_,:#*-]+", name) if word], unit.strip()


def recognise(title: str, index: int, columns: Sequence[Column]) -> Found | None:
    """
    >>> length = [Column("length", "length")]
    >>> [recognise(title, 0, length).unit for title in (" Length [m]", "length (mm)", "LENGTH_ft", "length")]
    ['m', 'mm', 'ft', '']
    """
    words, unit = _parts(title)
    if words and not unit and "/" in words[0]:
        words[:1] = words[0].split("/", 1)
    for column in columns:
        for count in range(len(words), 0, -1):
            name, rest = "".join(words[:count]).lower(), " ".join(words[count:]).replace(" per ", "/").lstrip("/ ")
            name = name.rstrip("0123456789") if column.repeats else name
            if name == column.name.lower().replace("_", "") or name in column.others:
                if not rest:
                    return Found(column, index, unit)
                if not unit and column.kind in units.UNITS and units.size_of(rest, column.kind):
                    return Found(column, index, rest)
    return None


def resembles(title: str, columns: Sequence[Column]) -> str | None:
    """The column that an unknown title may have been meant for.

    >>> resembles("Suport", [Column("support")]), resembles("note", [Column("code")])
    ('support', None)
    """
    words = [word.lower() for word in _parts(title)[0]]
    names = {
        name.lower().replace("_", ""): column.name
        for column in columns
        for name in (column.name, *column.others, *column.near)
    }
    for word in ("".join(words), "".join(words[:-1]), *words):
        same_letters = [name for name in names if sorted(name) == sorted(word)]
        if close := same_letters or get_close_matches(word, [name for name in names if len(name) > 2], 1, 0.74):
            return names[close[0]]
    return None

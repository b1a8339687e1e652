"""Recognising the titles of a header: a name in any case and spacing, and perhaps a unit."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import lru_cache
from typing import TypeAlias

from lookup.inputs import units
from lookup.inputs.quantities import Input, quoted
from tablegen.errors import InputError

_BRACKETED = re.compile(r"[\[(]([^\[\]()]*)[\])]")
_INVISIBLE = str.maketrans("", "", "\ufeff\u200b\u200e\u200f")
NO_UNIT = ("", "-", "–", "—", "1")
# Remarks that leave a column's meaning as it is. Others do not: `Load (wind)` is only a part of the load.
_HARMLESS = {"uls", "lrfd", "design", "factored", "ed", "total", "overall", "axial", "compression", "elu", "gzt", "sgn"}
_ONE_PLANE = re.compile(r"depth|width|weak|strong|major|minor|plane|axis|\b[xyz]\b")
# `--column THEIRS=OURS`, once or several times, or the same as a mapping.
Renaming: TypeAlias = str | Iterable[str] | Mapping[str, str] | None


@dataclass(frozen=True, eq=False)
class Heading:
    """A column that a file may have.

    Attributes
    ----------
    kind: a kind of quantity, "number", or None for words.
    others: its other names. Those in `symbols` count only with a unit of its kind beside them.
    near: names that suggest it, but may mean something else.
    limits: the values that it can have, which may settle whether a mark parts thousands.
    repeats: whether a cell may hold a list, and the column come again, perhaps numbered.
    placed: whether a value starts with a position, as in `9m=800kN`.
    section: whether it holds sections, in which a mark is seldom one of thousands.
    """

    name: str
    kind: str | None = None
    others: tuple[str, ...] = ()
    symbols: tuple[str, ...] = ()
    near: tuple[str, ...] = ()
    limits: Input | None = None
    repeats: bool = False
    placed: bool = False
    section: bool = False

    @property
    def plain_name(self) -> str:
        return self.name.lower().replace("_", "")

    def takes(self, unit: str) -> bool:
        if self.kind not in units.UNITS:
            return False
        return bool(units.size_of(unit, self.kind) or (self.placed and units.size_of(unit, "length")))


@dataclass(frozen=True)
class Found:
    """A column of the file: where it stands, the unit of its bare numbers, and how surely its title names it."""

    heading: Heading
    index: int
    unit: str
    rank: int = 0


# The ranks: a title that the user has mapped beats our own name, which beats any other.
OTHER_NAME, OUR_NAME, MAPPED = 0, 1, 2


def words_of(title: str) -> tuple[list[str], list[str]]:
    """The words of a title, and what it has in brackets."""
    title = title.translate(_INVISIBLE)[:200]
    brackets = [text.strip() for text in _BRACKETED.findall(title)]
    words = [word for word in re.split(r"[\s_,:#*-]+", _BRACKETED.sub(" ", title)) if word]
    if words and "/" in words[0]:
        words[:1] = words[0].split("/", 1)
    return words, [text for text in brackets if text not in NO_UNIT]


def recognise(title: str, index: int, headings: Sequence[Heading]) -> Found | None:
    """
    >>> length = [Heading("length", "length")]
    >>> titles = " Length [m]", "length (total) (mm)", "LENGTH_ft", "length"
    >>> [recognise(title, 0, length).unit for title in titles]
    ['m', 'mm', 'ft', '']
    """
    words, brackets = words_of(title)
    brackets = [text for text in brackets if text.lower() not in _HARMLESS]
    for count in range(len(words), 0, -1):
        name = "".join(words[:count]).lower().rstrip(".")
        if not (candidates := _named(tuple(headings)).get(name.rstrip("0123456789"))):
            continue
        rest = " ".join(word for word in words[count:] if word.lower() not in _HARMLESS)
        remarks = [*brackets, rest.replace(" per ", "/").lstrip("/ ")] if rest else brackets
        for heading in candidates:
            if found := _as(heading, name, remarks, index, bracketed=not rest):
                return found
    return None


@lru_cache(maxsize=16)
def _named(headings: tuple[Heading, ...]) -> dict[str, list[Heading]]:
    """The headings that each name, without any number at its end, may stand for."""
    named: dict[str, list[Heading]] = {}
    for heading in headings:
        for name in (heading.plain_name, *heading.others, *heading.symbols):
            named.setdefault(name.rstrip("0123456789"), []).append(heading)
    return named


def _as(heading: Heading, name: str, remarks: list[str], index: int, bracketed: bool) -> Found | None:
    if heading.repeats:
        name = name.rstrip("0123456789")
    rank = OUR_NAME if name == heading.plain_name else OTHER_NAME
    if rank != OUR_NAME and name not in heading.others and not (remarks and name in heading.symbols):
        return None
    if not remarks:
        return Found(heading, index, "", rank)
    if len(remarks) == 1 and heading.takes(remarks[0]):
        return Found(heading, index, remarks[0], rank)
    if len(remarks) > 1 or not bracketed or _ONE_PLANE.search(remarks[0].lower()):
        return None
    if heading.kind is None:
        return None if units.kinds_of(remarks[0]) else Found(heading, index, "", rank)
    # `M [kNm]` is not m, but `length [kg]` is the length, whose unit the reader will refuse.
    return Found(heading, index, remarks[0], rank) if rank == OUR_NAME and len(name) > 1 else None


def resembles(title: str, headings: Sequence[Heading]) -> str | None:
    """The column that an unknown title may have been meant for.

    >>> resembles("Suport", [Heading("support")]), resembles("note", [Heading("code")])
    ('support', None)
    """
    words, brackets = words_of(title)
    words = [word.lower() for word in words]
    own_units = [text for text in brackets if units.kinds_of(text)]
    fitting = [heading for heading in headings if all(map(heading.takes, own_units))]
    names = {name: one.name for one in fitting for name in (one.plain_name, *one.others, *one.near)}
    for word in ("".join(words), "".join(words[:-1]), *words):
        same_letters = [name for name in names if sorted(name) == sorted(word)]
        if close := same_letters or get_close_matches(word, [name for name in names if len(name) > 2], 1, 0.76):
            return names[close[0]]
    return None


class Vocabulary:
    """The headings that a kind of file may have, and a user's own titles for them."""

    def __init__(self, headings: Sequence[Heading], renaming: Renaming) -> None:
        self.headings = headings
        self._renamed: dict[str, Found | None] = {}
        self._typed: dict[str, str] = {}
        for theirs, ours in _pairs(renaming):
            found = recognise(ours, 0, headings)
            if found is None and ours.strip() not in NO_UNIT:
                names = ", ".join(heading.name for heading in headings)
                raise InputError(f"column {quoted(f'{theirs}={ours}')} names none of ours; choose from {names}")
            if _key(theirs) in self._renamed:
                raise InputError(f"column maps {quoted(theirs)} twice; give it once")
            self._renamed[_key(theirs)], self._typed[_key(theirs)] = found, theirs

    def recognise(self, title: str, index: int) -> Found | None:
        if (key := self._mapping_of(title)) is None:
            return recognise(title, index, self.headings)
        if (found := self._renamed[key]) is None:
            return None
        words, brackets = words_of(title)
        own = [text for text in brackets if units.kinds_of(text)] + list(filter(found.heading.takes, words[1:][-1:]))
        if own and found.unit and own[0] != found.unit:
            raise InputError(f"the column {quoted(title)} has its own unit; leave {found.unit} out of column")
        return replace(found, index=index, unit=own[0] if own else found.unit, rank=MAPPED)

    def is_mapped(self, title: str) -> bool:
        return self._mapping_of(title) is not None

    def not_among(self, titles: Sequence[str]) -> list[str]:
        """The user's titles that the file does not have."""
        met = set(map(self._mapping_of, titles))
        return [typed for key, typed in self._typed.items() if key not in met]

    def _mapping_of(self, title: str) -> str | None:
        if not self._renamed:
            return None
        without_unit = _BRACKETED.sub(lambda part: "" if units.kinds_of(part[1]) else part[0], title)
        return next((key for key in (_key(title), _key(without_unit)) if key in self._renamed), None)


def _key(title: str) -> str:
    return "".join(title.translate(_INVISIBLE).split()).lower()


def _pairs(renaming: Renaming) -> list[tuple[str, str]]:
    if isinstance(renaming, Mapping):
        return [(str(theirs), str(ours or "")) for theirs, ours in renaming.items()]
    items = list(renaming) if isinstance(renaming, Iterable) and not isinstance(renaming, str) else [renaming]
    pairs = []
    for item in filter(None, items):
        theirs, _, ours = str(item).rpartition("=")
        if not theirs.strip():
            raise InputError(f"column = {quoted(item)} maps nothing; give THEIRS=OURS, such as Head=tip")
        pairs.append((theirs, ours))
    return pairs

"""Recognising the titles of a header: a name in any case and spacing, and perhaps a unit."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import lru_cache

from lookup.inputs import units
from lookup.inputs.files.given import Renaming
from lookup.inputs.quantities import Input, quoted
from tablegen.errors import InputError

_BRACKETED = re.compile(r"[\[(]([^\[\]()]*)[\])]")
_INVISIBLE = str.maketrans("", "", "\ufeff\u200b\u200e\u200f")
NO_UNIT = ("", "-", "–", "—", "1")
# Remarks that leave a column's meaning as it is. Others do not: `Load (wind)` is only a part of the load.
_HARMLESS = {"uls", "lrfd", "design", "factored", "ed", "total", "overall", "axial", "compression", "elu", "gzt", "sgn"}
# The same in brackets, after the title of a column of words.
_ABOUT_THE_CELLS = r"optional|required|name|type|text|yes|no|y n|true|false|or|e g"
_ONE_PLANE = re.compile(r"depth|width|weak|strong|major|minor|plane|axis|\b[xyz]\b")


@dataclass(frozen=True, eq=False)
class Heading:
    """A column that a file may have.

    Attributes
    ----------
    kind: a kind of quantity, "number", or None for words.
    others: its other names. Those in `symbols` count only with a unit of its kind beside them.
    near: names that suggest it, but may mean something else.
    limits: the values that it can have, which may settle whether a mark parts thousands.
    remarks: the words that the title of a column of words may have in brackets, as a regular expression.
    lists: whether a cell may hold several values.
    repeats: whether the column may come again, perhaps numbered.
    placed: whether a value starts with a position, as in `9m=800kN`.
    section: whether it holds sections, in which a mark is seldom one of thousands.
    is_suggested: whether messages offer it. A symbol with many spellings would crowd them.
    """

    name: str
    kind: str | None = None
    others: tuple[str, ...] = ()
    symbols: tuple[str, ...] = ()
    near: tuple[str, ...] = ()
    limits: Input | None = None
    remarks: str = ""
    lists: bool = False
    repeats: bool = False
    placed: bool = False
    section: bool = False
    is_suggested: bool = True

    @property
    def plain_name(self) -> str:
        return self.name.lower().replace("_", "")

    def is_called(self, word: str) -> bool:
        return word.lower().rstrip(".") in (self.plain_name, *self.others, *self.symbols)

    def allows(self, remark: str) -> bool:
        """Whether all the words of a remark are understood, and none changes the column's meaning."""
        words = " ".join(re.findall(r"[^\W_]+", remark.lower()))
        return bool(re.fullmatch(rf"((?:{_ABOUT_THE_CELLS}|{self.remarks or 'name'})(?: |$))+", words[:60]))

    def takes(self, unit: str) -> bool:
        if self.kind not in units.UNITS:
            return False
        return bool(units.size_of(unit, self.kind) or (self.placed and units.size_of(unit, "length")))


@dataclass(frozen=True)
class Found:
    """A column of the file: where it stands, the unit of its bare numbers, and how surely its title names it.

    `unit_in_doubt` is a word of the title that may be a unit or a symbol, as the N of `Axial force N`.
    """

    heading: Heading
    index: int
    unit: str
    rank: int = 0
    unit_in_doubt: str = ""


# The ranks: a title that the user has mapped beats our own name, which beats any other.
OTHER_NAME = 0
OUR_NAME = 1
MAPPED = 2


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
    A title is understood only if all of its words are: a name, then perhaps a symbol, and a unit or a remark.

    >>> length = [Heading("length", "length", others=("l",))]
    >>> titles = " Length [m]", "length (total) (mm)", "LENGTH_ft", "length", "Length L [m]"
    >>> [recognise(title, 0, length).unit for title in titles]
    ['m', 'mm', 'ft', '', 'm']
    """
    words, brackets = words_of(title)
    brackets = [text for text in brackets if text.lower() not in _HARMLESS]
    for count in range(len(words), 0, -1):
        name = "".join(words[:count]).lower().rstrip(".")
        rest = [word for word in words[count:] if word.lower() not in _HARMLESS]
        for heading in _named(tuple(headings)).get(name.rstrip("0123456789"), ()):
            if found := _as(heading, name, rest, brackets, title):
                return replace(found, index=index)
    return None


@lru_cache(maxsize=16)
def _named(headings: tuple[Heading, ...]) -> dict[str, list[Heading]]:
    """The headings that each name, without any number at its end, may stand for."""
    named: dict[str, list[Heading]] = {}
    for heading in headings:
        for name in (heading.plain_name, *heading.others, *heading.symbols):
            named.setdefault(name.rstrip("0123456789"), []).append(heading)
    return named


def _as(heading: Heading, name: str, rest: list[str], brackets: list[str], title: str) -> Found | None:
    """The column, if the words that follow its name and those in brackets fit this heading."""
    if heading.repeats:
        name = name.rstrip("0123456789")
    rank = OUR_NAME if name == heading.plain_name else OTHER_NAME
    is_symbol = rank != OUR_NAME and name not in heading.others
    if is_symbol and name not in heading.symbols:
        return None

    if len(rest) == 1 and not brackets and heading.is_called(rest[0]) and is_unit_as_word(rest[0], heading):
        if not title.rstrip().endswith(f"_{rest[0]}"):
            return Found(heading, 0, "", rank, unit_in_doubt=rest[0])
    elif symbol_length := next((count for count in (2, 1) if rest and heading.is_called("".join(rest[:count]))), 0):
        rest = rest[symbol_length:]
    brackets = [text for text in brackets if heading.takes(text) or not heading.is_called(text)]

    if rest:
        unit = " ".join(rest).replace(" per ", "/").lstrip("/ ")
        return Found(heading, 0, unit, rank) if not brackets and is_unit_as_word(unit, heading) else None
    if not brackets:
        return None if is_symbol else Found(heading, 0, "", rank)
    if len(brackets) > 1:
        return None
    if heading.takes(brackets[0]):
        return Found(heading, 0, brackets[0], rank)
    if heading.kind is None:
        return Found(heading, 0, "", rank) if heading.allows(brackets[0]) else None
    # `M [kNm]` is not m, but `length [kg]` is the length, whose unit the reader will refuse.
    is_ours = rank == OUR_NAME and len(name) > 1 and not _ONE_PLANE.search(brackets[0].lower())
    return Found(heading, 0, brackets[0], rank) if is_ours else None


def is_unit_as_word(word: str, heading: Heading) -> bool:
    """Outside brackets a k is no kip, since N_k is a characteristic load."""
    return word.lower() != "k" and heading.takes(word)


def resembles(title: str, headings: Sequence[Heading]) -> str | None:
    """The column that an unknown title may have been meant for.

    >>> resembles("Suport", [Heading("support")]), resembles("note", [Heading("code")])
    ('support', None)
    """
    words, brackets = words_of(title)
    words = [word.lower() for word in words]
    own_units = [text for text in brackets if units.kinds_of(text)]
    fitting = [heading for heading in headings if heading.is_suggested and all(map(heading.takes, own_units))]
    names = {name: one.name for one in fitting for name in (one.plain_name, *one.others, *one.near)}
    for word in ("".join(words), "".join(words[:-1]), *words):
        same_letters = [name for name in names if sorted(name) == sorted(word)]
        if close := same_letters or get_close_matches(word, [name for name in names if len(name) > 2], 1, 0.76):
            return names[close[0]]
    return None


class Vocabulary:
    """The headings that a kind of file may have, and a user's own titles for them.

    With `is_shared`, a mapping that does not fit this kind of file is left for another.
    """

    def __init__(self, headings: Sequence[Heading], renaming: Renaming, is_shared: bool = False) -> None:
        self.headings = headings
        self._renamed: dict[str, Found | None] = {}
        self._pairs = pairs_of(renaming)
        for theirs, ours in self._pairs:
            found = recognise(ours, 0, headings)
            if found is None and ours.strip() not in NO_UNIT:
                if is_shared:
                    continue
                names = ", ".join(heading.name for heading in headings if heading.is_suggested)
                raise InputError(f"column {quoted(f'{theirs}={ours}')} names none of ours; choose from {names}")
            if _key(theirs) in self._renamed:
                raise InputError(f"column maps {quoted(theirs)} twice; give it once")
            self._renamed[_key(theirs)] = found

    def recognise(self, title: str, index: int) -> Found | None:
        if (key := self._mapping_of(title)) is None:
            return recognise(title, index, self.headings)
        if (found := self._renamed[key]) is None:
            return None
        words, brackets = words_of(title)
        own = [text for text in brackets if units.kinds_of(text)]
        last = words[-1] if len(words) > 1 else ""
        if not own and is_unit_as_word(last, found.heading):
            if found.heading.is_called(last) and not title.rstrip().endswith(f"_{last}"):
                return replace(found, index=index, rank=MAPPED, unit_in_doubt="" if found.unit else last)
            own = [last]
        if own and found.unit and not units.are_same(own[0], found.unit):
            raise InputError(f"the column {quoted(title)} has its own unit; leave {found.unit} out of column")
        return replace(found, index=index, unit=own[0] if own else found.unit, rank=MAPPED)

    def is_mapped(self, title: str) -> bool:
        return self._mapping_of(title) is not None

    def not_among(self, titles: Sequence[str]) -> dict[str, str]:
        """The mappings whose titles the file does not have."""
        met = set(map(self._mapping_of, titles))
        return {theirs: ours for theirs, ours in self._pairs if _key(theirs) not in met}

    def _mapping_of(self, title: str) -> str | None:
        if not self._renamed:
            return None
        without_unit = _BRACKETED.sub(lambda part: "" if units.kinds_of(part[1]) else part[0], title)
        return next((key for key in (_key(title), _key(without_unit)) if key in self._renamed), None)


def _key(title: str) -> str:
    return "".join(title.translate(_INVISIBLE).split()).lower()


def pairs_of(renaming: Renaming) -> list[tuple[str, str]]:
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

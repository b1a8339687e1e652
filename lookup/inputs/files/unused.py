"""Saying what of a file was not used: its other columns, and what stands above its header.

A column that is not read may hold a load, a restraint or a size, in any language. So a row with a value in it is in
doubt, unless the column is known to be harmless, or holds mere words.
"""

import re
from collections.abc import Collection, Iterator
from enum import Enum
from itertools import islice
from typing import NamedTuple

from lookup.inputs import units
from lookup.inputs.files.cells import Row, text_of
from lookup.inputs.files.header import recognised, unit_of
from lookup.inputs.files.headings import resembles, words_of
from lookup.inputs.files.reader import EMPTY, UserTable, listed
from lookup.inputs.grades import is_grade
from lookup.inputs.numerals import split_quantity
from lookup.inputs.quantities import quoted
from lookup.inputs.supports import is_support


class Subject(Enum):
    """What a column seems to hold. Each value is how a message says so."""

    LOAD = "a load"
    RESTRAINT = "a restraint"
    SECTION = "a section"
    SIZE = "a size or a position"
    MATERIAL = "a material"
    OPTION = "an option"
    UNKNOWN = "a number that may matter"


# Titles, run together, that plainly name or describe a row.
_LABELS = re.compile(
    r"(member|bar|column|element|frame|section|part|piece|assembly|drawing|row|line|node|job|project|unique)?"
    r"(name|id|mark|label|tag|no|nr|num|number|ref|reference|item|pos|index|idx|guid|#)s?|"
    r"member|element|frame|bar|column|"
    r"(note|comment|remark|description)s?|date|project|location|level|storey|story|floor|grid|gridline|group|series|sheet|"
    r"zone|area(name|code)|bay|block|building|phase|lot|batch|rev(ision)?|status|author|by|checked(by)?|year|"
    r"(output|load)?(case|comb(o|ination)?)(type|name|no)?|lc|steptype|unnamed\d*|nazwa|uwagi|bemerkung|lp|poz|№"
)
# Those of amounts and of a user's own results, which cannot change what a member carries.
_AMOUNTS = re.compile(
    r"(total|unit)?(qty|quantity|count|pcs|pieces|amount|off|nooff|cost|price|mass|volume)|anzahl|stück|stk|menge|ilość|szt"
)
_RESULTS = re.compile(
    r"(old|new|my|own|hand|expected|published|reference|previous)?"
    r"(utili[sz]ation|util|ur|dcr|unity(check)?|resistance|capacity|check|result|verdict|n[bc]?rd|phipn|expected)\w*"
)
_SUGGESTS = {
    Subject.LOAD: r"loads?|forces?|moments?|weight|wind|snow|dead|live|axial|shear|tor(que|sion)|ecc.*|bow|"
    r"[npfvq](u|d|k|ed|sd)?|[mvfpe][xyz123]?(u|d|k|ed)?|mu[xy]|[dl]l",
    Subject.RESTRAINT: r"supports?|restrain.*|brac.*|springs?|fixity|ends?|hinge.*|stiffness|eff(ective)?|unbraced|"
    r"buckling|k[xyz]?|(beta|β|μ|µ)[xyz]?|l(cr|e|eff|k|b|c)?[xyz]?|kl[xy]?",
    Subject.SECTION: r"sections?|profile?|shape|size|dia(meter)?|[oi]d|wall|thick.*|depth|width|flange|web|"
    r"area|inertia|[dbht]|t[wf]|i[xyz]{1,2}",
}
_MEASURES = dict.fromkeys(("force", "moment", "line load"), Subject.LOAD)
_MEASURES |= {"rotational stiffness": Subject.RESTRAINT, "area": Subject.SECTION, "inertia": Subject.SECTION}
_MEASURES |= {"length": Subject.SIZE, "stress": Subject.MATERIAL}
_SECTION = re.compile(
    r"(rect|circle|tube|box|i|poly\d+)\s*:\s*\S*\d|[Øø⌀]\s*\d|(HE|HD|IPE|UK?[BC]|[CSR]HS|HSS|Pipe)\s*[A-Z]{0,2}\s*\d|"
    r"W\s?\d+\s*x\s*\d",
    re.IGNORECASE,
)
_SAMPLE = 200
_SET_ASIDE = "map it with --column THEIRS=OURS, or set it aside with --column THEIRS=-"


class UnreadColumn(NamedTuple):
    """A column that may matter. `doubt` is the sentence that says so."""

    index_in_row: int
    subject: Subject
    doubt: str


class Unused:
    """All but the columns whose indices are `used`.

    Attributes
    ----------
    titles, line: their titles, and a sentence that lists them.
    only_labels: whether all of them are harmless, so that `line` is no warning.
    doubts: a sentence for each column that may matter, by its title or its first cells.
    suspects: the columns in which any value may matter.
    label: the index of the first column that names the rows.
    """

    def __init__(self, table: UserTable, used: Collection[int]) -> None:
        self._table = table
        self.titles: list[str] = []
        self.label: int | None = None
        self.only_labels = True
        # Any value in one of the first kind may matter. In the second kind each cell speaks for itself.
        self.suspects: list[UnreadColumn] = []
        self._watched: dict[int, bool] = {}
        self.doubts: list[str] = []

        sample = [row for _, row in islice(table.rows(), _SAMPLE)]
        for index in range(max(len(table.titles), *map(len, sample))):
            if index not in used:
                self._sort(index, [text for row in sample if (text := _text(row, index))])
        self.line = f"columns of {table.path} that are not used: {listed(self.titles)}" if self.titles else ""

    @property
    def warnings(self) -> list[str]:
        return [] if self.only_labels else [self.line, *self.doubts]

    def with_values(self, row: Row) -> Iterator[UnreadColumn]:
        """The columns in which this row has a value that may matter. A load of zero does not."""
        for column in self.suspects:
            text = _text(row, column.index_in_row)
            if text and not (column.subject in (Subject.LOAD, Subject.UNKNOWN) and _is_zero(text)):
                yield column
        for index, is_label in self._watched.items():
            if (text := _text(row, index)) and (subject := _by_cell(text, is_label)):
                yield self._looking_like(index, subject)

    def _title(self, index: int) -> str:
        return self._table.titles[index].strip() if index < len(self._table.titles) else ""

    def _name(self, index: int) -> str:
        return self._title(index) or f"column {index + 1}, which has no title"

    def _looking_like(self, index: int, subject: Subject) -> UnreadColumn:
        unused = f"is not used, though it looks like {subject.value}"
        if title := self._title(index):
            return UnreadColumn(index, subject, f"the column {quoted(title)} {unused}; {_SET_ASIDE}")
        return UnreadColumn(index, subject, f"{self._name(index)}, {unused}; give it a title of its own")

    def _sort(self, index: int, sample: list[str]) -> None:
        title = self._title(index)
        vocabulary = self._table.vocabulary
        if title or sample:
            self.titles.append(self._name(index))
        if vocabulary.is_mapped(title) and not vocabulary.recognise(title, index):
            return
        words, stated = words_of(title)
        if self._table.units_row and index < len(self._table.units_row):
            stated += filter(None, [unit_of(self._table.units_row[index])])
        plain = "".join(words).lower().rstrip(".")
        if _AMOUNTS.fullmatch(plain) or _is_mass(words, stated):
            return
        if _RESULTS.fullmatch(plain):
            self.only_labels = False
            return

        # A first column with no title numbers the rows.
        is_label = bool(_LABELS.fullmatch(plain)) or (index == 0 and not plain)
        if is_label and title and self.label is None:
            self.label = index
        self.only_labels &= is_label or not title
        suspect = None if is_label else self._by_title(index, words, stated) or self._by_grades(index, sample)
        if suspect:
            self.suspects.append(suspect)
        else:
            self._watched[index] = is_label
            subject = next(filter(None, (_by_cell(text, is_label) for text in sample)), None)
            suspect = self._looking_like(index, subject) if subject else None
        if suspect:
            self.doubts.append(suspect.doubt)
            self.only_labels = False

    def _by_title(self, index: int, words: list[str], stated: list[str]) -> UnreadColumn | None:
        title = self._title(index)
        vocabulary = self._table.vocabulary
        start = f"the column {quoted(title)} is not used"
        if known := vocabulary.recognise(title, 0):
            if any(found.heading is known.heading for found in self._table.found):
                return UnreadColumn(index, Subject.OPTION, f"{start}, since another column gives {known.heading.name}")
            return UnreadColumn(index, Subject.OPTION, f"{start}: {known.heading.name} does not apply here")
        subject = _by_words(words) or _by_units([*stated, *(word for word in words[1:][-1:] if word.lower() != "k")])
        if title and (name := resembles(title, vocabulary.headings)):
            remedy = f"if it means {name}, name it so, or map it with --column"
            return UnreadColumn(index, subject or Subject.UNKNOWN, f"{start}; {remedy}")
        return self._looking_like(index, subject) if subject else None

    def _by_grades(self, index: int, sample: list[str]) -> UnreadColumn | None:
        """A member may be called C24, so all the cells must be grades."""
        return self._looking_like(index, Subject.MATERIAL) if sample and all(map(is_grade, sample)) else None


def _text(row: Row, index: int) -> str:
    text = text_of(row[index]).strip() if index < len(row) else ""
    return "" if text in EMPTY else text


def _is_zero(text: str) -> bool:
    number = split_quantity(text)
    return number is not None and not any(number[0])


def _is_mass(words: list[str], stated: list[str]) -> bool:
    """A weight in kg is the member's own."""
    name = "".join(words).lower()
    return bool(re.fullmatch(r"(total|unit)?weight(kg|kg/m)", name + "".join(stated).lower()))


def _by_words(words: list[str]) -> Subject | None:
    for subject, pattern in _SUGGESTS.items():
        if any(re.fullmatch(pattern, word.lower()) for word in ("".join(words), *words)):
            return subject
    return None


def _by_units(candidates: list[str]) -> Subject | None:
    # A column in kg is a mass far more often than a force.
    kinds = (kind for unit in candidates if unit.lower() != "kg" for kind in units.kinds_of(unit))
    return next((_MEASURES[kind] for kind in kinds if kind in _MEASURES), None)


def _by_cell(text: str, is_label: bool) -> Subject | None:
    """A label may well be a number, a height or the name of a section."""
    if not is_label and _SECTION.match(text):
        return Subject.SECTION
    if is_support(text):
        return Subject.RESTRAINT
    number = split_quantity(text.rpartition("=")[2].rpartition(":")[2] if not is_label else text.rpartition("=")[2])
    if number is None or not any(number[0]):
        return None
    # A name such as 2N or 3T has no unit.
    subject = _by_units([number[1]]) if len(number[1]) > 1 or not is_label else None
    if is_label:
        return None if subject is Subject.SIZE else subject
    return subject or (None if number[1] else Subject.UNKNOWN)


class Above(NamedTuple):
    """What stands above a header: the numbers of rows that look like members, and settings with their warnings."""

    members: list[int]
    settings: dict[str, str]


def rows_above(table: UserTable) -> Above:
    above = Above([], {})
    for number, row in enumerate(table.header.above, 1):
        texts = [text for cell in row if (text := text_of(cell).strip())]
        numbers = [text for text in texts if split_quantity(text)]
        if numbers and len(texts) > 2 and any(_SECTION.match(text) or is_support(text) for text in texts):
            above.members.append(number)
            continue
        titles = [text.partition(":")[0] for text in texts if len(texts) > 1 or ":" in text]
        for found in recognised(titles, table.vocabulary):
            name = found.heading.name
            above.settings[name] = f"row {number} of {table.path} names {name}, but is above the header and is not used"
    return above

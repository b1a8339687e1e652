"""The options of a run, as columns of its results file, so that running that file again gives the same answers.

They follow the results. Each has the name of its option, with `_option` after it where that name is taken.
"""

import os
import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from lookup.inputs import units
from lookup.inputs.columns.lists import texts_of
from lookup.inputs.columns.planes import split_prefix
from lookup.inputs.files.cells import Row, text_of
from lookup.inputs.files.given import Hints
from lookup.inputs.files.header import Header
from lookup.inputs.files.headings import pairs_of
from lookup.inputs.options.declaration import Option
from lookup.inputs.options.member import OPTIONS
from lookup.inputs.schedules import headings
from lookup.inputs.schedules.results import OldResults

SUFFIX = "_option"
OF_THE_RUN = ("solve", "data", "sections")
# How the file is read, and what a row needs before it can have a verdict. These titles always have the suffix.
HINTS = ("column", "decimal")
MISSING = "missing"
_NAMES = {*OF_THE_RUN, *(heading.name for heading in (*headings.OF["bar"], *headings.OF["tapered"]))}
_TITLE = re.compile(rf"(?P<name>.+?)(?P<suffix>(?:{SUFFIX})*)")
# In CSV a lone comma in quotes cannot be told from two ditto marks, so the decimal mark is carried as a word.
_MARKS = {"comma": ",", "point": "."}
_MAPPING = re.compile(r"(.+?=[^=;]*)(?:; |$)", re.DOTALL)


class Carried:
    """The options that a results file carries.

    Attributes
    ----------
    columns: the index of each. One under a plain name whose rows differ is the user's own column, and is not here.
    for_all: the value of those that have one value in every row.
    """

    def __init__(self, header: Header) -> None:
        self.columns: dict[str, int] = {}
        self.for_all: dict[str, str] = {}
        old = OldResults(header.titles, [])
        if not old.fields or old.lacks_options:
            return
        found = {}
        for index in range(max(old.fields.values()) + 1, len(header.titles)):
            title = _TITLE.fullmatch(header.titles[index].strip())
            if title and (title["name"] in _NAMES or (title["suffix"] and title["name"] in (*HINTS, MISSING))):
                found[index] = title
        values: dict[int, set[str]] = {index: set() for index in found}
        for _, row in header.reading.below(header.number) if found else ():
            if cell_of(row, old.fields["material"]) or cell_of(row, old.fields["error"]):
                for index, seen in values.items():
                    seen.add(cell_of(row, index))
        for index, title in found.items():
            is_constant = len(values[index]) == 1
            if (is_constant or title["suffix"]) and title["name"] not in self.columns:
                self.columns[title["name"]] = index
                if is_constant and (value := values[index].pop()):
                    self.for_all[title["name"]] = value

    def with_hints(self, hints: Hints) -> Hints:
        """What the user says now comes before what the file carries."""
        earlier = dict(pairs_of(_MAPPING.findall(self.for_all.get("column", ""))))
        if earlier:
            hints = replace(hints, column=earlier | dict(pairs_of(hints.column)))
        mark = self.for_all.get("decimal")
        return replace(hints, decimal=hints.decimal or _MARKS.get(mark or "", mark))

    def of_row(self, row: Row) -> dict[str, str]:
        """A row that was added since has the options that all the others have."""
        cells = {name: cell_of(row, index) or self.for_all.get(name, "") for name, index in self.columns.items()}
        return {name: text for name, text in cells.items() if text}


def cell_of(row: Row, index: int) -> str:
    """Without the mark that keeps a spreadsheet from running it."""
    return text_of(row[index]).strip().removeprefix("'") if index < len(row) else ""


def titles_for(names: Iterable[str], taken: Collection[str], has_column: Collection[str]) -> list[str]:
    """`taken` are the titles before them, and `has_column` the options that one of those columns gives."""
    titles = []
    for name in names:
        title = name + SUFFIX if name in (*HINTS, MISSING, *has_column) else name
        while title in taken:
            title += SUFFIX
        titles.append(title)
    return titles


def as_text(name: str, value: object) -> str:
    """An option's value as a cell that reads the same, whichever way it was given in Python.

    >>> as_text("brace", ["width:3m", (6000, 200)]), as_text("load", 1500)
    ('width:3m; both:6000 mm=200 kN/m', '1500 kN')
    """
    if name == "column":
        assert isinstance(value, Mapping)
        return "; ".join(f"{theirs}={ours or '-'}" for theirs, ours in value.items())
    if name == "decimal":
        return next(word for word, mark in _MARKS.items() if mark == value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if name in ("sections", "data"):
        return os.path.abspath(str(value))
    option = OPTIONS.get(name)
    if option is None or not option.repeats:
        return "; ".join(map(str, value)) if isinstance(value, list | tuple) else _with_unit(value, option)
    items = [split_prefix(item) for text in texts_of(value) for item in text]
    unnamed = option.planes.value if any(item.prefix for item in items) else ""
    return "; ".join(":".join(filter(None, [item.prefix or unnamed, _item_text(item.value, option)])) for item in items)


def _item_text(item: object, option: Option) -> str:
    if not option.placed or isinstance(item, str):
        return _with_unit(item, option)
    position, *values = item if isinstance(item, list | tuple) else [item]
    parts = [_with_unit(position, OPTIONS["length"]), *(_with_unit(one, option) for one in values if one is not None)]
    return "=".join(parts)


def _with_unit(value: object, option: Option | None) -> str:
    if isinstance(value, str | os.PathLike) or option is None or option.kind not in units.UNITS:
        return str(value).strip()
    return f"{value} {units.shown(option.kind, 'si')[0]}"

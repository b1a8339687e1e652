"""A schedule's rows as the arguments of `bar` or of `tapered`.

| module | job |
|---|---|
| `headings` | the columns that a schedule may have |
| `cells`, `moments` | a cell as an option's value |
| `labels` | a row's member, load case and group |
| `members` | a row as a question for `bar` |
| `results`, `carried` | what an earlier run has added to the file |
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import zip_longest
from pathlib import Path

from lookup.inputs.columns.lists import CellOverOption
from lookup.inputs.columns.planes import BY_PLANE
from lookup.inputs.files.cells import Row, text_of
from lookup.inputs.files.given import File, Hints
from lookup.inputs.files.header import Header
from lookup.inputs.files.headings import Found
from lookup.inputs.files.reader import EMPTY, UserTable
from lookup.inputs.files.unused import Unused, rows_above
from lookup.inputs.options.member import OPTIONS
from lookup.inputs.schedules import carried, headings, labels
from lookup.inputs.schedules.carried import Carried
from lookup.inputs.schedules.cells import own_values
from lookup.inputs.schedules.results import OldResults, check_changes
from lookup.inputs.sections import rows
from tablegen.errors import InputError

# Each row needs one name out of each group.
_NEEDED = {
    "bar": (("base", "profile", "area"), ("length", "profile"), ("support", "length_factor", *headings.LENGTH_FACTORS)),
    "tapered": (("k",), ("slenderness",), ("support",), ("taper",)),
}
_WANTED = {
    "bar": "a schedule of members needs base (or area and inertia), length and support",
    "tapered": "a schedule of tapered bars needs k, lambda, support and taper",
}
_BY_PLANE = {option.name for option in BY_PLANE}
_SAME_AS = {name: option.same_as for name, option in OPTIONS.items() if option.same_as}
_PLAIN_NUMBER = re.compile(r" *-?[\d.,]+(?:[eE][-+]?\d+)? *")
_TOTAL = re.compile(r"(grand |sub-? ?)?(totals?|sum|summe|gesamt|razem|suma|итого|всего|σ)\b", re.IGNORECASE)
# Such as C12 or 2B-7a: a member that lacks its data, and not a heading.
_MARK = re.compile(r"\d*(?:[^\W\d]{1,3}[-_ .]?)?\d[-\w./]{0,8}")
_STOREY = re.compile(r"\b(level|floor|stor(e?y|ies)|basement|roof|notes?|[eoud]g)\b", re.IGNORECASE)


class ScheduleFile:
    """`defaults` stand in for the columns that are missing and the cells that are empty.

    With `shares_column`, a mapping of titles that the file has no use for is left for a list of sections.

    Attributes
    ----------
    query: bar or tapered.
    read: the indices of the columns that the arguments come from.
    kept: the indices of the columns that go on to the output: all but what an earlier run has added.
    lost: the numbers of the rows above the header that look like members.
    settings_above: a warning for each option that is named above the header.
    """

    def __init__(self, file: File, defaults: Mapping[str, object], hints: Hints, shares_column: bool = False) -> None:
        self.defaults = defaults
        hints, mapped_labels = labels.set_aside(hints)
        table = UserTable(file, headings.EVERY, hints, self._is_complete, self._select, True, self._find_carried)
        self.table = table
        if not (shares_column or "sections" in self.carried.for_all):
            table.refuse_other_mappings()
        table.decimals.may_have_commas |= bool(self.old.fields)
        self.used = {found.heading.name: found for found in table.found}
        added = {*self.old.dropped, *self.carried.columns.values()}
        self.read = [*(found.index for found in table.found), *self.old.echoes.values(), *self.carried.columns.values()]
        self.kept = [index for index in range(len(table.titles)) if index not in added]
        self.unused = Unused(table, {*added, *(found.index for found in table.found)})
        unread = [index for index in self.kept if index not in self.read]
        self.labels = labels.Labels(table, unread, mapped_labels)
        self.lost, self.settings_above = rows_above(table)
        self._check_columns()
        self._other_header: int | None = None
        self._numeric = {found.index: found for found in table.found if found.heading.kind}

    @property
    def warnings(self) -> list[str]:
        replaced = [
            f"{name} = {earlier} of the earlier run is not used, since it is given again"
            for name, earlier in self.carried.for_all.items()
            if name in self.defaults and carried.as_text(name, self.defaults[name]) != earlier
        ]
        return [*self.table.warnings, *self.settings_above.values(), *replaced]

    def _find_carried(self, header: Header, hints: Hints) -> Hints:
        self.carried = Carried(header)
        return self.carried.with_hints(hints)

    def _select(self, titles: list[str], columns: list[Found]) -> list[Found]:
        self.old = OldResults(titles, columns)
        added = {*self.old.dropped, *self.carried.columns.values()}
        columns = [found for found in columns if found.index not in added]
        self.query = headings.query_of(columns)
        columns = [found for found in columns if found.heading in headings.OF[self.query]]
        if self.query == "tapered":
            return columns
        return headings.without_stray_factors(titles, headings.without_stray_properties(columns))

    def _missing(self, query: str, names: set[str]) -> list[str]:
        given = {*names, *self.defaults}
        missing = [group[0].replace("slenderness", "lambda") for group in _NEEDED[query] if not given & set(group)]
        if query == "bar" and "area" in given and not given & {"base", "profile", *rows.INERTIAS}:
            missing.insert(0, "inertia")
        return missing

    def _is_complete(self, names: set[str]) -> bool:
        return any(not self._missing(query, names) for query in _NEEDED)

    def _check_columns(self) -> None:
        table = self.table
        if missing := self._missing(self.query, {*self.used, *self.old.echoes, *self.carried.columns}):
            guesses = "".join(f"; {doubt}" for doubt in self.unused.doubts[:3] if "if it means" in doubt)
            raise InputError(
                f"{table.path} has no column {' or '.join(missing)}; {_WANTED[self.query]}{guesses}{table.hint()}"
            )
        fitting = {heading.name for heading in headings.OF[self.query]} - {"k", "slenderness"}
        if stray := sorted(set(self.defaults) - fitting):
            raise InputError(f"{stray[0]} does not apply to {table.path}, whose rows are those of {self.query}")

    def fault_of(self, number: int, row: Row, error: Exception) -> Exception | None:
        """Why a row could not be read.

        None for one that is only passed through: a total, a heading, the header again, or another row of units.
        """
        table = self.table
        if self._other_header is not None:
            return error
        if table.is_header([row[index] for index in self.kept]):
            if self._is_same_header(row):
                return None
        elif not table.is_units_row(row):
            return None if self._is_total(row) or self._is_heading(row) else error
        elif table.take_units(row):
            return None
        self._other_header = number
        return self._under_other_header()

    def _is_same_header(self, row: Row) -> bool:
        """One that an earlier run has passed through has no titles over the results."""
        pairs = enumerate(zip_longest((text_of(cell).strip() for cell in row), self.table.titles, fillvalue=""))
        return all(cell == title.strip() or not (cell or index in self.kept) for index, (cell, title) in pairs)

    def _filled(self, row: Row) -> dict[int, str]:
        return {index: text for index in self.kept if (text := text_of(row[index]).strip()) not in EMPTY}

    def _is_total(self, row: Row) -> bool:
        first = next(iter(self._filled(row).values()), "")
        naming = [self.used[name].index for name in ("base", "profile", "support", "taper") if name in self.used]
        return bool(_TOTAL.match(first)) and all(text_of(row[index]).strip() in (*EMPTY, first) for index in naming)

    def _is_heading(self, row: Row) -> bool:
        """A row with a single cell of words, such as `First floor`."""
        filled = self._filled(row)
        if len(filled) != 1 or len(row) > len(self.table.titles):
            return False
        ((index, text),) = filled.items()
        if _STOREY.search(text):
            return True
        return index not in self.read and not _MARK.fullmatch(text) and not _holds_cells(text)

    def check_under_header(self) -> None:
        if self._other_header is not None:
            raise self._under_other_header()

    def _under_other_header(self) -> InputError:
        return InputError(
            f"row {self._other_header} is a second header, with other columns or units, so the rows from there on are "
            "not answered; give one header, or split the file"
        )

    def as_number(self, index: int, cell: object) -> object:
        """A text file's cell as a number, if it is one. A name such as 007 or 1.10 stays text."""
        if type(cell) is not str or not _PLAIN_NUMBER.fullmatch(cell):
            return cell
        if found := self._numeric.get(index):
            with suppress(ValueError):
                return float(self.table.text(cell, found))
        elif self.table.decimals.mark in cell or cell.isdecimal():
            with suppress(ValueError):
                if f"{(number := float(cell.replace(',', '.'))):.15g}" == cell.replace(",", "."):
                    return number
        return cell

    def named_files(self) -> Iterator[Path]:
        """The profiles that the rows name."""
        if found := self.used.get("profile"):
            names = {text_of(row[found.index]).strip() for _, row in self.table.rows()}
            yield from (self.table.path.parent / name for name in names)
        if profile := self.defaults.get("profile", self.carried.for_all.get("profile")):
            yield self.table.path.parent / str(profile)

    def decimal_to_carry(self) -> str | None:
        """The decimal mark that was given, if any cell would be read otherwise without it."""
        if not (mark := self.table.hints.decimal):
            return None
        in_doubt = re.compile(rf"\d[.,]\d{{3}}(?!\d)|\d[{'.' if mark == ',' else ','}]\d")
        cells = (row[index] for _, row in self.table.rows() for index in self._numeric)
        return mark if any(isinstance(cell, str) and in_doubt.search(cell) for cell in cells) else None

    def replaced_by(self, options: Mapping[str, object]) -> set[str]:
        """The names of the carried options whose place these take."""
        given = {_SAME_AS.get(name, name) for name in options}
        return {name for name in self.carried.columns if _SAME_AS.get(name, name) in given}

    def options_of(self, row: Row) -> Mapping[str, object]:
        """The options of this run, and under them those that the row carries from an earlier one."""
        if not self.carried.columns:
            return self.defaults
        of_the_file = (*carried.OF_THE_RUN, *carried.HINTS, carried.MISSING)
        earlier = {name: text for name, text in self.carried.of_row(row).items() if name not in of_the_file}
        return _over(self.defaults, earlier | self.old.edited(row, earlier, self.used))

    def arguments(self, row: Row, own: Mapping[str, object] | None = None) -> dict[str, object]:
        """A row's `own_values`, with the options in the places that they leave open."""
        own = own_values(self.table, row) if own is None else own
        options = self.options_of(row)
        given = _over(own, options)
        if self.query == "bar":
            for name in _BY_PLANE & own.keys() & options.keys():
                given[name] = CellOverOption(own[name], options[name])
        if "material" in options and not ("material" in own or "material" in self.defaults):
            check_changes(self.old.echo("material", row), given)
        return self.old.fill(row, given, self.used) if self.old.echoes else given


def _holds_cells(text: str) -> bool:
    """Whether it is a whole row that was saved with another delimiter."""
    return any(text.count(mark) >= 2 for mark in ",;\t|")


def _over(upper: Mapping[str, object], lower: Mapping[str, object]) -> dict[str, object]:
    """A value replaces those below it that give the same thing, under any name."""
    replaced = {_SAME_AS.get(name, name) for name in upper}
    return {name: value for name, value in lower.items() if _SAME_AS.get(name, name) not in replaced} | dict(upper)

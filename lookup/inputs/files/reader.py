"""A user's table: its header found, its size checked, and its cells ready for a query."""

import os
import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import Path

import numpy as np

from lookup.inputs import units
from lookup.inputs.files import cells, workbook
from lookup.inputs.files.cells import Row, Shown, text_of
from lookup.inputs.files.decimals import Decimals
from lookup.inputs.files.given import File, Hints, InMemory
from lookup.inputs.files.header import Header, find_header, recognised, unit_of
from lookup.inputs.files.headings import Found, Heading, Vocabulary
from lookup.inputs.numerals import split_quantity
from lookup.inputs.quantities import Input, quoted, unit_size
from tablegen.errors import InputError
from tablegen.mechanics.numerics import Array

EMPTY = frozenset(["", "-", "–", "—"])
_DITTO = frozenset(
    ['"', "''", "〃", "″", "”", "“", "„", "»", ",,", "ditto", "Ditto", "do.", '-"-', "-//-", "-„-", "-,,-"]
)
_FAILED = re.compile(r"#(N/A|[A-Z/0]+[!?]|UNCALCULATED FORMULA|.* SHOWN IN THOUSANDS .*)")
_NAME = re.compile(r"[a-zA-Z]|\d+\s+-\s+[a-zA-Z]|[\d.,x×X\s]+(UK?[BC]P?|[CSR]HS)", re.IGNORECASE | re.ASCII)
_KILO = re.compile(r"\d\s*[kK]$")
_FRAGMENT = re.compile(r"\d+(?:\.\d+)?\s*[a-zA-Z]*|\d+x.*")


class UserTable:
    """The table under a file's header. Rows are numbered as a spreadsheet shows them.

    Parameters
    ----------
    headings: the columns that it may have.
    complete: whether columns of these names make a whole table.
    select: which of the recognised columns to use, given the titles. All, by default.
    shares_column: whether a mapping that this file has no use for is left for another, in `other_mappings`.
    more_hints: finds what the file itself says of how to read it, in its header and the rows below.
    """

    def __init__(
        self,
        file: File,
        headings: Sequence[Heading],
        hints: Hints,
        complete: Callable[[set[str]], bool],
        select: Callable[[list[str], list[Found]], list[Found]] = lambda titles, found: found,
        shares_column: bool = False,
        more_hints: Callable[[Header, Hints], Hints] = lambda header, hints: hints,
    ) -> None:
        if not isinstance(file, str | os.PathLike):
            raise InputError(f"{quoted(file)} is not the name of a file")
        self.path = Path(file)
        self.warnings: list[str] = []
        readings = self._readings(file, hints)
        self.vocabulary = Vocabulary(headings, hints.column, shares_column)
        header = find_header(self.path, readings, self.vocabulary, complete, self.warnings)
        self.hints = more_hints(header, hints)
        if self.hints != hints:
            self.vocabulary = Vocabulary(headings, self.hints.column, shares_column)
            header = find_header(self.path, [header.reading], self.vocabulary, complete, [])
        self.header = header
        self.reading = header.reading
        self.titles = header.titles
        self._skipped = header.number
        self.warnings += self.reading.warnings
        self.other_mappings = self.vocabulary.not_among(self.titles)
        if not shares_column:
            self.refuse_other_mappings()
        self.found = self._surest(select(self.titles, self.header.found))
        self.units_row = self._take_units_row()
        self._check_units()
        self.decimals = Decimals(self.hints.decimal, self.reading.delimiter, self._numeric_cells, self.warnings)
        self._named = max(index for index, title in enumerate(self.titles, 1) if title.strip())
        widths = [len(row) for _, row in islice(self.reading.below(self._skipped), cells.MAX_ROWS + 1)]
        self.count = len(widths)
        self._narrowest = min(widths, default=0)
        if self.count > cells.MAX_ROWS:
            raise cells.too_many_rows(self.path)
        if not self.count:
            raise InputError(f"{self.path} has a header but no rows")

    def refuse_other_mappings(self) -> None:
        Vocabulary(self.vocabulary.headings, self.other_mappings)
        for title in self.other_mappings:
            raise InputError(f"{self.path} has no column {quoted(title)} to map; it has {listed(self.header.words)}")

    def rows(self) -> Iterator[tuple[int, Row]]:
        """The number and the cells of each row that is not empty, with ditto marks filled in."""
        width = len(self.titles)
        used = [found.index for found in self.found]
        above: Row = ()
        for number, row in self.reading.below(self._skipped):
            if len(row) < width:
                row = [*row, *[""] * (width - len(row))]
            for index in used:
                if isinstance(cell := row[index], str) and cell.strip() in _DITTO and above:
                    row = [*row[:index], above[index], *row[index + 1 :]]
            yield number, (above := row)

    def check_row(self, row: Row) -> None:
        """Refuse a row of a text file whose cells may have shifted, or that has swallowed other rows."""
        if not (delimiter := self.reading.delimiter):
            return
        if len(row) > self._named and self._has_shifted(row):
            raise InputError(
                f"it has more cells than the header; put quotes around a cell that holds {delimiter!r}, "
                "or name the extra column"
            )
        for cell in row:
            if delimiter in (text := str(cell)) and _holds_rows(text, delimiter, self._named):
                raise InputError(
                    f"the lines of the cell {quoted(text)} look like rows or cells of their own: a lone quote, such as "
                    "a ditto mark, runs on to the next one; write the values out"
                )

    def is_header(self, row: Row) -> bool:
        return len({found.heading for found in recognised(row, self.vocabulary)}) > 1

    def text(self, cell: object, found: Found) -> str:
        """A cell as one would type it in an option, but for the header's unit. Empty if it gives nothing."""
        if found.unit_in_doubt:
            self._check_own_unit(cell, found)
        if not isinstance(cell, str):
            return text_of(cell)
        if (text := cell.strip()) in EMPTY:
            return ""
        if text in _DITTO:
            raise InputError(f"the ditto mark under {found.heading.name} has no row above it; write the value out")
        if text[0] == "#" and _FAILED.fullmatch(text):
            raise InputError(
                f"{found.heading.name} = {quoted(text)} is a bad cell; mend it, recalculate and save again"
            )
        if not found.heading.kind:
            return text
        if isinstance(cell, Shown):
            return cell.checked(found.unit, found.heading.kind)
        if text[-1] in "kK" and found.unit and _KILO.search(text) and "kip" not in units.spelt(found.unit):
            raise InputError(
                f"{found.heading.name} = {quoted(text)} is ambiguous: k may mean kips, or thousands of {found.unit}; "
                "write the value out"
            )
        if text.startswith(("'-", "'+")):  # as our own CSV has it, so that a spreadsheet will not run it
            text = text[1:]
        return text if found.heading.section and is_name(text) else self.decimals.plain(text, found)

    def _check_own_unit(self, cell: object, found: Found) -> None:
        number = split_quantity(text_of(cell).rpartition(";")[2])
        if number and not number[1]:
            title = self.titles[found.index].strip()
            raise InputError(
                f"the title {quoted(title)} is ambiguous: {found.unit_in_doubt} may be the symbol or the unit; "
                f"put the unit in brackets, or give it as in --column '{title}={found.heading.name} [kN]'"
            )

    def number(self, cell: object, found: Found, checked: Input) -> float:
        """A cell's value in the inner unit."""
        text = self.text(cell, found)
        return checked.parse(text, found.unit) if text else checked.one(None)

    def numbers(self, *wanted: Input) -> tuple[Array, ...]:
        """The row numbers, then a whole column for each input. The first bad cell refuses the file."""
        by_name = {found.heading.name: found for found in self.found}
        if missing := [one.name for one in wanted if one.name not in by_name]:
            names = ", ".join(f"{one.name} [{units.shown(one.kind or '', 'si')[0]}]" for one in wanted)
            raise InputError(f"{self.path} has no column {missing[0]}; its header must name {names}{self.hint()}")
        readers = [(by_name[one.name], one) for one in wanted]
        values = np.empty((self.count, 1 + len(wanted)))
        for line, (number, row) in zip(values, self.rows(), strict=True):
            try:
                self.check_row(row)
                line[:] = [number, *(self.number(row[found.index], found, one) for found, one in readers)]
            except InputError as error:
                raise self.fault(number, str(error)) from None
        return (values[:, 0].astype(int), *values.T[1:])

    def fault(self, row: int, message: str) -> InputError:
        return InputError(f"{self.path}, row {row}: {message}")

    def hint(self) -> str:
        """The end of a message about a missing column."""
        known = {found.index for found in self.header.found}
        others = [title for index, title in enumerate(self.titles) if index not in known and title.strip()]
        return f"; --column THEIRS=OURS maps a title, and these are not known: {listed(others)}" if others else ""

    def _readings(self, file: File, hints: Hints) -> list[cells.Reading]:
        content = file.content if isinstance(file, InMemory) else cells.content_of(self.path)
        if not isinstance(content, bytes):
            self.warnings += replace(hints, decimal=None, column=None).unused()
            return [cells.Reading(partial(iter, content))]
        if not content.startswith(workbook.SIGNATURES):
            if hints.sheet is not None:
                self.warnings.append(f"sheet is not used, since {self.path} is not a workbook")
            return cells.splits(self.path, content, hints.encoding, self.warnings)
        if hints.encoding:
            self.warnings.append(f"encoding changes nothing for the workbook {self.path}")
        sheets = workbook.sheets(self.path, content, self.warnings)
        return sheets if hints.sheet is None else [self._sheet_named(str(hints.sheet), sheets)]

    def _sheet_named(self, wanted: str, sheets: list[cells.Reading]) -> cells.Reading:
        """By its name in any letter case, or else by its number from 1."""
        names = [str(sheet.sheet) for sheet in sheets]
        plain = [name.strip().lower() for name in names]
        key = wanted.strip().lower()
        if key in plain:
            return sheets[plain.index(key)]
        if key in (str(number) for number in range(1, len(sheets) + 1)):
            return sheets[int(key) - 1]
        raise InputError(f"{self.path} has no sheet {quoted(wanted)} that is shown; choose from {listed(names)}")

    def _numeric_cells(self) -> Iterator[tuple[str, Found]]:
        numeric = [found for found in self.found if found.heading.kind]
        rows = self.rows() if self.reading.commas else ()
        return ((cell, found) for _, row in rows for found in numeric if type(cell := row[found.index]) is str)

    def _has_shifted(self, row: Row) -> bool:
        if "".join(map(str, row[self._named :])).strip():
            return True
        # Some programs end every line with a delimiter. Then only a number that it has cut in two gives a shift away.
        if len(row) <= len(self.titles):
            return False
        if len(row) > self._narrowest:
            return True
        numeric = [found.index for found in self.found if found.heading.kind]
        pairs = [(str(row[index]), str(row[index + 1])) for index in numeric]
        if self.reading.delimiter == ",":
            return any(re.search(r"(^|[^.\d])\d+$", left) and _FRAGMENT.fullmatch(right) for left, right in pairs)
        return any("=" in left and "=" in right for left, right in pairs)

    def _surest(self, columns: list[Found]) -> list[Found]:
        """Of two columns for one thing, the one whose title names it more surely."""
        kept = []
        for found in columns:
            rivals = [one for one in columns if one.heading is found.heading and one is not found]
            if found.heading.repeats or all(found.rank > one.rank for one in rivals):
                kept.append(found)
            elif all(found.rank >= one.rank for one in rivals):
                both = " and ".join(quoted(self.titles[one.index]) for one in (found, rivals[0]))
                raise InputError(
                    f"{self.path} has two columns for {found.heading.name}, {both}; "
                    f"remove one, or choose with --column THEIRS={found.heading.name}"
                )
        return kept

    def _take_units_row(self) -> Row | None:
        """Data loggers and frame programs put the units in a row of their own."""
        self._as_titled = self.found
        number, row = next(self.rows(), (0, ()))
        if not (row and self.take_units(row)):
            return None
        self._skipped = number
        return row

    def is_units_row(self, row: Row) -> bool:
        stated = [(found, unit) for found in self.found if (unit := unit_of(row[found.index]))]
        return bool(stated) and all(found.heading.takes(unit) for found, unit in stated)

    def take_units(self, row: Row) -> bool:
        """Take the units of this row for the rows below it, if it is a row of units that agrees with the titles."""
        if not self.is_units_row(row):
            return False
        found = []
        for titled, current in zip(self._as_titled, self.found, strict=True):
            unit = unit_of(row[titled.index])
            is_in_title = titled.unit and titled.unit in self.titles[titled.index]
            if unit and is_in_title and not units.are_same(unit, titled.unit):
                return False
            found.append(replace(titled, unit=unit, unit_in_doubt="") if unit else current)
        self.found = found
        return True

    def _check_units(self) -> None:
        for found in self.found:
            heading = found.heading
            title = self.titles[found.index]
            if found.unit and heading.kind in (None, "number"):
                raise InputError(f"{self.path}: the column {quoted(title)} has no unit as {heading.name}; take it away")
            if found.unit and heading.kind and not heading.takes(found.unit):
                unit_size(found.unit, heading.kind, f"{self.path}: the column {heading.name}", title)


def listed(titles: Collection[str]) -> str:
    return ", ".join(quoted(title.strip()) for title in titles)


def is_name(section: str) -> bool:
    """Whether a section is given by name, in which the numbers and their units are the catalogue's."""
    name = section.rpartition("=")[2].strip()
    return ":" not in name and bool(_NAME.match(name))


def _holds_rows(cell: str, delimiter: str, width: int) -> bool:
    """Two lone quotes take in all between them: whole rows, or in one row just the delimiters."""
    if "\n" not in cell and "\r" not in cell:
        return cell.startswith(delimiter) and cell.endswith(delimiter) and cell != ",,"
    return cell.count(delimiter) >= max(width - 2, 1) and (cell.endswith(delimiter) or cell[0] in f"\r\n{delimiter}")


def with_unit(text: str, unit: str) -> str:
    """The text with the header's unit, if it ends in a bare number.

    >>> [with_unit(text, "mm") for text in ("rect:50x4", "1e4", "5 cm", "HEB340", "L/500")]
    ['rect:50x4 mm', '1e4 mm', '5 cm', 'HEB340', 'L/500']
    """
    value = text.rpartition(":")[2].lstrip()
    bare = unit and not is_name(value) and (value[-1:].isnumeric() or value.endswith("."))
    stem = value[:-1].rstrip("^*")
    # As in mm2 and cm^4, but not in 1e4 or 50x4.
    ends_in_unit = stem[-1:].isalpha() and stem[-1] not in "eExXхХØø"
    return f"{text} {unit}" if bare and not ends_in_unit else text

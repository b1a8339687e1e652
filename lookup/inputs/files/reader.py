"""A user's table: its header found, its size checked, and its cells ready for a query."""

import math
import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from lookup.inputs import units
from lookup.inputs.files import cells, workbook
from lookup.inputs.files.columns import NO_UNIT, Column, Found, recognise, resembles
from lookup.inputs.files.decimals import Decimals
from lookup.inputs.quantities import Input, quoted, unit_size
from tablegen.errors import InputError
from tablegen.mechanics.numerics import Array

File: TypeAlias = str | os.PathLike[str]


class UserTable:
    """The table under the first row that names most of `columns`. Rows are numbered as a spreadsheet shows them."""

    def __init__(
        self, file: File, columns: Sequence[Column], encoding: str | None = None, decimal: str | None = None
    ) -> None:
        if not isinstance(file, str | os.PathLike):
            raise InputError(f"{quoted(file)} is not the name of a file")
        self.path, self._columns = Path(file), columns
        self.warnings: list[str] = []
        self._reading, self._skipped, header = self._find_header(self._readings(encoding))
        self.titles = [text_of(cell) for cell in header]
        self._decimals = Decimals(decimal, self._reading.delimiter, self._numeric_cells, self.warnings)
        self.found = self._with_units_below(self._recognised(header))
        self._check_header()
        self.count = sum(1 for _ in islice(self._reading.below(self._skipped), cells.MAX_ROWS + 1))
        if self.count > cells.MAX_ROWS:
            raise cells.too_many_rows(self.path)
        if not self.count:
            raise InputError(f"{self.path} has a header but no rows")

    def rows(self) -> Iterator[tuple[int, Sequence[Any]]]:
        """The number and the cells of each row that is not empty, padded to the header's width."""
        width = len(self.titles)
        for number, row in self._reading.below(self._skipped):
            yield number, row if len(row) >= width else [*row, *[""] * (width - len(row))]

    def check_width(self, row: Sequence[Any]) -> None:
        """A cell beyond the header means that the cells before it may have shifted."""
        if len(row) > self._named and self._reading.delimiter and "".join(row[self._named :]).strip():
            raise InputError(
                "it has more cells than the header; "
                f"put quotes around a cell that holds {self._reading.delimiter!r}, or name the extra column"
            )

    def text(self, cell: Any, found: Found) -> str:
        """A cell as one would type it in an option, but for the header's unit. Empty if it gives nothing."""
        if type(cell) is not str:
            return text_of(cell)
        return self._decimals.plain(cell.strip()) if found.column.kind else cell.strip()

    def number(self, cell: Any, found: Found, checked: Input) -> float:
        """A cell's value in the inner unit."""
        text = self.text(cell, found)
        return checked.one(with_unit(text, found.unit) if text else None)

    def numbers(self, *wanted: Input) -> tuple[Array, ...]:
        """The row numbers, then a whole column for each input. The first bad cell refuses the file."""
        by_name = {found.column.name: found for found in self.found}
        if missing := [one.name for one in wanted if one.name not in by_name]:
            names = ", ".join(f"{one.name} [{units.shown(one.kind or '', 'si')[0]}]" for one in wanted)
            raise InputError(f"{self.path} has no column {missing[0]}; its header must name {names}")
        readers = [(by_name[one.name], one) for one in wanted]
        values = np.empty((self.count, 1 + len(wanted)))
        for line, (number, row) in zip(values, self.rows(), strict=True):
            try:
                self.check_width(row)
                line[:] = [number, *(self.number(row[found.index], found, one) for found, one in readers)]
            except InputError as error:
                raise self.fault(number, str(error)) from None
        return (values[:, 0].astype(int), *values.T[1:])

    def fault(self, row: int, message: str) -> InputError:
        return InputError(f"{self.path}, row {row}: {message}")

    def misspelt(self) -> list[str]:
        """A line for each column that is not used but looks as if it were meant to be."""
        used = {found.index for found in self.found}
        guesses = [(title, resembles(title, self._columns)) for i, title in enumerate(self.titles) if i not in used]
        return [
            f"the column {quoted(title)} is not used; if it means {name}, name it so" for title, name in guesses if name
        ]

    def _readings(self, encoding: str | None) -> list[cells.Reading]:
        content = cells.content_of(self.path)
        if content.startswith(workbook.SIGNATURES):
            return workbook.sheets(self.path, content, self.warnings)
        return cells.splits(self.path, content, encoding, self.warnings)

    def _numeric_cells(self) -> Iterator[str]:
        indices = [found.index for found in self.found if found.column.kind]
        rows = self.rows() if self._reading.commas else ()
        return (row[index] for _, row in rows for index in indices if type(row[index]) is str)

    def _recognised(self, row: Sequence[Any]) -> list[Found]:
        found = (recognise(cell, index, self._columns) for index, cell in enumerate(row) if type(cell) is str)
        return [one for one in found if one]

    def _find_header(self, readings: list[cells.Reading]) -> tuple[cells.Reading, int, Sequence[Any]]:
        headers = []
        for reading in readings:
            top = []
            # A wrong delimiter may well leave a quote open.
            with suppress(InputError):
                for number, row in enumerate(islice(reading.rows(), cells.TOP), 1):
                    top.append((len({found.column for found in self._recognised(row[:1000])}), reading, number, row))
            headers += [max(top, key=lambda header: header[0])] if top else []
        if not any(header[0] for header in headers):
            names = ", ".join(column.name for column in self._columns)
            raise InputError(f"{self.path} has no header in its first {cells.TOP} rows; name the columns from: {names}")
        sheets = [header for header in headers if header[1].sheet and header[0] > 1]
        _, reading, number, row = sheets[0] if sheets else max(headers, key=lambda header: header[0])
        if len(sheets) > 1:
            others = ", ".join(quoted(header[1].sheet) for header in sheets[1:])
            self.warnings.append(f"only the sheet {quoted(reading.sheet)} of {self.path} was read, not {others}")
        return reading, number, row

    def _with_units_below(self, columns: list[Found]) -> list[Found]:
        """Data loggers put the units in a row of their own."""
        number, row = next(self.rows(), (0, ()))
        below = [str(row[found.index]).strip(" []()") if row else "" for found in columns]
        fitting = [_fits(unit, found) for found, unit in zip(columns, below, strict=True) if unit not in NO_UNIT[:-1]]
        if not (fitting and all(fitting)):
            return columns
        self._skipped = number
        return [Found(one.column, one.index, one.unit or unit) for one, unit in zip(columns, below, strict=True)]

    def _check_header(self) -> None:
        self._named = max(index for index, title in enumerate(self.titles, 1) if title.strip())
        self.found = [Found(one.column, one.index, "") if one.unit in NO_UNIT else one for one in self.found]
        seen = set()
        for found in self.found:
            column, title = found.column, self.titles[found.index]
            if column in seen and not column.repeats:
                raise InputError(f"{self.path} has two columns for {column.name}; remove or rename one")
            seen.add(column)
            if found.unit and column.kind == "number":
                raise InputError(f"{self.path}: the column {quoted(title)} is a plain number; take its unit away")
            if found.unit and column.kind:
                unit_size(found.unit, column.kind, f"{self.path}: the column {column.name}", title)


def _fits(unit: str, found: Found) -> bool:
    """Whether it is a unit of the column's kind, and not at odds with one in the header."""
    kind = found.column.kind or ""
    size = kind in units.UNITS and units.size_of(unit, kind)
    return bool(size) and size == units.size_of(found.unit or unit, kind)


def with_unit(text: str, unit: str) -> str:
    """The text with the header's unit, unless it has its own."""
    return f"{text} {unit}" if unit and (text[-1].isdigit() or text[-1] == ".") and not _ends_in_unit(text) else text


def _ends_in_unit(text: str) -> bool:
    """As in mm2 and cm^4, but not in 1e4 or 50x4."""
    stem = text[:-1].rstrip("^*")
    return stem[-1:].isalpha() and stem[-1] not in "eExXхХ"


def text_of(cell: Any) -> str:
    """A workbook's cell as text. It keeps whole numbers as floats."""
    if type(cell) is float and math.isfinite(cell) and cell == int(cell) and abs(cell) < 1e15:
        return str(int(cell))
    return str(cell)

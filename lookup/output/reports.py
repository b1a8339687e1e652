"""A user's rows with results beside them, as text, CSV, JSON or xlsx. The rows are read once, as they come."""

import io
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import TextIO

from lookup.inputs.files.cells import text_of
from lookup.output import member_lines, records, text
from lookup.output.documents import one_line
from lookup.output.numbers import kind_of, significant
from tablegen.files import replacing

FORMATS = ("text", "csv", "json", "xlsx")
# A longer cell sticks out of its column, so that one long remark does not widen every line.
_WIDEST = 48
# A workbook hides these, so that the rest prints large enough to read. They are needed if it is run again.
_DETAILS = ("support", "code", "plane", "curve", "limit_load_kn")


@dataclass
class Tally:
    """How many rows had something to say, and what the first said."""

    count: int = 0
    first: str = ""

    def add(self, message: str) -> None:
        self.count += 1
        self.first = self.first or message


def beside(titles: Sequence[str], fields: Sequence[str]) -> list[str]:
    """The user's titles as they are, then the fields under names that none of them has.

    >>> beside(["name", "plane"], ["plane", "error"])
    ['name', 'plane', 'plane_result', 'error']
    """
    taken = {title.strip() for title in titles}
    names = list(titles)
    for name in fields:
        while name in taken:
            name += "_result"
        names.append(name)
    return names


def unique(names: Sequence[str]) -> list[str]:
    """As keys, which may be neither empty nor repeated.

    >>> unique(["note", "", "note"])
    ['note', 'column_2', 'note_3']
    """
    keys: dict[str, None] = {}
    for number, name in enumerate(names, 1):
        key = name
        while not key or key in keys or (key != name and key in names):
            key = f"{key or 'column'}_{number}"
        keys[key] = None
    return list(keys)


@dataclass(frozen=True)
class Report:
    """The first `own` columns are the user's, perhaps with a row of units.

    The last `carried` columns are the options of the run.
    Text shows the user's columns and those in `labels`, with `notes` below.
    """

    names: Sequence[str]
    own: int
    carried: int
    units_row: Sequence[object] | None
    rows: Iterable[list[object]]
    labels: Mapping[int, tuple[str, str]]
    display: text.Display
    notes: Sequence[str]
    dialect: records.Dialect
    # The titles of the fields that a workbook shows a reader, and what makes a number of a user's cell that is one.
    titles: Mapping[int, tuple[str, str]]
    as_number: Callable[[int, object], object]
    # Whether a workbook shows a row in red.
    is_marked: Callable[[Sequence[object]], bool]
    # For a schedule of members, what text shows of a row.
    line_of: Callable[[Sequence[object]], member_lines.MemberLine | None] | None = None
    # Whether text has a line for each load case, and not only for each member's worst.
    shows_all_cases: bool = False
    # For a workbook that opens with the worst member first: what was understood, which gets a sheet of its own.
    understood: Sequence[str] | None = None

    def write(self, kind: str, path: Path) -> None:
        with replacing(path) as partial:
            if kind == "xlsx":
                self.as_workbook(partial)
            else:
                with partial.open("w", encoding="utf-8", newline="") as stream:
                    self.print(kind, stream)

    def print(self, kind: str, stream: TextIO) -> None:
        if kind == "text" and self.line_of:
            every = filter(None, map(self.line_of, self.rows))
            shown = every if self.shows_all_cases else member_lines.governing_lines(every)
            lines = member_lines.as_text(shown, self.display, self.notes, "case" if self.shows_all_cases else "member")
            stream.writelines(f"{text.coloured(line) if stream.isatty() else line}\n" for line in lines)
        elif kind == "text":
            self._as_text(stream)
        elif kind == "json":
            records.write_json(stream, unique(self.names), self._plain_rows())
        else:
            records.write_csv(stream, self.names, self._with_units_row(self._plain_rows()), self.dialect)

    def _with_units_row(self, rows: Iterable[list[object]]) -> Iterable[list[object]]:
        if self.units_row is None:
            return rows
        return chain([[*self.units_row, *[None] * (len(self.names) - self.own)]], rows)

    def as_workbook(self, path: Path | io.BytesIO) -> None:
        from lookup.output import schedule_book

        shown = []
        for index, (name, title) in self.titles.items():
            unit, size = self.display.units_of(kind_of(name))[0]
            shown.append(
                schedule_book.ReaderColumn(index, f"{title} [{unit}]" if unit else title, size, name in _DETAILS)
            )
        # This is the sheet that is read if the workbook is run again, so it needs the options.
        for index in range(len(self.names) - self.carried, len(self.names)):
            shown.append(schedule_book.ReaderColumn(index, self.names[index], 1.0, is_hidden=True))

        rows = (
            [*map(self.as_number, range(self.own), row), *row[self.own :]] for row in self._with_units_row(self.rows)
        )
        summary = None if self.understood is None else schedule_book.Summary(self._worst_first, self.understood)
        schedule_book.write(path, self.names, self.own, rows, shown, self.is_marked, " ".join(self.notes), summary)

    def _worst_first(self, rows: list[Sequence[object]]) -> list[Sequence[object]]:
        """A row of units stays at the top."""

        def badness(row: Sequence[object]) -> tuple[bool, int, float]:
            line = self.line_of and self.line_of(row)
            return member_lines.badness(line.fields if line else {})

        start = 0 if self.units_row is None else 1
        return rows[:start] + sorted(rows[start:], key=badness, reverse=True)

    def _plain_rows(self) -> Iterator[list[object]]:
        """A workbook has dates, and keeps whole numbers as floats."""
        for row in self.rows:
            for index, cell in enumerate(row[: self.own]):
                if type(cell) is str:
                    continue
                if type(cell) is float and math.isfinite(cell):
                    row[index] = int(cell) if cell.is_integer() and abs(cell) < 1e15 else cell
                elif not isinstance(cell, int):
                    row[index] = str(cell)
            yield row

    def _as_text(self, stream: TextIO) -> None:
        """Tabulate would take minutes over a long schedule."""
        shown = [
            (index, label, unit, size)
            for index, (name, label) in self.labels.items()
            for unit, size in self.display.units_of(kind_of(name))
        ]
        heads = [*map(one_line, self.names[: self.own]), *(label for _, label, _, _ in shown)]
        units = [one_line(text_of(cell)) for cell in self.units_row or [""] * self.own] + [
            unit for _, _, unit, _ in shown
        ]
        lines = []
        widths = [0] * len(heads)
        numeric = set()
        for row in self.rows:
            cells = [text_of(cell) for cell in row[: self.own]]
            if not "".join(cells).isprintable():
                cells = [one_line(cell) for cell in cells]
            for index, _, _, size in shown:
                if type(value := row[index]) is float:
                    numeric.add(len(cells))
                    cells.append(significant(value / size))
                else:
                    cells.append(str(records.plain(value) or ""))
            widths = list(map(max, widths, map(len, cells)))
            lines.append("\0".join(cells))
        kept = [index for index, width in enumerate(widths) if width or index < self.own]
        widths = [
            max(min(width, _WIDEST), len(head), len(unit))
            for width, head, unit in zip(widths, heads, units, strict=True)
        ]
        form = "  ".join(f"{{{index}:{'>' if index in numeric else '<'}{widths[index]}}}" for index in kept)
        for cells in (heads, *([units] if any(units) else []), ["-" * width for width in widths]):
            stream.write(form.format(*cells).rstrip() + "\n")
        stream.writelines(form.format(*line.split("\0")).rstrip() + "\n" for line in lines)
        stream.write(f"\n{text.paragraphs(self.notes)}\n")

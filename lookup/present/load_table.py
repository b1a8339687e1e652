"""A load table laid out for a reader: a line for each member and axis, and a column for each length."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lookup.inputs import units
from lookup.output.documents import one_line
from lookup.output.numbers import rounded_down, significant
from lookup.output.sheet import Figure, Marked, Sheet
from lookup.output.text import WIDTH, Display, paragraphs
from lookup.present import load_notes
from lookup.queries.bar import names
from lookup.queries.capacities.table import Case, Cell, LoadTable, Row

SLENDER_MARK = "+"
_SLENDER_CLASSES = (4, "slender")


class Unit(NamedTuple):
    name: str
    size: float


class Line(NamedTuple):
    """`axis` is in words, and is "both" where the two axes have the same values."""

    row: Row
    axis: str
    moment_factor: float | None
    cells: Sequence[Cell]


class Layout:
    """The `lines` of a table, in the units of one system."""

    def __init__(self, table: LoadTable, system: str = "si", title: str | None = None) -> None:
        self.table = table
        self.display = Display(system)
        self.value_unit = Unit(*units.shown(table.value.kind, system))
        self.mass_unit = Unit(*units.shown("mass per length", system))
        length_unit = "ft" if system == "us" else "m" if table.lengths[-1] >= 1000 else "mm"
        self.length_unit = Unit(length_unit, units.UNITS["length"][length_unit])
        self.lines = [line for row in table.rows for line in self._lines_of(row)]
        self.title = title or load_notes.title(table)

    def _lines_of(self, row: Row) -> Iterator[Line]:
        lines = [
            Line(row, _axis(row, case), case.moment_factor, [cells.get(x, Cell()) for x in self.table.lengths])
            for case, cells in row.lines.items()
        ]
        if self.table.value.name == "axial":
            lines.sort(key=lambda line: line.axis)
            if len(lines) == 2 and list(map(self.figure, lines[0].cells)) == list(map(self.figure, lines[1].cells)):
                lines = [lines[1]._replace(axis="both")]
        yield from lines

    def figure(self, cell: Cell) -> str:
        if cell.value is None:
            return ""
        kind = Figure if cell.governing_check in self.table.value.usual_checks else Marked
        return kind(rounded_down(cell.value / self.value_unit.size))

    @property
    def length_heads(self) -> list[str]:
        return [f"{length / self.length_unit.size:.8g}" for length in self.table.lengths]

    def mass(self, row: Row) -> float:
        """For each length of the member. That of a tapered one is its mean."""
        masses = [cell.mass_kg_per_m for cell in row.cells if cell.mass_kg_per_m]
        return max(masses, default=math.nan) / self.mass_unit.size

    def _stubs(self, for_program: bool) -> dict[str, list[str]]:
        """The columns before the values, by their heads. One that says nothing is left out."""
        rows = [line.row for line in self.lines]
        masses = [self.mass(row) for row in rows]
        labels = load_notes.labels(self.table)
        stubs = {
            "member": [row.name if for_program else labels[id(row)] + _mark(row) for row in rows],
            self.mass_unit.name: ["" if math.isnan(mass) else Figure(significant(mass, 3)) for mass in masses],
        }
        classes = ["/".join(map(str, _classes(row))) for row in rows]
        if any(classes) and (for_program or max(map(len, classes)) < 4):
            stubs["class"] = classes
        if self.table.value.name == "axial" or len({line.axis for line in self.lines} - {"", "both"}) > 1:
            stubs["axis"] = [line.axis for line in self.lines]
        if self.table.value.name == "moment":
            stubs[load_notes.moment_factor_symbol(self.table)] = [f"{line.moment_factor:g}" for line in self.lines]
        return stubs

    def sheet(self) -> Sheet:
        stubs = self._stubs(for_program=False)
        rows = [[*own, *map(self.figure, line.cells)] for line, *own in zip(self.lines, *stubs.values(), strict=True)]
        heads = [*stubs, *self.length_heads]
        lengths = "unbraced lengths" if self.table.value.name == "moment" else "lengths"
        title = f"{self.title}: {self.value_unit.name}, for {lengths} in {self.length_unit.name}"
        notes = self._marks() | load_notes.notes(self.table, self.display)
        return Sheet(title, heads, heads, rows, notes, len(stubs))

    def plain_sheet(self) -> Sheet:
        """For CSV, which has no marks and no notes. Its heads have the units, and a last column the other checks."""
        stubs = self._stubs(for_program=True)
        renamed = {"member": "name", "class": "section_class", self.mass_unit.name: f"mass [{self.mass_unit.name}]"}
        heads = [renamed.get(head, head) for head in stubs]
        heads += [f"{length} {self.length_unit.name} [{self.value_unit.name}]" for length in self.length_heads]
        rows = [[*own, *map(self.figure, line.cells)] for line, *own in zip(self.lines, *stubs.values(), strict=True)]
        if any(others := [self._other_checks(line) for line in self.lines]):
            heads.append("governed by another check")
            rows = [[*row, other] for row, other in zip(rows, others, strict=True)]
        return Sheet(self.title, heads, heads, rows, {}, len(stubs))

    def _other_checks(self, line: Line) -> str:
        marked = zip(self.length_heads, line.cells, strict=True)
        unit = self.length_unit.name
        return "; ".join(
            f"{cell.governing_check} at {x} {unit}" for x, cell in marked if isinstance(self.figure(cell), Marked)
        )

    def _marks(self) -> dict[str, str]:
        cells = [cell for line in self.lines for cell in line.cells]
        usual = self.table.value.usual_checks
        others = sorted({str(cell.governing_check) for cell in cells if cell.value} - set(usual))
        notes = {}
        if others:
            notes["Marked *"] = f"another check governs, which is {' or '.join(others)}"
        if any(_mark(row) for row in self.table.rows):
            notes[f"Marked {SLENDER_MARK}"] = "the section is slender, or of class 4, and its value allows for that"
        if any(cell.value is None for cell in cells):
            notes["Empty cells"] = "the member has no resistance there, or it could not be checked"
        return notes

    def text(self) -> str:
        """The lengths are shared among several blocks, if they do not fit one line."""
        sheet = self.sheet()
        rows = [
            [
                _as_text(cell, padding, index >= sheet.stubs)
                for index, (cell, padding) in enumerate(zip(*row, strict=True))
            ]
            for row in zip(sheet.rows, sheet.paddings(), strict=True)
        ]
        heads = [*sheet.heads[: sheet.stubs], *(f"{head} " for head in sheet.heads[sheet.stubs :])]
        widths = [max(map(len, column)) + 1 for column in zip(heads, *rows, strict=True)]
        blocks = [paragraphs([one_line(sheet.title)])]
        for columns in _in_blocks(widths, sheet.stubs):
            lines = [
                " ".join(
                    row[at].rjust(widths[at] - 1) if at else row[0].ljust(widths[0] - 1) for at in columns
                ).rstrip()
                for row in (heads, *rows)
            ]
            blocks.append("\n".join([lines[0], "-" * (sum(widths[at] for at in columns) - 2), *lines[1:]]))
        return "\n\n".join([*blocks, paragraphs(list(map(one_line, sheet.note_lines())))]) + "\n"


def _as_text(cell: str, padding: str, is_value: bool) -> str:
    mark = "*" if isinstance(cell, Marked) else " " if is_value else ""
    return one_line(cell) + mark + " " * len(padding)


def _in_blocks(widths: Sequence[int], stubs: int) -> Iterator[list[int]]:
    """The indices of the columns of each block."""
    block: list[int] = []
    for index in range(stubs, len(widths)):
        if block and sum(widths[at] for at in (*range(stubs), *block, index)) > WIDTH:
            yield [*range(stubs), *block]
            block = []
        block.append(index)
    yield [*range(stubs), *block]


def _axis(row: Row, case: Case) -> str:
    if row.sample is None or case.plane is None:
        return ""
    column = row.sample.column
    if not names.has_two_axes(column):
        return "both"
    return "major" if case.plane == column.major_plane else "minor"


def _classes(row: Row) -> list[int | str]:
    return list(dict.fromkeys(cell.section_class for cell in row.cells if cell.section_class))


def _mark(row: Row) -> str:
    return f" {SLENDER_MARK}" if any(one in _SLENDER_CLASSES for one in _classes(row)) else ""

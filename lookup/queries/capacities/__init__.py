"""What each member of a range carries at each length.

| module | job |
|---|---|
| `cells`, `side_load` | the value of one cell |
| `table` | the table as numbers |
| `remarks` | the warnings of many cells, in a few lines |
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, product
from typing import NamedTuple

from lookup.inputs.columns import Question
from lookup.inputs.columns.lists import items_of
from lookup.inputs.columns.stations import rounded
from lookup.inputs.files.given import File, Hints
from lookup.inputs.grids import read_grid, values_of
from lookup.inputs.options.member import OPTIONS
from lookup.inputs.product_range import Product, ProductRange
from lookup.inputs.quantities import choice
from lookup.inputs.ranges import LENGTH
from lookup.queries.bar.warnings import warnings_of
from lookup.queries.capacities.cells import VALUES, Carried
from lookup.queries.capacities.remarks import Remarks
from lookup.queries.capacities.table import Case, Cell, LoadTable, Row
from tablegen.console import Progress
from tablegen.errors import InputError, SolverError

MAX_CELLS = 1_000_000
# So many members are solved together.
_BATCH = 1500


class _Asked(NamedTuple):
    row: Row
    length: float
    moment_factor: float | None
    question: Question


class Tabulation:
    """The making of one table. Its size is checked at once, and its cells are solved by `table`.

    `given` are the options of `bar`, with a grid for the length. A table of moments takes several moment factors.
    """

    def __init__(
        self, value: str, given: Mapping[str, object], series: object, members: File | None, hints: Hints
    ) -> None:
        self.value = VALUES[choice("value", value, VALUES)]
        options = dict(given)
        if "length" not in options:
            raise InputError("length is missing; give the lengths of the table, such as 2m:12m:0.5m")
        runs = read_grid("length", options.pop("length"), "length")
        self._factors = self._moment_factors(options)
        if self.value.name == "moment" and not options.keys() & {"support", "length_factor"}:
            options["support"] = "pinned"
        self.range = ProductRange(options, series, members, hints)

        planes = 2 if self.value.name == "axial" and "plane" not in options else 1
        self.lines = self.range.count * len(self._factors)
        self.cells = self.lines * planes * sum(run.count for run in runs)
        if self.cells > MAX_CELLS:
            raise InputError(f"the table would have {self.cells:,} cells; ask for at most {MAX_CELLS:,} at once")
        self._lengths = sorted({rounded(LENGTH.one(float(length))) for length in values_of(runs)})
        self._remarks = Remarks()
        self._faults: dict[int, Exception] = {}

    def _moment_factors(self, options: dict[str, object]) -> Sequence[float | None]:
        """Takes them out of the options, in a table of moments. In any other, one factor is an option as in `bar`."""
        option = OPTIONS["moment_factor"]
        items = items_of(option, options[option.name]) if option.name in options else []
        factors = list(dict.fromkeys(map(option.number, items)))
        if self.value.name == "moment":
            options.pop(option.name, None)
            return factors or [1.0]
        if len(factors) > 1:
            raise InputError("several moment factors belong to a table of moments; give one, or the value moment")
        if factors:
            options[option.name] = factors[0]
        return [None]

    def table(self, progress: Progress | None = None) -> LoadTable:
        """A cell that cannot be read or solved stays empty. If none can, the first fault is raised."""
        products = list(self.range.products())
        rows = [Row(one.name, one.given) for one in products]
        total = len(rows) * len(self._factors) * len(self._lengths)
        asked = self._questions(products, rows)
        done = 0
        while batch := list(islice(asked, _BATCH)):
            if progress and total > _BATCH:
                progress("members", done, total)
            self._solve(batch)
            done += len(batch)
        if progress and total > _BATCH:
            progress("members", total, total)
        if not any(row.lines for row in rows):
            raise next(iter(self._faults.values()), InputError("the file of members has no rows under its header"))
        failed = [f"{row.name}: {self._faults[id(row)]}" for row in rows if not row.lines]
        for row in rows:
            self._complete(row)
        warnings = [*self.range.warnings, *self._remarks.warnings(len(rows))]
        return LoadTable(self.value, self._lengths, rows, list(dict.fromkeys(warnings)), failed)

    def _questions(self, products: Sequence[Product], rows: Sequence[Row]) -> Iterator[_Asked]:
        for one, row in zip(products, rows, strict=True):
            for factor, length in product(self._factors, self._lengths):
                try:
                    yield _Asked(row, length, factor, self.value.ask(one, length, factor))
                except InputError as error:
                    self._note_fault(row, length, error)

    def _note_fault(self, row: Row, length: float, error: Exception) -> None:
        self._faults.setdefault(id(row), error)
        self._remarks.empty(row.name, length, str(error))

    def _solve(self, batch: Sequence[_Asked]) -> None:
        """A member that does not converge costs only its own cell."""
        try:
            solved = self.value.solve([one.question for one in batch])
        except SolverError as error:
            if len(batch) == 1:
                self._note_fault(batch[0].row, batch[0].length, error)
                return
            self._solve(batch[: len(batch) // 2])
            self._solve(batch[len(batch) // 2 :])
            return
        for asked, planes in zip(batch, solved, strict=True):
            for warning in asked.question.warnings:
                self._remarks.warn(asked.row.name, warning)
            for carried in planes:
                self._enter(asked, carried)

    def _enter(self, asked: _Asked, carried: Carried) -> None:
        result = carried.result
        row = asked.row
        line = row.lines.setdefault(Case(result.plane.name, asked.moment_factor), {})
        line[asked.length] = Cell(
            value=carried.value,
            governing_check=carried.governing_check,
            mass_kg_per_m=result.column.mass / (asked.length / 1e3),
            section_class=result.analysis.section_class,
        )
        if carried.value is None:
            self._remarks.empty(row.name, asked.length, carried.reason)
        if carried.value is not None or row.sample is None:
            row.sample = result

    def _complete(self, row: Row) -> None:
        """Give it a line for each moment factor, and take the warnings of its longest member."""
        planes = dict.fromkeys(case.plane for case in row.lines) or dict.fromkeys([None])
        cases = [Case(plane, factor) for factor in self._factors for plane in planes]
        row.lines = {case: row.lines.get(case, {}) for case in cases}
        if row.sample and any(cell.value for cell in row.cells):
            for warning in warnings_of(row.sample.rows):
                self._remarks.warn(row.name, warning)

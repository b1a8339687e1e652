"""Answering a batch of a schedule's rows. Alike rows are solved together, and a bad row costs only itself."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from operator import attrgetter
from typing import NamedTuple, TypeAlias, TypeVar

import numpy as np

from lookup.inputs.columns import Question
from lookup.inputs.files.cells import Row
from lookup.inputs.grades import grade_named
from lookup.inputs.materials import is_far
from lookup.inputs.options.material import YIELD
from lookup.inputs.ranges import STUB, K
from lookup.inputs.schedules import ScheduleFile
from lookup.inputs.schedules.members import MemberRows
from lookup.inputs.tapers import read_taper
from lookup.queries import tapered
from lookup.queries.bar.answers import answers
from lookup.queries.bar.plane_result import support_name
from lookup.queries.bar.result import BarResult
from lookup.queries.schedule.cases import each_alone_on_fault
from tablegen.errors import InputError, SolverError
from tablegen.mechanics.codes.rules import CONTRAST
from tablegen.mechanics.columns.column import Column

Key = TypeVar("Key")
T = TypeVar("T")
# A row's fields; or the reason why it has none; or None if it is only passed through.
Answer: TypeAlias = Sequence[object] | Exception | None
Numbered: TypeAlias = Sequence[tuple[int, Row]]
_FAULTS = (InputError, SolverError)


class _NumberedQuestion(NamedTuple):
    number: int
    question: Question


class BarRows:
    """With `keeps_results`, `results` gets the whole result of each row, by its number."""

    batch = 1000

    def __init__(self, file: ScheduleFile, members: MemberRows, fields: list[str]) -> None:
        self._file = file
        self._members = members
        self._fields = fields
        self._values = attrgetter(*fields)
        self.keeps_results = False
        self.results: dict[int, BarResult] = {}

    def answer(self, rows: Numbered) -> list[Answer]:
        return _in_groups(self._file, rows, self._read, self._solve)

    def _read(self, number: int, row: Row) -> tuple[None, _NumberedQuestion]:
        return None, _NumberedQuestion(number, self._members.question(row))

    def _solve(self, _: None, asked: Sequence[_NumberedQuestion]) -> list[Answer]:
        results = answers([one.question for one in asked], every_plane=self.keeps_results)
        if self.keeps_results:
            self.results.update(zip([one.number for one in asked], results, strict=True))
        return [self.row_of(result) for result in results]

    def row_of(self, result: BarResult) -> list[object]:
        values = list(self._values(result))
        for name, text in _for_every_plane(result.strut.column).items():
            if name in self._fields:
                values[self._fields.index(name)] = text
        return values


def _for_every_plane(column: Column) -> dict[str, str]:
    """The support and the code where they differ by plane, so that the row reads the same if it is run again."""
    first = column.planes[0]
    last = column.planes[-1]
    if first.restraints is last.restraints and first.code == last.code:
        return {}
    each: dict[str, list[object]] = {
        "support": [support_name(plane) for plane in column.planes],
        "code": [plane.code for plane in column.planes],
    }
    return {
        name: "; ".join(f"{plane.name}:{value}" for plane, value in zip(column.planes, values, strict=True) if value)
        for name, values in each.items()
        if values[0] != values[-1]
    }


class _Alike(NamedTuple):
    """What the rows of one call share. They share its warnings too, so whatever brings one is here."""

    arguments: tuple[tuple[str, object], ...]
    has_fy: bool
    has_far_fy: bool
    is_stub: bool
    is_steep: bool


class _TaperedBar(NamedTuple):
    """What differs between those rows."""

    k: float
    slenderness: float
    fy: float


class _OtherCells(NamedTuple):
    """What a row says beside k and lambda. `power` is that of its inertia, where a code is applied."""

    arguments: tuple[tuple[str, object], ...]
    fy: float | None
    has_far_fy: bool
    power: float


class TaperedRows:
    batch = 4000

    def __init__(self, file: ScheduleFile, fields: list[str], of_the_run: Mapping[str, object]) -> None:
        self._file = file
        self._fields = fields
        self._of_the_run = of_the_run
        self._k = file.used["k"]
        self._slenderness = file.used["slenderness"]
        self._others = [index for index in file.read if index not in (self._k.index, self._slenderness.index)]
        # Most rows differ from an earlier one only in k and lambda. Another row of units makes the columns new.
        self._known: dict[tuple[object, ...], _OtherCells] = {}
        self._columns = file.table.found

    def answer(self, rows: Numbered) -> list[Answer]:
        return _in_groups(self._file, rows, self._read, self._solve)

    def _read(self, _: int, row: Row) -> tuple[_Alike, _TaperedBar]:
        table = self._file.table
        if table.found is not self._columns:
            self._columns = table.found
            self._known.clear()
        if (cells := tuple([row[index] for index in self._others])) not in self._known:
            self._known[cells] = self._other_cells(row)
        others = self._known[cells]
        k = table.number(row[self._k.index], self._k, K)
        slenderness = table.number(row[self._slenderness.index], self._slenderness, tapered.SLENDERNESS)
        is_steep = others.power > 0 and max(k, 1 / k) ** others.power > CONTRAST
        alike = _Alike(others.arguments, others.fy is not None, others.has_far_fy, slenderness < STUB, is_steep)
        return alike, _TaperedBar(k, slenderness, others.fy or 0.0)

    def _other_cells(self, row: Row) -> _OtherCells:
        given = self._file.arguments(row)
        shared = {name: _only(name, value) for name, value in given.items() if name not in ("k", "slenderness", "fy")}
        fy = YIELD.one(given["fy"]) if "fy" in given else None
        return _OtherCells(
            arguments=tuple(shared.items()),
            fy=fy,
            has_far_fy=fy is not None and "material" in given and is_far(fy, grade_named(given["material"]).material),
            power=read_taper(str(shared["taper"]))[1] if "code" in shared and "taper" in shared else 0.0,
        )

    def _solve(self, alike: _Alike, bars: Sequence[_TaperedBar]) -> list[Answer]:
        k, slenderness, fy = np.array(bars).T
        given = {
            "support": None,
            "taper": None,
            **dict(alike.arguments),
            **self._of_the_run,
            "fy": fy if alike.has_fy else None,
        }
        ask: Callable[..., tapered.TaperedResult] = tapered.tapered
        fields = ask(k, slenderness, **given).row()
        return list(zip(*(_column(fields[name], len(k)) for name in self._fields), strict=True))


def _only(name: str, value: object) -> object:
    """The command gives a list for each option that a member may have twice."""
    if not isinstance(value, list | tuple):
        return value
    if len(value) != 1:
        raise InputError(f"{name} is given {len(value)} times, and a tapered bar has one plane; give it once")
    return value[0]


def _column(values: object, count: int) -> list[object]:
    if not isinstance(values, np.ndarray):
        return [values] * count
    return [value if value == value else None for value in values.tolist()]


def _in_groups(
    file: ScheduleFile,
    rows: Numbered,
    read: Callable[[int, Row], tuple[Key, T]],
    solve: Callable[[Key, Sequence[T]], list[Answer]],
) -> list[Answer]:
    """Rows that `read` gives one key are solved together."""
    found: list[Answer] = [None] * len(rows)
    groups: dict[Key, dict[int, T]] = defaultdict(dict)
    for index, (number, row) in enumerate(rows):
        try:
            file.check_under_header()
            file.table.check_row(row)
            key, question = read(number, row)
            groups[key][index] = question
        except _FAULTS as error:
            found[index] = file.fault_of(number, row, error)
    for key, questions in groups.items():
        answered = each_alone_on_fault(list(questions.values()), partial(solve, key))
        for index, answer in zip(questions, answered, strict=True):
            found[index] = answer
    return found

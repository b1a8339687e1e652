"""Answering a batch of a schedule's rows. Alike rows are solved together, and a bad row costs only itself."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from operator import attrgetter
from typing import NamedTuple, TypeAlias, TypeVar

import numpy as np

from lookup.inputs.columns import Files, Question, read_question
from lookup.inputs.files.cells import Row
from lookup.inputs.materials import YIELD
from lookup.inputs.ranges import STUB, K
from lookup.inputs.schedules import ScheduleFile
from lookup.inputs.tapers import read_taper
from lookup.queries import tapered
from lookup.queries.bar import words
from lookup.queries.bar.numbers import answers
from lookup.queries.bar.result import BarResult
from tablegen.errors import InputError, SolverError
from tablegen.mechanics.codes.rules import CONTRAST
from tablegen.mechanics.columns.column import Column

Key = TypeVar("Key")
T = TypeVar("T")
# A row's fields, with its warnings last; or the reason why it has none; or None if it is only passed through.
Answer: TypeAlias = Sequence[object] | Exception | None
Numbered: TypeAlias = Sequence[tuple[int, Row]]
_FAULTS = (InputError, SolverError)


class BarRows:
    """`results` has the whole result of each row by its number, if they are to be kept."""

    batch = 1000

    def __init__(self, file: ScheduleFile, fields: list[str], of_the_run: Mapping[str, object], files: Files) -> None:
        self._file, self._fields, self._of_the_run, self._files = file, fields, of_the_run, files
        self._values = attrgetter(*fields)
        self.results: dict[int, BarResult] | None = None

    def answer(self, rows: Numbered) -> list[Answer]:
        return _in_groups(self._file, rows, self._read, self._solve)

    def _read(self, number: int, row: Row) -> tuple[None, tuple[int, Question]]:
        return None, (number, read_question({**self._file.arguments(row), **self._of_the_run}, self._files))

    def _solve(self, _: None, questions: list[tuple[int, Question]]) -> list[Answer]:
        results = answers([question for _, question in questions], every_plane=self.results is not None)
        if self.results is not None:
            self.results.update(zip([number for number, _ in questions], results, strict=True))
        return [self._row(result) for result in results]

    def _row(self, result: BarResult) -> Answer:
        values = list(self._values(result))
        for name, text in _for_every_plane(result.strut.column).items():
            if name in self._fields:
                values[self._fields.index(name)] = text
        return values


def _for_every_plane(column: Column) -> dict[str, str]:
    """The support and the code where they differ by plane, so that the row reads the same if it is run again."""
    first, last = column.planes[0], column.planes[-1]
    if first.restraints is last.restraints and first.code == last.code:
        return {}
    each: dict[str, list[object]] = {
        "support": [words.support_name(plane) for plane in column.planes],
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
    own_fy: bool
    stub: bool
    steep: bool


class TaperedRows:
    batch = 4000

    def __init__(self, file: ScheduleFile, fields: list[str], of_the_run: Mapping[str, object]) -> None:
        self._file, self._fields, self._of_the_run = file, fields, of_the_run
        self._k, self._slenderness = file.used["k"], file.used["slenderness"]
        self._others = [index for index in file.read if index not in (self._k.index, self._slenderness.index)]
        # Most rows differ from an earlier one only in k and lambda.
        self._known: dict[tuple[object, ...], tuple[tuple[tuple[str, object], ...], float | None, float]] = {}

    def answer(self, rows: Numbered) -> list[Answer]:
        return _in_groups(self._file, rows, self._read, self._solve)

    def _read(self, _: int, row: Row) -> tuple[_Alike, tuple[float, float, float]]:
        table = self._file.table
        if (cells := tuple([row[index] for index in self._others])) not in self._known:
            given = self._file.arguments(row)
            shared = {
                name: _only(name, value) for name, value in given.items() if name not in ("k", "slenderness", "fy")
            }
            power = read_taper(str(shared.get("taper")))[1] if "code" in shared and "taper" in shared else 0.0
            self._known[cells] = tuple(shared.items()), YIELD.one(given["fy"]) if "fy" in given else None, power
        arguments, fy, power = self._known[cells]
        k = table.number(row[self._k.index], self._k, K)
        slenderness = table.number(row[self._slenderness.index], self._slenderness, tapered.SLENDERNESS)
        steep = power > 0 and max(k, 1 / k) ** power > CONTRAST
        return _Alike(arguments, fy is not None, slenderness < STUB, steep), (k, slenderness, fy or 0.0)

    def _solve(self, alike: _Alike, numbers: list[tuple[float, float, float]]) -> list[Answer]:
        k, slenderness, fy = np.array(numbers).T
        given = {
            "support": None,
            "taper": None,
            **dict(alike.arguments),
            **self._of_the_run,
            "fy": fy if alike.own_fy else None,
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
    solve: Callable[[Key, list[T]], list[Answer]],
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
        for index, answer in zip(questions, _halving(key, list(questions.values()), solve), strict=True):
            found[index] = answer
    return found


def _halving(key: Key, questions: list[T], solve: Callable[[Key, list[T]], list[Answer]]) -> list[Answer]:
    """If the solve fails, each half is tried alone, down to the rows that are at fault."""
    try:
        return solve(key, questions)
    except _FAULTS as error:
        if len(questions) == 1:
            return [error]
        half = len(questions) // 2
        return _halving(key, questions[:half], solve) + _halving(key, questions[half:], solve)

"""Every row of a file, answered as `bar` or `tapered` would answer it."""

import os
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

import numpy as np

from lookup.inputs.files.reader import File
from lookup.inputs.quantities import quoted
from lookup.inputs.schedules import COLUMNS, ScheduleFile
from lookup.inputs.settings import Settings, settings
from lookup.output import reports
from lookup.output.formats import format_for
from lookup.output.text import Display
from lookup.queries import bar, tapered
from tablegen.console import Progress
from tablegen.errors import InputError, SolverError

T = TypeVar("T")
# A row's fields, with its warnings last; or the reason why it has none.
Answer: TypeAlias = Sequence[Any] | Exception
_FAULTS = (InputError, SolverError)
_BATCH = 4000
# Fields that only repeat an argument. Where the file has that column, they are left out.
_ECHOES = ("support", "taper", "k", "slenderness", "method", "code")
_STEEL = ("material", "E", "fy", "m", "density")
_LABELS = {
    "material": "steel",
    "plane": "governs",
    "critical_load_kn": "critical",
    "resistance_kn": "resistance",
    "utilisation": "utilisation",
    "sigma_k0_mpa": "sigma_k0",
    "theta": "theta",
    "regime": "regime",
    "error": "error",
    "warnings": "warnings",
}
_NOTES = {
    "bar": "critical: the load of a straight bar, with no safety factor. A resistance is for flexural buckling only; "
    "for a bar that is not uniform, the code's rule is taken at the smallest section by analogy.",
    "tapered": "sigma_k0: critical stress at the base, with no safety factor. theta = sigma_k0 lambda0^2/E.",
}


class Schedule:
    """The rows are answered a batch at a time as they are asked for, so memory does not grow with the results."""

    def __init__(
        self, file: File, output: File | None, encoding: str | None, decimal: str | None, options: dict[str, Any]
    ) -> None:
        options = {name: value for name, value in options.items() if value is not None}
        self._run: Any = {name: options.pop(name) for name in ("solve", "data") if name in options}
        self._settings(options).material.single()
        self.file = ScheduleFile(file, options, encoding, decimal)
        self._output, self._marks, table = output, (encoding, decimal), self.file.table
        self._refuse_to_overwrite(table.path)
        result = bar.BarResult if self.file.query == "bar" else tapered.TaperedResult
        own = {title.strip() for title in table.titles}
        left_out = {"governs", *(name for name in _ECHOES if name in own)}
        self.fields = [name for name in result.field_names() if name not in left_out]
        self.names = reports.beside(table.titles, [*self.fields, "error"])
        stale = [name for name in self.fields if name in own and name not in ("plane", "material", "source")]
        self.unused = self.file.unused + [
            f"the column {name} is the file's own; the new value is in {name}_result" for name in stale[:1]
        ]
        self.failed, self.warned = reports.Tally(), reports.Tally()
        self._profile = lru_cache(maxsize=64)(self._read_profile)

    @property
    def warnings(self) -> list[str]:
        """Those about the file as a whole."""
        return self.file.table.warnings + self.unused

    def report(self, rows: Iterable[list[Any]], units: str = "si") -> reports.Report:
        own, fields = len(self.file.table.titles), [*self.fields, "error"]
        labels = {own + fields.index(name): (name, label) for name, label in _LABELS.items() if name in fields}
        return reports.Report(self.names, own, rows, labels, Display(units), [_NOTES[self.file.query]])

    def rows(self, progress: Progress | None = None) -> Iterator[list[Any]]:
        table, done = self.file.table, 0
        numbered, width, unused = table.rows(), len(table.titles), tuple(self.file.unused)
        answer = self._bars if self.file.query == "bar" else self._tapered
        size = _BATCH if self.file.query == "tapered" else _BATCH // 8
        while batch := list(islice(numbered, size)):
            if progress and table.count > size:
                progress("rows", done, table.count)
            for (number, row), fields in zip(batch, answer([row for _, row in batch]), strict=True):
                if isinstance(fields, Exception):
                    reason = f"row {number}: {' '.join(str(fields).split())}"
                    self.failed.add(reason)
                    yield [*row[:width], *[None] * len(self.fields), reason]
                    continue
                if fields[-1]:
                    self.warned.add(f"row {number}: {fields[-1][0]}")
                yield [*row[:width], *fields[:-1], fields[-1] + unused, None]
            done += len(batch)
        if progress and table.count > size:
            progress("rows", done, done)

    def _settings(self, given: dict[str, Any]) -> Settings:
        return settings(self._run | {name: given[name] for name in _STEEL if name in given})

    def _refuse_to_overwrite(self, path: Path) -> None:
        if self._output is not None and os.path.exists(self._output) and path.exists() and path.samefile(self._output):
            raise _Overwrites(f"the output {quoted(str(self._output))} is one of the inputs; choose another name")

    def _read_profile(self, name: str, length: str | None) -> Any:
        path = self.file.table.path.parent / name
        self._refuse_to_overwrite(path)
        return bar.read_member(None, None, None, length, path, *self._marks)

    def _question(self, row: Sequence[Any]) -> bar.Question:
        given = self.file.arguments(row)
        base, tip, via, length, profile = map(given.get, ("base", "tip", "via", "length", "profile"))
        if profile and not (base or tip or via):
            member, warnings = self._profile(profile, length)
        else:
            member, warnings = bar.read_member(base, tip, via, length, profile, *self._marks)
        rest = map(given.get, ("support", "plane", "code", "gamma_m1", "load"))
        return bar.question(member, warnings, self._settings(given), *rest)

    def _bars(self, rows: list[Sequence[Any]]) -> list[Answer]:
        def solve(questions: list[bar.Question]) -> list[Answer]:
            return [[getattr(result, name) for name in self.fields] for result in bar.answers(questions)]

        return _in_groups(rows, lambda row: (None, self._question(row)), lambda _, questions: solve(questions))

    def _tapered(self, rows: list[Sequence[Any]]) -> list[Answer]:
        table, others = self.file.table, dict(self.file.used)
        k, slenderness = others.pop("k"), others.pop("slenderness")
        indices, known = [found.index for found in others.values()], {}

        def read(row: Sequence[Any]) -> tuple[Any, tuple[float, ...]]:
            table.check_width(row)
            # Most rows differ from an earlier one only in k and lambda.
            if (cells := tuple(map(row.__getitem__, indices))) not in known:
                given = self.file.arguments(row)
                steel = self._settings(given).material
                case = given.get("support"), given.get("taper"), given.get("method", "exact"), steel.name, steel.m
                known[cells] = case, steel.E, steel.fy
            case, E, fy = known[cells]
            ratio = table.number(row[k.index], k, tapered.K)
            length = table.number(row[slenderness.index], slenderness, tapered.SLENDERNESS)
            # The rows of one call share their warnings.
            return (case, length < tapered.STUB), (ratio, length, E, fy)

        def solve(key: Any, numbers: list[tuple[float, ...]]) -> list[Answer]:
            support, taper, method, material, m = key[0]
            k, slenderness, E, fy = np.array(numbers).T
            result = tapered.tapered(k, slenderness, support, taper, method, E=E, fy=fy, m=m, **self._run)
            fields = result.row() | {"material": material}
            return list(zip(*(_column(fields[name], len(k)) for name in self.fields), strict=True))

        return _in_groups(rows, read, solve)


class _Overwrites(InputError):
    """No fault of one row: it ends the run."""


def _in_groups(
    rows: list[Sequence[Any]],
    read: Callable[[Sequence[Any]], tuple[Any, T]],
    solve: Callable[[Any, list[T]], list[Answer]],
) -> list[Answer]:
    """Rows that `read` gives one key are solved together. If that fails, each is solved alone, to find which."""
    answers: dict[int, Answer] = {}
    groups: dict[Any, dict[int, T]] = defaultdict(dict)
    for index, row in enumerate(rows):
        try:
            key, question = read(row)
            groups[key][index] = question
        except _Overwrites:
            raise
        except _FAULTS as error:
            answers[index] = error
    for key, questions in groups.items():
        try:
            answers.update(zip(questions, solve(key, list(questions.values())), strict=True))
        except _FAULTS:
            for index, question in questions.items():
                try:
                    (answers[index],) = solve(key, [question])
                except _FAULTS as error:
                    answers[index] = error
    return [answers[index] for index in range(len(rows))]


def _column(values: Any, count: int) -> list[Any]:
    if not isinstance(values, np.ndarray):
        return [values] * count
    return [value if value == value else None for value in values.tolist()]


def schedule(
    file: File,
    output: File | None = None,
    format: str | None = None,
    *,
    encoding: str | None = None,
    decimal: str | None = None,
    **options: Any,
) -> Any:
    """A DataFrame with each row of a CSV or xlsx file: its own columns, then the governing plane's fields.

    A row that fails has its reason in `error`. The options, such as `support` or `material`, fill the cells that
    the file leaves empty. `attrs["warnings"]` are about the whole file. `output` also writes the rows to a file.
    """
    import pandas as pd

    known = {"solve", "data", *(column.name for columns in COLUMNS.values() for column in columns)}
    if unknown := set(options) - known:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    path = None if output is None else Path(output)
    kind = format_for(path, format, reports.FORMATS)
    work = Schedule(file, output, encoding, decimal, options)
    rows = list(work.rows())
    if path:
        work.report(map(list, rows)).write(kind, path)
    frame = pd.DataFrame(rows, columns=reports.unique(work.names))
    frame.attrs["warnings"] = work.warnings
    return frame

"""Running jobs, and keeping a folder of tables in step with them."""

from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

import numpy as np

from tablegen import table as storage
from tablegen.console import Progress
from tablegen.errors import DataError, InputError
from tablegen.files import replacing
from tablegen.jobs import Job, all_jobs
from tablegen.table import Table

# Far above the differences between machines, and far below any table's interpolation error.
RTOL, ATOL = 2e-7, 1e-9


def select(names: Sequence[str]) -> list[Job]:
    """The jobs that have these names, or that make tables of these names. No names mean all."""
    jobs = all_jobs()
    known = sorted({name for job in jobs for name in (job.name, *job.tables)})
    for name in names:
        if name not in known:
            raise InputError(f"there is no table {name!r}; choose from {', '.join(known)}")
    return [job for job in jobs if not names or {job.name, *job.tables} & set(names)]


def solve(jobs: Sequence[Job], m: float, progress: Progress) -> list[Table]:
    tables = []
    for done, job in enumerate(jobs):
        progress(job.name, done, len(jobs))
        tables += job.build(m)
    progress("solved", len(jobs), len(jobs))
    return tables


def store(tables: Sequence[Table], folder: Path) -> list[Table]:
    """Write the tables that differ from their files, and return them. None is renamed until all are written."""
    changed = [table for table in tables if difference(table, folder)]
    with ExitStack() as renames:
        for table in changed:
            storage.write(table, renames.enter_context(replacing(folder / table.file_name)))
    return changed


def difference(new: Table, folder: Path) -> str | None:
    """How the stored table differs from a fresh one, beyond the tolerance."""
    path = folder / new.file_name
    try:
        old = storage.read(path)
    except DataError:
        return "unreadable" if path.exists() else "missing"
    for part in ("name", "title", "source", "meanings", "parameters", "nullable", "shape"):
        if getattr(old, part) != getattr(new, part):
            return f"other {part}"
    # The stored error has two digits, so the last may round the other way on another machine.
    if not np.isclose(old.max_error or 0.0, new.max_error or 0.0, rtol=0.1, atol=0):
        return "other accuracy"
    stored = old.long_form()
    for name, values in new.long_form().items():
        if values.dtype.kind == "f":
            same = np.allclose(stored[name], values, rtol=RTOL, atol=ATOL, equal_nan=True)
        else:
            same = np.array_equal(stored[name], values)
        if not same:
            return f"other values of {name}"
    return None

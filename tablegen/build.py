"""Running jobs, and keeping a folder of tables in step with them."""

import multiprocessing
import os
import signal
from collections.abc import Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed
from contextlib import ExitStack
from pathlib import Path

import numpy as np

from tablegen import table as storage
from tablegen.console import Progress
from tablegen.errors import DataError, InputError, SolverError
from tablegen.files import replacing
from tablegen.jobs import Job, all_jobs
from tablegen.mechanics.laws import Law, Ylinen
from tablegen.mechanics.threads import one_thread
from tablegen.table import Table

# Far above the differences between machines, and far below any table's interpolation error.
RTOL = 2e-7
ATOL = 1e-9


def select(names: Sequence[str], law: Law) -> list[Job]:
    """The jobs that have these names, or that make tables of these names. No names mean all."""
    jobs = all_jobs()
    known = sorted({name for job in jobs for name in (job.name, *job.tables)})
    for name in names:
        if name not in known:
            raise InputError(f"there is no table {name!r}; choose from {', '.join(known)}")
    jobs = [job for job in jobs if not names or {job.name, *job.tables} & set(names)]
    fitting = [job for job in jobs if job.any_law or isinstance(law, Ylinen)]
    if names and (others := [job.name for job in jobs if job not in fitting]):
        raise InputError(f"{others[0]} has no table for the law {law}; of the tables, only tapered takes any law")
    return fitting


def solve(jobs: Sequence[Job], law: Law, progress: Progress) -> list[Table]:
    """The jobs' tables, in their order. Several jobs share the machine's cores."""
    progress(jobs[0].name, 0, len(jobs))
    if len(jobs) < 4:
        parts = [job.build(law) for job in jobs]
    else:
        # A forked process would inherit the threads of BLAS and of the progress bar.
        with ProcessPoolExecutor(min(os.cpu_count() or 1, 4), mp_context=multiprocessing.get_context("spawn")) as pool:
            running = {pool.submit(_build, job.name, law): job.name for job in jobs}
            try:
                for done, finished in enumerate(as_completed(running), 1):
                    finished.result()
                    progress(running[finished], done, len(jobs) + 1)
            except BrokenExecutor:
                raise SolverError("a process of the build was killed; build the tables one at a time") from None
            finally:
                pool.shutdown(cancel_futures=True)
            parts = [one.result() for one in running]
    progress("solved", len(jobs), len(jobs))
    return [table for part in parts for table in part]


def _build(name: str, law: Law) -> list[Table]:
    # An interrupt is for the parent to report.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    with one_thread(True):
        return next(job for job in all_jobs() if job.name == name).build(law)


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

"""Finds and loads tables: a user's own first, then the shipped ones."""

import os
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

from tablegen import table as storage
from tablegen.errors import InputError
from tablegen.mechanics.laws import STEEL, Law
from tablegen.table import Table

_PACKAGE = Path(__file__).parent
# A wheel holds the tables inside the package, and a checkout beside it.
_IN_CHECKOUT = not (_PACKAGE / "data").is_dir() and (_PACKAGE.parent / "pyproject.toml").is_file()
SHIPPED = (_PACKAGE.parent if _IN_CHECKOUT else _PACKAGE) / "data"


@dataclass(frozen=True)
class TableInfo:
    """One stored table, as `lookup list` shows it."""

    name: str
    m: float | None
    rows: int
    max_error: float | None
    title: str
    source: str
    path: str
    law: str | None = None


def find(name: str, law: Law | None = None, data: Path | None = None) -> Table | None:
    """The table, or None for a law that nobody has built. A file that is there but unusable is an error."""
    if data is not None and (own := _in_folder(data / storage.file_name(name, law))):
        return own
    if law is None or law == STEEL:
        return _shipped(name, law)
    return _in_folder(SHIPPED / storage.file_name(name, law))


def tables(data: Path | None = None) -> list[TableInfo]:
    """Every table that can be served. Each is read, so a damaged one shows."""
    found = [_load(path) for path in _paths(data).values()]
    return [
        TableInfo(
            t.name,
            t.parameters.get("m"),
            t.rows,
            t.max_error,
            t.title,
            t.source,
            str(t.path),
            str(t.law) if t.law else None,
        )
        for t in found
    ]


def named(name: str, law: Law = STEEL, data: Path | None = None) -> Table:
    """The table that a user calls `tapered`, or `tapered-m9` after its file."""
    paths = _paths(data)
    for stem in (name, Path(storage.file_name(name, law)).stem):
        if stem in paths:
            return _load(paths[stem])
    names = sorted({stem.partition("-")[0] for stem in paths})
    if name in names:
        options = " ".join(storage.build_options(Path(storage.file_name(name, law)).stem))
        raise InputError(
            f"there is no table {name} for {law.symbol} = {law.value:g}; build it with: tablegen build {options}"
        )
    raise InputError(f"there is no table {name!r}; choose from {', '.join(names)}")


def _paths(data: Path | None) -> dict[str, Path]:
    from tablegen.jobs import all_jobs

    known = {name for job in all_jobs() for name in job.tables}
    files = [path for folder in (SHIPPED, data) if folder for path in sorted(folder.glob("*.parquet"))]
    paths = {path.stem: path for path in files if path.stem.partition("-")[0] in known}
    for name in sorted(known):
        if not {name, Path(storage.file_name(name, STEEL)).stem} & set(paths):
            raise storage.unusable(SHIPPED / storage.file_name(name), "is missing")
    return dict(sorted(paths.items()))


@cache
def _shipped(name: str, law: Law | None) -> Table:
    return _load(SHIPPED / storage.file_name(name, law))


def _in_folder(path: Path) -> Table | None:
    return _load(path) if os.path.lexists(path) else None


def _load(path: Path) -> Table:
    try:
        status = path.stat()
    except OSError:
        raise storage.unusable(path, "is missing") from None
    return _read(path, (status.st_ino, status.st_size, status.st_mtime_ns))


@lru_cache(maxsize=32)
def _read(path: Path, version: tuple[int, int, int]) -> Table:
    """`version` only keys the cache, so that a file is read again once it has been rebuilt."""
    table = storage.read(path)
    if table.file_name != path.name:
        raise storage.unusable(path, f"holds {table.file_name}", "give it that name, or ")
    return table

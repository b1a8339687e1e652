"""tablegen build | check."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer
from tabulate import tabulate

from tablegen import build as building
from tablegen.console import GroupedHelp, new_app, progress_bar, run
from tablegen.errors import DataError, InputError
from tablegen.files import make_folder
from tablegen.mechanics.laws import STEEL, Law, Ylinen, read_law
from tablegen.table import Table, build_options, file_name

app = new_app("Solve the design tables and store them as Parquet files.")

Names = Annotated[
    list[str] | None,
    typer.Argument(metavar="NAME", help="Tables to make; all by default.", show_default=False),
]
Exponent = Annotated[
    float | None, typer.Option("--m", metavar="NUMBER", help="Ylinen's exponent, 3 to 50; 13 by default.")
]
LawName = Annotated[
    str | None, typer.Option("--law", metavar="LAW", help="Another law, such as ramberg-osgood:12 or wood:0.8.")
]
Folder = Annotated[
    Path | None,
    typer.Option("--out", "--data", metavar="DIR", help="Folder of tables: data/ in a checkout, else ./tables."),
]


@app.command(cls=GroupedHelp)
def build(names: Names = None, m: Exponent = None, law: LawName = None, out: Folder = None) -> None:
    """Solve tables and write those whose values have changed.

    \b
    Example:
      tablegen build tapered sweep --m 9 --out my-tables
    """
    folder = out or _default_folder()
    chosen = _law(m, law)
    jobs = building.select(names or [], chosen)
    make_folder(folder)
    with progress_bar() as progress:
        tables = building.solve(jobs, chosen, progress)
    written = building.store(tables, folder)
    _list(tables, folder, ["written" if table in written else "unchanged" for table in tables])


@app.command(cls=GroupedHelp)
def check(names: Names = None, m: Exponent = None, law: LawName = None, out: Folder = None) -> None:
    """Solve tables again and compare them with the stored ones. Writes nothing.

    \b
    Example:
      tablegen check stress root
    """
    folder = out or _default_folder()
    shipped = Path(__file__).parent.parent / "lookup" / "data"
    if out is None and not folder.exists() and shipped.exists():
        folder = shipped
    chosen = _law(m, law)
    jobs = building.select(names or [], chosen)
    with progress_bar() as progress:
        tables = building.solve(jobs, chosen, progress)
    faults = [building.difference(table, folder) for table in tables]
    _list(tables, folder, [fault or "current" for fault in faults])
    if stale := [table for table, fault in zip(tables, faults, strict=True) if fault]:
        wanted = dict.fromkeys(table.name if table.law in (None, chosen) else "materials" for table in stale)
        options = build_options(Path(file_name("any", chosen)).stem)[1:]
        raise DataError(
            f"stale tables; rebuild them with: tablegen build {' '.join([*wanted, *options])} --out {folder}"
        )


def _law(m: float | None, law: str | None) -> Law:
    if m is None:
        return STEEL if law is None else read_law(law)
    if law is not None:
        raise InputError("--m is short for --law ylinen:M; give one of them")
    low, high = Ylinen.allowed
    if not low <= m <= high:
        raise InputError(f"--m {m:g} is out of range; give {low:g} to {high:g}")
    return Ylinen(m)


def _default_folder() -> Path:
    here = Path.cwd()
    for depth, folder in enumerate((here, *here.parents)):
        if (folder / "tablegen" / "jobs").is_dir() and (folder / "pyproject.toml").is_file():
            return Path(*[".."] * depth, "data")
    return Path("tables")


def _list(tables: Sequence[Table], folder: Path, states: Sequence[str]) -> None:
    rows = []
    for table, state in zip(tables, states, strict=True):
        path = folder / table.file_name
        size = path.stat().st_size // 1000 if path.is_file() else None
        rows.append([path, table.rows, size, table.max_error, state])
    print(tabulate(rows, ["file", "rows", "kB", "max error", "state"], floatfmt=".1e", missingval="-"))


def main(arguments: Sequence[str] | None = None) -> int:
    return run(app, "tablegen", sys.argv[1:] if arguments is None else arguments)

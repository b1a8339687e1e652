"""Choosing a format from an option and a file's name."""

from collections.abc import Sequence
from pathlib import Path

from lookup.inputs.quantities import choice
from tablegen.errors import InputError

_SHORT = {"md": "markdown", "tex": "latex", "txt": "text"}


def format_for(path: Path | None, given: str | None, formats: Sequence[str]) -> str:
    """The format that is given, else that of the file's ending, else the first.

    >>> format_for(Path("table.TEX"), None, ["csv", "latex"])
    'latex'
    """
    ending = path.suffix[1:].lower() if path else ""
    ending = _SHORT.get(ending, ending)
    if ending == "parquet" and ending not in formats:
        raise InputError(f"{path} is named like a stored table, which no output may replace; choose another name")
    if given is None:
        given = formats[0] if ending in ("", "text") else ending
    kind = choice("format", _SHORT.get(given, given), formats)
    if ending in set(formats) - {kind, "text"}:
        raise InputError(f"{path} is no name for a {kind} file; change the name or the format")
    if kind == "xlsx" and path is None:
        raise InputError("a workbook needs a file; give --output NAME.xlsx")
    if kind == "parquet" and path is None:
        raise InputError("Parquet needs a file; give --output NAME.parquet")
    return kind

"""Rows of fields as JSON or CSV."""

import csv
import json
import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TextIO

# A spreadsheet runs a cell that starts so, unless the cell is only a signed number.
_FORMULA = re.compile(r"\s*(?:[=@]|[-+](?![\d.,]*(?:[eE][-+]?\d+)?\s*$))|[\t\r]")


def inert(text: str) -> str:
    """Text that a spreadsheet will not run.

    >>> inert("=1+1"), inert("-2.5"), inert("-2+3")
    ("'=1+1", '-2.5', "'-2+3")
    """
    return f"'{text}" if _FORMULA.match(text) else text


def plain(value: Any) -> Any:
    """A field as one cell."""
    return "; ".join(value) if type(value) is tuple else value


def write_csv(stream: TextIO, names: Sequence[str], rows: Iterable[Sequence[Any]], delimiter: str = ",") -> None:
    def cell(value: Any) -> Any:
        if type(value) is float or value is None:
            return value
        value = plain(value)
        return inert(value) if isinstance(value, str) else str(value).lower()

    # With "\r" in the terminator the writer quotes cells that hold one.
    writer = csv.writer(_Lines(stream), delimiter=delimiter)
    writer.writerow(map(inert, names))
    writer.writerows(map(cell, row) for row in rows)


class _Lines:
    """Ends the csv module's rows as the stream ends its other lines."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def write(self, line: str) -> None:
        self._stream.write(line[:-2] + "\n")


def write_json(stream: TextIO, names: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """An array with one object on each line."""
    encode, opening = json.JSONEncoder(allow_nan=False).encode, "[\n"
    for row in rows:
        stream.write(f"{opening}  {encode(dict(zip(names, row, strict=True)))}")
        opening = ",\n"
    stream.write("[]\n" if opening == "[\n" else "\n]\n")


WRITERS: dict[str, Callable[[TextIO, Sequence[str], Iterable[Sequence[Any]]], None]] = {
    "csv": write_csv,
    "json": write_json,
}

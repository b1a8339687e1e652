"""Rows of fields as JSON or CSV."""

import json
import re
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import chain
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
    """As the csv module would, but faster on long files, since most words recur."""
    needs_quotes = re.compile(f'[{re.escape(delimiter)}"\r\n]').search

    @lru_cache(maxsize=1024, typed=True)
    def cell(value: Any) -> str:
        value = "" if value is None else plain(value)
        text = inert(value) if isinstance(value, str) else str(value).lower()
        return '"' + text.replace('"', '""') + '"' if needs_quotes(text) else text

    for row in chain([names], rows):
        stream.write(delimiter.join([repr(value) if type(value) is float else cell(value) for value in row]) + "\n")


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

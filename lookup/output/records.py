"""Rows of fields as JSON, CSV or Parquet."""

import json
import re
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import chain
from pathlib import Path
from typing import NamedTuple, TextIO

# A spreadsheet runs a cell that starts so, unless the cell is only a signed number.
_FORMULA = re.compile(r"\s*(?:[=@]|[-+](?![\d.,]*(?:[eE][-+]?\d+)?\s*$))|[\t\r]")


class Dialect(NamedTuple):
    """The manner of a CSV file."""

    delimiter: str = ","
    decimal: str = "."
    byte_order_mark: bool = False


_USUAL = Dialect()


def inert(text: str) -> str:
    """Text that a spreadsheet will not run.

    >>> inert("=1+1"), inert("-2.5"), inert("-2+3")
    ("'=1+1", '-2.5', "'-2+3")
    """
    return f"'{text}" if _FORMULA.match(text) else text


def plain(value: object) -> object:
    """A field as one cell."""
    return "; ".join(value) if isinstance(value, tuple) else value


def write_csv(
    stream: TextIO, names: Sequence[str], rows: Iterable[Sequence[object]], dialect: Dialect = _USUAL
) -> None:
    """As the csv module would, but faster on long files, since most words recur."""
    delimiter = dialect.delimiter
    with_point = dialect.decimal == "."
    needs_quotes = re.compile(f'[{re.escape(delimiter)}"\r\n]').search

    @lru_cache(maxsize=1024, typed=True)
    def cell(value: object) -> str:
        value = "" if value is None else plain(value)
        text = inert(value) if isinstance(value, str) else str(value).lower().replace(".", dialect.decimal)
        return '"' + text.replace('"', '""') + '"' if needs_quotes(text) else text

    if dialect.byte_order_mark:
        stream.write("\ufeff")
    for row in chain([names], rows):
        stream.write(
            delimiter.join([repr(one) if type(one) is float and with_point else cell(one) for one in row]) + "\n"
        )


def write_json(stream: TextIO, names: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """An array with one object on each line."""
    encode = json.JSONEncoder(allow_nan=False).encode
    opening = "[\n"
    for row in rows:
        stream.write(f"{opening}  {encode(dict(zip(names, row, strict=True)))}")
        opening = ",\n"
    stream.write("[]\n" if opening == "[\n" else "\n]\n")


WRITERS: dict[str, Callable[[TextIO, Sequence[str], Iterable[Sequence[object]]], None]] = {
    "csv": write_csv,
    "json": write_json,
}


def write_parquet(path: Path, names: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """A column that mixes numbers and words, as the classes of two codes do, is stored as words."""
    import pyarrow as pa
    import pyarrow.parquet as pq

    arrays = []
    for values in zip(*rows, strict=True):
        if any(isinstance(value, str) for value in values):
            arrays.append(pa.array([None if value is None else str(value) for value in values], pa.string()))
        else:
            arrays.append(pa.array(values, None if any(type(value) is int for value in values) else pa.float64()))
    with path.open("wb") as file:
        pq.write_table(pa.table(arrays, names=list(names)), file)

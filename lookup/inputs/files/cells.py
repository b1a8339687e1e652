"""A file as rows of cells, and the ways in which a text file may have been saved."""

import codecs
import csv
import io
import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import TypeAlias

from lookup.inputs import units
from lookup.inputs.quantities import quoted
from tablegen.errors import InputError

MAX_ROWS = 1_000_000
MAX_BYTES = 200_000_000
# How far down a header is looked for.
TOP = 100
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_END = "\0"
# m², kg/m³, Ø40 and 5½, which only code page 1252 has. The others have letters there, which stand within words.
_WESTERN = re.compile(
    rb"(?:\b[mcd]?m|\d[mc]?m|in|ft)[\xb2\xb3](?![a-z\xc0-\xff])|(?<![a-zA-Z\xc0-\xff])[\xd8\xf8] ?\d|\d[\xbc-\xbe]"
)

# A workbook's cells are texts, numbers, dates and truth values.
Row: TypeAlias = Sequence[object]
Rows: TypeAlias = Iterator[Row]


def text_of(cell: object) -> str:
    """A workbook's cell as text. It keeps whole numbers as floats."""
    if type(cell) is float and math.isfinite(cell) and cell == int(cell) and abs(cell) < 1e15:
        return str(int(cell))
    return str(cell)


class Shown(str):
    """A workbook's number with the unit that its format shows, such as `1.5 MN`."""

    __slots__ = ()
    MARK = "\u2063"

    @classmethod
    def if_marked(cls, cell: object) -> object:
        return cls(cell.replace(cls.MARK, " ")) if isinstance(cell, str) and cls.MARK in cell else cell

    def checked(self, header_unit: str, kind: str) -> str:
        """The text, unless the header names another unit: then either may be the one that is meant."""
        unit = self.partition(" ")[2]
        if header_unit and units.size_of(unit, kind) != units.size_of(header_unit, kind):
            raise InputError(
                f"the cell is shown as {quoted(self)}, but its header says {header_unit}; mend one of them"
            )
        return str(self)


@dataclass(frozen=True)
class Reading:
    """One way to read a file: a sheet of a workbook, or a text split at one delimiter."""

    rows: Callable[[], Rows]
    sheet: str | None = None
    delimiter: str | None = None
    # Whether a cell can hold a comma. If none can, the numbers need no search for decimal commas.
    commas: bool = True
    # For a row's number, the cells merged with one above: the index in the row, and that one's row number and value.
    merged: Mapping[int, Sequence[tuple[int, int, object]]] = field(default_factory=dict)
    byte_order_mark: bool = False
    warnings: Sequence[str] = ()

    def below(self, header: int) -> Iterator[tuple[int, Row]]:
        """The number and the cells of each row under the header that is not empty."""
        numbered = islice(enumerate(self.rows(), 1), header, None)
        if self.delimiter:
            return ((number, row) for number, row in numbered if "".join(map(str, row)).strip())
        filled = ((number, row) for number, row in numbered if any(str(cell).strip() for cell in row))
        return ((number, self._unmerged(row, number, header)) for number, row in filled) if self.merged else filled

    def _unmerged(self, row: Row, number: int, header: int) -> Row:
        shown = list(row)
        for index, top, value in self.merged.get(number, ()):
            if top > header:
                shown[index] = value
        return shown


def too_many_rows(path: Path) -> InputError:
    return InputError(f"{path} has over {MAX_ROWS} rows; split it")


def content_of(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = b"" if (size := path.stat().st_size) > MAX_BYTES else file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {path}: {getattr(error, 'strerror', None) or error}") from None
    if max(size, len(content)) > MAX_BYTES:
        raise InputError(f"{path} is over {MAX_BYTES // 10**6} MB; split it")
    return content


def splits(path: Path, content: bytes, encoding: str | None, warnings: list[str]) -> list[Reading]:
    """A text file, split at each delimiter that it may have."""
    text = _as_utf8(path, content, encoding, warnings)
    declared = re.match(rb'"?sep=([^\r\n"])', text, re.IGNORECASE)
    delimiters = [declared[1].decode("latin-1")] if declared else [",", ";", "\t", "|"]
    marked = content.startswith(tuple(_MARKS))
    return [
        Reading(
            partial(_split, path, text, mark),
            delimiter=mark,
            commas=mark != "," or b'"' in text,
            byte_order_mark=marked,
        )
        for mark in delimiters
    ]


def _as_utf8(path: Path, content: bytes, encoding: str | None, warnings: list[str]) -> bytes:
    marked = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    encoding = marked or encoding or _unmarked_encoding(content)
    try:
        if encoding is None:
            encoding = _code_page(content)
            warnings.append(f"{path} is not UTF-8 and was read as {encoding}; if its words look wrong, give --encoding")
        text = content.decode(encoding).lstrip("\ufeff").rstrip("\x1a").encode()
    except LookupError:
        raise InputError(f"unknown encoding {quoted(encoding)}; give one such as utf-8, cp1250 or cp1251") from None
    except ValueError:
        raise InputError(f"{path} is not text in {encoding}; save it as UTF-8, or give --encoding") from None
    if b"\0" in text:
        raise InputError(f"{path} is not a text file or a workbook; save it as CSV or xlsx")
    return text


def _unmarked_encoding(content: bytes) -> str | None:
    even, odd = (content[start:4096:2].count(0) for start in (0, 1))
    if max(even, odd) > len(content[:4096]) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        content.decode()
    except ValueError:
        return None
    return "utf-8"


def _code_page(content: bytes) -> str:
    """A table is mostly digits and ASCII names, which would mislead a detector. So it sees the other words only."""
    from charset_normalizer import from_bytes

    if _WESTERN.search(content):
        return "cp1252"
    first = re.search(rb"[\x80-\xff]", content)
    start = max(first.start() - 30, 0) if first else 0
    words = [
        word for word in re.findall(rb"[a-zA-Z\x80-\xff]+", content[start : start + 200_000]) if not word.isascii()
    ]
    sample = b" ".join(dict.fromkeys(words))
    mixed = len(re.findall(rb"[a-zA-Z][\xc0-\xd6\xd8-\xff]|[\xc0-\xd6\xd8-\xff][a-zA-Z]", sample))
    # Cyrillic words have no ASCII letters in them.
    if len(re.findall(rb"[\xc0-\xff](?=[\xc0-\xff])", sample)) > mixed:
        return "cp1251"
    best = from_bytes(sample, cp_isolation=["cp1250", "cp1252"]).best()
    return best.encoding if best else "cp1250"


def _split(path: Path, text: bytes, delimiter: str) -> Rows:
    lines = io.TextIOWrapper(io.BytesIO(text), "utf-8", newline="")
    padded = f'{delimiter} "'.encode() in text
    number = 0
    try:
        # An open quote would swallow the rest of the file in silence. It swallows the mark of the end too.
        for row in csv.reader(chain(lines, [_END]), delimiter=delimiter, skipinitialspace=padded):
            if row and row[-1].endswith(_END):
                if row == [_END]:
                    return
                break
            number += 1
            yield row
    except csv.Error:
        pass
    raise InputError(f"{path}, row {number + 1}: a quote is never closed, or a cell is too long; mend that row")

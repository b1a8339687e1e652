"""Finding the row of titles, among a file's sheets or the ways to split it."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice, pairwise
from pathlib import Path

from lookup.inputs import units
from lookup.inputs.files import cells
from lookup.inputs.files.cells import Row, text_of
from lookup.inputs.files.headings import NO_UNIT, Found, Vocabulary
from lookup.inputs.numerals import split_quantity
from lookup.inputs.quantities import quoted
from tablegen.errors import InputError

_WIDEST = 1000
# What frame programs write in a row of units, under a column that has none.
_UNITLESS = ("text", "unitless", "yes/no")


@dataclass(frozen=True)
class Header:
    """A row that may be the header, with the rows above it."""

    reading: cells.Reading
    number: int
    titles: list[str]
    found: list[Found]
    above: Sequence[Row]
    has_numbers_below: bool

    @property
    def names(self) -> set[str]:
        return {found.heading.name for found in self.found}

    @property
    def words(self) -> list[str]:
        """The titles that are neither empty nor numbers."""
        return [title for title in self.titles if title.strip() and not split_quantity(title)]


def recognised(row: Row, vocabulary: Vocabulary) -> list[Found]:
    found = (vocabulary.recognise(cell, index) for index, cell in enumerate(row[:_WIDEST]) if isinstance(cell, str))
    return [one for one in found if one]


def units_in(row: Row) -> list[str] | None:
    """The unit in each cell, or an empty text, if it is a row of units and nothing else."""
    stated = [unit_of(cell) for cell in row[:_WIDEST]]
    return stated if any(stated) and all(units.kinds_of(unit) for unit in stated if unit) else None


def unit_of(cell: object) -> str:
    """What a cell of a row of units states."""
    text = text_of(cell)[:50].strip(" []()")
    return "" if text in NO_UNIT or text.lower() in _UNITLESS else text


def _recognised_above(row: Row, below: Row, vocabulary: Vocabulary) -> list[Found]:
    """A symbol such as P counts only with its unit, which may stand in the row below."""
    found = recognised(row, vocabulary)
    if not (found and (stated := units_in(below))):
        return found
    known = {one.index for one in found}
    titles = [
        f"{title} [{unit}]" if unit and index not in known else None
        for index, (title, unit) in enumerate(zip(row, stated, strict=False))
    ]
    return sorted([*found, *recognised(titles, vocabulary)], key=lambda one: one.index)


def find_header(
    path: Path,
    readings: list[cells.Reading],
    vocabulary: Vocabulary,
    complete: Callable[[set[str]], bool],
    warnings: list[str],
) -> Header:
    """The first row that names all that is needed, so that no table above it is lost; else the one that names most."""
    tops = [_top_rows(reading, vocabulary) for reading in readings]
    headers = [_best_of(top, complete) for top in tops if top]
    if not any(header.found for header in headers):
        raise _none_known(path, [row for top in tops for row in top], vocabulary)
    if readings[0].sheet is None:
        return max(headers, key=lambda header: len(header.names))
    whole = [header for header in headers if complete(header.names) and header.has_numbers_below]
    best = whole[0] if whole else max(headers, key=lambda header: len(header.names))
    if others := [quoted(header.reading.sheet) for header in headers if header is not best and len(header.names) > 1]:
        read = quoted(best.reading.sheet)
        warnings.append(f"only the sheet {read} of {path} was read, not {', '.join(others)}; --sheet chooses one")
    return best


def _top_rows(reading: cells.Reading, vocabulary: Vocabulary) -> list[Header]:
    rows: list[Row] = []
    # A wrong delimiter may well leave a quote open.
    with suppress(InputError):
        rows.extend(islice(reading.rows(), cells.TOP))
    texts = [[text_of(cell) for cell in row] for row in rows]
    digits = [bool(re.search(r"\d", "".join(row))) for row in texts]
    return [
        Header(
            reading=reading,
            number=number,
            titles=texts[number - 1],
            found=_recognised_above(row, below, vocabulary),
            above=rows[: number - 1],
            has_numbers_below=any(digits[number:]),
        )
        for number, (row, below) in enumerate(pairwise([*rows, ()]), 1)
    ]


def _best_of(top: list[Header], complete: Callable[[set[str]], bool]) -> Header:
    most = max(top, key=lambda header: len(header.names))
    for header in top[: most.number]:
        only_words = len(header.words) == sum(1 for title in header.titles if title.strip())
        if len(header.names) > 1 and complete(header.names) and only_words:
            return header
    return most


def _none_known(path: Path, rows: list[Header], vocabulary: Vocabulary) -> InputError:
    names = ", ".join(heading.name for heading in vocabulary.headings if heading.is_suggested)
    words = max((header.words for header in rows), key=len, default=[])
    if len(words) < 2:
        return InputError(f"{path} has no header in its first {cells.TOP} rows; name the columns from: {names}")
    return InputError(
        f"none of the columns of {path} has a known name: {', '.join(map(quoted, words[:12]))}; "
        f"rename them, or map each with --column THEIRS=OURS, from: {names}"
    )

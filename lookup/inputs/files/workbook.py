"""A workbook's sheets as rows of cells, as the spreadsheet shows them."""

import io
import re
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from lookup.inputs.files import cells
from tablegen.errors import InputError

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_MAX_CELLS = 100_000_000
# Calamine reads both of these as empty cells, in place of which a default would be taken in silence.
_ERROR = re.compile(rb""" t=["']e["'](?=[^<>]*>\s*<(?:\w+:)?[fv][ />])""")
_NO_VALUE = rb"\s*(?:<(?:\w+:)?v\s*/>|<(?:\w+:)?v></(?:\w+:)?v>)?\s*</(?:\w+:)?c>"
_UNCALCULATED = re.compile(
    rb"""<(\w+:|)c((?: (?!t=["']str)[\w:]+=["'][^<>"']*["'])*)>\s*<\1f(?:[^<>]*/>|[^<>]*>[^<]*</\1f>)""" + _NO_VALUE
)


def sheets(path: Path, content: bytes, warnings: list[str]) -> list[cells.Reading]:
    import python_calamine as calamine

    try:
        archive = zipfile.ZipFile(io.BytesIO(content)) if content.startswith(b"PK") else None
        if archive and _survey(path, archive):
            content = _with_faults_as_text(archive)
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(content))
        shown = [sheet.name for sheet in book.sheets_metadata if sheet.visible == calamine.SheetVisibleEnum.Visible]
        found = [book.get_sheet_by_name(name) for name in shown]
    except (calamine.CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError):
        raise InputError(f"{path} is damaged, locked or not a workbook; save it again as xlsx or CSV") from None
    if not (archive and any(map(_is_sheet, archive.namelist()))):
        warnings.append(
            f"{path} is not xlsx, so a cell with an error such as #N/A may be read as empty; save it as xlsx"
        )
    return [cells.Reading(partial(_rows, sheet), sheet=sheet.name, merged=_merged(sheet)) for sheet in found]


def _rows(sheet: Any) -> cells.Rows:
    return iter(sheet.iter_rows() if sheet.height else ())


def _merged(sheet: Any) -> dict[int, list[tuple[int, int, Any]]]:
    """A cell that is merged down over several rows holds for each of them."""
    starts, merged = defaultdict(list), defaultdict(list)
    for (top, column), (bottom, _) in sheet.merged_cell_ranges or ():
        if bottom > top:
            starts[top].append((column, bottom))
    for top, row in enumerate(_rows(sheet) if starts else ()):
        for column, bottom in starts.get(top, ()):
            # The rows leave out the empty columns on the left.
            if 0 <= (index := column - (sheet.end[1] + 1 - len(row))) < len(row):
                for lower in range(top + 1, min(bottom, sheet.end[0]) + 1):
                    merged[lower + 1].append((index, top + 1, row[index]))
    return merged


def _is_sheet(name: str) -> bool:
    return name.startswith("xl/worksheets/") and name.endswith(".xml")


def _pieces(archive: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    """A part of the archive, a few MB at a time, cut only at the ends of rows."""
    rest = b""
    with archive.open(name) as part:
        while chunk := part.read(1 << 22):
            whole, end, rest = (rest + chunk).rpartition(b"row>")
            yield whole + end
    yield rest


def _survey(path: Path, archive: zipfile.ZipFile) -> bool:
    """Whether any cell has a fault. It also checks the size, as loading takes memory for the whole used range."""
    if sum(part.file_size for part in archive.infolist()) > 5 * cells.MAX_BYTES:
        raise InputError(f"{path} unpacks to over {5 * cells.MAX_BYTES // 10**6} MB; split it")
    faulty = False
    for name in filter(_is_sheet, archive.namelist()):
        filled = 0
        for piece in _pieces(archive, name):
            filled += piece.count(b"</c></row>")
            if filled > cells.MAX_ROWS + cells.TOP:
                raise cells.too_many_rows(path)
            if corner := re.search(rb'<dimension ref="[A-Z]+\d+:([A-Z]{1,3})(\d{1,9})"', piece[:4096]):
                width = sum((letter - 64) * 26**place for place, letter in enumerate(reversed(corner[1])))
                if width * int(corner[2]) > _MAX_CELLS:
                    cell = (corner[1] + corner[2]).decode()
                    raise InputError(f"{path} has cells as far out as {cell}; delete the stray ones")
            faulty = faulty or _as_text(piece) != piece
    return faulty


def _as_text(piece: bytes) -> bytes:
    def uncalculated(cell: re.Match[bytes]) -> bytes:
        prefix, attributes = cell[1], re.sub(rb" t=\S+", b"", cell[2])
        return b'<%sc%s t="str"><%sv>#UNCALCULATED FORMULA</%sv></%sc>' % (prefix, attributes, *[prefix] * 3)

    piece = _ERROR.sub(b' t="str"', piece)
    return _UNCALCULATED.sub(uncalculated, piece) if b"<f" in piece or b":f" in piece else piece


def _with_faults_as_text(archive: zipfile.ZipFile) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
        for name in dict.fromkeys(archive.namelist()):
            with copy.open(name, "w") as part:
                part.writelines(map(_as_text, _pieces(archive, name)) if _is_sheet(name) else [archive.read(name)])
    return buffer.getvalue()

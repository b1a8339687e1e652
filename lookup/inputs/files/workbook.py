"""A workbook's sheets as rows of cells, as the spreadsheet shows them."""

import io
from collections import defaultdict
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from lookup.inputs.files import cells
from lookup.inputs.files.cells import Shown
from tablegen.errors import InputError

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def sheets(path: Path, content: bytes, warnings: list[str]) -> list[cells.Reading]:
    import zipfile
    import zlib

    import python_calamine as calamine

    from lookup.inputs.files import xlsx

    surveyed = None
    try:
        if content.startswith(b"PK"):
            archive = zipfile.ZipFile(io.BytesIO(content))
            if {"content.xml", "xl/workbook.bin"} & set(archive.namelist()):
                raise InputError(
                    f"{path} is an ods or xlsb workbook, whose merged cells and errors would be misread; "
                    "save it as xlsx"
                )
            surveyed = xlsx.Workbook(path, archive, content)
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(surveyed.content if surveyed else content))
        shown = [sheet.name for sheet in book.sheets_metadata if sheet.visible == calamine.SheetVisibleEnum.Visible]
        found = [book.get_sheet_by_name(name) for name in shown]
    except InputError:
        raise
    except (calamine.CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError, *_BAD_XML):
        raise InputError(f"{path} is damaged, locked or not a workbook; save it again as xlsx or CSV") from None
    if surveyed is None:
        warnings.append(
            f"{path} is not xlsx, so a cell with an error such as #N/A may be read as empty, and a unit in a cell's "
            "format is not seen; save it as xlsx"
        )
    return [
        cells.Reading(
            partial(_rows_with_units if surveyed and surveyed.rewritten else _rows, sheet),
            sheet=sheet.name,
            merged=_merged(sheet),
            warnings=_hidden(path, surveyed.hidden_rows.get(sheet.name, []) if surveyed else []),
        )
        for sheet in found
    ]


_BAD_XML = (SyntaxError, KeyError, ValueError)


def _hidden(path: Path, rows: list[int]) -> list[str]:
    if not rows:
        return []
    some = ", ".join(map(str, rows[:8])) + (", ..." if len(rows) > 8 else "")
    return [f"{path} has hidden rows, which are read like the others: {some}"]


def _rows(sheet: "CalamineSheet") -> cells.Rows:
    return iter(sheet.iter_rows() if sheet.height else ())


def _rows_with_units(sheet: "CalamineSheet") -> cells.Rows:
    return ([Shown.if_marked(cell) for cell in row] for row in _rows(sheet))


def _merged(sheet: "CalamineSheet") -> dict[int, list[tuple[int, int, object]]]:
    """A cell that is merged down over several rows holds for each of them."""
    starts = defaultdict(list)
    merged = defaultdict(list)
    for (top, column), (bottom, _) in sheet.merged_cell_ranges or ():
        if bottom > top:
            starts[top].append((column, bottom))
    last_row, last_column = sheet.end or (0, 0)
    for top, row in enumerate(_rows_with_units(sheet) if starts else ()):
        for column, bottom in starts.get(top, ()):
            # The rows leave out the empty columns on the left.
            if 0 <= (index := column - (last_column + 1 - len(row))) < len(row):
                for lower in range(top + 1, min(bottom, last_row) + 1):
                    merged[lower + 1].append((index, top + 1, row[index]))
    return merged

"""Sheets as xlsx workbooks, with real numbers and with text that stays text."""

import io
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, TypeAlias

from lookup.output.sheet import Figure, Marked, Sheet
from tablegen.errors import InputError

_MAX_COLUMNS = 16_384
_MAX_TEXT = 32_767
# XlsxWriter has no types.
Book: TypeAlias = Any
Page: TypeAlias = Any
Style: TypeAlias = Any


@contextmanager
def new_workbook(target: Path | io.BytesIO, in_order: bool = True) -> Iterator[Book]:
    """With rows that are written `in_order`, the library keeps only one in memory."""
    import xlsxwriter

    # The library reports a failed write with an error of its own; this way it is a plain OSError.
    content = target if isinstance(target, io.BytesIO) else io.BytesIO()
    try:
        with tempfile.TemporaryDirectory() as scratch:
            options = {"constant_memory": in_order, "nan_inf_to_errors": True, "use_zip64": True, "tmpdir": scratch}
            book = xlsxwriter.Workbook(content, options)
            yield book
            book.close()
    except xlsxwriter.exceptions.XlsxFileError as error:
        raise OSError(str(error)) from error
    if isinstance(target, Path):
        target.write_bytes(content.getbuffer())


def check_width(columns: int) -> None:
    if columns > _MAX_COLUMNS:
        raise InputError(f"a worksheet holds {_MAX_COLUMNS} columns, not {columns}; use fewer, or CSV")


def check_text(text: str) -> str:
    if len(text) > _MAX_TEXT:
        raise InputError(f"a worksheet's cell holds {_MAX_TEXT} characters, not {len(text)}; shorten it, or use CSV")
    return text


def write_text(page: Page, row: int, column: int, text: str, style: Style = None) -> None:
    check_text(text)
    if text.startswith("<r>") and text.endswith("</r>"):  # which the library would write out as XML
        page.write_rich_string(row, column, text[:1], text[1:2], text[2:], *filter(None, [style]))
    elif text:
        page.write_string(row, column, text, style)


def write_sheets(path: Path, sheets: Mapping[str, Sheet], contents: str | None = None) -> None:
    """A worksheet for each sheet, by name. With the title `contents`, a list of them comes first."""
    with new_workbook(path) as book:

        @cache
        def style(number_format: str = "General", bold: bool = False, align: str = "right") -> Style:
            return book.add_format({"num_format": number_format, "bold": bold, "align": align})

        if contents is not None:
            page = book.add_worksheet("Contents")
            page.set_column(0, 0, 18)
            page.freeze_panes(1, 0)
            write_text(page, 0, 0, contents, style(bold=True, align="left"))
            for row, (name, sheet) in enumerate(sheets.items(), 2):
                page.write_url(row, 0, f"internal:'{name}'!A1", string=name)
                write_text(page, row, 1, sheet.title)
        for name, sheet in sheets.items():
            check_width(len(sheet.heads))
            page = book.add_worksheet(name)
            lines = [sheet.title, *sheet.note_lines(), ""]
            page.set_column(0, len(sheet.heads) - 1, max(10, *(len(head) + 2 for head in sheet.heads)))
            page.freeze_panes(len(lines) + 1, sheet.stubs)
            page.set_paper(9)
            page.fit_to_pages(1, 0)
            for row, line in enumerate(lines):
                write_text(page, row, 0, line, style(bold=row == 0, align="left"))
            for row, cells in enumerate((sheet.heads, *sheet.rows), len(lines)):
                for column, cell in enumerate(cells):
                    bold = row == len(lines) or column == 0
                    if isinstance(cell, Figure):
                        page.write_number(
                            row,
                            column,
                            float(cell),
                            style(_number_format(cell) + ('"*"' if isinstance(cell, Marked) else ""), bold),
                        )
                    else:
                        write_text(page, row, column, cell, style(bold=bold))


def _number_format(printed: str) -> str:
    """
    >>> _number_format("133.0"), _number_format("1357"), _number_format("1.50e-09")
    ('0.0', '0', '0.00E+00')
    """
    mantissa, _, exponent = printed.partition("e")
    return f"0.{'0' * len(mantissa.partition('.')[2])}".rstrip(".") + ("E+00" if exponent else "")

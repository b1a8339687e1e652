"""Sheets and rows as xlsx workbooks, with real numbers and with text that stays text."""

import datetime
import io
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from lookup.output.records import plain
from lookup.output.sheet import Figure, Marked, Sheet
from tablegen.errors import InputError

_MAX_COLUMNS, _MAX_TEXT = 16_384, 32_767


@contextmanager
def _workbook(path: Path) -> Iterator[Any]:
    import xlsxwriter

    # The library reports a failed write with an error of its own; this way it is a plain OSError.
    content = io.BytesIO()
    try:
        with tempfile.TemporaryDirectory() as scratch:
            options = {"constant_memory": True, "nan_inf_to_errors": True, "use_zip64": True, "tmpdir": scratch}
            book = xlsxwriter.Workbook(content, options)
            yield book
            book.close()
    except xlsxwriter.exceptions.XlsxFileError as error:
        raise OSError(str(error)) from error
    path.write_bytes(content.getbuffer())


def _check_width(columns: int) -> None:
    if columns > _MAX_COLUMNS:
        raise InputError(f"a worksheet holds {_MAX_COLUMNS} columns, not {columns}; use fewer, or CSV")


def _write_text(page: Any, row: int, column: int, text: str, style: Any = None) -> None:
    if len(text) > _MAX_TEXT:
        raise InputError(f"a worksheet's cell holds {_MAX_TEXT} characters, not {len(text)}; shorten it, or use CSV")
    if text.startswith("<r>") and text.endswith("</r>"):  # which the library would write out as XML
        page.write_rich_string(row, column, text[:1], text[1:2], text[2:], *filter(None, [style]))
    elif text:
        page.write_string(row, column, text, style)


def write_sheets(path: Path, sheets: Mapping[str, Sheet], contents: str | None = None) -> None:
    """A worksheet for each sheet, by name. With the title `contents`, a list of them comes first."""
    with _workbook(path) as book:

        @cache
        def style(number_format: str = "General", bold: bool = False, align: str = "right") -> Any:
            return book.add_format({"num_format": number_format, "bold": bold, "align": align})

        if contents is not None:
            page = book.add_worksheet("Contents")
            page.set_column(0, 0, 18)
            page.freeze_panes(1, 0)
            _write_text(page, 0, 0, contents, style(bold=True, align="left"))
            for row, (name, sheet) in enumerate(sheets.items(), 2):
                page.write_url(row, 0, f"internal:'{name}'!A1", string=name)
                _write_text(page, row, 1, sheet.title)
        for name, sheet in sheets.items():
            _check_width(len(sheet.heads))
            page, lines = book.add_worksheet(name), [sheet.title, *sheet.note_lines(), ""]
            page.set_column(0, len(sheet.heads) - 1, max(10, *(len(head) + 2 for head in sheet.heads)))
            page.freeze_panes(len(lines) + 1, 1)
            page.set_paper(9)
            page.fit_to_pages(1, 0)
            for row, line in enumerate(lines):
                _write_text(page, row, 0, line, style(bold=row == 0, align="left"))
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
                        _write_text(page, row, column, cell, style(bold=bold))


def _number_format(printed: str) -> str:
    """
    >>> _number_format("133.0"), _number_format("1357"), _number_format("1.50e-09")
    ('0.0', '0', '0.00E+00')
    """
    mantissa, _, exponent = printed.partition("e")
    return f"0.{'0' * len(mantissa.partition('.')[2])}".rstrip(".") + ("E+00" if exponent else "")


def write_rows(path: Path, names: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    _check_width(len(names))
    with _workbook(path) as book:
        page, bold = book.add_worksheet("results"), book.add_format({"bold": True})
        dates = {datetime.date: "yyyy-mm-dd", datetime.datetime: "yyyy-mm-dd hh:mm:ss", datetime.time: "hh:mm:ss"}
        date_styles = {kind: book.add_format({"num_format": form}) for kind, form in dates.items()}
        page.freeze_panes(1, 0)
        for column, name in enumerate(names):
            page.set_column(column, column, min(max(len(name) + 2, 12), 40))
            _write_text(page, 0, column, name, bold)
        passes = max((column for column, name in enumerate(names) if name.startswith("passes")), default=None)
        overloaded = book.add_format({"bg_color": "#FFC7CE", "font_color": "#9C0006", "bold": True})
        for row, cells in enumerate(rows, 1):
            if passes is not None and cells[passes] is False:
                page.set_row(row, None, overloaded)
            for column, cell in enumerate(cells):
                if type(cell) in (float, int):
                    page.write_number(row, column, cell)
                elif type(cell) is bool:
                    page.write_boolean(row, column, cell)
                elif type(cell) in date_styles:
                    page.write_datetime(row, column, cell, date_styles[type(cell)])
                elif cell is not None:
                    _write_text(page, row, column, str(plain(cell)))

"""A schedule's results as a workbook: a sheet `check` for a reader, and a hidden one, `results`, with every field.

XlsxWriter makes the workbook with its styles, heads and page set-up. The rows go in as XML, since through the library
they take three times as long as all the rest of the run.
"""

import datetime
import io
import math
import re
import shutil
import tempfile
import zipfile
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import IO, NamedTuple
from xml.sax.saxutils import escape

from lookup.output.records import plain
from lookup.output.workbooks import Book, check_text, check_width, new_workbook, write_text

_FORMATS = {
    "text": "General",
    "whole": "#,##0",
    "tenths": "0.0",
    "hundredths": "0.00",
    "thousandths": "0.000",
    "small": "0.000E+00",
    "date": "yyyy-mm-dd",
    "moment": "yyyy-mm-dd hh:mm:ss",
    "time": "hh:mm:ss",
}
_WIDEST = 30
_LINE = 15
# Columns of this total width, in characters, print at about 6 pt across a page. A wider sheet takes more pages.
_PAGE = 230
_DAY_ZERO = datetime.datetime(1899, 12, 30)
# What XML cannot hold, and text that a spreadsheet would take for its code of such a character.
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


class ReaderColumn(NamedTuple):
    """A result on the sheet `check`: its place in a row, its title, and the size of its unit."""

    place: int
    title: str
    size: float
    is_hidden: bool = False

    def cell(self, row: Sequence[object]) -> object:
        value = row[self.place]
        return value / self.size if isinstance(value, float) else value


class Summary(NamedTuple):
    """For a sheet `check` whose rows have an order of their own. The `notes` go on a further sheet."""

    order: Callable[[list[Sequence[object]]], list[Sequence[object]]]
    notes: Sequence[str]


class _Sheet:
    """The XML of a sheet's rows, in a temporary file."""

    def __init__(self, file: IO[bytes], heads: Sequence[str], own: int, styles: dict[tuple[str, bool], str]) -> None:
        from xlsxwriter.utility import xl_col_to_name

        check_width(len(heads))
        self.file = file
        self.heads = heads
        self._own = own
        self._styles = styles
        self.rows = 1
        self.letters = [xl_col_to_name(index) for index in range(len(heads))]
        self.widths = [0] * len(heads)
        self.hidden: set[int] = set()

    def add(self, cells: Sequence[object], marked: bool, rounded: bool) -> None:
        """The user's own numbers are never rounded."""
        self.rows += 1
        parts = []
        number = self.rows
        plain_style = self._styles["text", marked]
        longest = 0
        for column, cell in enumerate(cells):
            if cell is None or cell == "" or cell == ():
                continue
            if type(cell) is float and math.isfinite(cell):
                style = self._styles[_decimals(cell), marked] if rounded and column >= self._own else plain_style
                width = 8 if rounded else 12
                body = f"{style}><v>{cell!r}</v></c>"
            elif isinstance(cell, str | tuple):
                width, inner = _text(cell)
                body = plain_style + inner
                longest = longest if column in self.hidden else max(longest, width)
            else:
                width = 11
                body = self._other(cell, marked)
            if width > self.widths[column]:
                self.widths[column] = width
            parts.append(f'<c r="{self.letters[column]}{number}"{body}')
        lines = math.ceil(1.15 * longest / _WIDEST) if rounded and longest > _WIDEST else 1
        height = f' ht="{min(_LINE * lines, 400)}" customHeight="1"' if lines > 1 else ""
        self.file.write(f'<row r="{number}"{height}>{"".join(parts)}</row>'.encode())

    def _other(self, cell: object, marked: bool) -> str:
        if isinstance(cell, bool):
            return f'{self._styles["text", marked]} t="b"><v>{cell:d}</v></c>'
        if isinstance(cell, datetime.datetime):
            kind = "moment"
            value = (cell - _DAY_ZERO) / datetime.timedelta(days=1)
        elif isinstance(cell, datetime.date):
            kind = "date"
            value = (cell - _DAY_ZERO.date()).days
        elif isinstance(cell, datetime.time):
            kind = "time"
            value = (cell.hour * 3600 + cell.minute * 60 + cell.second) / 86400
        elif isinstance(cell, int):
            kind = "text"
            value = cell
        else:
            return self._styles["text", marked] + _text(str(cell))[1]
        return f"{self._styles[kind, marked]}><v>{value!r}</v></c>"


def _decimals(value: float) -> str:
    """About four digits."""
    size = abs(value)
    if size >= 100:
        return "whole" if size >= 1000 else "tenths"
    return "hundredths" if size >= 10 else "small" if 0 < size < 0.01 else "thousandths"


@lru_cache(maxsize=4096)
def _text(cell: str | tuple[str, ...]) -> tuple[int, str]:
    """Its width, and the rest of its cell's XML."""
    text = check_text(str(plain(cell)))
    safe = escape(_UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", text))
    # Bold capitals, as in a verdict, are far wider than the digit by which a column is measured.
    return math.ceil(
        len(text) * (1.4 if text.isupper() else 1.0)
    ), f' t="inlineStr"><is><t xml:space="preserve">{safe}</t></is></c>'


def write(
    path: Path | io.BytesIO,
    names: Sequence[str],
    own: int,
    rows: Iterable[Sequence[object]],
    shown: Sequence[ReaderColumn],
    is_marked: Callable[[Sequence[object]], bool],
    footer: str,
    summary: Summary | None = None,
) -> None:
    """The first `own` columns are the user's."""
    with tempfile.TemporaryFile() as every_field, tempfile.TemporaryFile() as for_reader:
        styles = _style_numbers()
        results = _Sheet(every_field, names, own, styles)
        check = _Sheet(for_reader, [*names[:own], *(one.title for one in shown)], own, styles)
        check.hidden = {own + place for place, one in enumerate(shown) if one.is_hidden}
        rows = list(rows) if summary else rows
        in_order = iter(summary.order(list(rows))) if summary else None
        for row in rows:
            results.add(row, is_marked(row), rounded=False)
            read = next(in_order) if in_order else row
            check.add([*read[:own], *(one.cell(read) for one in shown)], is_marked(read), rounded=True)
        skeleton = _skeleton(lambda book: _lay_out(book, results, check, own, footer, summary.notes if summary else ()))
        sheets = {"xl/worksheets/sheet1.xml": results, "xl/worksheets/sheet2.xml": check}
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for name in skeleton.namelist():
                if name in sheets:
                    _put_rows(archive, name, skeleton.read(name), sheets[name])
                else:
                    archive.writestr(name, skeleton.read(name))


def _put_rows(archive: zipfile.ZipFile, name: str, xml: bytes, sheet: _Sheet) -> None:
    head = xml[: xml.index(b"</row>") + len(b"</row>")] if b"</row>" in xml else xml.partition(b"</sheetData>")[0]
    head = re.sub(rb'(<dimension ref=")[^"]*', rb"\g<1>A1:%s%d" % (sheet.letters[-1].encode(), sheet.rows), head)
    with archive.open(name, "w", force_zip64=sheet.file.tell() > 0.9 * zipfile.ZIP64_LIMIT) as part:
        part.write(head)
        sheet.file.seek(0)
        shutil.copyfileobj(sheet.file, part, 1 << 20)
        part.write(xml[xml.index(b"</sheetData>") :])


def _skeleton(lay_out: Callable[[Book], None]) -> zipfile.ZipFile:
    """A workbook whose first sheet has a cell of each style in its second row, so that it keeps them all."""
    content = io.BytesIO()
    with new_workbook(content, in_order=False) as book:
        page = book.add_worksheet("results")
        for column, (kind, marked) in enumerate(_each_style()):
            colours = {"bg_color": "#FFC7CE", "font_color": "#9C0006", "bold": True} if marked else {}
            place = {"align": "left" if kind == "text" else "right", "indent": 1, "valign": "top", "text_wrap": True}
            style = book.add_format({"num_format": _FORMATS[kind], **place, **colours})
            page.write_blank(1, column, None, style)
        page.write_string(0, 0, " ", book.add_format({"bold": True}))
        lay_out(book)
    return zipfile.ZipFile(content)


def _each_style() -> list[tuple[str, bool]]:
    return [(kind, marked) for kind in _FORMATS for marked in (False, True)]


def _style_numbers() -> dict[tuple[str, bool], str]:
    xml = _skeleton(lambda book: None).read("xl/worksheets/sheet1.xml").decode()
    return dict(zip(_each_style(), re.findall(r'<c r="[A-Z]+2"( s="\d+")', xml), strict=True))


def _lay_out(book: Book, results: _Sheet, check: _Sheet, own: int, footer: str, notes: Sequence[str]) -> None:
    # Styles are numbered as they are first met, so the first sheet has only those of `_skeleton`.
    hidden = book.get_worksheet_by_name("results")
    bold = book.add_format({"bold": True})
    page = book.add_worksheet("check")
    head = book.add_format({"bold": True, "text_wrap": True, "bottom": 1, "font_size": 9, "align": "center"})
    printed = 0
    for sheet, target, style in ((results, hidden, bold), (check, page, head)):
        for column, (title, width) in enumerate(zip(sheet.heads, sheet.widths, strict=True)):
            needed = max(map(len, title.split() or [""])) if sheet is check else len(title)
            unused = column in sheet.hidden or (sheet is check and column >= own and not width)
            room = min(max(width, needed), _WIDEST) + 3
            printed += room if sheet is check and not unused else 0
            target.set_column(column, column, room, None, {"hidden": unused})
            target.write_blank(0, column, None, style)
            write_text(target, 0, column, title, style)
        target.freeze_panes(1, 0)
    page.set_row(0, 3 * _LINE)
    page.hide_gridlines(0)
    page.set_landscape()
    page.set_paper(9)
    page.set_margins(0.4, 0.4, 0.5, 0.8)
    page.fit_to_pages(1 if printed <= _PAGE else math.ceil(printed / (_PAGE - _WIDEST)), 0)
    page.repeat_columns(0)
    page.repeat_rows(0)
    page.set_footer(f"&L{footer[:230].replace('&', '&&')}&R&P / &N")
    page.activate()
    page.set_first_sheet()
    hidden.hide()
    if notes:
        page = book.add_worksheet("notes")
        page.set_column(0, 0, 85, book.add_format({"text_wrap": True}))
        for row, note in enumerate(notes):
            write_text(page, row, 0, note)

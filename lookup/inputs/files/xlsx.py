"""What the XML of an xlsx workbook says and its reader, Calamine, does not.

Calamine reads a failed formula as an empty cell, knows no formats, and takes memory for the whole used range.
So each sheet is surveyed first, and cells that it would misread are rewritten as text.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from lookup.inputs import units
from lookup.inputs.files import cells
from tablegen.errors import InputError

# The used range may have so many cells, or so many for each one that is filled.
_SMALL_RANGE = 4_000_000
_SPARSEST = 20
_FILLED = re.compile(rb"""<(?:\w+:)?c\b[^<>]*? r=["']([A-Z]{1,3})(\d{1,9})["'][^<>]*(?<!/)>\s*<(?!/)""")
_HIDDEN = re.compile(rb"""<(?:\w+:)?row\b(?=[^<>]* hidden=["'](?:1|true))[^<>]*? r=["'](\d+)[^<>]*(?<!/)>""")
_ERROR = re.compile(rb""" t=["']e["'](?=[^<>]*>\s*<(?:\w+:)?[fv][ />])""")
# A cell's prefix, its attributes, its formula and its value, which is None if it has no <v> at all.
_CELL = re.compile(
    rb"<(\w+:|)c\b([^<>]*)(?<!/)>\s*(<\1f\b(?:[^<>]*/>|[^<>]*>[^<]*</\1f>))?\s*(?:<\1v\b[^<>]*?(?:/>|>([^<]*)</\1v>))?\s*</\1c>"
)


class Workbook:
    """`content` is ready for Calamine. `hidden_rows` are by the name of each sheet."""

    def __init__(self, path: Path, archive: zipfile.ZipFile, content: bytes) -> None:
        if sum(part.file_size for part in archive.infolist()) > 5 * cells.MAX_BYTES:
            raise InputError(f"{path} unpacks to over {5 * cells.MAX_BYTES // 10**6} MB; split it")
        self._path = path
        self._archive = archive
        book = self._xml("xl/workbook.xml")
        # A program that cannot calculate leaves a 0, and asks the spreadsheet to do so on loading.
        self._placeholders = any(one.get("fullCalcOnLoad") in ("1", "true") for one in book.iterfind(".//{*}calcPr"))
        self._formats = self._formats_with_units()
        self.hidden_rows: dict[str, list[int]] = {}
        parts = self._visible_sheets(book)
        faulty = [part for name, part in parts.items() if self._survey(name, part)]
        self.rewritten = bool(faulty)
        self.content = self._with_cells_as_text(faulty) if faulty else content

    def _xml(self, name: str) -> ElementTree.Element:
        if name not in self._archive.namelist():
            return ElementTree.Element("missing")
        return ElementTree.fromstring(self._archive.read(name))

    def _visible_sheets(self, book: ElementTree.Element) -> dict[str, str]:
        targets = {one.get("Id"): one.get("Target", "") for one in self._xml("xl/_rels/workbook.xml.rels")}
        return {
            sheet.get("name", ""): posixpath.normpath(posixpath.join("/xl", targets[link])).lstrip("/")
            for sheet in book.iterfind(".//{*}sheet")
            for key, link in sheet.items()
            if key.endswith("}id") and sheet.get("state", "visible") == "visible"
        }

    def _formats_with_units(self) -> dict[bytes, tuple[str, bool]]:
        """For each style that shows a unit: that unit, and whether the format also divides by thousands."""
        styles = self._xml("xl/styles.xml")
        shown = {}
        for one in styles.iterfind("{*}numFmts/{*}numFmt"):
            code = one.get("formatCode", "").partition(";")[0]
            unit = "".join(a + b for a, b in re.findall(r'"([^"]*)"|\\(.)', code)).strip(" []()")
            is_divided = bool(re.search(r"[0#],(?![0#])", code))
            # After a number that is shown in thousands, a k says just that.
            if units.kinds_of(unit) and not (is_divided and unit.lower() == "k"):
                shown[one.get("numFmtId")] = unit, is_divided
        formats = [style.get("numFmtId") for style in styles.iterfind("{*}cellXfs/{*}xf")]
        return {b"%d" % index: shown[number] for index, number in enumerate(formats) if number in shown}

    def _pieces(self, name: str) -> Iterator[bytes]:
        """A part of the archive, a few MB at a time, cut only at the ends of rows."""
        rest = b""
        with self._archive.open(name) as part:
            while chunk := part.read(1 << 22):
                whole, end, rest = (rest + chunk).rpartition(b"row>")
                yield whole + end
        yield rest

    def _survey(self, name: str, part: str) -> bool:
        """Check a sheet's size, note its hidden rows, and tell whether any cell must be rewritten."""
        filled = 0
        rows = 0
        last_row = 0
        columns = {b"A"}
        faulty = False
        self.hidden_rows[name] = []
        for piece in self._pieces(part):
            rows += piece.count(b"</c></row>")
            if rows > cells.MAX_ROWS + cells.TOP:
                raise cells.too_many_rows(self._path)
            if places := _FILLED.findall(piece):
                filled += len(places)
                last_row = max(last_row, int(places[-1][1]))
                columns.update(column for column, _ in places)
            if b" hidden=" in piece:
                self.hidden_rows[name] += map(int, _HIDDEN.findall(piece))
            faulty = faulty or self._as_text(piece) != piece
        last_column = max(columns, key=lambda letters: (len(letters), letters))
        width = sum((letter - 64) * 26**place for place, letter in enumerate(reversed(last_column)))
        if width * last_row > max(_SMALL_RANGE, _SPARSEST * filled):
            corner = f"{last_column.decode()}{last_row}"
            raise InputError(
                f"{self._path} has cells as far out as {corner} on the sheet {name}; delete the stray ones"
            )
        return faulty

    def _as_text(self, piece: bytes) -> bytes:
        piece = _ERROR.sub(b' t="str"', piece)
        return _CELL.sub(self._cell, piece) if self._formats or b"<f" in piece or b":f" in piece else piece

    def _cell(self, cell: re.Match[bytes]) -> bytes:
        prefix, attributes, formula, value = cell.groups()
        kind, style = (_attribute(name, attributes) for name in (b"t", b"s"))
        if kind == b"str":
            # Excel writes a <v> even for an empty text.
            uncalculated = not re.search(rb"<(?:\w+:)?v\b", cell[0])
        else:
            uncalculated = not value or (self._placeholders and value in (b"0", b"0.0") and kind != b"s")
        if formula and uncalculated:
            text = "#UNCALCULATED FORMULA"
        elif style in self._formats and value and kind in (b"", b"n"):
            unit, divided = self._formats[style]
            number = cells.text_of(float(value))
            text = f"#{number} SHOWN IN THOUSANDS AS {unit}" if divided else f"{number}{cells.Shown.MARK}{unit}"
        else:
            return cell[0]
        attributes = re.sub(rb" t=\S+", b"", attributes)
        return b'<%sc%s t="str"><%sv>%s</%sv></%sc>' % (
            prefix,
            attributes,
            prefix,
            escape(text).encode(),
            prefix,
            prefix,
        )

    def _with_cells_as_text(self, parts: list[str]) -> bytes:
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
            for name in dict.fromkeys(self._archive.namelist()):
                pieces = map(self._as_text, self._pieces(name)) if name in parts else [self._archive.read(name)]
                with copy.open(name, "w") as part:
                    part.writelines(pieces)
        return buffer.getvalue()


def _attribute(name: bytes, attributes: bytes) -> bytes:
    match = re.search(rb"\s" + name + rb"""=["'](\w*)""", attributes)
    return match[1] if match else b""

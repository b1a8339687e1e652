"""Where the handbook's printed pages begin.

A browser cannot write page numbers into a table of contents. So every page break is chosen here, from heights that
the print rules of `handbook.css` fix, and the numbers are known beforehand. Running text is measured on the generous
side, so that a wider font does not spill over. All heights are in mm.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lookup.book.parts import Part, Printed, Section

# The text of an A4 page is 267 mm high.
_PAGE = 260.0
_FRONT_PAGES = 2
_HEADING = 13.0
_CHART = 66.0
_ROW = 14 * 25.4 / 96
# The margins and rules of a table, and its row of heads.
_AROUND_TABLE = 11.0 + _ROW
# A table that must be split starts on a page only with so many rows, and ends with as many.
_FEWEST_ROWS = 8


class _Type(NamedTuple):
    """The height of a line, and the fewest letters that it holds."""

    line: float
    letters: int

    def height(self, text: str) -> float:
        return self.line * math.ceil(len(text) / self.letters)


_BODY = _Type(4.7, 88)
_NOTE = _Type(3.5, 120)
_UNDER_CHART = _Type(3.8, 40)


class Pagination(NamedTuple):
    """
    Attributes
    ----------
    page_of: the page of each chapter and each section, by its id in the page.
    breaks: what starts a page. A section or a table is given by its name, and a pair of charts or a row of a table
        by that name and its index.
    split: the names of the tables that are longer than a page. Their titles are repeated with their heads.
    """

    page_of: dict[str, int]
    breaks: set[str | tuple[str, int]]
    split: set[str]


class _Block(NamedTuple):
    """What stays together on a page."""

    key: str | tuple[str, int]
    height: float


def paginate(parts: Sequence[Part]) -> Pagination:
    """The opening of each chapter has a page to itself."""
    found = Pagination({}, set(), set())
    page = _FRONT_PAGES
    for number, part in enumerate(parts, 1):
        page += 1
        found.page_of[f"chapter-{number}"] = page
        used = _PAGE
        for section in part.sections:
            found.split.update(table.name for table in section.tables if len(list(_of_table(table))) > 1)
            for block in _blocks(section):
                if used + block.height > _PAGE:
                    page += 1
                    found.breaks.add(block.key)
                    used = 0.0 if isinstance(block.key, str) else _AROUND_TABLE + 2 * _ROW
                used += block.height
                found.page_of.setdefault(section.name, page)
    return found


def _blocks(section: Section) -> list[_Block]:
    """The heading stays with the first of them."""
    blocks = []
    for start in range(0, len(section.charts), 2):
        captions = [
            _UNDER_CHART.height(f"Figure 10.10. {chart.caption}") for chart in section.charts[start : start + 2]
        ]
        blocks.append(_Block((section.name, start // 2), _CHART + max(captions)))
    blocks += [block for table in section.tables for block in _of_table(table)]
    first = blocks[0].height if blocks else 0.0
    return [_Block(section.name, _HEADING + _BODY.height(section.remark) + first), *blocks[1:]]


def _of_table(table: Printed) -> Iterator[_Block]:
    """A long table may break before any row that names another member."""
    sheet = table.sheet
    above = _AROUND_TABLE + _BODY.height(f"Table 10.10. {sheet.title}")
    below = _NOTE.height(" ".join(sheet.note_lines()))
    count = len(sheet.rows)
    starts = [0]
    if above + count * _ROW + below > _PAGE - _HEADING:
        inner = range(_FEWEST_ROWS, count - _FEWEST_ROWS)
        starts += [index for index in inner if sheet.rows[index][0] != sheet.rows[index - 1][0]]
    for start, end in zip(starts, [*starts[1:], count], strict=True):
        height = (end - start) * _ROW + (above if start == 0 else 0.0) + (below if end == count else 0.0)
        yield _Block((f"table-{table.name}", start) if start else f"table-{table.name}", height)

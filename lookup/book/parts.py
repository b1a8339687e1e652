"""What the handbook is made of, once its tables are computed and its charts are drawn."""

from collections.abc import Sequence
from typing import NamedTuple

from lookup.book.model import Chapter
from lookup.output.sheet import Sheet


class Printed(NamedTuple):
    """A table, and the name of its CSV file. `plain` is the sheet for that file, where it differs."""

    name: str
    sheet: Sheet
    plain: Sheet | None = None


class Chart(NamedTuple):
    svg: bytes
    caption: str


class Section(NamedTuple):
    """One subject's tables and charts, or why it has none."""

    name: str
    title: str
    tables: Sequence[Printed] = ()
    charts: Sequence[Chart] = ()
    remark: str = ""


class Part(NamedTuple):
    chapter: Chapter
    sections: Sequence[Section]

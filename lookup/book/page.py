"""The handbook as one HTML page, which needs no other file and no network."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from lookup.book.model import Chapter, Reader
from lookup.output import pages
from lookup.output.sheet import Sheet


@dataclass(frozen=True)
class Printed:
    """A table, and the name of its CSV file."""

    name: str
    sheet: Sheet


@dataclass(frozen=True)
class Chart:
    svg: bytes
    caption: str


@dataclass(frozen=True)
class Pages:
    """One subject's tables and charts, or why it has none."""

    tables: Sequence[Printed]
    charts: Sequence[Chart]
    remark: str = ""


def table_numbers(chapters: Sequence[Chapter], sections: Mapping[str, Pages]) -> dict[str, str]:
    numbers: dict[str, str] = {}
    for index, chapter in enumerate(chapters, 1):
        tables = [table for subject in chapter.subjects for table in sections[subject.name].tables]
        numbers |= {table.name: f"{index}.{number}" for number, table in enumerate(tables, 1)}
    return numbers


def as_page(title: str, reader: Reader, chapters: Sequence[Chapter], sections: Mapping[str, Pages]) -> str:
    numbers = table_numbers(chapters, sections)
    return pages.render(
        "book/handbook.html", title=title, reader=reader, chapters=chapters, sections=sections, numbers=numbers
    )

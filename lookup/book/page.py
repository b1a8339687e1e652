"""The handbook as one HTML page, which needs no other file and no network."""

from collections.abc import Sequence

from lookup.book.model import Reader
from lookup.book.pagination import paginate
from lookup.book.parts import Part
from lookup.output import pages


def table_numbers(parts: Sequence[Part]) -> dict[str, str]:
    numbers: dict[str, str] = {}
    for index, part in enumerate(parts, 1):
        tables = [table for section in part.sections for table in section.tables]
        numbers |= {table.name: f"{index}.{number}" for number, table in enumerate(tables, 1)}
    return numbers


def as_page(title: str, reader: Reader, parts: Sequence[Part]) -> str:
    numbers = table_numbers(parts)
    printed = paginate(parts)
    return pages.render("book/handbook.html", title=title, reader=reader, parts=parts, numbers=numbers, printed=printed)

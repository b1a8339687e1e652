"""Calculation sheets as one HTML page that prints on A4."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from typing import NamedTuple, TypeAlias

from lookup.output import pages
from lookup.output.steps import ShownStep
from tablegen.errors import InputError
from tablegen.files import replacing

Rows: TypeAlias = Sequence[Sequence[str]]


class Part(NamedTuple):
    """One check on a sheet: its heading, its steps, and the sentence that closes it."""

    heading: str
    steps: Sequence[ShownStep]
    outcome: str
    fails: bool = False

    def runs(self) -> Iterator[tuple[bool, Iterator[ShownStep]]]:
        """The steps in runs, each with whether its steps are plain inputs, which stand side by side."""
        return groupby(self.steps, lambda shown: not (shown.step.formula or shown.step.remark))


@dataclass(frozen=True)
class CalculationSheet:
    """`drawing` and `diagrams` are SVG. `results` and `checks` have their heads first."""

    title: str
    verdict: str
    fails: bool
    inputs: Sequence[str]
    drawing: bytes
    diagrams: bytes
    results: Rows
    checks: Rows
    warnings: Sequence[str]
    units: str
    section: Part
    parts: Sequence[Part]
    assumed: Sequence[str]
    not_checked: Sequence[str]


class SummaryRow(NamedTuple):
    """`sheet` is the number of its sheet, if it has one."""

    cells: Sequence[str]
    fails: bool = False
    sheet: int | None = None


@dataclass(frozen=True)
class Summary:
    """A table of several members, ahead of their sheets."""

    lines: Sequence[str]
    heads: Sequence[str]
    rows: Sequence[SummaryRow]
    warnings: Sequence[str]


def check_name(path: Path) -> None:
    if path.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"{path} is no name for a report; end it with .html")


def report_page(
    title: str, made_by: str, sheets: Iterable[CalculationSheet], summary: Summary | None = None
) -> Iterator[str]:
    return pages.stream("output/report.html", title=title, made_by=made_by, sheets=sheets, summary=summary)


def write_report(path: Path, page: Iterable[str]) -> Path:
    """The sheets are written as they come."""
    check_name(path)
    with replacing(path) as partial, partial.open("w", encoding="utf-8", newline="") as file:
        file.writelines(page)
    return path

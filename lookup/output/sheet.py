"""The neutral table that every export format is written from."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from lookup.output.numbers import significant


class Figure(str):
    """A number as it is to be printed, trailing zeros and all. Any other cell is text."""

    __slots__ = ()

    def with_mark(self, decimal: str) -> str:
        return self.replace(".", decimal)


class Marked(Figure):
    """One that the sheet's notes say something about."""

    __slots__ = ()


def figure(value: float, digits: int, round_whole: bool = False) -> str:
    """
    >>> figure(2.5, 4), figure(float("nan"), 4)
    ('2.500', '')
    """
    if math.isfinite(value):
        return Figure(significant(value, digits, round_whole))
    return "" if math.isnan(value) else str(value)


@dataclass(frozen=True)
class Sheet:
    """`names` head the columns for programs, and `heads` for readers. `notes` give the units, material and source."""

    title: str
    names: Sequence[str]
    heads: Sequence[str]
    rows: Sequence[Sequence[str]]
    notes: dict[str, str]

    def note_lines(self) -> list[str]:
        return [f"{label}: {text}." for label, text in self.notes.items()]

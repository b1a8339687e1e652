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


def _decimals_of(cell: str) -> str | None:
    """Its point and its decimals, as zeros. It is None for a text, and for a number with an exponent."""
    if not isinstance(cell, Figure) or "e" in cell:
        return None
    _, point, decimals = cell.partition(".")
    return point + "0" * len(decimals)


@dataclass(frozen=True)
class Sheet:
    """`names` head the columns for programs, and `heads` for readers. `notes` give the units, material and source.

    The first `stubs` columns say what a row is, and are repeated where a wide table is printed in parts.
    """

    title: str
    names: Sequence[str]
    heads: Sequence[str]
    rows: Sequence[Sequence[str]]
    notes: dict[str, str]
    stubs: int = 1

    def paddings(self) -> list[list[str]]:
        """For each cell, the signs that it lacks to align its decimal point with the others of its column.

        >>> Sheet("", "x", "x", [[Figure("120")], [Figure("1.25")], [Figure("12.5")]], {}).paddings()
        [['.00'], [''], ['0']]
        """
        tails = [[_decimals_of(cell) for cell in row] for row in self.rows]
        longest = [max(filter(None, column), key=len, default="") for column in zip(*tails, strict=True)]
        return [
            ["" if tail is None else most[len(tail) :] for tail, most in zip(row, longest, strict=True)]
            for row in tails
        ]

    def note_lines(self) -> list[str]:
        return [f"{label}: {text}." for label, text in self.notes.items()]

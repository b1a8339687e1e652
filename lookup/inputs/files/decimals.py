"""What a point or a comma means in a file's numbers. Nothing that changes a number is guessed in silence."""

import re
from collections.abc import Callable, Iterable
from functools import cached_property, partial

from lookup.inputs.files.headings import Found
from tablegen.errors import InputError

_MARKED = re.compile(r"\d*(?:[.,]\d+)+(?:[eE][-+]?\d+)?")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_BARE = re.compile(r"\s*[-+−]?[\d.,]+(?:[eE][-+]?\d+)?\s*")
# A number with the given decimal mark, and perhaps the other mark between its thousands.
_WITH_MARK = {
    mark: re.compile(rf"(?:[1-9]\d{{0,2}}(?:[{other}]\d{{3}})+|\d*)(?:[{mark}]\d+)?(?:[eE][-+]?\d+)?")
    for mark, other in (".,", ",.")
}
# A spreadsheet writes a bare number in its own manner, while a quantity or a section is as someone typed it. So the
# point of `tube:244.5x10mm` says nothing about that of `1.250`: a point counts only in its own style and those after.
BARE, QUANTITY, SECTION = range(3)


def _style(cell: str, found: Found) -> int:
    if found.heading.section:
        return SECTION
    return BARE if _BARE.fullmatch(cell) else QUANTITY


def _with_point(number: str, mark: str) -> str:
    return number.replace("," if mark == "." else ".", "").replace(",", ".")


def _clear_marks(cell: str) -> set[str]:
    """The marks in a cell that can only be decimal ones."""
    numbers = [number for number in _MARKED.findall(cell[:10_000]) if not _EITHER.fullmatch(number)]
    return {mark for number in numbers for mark, form in _WITH_MARK.items() if form.fullmatch(number)}


class Decimals:
    """Rewrites numbers with a decimal point. `1,200` and `1.200` are settled by the file's other numbers."""

    def __init__(
        self,
        mark: str | None,
        delimiter: str | None,
        cells: Callable[[], Iterable[tuple[str, Found]]],
        warnings: list[str],
    ) -> None:
        if mark not in (None, ".", ","):
            raise InputError(f"unknown decimal mark {mark!r}; give '.' or ','")
        self._mark = mark
        self._delimiter = delimiter
        self._cells = cells
        self._warnings = warnings
        # Whether the file comes from a country with decimal commas, if its other numbers have them.
        self.may_have_commas = delimiter in (";", "\t")
        self._warned = False

    @property
    def mark(self) -> str:
        """The file's decimal mark, as far as it shows. Without any, semicolons suggest a comma."""
        if self._mark:
            return self._mark
        if "," in self._seen[QUANTITY]:
            return ","
        return "," if self._delimiter == ";" and "." not in self._seen[BARE] else "."

    def plain(self, cell: str, found: Found) -> str:
        if "," not in cell and ("." not in cell or self._points_are_decimal[BARE]):
            return cell
        return _MARKED.sub(partial(self._number, found), cell) if len(cell) < 10_000 else cell

    @cached_property
    def _points_are_decimal(self) -> list[bool]:
        """For each style."""
        if self._mark:
            return [self._mark == "."] * 3
        return ["," not in seen and ("." in seen or self._delimiter == ",") for seen in self._seen]

    @cached_property
    def _seen(self) -> list[set[str]]:
        """For each style, the marks that the file shows to be decimal ones."""
        seen: list[set[str]] = [set(), set(), set()]
        for cell, found in self._cells():
            if "," in cell or ("." in cell and "." not in seen[BARE]):
                for mark in _clear_marks(cell):
                    for marks in seen[BARE if mark == "," else _style(cell, found) :]:
                        marks.add(mark)
                if len(seen[BARE]) == 2:
                    break
        return seen

    def _number(self, found: Found, match: re.Match[str]) -> str:
        number = match[0]
        style = _style(match.string, found)
        marks = [mark for mark, form in _WITH_MARK.items() if form.fullmatch(number)]
        if style == SECTION and len(marks) == 2 and _clear_marks(match.string) == {"."} and "." in number:
            return number
        if self._mark in marks:
            marks = [self._mark]
        elif not marks or (self._mark and style != SECTION):
            manner = f" with the decimal mark {self._mark!r}" if self._mark else ""
            raise InputError(f"{number!r} is not a number{manner}")
        return _with_point(number, marks[0] if len(marks) == 1 else self._settle(match, found, style))

    def _settle(self, match: re.Match[str], found: Found, style: int) -> str:
        number = match[0]
        cell = match.string
        if "." in number and self._points_are_decimal[style]:
            return "."
        if "," in number and self._seen[style] == {","} and self.may_have_commas and style == BARE:
            if not self._warned:
                self._warned = True
                self._warnings.append(
                    f"{number} and its like were read with a decimal comma, as the file's other numbers have one; "
                    "--decimal says which is meant"
                )
            return ","
        if limits := found.heading.limits:
            possible = [
                mark for mark in ".," if limits.allows(cell.replace(number, _with_point(number, mark)), found.unit)
            ]
            if len(possible) == 1:
                return possible[0]
        raise InputError(
            f"{number!r} is ambiguous: its mark may part thousands or decimals; give --decimal , or --decimal ."
        )

"""What a point or a comma means in a file's numbers. Nothing that changes a number is guessed in silence."""

import re
from collections.abc import Callable, Iterable
from functools import cached_property

from tablegen.errors import InputError

_MARKED = re.compile(r"\d*(?:[.,]\d+)+(?:[eE][-+]?\d+)?")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_BARE = re.compile(r"[-+−]?[\d.,]+")
# A number with the given decimal mark, and perhaps the other mark between its thousands.
_WITH_MARK = {
    mark: re.compile(rf"(?:[1-9]\d{{0,2}}(?:[{other}]\d{{3}})+|\d*)(?:[{mark}]\d+)?(?:[eE][-+]?\d+)?")
    for mark, other in (".,", ",.")
}


class Decimals:
    """Rewrites numbers with a decimal point. `1,200` and `1.200` are settled by the file's other numbers.

    >>> Decimals(None, ",", lambda: [], []).plain("rect:50,5x1,200.5mm")
    'rect:50.5x1200.5mm'
    """

    def __init__(
        self, mark: str | None, delimiter: str | None, cells: Callable[[], Iterable[str]], warnings: list[str]
    ) -> None:
        if mark not in (None, ".", ","):
            raise InputError(f"unknown decimal mark {mark!r}; give '.' or ','")
        self._mark, self._delimiter, self._cells, self._warnings = mark, delimiter, cells, warnings
        self._warned = False

    def plain(self, cell: str) -> str:
        if "," not in cell and ("." not in cell or self._points_are_decimal):
            return cell
        return _MARKED.sub(self._number, cell) if len(cell) < 10_000 else cell

    @cached_property
    def _points_are_decimal(self) -> bool:
        if self._mark:
            return self._mark == "."
        return "," not in self._seen and ("." in self._seen or self._delimiter != ";")

    @cached_property
    def _seen(self) -> set[str]:
        """The marks that can only be decimal ones, somewhere in the file."""
        seen: set[str] = set()
        for cell in self._cells():
            if "," in cell or ("." in cell and "." not in seen):
                for number in _MARKED.findall(cell[:10_000]):
                    if not _EITHER.fullmatch(number):
                        seen.update(mark for mark, form in _WITH_MARK.items() if form.fullmatch(number))
                if len(seen) == 2:
                    break
        return seen

    def _number(self, match: re.Match[str]) -> str:
        number = match[0]
        marks = [mark for mark in self._mark or ".," if _WITH_MARK[mark].fullmatch(number)]
        if not marks:
            raise InputError(
                f"{number!r} is not a number" + f" with the decimal mark {self._mark!r}" * bool(self._mark)
            )
        mark = marks[0] if len(marks) == 1 else self._settle(number, match.string)
        return number.replace("," if mark == "." else ".", "").replace(",", ".")

    def _settle(self, number: str, cell: str) -> str:
        if "." in number and self._points_are_decimal:
            return "."
        if "," in number and self._seen == {","} and self._delimiter in (";", "\t") and _BARE.fullmatch(cell):
            if not self._warned:
                self._warned = True
                self._warnings.append(
                    f"{number} and its like were read with a decimal comma, as the file's other numbers have one; "
                    "--decimal says which is meant"
                )
            return ","
        raise InputError(
            f"{number!r} is ambiguous: its mark may part thousands or decimals; give --decimal , or --decimal ."
        )

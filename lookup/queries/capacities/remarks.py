"""The warnings of a table's many cells. Those that differ only in their numbers are said once."""

import re
from dataclasses import dataclass, field
from functools import lru_cache


@dataclass
class _Alike:
    first: str
    places: dict[str, None] = field(default_factory=dict)

    def where(self, thing: str) -> str:
        others = len(self.places) - 1
        first = next(iter(self.places))
        return f"{first}, and {others} more {thing}{'s' if others > 1 else ''}" if others else first


@lru_cache(maxsize=1024)
def _without_numbers(sentence: str) -> str:
    """What is quoted stays, since two columns that are not read may differ only in a digit."""
    return re.sub(r"('[^']*')|\d[\d.,]*", r"\1", sentence)


class Remarks:
    def __init__(self) -> None:
        self._warnings: dict[str, _Alike] = {}
        self._empty: dict[str, _Alike] = {}

    def warn(self, member: str, warning: str) -> None:
        self._warnings.setdefault(_without_numbers(warning), _Alike(warning)).places[member] = None

    def empty(self, member: str, length: float, reason: str) -> None:
        """Say why a cell has no value."""
        self._empty.setdefault(_without_numbers(reason), _Alike(reason)).places[f"{member} at {length:g} mm"] = None

    def warnings(self, rows: int) -> list[str]:
        """One that holds for all the `rows` names none."""
        empty = [f"there is no value for {one.where('cell')}: {one.first}" for one in self._empty.values()]
        others = [one for key, one in self._warnings.items() if key not in self._empty]
        named = [one.first if len(one.places) == rows else f"{one.first} (for {one.where('row')})" for one in others]
        return named + empty

"""The least size that passes, along many lines at once.

Utilisation is not smooth, and does not always fall with size: walls change class, and strengths change with thickness.
So each line is scanned before a bracket is closed, and only a size that has been tried and has passed is returned.
"""

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from itertools import pairwise
from typing import Generic, TypeVar

from lookup.queries.size.trial import LIMIT

Line = TypeVar("Line", bound=Hashable)
# A bracket this narrow, in proportion, is closed.
_CLOSE = 2e-4


class Search(Generic[Line]):
    """`evaluate` gives the utilisations of (line, size) pairs, and `snap` rounds a size up to a permitted one."""

    def __init__(
        self, evaluate: Callable[[list[tuple[Line, float]]], list[float]], snap: Callable[[float], float]
    ) -> None:
        self._evaluate = evaluate
        self._snap = snap
        self.tried: dict[Line, dict[float, float]] = {}

    def least(self, line: Line) -> float | None:
        return min((size for size, used in self.tried.get(line, {}).items() if used <= LIMIT), default=None)

    def run(self, scans: Mapping[Line, Sequence[float]]) -> None:
        while wanted := [(line, size) for line, sizes in scans.items() for size in self._new(line, sizes)]:
            for (line, size), used in zip(wanted, self._evaluate(wanted), strict=True):
                self.tried[line][size] = used
            scans = {line: self._next(line) for line in scans}

    def look_below(self, lines: Sequence[Line], smallest: Callable[[Line], float]) -> None:
        """Just under a jump of the utilisation, a narrow range of sizes may pass that the scan has missed."""
        found = {line: size for line in lines if (size := self.least(line))}
        self.run(
            {
                line: [max(size * (1 - 0.015 * step), smallest(line)) for step in range(1, 7)]
                for line, size in found.items()
            }
        )
        guesses: dict[Line, list[float]] = {}
        for line, size in found.items():
            tried = self.tried[line]
            failed = sorted(one for one, used in tried.items() if 0.9 * size < one < size and used < math.inf)
            roots = [
                _root(low, tried[low], high, tried[high])
                for low, high in pairwise(failed)
                if tried[low] > tried[high] > LIMIT
            ]
            guesses[line] = [root * (1 + _CLOSE) for root in roots if root < size * (1 - 5 * _CLOSE)]
        self.run(guesses)

    def _new(self, line: Line, sizes: Sequence[float]) -> set[float]:
        return set(map(self._snap, sizes)) - set(self.tried.setdefault(line, {}))

    def _next(self, line: Line) -> list[float]:
        """Sizes inside the bracket: about the secant's root, and the middle, which is what closes in on a jump."""
        tried = self.tried[line]
        high = self.least(line)
        if high is None or not (low := max((size for size in tried if size < high), default=0.0)):
            return []
        if high - low < _CLOSE * high:
            return []
        guesses = [(low + high) / 2]
        if tried[low] < math.inf:
            root = _root(low, tried[low], high, tried[high])
            guesses += [root - 0.02 * (high - low), root + 0.02 * (high - low)]
        inside = [guess for guess in guesses if low < self._snap(guess) < high]
        return inside or [size for size in [self._snap(low * (1 + 1e-7))] if size < high]


def _root(size: float, used: float, other_size: float, other_used: float) -> float:
    """Where the utilisation is 1, if it is a power of the size."""
    exponent = math.log(used) / math.log(used / other_used)
    return math.exp(min(math.log(size) + exponent * math.log(other_size / size), 30.0))

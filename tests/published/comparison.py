"""A comparison with values that the product did not make. The tests run these, and `make verify` reports them."""

import csv
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pytest

KGF_CM2 = 0.0980665
TF = 9.80665


@dataclass(frozen=True)
class Comparison:
    what: str
    low: float
    high: float
    reason: str
    relative: bool
    values: Callable

    def checked(self):
        """The differences, once they are found to be within the bounds."""
        ours, theirs = (np.asarray(side, dtype=float).ravel() for side in self.values())
        assert ours.size == theirs.size > 0
        differences = ours / theirs - 1 if self.relative else ours - theirs
        assert self.low <= differences.min() <= differences.max() <= self.high, self.what
        return differences


@dataclass
class Book:
    """The comparisons of one source."""

    title: str
    corrections: str
    comparisons: list = field(default_factory=list)
    # Gives further text for the page.
    more: Callable | None = None

    def compares(self, what, within, reason, relative=True):
        """Marks a function that returns our values and theirs. `within` is a bound, or (lowest, highest)."""
        low, high = within if isinstance(within, tuple) else (-within, within)

        def register(values):
            self.comparisons.append(Comparison(what, low, high, reason, relative, values))
            return values

        return register

    def each(self):
        return pytest.mark.parametrize("comparison", self.comparisons, ids=lambda one: one.values.__name__)


def rows(name):
    def typed(text):
        try:
            return float(text)
        except ValueError:
            return text or None

    with (Path(__file__).parent / "data" / f"{name}.csv").open(encoding="utf-8") as file:
        return [{key: typed(text) for key, text in row.items()} for row in csv.DictReader(file)]


def sides(pairs):
    """Our values and theirs, from pairs of the two."""
    return tuple(zip(*pairs, strict=True))

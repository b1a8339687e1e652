"""Beams and beam-columns against worked examples, published critical loads and a separate program."""

import pytest

from tests.published.comparison import Book, rows, sides
from tests.published.test_columns import answer

BOOK = Book("Beams and beam-columns", "")
KIP_FT = 1.3558179483314
SOLVED = rows("solved_checks")
ELASTIC = ("critical_moment_knm", "twist_factor")


def ours(row):
    bar = answer(row["arguments"])
    kind, _, name = row["field"].partition(":")
    if name:
        return max(check.ratio for plane in bar.planes for check in plane.checks if check.name == name)
    return getattr(bar.planes[0] if kind == "moment_resistance_knm" else bar, kind)


@BOOK.compares(
    "Worked examples of EN 1993-1-1, AISC 360, EN 1995-1-1 and the NDS", 0.02, "The examples round at each step."
)
def worked_examples():
    examples = rows("published_members")
    return sides((ours(row), row["published"] * (KIP_FT if row["unit"] == "kip-ft" else 1)) for row in examples)


@BOOK.compares(
    "Published elastic loads for the twisting of tapered and uniform members",
    0.03,
    "The published methods differ by this much.",
)
def published_twist():
    return sides((ours(row), row["published"]) for row in rows("published_twist"))


@BOOK.compares("Critical moments and twist factors, by a separate program", 0.002, "This is that program's tolerance.")
def elastic_fields():
    return sides((ours(row), row["value"]) for row in SOLVED if row["field"] in ELASTIC)


@BOOK.compares("Ratios and moment resistances, by the same program", 0.01, "This is that program's tolerance.")
def checks():
    return sides((ours(row), row["value"]) for row in SOLVED if row["field"] not in ELASTIC)


def twist_factors(flags=""):
    exact = rows("solved_twist")
    return sides((answer(row["arguments"] + flags).factor, row["factor"]) for row in exact)


@BOOK.compares("The table `twist`, against that program", (-0.005, 0.002), "The table promises this much.")
def twist_from_the_table():
    return twist_factors()


@BOOK.compares("The members of that table, solved directly", 2e-5, "That program's values have six digits.")
def twist_solved():
    return twist_factors(" --solve yes")


@BOOK.each()
def test_agrees(comparison):
    assert comparison.checked().size


@pytest.mark.parametrize("arguments", sorted({row["arguments"] for row in SOLVED}))
def test_each_member_is_within_its_own_tolerances(arguments):
    for row in (row for row in SOLVED if row["arguments"] == arguments):
        assert ours(row) == pytest.approx(row["value"], rel=row["tolerance"]), row["field"]

"""The collapse loads of a nonlinear solid model, over the resistances by both steel codes."""

import numpy as np
from tabulate import tabulate

from tests.published.comparison import Book, rows, sides
from tests.published.test_columns import answer

CODES = {"ec3": "EN 1993-1-1", "aisc": "AISC 360, LRFD"}


def margins(code, tapered):
    """The collapse load over the resistance: the utilisation when the member collapses."""
    members = [row for row in rows("solved_collapse") if ("--tip " in row["arguments"]) == tapered]
    return np.array(
        [row["collapse_factor"] * answer(f"{row['arguments']} --code {code}").utilisation for row in members]
    )


def table():
    lines = []
    for code, title in CODES.items():
        for kind in ("tapered", "uniform"):
            found = margins(code, kind == "tapered")
            figures = [f"{value:.2f}" for value in (found.min(), np.median(found), found.max())]
            lines.append([title, kind, len(found), *figures, int((found < 1).sum())])
    heads = ["Code", "Members", "Number", "Least", "Median", "Largest", "Under 1"]
    return (
        "The table gives the collapse load over the design resistance. A value under 1 is a member that the model "
        "fails before the code does. The model's welded members have a bow of L/1000 and a severe residual stress. "
        "AISC's own curve is bolder than that model for welded beams, uniform ones included, and we follow the "
        "specification.\n\n" + tabulate(lines, heads, "github", disable_numparse=True)
    )


BOOK = Book("Collapse of welded I-sections in a solid model", "", more=table)


@BOOK.compares(
    "Collapse loads of tapered members, over the resistance by EN 1993-1-1",
    (0, 1),
    "No member may collapse below its resistance.",
)
def eurocode():
    return sides((margin, 1.0) for margin in margins("ec3", tapered=True))


@BOOK.compares(
    "Collapse loads of tapered members, over the resistance by AISC 360",
    (-0.175, 0.75),
    "The specification is this bold for uniform beams too.",
)
def aisc():
    return sides((margin, 1.0) for margin in margins("aisc", tapered=True))


@BOOK.each()
def test_agrees(comparison):
    assert comparison.checked().size


def test_a_taper_is_no_less_safe_under_aisc_than_a_uniform_beam():
    # The collapse factors have three or four digits.
    assert margins("aisc", tapered=True).min() > margins("aisc", tapered=False).min() - 0.005

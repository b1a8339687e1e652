"""The 1954 paper on tapered bars."""

from pathlib import Path

import numpy as np
import pytest

import lookup
from tablegen import sources
from tablegen.mechanics.assumed import exact_bar
from tests.published.comparison import KGF_CM2, Book, rows, sides

BOOK = Book(sources.TAPERED, "the-method-of-1954.md#printed-swept-and-exact")
PAIRS = [("cantilever", "cone", 1, 5), ("cantilever", "cone", 0.5, 4), ("pinned", "cone", 2, 7)]
PAIRS += [("cantilever", "flat-in", 1, 5)]


def stresses(cells, **options):
    bars = (lookup.tapered(c["k"], c["slenderness"], c["support"], c["taper"], **options) for c in cells)
    return np.array([bar.sigma_k0_mpa for bar in bars])


def printed(**options):
    cells = rows("printed_tapered")
    return stresses(cells, **options), np.array([cell["sigma_k0_kgf_cm2"] * KGF_CM2 for cell in cells])


def worked_pairs():
    return [(bar.k, bar.slenderness, bar.sigma_k0_mpa / KGF_CM2) for bar in (lookup.shape(*p) for p in PAIRS)]


@BOOK.compares("Direct solve against transfer matrices", 1e-5, "The other solver is good to 1e-6.")
def solved_bars():
    cells = rows("solved_tapered")
    return stresses(cells, solve=True), [cell["sigma_k0_mpa"] for cell in cells]


@BOOK.compares(
    "Table lookup against transfer matrices", 1e-4, "Our values are interpolated, and most points are at the knee."
)
def interpolated_bars():
    cells = rows("solved_tapered")
    return stresses(cells), [cell["sigma_k0_mpa"] for cell in cells]


@BOOK.compares("Table 2: the real stress for 1680 kgf/cm²", 3e-5, "The value is printed to five digits.")
def table_2():
    return lookup.stress("1680kgf/cm2").sigma_k0_mpa / KGF_CM2, 1663.2


@BOOK.compares(
    "Tables 3-5: roots",
    0.0021,
    "The roots were found by hand, to three digits. Cells that are over 0.002 off are scan errors.",
    False,
)
def tables_3_to_5():
    return sides((lookup.root(c["taper"], c["b"], c["S"]).kappa, c["kappa"]) for c in rows("printed_roots"))


@BOOK.compares("Table 6: κ(1) of the cubic's bar", 5e-4, "The value is printed to four digits.")
def table_6():
    cubic = np.polynomial.Polynomial([1, 0, -1.5, 0.5])
    return exact_bar(lambda t, order: cubic.deriv(order)(t), [1.0]).shape(0.0, 4, 2, 13), 1.107


@BOOK.compares(
    "Tables 7-18 as printed (here as ours) against the exact stress",
    (-0.059, 0.011),
    "The paper's method is low at the knee.",
)
def tables_7_to_18():
    return printed()[::-1]


@BOOK.compares(
    "The sweep against the exact stress, on the printed cells", (-0.055, 0.015), "The sweep assumes the buckled shape."
)
def sweep_against_exact():
    return printed(method="sweep")[0], printed()[0]


@BOOK.compares(
    "Four worked pairs (a, n): k, λ₀, σ_k0, as printed",
    0.035,
    "The paper worked by hand, from tables with three digits.",
)
def pairs_printed():
    return worked_pairs(), [(0.704, 113.5, 1045), (0.791, 108.5, 1325), (0.586, 99.5, 711), (0.619, 102, 1290)]


@BOOK.compares("The same pairs, by a separate program", 1e-4, "That program's values have four or five digits.")
def pairs_computed():
    return worked_pairs(), [
        (0.7055, 112.93, 1053.8),
        (0.7928, 108.08, 1335.6),
        (0.5919, 98.06, 734.8),
        (0.6195, 101.79, 1296.7),
    ]


@BOOK.compares(
    "Section 4.6: equal-error slenderness and its error, prismatic", 0.006, "The values are printed as 93.5 and 16.4%."
)
def equal_error():
    row = lookup.table("regimes").query("support == 'pinned' and taper == 'cone' and k == 1").iloc[0]
    return [row.equal_error_slenderness, row.error], [93.5, 0.164]


@BOOK.each()
def test_agrees(comparison):
    assert comparison.checked().size


@pytest.mark.parametrize(
    ("method", "bound", "share"), [("sweep", 0.01, 0.82), ("sweep", 0.02, 0.93), ("exact", 0.01, 0.85)]
)
def test_most_printed_cells_are_close(method, bound, share):
    ours, theirs = printed(method=method)
    assert np.mean(abs(ours / theirs - 1) <= bound) >= share


def test_the_method_page_shows_the_measured_differences():
    (exact, paper), swept = printed(), printed(method="sweep")[0]
    dip = paper / exact < 0.98
    page = (
        (Path(__file__).parents[2] / "docs/methods/the-method-of-1954.md").read_text(encoding="utf-8").replace("−", "-")
    )
    assert f"the {dip.sum()} cells printed over 2% low" in page
    pairs = {"printed against exact": paper / exact, "swept against exact": swept / exact}
    for name, ratio in (pairs | {"swept against printed": swept / paper}).items():
        gap = ratio - 1
        shares = " | ".join(f"{np.mean(abs(gap) <= bound):.0%}" for bound in (0.01, 0.02))
        assert f"| {name} | {gap.min():+.1%} | {gap.max():+.1%} | {shares} | {gap[dip].mean():+.1%} |" in page


def test_most_printed_roots_are_right_to_their_last_digit():
    ours, theirs = map(np.array, tables_3_to_5())
    assert np.mean(abs(ours - theirs) <= 0.001) >= 0.96


def test_the_pair_that_the_paper_finds_no_bar_for():
    with pytest.raises(lookup.InputError, match="gives no bar"):
        lookup.shape("cantilever", "flat-out", 1, 5)

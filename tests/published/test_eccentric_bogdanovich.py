"""Bogdanovich's eccentric bars."""

import lookup
from tablegen import sources
from tablegen.mechanics import eccentric, zone
from tests import fibres
from tests.published.comparison import KGF_CM2, Book, rows, sides

BOOK = Book(sources.ECCENTRIC, "eccentric-bars.md#corrections-to-the-source")


def example(*names):
    bar = lookup.eccentric(
        section="rect:1x2cm", length="30cm", fy="2400kgf/cm2", proportional_limit="2000kgf/cm2", solve=True
    )
    return [getattr(bar, f"{name}_mpa") / KGF_CM2 for name in names]


def solved(name):
    pairs = []
    for shape in eccentric.SHAPES:
        cells = [cell for cell in rows("solved_eccentric") if cell["shape"] == shape]
        ratio, relative = ([cell[key] for cell in cells] for key in ("eccentricity_ratio", "relative_slenderness"))
        bars = lookup.eccentric(shape, ratio, None, relative, solve=True, fy=100)
        pairs += zip(getattr(bars, f"{name}_mpa") / 100, [cell[name] for cell in cells], strict=True)
    return sides(pairs)


@BOOK.compares(
    "The example, as printed: Euler, first yield, proportional limit", 5e-4, "The values are printed to four digits."
)
def printed_example():
    return example("euler", "first_yield", "proportional"), [1919, 1196, 1079]


@BOOK.compares(
    "The example by a separate program: weakening method and limit", 1e-4, "That program's values have five digits."
)
def computed_example():
    return example("weakening", "limit"), [1277.3, 1259.0]


@BOOK.compares(
    "Limit stress over fy, against a separate fibre model", 6e-5, "That model's values have four decimals.", False
)
def solved_limits():
    return solved("limit")


@BOOK.compares(
    "The weakening method and first yield, against a separate program", 1e-6, "That program's values have seven digits."
)
def solved_formulas():
    return sides(map(solved, ("weakening", "first_yield")))


@BOOK.compares(
    "The longest bar at our limit load, by fibres and shooting", 3e-5, "This is the error of 4,000 fibres on a circle."
)
def shooting():
    cases = [(shape, *bar) for shape in eccentric.SHAPES for bar in ((0.3, 5.0), (0.7, 0.1), (1.0, 0.02), (1.8, 1.0))]
    return sides((fibres.longest_bar(s, float(eccentric.limit(s, length, m)), m), length) for s, length, m in cases)


@BOOK.compares(
    "Figs. 1-2: the critical j at z = 0.01, 0.2 and near 1", 2e-3, "The value 0.4 is printed to one digit.", False
)
def critical_stiffness():
    return zone.critical_stiffness([0.01, 0.2, 0.99]), [0.1275, 0.4, 0.5]


@BOOK.each()
def test_agrees(comparison):
    assert comparison.checked().size

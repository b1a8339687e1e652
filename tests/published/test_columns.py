"""Real columns against a second solver, closed forms and the codes' worked examples."""

import math
import shlex
from functools import cache

import pytest

import lookup
from tests.published.comparison import Book, rows, sides

BOOK = Book("Real columns", "")
KIP = 4.4482216152605
SOLVED = [row for name in ("restrained", "codes", "bent", "materials") for row in rows(f"solved_{name}")]
# A rod of 40 mm and 1 m, in kN and m.
EI, ROD = 210e6 * math.pi * 0.04**4 / 64, {"base": "circle:40mm", "length": "1m", "material": "s235"}


@cache
def answer(arguments):
    """What the command's own function gives."""
    command, *words = shlex.split(
        arguments.replace("--twist-restrained", "--twist-restrained yes")
        .replace("--lambda", "--slenderness")
        .replace("--c1", "--cb")
        .replace("--cb", "--moment-factor")
    )
    options = {} if words[0].startswith("--") else {"base": [words.pop(0)]}
    for flag, value in zip(words[::2], words[1::2], strict=True):
        options.setdefault(flag[2:].replace("-", "_"), []).append(value)
    return getattr(lookup, command)(**{name: one[0] if len(one) == 1 else one for name, one in options.items()})


def ours(row):
    (plane,) = (plane for plane in answer(row["arguments"]).planes if plane.plane == row["plane"])
    return getattr(plane, row["field"])


def of_fields(*fields):
    return sides((ours(row), row["value"]) for row in SOLVED if row["field"] in fields)


@BOOK.compares(
    "Elastic loads, squash loads and masses of members with springs, braces, own weight and steps",
    2e-4,
    "This is the second solver's tolerance.",
)
def elastic_loads():
    return of_fields("elastic_load_kn", "elastic_factor", "squash_load_kn", "mass_kg")


@BOOK.compares(
    "Inelastic buckling loads of those members, under three stress-strain laws",
    6e-4,
    "This is the second solver's tolerance.",
)
def critical_loads():
    return of_fields("critical_load_kn")


@BOOK.compares(
    "Resistances of those members by six codes and both rules, with and without bending",
    2e-3,
    "This is the second solver's tolerance.",
)
def resistances():
    return of_fields("resistance_kn", "utilisation")


@BOOK.compares(
    "Second-order moments, deflections, stresses, first yield and allowable loads of those members",
    1e-3,
    "This is the second solver's tolerance.",
)
def second_order():
    return of_fields("moment_knm", "deflection_mm", "stress_mpa", "first_yield_load_kn", "allowable_load_kn")


@BOOK.compares("Limit loads of those members", 5e-3, "This is the second solver's tolerance.")
def limit_loads():
    return of_fields("limit_load_kn")


@BOOK.compares("The table `resistance`, as it is interpolated", (-5e-3, 2e-3), "The table promises this much.")
def mode_rule_from_the_table():
    return sides((answer(row["arguments"]).resistance_mpa, row["resistance_mpa"]) for row in rows("solved_resistance"))


@BOOK.compares("The bars of that table, solved directly", 5e-4, "This is the second solver's accuracy.")
def mode_rule_solved():
    return sides(
        (answer(f"{row['arguments']} --solve yes").resistance_mpa, row["resistance_mpa"])
        for row in rows("solved_resistance")
    )


@BOOK.compares(
    "Worked examples of AISC, the Eurocodes, the NDS and Code_Aster", 0.012, "The examples round at each step."
)
def worked_examples():
    return sides(
        (getattr(answer(row["arguments"]), row["field"]), row["published"] * (KIP if row["unit"] == "kip" else 1))
        for row in rows("published_columns")
    )


@BOOK.compares("A prismatic bar under its own weight, on five supports", 1e-6, "The known values have seven digits.")
def own_weight():
    closed = {
        "cantilever": 7.837347,
        "pinned": 18.568725,
        "fixed-pinned": 52.500663,
        "fixed": 74.628569,
        "fixed-sway": 18.956266,
    }
    return [lookup.bar(**ROD, support=support, self_weight=1).elastic_load_kn / EI for support in closed], list(
        closed.values()
    )


@BOOK.compares("A pointed cone under its own weight", 1e-4, "Our cone's tip has a hundredth of the size of its base.")
def pointed_cone():
    # A cone's weight is a third of the base's q l, and what is cut off its point is a hundredth of its length.
    cone = lookup.bar(**ROD, tip="circle:0.4mm", support="cantilever", self_weight=1)
    return 3 * cone.elastic_load_kn / EI / 0.99**2, 30.5298


@BOOK.compares("End springs and an elastic brace", 5e-5, "The known values have four decimals.", relative=False)
def springs():
    cases = [
        *(
            ({"support": "pinned", "base_spring": k * EI, "tip_spring": k * EI}, load)
            for k, load in ((1, 13.4924), (10, 28.1677))
        ),
        *(({"support": "cantilever", "base_spring": k * EI}, load) for k, load in ((1, 0.7402), (10, 2.0417))),
        *(
            ({"support": "pinned", "brace": [("0.5m", k * EI)]}, load)
            for k, load in ((50, 19.8140), (100, 29.2960), (16 * math.pi**2, 4 * math.pi**2), (1e3, 4 * math.pi**2))
        ),
    ]
    return sides((lookup.bar(**ROD, **held).elastic_load_kn / EI, load) for held, load in cases)


@BOOK.compares(
    "The lightest prismatic and tapered tube and rod",
    5e-3,
    "Sizes are rounded up, and the mass changes little near its least value.",
)
def lightest():
    tube = lookup.size(
        "tube:300x6mm", "8m", "cantilever", vary="diameter", material="s355", load=150, code="ec3", rule="mode"
    )
    rod = lookup.size("circle:30mm", "1.5m", "pinned", vary="diameter", material="s355", load=30, safety_factor=3)
    return [row.mass_kg for row in (tube[0], tube[1], rod[0], rod[2])], [248.74, 229.47, 13.047, 11.697]


@BOOK.each()
def test_agrees(comparison):
    assert comparison.checked().size


def test_every_row_of_the_second_solver_is_met():
    for row in SOLVED:
        wanted = row["value"] if isinstance(row["value"], str) else pytest.approx(row["value"], rel=row["tolerance"])
        assert ours(row) == wanted, row

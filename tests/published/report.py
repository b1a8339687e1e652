"""`make verify`: writes the verification page from the comparisons that the tests in this folder run."""

import sys
from importlib import import_module
from itertools import product
from pathlib import Path

import numpy as np
from tabulate import tabulate

from lookup import catalog
from tablegen.mechanics import buckling
from tablegen.mechanics.laws import STEEL, Ylinen
from tablegen.mechanics.tapered import SUPPORTS, TAPERS, TaperedBars

FIRST = ("columns", "bending", "checks", "collapse", "members", "tapered", "second", "plate", "eccentric", "pulse")
# Smaller differences are round-off, which changes from one machine to the next.
FLOOR = 1e-9
OPENING = """# Verification

This page compares our results with closed forms, published values and separate programs. `make test` runs each of
[these comparisons](../../tests/published), and `make verify` writes the page. A note with the data gives
[the origin of the values](../../tests/published/data/README.md).

A difference is our value minus the other value. Where it is shown in % or ppm, it is divided by the other value.

**The sources are second-hand.** We gathered the rules of every design code, and the values of every named material
except st37, from public worked examples and programs. We did not have the standards' own text. The comparisons below
show that the rules reproduce those examples. [Axial resistance](axial-resistance.md#where-the-rules-come-from) lists
what rests on recollection alone."""


def books():
    names = sorted(path.stem for path in Path(__file__).parent.glob("test_*.py"))
    names.sort(key=lambda name: (*FIRST, name.split("_")[1]).index(name.split("_")[1]))
    return [import_module(f"{__package__}.{name}").BOOK for name in names]


def number(value, relative=True, sign="+"):
    scale, unit = (1, "") if not relative else (100, "%") if abs(value) >= 1e-5 else (1e6, " ppm")
    digits = np.format_float_positional(scale * max(abs(value), FLOOR), 2, fractional=False, trim="-")
    if abs(value) <= FLOOR:
        return f"under {digits}{unit}"
    return f"{'−' if value < 0 else sign}{digits}{unit}"


def table(heads, rows):
    return tabulate(rows, heads, "github", disable_numparse=True)


def comparisons(book):
    rows = []
    for one in book.comparisons:
        differences = one.checked()
        worst = differences[abs(differences).argmax()]
        allowed = number(one.high, one.relative, "±")
        if one.low != -one.high:
            allowed = f"{number(one.low, one.relative) if one.low else 0} to {number(one.high, one.relative)}"
        rows.append([one.what, differences.size, number(worst, one.relative), allowed, one.reason])
    text = f"## {book.title}\n\n" + table(
        ["Compared", "Values", "Worst difference", "Allowed", "Why this tolerance"], rows
    )
    text += f"\n\n{book.more()}" if book.more else ""
    return text + (f"\n\nSee the [corrections to this source]({book.corrections})." if book.corrections else "")


def interpolation():
    stored = [catalog.named(Path(info.path).stem) for info in catalog.tables()]
    rows = [
        [
            f"`{one.name}`" + (f", {one.law}" if one.law not in (None, STEEL) else ""),
            error.of,
            error.points,
            number(error.max_overestimate),
            number(-error.max_underestimate),
        ]
        for one in stored
        if (error := one.accuracy)
    ]
    others = ", ".join(f"`{one.name}`" for one in stored if not one.accuracy)
    return f"""## Interpolation error of the tables

Each build measures a table's error against the solver, halfway between the nodes, and stores that error in the table.
A stress or a load that is too high is unsafe, and so is a deflection that is too low. The figures for `sweep` are the
error of the 1954 method itself.

{table(["Table", "Quantity", "Points", "Too high by", "Too low by"], rows)}

The other tables hold only solved values, and are never interpolated: {others}."""


def convergence():
    random, counts = np.random.default_rng(1954), (16, 24, 32, 48, buckling.POINTS)
    errors = []
    for support, (p, q) in product(SUPPORTS, TAPERS.values()):
        k, finest = np.exp(random.uniform(np.log(0.05), np.log(20), 200)), TaperedBars(support, p, q, Ylinen(13), 160)
        squash = finest.theta(k, 0) * np.exp(random.uniform(-2, 1, len(k)))
        exact = finest.critical(k, squash)[0]
        errors.append(
            [abs(TaperedBars(support, p, q, Ylinen(13), n).critical(k, squash)[0] / exact - 1) for n in counts]
        )
    errors = np.concatenate(errors, axis=1)
    rows = [
        [count, number(np.quantile(row, 0.9), sign=""), number(row.max(), sign="")]
        for count, row in zip(counts, errors, strict=True)
    ]
    return f"""## Convergence of the buckling solver

We solved {errors.shape[1]:,} random bars with several numbers of points, and compared each critical load with that on
160 points. The bars have four supports, three tapers and k from 0.05 to 20, and they range from elastic to squashed.
The program uses {buckling.POINTS} points on each segment.

{table(["Points", "Nine in ten are within", "Worst"], rows)}"""


def page():
    return "\n\n".join([OPENING, *map(comparisons, books()), interpolation(), convergence()]) + "\n"


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(page(), encoding="utf-8")
    print(f"Wrote {sys.argv[1]}")

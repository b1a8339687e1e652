"""Whether a taper is worth it."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from lookup.book import sketch
from lookup.book.chapters.columns import ANY_STEEL
from lookup.book.model import Case, Chapter, Reader, Subject, Value, Variable
from lookup.output.figures import DASHES, Axes
from lookup.queries.column_tables import lightest
from tablegen import sources
from tablegen.mechanics.codes.ec3 import CURVES
from tablegen.mechanics.numerics import Real
from tablegen.mechanics.tapered import SUPPORTS, TAPERS

_RELATIVE = np.arange(2, 41) / 10


def _best(case: Case, reader: Reader, slenderness: Real, _: Real) -> Mapping[str, Real]:
    fields: dict[str, Real] = {}
    for curve in CURVES:
        found = lightest(case["support"], case["taper"], curve, slenderness, reader.settings)
        fields |= {f"k_{curve}": found["k"], f"saving_percent_{curve}": np.round(100 * found["saving"], 2)}
    return fields


def _chart(field: str, label: str, axes: Axes, case: Case, reader: Reader) -> None:
    found = _best(case, reader, _RELATIVE, _RELATIVE)
    for curve, dashes in zip(CURVES, DASHES, strict=False):
        axes.plot(_RELATIVE, found[f"{field}_{curve}"], ls=dashes, label=f"curve {curve}")
    axes.set(
        xlabel="relative slenderness of the prismatic bar",
        ylabel=label,
        xlim=0,
        ylim=(0, None if field != "k" else 1.05),
    )
    axes.legend(loc="best")


def _example(reader: Reader) -> list[str]:
    found = {name: values[0] for name, values in lightest("cantilever", "cone", "c", 2.0, reader.settings).items()}
    size, base, tip = (
        reader.quantity(100 * one, "length") for one in (1, found["base_size"], found["base_size"] * found["k"])
    )
    return [
        f"A solid round cantilever of {size} just carries its load, at a relative slenderness of 2 on curve c.",
        f"The best cone has k = {found['k']:.2f}. It runs from {base} to {tip}, and saves "
        f"{found['saving']:.1%} of the mass.",
    ]


CHAPTER = Chapter(
    order=3,
    name="optimum",
    title="Is a taper worth it?",
    summary="The lightest single taper that has the design resistance of a prismatic bar. It pays on a slender "
    "cantilever, whose moment is largest at the base; a stocky bar needs its whole area everywhere.",
    sketch=sketch.path("M90 45L470 68V92L90 115z", "body")
    + sketch.path("M90 55H470V105H90z", "moved")
    + sketch.path("M90 25V135")
    + sketch.path("".join(f"M90 {y}l-8 8" for y in range(25, 135, 10)), "thin")
    + sketch.arrow(530, 80, 472, 80)
    + sketch.label(512, 70, "P")
    + sketch.label(400, 45, "the prismatic bar")
    + sketch.span(90, 470, 165, "l"),
    symbols={
        "rel. λ": "relative slenderness of the prismatic bar that just carries the load",
        "k": "size of the tip over that of the base, of the lightest bar",
        "saving": "the share of the prismatic bar's mass that it saves, in %",
    },
    formulas=[
        "For each k, the size at which the resistance by the mode rule is that of the prismatic bar; "
        "then the least mass"
    ],
    example=_example,
    limits=[
        "The sections are solid or similar, and only the plane that is named is checked: a flat taper may "
        "buckle across it.",
        "A bar that is held alike at both ends gains from a double taper, thickest at mid-length, which "
        "`lookup size` finds.",
        "The saving is of mass, not of cost. The least mass is flat in k, so a k near the best does nearly as well.",
    ],
    subjects=[
        Subject(
            name="optimum",
            title="The lightest taper",
            source=sources.MODE_RULE,
            down=Variable("relative_slenderness", "rel. λ", "that of the prismatic bar", ("0.4:2:0.2", "2.5:4:0.5")),
            across=None,
            values={
                f"{name}-{curve}": Value(
                    f"{field}_{curve}", f"{symbol} {curve}", f"{meaning} on curve {curve}", places=places
                )
                for curve in CURVES
                for name, field, symbol, meaning, places in (
                    ("k", "k", "k", "the best k", 2),
                    ("saving", "saving_percent", "%", "the mass saved", 1),
                )
            },
            compute=_best,
            panels={"saving": partial(_chart, "saving_percent", "mass saved [%]"), "k": partial(_chart, "k", "best k")},
            needs=ANY_STEEL,
            cases={"support": SUPPORTS, "taper": list(TAPERS)},
            most_digits=3,
            charted={"support": ["cantilever"]},
        )
    ],
)

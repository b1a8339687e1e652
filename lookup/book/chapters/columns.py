"""Columns as they are designed: buckling curves for tapers, crane columns, and own weight."""

import math
from collections.abc import Mapping

import numpy as np

from lookup.book import sketch
from lookup.book.chapters.tapered import K
from lookup.book.model import ELASTIC, Case, Chapter, Reader, Subject, Value, Variable
from lookup.inputs.quantities import Input, choice
from lookup.inputs.settings import TABLES, Needs
from lookup.output.figures import Axes, curve, logarithmic
from lookup.queries import column_tables
from lookup.queries.tapered import tapered
from tablegen import sources
from tablegen.mechanics.codes import ec3
from tablegen.mechanics.columns.restraints import SUPPORTS as EVERY_SUPPORT
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.tapered import SUPPORTS, TAPERS

ANY_STEEL = Needs("a table that holds for any steel", TABLES)
_RELATIVE = Input("relative-slenderness", 1e-3, 30.0, remedy="it is (lambda0/pi) sqrt(fy/E)")
# Any steel gives the same table.
_E = 210e3
_FY = 355.0


def _resistances(case: Case, reader: Reader, relative: Real, k: Real, solve: bool = True) -> Mapping[str, Real]:
    slenderness = _RELATIVE.read(relative) * math.pi * (_E / _FY) ** 0.5
    code = f"ec3:{choice('curve', case['curve'], ec3.CURVES)}"
    chosen = reader.settings

    def by(rule: str) -> Array:
        solving = solve or chosen.solve
        bars = tapered(
            k,
            slenderness,
            case["support"],
            case["taper"],
            code=code,
            rule=rule,
            E=_E,
            fy=_FY,
            solve=solving,
            data=chosen.data,
        )
        return np.asarray(np.asarray(bars.resistance_mpa) / _FY)

    mode = by("mode")
    section = by("section")
    return {"mode": mode, "section": section, "ratio": mode / section}


def _curves(axes: Axes, case: Case, reader: Reader) -> None:
    relative = np.linspace(0.01, 3, 200)
    for k in (0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1):
        curve(axes, relative, _resistances(case, reader, relative, k, False)["mode"], f"k = {k:g}", 0.07)
    axes.set(xlabel="relative slenderness of the base", ylabel="resistance over A₀ fy", xlim=0, ylim=(0, 1.05))


def _stepped(case: Case, reader: Reader, inertia: Real, length: Real) -> Mapping[str, Real]:
    return column_tables.stepped(case["support"], case["upper_load"], length, inertia, reader.settings)


def _stepped_chart(axes: Axes, case: Case, reader: Reader) -> None:
    length = np.arange(1, 10) / 10
    for inertia, at in ((0.05, 0.6), (0.1, 0.7), (0.2, 0.8), (0.4, 0.9), (1, 0.8)):
        curve(axes, length, _stepped(case, reader, inertia, length)["K_lower"], f"j = {inertia:g}", at)
    axes.set(xlabel="length of the upper shaft over l", ylabel="K of the lower shaft")


def _weighted(case: Case, reader: Reader, share: Real, k: Real) -> Mapping[str, Real]:
    return column_tables.weighted(case["support"], case["taper"], k, share, reader.settings)


def _weight_chart(axes: Axes, case: Case, reader: Reader) -> None:
    k = np.arange(2, 21) / 20
    for share, at in ((0, 0.3), (0.5, 0.2), (0.8, 0.12), (1, 0.12)):
        curve(axes, k, _weighted(case, reader, share, k)["load"], f"s = {share:g}", at)
    logarithmic(axes, "y")
    axes.set(xlabel="k", ylabel="N l²/EI₀")


def _example(reader: Reader) -> list[str]:
    crane = column_tables.stepped("cantilever", 0.25, 0.3, 0.2, reader.settings)
    lines = [
        "A crane column is clamped at its base. Its upper 30% has a fifth of the inertia and carries a quarter of the "
        f"load: K is {crane['K_lower'][0]:.3f} below the step and {crane['K_upper'][0]:.3f} above it, on "
        "the whole length."
    ]
    if not reader.takes(ANY_STEEL):
        return lines
    material = reader.material
    relative = 83 / math.pi * math.sqrt(material.fy / material.E)
    found = _resistances({"support": "pinned", "taper": "flat-in", "curve": "c"}, reader, relative, 0.6)
    mode, section = (reader.quantity(found[rule] * material.fy, "stress") for rule in ("mode", "section"))
    return [
        "A pinned, flat-tapered bar has k = 0.6 and λ₀ = 83, so its base has a relative slenderness of "
        f"{relative:.3f}.",
        f"On curve c its resistance is {float(found['mode']):.4f} A₀fy, or {mode} over the base. The section rule "
        f"gives {section}.",
        *lines,
    ]


CHAPTER = Chapter(
    order=2,
    name="columns",
    any_law=True,
    title="Design of real columns",
    summary="Buckling curves for tapered bars by the Eurocode's own method for members that are not uniform, and the "
    "elastic loads of crane columns and of bars under their own weight.",
    sketch=sketch.path("M90 55H330V68H470V92H330V105H90z", "body")
    + sketch.path("M90 35V125")
    + sketch.path("".join(f"M90 {y}l-8 8" for y in range(35, 125, 10)), "thin")
    + sketch.arrow(530, 80, 472, 80)
    + sketch.arrow(390, 58, 333, 58)
    + sketch.label(512, 70, "p P")
    + sketch.label(375, 48, "(1 − p) P")
    + sketch.label(200, 85, "I")
    + sketch.label(400, 85, "j I")
    + sketch.span(330, 470, 135, "a l")
    + sketch.span(90, 470, 170, "l"),
    symbols={
        "rel. λ₀": "relative slenderness of the base, (λ₀/π)√(fy/E)",
        "a, j, p": "the upper shaft's share of the length, of the lower shaft's inertia, and of the whole load P",
        "K": "an effective length over the whole length l",
        "s": "the bar's weight over the force N at its base; the rest is a load at the tip",
    },
    formulas=[
        "Section rule: the least χ(λ̄) A fy over all sections, with λ̄² = A fy/Ncr",
        "Mode rule: a bow in the shape of the elastic mode, scaled at the critical section, and N/NRk + "
        "M/MRk ≤ 1 everywhere",
        "Stepped column: P = π²EI/(K l)² below the step, and p P = π²E j I/(K l)² above it",
    ],
    example=_example,
    limits=[
        "A resistance still needs the partial factor γM1. It takes every wall as fully effective, and fy as that "
        "for the thickness.",
        "Where the inertia varies more than 100 times (a cone with k under 0.32), either rule can be up to 10% unsafe.",
        "The loads of stepped and heavy bars are elastic, with no safety factor: use them as Ncr in a code.",
        "The code's rules were gathered from public examples and programs, not from the standard's own text.",
    ],
    subjects=[
        Subject(
            name="resistance",
            title="Design resistance of tapered bars",
            source=sources.MODE_RULE,
            down=Variable(
                "relative_slenderness", "rel. λ₀", "relative slenderness of the base", ("0.2:2:0.2", "2.5", "3")
            ),
            across=Variable("k", "k", K.meaning, ("0.1:1:0.1",)),
            values={
                "mode": Value("mode", "resistance", "by the mode rule, over A₀fy of the base"),
                "section": Value("section", "section rule", "resistance by the section rule, over A₀fy of the base"),
                "ratio": Value("ratio", "mode/section", "resistance by the mode rule over that by the section rule"),
            },
            compute=_resistances,
            panels={"mode": _curves},
            needs=ANY_STEEL,
            cases={"support": SUPPORTS, "taper": list(TAPERS), "curve": list(ec3.CURVES)},
            case_words={"curve": "curve {}"},
            caution="no partial factor",
            most_digits=4,
            booked={"curve": ["b", "c"]},
            charted={"curve": ["c"]},
        ),
        Subject(
            name="stepped",
            title="Effective length factors of stepped columns",
            source=sources.COLUMNS,
            down=Variable(
                "upper_inertia", "j", "inertia of the upper shaft over the lower", ("0.05", "0.1:0.6:0.1", "0.8", "1")
            ),
            across=Variable("upper_length", "a", "length of the upper shaft over the whole", ("0.1:0.9:0.1",)),
            values={
                "lower": Value("K_lower", "K lower", "effective length of the lower shaft, over the whole length"),
                "upper": Value("K_upper", "K upper", "effective length of the upper shaft, over the whole length"),
                "load": Value("load", "P l²/EI", "the whole elastic load, with I of the lower shaft"),
            },
            compute=_stepped,
            panels={"lower": _stepped_chart},
            needs=ELASTIC,
            cases={"support": list(EVERY_SUPPORT), "upper_load": ["0.1", "0.25", "0.5", "1"]},
            case_words={"upper_load": "p = {}"},
            caution="elastic, with no safety factor",
            most_digits=6,
            printed=("lower", "upper"),
            booked={"upper_load": ["0.1", "0.25", "0.5"]},
            charted={"upper_load": ["0.25"]},
        ),
        Subject(
            name="weight",
            title="Elastic load of tapered bars under their own weight",
            source=sources.COLUMNS,
            down=Variable(
                "weight_share", "s", "the bar's weight over the force at the base", ("0:0.8:0.2", "0.9", "1")
            ),
            across=Variable("k", "k", K.meaning, ("0.1:1:0.1",)),
            values={
                "load": Value("load", "N l²/EI₀", "the elastic force at the base"),
                "factor": Value("K", "K", "effective length of the base section, over the length"),
            },
            compute=_weighted,
            panels={"load": _weight_chart},
            needs=ELASTIC,
            cases={"support": list(EVERY_SUPPORT), "taper": list(TAPERS)},
            caution="elastic, with no safety factor",
            most_digits=6,
            charted={"support": ["pinned", "cantilever"]},
        ),
    ],
)

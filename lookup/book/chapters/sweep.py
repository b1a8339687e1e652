"""The 1954 paper's own method: Ylinen's equations, the swept bars, and the tables filled from them."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from lookup.book import sketch
from lookup.book.chapters.tapered import CAUTION, EXACT, SIGMA, SLENDERNESS, THETA, K
from lookup.book.model import Case, Chapter, Reader, Subject, Value, Variable
from lookup.inputs.settings import TABLES
from lookup.output.figures import DASHES, Axes, curve
from lookup.queries import root, shape, stress
from lookup.queries._stored import stored
from tablegen import sources
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.tapered import SWEPT_SUPPORTS, TAPERS

_S = "stress at the base over the yield stress"
_CASES = {"support": SWEPT_SUPPORTS, "taper": list(TAPERS)}
_NEEDS = replace(shape.NEEDS, question="the sweep", options=(*shape.NEEDS.options, *TABLES))
# The method is superseded, so the handbook shows it on one case. An export gives any other.
_ONE_CASE = {"support": ["pinned"], "taper": ["flat-in"]}


def _stress_chart(axes: Axes, case: Case, reader: Reader) -> None:
    unit, size = reader.unit("stress")
    fy = reader.material.fy
    apparent = np.linspace(0, 2.5 * fy, 201)
    axes.plot(apparent / size, stress.stress(apparent, **reader.options).sigma_k0_mpa / size, label="Ylinen's law")
    axes.plot(apparent / size, np.minimum(apparent, fy) / size, "--", label="elastic, then squashed")
    axes.set(xlabel=f"apparent stress [{unit}]", ylabel=SIGMA.head(reader), ylim=0)
    axes.legend(loc="lower right")


def _root_chart(axes: Axes, case: Case, reader: Reader) -> None:
    b = np.linspace(0, 1, 150) ** 2
    for S in (0, 0.2, 0.4, 0.6, 0.8):
        kappa = root.root(case["taper"], b, S, **reader.options).kappa
        curve(axes, b, kappa, f"S = {S:g}", 0.1 + S / 4, ha="left")
    axes.set(xlabel="b", ylabel="κ", ylim=(0, 1))


def _swept(case: Case, reader: Reader, n: Real, a: Real) -> Mapping[str, object]:
    return shape.swept(case["support"], case["taper"], a, n, reader.material).row()


def _swept_chart(axes: Axes, case: Case, reader: Reader) -> None:
    longest = 6 * (reader.material.E / reader.material.fy) ** 0.5

    if table := stored("shape", reader.settings, reader.material.law):
        found = table.columns
        lengths = found["slenderness"] * longest / 6 / table.parameters["E_over_yield"] ** 0.5
        shown = (found["support"] == case["support"]) & (found["taper"] == case["taper"]) & (lengths < longest)
        axes.plot(found["k"][shown][::7], lengths[shown][::7], ".", color="0.75", ms=2, label="bars of the sweep")

    def line(n: Real, a: Real) -> tuple[Array, Array]:
        bars = shape.swept(case["support"], case["taper"], a, n, reader.material)
        k = np.where((bars.k <= 1) & (bars.slenderness < longest), bars.k, np.nan)
        # Where the smallest root passes to another branch, the line breaks.
        k[1:][abs(np.diff(k)) > 0.04] = np.nan
        return k, np.where(np.isnan(k), np.nan, bars.slenderness)

    for a in (0, 0.25, 0.5, 1, 2, 4):
        k, slenderness = line(1 + np.geomspace(1.5, 3000, 120), a)
        if np.isfinite(k).sum() > 10:
            curve(axes, k, slenderness, f"a = {a}", 1)
    for n, dashes in zip((3, 7, 100), DASHES[1:], strict=False):
        axes.plot(*line(n, np.geomspace(0.6, 6, 120) - 1), ls=dashes, label=f"n = {n}")
    axes.set(xlabel="k", ylabel="λ₀", xlim=(0.1, 1))
    axes.margins(y=0.12)
    axes.legend(loc="best")


def _example(reader: Reader) -> list[str]:
    bar = shape.shape("cantilever", "cone", 1, 5, **reader.options)
    swept, exact = (reader.quantity(sigma, "stress") for sigma in (bar.sigma_k0_mpa, bar.exact_sigma_k0_mpa))
    return [
        "A conical cantilever is assumed to bend with the curvature (1 + t)(1 − t⁵): a = 1, n = 5.",
        f"Its outline fits a straight edge at S = {bar.sigma_k0_mpa / reader.material.fy:.4f}, where k = {bar.k:.4f}.",
        f"Then ϑ = {bar.theta:.3f}, λ₀ = {bar.slenderness:.1f} and σₖ₀ = {swept}.",
        f"The exact stress of that bar is {exact}.",
    ]


CHAPTER = Chapter(
    order=9,
    name="sweep",
    title="Tapered bars by the assumed deflection",
    summary="The method behind the printed tables of 1954. Any deflection that fits the supports is the exact mode of "
    "some bar; a sweep over two families of curves finds the bars whose edges are nearly straight.",
    sketch=sketch.path("M90 70C200 66 330 88 470 86V114C330 112 200 134 90 130z", "body")
    + sketch.path("M90 70L470 86M90 130L470 114", "thin")
    + sketch.path("M90 50V150")
    + sketch.path("".join(f"M90 {y}l-8 8" for y in range(50, 150, 10)), "thin")
    + sketch.path("M90 100Q300 100 470 25", "moved")
    + sketch.arrow(530, 100, 472, 100)
    + sketch.label(515, 90, "P")
    + sketch.label(400, 35, "f(t)")
    + sketch.label(200, 60, "κ(t)")
    + sketch.span(90, 470, 175, "t = x/l, from 0 to 1"),
    symbols={
        "a, n": "parameters of the assumed curvature",
        "b": "bending stiffness of a section over that of the base",
        "κ": "size of a section over that of the base",
        "S": _S,
    },
    formulas=[
        "−f″ = (1 + at)(1 − tⁿ) for a cantilever, (1 + at)(t − tⁿ) pinned;   b is proportional to −f/f″",
        "κᵖ[1 − (S/κ^q)ᵐ] = b(1 − Sᵐ) gives the outline, and 2κ(½) = 1 + κ(1) gives S",
        "apparent (elastic) stress = fy S/(1 − Sᵐ)",
    ],
    example=_example,
    limits=[
        "The swept bars cover only a band. The rest is filled from the elastic, prismatic and squashed edges.",
        "The result is some percent off at the knee. Use it to follow the paper, and design from the exact tables.",
    ],
    subjects=[
        Subject(
            name="stress",
            title="Real against apparent critical stress",
            source=f"{sources.TAPERED}, Table 2",
            down=Variable("S", "S", _S, ("0.5:1:0.01",)),
            across=None,
            values={
                "sigma": Value("sigma_k0_mpa", "σₖ₀", "real critical stress"),
                "apparent": Value("apparent_mpa", "apparent", "critical stress of the same bar if it were elastic"),
            },
            compute=lambda case, reader, S, _: stress.for_ratio(S, reader.material),
            panels={"sigma": _stress_chart},
            needs=stress.NEEDS,
            caution=CAUTION,
            most_digits=10,
        ),
        Subject(
            name="root",
            title="Section scale for a stiffness ratio",
            source=f"{sources.TAPERED}, Tables 3-5",
            down=Variable("b", "b", "stiffness over that of the base", ("0:0.2:0.02", "0.25:1:0.05")),
            across=Variable("S", "S", _S, ("0", "0.2:0.9:0.05")),
            values={"kappa": Value("kappa", "κ", "size of the section over that of the base")},
            compute=lambda case, reader, b, S: root.root(case["taper"], b, S, **reader.solving).row(),
            panels={"kappa": _root_chart},
            needs=root.NEEDS,
            charted={"taper": ["cone"]},
            cases={"taper": list(TAPERS)},
            most_digits=10,
        ),
        Subject(
            name="shape",
            title="The swept bars",
            source=f"{sources.TAPERED}, sections 4.1-4.4",
            down=Variable("n", "n", "exponent of the assumed curvature", ("2:8:1", "10", "15", "20", "50", "100")),
            across=Variable("a", "a", "its slope (blank where the pair gives no bar)", ("0:1:0.25", "1.5", "2:5:1")),
            values={
                "k": Value("k", "k", K.meaning),
                "slenderness": Value("slenderness", "λ₀", SLENDERNESS.meaning),
                "sigma": SIGMA,
                "theta": THETA,
                "error": Value("shape_error", "shape error", "largest gap to a straight edge, over the base's size"),
            },
            compute=_swept,
            panels={"bars": _swept_chart},
            cases=_CASES,
            method=lambda case: "the paper's sweep",
            needs=_NEEDS,
            booked=_ONE_CASE,
            charted=_ONE_CASE,
        ),
        replace(
            EXACT,
            name="sweep",
            title="Critical stress of tapered bars by the sweep",
            down=SLENDERNESS,
            across=K,
            needs=_NEEDS,
            cases=_CASES,
            defaults={},
            printed=("sigma",),
            booked=_ONE_CASE,
            charted=_ONE_CASE,
        ),
    ],
)

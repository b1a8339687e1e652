"""Annular plates under an edge pulse."""

from functools import partial

import numpy as np

from lookup.book import sketch
from lookup.book.model import PLASTIC, Case, Chapter, Reader, Subject, Value, Variable
from lookup.output.figures import Axes, curve, logarithmic
from lookup.queries.plate import NEEDS, plate
from tablegen import sources
from tablegen.mechanics.plate import SUPPORTS

_XI1 = Value("xi1", "ξ₁", "radius at which the hinge circle vanishes, over a", 6)
_THRESHOLD = Value("threshold_ratio", "Pₛ/P₀", "the load above which a hinge circle forms")
_VALUES = {
    "xi0": Value("xi0", "ξ₀", "radius of the hinge circle under the load, over a (blank below Pₛ)", 6, _XI1),
    "xi1": _XI1,
    "t1": Value("t1", "t₁/T", "time at which the hinge circle vanishes (blank below Pₛ)", beside=_THRESHOLD),
    "tk": Value("tk", "tₖ/T", "time at which the motion ends"),
    "deflection": Value("deflection", "deflection", "final one of the edge, over 12M₀T²/(μa²)"),
}
_K = np.linspace(0.05, 0.9, 171)


def _hinges(axes: Axes, case: Case, reader: Reader) -> None:
    solved = partial(plate, _K, support=case["support"], **reader.options)
    for ratio in (4, 6, 8, 12, 24):
        curve(axes, _K, solved(ratio).xi0, f"{ratio} P₀", 0.2)
    last = solved(250)
    axes.plot([], [], label="ξ₀ under the load shown")
    axes.plot(_K, last.rho_s, "--", label="ρₛ, which is ξ₀ at Pₛ")
    axes.plot(_K, last.xi1, ":", label="ξ₁")
    axes.set(xlabel="k", ylabel="radius of the hinge circle over a", ylim=(0, 1))
    axes.legend(loc="lower right")


def _thresholds(axes: Axes, case: Case, reader: Reader) -> None:
    curve(axes, _K, plate(_K, 1, case["support"], **reader.options).threshold_ratio, "Pₛ", 0.7)
    curve(axes, _K, 1, "P₀", 0.7, ls="--")
    for height, words in ((0.7, "at rest"), (1.6, "one cone"), (30, "a hinge circle forms")):
        axes.text(0.1, height, words, va="center")
    logarithmic(axes, "y")
    axes.set(xlabel="k", ylabel="P/P₀", ylim=(0.5, 100))


def _deflections(axes: Axes, case: Case, reader: Reader) -> None:
    ratio = np.linspace(1, 24, 120)
    for k in (0.2, 0.6, 0.8):
        curve(axes, ratio, plate(k, ratio, case["support"], **reader.options).deflection, f"k = {k}", 0.9)
    logarithmic(axes, "y")
    axes.set(xlabel="P/P₀", ylabel="final edge deflection over 12M₀T²/(μa²)", xlim=0, ylim=1)


def _example(reader: Reader) -> list[str]:
    one = plate(
        None,
        16,
        "simple",
        outer_radius=500,
        inner_radius=100,
        thickness=20,
        duration=2e-4,
        **reader.only(NEEDS) | {"solve": True},
    )
    outer, inner, thickness = (reader.quantity(size, "length") for size in (500, 100, 20))
    p0, ps, load = (
        reader.quantity(p, "line load") for p in (one.p0_kn_per_m, one.ps_kn_per_m, 16 * (one.p0_kn_per_m or 0))
    )
    return [
        f"A simply supported plate has the radii {outer} and {inner}, so k = 0.2, and is {thickness} thick.",
        f"P₀ = {p0} and Pₛ = {ps}. A load of {load}, or 16 P₀, acts for T = 0.2 ms.",
        f"A hinge circle forms at ξ₀ = {one.xi0:.4f}, and is gone at ξ₁ = {one.xi1:.4f} after "
        f"{1e3 * (one.t1_s or 0):.3f} ms.",
        f"The table's deflection is {one.deflection:.2f}. With the density {reader.material.density:g} kg/m³, the edge "
        f"comes to rest {reader.quantity(one.deflection_mm, 'length')} down.",
        *(f"Note that {warning}." for warning in one.warnings),
    ]


CHAPTER = Chapter(
    order=6,
    name="plate",
    title="Annular plates under an edge pulse",
    summary="A rigid-plastic plate rests on its inner edge, simply supported or clamped. "
    "A line load P acts on its outer edge for the time T.",
    sketch=sketch.path("M60 66H235V76H60zM325 66H500V76H325z", "body")
    + sketch.path("M280 15V185", "thin")
    + sketch.path("M235 76L120 92L60 125M325 76L440 92L500 125", "moved")
    + sketch.pin(235, 76)
    + sketch.pin(325, 76)
    + "".join(sketch.arrow(x, 22, x, 64) + sketch.label(x + dx, 35, "P") for x, dx in ((60, -14), (500, 14)))
    + sketch.label(518, 105, "w")
    + sketch.span(280, 325, 125, "ka")
    + sketch.span(280, 440, 150, "ξa")
    + sketch.span(280, 500, 175, "a"),
    symbols={
        "a, k": "outer radius, and the inner one over it",
        "M₀, μ": "plastic moment fy h²/4 of the thickness h, and the mass per area",
        "P₀": "static collapse load; up to it nothing moves",
        "Pₛ": "the load above which a hinge circle forms, at the radius ξa",
        "t₁, tₖ": "the times at which the hinge circle vanishes and the motion ends",
    },
    formulas=[
        "P₀ = M₀/a simply supported, and M₀/(a(1 − k)) clamped",
        "As one cone, the edge accelerates at 12(P − P₀)/(μa(1 − k)(3 + k)), and tₖ = PT/P₀",
        "Final edge deflection = (the table's deflection) × 12M₀T²/(μa²)",
    ],
    example=_example,
    limits=[
        "Small deflections, and no effect of the strain rate. Past about one thickness the result is too large.",
        "Exact for the square yield condition, and an approximation for Tresca's.",
        "The load must never rise, or must stay below Pₛ.",
    ],
    subjects=[
        Subject(
            name="plate",
            title="Annular plates under a rectangular pulse",
            source=f"{sources.PLATE}, Table 1",
            down=Variable("k", "k", "inner radius over the outer one, a", ("0.1:0.6:0.1",)),
            across=Variable("load_ratio", "P/P₀", "load over the static collapse load", ("8:24:4",)),
            values=_VALUES,
            compute=lambda case, reader, k, ratio: plate(k, ratio, case["support"], **reader.solving).row(),
            panels={"hinges": _hinges, "thresholds": _thresholds, "deflection": _deflections},
            cases={"support": SUPPORTS},
            needs=PLASTIC,
            printed=("xi0", "t1", "deflection"),
        )
    ],
)

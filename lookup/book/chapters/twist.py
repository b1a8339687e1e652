"""Lateral-torsional buckling of web-tapered I-sections."""

from collections.abc import Mapping

import numpy as np

from lookup.book import sketch
from lookup.book.model import ELASTIC, Case, Chapter, Reader, Subject, Value, Variable
from lookup.output.figures import DASHES, Axes
from lookup.queries._stored import at_nodes, stored
from lookup.queries.twist import BY_SIZES, KAPPA, PSI, K, twist
from tablegen import sources
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.twist.web_tapered import moment_factor


def _factors(case: Case, reader: Reader, psi: Array, k: Array) -> Mapping[str, Real]:
    points = K.read(k), PSI.read(psi), KAPPA.one(case["kappa"])
    return at_nodes(stored("twist", reader.settings), [], points, lambda *point: {"factor": moment_factor(*point)})


def _chart(axes: Axes, case: Case, reader: Reader) -> None:
    psi = np.linspace(-1, 1, 81)
    for k, dashes in zip((0.2, 0.4, 0.6, 0.8, 1.0), DASHES, strict=False):
        found = twist(k, psi, case["kappa"], solve=reader.settings.solve, data=reader.settings.data)
        axes.plot(psi, found.factor, ls=dashes, label=f"k = {k:g}")
    axes.set(xlabel="ψ, the moment at the shallow end over that at the deep end", ylabel="C", xlim=(-1, 1), ylim=0)
    axes.legend(loc="lower left")


def _example(reader: Reader) -> list[str]:
    rafter = twist(psi=0, base="i:700x200x8x12mm", tip="i:300x200x8x12mm", length="7m", **reader.only(BY_SIZES))
    deep, shallow, width, web, flange, length = (
        reader.quantity(size, "length") for size in (700, 300, 200, 8, 12, 7e3)
    )
    return [
        f"A rafter is {length} long between forks, and tapers from {deep} at the knee to {shallow}, where its moment "
        f"is zero. Its flanges are {width} by {flange}, and its web is {web} thick.",
        f"So k = {rafter.k:.3f} and ψ = 0. With J of the shallow end, κ = {rafter.kappa:.2f}.",
        f"Then C = {rafter.factor:.2f}, and the critical moment at the knee is "
        f"{reader.quantity(rafter.critical_moment_knm, 'moment')}.",
    ]


CHAPTER = Chapter(
    order=4,
    name="twist",
    title="Lateral-torsional buckling of web-tapered I-sections",
    summary="The elastic moment at which a web-tapered I between two forks deflects sideways and twists. "
    "A fork holds the section against sway and twist, and lets it turn and warp.",
    sketch=sketch.path("M110 35L450 62V98L110 125z", "body")
    + sketch.path("M110 41L450 68M110 119L450 92", "thin")
    + sketch.path("M90 110Q68 80 90 50M90 50l-10 4M90 50l-1 11")
    + sketch.path("M470 104Q488 80 470 56M470 56l10 4M470 56l1 11")
    + sketch.label(55, 85, "M")
    + sketch.label(508, 85, "ψM")
    + sketch.span(110, 450, 160, "L"),
    symbols={
        "k": "distance between the flanges at the shallow end, over that at the deep end",
        "ψ": "moment at the shallow end over that at the deep end; positive for single curvature",
        "κ": "(π/L) √(E Iw/G J), with the warping constant Iw at mid-length",
        "C": "factor on the critical moment of a uniform member under a uniform moment",
    },
    formulas=["M = C (π/L) √(E Iz G J (1 + κ²)), the critical moment at the deep end"],
    example=_example,
    limits=[
        "The critical moment is elastic, and has no safety factor. `lookup bar` gives a design resistance, "
        "and takes braces, side loads and an axial force too.",
        "The flanges are equal and uniform, and Iz and J are constant. J of the shallow end is on the safe side.",
        "The cross-section keeps its shape, so both ends need stiffeners.",
    ],
    subjects=[
        Subject(
            name="twist",
            title="Critical moment of a web-tapered I",
            source=sources.TWIST,
            down=Variable("psi", "ψ", "moment at the shallow end over that at the deep end", ("-1:1:0.1",)),
            across=Variable("k", "k", "flange distance at the shallow end over that at the deep end", ("0.2:1:0.1",)),
            values={"factor": Value("factor", "C", "factor on the critical moment")},
            compute=_factors,
            panels={"factor": _chart},
            needs=ELASTIC,
            cases={"kappa": ["0.1", "0.5", "1", "2", "4", "10"]},
            case_words={"kappa": "κ = {}"},
            most_digits=5,
            charted={"kappa": ["0.5", "4"]},
        )
    ],
    any_law=True,
)

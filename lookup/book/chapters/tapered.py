"""Tapered bars: the exact tables and the two maps."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from lookup.book import sketch
from lookup.book.model import Case, Chapter, Reader, Subject, Value, Variable
from lookup.output.figures import Axes, curve
from lookup.queries import maps
from lookup.queries.tapered import NEEDS, TaperedResult, tapered
from lookup.queries.tapered.stresses import METHODS
from tablegen import sources
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.tapered import SUPPORTS, SWEPT_SUPPORTS, TAPERS

K = Variable("k", "k", "size of the tip over that of the base", ("0.5:1:0.05",))
SLENDERNESS = Variable("slenderness", "λ₀", "effective length over the base's radius of gyration", ("60:140:5",))
SIGMA = Value("sigma_k0_mpa", "σₖ₀", "critical stress at the base")
THETA = Value("theta", "ϑ", "σₖ₀λ₀²/E")
CAUTION = "critical stresses, with no safety factor"
_LIMITS = {"plastic": ("plastic limit", ":"), "elastic": ("elastic limit", "--")}


def _is_sweep(case: Case) -> bool:
    return bool(case.get("method", "sweep") == "sweep")


def _bars(case: Case, reader: Reader, slenderness: Real, k: Real, solve: bool) -> TaperedResult:
    options = reader.solving if solve and not _is_sweep(case) else reader.options
    return tapered(k, slenderness, case["support"], case["taper"], case.get("method", "sweep"), **options)


def _cells(case: Case, reader: Reader, slenderness: Array, k: Array) -> Mapping[str, object]:
    bars = _bars(case, reader, slenderness, k, solve=True)
    return bars.row() | {"squashed": bars.sigma_k0_mpa >= bars.plastic_sigma_k0_mpa * (1 - 5e-5)}


def _tables_of_the_paper(case: Case) -> str:
    """It has only pinned bars and cantilevers."""
    return "Tables 7-18" if case["support"] in SWEPT_SUPPORTS and case["taper"] in TAPERS else ""


def _longest(reader: Reader) -> float:
    """The end of a chart's slenderness: well into the elastic regime of a prismatic bar."""
    return float(f"{6 * (reader.material.E / reader.material.fy) ** 0.5:.2g}")


def _against_slenderness(value: Value, label_at: float, axes: Axes, case: Case, reader: Reader) -> None:
    size = reader.unit(value.kind)[1]
    slenderness = np.linspace(0.1, _longest(reader), 240)
    least = 0.5 if _is_sweep(case) else 0.2
    for k in np.arange(round(10 * least), 11) / 10:
        curve(
            axes,
            slenderness,
            getattr(_bars(case, reader, slenderness, k, False), value.field) / size,
            f"k = {k:g}",
            label_at,
        )
    k = np.arange(round(50 * least), 51) / 50
    limits = _regimes(case, reader, k, k)
    for name, (words, dashes) in _LIMITS.items():
        along = limits[f"{name}_slenderness"]
        axes.plot(along, getattr(_bars(case, reader, along, k, False), value.field) / size, ls=dashes, label=words)
    axes.set(xlabel="λ₀", ylabel=value.head(reader), xlim=(0, slenderness[-1]), ylim=0)
    axes.legend(loc="upper right" if value.kind else "upper left")


EXACT = Subject(
    name="tapered",
    title="Critical stress of tapered bars",
    source=sources.TAPERED,
    place_in_source=_tables_of_the_paper,
    down=replace(SLENDERNESS, book_grid=("10:160:10", "180:240:20", "300")),
    across=replace(K, book_grid=("0.1:1:0.1",)),
    values={"sigma": SIGMA, "theta": THETA},
    compute=_cells,
    panels={"sigma": partial(_against_slenderness, SIGMA, 0.07), "theta": partial(_against_slenderness, THETA, 0.9)},
    needs=NEEDS,
    cases={"support": SUPPORTS, "taper": list(TAPERS), "method": METHODS},
    defaults={"method": "exact"},
    method=lambda case: "the paper's sweep, some percent off the exact" if _is_sweep(case) else "exact",
    caution=CAUTION,
    marked=("squashed", "the tip squashes before the bar buckles"),
    printed=("sigma", "theta"),
    shown=("sigma",),
)


def _direction(case: Case, reader: Reader, slenderness: Array, k: Array) -> dict[str, Array]:
    return maps.direction(k, slenderness, case["support"], reader.settings)


def _direction_map(axes: Axes, case: Case, reader: Reader) -> None:
    for k in np.arange(3, 11) / 10:
        slenderness, ratio = maps.direction_line(k, case["support"], reader.settings)
        drawn = np.geomspace(slenderness[-1], max(_longest(reader), slenderness[-1]), 200)
        curve(axes, drawn, np.interp(drawn, slenderness[::-1], ratio[::-1]), f"k = {k:g}", 0.85)
    axes.set(xlabel="λ₀ in the plane of the taper", ylabel="i₀ across the taper / i₀ in its plane")
    axes.set(xlim=0, ylim=(0.4, 1.1))
    axes.text(0.98, 0.98, "above its line a bar buckles in the plane", transform=axes.transAxes, ha="right", va="top")
    axes.text(0.98, 0.02, "below it, across the plane", transform=axes.transAxes, ha="right", va="bottom")


def _regimes(case: Case, reader: Reader, k: Array, _: Array) -> dict[str, Array]:
    return maps.regimes(k, case["support"], case["taper"], reader.settings)


def _regime_map(axes: Axes, case: Case, reader: Reader) -> None:
    k = np.arange(10, 101) / 100
    limits = _regimes(case, reader, k, k)
    for name, (words, dashes) in (_LIMITS | {"equal_error": ("equal loads", "-")}).items():
        axes.plot(limits[f"{name}_slenderness"], k, ls=dashes, label=words)
    between = limits["plastic_slenderness"], limits["elastic_slenderness"]
    axes.fill_betweenx(k, *between, color="0.9", label="elastic-plastic")
    axes.text(0.02, 0.8, "plastic", transform=axes.transAxes)
    axes.text(0.98, 0.8, "elastic", transform=axes.transAxes, ha="right")
    axes.set(xlabel="λ₀", ylabel="k", xlim=(0, _longest(reader)), ylim=(0.1, 1))
    axes.legend(loc="lower left", handlelength=2)


def _example(reader: Reader) -> list[str]:
    length, width, base, tip = (reader.quantity(size, "length") for size in (1200, 40, 50, 30))
    lines = [f"A pinned bar is {length} long and {width} wide. Its depth runs from {base} to {tip}: k = 0.6."]
    loads = []
    for taper, words, side in (("flat-in", "In the plane of the taper", 50), ("flat-out", "Across it", 40)):
        bar = tapered(0.6, 1200 / (side / 12**0.5), "pinned", taper, **reader.solving)
        loads.append(float(bar.sigma_k0_mpa) * 50 * 40 / 1e3)
        lines.append(
            f"{words} ({taper}), λ₀ = {bar.slenderness:.1f} gives σₖ₀ = {reader.quantity(bar.sigma_k0_mpa, 'stress')} "
            f"({bar.regime}), and σₖ₀A₀ = {reader.quantity(loads[-1], 'force')}."
        )
    return [*lines, f"The lower governs: the critical load is {reader.quantity(min(loads), 'force')}."]


_DIVIDING = (
    "i₀ across the taper over i₀ in its plane, above which the bar buckles in the plane "
    "(λ₀ is that in the plane; blank where the bar squashes)"
)
CHAPTER = Chapter(
    order=1,
    name="tapered",
    any_law=True,
    title="Buckling of tapered bars",
    summary="The critical load of a straight bar whose section shrinks linearly from the base to the tip, "
    "in the elastic range and beyond it.",
    sketch=sketch.path("M90 55L470 68V92L90 105z", "body")
    + sketch.path("M90 80Q330 -20 470 80", "moved")
    + sketch.pin(90, 105)
    + sketch.pin(470, 92)
    + sketch.thrust(90, 470, 80)
    + sketch.label(90, 42, "base: A₀, I₀")
    + sketch.label(485, 42, "tip: size × k")
    + sketch.label(300, 22, "w")
    + sketch.span(90, 470, 160, "l"),
    symbols={
        "k": K.meaning,
        "λ₀": "slenderness βl/i₀, with i₀ = √(I₀/A₀)",
        "β": "1 pinned, 2 cantilever, 0.7 fixed-pinned, 0.5 fixed; a single clamp is at the base",
        "σₖ₀": "critical stress at the base, P/A₀",
        "cone": "both dimensions taper: p = 4, q = 2",
        "flat-in": "one dimension tapers, and the bar bends in that plane: p = 3, q = 1",
        "flat-out": "the same bar bending across that plane: p = 1, q = 1",
    },
    formulas=[
        "κ = 1 − (1 − k)x/l,   I = I₀κᵖ,   A = A₀κ^q",
        "The tangent modulus E* depends on s = σ/fy, with the local stress σ = P/A and the strength fy",
        "Ylinen, for steel: E*/E = 1 − sᵐ.   Ramberg-Osgood: 1/(1 + 0.002 n (E/fy) sⁿ⁻¹).   Wood: (1 − s)/(1 − c s)",
        "E*I w″ + Pw = 0, whose lowest root is P = σₖ₀A₀ = ϑEI₀/(βl)²",
    ],
    example=_example,
    limits=[
        "The bar is straight, centrally loaded and free of residual stress. A critical load is no design resistance.",
        "The bar buckles by bending. Its walls do not buckle, and it neither twists nor shears.",
        "A bar that is stocky enough squashes at its tip first; the tables then give that stress, marked *.",
        "The source gives m = 13 for St 37 and St 52. For any other steel it is assumed.",
    ],
    subjects=[
        EXACT,
        Subject(
            name="direction",
            title="Direction of buckling of flat-tapered bars",
            source=f"{sources.TAPERED}, section 4.5",
            down=SLENDERNESS,
            across=K,
            values={"ratio": Value("gyration_ratio", "dividing ratio", _DIVIDING)},
            compute=_direction,
            panels={"ratio": _direction_map},
            needs=NEEDS,
            cases={"support": SUPPORTS},
            booked={"support": SWEPT_SUPPORTS},
            charted={"support": SWEPT_SUPPORTS},
            most_digits=5,
        ),
        Subject(
            name="regimes",
            title="Limits of the plastic and elastic regimes",
            source=f"{sources.TAPERED}, section 4.6",
            down=Variable("k", "k", K.meaning, ("0.1:1:0.1",)),
            across=None,
            values={
                "plastic": Value("plastic_slenderness", "plastic λ₀", "below it the load is within 1% of squashing"),
                "equal": Value("equal_error_slenderness", "equal λ₀", "at it the squash and elastic loads are equal"),
                "elastic": Value("elastic_slenderness", "elastic λ₀", "above it the load is within 1% of the elastic"),
                "error": Value("error", "error", "the fraction by which either overstates the load at the equal λ₀"),
            },
            compute=_regimes,
            panels={"map": _regime_map},
            needs=NEEDS,
            cases={"support": SUPPORTS, "taper": list(TAPERS)},
            most_digits=5,
            booked={"support": SWEPT_SUPPORTS},
            charted={"support": SWEPT_SUPPORTS, "taper": ["cone"]},
        ),
    ],
)

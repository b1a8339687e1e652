"""Eccentrically loaded bars, and the weakened zone."""

from collections.abc import Mapping

import numpy as np

from lookup.book import sketch
from lookup.book.model import ELASTIC, Case, Chapter, Reader, Subject, Value, Variable
from lookup.output.figures import Axes, curve
from lookup.queries._stored import for_chart, stored
from lookup.queries.eccentric import NEEDS, eccentric
from lookup.queries.zone import weakened
from tablegen import sources
from tablegen.mechanics.eccentric import SHAPES
from tablegen.mechanics.numerics import Array

_RELATIVE = np.linspace(0.1, 3, 146)
_Z = np.linspace(0.01, 0.99, 99)
_CRITICAL = Value("critical_stiffness", "critical j", "the j at which the load falls as fast as j does")


def _bars(case: Case, reader: Reader, relative: Array, ratio: Array) -> Mapping[str, object]:
    bars = eccentric(case["shape"], ratio, None, relative, **reader.solving)
    # Where the deviation itself passes through zero, few of its digits would be right.
    return bars.row() | {"weakening_over_limit": 1 + bars.deviation}


def _limits(axes: Axes, case: Case, reader: Reader) -> None:
    unit, size = reader.unit("stress")
    for ratio in (0.1, 0.5, 1, 2, 5, 10):
        bars = eccentric(case["shape"], ratio, None, _RELATIVE, **reader.options)
        curve(axes, _RELATIVE, bars.limit_mpa / size, f"m = {ratio:g}", 0.1)
    axes.plot(_RELATIVE, np.minimum(bars.euler_mpa, reader.material.fy) / size, "--", label="m = 0: squash or Euler")
    axes.set(xlabel="relative slenderness", ylabel=f"limit stress [{unit}]", xlim=0, ylim=0)
    axes.legend(loc="upper right")


def _deviations(axes: Axes, case: Case, reader: Reader) -> None:
    for ratio in (0.1, 0.5, 2, 10):
        bars = eccentric(case["shape"], ratio, None, _RELATIVE, **reader.options)
        curve(axes, _RELATIVE, 100 * bars.deviation, f"m = {ratio:g}", 0.08 if ratio < 1 else 0.3)
    axes.axhspan(0, 5, color="0.9", label="the weakening method is unsafe", zorder=0)
    axes.set(xlabel="relative slenderness", ylabel="weakening method over the limit [%]", xlim=0, ylim=(-30, 5))
    axes.legend(loc="lower right")


def _zone_loads(axes: Axes, case: Case, reader: Reader) -> None:
    j = np.linspace(0.03, 1, 150) ** 2
    for z, at in ((0.01, 0.25), (0.05, 0.35), (0.2, 0.5), (0.4, 0.45), (0.99, 0.35)):
        curve(axes, j, for_chart(stored("zone", reader.settings), "load", z, j, weakened), f"z = {z:g}", at)
    points = weakened(_Z, 1.0)
    axes.plot(points["critical_stiffness"], points["critical_load"], "--", label="critical points: slope 1")
    axes.set(xlabel="j", ylabel="load over Euler's", xlim=0, ylim=(0, 1))
    axes.legend(loc="lower right")


def _critical_points(axes: Axes, case: Case, reader: Reader) -> None:
    points = weakened(_Z, 1.0)
    curve(axes, _Z, points["critical_stiffness"], "critical j", 0.12)
    curve(axes, _Z, points["critical_load"], "its load over Euler's", 0.3, ls="--")
    axes.set(xlabel="z", xlim=(0, 1), ylim=(0, 1))


def _example(reader: Reader) -> list[str]:
    bar = eccentric(section="rect:10x20mm", length=300, **reader.solving)
    depth, width, length, e = (reader.quantity(size, "length") for size in (10, 20, 300, bar.eccentricity_mm))
    euler, first, weak, limit = (
        reader.quantity(value, "stress")
        for value in (bar.euler_mpa, bar.first_yield_mpa, bar.weakening_mpa, bar.limit_mpa)
    )
    return [
        f"A rectangle of {depth} by {width} is {length} long. Its eccentricity is taken as i/20 + L/750: e = {e}.",
        f"In the weak plane m = {bar.eccentricity_ratio:.3f}, and the relative slenderness is "
        f"{bar.relative_slenderness:.3f}.",
        f"Euler's stress is {euler}, and the first fibre yields at {first}. The weakening method gives {weak}.",
        f"The limit stress is {limit}, a load of {reader.quantity(bar.limit_load_kn, 'force')}.",
    ]


CHAPTER = Chapter(
    order=5,
    name="eccentric",
    title="Eccentrically loaded bars",
    summary="The most that a pinned bar of elastic-perfectly plastic steel carries when its load stands off the axis "
    "by the same amount at both ends.",
    sketch=sketch.path("M90 62H470V82H90z", "body")
    + sketch.path("M90 72V112M470 72V112")
    + sketch.path("M90 72Q280 -25 470 72", "moved")
    + sketch.path("M242 62V82M318 62V82", "thin")
    + sketch.pin(90, 112)
    + sketch.pin(470, 112)
    + sketch.thrust(90, 470, 112)
    + sketch.label(102, 103, "e")
    + sketch.span(242, 318, 108, "zL")
    + sketch.span(90, 470, 170, "L"),
    symbols={
        "n": "mean stress P/A over the yield stress fy",
        "m": "eccentricity ratio eA/W; by default e is i/20 + L/750, with the least radius of gyration i",
        "u": "π√n times the relative slenderness, which is (L/πi)√(fy/E)",
        "z, j": "length of a weakened central zone over L, and its stiffness over that of the rest",
    },
    formulas=[
        "Limit: the largest n at which M″ = −P × curvature(M, n) has a solution with M = Pe at both ends",
        "First yield: n[1 + m/cos(u/2)] = 1",
        "Weakening method: n[1 + c m cos(u/10)/cos(u/2)] = 1, with c = 0.794 for a rectangle and 0.707 for a circle",
        "Weakened zone: tan(u(1 − z)/2) tan(uz/(2√j)) = √j",
    ],
    example=_example,
    limits=[
        "Solid rectangles and circles that bend in one plane, without hardening or residual stress.",
        "The weakening method is far too low for stocky bars, and a few percent unsafe for slender ones.",
    ],
    subjects=[
        Subject(
            name="eccentric",
            title="Eccentrically loaded bars",
            source=sources.ECCENTRIC,
            down=Variable("relative_slenderness", "rel. λ", "relative slenderness", ("0.1", "0.2:3:0.2")),
            across=Variable(
                "eccentricity_ratio",
                "m",
                "eccentricity ratio eA/W",
                ("0.01", "0.1", "0.25:1:0.25", "2", "5", "10", "20"),
            ),
            values={
                "limit": Value("limit_mpa", "limit", "the largest mean stress that the bar can carry"),
                "weakening": Value("weakening_mpa", "weakening", "the limit stress by the paper's weakening method"),
                "ratio": Value("weakening_over_limit", "weakening/limit", "above 1 the paper's method is unsafe"),
                "first-yield": Value("first_yield_mpa", "first yield", "mean stress at which a fibre first yields"),
                "euler": Value("euler_mpa", "Euler", "Euler's stress"),
            },
            compute=_bars,
            panels={"limit": _limits, "deviation": _deviations},
            needs=NEEDS,
            cases={"shape": list(SHAPES)},
            caution="no safety factor",
            most_digits=5,
            printed=("limit", "weakening", "first-yield"),
        ),
        Subject(
            name="zone",
            title="Elastic bars with a weakened central zone",
            source=f"{sources.ECCENTRIC}, Figs. 1-3",
            down=Variable("zone_length", "z", "length of the zone over L", ("0.01", "0.02", "0.05", "0.1:0.9:0.1")),
            across=Variable("stiffness", "j", "its stiffness over that of the rest", ("0.05", "0.1:0.9:0.1")),
            values={
                "load": Value("load", "load", "buckling load over that of the sound bar", beside=_CRITICAL),
                "critical": _CRITICAL,
                "critical-load": Value("critical_load", "critical load", "the load at the critical j, over Euler's"),
            },
            compute=lambda case, reader, z, j: weakened(z, j),
            panels={"load": _zone_loads, "critical": _critical_points},
            needs=ELASTIC,
        ),
    ],
)

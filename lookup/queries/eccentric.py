"""The limit load of a bar that is loaded off its axis."""

import math
import shlex
from dataclasses import replace
from functools import lru_cache, partial
from typing import Unpack

import numpy as np

from lookup import catalog
from lookup.inputs.quantities import Input, Quantities, choice, together
from lookup.inputs.ranges import LENGTH, STUB
from lookup.inputs.sections import ROUND_PLANE, read_section
from lookup.inputs.settings import TABLES, Needs, Options, Settings, settings
from lookup.interpolate import Axis, Grid
from lookup.queries._result import (
    Result,
    cell_lines,
    material_line,
    one_case,
    provenance,
    result_class,
    shaped,
    table_or_solve,
)
from lookup.queries.tapered import SLENDERNESS, STUB_WARNING
from tablegen import sources
from tablegen.errors import InputError
from tablegen.mechanics import eccentric as mechanics
from tablegen.mechanics.eccentric import LEAST_RATIO, SHAPES
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import PLANES, Section
from tablegen.table import Table

RELATIVE = Input("relative-slenderness", 1e-3, 100.0, remedy="it is (lambda/pi) sqrt(fy/E)")
RATIO = Input("eccentricity-ratio", 0.0, 1e3, remedy="it is e A/W")
ECCENTRICITY = Input("eccentricity", 0.0, 1e6, "length")
PROPORTIONAL = Input("proportional-limit", 0.1, 5e3, "stress")
_STORED = ("limit", "weakening", "first_yield")
NEEDS = Needs("eccentric", ("material", "E", "fy", *TABLES))


@result_class
class EccentricResult(Result):
    """Mean stresses P/A, with no safety factor. `deviation` is weakening/limit − 1. The loads need a section."""

    shape: str
    slenderness: Real
    relative_slenderness: Real
    eccentricity_ratio: Real
    limit_mpa: Real
    weakening_mpa: Real
    deviation: Real
    first_yield_mpa: Real
    euler_mpa: Real
    proportional_mpa: Real | None = None
    plane: str | None = None
    eccentricity_mm: Real | None = None
    limit_load_kn: Real | None = None
    weakening_load_kn: Real | None = None
    first_yield_load_kn: Real | None = None
    euler_load_kn: Real | None = None


def eccentric(
    shape: str | None = None,
    eccentricity_ratio: Quantities | None = None,
    slenderness: Quantities | None = None,
    relative_slenderness: Quantities | None = None,
    *,
    section: str | None = None,
    length: Quantities | None = None,
    eccentricity: Quantities | None = None,
    plane: str | None = None,
    proportional_limit: Quantities | None = None,
    **options: Unpack[Options],
) -> EccentricResult:
    """The limit of a pinned `rect` or `circle` with the same eccentricity at both ends.

    Give the shape, the eccentricity ratio eA/W and one slenderness; or a `section` and its `length`, which are
    taken in the weak plane and at the eccentricity i_min/20 + L/750 unless others are given.

    Parameters
    ----------
    shape: rect or circle.
    eccentricity_ratio: e A/W.
    slenderness, relative_slenderness: the length over the radius of gyration, or that over π√(E/fy).
    section: such as "rect:10x20mm", depth first. `lookup.bar` takes every other shape.
    length, eccentricity: in mm or with a unit.
    plane: depth or width, the direction in which the bar deflects.
    proportional_limit: adds the mean stress at which a fibre reaches this one.
    options: material, E, fy, solve, data and explain: see `lookup.Options`.

    >>> round(eccentric(section="rect:10x20mm", length="300mm", fy="2400kgf/cm2").limit_load_kn, 1)
    24.7
    """
    chosen = settings(options, NEEDS)
    if section is None:
        for name, value in {"length": length, "eccentricity": eccentricity, "plane": plane}.items():
            if value is not None:
                raise InputError(f"{name} needs a section; give one such as rect:10x20mm")
        bar = _stresses(choice("shape", shape, SHAPES), eccentricity_ratio, slenderness, relative_slenderness, chosen)
    elif any(value is not None for value in (shape, slenderness, relative_slenderness)):
        raise InputError("a section and its length settle the shape and the slenderness; leave those out")
    elif eccentricity is not None and eccentricity_ratio is not None:
        raise InputError("eccentricity and eccentricity-ratio are given together; give one")
    else:
        solid = _solid(section, length, eccentricity, plane, chosen)
        bar = _real_bar(solid, LENGTH.read(length), plane, eccentricity, eccentricity_ratio, chosen)
    if proportional_limit is not None:
        given = bar.relative_slenderness, bar.eccentricity_ratio, chosen.material.fy
        level, relative, m, fy = together(PROPORTIONAL.read(proportional_limit), *given)
        if np.any(level > fy * (1 + 1e-12)):
            raise InputError("proportional-limit is above the yield stress; give at most fy")
        bar = replace(bar, proportional_mpa=shaped(mechanics.first_yield(relative, m, level / fy) * fy, level))
    return replace(bar, working=_working(bar, chosen)) if chosen.explain else bar


def _solid(text: str, length: object, eccentricity: object, plane: str | None, chosen: Settings) -> Section:
    """The section, if it is one of this theory's. For any other, the refusal gives the command that answers it."""
    section = read_section(text)
    if section.kind in SHAPES:
        return section
    lengths = [
        f"{one}mm" if isinstance(one, int | float) else one if isinstance(one, str) else "LENGTH"
        for one in (length, eccentricity)
    ]
    words = ["lookup", "bar", "--base", text, "--length", lengths[0], "--support", "pinned"]
    words += ["--eccentricity", f"{plane}:{lengths[1]}" if plane else lengths[1]]
    words += ["--material", chosen.material.name.split()[0]] if "material" in chosen.given else []
    for name in sorted({"E", "fy"} & chosen.given):
        words += [f"--{name}", f"{np.min(getattr(chosen.material, name)):.6g}MPa"]
    raise InputError(f"eccentric is for a solid rect or circle; for this section use: {shlex.join(words)}")


def _stresses(shape: str, ratio: object, slenderness: object, relative: object, chosen: Settings) -> EccentricResult:
    if (slenderness is None) == (relative is None):
        raise InputError("give one of lambda and relative-slenderness, or a section and its length")
    given = RELATIVE.read(relative) if slenderness is None else SLENDERNESS.read(slenderness)
    given, m, E, fy = together(given, RATIO.read(ratio), chosen.material.E, chosen.material.fy)
    if np.any((m > 0) & (m < LEAST_RATIO)):
        raise InputError(f"the eccentricity ratio is below {LEAST_RATIO:g}; give that at least, or 0 for none")
    at_yield = math.pi * (E / fy) ** 0.5
    if slenderness is None:
        geometric = given * at_yield
        reduced = given
    else:
        geometric = given
        reduced = replace(RELATIVE, name="the relative slenderness").read(given / at_yield)
    table = None if chosen.solve else catalog.find("eccentric", None, chosen.data)
    held: bool | Array = False
    if table:
        held = Axis(table.axis("relative_slenderness")).covers(reduced) & Axis(table.axis("eccentricity_ratio")).covers(
            m
        )
    limit, weakening, first = table_or_solve(held, partial(_read, table, shape), partial(_solve, shape), reduced, m)
    source, max_error = provenance(held, table.max_error if table else None, m)
    return EccentricResult(
        shape=shape,
        slenderness=geometric,
        relative_slenderness=reduced,
        eccentricity_ratio=m,
        limit_mpa=limit * fy,
        weakening_mpa=weakening * fy,
        deviation=weakening / limit - 1,
        first_yield_mpa=first * fy,
        euler_mpa=fy / reduced**2,
        material=chosen.material.name,
        source=source,
        max_error=max_error,
        warnings=(STUB_WARNING, *chosen.warnings) if np.any(geometric < STUB) else chosen.warnings,
    )


def _solve(shape: str, relative: Real, m: Real) -> list[Real]:
    loads = mechanics.loads(shape, relative, m)
    return [loads[name] for name in _STORED]


def _read(table: Table | None, shape: str, relative: Real, m: Real) -> list[Real]:
    grids = _grids(table, shape)
    places = grids[0].x.locate(np.log(relative)), grids[0].y.locate(np.log(m))
    return [np.exp(grid.at(*places)) for grid in grids]


@lru_cache(maxsize=8)
def _grids(table: Table, shape: str) -> list[Grid]:
    x, y = (Axis(np.log(table.axis(name))) for name in ("relative_slenderness", "eccentricity_ratio"))
    return [Grid(x, y, np.log(table.column(name, shape))) for name in _STORED]


def _real_bar(
    section: Section, length: Real, plane: str | None, eccentricity: object, ratio: object, chosen: Settings
) -> EccentricResult:
    area = float(section.area)
    radii = {name: math.sqrt(section.inertia(name) / area) for name in (PLANES[:1] if section.round else PLANES)}
    default = min(radii.values()) / 20 + length / 750

    def in_plane(name: str, eccentricity: Real, ratio: object) -> EccentricResult:
        kern = section.elastic_modulus(name) / area
        bar = _stresses(
            section.kind, eccentricity / kern if ratio is None else ratio, length / radii[name], None, chosen
        )
        return replace(
            bar,
            plane=name,
            eccentricity_mm=bar.eccentricity_ratio * kern,
            limit_load_kn=bar.limit_mpa * area / 1e3,
            weakening_load_kn=bar.weakening_mpa * area / 1e3,
            first_yield_load_kn=bar.first_yield_mpa * area / 1e3,
            euler_load_kn=bar.euler_mpa * area / 1e3,
        )

    asked = None if plane is None else choice("plane", plane, PLANES)
    name = asked if asked and asked in radii else min(radii, key=radii.__getitem__)
    bar = in_plane(name, default if eccentricity is None else ECCENTRICITY.read(eccentricity), ratio)
    if asked and section.round:
        return replace(bar, warnings=(*bar.warnings, ROUND_PLANE))
    for other in set(radii) - {name} if asked else ():
        stress = in_plane(other, default, None).limit_mpa
        if np.any(stress < bar.limit_mpa * (1 - 1e-9)):
            amount = f", {stress * area / 1e3:.4g} kN" if isinstance(stress, float) else ""
            lower = f"the {other} plane, at the eccentricity i/20 + L/750, has a lower limit load{amount}"
            bar = replace(bar, warnings=(*bar.warnings, f"{lower}; it governs unless the bar is braced there"))
    return bar


def _working(bar: EccentricResult, chosen: Settings) -> tuple[str, ...]:
    one_case(bar.proportional_mpa if bar.proportional_mpa is not None else 0.0)
    fy = chosen.material.fy
    point = (one_case(bar.relative_slenderness), one_case(bar.eccentricity_ratio))
    lines = [material_line(chosen.material)]
    if bar.plane:
        lines.append(f"{bar.plane} plane, e = {bar.eccentricity_mm:.5g} mm (by default i_min/20 + L/750)")
    lines += [
        f"{bar.shape}: m = e A/W = {point[1]:.5g}; relative slenderness = ({bar.slenderness:.5g}/pi) sqrt(fy/E) = "
        f"{point[0]:.5g}; n = P/(A fy); u = pi x {point[0]:.5g} x sqrt(n)",
        f"First yield: n [1 + m / cos(u/2)] = 1 gives n = {bar.first_yield_mpa / fy:.5g}",
        f"Weakening method: n [1 + {SHAPES[bar.shape].core:.4f} m cos(u/10) / cos(u/2)] = 1 gives "
        f"n = {bar.weakening_mpa / fy:.5g}",
        f"Limit: the largest n at which M'' = -P curvature(M, n) has M = P e at both ends is {bar.limit_mpa / fy:.5g}",
    ]
    if bar.source == "table" and (table := catalog.find("eccentric", None, chosen.data)):
        names = "ln slender", "ln m", "ln n"
        lines += cell_lines(table, _grids(table, bar.shape)[0], (math.log(point[0]), math.log(point[1])), names)
    else:
        lines.append("Solved directly")
    return (*lines, f"limit = n fy = {bar.limit_mpa:.5g} MPa", f"Source: {sources.ECCENTRIC}")

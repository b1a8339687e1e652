"""The limit load of a bar that is loaded off its axis."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import Any, Unpack

import numpy as np

from lookup import catalog
from lookup.inputs.members import LENGTH
from lookup.inputs.quantities import Input, Quantities, choice, together
from lookup.inputs.sections import Section, read_section
from lookup.inputs.settings import Options, Settings, settings
from lookup.interpolate import Axis, Grid, math_for
from lookup.queries._result import Result, cell_lines, material_line, one_case, provenance, table_or_solve
from lookup.queries.tapered import SLENDERNESS, STUB, STUB_WARNING
from tablegen import sources
from tablegen.errors import InputError
from tablegen.mechanics import eccentric as mechanics
from tablegen.mechanics import sections
from tablegen.mechanics.eccentric import LEAST_RATIO, SHAPES
from tablegen.mechanics.numerics import Real
from tablegen.table import Table

RELATIVE = Input("relative-slenderness", 1e-3, 100.0, remedy="it is (lambda/pi) sqrt(fy/E)")
RATIO = Input("eccentricity-ratio", 0.0, 1e3, remedy="it is e A/W")
ECCENTRICITY = Input("eccentricity", 0.0, 1e6, "length")
PROPORTIONAL = Input("proportional-limit", 0.1, 5e3, "stress")
_STORED = ("limit", "weakening", "first_yield")


@dataclass(frozen=True, kw_only=True)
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
    proportional_mpa: Real = None
    plane: str | None = None
    eccentricity_mm: Real = None
    limit_load_kn: Real = None
    weakening_load_kn: Real = None
    first_yield_load_kn: Real = None
    euler_load_kn: Real = None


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
    """The limit of a pinned `rect` or `circle` with the same eccentricity at both ends. See docs/eccentric.md.

    Give the shape, the eccentricity ratio eA/W and one slenderness; or a `section` and its `length`, which are
    taken in the weak plane and at the normative eccentricity i_min/20 + L/750 unless others are given.

    >>> round(eccentric(section="rect:10x20mm", length="300mm", fy="2400kgf/cm2").limit_load_kn, 1)
    24.7
    """
    chosen = settings(options)
    if section is None:
        for name, value in {"length": length, "eccentricity": eccentricity, "plane": plane}.items():
            if value is not None:
                raise InputError(f"{name} needs a section; give one such as rect:10x20mm")
        values = _stresses(
            choice("shape", shape, SHAPES), eccentricity_ratio, slenderness, relative_slenderness, chosen
        )
    elif any(value is not None for value in (shape, slenderness, relative_slenderness)):
        raise InputError("a section and its length settle the shape and the slenderness; leave those out")
    elif eccentricity is not None and eccentricity_ratio is not None:
        raise InputError("eccentricity and eccentricity-ratio are given together; give one")
    else:
        bar = read_section(section, kinds=SHAPES), LENGTH.read(length)
        values = _real_bar(*bar, plane, eccentricity, eccentricity_ratio, chosen)
    if proportional_limit is not None:
        given = values["relative_slenderness"], values["eccentricity_ratio"], chosen.material.fy
        level, relative, m, fy = together(PROPORTIONAL.read(proportional_limit), *given)
        if np.any(level > fy * (1 + 1e-12)):
            raise InputError("proportional-limit is above the yield stress; give at most fy")
        reached = mechanics.first_yield(relative, m, level / fy) * fy
        values["proportional_mpa"] = float(reached) if type(level) is float else reached
    if chosen.explain:
        values["working"] = _working(EccentricResult.of(values), chosen)
    return EccentricResult.of(values)


def _stresses(shape: str, ratio: Any, slenderness: Any, relative: Any, chosen: Settings) -> dict[str, Any]:
    if (slenderness is None) == (relative is None):
        raise InputError("give one of lambda and relative-slenderness, or a section and its length")
    given = RELATIVE.read(relative) if slenderness is None else SLENDERNESS.read(slenderness)
    given, m, E, fy = together(given, RATIO.read(ratio), chosen.material.E, chosen.material.fy)
    if np.any((m > 0) & (m < LEAST_RATIO)):
        raise InputError(f"the eccentricity ratio is below {LEAST_RATIO:g}; give that at least, or 0 for none")
    at_yield = math.pi * (E / fy) ** 0.5
    if slenderness is None:
        slenderness, relative = given * at_yield, given
    else:
        slenderness, relative = given, replace(RELATIVE, name="the relative slenderness").read(given / at_yield)
    table = None if chosen.solve else catalog.find("eccentric", None, chosen.data)
    held: Real = False
    if table:
        (low, high), (least, most) = ((nodes[0], nodes[-1]) for nodes in list(table.axes.values())[1:])
        held = (relative >= low) & (relative <= high) & (m >= least) & (m <= most)
    limit, weakening, first = table_or_solve(held, partial(_read, table, shape), partial(_solve, shape), relative, m)
    return {
        "shape": shape,
        "slenderness": slenderness,
        "relative_slenderness": relative,
        "eccentricity_ratio": m,
        "limit_mpa": limit * fy,
        "weakening_mpa": weakening * fy,
        "deviation": weakening / limit - 1,
        "first_yield_mpa": first * fy,
        "euler_mpa": fy / relative**2,
        "material": chosen.material.name,
        "warnings": (STUB_WARNING,) * bool(np.any(slenderness < STUB)),
        **provenance(held, table, m),
    }


def _solve(shape: str, relative: Real, m: Real) -> list[Real]:
    loads = mechanics.loads(shape, relative, m)
    return [loads[name] for name in _STORED]


def _read(table: Any, shape: str, relative: Real, m: Real) -> list[Real]:
    grids, maths = _grids(table, shape), math_for(m)
    cell = *grids[0].x.locate(maths.log(relative)), *grids[0].y.locate(maths.log(m))
    return [maths.exp(grid.at(*cell)) for grid in grids]


@lru_cache(maxsize=8)
def _grids(table: Table, shape: str) -> list[Grid]:
    x, y = (Axis(np.log(table.axis(name))) for name in ("relative_slenderness", "eccentricity_ratio"))
    return [Grid(x, y, np.log(table.column(name, shape))) for name in _STORED]


def _real_bar(
    section: Section, length: Real, plane: str | None, eccentricity: Any, ratio: Any, chosen: Settings
) -> dict[str, Any]:
    area = sections.area(*section)
    radii = {name: math.sqrt(sections.inertia(*section, name) / area) for name in sections.planes(section.kind)}
    normative = min(radii.values()) / 20 + length / 750

    def in_plane(name: str, eccentricity: Real, ratio: Any) -> dict[str, Any]:
        kern = 2 * radii[name] ** 2 / sections.extent(*section, name)  # W/A
        ratio = eccentricity / kern if ratio is None else ratio
        values = _stresses(section.kind, ratio, length / radii[name], None, chosen)
        loads = {f"{load}_load_kn": values[f"{load}_mpa"] * area / 1e3 for load in (*_STORED, "euler")}
        return values | loads | {"plane": name, "eccentricity_mm": values["eccentricity_ratio"] * kern}

    asked = None if plane is None else choice("plane", plane, sections.PLANES)
    name = asked if asked and asked in radii else min(radii, key=radii.__getitem__)
    values = in_plane(name, normative if eccentricity is None else ECCENTRICITY.read(eccentricity), ratio)
    for other in set(radii) - {name} if asked else ():
        load = in_plane(other, normative, None)["limit_load_kn"]
        if np.any(load < values["limit_load_kn"] * (1 - 1e-9)):
            amount = f", {load:.4g} kN" if type(load) is float else ""
            lower = f"the {other} plane, at the normative eccentricity, has a lower limit load{amount}"
            values["warnings"] += (f"{lower}; it governs unless the bar is braced there",)
    return values


def _working(bar: EccentricResult, chosen: Settings) -> tuple[str, ...]:
    one_case(bar.eccentricity_ratio)
    one_case(bar.proportional_mpa if bar.proportional_mpa is not None else 0.0)
    fy, point = chosen.material.fy, (bar.relative_slenderness, bar.eccentricity_ratio)
    lines = [material_line(chosen.material)]
    if bar.plane:
        lines.append(f"{bar.plane} plane, e = {bar.eccentricity_mm:.5g} mm (the normative one is i_min/20 + L/750)")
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

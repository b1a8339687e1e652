"""A real member, from its dimensions to the governing load and a code's resistance."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Unpack

from lookup.inputs.files.reader import File
from lookup.inputs.members import from_profile, from_sections
from lookup.inputs.quantities import Input, Quantity, choice
from lookup.inputs.settings import Options, Settings, settings
from lookup.queries._members import Loads, Strut, loads_of
from lookup.queries._result import Result, cell_lines, material_line
from tablegen import sources
from tablegen.errors import InputError
from tablegen.mechanics import codes, sections
from tablegen.mechanics.members import Member
from tablegen.mechanics.tapered import SUPPORTS

LOAD = Input("load", 0.0, 1e9, "force", "compression is positive")
GAMMA = Input("gamma-m1", 1.0, 5.0)
# Loads that differ by less than this are a tie.
_TIE = 1e-6


@dataclass(frozen=True, kw_only=True)
class BarResult(Result):
    """One plane of a member. Only `resistance_kn` is a design value; the other loads have no safety factor."""

    plane: str
    critical_load_kn: float
    elastic_load_kn: float
    squash_load_kn: float
    effective_length_mm: float
    resistance_kn: float | None
    utilisation: float | None
    governs: bool
    support: str
    code: str | None
    scope: str | None
    planes: tuple["BarResult", ...] = field(default=(), repr=False, compare=False)
    strut: Strut = field(repr=False, compare=False)

    def plot(self, file: File, units: str = "si") -> Path:
        """Draw this plane's outline, buckled shape and stress, as SVG, PNG or PDF."""
        from lookup.queries._member_plot import plot

        return plot(self.strut, self.critical_load_kn, self.elastic_load_kn, Path(file), units)


@dataclass(frozen=True)
class Question:
    """The checked arguments of `bar`."""

    struts: list[Strut]
    code: str | None
    gamma: float
    load: float | None
    warnings: tuple[str, ...]


def bar(
    base: str | None = None,
    tip: str | None = None,
    length: Quantity | None = None,
    support: str | None = None,
    *,
    via: Any = None,
    profile: File | None = None,
    plane: str | None = None,
    code: str | None = None,
    gamma_m1: Quantity | None = None,
    load: Quantity | None = None,
    plot: File | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    **options: Unpack[Options],
) -> BarResult:
    """The governing plane of a member, with every plane in `planes`. See docs/members.md.

    Each dimension is linear from `base` through the stations `via` (such as `["700mm=circle:60mm"]`) to `tip`.
    A `profile` file gives x, area and inertia instead.

    >>> strut = bar("rect:50x40mm", "rect:30x40mm", "1.2m", "pinned")
    >>> strut.plane, [round(one.critical_load_kn) for one in strut.planes]
    ('depth', [266, 277])
    """
    geometry = read_member(base, tip, via, length, profile, encoding, decimal)
    (result,) = answers([question(*geometry, settings(options), support, plane, code, gamma_m1, load)])
    if plot is not None:
        result.plot(plot)
    return result


def read_member(
    base: str | None,
    tip: str | None,
    via: Any,
    length: Quantity | None,
    profile: File | None,
    encoding: str | None,
    decimal: str | None,
) -> tuple[Member, list[str]]:
    if profile is None:
        return from_sections(base, tip, via, length)
    if base is not None or tip is not None or via:
        raise InputError("a profile is the whole shape; leave base, tip and via out")
    return from_profile(profile, length, encoding, decimal)


def question(
    member: Member,
    warnings: list[str],
    chosen: Settings,
    support: str | None,
    plane: str | None,
    code: str | None,
    gamma_m1: Quantity | None,
    load: Quantity | None,
) -> Question:
    material, support = chosen.material.single(), choice("support", support, SUPPORTS)
    planes = sections.planes(member.kind)
    if plane is not None:
        plane = choice("plane", plane, sections.PLANES)
        if member.kind == sections.PROFILE and plane not in planes:
            raise InputError("a profile has one inertia, whose plane is called depth; leave plane out")
        planes = (plane,) if plane in planes else planes
    code = None if code is None else choice("code", code.replace(" ", "") if type(code) is str else code, codes.CODES)
    if load is not None and code is None:
        raise InputError("a load needs a code, since a critical load is no resistance; give one such as ec3:c or aisc")
    if gamma_m1 is not None and code not in codes.IMPERFECTION:
        raise InputError("gamma-m1 belongs to the ec3 curves; give such a code, or leave gamma-m1 out")
    return Question(
        [Strut(member, plane, support, chosen) for plane in planes],
        code,
        1.0 if gamma_m1 is None else GAMMA.one(gamma_m1),
        None if load is None else LOAD.one(load),
        (*warnings, *_thin_walls(member, material.E / material.fy)),
    )


def _thin_walls(member: Member, E_over_yield: float) -> list[str]:
    """A ratio of two linear dimensions is largest at a station."""
    each = [codes.wall_ratios(member.kind, sizes, E_over_yield) for sizes in member.ends]
    worst = {wall: max(ratios[wall] for ratios in each) for wall in each[0]}
    return [
        f"the {wall} is so thin that local buckling may come first: its width over thickness reaches {ratio:.3g}, "
        f"and the class 3 limit of EN 1993-1-1 is {limit:.3g}"
        for wall, (ratio, limit) in worst.items()
        if ratio > limit
    ]


def answers(questions: Sequence[Question]) -> list[BarResult]:
    """Each question's governing plane. Alike members are solved together."""
    found = iter(loads_of([strut for asked in questions for strut in asked.struts]))
    results = []
    for asked in questions:
        planes = [_plane(asked, strut, next(found)) for strut in asked.struts]
        governing = planes
        for name in ("resistance_kn", "critical_load_kn", "elastic_load_kn")[asked.code is None :]:
            least = min(plane[name] for plane in governing)
            governing = [plane for plane in governing if plane[name] <= least * (1 + _TIE)]
        governing[0]["governs"] = True
        results.append(BarResult.of(governing[0] | {"planes": tuple(map(BarResult.of, planes))}))
    return results


def _plane(asked: Question, strut: Strut, loads: Loads) -> dict[str, Any]:
    squash, resistance = strut.squash_load, None
    if asked.code:
        factor = codes.AISC_FACTOR if asked.code == "aisc" else 1 / asked.gamma
        resistance = factor * codes.reduction(asked.code, loads.elastic**-0.5) * squash
    values = {
        "plane": strut.plane,
        "critical_load_kn": loads.critical * squash,
        "elastic_load_kn": loads.elastic * squash,
        "squash_load_kn": squash,
        "effective_length_mm": math.pi * strut.member.length / math.sqrt(loads.elastic * strut.squash),
        "resistance_kn": resistance,
        "utilisation": None if asked.load is None or resistance is None else asked.load / resistance,
        "governs": False,
        "support": strut.support,
        "code": asked.code,
        "scope": _scope(asked, strut.member),
        "material": strut.settings.material.name,
        "source": "table" if loads.read else "solved",
        "max_error": loads.read[0].table.max_error if loads.read else None,
        "warnings": asked.warnings,
        "strut": strut,
    }
    if strut.settings.explain:
        values["working"] = _working(asked, loads, BarResult.of(values))
    return values


def _scope(asked: Question, member: Member) -> str | None:
    if asked.code is None:
        return None
    rule = "AISC 360 chapter E, phi = 0.90"
    if asked.code != "aisc":
        rule = f"EN 1993-1-1 curve {asked.code[4:]}, gamma_M1 = {asked.gamma:g}"
    analogy = "; the rule is for uniform members, and is taken at the smallest section by analogy"
    return f"{rule}; flexural buckling only, not local or torsional{analogy * (len(set(member.ends)) > 1)}"


def _working(asked: Question, loads: Loads, plane: BarResult) -> tuple[str, ...]:
    member, material = plane.strut.member, plane.strut.settings.material
    lines = [
        f"Plane {plane.plane}: {plane.support}, l = {member.length:g} mm, {member.kind} in {len(member.segments)} "
        f"segment(s), A_min = {member.least_area:.6g} mm2, I_base = {member.base_inertia(plane.plane):.6g} mm4",
        f"{material_line(material)}, m = {material.m:g}",
        f"Squash load N_y = fy A_min = {plane.squash_load_kn:.5g} kN",
        "Equation: w'' + P w / (E [1 - (P/(A fy))^m] I) = 0, first mode; with E alone it gives the elastic N_cr",
    ]
    if loads.read:
        table, taper, k = loads.read
        lines.append(f"This is the tabulated {taper} bar with k = {k:.6g}; r = P/N_y solves tau(k, r) = r N_y/N_cr")
        lines += cell_lines(table.table, table.tau, (k, loads.critical), ("k", "r", "tau"))
    else:
        lines.append("Solved directly with the true A(x) and I(x), by inverse iteration")
    lines += [
        f"N_cr = {plane.elastic_load_kn:.5g} kN; P = {loads.critical:.5g} N_y = {plane.critical_load_kn:.5g} kN",
        f"Effective length = pi sqrt(E I_base / N_cr) = {plane.effective_length_mm:.5g} mm",
    ]
    if asked.code:
        slenderness = loads.elastic**-0.5
        chi = codes.reduction(asked.code, slenderness)
        formula = "0.90 chi N_y" if asked.code == "aisc" else f"chi N_y / {asked.gamma:g}"
        lines.append(
            f"{asked.code}: sqrt(N_y/N_cr) = {slenderness:.5g} gives chi = {chi:.5g}; "
            f"resistance = {formula} = {plane.resistance_kn:.5g} kN"
        )
    return (*lines, f"Source: {sources.TAPERED}")

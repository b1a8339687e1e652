"""The critical moment of a web-tapered I between forks, under end moments."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple, Unpack

import numpy as np

from lookup.inputs.materials import single
from lookup.inputs.quantities import Input, Quantities, together
from lookup.inputs.ranges import LENGTH
from lookup.inputs.sections import read_section
from lookup.inputs.settings import TABLES, Needs, Options, settings
from lookup.interpolate import Axis, Stack
from lookup.queries._result import Result, cell_lines, one_case, provenance, result_class, shaped, table_or_solve
from lookup.queries._stored import stored
from tablegen import sources
from tablegen.errors import InputError
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.materials import Material
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import IShape, Section
from tablegen.mechanics.twist import formulas
from tablegen.mechanics.twist.web_tapered import moment_factor
from tablegen.table import Table

K = Input("k", 0.02, 1.0, remedy="k is the distance between the flanges at the shallow end over that at the deep end")
PSI = Input("psi", -10.0, 10.0, remedy="psi is the moment at the shallow end over that at the deep end")
KAPPA = Input("kappa", 1e-3, 1e3, remedy="kappa is (pi/L) sqrt(E Iw/G J), with Iw at mid-length")
BY_RATIOS = Needs("the factor C", TABLES, any_law=True)
BY_SIZES = Needs("an elastic critical moment", ("material", "E", *TABLES), any_law=True)


@result_class
class TwistResult(Result):
    """`factor` is C in M_cr = C (π/L) √(E I_z G J (1 + κ²)). `critical_moment_knm` is M_cr, where sizes are given.

    M_cr is the elastic critical moment at the deep end. It has no safety factor, and is not a resistance.
    """

    k: Real
    psi: Real
    kappa: Real
    factor: Real
    critical_moment_knm: Real | None


class _Beam(NamedTuple):
    """The ratios of a member of given sizes, and its M_cr in N mm for C = 1."""

    k: float
    kappa: Real
    unit_moment: Real


def twist(
    k: Quantities | None = None,
    psi: Quantities | None = None,
    kappa: Quantities | None = None,
    *,
    base: str | None = None,
    tip: str | None = None,
    length: Quantities | None = None,
    **options: Unpack[Options],
) -> TwistResult:
    """The factor C on the critical moment of a web-tapered I, between forks and under end moments.

    The table holds k from 0.2 to 1, ψ from −1 to 1 and κ from 0.1 to 10. Other values are solved.

    Parameters
    ----------
    k: the distance between the flanges at the shallow end, over that at the deep end.
    psi: the moment at the shallow end over that at the deep end. It is positive for single curvature.
    kappa: (π/L) √(E I_w/G J), with I_w at mid-length.
    base, tip, length: in place of k and kappa, two I-sections with the same flanges and the length between them.
        I_z and J are then the lesser of those at the ends, which is on the safe side.
    options: material, E, solve, data and explain: see `lookup.Options`.

    >>> round(twist(k=0.5, psi=0, kappa=1).factor, 2)
    1.98
    """
    has_sizes = base is not None or tip is not None or length is not None
    chosen = settings(options, BY_SIZES if has_sizes else BY_RATIOS)
    if has_sizes and (k is not None or kappa is not None):
        raise InputError("base, tip and length stand in place of k and kappa; give either the sizes or the ratios")
    beam = _beam(base, tip, LENGTH.read(length), single(chosen.material)) if has_sizes else None
    k, psi, kappa = together(K.read(beam.k if beam else k), PSI.read(psi), KAPPA.read(beam.kappa if beam else kappa))

    table = stored("twist", chosen)
    in_table: bool | Array = False
    if table:
        stack = _stack(table)
        in_table = stack.x.covers(np.log(kappa)) & stack.y.covers(np.log(k)) & stack.z.covers(psi)

    def read(k: Real, psi: Real, kappa: Real) -> list[Array]:
        return [stack.at(stack.x.locate(np.log(kappa)), stack.y.locate(np.log(k)), stack.z.locate(psi))]

    (factor,) = table_or_solve(in_table, read, lambda *point: [moment_factor(*point)], k, psi, kappa)
    source, max_error = provenance(in_table, table.max_error if table else None, k)
    result = TwistResult(
        k=k,
        psi=psi,
        kappa=kappa,
        factor=factor,
        critical_moment_knm=shaped(factor * beam.unit_moment / 1e6, k) if beam else None,
        material=chosen.material.name,
        source=source,
        max_error=max_error,
        warnings=chosen.warnings,
        working=(),
    )
    return replace(result, working=_working(result, table)) if chosen.explain else result


@lru_cache(maxsize=4)
def _stack(table: Table) -> Stack:
    axes = Axis(np.log(table.axis("kappa"))), Axis(np.log(table.axis("k"))), Axis(table.axis("psi"))
    return Stack(*axes, np.moveaxis(table.column("factor"), -1, 0))


def _beam(base: str | None, tip: str | None, length: Real, material: Material) -> _Beam:
    ends = [read_section(base, "base"), read_section(base if tip is None else tip, "tip")]
    if not all(isinstance(section, IShape) for section in ends) or _flanges(ends[0]) != _flanges(ends[1]):
        raise InputError(
            "the table is for I-sections whose flanges are the same at both ends; use bar for any other member"
        )
    one, other = Member.through([(0.0, ends[0]), (1.0, ends[1])]).sections
    shallow, deep = sorted(float(section.flange_distance("depth")) for section in (one, other))
    EI_z = material.E * min(float(one.inertia("width")), float(other.inertia("width")))
    GJ = material.G * min(float(one.torsion_constant), float(other.torsion_constant))
    EI_w = material.E * one.toward(other, 0.5).warping_constant
    kappa = math.pi / length * (EI_w / GJ) ** 0.5
    return _Beam(shallow / deep, shaped(kappa, length), formulas.critical_moment(EI_z, GJ, EI_w, length))


def _flanges(section: Section) -> list[str]:
    """To nine digits, so that the same sizes in other units are the same."""
    sizes = dict(zip(section.dimensions, section.sizes, strict=True))
    return [f"{sizes[name]:.9g}" for name in ("width", "flange")]


def _working(result: TwistResult, table: Table | None) -> tuple[str, ...]:
    k, psi, kappa = (one_case(value) for value in (result.k, result.psi, result.kappa))
    lines = [
        f"k = {k:.6g}, psi = {psi:.6g}, kappa = {kappa:.6g}",
        "M_cr = C (pi/L) sqrt(E Iz G J (1 + kappa^2)), at the deep end",
    ]
    if table and result.source == "table":
        stack = _stack(table)
        cell, share = stack.x.locate(math.log(kappa))
        for index, weight in ((int(cell), 1 - share), (int(cell) + 1, share)):
            lines.append(f"At kappa = {math.exp(stack.x.nodes[index]):.6g}, with the weight {weight:.6f}:")
            lines += cell_lines(table, stack.grid(index), (math.log(k), psi), ("ln k", "psi", "C"))
    else:
        lines.append("Solved as an eigenvalue problem")
    return (*lines, f"C = {result.factor:.6g}", f"Source: {sources.TWIST}")

"""The real critical stress for an apparent, elastic one."""

from functools import lru_cache
from typing import Unpack

import numpy as np

from lookup import catalog
from lookup.inputs.quantities import Input, Quantities, together
from lookup.inputs.settings import TABLES, Needs, Options, settings
from lookup.interpolate import Axis, Line
from lookup.queries._result import Result, material_line, one_case, provenance, result_class, table_or_solve
from tablegen import sources
from tablegen.mechanics import ylinen
from tablegen.mechanics.materials import Material
from tablegen.mechanics.numerics import Array, Real
from tablegen.table import Table

APPARENT = Input("apparent", 0.0, 1e8, "stress")
NEEDS = Needs("stress", ("material", "fy", "m", "law", *TABLES))


@result_class
class StressResult(Result):
    """`sigma_k0_mpa` is the critical stress, with no safety factor, and `S` its ratio to the yield stress."""

    apparent_mpa: Real
    sigma_k0_mpa: Real
    S: Real


def stress(apparent: Quantities, **options: Unpack[Options]) -> StressResult:
    """The critical stress S σ_pl of a bar that, elastic, would carry σ_pl S/(1 − S^m): the paper's Table 2.

    Parameters
    ----------
    apparent: the critical stress of the bar if it stayed elastic, in MPa or with a unit.
    options: material, fy, m, solve, data and explain: see `lookup.Options`.

    >>> round(stress("1680kgf/cm2").S * 2370, 1)
    1663.2
    """
    chosen = settings(options, NEEDS)
    material = chosen.material
    apparent, fy = together(APPARENT.read(apparent), material.fy)
    ratio = apparent / fy
    table = None if chosen.solve else catalog.find("stress", material.law, chosen.data)
    held: bool | Array = False
    if table:
        axis, line = _line(table)
        held = axis.covers(ratio)
    (S,) = table_or_solve(
        held, lambda x: [line.at(axis.locate(x))], lambda x: [ylinen.real_stress(x, material.law.value)], ratio
    )
    working: list[str] = []
    if chosen.explain:
        one_case(ratio)
        working = [
            material_line(material),
            f"S / (1 - S^{material.law.value:g}) = {apparent:.6g} / {fy:.6g} = {ratio:.6g}",
        ]
        if table and held:
            cell, weight = axis.locate(ratio)
            working.append(f"Linear in the table {table.file_name}:")
            for end, share in enumerate((1 - weight, weight)):
                working.append(
                    f"  ratio {axis.nodes[cell + end]:.6f}  S {line.values[cell + end]:.6f}  weight {share:.6f}"
                )
        else:
            working.append("Solved by a bracketed root search")
        working += [
            f"sigma_k0 = S fy = {S:.6g} x {fy:.6g} = {S * fy:.6g} MPa",
            f"Source: {sources.TAPERED}, Table 2",
        ]
    source, max_error = provenance(held, table.max_error if table else None, ratio)
    return StressResult(
        apparent_mpa=apparent,
        sigma_k0_mpa=S * fy,
        S=S,
        material=material.name,
        source=source,
        max_error=max_error,
        warnings=chosen.warnings,
        working=tuple(working),
    )


@lru_cache(maxsize=8)
def _line(table: Table) -> tuple[Axis, Line]:
    return Axis(table.axis("apparent_ratio")), Line(table.column("S"))


def for_ratio(S: Array, material: Material) -> dict[str, Real]:
    """The other way round, as the paper prints it: both stresses for each S. At S = 1 the apparent one is infinite."""
    S = np.asarray(Input("S", 0.0, 1.0, remedy="S is the stress over the yield stress").read(S))
    with np.errstate(divide="ignore"):
        return {
            "sigma_k0_mpa": S * material.fy,
            "apparent_mpa": ylinen.apparent_stress(S, material.law.value) * material.fy,
        }

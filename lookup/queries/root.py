"""The scale of a section that has a given stiffness."""

from functools import lru_cache
from typing import Unpack

import numpy as np

from lookup import catalog
from lookup.inputs.quantities import Input, Quantities, together
from lookup.inputs.settings import TABLES, Needs, Options, settings
from lookup.inputs.tapers import read_taper
from lookup.interpolate import Axis, Grid
from lookup.queries._result import Result, cell_lines, one_case, provenance, result_class, table_or_solve
from tablegen import sources
from tablegen.errors import InputError
from tablegen.mechanics import ylinen
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.tapered import TAPERS
from tablegen.table import Table

B = Input("b", 0.0, 1e6, remedy="b is the section's stiffness over the base's")
STRESS_RATIO = Input("S", 0.0, 1 - 1e-12, remedy="S is the stress over the yield stress, below 1")
NEEDS = Needs("root", ("m", "law", *TABLES))


@result_class
class RootResult(Result):
    """`kappa` is the size of the section over that of the base."""

    taper: str
    b: Real
    S: Real
    kappa: Real


def root(taper: str, b: Quantities, S: Quantities, **options: Unpack[Options]) -> RootResult:
    """The root κ of κᵖ[1 − (S/κ^q)^m] = b(1 − S^m): the 1954 paper's Tables 3-5.

    b ≤ 1 comes from a table. A larger b, a root under 0.1, other m and free exponents are solved.

    Parameters
    ----------
    taper: cone, flat-in or flat-out; or the exponents of I and A, as in "p=2,q=0".
    b: the section's bending stiffness over that of the base.
    S: the stress at the base over the yield stress, below 1.
    options: m, solve, data and explain: see `lookup.Options`.

    >>> round(root("cone", b=0.36, S=0.702).kappa, 3)
    0.87
    """
    chosen = settings(options, NEEDS)
    law = chosen.material.law
    taper, p, q = read_taper(taper)
    if p < 0.5 or 0 < q < 0.5:
        raise InputError(f"the taper {taper} has no well-defined root; give p from 0.5, and q = 0 or from 0.5")
    b, S = together(B.read(b), STRESS_RATIO.read(S))
    table = catalog.find("root", law, chosen.data) if taper in TAPERS and not chosen.solve else None
    held: bool | Array = False
    read = np.full(np.shape(b), np.nan)
    if table:
        grid = _grid(table, taper)
        point = (np.minimum(b, 1.0) ** (1 / p), S ** (1 / q))
        read = grid.at(grid.x.locate(point[0]), grid.y.locate(point[1]))
        held = (b <= 1) & (read >= table.parameters["least_kappa"])
    (kappa,) = table_or_solve(
        held, lambda b, S, read: [read], lambda b, S, _: [ylinen.section_scale(b, S, p, q, law.value)], b, S, read
    )
    working: list[str] = []
    if chosen.explain:
        m = f"{law.value:g}"
        working = [f"{taper}: kappa^{p:g} [1 - ({one_case(S):g} / kappa^{q:g})^{m}] = {b:g} (1 - {S:g}^{m})"]
        if table and held:
            working += cell_lines(table, grid, (float(point[0]), float(point[1])), ("b^(1/p)", "S^(1/q)", "kappa"))
        else:
            working.append("Solved by a bracketed root search")
        working += [f"kappa = {kappa:.6g}", f"Source: {sources.TAPERED}, Tables 3-5"]
    source, max_error = provenance(held, table.max_error if table else None, b)
    return RootResult(
        taper=taper,
        b=b,
        S=S,
        kappa=kappa,
        material=chosen.material.name,
        source=source,
        max_error=max_error,
        warnings=chosen.warnings,
        working=tuple(working),
    )


@lru_cache(maxsize=16)
def _grid(table: Table, taper: str) -> Grid:
    return Grid(Axis(table.axis("b_root")), Axis(table.axis("S_root")), table.column("kappa", taper))

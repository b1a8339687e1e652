"""The critical stress of a tapered bar, and its resistance by a code."""

from dataclasses import replace
from typing import Unpack

import numpy as np

from lookup.inputs.quantities import Input, Quantities, Quantity, together
from lookup.inputs.ranges import STUB, K
from lookup.inputs.settings import TABLES, Needs, Options, settings
from lookup.queries._result import provenance
from lookup.queries.tapered.result import TaperedResult
from lookup.queries.tapered.stresses import source_for

__all__ = ["NEEDS", "SLENDERNESS", "TaperedResult", "tapered"]

SLENDERNESS = Input("lambda", 1e-6, 1e5, remedy="lambda is the effective length over the radius of gyration")
STUB_WARNING = "lambda under 4 is a stub: lambda is a length over a radius of gyration, not the relative slenderness"
NEEDS = Needs("tapered", ("material", "E", "fy", "m", "law", *TABLES), any_law=True)


def tapered(
    k: Quantities,
    slenderness: Quantities,
    support: str,
    taper: str,
    method: str = "exact",
    *,
    code: str | None = None,
    rule: str | None = None,
    gamma_m1: Quantity | None = None,
    kmod: Quantity | None = None,
    **options: Unpack[Options],
) -> TaperedResult:
    """The critical stress of a bar whose size runs linearly from 1 at the base to k at the tip.

    Parameters
    ----------
    k: the size of the tip over that of the base, 0.05 to 20. From 0.1 to 1 a table answers; the rest is solved.
    slenderness: λ₀ = βl/i₀, the effective length over the radius of gyration of the base.
    support: pinned (β = 1), cantilever (2), fixed-pinned (0.7) or fixed (0.5). A single clamp is at the base.
    taper: cone, flat-in or flat-out; or the exponents of I and A, as in "p=2,q=0".
    method: exact, or sweep for the approximation of the printed tables of 1954.
    code: such as "ec3:b" or "aisc", for the design resistance.
    rule: how a code is applied to a taper: section (the default), or mode.
    gamma_m1, kmod: a Eurocode's partial factor, and k_mod of ec5.
    options: material, E, fy, law or m, solve, data and explain: see `lookup.Options`.

    >>> bar = tapered(k=0.6, slenderness=83, support="pinned", taper="flat-in")
    >>> round(bar.sigma_k0_mpa, 1), bar.regime, bar.source
    (133.0, 'elastic-plastic', 'table')
    """
    chosen = settings(options, NEEDS)
    design = None
    if not (code is None and rule is None and gamma_m1 is None and kmod is None):
        from lookup.queries.tapered.resistance import read_design

        design, chosen = read_design(code, rule, gamma_m1, kmod, chosen)
    material = chosen.material
    source = source_for(support, taper, method, material.law, chosen.solve, chosen.data)
    k, slenderness, E, fy = together(K.read(k), SLENDERNESS.read(slenderness), material.E, material.fy)
    found = source.stresses(k, slenderness, E, fy)
    origin, max_error = provenance(found.in_table, source.max_error, k)
    is_stub = slenderness < STUB if isinstance(slenderness, float) else np.any(slenderness < STUB)
    warnings = chosen.warnings + source.warnings
    result = TaperedResult(
        support=source.bars.support,
        taper=source.taper,
        k=k,
        slenderness=slenderness,
        theta=found.theta,
        sigma_k0_mpa=found.base,
        sigma_k1_mpa=found.tip,
        regime=found.regime,
        elastic_sigma_k0_mpa=found.elastic,
        plastic_sigma_k0_mpa=found.plastic,
        sweep_sigma_k0_mpa=found.swept,
        method=source.method,
        resistance_mpa=None if isinstance(k, float) else np.broadcast_to(np.nan, k.shape),
        material=material.name,
        source=origin,
        max_error=max_error,
        warnings=(STUB_WARNING, *warnings) if is_stub else warnings,
    )
    if design:
        result = design.applied(result, source, found.in_table, chosen)
    if chosen.explain:
        from lookup.queries.tapered.working import working

        result = replace(result, working=working(result, source, design, chosen))
    return result

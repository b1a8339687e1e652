"""The working of one tapered bar, for `explain`."""

from lookup.inputs.settings import Settings
from lookup.queries._result import cell_lines, material_line, one_case
from lookup.queries.tapered.resistance import Design
from lookup.queries.tapered.result import TaperedResult
from lookup.queries.tapered.stresses import Source
from tablegen import sources
from tablegen.mechanics.buckling import LENGTH_FACTOR
from tablegen.mechanics.terms import steps_to, term


def working(bar: TaperedResult, source: Source, design: Design | None, chosen: Settings) -> tuple[str, ...]:
    k = one_case(bar.k)
    material = chosen.material
    bars = source.bars
    law = bars.law
    r = float(bar.sigma_k0_mpa / bar.plastic_sigma_k0_mpa)
    reference_stress = float(law.reference_stress(material.E, material.fy))
    elastic_theta = bar.elastic_sigma_k0_mpa * bar.slenderness**2 / material.E
    lines = [
        f"{bars.support} (beta = {LENGTH_FACTOR[bars.support]:g}), {source.taper} (I ~ size^{bars.p:g}, "
        f"A ~ size^{bars.q:g}), k = {k:g}, lambda0 = {bar.slenderness:g}",
        f"{material_line(material)}, {law.symbol} = {law.value:g}",
        f"Equation: w'' + P l^2 w / (E [{law.formula}] I) = 0, first mode",
        f"Squash stress = fy min(1, k^q) = {bar.plastic_sigma_k0_mpa:.5g} MPa",
        f"Elastic stress = theta_el E / lambda0^2 = {elastic_theta:.5g} x {material.E:.6g} / {bar.slenderness:g}^2"
        f" = {bar.elastic_sigma_k0_mpa:.5g} MPa",
        "r = critical / squash stress solves tau(k, r) = theta / theta_el = "
        f"{bar.plastic_sigma_k0_mpa / bar.elastic_sigma_k0_mpa:.5g} r, or is 1 if the bar squashes first",
    ]
    if source.table and source.table.holds(k, reference_stress):
        name = "r" if reference_stress == 1 else f"r/{reference_stress:.5g}"
        lines += cell_lines(source.table.table, source.table.tau, (k, r / reference_stress), ("k", name, "tau"))
    else:
        lines.append("Solved directly, by inverse iteration")
    lines.append(
        f"sigma_k0 = r x squash stress = {r:.5g} x {bar.plastic_sigma_k0_mpa:.5g} = {bar.sigma_k0_mpa:.5g} MPa"
    )
    if design:
        lines += _code_lines(bar, source, design, chosen)
    return (*lines, f"Source: {sources.TAPERED}")


def _code_lines(bar: TaperedResult, source: Source, design: Design, chosen: Settings) -> list[str]:
    code = design.code
    k = one_case(bar.k)
    slenderness = float(bar.plastic_sigma_k0_mpa / bar.elastic_sigma_k0_mpa) ** 0.5
    reduction = code.reduction(term(slenderness, "lambda", "Slenderness"), term(design.imperfection, "alpha", "Factor"))
    chi = float(reduction)
    by_section = code.factor * chi * bar.plastic_sigma_k0_mpa
    lines = [
        f"{code.title}, {code.clauses.slenderness}: at the smallest section, lambda = sqrt(squash / elastic stress) = "
        f"{slenderness:.5g}",
        *(f"{step.clause}: {step.as_text()}" for step in steps_to(reduction) if step.formula),
        f"By the section rule, with {code.factor_text}: {code.factor:.4g} x {chi:.5g} x "
        f"{bar.plastic_sigma_k0_mpa:.5g} = {by_section:.5g} MPa",
    ]
    if design.by_mode:
        found = design.mode_table(source, chosen)
        if found and found.grid.x.covers(k) and found.grid.y.covers(slenderness):
            lines += cell_lines(found.table, found.grid, (k, slenderness), ("k", "lambda", "mode/section"))
        resistance = one_case(bar.resistance_mpa)
        lines.append(
            f"By the mode rule of 5.3.2(11): {resistance / by_section:.5g} times that, or {resistance:.5g} MPa"
        )
    return lines

"""The elastic loads of twisting: closed forms, a second solver, the order of convergence, and properties."""

import math
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import lookup
from tablegen.mechanics.twist import solver
from tablegen.mechanics.twist.elements import Coefficients, Node
from tests import cubic_twist
from tests.cubic_twist import E, G, arguments

# The solver stops refining at about this error.
CLOSE = 1e-4
members = st.integers(0, 10**6).map(np.random.default_rng).map(cubic_twist.random_member)
FORKS = {"length": "6m", "support": "pinned", "material": "s355"}


def factor(member):
    return lookup.bar(**arguments(member)).twist_factor


def closed_forms(name, length=6000):
    """M_cr, N_cr,z and N_cr,T between forks, in kNm and kN."""
    section = lookup.section(name)
    against_twist = G * section.torsion_constant_mm4 + math.pi**2 * E * section.warping_constant_mm6 / length**2
    N_z = math.pi**2 * E * section.inertia_width_mm4 / length**2
    polar = (section.inertia_depth_mm4 + section.inertia_width_mm4) / section.area_mm2
    return math.sqrt(N_z * against_twist) / 1e6, N_z / 1e3, against_twist / polar / 1e3


@pytest.mark.parametrize("name", ["IPE400", "W14x90", "i:900x200x6x12mm", "rect:200x20mm", "box:400x100x6mm"])
def test_a_uniform_moment_with_and_without_an_axial_load(name):
    M_cr, N_z, N_T = closed_forms(name)
    bar = lookup.bar(name, **FORKS, base_moment=M_cr / 3, tip_moment=M_cr / 3, load=N_z / 4)
    alpha = bar.twist_factor
    assert bar.critical_moment_knm == approx(M_cr, rel=1e-6)
    assert (alpha / 3) ** 2 == approx((1 - alpha / 4) * (1 - alpha * N_z / 4 / N_T), rel=1e-6)


@pytest.mark.parametrize(
    ("loads", "C_1", "digits"),
    [
        ({"tip_moment": 1}, 1.77, 2),
        ({"tip_moment": 1, "base_moment": -1}, 2.55, 2),
        ({"side_load": 1}, 1.127, 3),
        ({"side_force": "L/2=1kN"}, 1.348, 3),
    ],
)
def test_the_moment_factors_of_a_section_that_does_not_warp(loads, C_1, digits):
    M_cr, *_ = closed_forms("rect:200x20mm")
    assert lookup.bar("rect:200x20mm", **FORKS, **loads).critical_moment_knm / M_cr == approx(
        C_1, abs=0.6 * 10**-digits
    )


def test_a_narrow_cantilever_under_a_force_at_its_tip():
    """Prandtl's 4.013 √(E I_z G J)/L²."""
    section = lookup.section("rect:200x20mm")
    bar = lookup.bar("rect:200x20mm", **FORKS | {"support": "cantilever"}, side_force="L=1kN")
    stiffness = math.sqrt(E * section.inertia_width_mm4 * G * section.torsion_constant_mm4)
    assert bar.twist_factor * 1e3 == approx(4.013 * stiffness / 6000**2, rel=2e-4)


def test_an_unbraced_length_takes_the_formulas():
    M_cr, N_z, N_T = closed_forms("IPE400", 4000)
    member = {"base": "IPE400", "length": "6m", "material": "s355", "unbraced_length": "4m", "moment_factor": 1.3}
    bar = lookup.bar(**member, length_factor=["major:1", "minor:0.5"], load=100, tip_moment=50, safety_factor=2)
    assert (bar.critical_moment_knm, bar.twist_factor) == (approx(1.3 * M_cr), None)
    alpha = 2 / next(check.ratio for check in bar.planes[0].checks if check.name == "lateral-torsional buckling")
    N_z *= (4000 / 3000) ** 2
    assert (alpha * 50 / (1.3 * M_cr)) ** 2 == approx((1 - 100 * alpha / N_z) * (1 - 100 * alpha / N_T))
    swaying = lookup.bar("IPE400", length="2m", length_factor=2, material="s355", tip_moment=50)
    assert swaying.critical_moment_knm == approx(M_cr)


def test_a_wide_i_twists_under_an_axial_load_alone():
    _, N_z, N_T = closed_forms("i:100x300x6x8mm", 1500)
    bar = lookup.bar("i:100x300x6x8mm", **FORKS | {"length": "1.5m"}, load=100, code="ec3")
    assert N_z > N_T and bar.twist_factor == approx(N_T / 100, rel=1e-6)
    assert [check.name for check in bar.planes[1].checks] == ["torsional buckling"]
    assert bar.planes[1].elastic_load_kn == approx(N_z, rel=1e-4)
    assert lookup.bar("i:300x330x8x12mm", **FORKS, load=100).twist_factor is None
    assert lookup.bar("i:300x331x8x12mm", **FORKS, load=100).twist_factor is not None


def test_many_braces_on_one_flange_force_the_axis_of_twist():
    """N = [G J + π² E (I_w + I_z a²)/L²]/(a² + i₀²), about an axis at the distance a."""
    section = lookup.section("IPE400")
    bar = lookup.bar("IPE400", **FORKS, load=100, flange_brace="top:every:L/50", brace_offset=50)
    a = 250
    warping = math.pi**2 * E * (section.warping_constant_mm6 + section.inertia_width_mm4 * a**2) / 6000**2
    polar = (section.inertia_depth_mm4 + section.inertia_width_mm4) / section.area_mm2
    minor = bar.planes[1]
    assert minor.elastic_load_kn * 1e3 == approx(
        (G * section.torsion_constant_mm4 + warping) / (a**2 + polar), rel=CLOSE
    )
    assert (minor.critical_load_kn, minor.elastic_factor) == (None, approx(bar.twist_factor))


@pytest.mark.parametrize("seed", range(24))
def test_cubic_elements_agree(seed):
    member = cubic_twist.random_member(np.random.default_rng(seed))
    # Sixty cubic elements are good to about this on the shortest waves.
    assert factor(member) == approx(cubic_twist.least_factor(member), rel=2e-4)


@pytest.mark.parametrize("degree", [3, 4, 5])
def test_the_error_falls_with_twice_the_degree_less_two(degree):
    def error(elements):
        forks = [Node(0.0, sway=math.inf, twist=math.inf), Node(1.0, sway=math.inf, twist=math.inf)]
        nodes = [forks[0], *(Node(x) for x in np.linspace(0, 1, elements + 1)[1:-1]), forks[1]]
        uniform = Coefficients(EI_z=1.0, EI_w=1.0, GJ=1.0, taper=0.0, moment=1.0)
        ((_, solution),) = solver.on_meshes({0: nodes}, lambda cases, x: uniform, warps=True, degree=degree)
        return solution.factor / (math.pi * math.sqrt(1 + math.pi**2)) - 1

    assert math.log2(error(2) / error(4)) == approx(2 * degree - 2, abs=0.15)


def test_a_solve_that_does_not_converge_is_an_error(monkeypatch):
    monkeypatch.setattr(solver, "MAX_REFINEMENTS", 0)
    monkeypatch.setattr(solver, "_IN_HIGHEST_TERMS", 0.0)
    with pytest.raises(lookup.SolverError, match="did not converge"):
        lookup.bar("IPE400", **FORKS, tip_moment=1)


@settings(max_examples=25)
@given(members, st.floats(0.03, 0.97), st.floats(1, 4))
def test_a_brace_or_a_stiffer_spring_never_lowers_the_load(member, place, stiffness):
    x = place * member["length"]
    braced = [
        member | {"braces": [*member["braces"], (x, value)]} for value in (10**stiffness, 3 * 10**stiffness, None)
    ]
    factors = np.array([factor(one) for one in (member, *braced)])
    assert (factors[1:] > factors[:-1] * (1 - CLOSE)).all()
    assert factor(member | {"flange_braces": [*member["flange_braces"], (x, 1)]}) > factors[0] * (1 - CLOSE)


@settings(max_examples=25)
@given(members, st.floats(0, 500))
def test_a_downward_load_further_down_the_section_never_lowers_the_load(member, drop):
    member |= {"line": abs(member["line"]), "forces": [(x, abs(force)) for x, force in member["forces"]]}
    assert factor(member | {"height": member["height"] - drop}) > factor(member) * (1 - CLOSE)


@settings(max_examples=25)
@given(members)
def test_turning_a_member_upside_down_or_end_for_end_changes_nothing(member):
    upside_down = member | {name: -member[name] for name in ("base_moment", "tip_moment", "line", "height")}
    upside_down |= {name: [(x, -value) for x, value in member[name]] for name in ("forces", "flange_braces")}
    turned = member | {"base_moment": member["tip_moment"], "tip_moment": member["base_moment"]}
    for name in ("stations", "forces", "braces", "flange_braces"):
        turned[name] = [(member["length"] - x, value) for x, value in reversed(member[name])]
    assert [factor(upside_down), factor(turned)] == approx([factor(member)] * 2, rel=CLOSE)


def test_the_table_keeps_its_promise_between_its_nodes():
    k, psi, log_kappa = np.random.default_rng(23).uniform([[0.2], [-1], [-1]], [[1], [1], [1]], (3, 400))
    table, solved = (lookup.twist(k, psi, 10**log_kappa, solve=solve) for solve in (False, True))
    errors = table.factor / solved.factor - 1
    assert set(table.source) == {"table"} and errors.min() > -0.005 and errors.max() < 0.002
    (stored,) = (one for one in lookup.tables() if one.name == "twist")
    assert Path(stored.path).stat().st_size < 1e6


@pytest.mark.parametrize("psi", [-1, 0, 0.6])
def test_the_table_by_sizes_is_just_below_the_whole_member(psi):
    ends = {"base": "i:700x200x8x12mm", "tip": "i:300x200x8x12mm", "length": "7m", "material": "s355"}
    whole = lookup.bar(**ends, support="pinned", base_moment=100, tip_moment=100 * psi).critical_moment_knm
    # The table takes J of the shallow end, which is 16% under that of the deep one.
    assert 0.94 * whole < lookup.twist(psi=psi, **ends).critical_moment_knm < whole

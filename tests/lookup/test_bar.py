"""Real members: sections, stations, profiles and codes."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lookup
from lookup.inputs.sections import read_section
from tablegen.mechanics import sections
from tests import finite_elements

EXAMPLE = "lookup bar --base rect:50x40mm --tip rect:30x40mm --length 1.2m --support pinned"
SUPPORTS = ["pinned", "cantilever", "fixed-pinned", "fixed"]
FORMS = ["rect:{}x{}mm", "circle:{}mm", "tube:{}x4mm", "box:{}x{}x5mm", "i:{}x{}x6x9mm"]
sizes = st.tuples(st.integers(30, 300), st.integers(30, 300))
lengths = st.integers(300, 12_000)


def loads(bar):
    return [load for plane in bar.planes for load in (plane.critical_load_kn, plane.elastic_load_kn)]


@pytest.mark.parametrize("text", ["rect:50x40mm", "circle:50mm", "tube:50x5mm", "box:50x40x5mm", "i:50x40x4x5mm"])
@pytest.mark.parametrize("plane", sections.PLANES)
def test_section_properties_match_a_count_of_fibres(text, plane):
    section = read_section(text)
    y, z = abs(np.array(np.meshgrid(*[(np.arange(1000) - 499.5) / 20] * 2)))
    radius, rect = np.hypot(y, z), z < 20
    inside = {
        "rect": rect,
        "circle": radius < 25,
        "tube": (radius < 25) & (radius > 20),
        "box": rect & ((y > 20) | (z > 15)),
        "i": rect & ((y > 20) | (z < 2)),
    }[section.kind]
    arm = (y if plane == "depth" else z)[inside]
    ours = section.area, section.plastic_modulus(plane), section.inertia(plane)
    # Square fibres follow a circle to about this.
    assert ours == pytest.approx([(arm**order).sum() / 400 for order in range(3)], rel=3e-4)


@pytest.mark.parametrize(("support", "factor"), [("pinned", 1), ("cantilever", 2), ("fixed", 0.5)])
def test_a_prismatic_bar_is_eulers(support, factor):
    bar = lookup.bar("circle:30mm", length="3m", support=support, material="s235", plane="width")
    euler = math.pi**3 * 210 * 30**4 / 64 / (factor * 3000) ** 2
    assert (bar.plane, bar.source, len(bar.planes)) == ("depth", "table", 1)
    assert [bar.elastic_load_kn, bar.effective_length_mm] == pytest.approx(
        [euler, factor * 3000], rel=1e-7
    )  # stored digits


@given(st.sampled_from(FORMS), sizes, sizes, sizes, lengths, st.sampled_from(["pinned", "fixed"]), st.booleans())
def test_a_bar_turned_end_for_end_carries_the_same(form, base, middle, tip, length, support, kinked):
    base, middle, tip = (form.format(*size) for size in (base, middle, tip))
    one = lookup.bar(base, tip, length, support, via=[(0.3 * length, middle)] * kinked)
    other = lookup.bar(tip, base, length, support, via=[(0.7 * length, middle)] * kinked)
    assert loads(one) == pytest.approx(loads(other), rel=1e-7)  # the solver's accuracy


@given(st.sampled_from(["rect:{}x80mm", "rect:80x{}mm", "circle:{}mm"]), sizes, lengths, st.sampled_from(SUPPORTS))
def test_the_table_and_the_solver_agree(form, ends, length, support):
    member = *(form.format(size) for size in ends), length, support
    read = lookup.bar(*member)
    assert read.source == ("table" if ends[1] <= ends[0] or support in ("pinned", "fixed") else "solved")
    assert loads(read) == pytest.approx(loads(lookup.bar(*member, solve=True)), rel=1e-4)  # the tables' promise


def test_the_smallest_area_may_lie_between_stations():
    bar = lookup.bar("i:400x300x2x30mm", "i:2000x20x12x2mm", "0.3m", "fixed", material="s355")
    u = np.linspace(0, 1, 100_001)
    depth, width, web, flange = (a + (b - a) * u for a, b in zip((400, 300, 2, 30), (2000, 20, 12, 2), strict=True))
    area = 2 * width * flange + web * (depth - 2 * flange)
    assert 0 < area.argmin() < len(u) - 1
    assert bar.squash_load_kn == pytest.approx(0.355 * area.min(), rel=1e-9)  # the step of u, squared


@pytest.mark.parametrize("support", SUPPORTS)
def test_a_waisted_and_stepped_bar_matches_finite_elements(support):
    via = ["0.4m=circle:30mm", "700mm=circle:45mm", "0.7m=circle:60mm"]
    length = {"pinned": 1, "cantilever": 0.5, "fixed-pinned": 1.5, "fixed": 2}[support]
    bar = lookup.bar("circle:50mm", "circle:40mm", "1m", support, via=via, E=f"{120 / length**2}GPa", fy="235MPa")

    def size(t):
        return np.where(t < 0.7, np.interp(t, [0, 0.4, 0.7], [50, 30, 45]), np.interp(t, [0.7, 1], [60, 40])) / 30

    squash = 235 / (120e3 / length**2) * 1000**2 / 7.5**2
    theirs = finite_elements.critical_ratio(
        lambda t: size(t) ** 2, lambda t: size(t) ** 4, support, squash, stations=(0, 0.4, 0.7, 1)
    )
    assert bar.critical_load_kn / bar.squash_load_kn == pytest.approx(theirs, rel=1e-5)  # the elements' error


def test_a_tie_goes_to_the_lower_elastic_load_or_resistance():
    member = "i:600x200x8x14mm", "i:250x200x8x14mm", "1.5m", "pinned"
    for options in ({}, {"code": "ec3:c"}):
        bar = lookup.bar(*member, **options)
        assert [plane.critical_load_kn for plane in bar.planes] == [bar.squash_load_kn] * 2
        assert (bar.plane, [plane.governs for plane in bar.planes]) == ("width", [False, True])


def test_a_code_adds_the_resistance_its_scope_and_the_utilisation(run):
    assert "esistance" not in run(EXAMPLE).out
    assert "as a uniform member" in run(f"{EXAMPLE} --code aisc --format json").rows[0]["scope"]
    plain = run(f"{EXAMPLE} --code ec3:b --format json --plane width").rows
    factored = run(f"{EXAMPLE} --code EC3:B --gamma-m1 1,1 --load 10tf --format json --plane width").rows
    assert len(plain) == 1 and plain[0]["governs"] and plain[0]["utilisation"] is None
    assert factored[0]["utilisation"] == pytest.approx(98.0665 * 1.1 / plain[0]["resistance_kn"])


@pytest.mark.parametrize(
    ("section", "walls"),
    [
        ("tube:300x5mm", ["wall"]),
        ("tube:300x6mm", []),
        ("box:200x100x4mm", ["wall"]),
        ("i:600x300x8x8mm", ["web", "flange"]),
    ],
)
def test_thin_walls_are_warned_of(section, walls):
    warnings = lookup.bar(section, None, "3m", "pinned", material="s355").warnings
    assert [warning.split()[1] for warning in warnings] == walls


def test_a_profile_of_a_thousand_stations_is_the_bar_that_it_samples(run, tmp_path):
    x = np.linspace(0, 1.2, 1000)
    rows = (f"{at};{4 * depth};{4 * depth**3 / 12}" for at, depth in zip(x, 5 - x / 0.6, strict=True))
    (tmp_path / "p.csv").write_text("X [m];Area [cm2];Inertia [cm4]\n" + "\n".join(rows))
    (row,) = run("lookup bar --profile p.csv --support pinned --format json").rows
    # Chords of the inertia lie this far above it.
    assert row["critical_load_kn"] == pytest.approx(
        run(f"{EXAMPLE} --solve --format json").rows[0]["critical_load_kn"], rel=1e-6
    )


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (["0,9,9", "5,9,9", "4,9,9"], "row 4: x goes back"),
        (["0,9,9"], "no length"),
        (["0,9,9", "5,0,9"], "row 3: area"),
        (["0,9,9", "2,9,9", "2,1,1", "2,9,9", "5,9,9"], "row 4: this section has no length"),
        ([f"{x},9,9" for x in range(1001)], "at most 1000"),
    ],
)
def test_a_bad_profile_names_its_row(run, tmp_path, rows, words):
    (tmp_path / "p.csv").write_text("\n".join(["x [m],area [cm2],inertia [cm4]", *rows]))
    assert words in run("lookup bar --profile p.csv --support pinned").refusal()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--base tube:100x60mm", "thicker than the radius"),
        ("--base box:100x40x30mm", "box:100x40x30mm"),
        ("--base i:100x50x5x50mm", "flanges"),
        ("--base rect:50x40", "no unit"),
        ("--base rect:50mm", "depth x width"),
        ("--base rect:50x-4mm", "the width"),
        ("--base hexagon:5mm", "no known kind"),
        ("--base rect:50x40mm --tip circle:30mm", "circle:30mm"),
        ("--base circle:50mm --tip circle:0.1mm", "inertia changes"),
        ("--base circle:50mm --via 3m=circle:30mm", "beyond the end"),
        ("--base circle:50mm --via 2m=circle:30mm", "on an end"),
        ("--base circle:50mm --via circle:30mm", "position=section"),
        ("--base circle:50mm" + " --via 1m=circle:30mm" * 3, "three times"),
        ("--base circle:50mm --profile p.csv", "whole shape"),
        ("--base circle:50mm --code aisc --gamma-m1 1.1", "ec3"),
        ("--base circle:50mm --code ec4", "ec3:a0"),
        ("--base circle:50mm --plot bar.doc", "svg"),
        ("", "base is missing"),
    ],
)
def test_an_impossible_bar_gets_one_line(run, options, words):
    assert words in run(f"lookup bar --length 2m --support pinned {options}").refusal()


@pytest.mark.parametrize(("length", "words"), [("1.2m", "Buckled shape"), ("0.2m", "squashes")])
def test_the_plot(run, tmp_path, length, words):
    assert run(f"{EXAMPLE} --length {length} --plot bar.svg").status == 0
    assert words in (tmp_path / "bar.svg").read_text(encoding="utf-8")

"""The lightest bar: published choices, a second search, and a plain grid."""

import numpy as np
import pytest
from pytest import approx

import lookup

POLE = {"length": "8m", "support": "cantilever", "material": "s355", "load": "150kN", "code": "ec3", "rule": "mode"}
ROD = {"length": "1.5m", "support": "pinned", "material": "s355", "load": "30kN", "safety_factor": 3}


def pasted(row, options):
    return lookup.bar(row.base, row.tip, via=row.via, **options)


@pytest.mark.parametrize(("brace", "chosen"), [(None, "W14x132"), ("width:15ft", "W14x90")])
def test_aiscs_examples_e1a_and_e1b(brace, chosen):
    options = {"length": "30ft", "support": "pinned", "material": "a992", "load": "840kip", "code": "aisc"}
    assert lookup.size(series="W14", brace=brace, **options).base == chosen


def test_a_catalogue_gives_the_lightest_that_pass_in_bar():
    options = POLE | {"support": "pinned", "load": "900kN", "self_weight": 1.35}
    sections = [one for one in lookup.section(series=["HEA", "HEB"]) if one.depth_mm <= 300]
    passing = [one for one in sections if lookup.bar(one.name, **options).passes]
    wanted = [one.name for one in sorted(passing, key=lambda one: one.area_mm2)[:3]]
    assert [row.base for row in lookup.size(series=["HEA", "HEB"], count=3, max_depth=300, **options)] == wanted


@pytest.mark.parametrize(
    ("base", "options", "masses"),
    [
        ("tube:300x6mm", POLE, {"prismatic": 248.74, "tapered": 229.47}),
        ("circle:40mm", ROD, {"prismatic": 13.047, "double": 11.697}),
    ],
)
def test_the_masses_of_a_second_search(base, options, masses):
    rows = lookup.size(base, vary="diameter", **options)
    # Sizes are rounded up to four digits, which adds at most 0.1%.
    assert {row.form: row.mass_kg for row in rows if row.form in masses} == approx(masses, rel=1e-3)
    assert all(pasted(row, options).passes for row in rows)


@pytest.mark.parametrize("seed", range(6))
def test_no_bar_of_a_plain_grid_is_lighter(tmp_path, seed):
    """Thin walls, own weight and bending make the utilisation uneven."""
    random = np.random.default_rng(seed)
    form, vary = [("tube:{}x3mm", "diameter"), ("box:{}x250x4mm", "depth")][seed % 2]
    options = {"length": f"{random.uniform(4, 9):.1f}m", "support": ("cantilever", "pinned")[seed // 4]}
    options |= {"material": "s355", "code": "ec3", "load": f"{random.uniform(30, 90):.0f}kN", "self_weight": 1.35}
    options |= {"side_load": "0.6kN/m"} if seed % 3 else {}
    sizes = range(60, 421, 30)
    pairs = [f"{form.format(base)},{form.format(tip)}" for base in sizes for tip in sizes if tip <= base]
    (tmp_path / "grid.csv").write_text("\n".join(["base,tip", *pairs]))
    grid = lookup.schedule(tmp_path / "grid.csv", **options)
    found = lookup.size(form.format(300), vary=vary, step=30, min_size=60, **options)
    assert found[1].mass_kg <= grid.mass_kg[grid.utilisation <= 1].min() * (1 + 1e-9)
    assert all(pasted(row, options).passes for row in found)


def test_where_a_taper_saves_nothing_or_nothing_passes(run):
    stub = "lookup size --length 0.2m --support pinned --material s355 --code ec3"
    assert "saves nothing" in run(f"{stub} --base circle:40mm --vary diameter --load 300kN --step 5mm").out
    assert "IPE600" in run(f"{stub} --series IPE --load 90MN").refusal(1)


def test_the_plot(tmp_path):
    lookup.size("circle:40mm", vary="diameter", plot=tmp_path / "p.svg", **ROD)
    assert "prismatic" in (tmp_path / "p.svg").read_text(encoding="utf-8")


def test_a_row_passes_in_bar_where_first_yield_is_all_but_the_limit_load():
    held = {"length": 16758, "support": "pinned-sway", "brace": [10311, 4516], "plane": "depth", "material": "s355"}
    loads = {"load": 67.275, "base_moment": 0.174, "side_load": 0.00434, "safety_factor": 2}
    for row in lookup.size("box:269.1x161.5x5x8mm", vary="both", **held, **loads).rows:
        bar = lookup.bar(row.base, row.tip, via=row.via, **held, **loads)
        assert bar.passes and bar.utilisation == pytest.approx(row.utilisation)

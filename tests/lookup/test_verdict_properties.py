"""What must hold of the verdict of any member, with every mix of plane, code, rule and safety factor."""

import csv

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lookup
from lookup.inputs.schedules.carried import as_text
from tests import random_columns

RULES = [
    {"material": "s355", "code": "ec3"},
    {"material": "s460", "code": "ec3", "rule": "mode"},
    {"material": "a992", "code": "aisc"},
    {"material": "s275", "code": "aisc-asd"},
    {"material": "6082-t6", "code": "ec9", "rule": "mode"},
    {"material": "1.4301", "code": "ec3"},
    {"material": "c24", "code": "ec5", "kmod": 0.8},
    {"material": "s235", "safety_factor": 2.0},
    {"material": "6061-t6", "safety_factor": 1.5},
]
# The searches for a load factor close to this, and a limit load to a hundred times as much.
CLOSE = 1e-5
LIMIT_LOAD = 3e-3
seeds = st.integers(0, 10**6).map(np.random.default_rng)


def axial_member(random):
    member = random_columns.member(random) | RULES[random.integers(len(RULES))]
    if "code" in member and random.random() < 0.3:
        member["safety_factor"] = 1.4
    if random.random() < 0.4:
        member["plane"] = ["depth", "width"][random.integers(2)]
    if random.random() < 0.7:
        member["twist_restrained"] = True
    return member


def bending_load(random, member):
    """One that the member's supports allow, in either plane, and from next to nothing to far too much."""
    plane = ["depth", "width"][random.integers(2)]
    size = member["load"] * 10 ** random.uniform(-3, 0)
    length = member["length"]
    loads = {"side_load": (plane, size * 1e3 / length), "side_force": (plane, (round(0.43 * length) + 0.5, size))}
    if member["support"] in ("pinned", "cantilever", "fixed-pinned"):
        loads["tip_moment"] = (plane, size * length / 7e3)
    name = list(loads)[random.integers(len(loads))]
    return {name: [loads[name]]}


def any_member(random):
    member = axial_member(random)
    if random.random() < 0.6:
        member |= bending_load(random, member)
    if random.random() < 0.2:
        member["bow"] = f"L/{10 ** random.uniform(2, 3.3):.0f}"
    return member


def scaled(member, factor):
    """All the loads, the member's own weight among them."""

    def times(value):
        if isinstance(value, list):
            return [times(item) for item in value]
        return (value[0], times(value[1])) if isinstance(value, tuple) else value * factor

    names = ("load", "force", "axial_line_load", "self_weight", "side_load", "side_force", "tip_moment")
    return member | {name: times(member[name]) for name in names if name in member}


def largest_ratio(bar):
    return max((check.ratio for plane in bar.planes for check in plane.checks if check.ratio), default=None)


def near_its_capacity(member, utilisation):
    ratio = largest_ratio(lookup.bar(**member))
    if ratio is None:
        return member
    # The load factor on the own weight may not pass 100.
    return scaled(member, min(utilisation / ratio, 20.0) if "self_weight" in member else utilisation / ratio)


@given(seeds)
def test_a_load_that_is_added_changes_a_ratio_or_is_named(random):
    member = axial_member(random)
    axial = {"force": [(member["length"] / 2, 5.0)], "axial_line_load": 3.0, "self_weight": 9.0}
    name = list(axial)[random.integers(len(axial))]
    added = bending_load(random, member) if random.random() < 0.6 else {name: axial[name]}
    before, after = lookup.bar(**member), lookup.bar(**member | added)
    # A load below a tip that squashes leaves the ratio as it is, and still shows in the demand.
    checks = [[(one.ratio, one.demand) for plane in bar.planes for one in plane.checks] for bar in (before, after)]
    assert checks[0] != checks[1] or after.not_checked, added


@given(seeds)
def test_a_member_that_fails_under_its_axial_load_fails_with_any_bending(random):
    member = near_its_capacity(axial_member(random), 1.001)
    straight = lookup.bar(**member)
    bent = lookup.bar(**member | bending_load(random, member))
    if straight.verdict == "FAIL":
        assert bent.verdict == "FAIL" and bent.utilisation >= straight.utilisation * (1 - CLOSE)
    else:
        assert straight.verdict == "INCOMPLETE" or "self_weight" in member


@given(seeds, st.floats(0.5, 1.3), st.floats(1.0, 2.0))
def test_larger_loads_never_give_a_better_verdict(random, utilisation, factor):
    member = near_its_capacity(any_member(random), utilisation)
    lighter, heavier = lookup.bar(**member), lookup.bar(**scaled(member, factor))
    assert (lighter.verdict, heavier.verdict) not in [("FAIL", "PASS"), ("FAIL", "INCOMPLETE"), ("INCOMPLETE", "PASS")]
    if lighter.utilisation and heavier.utilisation:
        assert heavier.utilisation >= lighter.utilisation * (1 - LIMIT_LOAD)
    if lighter.resistance_kn and heavier.resistance_kn:
        assert heavier.resistance_kn == pytest.approx(lighter.resistance_kn, rel=LIMIT_LOAD)


def alike(one, other):
    return one == (pytest.approx(other, rel=CLOSE) if isinstance(other, float) else other)


@settings(max_examples=12)
@given(seeds)
def test_a_row_of_a_schedule_is_the_same_member_in_bar_whatever_its_neighbours(tmp_path_factory, random):
    members = [any_member(random) for _ in range(4)]
    # Rows are solved together only if they are alike, so each member gets near relations.
    members += [one | {"length": one["length"] + 9} for one in members] + [scaled(one, 3) for one in members]
    members += [one | {"material": "s460"} for one in members[:4] if one["material"].startswith("s")]
    path = tmp_path_factory.mktemp("schedule") / "members.csv"
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, sorted({name for one in members for name in one}))
        writer.writeheader()
        writer.writerows({name: as_text(name, value) for name, value in one.items()} for one in members)
    rows = lookup.schedule(path).astype(object)
    for member, row in zip(members, rows.where(rows.notna(), None).to_dict("records"), strict=True):
        bar = lookup.bar(**member)
        for name in ("utilisation", "verdict", "not_checked", "warnings", "resistance_kn", "limit_load_kn", "chi"):
            assert alike(row[name], getattr(bar, name)), (name, member)


@pytest.mark.slow
@settings(max_examples=25)
@given(seeds, st.sampled_from(["HEA", "UC", "SHS", "Pipe", "tube:150x5mm", "rect:100x60mm"]))
def test_a_row_of_size_is_the_same_member_in_bar(random, searched):
    member = near_its_capacity(any_member(random), 0.05) | {"twist_restrained": True}
    member = {name: value for name, value in member.items() if name not in ("base", "tip", "via", "bow")}
    member |= {"finish": "hot"} if searched == "SHS" else {}
    vary = "diameter" if searched.startswith("tube") else "both"
    search = {"base": searched, "vary": vary, "step": 10} if ":" in searched else {"series": searched}
    try:
        rows = lookup.size(**member, **search)
    except lookup.NothingPasses as error:
        assert "nothing passes" in str(error)
        return
    for row in rows:
        bar = lookup.bar(**member | {"base": row.base, "tip": row.tip, "via": row.via, "finish": row.finish})
        assert bar.verdict == "PASS" and alike(row.utilisation, bar.utilisation) and row.mass_kg == bar.mass_kg
        assert row.warnings[len(row.warnings) - len(bar.warnings) :] == bar.warnings

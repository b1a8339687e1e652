"""The options of beams and beam-columns: what they mean, what is refused, and what is named as not used."""

import pytest
from pytest import approx

import lookup
from tests.lookup.test_eurocode_members import ratio

EC3 = {"support": "pinned", "material": "s355", "code": "ec3"}
D = "--material s355 --code ec3 --support pinned"
BEAM = {"base": "IPE400", "length": "6m", **EC3}


def test_a_beam_has_no_axial_fields_and_no_buckling_checks():
    beam = lookup.bar(**BEAM, side_load=30)
    assert {value for name, value in beam.row().items() if name.endswith("_kn")} == {None}
    assert "buckling" not in [check.name for row in beam.planes for check in row.checks]
    assert (beam.plane, beam.moment_knm, beam.verdict) == ("depth", approx(135), "PASS")
    assert beam.deflection_mm == approx(5 * 30 * 6000**4 / (384 * 210e3 * lookup.section("IPE400").inertia_depth_mm4))
    assert beam == lookup.bar(**BEAM, side_load=30, load=0) and set(beam.along().axial_force_kn) == {0}


@pytest.mark.parametrize(
    ("short", "long"),
    [
        ({"brace": "minor:L/2"}, {"brace": "width:3m"}),
        ({"brace": "minor:0.4L=90kN/m"}, {"brace": "width:2.4m=90kN/m"}),
        ({"brace": "z:every:2m"}, {"brace": ["width:2m", "width:4m"]}),
        ({"brace": "weak:every:2.5m=90kN/m"}, {"brace": ["width:2.5m=90kN/m", "width:5m=90kN/m"]}),
        ({"flange_brace": "top:every:L/3"}, {"flange_brace": [("top", 2000), "TOP: 4m"]}),
        ({"side_force": "3L/4=9kN"}, {"side_force": "4.5m=9kN"}),
        ({"load_height": "top"}, {"load_height": "200mm"}),
        ({"force": "L=100kN@50mm"}, {"load": 100, "tip_moment": 5}),
        ({"via": "L/2=IPE500", "tip": "IPE400"}, {"via": "3m=IPE500", "tip": "IPE400"}),
        ({"flange_brace": ["top:3m", "bottom:3m"], "rule": "section"}, {"brace": "minor:3m", "rule": "section"}),
    ],
)
def test_two_ways_to_say_the_same(short, long):
    one, other = (lookup.bar(**BEAM, side_load=9, **options) for options in (short, long))
    assert (one.utilisation, one.critical_moment_knm) == approx(
        (other.utilisation, other.critical_moment_knm), rel=1e-5
    )


def test_the_other_flags_and_a_section_without_one(run):
    line = f"--length 6m {D} --tip-moment 90kNm --format json"
    wanted = run(f"lookup bar --base IPE400 {line} --unbraced-length 3m --moment-factor 1.2").rows
    assert run(f"lookup bar IPE400 {line} --lb 3m --cb 1.2").rows == wanted
    assert run(f"lookup bar --section IPE400 {line} --lb 3m --c1 1.2").rows == wanted
    assert "given twice" in run(f"lookup bar IPE400 --base IPE300 {line}").refusal()


def test_the_options_of_twist_are_columns_of_a_schedule_and_are_carried(run, tmp_path):
    (tmp_path / "in.csv").write_text(
        "name,section,length [m],side_load [kN/m],load_height [mm],flange_brace [m],Lb [m],Cb,force [kN]\n"
        "C1,IPE400,6,20,top,top:2;bottom:every:3,,,\nC2,IPE400,6,20,,,3,1.1,\nC3,IPE400,6,20,-50,,,,3m=90@200mm\n"
    )
    members = [
        {"load_height": "top", "flange_brace": ["top:2m", "bottom:3m"]},
        {"unbraced_length": "3m", "moment_factor": 1.1},
        {"load_height": -50, "force": "3m=90kN@200mm"},
    ]
    wanted = [lookup.bar(**BEAM, side_load=20, deflection_limit="L/900", **one) for one in members]
    run(f"lookup schedule in.csv {D} --deflection-limit L/900 --output out.csv")
    rows = run("lookup schedule out.csv --format json").rows
    for field in ("utilisation", "critical_moment_knm"):
        assert [row[field] for row in rows] == approx([getattr(bar, field) for bar in wanted])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("SHS200x8 --flange-brace top:3m", "one flange of an I-section"),
        ("IPE400 --tip IPE300 --lb 3m", "for a uniform member"),
        ("IPE400 --cb 1.2", "belongs to an unbraced-length"),
        ("IPE400 --lb 3m --cb 3.1", "it is C_1 or C_b"),
        ("IPE400 --lb 3m --brace minor:3m", "stands for the braces"),
        ("IPE400 --lb 3m --load-height top", "takes no load-height"),
        ("IPE400 --flange-brace 3m", "names no flange"),
        ("IPE400 --flange-brace top:3m=9kN/m", "is rigid"),
        ("IPE400 --flange-brace top:7m", "lies off"),
        ("IPE400 --flange-brace top:every:1mm", "give at most"),
        ("IPE400 --brace every:6m", "places none"),
        ("IPE400 --flange-brace top:3m --side-load minor:1kN/m", "twists the member"),
        ("IPE400 --flange-brace top:3m --load 9kN --bow L/900", "twists the member"),
        ("IPE400 --flange-brace top:3m --length-factor 1", "needs the true supports"),
        ("IPE400 --load-height up", "give top, bottom, centre"),
        ("IPE400 --length-factor major:1.5", "the depth plane sways"),
        ("IPE400 --tip IPE300 --rule annex-b", "for a uniform member"),
        ("IPE400 --code minor:aisc", "the same code"),
        ("IPE400 --force 0m=9kN@1m", "give its moment as base-moment"),
        ("IPE400 --force 3m=9kN@", "the eccentricity of a force"),
    ],
)
def test_nonsense_gets_one_line(run, options, words):
    assert words in run(f"lookup bar {options} --length 6m {D} --side-load 9kN/m").refusal()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"tip_moment": 9, "load_height": "top"}, "load-height is not used"),
        ({"side_load": 9, "brace_offset": 50}, "brace-offset is not used"),
        ({"side_load": 9, "flange_brace": "top:3m", "twist_restrained": True}, "flange-brace is not used"),
        ({"side_load": 9, "flange_brace": "top:L"}, "flange-brace is not used"),
        ({"load": 9, "unbraced_length": "6m"}, "unbraced-length is not used"),
        ({"load": 9, "twist_restrained": True}, "twist-restrained is not used"),
        ({"load": 9, "deflection_limit": "L/200"}, "deflection-limit is not used"),
        ({"side_load": 9, "bow": "L/900"}, "bow is not used"),
        ({"side_load": 9, "fb": 20}, "fb is not used"),
        ({"side_load": 9, "self_weight": 1.35}, "does not bend it"),
        ({"side_load": 9, "force": "3m=90kN@200mm"}, "with the other sign the utilisation is"),
        ({"side_load": 40}, "the member fails at a utilisation of 1.047, so give their load-height"),
    ],
)
def test_a_warning(options, words):
    bar = lookup.bar(**BEAM, **options)
    assert words in str(bar.warnings) and bar.verdict == "PASS"


@pytest.mark.parametrize(
    "options",
    [
        {"side_load": 30},
        {"side_load": 40, "load_height": "centre"},
        {"load": 500, "tip_moment": 90},
        {"force": "3m=90kN@200mm"},
        {"side_load": 9, "plane": "major", "brace": "minor:3m"},
    ],
)
def test_an_ordinary_member_has_no_warning(options):
    assert lookup.bar(**BEAM, **options).warnings == ()


def test_a_large_bow_across_a_beam_that_twists_has_no_pass():
    assert lookup.bar(**BEAM, side_load=9, bow="minor:L/100").verdict == "INCOMPLETE"


def test_the_plane_that_is_left_out_still_holds_the_member_against_twist():
    braced = {**BEAM, "load": 300, "tip_moment": 200, "brace": "minor:3m"}
    whole = lookup.bar(**braced)
    alone = lookup.bar(**braced, plane="major")
    assert alone.critical_moment_knm == approx(whole.critical_moment_knm) == approx(200 * alone.twist_factor)
    assert ratio(alone, "interaction", "width") == approx(ratio(whole, "lateral-torsional buckling"))


def test_a_length_factor_with_bending():
    member = {"base": "HEB200", "length": "6m", "material": "s355", "load": 500, "base_moment": 9, "tip_moment": 9}
    pinned = lookup.bar(**member, support="pinned").planes[0]
    swaying, stiffer = (lookup.bar(**member, length_factor=factor).planes[0] for factor in (1.5, 0.5))
    assert swaying.moment_knm == approx(pinned.moment_knm) and "sway of the frame" in swaying.scope
    assert stiffer.moment_knm == approx(lookup.bar(**member | {"length": "3m"}, support="pinned").planes[0].moment_knm)
    assert {swaying.deflection_mm, swaying.first_yield_load_kn, swaying.limit_load_kn, swaying.twist_factor} == {None}
    assert lookup.bar(**member, length_factor=1, safety_factor=1.1).verdict == "INCOMPLETE"
    assert lookup.bar(**member, length_factor=1, code="ec3", deflection_limit=99).not_checked == "deflection"
    spread = lookup.bar("HEB200", length="6m", length_factor=1, load=100, force="2m=300kN", eccentricity=90)
    assert spread.planes[0].moment_knm == approx(
        lookup.bar(**member | {"load": 400, "material": "st37"}, support="pinned").planes[0].moment_knm
    )


def test_the_deflection_is_checked_at_the_loads_as_given():
    bar = lookup.bar(**BEAM, load=100, side_load=10, deflection_limit="L/2000", safety_factor=1.5)
    assert (bar.governing_check, bar.utilisation) == ("deflection", approx(bar.deflection_mm / 3))
    scale = bar.allowable_load_kn / 100
    at_limit = lookup.bar(**BEAM, load=100 * scale, side_load=10 * scale, deflection_limit="3mm", safety_factor=1.5)
    assert at_limit.utilisation == approx(1, rel=1e-6)
    assert lookup.bar(**BEAM, load=2e4, side_load=1, deflection_limit=9).verdict == "FAIL"


@pytest.mark.parametrize("code", ["ec3", "aisc", "aisc-asd"])
@pytest.mark.parametrize("member", [{}, {"tip": "IPE300"}, {"side_force": "0.3m=400kN"}])
def test_the_resistance_is_the_load_at_a_utilisation_of_one(code, member):
    def bar(scale):
        forces = {"side_force": [(300, 400 * scale)]} if "side_force" in member else {}
        return lookup.bar(
            **BEAM | member | forces | {"code": code}, load=200 * scale, tip_moment=[60 * scale, ("minor", 4 * scale)]
        )

    assert bar(bar(1).resistance_kn / 200).utilisation == approx(1, rel=1e-5)


def test_a_safety_factor_alone_checks_twist_and_shear():
    bar = lookup.bar(
        "i:300x200x8x12mm",
        "i:700x200x8x12mm",
        "7m",
        "pinned",
        material="s355",
        load=120,
        tip_moment=200,
        safety_factor=2,
    )
    assert (bar.verdict, bar.governing_check, bar.utilisation) == (
        "FAIL",
        "lateral-torsional buckling",
        approx(2 / bar.twist_factor),
    )
    beam = lookup.bar("IPE400", length="6m", support="pinned", material="s355", side_load=9, safety_factor=2)
    assert ratio(beam, "first yield") == approx(2 * beam.stress_mpa / 355)


def test_with_flange_braces_a_safety_factor_takes_the_inelastic_load():
    def bar(length):
        return lookup.bar(
            "HEB200", None, length, "pinned", material="s355", load=9, flange_brace="top:L/2", safety_factor=1
        ).planes[1]

    stocky = bar("1m")
    share = stocky.allowable_load_kn / stocky.squash_load_kn
    assert stocky.allowable_load_kn == approx(stocky.elastic_load_kn * (1 - share**13))
    assert bar("30m").allowable_load_kn == approx(bar("30m").elastic_load_kn, rel=1e-6)


def test_a_web_that_is_overloaded_in_shear_fails():
    bar = lookup.bar("HEA300", length="4m", **EC3, load=200, side_force="0.4m=1050kN", twist_restrained=True)
    assert bar.verdict == "FAIL" and ratio(bar, "shear") == approx(1.24, abs=0.005)


def test_size_finds_two_end_depths_that_pass_every_check():
    member = {"length": "7m", **EC3, "load": 120, "tip_moment": 250, "brace": "minor:4m"}
    rows = lookup.size("i:400x200x6x12mm", **member, vary="depth", step=10)
    tapered = rows[1]
    assert tapered.saving > 0.05 and [row.rule for row in rows][:2] == ["annex-b", "section"]
    assert lookup.bar(tapered.base, tapered.tip, **member).verdict == "PASS"
    assert (
        lookup.bar(tapered.base, f"i:{tapered.strut.member.sections[1].sizes[0] - 10}x200x6x12mm", **member).verdict
        == "FAIL"
    )
    with pytest.raises(lookup.NothingPasses, match="in shear"):
        lookup.size(
            "i:400x300x6x20mm", "5m", **EC3, vary="depth", load=100, side_load=300, twist_restrained=True, step=10
        )


def test_size_does_not_call_a_bolder_rule_a_saving():
    member = {"length": "8m", "support": "pinned", "material": "a992", "code": "aisc", "side_force": "L/2=60kN"}
    prismatic, tapered, _ = lookup.size("i:400x150x8x10mm", **member, vary="depth")
    slight = lookup.bar(prismatic.base, f"i:{prismatic.strut.member.base.sizes[0] - 0.1}x150x8x10mm", **member)
    assert slight.utilisation < 0.95 and tapered.saving < 0.01


def test_size_of_a_beam_by_its_wall_and_in_the_users_units(run):
    line = "--length 20ft --support pinned --material a500c --code aisc --side-load 0.3klf --deflection-limit L/240"
    out = run(f"lookup size tube:8x0.25in --vary thickness {line}").out
    (section,) = {word.strip(",") for word in out.split() if word.startswith("tube:")}
    assert section.startswith("tube:8x") and section.endswith("in") and "deflection" in out
    assert 0.998 < run(f"lookup bar {section} {line} --format json").rows[0]["utilisation"] <= 1
    assert run(f"lookup size tube:8x0.25in --vary thickness {line} --format json").rows[0]["base"].endswith("mm")
    assert "for this section" in run(f"lookup size rect:8x2in --vary thickness {line}").refusal()

"""Tables of member forces, moment columns and sizing by schedule, held against the same loads typed into `bar`."""

import math
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

import lookup
from lookup.inputs.forces.loads import case_loads
from lookup.inputs.forces.rows import Station

SAMPLES = Path(__file__).parent / "forces"
EC3 = {"support": "pinned", "material": "s355", "code": "ec3"}
AISC = {"support": "pinned", "material": "a992", "code": "aisc"}
STEEL = "--support pinned --material s355 --code ec3"
HEADER = "Frame,Station [m],OutputCase,CaseType,StepType,P [kN],V2 [kN],V3 [kN],T [kNm],M2 [kNm],M3 [kNm]"
# A member that is solved among others differs from itself alone by round-off.
SAME = 1e-6
# What the samples hold: N, the major moments and the minor moments of C1 in two cases, and of C2 in its first.
METRIC = [(600, (40, -20), (8, 4)), (450, (60, 30), (-10, 6)), (300, (0, 24), (0, 0))]
AMERICAN = [(135, (26, -13), (6.5, 3.9)), (100, (39, 26), (-7.8, 5.2)), (70, (0, 19.5), (0, 0))]


def typed(load, major, minor=(0, 0), section="HEB200", length="4m", units=("kN", "kNm"), **options):
    force, moment = units
    ends = {
        name: [f"major:{major[end]}{moment}", f"minor:{minor[end]}{moment}"]
        for end, name in enumerate(("base_moment", "tip_moment"))
    }
    return lookup.bar(section, length=length, load=f"{load}{force}", **ends, **EC3 | options)


def members(*names, section="HEB200", length="4m", **columns):
    return pd.DataFrame({"name": names, "section": section, "length": length, **columns})


def write(*rows):
    """Each row is a station and its forces, of the member A in the combination U, unless it is a whole line."""
    lines = [row if isinstance(row, str) else "A,{},U,Combination,,{},{},{},{},{},{}".format(*row) for row in rows]
    Path("forces.csv").write_text("\n".join([HEADER, *lines]))
    return "forces.csv"


def checked(*rows, section="HEB200", **options):
    (row,) = lookup.schedule(members("A", section=section), forces=write(*rows), **EC3 | options).itertuples()
    return row


@pytest.fixture(autouse=True)
def in_an_empty_folder(run):
    pass


@pytest.mark.parametrize("basis", [EC3, AISC], ids=["ec3", "aisc"])
@pytest.mark.parametrize(
    ("file", "layout", "names"),
    [
        ("etabs.csv", "ETABS", ("C1", "C2")),
        ("etabs.csv", "ETABS", ("1", "2")),
        ("sap2000.xlsx", "SAP2000", ("C1", "C2")),
        ("staad_end_forces.txt", "STAAD", ("1", "2")),
        ("robot_nodes.csv", "Robot", ("C1", "C2")),
        ("robot_nodes.csv", "Robot", ("1", "2")),
        ("midas_beam_force.txt", "midas", ("1", "2")),
        ("saf.xlsx", "SAF", ("C1", "C2")),
    ],
)
def test_a_sample_gives_what_bar_gives(file, layout, names, basis):
    is_american = layout == "STAAD"
    length = "13ft" if is_american else "4m"
    shown = {"length": length, "units": ("kip", "kip-ft") if is_american else ("kN", "kNm"), **basis}
    expected = [typed(*loads, **shown).utilisation for loads in (AMERICAN if is_american else METRIC)]
    every = lookup.schedule(members(*names, length=length), forces=SAMPLES / file, all_cases=True, **basis)
    assert every.utilisation[:3].tolist() == pytest.approx(expected, rel=SAME)
    assert f"is {layout}: compression" in every.attrs["notes"][0] and (every.verdict == "PASS").all()
    worst = lookup.schedule(members(*names, length=length), forces=SAMPLES / file, **basis)
    first = int(np.argmax(expected[:2]))
    assert worst.case.tolist() == [every.case[first], every.case[2]]
    assert worst.utilisation.tolist() == pytest.approx([expected[first], expected[2]], rel=SAME)


def test_end_offsets_do_not_shorten_a_member():
    table = lookup.schedule(members("C1"), forces=SAMPLES / "etabs_end_offsets.xlsx", case="uls1", **EC3)
    assert table.utilisation[0] == pytest.approx(typed(600, (40, -14), (8, 4.4)).utilisation, rel=SAME)
    assert any("members that the schedule lacks: C2" in warning for warning in table.attrs["warnings"])


def test_an_envelope_takes_the_largest_of_each_force():
    table = lookup.schedule(members("C1", "C2"), forces=SAMPLES / "sap2000_envelope.xlsx", **EC3)
    expected = [typed(600, (60, 60), (10, 10)).utilisation, typed(300, (24, 24)).utilisation]
    assert table.utilisation.tolist() == pytest.approx(expected, rel=SAME) and "envelope" in table.warnings[0][0]


def test_the_tension_of_an_envelope_counts_too():
    rows = [f"A,{x},E,Combination,{step},{N},0,0,0,0,0" for step, N in (("Max", 3000), ("Min", -10)) for x in (0, 4)]
    assert checked(*rows).verdict == "FAIL"
    spectrum = [f"A,{x},Q,LinRespSpec,Max,900,0,0,0,0,0" for x in (0, 4)]
    assert checked(*spectrum).utilisation == pytest.approx(typed(900, (0, 0)).utilisation, rel=SAME)


def test_tension_by_hand():
    """A rectangle of 100 by 40 mm: A = 4000 mm² and W_pl = 100,000 mm³. Its plastic rule is m/(1 − n²)."""
    bar = {"section": "rect:100x40mm", "twist_restrained": True}
    assert checked((0, 710, 0, 0, 0, 0, 0), (4, 710, 0, 0, 0, 0, 0), **bar).utilisation == pytest.approx(0.5)
    bent = [(x, 710, 0, 0, 0, 0, 17.75) for x in (0, 4)]
    assert checked(*bent, **bar, gamma_m1=1.1).utilisation == pytest.approx(0.5 / (1 - 0.5**2))
    assert checked(*bent, **bar, code="aisc").utilisation == pytest.approx((0.5 + 8 / 9 * 0.5) / 0.9)
    assert checked(*bent, **bar, code="aisc-asd").utilisation == pytest.approx((0.5 + 8 / 9 * 0.5) * 1.67)
    assert checked(*bent, **bar, safety_factor=2.5).verdict == "FAIL"
    for basis in ({"material": "6082-t6", "code": "ec9"}, {"code": None, "safety_factor": 2}):
        assert checked((0, 5, 0, 0, 0, 0, 0), (4, 5, 0, 0, 0, 0, 0), **bar, **basis).verdict == "INCOMPLETE"


@pytest.mark.parametrize("ends", [("rect:100x40mm", "rect:120x40mm"), ("rect:120x40mm", "rect:100x40mm")])
def test_tension_takes_the_least_area_and_the_safety_factor(ends):
    """The least area is 4000 mm², which yields at 1420 kN."""
    rows = [(x, 355, 0, 0, 0, 0, 0) for x in (0, 4)]
    schedule = members("A", section=ends[0], tip=ends[1])
    (row,) = lookup.schedule(schedule, forces=write(*rows), **EC3, safety_factor=2, report="r.html").itertuples()
    assert row.utilisation == pytest.approx(0.5)
    page = Path("r.html").read_text(encoding="utf-8")
    assert re.search(r">710 kN<.*?>1420 kN<", page, re.DOTALL)


def test_a_thin_wall_is_fully_effective_in_tension():
    box = lookup.section("box:300x300x3mm")
    rows = [(x, 355, 0, 0, 0, 0, 1e-3) for x in (0, 4)]
    assert checked(*rows, section="box:300x300x3mm").utilisation == pytest.approx(1e3 / box.area_mm2, rel=1e-4)


def test_stations_off_the_straight_line_become_side_loads():
    three = checked((0, -300, 20, 0, 0, 0, -10), (2, -300, 0, 0, 0, 0, 15), (4, -300, -20, 0, 0, 0, 0))
    assert three.utilisation == pytest.approx(typed(300, (-10, 0), side_load=10).utilisation, rel=SAME)
    five = [(x, -300, 30, 0, 0, 0, M) for x, M in enumerate((0, 30, 20, 10, 0))]
    assert checked(*five).utilisation == pytest.approx(typed(300, (0, 0), side_force="1m=40kN").utilisation, rel=SAME)
    assert checked(*five, length_factor=1.5).utilisation > checked(*five).utilisation
    assert checked(*five, brace="major:L/2").not_checked == "bending"


@settings(max_examples=25)
@given(st.lists(st.floats(-100, 100).map(lambda moment: round(moment, 1)), min_size=5, max_size=11))
def test_side_forces_reproduce_any_diagram(moments):
    shares = np.linspace(0, 1, len(moments))
    loads = case_loads([Station(5000 * t, 0, M, 0, 0, 0, 0) for t, M in zip(shares, moments, strict=True)], 5.0).major
    by_statics = (1 - shares) * loads.base_moment + shares * loads.tip_moment
    for t, force in loads.forces:
        by_statics += force * 5.0 * np.minimum(shares * (1 - t), t * (1 - shares))
    # A diagram within 0.1% of a straight line is taken as one.
    assert by_statics.tolist() == pytest.approx(moments, abs=1e-3 * max(map(abs, moments)) + 1e-9)


def test_what_the_table_does_not_show_is_not_passed():
    assert checked((0, -10, 50, 0, 0, 0, 0), (4, -10, 49.1, 0, 0, 0, 0)).verdict == "PASS"
    assert checked((0, -10, 50, 0, 0, 0, 0), (4, -10, 48.9, 0, 0, 0, 0)).not_checked == "bending"
    assert checked((0, -10, 0.01, 0, 0, 0, 0), (4, -10, 0, 0, 0, 0, 0)).verdict == "PASS"
    assert checked((0, -9000, 50, 0, 0, 0, 0), (4, -9000, -50, 0, 0, 0, 0)).verdict == "FAIL"
    assert checked((0, -10, 0, 0, 0, 0, 5)).verdict == "INCOMPLETE"
    assert checked((0, -10, 900, 0, 0, 0, 0), (4, -10, 900, 0, 0, 0, 0)).governing_check == "shear"


@pytest.mark.parametrize(
    ("section", "modulus"),
    [("circle:40mm", math.pi * 40**3 / 16), ("box:200x100x4mm", 2 * 196 * 96 * 4), ("i:300x200x6x12mm", 250e3 / 12)],
)
def test_a_torque_over_five_percent_has_no_verdict(section, modulus):
    """The thin-walled formulas are within 4% of the sections' own torsion constants."""
    limit = 0.05 * 355 / math.sqrt(3) * modulus / 1e6
    for share, verdict in ((0.96, "PASS"), (1.04, "INCOMPLETE")):
        assert checked(*[(x, -1, 0, 0, share * limit, 0, 0) for x in (0, 4)], section=section).verdict == verdict


def test_signs_and_axes_in_doubt_take_the_worse():
    hogging = [(x, 0, 0, 0, 0, 0, 60) for x in (0, 4)]
    either = [typed(0, (M, M), section="IPE300", flange_brace="top:every:1m").utilisation for M in (60, -60)]
    assert checked(*hogging, section="IPE300", flange_brace="top:every:1m").utilisation == pytest.approx(max(either))
    flat = lookup.bar("box:100x200x6mm", length="4m", base_moment=60, tip_moment=60, **EC3)
    assert checked(*hogging, section="box:100x200x6mm").utilisation == pytest.approx(flat.utilisation)
    end_forces = checked((0, -500, 0, 0, 0, 0, 50), (4, 500, 0, 0, 0, 0, -50))
    assert end_forces.utilisation == pytest.approx(typed(500, (50, 50)).utilisation)
    twice = checked(
        (0, -500, 0, 0, 0, 0, 50), (4, -500, 0, 0, 0, 0, -50), (0, -9, 0, 0, 0, 0, 1), (4, -9, 0, 0, 0, 0, 1)
    )
    assert twice.utilisation == pytest.approx(typed(500, (50, 50)).utilisation)


def test_which_cases_are_used():
    kinds = {"U": "Combination", "DEAD": "LinStatic", "MODAL": "LinModal"}
    rows = [
        f"A,{x},{case},{kind},,-{100 * n},0,0,0,0,0" for n, (case, kind) in enumerate(kinds.items(), 1) for x in (0, 4)
    ]
    table = lookup.schedule(members("A", "B"), forces=write(*rows), **EC3)
    assert (
        table.case[0] == "U"
        and pd.isna(table.verdict[1])
        and "no forces for these members: B" in table.attrs["warnings"][0]
    )
    assert "2 rows of mode shapes are skipped" in table.attrs["notes"][3] and "DEAD" in table.attrs["notes"][2]
    assert checked(*rows, case="DEAD").case == "DEAD"
    alone = lookup.schedule(members("A"), forces=write(*rows[2:]), **EC3)
    assert alone.case[0] == "DEAD" and "unfactored" in alone.attrs["warnings"][0]


def test_robot_points_and_midas_parts():
    expected = typed(300, (0, 0), side_load=10).utilisation
    Path("robot.csv").write_text(
        "Member/Point (m)/Case;FX (kN);FY (kN);FZ (kN);MX (kNm);MY (kNm);MZ (kNm)\n"
        "1/ origin (1)/ 7 (C);300,0;0,0;20,0;0,0;0,0;0,0\n"
        "1/ auto x=2,00/ 7 (C);300,0;0,0;0,0;0,0;20,0;0,0\n"
        "1/ end (2)/ 7 (C);300,0;0,0;-20,0;0,0;0,0;0,0\n"
        "1/ origin (1)/ 1;9000,0;0,0;0,0;0,0;0,0;0,0\n"
    )
    Path("midas.txt").write_text(
        "Elem\tLoad\tPart\tAxial (N)\tShear-y (N)\tShear-z (N)\tTorsion (N*mm)\tMoment-y (N*mm)\tMoment-z (N*mm)\n"
        + "".join(f"1\tU\t{part}\t-3e5\t0\t0\t0\t{M}\t0\n" for part, M in (("I[1]", 0), ("2/4", 2e7), ("J[2]", 0)))
    )
    for file in ("robot.csv", "midas.txt"):
        assert lookup.schedule(members("1"), forces=file, **EC3).utilisation[0] == pytest.approx(expected, rel=SAME)


def test_any_other_table_and_the_overrides():
    Path("mine.csv").write_text("Stab,LF,x [m],Normal [kN],Stark [kNm]\nA,1,0,600,40\nA,1,4,600,-20\n")
    mapped = ["Stab=member", "LF=case", "x=station", "Normal=load", "Stark=major_moment", "Pos=name"]
    schedule = members("A").rename(columns={"name": "Pos"})
    table = lookup.schedule(schedule, forces="mine.csv", column=mapped, compression="positive", **EC3)
    assert table.utilisation[0] == pytest.approx(typed(600, (40, -20)).utilisation, rel=SAME)
    with pytest.raises(lookup.InputError, match="sign of compression"):
        lookup.schedule(schedule, forces="mine.csv", column=mapped, **EC3)
    with pytest.raises(lookup.InputError, match="not understood, in 'Stark"):
        lookup.schedule(schedule, forces="mine.csv", column=mapped[:4], compression="positive", **EC3)
    rows = (0, 600, 15, 0, 0, 0, 40), (4, 600, 15, 0, 0, 0, -20)
    swapped = checked(*rows, compression="positive", column=["M3=M2", "M2=M3"])
    assert swapped.utilisation == pytest.approx(typed(600, (0, 0), (40, -20)).utilisation, rel=SAME)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (",,,,,m,kN,kN,kN,kN-m,kN-m,kN-m,,m,", "", "has no unit"),
        (",M2,", ",other,", "no column M2 for the minor moment"),
        ("Location", "Extra [kNm]", "not understood"),
        ("C1,1,ULS1,Combination,0,", "C7,1,ULS1,Combination,0,", "and above 1, C7"),
        ("C1,1,ULS2,Combination,4,", "C9,9,ULS2,Combination,4,", "lacks rows"),
        ("Story1,C2,2", "Story2,C1,2", "stands for 2 members"),
        ("C1,1,", "K1,1,", "no member of the schedule"),
        ("-450,7.5,-4.0,0,6.0", "-450,7.5,-4.0,0,", "row 9"),
        ("-450,7.5,-4.0,0,6.0", "nan,7.5,-4.0,0,6.0", "row 9"),
    ],
)
def test_a_table_that_cannot_be_read_safely(run, old, new, words):
    Path("f.csv").write_text((SAMPLES / "etabs.csv").read_text().replace(old, new))
    members("C1").to_csv("m.csv", index=False)
    assert words in run(f"lookup schedule m.csv --forces f.csv {STEEL}").refusal()


def test_a_member_has_no_loads_or_fixed_ends_of_its_own(run):
    schedule = members("C1", "C1", "C1", load=["5kN", "", ""], support=["pinned", "fixed", "cantilever"])
    table = lookup.schedule(schedule, forces=SAMPLES / "etabs.csv", **EC3)
    assert "has load too" in table.error[0] and all("must be pinned" in error for error in table.error[1:])
    members("C1").to_csv("m.csv", index=False)
    assert "leave load out" in run(f"lookup schedule m.csv --forces {SAMPLES}/etabs.csv {STEEL} --load 5kN").refusal()
    assert "no case 'X'" in run(f"lookup schedule m.csv --forces {SAMPLES}/etabs.csv {STEEL} --case X").refusal()
    Path("s.txt").write_text(
        "".join((SAMPLES / "staad_end_forces.txt").read_text().splitlines(True)[i] for i in (0, 1, 3, 4))
    )
    assert "two rows" in run(f"lookup schedule m.csv --forces s.txt {STEEL}").refusal()


@pytest.mark.parametrize(
    ("columns", "options", "major", "minor"),
    [
        ({"My [kNm]": -40}, {}, (40, 40), (0, 0)),
        ({"My [kNm]": 9}, AISC, (0, 0), (9, 9)),
        ({"My,Ed [kNm]": 40, "Mz,Ed [kNm]": 9}, {}, (40, 40), (9, 9)),
        ({"Mx [kNm]": 40, "My [kNm]": 9}, {}, (40, 40), (9, 9)),
        ({"M3 [kNm]": 40, "M2 [kNm]": 9}, {}, (40, 40), (9, 9)),
        ({"Mux [kNm]": 40, "Muy [kNm]": 9}, AISC, (40, 40), (9, 9)),
        ({"M [kNm]": 40}, {}, (40, 40), (0, 0)),
        ({"M_Ed (kNm)": 40}, {}, (40, 40), (0, 0)),
        ({"M top [kNm]": -40}, {}, (0, 40), (0, 0)),
        ({"My_foot [kNm]": 40, "My_head [kNm]": -20}, {}, (40, 20), (0, 0)),
        ({"My_foot [kNm]": 40, "My_head [kNm]": -20}, {"moment_signs": "diagram"}, (40, -20), (0, 0)),
        ({"Bottom Mu [kNm]": 40, "Top Mu [kNm]": 20}, {"moment_signs": "end-forces"}, (40, -20), (0, 0)),
    ],
)
def test_moment_columns_of_an_ordinary_schedule(columns, options, major, minor):
    table = lookup.schedule(members("C1", load="600kN", **columns), **EC3 | options)
    basis = {name: value for name, value in options.items() if name != "moment_signs"}
    assert table.utilisation[0] == pytest.approx(typed(600, major, minor, **basis).utilisation, rel=SAME)


def test_shear_and_length_columns():
    columns = {"Pu [kN]": 100, "Mux [kNm]": 50, "KLx [m]": 4, "KLy [m]": 2, "Lb [m]": 3, "C1": 1.3}
    table = lookup.schedule(members("C1", "C1", **columns, **{"Vu [kN]": [0, -900]}), material="s355", code="ec3")
    held = {"length_factor": ["major:1", "minor:0.5"], "unbraced_length": "3m", "moment_factor": 1.3}
    assert table.utilisation[0] == pytest.approx(typed(100, (50, 50), **held).utilisation, rel=SAME)
    assert (table.verdict[1], table.governing_check[1]) == ("FAIL", "shear")


def test_moment_columns_that_are_in_doubt(run):
    fault = Path(__file__).parent / "faults" / "moment_not_read.csv"
    done = run(f"lookup schedule {fault} --material s355 --code ec3 --format json")
    assert done.rows[0]["verdict"] == "FAIL" and "My is read as about the major axis" in done.err
    assert "write major or minor" in lookup.schedule(fault, safety_factor=2).error[0]
    for titles in (["Mz"], ["Mx", "My", "Mz"]):
        with pytest.raises(lookup.InputError, match="axes differ between programs"):
            lookup.schedule(members("A", **{f"{title} [kNm]": 1 for title in titles}), **EC3)
    for twice in ("M3 [kNm]", "M top [kNm]", "tip_moment [kNm]", "My [kNm]"):
        assert "keep one" in lookup.schedule(members("A", **{"M [kNm]": 1, twice: 1}), **EC3).error[0]
    for beside in ({"flange_brace": "top:L/2"}, {"side_load": "-1kN/m"}):
        assert lookup.schedule(members("A", **{"M [kNm]": 5}), **EC3, **beside).verdict[0] == "INCOMPLETE"


def test_a_template_has_load_cases_which_only_the_summaries_group(run):
    for name in ("t.csv", "t.xlsx"):
        assert run(f"lookup schedule --template {name}").status == 0
        assert "replaces no file" in run(f"lookup schedule --template {name}").refusal()
    table = lookup.schedule("t.csv", "out.xlsx", report="r.html")
    assert table.utilisation.tolist() == lookup.schedule("t.xlsx").utilisation.tolist() and len(table) == 4
    assert table.utilisation[0] == pytest.approx(typed(600, (40, -20)).utilisation, rel=SAME)
    assert "3 members: 3 PASS" in run("lookup schedule t.csv").out
    assert "4 cases: 4 PASS" in run("lookup schedule t.csv --all-cases").out
    assert len(re.findall('<article id="', Path("r.html").read_text(encoding="utf-8"))) == 3
    assert lookup.schedule("t.csv", case="ULS2").error.isna().tolist() == [True, False, False]


def test_the_workbook_and_the_report_open_with_the_worst():
    schedule = members("C1", "C2", section=["HEB300", "HEB100"])
    table = lookup.schedule(schedule, "out.xlsx", forces=SAMPLES / "etabs.csv", report="r.html", **EC3)
    assert table.verdict.tolist() == ["PASS", "FAIL"]
    book = CalamineWorkbook.from_path("out.xlsx")
    assert [[row[0] for row in book.get_sheet_by_name(name).to_python()[1:]] for name in ("results", "check")] == [
        ["C1", "C2"],
        ["C2", "C1"],
    ]
    assert "ETABS" in book.get_sheet_by_name("notes").to_python()[0][0]
    page = Path("r.html").read_text(encoding="utf-8")
    assert page.index("HEB100") < page.index("HEB300") and "C2, ULS1" in page and "ETABS" in page
    assert lookup.schedule("out.xlsx").verdict.isna().all()


def test_the_sheet_of_a_member_in_tension():
    row = checked(*[(x, 900, 0, 0, 0, 0, 30) for x in (0, 4)], report="r.html", code="aisc")
    page = Path("r.html").read_text(encoding="utf-8")
    assert row.verdict == "PASS" and "Axial tension: 202.3 kip" in page and "Resistance in tension" in page


def lightest(series, *cases):
    """By trying every section under every case."""
    for section in sorted(lookup.section(series=series), key=lambda one: one.mass_kg_per_m):
        if all(typed(*loads, section=section.name).passes for loads in cases):
            return section.name
    return None


@pytest.mark.parametrize("series", ["HEA", "UB"])
def test_the_lightest_section_over_all_cases_and_of_a_group(series):
    alone = lookup.schedule(
        members("C1", "C2").drop(columns="section"), forces=SAMPLES / "saf.xlsx", series=series, **EC3
    )
    assert alone.chosen_section.tolist() == [lightest(series, *METRIC[:2]), lightest(series, METRIC[2])]
    assert (alone.verdict == "PASS").all() and any("analyse it again" in note for note in alone.attrs["notes"])
    grouped = lookup.schedule(members("C1", "C2", group="g"), forces=SAMPLES / "saf.xlsx", series=series, **EC3)
    assert grouped.chosen_section.tolist() == 2 * [lightest(series, *METRIC)]


def test_sizing_an_ordinary_schedule():
    columns = {
        "case": ["1", "2", "1", "1", "1", "1"],
        "load [kN]": [900, 100, 200, 1e5, 5, 50],
        "M [kNm]": [0, 150, *4 * [0]],
    }
    labels = {"series": ["", "", "IPE", "", "", ""], "group": ["", "", "", "g", "g", ""], "tip": [*5 * [""], "HEB100"]}
    table = lookup.schedule(members(*"AABCDE", **columns, **labels), series="HEB", **EC3).set_index("name")
    assert table.chosen_section["A"] == lightest("HEB", (900, (0, 0)), (100, (150, 150))) and table.case["A"] == "2"
    assert table.chosen_section["B"] == lightest("IPE", (200, (0, 0)))
    assert all("with the heaviest, HEB1000, C in 1" in table.error[name] for name in "CD")
    assert pd.isna(table.chosen_section["E"]) and "not sized" in table.warnings["E"][0]


def test_a_running_number_does_not_part_the_cases_of_a_member():
    schedule = members("A", "A", case=["1", "2"], load=["900kN", "100kN"])
    schedule.insert(0, "No", [1, 2])
    assert lookup.schedule(schedule, series="HEB", **EC3).chosen_section.tolist() == [lightest("HEB", (900, (0, 0)))]


def test_the_other_rows_are_answered_beside_a_heading_and_a_bad_row():
    Path("m.csv").write_text("name,section,length [m]\nFirst floor,,\nC1,HEB200,4\nC2,HEB2O0,4\n")
    table = lookup.schedule("m.csv", forces=SAMPLES / "etabs.csv", **EC3)
    assert table.name.tolist() == ["C1", "C2"] and table.verdict[0] == "PASS" and "HEB2O0" in table.error[1]


def test_results_that_have_lost_cases_or_hold_other_sections_do_not_pass_again(run):
    run("lookup schedule --template t.csv")
    lookup.schedule("t.csv", "cases.csv", case=["ULS1", "ULS2"])
    assert set(lookup.schedule("cases.csv").verdict) == {"INCOMPLETE"}
    forces = {"forces": SAMPLES / "etabs.csv"}
    lookup.schedule(members("C1", "C2", section=["HEB180", "HEB300"]), "sized.xlsx", series="HEB", **forces, **EC3)
    assert lookup.schedule("sized.xlsx", **forces).verdict.tolist() == ["PASS", "INCOMPLETE"]
    assert lookup.schedule("sized.xlsx", series="HEA", **forces).verdict.tolist() == ["PASS", "PASS"]

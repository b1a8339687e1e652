"""What a reader sees of a member: the text, the calculation sheet, the plots, and a notebook's tables."""

import math
import re
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from pytest import approx

import lookup
from tests.lookup.test_verdict_properties import any_member, near_its_capacity, seeds
from tests.published.comparison import rows
from tests.published.test_columns import answer

D = "--material s355 --code ec3 --support pinned"
EC3 = {"support": "pinned", "material": "s355", "code": "ec3"}
COLUMN = f"lookup bar HEB260 --length 6m {D} --load 1500kN"
FUNCTIONS = {"sqrt": math.sqrt, "min": min, "max": max, "abs": abs, "pi": math.pi, "inf": math.inf}
# Each input is printed to five digits. A difference of nearly equal numbers loses one or two of them.
PRINTED = 2e-3


def test_the_answer_comes_first_and_the_column_fits_a_screen(run):
    lines = run(f"{COLUMN} --tip-moment 60kNm").out.splitlines()
    assert lines[0] == "PASS  utilisation 0.92: buckling with bending, minor axis (EN 1993-1-1, 6.3.3)"
    assert len(lines) <= 20 and max(map(len, lines)) <= 100
    assert "M_y,Ed = 60 kNm at the tip, compressing the top flange" in lines
    assert "squash" not in "".join(lines) and "squash" in run(f"{COLUMN} --details").out
    assert run("lookup bar HEB260 --length 6m --support pinned").out.startswith("Inelastic buckling load")
    assert run(f"lookup bar HEB260 --length 6m {D}").out.startswith("Design resistance 1839 kN")


def test_the_flange_that_a_moment_compresses(run):
    out = run("lookup bar IPE400 --length 6m --support fixed --side-load 12kN/m").out
    assert "36 kNm at the base, compressing the bottom flange; and 18 kNm at 3 m, compressing the top" in out


def test_a_failure_is_never_shown_as_one(run):
    load = 1.0003 * lookup.bar("HEB260", length="6m", **EC3).resistance_kn
    assert run(f"lookup bar HEB260 --length 6m {D} --load {load}kN").out.startswith("FAIL  utilisation 1.0003:")


def test_colour_is_for_a_terminal_only(run, monkeypatch):
    assert "\x1b" not in run(COLUMN).out
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    assert run(COLUMN).out.startswith("\x1b[1;32mPASS\x1b[0m")


def test_a_length_in_feet_is_answered_in_us_units(run):
    line = "lookup bar W14x90 --length 14ft --support pinned --material a992 --code aisc --load 800kip"
    out = run(line).out
    assert "1025 kip" in out and "minor axis (y-y)" in out and "major axis (x-x)" in out and "kN" not in out
    assert "4561 kN" in run(f"{line} --units si").out and not run(f"{line} --format json").err


@pytest.mark.parametrize(
    ("options", "assumed"),
    [
        ("HEB260 --load 9kN", None),
        ("HEB260 --load 9kN --brace minor:3m", "each brace about the minor axis holds the section against twist too"),
        (
            "HEB260 --load 9kN --length-factor minor:0.5",
            "the braces that the length factor implies prevent twist under the axial load",
        ),
        (
            "HEB260 --tip-moment 9kNm --support minor:fixed",
            "both ends are held against twist; a clamp or spring about the minor axis restrains warping too",
        ),
        ("HEB260 --side-load 9kN/m --twist-restrained", "the member is held against twist all along"),
        (
            "HEB260 --side-load 9kN/m --load-height top",
            "both ends are held against twist; the side loads act on the top face",
        ),
        ("SHS200x8 --load 9kN --brace 3m", "the hollow section is cold-formed"),
        ("CHS168.3x5 --load 9kN --side-load 1kN/m --finish hot", "the hollow section is hot-finished"),
    ],
)
def test_only_the_assumptions_that_bear_on_the_member_are_listed(run, options, assumed):
    found = re.search(r"Assumed: (.*?)\.\n", run(f"lookup bar {options} --length 6m {D}").out.replace("\n  ", " "))
    assert (found and found[1]) == assumed


def test_a_schedule_is_a_line_for_each_member_and_a_count(run):
    long = "i:1200x300x8x20mm"
    Path("s.csv").write_text(
        f"mark,section,tip,length [m],load [kN],side_load [kN/m]\n{'C' * 60},{long},{long[:-2]}x1mm,6,90,9\n"
        "C2,HEB200,,6,900,\nC3,HEB200,,6,,\nC4,HEB,,6,9,\n"
    )
    lines = run(f"lookup schedule s.csv {D}").out.splitlines()
    assert lines[0].split() == ["member", "section", "verdict", "utilisation", "governing", "check"]
    assert lines[2].split() == ["C2", "HEB200", "FAIL", "1.09", "buckling"] and max(map(len, lines)) <= 100
    assert lines[6] == "4 members: 1 PASS, 1 FAIL, 0 INCOMPLETE, 1 no verdict, 1 error."
    assert any(line.startswith("C4: row 5") for line in lines)


def assert_that_the_steps_give_the_ratios(bar):
    for check in dict.fromkeys(check for row in bar.planes for check in row.checks if check.ratio is not None):
        known = {}
        steps = check.steps()
        for step in steps:
            assert all(symbol in known for symbol in step.inputs), step
            # A constant such as √0.43 stands in a formula with six digits.
            if step.formula:
                assert eval(step.formula, FUNCTIONS, dict(step.inputs)) == approx(step.value, rel=1e-5, abs=1e-12), step
            assert all(eval(condition, FUNCTIONS, dict(step.inputs)) for condition in step.conditions), step
            known[step.symbol] = step.value
        # Past an elastic load the steps end in infinity, and the check has a finite stand-in.
        assert steps[-1].value == approx(check.ratio, rel=1e-5, abs=1e-9) or (
            steps[-1].value == math.inf and check.fails
        ), check


def value_of(element):
    """That of a MathML element with numbers, read back from its layout alone."""

    def python(node):
        parts = [python(child) for child in node]
        match node.tag:
            case "mfrac":
                return f"(({parts[0]})/({parts[1]}))"
            case "msup":
                return f"(({parts[0]})**({parts[1]}))"
            case "msqrt":
                return f"sqrt({parts[0]})"
        return "".join(parts) or (node.text or "").translate(
            str.maketrans({"−": "-", "×": "*", ";": ",", "π": "pi", "∞": "inf"})
        )

    return eval(python(element), FUNCTIONS)


# The power of ten by which a result's unit exceeds that of the formulas.
POWERS = {"kN": 1e3, "kNm": 1e6}
MEMBERS = [row["arguments"] for name in ("published_members", "solved_checks") for row in rows(name)]
MEMBERS += [
    f"bar tube:400x3mm --tip tube:200x3mm --length 6m {D} --rule mode --load 20kN --side-load 1kN/m --bow L/200",
    "bar SHS150x8 --length 6m --support pinned --safety-factor 2 --load 9kN --side-load 1kN/m --deflection-limit L/99",
    "bar i:500x200x5x8mm --length 4m --support pinned --material 6082-t6 --code ec9 --load 20kN --side-load 9kN/m",
    "bar 2x8 --length 6ft --support pinned --material sawn --Emin 580ksi --fc 1350psi --fb 1200psi --code nds "
    "--load 500lb --side-load 50plf --side-load minor:5plf",
]


@pytest.mark.parametrize("arguments", dict.fromkeys(MEMBERS))
def test_each_printed_formula_gives_its_printed_result(arguments):
    bar = answer(f"{arguments} --explain yes")
    assert_that_the_steps_give_the_ratios(bar)
    equations = [
        line.partition(": ")[2].partition(";")[0].split(" = ") for line in bar.working if line.startswith("  ")
    ]
    worked = [sides for sides in equations if len(sides) == 4 and not re.search("[A-Z_]", sides[2])]
    assert len(worked) > 5
    for _, _, numbers, result in worked:
        value, _, unit = result.partition(" ")
        printed = eval(numbers.replace(" x ", "*").replace("^", "**"), FUNCTIONS)
        assert printed == approx(float(value) * POWERS.get(unit, 1), rel=PRINTED, abs=1e-5), (numbers, result)


@settings(max_examples=40)
@given(seeds)
def test_the_steps_of_any_member_give_its_ratios(random):
    assert_that_the_steps_give_the_ratios(lookup.bar(**near_its_capacity(any_member(random), 0.9)))


@pytest.mark.parametrize("arguments", [MEMBERS[0], MEMBERS[4], MEMBERS[-1]])
def test_the_typeset_formulas_give_their_results_too(arguments, tmp_path):
    page = answer(arguments).report(tmp_path / "r.html").read_text(encoding="utf-8")
    count = 0
    for step in re.findall(r'<div class="step">.*?<span class="clause">', page, re.DOTALL):
        sides = [ElementTree.fromstring(side) for side in re.findall(r"<math displaystyle.*?</math>", step, re.DOTALL)]
        if len(sides) == 4:
            unit = sides[3].findtext("mtext")
            assert value_of(sides[2][1]) == approx(value_of(sides[3][1]) * POWERS.get(unit, 1), rel=PRINTED, abs=1e-5)
            count += 1
    assert count > 15


def test_each_code_has_its_own_symbols_and_units(tmp_path):
    working = "\n".join(lookup.bar("HEB260", length="6m", **EC3, load=1500, explain=True).working)
    assert "N_cr,z = pi^2 E I_z/L_cr,z^2 = pi^2 x 210e3 x 51.345e6/6000^2 = 2956.1 kN" in working
    assert "N_b,z,Rd = " in working and "class_section" in working and "I_y = 149.19e6 mm4" in working
    american = lookup.bar(
        "W14x90", length="14ft", support="pinned", material="a992", code="aisc", load=900, explain=True
    )
    working = "\n".join(american.working)
    assert all(words in working for words in ("(L_c/r)_y = ", "F_ey = ", "138.53 ksi", "phi P_ny", "1025.3 kip"))
    page = american.report(tmp_path / "r.html", units="si").read_text(encoding="utf-8")
    assert "kip" not in page and all(field in page for field in ("Project", "Job number", "Author", "Checker"))
    braced = "\n".join(lookup.bar("HEB260", length="6m", **EC3, brace="2m", tip_moment=9, load=9, explain=True).working)
    assert "from the lowest eigenvalue" in braced and "M_cr,0 = pi/L_LT" in braced


def test_size_writes_a_sheet_for_each_row(run):
    assert run(f"lookup size --series HEB --count 3 --length 6m {D} --load 1500kN --report r.html").status == 0
    assert Path("r.html").read_text(encoding="utf-8").count("<article") == 4


def test_a_plot_has_the_verdict_the_ratios_and_both_flanges():
    bar = lookup.bar("IPE400", length="7m", **EC3, load=150, tip_moment=300, flange_brace="bottom:every:L/4")
    figure = bar.plot()
    panels = {axes.get_title().split()[0]: axes for axes in figure.axes}
    assert figure.get_suptitle().startswith("FAIL") and figure._repr_png_().startswith(b"\x89PNG")
    peaks = sorted(line.get_ydata().max() for line in panels["Ratio"].lines[:-1])
    assert peaks == approx(sorted({check.ratio for row in bar.planes for check in row.checks}))
    lines = {line.get_label(): line for line in panels["Elastic"].lines}
    assert lines["top flange"].get_ydata().max() == 1 and list(lines["bottom brace"].get_xdata()) == [1750, 3500, 5250]
    assert lines["bottom brace"].get_ydata() == approx([0, 0, 0], abs=1e-9)


def test_results_in_a_notebook():
    bar = lookup.bar("HEB260", length="6m", **EC3, load=1500)
    assert repr(bar).startswith("BarResult(verdict='PASS', utilisation=0.81579,") and len(repr(bar)) < 120
    assert bar._repr_html_().count("<tr>") == 3 and "PASS" in bar._repr_html_()
    many = lookup.tapered(np.linspace(0.3, 1, 50)[:, None], [60, 90], "pinned", "cone")
    frame = many.to_frame()
    assert list(frame.sigma_k0_mpa) == list(many.sigma_k0_mpa.ravel()) and set(frame.support) == {"pinned"}
    assert many._repr_html_().count("<tr>") == 11 and len(repr(many)) < 1500
    sized = lookup.size(series="HEB", length="6m", **EC3, load=1500)
    assert list(sized.to_frame().base) == [row.base for row in sized] and "HEB280" in sized._repr_html_()
    assert all(result.plot().axes for result in (sized, lookup.section("HEB200")))


def test_a_schedule_may_be_a_dataframe():
    members = {"section": ["HEB260", "HEB200"], "length [m]": [6, 4.5], "load [kN]": [1500, 900], "brace": [None, "2m"]}
    rows = lookup.schedule(pd.DataFrame(members, index=pd.Index(["<C1>", "C2"], name="name")), **EC3)
    wanted = [
        lookup.bar("HEB260", length="6m", **EC3, load=1500),
        lookup.bar("HEB200", length="4.5m", **EC3, load=900, brace="2m"),
    ]
    assert list(rows.utilisation) == approx([bar.utilisation for bar in wanted]) and list(rows.name) == ["<C1>", "C2"]
    assert list(lookup.schedule(rows).utilisation) == approx(list(rows.utilisation))

"""What a user must be told, and that a plain question is told nothing."""

import pytest

import lookup

ROD = "lookup bar --base circle:30mm --length 1m --support pinned"
BEAM = "lookup bar --base IPE400 --length 6m --support pinned --material s355 --load 50kN"
THIN = "lookup bar --base tube:400x3mm --length 6m --support pinned --material s355"


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("lookup bar --base tube:300x6mm --tip tube:120x6mm --length 8mm --support cantilever", "is a stub"),
        ("lookup bar --base circle:1in --length 40ft --support cantilever --material a36", "own weight is"),
        (f"{ROD} --load 900kN", "does not carry them"),
        (f"{ROD} --E 70GPa", "E is far from that of st37"),
        (f"{ROD} --E 180GPa --fy 200MPa --code aisc", "outside 190 to 215 GPa"),
        (f"{ROD} --code ec3", "a steel of 1954"),
        (f"{ROD} --rule mode", "rule is not used"),
        (f"{ROD} --kmod 0.8", "kmod = 0.8 is not used"),
        (f"{ROD} --finish hot", "finish is not used"),
        (f"{ROD} --twist-restrained", "twist-restrained is not used"),
        (f"{ROD} --plane width", "plane is not used"),
        (f"{ROD} --decimal ,", "decimal is not used"),
        (f"{ROD} --title x", "title is not used"),
        (f"{ROD} --units us --format json", "units is not used"),
        (f"{ROD} --length 2m", "--length is given more than once"),
        (f"{ROD} --material s355 --fy 355ksi", "fy is far from the 355 MPa of s355"),
        (f"{ROD} --material a992 --fy 50MPa", "fy is far from"),
        (f"{ROD} --material s355 --yield-from product", "yield-from is not used"),
        (f"{ROD} --material s355 --load 10kN --eccentricity 100mm", "the bar yields under these loads"),
        (f"{ROD} --tip circle:9mm --material s355 --code ec3", "more than 100 times"),
        (f"{BEAM} --side-load 1kN/m", "leave out lateral-torsional buckling, which comes at 14 times"),
        (f"{ROD} --sheet 1", "sheet is not used"),
        ("lookup tapered --k 0.6 --lambda 83 --material c45", "falls with thickness"),
        (f"{ROD} --support fixed", "only the last is used"),
        (f"{ROD} --brace 1m", "a brace at an end that cannot sway"),
        (f"{ROD} --load 1kN --side-force 1m=1kN", "straight into a support"),
        (f"{ROD} --load 1kN --force 0m=1kN", "stands on the base"),
        (f"{ROD} --solve --data .", "data is not used"),
        (f"{BEAM} --plane depth --brace width:3m", "brace for the width plane is not used"),
        (f"{BEAM} --side-load 38kN/m --code ec3", "so give their load-height"),
        (f"{BEAM} --side-load width:1kN/m --bow L/1000", "the depth plane has no limit load"),
        (f"{BEAM} --code ec3 --bow L/300", "larger than the L/750"),
        (
            "lookup bar --base circle:200mm --length 4m --support pinned --material c24 --code ec5 --kmod 0.8 "
            "--bow L/100",
            "so first yield may govern",
        ),
        (f"{BEAM} --code ec3 --rule mode --brace width:3m", "the section rule is used in the width plane"),
        (f"{ROD} --load 900kN --eccentricity 1mm", "no moment, deflection or stress"),
        (f"{ROD} --load 10kN --eccentricity 900mm", "passes a tenth of the length"),
        (f"{THIN} --bow L/1000", "local buckling may come before the limit load"),
        (THIN.replace("x3mm", "x2mm") + " --code ec3", "it is a shell"),
        ("lookup bar --base circle:90mm --length 3m --support pinned --material s355 --code ec3", "over 80 mm thick"),
        (
            "lookup tapered --k 0.3 --lambda 83 --support pinned --taper cone --material s355 --code ec3:c",
            "more than 100 times",
        ),
        ("lookup tapered --k 0.6 --lambda 83 --density 7000kg/m3", "density is not used"),
        ("lookup eccentric --shape rect --lambda 90 --eccentricity-ratio 1 --m 5", "m is not used"),
        ("lookup root --b 0.36 --S 0.7 --material s355", "material is not used"),
        ("lookup stress --apparent 99MPa --E 200GPa", "E is not used"),
        ("lookup plate --k 0.2 --load-ratio 16 --fy 300MPa", "fy is not used"),
        ("lookup limit bracket --section circle:40mm --arm 0.5m --solve", "solve is not used"),
        (
            "lookup size --series IPE --length 3m --support pinned --load 9kN --safety-factor 3 --step 5mm",
            "step is not used",
        ),
    ],
)
def test_a_warning_and_with_strict_the_status_1(run, line, words):
    done = run(line)
    assert done.status == 0 and words in done.err
    assert run(f"{line} --strict").status == 1


@pytest.mark.parametrize(
    "line",
    [
        f"{ROD} --material s355 --code ec3 --load 10kN",
        f"{ROD} --code aisc --fy 50ksi",
        f"{ROD} --E 70GPa --fy 200MPa",
        f"{BEAM} --side-load 1kN/m --code ec3 --twist-restrained --plane depth --bow 0mm".replace("IPE400", "HEB300"),
        "lookup bar --base circle:1in --length 40ft --support pinned --self-weight 0",
        "lookup tapered --k 0.6 --lambda 83 --m 9 --units us",
    ],
)
def test_a_plain_question_has_none(run, line):
    done = run(f"{line} --strict")
    assert (done.status, done.err) == (0, "")


def test_strict_fails_an_overloaded_bar(run):
    done = run(f"{ROD} --safety-factor 3 --load 50kN --strict")
    assert done.status == 1 and done.out.startswith("FAIL  utilisation 1.86: flexural buckling")


def test_passes_turns_at_a_utilisation_of_one():
    bar = {"base": "HEB200", "length": "4m", "support": "pinned", "material": "s355", "code": "ec3"}
    resistance = lookup.bar(**bar).resistance_kn
    assert [lookup.bar(**bar, load=load).passes for load in (None, 0, 0.9999 * resistance, 1.0001 * resistance)] == [
        None,
        True,
        True,
        False,
    ]


def test_an_option_that_changes_nothing_is_not_claimed(run):
    assert "your m" not in run("lookup eccentric --shape rect --lambda 90 --eccentricity-ratio 1 --m 5").out
    assert "material is not used" in run("lookup export limit --material s355").err


def test_aisc_with_a_strength_alone_takes_its_own_modulus():
    alone, named = (
        lookup.bar("W14x90", None, "30ft", "pinned", code="aisc", **steel)
        for steel in ({"fy": "50ksi"}, {"material": "a992"})
    )
    assert alone.resistance_kn == pytest.approx(named.resistance_kn, rel=1e-12)

"""Quantities, sections, supports and materials as people type them."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lookup
from lookup.inputs.quantities import Input

# By their definitions: in mm, and in kN.
INCH, POUND = 25.4, 0.45359237 * 9.80665e-3
ROD = {"base": "circle:60mm", "length": "3m", "support": "cantilever", "material": "s355"}


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("15'-0\"", "length", 180 * INCH),
        ("13' 4 1/2\"", "length", 160.5 * INCH),
        ("13′ 4½″", "length", 160.5 * INCH),
        ("12ft 6in", "length", 150 * INCH),
        ('3.5"', "length", 3.5 * INCH),
        ("3/8in", "length", 0.375 * INCH),
        ("20 feet", "length", 240 * INCH),
        ("2 metres", "length", 2000),
        ("2ft2", "area", 288 * INCH**2),
        ("500 lbs", "force", 500 * POUND),
        ("12t", "force", 12 * 9.80665),
        ("210GN/m2", "stress", 210e3),
        ("10,000,000psi", "stress", 1e10 * POUND / INCH**2),
        ("1.200,5 kN", "force", 1200.5),
        ("2kips/ft", "line load", 2e6 * POUND / 12 / INCH),
        ("2klf", "line load", 2e6 * POUND / 12 / INCH),
        ("30lb/in", "line load", 30e3 * POUND / INCH),
        ("40 kN·m", "moment", 40),
        ("10 ft-kips", "moment", 120 * POUND * INCH),
        ("5MNm/rad", "rotational stiffness", 5000),
        ("3msec", "time", 0.003),
    ],
)
def test_quantities(text, kind, value):
    assert Input("x", 0, 1e9, kind).one(text) == pytest.approx(value, rel=1e-12)


@given(
    st.integers(0, 200),
    st.integers(0, 12 * 16 - 1),
    st.sampled_from(["{}'-{}\"", "{}' {}\"", "{}ft {}in", "{} ft - {} in"]),
)
def test_feet_and_inches(feet, sixteenths, form):
    whole, part = divmod(Fraction(sixteenths, 16), 1)
    text = form.format(feet, f"{whole} {part}" if part else whole)
    assert Input("x", 0, 1e9, "length").one(text) == pytest.approx((12 * feet + sixteenths / 16) * INCH)


@pytest.mark.parametrize("text", ["5' 14\"", "11/2in", "3/0in", "5 tons", "1,200mm", "1,00,0mm", "5ft2"])
def test_what_could_mean_two_things_is_refused_as_it_was_typed(text):
    with pytest.raises(lookup.InputError) as refusal:
        Input("x", 0, 1e9, "length").one(text)
    assert text in str(refusal.value)


@pytest.mark.parametrize(
    ("name", "typed", "plain"),
    [
        ("base", "Ø60mm", "circle:60mm"),
        ("base", "ø 60 x 4 mm", "tube:60x4mm"),
        ("base", "box:5-1/2x4x5/16in", "box:5.5x4x0.3125in"),
        ("base", 'rect:3 1/2"x2"', "rect:3.5x2in"),
        ("E", "29,000ksi", "29000ksi"),
        ("fy", "50,000psi", "50000psi"),
        ("support", "fixed-free", "cantilever"),
        ("support", "Pinned - Pinned", "pinned"),
        ("support", "fixed-fixed", "fixed"),
        ("support", "fixed-guided", "fixed-sway"),
        ("support", "pinned-guided", "pinned-sway"),
        *(("material", typed, "s355") for typed in ("S355JR", "S355 J2+N", "S355J2H", "s355 NL")),
        ("material", "S275 J0", "s275"),
        ("material", "EN AW-6082 T6", "6082-t6"),
        ("material", "6061-T6", "6061-t6"),
        ("material", "304", "1.4301"),
        ("material", "316L", "1.4404"),
        ("material", "GL24h", "gl24h"),
        ("material", "A572 Gr. 50", "a572"),
    ],
)
def test_spellings_in_python_and_in_a_cell(tmp_path, name, typed, plain):
    options, bar = ROD | {name: typed}, lookup.bar(**ROD | {name: plain})
    assert lookup.bar(**options) == bar
    cells = ['"' + value.replace('"', '""') + '"' for value in options.values()]
    (tmp_path / "s.csv").write_text(f"{','.join(options)}\n{','.join(cells)}", encoding="utf-8")
    assert lookup.schedule(tmp_path / "s.csv").critical_load_kn[0] == bar.critical_load_kn


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--base box:12x10x9/8in", "'9/8in'"),
        ("--support free-fixed", "the base is named first"),
        ("--material S3550", "unknown material"),
        ("--material 304H", "unknown material"),
        ("--load 1,200kN", "ambiguous"),
    ],
)
def test_refusals(run, options, words):
    assert words in run(f"lookup bar --base circle:60mm --length 3m --support pinned {options}").refusal()

import csv
import io
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lookup

FIELDS = ("threshold_ratio", "rho_s", "xi0", "xi1", "t1", "tk", "deflection")
REAL = {"outer_radius": 500, "inner_radius": 100, "thickness": 20, "material": "s235"}
COMMAND = "lookup plate --outer-radius 500mm --inner-radius 100mm --thickness 20mm --material s235"


def history(folder, times_ms, loads):
    path = folder / "load.csv"
    path.write_text("time [ms],load [kN/m]\n" + "".join(f"{t},{p}\n" for t, p in zip(times_ms, loads, strict=True)))
    return path


@pytest.mark.parametrize("support", ["simple", "clamped"])
def test_the_table_is_within_its_stored_error(support):
    random = np.random.default_rng(4)
    k = random.uniform(0.05, 0.9, 4000)
    threshold = lookup.plate(k, 1, support).threshold_ratio
    ratio = np.r_[200 ** random.uniform(0, 1, 3000), threshold[3000:] * random.uniform(0.998, 1.002, 1000)]
    table, solved = (lookup.plate(k, ratio, support, solve=solve) for solve in (False, True))
    assert (table.source[:3000] == "table").mean() > 0.99 and np.nanmax(table.max_error) <= 5e-4
    for name in FIELDS:
        np.testing.assert_allclose(getattr(table, name), getattr(solved, name), rtol=np.nanmax(table.max_error))


@given(st.sampled_from(["simple", "clamped"]), st.floats(0.02, 0.95), st.floats(0, 900))
def test_a_float_and_an_array_get_the_same_answer(support, k, ratio):
    one, many = lookup.plate(k, ratio, support), lookup.plate([k, 0.3], [ratio, 7], support)
    assert np.array([getattr(one, name) for name in FIELDS], float) == pytest.approx(
        [getattr(many, name)[0] for name in FIELDS], rel=1e-9, nan_ok=True
    )


@pytest.mark.parametrize("pulse", ["rectangular", "triangular", "exponential"])
@pytest.mark.parametrize("ratio", [0, 0.5, 1])
def test_a_plate_that_does_not_move_is_an_answer(pulse, ratio):
    plate = lookup.plate(0.3, ratio, "clamped", pulse)
    assert (plate.deflection, plate.tk, plate.xi0, plate.xi1, plate.t1) == (0, 0, None, None, None)
    assert not plate.shape().deflection.any() and not plate.motion().edge_speed.any()


def test_dimensions_by_hand():
    # M₀ = 23.5 kN, P₀ = 47 kN/m, μ = 157 kg/m², and (2.9) for P = 3P₀.
    plate = lookup.plate(support="simple", line_load="141kN/m", duration="1ms", **REAL)
    assert (plate.p0_kn_per_m, plate.tk_s) == pytest.approx((47, 3e-3)) and not plate.warnings
    assert plate.deflection_mm == pytest.approx(1e3 * 6 * 141e3 * 1e-6 * 2 / (157 * 0.5 * 3.2 * 0.8), rel=1e-8)
    assert "thickness" in lookup.plate(support="simple", line_load=141, duration=2e-3, **REAL).warnings[0]


@pytest.mark.parametrize("support", ["simple", "clamped"])
@pytest.mark.parametrize("peak", [120, 705])
def test_a_history_that_samples_a_pulse_gives_that_pulses_result(tmp_path, support, peak):
    t = np.linspace(0, 4, 2001)
    samples = {
        "rectangular": ([-1, 0, 0, 0.2, 0.2, 9], [0, 0, peak, peak, 0, 0]),
        "triangular": (t, peak * np.maximum(1 - t / 0.2, 0)),
        "exponential": (t, peak * np.exp(-t / 0.2)),
    }
    for pulse, sample in samples.items():
        measured = lookup.plate(support=support, history=history(tmp_path, *sample), **REAL)
        standard = lookup.plate(support=support, pulse=pulse, line_load=peak, duration=2e-4, solve=True, **REAL)
        assert (measured.deflection, measured.warnings) == (None, ())
        for name in ("deflection_mm", "t1_s", "tk_s", "xi0", "xi1"):
            ours, theirs = (np.array(getattr(plate, name), float) for plate in (measured, standard))
            assert ours == pytest.approx(theirs, rel=1e-4, nan_ok=True)  # chords under the exponential


@pytest.mark.parametrize(
    ("times", "loads", "words"),
    [
        ([0, 1, 2], [0, 700, 0], "row 3: .* start at the peak"),
        ([0, 1, 2, 3], [700, 20, 100, 0], "row 4: .* never rises"),
        ([0, 1, 2], [100, -5, 0], "row 3: .* pulls back"),
        ([0, 2, 1], [100, 50, 0], "row 4: the time goes back"),
        ([0, 1], [100, "nan"], "row 3"),
        ([0, 1], [100, ""], "row 3: load is missing"),
        ([0], [100], "two rows"),
    ],
)
def test_a_history_outside_the_theory_is_refused_by_row(tmp_path, times, loads, words):
    with pytest.raises(lookup.InputError, match=words):
        lookup.plate(support="simple", history=history(tmp_path, times, loads), **REAL)


def test_a_history_that_ends_loaded_is_warned_of(run):
    history(Path(), [0, 0.2], [100, 100])
    assert "taken as 0 after it" in run(f"{COMMAND} --history load.csv").err


def test_curves_as_csv(run):
    def curve(options):
        return list(csv.DictReader(io.StringIO(run(f"{COMMAND} --edge-speed 8m/s --duration 0.3ms {options}").out)))

    (answer,) = curve("--format csv")
    shape, motion = curve("--curve shape --points 11"), curve("--curve motion")
    for last in (shape[-1], motion[-1]):
        assert float(last["deflection_mm"]) == pytest.approx(float(answer["deflection_mm"]))
    assert len(shape) == 11 and float(shape[0]["slope_rad"]) > 0
    assert motion[0]["load_kn_per_m"] == "" and float(motion[1]["edge_speed_m_per_s"]) == pytest.approx(8)
    assert float(curve("--curve forces --at 0.1ms")[0]["radial_moment_knm_per_m"]) == pytest.approx(-23.5)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("lookup plate --k 1 --load-ratio 5", "inner radius"),
        ("lookup plate --k 0.2", "load is missing"),
        ("lookup plate --k 0.2 --load-ratio -1", "load-ratio"),
        ("lookup plate --k 0.2 --load-ratio 5 --duration 1ms", "real plate"),
        ("lookup plate --k 0.2 --load-ratio 5 --curve forces --at 9", "at rest"),
        ("lookup plate --k 0.2 --load-ratio 5 --curve forces", "at is missing"),
        ("lookup plate --k 0.2 --load-ratio 5 --at 1", "--curve"),
        (f"{COMMAND} --line-load 705kN/m", "duration is missing"),
        (f"{COMMAND} --line-load 705kN --duration 1ms", "line load"),
        (f"{COMMAND} --k 0.2 --line-load 705kN/m --duration 1ms", "beside"),
        (f"{COMMAND} --inner-radius 1m --line-load 705kN/m --duration 1ms", "inner-radius / outer-radius"),
        (f"{COMMAND} --edge-speed 8m/s --duration 1ms --support simple", "clamped"),
        (f"{COMMAND} --history none.csv", "cannot read"),
    ],
)
def test_bad_input_gets_one_line(run, line, words):
    assert words in run(line).refusal()

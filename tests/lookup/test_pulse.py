"""Short axial loads: every outcome, and the closed forms against a plain integration of the equations."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

import lookup
from tablegen.mechanics import pulse

BAR = "lookup pulse --length 20m --area 120cm2 --inertia 96000cm4 --depth 80cm --bow 5cm --fy 2500kgf/cm2"


def integrate(acceleration, state, start, stop, *events):
    for event in events:
        event.terminal = True
    done = solve_ivp(
        lambda t, y: [y[1], acceleration(t, y[0])],
        (start, stop),
        state,
        "DOP853",
        events=events,
        rtol=1e-11,
        atol=1e-13,
        max_step=0.05,
    )
    return done.t[-1], done.y[:, -1], [len(times) > 0 for times in done.t_events]


@given(st.floats(0.2, 4), st.floats(0.02, 1), st.floats(0.1, 0.97), st.floats(0.3, 7), st.booleans())
def test_the_closed_forms_match_an_integration(lam, mu, share, duration, ramp):
    X = share * lam
    ours = (pulse.ramp if ramp else pulse.constant)(X, duration, lam, mu)

    def force(t):
        return X * t / duration if ramp else X

    t, (offset, speed), (yields,) = integrate(
        lambda t, T: 1 - (1 - force(t)) * T, [1, 0], 0, duration, lambda t, y: mu * (y[0] - 1) + force(t) - lam
    )
    close = {"rel": 1e-6, "abs": 1e-8}  # the integrator's tolerance, grown over the run
    if not yields:
        assert ours.after_load == pytest.approx(math.hypot(offset - 1, speed) * mu / lam, **close)
        assert ours.outcome == ("elastic" if ours.after_load < 1 else "yields-after-load")
        return
    assert [ours.yield_time, ours.yield_offset, ours.yield_speed] == pytest.approx([t, offset, speed], **close)
    if ramp:
        assert ours.outcome == "yields"
        return
    moment = (lam - X) / mu
    _, (last, _), (stops,) = integrate(
        lambda t, T: 12 / math.pi**2 * (X * T - moment), [offset, speed], t, duration, lambda t, y: y[1]
    )
    assert ours.outcome == ("more-hinges" if last > 9 * moment / X else "arrested" if stops else "unloaded")
    assert ours.outcome == "more-hinges" or ours.plastic == pytest.approx(last - offset, **close)


@given(st.floats(0.1, 5), st.floats(0.01, 2))
def test_the_least_force_is_the_least(lam, mu):
    X, time = pulse.least_force(lam, mu)
    assert math.isnan(pulse.constant(X * (1 - 1e-9), 1e3, lam, mu).yield_time)
    assert pulse.constant(X * (1 + 1e-12), 1e3, lam, mu).yield_time == pytest.approx(time, rel=1e-4)  # a square root


def test_nothing_jumps_at_eulers_load():
    below, at, above = (pulse.constant(X, 3.0, 2.0, 0.25).plastic for X in (1 - 1e-9, 1.0, 1 + 1e-9))
    assert at > 0 and [below, above] == pytest.approx([at, at], rel=1e-7)


def test_a_slow_ramp_yields_at_the_static_load():
    X = pulse.ramp(1.0, 1e6, 0.6, 0.125).yield_force
    assert pytest.approx(0.6, rel=1e-6) == 0.125 * X / (1 - X) + X  # the swing that is left: 1/duration


@pytest.mark.parametrize(
    ("options", "outcome", "deflects", "warning"),
    [
        ("--force 200tf --duration 1s", "elastic", False, ""),
        ("--force 0kN --duration 1s --ramp", "elastic", False, ""),
        ("--force 210tf --duration 0.3s", "arrested", True, "R is not well above 1"),
        ("--force 250tf --duration 0.12s", "unloaded", True, ""),
        ("--force 250tf --duration 0.16s", "unloaded", True, "lower estimate"),
        ("--force 250tf --duration 0.3s", "more-hinges", None, ""),
        ("--force 250tf --duration 1000s", "more-hinges", None, ""),
        ("--force 280tf --duration 0.01s", "elastic", False, "0.9 of the squash load"),
        ("--force 100tf --duration 0.01s", "elastic", False, "five transits"),
        ("--force 300tf --duration 0.1s", "squashed", None, ""),
        ("--force 400tf --duration 0.12s --ramp", "yields", None, ""),
        ("--force 120tf --duration 0.433s --length 60m --bow 30cm", "yields-after-load", None, ""),
    ],
)
def test_outcomes(run, options, outcome, deflects, warning):
    done = run(f"{BAR} {options} --format json")
    (row,) = done.rows
    plastic = row["plastic_deflection_mm"]
    assert (row["outcome"], plastic if plastic is None else plastic > 0) == (outcome, deflects)
    assert warning in done.err and bool(warning) == bool(done.err)
    assert row["description"].split()[-1] in run(f"{BAR} {options} --explain").out


def test_arrays_are_answered_case_by_case():
    bar, forces = (20_000, 12_000, 9.6e8, 800, 50), [1000, 2100, 2400, 3000]
    many = lookup.pulse(*bar, forces, "0.12s")
    single = [lookup.pulse(*bar, force, 0.12) for force in forces]
    assert list(many.outcome) == [one.outcome for one in single]
    assert np.array_equal(many.yield_time_s, np.array([one.yield_time_s for one in single], float), equal_nan=True)


def test_the_plot_marks_the_load(run, tmp_path):
    assert run(f"{BAR} --force 250tf --duration 0.12s --plot fig.svg").status == 0
    assert "2452 kN for 0.12 s" in (tmp_path / "fig.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("options", "words"),
    [("--bow 0mm", "straight"), ("--force -1kN", "compression"), ("--duration 2", "no unit"), ("--area 1cm4", "area")],
)
def test_bad_input_gets_one_line(run, options, words):
    assert words in run(f"{BAR} --force 250tf --duration 0.12s {options}").refusal()

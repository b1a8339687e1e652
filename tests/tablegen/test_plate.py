"""The plate's motion against physics."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import cumulative_trapezoid, quad, trapezoid

from tablegen.mechanics.plate import SUPPORTS, Plate, rectangular_pulse
from tablegen.mechanics.plate_loads import PULSES, Drive, Polyline, standard_pulse
from tablegen.mechanics.plate_motion import Motion

plates = st.builds(Plate, st.sampled_from(SUPPORTS), st.floats(0.02, 0.95))
few = settings(max_examples=20)


def under(plate, pulse, times_threshold):
    return Motion(plate, standard_pulse(pulse, times_threshold * float(plate.threshold()[0]) * plate.static_load))


def dissipation(motion):
    """Radial folds dissipate w(1); hinge circles ∫ρ w'' dρ, and a clamp k w'(k)."""
    plate = motion.plate
    inner, outer = motion.final_shape(np.array([plate.k, 1.0]))[1]
    return outer - plate.k * inner * (not plate.clamped)


@few
@given(plates, st.sampled_from(PULSES), st.floats(0.5, 30))
def test_the_work_of_the_load_is_dissipated(plate, pulse, level):
    motion = under(plate, pulse, level)
    t = np.linspace(0, min(motion.tk, 25 if pulse == "exponential" else 1), 20001)
    # The trapezoidal rule's error.
    assert trapezoid(motion.load.at(t) * motion.at(t).speed, t) == pytest.approx(dissipation(motion), rel=2e-6)


@few
@given(plates, st.floats(1.001, 100))
def test_quadrature_in_xi_and_integration_in_time_agree(plate, level):
    motion = under(plate, "rectangular", level)
    in_time = [motion.xi0, motion.xi1, motion.t1, motion.tk, motion.deflection / 12]
    in_xi = rectangular_pulse(plate.support, plate.k, level * motion.threshold)[2:]
    assert np.array(in_xi) == pytest.approx(in_time, rel=1e-6)  # the ends that each steps over


@few
@given(plates, st.sampled_from(PULSES), st.floats(1.1, 30), st.floats(0, 0.999))
def test_the_moments_meet_their_edge_and_hinge_conditions(plate, pulse, level, part):
    motion = under(plate, pulse, level)
    for t in (part * motion.t1, motion.t1 + (part + 1e-3) * (motion.tk - motion.t1)):
        (xi,) = motion.at(np.array([t])).xi
        moment, shear = motion.forces(np.r_[plate.k, 1, np.nan_to_num(xi, nan=1), np.linspace(plate.k, 1, 50)], t)
        assert moment[:2] == pytest.approx([-plate.clamped, 0], abs=1e-7)
        assert shear[1] == pytest.approx(motion.load.at(t))
        assert moment.min() > -1 - 1e-7
        if t < motion.t1:
            assert (moment[2], shear[2]) == pytest.approx((-1, 0), abs=1e-7)


@few
@given(plates, st.sampled_from(PULSES), st.sampled_from([1e-7, 1e-5, 1e-3]))
def test_the_deflection_is_continuous_across_the_threshold(plate, pulse, step):
    below, above = (under(plate, pulse, 1 + sign * step) for sign in (-1, 1))
    assert np.isnan(below.xi0) and above.xi0 == pytest.approx(above.rho_s, abs=5 * step)
    # It grows about as the square of the load, and at most as its fourth power.
    assert 0 < above.deflection / below.deflection - 1 < 8 * step


@few
@given(plates, st.sampled_from(PULSES), st.floats(0.5, 10))
def test_the_slope_integrates_to_the_shape_and_that_ends_at_the_deflection(plate, pulse, level):
    motion, rho = under(plate, pulse, level), np.linspace(plate.k, 1, 501)
    w, slope = motion.final_shape(rho)
    assert w[-1] == pytest.approx(motion.deflection, rel=1e-9)
    # The rule's error at the kink that a standing hinge leaves.
    assert cumulative_trapezoid(slope, rho, initial=0) == pytest.approx(w, abs=2e-3 * w[-1])


@pytest.mark.parametrize("xi_T", [0.9, 0.6, 0.26])
def test_a_drive_that_stops_before_the_hinge_arrives(xi_T):
    k, speed = 0.25, 12 / ((1 - xi_T) ** 2 * (1 + xi_T))
    motion, impulse = Motion(Plate("clamped", k), Drive(k, speed)), speed * (1 - xi_T) * (2 + xi_T) / 6
    travel = quad(lambda xi: (xi**2 + 4 * xi + 1) / ((1 - xi) * (2 + xi) ** 3), k, xi_T)[0]
    last = 1.5 * impulse**2 * (3 + k) / (2 + k) ** 2
    assert motion.deflection == pytest.approx(speed + 3 * impulse**2 * travel + last, rel=1e-8)
    assert motion.tk == pytest.approx(impulse * (1 - k))
    assert motion.final_shape(np.array([k]))[1] == pytest.approx(last / (1 - k))  # (5.47)
    assert motion.at(np.linspace(0, 1, 5)).speed == pytest.approx(speed)


def test_a_drive_that_outlasts_the_hinge():
    k, speed = 0.25, 3.0
    motion = Motion(Plate("clamped", k), Drive(k, speed))
    assert motion.deflection == pytest.approx(speed + speed**2 * (1 - k) ** 2 * (3 + k) / 24, rel=1e-8)
    assert motion.tk == pytest.approx(1 + speed * (1 - k) ** 2 * (3 + k) / 12)
    assert motion.load.at(0.9) == pytest.approx(motion.plate.static_load)


@given(st.lists(st.floats(0, 3), min_size=2, max_size=12))
def test_a_load_that_stops_and_restarts_against_small_time_steps(loads):
    plate, times = Plate("simple", 0.3), np.arange(len(loads), dtype=float)
    step, speed, deflection = 1e-3, 0.0, 0.0
    for load in np.interp(np.arange(step / 2, 3 * len(loads), step), times, loads, right=0).tolist():
        speed = max(speed + step * (load - 1) * 12 / (0.7 * 3.3), 0)
        deflection += step * speed
    # The steps' own first-order error.
    assert Motion(plate, Polyline(times, np.array(loads))).deflection == pytest.approx(deflection, rel=1e-3, abs=1e-5)

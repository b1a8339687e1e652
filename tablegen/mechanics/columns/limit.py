"""The limit load: the path of a bar of fibres, followed until its tangent stiffness ceases to be positive definite.

Alike bars take their Newton iterations together, each at its own place on its own path.
"""

from typing import NamedTuple

import numpy as np

from tablegen.errors import SolverError
from tablegen.mechanics.columns.fibres import BALANCE, FibreBars, Linearised
from tablegen.mechanics.columns.steps import TOLERANCE, Paths
from tablegen.mechanics.numerics import Array

MAX_ITERATIONS = 2000
# The largest share by which a step may raise its controlled value. Among several hinges about one path in 2,000
# stalls, and is followed again with the next of these.
LIMIT_STEPS, PATH_STEPS = (1.0, 0.3, 0.1), (0.12, 0.09, 0.07)
_STALLED = 1e-9
# The Newton iterations that a step may take before it is tried shorter.
_PATIENCE = 7
_NO_LIMIT = "the load-deflection path did not converge, so there is no limit load to give"


class Limits(NamedTuple):
    """For each bar: the limit α, the slope at the nodes there, and the α of its first hinge, NaN if it has none."""

    factor: Array
    slopes: Array
    first_hinge: Array


class _Ends(NamedTuple):
    """Each bar's last stable state, NaN where its path stalls; its first hinge; and for one bar the states before."""

    states: Array
    first_hinge: Array
    on_the_way: list[Array]


class Tracer:
    """The paths of these bars. `start` is an α below first yield, and `squash` that of the squash load."""

    def __init__(self, bars: FibreBars, start: Array, squash: Array) -> None:
        self._bars, self._start, self._squash = bars, start, squash

    def limits(self) -> Limits:
        count = len(self._start)
        states, first_hinge = np.full((count, self._bars.width), np.nan), np.empty(count)
        for largest_step in LIMIT_STEPS:
            wanted = np.isnan(states[:, 0])
            states[wanted], first_hinge[wanted], _ = self._follow(wanted, largest_step)
            if not np.isnan(states[:, 0]).any():
                return Limits(states[:, 0], states[:, self._bars.slopes], first_hinge)
        raise SolverError(_NO_LIMIT)

    def path(self) -> tuple[Array, Array]:
        """For one bar: α and the slopes at each point of its path, from no load to a little past the peak."""
        for largest_step in PATH_STEPS:
            (peak,), _, states = self._follow(np.array([True]), largest_step)
            if not np.isnan(peak[0]):
                rows = np.array([np.zeros_like(peak), *states, *self._descend(peak)])
                return rows[:, 0], rows[:, self._bars.slopes]
        raise SolverError(_NO_LIMIT)

    def _follow(self, wanted: Array, largest_step: float) -> _Ends:
        bars = self._bars if wanted.all() else self._bars.rows(wanted)
        paths = Paths.unloaded(bars.width, self._start[wanted], self._squash[wanted], largest_step)
        ends = _Ends(np.full(paths.now.shape, np.nan), np.full(len(paths.bar), np.nan), [])
        with np.errstate(all="ignore"):
            for _ in range(MAX_ITERATIONS):
                linear, done = bars.linearised(paths.now), np.zeros(len(paths.bar), dtype=bool)
                paths.tries += 1
                # Near a peak a small miss in the forces can be a large one in the load, so that is checked too.
                rise = _to_target(paths.now, linear, paths.control, paths.target)
                linear.balanced[abs(rise) > BALANCE * paths.now[:, 0]] = False
                ended = linear.balanced | (paths.tries >= _PATIENCE) | np.isnan(rise)
                if ended.any():
                    if paths.judge(linear, ended, bars.unstable(paths.now, linear), largest_step)[0]:
                        ends.on_the_way.append(paths.stable[0].copy())
                    done[ended] = paths.aim(bars, linear, np.flatnonzero(ended))
                    ends.states[paths.bar[done]] = paths.stable[done]
                    ends.first_hinge[paths.bar[done]] = paths.first_hinge[done]
                    done |= paths.step < _STALLED
                    if done.all():
                        break
                    rise = _to_target(paths.now, linear, paths.control, paths.target)
                paths.now += _newton_step(bars, paths.now, linear, rise)
                if done.any():
                    bars, paths = bars.rows(~done), paths.rows(~done)
        return ends

    def _descend(self, peak: Array) -> list[Array]:
        """Some states beyond the peak, for a picture. They end where equilibrium is lost, or the load rises."""
        bars, states, now = self._bars, [peak], peak[None].copy()
        control = bars.curvatures.start + abs(now[:, bars.curvatures]).argmax(axis=1)
        with np.errstate(all="ignore"):
            linear = bars.linearised(now)
            while len(states) < 30 and states[-1][0] > 0.85 * peak[0]:
                target = 1.08 * now[0, control]
                for _ in range(2 * _PATIENCE):
                    now = now + _newton_step(bars, now, linear, _to_target(now, linear, control, target))
                    if (linear := bars.linearised(now)).balanced[0]:
                        break
                if not linear.balanced[0] or now[0, 0] > peak[0] * (1 + TOLERANCE):
                    break
                states.append(now[0])
        return states[1:]


def _to_target(now: Array, linear: Linearised, control: Array, target: Array) -> Array:
    """The change of α that brings the controlled value to its target."""
    at = np.arange(len(now)), control
    return np.asarray((target - now[at] - linear.to_balance[at]) / linear.with_load[at])


def _newton_step(bars: FibreBars, now: Array, linear: Linearised, rise: Array) -> Array:
    """Shortened so that no curvature changes by more than itself and that of first yield.

    A whole step can throw a hinge to millions of times that, where its trace of stiffness carries more than the
    plastic moment.
    """
    step = linear.to_balance + rise[:, None] * linear.with_load
    change = abs(step[:, bars.curvatures]) / (1 + abs(now[:, bars.curvatures]))
    return np.asarray(step / change.max(axis=1, keepdims=True, initial=1.0))

"""The limit load: the path of a bar of fibres, followed until its tangent stiffness ceases to be positive definite.

Each step prescribes whatever grows fastest, which is a curvature once a section yields, and the load follows from
equilibrium. Alike bars take their Newton iterations together, each at its own place on its own path.
"""

from dataclasses import dataclass

import numpy as np

from tablegen.errors import SolverError
from tablegen.mechanics.columns.fibres import BALANCE, FibreBars, Linearised, Rows
from tablegen.mechanics.numerics import Array

MAX_ITERATIONS = 2000
# The limit is taken as found when the load can rise by no more than this share. The error is on the safe side.
TOLERANCE = 1.5e-3
# A path stops this share short of the squash load, at which a straight section has no stiffness left.
_SHORT_OF_SQUASH = 2e-4
# The Newton iterations that a step may take before it is tried shorter.
_PATIENCE = 7


@dataclass
class _Paths(Rows):
    """Where each bar stands."""

    bar: Array
    start: Array
    squash: Array
    now: Array
    # The last stable state, and the Newton steps from it.
    stable: Array
    to_balance: Array
    with_load: Array
    # The share by which the controlled value is to grow, and that beyond which the path is known to be unstable.
    step: Array
    room: Array
    # The controlled value's place in a state, the value that it is to reach, and the iterations spent on that.
    control: Array
    target: Array
    tries: Array


class Tracer:
    """The paths of these bars. `start` is an α below first yield, and `squash` that of the squash load."""

    def __init__(self, bars: FibreBars, start: Array, squash: Array) -> None:
        self._bars, self._start, self._squash = bars, start, squash

    def limits(self) -> Array:
        """The limit α of each bar, and then the slope at the nodes there, in one row."""
        return self._follow(1.0, 1.0)[:, : self._bars.slopes.stop]

    def path(self) -> tuple[Array, Array]:
        """For one bar: α and the slopes at each point of its path, from no load to a little past the peak."""
        states = [np.zeros(self._bars.width)]
        self._follow(0.1, 0.12, states)
        rows = np.array(states + self._descend(states[-1]))
        return rows[:, 0], rows[:, self._bars.slopes]

    def _follow(self, first_step: float, largest_step: float, states: list[Array] | None = None) -> Array:
        """The last stable state of each bar. Those of the first bar on the way are added to `states`."""
        bars, count = self._bars, len(self._start)
        limits, unloaded = np.empty((count, bars.width)), np.zeros((count, bars.width))
        linear = bars.linearised(unloaded)
        paths = _Paths(
            bar=np.arange(count),
            start=self._start,
            squash=self._squash,
            now=unloaded,
            stable=unloaded.copy(),
            to_balance=linear.to_balance.copy(),
            with_load=linear.with_load.copy(),
            step=np.full(count, first_step),
            room=np.full(count, np.inf),
            control=np.zeros(count, dtype=int),
            target=np.zeros(count),
            tries=np.zeros(count, dtype=int),
        )
        ended = np.ones(count, dtype=bool)
        with np.errstate(all="ignore"):
            for _ in range(MAX_ITERATIONS):
                done = self._aim(paths, linear, ended) if ended.any() else ended
                paths.now += _newton_step(paths.now, linear, paths.control, paths.target)
                paths.tries += 1
                if done.any():
                    limits[paths.bar[done]] = paths.stable[done]
                    if done.all():
                        return limits
                    bars, paths = bars.rows(~done), paths.rows(~done)
                linear = bars.linearised(paths.now)
                # Near a peak a small miss in the forces can be a large one in the load, so that is checked too.
                rise = _rise(paths.now, linear, paths.control, paths.target)
                linear.balanced[abs(rise) > BALANCE * paths.now[:, 0]] = False
                ended = linear.balanced | (paths.tries >= _PATIENCE) | np.isnan(linear.to_balance[:, 1])
                if ended.any():
                    gained = _judge(bars, paths, linear, ended, largest_step)
                    if states is not None and gained[0]:
                        states.append(paths.stable[0].copy())
                    if (paths.step < 1e-9).any():
                        break
        raise SolverError("the load-deflection path did not converge, so there is no limit load to give")

    def _aim(self, paths: _Paths, linear: Linearised, ended: Array) -> Array:
        """Start a step from the last stable state, where one has `ended`. Returns which bars are at their limit."""
        rows = np.flatnonzero(ended)
        state, with_load, step = paths.stable[rows], paths.with_load[rows], paths.step[rows]
        paths.now[rows], paths.tries[rows] = state, 0
        linear.to_balance[rows], linear.with_load[rows] = paths.to_balance[rows], with_load
        factor, each = state[:, 0], np.arange(len(rows))
        rates = np.zeros(state.shape)
        rates[:, 0] = 1 / factor
        for part, least in ((self._bars.slopes, 1e-12), (self._bars.curvatures, 1e-8)):
            rates[:, part] = abs(with_load[:, part]) / (abs(state[:, part]).max(axis=1, keepdims=True) + least)
        control = rates.argmax(axis=1)
        # The load that a doubling of the controlled value would add, at this rate.
        gain = np.where(factor > 0, 1 / rates[each, control], paths.start[rows])
        most = paths.squash[rows] * (1 - _SHORT_OF_SQUASH) - factor
        paths.step[rows] = step = np.minimum(step, abs(most) / gain + 1e-8)
        paths.control[rows] = control
        paths.target[rows] = state[each, control] + step * gain * with_load[each, control]
        done = np.zeros(len(ended), dtype=bool)
        done[rows] = (gain * np.minimum(paths.room[rows], 2.0) < TOLERANCE * factor) | (
            most < _SHORT_OF_SQUASH * factor
        )
        return done

    def _descend(self, peak: Array) -> list[Array]:
        """Some states beyond the peak, for a picture. They end where equilibrium is lost, or the load rises."""
        states, now = [peak], peak[None].copy()
        control = self._bars.curvatures.start + abs(now[:, self._bars.curvatures]).argmax(axis=1)
        with np.errstate(all="ignore"):
            linear = self._bars.linearised(now)
            while len(states) < 30 and states[-1][0] > 0.85 * peak[0]:
                target = 1.08 * now[0, control]
                for _ in range(2 * _PATIENCE):
                    now = now + _newton_step(now, linear, control, target)
                    if (linear := self._bars.linearised(now)).balanced[0]:
                        break
                if not linear.balanced[0] or now[0, 0] > peak[0] * (1 + TOLERANCE):
                    break
                states.append(now[0])
        return states[1:]


def _rise(now: Array, linear: Linearised, control: Array, target: Array) -> Array:
    """The change of α that brings the controlled value to its target."""
    at = np.arange(len(now)), control
    return np.asarray((target - now[at] - linear.to_balance[at]) / linear.with_load[at])


def _newton_step(now: Array, linear: Linearised, control: Array, target: Array) -> Array:
    return np.asarray(linear.to_balance + _rise(now, linear, control, target)[:, None] * linear.with_load)


def _judge(bars: FibreBars, paths: _Paths, linear: Linearised, ended: Array, largest_step: float) -> Array:
    """Keep the steps that have reached a stable state, and size the next ones. Returns which were kept."""
    unstable = np.zeros(len(ended), dtype=bool)
    if linear.balanced.any():
        unstable[linear.balanced] = bars.unstable(paths.now, linear, linear.balanced)
    # A stable state under less load belongs to another branch.
    gained = linear.balanced & ~unstable & (paths.now[:, 0] > paths.stable[:, 0] * (1 - 3 * BALANCE))
    paths.stable[gained] = paths.now[gained]
    paths.to_balance[gained], paths.with_load[gained] = linear.to_balance[gained], linear.with_load[gained]
    paths.room[unstable] = paths.step[unstable]
    paths.room[gained] = ((paths.room - paths.step) / (1 + paths.step))[gained]
    paths.step[gained & (paths.tries <= 3)] *= 2
    paths.step[ended & ~gained & ~unstable] /= 3
    paths.step[ended] = np.minimum(np.minimum(paths.step, largest_step), paths.room / 2)[ended]
    return np.asarray(gained)

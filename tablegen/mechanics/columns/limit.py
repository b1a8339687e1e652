"""The limit load: the path of a member of fibres, followed until its tangent stiffness ceases to be positive definite.

`fibres` has the equations. Alike members take their Newton iterations together, each at its own place on its own path.
"""

from typing import NamedTuple

import numpy as np

from tablegen.errors import SolverError
from tablegen.mechanics.columns.fibres import BALANCE, FACTOR, FibreMembers, Linearised
from tablegen.mechanics.columns.path_steps import TOLERANCE, Paths
from tablegen.mechanics.numerics import Array

MAX_ITERATIONS = 2000
# The largest share by which a step may raise its controlled value. Among several hinges about one path in 2,000
# stalls, and is followed again with the next of these.
LIMIT_STEPS = (1.0, 0.3, 0.1)
# The same for a path that is to be drawn.
PATH_STEPS = (0.12, 0.09, 0.07)
_STALLED = 1e-9
# The Newton iterations that a step may take before it is tried shorter.
_PATIENCE = 7
_NO_LIMIT = "the load-deflection path did not converge, so there is no limit load to give"


class Limits(NamedTuple):
    """For each member: the limit α, the slope at the nodes there, and the α of its first hinge, NaN if it has none."""

    factor: Array
    slope: Array
    first_hinge: Array


class LoadPath(NamedTuple):
    """One member's α at each point of its path, and its slope there: (points,) and (points, nodes)."""

    factor: Array
    slope: Array


class _Followed(NamedTuple):
    """Each member's last stable state, NaN where its path stalls; its first hinge; and the first one's path."""

    states: Array
    first_hinge: Array
    on_the_way: list[Array]


class PathFollower:
    """The paths of these members. `start` is an α below first yield, and `squash` that of the squash load."""

    def __init__(self, members: FibreMembers, start: Array, squash: Array) -> None:
        self._members = members
        self._start = start
        self._squash = squash

    def limits(self) -> Limits:
        states = np.full((len(self._start), self._members.state_size), np.nan)
        first_hinge = np.empty(len(self._start))
        for largest_step in LIMIT_STEPS:
            is_open = np.isnan(states[:, FACTOR])
            followed = self._follow(is_open, largest_step)
            states[is_open] = followed.states
            first_hinge[is_open] = followed.first_hinge
            if not np.isnan(states[:, FACTOR]).any():
                return Limits(states[:, FACTOR], states[:, self._members.slopes], first_hinge)
        raise SolverError(_NO_LIMIT)

    def path(self) -> LoadPath:
        """That of a lone member, from no load to a little past the peak."""
        for largest_step in PATH_STEPS:
            followed = self._follow(np.array([True]), largest_step)
            (peak,) = followed.states
            if not np.isnan(peak[FACTOR]):
                states = np.array([np.zeros_like(peak), *followed.on_the_way, *self._beyond(peak)])
                return LoadPath(states[:, FACTOR], states[:, self._members.slopes])
        raise SolverError(_NO_LIMIT)

    def _follow(self, is_wanted: Array, largest_step: float) -> _Followed:
        members = self._members if is_wanted.all() else self._members.rows(is_wanted)
        paths = Paths.unloaded(members.state_size, self._start[is_wanted], self._squash[is_wanted], largest_step)
        followed = _Followed(np.full(paths.state.shape, np.nan), np.full(len(paths.member), np.nan), [])
        with np.errstate(all="ignore"):
            for _ in range(MAX_ITERATIONS):
                linear = members.linearised(paths.state)
                is_done = np.zeros(len(paths.member), dtype=bool)
                paths.iterations += 1
                # Near a peak a small miss in the forces can be a large one in the load, so that is checked too.
                rise = _rise_to_target(paths.state, linear, paths.control, paths.target)
                linear.is_balanced[abs(rise) > BALANCE * paths.state[:, FACTOR]] = False
                has_ended = linear.is_balanced | (paths.iterations >= _PATIENCE) | np.isnan(rise)
                if has_ended.any():
                    is_kept = paths.end_steps(linear, has_ended, members.is_unstable(paths.state, linear), largest_step)
                    if is_kept[0]:
                        followed.on_the_way.append(paths.stable[0].copy())
                    is_done[has_ended] = paths.start_steps(members, linear, np.flatnonzero(has_ended))
                    followed.states[paths.member[is_done]] = paths.stable[is_done]
                    followed.first_hinge[paths.member[is_done]] = paths.first_hinge[is_done]
                    is_done |= paths.step < _STALLED
                    if is_done.all():
                        break
                    rise = _rise_to_target(paths.state, linear, paths.control, paths.target)
                paths.state += _newton_step(members, paths.state, linear, rise)
                if is_done.any():
                    members = members.rows(~is_done)
                    paths = paths.rows(~is_done)
        return followed

    def _beyond(self, peak: Array) -> list[Array]:
        """Some states beyond the peak, for a picture. They end where equilibrium is lost, or the load rises."""
        members = self._members
        states = [peak]
        state = peak[None].copy()
        control = members.curvatures.start + abs(state[:, members.curvatures]).argmax(axis=1)
        with np.errstate(all="ignore"):
            linear = members.linearised(state)
            while len(states) < 30 and states[-1][FACTOR] > 0.85 * peak[FACTOR]:
                target = 1.08 * state[0, control]
                for _ in range(2 * _PATIENCE):
                    rise = _rise_to_target(state, linear, control, target)
                    state = state + _newton_step(members, state, linear, rise)
                    linear = members.linearised(state)
                    if linear.is_balanced[0]:
                        break
                if not linear.is_balanced[0] or state[0, FACTOR] > peak[FACTOR] * (1 + TOLERANCE):
                    break
                states.append(state[0])
        return states[1:]


def _rise_to_target(state: Array, linear: Linearised, control: Array, target: Array) -> Array:
    """The change of α that brings the controlled value to its target."""
    rows = np.arange(len(state))
    missing = target - state[rows, control] - linear.to_balance[rows, control]
    return np.asarray(missing / linear.with_load[rows, control])


def _newton_step(members: FibreMembers, state: Array, linear: Linearised, rise: Array) -> Array:
    """Newton's step, shortened so that no curvature changes by more than itself and that of first yield.

    A whole step can throw a hinge to millions of times that, where its trace of stiffness carries more than the
    plastic moment.
    """
    step = linear.to_balance + rise[:, None] * linear.with_load
    change = abs(step[:, members.curvatures]) / (1 + abs(state[:, members.curvatures]))
    return np.asarray(step / change.max(axis=1, keepdims=True, initial=1.0))

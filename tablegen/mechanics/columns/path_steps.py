"""Where alike members stand on their load-deflection paths, and how long their next steps are.

Each step prescribes whatever grows fastest, which is a curvature once a section yields, and the load follows from
equilibrium. A "rise" is a change of α along the tangent. The path is concave, so it gains no more than that.
"""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from tablegen.mechanics.columns.fibres import BALANCE, FACTOR, FibreMembers, Linearised, Rows
from tablegen.mechanics.numerics import Array

# The limit is taken as found when the load can rise by no more than this share. The error is on the safe side.
TOLERANCE = 1.5e-3
# A path stops this share short of the squash load, at which a straight section has no stiffness left.
_SHORT_OF_SQUASH = 2e-4
# With no peak in sight, a path ends when this many times the controlled value would add too little. At 20 some end at
# their first hinge, 0.7% early, though the rest of the member can take more.
_FARTHEST = 50.0
_FIRST_STEP = 0.5
# A step that took no more iterations than this is followed by a longer one.
_EASY = 3
# At this many times the curvature of first yield a section is a hinge: a rectangle has 99.7% of its plastic moment.
_HINGE = 10.0


class _Ahead(NamedTuple):
    """The rise to the last unstable state, and to a little short of where the peak may be. Infinite without one."""

    to_unstable: Array
    to_peak: Array


@dataclass
class Paths(Rows):
    """
    Attributes
    ----------
    member: the index of each path's member.
    start, squash: an α below first yield, and that of the squash load.
    state: the state that is being iterated.
    stable, to_balance, with_load: the last stable state, and the Newton steps from it.
    control, step, target: the controlled value's place in a state, the share by which it is to grow, and its target.
    rise, iterations: the rise that this takes, and the iterations spent on it.
    unstable_control, unstable_value, unstable_rate, unstable_factor: of the last unstable state, its control, that
        value, the value's change with α, and α. They are NaN before there is such a state.
    first_hinge: α of the first stable state that has a hinge, or NaN.
    """

    member: Array
    start: Array
    squash: Array
    state: Array
    stable: Array
    to_balance: Array
    with_load: Array
    control: Array
    step: Array
    target: Array
    rise: Array
    iterations: Array
    unstable_control: Array
    unstable_value: Array
    unstable_rate: Array
    unstable_factor: Array
    first_hinge: Array

    @classmethod
    def unloaded(cls, state_size: int, start: Array, squash: Array, largest_step: float) -> Self:
        """The first step prescribes α."""
        count = len(start)
        step = min(_FIRST_STEP, largest_step)
        rise = start * step / _FIRST_STEP
        only_load = np.zeros((count, state_size))
        only_load[:, FACTOR] = 1.0
        return cls(
            member=np.arange(count),
            start=start,
            squash=squash,
            state=rise[:, None] * only_load,
            stable=np.zeros((count, state_size)),
            to_balance=np.zeros((count, state_size)),
            with_load=only_load,
            control=np.full(count, FACTOR),
            step=np.full(count, step),
            target=rise.copy(),
            rise=rise,
            iterations=np.zeros(count, dtype=int),
            unstable_control=np.zeros(count, dtype=int),
            unstable_value=np.full(count, np.nan),
            unstable_rate=np.full(count, np.nan),
            unstable_factor=np.full(count, np.nan),
            first_hinge=np.full(count, np.nan),
        )

    def end_steps(self, linear: Linearised, has_ended: Array, is_unstable: Array, largest_step: float) -> Array:
        """Keep the steps that have reached a stable state, and size the next ones. Returns which were kept."""
        factor = self.state[:, FACTOR]
        before = self.stable[:, FACTOR]
        # A stable state under less load belongs to another branch.
        is_kept = linear.is_balanced & ~is_unstable & (factor > before * (1 - 3 * BALANCE))
        was_easy = is_kept & (self.iterations <= _EASY) & (before > 0)
        self.step[was_easy] = np.minimum(2 * self.step[was_easy], largest_step)
        self.step[has_ended & ~is_kept & ~is_unstable] /= 3
        if is_unstable.any():
            rows = np.flatnonzero(is_unstable)
            control = self.control[rows]
            self.unstable_control[rows] = control
            self.unstable_value[rows] = self.state[rows, control]
            self.unstable_rate[rows] = linear.with_load[rows, control]
            # After a very short step the peak lies between the two states, however far the load has dropped.
            self.unstable_factor[rows] = np.where(self.rise < TOLERANCE * before, before, factor)[rows]
        self.stable[is_kept] = self.state[is_kept]
        self.to_balance[is_kept] = linear.to_balance[is_kept]
        self.with_load[is_kept] = linear.with_load[is_kept]
        return np.asarray(is_kept)

    def start_steps(self, members: FibreMembers, linear: Linearised, rows: Array) -> Array:
        """Start a step from the last stable state of these rows, and put `linear` back to that state.

        Returns which of the rows are at their limit.
        """
        state = self.stable[rows]
        with_load = self.with_load[rows]
        self.state[rows] = state
        self.iterations[rows] = 0
        linear.to_balance[rows] = self.to_balance[rows]
        linear.with_load[rows] = with_load

        # The growth of each value with α, in proportion to the largest of its kind.
        factor = state[:, FACTOR]
        slope = abs(state[:, members.slopes]).max(axis=1)
        curvature = abs(state[:, members.curvatures]).max(axis=1)
        growth = np.zeros(state.shape)
        growth[:, FACTOR] = 1 / factor
        growth[:, members.slopes] = abs(with_load[:, members.slopes]) / (slope[:, None] + 1e-12)
        growth[:, members.curvatures] = abs(with_load[:, members.curvatures]) / (curvature[:, None] + 1e-8)
        control = growth.argmax(axis=1)
        each = np.arange(len(rows))
        self.first_hinge[rows] = np.fmin(self.first_hinge[rows], np.where(curvature > _HINGE, factor, np.nan))

        to_double = np.where(factor > 0, 1 / growth[each, control], self.start[rows] / _FIRST_STEP)
        to_squash = self.squash[rows] * (1 - _SHORT_OF_SQUASH) - factor
        ahead = self._ahead(rows)
        enough = TOLERANCE * factor
        # A step that is just short of `enough` ends the search if it finds no stable state.
        rise = np.minimum(self.step[rows] * to_double, np.maximum(ahead.to_peak, 0.9 * enough))
        rise = np.minimum(rise, abs(to_squash) + 1e-8 * to_double)
        self.control[rows] = control
        self.rise[rows] = rise
        self.step[rows] = rise / to_double
        self.target[rows] = state[each, control] + rise * with_load[each, control]

        # An unstable state under quite another load belongs to another branch.
        at_peak = (ahead.to_unstable < enough) & (abs(self.unstable_factor[rows] - factor) < 3 * enough)
        is_level = _FARTHEST * to_double < enough
        return np.asarray(at_peak | is_level | (to_squash < _SHORT_OF_SQUASH * factor))

    def _ahead(self, rows: Array) -> _Ahead:
        control = self.unstable_control[rows]
        rate = self.with_load[rows, control]
        unstable_rate = self.unstable_rate[rows]
        to_unstable = (self.unstable_value[rows] - self.stable[rows, control]) / rate
        to_unstable = np.where(to_unstable > 0, to_unstable, np.inf)
        # Past a peak the load falls, and its slope is taken as linear up to there. Past a bifurcation it still rises.
        to_level = np.minimum(np.maximum(0.9 * unstable_rate / (unstable_rate - rate), 0.1), 0.8)
        return _Ahead(to_unstable, to_unstable * np.where(rate * unstable_rate < 0, to_level, 0.5))

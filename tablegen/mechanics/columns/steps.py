"""Where alike bars stand on their load-deflection paths, and how long their next steps are.

Each step prescribes whatever grows fastest, which is a curvature once a section yields, and the load follows from
equilibrium. A "rise" is a change of α along the tangent. The path is concave, so it gains no more than that.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from tablegen.mechanics.columns.fibres import BALANCE, FibreBars, Linearised, Rows
from tablegen.mechanics.numerics import Array

# The limit is taken as found when the load can rise by no more than this share. The error is on the safe side.
TOLERANCE = 1.5e-3
# A path stops this share short of the squash load, at which a straight section has no stiffness left.
_SHORT_OF_SQUASH = 2e-4
# With no peak in sight, a path ends when this many times the controlled value would add too little. At 20 some end at
# their first hinge, 0.7% early, though the rest of the bar can take more.
_FARTHEST = 50.0
_FIRST_STEP = 0.5
# At this many times the curvature of first yield a section is a hinge: a rectangle has 99.7% of its plastic moment.
_HINGE = 10.0


@dataclass
class Paths(Rows):
    """`start` is an α below first yield, and `squash` that of the squash load."""

    bar: Array
    start: Array
    squash: Array
    now: Array
    # The last stable state, and the Newton steps from it.
    stable: Array
    to_balance: Array
    with_load: Array
    # The controlled value's place in a state, the share by which it is to grow, and the value that it is to reach.
    control: Array
    step: Array
    target: Array
    # The rise that this takes, and the iterations spent on it.
    rise: Array
    tries: Array
    # Of the last unstable state, NaN before there is one: its control, that value and its change with α, and α.
    past_control: Array
    past_value: Array
    past_rate: Array
    past_load: Array
    # α of the first stable state that has a hinge, NaN before there is one.
    first_hinge: Array

    @classmethod
    def unloaded(cls, width: int, start: Array, squash: Array, largest_step: float) -> Self:
        """The first step prescribes α, which is first in a state."""
        count, step = len(start), min(_FIRST_STEP, largest_step)
        rise, only_load = start * step / _FIRST_STEP, np.eye(1, width).repeat(count, axis=0)
        return cls(
            bar=np.arange(count),
            start=start,
            squash=squash,
            now=rise[:, None] * only_load,
            stable=np.zeros((count, width)),
            to_balance=np.zeros((count, width)),
            with_load=only_load,
            control=np.zeros(count, dtype=int),
            step=np.full(count, step),
            target=rise.copy(),
            rise=rise,
            tries=np.zeros(count, dtype=int),
            past_control=np.zeros(count, dtype=int),
            past_value=np.full(count, np.nan),
            past_rate=np.full(count, np.nan),
            past_load=np.full(count, np.nan),
            first_hinge=np.full(count, np.nan),
        )

    def judge(self, linear: Linearised, ended: Array, unstable: Array, largest_step: float) -> Array:
        """Keep the steps that have reached a stable state, and size the next ones. Returns which were kept."""
        load, before = self.now[:, 0], self.stable[:, 0]
        # A stable state under less load belongs to another branch.
        kept = linear.balanced & ~unstable & (load > before * (1 - 3 * BALANCE))
        easy = kept & (self.tries <= 3) & (before > 0)
        self.step[easy] = np.minimum(2 * self.step[easy], largest_step)
        self.step[ended & ~kept & ~unstable] /= 3
        if unstable.any():
            at = np.flatnonzero(unstable), self.control[unstable]
            self.past_control[unstable] = self.control[unstable]
            self.past_value[unstable], self.past_rate[unstable] = self.now[at], linear.with_load[at]
            # After a very short step the peak lies between the two states, however far the load has dropped.
            self.past_load[unstable] = np.where(self.rise < TOLERANCE * before, before, load)[unstable]
        self.stable[kept] = self.now[kept]
        self.to_balance[kept], self.with_load[kept] = linear.to_balance[kept], linear.with_load[kept]
        return np.asarray(kept)

    def aim(self, bars: FibreBars, linear: Linearised, rows: Array) -> Array:
        """Start a step from the last stable state of these rows. Returns which of them are at their limit."""
        state, with_load, each = self.stable[rows], self.with_load[rows], np.arange(len(rows))
        self.now[rows], self.tries[rows] = state, 0
        linear.to_balance[rows], linear.with_load[rows] = self.to_balance[rows], with_load
        load, rates = state[:, 0], np.zeros(state.shape)
        rates[:, 0] = 1 / load
        slope, curvature = (abs(state[:, part]).max(axis=1) for part in (bars.slopes, bars.curvatures))
        rates[:, bars.slopes] = abs(with_load[:, bars.slopes]) / (slope[:, None] + 1e-12)
        rates[:, bars.curvatures] = abs(with_load[:, bars.curvatures]) / (curvature[:, None] + 1e-8)
        control = rates.argmax(axis=1)
        self.first_hinge[rows] = np.fmin(self.first_hinge[rows], np.where(curvature > _HINGE, load, np.nan))

        to_double = np.where(load > 0, 1 / rates[each, control], self.start[rows] / _FIRST_STEP)
        to_squash = self.squash[rows] * (1 - _SHORT_OF_SQUASH) - load
        (to_unstable, to_peak), enough = self._ahead(rows), TOLERANCE * load
        # A step that is just short of `enough` ends the search if it finds no stable state.
        rise = np.minimum(self.step[rows] * to_double, np.maximum(to_peak, 0.9 * enough))
        rise = np.minimum(rise, abs(to_squash) + 1e-8 * to_double)
        self.control[rows], self.rise[rows], self.step[rows] = control, rise, rise / to_double
        self.target[rows] = state[each, control] + rise * with_load[each, control]

        # An unstable state under quite another load belongs to another branch.
        at_peak = (to_unstable < enough) & (abs(self.past_load[rows] - load) < 3 * enough)
        return np.asarray(at_peak | (_FARTHEST * to_double < enough) | (to_squash < _SHORT_OF_SQUASH * load))

    def _ahead(self, rows: Array) -> tuple[Array, Array]:
        """The rise to the last unstable state, and to a little short of where the peak may be. Infinite without one."""
        at = rows, self.past_control[rows]
        rate, past_rate = self.with_load[at], self.past_rate[rows]
        to_unstable = (self.past_value[rows] - self.stable[at]) / rate
        to_unstable = np.where(to_unstable > 0, to_unstable, np.inf)
        # Past a peak the load falls, and its slope is taken as linear up to there. Past a bifurcation it still rises.
        to_level = np.minimum(np.maximum(0.9 * past_rate / (past_rate - rate), 0.1), 0.8)
        return to_unstable, to_unstable * np.where(rate * past_rate < 0, to_level, 0.5)

"""The limit load: the path of a bar of fibres, followed until its tangent stiffness ceases to be positive definite.

Each step prescribes whatever grows fastest, which is a curvature once a section yields, and the load follows from
equilibrium. Alike bars take their Newton iterations together, each at its own place on its own path.
"""

from dataclasses import dataclass, fields, replace
from typing import NamedTuple, Self

import numpy as np

from tablegen.errors import SolverError
from tablegen.mechanics.columns.mesh import MANY, Statics, condensed, times
from tablegen.mechanics.laws import Law, Layers
from tablegen.mechanics.numerics import Array, lobatto

MAX_ITERATIONS = 1500
# The limit is taken as found when the load can rise by no more than this share. The error is on the safe side.
TOLERANCE = 6e-4
_BALANCE = 1e-4
_PATIENCE = 7


@dataclass
class _Rows:
    """Arrays with a row for each bar."""

    def rows(self, kept: Array) -> Self:
        return replace(self, **{field.name: getattr(self, field.name)[kept] for field in fields(self)})


@dataclass
class _Bars(_Rows):
    """What stays the same along a path, in the terms of `Statics`. A section's forces are over A f and A f c."""

    influence: Array
    springs: Array
    weights: Array
    # At the nodes: the axial force at α = 1, and the slope of the bow.
    axial: Array
    bow: Array
    # At the sections, at α = 1: N/(A f), and the bending loads' moment; then their moment on the base's spring.
    force: Array
    moment: Array
    turning: Array
    # A f c, and the weight of a section's curvature in the slope.
    strength: Array
    flexibility: Array
    E_over_f: Array
    squash: Array


@dataclass
class _Paths(_Rows):
    """`now` and `stable` hold α, the state (with slopes for shears), the curvatures and the strains, in one row."""

    bar: Array
    now: Array
    stable: Array
    # The share by which the controlled value is to grow, and that beyond which the path is known to be unstable.
    step: Array
    room: Array
    control: Array
    target: Array
    tries: Array


class _Linearised(NamedTuple):
    """A Newton step is `to_balance` + dα `with_load`. `compliance` is the tangent one."""

    to_balance: Array
    with_load: Array
    balanced: Array
    compliance: Array


class Tracer:
    """The paths of one plane of alike bars. `bow` is its slope at the nodes, and `start` an α below first yield."""

    def __init__(self, statics: Statics, law: Law, bow: Array, start: Array) -> None:
        mesh, name = statics.mesh, statics.name
        (u, weights), count = lobatto(15 if mesh.shape[1] < MANY else 7), mesh.shape[0]
        points, self.levers = mesh.at(u), mesh.levers(u)
        area = points.area.reshape(count, -1)
        fibre = points.of(lambda section: section.extent(name) / 2).reshape(count, -1)
        moment, turning = statics.side_loads(self.levers)
        self._law, self._start, self._size = law, start, statics.size
        self._all_layers = _stacked([section.layers(name) for _, section in points.sections])
        self._all = _Bars(
            influence=statics.influence(self.levers),
            springs=statics.springs,
            weights=statics.weights,
            axial=statics.force * statics.load[:, None],
            bow=bow,
            force=points.force.reshape(count, -1) / (area * mesh.fy[:, None]),
            moment=moment,
            turning=turning,
            strength=area * fibre * (mesh.fy / statics.moment_unit)[:, None],
            flexibility=(mesh.width * weights).reshape(count, -1)
            * (mesh.fy / mesh.E * statics.length)[:, None]
            / fibre,
            E_over_f=(mesh.E / mesh.fy)[:, None],
            squash=mesh.fy / mesh.stress,
        )
        whole, sections = statics.springs.shape[1], area.shape[1]
        self._state, self.slopes = slice(1, 1 + whole), slice(1, 1 + self._size)
        self._curvatures, self._strains = slice(1 + whole, 1 + whole + sections), slice(1 + whole + sections, None)
        self._width = 1 + whole + 2 * sections

    def limits(self) -> Array:
        """The limit α of each bar, and then the slope at the nodes there, in one row."""
        return self._follow(largest_step=1.0)[0]

    def path(self) -> tuple[Array, Array]:
        """For one bar: α and the slopes at each point of its path, from no load to a little past the peak."""
        states = np.array(self._follow(largest_step=0.12, beyond=True)[1])
        return states[:, 0], states[:, self.slopes]

    def _follow(self, largest_step: float, beyond: bool = False) -> tuple[Array, list[Array]]:
        count, bars, layers = len(self._start), self._all, self._all_layers
        zeros, states = np.zeros((count, self._width)), [np.zeros(self._width)]
        paths = _Paths(
            bar=np.arange(count),
            now=zeros,
            stable=zeros.copy(),
            step=np.full(count, 1.0 if not beyond else 0.1),
            room=np.full(count, np.inf),
            control=np.zeros(count, dtype=int),
            target=np.zeros(count),
            tries=np.zeros(count, dtype=int),
        )
        limits = np.empty((count, 1 + self._size))
        with np.errstate(all="ignore"):
            for _ in range(MAX_ITERATIONS):
                linear = self._linearise(bars, layers, paths.now)
                arrived, unstable, failed = self._judge(bars, paths, linear, largest_step)
                if beyond and arrived[0] and paths.tries[0]:
                    states.append(paths.now[0].copy())
                done = self._aim(bars, paths, linear, arrived)
                limits[paths.bar[done]] = paths.stable[done, : 1 + self._size]
                if done.all():
                    return limits, states + (self._descend(bars, layers, paths) if beyond else [])
                self._advance(paths, linear)
                back = unstable | failed
                paths.now[back], paths.tries[back] = paths.stable[back], 0
                if (paths.step[~done] < 1e-9).any():
                    break
                if done.any():
                    bars, paths = bars.rows(~done), paths.rows(~done)
                    layers = Layers(layers.levels[:, ~done], layers.shares[:, ~done])
        raise SolverError("the load-deflection path did not converge, so there is no limit load to give")

    def _linearise(self, bars: _Bars, layers: Layers, now: Array) -> _Linearised:
        size, factor, unknowns, curvature = self._size, now[:, :1], now[:, self._state], now[:, self._curvatures]
        section = self._law.respond(layers, now[:, self._strains], curvature, bars.E_over_f)
        shear = bars.axial * (unknowns[:, :size] + bars.bow)
        state = np.concatenate([factor * shear, unknowns[:, size:]], axis=1)
        moment = (times(bars.influence, state) + factor * bars.moment) / bars.strength
        force_miss, moment_miss = factor * bars.force - section.force, moment - section.moment
        # With its strain condensed out, each section has one flexibility, and feels the force as a moment.
        lever = section.coupled / section.axial
        soft = 1 / (section.bending - lever * section.coupled)
        own = np.stack([moment_miss - lever * force_miss, bars.moment / bars.strength - lever * bars.force], axis=2)
        own *= soft[..., None]
        bent = (soft / bars.strength)[..., None] * bars.influence
        turned = bars.influence.mT * bars.flexibility[:, None]
        compliance = turned @ bent + bars.springs

        gap = times(turned, curvature) + times(bars.springs, state)
        gap[:, :size] -= bars.weights * unknowns[:, :size]
        gap[:, -1] += factor[:, 0] * bars.turning
        right = turned @ own
        right[..., 0] += gap
        right[..., 1] += times(compliance[..., :size], shear)
        right[:, -1, 1] += bars.turning
        matrix, nodes = compliance.copy(), np.arange(size)
        matrix[..., :size] *= (factor * bars.axial)[:, None]
        matrix[:, nodes, nodes] -= bars.weights
        change = -_solved(matrix, right)

        forces = change.copy()
        forces[:, :size] *= (factor * bars.axial)[..., None]
        forces[:, :size, 1] += shear
        curving = bent @ forces + own
        straining = np.stack([force_miss, bars.force], axis=2) / section.axial[..., None] - lever[..., None] * curving
        load = np.broadcast_to([0.0, 1.0], (len(now), 1, 2))
        both = np.concatenate([load, change, curving, straining], axis=1)
        balanced = (
            (abs(force_miss).max(axis=1) <= _BALANCE)
            & (abs(moment_miss).max(axis=1) <= _BALANCE * abs(moment).max(axis=1) + 1e-11)
            & (abs(gap[:, :size] / bars.weights).max(axis=1) <= _BALANCE * abs(unknowns[:, :size]).max(axis=1) + 1e-13)
            & np.isfinite(both).all(axis=(1, 2))
        )
        return _Linearised(both[..., 0], both[..., 1], balanced, compliance)

    def _judge(self, bars: _Bars, paths: _Paths, linear: _Linearised, largest: float) -> tuple[Array, Array, Array]:
        """Which bars stand in a stable state, which in an unstable one, and which have lost their way."""
        stepped = linear.balanced & (paths.tries > 0)
        unstable = np.zeros(len(stepped), dtype=bool)
        if stepped.any():
            slope_of_shear = condensed(linear.compliance[stepped], self._size)[0]
            root = np.sqrt(abs(paths.now[stepped, :1]) * bars.axial[stepped] / bars.weights[stepped])
            unstable[stepped] = np.linalg.eigvalsh(root[..., None] * slope_of_shear * root[:, None])[:, -1] >= 1
        # A stable state under less load belongs to another branch.
        strayed = stepped & ~unstable & (paths.now[:, 0] <= paths.stable[:, 0] * (1 - _BALANCE))
        failed = strayed | (
            ~linear.balanced & ((paths.tries >= _PATIENCE) | ~np.isfinite(linear.to_balance).all(axis=1))
        )
        gained = stepped & ~unstable & ~strayed
        paths.stable[gained] = paths.now[gained]
        paths.room = np.where(
            unstable, paths.step, np.where(gained, (paths.room - paths.step) / (1 + paths.step), paths.room)
        )
        wanted = np.where(gained, np.minimum(paths.step * np.where(paths.tries <= 3, 2.0, 1.0), largest), paths.step)
        paths.step = np.minimum(np.where(failed, paths.step / 3, wanted), paths.room / 2)
        return gained | (paths.tries == 0), unstable, failed

    def _aim(self, bars: _Bars, paths: _Paths, linear: _Linearised, arrived: Array) -> Array:
        """Set the next target of the bars that have arrived, and tell which of them have reached their limit."""
        if not arrived.any():
            return arrived
        now, rows = paths.now, np.arange(len(paths.now))
        factor = now[:, 0]
        scale = np.full(now.shape, np.inf)
        scale[:, 0] = factor
        scale[:, self.slopes] = abs(now[:, self.slopes]).max(axis=1, keepdims=True) + 1e-12
        scale[:, self._curvatures] = abs(now[:, self._curvatures]).max(axis=1, keepdims=True) + 1e-8
        rates = abs(linear.with_load) / scale
        control = rates.argmax(axis=1)
        # How fast the load grows, in proportion, with the controlled value.
        pace = 1 / (rates[rows, control] * factor)
        rise = np.where(factor > 0, paths.step * pace * factor, paths.step * self._start[paths.bar])
        # The load may not pass the squash load, at which a straight section has no stiffness left.
        most = bars.squash * (1 - TOLERANCE / 3) - factor
        paths.step = np.where(arrived & (rise > most) & (factor > 0), paths.step * most / rise, paths.step)
        control = np.where(factor > 0, control, 0)
        target = now[rows, control] + np.minimum(rise, most) * linear.with_load[rows, control]
        paths.control, paths.target = np.where(arrived, control, paths.control), np.where(arrived, target, paths.target)
        paths.tries[arrived] = 0
        at_limit = (pace * np.minimum(paths.room, 2.0) < TOLERANCE) | (most < bars.squash * TOLERANCE / 3)
        return np.asarray(arrived & (factor > 0) & at_limit)

    def _advance(self, paths: _Paths, linear: _Linearised) -> None:
        at = np.arange(len(paths.now)), paths.control
        rise = (paths.target - paths.now[at] - linear.to_balance[at]) / linear.with_load[at]
        paths.now = paths.now + linear.to_balance + rise[:, None] * linear.with_load
        paths.tries += 1

    def _descend(self, bars: _Bars, layers: Layers, paths: _Paths) -> list[Array]:
        """Some states beyond the peak, for a picture. They end where equilibrium is lost, or the load rises."""
        states, peak = [paths.stable[0]], paths.stable[0, 0]
        paths.now = paths.stable.copy()
        paths.control = self._curvatures.start + abs(paths.now[:, self._curvatures]).argmax(axis=1)
        while len(states) < 30 and states[-1][0] > 0.85 * peak:
            paths.target = 1.08 * paths.now[0, paths.control]
            for tries in range(2 * _PATIENCE):
                linear = self._linearise(bars, layers, paths.now)
                if tries and linear.balanced[0]:
                    break
                self._advance(paths, linear)
            if not linear.balanced[0] or paths.now[0, 0] > peak * (1 + TOLERANCE):
                break
            states.append(paths.now[0].copy())
        return states[1:]


def _solved(matrices: Array, right: Array) -> Array:
    """NaN for a singular matrix, which fails that bar's step and no other."""
    try:
        return np.asarray(np.linalg.solve(matrices, right))
    except np.linalg.LinAlgError:
        if len(matrices) == 1:
            return np.full(right.shape, np.nan)
        return np.concatenate([_solved(matrix[None], one[None]) for matrix, one in zip(matrices, right, strict=True)])


def _stacked(runs: list[Layers]) -> Layers:
    """The layers of every section, as (layers, bars, sections). A shape that has fewer gets empty ones outside."""
    most, padded = max(len(run.shares) for run in runs), []
    for levels, shares in runs:
        extra = np.arange(1, most - len(shares) + 1).reshape(-1, 1, 1, 1)
        padded.append(
            (np.concatenate([levels, levels[-1] + extra * 1e-3]), np.concatenate([shares, 0 * extra * shares[-1]]))
        )
    levels, shares = (np.concatenate(parts, axis=2) for parts in zip(*padded, strict=True))
    return Layers(levels.reshape(*levels.shape[:2], -1), shares.reshape(*shares.shape[:2], -1))

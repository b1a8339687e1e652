"""The first buckling mode of bars of any A(t) and I(t), on ideal supports and under a force at the tip.

With r = P/(f_y A_min), and the law's tangent modulus E_t at the stress r f_y A_min/A(t), the moment w obeys

    w'' + μ w / (I(t) E_t/E) = 0,      μ = P l²/(E I_ref).

Written with its Green's function this is a symmetric eigenproblem, whose largest eigenvalue is 1/μ of
the first mode. Inverse iteration is drawn to that eigenvalue and to no other. It runs on two vectors,
since the first two modes of a bar with clamped ends can be as close as one likes, or change places.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from tablegen.errors import SolverError
from tablegen.mechanics.laws import Law
from tablegen.mechanics.numerics import Array, Real, crowded, gauss, running_integral

# The length factor β of each support, in the order in which the output lists them.
LENGTH_FACTOR = {"pinned": 1.0, "cantilever": 2.0, "fixed-pinned": 0.7, "fixed": 0.5}
POINTS = 64
TOLERANCE = 1e-10
MAX_ITERATIONS = 300
# A modulus may vanish at r = 1. A bar that still stands at this log r is squashed.
LAST_LOG_R = -1e-10


@dataclass(frozen=True)
class Bars:
    """Bars made of smooth segments, each sampled at the points of `crowded`.

    `stations` (bars, segments + 1) are the ends of the segments, from t = 0 to 1; one row may serve all.
    `area` is A/A_min and `inertia` is I/I_ref, both (bars, segments, points). A step lies on a station,
    and so must the smallest section.
    """

    support: str
    stations: Array
    area: Array
    inertia: Array
    law: Law


def eigenvalue(bars: Bars, r: Array) -> Array:
    """μ of the first mode of each bar, when its smallest section has r times the law's reference stress."""
    log_r = np.log(np.maximum(r, 1e-300))
    beam = _Beam(bars)
    return _iterate(beam, beam.start(), np.minimum(log_r, LAST_LOG_R) if bars.law.vanishes else log_r)[0]


def critical(bars: Bars, squash: Array, reference_stress: Real = 1.0) -> tuple[Array, Array]:
    """r at the critical load of each bar, and its elastic μ.

    `squash` is μ at the squash load, and `reference_stress` is the law's reference stress over f_y.
    """
    beam = _Beam(bars)
    log_own = np.log(reference_stress) + np.zeros(len(squash))
    elastic, _, modes = _iterate(beam, beam.start(), np.full(len(squash), -np.inf))
    # The iteration runs in the law's reference stress.
    reference = squash * reference_stress
    last = LAST_LOG_R - log_own
    guess = np.minimum(np.log(elastic / reference), np.minimum(-0.2 / bars.law.power, last))
    log_r = _iterate(beam, modes, guess, (reference, last))[1]
    return np.where(log_r < last, np.minimum(np.exp(log_r + log_own), elastic / squash), 1.0), elastic


def damping(iteration: int) -> float:
    """Where a clamp sheds its moment, Newton's method can cycle about the root. Shorter steps break the cycle."""
    return 1 / min(1 + iteration // 20, 4)


@cache
def _rule(points: int) -> tuple[Array, Array, Array]:
    """Nodes, weights and the pinned Green's matrix of one segment."""
    t, weights = crowded(points)
    before = running_integral(points) / gauss(points)[1]
    green = np.outer(1 - t, t) * before + np.outer(t, 1 - t) * (1 - before)
    return t, weights, np.ascontiguousarray(green.T)


class _Beam:
    """The bars as flat arrays (bars, nodes), and the operators of their support."""

    def __init__(self, bars: Bars) -> None:
        count, self.segments, points = bars.inertia.shape
        self.support = bars.support
        self.law = bars.law
        self.u, weights, self.green = _rule(points)
        self.stations = bars.stations + np.zeros((count, 1))
        left = self.stations[:, :-1, None]
        width = self.stations[:, 1:, None] - left
        nodes = (count, self.segments * points)
        self.t = (left + width * self.u).reshape(nodes)
        self.flexibility = (width * weights / bars.inertia).reshape(nodes)
        self.yielding = np.minimum(bars.area**-bars.law.power, 1.0).reshape(nodes)

    def start(self) -> Array:
        """A symmetric and an antisymmetric shape, so that no kind of mode is left out."""
        arch = 1 - self.t**2 if self.support == "cantilever" else self.t * (1 - self.t)
        return np.array([arch, arch * (1 - 2 * self.t)])

    def lines(self, rows: Array | slice) -> list[Array]:
        """The straight moment lines that clamps can add."""
        if self.support in ("pinned", "cantilever"):
            return []
        t = self.t[rows]
        return [1 - t, t.copy()] if self.support == "fixed" else [1 - t]

    def deflect(self, kinks: Array, rows: Array | slice) -> Array:
        """The offset from the load's line of action that these weighted curvatures cause."""
        offset = (kinks.reshape(-1, len(self.u)) @ self.green).reshape(kinks.shape)
        if self.segments > 1:
            offset = self._join_segments(offset, kinks, self.stations[rows])
        if self.support == "cantilever":
            arm = 1 - self.t[rows]
            offset += arm * np.vecdot(kinks, arm)[..., None]
        return np.asarray(offset)

    def _join_segments(self, local: Array, kinks: Array, stations: Array) -> Array:
        """Add the chords between stations to each segment's offset from its own chord."""
        shape = (*kinks.shape[:2], self.segments, len(self.u))
        kinks = kinks.reshape(shape)
        width = np.diff(stations)
        turn = kinks.sum(axis=-1)
        rise = -width * (np.cumsum(turn, axis=-1) - kinks @ self.u)
        rise -= width * rise.sum(axis=-1, keepdims=True)
        left = np.cumsum(rise, axis=-1) - rise
        offset = local.reshape(shape) * width[..., None] + left[..., None] + rise[..., None] * self.u
        return np.asarray(offset.reshape(local.shape))


def _orthonormalise(vectors: list[Array], weight: Array) -> None:
    for index, vector in enumerate(vectors):
        weighted = weight * vector
        square = np.vecdot(weighted, vector)[:, None]
        for later in vectors[index + 1 :]:
            later -= vector * (np.vecdot(weighted, later)[:, None] / square)
        vector /= np.sqrt(square)


def _inverse_step(beam: _Beam, rows: Array | slice, modes: Array, weight: Array) -> tuple[Array, Array, Array, Array]:
    """One step on two vectors: μ, the first mode (of unit norm), the next vectors, and which have settled."""
    lines = beam.lines(rows)
    _orthonormalise([*lines, modes[0], modes[1]], weight)
    kinks = weight * modes
    bent = beam.deflect(kinks, rows)
    (a, b), (_, d) = np.vecdot(kinks[:, None], bent)
    half = (a - d) / 2
    angle = np.arctan2(b, half)[:, None] / 2
    cos = np.cos(angle)
    sin = np.sin(angle)
    first = cos * modes[0] + sin * modes[1]
    bent = np.array([cos * bent[0] + sin * bent[1], cos * bent[1] - sin * bent[0]])

    gap = np.hypot(half, b)
    values = np.array([a - half + gap, a - half - gap])
    moments = bent
    for line in lines:
        moments = moments - line * np.vecdot(moments, weight * line)[..., None]
    residual = np.vecdot(weight * moments, moments) - values**2
    allowed = TOLERANCE * values[0] ** 2
    # The second vector need only be good enough to show that it will not overtake the first.
    settled = (residual[0] < allowed) & (residual[1] < allowed + gap**2 / 16)
    return 1 / values[0], first, bent, settled


def _iterate(
    beam: _Beam, modes: Array, log_r: Array, loading: tuple[Array, Array] | None = None
) -> tuple[Array, Array, Array]:
    """μ, log r and the two deflections, with r over the law's reference stress.

    `loading` is μ at r = 1, and the log r of squashing. Given that, r moves until the bar buckles under its load.
    """
    count = len(log_r)
    law = beam.law
    all_mu = np.empty(count)
    all_log_r = np.empty(count)
    all_modes = np.empty_like(modes)
    open_rows = np.arange(count)
    rows: Array | slice = slice(None)
    flexibility = beam.flexibility
    yielding = beam.yielding
    for iteration in range(MAX_ITERATIONS):
        if loading or iteration == 0:
            reserve = 1 - yielding - yielding * np.expm1(law.power * log_r)[:, None]
            weight = flexibility / law.modulus(reserve)
        mu, first, modes, done = _inverse_step(beam, rows, modes, weight)
        if loading:
            reference = loading[0][rows]
            last = loading[1][rows]
            excess = mu / (reference * np.exp(log_r)) - 1
            softening = np.vecdot(weight * first, first * law.softening(reserve))
            done &= (abs(excess) < 10 * TOLERANCE) | ((log_r == last) & (excess > 0))
            log_r = np.minimum(log_r + law.newton_step(excess, softening) * damping(iteration), last)
        if done.all():
            all_mu[rows] = mu
            all_log_r[rows] = log_r
            all_modes[:, rows] = modes
            return all_mu, all_log_r, all_modes
        if done.any():
            closed = open_rows[done]
            left = ~done
            all_mu[closed] = mu[done]
            all_log_r[closed] = log_r[done]
            all_modes[:, closed] = modes[:, done]
            rows = open_rows = open_rows[left]
            modes = modes[:, left]
            log_r = log_r[left]
            weight = weight[left]
            flexibility = flexibility[left]
            yielding = yielding[left]
    raise SolverError(f"the buckling load of {len(open_rows)} of {count} bars did not converge")

"""The spans of a plane, which run between its rigid braces and the ends, and the moments within each."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.columns.diagram import Diagram, even_fractions
from tablegen.mechanics.columns.mesh import ENDS, Mesh, flat
from tablegen.mechanics.numerics import Array

# A moment is read this far inside a span, so that it is the span's own where the diagram jumps.
_INSIDE = 1e-11
# Moments that differ by less than this share of the largest are equal.
_ROUNDING = 1e-7


class Spans(NamedTuple):
    """A member with fewer spans than the others repeats its last.

    Attributes
    ----------
    start, end: the t of each span: (members, spans).
    has_piece: whether a piece lies in a span: (members, spans, pieces).
    """

    start: Array
    end: Array
    has_piece: Array

    @classmethod
    def between(cls, mesh: Mesh, cuts: Sequence[Sequence[float]]) -> "Spans":
        """`cuts` has, for each member, the rising t at which its spans meet. Each is the end of a piece."""
        most = max(map(len, cuts))
        start = np.array([[0.0, *own, *[own[-1] if own else 0.0] * (most - len(own))] for own in cuts])
        end = np.array([[*own, *[1.0] * (most + 1 - len(own))] for own in cuts])
        middles = (mesh.start + mesh.length / 2).mT
        return cls(start, end, (start[..., None] < middles) & (middles < end[..., None]))

    def whole(self) -> "Spans":
        """Each member as one span."""
        return Spans(self.start[:, :1], np.ones_like(self.end[:, :1]), np.ones_like(self.has_piece[:, :1]))

    def largest(self, values: Array) -> Array:
        """From (members, points) to the largest in each span: (members, spans)."""
        of_pieces = values.reshape(len(values), self.has_piece.shape[-1], -1).max(axis=-1)
        return np.asarray(np.where(self.has_piece, of_pieces[:, None], -np.inf).max(axis=-1))

    def least(self, values: Array) -> Array:
        return -self.largest(-values)

    def by_piece(self, values: Array) -> Array:
        """From (members, spans) to the value of each piece's span: (members, pieces)."""
        return np.take_along_axis(values, self.has_piece.argmax(axis=1), axis=1)

    def point_of_largest(self, values: Array) -> Array:
        """The index of the point at which each span has its largest value: (members, spans)."""
        by_piece = values.reshape(len(values), self.has_piece.shape[-1], -1)
        piece = np.where(self.has_piece, by_piece.max(axis=-1)[:, None], -np.inf).argmax(axis=-1)
        return np.asarray(piece * by_piece.shape[-1] + np.take_along_axis(by_piece.argmax(axis=-1), piece, axis=1))


class SpanMoments(NamedTuple):
    """The shape of a moment diagram in each span: (members, spans).

    Attributes
    ----------
    larger_end: M_h, the end moment of the larger magnitude, with its sign.
    end_ratio: ψ, the other end moment over M_h. It is 1 if both are zero.
    highest_inside, lowest_inside: among the moments at midspan and at every peak inside the span, with their signs.
    largest: the largest magnitude.
    quarter, middle, three_quarter: the magnitudes at the quarter points.
    """

    larger_end: Array
    end_ratio: Array
    highest_inside: Array
    lowest_inside: Array
    largest: Array
    quarter: Array
    middle: Array
    three_quarter: Array
    is_linear: Array


def span_moments(moments: Diagram, spans: Spans) -> SpanMoments:
    length = spans.end - spans.start
    shares = np.array([_INSIDE, 0.25, 0.5, 0.75, 1 - _INSIDE])[:, None, None]
    places = (spans.start + shares * length).transpose(1, 0, 2)
    lower, quarter, middle, three_quarter, upper = moments.at(flat(places)).reshape(places.shape).transpose(1, 0, 2)

    highest, lowest = _peaks_inside(moments, spans)
    highest = np.maximum(highest, middle)
    lowest = np.minimum(lowest, middle)
    is_lower_larger = abs(lower) >= abs(upper)
    larger_end = np.where(is_lower_larger, lower, upper)
    other_end = np.where(is_lower_larger, upper, lower)
    largest = np.maximum(abs(larger_end), np.maximum(highest, -lowest))
    has_end_moment = abs(larger_end) > _ROUNDING * largest

    u = even_fractions(3)
    along_span = (flat(moments.start + moments.length * u)[:, None] - spans.start[..., None]) / length[..., None]
    off_chord = flat(moments.on_pieces(u))[:, None] - lower[..., None] - (upper - lower)[..., None] * along_span
    bulge = np.where(spans.has_piece.repeat(len(u), axis=-1), abs(off_chord), 0.0).max(axis=-1)
    return SpanMoments(
        larger_end=np.where(has_end_moment, larger_end, 0.0),
        end_ratio=np.divide(other_end, larger_end, out=np.ones(largest.shape), where=has_end_moment).round(9) + 0.0,
        highest_inside=highest,
        lowest_inside=lowest,
        largest=largest,
        quarter=abs(quarter),
        middle=abs(middle),
        three_quarter=abs(three_quarter),
        is_linear=bulge <= _ROUNDING * largest,
    )


def _peaks_inside(moments: Diagram, spans: Spans) -> tuple[Array, Array]:
    """The highest and the lowest peak of each span: a vertex, or a joint where the diagram turns, levels or jumps."""
    rounding = _ROUNDING * moments.largest()[:, None]
    at_start, at_end = moments.on_pieces(ENDS).transpose(2, 0, 1)
    slopes = moments.slope().on_pieces(ENDS).transpose(2, 0, 1)
    rise_at_start, rise_at_end = np.where(abs(slopes) > rounding, np.sign(slopes), 0.0)
    below = at_end[:, :-1]
    above = at_start[:, 1:]
    is_peak = (rise_at_end[:, :-1] * rise_at_start[:, 1:] <= 0) | (abs(above - below) > rounding)
    joint_counts = spans.has_piece[..., :-1] & spans.has_piece[..., 1:] & is_peak[:, None]
    at_vertex = moments.on_pieces(moments.vertices())[..., 0]
    vertex_counts = spans.has_piece & ~np.isnan(at_vertex[:, None])

    values = np.concatenate([below, above, at_vertex], axis=1)[:, None]
    counts = np.concatenate([joint_counts, joint_counts, vertex_counts], axis=-1)
    return np.where(counts, values, -np.inf).max(axis=-1), np.where(counts, values, np.inf).min(axis=-1)


def moment_gradient_factor(moments: SpanMoments) -> Array:
    """C_b = 12.5 M_max/(2.5 M_max + 3 M_A + 4 M_B + 3 M_C): AISC 360, (F1-1). It is 1 where there is no moment."""
    weighted = 2.5 * moments.largest + 3 * moments.quarter + 4 * moments.middle + 3 * moments.three_quarter
    return np.asarray(np.divide(12.5 * moments.largest, weighted, out=np.ones(weighted.shape), where=weighted > 0))

"""A column cut into pieces along which everything is smooth, and those gathered into elements."""

from bisect import bisect_left, bisect_right
from collections.abc import Hashable
from itertools import pairwise
from typing import NamedTuple

from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.columns.member import Segment
from tablegen.mechanics.sections import PLANES

# One element's polynomial follows a dimension that changes by this factor.
_STEEPEST = 2.5
# Up to so many pieces, each is an element. Beyond, they are gathered into about so many.
_FEW = 24
# Cuts that are closer than this share of the length are one.
_NEAR = 1e-9


class AxialForce(NamedTuple):
    """The force at the fraction u along a piece: `constant` + `linear` u + `quadratic` u² + `cubic` u³."""

    constant: float
    linear: float
    quadratic: float
    cubic: float

    def at(self, u: float) -> float:
        return self.constant + u * (self.linear + u * (self.quadratic + u * self.cubic))


class Piece(NamedTuple):
    """From t = `start` to `end`, which is from the fraction `low` to `high` of its segment."""

    start: float
    end: float
    low: float
    high: float
    force: AxialForce
    segment: Segment

    @property
    def length(self) -> float:
        """As a share of the member's."""
        return self.end - self.start

    def stress(self, u: float) -> float:
        return self.force.at(u) / self.segment.area.at(self.low + u * (self.high - self.low))


class Division(NamedTuple):
    """A column's pieces, from the base to the tip.

    Attributes
    ----------
    elements: the index of each piece's element.
    largest_stress: the largest N/A at α = 1, which lies on the end of a piece.
    """

    pieces: list[Piece]
    elements: tuple[int, ...]
    largest_stress: float

    @property
    def form(self) -> Hashable:
        """Columns of one form can share arrays."""
        return self.elements, tuple([piece.segment.first.form for piece in self.pieces])


def divide(column: Column) -> Division:
    """Cut a column at every station, force and brace, and wherever else the solvers need a cut."""
    placed = list(column.loads.forces)
    for plane in column.planes:
        placed += [*plane.restraints.braces, *plane.bending.forces, *plane.bending.couples]
    if column.twist.left_out:
        placed += column.twist.left_out.braces
    kinks = sorted({one.x / column.member.length for one in placed})
    cuts = set(kinks)
    for segment in column.member.segments:
        if segment.first != segment.last:
            cuts.update(segment.start + u * (segment.end - segment.start) for u in segment.graded(_STEEPEST))
    pieces = _pieces(column, cuts)

    # A whole wave must not fall on one element, and a plastic hinge needs points close together.
    if len(pieces) == 1 or (len(pieces) <= _FEW / 2 and any(plane.is_bent for plane in column.planes)):
        cuts.update((piece.start + piece.end) / 2 for piece in pieces)
        pieces = _pieces(column, cuts)
    if (column.loads.line or column.loads.self_weight) and (peaks := _stress_peaks(pieces)):
        pieces = _pieces(column, {*cuts, *peaks})
    largest_stress = max([piece.stress(u) for piece in pieces for u in (0.0, 1.0)])
    return Division(pieces, _elements(pieces, kinks), largest_stress)


def _pieces(column: Column, cuts: set[float]) -> list[Piece]:
    """The pieces are made from the tip down, as the axial force grows."""
    loads = column.loads
    length = column.member.length
    in_order = sorted(cuts)
    forces_below = sorted(loads.forces)
    force = loads.tip
    pieces = []
    for segment in reversed(column.member.segments):
        first = bisect_right(in_order, segment.start + _NEAR)
        last = bisect_left(in_order, segment.end - _NEAR)
        inside = [t for before, t in pairwise([-1.0, *in_order[first:last]]) if t - before > _NEAR]
        weight = loads.self_weight * column.unit_weight * segment.mass_scale
        area = segment.area
        for end, start in pairwise([segment.end, *reversed(inside), segment.start]):
            while forces_below and (forces_below[-1].x / length > start + 2 * _NEAR or start == 0):
                force += forces_below.pop().value
            low = (start - segment.start) / (segment.end - segment.start)
            share = (end - start) / (segment.end - segment.start)
            run = (end - start) * length
            # dN/dx = −(line load + weight × area), integrated along the piece.
            linear = -run * (loads.line + weight * area.at(low))
            quadratic = -run * weight * share * (area.linear + 2 * low * area.quadratic) / 2
            cubic = -run * weight * share**2 * area.quadratic / 3
            force -= linear + quadratic + cubic
            pieces.append(Piece(start, end, low, low + share, AxialForce(force, linear, quadratic, cubic), segment))
    return pieces[::-1]


def _stress_peaks(pieces: list[Piece]) -> list[float]:
    """The t of any largest stress inside a piece, which a load along a taper can bring."""
    step = 1e-5
    peaks = []
    for piece in pieces:
        if piece.stress(step) > piece.stress(0.0) and piece.stress(1 - step) > piece.stress(1.0):
            low = 0.0
            high = 1.0
            while high - low > step:
                middle = (low + high) / 2
                if piece.stress(middle + step) > piece.stress(middle):
                    low = middle
                else:
                    high = middle
            peaks.append(piece.start + low * piece.length)
    return peaks


def _elements(pieces: list[Piece], kinks: list[float]) -> tuple[int, ...]:
    """The index of each piece's element.

    The moment has a kink only at a force or a brace, so one element can span many stations. Each element gets about
    the same share of the length, or of the buckled wave, which is short where the member is slender.
    """
    if len(pieces) <= _FEW:
        return tuple(range(len(pieces)))
    waves = []
    for piece in pieces:
        section = piece.segment.first.toward(piece.segment.last, (piece.low + piece.high) / 2)
        waves.append(piece.length / min(float(section.inertia(plane)) for plane in PLANES) ** 0.5)
    whole_wave = sum(waves)
    shares = [(wave / whole_wave + piece.length) / 2 for wave, piece in zip(waves, pieces, strict=True)]

    elements = [0]
    filled = shares[0]
    for piece, share in zip(pieces[1:], shares[1:], strict=True):
        starts_at_kink = bisect_right(kinks, piece.start + 2 * _NEAR) > bisect_left(kinks, piece.start - 2 * _NEAR)
        if starts_at_kink or filled + share > 1 / _FEW:
            elements.append(elements[-1] + 1)
            filled = share
        else:
            elements.append(elements[-1])
            filled += share
    return tuple(elements)

"""A column cut into pieces along which everything is smooth, and those grouped into elements."""

from bisect import bisect_left, bisect_right
from collections.abc import Hashable
from itertools import accumulate, pairwise
from typing import NamedTuple

from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.columns.member import Segment

# One element's polynomial follows a dimension that changes by this factor.
_STEEPEST = 2.5
# Up to so many pieces, each is an element. Beyond, they are gathered into about so many.
_FEW = 24
# Cuts that are closer than this share of the length are one.
_NEAR = 1e-9


class Piece(NamedTuple):
    """From t = `start` to `end`, which is from `low` to `high` of the way along its segment.

    At the fraction u along it, the axial force is the polynomial `force`, with the constant first.
    """

    start: float
    end: float
    low: float
    high: float
    force: tuple[float, float, float, float]
    segment: Segment

    def stress(self, u: float) -> float:
        (a, b, c), (n0, n1, n2, n3) = self.segment.areas, self.force
        v = self.low + u * (self.high - self.low)
        return (n0 + u * (n1 + u * (n2 + u * n3))) / (a + v * (b + v * c))


class Pieces(NamedTuple):
    """`elements` has each piece's element. `stress` is the largest N/A, which lies on the end of a piece."""

    pieces: list[Piece]
    elements: tuple[int, ...]
    stress: float

    @property
    def form(self) -> Hashable:
        """Columns of one form can be solved together."""
        return self.elements, tuple([piece.segment.first.form for piece in self.pieces])


def cut(column: Column) -> Pieces:
    length = column.member.length
    placed = [
        *column.loads.forces,
        *(one for plane in column.planes for one in (*plane.restraints.braces, *plane.bending.forces)),
    ]
    kinks = sorted({one.x / length for one in placed})
    cuts = set(kinks)
    for segment in column.member.segments:
        if segment.first != segment.last:
            cuts.update(segment.start + u * (segment.end - segment.start) for u in segment.graded(_STEEPEST))
    pieces = _pieces(column, sorted(cuts))
    # A whole wave must not fall on one element, and a plastic hinge needs points close together.
    if len(pieces) == 1 or (len(pieces) <= _FEW / 2 and any(plane.is_bent for plane in column.planes)):
        cuts.update((piece.start + piece.end) / 2 for piece in pieces)
        pieces = _pieces(column, sorted(cuts))
    if (column.loads.line or column.loads.self_weight) and (peaks := _stress_peaks(pieces)):
        pieces = _pieces(column, sorted({*cuts, *peaks}))
    stress = max([piece.stress(u) for piece in pieces for u in (0.0, 1.0)])
    return Pieces(pieces, _elements(pieces, kinks), stress)


def _pieces(column: Column, cuts: list[float]) -> list[Piece]:
    """They are made from the tip down, as the force grows."""
    loads, length = column.loads, column.member.length
    weight, forces = loads.self_weight * column.unit_weight, sorted(loads.forces)
    pieces, above = [], loads.tip
    for segment in reversed(column.member.segments):
        inside = cuts[bisect_right(cuts, segment.start + _NEAR) : bisect_left(cuts, segment.end - _NEAR)]
        places = [segment.start, *(t for before, t in pairwise([-1.0, *inside]) if t - before > _NEAR), segment.end]
        span, (a, b, c) = segment.end - segment.start, segment.areas
        for end, start in pairwise(reversed(places)):
            while forces and (forces[-1].x / length > start + 2 * _NEAR or start == 0):
                above += forces.pop().value
            low, step, run = (start - segment.start) / span, (end - start) / span, (end - start) * length
            n1 = -run * (loads.line + weight * (a + low * (b + low * c)))
            n2 = -run * weight * step * (b + 2 * low * c) / 2
            n3 = -run * weight * step**2 * c / 3
            above -= n1 + n2 + n3
            pieces.append(Piece(start, end, low, low + step, (above, n1, n2, n3), segment))
    return pieces[::-1]


def _stress_peaks(pieces: list[Piece]) -> list[float]:
    """Under a load along a taper, the stress may be largest inside a piece."""
    peaks, step = [], 1e-5
    for piece in pieces:
        if piece.stress(step) > piece.stress(0.0) and piece.stress(1 - step) > piece.stress(1.0):
            low, high = 0.0, 1.0
            while high - low > step:
                middle = (low + high) / 2
                low, high = (middle, high) if piece.stress(middle + step) > piece.stress(middle) else (low, middle)
            peaks.append(piece.start + low * (piece.end - piece.start))
    return peaks


def _elements(pieces: list[Piece], kinks: list[float]) -> tuple[int, ...]:
    """The moment has a kink only at a force or a brace, so one element can span many stations.

    Each gets about the same share of the length, or of the wave, which is short where the bar is slender.
    """
    if len(pieces) <= _FEW:
        return tuple(range(len(pieces)))
    waves = []
    for piece in pieces:
        section = piece.segment.first.toward(piece.segment.last, (piece.low + piece.high) / 2)
        waves.append(
            (piece.end - piece.start) / min(float(section.inertia(name)) for name in ("depth", "width")) ** 0.5
        )
    total = sum(waves)
    shares = [(wave / total + piece.end - piece.start) / 2 for wave, piece in zip(waves, pieces, strict=True)]
    opens, filled = [], 0.0
    for piece, share in zip(pieces[1:], pairwise(shares), strict=True):
        filled += share[0]
        at_kink = bisect_right(kinks, piece.start + 2 * _NEAR) > bisect_left(kinks, piece.start - 2 * _NEAR)
        new = at_kink or filled + share[1] > 1 / _FEW
        opens.append(1 if new else 0)
        filled = 0.0 if new else filled
    return tuple(accumulate(opens, initial=0))

"""What every section has. Sizes are in mm, and may be arrays: then one object is a section at many points."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import cached_property
from typing import ClassVar, NamedTuple, Self, TypeAlias

import numpy as np

from tablegen.mechanics.laws import Layers
from tablegen.mechanics.numerics import Array, Real

# The directions in which a bar can deflect.
PLANES = ("depth", "width")
AS_DRAWN = (1.0, 1.0, 1.0)
# Closed lines of points (across the width, along the depth): the outside, then any hole.
Outline: TypeAlias = list[Array]


def other_plane(plane: str) -> str:
    return "width" if plane == "depth" else "depth"


class Role(Enum):
    WEB = "web"
    FLANGE = "flange"
    WALL = "wall"


class Flat(NamedTuple):
    """Flat plates that may buckle by themselves. A flange is held along one edge, and the others along both.

    `width` is the flat part, and `full_width` that to the middle of the web, which AISC takes for a flange.
    `rolled` is true where the section has fillets or rounded corners, and false where it is welded.
    """

    role: Role
    number: int
    width: Real
    full_width: Real
    thickness: Real
    rolled: bool | Array


@dataclass(frozen=True)
class Section(ABC):
    """
    Attributes
    ----------
    sizes: a value for each of `dimensions`.
    scales: a catalogue's area and two inertias, over those of the sizes.
    finish: hot, cold or welded, for a hollow section.
    name: as a catalogue has it.
    """

    sizes: tuple[Real, ...]
    scales: tuple[Real, ...] = AS_DRAWN
    finish: str | None = None
    name: str | None = field(default=None, compare=False)

    kind: ClassVar[str]
    dimensions: ClassVar[tuple[str, ...]]
    example: ClassVar[str]
    # The last dimension is a radius, which may be left out.
    has_radius: ClassVar[bool] = False
    # The same about every axis.
    round: ClassVar[bool] = False
    hollow: ClassVar[bool] = False
    has_shape: ClassVar[bool] = True

    def __str__(self) -> str:
        return self.name or self.typed()

    def typed(self, digits: int = 6) -> str:
        """As a user would type it by its sizes."""
        sizes = self.sizes[:-1] if self.has_radius and not self.sizes[-1] else self.sizes
        return f"{self.label}:{'x'.join(f'{size:.{digits}g}' for size in sizes)}mm"

    @property
    def label(self) -> str:
        return self.kind

    @property
    def form(self) -> Hashable:
        """Sections of one form differ only in their numbers."""
        return self.label, self.finish

    @property
    def numbers(self) -> tuple[Real, ...]:
        """All that changes linearly along a taper."""
        return self.sizes + self.scales

    def with_numbers(self, numbers: Sequence[Real]) -> Self:
        return replace(self, sizes=tuple(numbers[:-3]), scales=tuple(numbers[-3:]), name=None)

    def toward(self, other: "Section", u: float) -> Self:
        """The section at the fraction u of a taper from this one."""
        return self.with_numbers([a + (b - a) * u for a, b in zip(self.numbers, other.numbers, strict=True)])

    @cached_property
    def area(self) -> Real:
        return self.scales[0] * self.moment(0, "depth")

    def inertia(self, plane: str) -> Real:
        return self._in_depth if plane == "depth" else self._in_width

    @cached_property
    def _in_depth(self) -> Real:
        return self.scales[1] * self.moment(2, "depth")

    @cached_property
    def _in_width(self) -> Real:
        return self.scales[2] * self.moment(2, "width")

    def elastic_modulus(self, plane: str) -> Real:
        """W = I/c, with c the distance to the farthest fibre."""
        return 2 * self.inertia(plane) / self.extent(plane)

    def plastic_modulus(self, plane: str) -> Real:
        """For a catalogue's section, that of its fibres: see `layers`."""
        scale: Real = (self.scales[0] * self.scales[1 if plane == "depth" else 2]) ** 0.5
        return scale * self.moment(1, plane)

    def extent(self, plane: str) -> Real:
        """The overall size in the direction of deflection."""
        return self.sizes[0] if self.round or plane == "depth" else self.sizes[1]

    def layers(self, plane: str) -> Layers:
        """For fibres. They are stretched a little, so as to have the true inertia."""
        half = self.extent(plane) / 2
        levels = np.array(np.broadcast_arrays(0 * self.area, *self.levels(plane), half))
        # No layer may vanish, or its width would be 0/0.
        levels += 1e-9 * np.multiply.outer(np.arange(len(levels)), np.broadcast_to(half, levels.shape[1:]))
        areas = np.diff(self.area_below(levels, plane), axis=0)
        shares = areas / (2 * areas.sum(axis=0))
        low, high = levels[:-1], levels[1:]
        gyration = 2 * (shares * (low**2 + low * high + high**2) / 3).sum(axis=0)
        return Layers.of(levels / half * np.sqrt(self.inertia(plane) / self.area / gyration), shares)

    @abstractmethod
    def moment(self, order: int, plane: str) -> Real:
        """∫|y|^order dA of the shape as drawn, with y in the direction of `plane`."""

    @abstractmethod
    def levels(self, plane: str) -> list[Real]:
        """The rising y, between the axis and the edge, at which one layer of fibres gives way to the next."""

    @abstractmethod
    def area_below(self, y: Array, plane: str) -> Array:
        """The area between the axis and y."""

    @abstractmethod
    def outline(self) -> Outline: ...

    @property
    @abstractmethod
    def thickness(self) -> Real:
        """That of the thickest plate, or the lesser size of a solid section."""

    def flats(self) -> list[Flat]:
        return []

    @property
    def tube_ratio(self) -> Real | None:
        """The diameter over the wall, where the rules for round tubes apply."""
        return None

    def may_twist(self, plane: str) -> bool:
        """Whether bending in this plane can bring lateral-torsional buckling."""
        return False

    def finish_matters(self, for_curve: bool) -> bool:
        """Whether its finish changes anything, with or without a code that chooses a curve by it."""
        return False

    def fault(self) -> str | None:
        """Why no such section can exist."""
        return None

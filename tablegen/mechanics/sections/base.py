"""What every section has. Sizes are in mm, and may be arrays: then one object is a section at many points."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, StrEnum
from functools import cached_property
from typing import ClassVar, NamedTuple, Self, TypeAlias

import numpy as np

from tablegen.mechanics.laws import Layers
from tablegen.mechanics.numerics import Array, Real

# The directions in which a bar can deflect.
PLANES = ("depth", "width")
# A rectangle or box is narrow if it is this many times as deep as wide.
_NARROW = 3.0
# Closed lines of points (across the width, along the depth): the outside, then any hole.
Outline: TypeAlias = list[Array]


def other_plane(plane: str) -> str:
    return "width" if plane == "depth" else "depth"


class Finish(StrEnum):
    """How a section was made. A hollow section with none stated counts as cold-formed."""

    HOT = "hot"
    COLD = "cold"
    WELDED = "welded"


class Scales(NamedTuple):
    """A catalogue's properties, each over the one that follows from the sizes."""

    area: Real = 1.0
    inertia_depth: Real = 1.0
    inertia_width: Real = 1.0
    plastic_depth: Real = 1.0
    plastic_width: Real = 1.0
    torsion: Real = 1.0
    warping: Real = 1.0

    def inertia(self, plane: str) -> Real:
        return self.inertia_depth if plane == "depth" else self.inertia_width

    def plastic(self, plane: str) -> Real:
        return self.plastic_depth if plane == "depth" else self.plastic_width


AS_DRAWN = Scales()


class Listing(NamedTuple):
    """What a catalogue says of a section, beyond its sizes and properties.

    Attributes
    ----------
    mass_scale: the listed mass over that of the area. A design wall is thinner than the wall that is delivered.
    corners_follow_finish: whether the name gives other corner radii for another finish.
    is_british: whether British practice, which takes the strengths of the product standard, is the default for it.
    is_nominal: whether the name gives larger sizes than the section has, as that of lumber does.
    warning: what else the name may have meant.
    unresolved: what is in doubt about it, and could change a verdict.
    """

    mass_scale: float = 1.0
    corners_follow_finish: bool = False
    is_british: bool = False
    is_nominal: bool = False
    warning: str | None = None
    unresolved: str | None = None


class Role(Enum):
    WEB = "web"
    FLANGE = "flange"
    WALL = "wall"


class Flat(NamedTuple):
    """Flat plates that may buckle by themselves. A flange is held along one edge, and the others along both.

    `width` is the flat part, and `full_width` that to the middle of the web, which AISC takes for a flange.
    `rolled` is true where the section has fillets or rounded corners, and false where it is welded.
    `name` tells it from the section's other flats on a calculation sheet.
    """

    role: Role
    number: int
    width: Real
    full_width: Real
    thickness: Real
    rolled: bool | Array
    name: str


@dataclass(frozen=True)
class Section(ABC):
    """
    Attributes
    ----------
    sizes: a value for each of `dimensions`.
    finish: that of a hollow section, or welded for an I that is made of plates in spite of its root radius.
    name: as our catalogue or a user's list has it.
    listing: for a section that has a name.
    """

    sizes: tuple[Real, ...]
    scales: Scales = AS_DRAWN
    finish: Finish | None = None
    name: str | None = field(default=None, compare=False)
    listing: Listing | None = field(default=None, compare=False)

    kind: ClassVar[str]
    dimensions: ClassVar[tuple[str, ...]]
    # Their symbols on a calculation sheet.
    symbols: ClassVar[tuple[str, ...]] = ()
    # The sizes of the section that messages give as an example.
    example_sizes: ClassVar[tuple[float, ...]]
    # The last dimension is a radius, which may be left out.
    has_radius: ClassVar[bool] = False
    # The same about every axis.
    round: ClassVar[bool] = False
    hollow: ClassVar[bool] = False
    has_shape: ClassVar[bool] = True
    # It has two flanges, which resist twist by bending sideways.
    warps: ClassVar[bool] = False

    def __str__(self) -> str:
        return self.name or self.typed()

    @classmethod
    def example(cls) -> Self:
        return cls(cls.example_sizes)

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
        count = len(self.sizes)
        return replace(self, sizes=tuple(numbers[:count]), scales=Scales(*numbers[count:]), name=None, listing=None)

    @property
    def is_as_drawn(self) -> bool:
        """Whether its properties follow from the sizes that `typed` gives."""
        return self.scales == AS_DRAWN

    def as_drawn(self) -> Self:
        """The section that `typed` gives, with the same finish."""
        return replace(self, scales=AS_DRAWN, name=None, listing=None)

    def as_tapered(self) -> Self:
        """The same section in a member that tapers."""
        return self

    @property
    def mass_scale(self) -> float:
        return self.listing.mass_scale if self.listing else 1.0

    def toward(self, other: "Section", u: float) -> Self:
        """The section at the fraction u of a taper from this one."""
        return self.with_numbers([a + (b - a) * u for a, b in zip(self.numbers, other.numbers, strict=True)])

    @cached_property
    def area(self) -> Real:
        return self.scales.area * self.moment(0, "depth")

    def inertia(self, plane: str) -> Real:
        return self._in_depth if plane == "depth" else self._in_width

    @cached_property
    def _in_depth(self) -> Real:
        return self.scales.inertia_depth * self.moment(2, "depth")

    @cached_property
    def _in_width(self) -> Real:
        return self.scales.inertia_width * self.moment(2, "width")

    def stiffness_ratio(self, plane: str) -> float:
        """The inertia in this plane over that in the other. The major axis is where this is largest."""
        return float(self.inertia(plane) / self.inertia(other_plane(plane)))

    def elastic_modulus(self, plane: str) -> Real:
        """W = I/c, with c the distance to the farthest fibre."""
        return 2 * self.inertia(plane) / self.extent(plane)

    def plastic_modulus(self, plane: str) -> Real:
        return self.scales.plastic(plane) * self.plastic_modulus_of_fibres(plane)

    def plastic_modulus_of_fibres(self, plane: str) -> Real:
        """For a catalogue's section it differs a little from the tabulated one: see `layers`."""
        scale: Real = (self.scales.area * self.scales.inertia(plane)) ** 0.5
        return scale * self.moment(1, plane)

    @cached_property
    def torsion_constant(self) -> Real:
        """J, in mm⁴."""
        return self.scales.torsion * self.drawn_torsion_constant()

    @cached_property
    def warping_constant(self) -> Real:
        """I_w, in mm⁶."""
        return self.scales.warping * self.drawn_warping_constant()

    def drawn_warping_constant(self) -> Real:
        return 0.0

    @property
    def polar_gyration_squared(self) -> Real:
        """i₀² = (I_y + I_z)/A."""
        return (self.inertia("depth") + self.inertia("width")) / self.area

    def flange_distance(self, plane: str) -> Real:
        """h_f: between the middles of the flanges of an I, and otherwise the overall size."""
        return self.extent(plane)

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
        low = levels[:-1]
        high = levels[1:]
        gyration = 2 * (shares * (low**2 + low * high + high**2) / 3).sum(axis=0)
        return Layers.of(levels / half * np.sqrt(self.inertia(plane) / self.area / gyration), shares)

    @abstractmethod
    def moment(self, order: int, plane: str) -> Real:
        """∫|y|^order dA of the shape as drawn, with y in the direction of `plane`."""

    @abstractmethod
    def drawn_torsion_constant(self) -> Real:
        """J of the shape as drawn."""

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

    def thickest_toward(self, other: "Section") -> float:
        """The largest `thickness` along a taper from this section to the other."""
        return float(max(self.thickness, other.thickness))

    def has_webs(self, plane: str) -> bool:
        """Whether a shear in this plane is carried by flat webs between flanges."""
        return False

    def flats(self) -> list[Flat]:
        return []

    @property
    def tube_ratio(self) -> Real | None:
        """The diameter over the wall, where the rules for round tubes apply."""
        return None

    def may_twist(self, plane: str) -> bool:
        """Whether bending in this plane can bring lateral-torsional buckling: it does where that is the stiffer one."""
        return self.has_shape and bool(self.inertia(plane) > (1 + 1e-9) * self.inertia(other_plane(plane)))

    def twists_readily(self, plane: str) -> bool:
        """Whether that buckling can come long before the section yields, in a member of usual length."""
        return self.may_twist(plane) and bool(self.extent(plane) > _NARROW * self.extent(other_plane(plane)))

    @property
    def has_wide_flanges(self) -> bool:
        """Whether it can buckle by twisting alone, under a lower axial load than by bending."""
        return False

    @property
    def is_solid(self) -> bool:
        return self.has_shape and not self.hollow and not self.flats()

    @property
    def is_bar_product(self) -> bool:
        """Whether it is rolled or drawn as it is, and not made of plate or strip."""
        return self.is_solid

    def finish_matters(self, for_curve: bool) -> bool:
        """Whether its finish changes anything, with or without a code that chooses a curve by it."""
        return False

    def fault(self) -> str | None:
        """Why no such section can exist."""
        return None

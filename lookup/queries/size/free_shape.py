"""A shape with one size left free, and the sizes that may be chosen for it."""

import math
from dataclasses import dataclass, replace

import numpy as np

from lookup.inputs.quantities import choice
from tablegen.errors import InputError
from tablegen.mechanics.sections import Section

# Which sizes each choice varies, by their place in a section's.
_VARIED = {"diameter": (0,), "depth": (0,), "width": (1,), "both": (0, 1)}
# The sizes that `thickness` varies. The flanges of an I lead, and its web keeps its proportion to them.
_PLATES = ("flange", "wall", "web")
_SMALLEST = 0.5
_LARGEST = 2e4


@dataclass(frozen=True)
class FreeShape:
    """Sizes are in mm. With two varied, the second keeps its proportion to the first."""

    section: Section
    varied: tuple[int, ...]
    step: float | None
    smallest: float
    largest: float

    @property
    def varies_thickness(self) -> bool:
        return self.section.dimensions[self.varied[0]] in _PLATES

    @classmethod
    def of(cls, section: Section, vary: str, step: float | None, min_size: float, deepest: float | None) -> "FreeShape":
        if not section.has_shape:
            raise InputError(f"{section} has no sizes to vary; give a base such as tube:300x6mm")
        if section.listing and section.listing.unresolved:
            raise InputError(section.listing.unresolved)
        plates = tuple(section.dimensions.index(name) for name in _PLATES if name in section.dimensions)
        choices = ["diameter"] if section.round else ["depth", "width", "both"]
        vary = choice("vary", vary, [*choices, "thickness"] if plates else choices, " for this section")
        keeps_depth = vary in ("width", "thickness")
        if deepest is not None and keeps_depth and section.sizes[0] > deepest:
            raise InputError(f"the base is deeper than the max-depth of {deepest:g} mm, and only its {vary} varies")
        largest = _LARGEST if deepest is None or keeps_depth else deepest
        # With both varied, the narrower side is the one that must keep the least size.
        narrowness = max(float(section.extent("depth") / section.extent("width")), 1.0) if vary == "both" else 1.0
        shape = cls(
            section=replace(section.as_drawn(), sizes=tuple(float(f"{size:.9g}") for size in section.sizes)),
            varied=plates if vary == "thickness" else _VARIED[vary],
            step=step,
            smallest=max(min_size * narrowness, _SMALLEST),
            largest=float(section.sizes[0]) / 2 if vary == "thickness" else largest,
        )
        if shape.snap(shape.smallest) > shape.largest:
            raise InputError("no size lies between min-size and max-depth on that step; allow more")
        return shape

    def snap(self, size: float) -> float:
        """Up to the step, or to four digits."""
        step = self.step or 10.0 ** (math.floor(math.log10(size)) - 3)
        return float(f"{math.ceil(size / step - 1e-9) * step:.9g}")

    def at(self, size: float) -> Section | None:
        """None if there can be no such section, or it may not be chosen."""
        if not self.smallest * (1 - 1e-9) <= size <= self.largest * (1 + 1e-9):
            return None
        sizes = list(self.section.sizes)
        leading = self.section.sizes[self.varied[0]]
        for index in self.varied:
            sizes[index] = self.snap(size * float(sizes[index] / leading))
        section = replace(self.section, sizes=tuple(sizes))
        return None if section.fault() else section

    def between(self, low: float, high: float, count: int) -> list[float]:
        """Sizes to scan, of which the last is the largest that may be chosen."""
        high = min(high, self.largest)
        top = high if self.snap(high) <= self.largest else high - (self.step or high / 1000)
        return [*np.geomspace(low, top, count).tolist()] if top > low else [low]

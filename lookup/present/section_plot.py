"""A section, drawn to scale."""

import numpy as np

from lookup.inputs.files.given import File
from lookup.output import figures
from lookup.output.text import Display
from tablegen.errors import InputError
from tablegen.mechanics.sections import Section


def plot(section: Section, file: File | None, display: Display) -> figures.Picture:
    if not section.has_shape:
        raise InputError(f"{section} is known only by its area and inertias, so there is nothing to draw")
    unit, mm = display.unit("length")

    def draw(axes: figures.Axes) -> None:
        for line, colour in zip(section.outline(), ("0.8", "white"), strict=False):
            axes.fill(*(line / mm).T, facecolor=colour, edgecolor="black", zorder=2)
        reach = 1.2 * np.abs(section.outline()[0]).max() / mm
        for line in (axes.axhline, axes.axvline):
            line(0, color="black", lw=0.5, ls="-.", zorder=3)
        axes.set(
            aspect="equal",
            xlim=(-reach, reach),
            ylim=(-reach, reach),
            xlabel=f"width [{unit}]",
            ylabel=f"depth [{unit}]",
        )

    sizes = [
        f"{name} {display.brief(float(size), 'length')}"
        for name, size in zip(section.dimensions, section.sizes, strict=True)
        if size
    ]
    return figures.save(file, [draw], str(section), ", ".join(sizes), (4.6, 4.6))

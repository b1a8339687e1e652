"""The pictures of a search."""

from functools import partial

import numpy as np

from lookup.inputs.files.given import File
from lookup.output import figures
from lookup.output.figures import DASHES, Axes
from lookup.output.text import Display
from lookup.queries.size.result import SizeResult


def plot(result: SizeResult, file: File | None, system: str) -> figures.Picture:
    display = Display(system)
    panels = [_catalogue] if result.form == "catalogue" else [_outlines, _masses]
    title = f"The lightest member that passes: {result.form}, {display.quantity(result.mass_kg, 'mass')}"
    material = result.strut.column.material
    note = f"{material.family.value} {material.name}"
    return figures.save(file, [partial(panel, result, display) for panel in panels], title, note, (7.0, 3.4))


def _outlines(result: SizeResult, display: Display, axes: Axes) -> None:
    unit, mm = display.unit("length")
    first = result[0].strut.member.base
    every = [section for row in result for section in row.strut.member.sections]
    has_one_depth = all(section.extent("depth") == first.extent("depth") for section in every)
    plane = "width" if has_one_depth and not first.round else "depth"
    pitch = 1.7 * max(float(section.extent(plane)) for section in every) / mm
    for index, row in enumerate(result):
        stations = row.strut.member.stations
        x = np.array([station.x for station in stations]) / mm
        half = np.array([float(station.section.extent(plane)) for station in stations]) / 2 / mm
        middle = -index * pitch
        axes.fill_between(x, middle - half, middle + half, facecolor="0.85", edgecolor="black")
        sizes = " to ".join(dict.fromkeys(f"{2 * one:.4g}" for one in half))
        saving = "" if row.form == "prismatic" or row.saving is None else f", saves {row.saving:.1%}"
        text = f"{row.form}: {sizes} {unit}, {display.quantity(row.mass_kg, 'mass')}{saving}"
        axes.text(x[-1] / 2, middle + 0.33 * pitch, text, ha="center", va="bottom", fontsize=8)
    axes.set(title=f"Outlines in the {plane} plane, to one scale", xlabel=f"distance from the base [{unit}]", yticks=[])
    axes.set(ylim=((0.6 - len(result)) * pitch, 0.65 * pitch), xmargin=0.02)
    axes.grid(False)


def _masses(result: SizeResult, display: Display, axes: Axes) -> None:
    unit, kg = display.unit("mass")
    for (form, points), dashes in zip((result.searched or {}).items(), DASHES, strict=False):
        if points:
            axes.plot([ratio for ratio, _ in points], [mass / kg for _, mass in points], ls=dashes, label=form)
    for row in result:
        if row.form == "prismatic":
            axes.axhline(row.mass_kg / kg, color="0.5", lw=0.8, label="prismatic")
        elif row.saving != 0:
            ratio = min((result.searched or {})[row.form], key=lambda point: point[1])[0]
            axes.plot(ratio, row.mass_kg / kg, "o", ms=4)
    axes.set(title="The least mass for each taper", xlabel="small size over large size", ylabel=unit, xlim=(0, 1))
    axes.legend(loc="best")


def _catalogue(result: SizeResult, display: Display, axes: Axes) -> None:
    unit, kg = display.unit("mass")
    mass, used = np.array((result.searched or {})["catalogue"]).T
    near = (used < 2) & (mass < 2.5 * result.mass_kg)
    axes.plot(mass[near] / kg, used[near], "o", ms=3, mfc="white")
    axes.axhline(1, color="black", ls="--")
    for row in result.rows[:8]:
        axes.plot(row.mass_kg / kg, row.utilisation, "o", ms=4)
        axes.annotate(row.base, (row.mass_kg / kg, row.utilisation), (4, 3), textcoords="offset points", fontsize=7.5)
    axes.set(xlabel=f"mass [{unit}]", ylabel="utilisation", ylim=(0, 2), xmargin=0.05)

"""A member's outline, buckled shape and stress, drawn along it."""

from pathlib import Path

import numpy as np

from lookup.inputs import units
from lookup.output import figures
from lookup.output.numbers import significant
from lookup.queries._members import Strut
from tablegen.mechanics import members, sections


def plot(strut: Strut, load: float, elastic_load: float, path: Path, system: str) -> Path:
    (length, mm), (force, kn), (stress, mpa) = (units.shown(name, system) for name in ("length", "force", "stress"))
    member, material = strut.member, strut.settings.material
    # A bar that squashes has no buckled shape. With a far higher yield stress it has the elastic one.
    squashes = load >= strut.squash_load
    squash = np.array([strut.squash * (1e3 * elastic_load / load if squashes else 1.0)])
    solved = members.critical([member], strut.plane, strut.support, material.m, squash)
    x, shape = solved.t[0] * member.length / mm, solved.deflection[0]
    sizes = list(members.sampled([member]).reshape(-1, len(x)))
    area = sections.area(member.kind, sizes)

    def outline(axes: figures.Axes) -> None:
        profile = member.kind == sections.PROFILE
        half = np.sqrt(sizes[1] / area) if profile else sections.extent(member.kind, sizes, strut.plane) / 2
        axes.fill_between(x, -half / mm, half / mm, facecolor="0.85", edgecolor="black", zorder=2)
        title = "Radius of gyration, to either side" if profile else f"Outline in the {strut.plane} plane"
        axes.set(title=title, ylabel=length)

    def buckled(axes: figures.Axes) -> None:
        axes.plot(x, shape / shape[abs(shape).argmax()])
        title = "Elastic mode: the bar squashes before it buckles" if squashes else "Buckled shape"
        axes.set(title=title, ylabel="over the largest")

    def stressed(axes: figures.Axes) -> None:
        axes.plot(x, 1e3 * load / area / mpa, label="P/A")
        axes.axhline(material.fy / mpa, color="black", ls="--", label="yield stress")
        axes.set(title="Stress at the critical load", xlabel=f"distance from the base [{length}]", ylabel=stress)
        axes.set_ylim(0, 1.1 * material.fy / mpa)
        axes.legend()

    title = f"Critical load {significant(load / kn)} {force}: {strut.support}, {strut.plane} plane"
    note = f"Steel {material.name}; no safety factor"
    return figures.save(path, [outline, buckled, stressed], title, note, (7.0, 2.0))

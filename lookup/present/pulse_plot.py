"""One bar's plastic deflection against force and duration: Kordecki's Fig. 9."""

from collections.abc import Callable
from functools import partial

import numpy as np

from lookup.inputs import units
from lookup.inputs.files.given import File
from lookup.output import figures
from lookup.output.figures import Axes, curve
from lookup.queries.pulse import PulseResult


def plot(result: PulseResult, file: File | None, system: str) -> figures.Picture:
    title = "Plastic deflection under a sudden, constant force"
    note = f"Material {result.material}; no safety factor"
    return figures.save(file, [partial(result.draw, units=system)], title, note, (6.0, 4.0))


def deflections(axes: Axes, under: Callable[..., PulseResult], force: float, duration: float, system: str) -> None:
    """`under(force, duration)` answers for the bar. The given load is marked, if it leaves a deflection."""
    length, mm = units.shown("length", system)
    unit, kn = units.shown("force", system)
    own = under(force, duration)
    marked = float(own.plastic_deflection_mm or 0.0)
    times = np.linspace(1e-3, 1, 400) * max(2.5 * float(own.least_time_s), 1.1 * duration if marked else 0.0)
    for share in (0.05, 0.15, 0.3, 0.45, 0.6, 0.75):
        load = float(f"{(own.least_force_kn + share * (own.squash_load_kn - own.least_force_kn)) / kn:.3g}")
        curve(
            axes,
            times,
            np.asarray(under(load * kn, times).plastic_deflection_mm) / mm,
            f"{load:g} {unit}",
            0.97,
            ha="right",
        )
    if marked:
        axes.plot(duration, marked / mm, "o", label=f"{force / kn:.4g} {unit} for {duration:.3g} s")
        axes.legend(loc="upper left")
    axes.set(xlabel="duration [s]; a line ends where more hinges form", ylabel=f"plastic deflection [{length}]")
    axes.set(xlim=(0, times[-1]), ylim=0)

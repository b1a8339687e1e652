"""What a short axial load does to a bowed bar."""

import math
from collections.abc import Callable, Sequence
from dataclasses import field, replace
from functools import partial
from typing import TYPE_CHECKING, Unpack

import numpy as np

from lookup.inputs.files.given import File
from lookup.inputs.quantities import Input, Quantities, together
from lookup.inputs.ranges import AREA, INERTIA, LENGTH
from lookup.inputs.settings import Needs, Options, settings
from lookup.output.figures import Axes
from lookup.queries._result import Result, Words, material_line, one_case, or_none, provenance, result_class
from tablegen import sources
from tablegen.errors import InputError
from tablegen.mechanics import pulse as mechanics
from tablegen.mechanics.materials import Material
from tablegen.mechanics.numerics import Array, Real

if TYPE_CHECKING:
    from lookup.output.figures import Picture

DEPTH = Input("depth", 1e-3, 1e5, "length")
BOW = Input("bow", 1e-6, 1e5, "length", "a perfectly straight bar never starts to bend")
FORCE = Input("force", 0.0, 1e9, "force", "compression is positive")
DURATION = Input("duration", 1e-9, 1e4, "time")
SQUASH_RATIO = Input("the squash load over Euler's", 1e-5, 1e3, remedy="check the units of the section")
BOW_RATIO = Input("twice the bow over the depth", 1e-7, 1e3)
Z = Input("z", -2.0, 1.0, remedy="z is 1 - P/PE")
OMEGA = Input("omega", 1e-3, 1e15)
NEEDS = Needs("pulse", ("material", "E", "fy", "density"))
OUTCOMES = {
    "elastic": "The bar stays elastic.",
    "yields-after-load": "The bar is elastic under the load, but yields as it swings on once the load is gone.",
    "arrested": "A hinge forms, and comes to rest under the load.",
    "unloaded": "A hinge forms, and is still moving when the load ends.",
    "more-hinges": "A hinge forms and runs on until two more form, which is beyond the theory: take the bar as failed.",
    "squashed": "The force reaches the squash load.",
    "yields": "The rising force yields the bar. The theory does not follow it further.",
}


@result_class
class PulseResult(Result):
    """`least_force_kn` is the least constant force that can yield the bar, and `least_time_s` the time that it needs.

    `after_load_ratio` is the moment of the free vibration over M₀, and `energy_ratio` is R.
    """

    outcome: Words
    description: Words
    least_force_kn: Real
    least_time_s: Real
    yield_time_s: Real | None
    yield_force_kn: Real | None
    yield_offset_mm: Real | None
    yield_speed_m_per_s: Real | None
    plastic_deflection_mm: Real | None
    after_load_ratio: Real | None
    energy_ratio: Real | None
    euler_load_kn: Real
    squash_load_kn: Real
    # The same bar under any constant force, and this result's force and duration.
    asked: tuple[Callable[..., "PulseResult"], Real, Real] = field(repr=False, compare=False)

    def draw(self, axes: Axes, units: str = "si") -> None:
        """This bar's plastic deflection against a constant force and its duration, on Matplotlib axes."""
        from lookup.present.pulse_plot import deflections

        if not isinstance(self.euler_load_kn, float):
            raise InputError("a plot is that of one bar; give single values, not arrays")
        under, force, duration = self.asked
        deflections(axes, under, float(force), float(duration), units)

    def plot(self, file: File | None = None, units: str = "si") -> "Picture":
        """`draw`, into an SVG, PNG or PDF file. Without one, the Matplotlib figure is returned."""
        from lookup.present.pulse_plot import plot

        return plot(self, file, units)


def pulse(
    length: Quantities,
    area: Quantities,
    inertia: Quantities,
    depth: Quantities,
    bow: Quantities,
    force: Quantities,
    duration: Quantities,
    ramp: bool = False,
    plot: File | None = None,
    **options: Unpack[Options],
) -> PulseResult:
    """A pinned bar of two flanges, `depth` apart, with a half-sine `bow`.

    Parameters
    ----------
    length, depth, bow: in mm or with a unit.
    area, inertia: those of the section, in mm² and mm⁴ or with a unit.
    force: the axial force, in kN or with a unit.
    duration: how long it acts, in s or with a unit.
    ramp: the force rises linearly from 0 in that time, and is otherwise constant.
    plot: a file for the plastic deflection over force and duration: SVG, PNG or PDF.
    options: material, E, fy, density and explain: see `lookup.Options`.

    >>> bar = pulse("20m", "120cm2", "96000cm4", "80cm", "5cm", "250tf", "0.12s", fy="2500kgf/cm2")
    >>> bar.outcome, round(bar.plastic_deflection_mm, 1)
    ('unloaded', 159.7)
    """
    chosen = settings(options, NEEDS)
    material = chosen.material
    section = LENGTH.read(length), AREA.read(area), INERTIA.read(inertia), DEPTH.read(depth), BOW.read(bow)
    L, A, J, h, e, P, T, E, fy = together(*section, FORCE.read(force), DURATION.read(duration), material.E, material.fy)
    euler = math.pi**2 * E * J / L**2 / 1e3
    squash = A * fy / 1e3
    wave_speed = 1e6 * (E / material.density) ** 0.5  # mm/s
    frequency = math.pi**2 * wave_speed * (J / A) ** 0.5 / L**2  # √Ω*
    X = P / euler
    lam = SQUASH_RATIO.read(squash / euler)
    mu = BOW_RATIO.read(2 * e / h)
    if ramp and np.any((X > 0) & ((T * frequency) ** 2 > OMEGA.high * X**2)):
        raise InputError("the ramp is so slow that the load is static; shorten duration, or raise force")
    outcome, (after, time, reached, offset, speed, plastic, R) = _responses(ramp, X, T * frequency, lam, mu)
    least, least_time = mechanics.least_force(lam, mu)
    doubts = {
        "the bar yields again as it swings on after the load, so the plastic deflection is a lower estimate": (
            (after >= 1) & (plastic > 0)
        ),
        "R is not well above 1: the plastic energy is too small beside the elastic for the rigid-plastic model": R < 3,
        "the force is above 0.9 of the squash load, where the model is in doubt": (np.fmin(reached, X) > 0.9 * lam)
        & (outcome != "squashed"),
        "the load lasts under five transits of an axial wave, which the model takes to be instant": (
            T * wave_speed < 5 * L
        ),
        "the offset passes a tenth of the length, and the theory is one of small deflections": (
            np.fmax(1, np.fmax(offset, offset + plastic)) * e > L / 10
        ),
        "the inertia is above area x depth^2/4, the most that two flanges can have; check the units": (
            1.1 * A * h**2 / 4 < J
        ),
    }
    source, max_error = provenance(False, None, X)
    result = PulseResult(
        outcome=outcome,
        description=OUTCOMES[outcome] if isinstance(outcome, str) else np.vectorize(OUTCOMES.get, [object])(outcome),
        least_force_kn=least * euler,
        least_time_s=least_time / frequency,
        yield_time_s=or_none(time / frequency),
        yield_force_kn=or_none(reached * euler),
        yield_offset_mm=or_none(offset * e),
        yield_speed_m_per_s=or_none(speed * e * frequency / 1e3),
        plastic_deflection_mm=or_none(plastic * e),
        after_load_ratio=or_none(after),
        energy_ratio=or_none(R),
        euler_load_kn=euler,
        squash_load_kn=squash,
        asked=(partial(pulse, *section, **options | {"explain": False}), 0.0 if ramp else P, T),
        material=material.name,
        source=source,
        max_error=max_error,
        warnings=(*chosen.warnings, *(doubt for doubt, holds in doubts.items() if np.any(holds))),
    )
    if chosen.explain:
        result = replace(result, working=_working(result, material, ramp, *map(one_case, (X, lam, mu, frequency))))
    if plot is not None:
        result.plot(plot)
    return result


def _responses(ramp: bool, *arguments: Real) -> tuple[Words, Sequence[Real]]:
    """The outcome, and the numbers of a `Response`."""

    def respond(*numbers: float) -> mechanics.Response:
        return (mechanics.ramp if ramp else mechanics.constant)(*map(float, numbers))

    if isinstance(arguments[0], float):
        one = respond(*map(float, arguments))
        return one.outcome, one[1:]
    outcomes, *numbers = np.vectorize(respond, [object] + [float] * 7)(*arguments)
    return outcomes, numbers


def _working(
    bar: PulseResult, material: Material, ramp: bool, X: float, lam: float, mu: float, frequency: float
) -> tuple[str, ...]:
    lines = [
        f"{material_line(material)}, {material.density:g} kg/m3",
        f"PE = pi^2 E I/L^2 = {bar.euler_load_kn:.5g} kN, N0 = A fy = {bar.squash_load_kn:.5g} kN, M0 = N0 h/2",
        f"X = P/PE = {X:.5g}, lambda = N0/PE = {lam:.5g}, mu = N0 e/M0 = {mu:.5g}, "
        f"Omega* = pi^2 PE/(m L^2) = {frequency**2:.5g} /s2",
        f"Least force: X^2 - (2 mu + lambda + 1) X + lambda = 0 gives {bar.least_force_kn:.5g} kN (1.9)",
        f"Elastic phase, {'rising' if ramp else 'constant'} force: T'' = Omega* [e - (1 - X) T], "
        "until PE (T - e)/M0 + P/N0 = 1",
    ]
    if bar.yield_time_s is not None:
        state = f"T = {bar.yield_offset_mm:.5g} mm and T' = {bar.yield_speed_m_per_s:.5g} m/s"
        lines.append(f"A hinge forms at {bar.yield_time_s:.5g} s, with {state}")
    if bar.energy_ratio is not None:
        lines.append(
            f"Plastic phase: T'' = 12 (P T - Mp)/(m L^2), Mp = M0 (1 - P/N0), adds {bar.plastic_deflection_mm:.5g} mm "
            f"(2.4); R = 8 E I T/(Mp L^2) = {bar.energy_ratio:.3g} (3.2)"
        )
    if bar.after_load_ratio is not None:
        lines.append(f"After the load: sqrt(M^2 + PE^2 T'^2/Omega*) = {bar.after_load_ratio:.4g} M0")
    return (*lines, f"Solved directly: {bar.outcome}", f"Source: {sources.PULSE}")


def least_forces(squash_ratio: Real, bow_ratio: Real) -> dict[str, Real]:
    """The values of the table `pulse`, anywhere."""
    found = mechanics.least_force(SQUASH_RATIO.read(squash_ratio), BOW_RATIO.read(bow_ratio))
    return dict(zip(("least_force", "least_time"), found, strict=True))


def amplifications(z: Real, omega: Real) -> dict[str, Array]:
    """The values of the table `ramp`, anywhere that the bar has not long yielded; NaN beyond."""
    z, omega = together(Z.read(z), OMEGA.read(omega))
    within = z * np.cbrt(omega) >= mechanics.LAST_X
    return {"amplification": np.where(within, mechanics.amplification(np.where(within, z, 1.0), omega)[0], np.nan)}

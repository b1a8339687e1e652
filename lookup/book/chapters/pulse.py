"""Bowed bars under a short axial load."""

from dataclasses import replace
from functools import partial

import numpy as np

from lookup.book import sketch
from lookup.book.model import PLASTIC, Case, Chapter, Reader, Subject, Value, Variable
from lookup.output.figures import Axes, curve
from lookup.queries._stored import for_chart, stored
from lookup.queries.pulse import NEEDS, PulseResult, amplifications, least_forces, pulse
from tablegen import sources

# The paper's bar: length, area, inertia, depth and bow.
_BAR = 20_000.0, 12_000.0, 9.6e8, 800.0, 50.0


def _papers_case(reader: Reader) -> tuple[float, PulseResult]:
    """Five sixths of the squash load for 0.12 s, whatever the steel."""
    force = 5 / 6 * _BAR[1] * float(reader.material.fy) / 1e3
    return force, pulse(*_BAR, force, 0.12, **reader.only(NEEDS))


def _deflections(axes: Axes, case: Case, reader: Reader) -> None:
    _papers_case(reader)[1].draw(axes, reader.units)
    axes.set_title(f"The paper's bar, {reader.quantity(_BAR[0], 'length')} long, in {reader.material.name}")


def _least(field: str, label: str, at: float, axes: Axes, case: Case, reader: Reader) -> None:
    lam = np.linspace(0.05, 3, 150)
    for mu in (0.02, 0.05, 0.125, 0.25, 0.5, 1):
        curve(axes, lam, for_chart(stored("pulse", reader.settings), field, lam, mu, least_forces), f"μ = {mu:g}", at)
    axes.set(xlabel="λ", ylabel=label, xlim=0, ylim=0)


def _ramps(axes: Axes, case: Case, reader: Reader) -> None:
    z = np.linspace(1, -1, 400)
    for omega, at in ((1, 0.9), (3, 0.95), (10, 0.9), (30, 0.85), (100, 0.95), (1000, 0.98)):
        offset = for_chart(stored("ramp", reader.settings), "amplification", z, omega, amplifications)
        curve(axes, z, np.where(offset <= 10, offset, np.nan), f"Ω = {omega}", at)
    axes.plot(z[z > 0.1], 1 / z[z > 0.1], "--", label="static: 1/z")
    axes.set(xlabel="z", ylabel="T/e", xlim=(1, -1), ylim=(0, 10))
    axes.legend(loc="upper left")


def _example(reader: Reader) -> list[str]:
    force, bar = _papers_case(reader)
    length, depth, bow = (reader.quantity(size, "length") for size in (_BAR[0], *_BAR[3:]))
    loads = bar.squash_load_kn, bar.euler_load_kn, bar.least_force_kn, force
    squash, euler, least, load = (reader.quantity(value, "force") for value in loads)
    lines = [
        f"A bar is {length} long, with flanges {depth} apart and a bow of {bow}. N₀ = {squash} and Pₑ = {euler}.",
        f"The least force that can yield it is {least}, which needs {bar.least_time_s:.3g} s.",
        f"{load} acts for 0.12 s. {bar.description}",
    ]
    if bar.plastic_deflection_mm:
        plastic = reader.quantity(bar.plastic_deflection_mm, "length")
        lines.append(f"It yields at {bar.yield_time_s:.3g} s and keeps {plastic}, with R = {bar.energy_ratio:.2g}.")
    return [*lines, *(f"Note that {warning}." for warning in bar.warnings)]


CHAPTER = Chapter(
    order=7,
    name="pulse",
    title="Bowed bars under a short axial load",
    summary="A pinned bar of two flanges has a slight bow. An axial force, sudden or rising, makes it swing; "
    "if it swings far enough, a plastic hinge forms in the middle.",
    sketch=sketch.path("M90 106Q280 56 470 106V118Q280 68 90 118z", "body")
    + sketch.path("M90 112H470", "thin")
    + sketch.path("M90 112L280 22L470 112", "moved")
    + sketch.arrow(280, 112, 280, 24)
    + sketch.label(293, 58, "T")
    + sketch.label(268, 108, "e")
    + sketch.pin(90, 118)
    + sketch.pin(470, 118)
    + sketch.thrust(90, 470, 112)
    + sketch.span(90, 470, 172, "L"),
    symbols={
        "e, T": "the bow, and the offset of the middle at any time",
        "Pₑ, N₀, M₀": "Euler's load, the squash load A fy, and N₀h/2 for flanges h apart",
        "X, z": "P/Pₑ, and 1 − X",
        "λ, μ": "N₀/Pₑ, and N₀e/M₀",
        "Ω*, Ω": "π²Pₑ/(mL²) for the mass m per length, and Ω*(Pₑ/c)² for a force P = ct",
    },
    formulas=[
        "Elastic: T″ = Ω*[e − (1 − X)T], until Pₑ(T − e)/M₀ + P/N₀ = 1",
        "Least force: X² − (2μ + λ + 1)X + λ = 0, after the time π/√(Ω*(1 − X))",
        "With a hinge: T″ = 12(PT − Mₚ)/(mL²), with Mₚ = M₀(1 − P/N₀), until T = 9Mₚ/P",
    ],
    example=_example,
    limits=[
        "The hinge phase is rigid-plastic, so R = 8EIT/(MₚL²) should be well above 1.",
        "The force should stay below 0.9 N₀, and last five transits of an axial wave or more.",
        "The bar may yield again as it swings on after the load; the plastic deflection is then a lower estimate.",
    ],
    subjects=[
        Subject(
            name="pulse",
            title="Bowed bars under a sudden axial force",
            source=f"{sources.PULSE}, (1.3) and (1.9)",
            down=Variable("squash_ratio", "λ", "squash load over Euler's", ("0.1:1:0.1", "1.25:2:0.25", "3", "5")),
            across=Variable(
                "bow_ratio", "μ", "twice the bow over the depth", ("0.01", "0.025:0.15:0.025", "0.25", "0.5", "1")
            ),
            values={
                "force": Value("least_force", "X₀", "least constant force that can yield the bar, over Euler's load"),
                "time": Value("least_time", "t₀√Ω*", "the time that it needs, times the first circular frequency"),
            },
            compute=lambda case, reader, lam, mu: least_forces(lam, mu),
            panels={
                "deflection": _deflections,
                "force": partial(_least, "least_force", "least force X₀", 0.42),
                "time": partial(_least, "least_time", "its time t₀√Ω*", 0.9),
            },
            needs=PLASTIC,
            chart_needs=replace(NEEDS, options=(*NEEDS.options, *PLASTIC.options)),
            most_digits=10,
            printed=("force", "time"),
        ),
        Subject(
            name="ramp",
            title="Growth of the bow under a rising force",
            source=f"{sources.PULSE}, (1.12)",
            down=Variable("z", "z", "1 − P/Pₑ", ("0.9:-0.5:-0.1",)),
            across=Variable(
                "omega", "Ω", "slowness of the ramp", ("1", "2", "5", "10", "20", "50", "100", "200", "500", "1000")
            ),
            values={"amplification": Value("amplification", "T/e", "elastic offset over the bow")},
            compute=lambda case, reader, z, omega: amplifications(z, omega),
            panels={"amplification": _ramps},
            needs=PLASTIC,
            most_digits=8,
        ),
    ],
)

"""Limit displacements and limit loads."""

import numpy as np

from lookup.book import sketch
from lookup.book.model import PLASTIC, Case, Chapter, Reader, Subject, Value, Variable
from lookup.output.figures import Axes, curve, logarithmic
from lookup.queries._stored import at_nodes, stored
from lookup.queries.limit import coefficients, limit
from tablegen import sources

_VALUES = {
    "d": Value("d", "d", "1 − fy/fu, for a uniform moment (portal-spread adds d l h/2, and z-frame d l h/4)"),
    "g": Value(
        "g", "g", "for a linear one (beam g l²/8, portal-sway g h(l + 2h)/8, portal-spread g h²/2, z-frame g l²/4)"
    ),
    "arch-rotation": Value("arch_rotation", "arch rotation", "of each clamp, over r"),
    "arch-settlement": Value("arch_settlement", "arch settlement", "of one support, over r²"),
}


def _chart(axes: Axes, case: Case, reader: Reader) -> None:
    ratio = np.arange(40, 96) / 100
    found = at_nodes(stored("limit", reader.settings), (), [ratio], coefficients)
    for value, at, dashes in zip(_VALUES.values(), (0.9, 0.5, 0.5, 0.12), ("-", "--", "-.", ":"), strict=True):
        curve(axes, ratio, found[value.field], value.symbol, at, ls=dashes)
    logarithmic(axes, "y")
    axes.set(xlabel="fy/fu", ylabel="coefficient")


def _example(reader: Reader) -> list[str]:
    fu = 1.5 * float(reader.material.fy)
    beam = limit("beam", "rect:100x40mm", span=2000, fu=fu, ultimate_strain=0.02, **reader.options)
    depth, width, span, moved = (reader.quantity(size, "length") for size in (100, 40, 2000, beam.displacement_mm or 0))
    return [
        f"A simply supported beam is {depth} deep and {width} wide, and spans {span}.",
        f"Its steel is taken to harden to fu = {reader.quantity(fu, 'stress')} at a strain of 0.02: d = 1/3.",
        f"The middle reaches fu under {reader.quantity(beam.force_kn or 0, 'force')}, and has then moved {moved}.",
    ]


def _structures() -> str:
    """The eight cases, in two rows of four."""
    line = sketch.path
    arrow = sketch.arrow
    ground = sketch.ground
    pin = sketch.pin
    portal = line("M35 62V18H105V62")
    feet = ground(35, 62) + ground(105, 62)
    arch = line("M25 62a45 45 0 0 1 90 0")
    clamps = ground(25, 62) + ground(115, 62)
    sizes = sketch.label(70, 34, "l") + sketch.label(115, 42, "h")
    radius = line("M70 62L100 29", "thin")
    radius += sketch.label(76, 45, "r")
    drawings = {
        "beam": line("M20 45H120") + pin(20, 45) + pin(120, 45) + arrow(70, 15, 70, 44) + sketch.label(70, 62, "l"),
        "portal-sway": portal + feet + sizes + arrow(8, 18, 34, 18),
        "portal-spread": portal + feet + sizes + arrow(33, 55, 10, 55) + arrow(107, 55, 130, 55),
        "z-frame": line("M15 18H70V58H125M15 10v16M125 50v16") + arrow(70, 0, 70, 17)
        + sketch.label(42, 34, "l") + sketch.label(80, 42, "h"),
        "arch-rotation": arch + clamps + radius + '<circle cx="70" cy="17" r="3.5" class="body"/>'
        + line("M38 56q0 -12 -14 -14M102 56q0 -12 14 -14", "moved"),
        "arch-settlement": arch + clamps + radius + arrow(132, 45, 132, 70),
        "tied-arch": arch + radius + line("M25 62H115", "thin") + arrow(70, -6, 70, 16),
        "bracket": line("M20 25H80L112 58M20 15v20") + arrow(112, 28, 112, 57)
        + sketch.label(50, 18, "shaft") + sketch.label(76, 56, "arm"),
    }  # fmt: skip
    return "".join(
        f'<g transform="translate({140 * (i % 4)} {98 * (i // 4) + 2})">{drawing}{sketch.label(70, 84, name)}</g>'
        for i, (name, drawing) in enumerate(drawings.items())
    )


CHAPTER = Chapter(
    order=8,
    name="limit",
    title="Limit displacements and limit loads",
    summary="How far a beam, frame or arch of rigid-plastic, linearly hardening steel moves before its hinges reach "
    "the ultimate stress; and the collapse loads of a tied arch and a bracket.",
    sketch=_structures(),
    symbols={
        "E′": "hardening modulus (fu − fy)/εu, for the ultimate stress fu and its strain εu",
        "Mp, Mg": "the plastic modulus times fy, and times fu",
        "J": "inertia of the section, which all members share",
        "l, h, r": "span, height and radius",
    },
    formulas=[
        "Displacement = ∫ (|M| − Mp)/(E′J) × (unit-load moment) ds, over wherever |M| > Mp",
        "That is Mg/(E′J) times the table's coefficient and its dimensions; g = d²(1 − d/3)",
        "Tied arch: P = 8Mp/r, with a tie of the area 3Mp/(fy r)",
        "Bracket: the lower of (4/3)(R³ − r³)fy in bending and (2π/3)(R³ − r³)fy/√3 in torsion, over the arm",
    ],
    example=_example,
    limits=[
        "Small displacements. A real steel's εu easily gives a result larger than the structure.",
        "Bending only: no axial force, shear or buckling, and sections stout enough to form hinges.",
        "The source's figures are missing, so the geometry is inferred from its equations.",
    ],
    subjects=[
        Subject(
            name="limit",
            title="Coefficients of limit displacements, in units of Mg/(E'J)",
            source=sources.LIMIT,
            down=Variable("yield_ratio", "fy/fu", "yield stress over the ultimate stress", ("0.4:0.95:0.05",)),
            across=None,
            values=_VALUES,
            compute=lambda case, reader, ratio, _: coefficients(ratio),
            panels={"coefficients": _chart},
            needs=PLASTIC,
            most_digits=8,
        )
    ],
)

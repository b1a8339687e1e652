"""How far a hardening frame moves before its hinges break, and two limit loads."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Unpack
from warnings import warn

import numpy as np

from lookup.inputs.materials import single
from lookup.inputs.quantities import Input, Quantity, choice, quoted
from lookup.inputs.sections import ROUND_PLANE, read_section
from lookup.inputs.settings import Needs, Options, settings
from lookup.queries._result import Result, material_line, result_class
from tablegen import sources
from tablegen.errors import InputError
from tablegen.mechanics import limit as mechanics
from tablegen.mechanics.limit import FRAMES, Diagram
from tablegen.mechanics.materials import Material
from tablegen.mechanics.numerics import Array
from tablegen.mechanics.sections import PLANES, SHAPES, Section
from tablegen.mechanics.sections.base import AS_DRAWN

# The dimensions that each case takes.
CASES = {name: frame.dimensions for name, frame in FRAMES.items()} | {"tied-arch": ["radius"], "bracket": ["arm"]}
MEANINGS = {
    "beam": "deflection at the middle of a simply supported beam, under a load there",
    "portal-sway": "sway of a fixed-base portal under a side load",
    "portal-spread": "total spread of the supports of a fixed-base portal",
    "arch-rotation": "rotation of each clamp of a semicircular arch with a hinge at the crown",
    "arch-settlement": "settlement of one support of a clamped semicircular arch",
    "z-frame": "travel of the post that joins two clamped arms",
    "tied-arch": "collapse load at the crown of a tied semicircular arch",
    "bracket": "collapse load of a round bracket that twists a round shaft",
}
ULTIMATE = Input("fu", 1.0, 1e4, "stress")
STRAIN = Input("ultimate-strain", 1e-4, 1.0, remedy="a fraction such as 0.2, or 20%")
YIELD_RATIO = Input("fy/fu", 0.01, 0.9999, remedy="the theory needs hardening, so fu must be above fy")
NEEDS = Needs("limit", ("material", "fy"))
_ROUND = ("circle", "tube")


@result_class
class LimitResult(Result):
    """No value has a safety factor. `force_kn` is the force that goes with a displacement."""

    case: str
    displacement_mm: float | None = None
    rotation_rad: float | None = None
    force_kn: float | None = None
    collapse_load_kn: float | None = None
    tie_area_mm2: float | None = None
    mechanism: str | None = None


@dataclass(frozen=True)
class _Hardening:
    """f_y/f_u, M_g in N mm, and the curvature M_g/(E'J) in 1/mm."""

    ratio: float
    moment: float
    curvature: float

    @classmethod
    def of(cls, section: Section, plane: str, material: Material, fu: object, strain: object) -> "_Hardening":
        ultimate = ULTIMATE.one(fu)
        fy = float(material.fy)
        ratio = YIELD_RATIO.one(fy / ultimate)
        moment = ultimate * float(section.plastic_modulus_of_fibres(plane))
        return cls(ratio, moment, moment * _strain(strain) / (ultimate - fy) / float(section.inertia(plane)))


def _strain(given: object) -> float:
    if isinstance(given, str) and given.strip().endswith("%"):
        return Input("ultimate-strain in %", 100 * STRAIN.low, 100 * STRAIN.high).one(given.strip()[:-1]) / 100
    return STRAIN.one(given)


def _size(name: str, given: object) -> float:
    return Input(name, 0.1, 1e6, "length").one(given)


def limit(
    case: str,
    section: str | None = None,
    *,
    span: Quantity | None = None,
    height: Quantity | None = None,
    radius: Quantity | None = None,
    arm: Quantity | None = None,
    shaft_section: str | None = None,
    fu: Quantity | None = None,
    ultimate_strain: Quantity | None = None,
    plane: str = "depth",
    **options: Unpack[Options],
) -> LimitResult:
    """How far a frame moves before its hinges break, or the collapse load of a tied arch or a bracket.

    Parameters
    ----------
    case: beam, portal-sway, portal-spread, arch-rotation, arch-settlement, z-frame, tied-arch or bracket.
    section: that of every member, such as "rect:100x40mm".
    span, height, radius, arm: those that the case has, in mm or with a unit.
    shaft_section: that of the bracket's shaft; its own by default.
    fu, ultimate_strain: the ultimate stress and its strain, which all but the last two cases need.
    plane: depth or width, the direction in which the members bend.
    options: material, fy and explain: see `lookup.Options`.

    >>> limit("bracket", "circle:40mm", arm="0.5m").mechanism
    'torsion'
    """
    chosen = settings(options, NEEDS)
    case = choice("case", case, CASES)
    plane = choice("plane", plane, PLANES)
    material = single(chosen.material)
    given = {"span": span, "height": height, "radius": radius, "arm": arm, "shaft-section": shaft_section}
    takes = [*CASES[case], "shaft-section"] if case == "bracket" else CASES[case]
    for name, value in given.items():
        if value is not None and name not in takes:
            raise InputError(f"{name} does not apply to {case}, which takes {' and '.join(takes)}")
    profile = read_section(section, kinds=_ROUND if case == "bracket" else SHAPES)
    sizes = {name: _size(name, given[name]) for name in CASES[case]}
    modulus = float(profile.plastic_modulus_of_fibres(plane))
    fy = float(material.fy)
    result = LimitResult(case=case, material=material.name, warnings=chosen.warnings)
    if case in FRAMES:
        result, steps = _frame(result, sizes, _Hardening.of(profile, plane, material, fu, ultimate_strain))
    elif case == "tied-arch":
        result, steps = _tied_arch(result, modulus, fy, sizes["radius"])
    else:
        shaft = profile if shaft_section is None else read_section(shaft_section, "shaft-section", _ROUND)
        result, steps = _bracket(result, modulus, float(shaft.plastic_modulus_of_fibres(plane)), fy, sizes["arm"])
    doubts = {
        f"{case} is a limit load at the yield stress; fu and ultimate-strain are not used": case not in FRAMES
        and (fu is not None or ultimate_strain is not None),
        ROUND_PLANE: profile.round and plane != "depth",
        "the plastic modulus is estimated from the sizes and the tabulated A and I, and may be some percent off": (
            profile.scales != AS_DRAWN
        ),
    }
    result = replace(result, warnings=(*result.warnings, *(doubt for doubt, holds in doubts.items() if holds)))
    if not chosen.explain:
        return result
    inputs = ", ".join(f"{name} = {size:g} mm" for name, size in sizes.items())
    properties = f"Wp = {modulus:.6g} mm3, J = {profile.inertia(plane):.6g} mm4"
    lines = [f"{case}: {inputs}; {profile} in its {plane} plane, {properties}", material_line(material)]
    return replace(result, working=(*lines, *steps, f"Source: {sources.LIMIT}"))


def _frame(result: LimitResult, sizes: dict[str, float], steel: _Hardening) -> tuple[LimitResult, list[str]]:
    frame = FRAMES[result.case]
    integral = mechanics.displacement(frame.members(sizes), steel.ratio)
    moved = integral * steel.curvature
    name = min(sizes, key=sizes.__getitem__)
    if frame.lever:
        result = replace(result, displacement_mm=moved, force_kn=steel.moment / frame.arm(sizes) / 1e3)
        small = sizes[name] / 10
        bound = f"a tenth of the {name}"
        unit = "mm"
    else:
        result = replace(result, rotation_rad=moved)
        small = 0.1
        bound = "0.1 rad"
        unit = "rad"
    if moved > small:
        warning = f"the result passes {bound}, and the theory is one of small displacements; it is only a rough guide"
        result = replace(result, warnings=(*result.warnings, warning))
    return result, [
        f"E' = (fu - fy)/ultimate strain, Mg = fu Wp = {steel.moment:.6g} N mm, fy/fu = {steel.ratio:.5g}",
        f"The integral of (|M|/Mg - fy/fu) M1 over the yielded lengths is {integral:.6g}",
        f"Times Mg/(E'J) = {steel.curvature:.6g} /mm, that is {moved:.5g} {unit}",
    ]


def _tied_arch(result: LimitResult, modulus: float, fy: float, radius: float) -> tuple[LimitResult, list[str]]:
    load, tie, sine = mechanics.tied_arch()
    return replace(result, collapse_load_kn=load * modulus * fy / radius / 1e3, tie_area_mm2=tie * modulus / radius), [
        f"P = 2 Mp (1 + sin a)/(r (cos a + sin a - 1)) is least at sin a = {sine:.4g}: {load:.4g} Mp/r",
        f"The tie then carries P/2 - Mp/r, and yields if its area is {tie:.4g} Mp/(fy r)",
    ]


def _bracket(
    result: LimitResult, modulus: float, shaft_modulus: float, fy: float, arm: float
) -> tuple[LimitResult, list[str]]:
    moments = {"bending": modulus * fy, "torsion": mechanics.plastic_torque(shaft_modulus) * fy}
    mechanism = min(moments, key=moments.__getitem__)
    return replace(result, collapse_load_kn=moments[mechanism] / arm / 1e3, mechanism=mechanism), [
        f"The bracket bends at (4/3)(R^3 - r^3) fy = {moments['bending']:.6g} N mm",
        f"The shaft twists at (2 pi/3)(R^3 - r^3) fy/sqrt(3) = {moments['torsion']:.6g} N mm",
        "The lower, over the arm, is the load",
    ]


def limit_displacement(
    members: Iterable[tuple[Quantity, Diagram, Diagram]],
    section: str,
    fu: Quantity,
    ultimate_strain: Quantity,
    plane: str = "depth",
    **options: Unpack[Options],
) -> float:
    """The limit displacement of any frame: in mm for a unit force, or in rad for a unit moment.

    Parameters
    ----------
    members: each is (length, moment, unit moment). Both moments are functions of t, from 0 to 1 along the member:
        the first over M_g = f_u W_p, and the second under the unit load (so in mm for a force).
    section, fu, ultimate_strain, plane: as in `limit`.
    options: material and fy: see `lookup.Options`.

    A cantilever of 1 m:

    >>> cantilever = ("1m", lambda t: t, lambda t: 1000 * t)
    >>> round(limit_displacement([cantilever], "rect:100x40mm", "360MPa", 0.02, material="s235"), 1)
    92.1
    """
    chosen = settings(options, NEEDS)
    plane = choice("plane", plane, PLANES)
    material = single(chosen.material)
    for warning in chosen.warnings:
        warn(warning, stacklevel=2)
    steel = _Hardening.of(read_section(section), plane, material, fu, ultimate_strain)
    checked = []
    for member in members:
        if not (isinstance(member, tuple | list) and len(member) == 3 and all(map(callable, member[1:]))):
            raise InputError(f"{quoted(member)} is not a member; give (length, moment function, unit-moment function)")
        checked.append((_size("a member's length", member[0]), member[1], member[2]))
    return mechanics.displacement(checked, steel.ratio) * steel.curvature


def coefficients(yield_ratio: Array) -> dict[str, Array]:
    """The values of the table `limit`, anywhere."""
    return mechanics.coefficients(np.asarray(YIELD_RATIO.read(yield_ratio)))

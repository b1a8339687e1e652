"""The options of `bar`, read into a `Column`. Nothing below this package sees a string."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from lookup.inputs import codes
from lookup.inputs.columns.geometry import Files, Geometry, read_geometry
from lookup.inputs.columns.loads import read_axial, read_bending, read_bow
from lookup.inputs.columns.planes import PlaneOptions
from lookup.inputs.columns.restraints import read_restraints
from lookup.inputs.materials import single
from lookup.inputs.quantities import Input, choice, quoted
from lookup.inputs.sections import ROUND_PLANE
from lookup.inputs.settings import EVERYTHING, Options, Settings, settings
from tablegen.errors import InputError
from tablegen.mechanics.codes import Code
from tablegen.mechanics.columns.column import Column, Plane
from tablegen.mechanics.sections import PLANES, other_plane

__all__ = ["Files", "Question", "read_column", "read_question"]

SAFETY_FACTOR = Input("safety-factor", 1.0, 100.0)
_SHARED = tuple(Options.__annotations__)
_YES, _NO = ("yes", "y", "true", "x", "1"), ("no", "n", "false", "0")


class Question(NamedTuple):
    """A column, the planes of it that were asked for, and what there is to say about its inputs.

    `zero_load` is true where the only load given is 0, and `weighed` where its own weight has been thought of.
    """

    column: Column
    shown: tuple[str, ...]
    settings: Settings
    warnings: tuple[str, ...]
    zero_load: bool
    weighed: bool


def read_question(given: Mapping[str, object], files: Files) -> Question:
    """`given` has the options by their Python names, and none that is None."""
    chosen = settings({name: given[name] for name in _SHARED if name in given}, EVERYTHING)
    return read_column(read_geometry(given, files), given, chosen)


def read_column(geometry: Geometry, given: Mapping[str, object], chosen: Settings) -> Question:
    member, warnings = geometry.member, [*chosen.warnings, *geometry.warnings]
    loads = read_axial(given, member.length, warnings)
    options = PlaneOptions(given, warnings)
    shown, solved = _planes(geometry, given.get("plane"), options, warnings)
    checks = _Codes(given, chosen)
    planes = []
    for name in solved:
        restraints = read_restraints(options, name, member.length)
        code = checks.of(options.one("code", name)) if name in shown else None
        bending = read_bending(options, name, member.length, restraints, loads)
        planes.append(
            Plane(name, restraints, code, bending, read_bow(options, name, member.length) if name in shown else 0.0)
        )
    options.name_the_rest(solved, shown)
    used = [plane.code for plane in planes if plane.code]
    if not used and "gamma_m1" in given:
        raise codes.without_eurocode()
    material, about_material = codes.material_for(used, chosen)
    column = Column(
        member,
        single(material),
        tuple(planes),
        mode_rule=codes.read_rule(given.get("rule"), used) and bool(used),
        safety_factor=SAFETY_FACTOR.one(given["safety_factor"]) if "safety_factor" in given else None,
        twist_restrained=_yes_or_no(given.get("twist_restrained", False)),
    )
    if any(loads):
        column = replace(column, loads=loads, loaded=True)
    _check_together(column, shown)
    warnings += about_material + codes.idle_options(used, given.get("rule"), given.get("kmod")) + _idle(column, given)
    if geometry.lowest and (loads.forces or any(plane.restraints.braces or plane.bending.forces for plane in planes)):
        warnings.append(
            f"positions are measured from the base, which is the profile's first row at {geometry.lowest:g} mm"
        )
    return Question(column, shown, chosen, tuple(warnings), "load" in given and not any(loads), "self_weight" in given)


@dataclass(frozen=True)
class _Codes:
    given: Mapping[str, object]
    chosen: Settings

    def of(self, text: object) -> Code | None:
        return (
            None
            if text is None
            else codes.read_code(text, self.chosen, self.given.get("gamma_m1"), self.given.get("kmod"))
        )


def _planes(
    geometry: Geometry, asked: object, options: PlaneOptions, warnings: list[str]
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The planes to show, and those to solve: a plane with bending loads stresses the other one too."""
    plane = None if asked is None else choice("plane", asked, PLANES)
    if geometry.one_inertia:
        if plane == "width" or options.names("width"):
            raise InputError("this profile has one inertia, whose plane is called depth; give two, or leave width out")
        return PLANES[:1], PLANES[:1]
    if all(section.round for section in geometry.member.sections) and not options.planes_differ:
        warnings += [ROUND_PLANE] if plane else []
        return PLANES[:1], PLANES[:1]
    if plane is None:
        return PLANES, PLANES
    return (plane,), PLANES if options.bends(other_plane(plane)) else (plane,)


def _yes_or_no(value: object) -> bool:
    if (word := str(value).strip().lower()) not in (*_YES, *_NO):
        raise InputError(f"twist-restrained = {quoted(value)} is not yes or no")
    return word in _YES


def _check_together(column: Column, shown: tuple[str, ...]) -> None:
    loaded = any(plane.is_loaded for plane in column.planes)
    if len({plane.code is None for plane in column.planes if plane.name in shown}) > 1:
        raise InputError("only one plane has a code; give one for the other too, or keep one plane with --plane")
    for plane in column.planes:
        if plane.restraints.length_factor and not (
            column.member.is_prismatic and column.loads.at_tip_only and not loaded
        ):
            raise InputError(
                "a length factor has a meaning only for a prismatic bar under an end load, with no other load; "
                "give the supports, springs and braces in its place"
            )
        if plane.code and plane.code.curves and not (plane.code.curve or column.member.has_shape):
            raise InputError("ec3 cannot choose a curve for a profile of A and I; name one, from ec3:a0 to ec3:d")
        if loaded and plane.code and not plane.code.has_bending:
            raise InputError(
                f"{plane.code.title} is not offered with bending loads, since the check is known to be safe only for "
                "carbon steel under ec3 and class A aluminium under ec9; without a code you get the stress, first "
                "yield and the limit load, and with --safety-factor an allowable load"
            )


def _idle(column: Column, given: Mapping[str, object]) -> list[str]:
    warnings = []
    if column.twist_restrained:
        checked = column.safety_factor or any(plane.code for plane in column.planes)
        if not (checked and replace(column, twist_restrained=False).may_twist):
            warnings.append(
                "twist-restrained is not used: no code or safety factor is applied to a bar that could twist"
            )
    if "finish" in given:
        chooses = any(plane.code and plane.code.curves and not plane.code.curve for plane in column.planes)
        finished = [section for section in column.member.sections if section.finish]
        if not any(section.finish_matters(chooses) for section in finished):
            warnings.append("finish is not used: it sets the corners of an SHS or RHS, and the curve that ec3 chooses")
    return warnings

"""The columns that a schedule may have: those of the declared options, and a few that only a schedule has."""

from collections.abc import Collection
from pathlib import Path

from lookup.inputs.files.headings import MAPPED, OUR_NAME, Found, Heading
from lookup.inputs.options.declaration import Again, Option, Planes
from lookup.inputs.options.material import FACTORS, MATERIAL
from lookup.inputs.options.member import OPTIONS
from lookup.inputs.ranges import LENGTH
from lookup.inputs.schedules import moments
from lookup.inputs.sections import rows
from tablegen.errors import InputError


def _heading(option: Option) -> Heading:
    lists = option.repeats and option.kind is not None
    # Two columns of axial loads are more often two cases than two parts of one.
    is_axial_sum = option.again is Again.ADDS and option.planes is Planes.NEVER_NAMED
    return Heading(
        name=option.name,
        kind=option.kind,
        others=option.titles,
        symbols=option.symbols,
        near=option.near,
        limits=None if option.placed else option.limits,
        remarks=option.remarks,
        lists=lists,
        repeats=lists and not is_axial_sum,
        placed=option.placed,
        section=option.section,
    )


_DECLARED = {name: _heading(option) for name, option in OPTIONS.items() if not option.of_the_run}
_FACTOR_LIMITS = OPTIONS["length_factor"].limits
# The size ratio of a tapered bar, and in a schedule of members the length factor.
_K = Heading("k", "number", limits=_FACTOR_LIMITS)
_AXES = ("x", "y", "z")
LENGTH_FACTORS = ("k", *(f"K{axis}" for axis in _AXES), "Lcr", *(f"Lcr{axis}" for axis in _AXES))
OF = {
    "bar": (
        _K,
        *(Heading(f"K{axis}", "number", limits=_FACTOR_LIMITS) for axis in _AXES),
        Heading("Lcr", "length", ("bucklinglength", "kl"), limits=LENGTH),
        *(Heading(f"Lcr{axis}", "length", (f"kl{axis}",), limits=LENGTH) for axis in _AXES),
        *_DECLARED.values(),
        *moments.HEADINGS,
        *rows.PROPERTIES,
    ),
    "tapered": (
        _K,
        Heading("slenderness", "number", ("lambda", "lambda0", "λ", "λ0", "λ₀")),
        Heading("taper", remarks="cone|flat|in|out"),
        Heading("method", remarks="exact|sweep"),
        *(_DECLARED[name] for name in ("support", "code")),
        *(_DECLARED[option.name] for option in (*FACTORS, *MATERIAL.options)),
    ),
}
# Options that hold for a whole run. A column of such a name is pointed out.
_OF_THE_RUN = tuple(Heading(name) for name in ("solve", "units", "plot", "explain", "sections", "column_option"))
EVERY = tuple(dict.fromkeys((*_DECLARED.values(), *OF["bar"], *OF["tapered"], *_OF_THE_RUN)))


def query_of(columns: list[Found]) -> str:
    """bar or tapered. A schedule of either kind may have a stray column that is named like one of the other."""
    names = {found.heading.name for found in columns}
    if any(found.heading.name == "base" and found.rank >= OUR_NAME for found in columns):
        return "bar"
    if {"k", "slenderness"} <= names:
        return "tapered"
    is_of_members = any(found.heading not in OF["tapered"] for found in columns if found.heading in OF["bar"])
    return "bar" if is_of_members or not names & {"k", "slenderness", "taper"} else "tapered"


def without_stray_properties(columns: list[Found]) -> list[Found]:
    """Leave out what only looks like an area or an inertia: a radius of gyration iy, or a label beside a section."""
    names = {found.heading.name for found in columns}
    has_section = "base" in names or "profile" in names
    inertias = [found for found in columns if found.heading.name in rows.INERTIAS and found.heading.takes(found.unit)]

    def is_stray(found: Found) -> bool:
        if found.heading not in rows.PROPERTIES or found.rank == MAPPED:
            return False
        is_twice = sum(1 for other in columns if other.heading is found.heading and other.unit) > 1
        if has_section and (not found.unit or is_twice or (len(inertias) > 2 and found in inertias)):
            return True
        return bool(found.unit) and not found.heading.takes(found.unit)

    return [found for found in columns if not is_stray(found)]


def without_stray_factors(titles: list[str], columns: list[Found]) -> list[Found]:
    """Leave out a factor for the axis of torsion, and a small k beside a tip, which is the ratio of their sizes."""
    names = {found.heading.name for found in columns}
    stray = {f"{stem}z" for stem in ("K", "Lcr") if f"{stem}x" in names}
    for found in columns:
        if found.heading is _K and titles[found.index].strip() == "k" and "tip" in names and found.rank != MAPPED:
            stray.add("k")
    return [found for found in columns if found.heading.name not in stray]


def with_length_factor(names: set[str]) -> set[str]:
    """These names of columns and options, with `length_factor` if one of them gives a length factor."""
    return names if names.isdisjoint(LENGTH_FACTORS) else names | {"length_factor"}


def planes_of_factors(path: Path, names: Collection[str]) -> dict[str, str]:
    """For each column of length factors, the prefix of its plane. The first of a pair is the depth plane."""
    planes = {name: "" for name in ("k", "Lcr") if name in names}
    for stem in ("K", "Lcr"):
        given = [f"{stem}{axis}" for axis in _AXES if f"{stem}{axis}" in names]
        if len(given) == 1 and given != [f"{stem}x"]:
            raise InputError(
                f"{path} has a lone {given[0]}, which means different axes in America and in Europe; "
                f"give {stem}x and {stem}y, or {stem}y and {stem}z, or {stem} for both planes"
            )
        planes |= dict(zip(given, ("depth:", "width:"), strict=False))
    return planes

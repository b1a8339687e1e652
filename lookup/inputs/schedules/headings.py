"""The columns that a schedule may have, with their usual other names."""

from collections.abc import Collection
from pathlib import Path

from lookup.inputs.codes import GAMMA, KMOD
from lookup.inputs.columns.loads import BENDING, LINE_LOAD
from lookup.inputs.columns.restraints import LENGTH_FACTOR, SPRINGS
from lookup.inputs.files.headings import MAPPED, Found, Heading
from lookup.inputs.materials import DENSITY, EXPONENT, MODULUS, YIELD
from lookup.inputs.ranges import LENGTH, LOAD
from tablegen.errors import InputError

_SHARED = (
    Heading("support", others=("supports", "endconditions"), near=("ends", "fixity")),
    Heading("material", others=("grade", "steel", "steelgrade", "alloy")),
    Heading("E", "stress", ("youngsmodulus", "young'smodulus"), near=("modulus", "young"), limits=MODULUS),
    Heading("fy", "stress", ("fyk", "yieldstress", "yieldstrength"), near=("yield",), limits=YIELD),
    Heading("m", "number", limits=EXPONENT),
    Heading("law"),
    Heading("code", near=("curve",)),
    Heading("rule"),
    Heading("gamma_m1", "number", ("γm1",), near=("gamma", "gm1"), limits=GAMMA),
    Heading("kmod", "number", limits=KMOD),
    Heading("density", "density", limits=DENSITY),
)
# The size ratio of a tapered bar, and in a schedule of members the length factor.
_K = Heading("k", "number", limits=LENGTH_FACTOR)
_AXES = ("x", "y", "z")
FACTORS = ("k", *(f"K{axis}" for axis in _AXES), "Lcr", *(f"Lcr{axis}" for axis in _AXES))
_LOADS = ("pu", "ned", "nsd", "nd", "ped", "axial", "axialload", "axialforce", "designload", "factoredload")
OF = {
    "bar": (
        Heading(
            "base",
            "length",
            ("section", "basesection", "bottomsection", "crosssection"),
            near=("bottom",),
            section=True,
        ),
        Heading("tip", "length", ("tipsection", "topsection"), near=("top",), section=True),
        Heading("via", "length", repeats=True, placed=True, section=True),
        Heading("profile"),
        Heading("finish"),
        Heading("length", "length", ("l", "len", "memberlength"), near=("height", "span"), limits=LENGTH),
        Heading("plane"),
        Heading("load", "force", _LOADS, symbols=("n", "p"), limits=LOAD),
        Heading("force", "force", ("forces",), repeats=True, placed=True),
        Heading("axial_line_load", "line load", limits=LINE_LOAD),
        Heading("self_weight", "number", ("ownweight",)),
        *(Heading(name, spring.kind, repeats=True) for name, spring in SPRINGS.items()),
        Heading("brace", "line load", ("braces",), repeats=True, placed=True),
        Heading("length_factor", "number", ("effectivelengthfactor", "kfactor"), repeats=True),
        _K,
        *(Heading(f"K{axis}", "number", limits=LENGTH_FACTOR) for axis in _AXES),
        Heading("Lcr", "length", ("bucklinglength",), limits=LENGTH),
        *(Heading(f"Lcr{axis}", "length", limits=LENGTH) for axis in _AXES),
        Heading("safety_factor", "number", ("fos", "factorofsafety")),
        Heading("eccentricity", "length", ("ecc",), symbols=("e",), repeats=True),
        *(
            Heading(name, checked.kind, repeats=True)
            for name, (checked, _) in BENDING.items()
            if name != "eccentricity"
        ),
        Heading("side_force", "force", repeats=True, placed=True),
        Heading("bow", "length", repeats=True),
        Heading("twist_restrained"),
        *_SHARED,
    ),
    "tapered": (
        _K,
        Heading("slenderness", "number", ("lambda", "lambda0", "λ", "λ0", "λ₀")),
        Heading("taper"),
        Heading("method"),
        *_SHARED,
    ),
}
# Options that hold for a whole run. A column of such a name is pointed out.
_OF_THE_RUN = tuple(Heading(name) for name in ("solve", "units", "plot", "explain", "sections"))
EVERY = tuple(dict.fromkeys((*OF["bar"], *OF["tapered"], *_OF_THE_RUN)))


def without_stray_factors(titles: list[str], columns: list[Found]) -> list[Found]:
    """Leave out a factor for the axis of torsion, and a small k beside a tip, which is the ratio of their sizes."""
    names, stray = {found.heading.name for found in columns}, set()
    stray |= {f"{stem}z" for stem in ("K", "Lcr") if f"{stem}x" in names}
    for found in columns:
        if found.heading is _K and titles[found.index].strip() == "k" and "tip" in names and found.rank != MAPPED:
            stray.add("k")
    return [found for found in columns if found.heading.name not in stray]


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

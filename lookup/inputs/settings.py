"""The options that every query takes."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import TypedDict

import numpy as np

from lookup.inputs.grades import DEFAULT, Grade, grade_named
from lookup.inputs.materials import CONSTANTS, changed, is_far, with_usual_names
from lookup.inputs.quantities import Quantities, Quantity, quoted
from tablegen.errors import InputError
from tablegen.mechanics.laws import Ylinen
from tablegen.mechanics.materials import Material

# A modulus that is further than this share from its grade's is that of another material.
_FAR = 0.12


class Options(TypedDict, total=False):
    """The keywords that every query takes.

    Attributes
    ----------
    material: a name from `lookup.materials()`; st37 by default.
    E, fy, density: changes to it, in MPa and kg/m³ or with a unit.
    Emin, fc: other names for the E and fy of timber, as the NDS has them.
    law: its law, such as "ramberg-osgood:7". `m=9` is short for "ylinen:9".
    solve: solve directly, even where a table answers.
    data: a folder of your own tables, ahead of the shipped ones.
    explain: fill the result's `working`.
    """

    material: str
    E: Quantities | None
    fy: Quantities | None
    Emin: Quantities | None
    fc: Quantities | None
    m: Quantity | None
    law: str | None
    density: Quantity | None
    solve: bool
    data: str | os.PathLike[str] | None
    explain: bool


@dataclass(frozen=True, eq=False)
class Needs:
    """The options that a question's answer depends on, and whether its theory holds for more than mild steel's law.

    `knows_thickness` is true for a question that takes the strength for its own section's thickness.
    """

    question: str
    options: tuple[str, ...]
    any_law: bool = False
    knows_thickness: bool = False


TABLES = ("solve", "data")
EVERYTHING = Needs("this question", ("material", *CONSTANTS, *TABLES), any_law=True)
OF_A_MEMBER = Needs("this question", EVERYTHING.options, any_law=True, knows_thickness=True)


@dataclass(frozen=True)
class Settings:
    """`given` names the options that the user gave. Those that change nothing are left out, with `warnings`."""

    material: Material
    grade: Grade
    solve: bool
    data: Path | None
    explain: bool
    given: frozenset[str]
    warnings: tuple[str, ...]


def settings(options: Mapping[str, object], needs: Needs) -> Settings:
    if options.get("data") is None:
        try:
            return _remembered(needs, **options)
        except TypeError:  # an array cannot key the cache
            pass
    return _read(needs, **options)


def _read(needs: Needs, /, **options: object) -> Settings:
    if unknown := set(options) - set(Options.__annotations__):
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    given = {name: value for name, value in options.items() if value is not None and value is not False}
    named = grade_named(given.get("material", DEFAULT))
    grade = named.material
    given = with_usual_names(given, grade)
    material = changed(grade, given)
    data = folder(given.get("data"))
    if not (needs.any_law or isinstance(material.law, Ylinen)):
        raise InputError(
            f"the theory of {needs.question} is for a material with a yield plateau, and does not hold for the law "
            f"{material.law} of {material.name}; use tapered or bar, which take any law"
        )
    # Another material's law has been set aside on purpose.
    used = {*needs.options, "explain", *(() if isinstance(grade.law, Ylinen) else ("m", "law", "E", "fy"))}
    warnings = [f"{name} is not used: it changes nothing in {needs.question}" for name in given if name not in used]
    if warnings:
        given = {name: value for name, value in given.items() if name in used}
        material = changed(grade, given)
    if data and "data" in given and (given.get("solve") or not any(data.glob("*.parquet"))):
        warnings.append(
            f"data is not used: {'solve passes every table by' if given.get('solve') else f'{data} has no tables'}"
        )
    if "E" in given and "fy" in used and "fy" not in given and np.any(np.abs(material.E / grade.E - 1) > _FAR):
        warnings.append(
            f"E is far from that of {grade.name}, whose strength of {grade.fy:.4g} MPa is still taken; "
            "give fy too, or name the material (see lookup materials)"
        )
    if "fy" in given and "material" in given and is_far(material.fy, grade):
        warnings.append(f"fy is far from the {grade.fy:.4g} MPa of {grade.name}; check its unit")
    if named.round_steps and "fy" in used and "fy" not in given and not needs.knows_thickness:
        warnings.append(
            f"the strength of {grade.name} falls with thickness, and the {grade.fy:g} MPa of its thinnest bars is "
            "taken; give fy for a thicker one"
        )
    return Settings(
        material=material,
        grade=named,
        solve=bool(given.get("solve")),
        data=data,
        explain=bool(given.get("explain")),
        given=frozenset(given),
        warnings=tuple(warnings),
    )


_remembered: Callable[..., Settings] = lru_cache(maxsize=256, typed=True)(_read)


def folder(data: object) -> Path | None:
    if data is None:
        return None
    if not (isinstance(data, str | os.PathLike) and os.path.isdir(data)):
        raise InputError(f"data = {quoted(data)} is not a folder; give one that tablegen build has written")
    return Path(data)

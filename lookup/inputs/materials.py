"""A named material, with a user's changes to it."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from lookup.inputs.options.material import DENSITY, EXPONENT, MODULUS, YIELD
from lookup.inputs.quantities import together
from tablegen.errors import InputError
from tablegen.mechanics.laws import Law, Ylinen, read_law
from tablegen.mechanics.materials import Family, Material
from tablegen.mechanics.numerics import Real

CONSTANTS = ("E", "fy", "m", "law", "density")
# A strength that differs from its grade's by more than this factor most likely has the wrong unit.
_FAR = 3.0


def changed(grade: Material, given: Mapping[str, object]) -> Material:
    """The grade with those of CONSTANTS that are given.

    >>> changed(Material("s355", 210e3, 355.0), {"fy": "345MPa"}).name
    's355 with your fy'
    """
    names = [name for name in CONSTANTS if name in given]
    material = replace(grade, name=f"{grade.name} with your {' and '.join(names)}") if names else grade
    if "E" in given or "fy" in given:
        material = replace(
            material,
            E=MODULUS.read(given["E"]) if "E" in given else grade.E,
            fy=YIELD.read(given["fy"]) if "fy" in given else grade.fy,
            law_assumed=grade.law_assumed or grade.family is Family.STEEL,
        )
        modulus, strength = together(material.E, material.fy)
        if np.any(strength > modulus / 10):
            raise InputError("fy is over a tenth of E, which no structural material has; check their units")
    if "fy" in given:
        is_s460 = grade.high_strength and bool(np.all(material.fy > 420))
        material = replace(material, design_steps=None, bar_fy=None, high_strength=is_s460)
    if law := given_law(given):
        material = replace(material, law=law, law_assumed=False)
    if "density" in given:
        material = replace(material, density=DENSITY.one(given["density"]))
    if missing := [name for name in ("E", "fy") if name not in given and math.isnan(getattr(grade, name))]:
        raise InputError(
            f"the material {grade.name} has no values of its own; give {' and '.join(missing)} "
            "(under nds, E is E_min' and fy is F_c*)"
        )
    return material


def is_far(fy: Real, grade: Material) -> bool:
    """Whether a strength is far from its grade's. The allowable stress of a timber is rightly well under that."""
    is_low = not grade.family.is_timber and np.any(fy * _FAR < grade.fy)
    return bool(is_low or np.any(fy > _FAR * grade.fy))


def with_usual_names(given: Mapping[str, object], grade: Material) -> dict[str, object]:
    """The options, with Emin and fc as E and fy."""
    usual = dict(given)
    for other, name in (("Emin", "E"), ("fc", "fy")):
        if other not in given:
            continue
        if name in given:
            raise InputError(f"{other} is another name for {name}, and both are given; give one")
        if not grade.family.is_timber:
            raise InputError(f"{other} is a value of timber, and {grade.name} is none; give {name}, or name a timber")
        usual[name] = usual.pop(other)
    return usual


def given_law(given: Mapping[str, object]) -> Law | None:
    """`m` is short for the law ylinen:m."""
    laws = {Ylinen(EXPONENT.one(given["m"]))} if given.get("m") is not None else set[Law]()
    laws |= {read_law(given["law"])} if given.get("law") is not None else set()
    if len(laws) > 1:
        raise InputError(f"m = {given['m']} is short for a law, and law = {given['law']} is another; give one")
    return laws.pop() if laws else None


def single(material: Material) -> Material:
    """The material, for a question that takes no arrays."""
    MODULUS.one(material.E)
    YIELD.one(material.fy)
    return material


def law_text(material: Material) -> str:
    law = material.law
    return f"{law.title} = {law.value:g}" + (" (assumed)" if material.law_assumed else "")

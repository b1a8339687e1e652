"""A named material, with a user's changes to it."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from lookup.inputs.quantities import Input, together
from tablegen.errors import InputError
from tablegen.mechanics.laws import Law, Ylinen, read_law
from tablegen.mechanics.materials import Family, Material

MODULUS = Input("E", 1e3, 1.2e6, "stress")
YIELD = Input("fy", 1.0, 5e3, "stress")
EXPONENT = Input("m", *Ylinen.allowed)
DENSITY = Input("density", 100.0, 25e3, "density")
CONSTANTS = ("E", "fy", "m", "law", "density")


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
        material = replace(
            material, thick_fy=None, high_strength=grade.high_strength and bool(np.all(material.fy > 420))
        )
    if law := given_law(given):
        material = replace(material, law=law, law_assumed=False)
    if "density" in given:
        material = replace(material, density=DENSITY.one(given["density"]))
    if missing := [name for name in ("E", "fy") if name not in given and math.isnan(getattr(grade, name))]:
        raise InputError(f"the material {grade.name} has no values of its own; give {' and '.join(missing)}")
    return material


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

"""A design code as users name it, fitted to the material."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from lookup.inputs.grades import AISC_MODULUS
from lookup.inputs.quantities import Input, choice, unknown
from lookup.inputs.settings import Settings
from tablegen.errors import InputError
from tablegen.mechanics.codes import CODES, Code, aisc, ec3
from tablegen.mechanics.codes.rules import RULES
from tablegen.mechanics.laws import Wood
from tablegen.mechanics.materials import Family, Material

GAMMA = Input("gamma-m1", 1.0, 5.0)
KMOD = Input("kmod", 0.2, 1.1, remedy="it is k_mod of EN 1995-1-1, Table 3.1, for the load's duration and the climate")
NAMES = (*CODES, *(f"ec3:{curve}" for curve in ec3.CURVES))
_OTHER_NAMES = {"aisc-lrfd": "aisc", "lrfd": "aisc", "en1993": "ec3", "en1999": "ec9", "en1995": "ec5"}
# The moduli, in MPa, that a code for steel was calibrated with.
STEEL_MODULI = 190e3, 215e3


def read_code(text: object, chosen: Settings, gamma_m1: object = None, kmod: object = None) -> Code:
    material = chosen.material
    name, _, curve = "".join(str(text).lower().replace("aisc ", "aisc-").split()).partition(":")
    if (name := _OTHER_NAMES.get(name, name)) not in CODES:
        raise unknown("code", text, NAMES)
    if material.family not in CODES[name]:
        right = " or ".join(other for other, families in CODES.items() if material.family in families)
        raise InputError(
            f"{name} is not a code for {material.name}, which is {material.family.value.lower()}; "
            f"give {right}, or name another material"
        )
    code = CODES[name][material.family]()
    if curve and not code.curves:
        raise InputError(f"{name} has no curves to choose from for {material.name}; give {name} alone")
    if gamma_m1 is not None and "gamma" not in code.takes:
        raise without_eurocode()
    if "c" in code.takes and not (isinstance(material.law, Wood) and {"E", "fy"} <= chosen.given):
        raise InputError(
            f"{name} works with allowable values, which {material.name} does not have; "
            "give F_c* as fy and E_min' as E, under the wood law, or use ec5"
        )
    if kmod is None and "kmod" in code.takes:
        raise InputError(f"{name} needs kmod, {KMOD.low:g} to {KMOD.high:g}; {KMOD.remedy}")
    return replace(
        code,
        curve=choice("curve", curve, code.curves, f", as in {name}:c") if curve else None,
        gamma=None if gamma_m1 is None else GAMMA.one(gamma_m1),
        kmod=KMOD.one(kmod) if "kmod" in code.takes else None,
        c=material.law.value if "c" in code.takes else None,
    )


def without_eurocode() -> InputError:
    return InputError("gamma-m1 belongs to the Eurocodes, such as ec3; give such a code, or leave gamma-m1 out")


def read_rule(rule: object, codes: Iterable[Code]) -> bool:
    """Whether it is the mode rule."""
    by_mode = rule is not None and choice("rule", rule, RULES) == "mode"
    for code in codes:
        if by_mode and not code.has_mode_rule:
            raise InputError(f"the mode rule is that of ec3 and ec9, and {code.name} has none; leave rule out")
    return by_mode


def idle_options(codes: list[Code], rule: object, kmod: object) -> list[str]:
    warnings = (
        ["rule is not used: it says how to apply a code, and none is given"] if rule is not None and not codes else []
    )
    if kmod is not None and not any(code.kmod for code in codes):
        warnings.append(f"kmod = {KMOD.one(kmod):g} is not used: it belongs to the code ec5")
    return warnings


def material_for(codes: list[Code], chosen: Settings) -> tuple[Material, list[str]]:
    """The material to check by these codes, and what to say about it."""
    material, warnings = chosen.material, []
    if not codes:
        return material, []
    if "material" not in chosen.given and not {"E", "fy"} <= chosen.given:
        if "fy" in chosen.given and all(isinstance(code, aisc.Lrfd | aisc.Asd) for code in codes):
            return replace(material, E=AISC_MODULUS, name=f"{material.name} and AISC's E"), []
        taken = " and ".join(name for name in ("E", "fy") if name not in chosen.given)
        warnings.append(
            f"no material is named, so the code is applied with {taken} of st37, a steel of 1954; "
            "give a material such as s355 or a992"
        )
    low, high = STEEL_MODULI
    if material.family in (Family.STEEL, Family.STAINLESS) and np.any((low > material.E) | (high < material.E)):
        warnings.append(
            f"{codes[0].name} is a code for steel, and E is outside {low / 1e3:g} to {high / 1e3:g} GPa; "
            "name the material (see lookup materials), and use its own code"
        )
    return material, warnings

"""A design code as users name it, fitted to the material."""

import re
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from lookup.inputs.options.material import GAMMA, KMOD
from lookup.inputs.quantities import choice, unknown
from lookup.inputs.settings import Settings
from lookup.inputs.units import UNITS
from tablegen.errors import InputError
from tablegen.mechanics.codes import CODES, Code, ec3
from tablegen.mechanics.columns.column import Rule
from tablegen.mechanics.laws import Wood
from tablegen.mechanics.materials import Family, Material

NAMES = (*CODES, *(f"ec3:{curve}" for curve in ec3.CURVES))
# The titles of the standards, without their spaces. Only the editions that are offered are read, and no national one.
_TITLES = {
    "ec3": r"e(uro)?c(ode)?-?3|en1993(-1-1(:2005)?)?",
    "ec5": r"e(uro)?c(ode)?-?5|en1995(-1-1(:2004)?)?",
    "ec9": r"e(uro)?c(ode)?-?9|en1999(-1-1(:2007)?)?",
    "aisc": r"aisc(-?360(-16)?)?([-,(]?lrfd\)?)?|lrfd",
    "aisc-asd": r"aisc(-?360(-16)?)?[-,(]?asd\)?|asd",
    "nds": r"nds(-?2018)?",
}
_SPELLINGS = {name: re.compile(rf"(?:{title})(?::(?P<curve>[a-z]\w*)?)?") for name, title in _TITLES.items()}
# The moduli, in MPa, that a code for steel was calibrated with.
STEEL_MODULI = 190e3, 215e3
# No species has a larger E_min′ than this, in ksi. Its ordinary modulus is about three times its E_min′.
_LARGEST_E_MIN = 1100


def name_and_curve(text: object) -> tuple[str, str]:
    """
    >>> name_and_curve("EN 1993-1-1:2005"), name_and_curve("EC3: b"), name_and_curve("AISC 360-16 ASD")
    (('ec3', ''), ('ec3', 'b'), ('aisc-asd', ''))
    """
    plain = "".join(str(text)[:100].lower().split())
    for name, spelling in _SPELLINGS.items():
        if match := spelling.fullmatch(plain):
            return name, match["curve"] or ""
    name, _, curve = plain.partition(":")
    if name not in CODES:
        raise unknown("code", text, NAMES)
    return name, curve


def read_code(text: object, chosen: Settings, gamma_m1: object = None, kmod: object = None) -> Code:
    material = chosen.material
    name, curve = name_and_curve(text)
    if material.family not in CODES[name]:
        right = " or ".join(other for other, families in CODES.items() if material.family in families)
        raise InputError(
            f"{name} is not a code for {material.name}, which is {material.family.value.lower()}; "
            f"give {right or 'a safety-factor in its place'}, or name another material"
        )
    code = CODES[name][material.family]()
    if curve and not code.curves:
        raise InputError(f"{name} has no curves to choose from for {material.name}; give {name} alone")
    if gamma_m1 is not None and not code.takes_gamma:
        raise without_eurocode()
    if code.takes_allowable_values and not (isinstance(material.law, Wood) and {"E", "fy"} <= chosen.given):
        raise InputError(
            f"{name} works with allowable values, which {material.name} does not have; "
            "give F_c* as fy and E_min' as E, under the wood law, or use ec5"
        )
    if kmod is None and code.takes_kmod:
        raise InputError(f"{name} needs kmod, {KMOD.low:g} to {KMOD.high:g}; {KMOD.remedy}")
    return replace(
        code,
        curve=choice("curve", curve, code.curves, f", as in {name}:c") if curve else None,
        gamma=None if gamma_m1 is None else GAMMA.one(gamma_m1),
        kmod=KMOD.one(kmod) if code.takes_kmod else None,
        c=material.law.value if code.takes_allowable_values else None,
    )


def without_eurocode() -> InputError:
    return InputError("gamma-m1 belongs to the Eurocodes, such as ec3; give such a code, or leave gamma-m1 out")


def read_rule(given: object, codes: Iterable[Code]) -> Rule | None:
    if given is None:
        return None
    is_annex = re.fullmatch(r"\s*annex[-_ ]?b\s*", str(given)[:100], re.IGNORECASE)
    rule = Rule.ANNEX_B if is_annex else Rule(choice("rule", given, [rule.value for rule in Rule]))
    for code in codes:
        if rule is Rule.MODE and not code.has_mode_rule:
            raise InputError(f"the mode rule is that of ec3 and ec9, and {code.name} has none; leave rule out")
        if rule is Rule.ANNEX_B and not code.has_annex_b:
            raise InputError(f"annex-b is a rule of ec3 for carbon steel, and not of {code.title}; leave rule out")
    return rule


def idle_options(codes: list[Code], rule: object, kmod: object) -> list[str]:
    warnings = []
    if rule is not None and not codes:
        warnings.append("rule is not used: it says how to apply a code, and none is given")
    if kmod is not None and not any(code.kmod for code in codes):
        warnings.append(f"kmod = {KMOD.one(kmod):g} is not used: it belongs to the code ec5")
    return warnings


def material_for(codes: list[Code], chosen: Settings) -> tuple[Material, list[str]]:
    """The material to check by these codes, and what to say about it."""
    material = chosen.material
    if not codes:
        return material, []
    warnings = []
    if "material" not in chosen.given and not {"E", "fy"} <= chosen.given:
        modulus = codes[0].own_modulus
        if "fy" in chosen.given and modulus and all(code.own_modulus for code in codes):
            return replace(material, E=modulus, name=f"{material.name} and AISC's E"), []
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
    if codes[0].takes_allowable_values and np.any(_LARGEST_E_MIN * UNITS["stress"]["ksi"] * (1 + 1e-9) < material.E):
        warnings.append(
            f"E is over {_LARGEST_E_MIN} ksi, which looks like the ordinary modulus; {codes[0].name} needs E_min', "
            "and the ordinary modulus can make a post 80% too strong"
        )
    return material, warnings

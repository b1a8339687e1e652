"""The check of shear with a safety factor and no code: yield on the shear area, with no buckling of a web."""

from functools import partial

from tablegen.mechanics.codes import timber
from tablegen.mechanics.codes.criteria import KN, BendingRules, Criterion, Ratio, Summary
from tablegen.mechanics.codes.ec3 import shear
from tablegen.mechanics.codes.loaded import Loaded
from tablegen.mechanics.codes.places import Place, Places
from tablegen.mechanics.limit_states import Name
from tablegen.mechanics.terms import named


def _shear(plane: str, at: Place) -> Ratio:
    """Timber splits along its grain long before f/√3, so it takes its own shear strength."""
    if at.loaded.first.material.family.is_timber:
        resistance = timber.shear_strength(at, "f_v") * at.section.area / 1.5
    else:
        A_v = named(shear.shear_area(at.section, plane, at.section.area), "A_v", "Shear area", "mm2")
        resistance = shear.plastic_resistance(A_v, at.fy)
    return Ratio.of(at.V(plane), named(resistance, "V_R", "Shear strength of the section", "N"))


def bending_rules(loaded: Loaded) -> BendingRules:
    reason = "only a solid section of timber has a rule for shear"
    criteria = [
        Criterion(Name.SHEAR, plane, None, partial(_shear, plane), KN, reason, is_linear=True)
        for plane in loaded.forces.sheared
    ]
    return BendingRules(Places(loaded), criteria, lambda factor: Summary({}))

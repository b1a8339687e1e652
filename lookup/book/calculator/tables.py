"""What both calculators hold: two stored tables as plain arrays, the steels, and what to say about them."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from lookup import catalog
from lookup.inputs.grades import GRADES, TABLE_THICKNESSES
from tablegen.mechanics.laws import STEEL
from tablegen.mechanics.materials import Family, Material
from tablegen.mechanics.numerics import Array

STEELS = [grade.material for grade in GRADES.values() if grade.material.family is Family.STEEL]
THICK, THICKEST = TABLE_THICKNESSES
SCOPE = (
    "The bar is straight and solid, with a force at its tip alone. Its size runs linearly from the base to the tip, "
    "and a single clamp is at the base.",
    "The critical stress has no safety factor. It follows Ylinen's law with m = 13, which is assumed for every steel "
    "but st37.",
    "The resistance is that of EN 1993-1-1:2005 for flexural buckling, with a partial factor of 1. The section rule "
    "checks the smallest section; the mode rule is clause 5.3.2(11). A solid section has curve c.",
    "Own weight, bending, thin walls and twisting are not checked: lookup bar checks them.",
)


def thick_strength(steel: Material) -> float | None:
    """That of a plate over THICK mm, where the grade has one."""
    return steel.design_steps.at(THICKEST) if steel.design_steps else None


@dataclass(frozen=True)
class Tables:
    """Rows run over the supports, the tapers, the curves (for `ratio`) and k, the last running fastest."""

    supports: list[str]
    tapers: list[str]
    curves: list[str]
    k: Array
    r: Array
    elastic_theta: Array
    tau: Array
    ratio_k: Array
    slenderness: Array
    ratio: Array
    stated_errors: str

    @classmethod
    def stored(cls, data: Path | None) -> "Tables":
        tapered = catalog.named("tapered", STEEL, data)
        resistance = catalog.named("resistance", data=data)
        r = tapered.axis("tip_stress_ratio")
        slenderness = resistance.axis("relative_slenderness")
        theta = tapered.column("theta").reshape(-1, len(r))
        supports, tapers, curves = (
            [str(one) for one in resistance.axes[name]] for name in ("support", "taper", "curve")
        )
        errors = [100 * (table.max_error or 0.0) for table in (tapered, resistance)]
        return cls(
            supports=supports,
            tapers=tapers,
            curves=curves,
            k=tapered.axis("k"),
            r=r,
            elastic_theta=theta[:, 0],
            tau=np.minimum(theta / theta[:, :1], 1.0),
            ratio_k=resistance.axis("k"),
            slenderness=slenderness,
            ratio=resistance.column("mode_over_section").reshape(-1, len(slenderness)),
            stated_errors=f"The critical stress is within {errors[0]:.2g}% of a direct solve, and the resistance by "
            f"the mode rule within {errors[1]:.2g}%.",
        )

"""The named materials."""

import math
from dataclasses import dataclass

from lookup.inputs.grades import GRADES
from lookup.queries._result import or_none
from tablegen.mechanics.codes import CODES
from tablegen.mechanics.materials import Family


@dataclass(frozen=True)
class MaterialInfo:
    """`fy_mpa` is the yield, 0.2% proof or compressive strength. A value that you must give yourself is None."""

    name: str
    family: str
    E_mpa: float | None
    fy_mpa: float | None
    law: str
    density_kg_per_m3: float
    codes: str
    source: str


def materials() -> list[MaterialInfo]:
    """Every name that `material` takes, with its values and where they come from.

    >>> [(one.fy_mpa, one.law, one.codes) for one in materials() if one.name == "6082-t6"]
    [(250.0, 'ramberg-osgood:32', 'ec9')]
    """
    return [
        MaterialInfo(
            name=material.name,
            family=material.family.value,
            E_mpa=or_none(float(material.E)),
            fy_mpa=or_none(float(material.fy)),
            law=str(material.law),
            density_kg_per_m3=material.density,
            codes=" ".join(_codes(material.family, not math.isnan(material.E))),
            source=source,
        )
        for material, source, *_ in GRADES.values()
    ]


def _codes(family: Family, has_values: bool) -> list[str]:
    """The NDS takes allowable values, which no grade has of its own."""
    fitting = {name: families[family]() for name, families in CODES.items() if family in families}
    return [name for name, code in fitting.items() if not (has_values and code.takes_allowable_values)]

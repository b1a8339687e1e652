"""Design codes: a module or a package for each, with one function for each clause.

| module | job |
|---|---|
| `base`, `notation` | what a code must answer about a section, and its symbols |
| `eurocode`, `timber`, `effective` | what several codes share |
| `rules`, `along_member` | axial loads on a member that may not be uniform |
| `loaded`, `places`, `criteria` | from a code's rules for bending and shear to the checks of each member |
| `linear_sum` | bending added to the axial rules, for a member that is not uniform |
| `no_code` | shear with a safety factor alone |
"""

from collections.abc import Callable

from tablegen.mechanics.codes import aisc, ec3, ec5, ec9, nds, stainless
from tablegen.mechanics.codes.base import Capacity, Code
from tablegen.mechanics.codes.eurocode import Eurocode
from tablegen.mechanics.materials import Family

__all__ = ["CODES", "WALL_RULES", "Capacity", "Code"]

# Each name of a code, with its rules for each family of materials that it covers.
CODES: dict[str, dict[Family, Callable[[], Code]]] = {
    "ec3": {Family.STEEL: ec3.Steel, Family.STAINLESS: stainless.Stainless},
    "aisc": {Family.STEEL: aisc.Lrfd},
    "aisc-asd": {Family.STEEL: aisc.Asd},
    "ec9": {Family.ALUMINIUM_A: ec9.ClassA, Family.ALUMINIUM_B: ec9.ClassB},
    "ec5": {Family.TIMBER: ec5.Solid, Family.GLULAM: ec5.Glulam},
    "nds": {Family.TIMBER: nds.Nds, Family.GLULAM: nds.Nds},
}
# The rules by which thin walls are pointed out where no code reduces them.
WALL_RULES: dict[Family, Eurocode] = {
    Family.STEEL: ec3.Steel(),
    Family.MACHINE_STEEL: ec3.Steel(),
    Family.STAINLESS: stainless.Stainless(),
    Family.ALUMINIUM_A: ec9.ClassA(),
    Family.ALUMINIUM_B: ec9.ClassB(),
}

"""The page's form, built from the declarations of the options."""

from functools import cache

from lookup.inputs.options.member import SUBJECTS
from lookup.inputs.sections import catalogue
from lookup.inputs.sections.typed import examples
from lookup.output import pages
from lookup.queries.materials import materials
from lookup.web import schedules
from lookup.web.arguments import OFFERED
from tablegen.mechanics.codes import CODES
from tablegen.mechanics.columns.column import Rule
from tablegen.mechanics.columns.restraints import SUPPORTS, Support
from tablegen.mechanics.sections import Finish

EXAMPLE = {"base": "HEB260", "length": "6m", "support": "pinned", "material": "s355", "code": "ec3"}
EXAMPLE |= {"load": "1500kN", "tip_moment": "60kNm"}
# These are in sight. The other options of each subject are folded away.
_COMMON = {*EXAMPLE, "tip", "brace", "base_spring", "base_moment", "side_load", "side_force", "safety_factor"}
_LABELS = {"base": "Section", "tip": "Section at the tip", "load": "Axial load", "via": "Station between the ends"}
_LABELS |= {"support": "Support for one axis, such as minor:fixed", "force": "Axial force further down"}
_LABELS |= {"gamma_m1": "γM1", "kmod": "kmod", "fy": "fy", "fc": "Fc*", "m": "m", "fb": "fb", "fv": "fv"}


def _picture(support: Support) -> str:
    """The outline of a column with the signs of its two ends, as an SVG path in a box of 40 by 64."""
    base = "M10 54h20M12 54l-4 6M18 54l-4 6M24 54l-4 6M30 54l-4 6" if support.base else "M20 54l-6 8h12z"
    tip = "M12 10h16v-3h-16z" if support.tip else "M20 10a2 2 0 1 1 0.01 0" if support.sway else ""
    if support.sway:
        tip += "M29 8h5M34 2v12M34 4l4 -3M34 9l4 -3M34 14l4 -3"
    elif support.tip:
        tip += "M4 3h32M7 0l-3 3l3 3M33 0l3 3l-3 3"
    return f"M20 10V54{base}{tip}"


@cache
def page() -> str:
    sections = [*examples().split(", "), *dict.fromkeys(entry["name"] for entry in catalogue.entries())]
    suggestions = {
        "base": sections,
        "material": [one.name for one in materials()],
        "code": list(CODES),
        "finish": [finish.value for finish in Finish],
        "rule": [rule.value for rule in Rule],
        "plane": ["major", "minor"],
        "load_height": ["top", "centre", "bottom"],
        "series": list(dict.fromkeys(entry["series"] for entry in catalogue.entries())),
    }
    return pages.render(
        "web/page.html",
        subjects=[(subject.title, [one for one in subject.options if one.name in OFFERED]) for subject in SUBJECTS],
        common=_COMMON,
        labels=_LABELS,
        suggestions=suggestions,
        supports={name: _picture(support) for name, support in SUPPORTS.items()},
        example=EXAMPLE,
        limits=schedules,
    )

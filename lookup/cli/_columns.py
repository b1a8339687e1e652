"""The options that describe a column, by subject. `bar`, `size` and `schedule` share them."""

from lookup.cli._options import FACTORS, HelpGroup, Length, Plane, one, several, switch
from tablegen.mechanics.codes import CODES
from tablegen.mechanics.columns.column import SUPPORTS

SECTIONS = {
    "finish": one("--finish", "NAME", "Of a hollow section: cold (default), hot or welded."),
    "sections": one("--sections", "FILE", "Your own list of named sections."),
}
SHAPE = HelpGroup(
    "Member",
    {
        "base": one("--base", "SECTION", "Such as HEB340, W14x90, tube:300x6mm or rect:50x40mm."),
        "tip": one("--tip", "SECTION", "The other end; the same as the base by default."),
        "via": several("--via", "X=SECTION", "A station, such as 3m=circle:60mm. Twice at one X is a step."),
        "profile": one("--profile", "FILE", "Stations from a file: x, and a section, sizes, or A and I."),
        "length": Length,
        **SECTIONS,
    },
)
RESTRAINTS = HelpGroup(
    "Supports",
    {
        "support": several("--support", "NAME", f"{', '.join(SUPPORTS)}."),
        "base_spring": several("--base-spring", "STIFFNESS", "Against turning, such as 500kNm/rad."),
        "tip_spring": several("--tip-spring", "STIFFNESS", "The same at the tip."),
        "sway_spring": several("--sway-spring", "STIFFNESS", "Against sway of the tip, such as 200kN/m."),
        "brace": several("--brace", "X[=STIFFNESS]", "3m is rigid, and 3m=200kN/m elastic."),
        "length_factor": several("--length-factor", "K", "In place of a support, for a prismatic bar."),
        "plane": Plane,
    },
)
AXIAL = HelpGroup(
    "Axial loads",
    {
        "load": one("--load", "FORCE", "At the tip, such as 90kN."),
        "force": several("--force", "X=FORCE", "Further down, such as 9m=800kN."),
        "axial_line_load": one("--axial-line-load", "LOAD", "All along the bar, such as 2kN/m."),
        "self_weight": one("--self-weight", "FACTOR", "Count the bar's own weight, times this factor."),
    },
)
BENDING = HelpGroup(
    "Bending",
    {
        "eccentricity": several("--eccentricity", "LENGTH", "That of --load."),
        "base_moment": several("--base-moment", "MOMENT", "Such as 40kNm."),
        "tip_moment": several("--tip-moment", "MOMENT", "Equal end moments bend a pinned bar in single curvature."),
        "side_force": several("--side-force", "X=FORCE", "Such as 8m=5kN."),
        "side_load": several("--side-load", "LOAD", "All along the bar, such as 2kN/m."),
        "bow": several("--bow", "LENGTH", "The initial deflection, such as 8mm or L/1000."),
        "twist_restrained": switch("--twist-restrained", "The bar is held against lateral-torsional buckling."),
    },
)
CHECK = HelpGroup(
    "Check",
    {
        "code": several("--code", "NAME", f"{', '.join(CODES)}; or ec3:b for a curve of your choice."),
        **FACTORS,
        "safety_factor": one("--safety-factor", "NUMBER", "For an allowable load, with no code."),
    },
)
REPORT = {
    "report": one("--report", "FILE", "Write calculation sheets to print, as HTML."),
    "title": one("--title", "TEXT", "The title of that report."),
}

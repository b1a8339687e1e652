"""The options that describe a member, by subject. `bar`, `size` and `schedule` share them."""

from lookup.inputs.options.declaration import Again, Option, Planes, Subject
from lookup.inputs.options.material import FACTORS, MATERIAL
from lookup.inputs.quantities import Input
from lookup.inputs.ranges import LENGTH, LOAD
from tablegen.mechanics.codes import CODES
from tablegen.mechanics.columns.restraints import SUPPORTS


def _stiffness(name: str, kind: str) -> Input:
    return Input(name, 0.0, 1e30, kind, "a stiffness is never negative")


_SHAPE = Subject(
    "Member",
    (
        Option(
            "base",
            "SECTION",
            "The section at the base, such as HEB340, W14x90, tube:300x6mm or rect:50x40mm.",
            titles=("section", "basesection", "bottomsection", "crosssection"),
            near=("bottom",),
            other_flags=("--section",),
            section=True,
        ),
        Option(
            "tip",
            "SECTION",
            "The section at the other end. By default it is the same as the base.",
            titles=("tipsection", "topsection"),
            near=("top",),
            section=True,
        ),
        Option(
            "via",
            "X=SECTION",
            "A section between the ends, such as 3m=circle:60mm. Two at one position make a step.",
            again=Again.EACH_COUNTS,
            placed=True,
            section=True,
        ),
        Option("profile", "FILE", "A file that gives the sections along the member.", remarks="file|csv|xlsx|section"),
        Option(
            "length",
            "LENGTH",
            "The length from the base to the tip, such as 6m.",
            LENGTH,
            titles=("l", "len", "memberlength"),
            near=("height", "span"),
        ),
        Option(
            "finish",
            "NAME",
            "How a hollow section is made: cold (default), hot or welded.",
            remarks=r"hot|cold|welded|finished|formed|rolled|hollow|sections?|[csr]hs",
        ),
        Option("sections", "FILE", "Your own list of named sections.", of_the_run=True),
    ),
)
_SUPPORTS = Subject(
    "Supports",
    (
        Option(
            "support",
            "NAME",
            f"{', '.join(SUPPORTS)}.",
            again=Again.EACH_PLANE,
            planes=Planes.BOTH,
            titles=("supports", "endconditions"),
            near=("ends", "fixity"),
            remarks=r"(base|bottom) (tip|top)|(both )?ends|end conditions?|pinned|fixed|cantilever|sway|free",
        ),
        Option(
            "base_spring",
            "STIFFNESS",
            "A rotational spring at the base, such as 500kNm/rad.",
            _stiffness("base-spring", "rotational stiffness"),
            Again.EACH_PLANE,
            Planes.BOTH,
        ),
        Option(
            "tip_spring",
            "STIFFNESS",
            "A rotational spring at the tip.",
            _stiffness("tip-spring", "rotational stiffness"),
            Again.EACH_PLANE,
            Planes.BOTH,
        ),
        Option(
            "sway_spring",
            "STIFFNESS",
            "A spring against sway of the tip, such as 200kN/m.",
            _stiffness("sway-spring", "line load"),
            Again.EACH_PLANE,
            Planes.BOTH,
        ),
        Option(
            "brace",
            "X[=STIFFNESS]",
            "A rigid brace (3m or L/2), an elastic brace (3m=200kN/m), or regular braces (every:2m).",
            _stiffness("the stiffness of a brace", "line load"),
            Again.EACH_COUNTS,
            Planes.BOTH,
            titles=("braces",),
            placed=True,
        ),
        Option(
            "length_factor",
            "K",
            "The effective length factor of a uniform member, in place of a support.",
            Input("length-factor", 0.01, 100.0, remedy="it is K, the effective length over the true one", slash=False),
            Again.EACH_PLANE,
            Planes.BOTH,
            titles=("effectivelengthfactor", "kfactor"),
            symbols=("k", "β", "beta"),
        ),
        Option(
            "plane",
            "NAME",
            "Check buckling in this plane only: depth, width, major or minor.",
            remarks="depth width|width depth",
        ),
    ),
)
_AXIAL = Subject(
    "Axial loads",
    (
        Option(
            "load",
            "FORCE",
            "The compression at the tip, such as 90kN.",
            LOAD,
            Again.ADDS,
            titles=("pu", "ned", "nsd", "nd", "ped", "axial", "axialload", "axialforce", "designload", "factoredload"),
            symbols=("n", "p"),
        ),
        Option(
            "force",
            "X=FORCE",
            "An axial force further down, such as 9m=800kN, or 9m=800kN@500mm if it is eccentric.",
            Input("force", 0.0, 1e9, "force", LOAD.remedy),
            Again.EACH_COUNTS,
            titles=("forces",),
            placed=True,
        ),
        Option(
            "axial_line_load",
            "LOAD",
            "An axial load along the whole member, such as 2kN/m.",
            Input("axial-line-load", 0.0, 1e9, "line load", LOAD.remedy),
            Again.ADDS,
        ),
        Option(
            "self_weight",
            "FACTOR",
            "Count the member's own weight, times this factor.",
            Input("self-weight", 0.0, 100.0, remedy="it is the load factor on the bar's own weight, such as 1.35"),
            titles=("ownweight",),
        ),
    ),
)
_BENDING = Subject(
    "Bending",
    (
        Option(
            "eccentricity",
            "LENGTH",
            "The eccentricity of --load, such as 40mm.",
            Input("eccentricity", -1e6, 1e6, "length"),
            Again.EACH_PLANE,
            Planes.DEPTH,
            titles=("ecc",),
            symbols=("e",),
        ),
        Option(
            "base_moment",
            "MOMENT",
            "A moment at the base, such as 40kNm.",
            Input("base-moment", -1e12, 1e12, "moment"),
            Again.ADDS,
            Planes.DEPTH,
        ),
        Option(
            "tip_moment",
            "MOMENT",
            "A moment at the tip. Equal end moments bend a pinned member in single curvature.",
            Input("tip-moment", -1e12, 1e12, "moment"),
            Again.ADDS,
            Planes.DEPTH,
        ),
        Option(
            "side_force",
            "X=FORCE",
            "A force across the member, such as 8m=5kN.",
            Input("side-force", -1e9, 1e9, "force"),
            Again.EACH_COUNTS,
            Planes.DEPTH,
            placed=True,
        ),
        Option(
            "side_load",
            "LOAD",
            "A uniform load across the whole member, such as 2kN/m.",
            Input("side-load", -1e9, 1e9, "line load"),
            Again.ADDS,
            Planes.DEPTH,
        ),
        Option(
            "bow",
            "LENGTH",
            "The initial deflection, such as 8mm or L/1000.",
            Input("bow", 0.0, 1e6, "length", "its worse direction is taken"),
            Again.EACH_PLANE,
            Planes.BOTH,
        ),
        Option(
            "shear_force",
            "FORCE",
            "Check every section for at least this shear.",
            Input("shear-force", -1e9, 1e9, "force"),
            Again.ADDS,
            Planes.DEPTH,
        ),
    ),
)
_TWIST = Subject(
    "Twist",
    (
        Option(
            "load_height",
            "HEIGHT",
            "Where the side loads act: top, bottom, centre (default), or a length above the centre.",
            Input("load-height", -1e5, 1e5, "length", "or give top, bottom or centre"),
        ),
        Option(
            "flange_brace",
            "FLANGE:X",
            "A brace on one flange of an I-section, such as top:3m or bottom:every:1.5m.",
            Input("the position of a flange-brace", 0.0, 1e9, "length"),
            Again.EACH_COUNTS,
            titles=("flangebraces",),
            placed=True,
        ),
        Option(
            "brace_offset",
            "LENGTH",
            "How far outside its flange a flange brace acts.",
            Input("brace-offset", 0.0, 1e4, "length"),
        ),
        Option(
            "unbraced_length",
            "LENGTH",
            "The unbraced length L_b of a uniform member whose braces you do not describe.",
            Input(
                "unbraced-length",
                LENGTH.low,
                LENGTH.high,
                "length",
                "for a member that cannot twist, give twist-restrained",
            ),
            titles=("lb", "llt", "lltb"),
            other_flags=("--lb",),
        ),
        Option(
            "moment_factor",
            "NUMBER",
            "The factor C_1 or C_b for the unbraced length. It is 1 by default.",
            Input("moment-factor", 0.1, 3.0, remedy="it is C_1 or C_b", slash=False),
            titles=("cb", "c1"),
            other_flags=("--cb", "--c1"),
        ),
        Option("twist_restrained", None, "The member is held against twist all along."),
    ),
)
_CHECK = Subject(
    "Check",
    (
        Option(
            "code",
            "NAME",
            f"{', '.join(CODES)}; or ec3:b for a curve of your choice.",
            again=Again.EACH_PLANE,
            planes=Planes.BOTH,
            near=("curve",),
            remarks=r"standard|norm|curve|eurocode|en|aisc|nds|ec\d|\d+",
        ),
        *FACTORS,
        Option(
            "yield_from",
            "NAME",
            "How a European steel's strength falls with thickness: table (EN 1993-1-1) or product (EN 10025-2).",
            remarks="table|product",
        ),
        Option(
            "safety_factor",
            "NUMBER",
            "The factor for an allowable load. Together with a code, it multiplies the loads.",
            Input("safety-factor", 1.0, 100.0),
            titles=("fos", "factorofsafety"),
        ),
        Option(
            "deflection_limit",
            "LENGTH",
            "The largest deflection under the loads as given, such as L/150 or 20mm.",
            Input("deflection-limit", 1e-3, 1e6, "length"),
            Again.EACH_PLANE,
            Planes.BOTH,
        ),
        Option(
            "fb",
            "STRESS",
            "Bending strength of timber: f_m,k for ec5, or adjusted for nds.",
            Input("fb", 0.1, 500.0, "stress"),
        ),
        Option(
            "fv",
            "STRESS",
            "Shear strength of timber: f_v,k for ec5, or adjusted for nds.",
            Input("fv", 0.01, 100.0, "stress"),
        ),
    ),
)
SUBJECTS = (_SHAPE, _SUPPORTS, _AXIAL, _BENDING, _TWIST, _CHECK, MATERIAL)
OPTIONS = {option.name: option for subject in SUBJECTS for option in subject.options}

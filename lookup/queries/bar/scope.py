"""What the numbers of a member rest on: the field `scope`, and the assumptions that bear on this member."""

from collections.abc import Iterator

from lookup.queries.bar.plane_result import PlaneResult
from tablegen.mechanics.codes import Code
from tablegen.mechanics.codes.timber import LEAST_SHEAR_STRENGTH
from tablegen.mechanics.columns.column import Column, Rule
from tablegen.mechanics.columns.restraints import FREE, HELD, LoadHeight
from tablegen.mechanics.sections import Finish

_NOT_MODELLED = "first yield and the limit load leave out residual stress, local buckling and twist"
_REAL_ENDS = (
    "the clamps are ideal; for real ones American practice takes K = 2.1, 0.8, 0.65 and 1.2 for 2, 0.7, 0.5 and 1"
)
_FINISHES = {Finish.HOT: "hot-finished", Finish.COLD: "cold-formed", Finish.WELDED: "welded"}


def scope(result: PlaneResult) -> str | None:
    column = result.column
    plane = result.plane
    parts: list[str] = []
    if plane.code:
        parts += _of_code(result, plane.code)
    elif column.safety_factor:
        parts.append(f"a safety factor of {column.safety_factor:g}, with no imperfections and no local buckling")
    if plane.is_bent:
        parts.append(_NOT_MODELLED)
    if parts or column.has_shear:
        parts += assumptions(column)
    return "; ".join(parts) or None


def _of_code(result: PlaneResult, code: Code) -> Iterator[str]:
    column = result.column
    curve = f" curve {result.curve}" if result.curve and not column.is_beam else ""
    yield f"{code.title}{curve}, {code.factor_text}"
    rule = column.rule_of(result.plane)
    if rule is Rule.ANNEX_B:
        yield "with the interaction factors of Annex B"
    elif rule is Rule.MODE:
        yield "by a bow in the shape of the buckling mode, 5.3.2(11)"
    elif not (column.member.is_prismatic and column.loads.at_tip_only):
        yield "each section is checked as a uniform member of the whole member's slenderness"
    if code.leaves_out:
        yield code.leaves_out
    if column.safety_factor:
        yield f"the loads are multiplied by a safety factor of {column.safety_factor:g}"


def assumptions(column: Column) -> list[str]:
    """Each is a clause of a sentence. Those that change nothing for this member are left out."""
    return [*_of_twist(column), *_of_the_frame(column), *_of_the_product(column)]


def _of_twist(column: Column) -> Iterator[str]:
    minor = column.restraints_of(column.minor_plane)
    has_flanges = column.member.has_flanges
    if column.twist.is_restrained:
        if column.twisting_planes or has_flanges:
            yield "the member is held against twist all along"
        return
    is_solved = column.may_twist and not column.why_twist_is_unsolved
    if is_solved and column.unbraced_length:
        yield "the unbraced length is held against twist at both ends"
    elif is_solved or column.may_twist_under_axial_load:
        yield "both ends are held against twist" if minor.sway == HELD else "the base is held against twist"
    if minor.braces and (is_solved or has_flanges):
        yield "each brace about the minor axis holds the section against twist too"
    if (minor.length_factor or 1.0) < 1 and has_flanges and not (column.is_beam or column.twist.unbraced_length):
        in_bending = ", but not in bending" if is_solved else ""
        yield f"the braces that the length factor implies prevent twist under the axial load{in_bending}"
    if is_solved:
        yield from _of_lateral_buckling(column)


def _of_lateral_buckling(column: Column) -> Iterator[str]:
    minor = column.restraints_of(column.minor_plane)
    major = column.plane_called(column.major_plane)
    if not (column.plane_called(column.minor_plane) or column.twist.left_out or column.unbraced_length):
        yield f"about the minor axis, which is not described, the support is {minor.support.name}"
    if (minor.base != FREE or minor.tip != FREE) and not column.unbraced_length:
        if column.code and not column.code.credits_clamps and not minor.sways:
            yield "a clamp or spring about the minor axis does not raise the critical moment"
        elif column.member.has_flanges:
            yield "a clamp or spring about the minor axis restrains warping too"
    if major and major.bending.has_side_loads:
        yield f"the side loads act {_height_in_words(column.twist.load_height or LoadHeight())}"


def _height_in_words(height: LoadHeight) -> str:
    if height.share:
        return "on the top face" if height.share > 0 else "on the bottom face"
    if height.above:
        return f"{abs(height.above):g} mm {'above' if height.above > 0 else 'below'} the centre line"
    return "on the centre line"


def _of_the_frame(column: Column) -> Iterator[str]:
    if any(plane.has_bending_loads and (plane.restraints.length_factor or 1.0) > 1 for plane in column.planes):
        yield "the given moments include the sway of the frame"
    if column.spread_loads:
        yield "with a length factor, all the axial loads act at the tip"
    has_clamp = any(plane.restraints.has_clamp for plane in column.planes)
    if has_clamp and column.code and column.code.doubts_clamps and not column.is_beam:
        yield _REAL_ENDS


def _of_the_product(column: Column) -> Iterator[str]:
    member = column.member
    is_checked = column.has_code or column.safety_factor is not None
    if column.code_chooses_curve and not column.is_beam:
        finishes = {section.finish for section in member.sections if section.hollow and section.finish_matters(True)}
        for finish in sorted(finishes, key=str):
            yield f"the hollow section is {_FINISHES[finish or Finish.COLD]}"
    if column.has_code and any(
        section.warps and section.finish is Finish.WELDED and section.sizes[-1] for section in member.sections
    ):
        yield "an I that tapers is welded"
    if is_checked and column.has_shear and column.material.family.is_timber and column.material.fv is None:
        yield f"the shear strength is {LEAST_SHEAR_STRENGTH:g} MPa, since no fv is given"

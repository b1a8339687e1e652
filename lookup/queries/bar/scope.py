"""The field `scope`: what the numbers of one plane rest on."""

from collections.abc import Iterator

from lookup.queries.bar.plane_result import PlaneResult
from tablegen.mechanics.codes import Code

_NOT_MODELLED = "residual stress, unloading, and local and lateral-torsional buckling are not modelled"
_REAL_ENDS = "for real ends American practice takes K = 2.1, 0.8, 0.65 and 1.2 in place of 2, 0.7, 0.5 and 1"


def scope(result: PlaneResult) -> str | None:
    column = result.column
    plane = result.plane
    parts: list[str] = []
    if plane.code:
        parts += _of_code(result, plane.code)
    elif column.safety_factor:
        parts.append(f"a safety factor of {column.safety_factor:g} on flexural buckling and first yield")
    if plane.is_bent:
        parts.append(_NOT_MODELLED)
    if parts and plane.restraints.braces:
        parts.append("a brace is taken to hold the section against twist too")
    return "; ".join(parts) or None


def _of_code(result: PlaneResult, code: Code) -> Iterator[str]:
    column = result.column
    curve = f" curve {result.curve}" if result.curve else ""
    yield f"{code.title}{curve}, {code.factor_text}"
    has_bending = result.by_code is not None and result.by_code.bent is not None
    yield f"flexural buckling {'with elastic second-order bending' if has_bending else 'only'}, not torsional"
    if column.uses_mode_rule(result.plane):
        yield "by a bow in the shape of the buckling mode, 5.3.2(11)"
    elif not (column.member.is_prismatic and column.loads.at_tip_only):
        yield "each section is checked as a uniform bar of the member's slenderness"
    if code.doubts_clamps and result.plane.restraints.has_clamp:
        yield _REAL_ENDS
    if code.leaves_out:
        yield code.leaves_out
    if column.safety_factor:
        yield f"the loads are multiplied by a safety factor of {column.safety_factor:g}"

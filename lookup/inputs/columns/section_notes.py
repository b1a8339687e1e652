"""What there is to say about the sections of a member, as they were given."""

from collections.abc import Sequence

from lookup.inputs.columns.notes import Notes
from lookup.inputs.grades import Grade
from tablegen.mechanics.columns.column import Plane
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.sections import Box, Finish, Section, Tube


def note_sections(member: Member, planes: Sequence[Plane], grade: Grade, has_finish: bool, notes: Notes) -> None:
    sections = member.sections
    for section in sections:
        if section.listing and section.listing.warning:
            notes.warn(section.listing.warning)
        if section.listing and section.listing.unresolved:
            notes.block(section.listing.unresolved)

    chooses_curve = any(plane.code and plane.code.chooses_curve for plane in planes)
    if has_finish and not any(section.hollow and section.finish_matters(chooses_curve) for section in sections):
        notes.warn("finish is not used: it sets the corners of an SHS or RHS, and the curve that ec3 chooses")
    typed = [section for section in sections if isinstance(section, Box | Tube) and not section.name]
    if typed and grade.has_design_wall:
        notes.warn(_nominal_wall(typed[0], grade))
    elif chooses_curve and (sharp := [one for one in typed if _has_sharp_corners(one)]):
        notes.warn(_sharp_corners(sharp[0]))


def _nominal_wall(section: Section, grade: Grade) -> str:
    from lookup.inputs.sections.named import american_name

    name = american_name(section, as_pipe=grade.is_for_pipes)
    remedy = f"give {name} if that is meant" if name else "give its name, such as HSS12x12x1/4, or its design wall"
    return (
        f"{section} is taken as typed, but the design wall of {grade.material.name} is 0.93 of the nominal one, "
        f"and the named section is up to 17% weaker; {remedy}"
    )


def _has_sharp_corners(section: Section) -> bool:
    return isinstance(section, Box) and not section.sizes[-1] and section.finish is not Finish.WELDED


def _sharp_corners(section: Section) -> str:
    depth, width, wall, _ = section.sizes
    name = f"SHS{depth:g}x{wall:g}" if depth == width else f"RHS{depth:g}x{width:g}x{wall:g}"
    forming = "hot-finished" if section.finish is Finish.HOT else "cold-formed"
    return (
        f"{section} has sharp corners, but is checked as {forming}, and a real hollow section is up to 14% weaker; "
        f"give {name} if that is meant, or the finish welded"
    )

"""The material of one member, whose strength may depend on its thickness."""

from collections.abc import Mapping
from dataclasses import replace

from lookup.inputs.columns.notes import Notes
from lookup.inputs.options.member import OPTIONS
from lookup.inputs.quantities import choice
from lookup.inputs.settings import Settings
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.materials import Material

_SOURCES = ("table", "product")
# The product standards give every grade its nominal strength up to this thickness, in mm.
_THIN = 16.0


def for_member(
    material: Material, member: Member, chosen: Settings, yield_from: object, has_code: bool, notes: Notes
) -> Material:
    source = None if yield_from is None else choice("yield-from", yield_from, _SOURCES)
    if source and not (has_code and material.design_steps):
        notes.warn(
            "yield-from is not used: it says how a code reduces a European steel's strength, where no fy is given"
        )
    if "fy" in chosen.given:
        return material
    if chosen.grade.round_steps:
        return _of_machine_steel(material, member, chosen, notes)
    if not (has_code and material.design_steps):
        return material

    steps = material.design_steps
    is_british = any(section.listing and section.listing.is_british for section in member.sections)
    if chosen.grade.product_steps and (source == "product" or (is_british and source is None)):
        steps = chosen.grade.product_steps
        material = replace(material, design_steps=steps)
    elif source == "product" and member.thickness > _THIN:
        notes.block(
            f"yield-from is not used: the product standard of {chosen.grade.material.name} is not offered; give fy"
        )
    if member.thickness > steps.thickest:
        notes.warn(_too_thick(steps.thickest, steps.at(member.thickness)))
    return material


def _of_machine_steel(material: Material, member: Member, chosen: Settings, notes: Notes) -> Material:
    """Such a steel has no nominal strength, so that of its thickness holds for every load."""
    is_round_bar = all(section.round and section.is_solid for section in member.sections)
    steps = chosen.grade.round_steps if is_round_bar else chosen.grade.flat_steps
    assert steps
    if not member.has_shape:
        notes.block(f"the strength of {material.name} falls with thickness, which a profile of A and I lacks; give fy")
    fy = steps.at(member.thickness)
    if member.thickness > steps.thickest:
        notes.warn(_too_thick(steps.thickest, fy))
    return replace(material, fy=fy)


def _too_thick(thickest: float, fy: float) -> str:
    return (
        f"the section is over {thickest:g} mm thick, and the {fy:g} MPa that is stated up to there is taken; "
        "give fy from the product standard"
    )


def with_timber_strengths(column: Column, given: Mapping[str, object], notes: Notes) -> Material:
    """The column's material, with the user's strengths in bending and shear."""
    material = column.material
    own = {name: OPTIONS[name].number(given[name]) for name in ("fb", "fv") if name in given}
    if not material.family.is_timber:
        notes.warn(*(f"{name} is not used: it is a strength of timber" for name in own))
        return material
    # The values of a strength class are characteristic, and hold no safety.
    if column.code and column.code.takes_allowable_values:
        material = replace(material, fb=None, fv=None)
    if "fb" in own and not column.has_bending_loads:
        notes.warn("fb is not used: there are no bending loads")
    elif "fb" in own and not column.has_code:
        note = notes.block if own["fb"] < material.fy else notes.warn
        note("fb is not used: without a code, first yield takes the compressive strength; give ec5 or nds")
    if "fv" in own and not (column.has_shear and (column.has_code or column.safety_factor)):
        notes.warn("fv is not used: no shear is checked")
    return replace(material, fb=own.get("fb", material.fb), fv=own.get("fv", material.fv))

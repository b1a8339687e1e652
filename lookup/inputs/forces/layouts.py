"""The tables of member forces that frame programs export. A further program is one more entry in `LAYOUTS`."""

from collections.abc import Collection
from enum import StrEnum
from typing import NamedTuple

from lookup.inputs.files.headings import Heading


class Compression(StrEnum):
    NEGATIVE = "negative"
    POSITIVE = "positive"


class Titles(NamedTuple):
    """The title of each force. A shear belongs to the plane of its moment."""

    axial_force: str
    major_moment: str
    minor_moment: str
    major_shear: str
    minor_shear: str
    torque: str


class Layout(NamedTuple):
    """
    Attributes
    ----------
    signs: titles by which the layout is known. A table must have one out of each group.
    members: the titles that may name a member. The first that the table has tells the members apart.
    cases, stations: the first of them that has a value counts.
    has_end_forces: whether a case has two rows, of which the second has the opposite signs and no names.
    """

    name: str
    signs: tuple[tuple[str, ...], ...]
    members: tuple[str, ...]
    cases: tuple[str, ...]
    stations: tuple[str, ...]
    forces: Titles
    compression: Compression | None
    has_end_forces: bool = False


# Robot has the member, the node or point, and the case in one cell.
JOINED = "Member/Node/Case"
_CSI = Titles("P", "M3", "M2", "V2", "V3", "T")
LAYOUTS = (
    Layout(
        name="ETABS",
        signs=(("Unique Name", "Story"), ("Output Case",), ("Station",), ("P", "M3")),
        members=("Unique Name", "Column", "Beam", "Brace"),
        cases=("Output Case",),
        stations=("Station",),
        forces=_CSI,
        compression=Compression.NEGATIVE,
    ),
    Layout(
        name="SAP2000",
        signs=(("Frame",), ("Output Case",), ("Station",), ("P", "M3")),
        members=("Frame",),
        cases=("Output Case",),
        stations=("Station",),
        forces=_CSI,
        compression=Compression.NEGATIVE,
    ),
    Layout(
        name="STAAD",
        signs=(("Beam",), ("L/C",), ("Node",), ("Fx", "Mz")),
        members=("Beam",),
        cases=("L/C",),
        stations=(),
        forces=Titles("Fx", "Mz", "My", "Fy", "Fz", "Mx"),
        compression=Compression.POSITIVE,
        has_end_forces=True,
    ),
    Layout(
        name="Robot",
        signs=((JOINED,),),
        members=(JOINED, "Name"),
        cases=(JOINED,),
        stations=(JOINED,),
        forces=Titles("Fx", "My", "Mz", "Fz", "Fy", "Mx"),
        compression=Compression.POSITIVE,
    ),
    Layout(
        name="midas",
        signs=(("Elem",), ("Load",), ("Part",)),
        members=("Elem",),
        cases=("Load",),
        stations=("Part",),
        forces=Titles("Axial", "Moment-y", "Moment-z", "Shear-z", "Shear-y", "Torsion"),
        compression=Compression.NEGATIVE,
    ),
    Layout(
        name="SAF",
        signs=(("Member",), ("Load combination", "Load case"), ("Section at",), ("Result for", "Result on", "Index")),
        members=("Member",),
        cases=("Load combination", "Load case"),
        stations=("Section at",),
        forces=Titles("N", "My", "Mz", "Vz", "Vy", "Mx"),
        compression=Compression.NEGATIVE,
    ),
)
# Any other table. Its forces are found by `OTHER_TITLES`, or are mapped to the names of the fields of `Titles`.
OTHER = Layout(
    name="none of the known ones",
    signs=(),
    members=("Member", "Name", "Unique Name", "Frame", "Elem", "Beam", "Column"),
    cases=("Case", "Output Case", "Load combination", "Load case", "L/C"),
    stations=("Station", "Section at"),
    forces=_CSI,
    compression=None,
)
OTHER_TITLES = {"axial_force": ("N", "Axial"), "torque": ("Torsion",)}
# Programs disagree on these letters, so they count only where the user has mapped a column to them.
ONLY_IF_MAPPED = Titles("Fx", "My", "Mz", "Vz", "Vy", "Mx")

_OF_FORCES = ("axial_force", "major_shear", "minor_shear", "P", "N", "Axial", "V2", "V3", "Vy", "Vz", "Fx", "Fy", "Fz")
_OF_MOMENTS = ("major_moment", "minor_moment", "torque", "M2", "M3", "T", "Mx", "My", "Mz", "Torsion")
_KINDS = dict.fromkeys((*_OF_FORCES, "Shear-y", "Shear-z"), "force")
_KINDS |= dict.fromkeys((*_OF_MOMENTS, "Moment-y", "Moment-z"), "moment")
_KINDS |= dict.fromkeys(("Station", "Section at", "Length", "Elem Station"), "length")
_FURTHER = ("Case Type", "Step Type", "Step Number", "Combination key", "Length", "Elem Station", "Frame Elem")
_SYNONYMS = {
    JOINED: tuple(f"{first}{second}/case" for first in ("member", "bar") for second in ("node", "point")),
    "Output Case": ("loadcase/combo",),
    "Step Number": ("stepnum",),
    "Member": ("bar", "membername"),
    "Case": ("combination", "combo"),
    "Station": ("position",),
    "Elem": ("element",),
    "axial_force": ("ned",),
}


def _heading(title: str) -> Heading:
    plain = "".join(sign for sign in title.lower() if sign.isalnum())
    return Heading(title, _KINDS.get(title), (plain, *_SYNONYMS.get(title, ())), remarks="m|cm|mm|ft|in")


def _titles_of(layout: Layout) -> list[str]:
    return [*layout.members, *layout.cases, *layout.stations, *(title for group in layout.signs for title in group)]


HEADINGS = [
    _heading(title)
    for title in dict.fromkeys([*_KINDS, *(title for one in (OTHER, *LAYOUTS) for title in _titles_of(one)), *_FURTHER])
]


def is_force(title: str) -> bool:
    return _KINDS.get(title) in ("force", "moment")


def layout_of(titles: Collection[str]) -> Layout:
    fitting = (one for one in LAYOUTS if all(any(title in titles for title in group) for group in one.signs))
    return next(fitting, OTHER)

"""The section that a row of a user's file gives: by name, by its sizes, or by its area and inertias."""

from collections.abc import Callable

from lookup.inputs import units
from lookup.inputs.files.cells import Row
from lookup.inputs.files.headings import Found, Heading
from lookup.inputs.files.reader import UserTable, with_unit
from lookup.inputs.quantities import Input, quoted
from lookup.inputs.ranges import AREA, INERTIA
from lookup.inputs.sections.typed import made, shape_named, size_input
from tablegen.errors import InputError
from tablegen.mechanics.sections import Profile, Section

_SIZES = {
    "diameter": ("od", "dia", "outerdiameter", "outsidediameter", "ø"),
    "depth": ("h",),
    "width": ("b", "bf", "breadth"),
    "wall": ("t", "thickness", "wallthickness", "thk", "wt"),
    "web": ("tw", "webthickness"),
    "flange": ("tf", "flangethickness"),
    "radius": ("rootradius", "cornerradius"),
}
# The first of a pair is the depth plane.
_INERTIAS = ("inertia", "inertia_depth", "Ix", "Iy", "Iz", "inertia_width")
HEADINGS = (
    Heading("section", "length", ("crosssection",), section=True),
    Heading("area", "area", ("a",), limits=AREA),
    Heading("inertia", "inertia", ("i",), limits=INERTIA),
    *(Heading(name, "inertia", (name.lower() + name[-1],), limits=INERTIA) for name in _INERTIAS[1:]),
    *(Heading(name, "length", others, limits=size_input(name)) for name, others in _SIZES.items()),
    # A diameter, unless there is a width.
    Heading("d", "length"),
)
_KINDS = {
    ("diameter",): "circle",
    ("diameter", "wall"): "tube",
    ("depth", "width"): "rect",
    ("depth", "width", "wall"): "box",
    ("depth", "width", "web", "flange"): "i",
}
WANTED = "section; or area and inertia; or diameter and wall; or depth and width"


def gives_section(names: set[str]) -> bool:
    sizes = bool(names & {"section", "diameter", "d"}) or {"depth", "width"} <= names
    return sizes or gives_properties(names)


def gives_properties(names: set[str]) -> bool:
    return "area" in names and bool(names & set(_INERTIAS))


class SectionCells:
    """Reads the columns of a table that describe a section. `unit` is that of the sizes that have none."""

    def __init__(self, table: UserTable) -> None:
        self._table, self._found = table, {found.heading.name: found for found in table.found}
        if "d" in self._found:
            self._found.setdefault("depth" if "width" in self._found else "diameter", self._found["d"])
        self.inertias = [self._found[name] for name in _INERTIAS if name in self._found]
        if len(self.inertias) > 2:
            raise InputError(
                f"{table.path} has three inertias, of which one may be for torsion; keep two, "
                "or set one aside with --column THEIRS=-"
            )
        self.sizes = {name: self._found[name] for name in _SIZES if name in self._found}
        self.text = self._found.get("section")
        self.properties = [self._found["area"], *self.inertias] if "area" in self._found else self.inertias

    def _value(self, row: Row, found: Found, checked: Input, unit: str) -> float | None:
        if not (text := self._table.text(row[found.index], found)):
            return None
        power = {"area": "2", "inertia": "4"}.get(checked.kind or "", "")
        return checked.parse(text, found.unit or (unit + power if unit else ""))

    def properties_of(self, row: Row, unit: str = "") -> tuple[float | None, list[float | None]]:
        """The area, and the inertias in the depth and the width plane, as far as they are given."""
        area = self._value(row, self._found["area"], AREA, unit) if "area" in self._found else None
        return area, [*(self._value(row, found, INERTIA, unit) for found in self.inertias), None, None][:2]

    def profile(self, row: Row, unit: str = "") -> Section:
        area, inertias = self.properties_of(row, unit)
        values = [INERTIA.one(inertia) for inertia in inertias[: max(len(self.inertias), 1)]]
        return Profile((AREA.one(area), values[0], values[-1]))

    def shaped(self, row: Row, read: Callable[[str], Section], kind: str = "", unit: str = "") -> Section | None:
        """From the `section` cell, which `read` reads, or else from the sizes. None if both are empty."""
        if unit and not units.size_of(unit, "length"):
            raise InputError(f"unit = {quoted(unit)} is no unit of length; give one such as mm or in")
        given = {name: self._value(row, found, size_input(name), unit) for name, found in self.sizes.items()}
        sizes = {name: value for name, value in given.items() if value is not None}
        if self.text and (text := self._table.text(row[self.text.index], self.text)):
            if sizes:
                raise InputError(
                    "it has both a section and sizes; give one, or set the other aside with --column THEIRS=-"
                )
            return read(with_unit(text, self.text.unit or unit))
        if not sizes:
            return None
        kind = kind.lower() or _KINDS.get(tuple(name for name in sizes if name != "radius"), "")
        if not kind:
            raise InputError(f"no section has just {' and '.join(sizes)}; give {'; or '.join(map(', '.join, _KINDS))}")
        # A list of several kinds has one set of columns for all.
        shape = shape_named(kind)
        if "radius" in sizes and not shape.has_radius:
            raise InputError(f"a {kind} has no corner radius; leave that cell empty")
        known = {"diameter": sizes.get("depth"), "wall": sizes.get("web"), "radius": 0.0, **sizes}
        return made(kind, [size_input(name).one(known.get(name)) for name in shape.dimensions])

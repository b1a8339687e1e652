"""The section that a row of a user's file gives: by name, by its sizes, or by its area and inertias."""

from collections.abc import Callable, Iterable
from itertools import islice

from lookup.inputs import units
from lookup.inputs.files.cells import Row
from lookup.inputs.files.headings import MAPPED, Found, Heading, words_of
from lookup.inputs.files.reader import UserTable, with_unit
from lookup.inputs.numerals import split_quantity
from lookup.inputs.quantities import Input, quoted
from lookup.inputs.ranges import AREA, INERTIA
from lookup.inputs.sections.typed import made, shape_named, size_input
from tablegen.errors import InputError
from tablegen.mechanics.sections import Profile, Section

_OUTER = ("outer", "outside", "external")
_INNER = ("inner", "inside", "internal")
# Each size, with its other titles.
_SIZES = {
    "diameter": ("od", "dia", "ø", *(f"{side}{size}" for side in _OUTER for size in ("diameter", "dia"))),
    "bore": ("id", "di", *(f"{side}{size}" for side in _INNER for size in ("diameter", "dia"))),
    "outer_radius": tuple(f"{side}radius" for side in _OUTER[1:]),
    "inner_radius": tuple(f"{side}radius" for side in _INNER[1:]),
    "depth": ("h",),
    "width": ("b", "bf", "breadth"),
    "wall": ("t", "thickness", "wallthickness", "thk", "wt"),
    "web": ("tw", "webthickness"),
    "flange": ("tf", "flangethickness"),
    "radius": ("rootradius", "cornerradius"),
}
# Letters whose meaning depends on the other columns.
_LETTERS = ("d", "s", "r")
_SYMBOLS = {
    "diameter": ("d",),
    "depth": ("d",),
    "wall": ("s",),
    "web": ("s",),
    "radius": ("r",),
    "outer_radius": ("r",),
}
# The first of a pair is the depth plane.
INERTIAS = ("inertia", "inertia_depth", "Ix", "Iy", "Iz", "inertia_width")
PROPERTIES = (
    Heading("area", "area", ("a",), limits=AREA),
    Heading("inertia", "inertia", ("i", "moi"), limits=INERTIA),
    *(
        Heading(name, "inertia", (name.lower() + name[-1], f"mo{name.lower()}"), limits=INERTIA)
        for name in INERTIAS[1:]
    ),
)
SHAPED = (
    Heading("section", "length", ("crosssection",), section=True),
    *(Heading(letter, "length") for letter in _LETTERS),
    *(
        Heading(name, "length", others, _SYMBOLS.get(name, ()), limits=size_input(name))
        for name, others in _SIZES.items()
    ),
)
HEADINGS = (*SHAPED, *PROPERTIES)
_KINDS = {
    ("diameter",): "circle",
    ("diameter", "wall"): "tube",
    ("depth", "width"): "rect",
    ("depth", "width", "wall"): "box",
    ("depth", "width", "web", "flange"): "i",
}
WANTED = "section; or area and inertia; or diameter and wall; or depth and width"


def gives_section(names: set[str]) -> bool:
    is_round = bool(names & {"diameter", "d", "outer_radius"}) or (
        bool(names & {"radius", "r"}) and "width" not in names
    )
    return "section" in names or is_round or {"depth", "width"} <= names or gives_properties(names)


def gives_properties(names: set[str]) -> bool:
    return "area" in names and bool(names & set(INERTIAS))


def without_strays(titles: list[str], columns: list[Found]) -> list[Found]:
    """Leave out the letters that mean something else here: a modulus S, or a radius of gyration r beside a diameter."""
    names = {found.heading.name for found in columns}

    def is_stray(found: Found) -> bool:
        name = found.heading.name
        if found.rank == MAPPED or name not in ("s", "r"):
            return False
        if found.unit and not found.heading.takes(found.unit):
            return True
        if name == "s":
            return (
                "web" in names or words_of(titles[found.index])[0][0] != "s" or not names & {"width", "diameter", "d"}
            )
        return "radius" in names or ("width" not in names and gives_section(names - {"r"}))

    return [found for found in columns if not is_stray(found)]


class SectionCells:
    """Reads the columns of a table that describe a section. `unit` is that of the sizes that have none.

    Attributes
    ----------
    text, sizes, properties, inertias: the columns that it reads.
    """

    def __init__(self, table: UserTable, columns: Iterable[tuple[str, Found]] | None = None) -> None:
        """`columns` gives the columns by what each holds, if they are not all of the table's."""
        self._table = table
        self._found = {found.heading.name: found for found in table.found} if columns is None else dict(columns)
        self._settle_letters()
        if "bore" in self._found and not self._holds_bores(self._found["bore"]):
            del self._found["bore"]
        self.inertias = [self._found[name] for name in INERTIAS if name in self._found]
        if len(self.inertias) > 2:
            raise InputError(
                f"{table.path} has three inertias, of which one may be for torsion; keep two, "
                "or set one aside with --column THEIRS=-"
            )
        self.sizes = {name: self._found[name] for name in _SIZES if name in self._found}
        self.text = self._found.get("section")
        self.properties = [self._found["area"], *self.inertias] if "area" in self._found else self.inertias

    @property
    def of_shape(self) -> list[Found]:
        return [*self.sizes.values(), *filter(None, [self.text])]

    def _settle_letters(self) -> None:
        """German tables call the web s and the flange t, and the wall of a hollow section s."""
        found = self._found
        has_width = "width" in found
        if "d" in found:
            found.setdefault("depth" if has_width else "diameter", found["d"])
        if "r" in found:
            found.setdefault("radius", found["r"])
        if "s" in found:
            found.setdefault("web" if has_width and found.keys() & {"wall", "flange"} else "wall", found["s"])
        if "radius" in found and not found.keys() & {"width", "diameter", "outer_radius", "section"}:
            found["outer_radius"] = found.pop("radius")

    def _holds_bores(self, found: Found) -> bool:
        """A column ID with no unit may name the rows."""
        title = self._table.titles[found.index].strip()
        if found.unit or found.rank == MAPPED or title.lower().replace(".", "") != "id":
            return True
        cells = [
            self._table.text(row[found.index], Found(Heading("id"), 0, ""))
            for _, row in islice(self._table.rows(), 200)
        ]
        numbers = [split_quantity(cell) for cell in cells if cell]
        if "diameter" not in self._found or not numbers or not all(numbers):
            return False
        if all(number and units.size_of(number[1], "length") for number in numbers):
            return True
        if "wall" in self._found:
            return False
        raise InputError(
            f"{self._table.path}: the column {quoted(title)} may hold inside diameters, or names; "
            f"give its unit, as in {title} [mm], or set it aside with --column {title}=-"
        )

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
        return _from_sizes(_in_usual_terms(sizes), kind.lower()) if sizes else None


def _in_usual_terms(given: dict[str, float]) -> dict[str, float]:
    """With a diameter in place of a radius, and a wall in place of a bore."""
    sizes = dict(given)
    for radius, diameter in (("outer_radius", "diameter"), ("inner_radius", "bore")):
        if radius in sizes:
            _put(sizes, diameter, 2 * sizes.pop(radius))
    if "diameter" in sizes and (bore := sizes.pop("bore", 0.0)):
        if bore >= sizes["diameter"]:
            raise InputError("the inside diameter is not less than the outside one; check which is which")
        _put(sizes, "wall", (sizes["diameter"] - bore) / 2)
    if "web" in sizes and "wall" in sizes and "flange" not in sizes:
        sizes["flange"] = sizes.pop("wall")
    return {name: sizes[name] for name in _SIZES if name in sizes}


def _put(sizes: dict[str, float], name: str, value: float) -> None:
    """A size that is given too must agree, but for the rounding of a catalogue."""
    if abs(sizes.setdefault(name, value) / value - 1) > 0.02:
        raise InputError(f"its {name} is given as {sizes[name]:g} mm, and its other sizes make it {value:g} mm")


def _from_sizes(sizes: dict[str, float], kind: str) -> Section:
    kind = kind or _KINDS.get(tuple(name for name in sizes if name != "radius"), "")
    if not kind:
        raise InputError(f"no section has just {' and '.join(sizes)}; give {'; or '.join(map(', '.join, _KINDS))}")
    # A list of several kinds has one set of columns for all.
    shape = shape_named(kind)
    if "radius" in sizes and not shape.has_radius:
        raise InputError(f"a {kind} has no corner radius; leave that cell empty")
    known = {"diameter": sizes.get("depth"), "wall": sizes.get("web"), "radius": 0.0, **sizes}
    return made(kind, [size_input(name).one(known.get(name)) for name in shape.dimensions])

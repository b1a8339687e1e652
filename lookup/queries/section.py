"""A section's sizes and properties, and the series of named ones."""

import math
from collections.abc import Iterable
from dataclasses import field
from typing import TYPE_CHECKING, TypedDict, Unpack, overload

from lookup.inputs.columns.run_files import Files
from lookup.inputs.files.given import File, Hints, Renaming
from lookup.inputs.grades import grade_named
from lookup.inputs.options.material import DENSITY
from lookup.inputs.quantities import Quantity
from lookup.inputs.sections.finishes import read_finish
from lookup.inputs.sections.series import names_in_series
from lookup.output.text import Display
from lookup.queries._result import LATER, Result, result_class
from tablegen.errors import InputError
from tablegen.files import spare
from tablegen.mechanics.sections import PLANES, Section
from tablegen.mechanics.sections.base import AS_DRAWN

if TYPE_CHECKING:
    from lookup.output.figures import Picture


@result_class
class SectionResult(Result):
    """A property `_depth_` is that for deflection in the direction of the depth, and `_width_` of the width.

    `sizes` is the same shape, typed as `bar` takes it. `modulus` is the elastic W = I/c, and `gyration` is √(I/A).
    `torsion_constant_mm4` is J, and `warping_constant_mm6` is I_w.
    `source` is `table` where the area and inertias are a catalogue's, and `solved` where they follow from the sizes.
    """

    name: str
    sizes: str | None
    depth_mm: float | None
    width_mm: float | None
    wall_mm: float | None
    web_mm: float | None
    flange_mm: float | None
    radius_mm: float | None
    area_mm2: float
    inertia_depth_mm4: float
    inertia_width_mm4: float
    modulus_depth_mm3: float | None
    modulus_width_mm3: float | None
    gyration_depth_mm: float
    gyration_width_mm: float
    mass_kg_per_m: float
    plastic_modulus_depth_mm3: float | None = field(metadata=LATER)
    plastic_modulus_width_mm3: float | None = field(metadata=LATER)
    torsion_constant_mm4: float | None = field(metadata=LATER)
    warping_constant_mm6: float | None = field(metadata=LATER)
    shape: Section = field(repr=False, compare=False)

    def plot(self, file: File | None = None, units: str = "si") -> "Picture":
        """Draw the section to scale.

        Parameters
        ----------
        file: an SVG, PNG or PDF file. Without one, the Matplotlib figure is returned.
        units: si, kgf or us.
        """
        from lookup.present.section_plot import plot

        return plot(self.shape, file, Display(units))


class SectionOptions(TypedDict, total=False):
    finish: str | None
    sections: File | None
    material: str | None
    density: Quantity | None
    plot: File | None
    encoding: str | None
    decimal: str | None
    column: Renaming
    sheet: str | None


@overload
def section(name: str, **options: Unpack[SectionOptions]) -> SectionResult: ...
@overload
def section(*, series: str | Iterable[str], **options: Unpack[SectionOptions]) -> list[SectionResult]: ...
def section(
    name: str | None = None, *, series: str | Iterable[str] | None = None, **options: Unpack[SectionOptions]
) -> SectionResult | list[SectionResult]:
    """One section's sizes and properties, or a list of them for a series.

    Parameters
    ----------
    name: such as "HEB340", "W14x90", "SHS150x8" or "tube:300x6mm".
    series: such as "HEB", a depth group such as "W14", or several.
    finish: hot or cold (the default), which sets the corners of an SHS or RHS.
    sections: a file of your own named sections. `encoding`, `decimal`, `column` and `sheet` say how to read it.
    material, density: for the mass; steel by default. A name such as "2x6" needs a timber.
    plot: a file for a drawing of the one section: SVG, PNG or PDF.

    >>> round(section("HE 340 B").area_mm2), len(section(series="IPE"))
    (17090, 18)
    """
    if unknown := set(options) - set(SectionOptions.__annotations__):
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    given = {key: value for key, value in options.items() if value is not None}
    if (name is None) == (series is None) or (series is not None and "plot" in given):
        raise InputError("give one section's name, perhaps with plot; or a series, such as HEB or W14")
    plot = options.get("plot")
    spare([options.get("sections")], plot)
    hints = Hints(options.get("encoding"), options.get("decimal"), options.get("column"), options.get("sheet"))
    files = Files(hints, given.get("sections"))
    finish = read_finish(given.get("finish"))
    grade = grade_named(given.get("material", "s235")).material
    density = DENSITY.one(given["density"]) if "density" in given else grade.density
    names = [name] if series is None else names_in_series(series, files.own, finish)
    shapes = [files.read(one, "section", finish, grade.family.is_timber) for one in names]
    warnings = files.warnings()
    if finish and not any(shape.finish_matters(False) for shape in shapes):
        warnings.append("finish is not used: here it sets only the corners of an SHS or RHS")
    material = f"{grade.name if 'material' in given else 'steel'}, {density:g} kg/m3"
    results = [_result(shape, material, density, tuple(warnings)) for shape in shapes]
    if plot is not None:
        results[0].plot(plot)
    return results[0] if series is None else results


def _result(shape: Section, material: str, density: float, warnings: tuple[str, ...]) -> SectionResult:
    sizes = dict(zip(shape.dimensions, map(float, shape.sizes), strict=True))
    area = float(shape.area)
    in_depth, in_width = (float(shape.inertia(plane)) for plane in PLANES)
    if shape.listing:
        warnings = (*warnings, *filter(None, [shape.listing.warning, shape.listing.unresolved]))
    return SectionResult(
        name=str(shape),
        sizes=shape.typed() if shape.has_shape else None,
        depth_mm=sizes.get("depth", sizes.get("diameter")),
        width_mm=sizes.get("width", sizes.get("diameter")),
        wall_mm=sizes.get("wall"),
        web_mm=sizes.get("web"),
        flange_mm=sizes.get("flange"),
        radius_mm=sizes.get("radius"),
        area_mm2=area,
        inertia_depth_mm4=in_depth,
        inertia_width_mm4=in_width,
        modulus_depth_mm3=float(shape.elastic_modulus("depth")) if shape.has_shape else None,
        modulus_width_mm3=float(shape.elastic_modulus("width")) if shape.has_shape else None,
        gyration_depth_mm=math.sqrt(in_depth / area),
        gyration_width_mm=math.sqrt(in_width / area),
        mass_kg_per_m=area * shape.mass_scale * density / 1e6,
        plastic_modulus_depth_mm3=float(shape.plastic_modulus("depth")) if shape.has_shape else None,
        plastic_modulus_width_mm3=float(shape.plastic_modulus("width")) if shape.has_shape else None,
        torsion_constant_mm4=float(shape.torsion_constant) if shape.has_shape else None,
        warping_constant_mm6=float(shape.warping_constant) if shape.has_shape else None,
        shape=shape,
        material=material,
        source="solved" if shape.has_shape and shape.scales == AS_DRAWN else "table",
        warnings=warnings,
    )

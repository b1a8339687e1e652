"""The lightest bar that carries a load: from a `catalogue`, or by `shapes` with and without a taper."""

from typing import Unpack

from lookup.inputs.columns import Files
from lookup.inputs.columns.lists import stated
from lookup.inputs.files.given import File, Hints
from lookup.inputs.quantities import Input, Quantity
from lookup.queries.bar import UNUSED_TITLE, ColumnOptions, Several, arguments_of
from lookup.queries.size import catalogue, shapes
from lookup.queries.size.free_shape import FreeShape
from lookup.queries.size.result import NothingPasses, SizeResult
from lookup.queries.size.trial import Trial
from tablegen.errors import InputError
from tablegen.files import spare

__all__ = ["NothingPasses", "SizeResult", "size"]

_COUNT = Input("count", 1, 2000)
_MAX_DEPTH = Input("max-depth", 0.01, 1e5, "length")
_STEP = Input("step", 0.01, 1e5, "length")
_MIN_SIZE = Input("min-size", 0.01, 1e5, "length")
_DEFAULT_COUNT = 5


def size(
    base: str | None = None,
    length: Quantity | None = None,
    support: Several = None,
    *,
    series: Several = None,
    vary: str | None = None,
    count: Quantity | None = None,
    max_depth: Quantity | None = None,
    step: Quantity | None = None,
    min_size: Quantity | None = None,
    tip: str | None = None,
    via: Several = None,
    profile: File | None = None,
    plane: str | None = None,
    code: Several = None,
    gamma_m1: Quantity | None = None,
    load: Several = None,
    plot: File | None = None,
    report: File | None = None,
    title: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    **options: Unpack[ColumnOptions],
) -> SizeResult:
    """The lightest bar that passes, with every row in `rows`. Each row passes when it is given to `bar`.

    It needs a load, and a code or a safety factor. If nothing passes, it raises `lookup.NothingPasses`.

    Parameters
    ----------
    series: search these named sections: a series such as "HEB", a depth group such as "W14", or several.
        With `sections`, the series of your own list too; a list that states none is called after its file.
    count: so many of the lightest; 5 by default.
    base, vary: or search this shape, by its diameter, depth, width, both or thickness. Its other sizes stay as
        they are. There is a row each for the best prismatic, singly tapered and doubly tapered bar, but a thickness
        is never tapered.
    step: the sizes are multiples of this one. Without it they are rounded up to four digits.
    min_size: the least size of the small end.
    max_depth: the largest depth or diameter.
    plot: a file for the outlines and the masses: SVG, PNG or PDF.
    report, title: an HTML file for the rows and their calculation sheets, and its title.
    options: all the rest are as in `bar`, but for `tip`, `via` and `profile`, which the search chooses.

    >>> best = size(series="HEB", length="6m", support="pinned", material="s355", load="1500kN", code="ec3")
    >>> best.base, round(best.utilisation, 3), len(best.rows)
    ('HEB260', 0.816, 5)
    """
    if stated({"tip": tip, "via": via, "profile": profile}):
        raise InputError("size chooses the shape itself; leave tip, via and profile out")
    own = {"length": length, "support": support, "plane": plane, "code": code, "gamma_m1": gamma_m1, "load": load}
    sections = options.get("sections")
    spare([sections], plot)
    spare([sections, plot], report)
    files = Files(Hints(encoding, decimal, options.get("column"), options.get("sheet")), sections)
    trial = Trial(arguments_of(options, own), files)
    trial.warnings += [UNUSED_TITLE] if title is not None and report is None else []
    deepest = None if max_depth is None else _MAX_DEPTH.one(max_depth)
    if series is None and vary is None and sections is not None and base is None:
        series = list(dict.fromkeys(files.own.series.values()))
    if (series is None) == (vary is None):
        raise InputError("give series, such as HEB, to search a catalogue; or base and vary, to search a shape")
    if vary is None:
        trial.name_unused("a catalogue", base=base, step=step, min_size=min_size)
        wanted = _DEFAULT_COUNT if count is None else round(_COUNT.one(count))
        result = catalogue.lightest(trial, series, wanted, deepest)
    else:
        trial.name_unused("a shape", count=count)
        shape = FreeShape.of(
            trial.section(base, "base"),
            vary,
            step=None if step is None else _STEP.one(step),
            min_size=0.0 if min_size is None else _MIN_SIZE.one(min_size),
            deepest=deepest,
        )
        result = shapes.lightest(trial, shape)
    if report is not None:
        result.report(report, title)
    if plot is not None:
        result.plot(plot)
    return result

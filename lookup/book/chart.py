"""Design charts."""

from collections.abc import Callable
from pathlib import Path

from lookup.book.chapters import subject_named
from lookup.book.model import Case, Reader, Subject
from lookup.inputs.files.given import File
from lookup.inputs.quantities import choice
from lookup.output import figures
from lookup.output.formats import format_for
from tablegen.files import replacing


def chart(
    name: str,
    output: File | None = None,
    format: str | None = None,
    *,
    quantity: str | None = None,
    title: str | None = None,
    **options: object,
) -> Path:
    """Draw a table's chart into `output` (NAME.svg by default) as SVG, PNG or PDF, and return its path.

    Parameters
    ----------
    name: that of a table, as `lookup.tables` lists it.
    format: svg, png or pdf; by default, as the ending of `output` says.
    quantity: keeps one kind of panel.
    title: one of your own.
    options: the table's case (`support`, `taper`, ...), `units`, and material, E, fy, law or m, solve and data.
        Each case that is left open gets panels of its own.
    """
    subject = subject_named(name)
    reader = Reader.of(options)
    kind = format_for(None if output is None else Path(output), format, figures.FORMATS)
    path = Path(f"{subject.name}.{kind}" if output is None else output)
    subject.check_options(options)
    reader.warn_of_unused(
        subject.chart_needs or subject.needs,
        subject.chart_needs is not None or any(value.kind for value in subject.values.values()),
    )
    names = list(subject.panels) if quantity is None else [choice("quantity", quantity, subject.panels)]
    drawn = [panel(subject, name, case, reader) for case in subject.each_case(options) for name in names]
    columns = len(names) if len(names) > 1 else 3 if len(drawn) % 3 == 0 else min(len(drawn), 2)
    note = "; ".join(filter(None, [reader.material_title if subject.uses_material else "", subject.caution]))
    picture = figures.render(drawn, columns, kind, subject.title if title is None else title, note)
    with replacing(path) as file:
        file.write_bytes(picture)
    return path


def panel(
    subject: Subject, name: str, case: Case, reader: Reader, titled: bool = True
) -> Callable[[figures.Axes], None]:
    def draw(axes: figures.Axes) -> None:
        axes.set_title(subject.describe(case) if titled else "")
        subject.panels[name](axes, case, reader)

    return draw

"""Design charts."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from lookup.book.chapters import subject_named
from lookup.book.model import Case, Reader, Subject
from lookup.inputs.files.reader import File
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
    **options: Any,
) -> Path:
    """Draw a table's chart into `output` (NAME.svg by default) as SVG, PNG or PDF, and return its path.

    The options are the case, `units` and the material. Each case that is left open gets panels of its own.
    `quantity` keeps one kind of panel.
    """
    subject, reader = subject_named(name), Reader.of(options)
    kind = format_for(None if output is None else Path(output), format, figures.FORMATS)
    path = Path(f"{subject.name}.{kind}" if output is None else output)
    subject.check_options(options)
    names = list(subject.panels) if quantity is None else [choice("quantity", quantity, subject.panels)]
    drawn = [panel(subject, name, case, reader) for case in subject.each_case(options) for name in names]
    columns = len(names) if len(names) > 1 else 3 if len(drawn) % 3 == 0 else min(len(drawn), 2)
    note = "; ".join(filter(None, [f"Steel {reader.steel}" * subject.uses_material, subject.caution]))
    picture = figures.render(drawn, columns, kind, subject.title if title is None else title, note)
    with replacing(path) as file:
        file.write_bytes(picture)
    return path


def panel(subject: Subject, name: str, case: Case, reader: Reader) -> Callable[[figures.Axes], None]:
    def draw(axes: figures.Axes) -> None:
        axes.set_title(subject.describe(case))
        subject.panels[name](axes, case, reader)

    return draw

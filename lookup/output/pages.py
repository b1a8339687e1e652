"""HTML from Jinja2 templates. Escaping is on, so a user's text stays text."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from lookup.output.documents import one_line
from lookup.output.figures import inline_svg
from lookup.output.sheet import Marked

if TYPE_CHECKING:
    from jinja2 import Environment

_RAISED = str.maketrans("2346", "²³⁴⁶")


def _printable(value: object) -> object:
    """Plain text loses its control characters. What is marked as safe is a subclass, and stays as it is."""
    return one_line(value) if type(value) is str and not value.isprintable() else value


@cache
def environment() -> "Environment":
    """A template is named by its path within the package, such as `output/report.html`."""
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    found = Environment(
        loader=FileSystemLoader(Path(__file__).parents[1]),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_printable,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    found.filters |= {"inline_svg": inline_svg, "raised": lambda unit: unit.translate(_RAISED), "css_text": _css_text}
    found.tests["marked"] = lambda cell: isinstance(cell, Marked)
    return found


def _css_text(text: str) -> str:
    """For a string in a style sheet. Every sign is written as its code, so that none can end the string."""
    return "".join(sign if sign.isalnum() else f"\\{ord(sign):06x}" for sign in one_line(text))


def render(template: str, **values: object) -> str:
    return environment().get_template(template).render(values)


def stream(template: str, **values: object) -> Iterator[str]:
    """The same in pieces, for a page whose parts are made as they are written."""
    return environment().get_template(template).generate(values)

"""The options that describe a column, by subject, as their declarations give them."""

from typing import Annotated

import typer

from lookup.cli._options import Given, declared, one
from lookup.inputs.options.material import MATERIAL
from lookup.inputs.options.member import SUBJECTS
from tablegen.errors import InputError

# A schedule's rows have shapes of their own.
_OF_THE_SHAPE = ("base", "tip", "via", "profile", "length")

MEMBER = [declared(subject) for subject in SUBJECTS if subject is not MATERIAL]
FOR_EMPTY_CELLS = [declared(subject, without=_OF_THE_SHAPE) for subject in SUBJECTS if subject is not MATERIAL]
SECTIONS = {name: MEMBER[0][name] for name in ("finish", "sections")}
REPORT = {
    "report": one("--report", "FILE", "Write calculation sheets to print, as HTML."),
    "title": one("--title", "TEXT", "The title of that report."),
}
Section = Annotated[
    str | None, typer.Argument(metavar="[SECTION]", help="The same as --base, such as HEB260.", show_default=False)
]


def take_section(section: str | None, options: Given) -> None:
    """Put a section that is given without a flag among the options."""
    if section is not None and "base" in options:
        raise InputError(f"the section is given twice, as {section} and as {options['base']}; give it once")
    if section is not None:
        options["base"] = section

"""The options that commands share.

Numbers are taken as text and read by the queries, which know units and decimal commas and refuse `nan`.
"""

import inspect
from collections.abc import Callable, Mapping
from typing import Annotated, Any

import typer

from lookup.inputs.materials import STEELS
from tablegen.mechanics.tapered import SUPPORTS, TAPERS

Command = Callable[..., None]
Text = str | None


def option(flag: str, metavar: str, text: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=text, show_default=False)


Support = Annotated[Text, option("--support", "NAME", f"Base and tip: {', '.join(SUPPORTS)}.")]
Taper = Annotated[Text, option("--taper", "NAME", f"{', '.join(TAPERS)}, or exponents such as p=2,q=0.")]
Length = Annotated[Text, option("--length", "LENGTH", "Length of the bar, such as 1.2m.")]
Plane = Annotated[Text, option("--plane", "NAME", "depth or width: the direction in which the bar deflects.")]
Output = Annotated[Text, typer.Option("--output", "-o", metavar="FILE", help="Write to this file.")]

MATERIAL = {
    "material": Annotated[Text, option("--material", "NAME", f"{', '.join(STEELS)}; st37 by default.")],
    "E": Annotated[Text, option("--E", "STRESS", "Young's modulus, such as 210GPa.")],
    "fy": Annotated[Text, option("--fy", "STRESS", "Yield stress, such as 355MPa.")],
    "m": Annotated[Text, option("--m", "NUMBER", "Ylinen's exponent, 3 to 50; 13 by default.")],
    "density": Annotated[Text, option("--density", "DENSITY", "7850kg/m3 by default.")],
}
UNITS = {"units": Annotated[Text, option("--units", "NAME", "si (default), kgf or us.")]}
DATA = {"data": Annotated[Text, option("--data", "DIR", "Your own tables, ahead of the shipped ones.")]}
SOLVE = {"solve": Annotated[bool | None, typer.Option("--solve", help="Solve directly even where a table answers.")]}
EXPLAIN = {"explain": Annotated[bool | None, typer.Option("--explain", help="Show the working.")]}
FORMAT = {"format": Annotated[Text, option("--format", "NAME", "text (default), json or csv.")]}
FILE_READING = {
    "encoding": Annotated[Text, option("--encoding", "NAME", "The file's encoding, such as cp1250, if misread.")],
    "decimal": Annotated[Text, option("--decimal", "MARK", "The file's decimal mark, '.' or ',', if in doubt.")],
}


def with_options(*groups: Mapping[str, Any]) -> Callable[[Command], Command]:
    """Add shared options to a command. Those that the user gives arrive in its `**options`."""

    def decorate(function: Command) -> Command:
        shared = {name: kind for group in groups for name, kind in group.items()}
        own = [p for p in inspect.signature(function).parameters.values() if p.kind is not p.VAR_KEYWORD]
        keyword = inspect.Parameter.KEYWORD_ONLY
        added = [inspect.Parameter(name, keyword, default=None, annotation=kind) for name, kind in shared.items()]

        def command(**given: Any) -> None:
            function(**{name: value for name, value in given.items() if value is not None})

        command.__doc__ = function.__doc__
        command.__signature__ = inspect.Signature(own + added)  # type: ignore[attr-defined]
        command.__annotations__ = {parameter.name: parameter.annotation for parameter in own + added}
        return command

    return decorate


QUERY = (MATERIAL, UNITS, FORMAT, EXPLAIN, SOLVE, DATA)
query_options = with_options(*QUERY)

"""The options that commands share.

Numbers are taken as text and read by the queries, which know units and decimal commas and refuse `nan`.
"""

import inspect
import sys
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Annotated, Any, TypeAlias

import typer

from lookup.inputs.options import declaration, material
from lookup.inputs.options.declaration import Subject
from tablegen.mechanics.tapered import SUPPORTS, TAPERS

Command: TypeAlias = Callable[..., None]
Text: TypeAlias = str | None
# Typer's edge: an option's value is a text, a list of texts or a flag, and the query checks it.
Option: TypeAlias = Any
Given: TypeAlias = dict[str, Option]
# Options by their Python names, each as the annotation that Typer reads.
Group: TypeAlias = Mapping[str, object]


class HelpGroup(dict[str, object]):
    """A group that `--help` lists under a title of its own."""

    def __init__(self, title: str, options: Group) -> None:
        super().__init__(options)
        self.title = title


def option(flag: str, metavar: str, text: str) -> object:
    return typer.Option(flag, metavar=metavar, help=text, show_default=False)


def one(flag: str, metavar: str, text: str) -> object:
    return Annotated[Text, option(flag, metavar, text)]


def several(flag: str, metavar: str, text: str) -> object:
    """An option that may be repeated."""
    return Annotated[list[str] | None, option(flag, metavar, text)]


def switch(flag: str, text: str) -> object:
    return Annotated[bool | None, typer.Option(flag, help=text)]


def declared(subject: Subject, without: Collection[str] = ()) -> HelpGroup:
    return HelpGroup(subject.title, {one.name: _annotation(one) for one in subject.options if one.name not in without})


def _annotation(declared: declaration.Option) -> object:
    if declared.metavar is None:
        return switch(declared.flag, declared.help)
    flags = declared.flag, *declared.other_flags
    read = typer.Option(*flags, metavar=declared.metavar, help=declared.help, show_default=False)
    return Annotated[list[str] | None, read] if declared.repeats else Annotated[Text, read]


Support = Annotated[Text, option("--support", "NAME", f"Base and tip: {', '.join(SUPPORTS)}.")]
Taper = Annotated[Text, option("--taper", "NAME", f"{', '.join(TAPERS)}, or exponents such as p=2,q=0.")]
Length = Annotated[Text, option("--length", "LENGTH", "Length of the bar, such as 1.2m.")]
Plane = Annotated[Text, option("--plane", "NAME", "depth or width: the direction in which the bar deflects.")]
Output = Annotated[Text, typer.Option("--output", "-o", metavar="FILE", help="Write to this file.")]

MATERIAL = declared(material.MATERIAL)
UNITS = {"units": one("--units", "NAME", "si (default), kgf or us.")}
DATA = {"data": one("--data", "DIR", "Your own tables, ahead of the shipped ones.")}
SOLVE = {"solve": switch("--solve", "Solve directly even where a table answers.")}
EXPLAIN = {"explain": switch("--explain", "Show the working.")}
STRICT = {"strict": switch("--strict", "Exit with 1 on any warning, FAIL or INCOMPLETE.")}
FORMAT = {"format": one("--format", "NAME", "text (default), json or csv.")}
FILE_READING = HelpGroup(
    "Reading a file",
    {
        "column": several("--column", "THEIRS=OURS", "Map a title to one of ours, such as Head=tip or 'H=length [m]'."),
        "sheet": one("--sheet", "NAME", "The sheet of a workbook, by its name or its number."),
        "encoding": one("--encoding", "NAME", "The file's encoding, such as cp1250, if misread."),
        "decimal": one("--decimal", "MARK", "The file's decimal mark, '.' or ',', if in doubt."),
    },
)
FACTORS = dict(declared(Subject("Check", material.FACTORS)))


def with_options(*groups: Group) -> Callable[[Command], Command]:
    """Add shared options to a command. Those that the user gives arrive in its `**options`."""

    def decorate(function: Command) -> Command:
        shared = {name: kind for group in groups for name, kind in group.items()}
        own = [p for p in inspect.signature(function).parameters.values() if p.kind is not p.VAR_KEYWORD]
        keyword = inspect.Parameter.KEYWORD_ONLY
        added = [inspect.Parameter(name, keyword, default=None, annotation=kind) for name, kind in shared.items()]
        added.append(inspect.Parameter("context", keyword, annotation=typer.Context))

        def command(context: typer.Context, **given: Option) -> None:
            single = [param.opts for param in context.command.params if not param.multiple and param.opts[0][0] == "-"]
            # Where some options add up when they are repeated, the others may be thought to.
            adds_up = any(param.multiple for param in context.command.params)
            repeated = _repeated(context.obj or (), single) if adds_up else []
            function(**{name: value for name, value in given.items() if value is not None})
            for flag in repeated:
                print(f"warning: {flag} is given more than once, and only the last is used", file=sys.stderr)
            if repeated and given.get("strict"):
                raise typer.Exit(1)

        subjects = {name: group.title for group in groups if isinstance(group, HelpGroup) for name in group}
        vars(command)["subjects"] = subjects
        command.__doc__ = function.__doc__
        command.__signature__ = inspect.Signature(own + added)  # type: ignore[attr-defined]
        command.__annotations__ = {parameter.name: parameter.annotation for parameter in own + added}
        return command

    return decorate


def _repeated(arguments: Sequence[str], single: list[list[str]]) -> list[str]:
    flags = [argument.partition("=")[0] for argument in arguments]
    return [names[0] for names in single if sum(map(flags.count, names)) > 1]


QUERY = (MATERIAL, UNITS, FORMAT, EXPLAIN, STRICT, SOLVE, DATA)
query_options = with_options(*QUERY)

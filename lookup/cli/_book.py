"""The options of export and chart, gathered from what the families say of their tables."""

from typing import Annotated

import typer

from lookup.book.chapters import all_subjects
from lookup.cli._options import one, several

_SUBJECTS = all_subjects().values()

Name = Annotated[str, typer.Argument(metavar="NAME", help=f"{', '.join(all_subjects())}.", show_default=False)]
TITLE = {"title": one("--title", "TEXT", "A title of your own.")}


def case_options() -> dict[str, object]:
    choices: dict[str, dict[str, None]] = {}
    for subject in _SUBJECTS:
        for name, values in subject.cases.items():
            choices.setdefault(name, {}).update(dict.fromkeys(values))
    return {
        name: one(f"--{name.replace('_', '-')}", "NAME", f"{', '.join(values)}.") for name, values in choices.items()
    }


def grid_options() -> dict[str, object]:
    users: dict[tuple[str, str], list[str]] = {}
    for subject in _SUBJECTS:
        for variable in subject.variables:
            users.setdefault((variable.name, variable.flag), []).append(subject.name)
    return {name: several(f"--{flag}", "GRID", f"For {', '.join(names)}.") for (name, flag), names in users.items()}


def quantity_option(attribute: str) -> dict[str, object]:
    """--quantity, with each table's choices: its `values` or its `panels`."""
    offered = {each.name: getattr(each, attribute) for each in _SUBJECTS if len(getattr(each, attribute)) > 1}
    choices = " ".join(f"{name}: {', '.join(values)}." for name, values in offered.items())
    return {"quantity": one("--quantity", "NAME", f"What to show. {choices}")}

"""Writes the page of member options from the declarations of the options: make options"""

from pathlib import Path

from lookup.inputs.options.declaration import Option, Planes
from lookup.inputs.options.member import SUBJECTS

INTRODUCTION = """# Member options

The commands `bar`, `size` and `capacities` take these options. In Python, and as the title of a column in a
[schedule](../how-to/check-a-schedule.md), an option loses its leading dashes and has underscores for its other dashes.
So `--side-load` becomes `side_load`.

Some values may start with [the name of an axis or a plane](../how-to/check-a-column.md#name-an-axis), such as
`minor:`. For those options, the column "Default plane" says where a value applies if it names none.

The last column lists other titles that a schedule may use. Letter case and spaces do not matter in a title. A title
that is only a symbol needs its unit beside it.
"""


def row(option: Option) -> str:
    usage = f"{option.flag} {option.metavar}" if option.metavar else option.flag
    titles = [*(f"`{title}`" for title in option.titles), *(f"symbol `{symbol}`" for symbol in option.symbols)]
    plane = "" if option.planes is Planes.NEVER_NAMED else option.planes.value
    return f"| `{usage}` | {option.help} | {plane} | {option.again.value} | {', '.join(titles)} |"


def page() -> str:
    head = "| Option | Meaning | Default plane | If repeated | Other titles |\n|---|---|---|---|---|"
    tables = [f"## {subject.title}\n\n{head}\n" + "\n".join(map(row, subject.options)) + "\n" for subject in SUBJECTS]
    return "\n".join([INTRODUCTION, *tables])


if __name__ == "__main__":
    (Path(__file__).parent / "reference" / "member-options.md").write_text(page(), encoding="utf-8")

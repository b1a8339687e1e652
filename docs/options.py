"""Writes options.md from the declarations of the options: make options"""

from pathlib import Path

from lookup.inputs.options.declaration import Option, Planes
from lookup.inputs.options.member import SUBJECTS

INTRODUCTION = """# The options of a member

`bar` and `size` take these options. In Python, and as the title of a [schedule's](schedules.md) column, each has its
name without the dashes in front, and with underscores for the others: `side_load`. In a schedule the options also fill
the cells that are empty.

A value of an option that has a plane may start with `depth:`, `width:`, `major:`, `minor:` or `both:`, as
[Columns](members.md#planes) explains. The column "plane" says where a value holds that names none. In a title, letter
case and spaces do not matter, and a symbol needs its unit beside it.
"""


def row(option: Option) -> str:
    usage = f"{option.flag} {option.metavar}" if option.metavar else option.flag
    titles = [*(f"`{title}`" for title in option.titles), *(f"symbol `{symbol}`" for symbol in option.symbols)]
    plane = "" if option.planes is Planes.NEVER_NAMED else option.planes.value
    return f"| `{usage}` | {option.help} | {plane} | {option.again.value} | {', '.join(titles)} |"


def page() -> str:
    head = "| option | meaning | plane | if repeated | other titles |\n|---|---|---|---|---|"
    tables = [f"## {subject.title}\n\n{head}\n" + "\n".join(map(row, subject.options)) + "\n" for subject in SUBJECTS]
    return "\n".join([INTRODUCTION, *tables])


if __name__ == "__main__":
    Path(__file__).with_suffix(".md").write_text(page(), encoding="utf-8")

"""The options that describe a column, by subject, as their declarations give them."""

from lookup.cli._options import declared, one
from lookup.inputs.options.material import MATERIAL
from lookup.inputs.options.member import SUBJECTS

# A schedule's rows have shapes of their own.
_OF_THE_SHAPE = ("base", "tip", "via", "profile", "length")

MEMBER = [declared(subject) for subject in SUBJECTS if subject is not MATERIAL]
FOR_EMPTY_CELLS = [declared(subject, without=_OF_THE_SHAPE) for subject in SUBJECTS if subject is not MATERIAL]
SECTIONS = {name: MEMBER[0][name] for name in ("finish", "sections")}
REPORT = {
    "report": one("--report", "FILE", "Write calculation sheets to print, as HTML."),
    "title": one("--title", "TEXT", "The title of that report."),
}

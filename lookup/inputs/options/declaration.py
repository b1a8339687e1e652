"""What is declared of an option."""

from dataclasses import dataclass
from enum import Enum

from lookup.inputs.quantities import Input


class Again(Enum):
    """What it means to give an option again. Each value says so in the manual's words."""

    ONCE = ""
    EACH_PLANE = "once for each plane"
    EACH_COUNTS = "each counts"
    ADDS = "they add up"


class Planes(Enum):
    """The planes for which a value holds if it names none."""

    NEVER_NAMED = ""
    BOTH = "both"
    DEPTH = "depth"


@dataclass(frozen=True, eq=False)
class Option:
    """
    Attributes
    ----------
    name: in Python, and as a title in a schedule. The flag has dashes in place of its underscores.
    metavar: what the help calls its value, or None for a switch.
    limits: its range and kind of quantity, if it is a number.
    titles: its other titles in a schedule, in small letters and without spaces.
    symbols: titles that count only with a unit of its kind beside them, or after one of its other titles.
    near: titles that suggest it, but may mean something else.
    remarks: words that a title may have in brackets without changing its meaning, as a regular expression.
    placed: whether a value starts with a position, as in `9m=800kN`.
    section: whether a value is a section.
    of_the_run: whether it holds for a whole schedule, and so has no column.
    same_as: the option that it is another way to give.
    other_flags: its further names on the command line.
    """

    name: str
    metavar: str | None
    help: str
    limits: Input | None = None
    again: Again = Again.ONCE
    planes: Planes = Planes.NEVER_NAMED
    titles: tuple[str, ...] = ()
    symbols: tuple[str, ...] = ()
    near: tuple[str, ...] = ()
    remarks: str = ""
    placed: bool = False
    section: bool = False
    of_the_run: bool = False
    same_as: str | None = None
    other_flags: tuple[str, ...] = ()

    @property
    def label(self) -> str:
        """As messages name it."""
        return self.name.replace("_", "-")

    @property
    def flag(self) -> str:
        return f"--{self.label}"

    @property
    def repeats(self) -> bool:
        return self.again is not Again.ONCE

    @property
    def replaces(self) -> bool:
        """Whether a value for one plane takes the place of one for both, and is not added to it."""
        return self.again is Again.EACH_PLANE

    @property
    def kind(self) -> str | None:
        """A kind of quantity, "number", or None for words."""
        if self.section:
            return "length"
        return (self.limits.kind or "number") if self.limits else None

    def number(self, value: object) -> float:
        """One value of it, in the inner unit of its kind."""
        assert self.limits
        return self.limits.one(value)


@dataclass(frozen=True)
class Subject:
    """Options that the help and the manual list under one title."""

    title: str
    options: tuple[Option, ...]

"""A file as a caller gives it, and what the caller says about it. Importing this loads none of the readers."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

File: TypeAlias = str | os.PathLike[str]
# The option `column`: one THEIRS=OURS, several, or a mapping of the same.
Renaming: TypeAlias = str | Iterable[str] | Mapping[str, str] | None


@dataclass(frozen=True)
class Hints:
    """What a user has said about a file: the options `encoding`, `decimal`, `column` and `sheet`."""

    encoding: str | None = None
    decimal: str | None = None
    column: Renaming = None
    sheet: str | None = None

    def unused(self) -> list[str]:
        """The warnings for a run that reads no file."""
        return [f"{name} is not used, since no file is read" for name, value in vars(self).items() if value]


@dataclass(frozen=True)
class InMemory(os.PathLike[str]):
    """A table that stands in for a file: its rows with the header first, or the content of a file.

    One that `is_upload` comes from someone else, so no cell of it may name a file of this machine.
    """

    name: str
    content: Sequence[Sequence[object]] | bytes
    is_upload: bool = False

    def __fspath__(self) -> str:
        return self.name

"""The files that a run reads beside its options: profiles, and a user's own list of sections.

Their readers are imported only when there is a file, since they would slow the start of every other run.
"""

import os
from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path

from lookup.inputs.columns.stations import Geometry
from lookup.inputs.files.given import File, Hints
from lookup.inputs.quantities import quoted
from lookup.inputs.sections import own_key, read_section
from lookup.inputs.sections.own_list import OwnList
from tablegen.errors import InputError
from tablegen.mechanics.sections import Finish, Section


def as_file(given: object) -> File:
    if not isinstance(given, str | os.PathLike):
        raise InputError(f"{quoted(given)} is not the name of a file")
    return given


class Files:
    """Each file is read once. A profile is looked for in `folder` if its name is relative.

    `column` and `sheet` are for the list of sections if `for_list` is true, and otherwise for a profile.
    With no `folder`, no profile is read at all.
    """

    def __init__(
        self, hints: Hints, sections: object = None, folder: Path | None = Path(), for_list: bool = True
    ) -> None:
        self.folder = folder
        self.own_file = None if sections is None else as_file(sections)
        self.own = OwnList()
        self._hints = hints
        if self.own_file is not None:
            from lookup.inputs.sections.own import read_own

            plain = replace(hints, column=None, sheet=None)
            self.own = read_own(self.own_file, hints if for_list else plain)
            self._hints = plain if for_list else hints
        self.profile = lru_cache(maxsize=64)(self._profile)
        self._has_read_profile = False
        self._has_used_own = False

    def read(self, text: object, name: str, finish: Finish | None, is_timber: bool = False) -> Section:
        if self.own.sections and isinstance(text, str) and own_key(text) in self.own.sections:
            self._has_used_own = True
        return read_section(text, name, finish=finish, own=self.own.sections, is_timber=is_timber)

    def _profile(self, file: File, finish: Finish | None, is_timber: bool) -> Geometry:
        if self.folder is None:
            raise InputError("an uploaded schedule cannot name a profile, which is a file; give base, tip and via")
        from lookup.inputs.columns.profiles import read_profile

        self._has_read_profile = True
        read = partial(self.read, name="section", finish=finish, is_timber=is_timber)
        return read_profile(self.folder / file, self._hints, read)

    def own_warnings(self) -> list[str]:
        warnings = list(self.own.warnings)
        if self.own_file is not None and not self._has_used_own:
            warnings.append(f"sections is not used: no section is named from {self.own_file}")
        return warnings

    def warnings(self) -> list[str]:
        """Those about the files of a run that has no schedule, once it has read its member."""
        has_read = self._has_read_profile or self.own_file is not None
        return self.own_warnings() + ([] if has_read else self._hints.unused())

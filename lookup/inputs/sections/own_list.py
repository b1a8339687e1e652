"""A firm's own list of sections. `own.py` reads one from a file."""

from dataclasses import dataclass, field

from tablegen.mechanics.sections import Section


@dataclass(frozen=True)
class OwnList:
    """The sections by `own_key` of their names, and the series of each. One that states none is in the file's name."""

    sections: dict[str, Section] = field(default_factory=dict)
    series: dict[str, str] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()

"""The sections of a series, such as `HEB`; of a depth group, such as `W14`; or of a user's own list."""

import re
import unicodedata
from collections.abc import Iterable
from typing import TYPE_CHECKING

from lookup.inputs.quantities import unknown
from lookup.inputs.sections import named, own_key
from tablegen.mechanics.sections import Section

if TYPE_CHECKING:
    from lookup.inputs.columns.geometry import Files


def in_series(given: object, files: "Files", finish: str | None) -> list[Section]:
    """For one name or several."""
    own = [(series, str(files.own.sections[key])) for key, series in files.own.series.items()]
    every = own + named.names_in_series()
    names: dict[str, None] = {}
    for wanted in given if isinstance(given, Iterable) and not isinstance(given, str) else [given]:
        key = _plain(str(wanted))
        found = [name for series, name in own if _plain(series) == key]
        found = found or [name for series, name in every if key in (_plain(series), _group(name))]
        if not found:
            raise unknown(
                "series", wanted, dict.fromkeys(series for series, _ in every), ", or a depth group such as W14"
            )
        names |= dict.fromkeys(found)
    return [files.read(name, "series", finish) for name in names]


def _plain(name: str) -> str:
    return own_key(unicodedata.normalize("NFKC", name)).replace("-", "").rstrip(".")


def _group(name: str) -> str:
    """
    >>> _group("W14x90"), _group("HSS6.000x0.250"), _group("Pipe10STD")
    ('w14', 'hss6', 'pipe10')
    """
    first = re.match(r"([a-z]*)([\d./]*)", _plain(name))
    assert first
    return first[1] + (first[2].rstrip("0").rstrip(".") if "." in first[2] else first[2])

"""The sections of a series, such as `HEB`; of a depth group, such as `W14`; or of a user's own list."""

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from lookup.inputs.quantities import unknown
from lookup.inputs.sections import catalogue, own_key
from lookup.inputs.sections.own_list import OwnList
from tablegen.mechanics.sections import Finish


class _Listed(NamedTuple):
    series: str
    name: str
    finish: str


def names_in_series(given: object, own_list: OwnList, finish: Finish | None) -> list[str]:
    """For one series or several. Of a series that is made both hot and cold, a finish keeps only its own sizes."""
    own = [
        _Listed(own_list.series[key], str(section), section.finish or "") for key, section in own_list.sections.items()
    ]
    every = own + [_Listed(entry["series"], entry["name"], entry["finish"]) for entry in catalogue.entries()]
    names: dict[str, None] = {}
    for wanted in given if isinstance(given, Iterable) and not isinstance(given, str) else [given]:
        key = _plain(str(wanted))
        found = [one for one in own if _plain(one.series) == key]
        found = found or [one for one in every if key in (_plain(one.series), _group(one.name))]
        if not found:
            raise unknown(
                "series", wanted, dict.fromkeys(one.series for one in every), ", or a depth group such as W14"
            )
        if finish in (Finish.HOT, Finish.COLD):
            other = Finish.COLD if finish is Finish.HOT else Finish.HOT
            made_so = {one.series for one in every if one.finish == finish}
            found = [one for one in found if not (one.finish == other and one.series in made_so)]
        names |= dict.fromkeys(one.name for one in found)
    if not names:
        raise unknown("series", given, [f"the sizes that are made {finish}"], ", or leave finish out")
    return list(names)


def _plain(name: str) -> str:
    plain = own_key(unicodedata.normalize("NFKC", name)).replace("-", "").rstrip(".")
    return re.sub(r"^uk(?=[bc])", "u", plain)


def _group(name: str) -> str:
    """
    >>> _group("W14x90"), _group("HSS6.000x0.250"), _group("Pipe10STD")
    ('w14', 'hss6', 'pipe10')
    """
    first = re.match(r"([a-z]*)([\d./]*)", _plain(name))
    assert first
    return first[1] + (first[2].rstrip("0").rstrip(".") if "." in first[2] else first[2])

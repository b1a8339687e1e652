"""A bar's supports, by name or by naming its two ends: `cantilever` or `fixed-free`."""

import re
from collections.abc import Collection

from lookup.inputs.quantities import quoted, unknown
from tablegen.errors import InputError

_ENDS = {"pin": "pinned", "hinged": "pinned", "hinge": "pinned", "fix": "fixed", "clamped": "fixed", "guided": "sway"}
_ENDS |= {"supported": "pinned"}
_SAME = {"fixed-free": "cantilever", "pinned-pinned": "pinned", "fixed-fixed": "fixed"}


def _ends(text: str) -> list[str]:
    return re.split(r"[-–—_/\s]+", text.strip().lower())


def _plain(ends: list[str]) -> str:
    if ends == ["supported"]:  # which says nothing of how
        return ends[0]
    if "supported" in ends:
        ends = [end for end in ends if end != "simply"]
    name = "-".join(_ENDS.get(end, end) for end in ends)
    return _SAME.get(name, name)


def read_support(given: object, choices: Collection[str]) -> str:
    """
    >>> read_support("Fixed / Free", ["pinned", "cantilever"])
    'cantilever'
    """
    if isinstance(given, str):
        if given in choices:
            return given
        ends = _ends(given)
        if (name := _plain(ends)) in choices:
            return name
        if (turned := _plain(ends[::-1])) in choices:
            raise InputError(
                f"support = {quoted(given)}: the base is named first; give {turned}, with the other end as the base"
            )
    raise unknown("support", given, choices)


def plain_support(text: str) -> str:
    """Our name for a pair of ends. Any other text is left as it is, but for its case."""
    ends = _ends(text)
    return _plain(ends) if len(ends) > 1 else ends[0]


def is_support(text: str) -> bool:
    """Whether a cell reads like a support, of any kind."""
    ends = _plain(_ends(text)).split("-")
    return all(end in ("pinned", "fixed", "cantilever", "sway", "free") for end in ends)

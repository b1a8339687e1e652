"""What a request may ask for. No argument that names a file is among it."""

import re
import shlex
from collections.abc import Collection, Mapping
from typing import Any, TypeAlias

from lookup.inputs.options.member import OPTIONS
from lookup.inputs.quantities import quoted
from tablegen.errors import InputError

# JSON's edge: the queries check each value.
Arguments: TypeAlias = dict[str, Any]
OFFERED = {name: option for name, option in OPTIONS.items() if option.metavar != "FILE"}
_SWITCHES = ("solve", "explain")
_OF_FILES = ("profile", "sections", "data", "plot", "report", "output", "members", "forces", "template")
_LONGEST = 2000


def checked(given: object, further: Collection[str] = ()) -> Arguments:
    """`further` are the route's own arguments, each of which is one text."""
    if not isinstance(given, dict):
        raise InputError('the request is not a JSON object of arguments, such as {"base": "HEB260"}')
    arguments = {name: value for name, value in given.items() if value is not None}
    for name, value in arguments.items():
        if name in _OF_FILES:
            raise InputError(f"{name} names a file, and the server reads and writes none; leave it out")
        if name not in OFFERED and name not in (*_SWITCHES, *further):
            raise InputError(f"unknown argument {quoted(name)}; the arguments are those of lookup.bar")
        if not _fits(name, value, name in further):
            raise InputError(f"{name.replace('_', '-')} = {quoted(value)} is not a value that it takes")
    return arguments


def _fits(name: str, value: object, is_text: bool) -> bool:
    if is_text:
        return isinstance(value, str) and _is_one(value)
    if name in _SWITCHES:
        return isinstance(value, bool)
    option = OFFERED[name]
    if option.metavar is None:
        return isinstance(value, bool) or _is_one(value)
    if _is_one(value) or not option.repeats:
        return _is_one(value)
    items = [list(pair) for pair in value.items()] if isinstance(value, dict) else value
    return isinstance(items, list) and all(_is_one(item) or _is_pair(item) for item in items)


def _is_one(value: object) -> bool:
    return len(value) <= _LONGEST if isinstance(value, str) else type(value) in (int, float)


def _is_pair(item: object, depth: int = 2) -> bool:
    """Such as a position and a force, which may itself follow the name of a plane."""
    if not (isinstance(item, list) and len(item) == 2 and depth):
        return False
    return all(_is_one(one) or _is_pair(one, depth - 1) for one in item)


def from_query(query: Mapping[str, list[str]]) -> dict[str, object]:
    """The arguments that an address holds."""
    repeats = {name for name, option in OFFERED.items() if option.repeats}
    return {name: values if name in repeats or len(values) > 1 else values[0] for name, values in query.items()}


def as_command(arguments: Mapping[str, object], units: str) -> str:
    """The `lookup bar` that gives the same answer, for arguments that were typed as text.

    >>> as_command({"base": "HEB260", "brace": ["minor:L/2", "3 m"], "twist_restrained": "yes"}, "us")
    "lookup bar --base HEB260 --brace minor:L/2 --brace '3 m' --twist-restrained --units us"
    """
    words = ["lookup", "bar"]
    for name, option in OFFERED.items():
        given = arguments.get(name, [])
        for value in given if isinstance(given, list) else [given]:
            if option.metavar:
                words += [option.flag, str(value)]
            elif str(value).strip().lower() not in ("false", "no", "n", "0"):
                words.append(option.flag)
    return shlex.join([*words, "--units", units])


def field_of(message: str, given: Collection[str]) -> str | None:
    """The option that a message is about: the one that it starts with, or else the first given one that it names.

    >>> field_of("tip-moment = '5' has no unit", ["tip"]), field_of("unknown code 'x'", ["code"])
    ('tip_moment', 'code')
    """
    places = {}
    for name in (*OFFERED, "series", "lengths"):
        if found := re.search(rf"(?<![\w'-]){name.replace('_', '[-_ ]')}(?![\w-])", message):
            places[name] = found.start(), -len(name)
    opening = [name for name, (start, _) in places.items() if start == 0]
    return min(opening or [name for name in places if name in given] or places, key=places.__getitem__, default=None)

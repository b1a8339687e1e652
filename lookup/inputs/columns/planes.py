"""Options that repeat, and that may start with `depth:` or `width:` to hold for that plane alone."""

import re
from collections.abc import Collection, Iterable, Mapping

from lookup.inputs.quantities import Input, quoted
from tablegen.errors import InputError
from tablegen.mechanics.sections import PLANES

MAX_ITEMS = 100
RESTRAINTS = ("support", "base_spring", "tip_spring", "sway_spring", "brace", "length_factor")
# Without a plane, these act in the depth plane, and the others in both.
BENDING = ("eccentricity", "base_moment", "tip_moment", "side_force", "side_load")
BY_PLANE = (*RESTRAINTS, "code", "bow", *BENDING)
_PLANE = re.compile(r"\s*(depth|width)\s*:(.*)", re.IGNORECASE | re.DOTALL)
# Places that are closer than this share of the length are one.
_SAME_PLACE = 1e-7


def flag(name: str) -> str:
    return name.replace("_", "-")


def items_of(name: str, given: object, most: int = 2 * MAX_ITEMS) -> list[object]:
    """One value, a text of several with `;` between them, a list, or a mapping of positions or planes."""
    if isinstance(given, str) and ";" not in given:
        return [given]
    if isinstance(given, Mapping):
        given = list(given.items())
    listed = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    items = [part for one in listed for part in (filter(str.strip, one.split(";")) if isinstance(one, str) else [one])]
    if len(items) > most:
        raise InputError(f"{flag(name)} has {len(items)} values; give at most {MAX_ITEMS} for a plane")
    return items


def placed(name: str, item: object, length: float, example: str) -> tuple[float, object]:
    """The position and the value, which may be None, of `position=value` or of a pair."""
    parts = item.split("=") if isinstance(item, str) else list(item) if isinstance(item, list | tuple) else [item]
    if len(parts) not in (1, 2):
        raise InputError(f"{flag(name)} = {quoted(item)} is not understood; give one such as {example}")
    x = Input(f"the position of a {flag(name)}", -1e9, 1e9, "length").one(parts[0])
    if not 0 <= x <= length * (1 + _SAME_PLACE):
        raise InputError(f"{flag(name)} = {quoted(item)} lies off the bar; give a position from 0 to {length:g} mm")
    return snapped(x, (0.0, length), length), parts[1] if len(parts) == 2 else None


def snapped(x: float, places: Iterable[float], length: float) -> float:
    """So that 0.7 m and 700 mm are one place."""
    return next((place for place in places if abs(place - x) <= _SAME_PLACE * length), x)


class PlaneOptions:
    def __init__(self, given: Mapping[str, object], warnings: list[str]) -> None:
        self.warnings = warnings
        # For each option that is given, its values by plane, with None for those that name no plane.
        self._values: dict[str, dict[str | None, list[object]]] = {}
        for name in BY_PLANE:
            for item in items_of(name, given[name]) if name in given else ():
                plane, value = _split(item)
                plane = plane or ("depth" if name in BENDING else None)
                self._values.setdefault(name, {}).setdefault(plane, []).append(value)

    def names(self, plane: str) -> list[str]:
        """The options that are given for this plane alone."""
        return [name for name, values in self._values.items() if plane in values]

    def bends(self, plane: str) -> bool:
        return any(name in BENDING for name in self.names(plane))

    @property
    def planes_differ(self) -> bool:
        """Whether a round bar needs both. One that is held in the depth plane alone is weaker in the other."""
        return bool(self.names("width")) or any(name in (*RESTRAINTS, "code") for name in self.names("depth"))

    def each(self, name: str, plane: str) -> list[object]:
        if not (values := self._values.get(name)):
            return []
        items = values.get(None, []) + values.get(plane, [])
        if len(items) > MAX_ITEMS:
            raise InputError(f"{flag(name)} has {len(items)} values; give at most {MAX_ITEMS} for a plane")
        return items

    def one(self, name: str, plane: str) -> object:
        """The plane's own value, else that for both, else None."""
        if not (values := self._values.get(name)):
            return None
        items = values.get(plane) or values.get(None) or [None]
        if len(items) > 1 and len(set(map(str, items))) > 1:
            twice = f"{flag(name)} is given as both {quoted(items[0])} and {quoted(items[-1])}"
            if name not in ("support", "code"):
                raise InputError(f"{twice}; give it once for each plane, as in depth:VALUE and width:VALUE")
            self.warn(f"{twice}, and only the last is used")
        return items[-1]

    def warn(self, warning: str) -> None:
        if warning not in self.warnings:
            self.warnings.append(warning)

    def name_the_rest(self, solved: Collection[str], shown: Collection[str]) -> None:
        for name, values in self._values.items():
            used = shown if name in ("code", "bow") else solved
            for plane in values:
                if plane and plane not in used:
                    self.warn(f"{flag(name)} for the {plane} plane is not used, since that plane is left out")
            if None in values and name != "brace" and all(plane in values for plane in used):
                self.warn(f"{flag(name)} = {quoted(values[None][0])} is not used, since each plane has its own")


def _split(item: object) -> tuple[str | None, object]:
    if isinstance(item, str) and (match := _PLANE.fullmatch(item)):
        return match[1].lower(), match[2].strip()
    if isinstance(item, tuple | list) and len(item) == 2 and isinstance(item[0], str) and item[0] in PLANES:
        return item[0], item[1]
    return None, item

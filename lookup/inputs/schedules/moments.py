"""Moments and shears under their usual titles, such as `My,Ed` or `Mu top`. Where a title is silent, the safe side."""

from collections.abc import Collection, Mapping
from pathlib import Path
from typing import NamedTuple

from lookup.inputs.columns.notes import Notes
from lookup.inputs.files.headings import Heading
from lookup.inputs.options.member import OPTIONS
from lookup.inputs.quantities import choice
from tablegen.errors import InputError

SIGNS = ("diagram", "end-forces")
_ENDS = {"base": ("base", "bottom", "foot", "bot"), "tip": ("tip", "top", "head")}
# Each symbol, with its other spellings.
_MOMENTS = {
    "MEd": ("mu", "msd", "moment"),
    "Mux": (),
    "Muy": (),
    "M3": (),
    "M2": (),
    **{f"M{axis}": (f"m{axis}ed", f"med{axis}") for axis in "xyz"},
}
_SHEARS = {"VEd": ("vu", "shear"), "V2": (), "V3": (), **{f"V{axis}": (f"v{axis}ed", f"vu{axis}") for axis in "xyz"}}
_AXIS_OF_MOMENT = {
    "MEd": "major",
    "Mux": "major",
    "Muy": "minor",
    "M3": "major",
    "M2": "minor",
    "Mx": "major",
    "Mz": "minor",
}
_AXIS_OF_SHEAR = {"VEd": "major", "V2": "major", "V3": "minor", "Vz": "major"}
_OWN_BENDING = ("eccentricity", "side_force", "side_load", "force")
_MOMENT = OPTIONS["base_moment"]


class _Moment(NamedTuple):
    symbol: str
    end: str | None


def _moment_headings() -> dict[Heading, _Moment]:
    found = {}
    for symbol, others in _MOMENTS.items():
        letter = ("m",) if symbol == "MEd" else ()
        found[Heading(symbol, "moment", others, letter, limits=_MOMENT.limits, is_suggested=False)] = _Moment(
            symbol, None
        )
        spellings = [one for one in (symbol.lower(), *others, *letter) if one != "moment"]
        for end, words in _ENDS.items():
            titles = [title for one in spellings for word in words for title in (one + word, word + one)]
            found[Heading(f"{symbol}_{end}", "moment", tuple(titles), limits=_MOMENT.limits, is_suggested=False)] = (
                _Moment(symbol, end)
            )
    return found


_OF_HEADING = _moment_headings()
_BY_NAME = {heading.name: moment for heading, moment in _OF_HEADING.items()}
HEADINGS = (
    *_OF_HEADING,
    *(
        Heading(symbol, "force", others, ("v",) if symbol == "VEd" else (), is_suggested=False)
        for symbol, others in _SHEARS.items()
    ),
)


class MomentColumns:
    """`used` are the names of a schedule's columns, and `signs` says how to read a pair of end moments."""

    def __init__(self, path: Path, used: Collection[str], signs: str | None) -> None:
        self._signs = None if signs is None else choice("moment-signs", signs, SIGNS)
        self._moments = {name: _BY_NAME[name] for name in used if name in _BY_NAME}
        self._axes = _axes_of_moments(path, {moment.symbol for moment in self._moments.values()})
        self._shears = _axes_of_shears([name for name in used if name in _SHEARS])
        self.names = [*self._moments, *self._shears]
        has_ends = any(moment.end for moment in self._moments.values())
        idle = "moment-signs is not used: no column such as My_top or My_bottom gives the moment of one end"
        self.warnings = [idle] if signs and not has_ends else []

    def gather(self, own: dict[str, object], options: Mapping[str, object], notes: Notes) -> bool:
        """Turn a row's cells into base_moment, tip_moment and shear_force. Returns whether it has a lone My."""
        by_axis: dict[str, dict[str | None, float]] = {}
        for name, (symbol, end) in self._moments.items():
            if name in own:
                ends = by_axis.setdefault(self._axes[symbol], {})
                if end in ends or (ends and None in (end, *ends)):
                    raise InputError(f"{name} gives a moment that another column gives too; keep one of them")
                ends[end] = _MOMENT.number(own.pop(name))
        if (by_axis and own.keys() & {"base_moment", "tip_moment"}) or ("y" in by_axis and "major" in by_axis):
            raise InputError("two columns may give the same moment; keep one, or name the axes as in Mx and My")
        loads: dict[str, list[object]] = {}
        for axis, ends in by_axis.items():
            for name, moment in zip(("base_moment", "tip_moment"), self._end_moments(ends, notes), strict=True):
                loads.setdefault(name, []).append((axis, moment))
        for name, axis in self._shears.items():
            if name in own:
                loads.setdefault("shear_force", []).append((axis, abs(OPTIONS["shear_force"].number(own.pop(name)))))
        if "shear_force" in loads and ("shear_force" in own or len(self._shears) > len(set(self._shears.values()))):
            raise InputError("two columns give the shear of one plane; keep one of them")
        if any(any(ends.values()) and not (self._signs and None not in ends) for ends in by_axis.values()):
            _note_unknown_sign({**options, **own}, notes)
        own.update(loads)
        return any(by_axis.get("y", {}).values())

    def _end_moments(self, ends: Mapping[str | None, float], notes: Notes) -> tuple[float, float]:
        if None in ends:
            return abs(ends[None]), abs(ends[None])
        base = ends.get("base", 0.0)
        tip = ends.get("tip", 0.0)
        if self._signs:
            return base, -tip if self._signs == "end-forces" else tip
        if base and tip:
            notes.warn(
                "the two end moments are taken in single curvature, since programs disagree on their signs; "
                "give moment-signs diagram or end-forces to have the signs count"
            )
        return abs(base), abs(tip)


def _note_unknown_sign(given: Mapping[str, object], notes: Notes) -> None:
    """A positive moment is the worse one only beside positive loads, and where the two flanges are held alike."""
    has_negative_load = any("-" in str(given.get(name, "")).replace("kip-ft", "") for name in _OWN_BENDING)
    if has_negative_load or "flange_brace" in given:
        notes.block(
            "the sign of the moment is not stated, and it matters beside a flange brace or a negative load; "
            "give base_moment and tip_moment, which keep their signs"
        )


def _axes_of_moments(path: Path, symbols: set[str]) -> dict[str, str]:
    """The prefix of each symbol's plane. That of a lone My is `y`, which the code of each row settles."""
    letters = symbols & {"Mx", "My", "Mz"}
    if {"Mx", "Mz"} <= letters or letters == {"Mz"}:
        raise InputError(
            f"{path} has {' and '.join(sorted(letters))}, whose axes differ between programs; give My and Mz, or Mx "
            "and My, and map or set aside the rest with --column, as in --column Mx=-"
        )
    return _AXIS_OF_MOMENT | {"My": "major" if "Mz" in letters else "minor" if "Mx" in letters else "y"}


def _axes_of_shears(symbols: list[str]) -> dict[str, str]:
    """A lone Vy or Vx may act in either plane, and so is put in both."""
    axes = _AXIS_OF_SHEAR | {"Vx": "minor" if "Vy" in symbols else "both"}
    axes["Vy"] = "minor" if "Vz" in symbols else "major" if "Vx" in symbols else "both"
    return {symbol: axes[symbol] for symbol in symbols}

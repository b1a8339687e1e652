"""The options that every query takes."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import TypedDict

from lookup.inputs.materials import DEFAULT, Material, read_material
from lookup.inputs.quantities import Quantities, Quantity, quoted
from tablegen.errors import InputError


class Options(TypedDict, total=False):
    """The steel and changes to it; `solve` to pass the tables by; a folder of one's own tables; the working."""

    material: str
    E: Quantities | None
    fy: Quantities | None
    m: Quantity | None
    density: Quantity | None
    solve: bool
    data: str | os.PathLike[str] | None
    explain: bool


@dataclass(frozen=True)
class Settings:
    material: Material
    solve: bool
    data: Path | None
    explain: bool


def settings(options: Options) -> Settings:
    try:
        return _remembered(**options)
    except TypeError:  # an array cannot key the cache
        if unknown := set(options) - set(Options.__annotations__):
            raise TypeError(f"unexpected keyword argument {min(unknown)!r}") from None
        return _read(**options)


def _read(
    material: str = DEFAULT,
    E: Quantities | None = None,
    fy: Quantities | None = None,
    m: Quantity | None = None,
    density: Quantity | None = None,
    solve: bool = False,
    data: str | os.PathLike[str] | None = None,
    explain: bool = False,
) -> Settings:
    return Settings(read_material(material, E, fy, m, density), bool(solve), folder(data), bool(explain))


_remembered: Callable[..., Settings] = lru_cache(maxsize=256, typed=True)(_read)


def folder(data: object) -> Path | None:
    if data is None:
        return None
    if not (isinstance(data, str | os.PathLike) and os.path.isdir(data)):
        raise InputError(f"data = {quoted(data)} is not a folder; give one that tablegen build has written")
    return Path(data)

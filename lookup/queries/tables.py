"""The stored tables themselves."""

import os
from typing import Any

from lookup import catalog
from lookup.inputs.materials import EXPONENT
from lookup.inputs.settings import folder
from tablegen.table import SHIPPED_M


def tables(data: str | os.PathLike[str] | None = None) -> list[catalog.TableInfo]:
    """Every stored table, with those in the folder `data` ahead of the shipped ones."""
    return catalog.tables(folder(data))


def table(name: str, m: float | None = None, data: str | os.PathLike[str] | None = None) -> Any:
    """A stored table as a pandas DataFrame in long form. Its `attrs` say what the columns mean.

    >>> list(table("stress").columns)
    ['apparent_ratio', 'S']
    """
    import pandas as pd

    exponent = SHIPPED_M if m is None else EXPONENT.one(m)
    stored = catalog.named(str(name), exponent, folder(data))
    frame = pd.DataFrame(stored.long_form())
    frame.attrs = {
        "title": stored.title,
        "source": stored.source,
        "meanings": dict(stored.meanings),
        "parameters": dict(stored.parameters),
        "max_error": stored.max_error,
    }
    return frame

"""The stored tables themselves."""

import os
from typing import TYPE_CHECKING

from lookup import catalog
from lookup.inputs.materials import given_law
from lookup.inputs.settings import folder
from tablegen.mechanics.laws import STEEL

if TYPE_CHECKING:
    import pandas as pd


def tables(data: str | os.PathLike[str] | None = None) -> list[catalog.TableInfo]:
    """Every stored table.

    Parameters
    ----------
    data: a folder of your own tables, ahead of the shipped ones.
    """
    return catalog.tables(folder(data))


def table(
    name: str, m: float | None = None, data: str | os.PathLike[str] | None = None, law: str | None = None
) -> "pd.DataFrame":
    """A stored table as a pandas DataFrame in long form. Its `attrs` say what the columns mean.

    Parameters
    ----------
    name: as `tables` lists it.
    m, law: the material law, of a table that depends on one; Ylinen's m = 13 by default.
    data: a folder of your own tables, ahead of the shipped ones.

    >>> list(table("stress").columns)
    ['apparent_ratio', 'S']
    """
    import pandas as pd

    stored = catalog.named(str(name), given_law({"m": m, "law": law}) or STEEL, folder(data))
    frame = pd.DataFrame(stored.long_form())
    frame.attrs = {
        "title": stored.title,
        "source": stored.source,
        "meanings": dict(stored.meanings),
        "parameters": dict(stored.parameters),
        "max_error": stored.max_error,
    }
    return frame

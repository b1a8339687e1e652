"""A taper by name, or by its free exponents."""

import re

from lookup.inputs.quantities import Input, choice
from tablegen.mechanics.tapered import TAPERS

P = Input("the exponent p", 0.0, 6.0)
Q = Input("the exponent q", 0.0, 4.0)
_FREE = re.compile(r"\s*([pq])\s*=(.+?)[,; ]\s*(?!\1)([pq])\s*=(.+)", re.IGNORECASE)


def read_taper(taper: str) -> tuple[str, float, float]:
    """The taper's name, p and q.

    >>> read_taper("q=0, p=2.5")
    ('p=2.5,q=0', 2.5, 0.0)
    """
    if isinstance(taper, str) and "=" in taper[:20] and (free := _FREE.fullmatch(taper)):
        exponents = {free[1].lower(): free[2], free[3].lower(): free[4]}
        p = P.one(exponents["p"])
        q = Q.one(exponents["q"])
        return f"p={p:g},q={q:g}", p, q
    name = choice("taper", taper, TAPERS, ", or exponents such as p=2,q=0")
    return name, *TAPERS[name]

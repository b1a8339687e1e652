"""Pieces of the chapters' sketches, as SVG on a sheet of 560 × 190. The page's style sheet knows the classes."""

import math
from html import escape


def path(outline: str, kind: str = "") -> str:
    """`kind` is body (filled), solid, thin or moved (dashed)."""
    return f'<path d="{outline}" class="{kind}"/>'


def label(x: float, y: float, text: str) -> str:
    return f'<text x="{x:g}" y="{y:g}">{escape(text)}</text>'


def arrow(x1: float, y1: float, x2: float, y2: float) -> str:
    angle = math.degrees(math.atan2(y2 - y1, x2 - x1))
    head = f'<path d="M0 0l-9 -3v6z" class="solid" transform="translate({x2:g} {y2:g}) rotate({angle:.0f})"/>'
    return path(f"M{x1:g} {y1:g}L{x2:g} {y2:g}") + head


def thrust(left: float, right: float, y: float) -> str:
    """The forces P on both ends of a bar."""
    return (
        arrow(left - 60, y, left - 2, y)
        + arrow(right + 60, y, right + 2, y)
        + label(left - 45, y - 10, "P")
        + label(right + 45, y - 10, "P")
    )


def span(x1: float, x2: float, y: float, text: str) -> str:
    """A horizontal dimension."""
    line = path(f"M{x1:g} {y:g}H{x2:g}M{x1:g} {y - 5:g}v10M{x2:g} {y - 5:g}v10", "thin")
    return line + label((x1 + x2) / 2, y - 4, text)


def pin(x: float, y: float) -> str:
    return path(f"M{x:g} {y:g}l-9 16h18zm-15 16h30")


def ground(x: float, y: float) -> str:
    """A clamp under a column."""
    return path(f"M{x - 12:g} {y:g}h24") + path("".join(f"M{x + dx:g} {y:g}l-5 6" for dx in range(-8, 13, 5)), "thin")

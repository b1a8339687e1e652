"""The calculator as one HTML file: `page.html`, with its style, its scripts and the tables put in."""

import base64
import json

import numpy as np

import lookup
from lookup.book.calculator.tables import SCOPE, STEELS, THICK, THICKEST, Tables, thick_strength
from lookup.inputs.units import UNITS
from lookup.output import pages
from tablegen.mechanics.buckling import LENGTH_FACTOR
from tablegen.mechanics.codes import ec3
from tablegen.mechanics.codes.rules import CONTRAST
from tablegen.mechanics.numerics import Array
from tablegen.mechanics.tapered import TAPERS

# The stored ratios have so few bits that this scale makes them whole numbers.
_RATIO_SCALE = 2**15
_PIN = "l-5 8h10z"
_CLAMP = "m-11 0h22"
_SKETCHES = {
    "pinned": f'<path d="M30 8V58"/><path class="mode" d="M30 8Q54 33 30 58"/><path d="M30 58{_PIN}M30 8l-8 -5v10z"/>',
    "cantilever": '<path d="M30 8V58"/><path class="mode" d="M30 58Q30 30 50 9"/><path class="clamp" '
    f'd="M30 58{_CLAMP}"/>',
    "fixed-pinned": '<path d="M30 8V58M30 8l-8 -5v10z"/><path class="mode" d="M30 58C30 42 56 30 30 8"/>'
    f'<path class="clamp" d="M30 58{_CLAMP}"/>',
    "fixed": '<path d="M30 8V58"/><path class="mode" d="M30 58C30 45 43 45 43 33S30 21 30 8"/>'
    f'<path class="clamp" d="M30 58{_CLAMP}M30 8{_CLAMP}"/>',
    # The bar from the side in which it bends, and from the other.
    "cone": '<path class="body" d="M6 60L12 6h8L26 60zM34 60L40 6h8L54 60z"/><path class="mode" d="M16 '
    '60Q32 33 16 6"/>',
    "flat-in": '<path class="body" d="M6 60L12 6h8L26 60zM37 60V6h14V60z"/><path class="mode" d="M16 60Q32 33 16 6"/>',
    "flat-out": '<path class="body" d="M9 60V6h14V60zM34 60L40 6h8L54 60z"/><path class="mode" d="M16 60Q32 33 16 6"/>',
}


def _packed(values: Array, kind: str) -> str:
    return base64.b64encode(np.ascontiguousarray(values, dtype=kind).tobytes()).decode()


def as_html(tables: Tables) -> str:
    data = {
        "supports": {name: LENGTH_FACTOR[name] for name in tables.supports},
        "tapers": {name: TAPERS[name] for name in tables.tapers},
        "curves": {name: ec3.CURVES[name] for name in tables.curves},
        "steels": {
            one.name: {"E": one.E, "fy": one.fy, "thick": thick_strength(one), "density": one.density} for one in STEELS
        },
        "limits": {"plateau": ec3.Steel.plateau, "thick": THICK, "thickest": THICKEST, "contrast": CONTRAST},
        "sizes": {
            unit: UNITS[kind][unit]
            for kind in ("length", "area", "force", "stress")
            for unit in UNITS[kind]
            if "/" not in unit
        },
        "k": tables.k.tolist(),
        "r": tables.r.tolist(),
        "elasticTheta": tables.elastic_theta.tolist(),
        "tau": _packed(tables.tau, "<f4"),
        "ratioK": tables.ratio_k.tolist(),
        "slenderness": tables.slenderness.tolist(),
        "ratio": _packed(np.rint((tables.ratio - 1) * _RATIO_SCALE), "<u2"),
        "ratioScale": _RATIO_SCALE,
    }
    return pages.render(
        "book/calculator/page.html",
        tables=tables,
        sketches=_SKETCHES,
        steels=[steel.name for steel in STEELS],
        scope=[*SCOPE, tables.stated_errors],
        version=lookup.__version__,
        data=json.dumps(data),
    )

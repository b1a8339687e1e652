"""How far an annular plate bends under a short load on its outer edge."""

import math
from dataclasses import field, replace
from functools import partial
from typing import TYPE_CHECKING, Unpack

import numpy as np

from lookup.inputs.files.given import File, Hints, Renaming
from lookup.inputs.histories import read_history
from lookup.inputs.quantities import Input, Quantities, Quantity, choice, together
from lookup.inputs.settings import TABLES, Needs, Options, settings
from lookup.queries._plate_curves import Curves, Scales
from lookup.queries._plates import Moved, PlateAnswer, pulse_motion, under_pulse
from lookup.queries._result import Result, frame, one_case, or_none, provenance, result_class, shaped
from tablegen import sources
from tablegen.errors import InputError
from tablegen.mechanics.materials import Material
from tablegen.mechanics.numerics import Real
from tablegen.mechanics.plate import SUPPORTS, Plate
from tablegen.mechanics.plate_loads import PULSES, Drive, Polyline
from tablegen.mechanics.plate_motion import Motion

if TYPE_CHECKING:
    import pandas as pd

K = Input("k", 0.01, 0.99, remedy="k is the inner radius over the outer one")
LOAD_RATIO = Input("load-ratio", 0.0, 1e5, remedy="it is the peak load over the static collapse load P0")
OUTER, INNER = (Input(f"{edge}-radius", 0.01, 1e6, "length") for edge in ("outer", "inner"))
THICKNESS = Input("thickness", 1e-3, 1e4, "length")
LINE_LOAD = Input("line-load", 0.0, 1e9, "line load")
DURATION = Input("duration", 1e-9, 1e4, "time")
EDGE_SPEED = Input("edge-speed", 1e-6, 1e4, "speed")
_DIMENSIONS = "outer-radius, inner-radius and thickness"
_SCALED = Needs("a plate without dimensions", TABLES)
NEEDS = Needs("plate", ("material", "fy", "density", *TABLES))


@result_class
class PlateResult(Result):
    """Radii are over the outer one. `t1`, `tk` and `deflection` are scaled by a standard pulse's T, else None."""

    support: str
    pulse: str
    k: Real
    load_ratio: Real | None = None
    threshold_ratio: Real
    rho_s: Real
    xi0: Real | None
    xi1: Real | None
    t1: Real | None = None
    tk: Real | None = None
    deflection: Real | None = None
    deflection_mm: Real | None = None
    t1_s: Real | None = None
    tk_s: Real | None = None
    p0_kn_per_m: Real | None = None
    ps_kn_per_m: Real | None = None
    curves: Curves = field(repr=False, compare=False)

    def shape(self, points: Quantity = 101) -> "pd.DataFrame":
        """The final deflection and slope from the support to the edge, as a DataFrame."""
        return frame(self._curves.shape(points))

    def forces(self, at: Quantity, points: Quantity = 101) -> "pd.DataFrame":
        """M_r/M₀ and the shear over M₀/a at an instant of the motion: a time, or t/T without dimensions."""
        return frame(self._curves.forces(at, points))

    def motion(self, points: Quantity = 101) -> "pd.DataFrame":
        """The hinge's radius, the load, and the edge's speed and deflection, from the start to rest."""
        return frame(self._curves.motion(points))

    @property
    def _curves(self) -> Curves:
        if not isinstance(self.k, float):
            raise InputError("a curve is that of one plate; give single values, not arrays")
        return self.curves


def plate(
    k: Quantities | None = None,
    load_ratio: Quantities | None = None,
    support: str | None = None,
    pulse: str | None = None,
    *,
    outer_radius: Quantities | None = None,
    inner_radius: Quantities | None = None,
    thickness: Quantities | None = None,
    line_load: Quantities | None = None,
    duration: Quantities | None = None,
    history: File | None = None,
    edge_speed: Quantity | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    column: Renaming = None,
    **options: Unpack[Options],
) -> PlateResult:
    """The motion of a rigid-plastic plate whose inner edge is `simple` or `clamped`.

    Give `k` and `load_ratio`; or the radii and thickness with one load: `line_load` (or `load_ratio`) and
    `duration`, a `history` file, or `edge_speed` and `duration`. The pulse is rectangular unless given.

    Parameters
    ----------
    k: the inner radius over the outer one.
    load_ratio: the peak load over the static collapse load P₀.
    support: simple or clamped.
    pulse: rectangular, triangular or exponential.
    outer_radius, inner_radius, thickness: in mm or with a unit.
    line_load: the peak load on the outer edge, in kN/m or with a unit.
    duration: that of the pulse or the drive, in s or with a unit.
    history: a file with the columns time and load. `encoding`, `decimal`, `column` and `sheet` say how to read it.
    edge_speed: drives the edge of a clamped plate, in m/s or with a unit.
    options: material, fy, density, solve, data and explain: see `lookup.Options`.

    >>> round(plate(k=0.2, load_ratio=16, support="simple").xi0, 3)
    0.808
    """
    real = any(size is not None for size in (outer_radius, inner_radius, thickness))
    chosen = settings(options, NEEDS if real else _SCALED)
    hints = Hints(encoding, decimal, column, sheet)
    material = chosen.material
    support = choice("support", support, SUPPORTS)
    loads = {"load-ratio": load_ratio, "line-load": line_load, "history": history, "edge-speed": edge_speed}
    _check_combination([name for name, value in loads.items() if value is not None], real, k, pulse, duration)
    scales = None
    warnings = [*chosen.warnings, *(hints.unused() if history is None else ())]
    ratio: Real | None = None
    if real:
        k, thickness, scales = _real_plate(outer_radius, inner_radius, thickness, duration, history, material)
    k = K.read(k)

    if scales and (history is not None or edge_speed is not None):
        if not isinstance(k, float):
            raise InputError("a history or a driven edge takes one plate; give single values, not arrays")
        if history is None:
            pulse = "driven"
            motion = _driven(Plate(support, k), EDGE_SPEED.one(edge_speed), scales)
        else:
            pulse = "history"
            motion, ratio, scales = _measured(Plate(support, k), history, hints, scales, warnings)
        found = PlateAnswer(Moved.of(motion))
        curves = Curves(partial(Motion, motion.plate, motion.load), scales, scaled=False)
    else:
        pulse = choice("pulse", "rectangular" if pulse is None else pulse, PULSES)
        if scales and line_load is not None:
            peak, p0 = together(LINE_LOAD.read(line_load), Plate(support, k).static_load * scales.load)
            load_ratio = peak / p0
        k, ratio = together(k, LOAD_RATIO.read(load_ratio))
        found = under_pulse(support, pulse, k, ratio, chosen)
        curves = Curves(partial(pulse_motion, support, pulse, k, ratio), scales, scaled=True)

    moved = found.moved
    source, max_error = provenance(found.held, found.max_error, k)
    result = PlateResult(
        support=support,
        pulse=pulse,
        k=k,
        load_ratio=ratio,
        threshold_ratio=moved.threshold_ratio,
        rho_s=moved.rho_s,
        xi0=or_none(moved.xi0),
        xi1=or_none(moved.xi1),
        t1=or_none(moved.t1) if curves.scaled else None,
        tk=moved.tk if curves.scaled else None,
        deflection=moved.deflection if curves.scaled else None,
        curves=curves,
        material=material.name,
        source=source,
        max_error=max_error,
        warnings=tuple(warnings),
    )
    if scales:
        result = _with_dimensions(result, moved, scales, THICKNESS.read(thickness))
    return replace(result, working=_working(result, found, scales, material)) if chosen.explain else result


def _check_combination(loads: list[str], real: bool, k: object, pulse: object, duration: object) -> None:
    if len(loads) != 1:
        fault = f"{' and '.join(loads)} are given together" if loads else "the load is missing"
        raise InputError(f"{fault}; give one of load-ratio, line-load, history or edge-speed")
    if real and k is not None:
        raise InputError(f"k is given beside the dimensions; give k, or {_DIMENSIONS}")
    if not real and (loads != ["load-ratio"] or duration is not None):
        raise InputError(f"{loads[0] if duration is None else 'duration'} needs a real plate; give {_DIMENSIONS}")
    if pulse is not None and loads[0] in ("history", "edge-speed"):
        raise InputError(f"pulse does not apply with {loads[0]}; leave it out")
    if duration is not None and loads == ["history"]:
        raise InputError("a history has its own times; leave duration out")


def _real_plate(
    outer: object, inner: object, thickness: object, duration: object, history: object, material: Material
) -> tuple[Real, Real, Scales]:
    sizes = OUTER.read(outer), INNER.read(inner), THICKNESS.read(thickness)
    a, b, h, fy, time = together(*sizes, material.fy, DURATION.read(duration) if history is None else 1.0)
    k = replace(K, name="inner-radius / outer-radius", remedy="").read(b / a)
    return k, h, Scales(a, fy * h**2 / 4, material.density * h / 1e3, time)


def _driven(plate: Plate, speed: float, scales: Scales) -> Motion:
    if not plate.clamped:
        raise InputError("a driven edge is solved for a clamped plate only; give support clamped")
    return Motion(plate, Drive(float(plate.k), float(1e3 * speed * scales.time / scales.deflection)))


def _measured(
    plate: Plate, file: File, hints: Hints, scales: Scales, warnings: list[str]
) -> tuple[Motion, float, Scales]:
    """The motion, the peak over P₀, and the scales with the history's own times."""
    history = read_history(file, hints)
    p0 = float(plate.static_load * scales.load)
    warnings += history.table.warnings
    times, loads = history.covered(p0, p0 * float(plate.threshold()[0]))
    ratio = replace(LOAD_RATIO, name="the history's peak over P0", remedy="check its unit").one(loads.max() / p0)
    scales = replace(scales, time=float(times[-1] - times[0]) or 1.0, start=float(times[0]))
    return Motion(plate, Polyline((times - scales.start) / scales.time, loads / scales.load)), ratio, scales


def _with_dimensions(result: PlateResult, moved: Moved, scales: Scales, thickness: Real) -> PlateResult:
    p0 = Plate(result.support, result.k).static_load * scales.load
    deflection = 12 * moved.deflection * scales.deflection
    warnings = result.warnings
    if np.any(deflection > thickness):
        warnings += ("the deflection passes the thickness: membrane forces, which the theory leaves out, make it less",)
    if np.any(thickness > (1 - result.k) * scales.radius / 2):
        warnings += ("the plate is thicker than half its width: shear, which the theory leaves out, may govern",)
    return replace(
        result,
        deflection_mm=deflection,
        t1_s=or_none(scales.start + moved.t1 * scales.time),
        tk_s=shaped(np.where(moved.tk > 0, scales.start + moved.tk * scales.time, 0.0), result.k),
        p0_kn_per_m=p0,
        ps_kn_per_m=p0 * moved.threshold_ratio,
        warnings=warnings,
    )


def _working(result: PlateResult, found: PlateAnswer, scales: Scales | None, material: Material) -> tuple[str, ...]:
    plate = Plate(result.support, one_case(result.k))
    ratio = math.inf if result.load_ratio is None else result.load_ratio
    lines = [f"{plate.support} support, k = {plate.k:.6g}, {result.pulse} load, peak P/P0 = {ratio:.6g}"]
    if scales:
        lines.append(
            f"M0 = fy h^2/4 = {scales.moment:.6g} N with fy = {material.fy:.6g} MPa; mu = {scales.mass:.6g} kg/m2"
        )
    kappa = 1 if plate.clamped else 0
    lines.append(f"P0 = (1 - k (1 - kappa))/(1 - k) M0/a = {plate.static_load:.6g} M0/a, kappa = {kappa}")
    lines.append(f"Ps = {result.threshold_ratio:.6g} P0: M_r first reaches -M0 at rho_s = {result.rho_s:.6g}")
    if result.xi0 is not None:
        lines.append("P > Ps: a hinge circle runs from xi0 to xi1 until t1, by the equations (3.6)-(3.9)")
    cone = "As one cone, the edge accelerates at 12 (P - P0) / (mu a (1 - k)(3 + k)) until it rests at tk"
    lines.append(cone if ratio > 1 else "P <= P0: the plate does not move")
    return (*lines, *(found.working or ["Solved directly"]), f"Source: {sources.PLATE}")

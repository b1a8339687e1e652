"""How far an annular plate bends under a short load on its outer edge."""

import math
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Unpack

import numpy as np

from lookup.inputs.files.reader import File
from lookup.inputs.histories import read_history
from lookup.inputs.materials import Material
from lookup.inputs.quantities import Input, Quantities, Quantity, choice, together
from lookup.inputs.settings import Options, settings
from lookup.queries._plate_curves import Curves, Scales
from lookup.queries._plates import FIELDS, fields_of, pulse_motion, under_pulse
from lookup.queries._result import Result, one_case, or_none
from tablegen import sources
from tablegen.errors import InputError
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.plate import SUPPORTS, Plate
from tablegen.mechanics.plate_loads import PULSES, Drive, Polyline
from tablegen.mechanics.plate_motion import Motion

K = Input("k", 0.01, 0.99, remedy="k is the inner radius over the outer one")
LOAD_RATIO = Input("load-ratio", 0.0, 1e5, remedy="it is the peak load over the static collapse load P0")
OUTER, INNER = (Input(f"{edge}-radius", 0.01, 1e6, "length") for edge in ("outer", "inner"))
THICKNESS = Input("thickness", 1e-3, 1e4, "length")
LINE_LOAD = Input("line-load", 0.0, 1e9, "line load")
DURATION = Input("duration", 1e-9, 1e4, "time")
EDGE_SPEED = Input("edge-speed", 1e-6, 1e4, "speed")
_DIMENSIONS = "outer-radius, inner-radius and thickness"


@dataclass(frozen=True, kw_only=True)
class PlateResult(Result):
    """Radii are over the outer one. `t1`, `tk` and `deflection` are scaled by a standard pulse's T, else None."""

    support: str
    pulse: str
    k: Real
    load_ratio: Real = None
    threshold_ratio: Real
    rho_s: Real
    xi0: Real
    xi1: Real
    t1: Real = None
    tk: Real = None
    deflection: Real = None
    deflection_mm: Real = None
    t1_s: Real = None
    tk_s: Real = None
    p0_kn_per_m: Real = None
    ps_kn_per_m: Real = None
    curves: Curves = field(repr=False, compare=False)

    def shape(self, points: Quantity = 101) -> Any:
        """The final deflection and slope from the support to the edge, as a DataFrame."""
        return _frame(self._curves.shape(points))

    def forces(self, at: Quantity, points: Quantity = 101) -> Any:
        """M_r/M₀ and the shear over M₀/a at an instant of the motion: a time, or t/T without dimensions."""
        return _frame(self._curves.forces(at, points))

    def motion(self, points: Quantity = 101) -> Any:
        """The hinge's radius, the load, and the edge's speed and deflection, from the start to rest."""
        return _frame(self._curves.motion(points))

    @property
    def _curves(self) -> Curves:
        if type(self.k) is not float:
            raise InputError("a curve is that of one plate; give single values, not arrays")
        return self.curves


def _frame(columns: dict[str, Array]) -> Any:
    import pandas as pd

    return pd.DataFrame(columns)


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
    **options: Unpack[Options],
) -> PlateResult:
    """The motion of a rigid-plastic plate whose inner edge is `simple` or `clamped`. See docs/plate.md.

    Give `k` and `load_ratio`; or the radii and thickness with one load: `line_load` (or `load_ratio`) and
    `duration`, a `history` file, or `edge_speed` and `duration`. The pulse is rectangular unless given.

    >>> round(plate(k=0.2, load_ratio=16, support="simple").xi0, 3)
    0.808
    """
    chosen = settings(options)
    material, support = chosen.material, choice("support", support, SUPPORTS)
    loads = {"load-ratio": load_ratio, "line-load": line_load, "history": history, "edge-speed": edge_speed}
    real = any(size is not None for size in (outer_radius, inner_radius, thickness))
    _check_combination([name for name, value in loads.items() if value is not None], real, k, pulse, duration)
    scales = None
    if real:
        k, thickness, scales = _real_plate(outer_radius, inner_radius, thickness, duration, history, material)

    if scales and (history is not None or edge_speed is not None):
        if type(k) is not float:
            raise InputError("a history or a driven edge takes one plate; give single values, not arrays")
        if history is None:
            motion, values = _driven(Plate(support, k), EDGE_SPEED.one(edge_speed), scales)
        else:
            motion, values, scales = _measured(Plate(support, k), history, encoding, decimal, scales)
        values |= dict(zip(FIELDS, fields_of(motion), strict=True))
        curves = Curves(partial(Motion, motion.plate, motion.load), scales, scaled=False)
    else:
        pulse = choice("pulse", "rectangular" if pulse is None else pulse, PULSES)
        if scales and line_load is not None:
            line_load, p0 = together(LINE_LOAD.read(line_load), Plate(support, k).static_load * scales.load)
            load_ratio = line_load / p0
        k, ratio = together(K.read(k), LOAD_RATIO.read(load_ratio))
        values = {"pulse": pulse, "load_ratio": ratio} | under_pulse(support, pulse, k, ratio, chosen)
        curves = Curves(partial(pulse_motion, support, pulse, k, ratio), scales, scaled=True)

    values |= {"support": support, "k": k, "material": material.name, "curves": curves}
    if scales:
        values |= _with_dimensions(values, scales, thickness)
    if not curves.scaled:
        values |= dict.fromkeys(("t1", "tk", "deflection"))
    values["working"] = _working(values, scales, material) if chosen.explain else ()
    return PlateResult.of({name: or_none(value) for name, value in values.items()})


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
    outer: Any, inner: Any, thickness: Any, duration: Any, history: object, material: Material
) -> tuple[Real, Real, Scales]:
    sizes = OUTER.read(outer), INNER.read(inner), THICKNESS.read(thickness)
    outer, inner, thickness, fy, time = together(
        *sizes, material.fy, DURATION.read(duration) if history is None else 1.0
    )
    k = replace(K, name="inner-radius / outer-radius", remedy="").read(inner / outer)
    return k, thickness, Scales(outer, fy * thickness**2 / 4, material.density * thickness / 1e3, time)


def _driven(plate: Plate, speed: float, scales: Scales) -> tuple[Motion, dict[str, Any]]:
    if not plate.clamped:
        raise InputError("a driven edge is solved for a clamped plate only; give support clamped")
    return Motion(plate, Drive(plate.k, 1e3 * speed * scales.time / scales.deflection)), {"pulse": "driven"}


def _measured(
    plate: Plate, file: File, encoding: str | None, decimal: str | None, scales: Scales
) -> tuple[Motion, dict[str, Any], Scales]:
    history, p0 = read_history(file, encoding, decimal), plate.static_load * scales.load
    times, loads = history.covered(p0, p0 * float(plate.threshold()[0]))
    ratio = replace(LOAD_RATIO, name="the history's peak over P0", remedy="check its unit").one(loads.max() / p0)
    scales = replace(scales, time=float(times[-1] - times[0]) or 1.0, start=float(times[0]))
    motion = Motion(plate, Polyline((times - scales.start) / scales.time, loads / scales.load))
    return motion, {"pulse": "history", "load_ratio": ratio, "warnings": tuple(history.table.warnings)}, scales


def _with_dimensions(values: dict[str, Any], scales: Scales, thickness: Real) -> dict[str, Any]:
    p0 = Plate(values["support"], values["k"]).static_load * scales.load
    deflection, warnings = 12 * values["deflection"] * scales.deflection, values.get("warnings", ())
    if np.any(deflection > thickness):
        warnings += ("the deflection passes the thickness: membrane forces, which the theory leaves out, make it less",)
    if np.any(thickness > (1 - values["k"]) * scales.radius / 2):
        warnings += ("the plate is thicker than half its width: shear, which the theory leaves out, may govern",)
    return {
        "deflection_mm": deflection,
        "t1_s": scales.start + values["t1"] * scales.time,
        "tk_s": (scales.start + values["tk"] * scales.time) * (values["tk"] > 0),
        "p0_kn_per_m": p0,
        "ps_kn_per_m": p0 * values["threshold_ratio"],
        "warnings": warnings,
    }


def _working(values: dict[str, Any], scales: Scales | None, material: Material) -> tuple[str, ...]:
    one_case(values["k"])
    plate, ratio = Plate(values["support"], values["k"]), values.get("load_ratio", math.inf)
    lines = [f"{plate.support} support, k = {plate.k:.6g}, {values['pulse']} load, peak P/P0 = {ratio:.6g}"]
    if scales:
        lines.append(
            f"M0 = fy h^2/4 = {scales.moment:.6g} N with fy = {material.fy:.6g} MPa; mu = {scales.mass:.6g} kg/m2"
        )
    lines.append(f"P0 = (1 - k (1 - kappa))/(1 - k) M0/a = {plate.static_load:.6g} M0/a, kappa = {plate.clamped:d}")
    lines.append(f"Ps = {values['threshold_ratio']:.6g} P0: M_r first reaches -M0 at rho_s = {values['rho_s']:.6g}")
    if not math.isnan(values["xi0"]):
        lines.append("P > Ps: a hinge circle runs from xi0 to xi1 until t1, by the equations (3.6)-(3.9)")
    cone = "As one cone, the edge accelerates at 12 (P - P0) / (mu a (1 - k)(3 + k)) until it rests at tk"
    lines.append(cone if ratio > 1 else "P <= P0: the plate does not move")
    return (*lines, *(values.get("working") or ["Solved directly"]), f"Source: {sources.PLATE}")

"""What each load draws at the peak and on average, once multipliers, growth and shapes are applied."""

import contextlib
import math
from collections import defaultdict
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.language import tr
from gridrel.io.opendss.notes import Notes
from gridrel.io.opendss.properties import missing_file
from gridrel.io.opendss.solving import each, given_values
from gridrel.io.opendss.syntax import number, numbers

# The shapes that a load follows in each mode, by the mode's first letters; the first that it has counts.
_SHAPES_BY_MODE = {"y": ("yearly", "daily"), "da": ("daily",), "pe": ("daily",), "du": ("duty", "daily")}
_MOST_MOMENTS = 100_000
_HOURS = {"h": 1.0, "m": 1 / 60, "s": 1 / 3600}


class _Shape(NamedTuple):
    # As multiples of the load's kW.
    shares: Floats
    interval_h: float

    def at(self, hours: Any) -> Any:
        """OpenDSS's first point stands at the end of the first interval."""
        return self.shares[(np.rint(hours / self.interval_h).astype(int) - 1) % len(self.shares)]


def _shape(dss: Any, name: str, notes: Notes) -> _Shape | None:
    shapes, subject = dss.LoadShape, f"loadshape.{name}"
    shapes.Name(name)
    if subject in notes.shapes_without_file:
        if shapes.UseActual():
            raise missing_file(notes.shapes_without_file[subject], notes.defined[subject])
        return None
    values, interval_h = np.array(shapes.PMult(), float), shapes.HrInterval()
    if not np.isfinite(values).all():
        raise notes.defined[subject].refusal(tr("Its {name} is not a usable number.", name="mult"), code="bad-value")
    if not values.any():
        return None
    if interval_h <= 0:
        hours = np.array(shapes.TimeArray(), float)
        if len(hours) != len(values) or hours[-1] <= 0:
            return None
        even_hours, interval_h = np.linspace(0, hours[-1], 10 * len(values) + 1, retstep=True)
        values = np.interp(even_hours[1:], hours, values)
    # A shape of actual kW has already made its extreme the load's kW.
    return _Shape(values / (max(values, key=abs) if shapes.UseActual() else 1), float(interval_h))


def _growth(dss: Any) -> dict[str, float]:
    """The factor for the script's year by the name of each growth shape, and with no name for loads that have none."""
    year = dss.Solution.Year()
    factors = {"": (1 + dss.Solution.PctGrowth() / 100) ** (year - 1) if year else 1.0}
    for name in each(dss, "growthshape"):
        years, rates = (numbers(dss.Properties.Value(key)) for key in ("year", "mult"))
        past = range(int(years[0]), year) if years and len(years) == len(rates) else ()
        factors[name] = math.prod(rates[int(np.searchsorted(years, then, "right")) - 1] for then in past)
    return factors


def _single_moment_h(options: Mapping[str, str]) -> float | None:
    """The time of a script that solves one step from an hour that it names."""
    with contextlib.suppress(ValueError, IndexError):
        if number(options.get("number", "")) == 1 and options.keys() & {"hour", "time"}:
            hour, seconds, *_ = [
                *numbers(options.get("time", options.get("hour", ""))),
                number(options.get("sec", "0")),
            ]
            step = options.get("stepsize", options.get("h", "1h"))
            return hour + seconds / 3600 + float(step.rstrip("hms")) * _HOURS.get(step[-1], _HOURS["s"])
    return None


def _peak_shares(shapes: Mapping[str, _Shape], kw: Mapping[str, float]) -> dict[str, float]:
    """Loads do not peak together, so each goes only so far from its mean to its peak that the total is the greatest."""
    span_h = max(len(shape.shares) * shape.interval_h for shape in shapes.values())
    step_h = max(min(shape.interval_h for shape in shapes.values()), span_h / _MOST_MOMENTS)
    hours = np.arange(1, round(span_h / step_h) + 1) * step_h
    together = np.max(sum(kw[name] * shape.at(hours) for name, shape in shapes.items()))
    means = {name: float(shape.shares.mean()) for name, shape in shapes.items()}
    rises = {name: float(shape.shares.max()) - means[name] for name, shape in shapes.items()}
    apart = sum(kw[name] * rise for name, rise in rises.items())
    reached = (together - sum(kw[name] * mean for name, mean in means.items())) / apart if apart > 0 else 1.0
    return {name: means[name] + float(np.clip(reached, 0, 1)) * rises[name] for name in shapes}


def settle_demand(dss: Any, notes: Notes) -> tuple[list[dict[str, Any]], bool]:
    """Each load's powers, and whether the script solves through time. If it does, the engine's loads are moved too."""
    mode = notes.time_options.get("mode", "")
    followed = next((keys for start, keys in _SHAPES_BY_MODE.items() if mode.startswith(start)), None)
    given, growth, multiplier = given_values(dss, "load"), _growth(dss), dss.Solution.LoadMult()
    loads: list[dict[str, Any]] = []
    kw_by_shape = defaultdict[str, float](float)
    for values, _ in zip(given, each(dss, "load"), strict=True):
        status = values.get("status", "variable").lower()
        factor = growth[(values.get("growth") or "").lower()] * (multiplier if status == "variable" else 1)
        names = (values.get(key) for key in followed or _SHAPES_BY_MODE["y"])
        shape = "" if status == "fixed" else next(filter(None, names), "").lower()
        kw, kvar = (number(dss.Properties.Value(key)) * factor for key in ("kw", "kvar"))
        loads.append({"kw": kw, "kvar": kvar, "shape": shape})
        kw_by_shape[shape] += kw if dss.CktElement.Enabled() and math.isfinite(kw) else 0
    shapes = {name: found for name in kw_by_shape if name and (found := _shape(dss, name, notes))}
    peaks: dict[str, float] = {}
    if followed and shapes:
        hour = _single_moment_h(notes.time_options)
        peaks = _peak_shares(shapes, kw_by_shape)
        if hour is not None:
            peaks = {name: float(shape.at(hour)) for name, shape in shapes.items()}
    means = {name: float(shape.shares.mean()) for name, shape in shapes.items()}
    for index, load in enumerate(loads, start=1):
        if load["shape"] in means:
            load["average_kw"] = load["kw"] * means[load["shape"]]
        if (share := peaks.get(load["shape"], 1.0)) != 1:
            load["kw"] *= share
            load["kvar"] *= share
            _scale(dss.Loads, index, share)
    return loads, bool(peaks)


def _scale(loads: Any, index: int, share: float) -> None:
    loads.Idx(index)
    kw, kvar = loads.kW(), loads.kvar()
    loads.kW(kw * share)
    loads.kvar(kvar * share)

"""Choosing the settings of one breaker's or recloser's relay."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import Bools, Floats
from gridrel.core.model.elements import Device
from gridrel.core.model.project import Project
from gridrel.core.planning.grading.demands import SPARE, Demands
from gridrel.core.protection.curves import STANDARD_CURVES

_CURVES = ("iec_vi", "iec_ei", "iec_si")
# The range of dials that relays commonly have, and its step.
_LEAST_DIAL, _GREATEST_DIAL, _DIAL_STEP = 0.05, 1.5, 0.01
_LEAST_PICKUP_A = 5.0
# Of what a device carries with the load margin: the pickup that leaves room for cold load and transfers, and the
# ground pickups that are usual and that just ride over unbalance.
_USUAL_PHASE, _USUAL_GROUND, _LEAST_GROUND = 1.6, 0.4, 0.08
# Where load says little, a pickup is this share of the least fault.
_SHARE_OF_LEAST_FAULT = 0.1
_PICKUP_STEP = 1.4
# An instantaneous element stays this far above the faults of the devices below it.
_OVERREACH_MARGIN = 1.25
# A residual current below this share of the phase current is too little to protect by.
_LEAST_RESIDUAL_SHARE = 0.1


class _Element(NamedTuple):
    curve: str | None
    pickup_a: float | None
    time_dial: float | None


def _rounded(current_a: float, how: Callable[[float], int]) -> float:
    """To two digits."""
    step = 10.0 ** (math.floor(math.log10(current_a)) - 1)
    return round(how(current_a / step) * step, 6)


def _pickups(floor_a: float, usual_a: float, ceiling_a: float, wanted_a: Floats) -> list[float]:
    """The best first. It lies between the floor and the ceiling, and below as many of the wanted currents as it can."""
    floor_a = _rounded(max(floor_a, _LEAST_PICKUP_A), math.ceil)
    best_a = min(max(usual_a, _SHARE_OF_LEAST_FAULT * ceiling_a), ceiling_a, *wanted_a[wanted_a >= floor_a][:1])
    pickups = [_rounded(max(best_a, floor_a), math.floor)]
    while (higher_a := _PICKUP_STEP * pickups[-1]) <= ceiling_a:
        pickups.append(_rounded(higher_a, math.floor))
    return [max(pickup_a, floor_a) for pickup_a in pickups]


def _element(project: Project, pickups: list[float], own_a: Floats, below_a: Floats, wait_s: Floats) -> _Element:
    """The lowest pickup at which a dial can wait long enough, on the curve that then clears its own zone soonest."""
    dials: dict[_Element, float] = {}
    for pickup_a in pickups:
        mean_s = {}
        for id in (id for id in _CURVES if id not in project.curves):
            curve = STANDARD_CURVES[id]
            dial = (wait_s / curve.seconds(below_a / pickup_a)).max(initial=_LEAST_DIAL)
            dial = round(math.ceil(dial / _DIAL_STEP - 1e-9) * _DIAL_STEP, 6)
            element = _Element(id, pickup_a, min(dial, _GREATEST_DIAL))
            dials[element] = dial
            if dial <= _GREATEST_DIAL:
                mean_s[element] = dial * curve.seconds(own_a[own_a > pickup_a] / pickup_a).sum()
        if mean_s:
            return min(mean_s, key=mean_s.__getitem__)
    return min(dials, key=dials.__getitem__)


def _instantaneous_a(given_a: float | None, below_a: Floats) -> float | None:
    """None is added. One that would overreach is raised."""
    least_a = _OVERREACH_MARGIN * below_a.max(initial=0)
    return given_a if given_a is None or given_a >= least_a else _rounded(least_a, math.ceil)


def _has_residual(phase_a: Floats, residual_a: Floats) -> Bools:
    return residual_a > _LEAST_RESIDUAL_SHARE * phase_a


def choose_relay(project: Project, device: Device, demands: Demands) -> dict[str, Any]:
    """The fields of its phase and ground elements."""
    own, below, reach = demands.own, demands.below, max(project.settings.reach_margin * 1.001, SPARE)
    # A relay that looks one way need neither see nor wait for what flows the other.
    looks = {None: (True, False), "into_branch": (True,), "into_bus": (False,)}[device.direction]
    is_faced = np.isin(own.phase_into_branch, looks)
    own = own.only(is_faced) if is_faced.any() else own
    below_phase_a = below.phase_a * np.isin(below.phase_into_branch, looks)
    below_residual_a = below.residual_a * np.isin(below.residual_into_branch, looks)
    by_ground = _has_residual(own.phase_a, own.residual_a)
    below_by_ground = _has_residual(below.phase_a, below.residual_a)
    carried_a = max(demands.load_a, demands.transformer_a, 0.0 if device.direction else demands.export_a)

    def element(floor: float, usual: float, own_a: Floats, below_a: Floats, is_wanted: Bools) -> _Element:
        if not len(own_a):
            return _Element(None, None, None)
        wanted_a = np.sort(below_a[demands.is_wanted & is_wanted]) / reach
        pickups = _pickups(floor * carried_a, usual * carried_a, own_a.min() / reach, wanted_a)
        return _element(project, pickups, own_a, below_a, demands.wait_s)

    # The phase element is left the faults that give no residual current.
    phase_a = own.phase_a if by_ground.all() else own.phase_a[~by_ground]
    phase = element(1.0, _USUAL_PHASE, phase_a, below_phase_a, ~below_by_ground)
    ground = element(_LEAST_GROUND, _USUAL_GROUND, own.residual_a[by_ground], below_residual_a, below_by_ground)
    return {
        **phase._asdict(),
        **{f"ground_{field}": value for field, value in ground._asdict().items()},
        "instantaneous_a": _instantaneous_a(device.instantaneous_a, below_phase_a),
        "ground_instantaneous_a": _instantaneous_a(device.ground_instantaneous_a, below_residual_a),
    }

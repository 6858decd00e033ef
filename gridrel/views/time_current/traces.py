"""The curves of one device, as points on logarithmic axes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.formatting import significant_text
from gridrel.core.language import tr
from gridrel.core.model.elements import Device
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.project import Project
from gridrel.core.model.protection_fields import RELAYED_KINDS
from gridrel.core.protection.curves import PointCurve, RelayCurve, fuse_link, relay_curve
from gridrel.core.protection.device_curves import DeviceCurves
from gridrel.views.curve_names import curve_title

Part: TypeAlias = Literal["link", "slow", "fast", "step"]
# Far outside any view: they stand for "never" and "at once", which logarithmic axes lack.
NEVER_S, AT_ONCE_S = 1e6, 1e-5
# A curve is drawn up to this many times its pickup. The samples crowd near the pickup, where it bends most.
_MULTIPLES = 1 + np.geomspace(1e-4, 1e5, 200)


class Handle(NamedTuple):
    """Which of a device's curves it is."""

    device: str
    part: Part
    is_ground: bool = False

    def field(self, name: str) -> str:
        """The device's field for this element, from the name of the phase element's."""
        return f"ground_{name}" if self.is_ground else name

    @property
    def curve_field(self) -> str:
        return "fast_curve" if self.part == "fast" else self.field("curve")

    @property
    def dial_field(self) -> str:
        return "fast_time_dial" if self.part == "fast" else self.field("time_dial")


@dataclass(frozen=True)
class Trace:
    """Its currents are referred to the chart's voltage."""

    handle: Handle
    # Its device's among the path's `ranks`, which gives it its colour.
    rank: int
    label: str
    # Its settings in words.
    setting: str
    # Rows of amperes and seconds. A link has two, melting and clearing; a fast curve, tripping and opening.
    edges: Sequence[Floats]
    # For each edge, the seconds at some currents; infinite where it does not act.
    timers: Sequence[Callable[[Floats], Floats]]

    @property
    def starts_a(self) -> float:
        return float(self.edges[0][0, 0])

    def times_at(self, current_a: float) -> list[float]:
        return [float(timer(np.array([current_a]))[0]) for timer in self.timers]


def _edge(current_a: Floats, seconds: Floats) -> Floats:
    """It comes straight down from the top at the least current that makes it act."""
    points = np.column_stack([current_a, seconds.clip(AT_ONCE_S, None)])[np.isfinite(seconds)]
    return np.vstack([(points[0, 0], NEVER_S), points.clip(None, (np.inf, NEVER_S))])


def _corners(curve: RelayCurve | None) -> list[float]:
    return [current for current, _ in curve.points] if isinstance(curve, PointCurve) else []


def _link_trace(project: Project, device: Device, rank: int, ratio: float) -> Iterator[Trace]:
    id = device.fuse_link or ""
    if not (link := fuse_link(project, id)):
        return
    # An estimated clearing curve starts a tenth above the melting one.
    corners = np.array([*_corners(link.melting), *_corners(link.clearing)])
    current_a = np.unique([*corners, *(1.1 * (1 + 1e-9) * corners), *(link.least_a * _MULTIPLES)])
    edges = tuple(_edge(ratio * current_a, timer(current_a)) for timer in (link.melting_s, link.clearing_s))
    timers = (lambda amperes: link.melting_s(amperes / ratio), lambda amperes: link.clearing_s(amperes / ratio))
    name = id if id in project.curves else tr("{link} generic", link=id.upper())
    setting = tr("link {link}, from melting to clearing", link=name)
    yield Trace(Handle(device.id, "link"), rank, f"{device.id} {name}", setting, edges, timers)


def _label(handle: Handle, has_fast_curve: bool) -> str:
    parts = {"fast": tr("fast"), "slow": tr("slow") * has_fast_curve, "step": tr("inst.")}
    return " ".join(filter(None, (handle.device, tr("ground") * handle.is_ground, parts[handle.part])))


def _has_fast_curve(project: Project, device: Device) -> bool:
    recloses = device.kind == "recloser" or (device.kind == "breaker" and device.recloses)
    return bool(recloses and device.fast_curve and value_of(project, device, "fast_shots"))


def _timed_trace(project: Project, handle: Handle, rank: int, ratio: float) -> Iterator[Trace]:
    device = project.devices[handle.device]
    name, pickup_a = getattr(device, handle.curve_field), getattr(device, handle.field("pickup_a"))
    step_a = getattr(device, handle.field("instantaneous_a")) or np.inf
    if not (name and pickup_a and (curve := relay_curve(project, name))):
        return
    dial = value_of(project, device, handle.dial_field)

    def timer(amperes: Floats) -> Floats:
        return np.where(amperes / ratio > step_a, np.inf, dial * curve.seconds(amperes / ratio / pickup_a))

    def stopping_s(tripping_s: Floats) -> Floats:
        return DeviceCurves(project, [device]).stopping_s(np.zeros(len(tripping_s), np.int64), tripping_s)

    # The instantaneous element cuts it off.
    multiples = np.unique(np.minimum([*_corners(curve), *_MULTIPLES], step_a / pickup_a))
    seconds = dial * curve.seconds(multiples)
    if np.isfinite(seconds).any():
        values = {"pickup": significant_text(pickup_a), "dial": significant_text(dial, 2)}
        setting = tr("{curve}, pickup {pickup} A, dial {dial}", curve=curve_title(project, name), **values)
        label = _label(handle, _has_fast_curve(project, device))
        edges = [_edge(ratio * pickup_a * multiples, seconds)]
        timers: list[Callable[[Floats], Floats]] = [timer]
        if handle.part == "fast":
            # A fuse is saved only if the current has stopped before it melts, and that takes longer than the trip.
            edges.append(_edge(ratio * pickup_a * multiples, stopping_s(seconds)))
            timers.append(lambda amperes: stopping_s(timer(amperes)))
        yield Trace(handle, rank, label, setting, edges, timers)


def _step_trace(project: Project, handle: Handle, rank: int, ratio: float, slow: Trace | None) -> Iterator[Trace]:
    if step_a := getattr(project.devices[handle.device], handle.field("instantaneous_a")):
        at_a, top_s = ratio * step_a, slow.edges[0][-1, 1] if slow else NEVER_S
        edge = np.array([(at_a, top_s), (at_a, AT_ONCE_S)])
        setting = tr("at once from {current} A", current=significant_text(step_a))
        timers = (lambda amperes: np.where(amperes >= at_a, 0.0, np.inf),)
        yield Trace(handle, rank, _label(handle, False), setting, (edge,), timers)


def traces_of(project: Project, id: str, rank: int, ratio: float) -> Iterator[Trace]:
    """Settings that make no curve, such as a curve with no pickup, give no trace."""
    device = project.devices[id]
    if device.kind == "fuse":
        yield from _link_trace(project, device, rank, ratio)
    for is_ground in (False, True) if device.kind in RELAYED_KINDS else ():
        slow = next(_timed_trace(project, Handle(id, "slow", is_ground), rank, ratio), None)
        if slow:
            yield slow
        if slow and _has_fast_curve(project, device):
            yield from _timed_trace(project, Handle(id, "fast", is_ground), rank, ratio)
        yield from _step_trace(project, Handle(id, "step", is_ground), rank, ratio, slow)

"""When each device acts on a current: the elements of its relay, or its fuse link."""

from collections.abc import Iterator, Sequence
from itertools import repeat
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints
from gridrel.core.flow.short_circuit.currents import EndCurrents
from gridrel.core.language import tr
from gridrel.core.memo import attribute
from gridrel.core.model.elements import Device
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.model.inheritance import column
from gridrel.core.model.project import Project
from gridrel.core.model.protection_fields import RELAYED_KINDS
from gridrel.core.model.validation import error_on
from gridrel.core.protection.curves import STANDARD_CURVES, fuse_link, relay_curve

# Each curve's field, with that of the pickup that it needs.
_PICKUP_OF = {"curve": "pickup_a", "ground_curve": "ground_pickup_a"}


class Times(NamedTuple):
    """In seconds from the fault; infinite where the device does not see it."""

    # A relay trips or a link starts to melt, and after this there is no way back.
    acting_s: Floats
    # What a relay above it has to wait for. For a relay it is the same: the breaker's own time is a margin.
    clearing_s: Floats


class _Named(NamedTuple):
    """A field that names a curve or a link: those that it names, and by device the place of its own, or NONE."""

    shapes: list[Any]
    number: Ints

    def among(self, devices: Ints) -> Iterator[tuple[Any, Ints]]:
        """Each shape, with the places in `devices` of those that have it."""
        if self.shapes:
            numbers = self.number[devices]
            named = np.flatnonzero(numbers != NONE)
            numbers = numbers[named]
            for number in np.flatnonzero(np.bincount(numbers)).tolist():
                yield self.shapes[number], named[np.flatnonzero(numbers == number)]


def _named(project: Project, devices: Sequence[Device], field: str, applies: Bools) -> _Named:
    find = fuse_link if field == "fuse_link" else relay_curve
    ids = np.where(applies, attribute(devices, field), "").tolist()
    shapes = {id: shape for id in dict.fromkeys(ids) if id and (shape := find(project, id))}
    numbers = {id: number for number, id in enumerate(shapes)}
    return _Named(list(shapes.values()), np.fromiter(map(numbers.get, ids, repeat(NONE)), np.int64, len(ids)))


class DeviceCurves:
    """Of a list of devices. Fields that a device's kind has no use for are left out."""

    def __init__(self, project: Project, devices: Sequence[Device]) -> None:
        self._project, self._devices = project, devices
        kinds = attribute(devices, "kind")
        self.is_fuse, is_relayed = kinds == "fuse", np.isin(kinds, RELAYED_KINDS)
        self._is_recloser = kinds == "recloser"
        recloses = self._is_recloser | ((kinds == "breaker") & (self._values("recloses") > 0))
        self._links = _named(project, devices, "fuse_link", self.is_fuse)
        self._phase, self._ground = (_named(project, devices, field, is_relayed) for field in _PICKUP_OF)
        self._fast = _named(project, devices, "fast_curve", recloses & (self._values("fast_shots") > 0))
        self._instant_a, self._ground_instant_a = (
            np.where(is_relayed & ~np.isnan(values), values, np.inf)
            for values in map(self._values, ("instantaneous_a", "ground_instantaneous_a"))
        )
        direction = attribute(devices, "direction")
        self._only_into_branch = is_relayed & (direction == "into_branch")
        self._only_into_bus = is_relayed & (direction == "into_bus")
        self._has_direction = bool((self._only_into_branch | self._only_into_bus).any())
        self.has_fast_curve = self._fast.number != NONE
        self.fast_shots = np.where(self.has_fast_curve, self._values("fast_shots"), 0).astype(np.int64)
        # The least phase and residual currents that each sees; infinite where it has no such element.
        link_a = np.array([*(link.least_a for link in self._links.shapes), np.inf])[self._links.number]
        self.pickup_a = np.fmin.reduce([self._pickups(self._phase, "pickup_a"), self._instant_a, link_a])
        self.ground_pickup_a = np.fmin(self._pickups(self._ground, "ground_pickup_a"), self._ground_instant_a)
        # The others act by position.
        self.has_curve = np.minimum(self.pickup_a, self.ground_pickup_a) < np.inf

    def _values(self, field: str) -> Floats:
        return column(self._project, self._devices, field)

    def _pickups(self, curves: _Named, field: str) -> Floats:
        return np.where(curves.number == NONE, np.inf, self._values(field))

    def times(self, devices: Ints, currents: EndCurrents, fast: bool = False) -> Times:
        """For pairs of a device and its currents. With `fast`, reclosers are on their first shots."""
        phase_a = self._in_direction(devices, currents.phase_a, currents.phase_into_branch)
        residual_a = self._in_direction(devices, currents.residual_a, currents.residual_into_branch)
        relay_s, relayed = np.full(len(devices), np.inf), np.flatnonzero(~self.is_fuse[devices])
        if len(relays := devices[relayed]):
            phase_s = self.phase_s(relays, phase_a[relayed], fast)
            relay_s[relayed] = np.minimum(phase_s, self.ground_s(relays, residual_a[relayed], fast))
        times = Times(relay_s, relay_s.copy())
        for link, places in self._links.among(devices):
            link_a = phase_a[places]
            times.acting_s[places], times.clearing_s[places] = link.melting_s(link_a), link.clearing_s(link_a)
        # A link at the very foot of its curve might never clear, so it is not counted on.
        times.acting_s[times.clearing_s == np.inf] = np.inf
        return times

    def stopping_s(self, devices: Ints, clearing_s: Floats) -> Floats:
        """When the current stops. A breaker adds its opening time; a recloser's curves include that."""
        opening_s = self._project.settings.breaker_opening_s
        added_s = opening_s * ~(self.is_fuse | self._is_recloser)
        least_s = opening_s * self._is_recloser
        return np.maximum(clearing_s + added_s[devices], least_s[devices])

    def _in_direction(self, devices: Ints, current_a: Floats, into_branch: Bools) -> Floats:
        if not self._has_direction:
            return current_a
        is_blocked = np.where(into_branch, self._only_into_bus[devices], self._only_into_branch[devices])
        return np.where(is_blocked, 0.0, current_a)

    def phase_s(self, devices: Ints, phase_a: Floats, fast: bool = False) -> Floats:
        """Of relays' phase elements alone."""
        timed_s = self._timed_s(devices, phase_a / self._values("pickup_a")[devices], self._phase, "time_dial", fast)
        return np.where(phase_a >= self._instant_a[devices], 0.0, timed_s)

    def ground_s(self, devices: Ints, residual_a: Floats, fast: bool = False) -> Floats:
        multiple = residual_a / self._values("ground_pickup_a")[devices]
        timed_s = self._timed_s(devices, multiple, self._ground, "ground_time_dial", fast)
        return np.where(residual_a >= self._ground_instant_a[devices], 0.0, timed_s)

    def _timed_s(self, devices: Ints, multiple: Floats, own: _Named, dial_field: str, fast: bool) -> Floats:
        seconds = np.full(len(devices), np.inf)
        for curves, field in [(own, dial_field), *([(self._fast, "fast_time_dial")] if fast else [])]:
            for curve, places in curves.among(devices):
                dialled_s = self._values(field)[devices[places]] * curve.seconds(multiple[places])
                seconds[places] = np.minimum(seconds[places], dialled_s)
        return seconds


def curve_findings(project: Project, devices: Sequence[Device]) -> Iterator[Finding]:
    """Errors for settings that make no curve, and a warning for links that have none."""
    for device in (item for item in devices if item.kind in RELAYED_KINDS):
        yield from _relay_errors(project, device)
    fuses = [item for item in devices if item.kind == "fuse" and item.fuse_link]
    unknown = sorted(id for id in {item.fuse_link or "" for item in fuses} if not fuse_link(project, id))
    if related := tuple((item.table, item.id) for item in fuses if item.fuse_link in unknown):
        message = tr(
            "There is no curve for the fuse links {links}, so these fuses act by position: {ids}.",
            links=some_of(unknown, 6),
            ids=some_of((id for _, id in related), 4),
        )
        remedy = tr("Enter each link's points in the table of curves, under its name.")
        yield Finding("warning", "assumed-data", message, remedy, *related[0], "fuse_link", related=related)


def _relay_errors(project: Project, device: Device) -> Iterator[Finding]:
    for field in (*_PICKUP_OF, "fast_curve"):
        if (id := getattr(device, field)) and not relay_curve(project, id):
            remedy = tr("Use one of {curves}, or enter it in the table of curves.", curves=", ".join(STANDARD_CURVES))
            yield error_on(device, field, "unknown-id", tr("has the curve {id}, which does not exist", id=id), remedy)
    for curve, pickup in _PICKUP_OF.items():
        if getattr(device, curve) and not getattr(device, pickup):
            yield error_on(device, pickup, "missing-value", tr("has a curve with no pickup"), tr("Enter the pickup."))
        elif getattr(device, pickup) and not getattr(device, curve):
            yield error_on(device, curve, "missing-value", tr("has a pickup with no curve"), tr("Choose the curve."))
    if device.fast_curve and not (device.curve or device.ground_curve):
        yield error_on(device, "curve", "missing-value", tr("has a fast curve alone"), tr("Choose its slow curve."))

"""Settings for many devices at once, each after those below it."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import Bools
from gridrel.core.flow.short_circuit.currents import short_circuits
from gridrel.core.language import tr
from gridrel.core.model.alternatives import record_edit
from gridrel.core.model.elements import PROTECTIVE_KINDS, Device
from gridrel.core.model.findings import Finding, refusal, some_of
from gridrel.core.model.project import BASE, Project, natural_order
from gridrel.core.network.network import Network, compile_network
from gridrel.core.planning.grading.demands import Demands, Grading
from gridrel.core.planning.grading.links import choose_link
from gridrel.core.planning.grading.relays import choose_relay
from gridrel.core.results.coordination import Coordination, CoordinationProblem, Miscoordination
from gridrel.core.studies.coordination.check import check_sections
from gridrel.core.studies.coordination.findings import has_settings
from gridrel.core.studies.coordination.series import Series
from gridrel.core.studies.reliability import inspect

# A definite time saves most fuses. It is this long, or this much longer than the fast shot of a device below.
_FAST_CURVE, _FAST_STEP_S = "definite", 0.02
# Round a loop each device waits for the next, and so the settings settle only over some rounds.
_ROUNDS_ON_LOOPS = 6


@dataclass(frozen=True, kw_only=True)
class Suggestion:
    # With the settings applied.
    project: Project
    # By device: the fields that change, with their new values.
    changes: Mapping[str, Mapping[str, Any]]
    # What the check still finds, because no choice avoids it or a device was to stay as it is.
    conflicts: tuple[Miscoordination, ...]
    warnings: tuple[Finding, ...]
    coordination: Coordination = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        return {
            "changes": self.changes,
            "conflicts": [item.to_dict() for item in self.conflicts],
            "warnings": [item.to_dict() for item in self.warnings],
        }


def suggest_settings(
    project: Project, alternative: str | None = None, devices: Collection[str] | None = None, only_unset: bool = False
) -> Suggestion:
    """For these devices or all; with `only_unset`, for those of them that have no settings. The others stay."""
    found = suggest_for(inspect(project, alternative).require(()), devices, only_unset)
    return replace(found, project=record_edit(project, alternative or BASE, found.project))


def suggest_for(
    network: Network,
    devices: Collection[str] | None = None,
    only_unset: bool = False,
    checked_sections: Bools | None = None,
) -> Suggestion:
    """The same for one compiled network, perhaps checked only in part. Raises with every gap in its electrical data."""
    if unknown := sorted(set(devices or ()).difference(network.project.devices)):
        raise refusal("unknown-id", tr("There is no device {ids}.", ids=some_of(unknown, 4)), tr("Check its id."))
    grading, given = Grading(Series(network)), network.graph.devices
    settable = _settable(grading)
    free = {number for number in settable if devices is None or given[number].id in devices}
    free = {number for number in free if not (only_unset and has_settings(given[number]))}
    on_loops = free.intersection(grading.series.duties.device[grading.series.duties.is_shared].tolist())
    best = _attempt(network, _Chooser(grading, free, directional=on_loops, unsaved=set()).chosen(), checked_sections)
    # Two choices cost something, and are made only where the first attempt shows the need.
    numbers = {item.id: number for number, item in enumerate(given)}
    problems = [(numbers[item.device], item) for item in best.coordination.problems if item.is_warning and item.device]
    directional = {number for number, item in problems if _needs_direction(item, grading.demands(number))}
    too_slow = {number for number, item in problems if item.kind in ("order", "margin")}
    unsaved = too_slow.intersection(grading.series.pairs.lower[grading.series.pairs.saves].tolist())
    if (directional | unsaved) & free:
        second = _attempt(network, _Chooser(grading, free, on_loops | directional, unsaved).chosen(), checked_sections)
        best = min(best, second, key=_Attempt.badness)
    chosen, project, coordination = best
    changes = {new.id: _differences(old, new) for old, new in zip(given, chosen, strict=True) if old != new}
    return Suggestion(
        project=project,
        changes={id: changes[id] for id in sorted(changes, key=natural_order)},
        conflicts=tuple(_as_conflict(item, len(free) < len(settable)) for item in coordination.findings),
        warnings=short_circuits(network).data.warnings,
        coordination=coordination,
    )


def _settable(grading: Grading) -> list[int]:
    """The closed devices that break fault current, and have any to break."""
    devices = enumerate(grading.series.network.graph.devices)
    return [
        n for n, item in devices if item.table == "devices" and item.kind in PROTECTIVE_KINDS and grading.has_faults(n)
    ]


def _needs_direction(problem: CoordinationProblem, demands: Demands) -> bool:
    """Against tripping on current from the plants, be it in a fault or at their full output."""
    is_held_up_by_export = problem.kind in ("unseen", "blind", "reach") and demands.export_a > demands.load_a
    return problem.kind == "sympathetic" or is_held_up_by_export


class _Attempt(NamedTuple):
    devices: Sequence[Device]
    project: Project
    coordination: Coordination

    def badness(self) -> tuple[float, int]:
        warnings = [item for item in self.coordination.problems if item.is_warning]
        return sum(max(item.saifi or 0.0, 0.0) for item in warnings), len(warnings)


def _attempt(network: Network, devices: Sequence[Device], sections: Bools | None) -> _Attempt:
    changed = [new for old, new in zip(network.graph.devices, devices, strict=True) if old != new]
    project = network.project.with_elements(changed)
    return _Attempt(devices, project, check_sections(compile_network(project), sections))


def _differences(old: Device, new: Device) -> dict[str, Any]:
    return {name: getattr(new, name) for name in new.__dataclass_fields__ if getattr(old, name) != getattr(new, name)}


def _as_conflict(finding: Miscoordination, some_stay: bool) -> Miscoordination:
    message = tr("No coordinated choice was found. {problem}", problem=finding.message)
    if some_stay:
        return replace(finding, message=message, remedy=tr("Suggest settings for the devices around it too."))
    if finding.problems[0].kind == "fast_trip":
        remedy = tr("Accept the blinks, or let both devices save fuses, or neither.")
    elif finding.problems[0].kind in ("fuse_blown", "saving_margin"):
        remedy = tr("Accept it, stop saving fuses there, or use a sectionalizer or recloser instead of the fuse.")
    else:
        remedy = tr("Move, add or remove a device, use a recloser instead of a fuse, or enter another link or curve.")
    return replace(finding, message=message, remedy=remedy)


def _seeing_all(device: Device) -> Device:
    return replace(device, curve=_FAST_CURVE, pickup_a=1e-3, time_dial=1e3) if device.fast_curve else device


class _Chooser:
    """`directional` relays get a direction if their zone has one. `unsaved` fuses are not enlarged to be saved."""

    def __init__(self, grading: Grading, free: set[int], directional: set[int], unsaved: set[int]) -> None:
        self._grading, self._free, self._directional, self._unsaved = grading, free, directional, unsaved
        self._network, self._pairs = grading.series.network, grading.series.pairs
        self._devices = list(self._network.graph.devices)
        self._lowers: dict[int, set[int]] = defaultdict(set)
        for lower, upper in zip(self._pairs.lower.tolist(), self._pairs.upper.tolist(), strict=True):
            self._lowers[upper].add(lower)

    def chosen(self) -> list[Device]:
        devices = self._devices
        # All that lies below a device lies below the next one up, too.
        order = sorted(self._free, key=lambda number: (len(self._lowers[number]), number))
        self._set_fast_curves(order)
        # Until a relay has its pickups, it is taken to see every fault.
        self._grading.begin(
            [_seeing_all(item) if n in self._free else item for n, item in enumerate(devices)], self._free
        )
        for _ in range(_ROUNDS_ON_LOOPS if self._grading.series.duties.is_shared.any() else 1):
            before = devices.copy()
            for number in order:
                devices[number] = self._fuse(number) if devices[number].kind == "fuse" else self._relay(number)
                self._grading.settle(number, devices[number])
            if devices == before:
                break
        return devices

    def _fuse(self, number: int) -> Device:
        device, demands = self._devices[number], self._grading.demands(number)
        if number in self._unsaved or demands.transformer_a:
            # A link large enough to be saved would no longer protect a transformer.
            demands = demands._replace(saved_a=np.zeros(0), saving_s=np.zeros(0))
        is_slow = len(demands.saved_a) or (device.fuse_link or "").upper().endswith("T")
        return replace(device, fuse_link=choose_link(self._network.project, demands, "TK" if is_slow else "KT"))

    def _relay(self, number: int) -> Device:
        device = self._devices[number]
        if number in self._directional and not device.direction:
            direction: Any = self._grading.only_direction(number)
            device = replace(device, direction=direction)
        return replace(device, **choose_relay(self._network.project, device, self._grading.demands(number)))

    def _wants_fast_curve(self, number: int) -> bool:
        """To save fuses; or, where it has none below it, to stay ahead of the fast curve of a device above."""
        fitted, pairs = self._network.sections.devices, self._pairs
        if not fitted.recloses[number] or self._devices[number].fast_shots == 0:
            return False
        uppers = pairs.upper[pairs.lower == number]
        is_below_a_saver = (fitted.recloses & fitted.saves_fuses)[uppers].any()
        has_fuses_below = fitted.is_fuse[pairs.lower[(pairs.upper == number) & pairs.is_backup]].any()
        return bool(fitted.saves_fuses[number] or (is_below_a_saver and not has_fuses_below))

    def _set_fast_curves(self, order: Sequence[int]) -> None:
        """They depend on no current, and so come first, for the links to be chosen against."""
        devices, opening_s = self._devices, self._network.project.settings.breaker_opening_s
        stopping_s: dict[int, float] = {}
        for number in (number for number in order if devices[number].kind != "fuse"):
            dial = None
            if self._wants_fast_curve(number):
                below_s = max((stopping_s.get(lower, 0.0) for lower in self._lowers[number]), default=0.0)
                dial = round(below_s + _FAST_STEP_S, 6)
                stopping_s[number] = max(dial, opening_s) if devices[number].kind == "recloser" else dial + opening_s
            devices[number] = replace(devices[number], fast_curve=_FAST_CURVE if dial else None, fast_time_dial=dial)

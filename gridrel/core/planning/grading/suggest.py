"""Settings for many devices at once, each after those below it."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeAlias

from gridrel.core.editing.feeders import background_keys
from gridrel.core.editing.suggested import marked_suggested
from gridrel.core.flow.short_circuit.currents import short_circuits
from gridrel.core.language import tr
from gridrel.core.model.alternatives import record_edit
from gridrel.core.model.element import Key
from gridrel.core.model.elements import PROTECTIVE_KINDS, Device
from gridrel.core.model.findings import Finding, refusal, some_of
from gridrel.core.model.project import BASE, Project, natural_order
from gridrel.core.network.network import Network, compile_network
from gridrel.core.planning.grading.chooser import Chooser
from gridrel.core.planning.grading.demands import Demands, Grading
from gridrel.core.protection.curves import fuse_link
from gridrel.core.results.coordination import Coordination, CoordinationProblem, Miscoordination
from gridrel.core.review.wording import named, warning
from gridrel.core.studies.coordination.check import check_coordination
from gridrel.core.studies.coordination.findings import has_settings
from gridrel.core.studies.coordination.places import sections_fed
from gridrel.core.studies.coordination.series import Series
from gridrel.core.studies.reliability import inspect

# What judges an attempt. It may look at only part of the network.
Check: TypeAlias = Callable[[Network], Coordination]


@dataclass(frozen=True, kw_only=True)
class Suggestion:
    # With the settings applied.
    project: Project
    # By device: the fields that change, with their new values.
    changes: Mapping[str, Mapping[str, Any]]
    # By device: what decided them. Also for a fuse that keeps a problem and its link, because no link will do.
    reasons: Mapping[str, str] = field(default_factory=dict)
    # What the check still finds, because no choice avoids it or a device was to stay as it is.
    conflicts: tuple[Miscoordination, ...]
    warnings: tuple[Finding, ...]
    coordination: Coordination = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        return {
            "changes": self.changes,
            "reasons": self.reasons,
            "conflicts": [item.to_dict() for item in self.conflicts],
            "warnings": [item.to_dict() for item in self.warnings],
        }


def suggest_settings(
    project: Project,
    alternative: str | None = None,
    devices: Collection[str] | None = None,
    only_unset: bool = False,
    only_problems: bool = False,
) -> Suggestion:
    """For these devices; or else for all but those of background feeders and fuses whose links have no known curve.

    `only_unset` narrows that to those with no settings, and `only_problems` to what it takes to cure the problems.
    """
    found = suggest_for(inspect(project, alternative).require(()), devices, only_unset, only_problems=only_problems)
    name = alternative or BASE
    edited = record_edit(project, name, found.project)
    return replace(found, project=marked_suggested(edited, name) if found.changes else edited)


def suggest_for(
    network: Network,
    devices: Collection[str] | None = None,
    only_unset: bool = False,
    *,
    check: Check = check_coordination,
    only_problems: bool = False,
    outside: Collection[Key] = (),
) -> Suggestion:
    """The same for one compiled network. Raises with every gap in its electrical data."""
    if unknown := sorted(set(devices or ()).difference(network.project.devices)):
        raise refusal("unknown-id", tr("There is no device {ids}.", ids=some_of(unknown, 4)), tr("Check its id."))
    concerned = None if devices is None else sections_fed(network, devices)
    grading, given = Grading(Series(network), concerned), network.graph.devices
    settable, kept_links = _settable(grading), []
    if devices is None:
        left_alone = background_keys(network).union(outside)
        settable = [number for number in settable if given[number].key not in left_alone]
        kept_links = [number for number in settable if _has_unknown_link(network.project, given[number])]
        settable = sorted(set(settable).difference(kept_links))
    free = {number for number in settable if devices is None or given[number].id in devices}
    free = {number for number in free if not (only_unset and has_settings(given[number]))}
    best = (_cured if only_problems else _graded)(grading, free, check)
    changes = {new.id: _differences(old, new) for old, new in zip(given, best.devices, strict=True) if old != new}
    ids = sorted(changes, key=natural_order)
    troubled = {id for item in best.coordination.problems if item.is_warning for id in (item.device, item.other)}
    stuck = [id for id in best.reasons if id in troubled and network.project.devices[id].kind == "fuse"]
    kept = _kept_links([given[number] for number in kept_links])
    return Suggestion(
        project=best.project,
        changes={id: changes[id] for id in ids},
        reasons={id: best.reasons[id] for id in sorted({*ids, *stuck}, key=natural_order)},
        conflicts=tuple(_as_conflict(item, len(free) < len(settable)) for item in best.coordination.findings),
        warnings=(*best.coordination.advice, *kept, *short_circuits(network).data.warnings),
        coordination=best.coordination,
    )


def _has_unknown_link(project: Project, device: Device) -> bool:
    return device.kind == "fuse" and bool(device.fuse_link) and not fuse_link(project, device.fuse_link or "")


def _kept_links(fuses: Sequence[Device]) -> list[Finding]:
    if not fuses:
        return []
    message = tr("These fuses keep their links, which have no known curve to grade by: {ids}.", ids=named(fuses))
    remedy = tr("Enter the links in the table of curves, or ask for these devices' settings by choosing them.")
    return [warning("assumed-data", message, remedy, fuses, "fuse_link")]


def _graded(grading: Grading, free: set[int], check: Check, keeps_links: bool = False) -> "_Attempt":
    series = grading.series
    on_loops = free.intersection(series.duties.device[series.duties.is_shared].tolist())
    best = _attempt(series.network, Chooser(grading, free, on_loops, set(), keeps_links), check)
    # Two choices cost something, and are made only where the first attempt shows the need.
    numbers = {item.id: number for number, item in enumerate(series.network.graph.devices)}
    problems = [(numbers[item.device], item) for item in best.coordination.problems if item.is_warning and item.device]
    directional = {number for number, item in problems if _needs_direction(item, grading.demands(number))}
    too_slow = {number for number, item in problems if item.kind in ("order", "margin")}
    unsaved = too_slow.intersection(series.pairs.lower[series.pairs.saves].tolist())
    if (directional | unsaved) & free:
        chooser = Chooser(grading, free, on_loops | directional, unsaved, keeps_links)
        best = min(best, _attempt(series.network, chooser, check), key=_Attempt.badness)
    return best


def _cured(grading: Grading, allowed: set[int], check: Check) -> "_Attempt":
    """Only devices that have a problem are set, and then those to which that passes one on."""
    network, free = grading.series.network, set[int]()
    best = last = _Attempt(network.graph.devices, {}, network.project, check(network))
    while True:
        ids = {id for item in last.coordination.problems if item.is_warning for id in (item.device, item.other)}
        troubled = {number for number in allowed if network.graph.devices[number].id in ids}
        if troubled <= free:
            return best
        free |= troubled
        last = _graded(grading, free, check, keeps_links=True)
        best = min(best, last, key=_Attempt.badness)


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
    reasons: Mapping[str, str]
    project: Project
    coordination: Coordination

    def badness(self) -> tuple[float, int]:
        warnings = [item for item in self.coordination.problems if item.is_warning]
        return sum(max(item.saifi or 0.0, 0.0) for item in warnings), len(warnings)


def _attempt(network: Network, chooser: Chooser, check: Check) -> _Attempt:
    devices = chooser.chosen()
    changed = [new for old, new in zip(network.graph.devices, devices, strict=True) if old != new]
    project = network.project.with_elements(changed)
    return _Attempt(devices, chooser.reasons, project, check(compile_network(project)))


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

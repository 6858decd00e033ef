"""One component's faults by curves, told in full: which faults take each course, and what acts when."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE
from gridrel.core.flow.short_circuit.currents import Points
from gridrel.core.model.element import Key
from gridrel.core.protection.outcomes import Course
from gridrel.core.protection.race import Operation
from gridrel.core.protection.trials import Cases
from gridrel.core.protection.tripping import Stretch, Tripping


class Extent(NamedTuple):
    """Faults of one kind, between two shares of the way along a line."""

    kind: int
    start: float
    end: float


class Account(NamedTuple):
    extents: tuple[Extent, ...]
    # The rest tells of the middle of the likeliest extent.
    likeliest: Extent
    current_a: float
    course: Course
    operations: tuple[Operation, ...]


def tripped_devices(tripping: Tripping, course: Course) -> frozenset[Key]:
    guards = course.answer.opened | course.answer.blinked
    return frozenset(tripping.network.graph.devices[guard.device].key for guard in guards if guard.device != NONE)


def account_of(tripping: Tripping, component: int, is_temporary: bool, tripped: frozenset[Key]) -> Account | None:
    """Of the faults that open these devices. An open device's two sides may open some each; the likelier is told."""
    fitting: dict[frozenset[Key], list[tuple[float, Stretch, Course]]] = defaultdict(list)
    for stretch in tripping.stretches(component, is_temporary):
        for course, chance in stretch.outcome:
            if (own := tripped_devices(tripping, course)) <= tripped:
                fitting[own].append((stretch.weight * chance, stretch, course))
    if not fitting:
        return None
    found = fitting[max(fitting, key=len)]
    _, stretch, course = max(found, key=lambda item: item[0])
    case = stretch.case
    return Account(
        extents=_joined(sorted({_extent(item) for _, item, own in found if own.stuck == course.stuck})),
        likeliest=_extent(stretch),
        current_a=float(tripping.circuits.faults(Points(case.node, case.share), case.kind).current_a[0]),
        course=course,
        operations=tuple(tripping.trials.operations(case, is_temporary, course.stuck)),
    )


def _extent(stretch: Stretch) -> Extent:
    return Extent(int(stretch.case.kind[0]), stretch.start, stretch.end)


def _joined(extents: list[Extent]) -> tuple[Extent, ...]:
    joined: list[Extent] = []
    for extent in extents:
        if joined and joined[-1].kind == extent.kind and joined[-1].end >= extent.start:
            joined[-1] = joined[-1]._replace(end=max(extent.end, joined[-1].end))
        else:
            joined.append(extent)
    return tuple(joined)


class Clearing(NamedTuple):
    seconds: float
    # NONE where no curve decides, and the time is the setting's.
    device: int
    # No device sees the fault, so nothing says how long it lasts.
    is_unseen: bool = False


def clearing_of(tripping: Tripping, node: int, kind: int, island_device: int) -> Clearing:
    """When a fault in the middle of a node stops bearing on an island: it is cleared, or the island's device trips."""
    network = tripping.network
    kind = int(tripping.circuits.nearest_kind(np.array([node]), kind)[0])
    case = Cases(*(np.array([value]) for value in (node, 0.5, kind, network.sections.of_node[node], NONE)))
    # A temporary fault's operations are those of the first shot.
    operations = tripping.transient_trials.operations(case, True) if network.forest.supplied[node] else []
    own = [item for item in operations if item.guard.device == island_device and item.seconds is not None]
    last = next(iter(own), None) or next((item for item in operations if item.ends_shot), None)
    if last is None or last.seconds is None:
        is_unseen = last is not None and tripping.transient_trials.is_unseen(case)
        return Clearing(network.project.settings.clearing_s, NONE, is_unseen)
    return Clearing(last.seconds, last.guard.device)

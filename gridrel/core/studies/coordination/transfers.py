"""Devices that would act on the load that a tie brings them."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from gridrel.core.arrays import NONE, Floats
from gridrel.core.model.project import natural_order
from gridrel.core.network.network import Network
from gridrel.core.protection.device_curves import DeviceCurves
from gridrel.core.results.coordination import CoordinationProblem
from gridrel.core.studies.coordination.loading import amperes_per_kva, peak_kva
from gridrel.core.studies.coordination.places import sum_beyond

# Currents within this share of each other differ only by the order in which the loads were added up.
_ROUNDING = 1e-9


def _ways_up(parent: list[int], near: int, far: int) -> tuple[list[int], list[int]]:
    """The sections from each side towards its source, as far as the two ways differ."""
    sides, ways = [near, far], (list[int](), list[int]())
    while sides[0] != sides[1]:
        later = int(sides[1] > sides[0])
        ways[later].append(sides[later])
        sides[later] = parent[sides[later]]
    return ways


def _carried_kva(network: Network) -> Iterator[tuple[int, int, float, bool]]:
    """Each device on a tie's path, with the tie, the most that it then carries, and whether that flows backwards."""
    project, sections, tree = network.project, network.sections, network.sections.tree.sections
    kva, of_loads = peak_kva(network), sections.of_node[network.load_bus]
    beyond = (sum_beyond(network, of_loads, kva.real) + 1j * sum_beyond(network, of_loads, kva.imag)).tolist()
    can_fail = np.zeros(len(tree), bool)
    component_section = sections.section_of_place[network.components.site]
    can_fail[component_section[network.components.failure_rate > 0]] = True
    parent, head = tree["parent"].tolist(), np.where(tree["block"] == NONE, tree["device"], NONE).tolist()
    for near, far, tie in sections.tree.tie_ends[["section", "far_section", "device"]].tolist():
        if tree["dead_root"][near] != NONE or tree["dead_root"][far] != NONE:
            continue
        feeding, fed = _ways_up(parent, near, far)
        # The tie picks up most after a fault as near the far side's source as can be.
        fed = fed[: max((place for place, section in enumerate(fed) if can_fail[section]), default=0)]
        if not fed or not (moved := beyond[fed[-1]]):
            continue
        limit_kw = network.graph.devices[tie].transfer_limit_kw
        if project.settings.transfer == "capacity" and limit_kw is not None and limit_kw < moved.real:
            moved *= limit_kw / moved.real
        yield tie, tie, abs(moved), False
        yield from ((head[section], tie, abs(beyond[section] + moved), False) for section in feeding)
        passed_on = (section for section in fed[:-1] if moved.real > beyond[section].real)
        yield from ((head[section], tie, abs(moved - beyond[section]), True) for section in passed_on)


def transfer_problems(network: Network, curves: DeviceCurves, load_a: Floats) -> Iterator[CoordinationProblem]:
    """For each device that holds its own `load_a`, the tie that takes it furthest past its pickup.

    Of ties that bring the same current, it is the first by id.
    """
    devices, amperes = network.graph.devices, amperes_per_kva(network)
    overloads: dict[int, list[tuple[float, str]]] = defaultdict(list)
    for device, tie, kva, is_backwards in _carried_kva(network):
        if device == NONE or (is_backwards and devices[device].direction and not curves.is_fuse[device]):
            continue
        carried_a = float(kva * amperes[device])
        if carried_a > curves.pickup_a[device] >= (0 if device == tie else load_a[device]):
            overloads[device].append((carried_a, devices[tie].id))
    for device, by_tie in overloads.items():
        current_a = max(carried_a for carried_a, _ in by_tie)
        worst_ties = (id for carried_a, id in by_tie if carried_a >= (1 - _ROUNDING) * current_a)
        yield CoordinationProblem(
            kind="transfer",
            device=devices[device].id,
            other=min(worst_ties, key=natural_order),
            is_warning=False,
            least_a=current_a,
            greatest_a=current_a,
            limit_a=float(curves.pickup_a[device]),
        )

"""The free line ends, and the device that would go there."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

import numpy as np

from gridrel.core.arrays import NONE, Bools, Ints
from gridrel.core.editing.naming import IdMaker
from gridrel.core.language import tr
from gridrel.core.model.elements import Device, Line
from gridrel.core.model.findings import refusal
from gridrel.core.model.library import BUILT_IN_TYPES, usual_type
from gridrel.core.model.project import Project, natural_order
from gridrel.core.network.network import Network

INDICES = {"saifi": "saifi", "saidi": "saidi_h", "ens": "ens_kwh", "cost": "interruption_cost"}


def with_device_type(project: Project) -> Project:
    """With the type that new devices take, if the project has deleted it."""
    id = usual_type(project.settings.place_kind)
    if id not in project.types:
        return project.with_elements([BUILT_IN_TYPES[id]])
    if project.types[id].applies_to != "device":
        raise refusal("wrong-type", tr("The type {id} is not for a device.", id=id), tr("Rename it."))
    return project


@dataclass(frozen=True)
class Places:
    """In the order of their lines' ids, upstream end first."""

    network: Network
    end: Ints
    # The node that each would head, and the range of the walk that it would feed.
    node: Ints
    first: Ints
    last: Ints
    # The most reclosers on any path from the source through it.
    reclosers: Ints

    def __len__(self) -> int:
        return len(self.end)

    def devices(self, chosen: Sequence[int]) -> list[Device]:
        graph, project = self.network.graph, self.network.project
        wanted, ids = project.settings.place_kind, IdMaker(project)
        sample = Device(
            id="new",
            kind="switch" if wanted == "remote_switch" else wanted,
            type=usual_type(wanted),
            branch="any",
            at_bus="any",
        )
        return [
            replace(
                sample,
                id=ids.fresh(sample.kind),
                branch=graph.branches[end // 2].id,
                at_bus=graph.buses[graph.end_bus[end]].id,
            )
            for end in self.end[list(chosen)].tolist()
        ]

    def allowed(self, sets: Ints) -> Bools:
        """For each row of places, whether it keeps the limit on reclosers in series."""
        settings = self.network.project.settings
        if settings.most_in_series is None or settings.place_kind != "recloser":
            return np.ones(len(sets), bool)
        first, last = self.first[sets], self.last[sets]
        above = ((first[:, None] <= first[..., None]) & (first[..., None] < last[:, None])).sum(axis=2)
        return np.all(self.reclosers[sets] + above <= settings.most_in_series, axis=1)


def free_places(network: Network, excluded: Collection[str] = ()) -> Places:
    """`excluded` holds ids of lines, or LINE@BUS for one end."""
    graph, forest = network.graph, network.forest
    barred = np.array([not isinstance(item, Line) or item.no_new_devices for item in graph.branches], bool).repeat(2)
    for name in excluded:
        line, _, bus = (name, "", "") if name in graph.branch_index else name.rpartition("@")
        ends = [2 * graph.branch_index[line] + side for side in (0, 1)] if line in graph.branch_index else []
        if not (ends := [end for end in ends if bus in ("", graph.buses[graph.end_bus[end]].id)]):
            raise refusal(
                "unknown-id",
                tr("There is no line or line end {name!r} to exclude.", name=name),
                tr("Give LINE or LINE@BUS."),
            )
        barred[ends] = True
    nodes = np.flatnonzero((forest.parent != NONE) & forest.supplied)
    # An end that closes a loop feeds nothing in the walk, so its branch stands for it.
    closing = np.array(forest.loop_ends, np.int64)
    end, nodes = np.append(forest.parent_end[nodes], closing), np.append(nodes, graph.branch_node(closing))
    free = np.flatnonzero((graph.end_device[end] == NONE) & ~barred[end] & forest.supplied[nodes])
    ranked = sorted(
        free.tolist(), key=lambda n: (natural_order(graph.branches[end[n] // 2].id), nodes[n] < len(graph.buses))
    )
    end, nodes = end[ranked], nodes[ranked]

    is_recloser = np.array([*(item.kind == "recloser" for item in graph.devices), False])
    order, parent = forest.order.tolist(), forest.parent.tolist()
    heads = np.append(graph.end_device, NONE)[forest.parent_end]
    series, size = is_recloser[heads].astype(int).tolist(), [1] * len(order)
    for node in order:
        series[node] += series[parent[node]] if parent[node] != NONE else 0
    for node in (node for node in reversed(order) if parent[node] != NONE):
        size[parent[node]] += size[node]
        series[parent[node]] = max(series[parent[node]], series[node])
    first = np.argsort(forest.order)[nodes]
    return Places(network, end, nodes, first, first + np.array(size)[nodes], np.array(series)[nodes])

"""The faults that the check tries."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, expand_ranges
from gridrel.core.flow.short_circuit.currents import LINE_TO_GROUND, short_circuits
from gridrel.core.memo import by_identity
from gridrel.core.network.network import Network
from gridrel.core.protection.stretches import CLEAR_OF_ENDS
from gridrel.core.protection.trials import Cases
from gridrel.core.protection.tripping import Tripping


class Places(NamedTuple):
    """By case. A `share` of NaN stands for the whole of a line."""

    cases: Cases
    component: Ints
    # It never fails, and is tried only to see that a transformer's own device reaches through it.
    is_secondary: Bools

    def only(self, chosen: Bools) -> "Places":
        return Places(self.cases.only(chosen), self.component[chosen], self.is_secondary[chosen])


def sum_beyond(network: Network, sections: Ints, amounts: Floats | Bools) -> Floats:
    """By section: the sum of the amounts that stand in these sections, over itself and all that it feeds."""
    tree = network.sections.tree.sections
    running = np.append(0, np.bincount(sections, amounts, len(tree)).cumsum())
    return running[tree["end"]] - running[:-1]


def sections_fed(network: Network, devices: Collection[str]) -> Bools | None:
    """By section: whether it lies beyond any of these devices. On loops, where any may feed any, None."""
    sections, tree = network.sections, network.sections.tree.sections
    if len(sections.tree.loop_ends):
        return None
    heads = sections.device_sides[[device.id in devices for device in network.graph.devices], 1][:, None]
    numbers = np.arange(len(tree))
    return ((heads <= numbers) & (numbers < tree["end"][heads])).any(axis=0)


@by_identity(2)
def own_transformers(network: Network, bus_kv: Floats) -> dict[int, int]:
    """The devices that guard one transformer and feed nothing else, each with that transformer's node."""
    graph, sections, tree = network.graph, network.sections, network.sections.tree.sections
    first = len(graph.buses) + len(network.components.groups[1])
    nodes = first + np.arange(len(network.components.groups[2]))
    from_kv, to_kv = bus_kv[graph.end_bus.reshape(-1, 2)[nodes - len(graph.buses)]].T
    nodes = nodes[(from_kv != to_kv) & network.forest.supplied[nodes]]
    zones = tree["protection"][sections.of_node[nodes]]
    is_alone = sum_beyond(network, sections.of_node[nodes], np.ones(len(nodes)))[zones] == 1
    is_alone &= (tree["device"][zones] != NONE) & (tree["block"][zones] == NONE)
    load_kv, first_load = bus_kv[network.load_bus[network.load_order]], network.first_load
    return {
        int(tree["device"][zone]): node
        for zone, node in zip(zones[is_alone].tolist(), nodes[is_alone].tolist(), strict=True)
        if bus_kv[network.forest.parent[node]] not in load_kv[first_load[zone] : first_load[tree["end"][zone]]]
    }


def _can_fail(network: Network) -> Bools:
    return (network.components.failure_rate > 0) | (network.components.temporary_rate > 0)


def places_of(network: Network) -> Places:
    """The buses and branches that can fail, and all others that lie at the voltage of the device that guards them."""
    bus_kv = short_circuits(network).data.bus_kv
    graph, parent, components = network.graph, network.forest.parent, network.components
    tree, section = network.sections.tree.sections, network.sections.of_node
    nodes, zone = np.arange(graph.node_count), tree["protection"][section]
    is_bus = nodes < len(graph.buses)
    is_line = ~is_bus & (nodes < len(graph.buses) + len(components.groups[1]))
    node_kv = np.append(bus_kv, np.nan)[np.where(is_bus, nodes, parent)]
    guard_kv = np.append(bus_kv[graph.end_bus[graph.device_end]], np.nan)[tree["device"][zone]]
    is_tried = (node_kv == guard_kv) | (tree["block"][zone] != NONE)
    # The end of its line stands for a bus.
    is_tried &= ~(is_bus & (parent != NONE) & is_line[parent] & (zone == zone[parent]))
    is_tried = (is_tried | _can_fail(network)[nodes]) & network.forest.supplied
    is_secondary = np.isin(parent, list(own_transformers(network, bus_kv).values())) & (zone == zone[parent])
    is_secondary &= ~is_tried

    circuits, chosen = short_circuits(network), np.flatnonzero(is_tried | is_secondary)
    place, kind = np.nonzero(circuits.kind_shares(chosen))
    node = chosen[place]
    cases = Cases(node, np.full(len(node), np.nan), kind, section[node], np.full(len(node), NONE))
    # The fault resistance is that of the feeder's ground faults, and would hide any at low voltage.
    is_only_kind = circuits.data.lacks_phases[node] & (network.project.settings.fault_resistance_ohm == 0)
    kept = ~is_secondary[node] | (kind != LINE_TO_GROUND) | is_only_kind
    return Places(cases.only(kept), node[kept], is_secondary[node[kept]])


def with_equipment(places: Places, tripping: Tripping) -> Places:
    """With the sources and closed devices that can fail. The sides of an open one are tried as the ends of lines."""
    network = tripping.network
    is_wanted = _can_fail(network)
    is_wanted[: network.graph.node_count] = False
    is_wanted[network.graph.node_count + len(network.graph.sources) :] &= ~network.sections.devices.is_open
    cases, component, _ = tripping.cases_of(np.flatnonzero(is_wanted))
    is_secondary = np.pad(places.is_secondary, (0, len(component)))
    return Places(Cases.joined([places.cases, cases]), np.append(places.component, component), is_secondary)


def points_of(network: Network, places: Places, to_a_line: int) -> tuple[Cases, Ints]:
    """So many faults along each line, from end to end, and one on all else; with the place of each."""
    cases = places.cases
    branch = cases.node - len(network.graph.buses)
    is_line = (branch >= 0) & (branch < len(network.components.groups[1]))
    place, step = expand_ranges(np.zeros(len(branch), np.int64), np.where(is_line, to_a_line, 1))
    share = (step / (to_a_line - 1)).clip(CLEAR_OF_ENDS, 1 - CLEAR_OF_ENDS)
    return cases.only(place)._replace(share=share), place

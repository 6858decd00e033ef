"""The network as a networkx graph, for analysts."""

from typing import Any

import numpy as np

from gridrel.core.arrays import NONE
from gridrel.core.model.project import table_of
from gridrel.core.network.network import Network


def _known(value: float) -> float | None:
    return None if np.isnan(value) else float(value)


def networkx_graph(network: Network, with_ties: bool) -> Any:
    # Imported here because it is slow to load.
    import networkx

    project, graph, components = network.project, network.graph, network.components
    feeder = np.array([*network.feeders.ids, None], object)[network.feeders.feeder].tolist()
    found = networkx.MultiGraph(name=project.name)
    for node, bus in enumerate(graph.buses):
        found.add_node(bus.id, feeder=feeder[node], supplied=bool(network.forest.supplied[node]), x=bus.x, y=bus.y)
        found.nodes[bus.id].update(sources=[], loads=[], generators=[], customers=0)
    for table in ("sources", "loads", "generators"):
        for item in (item for item in table_of(project, table).values() if item.bus in found):
            found.nodes[item.bus][table].append(item.id)
            found.nodes[item.bus]["customers"] += getattr(item, "customers", None) or 0
    for number, branch in enumerate(graph.branches):
        node, ends = len(graph.buses) + number, slice(2 * number, 2 * number + 2)
        if with_ties or not graph.end_open[ends].any():
            devices = [graph.devices[device] for device in graph.end_device[ends] if device != NONE]
            found.add_edge(
                branch.from_bus,
                branch.to_bus,
                key=branch.id,
                table=branch.table,
                feeder=feeder[node],
                is_open=bool(graph.end_open[ends].any()),
                devices=[item.id for item in devices if item.table == "devices"],
                length_km=_known(network.lengths_km[node]),
                failure_rate=_known(components.failure_rate[node]),
                repair_h=_known(components.repair_h[node]),
            )
    return found

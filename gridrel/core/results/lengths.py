"""How many kilometres of line each group of a result has."""

import numpy as np

from gridrel.core.arrays import NONE
from gridrel.core.network.network import Network


def group_lengths_km(network: Network) -> dict[tuple[str, str | None], float]:
    """By (scope, id), for the groups that have a line with a length. Feeders of background loads count in no other."""
    graph, feeders = network.graph, network.feeders
    lines = np.flatnonzero(~np.isnan(network.lengths_km) & network.forest.supplied)
    of_load = feeders.feeder[network.load_bus]
    in_background = np.setdiff1d(of_load[~network.is_studied], [NONE, *of_load[network.is_studied]])
    lines = lines[~np.isin(feeders.feeder[lines], in_background)]
    km = network.lengths_km[lines]
    found: dict[tuple[str, str | None], float] = {("system", None): float(km.sum())} if len(lines) else {}
    for scope, ids, of_node in (
        ("substation", feeders.substations, feeders.substation),
        ("feeder", feeders.ids, feeders.feeder),
    ):
        place = of_node[lines]
        totals = np.bincount(place + 1, km)[1:]
        found |= {(scope, ids[number]): float(totals[number]) for number in np.unique(place[place != NONE]).tolist()}
    ends = graph.end_bus.reshape(-1, 2)[lines - len(graph.buses)]
    for id, microgrid in network.project.microgrids.items():
        inside = np.isin(ends, [graph.bus_index.get(bus, NONE) for bus in microgrid.buses]).all(axis=1)
        if inside.any():
            found["microgrid", id] = float(km[inside].sum())
    return found

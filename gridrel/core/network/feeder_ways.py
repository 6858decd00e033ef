"""Ways of supply through a meshed network that do not depend on the order of its rows.

Where two ways are as good, ids decide, in the order in which a project file lists them.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gridrel.core.arrays import NONE, Ints
from gridrel.core.memo import attribute, by_content
from gridrel.core.model.element import BRANCHES
from gridrel.core.model.project import natural_order
from gridrel.core.network.topology import Graph


class Ways(NamedTuple):
    # The nodes that have a supply, as they are reached.
    order: Ints
    # By node. NONE at a source, and where there is no supply.
    parent: Ints


def closed_ends(graph: Graph) -> tuple[Ints, Ints]:
    """The bus and the branch of each, as nodes."""
    ends = np.flatnonzero(~graph.end_open)
    return graph.end_bus[ends], graph.branch_node(ends)


def shortest_ways(graph: Graph) -> Ways:
    """Breadth first from all sources. Depth first, a parallel transformer is met from below."""
    buses = sorted((source.bus for source in graph.sources), key=natural_order)
    return _ways(graph, buses, is_depth_first=False)


def first_ways(graph: Graph) -> Ways:
    """Depth first, from one source after another."""
    sources = sorted(graph.sources, key=lambda source: natural_order(source.id))
    return _ways(graph, [source.bus for source in sources], is_depth_first=True)


@by_content(2)
def _sorted_nodes(bus_ids: NDArray[np.object_], branch_ids: NDArray[np.object_], tables: NDArray[np.object_]) -> Ints:
    keys = [(NONE, natural_order(id)) for id in bus_ids]
    keys += [(BRANCHES.index(table), natural_order(id)) for table, id in zip(tables, branch_ids, strict=True)]
    return np.array(sorted(range(len(keys)), key=keys.__getitem__), np.int64)


def _ways(graph: Graph, source_buses: list[str], is_depth_first: bool) -> Ways:
    from scipy.sparse import csgraph, csr_array

    nodes = _sorted_nodes(
        attribute(graph.buses, "id"), attribute(graph.branches, "id"), attribute(graph.branches, "table")
    )
    count, rank = len(nodes), np.argsort(nodes)
    buses, branches = (rank[side] for side in closed_ends(graph))
    # The walk takes the lowest number first. So made-up nodes stand for the sources, in their order, below a top.
    sources, top = count + np.arange(len(source_buses)), count + len(source_buses)
    tails = np.concatenate([buses, branches, sources, np.full(len(sources), top)])
    heads = np.concatenate([branches, buses, rank[[graph.bus_index[bus] for bus in source_buses]], sources])
    links = csr_array((np.ones(len(tails)), (tails.astype(np.int32), heads.astype(np.int32))), (top + 1, top + 1))
    order, above = (csgraph.depth_first_order if is_depth_first else csgraph.breadth_first_order)(links, top)
    above = np.where((above < 0) | (above >= count), NONE, above)
    return Ways(nodes[order[order < count]], np.append(nodes, NONE)[above[rank]])

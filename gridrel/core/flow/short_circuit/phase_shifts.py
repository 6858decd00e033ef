"""Transformers in parallel whose vector groups turn the voltage by different angles."""

from collections.abc import Iterator
from itertools import pairwise

import networkx as nx

from gridrel.core.arrays import Bools, Floats
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.shared_fields import VECTOR_GROUP
from gridrel.core.network.currents import parts_of
from gridrel.core.network.network import Network

_HOURS = 12


def clashing_shifts(network: Network, bus_kv: Floats, is_closed: Bools) -> Iterator[Finding]:
    """Round any closed loop the hours have to cancel. A loop through a group with no hour is not judged."""
    if not len(network.sections.tree.loop_ends):
        return
    ends, (_, lines, transformers, *_) = network.graph.end_bus.reshape(-1, 2), network.components.groups
    level = parts_of(len(bus_kv), ends[: len(lines)][is_closed[: len(lines)]])
    tree, joined = nx.Graph(), nx.utils.UnionFind()
    for branch, item in enumerate(transformers, start=len(lines)):
        group = VECTOR_GROUP.fullmatch(value_of(network.project, item, "vector_group") or "")
        if not (is_closed[branch] and group and group["hour"]):
            continue
        from_kv, to_kv = bus_kv[ends[branch]]
        high, low = level[ends[branch][::-1] if to_kv > from_kv else ends[branch]].tolist()
        tree.add_nodes_from((high, low))
        if joined[high] != joined[low]:
            joined.union(high, low)
            tree.add_edge(high, low, high=high, hour=int(group["hour"]), id=item.id)
            continue
        steps = [(start, tree.edges[start, end]) for start, end in pairwise(nx.shortest_path(tree, high, low))]
        lag = sum(step["hour"] if start == step["high"] else -step["hour"] for start, step in steps)
        if apart := (lag - int(group["hour"])) % _HOURS:
            yield _clash([*(step["id"] for _, step in steps), item.id], min(apart, _HOURS - apart))


def _clash(ids: list[str], hours: int) -> Finding:
    message = tr(
        "These transformers close a loop with vector groups {degrees}° apart: {ids}. "
        "The current that would circulate is left out.",
        degrees=360 // _HOURS * hours,
        ids=some_of(ids, 4),
    )
    remedy = tr("Correct a vector group, or open the loop.")
    related = tuple(("transformers", id) for id in ids)
    return Finding("warning", "ignored-input", message, remedy, *related[-1], "vector_group", related=related)

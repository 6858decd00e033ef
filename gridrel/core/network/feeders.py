"""Feeders and substations: which of them each bus and branch belongs to.

They only group the results. No outage rule depends on them.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Ints, nearest_marked
from gridrel.core.model.project import Project, natural_order
from gridrel.core.network.currents import parts_of
from gridrel.core.network.feeder_ways import closed_ends, first_ways, shortest_ways
from gridrel.core.network.substations import BusbarSearch
from gridrel.core.network.topology import Forest, Graph


class FeederHead(NamedTuple):
    id: str
    name: str
    branch: str
    # The bus that it leaves, as a node.
    busbar: int
    substation: str | None

    @property
    def title(self) -> str:
        return self.name or self.id


@dataclass(frozen=True)
class Feeders:
    # Both in the order of their ids.
    heads: list[FeederHead]
    substations: list[str]
    # By node: a place in those lists, or NONE.
    feeder: Ints
    substation: Ints

    @property
    def ids(self) -> list[str]:
        return [head.id for head in self.heads]


def find_feeders(project: Project, graph: Graph, forest: Forest) -> Feeders:
    at_busbars = project.settings.feeders_start_at == "busbar"
    buses, sources = len(graph.buses), [graph.bus_index[source.bus] for source in graph.sources]
    is_meshed = bool(forest.loop_ends or (forest.parent[sources] != NONE).any())
    if is_meshed:
        parent = (shortest_ways if at_busbars else first_ways)(graph).parent
    else:
        parent = np.where(forest.supplied, forest.parent, NONE)
    is_root = parent == NONE
    outlet = np.where(is_root, NONE, nearest_marked(parent, is_root | is_root[parent]))

    declared = {
        buses + graph.branch_index[item.branch]: item
        for item in project.feeders.values()
        if item.branch in graph.branch_index
    }
    is_declared = _marked(list(declared), len(parent)) & ~is_root
    busbars = BusbarSearch(project, graph, parent, outlet, is_declared).busbars() if at_busbars else []
    upper = _with_all_above(parent, busbars) | is_root
    leaves_busbar = ~upper & upper[parent] & (np.arange(len(parent)) >= buses)
    is_head = is_declared | leaves_busbar
    head = nearest_marked(parent, is_head | upper)
    head = np.where(is_head[head], head, NONE)
    if is_meshed and at_busbars:
        head = _joined_by_loops(graph, head, is_declared, leaves_busbar)
    head = _without_bare_approaches(project, graph, parent, head, is_declared)

    leading = np.unique(outlet[(outlet != NONE) & (head == NONE)]).tolist()
    leading.sort(key=lambda node: natural_order(graph.key_of(node).id))
    substations = [graph.key_of(node).id for node in leading]
    substation = _numbered(leading, outlet)
    found = {}
    for node in np.unique(head[head != NONE]).tolist():
        branch, above = graph.key_of(node).id, substation[node]
        id, name = (declared[node].id, declared[node].name) if node in declared else (branch, "")
        found[node] = FeederHead(id, name, branch, int(parent[node]), None if above == NONE else substations[above])
    nodes = sorted(found, key=lambda node: natural_order(found[node].id))
    return Feeders([found[node] for node in nodes], substations, _numbered(nodes, head), substation)


def feeder_title(project: Project, id: str) -> str:
    """Its name, if it has one."""
    return getattr(project.feeders.get(id), "name", "") or id


def feeder_names(feeders: Feeders, graph: Graph) -> dict[str, str]:
    """What people call each feeder: its id or name, its first branch, or a device on that. Also in lower case."""
    heads = feeders.heads
    by_branch = {head.branch: head.id for head in heads}
    names = {item.id: by_branch[item.branch] for item in graph.devices if item.branch in by_branch}
    names |= by_branch | {head.name: head.id for head in heads if head.name} | {head.id: head.id for head in heads}
    return {name.casefold(): id for name, id in names.items()} | names


def _marked(nodes: list[int], count: int) -> Bools:
    marks = np.zeros(count, bool)
    marks[nodes] = True
    return marks


def _numbered(nodes: list[int], named: Ints) -> Ints:
    """For each node that `named` holds, its place among `nodes`; else NONE."""
    place = np.full(len(named) + 1, NONE)
    place[nodes] = np.arange(len(nodes))
    return place[named]


def _with_all_above(parent: Ints, nodes: list[int]) -> Bools:
    marks = np.zeros(len(parent), bool)
    for node in nodes:
        while node != NONE and not marks[node]:
            marks[node], node = True, parent[node]
    return marks


def _joined_by_loops(graph: Graph, head: Ints, is_declared: Bools, leaves_busbar: Bools) -> Ints:
    """Feeders that a closed loop joins are one, unless several are declared. So is a branch that only closes a loop."""
    buses, branches = closed_ends(graph)
    pairs = np.stack([head[buses], head[branches]], axis=1)
    # A branch from one busbar to another, such as the second of two transformers, is part of the substation.
    is_coupler = np.bincount(branches[pairs[:, 0] == NONE], minlength=len(head)) == 2
    head = np.where(is_coupler & ~is_declared, NONE, head)
    pairs = pairs[(pairs != NONE).all(axis=1) & leaves_busbar[pairs].all(axis=1)]
    part = parts_of(len(head), pairs)
    stands_apart = is_declared & (np.bincount(part, is_declared)[part] > 1)
    if stands_apart.any():
        part = parts_of(len(head), pairs[~stands_apart[pairs].any(axis=1)])
    # A declared branch gives its id, so that naming a ring does not halve it. Otherwise the first one walked does.
    order, leader = first_ways(graph).order, dict[int, int]()
    for node in [*np.flatnonzero(is_declared).tolist(), *order[head[order] == order].tolist()]:
        leader.setdefault(part[node], node)
    leaders = np.full(len(head) + 1, NONE)
    leaders[list(leader)] = list(leader.values())
    return np.where(head == NONE, NONE, leaders[part[head]])


def _without_bare_approaches(project: Project, graph: Graph, parent: Ints, head: Ints, is_declared: Bools) -> Ints:
    """What only leads to declared feeders, and has no load of its own, is part of the substation."""
    leading = head[parent[is_declared]]
    leading = leading[(leading != NONE) & ~is_declared[leading]]
    if not len(leading):
        return head
    loaded = head[[graph.bus_index[load.bus] for load in project.loads.values() if load.bus in graph.bus_index]]
    return np.where(np.isin(head, np.setdiff1d(leading, loaded)), NONE, head)

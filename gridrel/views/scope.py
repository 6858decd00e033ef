"""The part of a network that the window is narrowed to: a substation, a feeder or a microgrid."""

from dataclasses import dataclass, replace

import numpy as np

from gridrel.core.arrays import Bools
from gridrel.core.editing.feeders import element_nodes
from gridrel.core.model.element import Key
from gridrel.core.network.network import Network
from gridrel.core.results.indices import GroupIndices
from gridrel.core.results.result import Result, evaluation_of
from gridrel.views.grid import Grid


@dataclass(frozen=True)
class Scope:
    kind: str = "system"
    id: str | None = None
    # What is known to lie outside, so that something newly drawn shows until it has been studied.
    outside: frozenset[Key] = frozenset()
    # Those that it lies on, in whole or in part.
    feeders: tuple[str, ...] = ()

    @property
    def place(self) -> tuple[str, str | None]:
        return self.kind, self.id

    def indices(self, result: Result | None) -> GroupIndices | None:
        if result is None or (self.id and self.place not in evaluation_of(result).groups):
            return None
        return evaluation_of(result).group(*self.place) if self.id else result.system

    def narrowed(self, grid: Grid) -> Grid:
        """Without the rows that are about an element outside."""
        if not (self.outside and grid.subjects):
            return grid
        kept = [number for number, subject in enumerate(grid.subjects) if subject not in self.outside]
        new_number = {old: new for new, old in enumerate(kept)}
        return replace(
            grid,
            rows=[grid.rows[number] for number in kept],
            subjects=[grid.subjects[number] for number in kept],
            marks={(new_number[row], column): mark for (row, column), mark in grid.marks.items() if row in new_number},
        )


WHOLE = Scope()


def scope_of(network: Network, kind: str, id: str | None) -> Scope:
    """The whole network, if it has no such part."""
    inside = _nodes_inside(network, kind, id) if id else None
    if inside is None:
        return WHOLE
    is_inside, graph = inside.tolist(), network.graph
    outside = {key for key, node in element_nodes(network).items() if not is_inside[node]}
    for microgrid in network.project.microgrids.values():
        if not any(is_inside[graph.bus_index[bus]] for bus in microgrid.buses if bus in graph.bus_index):
            outside.add(microgrid.key)
    numbers = np.unique(network.feeders.feeder[inside])
    feeders = tuple(network.feeders.heads[number].id for number in numbers[numbers >= 0])
    return Scope(kind, id, frozenset(outside), feeders)


def _nodes_inside(network: Network, kind: str, id: str) -> Bools | None:
    graph, feeders = network.graph, network.feeders
    if kind == "feeder" and id in feeders.ids:
        return feeders.feeder == feeders.ids.index(id)
    if kind == "substation" and id in feeders.substations:
        return feeders.substation == feeders.substations.index(id)
    if kind == "microgrid" and id in network.project.microgrids:
        buses = np.zeros(len(graph.buses), bool)
        buses[[graph.bus_index[bus] for bus in network.project.microgrids[id].buses if bus in graph.bus_index]] = True
        # With the branch that couples it, whose switch is its own.
        return np.concatenate([buses, buses[graph.end_bus].reshape(-1, 2).any(axis=1)])
    return None

"""Finding the busbars below substations' transformers, where feeders part.

A fork below a transformer is not enough: service drops part below a distribution transformer too. So the transformer
must stand at the source, or at the end of a bare incoming line, or on a subtransmission network.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, nearest_marked
from gridrel.core.memo import by_content, by_element, flags, listed, marked, numbers_named
from gridrel.core.model.elements import Branch
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.project import Project
from gridrel.core.network.currents import parts_of
from gridrel.core.network.topology import Graph

# Files model a substation's switches and jumpers as lines of about a metre.
_YARD_KM = 0.01
LOW_VOLTAGE_KV = 1.0
# A regulator or booster changes the voltage by less.
_STEP_DOWN = 1.2


class BusbarSearch:
    """On a tree of supply: `parent` by node, and `outlet`, the source's branch that each node hangs from."""

    def __init__(self, project: Project, graph: Graph, parent: Ints, outlet: Ints, declared: Bools) -> None:
        self._project, self._graph, self._parent, self._outlet = project, graph, parent, outlet
        self._declared, self._buses = declared, len(graph.buses)
        self._is_transformer = np.zeros(len(parent), bool)
        branches = numbers_named(listed(project.transformers), "id", graph.branch_index)
        self._is_transformer[self._buses + branches[branches != NONE]] = True

    def busbars(self) -> list[int]:
        """The buses from which feeders leave, other than the sources' own."""
        found = {transformer: self._busbar_below(transformer) for transformer in self._candidates()}
        return [bus for transformer, buses in found.items() if buses and self._is_main(transformer) for bus in buses]

    def _candidates(self) -> list[int]:
        """The first transformer on each way from a source, if anything goes on below it."""
        parent, is_transformer = self._parent, self._is_transformer
        transformers = np.flatnonzero(is_transformer & (self._outlet != NONE))
        if not len(transformers):
            return []
        above = nearest_marked(parent, is_transformer | self._declared | (parent == NONE))[parent[transformers]]
        goes_on = np.zeros(len(parent) + 1, bool)
        feeding = parent[self._buses :]
        goes_on[parent[feeding[feeding != NONE]]] = True
        return transformers[(parent[above] == NONE) & goes_on[transformers] & ~self._declared[transformers]].tolist()

    @cached_property
    def _by_parent(self) -> tuple[Ints, Ints]:
        order = np.argsort(self._parent, kind="stable")
        return order, np.searchsorted(self._parent[order], np.arange(len(order) + 1))

    def _children(self, node: int) -> list[int]:
        order, first = self._by_parent
        return order[first[node] : first[node + 1]].tolist()

    def _ways_on(self, bus: int) -> list[int]:
        """Its branches that lead somewhere new. A tie does not, nor does the second of two parallel transformers."""
        return [branch for branch in self._children(bus) if self._children(branch)]

    def _span_km(self, node: int) -> float:
        """A line of unknown length is a mere connection only if it cannot fail."""
        branch = self._graph.branches[node - self._buses]
        if branch.table != "lines":
            return 0.0 if branch.table == "transformers" else np.inf
        if (length_km := getattr(branch, "length_km", None)) is not None:
            return length_km
        return np.inf if value_of(self._project, branch, "failure_rate") else 0.0

    def _busbar_below(self, transformer: int) -> list[int]:
        """The first fork within the yard, and the forks that couplers join to it."""
        forks, waiting = list[int](), [(transformer, 0.0, False)]
        while waiting:
            branch, km, has_parted = waiting.pop()
            (bus,) = self._children(branch)
            ways = self._ways_on(bus)
            if len(ways) > 1:
                forks.append(bus)
                # Where only transformers part, as at the star point of three windings, the busbars are yet to come.
                has_parted |= not self._is_transformer[ways].all()
            for way in ways:
                # Ahead of the busbar a transformer is a regulator; beyond it, it supplies a feeder of its own.
                leaves = self._declared[way] or (has_parted and self._is_transformer[way])
                if not leaves and km + self._span_km(way) <= _YARD_KM:
                    waiting.append((way, km + self._span_km(way), has_parted))
        return forks

    def _is_main(self, transformer: int) -> bool:
        km, is_bare, node = 0.0, True, int(self._parent[transformer])
        while self._parent[node] != NONE and (is_bare or km <= _YARD_KM):
            if node < self._buses:
                is_bare &= len(self._ways_on(node)) == 1 and not self._has_load[node]
            else:
                km += self._span_km(node)
            node = int(self._parent[node])
        if km <= _YARD_KM:
            return True
        high_kv, low_kv = self._kv[self._parent[transformer]], self._kv[self._children(transformer)[0]]
        if low_kv <= LOW_VOLTAGE_KV or high_kv < _STEP_DOWN * low_kv:
            return False
        return is_bare or self._is_subtransmission(transformer)

    def _is_subtransmission(self, transformer: int) -> bool:
        """Whether its source's branch supplies more buses at a lower, medium voltage than at its own."""
        own_kv = self._kv[self._outlet[: self._buses] == self._outlet[transformer]]
        high_kv, low_kv = self._kv[self._parent[transformer]], self._kv[self._children(transformer)[0]]
        stepped_down = np.count_nonzero((own_kv > LOW_VOLTAGE_KV) & (own_kv * _STEP_DOWN < high_kv))
        return bool(low_kv > LOW_VOLTAGE_KV and stepped_down > np.count_nonzero(own_kv == high_kv))

    @cached_property
    def _has_load(self) -> Bools:
        found = np.zeros(self._buses + 1, bool)
        found[numbers_named(listed(self._project.loads), "bus", self._graph.bus_index)] = True
        return found

    @cached_property
    def _kv(self) -> Floats:
        return stated_voltages(self._graph)


@by_element
def _is_line(branches: Sequence[Branch]) -> Bools:
    return np.array([branch.table == "lines" for branch in branches], bool)


@by_content(2)
def _levels(bus_count: int, end_bus: Ints, is_line: Bools) -> Ints:
    return parts_of(bus_count, end_bus.reshape(-1, 2)[is_line])


def stated_voltages(graph: Graph) -> Floats:
    """Each bus's nominal kV, which spreads along lines; NaN where nothing states one."""
    is_line = _is_line(graph.branches)
    level = _levels(len(graph.buses), graph.end_bus, is_line)
    stated = [(bus.id, bus.kv) for bus in marked(graph.buses, flags(graph.buses, "kv"))]
    stated += [(item.to_bus, kv) for item in marked(graph.branches, ~is_line) if (kv := getattr(item, "to_kv", None))]
    stated += [(source.bus, source.kv) for source in graph.sources if source.kv]
    level_kv = np.full(len(level), np.nan)
    for bus, kv in stated:
        level_kv[level[graph.bus_index[bus]]] = kv
    return level_kv[level]

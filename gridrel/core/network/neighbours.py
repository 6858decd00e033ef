"""Which parts of a network the indices of some feeders depend on.

A part is kept or dropped whole: it is a feeder, a substation, a source's bus, or a piece with no supply.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

import numpy as np

from gridrel.core.arrays import NONE, Bools, Ints, nearest_marked
from gridrel.core.network.network import Network


def _closure(start: Iterable[int], *links: Mapping[int, set[int]]) -> set[int]:
    found = set(start)
    waiting = list(found)
    while waiting:
        part = waiting.pop()
        new = set().union(*(each.get(part, ()) for each in links)) - found
        found |= new
        waiting += new
    return found


class Neighbourhood:
    def __init__(self, network: Network) -> None:
        self._network, graph, feeders = network, network.graph, network.feeders
        count = graph.node_count
        above_feeders = np.where(feeders.substation == NONE, network.forest.root, count + feeders.substation)
        self._part = np.where(feeders.feeder == NONE, above_feeders, 2 * count + feeders.feeder)
        bus_part = self._part[graph.end_bus]
        branch_part = self._part[graph.branch_node(np.arange(len(graph.end_bus)))]
        self._fed_from: dict[int, set[int]] = defaultdict(set)
        self._tied: dict[int, set[int]] = defaultdict(set)
        self._infeeds = Counter[int]()
        for end in np.flatnonzero(bus_part != branch_part).tolist():
            upper, lower = int(bus_part[end]), int(branch_part[end])
            if graph.end_open[end]:
                self._tied[upper].add(lower)
                self._tied[lower].add(upper)
            else:
                self._fed_from[lower].add(upper)
                self._infeeds[lower] += 1

    def supplying(self, seeds: Bools) -> Bools:
        """By node: the parts that hold the seeds, and those between them and their sources."""
        return self._nodes(_closure(self._part[seeds].tolist(), self._fed_from))

    def affecting(self, seeds: Bools) -> Bools:
        """By node: those, and every part that could interrupt them or bring them back."""
        project = self._network.project
        # Crews and common causes are shared even between parts that no wire joins.
        if project.settings.crews or project.common_causes:
            return np.ones(len(seeds), bool)
        if self._all_may_matter():
            everything_below = self._downwards(set(self._fed_from))
            return self._nodes(_closure(self._part[seeds].tolist(), self._fed_from, self._tied, everything_below))
        spreading = self._spreading_faults()
        dead = set(self._part[~self._network.forest.supplied].tolist())
        through_dead = {part: self._tied[part] for part in dead}
        links = [self._fed_from, self._downwards(spreading), through_dead]
        near = _closure(self._part[seeds].tolist(), *links)
        near = _closure(near.union(*(self._tied[part] for part in near)), *links)
        # One fault that darkens several feeders can make a way back lead through any number of ties.
        if near & (spreading | self._common_failures()):
            with_ties = _closure((part for part, far in self._tied.items() if far), self._fed_from)
            near = _closure(near, *links, self._tied, self._downwards(with_ties))
        return self._nodes(near)

    def _all_may_matter(self) -> bool:
        """An island can span feeders, any load can use up a tie, and by curves or a blanket q any fault may spread."""
        project, settings = self._network.project, self._network.project.settings
        has_islands = settings.islanding != "off" and bool(project.generators)
        lets_faults_spread = bool(settings.zone_fail_to_clear) or settings.tripping == "curves"
        return has_islands or settings.transfer != "unlimited" or lets_faults_spread

    def _nodes(self, parts: set[int]) -> Bools:
        return np.isin(self._part, list(parts))

    def _downwards(self, parts: set[int]) -> dict[int, set[int]]:
        """From each part, those of `parts` that it feeds."""
        links: dict[int, set[int]] = defaultdict(set)
        for part in parts:
            for upper in self._fed_from.get(part, ()):
                links[upper].add(part)
        return links

    def _failing(self) -> tuple[Ints, Ints]:
        """The components that can fail, and the node of each."""
        graph, components = self._network.graph, self._network.components
        sources = [graph.bus_index[source.bus] for source in graph.sources]
        nodes = np.concatenate([np.arange(graph.node_count), sources, graph.branch_node(graph.device_end)])
        failing = np.flatnonzero(components.failure_rate + components.temporary_rate != 0)
        return failing, nodes.astype(np.int64)[failing]

    def _spreading_faults(self) -> set[int]:
        """The parts whose faults no device of their own is sure to clear, those on loops, and all above them."""
        network, graph = self._network, self._network.graph
        sections, (failing, nodes) = network.sections.tree.sections, self._failing()
        is_sure = (sections["fail_to_operate"] == 0) & (sections["fuse_saver"] == NONE)
        clearing = sections["device"][nearest_marked(sections["parent"], is_sure | (sections["parent"] == NONE))]
        clearing_part = np.append(self._part[graph.branch_node(graph.device_end)], NONE)[clearing]
        # A failed device is a fault on its upper side too.
        upper_side = np.concatenate([np.arange(len(sections)), network.sections.device_sides[:, 0]])
        escapes = clearing_part[upper_side[network.components.site[failing]]] != self._part[nodes]
        escapes &= network.forest.supplied[nodes]
        looped = self._part[graph.branch_node(np.array(network.forest.loop_ends, np.int64))].tolist()
        looped += [part for part, count in self._infeeds.items() if count > 1]
        found = _closure([*self._part[nodes[escapes]].tolist(), *looped], self._fed_from)
        return found & self._fed_from.keys()

    def _common_failures(self) -> set[int]:
        """The parts with a failure that darkens more than one feeder: anything above a feeder, or an open device."""
        graph, (failing, nodes) = self._network.graph, self._failing()
        is_tie = np.concatenate(
            [np.zeros(graph.node_count + len(graph.sources), bool), graph.end_open[graph.device_end]]
        )
        feeds_others = np.isin(self._part[nodes], list(set().union(*self._fed_from.values())))
        return set(self._part[nodes[feeds_others | is_tie[failing]]].tolist())

"""The ties and loops of each section, and where they lead."""

from collections import defaultdict
from collections.abc import Callable, Iterator

import numpy as np

from gridrel.core.arrays import NONE, Bools
from gridrel.core.model.element import Key
from gridrel.core.network.loops import SUPPLY, closers_of
from gridrel.core.network.network import Network
from gridrel.views.outline.model import Destination, Link


def idle_sections(network: Network) -> Bools:
    """Those of parts with no supply, load or plant, such as the span between the two open ends of a tie."""
    graph, sections = network.graph, network.sections
    dead_root = sections.tree.sections["dead_root"]
    if not graph.sources:
        return np.zeros(len(dead_root), bool)
    ids = [load.bus for load in network.unsupplied_loads] + [plant.bus for plant in network.project.generators.values()]
    buses = [graph.bus_index[id] for id in ids if id in graph.bus_index]
    return (dead_root != NONE) & ~np.isin(dead_root, dead_root[sections.of_node[buses]])


class Links:
    def __init__(self, network: Network, is_idle: Bools, destination: Callable[[int], Destination]) -> None:
        self._network, self._is_idle, self._destination = network, is_idle, destination
        self._sides = network.sections.device_sides
        # By idle section: each device at its edge, and the section across it.
        self._exits: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
        for device in np.flatnonzero(is_idle[self._sides].any(axis=1)).tolist():
            for near, far in self._both_ways(*self._sides[device].tolist()):
                self._exits[near].append((device, far))

    @staticmethod
    def _both_ways(first: int, second: int) -> list[tuple[int, int]]:
        """What starts and ends in one section is shown once."""
        return [(first, second)] if first == second else [(first, second), (second, first)]

    def of(self, is_shown: Bools) -> Iterator[tuple[int, Link]]:
        """Each with the section that it leaves."""
        yield from self._ties(is_shown)
        yield from self._loops(is_shown)

    def _ties(self, is_shown: Bools) -> Iterator[tuple[int, Link]]:
        is_wanted = self._network.sections.devices.is_open & is_shown[self._sides].any(axis=1)
        # By section, the far ends of the ties that it already shows.
        passed: defaultdict[int, set[Key]] = defaultdict(set)
        for device in np.flatnonzero(is_wanted).tolist():
            for near, far in self._both_ways(*self._sides[device].tolist()):
                if is_shown[near] and self._network.graph.devices[device].key not in passed[near]:
                    tie = self._tie(device, far)
                    passed[near].update(tie.members)
                    yield near, tie

    def _tie(self, device: int, far: int) -> Link:
        """Followed through whatever is idle."""
        graph, of_node = self._network.graph, self._network.sections.of_node
        passed, reached, members = {device}, [far], list[Key]()
        for section in reached:
            if not self._is_idle[section]:
                continue
            members += map(graph.key_of, np.flatnonzero(of_node == section).tolist())
            for onward, across in self._exits[section]:
                if onward not in passed:
                    passed.add(onward)
                    members.append(graph.devices[onward].key)
                    if across not in reached:
                        reached.append(across)
        destinations = tuple(self._destination(section) for section in reached if not self._is_idle[section])
        return Link(graph.devices[device], destinations, members=tuple(members))

    def _loops(self, is_shown: Bools) -> Iterator[tuple[int, Link]]:
        graph, of_node = self._network.graph, self._network.sections.of_node
        closers = closers_of(graph, self._network.forest)
        for (bus, branch), device in zip(closers.nodes.tolist(), closers.device.tolist(), strict=True):
            if branch == SUPPLY:
                continue
            for near, far in self._both_ways(int(of_node[bus]), int(of_node[branch])):
                if is_shown[near] and device == NONE:
                    yield near, Link(None, (self._destination(far),), members=(graph.key_of(branch),))
                elif is_shown[near]:
                    yield near, Link(graph.devices[device], (self._destination(far),))

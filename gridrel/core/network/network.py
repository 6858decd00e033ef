"""A project compiled for calculation."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress
from operator import attrgetter
from typing import Any

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints
from gridrel.core.memo import listed
from gridrel.core.model.elements import Load
from gridrel.core.model.inheritance import column
from gridrel.core.model.project import Project
from gridrel.core.network.components import Components, build_components
from gridrel.core.network.currents import Currents, currents_of
from gridrel.core.network.feeders import Feeders, find_feeders
from gridrel.core.network.loops import closers_of
from gridrel.core.network.sections import Sections, build_sections, graph_fittings
from gridrel.core.network.topology import Forest, Graph, build_graph, numbers_named, walk


@dataclass(frozen=True)
class Network:
    project: Project
    graph: Graph
    forest: Forest
    sections: Sections
    components: Components
    # The loads that have a supply, with the bus of each; and the others.
    loads: list[Load]
    load_bus: Ints
    unsupplied_loads: list[Load]

    @property
    def load_section(self) -> Ints:
        return self.sections.of_node[self.load_bus]

    def with_settings(self, **settings: Any) -> "Network":
        """Compiling reads no setting, so the arrays stay."""
        return replace(self, project=replace(self.project, settings=replace(self.project.settings, **settings)))

    @cached_property
    def currents(self) -> Currents:
        return currents_of(self.graph)

    @cached_property
    def feeders(self) -> Feeders:
        return find_feeders(self.project, self.graph, self.forest)

    @cached_property
    def is_studied(self) -> Bools:
        """By load. The others only draw power."""
        return ~np.fromiter(map(attrgetter("background"), self.loads), bool, len(self.loads))

    @cached_property
    def lengths_km(self) -> Floats:
        """By node: a line's length, and NaN for anything else."""
        lines = self.components.groups[1]
        lengths = np.full(self.graph.node_count, np.nan)
        lengths[len(self.graph.buses) :][: len(lines)] = column(self.project, lines, "length_km")
        return lengths

    @cached_property
    def distances_km(self) -> Floats:
        """Of each bus from its source, along lines; NaN if it has none."""
        graph, forest = self.graph, self.forest
        distance = [0.0] * len(graph.buses) + [getattr(branch, "length_km", 0) or 0.0 for branch in graph.branches]
        for node, above in zip(forest.order.tolist(), forest.parent[forest.order].tolist(), strict=True):
            distance[node] += 0 if above == NONE else distance[above]
        return np.where(forest.supplied, distance, np.nan)[: len(graph.buses)]

    @cached_property
    def load_order(self) -> Ints:
        """The loads by section. In this order, those that a device feeds are one range."""
        return np.lexsort((self.load_bus, self.load_section))

    @cached_property
    def first_load(self) -> Ints:
        """Where each section's loads start in `load_order`, and the end of the last."""
        return np.searchsorted(self.load_section[self.load_order], np.arange(len(self.sections.tree.sections) + 1))


def compile_network(project: Project) -> Network:
    """Works on any project, however unfinished, so that validation and the diagram can use it too."""
    graph = build_graph(project)
    forest = walk(graph)
    sections = build_sections(forest, graph_fittings(project, graph), closers_of(graph, forest))
    loads = listed(project.loads)
    bus = numbers_named(graph.bus_index, loads, "bus")
    supplied = np.append(forest.supplied, False)[bus]
    lit, dark = (loads if flags.all() else list(compress(loads, flags.tolist())) for flags in (supplied, ~supplied))
    return Network(
        project, graph, forest, sections, build_components(project, graph, sections), lit, bus[supplied], dark
    )

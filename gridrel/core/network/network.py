"""A project compiled for calculation."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, group_starts
from gridrel.core.memo import attribute, by_content, listed, marked, numbers_named, picked
from gridrel.core.model.elements import Load
from gridrel.core.model.inheritance import column
from gridrel.core.model.project import Project
from gridrel.core.network.components import Components, build_components
from gridrel.core.network.currents import Currents, currents_of
from gridrel.core.network.factors import Factors, factors_of
from gridrel.core.network.feeders import Feeders, find_feeders
from gridrel.core.network.loops import closers_of
from gridrel.core.network.sections import Sections, build_sections, graph_fittings
from gridrel.core.network.topology import Forest, Graph, build_graph, walk

# Rates, lengths and loads have no bearing on the sections.
_remembered_sections = by_content(4)(build_sections)


class Mixes(NamedTuple):
    """The loads' mixes of sectors, which are few: the number of each load's, and for each a load that has it."""

    of_load: Ints
    sample: Ints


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
    mixes: Mixes
    factors: Factors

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
        return column(self.project, self.loads, "background") == 0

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
        return _in_order_of_section(self.sections.of_node, self.load_bus)

    @cached_property
    def first_load(self) -> Ints:
        """Where each section's loads start in `load_order`, and the end of the last."""
        return group_starts(self.load_section, len(self.sections.tree.sections))


@by_content(2)
def _in_order_of_section(of_node: Ints, load_bus: Ints) -> Ints:
    """Within a section, by bus."""
    return np.argsort(of_node[load_bus] * len(of_node) + load_bus, kind="stable")


@by_content(2)
def _mixes(sectors: Any, classes: Any) -> Mixes:
    mixes = list(zip(sectors, classes, strict=True)) if any(classes.tolist()) else sectors.tolist()
    number = {mix: place for place, mix in enumerate(dict.fromkeys(mixes))}
    of_load, sample = np.fromiter(map(number.get, mixes), np.int64, len(mixes)), np.zeros(len(number), np.int64)
    sample[of_load] = np.arange(len(mixes))
    return Mixes(of_load, sample)


def compile_network(project: Project, factors: Factors | None = None) -> Network:
    """Works on any project, however unfinished, so that validation and the diagram can use it too."""
    graph = build_graph(project)
    forest = walk(graph)
    factors, devices = factors or factors_of(graph, forest), graph_fittings(project, graph)
    devices = devices._replace(switching_h=factors.switching_h(devices.switching_h, devices.nodes[:, 1]))
    sections = _remembered_sections(forest, devices, closers_of(graph, forest))
    loads = listed(project.loads)
    bus = numbers_named(loads, "bus", graph.bus_index)
    supplied = np.append(forest.supplied, False)[bus]
    lit, dark = loads if supplied.all() else picked(loads, np.flatnonzero(supplied)), marked(loads, ~supplied)
    components, mixes = (
        build_components(project, graph, sections, factors),
        _mixes(attribute(lit, "sector"), attribute(lit, "classes")),
    )
    return Network(project, graph, forest, sections, components, lit, bus[supplied], dark, mixes, factors)

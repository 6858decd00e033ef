"""Everything that can fail, with how often and for how long."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.language import tr
from gridrel.core.memo import listed
from gridrel.core.model.element import BRANCHES, Element
from gridrel.core.model.findings import Finding
from gridrel.core.model.inheritance import column, value_of
from gridrel.core.model.project import Project, table_of
from gridrel.core.model.validation import error_on
from gridrel.core.network.factors import Factors
from gridrel.core.network.sections import Sections
from gridrel.core.network.topology import Graph


@dataclass(frozen=True)
class Components:
    """The buses and branches, numbered as the graph's nodes, then the sources and the devices."""

    failure_rate: Floats
    repair_h: Floats
    temporary_rate: Floats
    maintenance_rate: Floats
    storm_exposure: Floats
    # Where a failure puts the fault: a section's number, or the number of sections plus a device's.
    site: Ints
    # The elements, one list for each class.
    groups: list[Sequence[Any]]
    # Calibration's, which the rates above already include.
    rate_factor: Floats

    @cached_property
    def elements(self) -> list[Element]:
        return list(chain(*self.groups))

    def values(self, project: Project, field: str) -> Floats:
        return np.concatenate([column(project, group, field) for group in self.groups])


def build_components(project: Project, graph: Graph, sections: Sections, factors: Factors) -> Components:
    lines, transformers, converters = (listed(table_of(project, table)) for table in BRANCHES)
    if len(lines) + len(transformers) + len(converters) > len(graph.branches):
        lines, transformers, converters = (
            [item for item in graph.branches if item.table == table] for table in BRANCHES
        )
    groups: list[Sequence[Any]] = [graph.buses, lines, transformers, converters, graph.sources, graph.devices]

    def of_lines(rate: str) -> Floats:
        per_km = column(project, lines, f"{rate}_per_km")
        return column(project, lines, rate) + np.where(per_km > 0, per_km * column(project, lines, "length_km"), 0.0)

    def padded(*of_branches: Floats) -> Floats:
        after = sum(map(len, groups[1:])) - sum(map(len, of_branches))
        return np.concatenate([np.zeros(len(graph.buses)), *of_branches, np.zeros(after)])

    rates = [of_lines("failure_rate") if group is lines else column(project, group, "failure_rate") for group in groups]
    source_buses = np.array([graph.bus_index[source.bus] for source in graph.sources], dtype=np.int64)
    device_sites = len(sections.tree.sections) + np.arange(len(graph.devices))

    def by_component(of_nodes: Floats) -> Floats:
        return np.concatenate([of_nodes, np.ones(len(graph.sources)), of_nodes[graph.branch_node(graph.device_end)]])

    rate_factor, line_nodes = by_component(factors.rate), slice(len(graph.buses), len(graph.buses) + len(lines))
    rate_factor[line_nodes] *= factors.zone[line_nodes]
    temporary_rate = padded(of_lines("temporary_rate"), column(project, transformers, "temporary_rate"))
    repair_h = np.concatenate([column(project, group, "repair_h") for group in groups])
    return Components(
        failure_rate=np.concatenate(rates) * rate_factor,
        repair_h=repair_h * by_component(factors.repair),
        temporary_rate=temporary_rate * rate_factor,
        maintenance_rate=np.concatenate([column(project, group, "maintenance_rate") for group in groups]),
        storm_exposure=padded(column(project, lines, "storm_exposure")),
        site=np.concatenate([sections.of_node, sections.of_node[source_buses], device_sites]),
        groups=groups,
        rate_factor=rate_factor,
    )


def failure_data_findings(project: Project, components: Components) -> Iterator[Finding]:
    return (replace(finding, defeats="failure_data") for finding in _gaps(project, components))


def _gaps(project: Project, components: Components) -> Iterator[Finding]:
    for index in np.flatnonzero(np.isnan(components.failure_rate + components.temporary_rate)):
        problem = tr("has a failure rate per km but no length")
        yield error_on(components.elements[index], "length_km", "missing-value", problem, tr("Enter length_km."))
    unrepaired = (components.failure_rate != 0) & np.isnan(components.repair_h)
    elements = [components.elements[index] for index in np.flatnonzero(unrepaired)]
    elements += [
        plant
        for plant in project.generators.values()
        if value_of(project, plant, "failure_rate") > 0 and value_of(project, plant, "repair_h") is None
    ]
    for element in elements:
        remedy = tr("Enter repair_h, or choose a type that has one.")
        yield error_on(element, "repair_h", "missing-value", tr("can fail but has no repair time"), remedy)

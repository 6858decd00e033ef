"""What the sources do at each bus: hold its voltage, or feed it through their impedance."""

import cmath
import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import Bools, Floats, Ints
from gridrel.core.language import tr
from gridrel.core.model.elements import Source
from gridrel.core.model.fields import field_specs
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.network.network import Network


class Infeed(NamedTuple):
    """By bus, in per unit: the sources that are not stiff, as one Norton equivalent. Zero where there is none."""

    admittance: Any
    current: Any

    def at(self, buses: Any) -> "Infeed":
        return Infeed(self.admittance[buses], self.current[buses])

    @property
    def sags(self) -> Bools:
        return self.admittance != 0

    @property
    def impedance(self) -> Any:
        return np.divide(1, self.admittance, out=np.zeros_like(self.admittance), where=self.sags)


def source_admittance(source: Source, base_kva: float, is_dc: bool = False) -> complex:
    angle = 0.0 if is_dc else math.atan(source.x_over_r)
    return source.fault_mva * 1000 / base_kva * cmath.exp(-1j * angle)


def has_default_fault_level(source: Source) -> bool:
    """A file leaves defaults out, so one that was entered as such cannot be told apart."""
    return source.fault_mva == field_specs(Source)["fault_mva"].default


def default_fault_levels(sources: Iterable[Source]) -> list[Finding]:
    """For a study that puts these sources behind their impedance."""
    if not (keys := [source.key for source in sources if has_default_fault_level(source)]):
        return []
    message = tr(
        "The impedance of these sources rests on the default fault level: {ids}.",
        ids=some_of((key.id for key in keys), 4),
    )
    remedy = tr("Enter the utility's fault level.")
    return [Finding("warning", "assumed-data", message, remedy, *keys[0], "fault_mva", related=tuple(keys))]


def default_levels_feeding(network: Network, buses: Sequence[int] | Ints) -> list[Finding]:
    """For transients at these buses. In those, even a stiff source feeds the fault through its impedance."""
    graph, root = network.graph, network.forest.root
    roots = set(root[buses].tolist())
    return default_fault_levels(source for source in graph.sources if root[graph.bus_index[source.bus]] in roots)


def sources_by_bus(network: Network, base_kva: float) -> tuple[Floats, Infeed]:
    """Each bus's set point or NaN, and its infeed. A stiff source overrules any other on its bus."""
    graph = network.graph
    count = len(graph.buses)
    set_point, infeed = np.full(count, np.nan), Infeed(np.zeros(count, complex), np.zeros(count, complex))
    for source in reversed(graph.sources):
        if not source.stiff:
            bus = graph.bus_index[source.bus]
            admittance = source_admittance(source, base_kva, network.currents.is_dc[bus])
            set_point[bus] = source.voltage_pu
            infeed.admittance[bus] += admittance
            infeed.current[bus] += admittance * source.voltage_pu
    for source in reversed(graph.sources):
        if source.stiff:
            bus = graph.bus_index[source.bus]
            set_point[bus] = source.voltage_pu
            infeed.admittance[bus] = infeed.current[bus] = 0
    return set_point, infeed

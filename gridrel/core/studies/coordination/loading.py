"""The current that each device has to carry without acting, in the normal configuration and with no losses."""

import math
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.flow.short_circuit.currents import short_circuits
from gridrel.core.model.inheritance import column, value_of
from gridrel.core.network.network import Network
from gridrel.core.protection.curves import FUSE_LINKS, FuseLink
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.stochastic.injections import rated_kw
from gridrel.core.studies.coordination.places import own_transformers, sum_beyond
from gridrel.core.studies.coordination.series import Series

# The usual measure of a transformer's inrush: this many times its rated current, for this long.
_INRUSH_MULTIPLE, _INRUSH_S = 12.0, 0.1
# A share of a load's current below this is rounding.
_LEAST_SHARE = 1e-3


class Loading(NamedTuple):
    """By device."""

    # At peak load with no plant running; and with every plant at its rating and no load.
    load_a: Floats
    export_a: Floats
    # On a loop, the peak of all the loads that it has a share in, since it may be left alone with them.
    alone_a: Floats
    # The rated current of the one transformer that it guards, or 0.
    transformer_a: Floats


def amperes_per_kva(network: Network) -> Floats:
    """By device; 0 at an unknown voltage."""
    graph, data = network.graph, short_circuits(network, False).data
    phases = data.phases[graph.branch_node(graph.device_end)]
    return np.nan_to_num(math.sqrt(3) / (phases * data.bus_kv[graph.end_bus[graph.device_end]]))


def peak_kva(network: Network) -> Any:
    """Complex, by load."""
    peak_kvar = column(network.project, network.loads, "peak_kvar")
    return np.nan_to_num(demand_of(network.project, network.loads).peak_kw) + 1j * np.nan_to_num(peak_kvar)


def loading_of(series: Series) -> Loading:
    network, project = series.network, series.network.project
    graph, bus_kv, amperes = network.graph, short_circuits(network, False).data.bus_kv, amperes_per_kva(network)
    load_kva, alone_kva = _carried(series, network.load_bus, peak_kva(network))
    plants = [item for item in project.generators.values() if item.bus in graph.bus_index]
    plant_bus = np.array([graph.bus_index[item.bus] for item in plants], np.int64)
    export_kva, _ = _carried(series, plant_bus, np.array(list(map(rated_kw, plants)), complex))
    rating_kva = np.zeros(len(graph.devices))
    for device, node in own_transformers(network, bus_kv).items():
        rating_kva[device] = value_of(project, network.components.elements[node], "rating_kva") or 0.0
    return Loading._make(kva * amperes for kva in (load_kva, export_kva, alone_kva, rating_kva))


def _carried(series: Series, buses: Ints, kva: Any) -> tuple[Floats, Floats]:
    """By device: what it carries of these powers, and the sum of those that it carries any of."""
    network, sections = series.network, series.network.sections
    active, reactive = (sum_beyond(network, sections.of_node[buses], part) for part in (kva.real, kva.imag))
    carried = np.hypot(active, reactive)[sections.device_sides[:, 1]]
    alone = carried.copy()
    if len(on_loops := np.unique(series.duties.device[series.duties.is_shared])):
        circuits = short_circuits(network, False)
        for device, end in zip(on_loops, network.graph.device_end[on_loops], strict=True):
            share = circuits.load_shares(buses, end)
            carried[device] = abs((share * kva).sum())
            alone[device] = abs(kva[abs(share) > _LEAST_SHARE].sum())
    return carried, alone


def link_rating_a(id: str, link: FuseLink) -> float:
    """A generic link is named after it. Any other is taken to melt at twice its rating, as those do."""
    return float(id[:-1]) if link is FUSE_LINKS.get(id.upper()) else link.least_a / 2


def suits_transformer(id: str, link: FuseLink, rated_a: float) -> bool:
    """Whether it carries the transformer's rated current, and its inrush."""
    return link_rating_a(id, link) >= rated_a and link.melting_s(np.array([_INRUSH_MULTIPLE * rated_a]))[0] > _INRUSH_S

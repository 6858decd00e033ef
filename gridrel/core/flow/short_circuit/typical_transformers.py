"""Typical data for a transformer that has none, so that a drawn network has fault currents."""

import math
from dataclasses import replace

import numpy as np

from gridrel.core.language import tr
from gridrel.core.model.elements import Transformer
from gridrel.core.model.findings import Fix
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.project import Project
from gridrel.core.network.network import Network, compile_network
from gridrel.core.network.substations import stated_voltages
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.stochastic.injections import rated_kva

LOW_VOLTAGE_KV = 0.4
_RATINGS_KVA = (25, 50, 100, 160, 250, 400, 630, 1000, 1600, 2500, 4000, 6300, 10_000, 16_000, 25_000, 40_000)
# Of the rating to the peak in kW: room for reactive power and for growth.
_HEADROOM = 1.4
# Each reactance in percent, with the greatest rating that it is usual for.
_REACTANCES = ((4.0, 630), (6.0, 2500), (8.0, math.inf))
_RESISTANCE_PERCENT = 1.0


def rating_for(peak_kw: float, plants_kva: float = 0.0) -> float:
    needed_kva = max(_HEADROOM * peak_kw, plants_kva)
    return next((rating for rating in _RATINGS_KVA if rating >= needed_kva), math.ceil(needed_kva))


def with_typical_impedance(project: Project, transformer: Transformer, rating_kva: float) -> Transformer:
    """What it or its type states is kept."""
    if _has_impedance(project, transformer):
        return transformer
    if stated_kva := value_of(project, transformer, "rating_kva"):
        rating_kva = stated_kva
    else:
        transformer = replace(transformer, rating_kva=rating_kva)
    x_percent = next(percent for percent, greatest_kva in _REACTANCES if rating_kva <= greatest_kva)
    return replace(transformer, r_percent=_RESISTANCE_PERCENT, x_percent=x_percent)


def _has_impedance(project: Project, transformer: Transformer) -> bool:
    return any(value_of(project, transformer, field) is not None for field in ("r_percent", "x_percent"))


def bare_transformers(network: Network) -> list[Transformer]:
    """Those that lack a voltage or an impedance, and feed one bus alone. With more beyond, a guess could be far out."""
    graph, parent, project = network.graph, network.forest.parent, network.project
    bus_kv, is_parent = stated_voltages(graph), np.isin(np.arange(len(graph.buses)), parent)
    bare = []
    for item in project.transformers.values():
        bus = graph.bus_index[item.to_bus]
        is_lacking = np.isnan(bus_kv[bus]) or not _has_impedance(project, item)
        if is_lacking and parent[bus] == len(graph.buses) + graph.branch_index[item.id] and not is_parent[bus]:
            bare.append(item)
    return bare


def with_typical_transformers(project: Project) -> Project:
    """Each bare one gets a low-voltage secondary, a rating for its loads and plants, and an impedance."""
    network = compile_network(project)
    graph, bus_kv = network.graph, stated_voltages(network.graph)
    peak_kw = np.bincount(network.load_bus, np.nan_to_num(demand_of(project, network.loads).peak_kw), len(bus_kv))
    plants_kva = np.zeros(len(bus_kv))
    for plant in project.generators.values():
        plants_kva[graph.bus_index[plant.bus]] += np.nan_to_num(rated_kva(plant))
    filled = []
    for item in bare_transformers(network):
        bus = graph.bus_index[item.to_bus]
        typical = with_typical_impedance(project, item, rating_for(peak_kw[bus], plants_kva[bus]))
        filled.append(replace(typical, to_kv=LOW_VOLTAGE_KV) if np.isnan(bus_kv[bus]) else typical)
    return project.with_elements(filled)


def typical_data_fix() -> Fix:
    return Fix(tr("Use typical transformers"), with_typical_transformers)

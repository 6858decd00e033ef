"""The electrical data that a transformer is drawn with, so that fault currents need no typing."""

import math
from dataclasses import replace

import numpy as np

from gridrel.core.flow.short_circuit.typical_transformers import LOW_VOLTAGE_KV, rating_for, with_typical_impedance
from gridrel.core.model.elements import Transformer
from gridrel.core.model.project import Project
from gridrel.core.network.substations import stated_voltages
from gridrel.core.network.topology import build_graph
from gridrel.core.stochastic.demand import demand_of

# From this voltage up, a transformer that has no load yet is a substation's.
_SUBTRANSMISSION_KV, _FEEDER_KV, _LEAST_PRIMARY_KV = 30.0, 11.0, 1.0
_SUBSTATION_KVA, _DISTRIBUTION_KVA = 10_000.0, 400.0


def with_typical_data(network: Project, id: str) -> Project:
    """What the strip or the drawing already says is kept. Where a guess could be far out, none is made."""
    transformer = network.transformers[id]
    graph = build_graph(network)
    bus_kv = stated_voltages(graph)
    from_kv, to_kv = (float(bus_kv[graph.bus_index[bus]]) for bus in (transformer.from_bus, transformer.to_bus))
    loads = tuple(item for item in network.loads.values() if item.bus == transformer.to_bus)
    peak_kw = float(np.nansum(demand_of(network, loads).peak_kw)) if loads else 0.0
    if math.isnan(to_kv):
        if from_kv < _LEAST_PRIMARY_KV or _leads_further(network, transformer):
            return network
        to_kv = _FEEDER_KV if from_kv >= _SUBTRANSMISSION_KV and not loads else LOW_VOLTAGE_KV
        transformer = replace(transformer, to_kv=to_kv)
    elif math.isnan(from_kv) and not loads:
        # It may have been drawn from its secondary.
        return network
    is_low = to_kv < _LEAST_PRIMARY_KV or from_kv < _LEAST_PRIMARY_KV
    rating_kva = _DISTRIBUTION_KVA if is_low else _SUBSTATION_KVA
    if peak_kw and not _leads_further(network, transformer):
        rating_kva = rating_for(peak_kw)
    return network.with_elements([with_typical_impedance(network, transformer, rating_kva)])


def _leads_further(network: Project, transformer: Transformer) -> bool:
    return any(transformer.to_bus in (line.from_bus, line.to_bus) for line in network.lines.values())

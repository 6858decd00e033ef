"""Fault currents against the distance from the source."""

from collections.abc import Collection, Sequence

import numpy as np

from gridrel.core.arrays import Ints
from gridrel.core.flow.short_circuit.currents import FAULT_KINDS, Points, short_circuits
from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.core.results.fault_levels import FaultLevels
from gridrel.views.charts import Curve, XYChart
from gridrel.views.fault_levels import FAULT_TITLES

# The current falls along a line as a hyperbola, so few lines get many points each.
_POINTS_IN_ALL, _MOST_TO_A_LINE = 1500, 16


def _lines(levels: FaultLevels, outside: Collection[Key]) -> Ints:
    """The closed ones that have a fault level at both ends."""
    graph, lines = levels.network.graph, levels.network.components.groups[1]
    ends = graph.end_bus.reshape(-1, 2)[: len(lines)]
    is_known = np.isfinite(levels.bus_ka[0] + levels.network.distances_km)[ends].all(axis=1)
    is_closed = ~graph.end_open.reshape(-1, 2)[: len(lines)].any(axis=1)
    return np.flatnonzero(is_known & is_closed & np.array([item.key not in outside for item in lines], bool))


def line_voltages(levels: FaultLevels, outside: Collection[Key] = (), least_share: float = 0.0) -> list[float]:
    """That with the most kilometres first, and none that has less than this share of as many."""
    network, lines = levels.network, _lines(levels, outside)
    voltages, level = np.unique(levels.bus_kv[network.graph.end_bus[2 * lines]], return_inverse=True)
    lengths_km = np.bincount(level, np.nan_to_num(network.lengths_km[len(network.graph.buses) + lines]))
    order = np.argsort(-lengths_km, kind="stable")
    return voltages[order[lengths_km[order] >= least_share * lengths_km.max(initial=0)]].tolist()


def fault_profile(levels: FaultLevels, kv: float, kinds: Sequence[str], outside: Collection[Key] = ()) -> XYChart:
    """Along the lines of one voltage. One kind of fault alone is also shown without the plants."""
    network, lines = levels.network, _lines(levels, outside)
    lines = lines[levels.bus_kv[network.graph.end_bus[2 * lines]] == kv]
    shares = np.linspace(0, 1, min(max(_POINTS_IN_ALL // len(lines), 2), _MOST_TO_A_LINE))
    points = Points(np.repeat(len(network.graph.buses) + lines, len(shares)), np.tile(shares, len(lines)))
    from_km, to_km = network.distances_km[network.graph.end_bus.reshape(-1, 2)[lines]].T
    gaps = np.full((len(lines), 1), np.nan)
    distance_km = np.hstack([from_km[:, None] + np.outer(to_km - from_km, shares), gaps]).ravel()

    def curve(name: str, of_kind: str, with_plants: bool) -> Curve:
        current_a = short_circuits(network, with_plants).faults(points, FAULT_KINDS.index(of_kind)).current_a
        return Curve(name, distance_km, np.hstack([current_a.reshape(len(lines), -1) / 1000, gaps]).ravel())

    curves = [curve(FAULT_TITLES[kind], kind, True) for kind in kinds]
    data = short_circuits(network).data
    if len(kinds) == 1 and (len(data.machines.bus) or len(data.inverters.bus)):
        curves.append(curve(tr("Plants off"), kinds[0], False))
    return XYChart(
        tr("Fault currents along the lines of {kv:g} kV", kv=kv),
        tr("Distance from the source (km)"),
        tr("Current at {kv:g} kV (kA)", kv=kv),
        curves,
        y_span=[0.0],
    )

"""Fault currents as steps of the colour ramp."""

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints
from gridrel.core.formatting import significant_text
from gridrel.core.results.fault_levels import FaultLevels
from gridrel.drawing.palette import Palette
from gridrel.views.fault_profile import line_voltages

# Currents that differ by less than this factor share one colour.
_DISTINCT = 1.01
_LEAST_PRIMARY_KV = 1.0
# A voltage with less line than this, against the main one, has only stubs in a substation.
_LEAST_SHARE = 0.02


def node_currents_ka(levels: FaultLevels, kind: int) -> Floats:
    """A line has the geometric mean of its ends, and a transformer the level of the side that feeds it."""
    graph, parent, bus_ka = levels.network.graph, levels.network.forest.parent, levels.bus_ka[kind]
    line_count = len(levels.network.components.groups[1])
    branch_ka = np.append(bus_ka, np.nan)[parent[len(graph.buses) :]]
    # An open end is no part of its line.
    ends = np.where(graph.end_open, np.repeat(branch_ka, 2), bus_ka[graph.end_bus]).reshape(-1, 2)
    branch_ka[:line_count] = np.sqrt(ends[:line_count].prod(axis=1))
    return np.concatenate([bus_ka, branch_ka])


def is_on_feeders(levels: FaultLevels) -> Bools:
    """By node: at a voltage that has lines, and not a low one if there are others.

    The currents of secondaries and of a stiff source are far greater, and would leave the feeders one colour.
    """
    voltages = line_voltages(levels, least_share=_LEAST_SHARE)
    primary = [kv for kv in voltages if kv >= _LEAST_PRIMARY_KV] or voltages or levels.bus_kv
    is_primary = np.append(np.isin(levels.bus_kv, primary), False)
    return np.append(is_primary[:-1], is_primary[levels.network.forest.parent[len(levels.bus_kv) :]])


def ratio_classes(values: Floats, palette: Palette) -> tuple[Ints, list[tuple[str, str]]]:
    """Steps of equal ratio, since fault currents fall steeply near a source. What is not positive has NONE."""
    is_known, count = values > 0, len(palette.ramp)
    if not is_known.any():
        return np.full(len(values), NONE), []
    low, high = float(values[is_known].min()), float(values[is_known].max())
    if high <= _DISTINCT * low:
        return np.where(is_known, count // 2, NONE), [(palette.ramp[count // 2], significant_text(high))]
    edges = np.geomspace(low, high, count + 1)
    step = np.where(is_known, (np.searchsorted(edges, values, "right") - 1).clip(0, count - 1), NONE)
    texts = [significant_text(edge, 3 if high > 1.2 * low else 4) for edge in edges.tolist()]
    return step, [(palette.ramp[index], f"{texts[index]} – {texts[index + 1]}") for index in reversed(range(count))]

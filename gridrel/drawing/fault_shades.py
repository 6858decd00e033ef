"""Fault currents as steps of the colour ramp."""

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints
from gridrel.core.formatting import significant_text
from gridrel.core.results.fault_levels import FaultLevels
from gridrel.drawing.palette import Palette
from gridrel.views.fault_profile import line_voltages

# Currents that differ by less than this factor share one colour.
_DISTINCT = 1.01


def node_currents_ka(levels: FaultLevels, kind: int) -> Floats:
    """A line has the geometric mean of its ends, and a transformer the level of the side that feeds it."""
    graph, parent, bus_ka = levels.network.graph, levels.network.forest.parent, levels.bus_ka[kind]
    line_count = len(levels.network.components.groups[1])
    branch_ka = np.append(bus_ka, np.nan)[parent[len(graph.buses) :]]
    # An open end is no part of its line.
    ends = np.where(graph.end_open, np.repeat(branch_ka, 2), bus_ka[graph.end_bus]).reshape(-1, 2)
    branch_ka[:line_count] = np.sqrt(ends[:line_count].prod(axis=1))
    return np.concatenate([bus_ka, branch_ka])


def _at_main_voltage(levels: FaultLevels) -> Bools:
    """By node: the buses at the voltage that has most of the lines, or all where there is no line."""
    is_main = np.isin(levels.bus_kv, line_voltages(levels)[:1] or levels.bus_kv)
    return np.pad(is_main, (0, len(levels.network.graph.branches)))


def ratio_classes(levels: FaultLevels, values: Floats, palette: Palette) -> tuple[Ints, list[tuple[str, str]]]:
    """By node, in steps of equal ratio, since currents fall steeply near a source. What is not positive has NONE.

    The scale is the feeders' own: the far greater currents of secondaries would leave them one colour.
    """
    is_known, count = values > 0, len(palette.ramp)
    if not is_known.any():
        return np.full(len(values), NONE), []
    known, main = values[is_known], values[is_known & _at_main_voltage(levels)]
    scaled = main if len(main) and main.max() > _DISTINCT * main.min() else known
    low, high = float(scaled.min()), float(scaled.max())
    if high <= _DISTINCT * low:
        return np.where(is_known, count // 2, NONE), [(palette.ramp[count // 2], significant_text(high))]
    edges = np.geomspace(low, high, count + 1)
    step = np.where(is_known, (np.searchsorted(edges, values, "right") - 1).clip(0, count - 1), NONE)
    edges[[0, -1]] = known.min(), known.max()
    texts = [significant_text(edge, 3 if high > 1.2 * low else 4) for edge in edges.tolist()]
    return step, [(palette.ramp[index], f"{texts[index]} – {texts[index + 1]}") for index in reversed(range(count))]

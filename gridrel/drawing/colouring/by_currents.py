"""Colours for a power flow and for fault currents."""

from dataclasses import replace

import numpy as np

from gridrel.core.arrays import NONE
from gridrel.core.flow.short_circuit.currents import FAULT_KINDS
from gridrel.core.flow.solution import PowerFlow
from gridrel.core.language import tr
from gridrel.core.model.element import BRANCHES
from gridrel.core.network.network import Network
from gridrel.core.results.fault_levels import FaultLevels
from gridrel.drawing.colouring.model import Colouring, energised, node_colours
from gridrel.drawing.colouring.steps import classes
from gridrel.drawing.fault_shades import is_on_feeders, node_currents_ka, ratio_classes
from gridrel.drawing.palette import Palette
from gridrel.views.fault_levels import FAULT_TITLES


def flow_colouring(mode: str, network: Network, flow: PowerFlow, palette: Palette) -> Colouring:
    graph = network.graph
    if mode == "loading":
        loading = {id: item.loading_percent for id, item in flow.branches.items() if item.loading_percent is not None}
        step, legend = classes(
            np.array([np.nan] * len(graph.buses) + [loading.get(id, np.nan) for id in graph.branch_index]), palette
        )
        colours = node_colours(network, palette.ramp, step, palette)
        return Colouring(
            colours,
            tr("Loading (%)"),
            legend or [(palette.ink, tr("No ratings"))],
            dict.fromkeys(BRANCHES, loading),
            "%",
        )
    voltage = np.array([flow.buses[id].voltage_pu for id in graph.bus_index], dtype=float)
    # Low voltage is the trouble, so it takes the strong end of the ramp.
    downwards = replace(palette, ramp=palette.ramp[::-1])
    step, legend = classes(np.concatenate([voltage, np.fmin(*voltage[graph.end_bus].reshape(-1, 2).T)]), downwards)
    texts = {
        load.id: tr("{voltage:.3f} pu", voltage=voltage[bus])
        for load, bus in zip(network.loads, network.load_bus, strict=True)
    }
    return Colouring(node_colours(network, downwards.ramp, step, palette), tr("Voltage (pu)"), legend, {"loads": texts})


def fault_colouring(levels: FaultLevels, kind: int, palette: Palette) -> Colouring:
    """Each current is at its own voltage. Loads are labelled with theirs, whatever their colour."""
    network, current_ka = levels.network, node_currents_ka(levels, kind)
    step, legend = ratio_classes(np.where(is_on_feeders(levels), current_ka, np.nan), palette)
    if (energised(network) & (step == NONE)).any():
        legend = [*legend, (palette.muted, tr("Other voltages, or no current"))]
    colours = node_colours(
        network, (*palette.ramp, palette.muted), np.where(step == NONE, len(palette.ramp), step), palette
    )
    captions = {
        "loads": dict(zip((load.id for load in network.loads), current_ka[network.load_bus].tolist(), strict=True))
    }
    return Colouring(colours, f"{FAULT_TITLES[FAULT_KINDS[kind]]} (kA)", legend, captions, "kA")

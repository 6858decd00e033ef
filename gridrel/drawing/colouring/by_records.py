"""Colours for what customers recorded, and for how far the model is from that."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from gridrel.core.arrays import NONE, Ints
from gridrel.core.formatting import significant_text
from gridrel.core.language import tr
from gridrel.core.network.network import Network
from gridrel.core.results.records import means_beyond, recorded_of
from gridrel.core.results.result import Result, evaluation_of
from gridrel.drawing.colouring.model import Colouring, node_colours
from gridrel.drawing.colouring.steps import classes
from gridrel.drawing.palette import Palette
from gridrel.views.grid import Column

_MISFIT_RATIOS = (1 / 2, 3 / 4, 4 / 3, 2.0)


def _record_colours(network: Network, shades: Sequence[str], step: Ints, palette: Palette) -> dict[str, dict[str, str]]:
    """From a step for each node and then each load. NONE has no record."""
    shades, nodes = (*shades, palette.muted), network.graph.node_count
    step = np.where(step == NONE, len(shades) - 1, step)
    colours = node_colours(network, shades, step[:nodes], palette)
    colours["loads"].update((load.id, shades[own]) for load, own in zip(network.loads, step[nodes:], strict=True))
    return colours


def record_colouring(network: Network, palette: Palette) -> Colouring:
    """Loads by their own record; each branch and bus by the mean of the customers beyond it."""
    recorded, column = recorded_of(network), Column(tr("Recorded FIC"), tr("/yr"))
    beyond = means_beyond(network, recorded.frequency, recorded.customers)
    step, legend = classes(np.concatenate([beyond, recorded.frequency]), palette)
    captions = {"loads": dict(zip((load.id for load in network.loads), recorded.frequency.tolist(), strict=True))}
    colours = _record_colours(network, palette.ramp, step, palette)
    return Colouring(colours, column.heading, [*legend, (palette.muted, tr("No record"))], captions, column.unit)


def misfit_colouring(result: Result, palette: Palette) -> Colouring:
    """The same, by the modelled over the recorded FIC."""
    evaluation = evaluation_of(result)
    network, recorded = evaluation.network, recorded_of(evaluation.network)
    of_loads = (np.where(np.isnan(recorded.frequency), np.nan, evaluation.figures.frequency), recorded.frequency)
    modelled, past = (np.concatenate([means_beyond(network, own, recorded.customers), own]) for own in of_loads)
    step = (modelled[:, None] > past[:, None] * _MISFIT_RATIOS).sum(axis=1)
    step = np.select([np.isnan(past), modelled == past], [NONE, len(_MISFIT_RATIOS) // 2], step)
    # Warm where customers fared worse than the model says, and cool where better.
    shades = [palette.category(index) for index in (7, 4, 2, 5, 0)]
    captions = {
        load.id: f"{significant_text(ours)} / {significant_text(theirs)}"
        for load, ours, theirs in zip(network.loads, *(own.tolist() for own in of_loads), strict=True)
        if not np.isnan(theirs)
    }
    edges = [significant_text(ratio, 2) for ratio in _MISFIT_RATIOS]
    texts = [f"≤ {edges[0]}", *(f"{low} – {high}" for low, high in pairwise(edges)), f"> {edges[-1]}"]
    legend = [*(zip(shades, texts, strict=True) if captions else ()), (palette.muted, tr("No record"))]
    colours = _record_colours(network, shades, step, palette)
    return Colouring(colours, tr("Modelled / recorded FIC"), legend, {"loads": captions})

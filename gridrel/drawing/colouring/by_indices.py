"""Colours for the reliability indices, for what causes them, and for what a new device would gain."""

from collections.abc import Mapping, Sequence

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints
from gridrel.core.editing.elements import ATTACHED_TABLES
from gridrel.core.language import tr
from gridrel.core.network.loops import SUPPLY, closers_of
from gridrel.core.network.network import Network
from gridrel.core.results.records import means_beyond
from gridrel.core.results.result import Result, evaluation_of
from gridrel.drawing.colouring.model import Colouring, energised, node_colours
from gridrel.drawing.colouring.steps import classes
from gridrel.drawing.palette import Palette
from gridrel.views.grid import Column
from gridrel.views.index_columns import index_column


def index_colouring(result: Result, index: str, palette: Palette, peers: Sequence[Result] = ()) -> Colouring:
    """Loads by their own figure; each branch and bus by the mean of the customers beyond it.

    The scale also spans the figures of `peers`, so that their diagrams can be compared.
    """
    evaluation = evaluation_of(result)
    network, values = evaluation.network, studied_figures(result, index)
    # A load with no customers still colours its own wires.
    beyond = means_beyond(network, values, np.maximum(evaluation.demand.customers, 1.0))
    of_peers = [studied_figures(peer, index) for peer in peers]
    steps, legend = classes(np.concatenate([values, beyond, *of_peers]), palette)
    step, node_shade, _ = np.split(steps, [len(values), len(values) + len(beyond)])
    _paint_loops(network, node_shade)
    # Ink would pass for the darkest step, so ties and all else with no load beyond take colours off the ramp.
    shades = (*palette.ramp, palette.category(1), palette.muted)
    is_tie = np.append(np.zeros(len(network.graph.buses), bool), network.graph.end_open.reshape(-1, 2).any(axis=1))
    node_shade = np.select([is_tie, node_shade == NONE], [len(shades) - 2, len(shades) - 1], node_shade)
    if is_tie.any():
        legend = [*legend, (palette.category(1), tr("Open tie"))]
    if (energised(network) & (node_shade == len(shades) - 1))[len(network.graph.buses) :].any():
        legend = [*legend, (palette.muted, tr("No load beyond"))]
    colours = node_colours(network, shades, node_shade, palette)
    colours["loads"].update(zip(evaluation.load_index, (shades[shade] for shade in step.tolist()), strict=True))
    column = index_column(index, network.project.settings)
    captions = {"loads": dict(zip(evaluation.load_index, values.tolist(), strict=True))}
    return Colouring(colours, column.heading, legend, captions, column.unit)


def studied_figures(result: Result, index: str) -> Floats:
    evaluation = evaluation_of(result)
    return np.where(evaluation.network.is_studied, getattr(evaluation.figures, index), np.nan)


def _paint_loops(network: Network, node_shade: Ints) -> None:
    """Power can go either way round, so all of a meshed block takes the worst shade of any part of it."""
    forest, closers = network.forest, closers_of(network.graph, network.forest).nodes
    if not len(closers):
        return
    # Imported here because radial networks never need it.
    import networkx

    # The supply is the parent of every root, and comes first.
    place = {node: number for number, node in enumerate([SUPPLY, *forest.order.tolist()])}
    wires = networkx.Graph([*enumerate(forest.parent.tolist()), *closers.tolist()])
    for block in (block for block in networkx.biconnected_components(wires) if len(block) > 2):
        _, *members = sorted(block, key=place.__getitem__)
        if painted := [shade for shade in node_shade[members] if shade != NONE]:
            node_shade[members] = max(painted)


def blame_colouring(result: Result, palette: Palette) -> Colouring:
    evaluation = evaluation_of(result)
    network = evaluation.network
    hours = evaluation.blame(evaluation.all_loads).unavailability_h
    step, legend = classes(np.where(hours > 0, hours, np.nan), palette)
    colours = node_colours(network, palette.ramp, step[: network.graph.node_count], palette)
    for table in ("devices", *ATTACHED_TABLES):
        colours[table] = {id: shade for id, shade in colours[table].items() if shade == palette.dead}
    captions: dict[str, dict[str, float]] = {}
    for index in np.flatnonzero(hours > 0).tolist():
        element = network.components.elements[index]
        colours[element.table][element.id] = palette.ramp[step[index]]
        captions.setdefault(element.table, {})[element.id] = hours[index]
    column = index_column("saidi_h", network.project.settings)
    return Colouring(colours, tr("Part of {heading}", heading=column.heading), legend, captions, column.unit)


def gain_colouring(network: Network, gains: Mapping[str, float], column: Column, palette: Palette) -> Colouring:
    """Lines where a device would gain nothing are left in ink."""
    graph, positive = network.graph, {id: gain for id, gain in gains.items() if gain > 0}
    step, legend = classes(
        np.array([np.nan] * len(graph.buses) + [positive.get(id, np.nan) for id in graph.branch_index]), palette
    )
    colours = node_colours(network, palette.ramp, step, palette)
    return Colouring(
        colours,
        tr("Gain in {heading}", heading=column.heading),
        [*legend, (palette.ink, tr("No gain"))],
        {"lines": positive},
        column.unit,
    )

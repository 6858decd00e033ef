"""The default study of a network with loops: cut sets for the meshed feeders, and the outage rules for the rest."""

from dataclasses import replace

import numpy as np

from gridrel.core.arrays import NONE, Bools, Ints, expand_ranges
from gridrel.core.language import tr
from gridrel.core.methods import analytic
from gridrel.core.methods.cut_sets import run as cut_sets
from gridrel.core.model.elements import Device
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.network.network import Network, compile_network
from gridrel.core.progress import Progress, part_of, silent
from gridrel.core.results.causes import Interruptions
from gridrel.core.results.indices import LoadFigures
from gridrel.core.results.result import Evaluation


def _meshed_nodes(network: Network) -> Bools:
    """The feeders that a loop runs through; and all that two sources supply together."""
    graph, forest = network.graph, network.forest
    ends = np.array(forest.loop_ends, np.int64)
    feeders = forest.feeder[np.concatenate([graph.end_bus[ends], graph.branch_node(ends)])]
    roots = forest.root[[graph.bus_index[source.bus] for source in graph.sources]]
    return np.isin(forest.feeder, feeders[feeders != NONE]) | np.isin(
        forest.root, np.flatnonzero(np.bincount(roots) > 1)
    )


def _opened(network: Network, meshed: Bools) -> Network:
    """With every loop broken for good and no islands on it, which hardly matters to the other feeders."""
    graph, project, devices = network.graph, network.project, []
    for end in network.forest.loop_ends:
        branch, bus = graph.branches[end // 2].id, graph.buses[graph.end_bus[end]].id
        standing = graph.devices[graph.end_device[end]] if graph.end_device[end] != NONE else None
        device = (
            standing if type(standing) is Device else Device(id=f"loop {end}", kind="switch", branch=branch, at_bus=bus)
        )
        devices.append(replace(device, normally_open=True, fail_to_operate=1.0))
    plants = [
        replace(item, may_island=False) for item in project.generators.values() if meshed[graph.bus_index[item.bus]]
    ]
    first_source = {network.forest.root[graph.bus_index[item.bus]]: item for item in reversed(graph.sources)}
    extra = [item.key for item in graph.sources if item not in first_source.values()]
    return compile_network(project.with_elements([*devices, *plants]).without(extra))


def _for_loads(rows: Interruptions, found: Network, network: Network, kept: Bools) -> Interruptions:
    """The rows of another compilation of the network, for some of the loads."""
    place: Ints = np.where(kept, np.argsort(network.load_order), NONE)[found.load_order]
    # Stretches of loads that stay together and in order.
    breaks = np.flatnonzero(np.append(True, (np.diff(place) != 1) | (place[:-1] == NONE)))
    edges = np.append(breaks, len(place))
    first, last = np.searchsorted(edges, rows.start, "right") - 1, np.searchsorted(edges, rows.end)
    row, stretch = expand_ranges(first, np.maximum(last - first, 0))
    start, end = (
        np.maximum(rows.start[row], edges[stretch]),
        np.minimum(rows.end[row], edges[np.minimum(stretch + 1, len(breaks))]),
    )
    used = (end > start) & (place[np.minimum(start, len(place) - 1)] != NONE)
    row, start, end = row[used], start[used], end[used]
    numbers = {item.key: number for number, item in reversed(list(enumerate(network.components.elements)))}
    renumbered = np.array([numbers.get(item.key, 0) for item in found.components.elements])
    moved = Interruptions._make(values[row] for values in rows)
    return moved._replace(component=renumbered[moved.component], start=place[start], end=place[start] + end - start)


def evaluate(network: Network, progress: Progress = silent) -> Evaluation:
    meshed_nodes = _meshed_nodes(network)
    meshed, by_cuts = meshed_nodes[network.load_bus], cut_sets.evaluate(network, part_of(progress, 0, 2))
    ids = some_of((load.id for load, flag in zip(network.loads, meshed, strict=True) if flag), 6)
    message = tr(
        "The network has closed loops, so cut sets were used for {text}.",
        text=tr("every load") if meshed.all() else ids or tr("no load"),
    )
    notice = Finding(
        "warning", "meshed", message, tr("The Methods tab, or --method cut-sets --load ID, lists the cuts.")
    )
    if meshed.all():
        return replace(by_cuts, warnings=(notice, *by_cuts.warnings))
    radial = _opened(network, meshed_nodes)
    by_rules = analytic.evaluate(radial, part_of(progress, 1, 2))
    sustained = [(_for_loads(rows, network, network, meshed), load_kw) for rows, load_kw in by_cuts.sustained]
    sustained += [(_for_loads(rows, radial, network, ~meshed), load_kw) for rows, load_kw in by_rules.sustained]
    figures = LoadFigures._make(np.where(meshed, by_cuts.figures, by_rules.figures))
    warnings = (notice, *by_cuts.warnings, *by_rules.warnings)
    return replace(by_cuts, figures=figures, sustained=tuple(sustained), warnings=warnings, islands=by_rules.islands)

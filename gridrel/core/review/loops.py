"""Closed loops that promise more than they can keep."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from gridrel.core.arrays import NONE
from gridrel.core.language import tr
from gridrel.core.model.elements import Branch, Transformer
from gridrel.core.model.findings import Finding
from gridrel.core.model.inheritance import value_of
from gridrel.core.network.network import Network
from gridrel.core.network.topology import path_between
from gridrel.core.review.wording import named, warning
from gridrel.core.stochastic.demand import demand_of


def _undivided_loops(network: Network) -> Iterator[Finding]:
    graph, forest, of_node = network.graph, network.forest, network.sections.of_node
    branches: dict[int, Branch] = {}
    for end in forest.loop_ends:
        bus, branch = int(graph.end_bus[end]), len(graph.buses) + end // 2
        if forest.supplied[bus] and of_node[bus] == of_node[branch]:
            nodes = (node for node in path_between(forest, branch, bus) if node >= len(graph.buses))
            branches |= {node: graph.branches[node - len(graph.buses)] for node in nodes}
    if failing := [item for node, item in branches.items() if network.components.failure_rate[node] > 0]:
        message = tr("No device parts these branches of a loop, so none backs up another: {ids}.", ids=named(failing))
        yield warning("no-effect", message, tr("Put a breaker or switch at both ends of each."), failing)


def _dropped_limits(network: Network) -> Iterator[Finding]:
    devices, tree = network.graph.devices, network.sections.tree
    on_loops = np.concatenate([tree.sections["device"][tree.sections["block"] != NONE], tree.loop_ends["device"]])
    closed = [devices[number] for number in np.unique(on_loops[on_loops != NONE])]
    if limited := [item for item in closed if item.transfer_limit_kw is not None]:
        message = tr(
            "Closed in a loop, these carry any load, whatever their spare capacity: {ids}.", ids=named(limited)
        )
        remedy = tr("Check with the power flow that each side can carry the loop, or compare with transfer unlimited.")
        yield warning("ignored-input", message, remedy, limited, "transfer_limit_kw")


def _weak_twins(network: Network) -> Iterator[Finding]:
    """Transformers that alone supply a meshed block, and could not all do without the largest."""
    project, graph, sections = network.project, network.graph, network.sections.tree.sections
    by_block = defaultdict(list)
    for number, item in enumerate(graph.branches):
        section = network.sections.of_node[len(graph.buses) + number]
        if isinstance(item, Transformer) and sections["block"][section] != NONE:
            by_block[sections["block"][section]].append((item, section))
    peak_kw = np.nan_to_num(demand_of(project, network.loads).peak_kw)[network.load_order]
    for members in by_block.values():
        twins = [item for item, _ in members]
        ratings = sorted(value_of(project, item, "rating_kva") or np.nan for item in twins)
        is_behind = np.zeros(len(peak_kw), bool)
        for _, section in members:
            is_behind[network.first_load[section] : network.first_load[sections["end"][section]]] = True
        if len(twins) > 1 and np.isfinite(ratings).all() and peak_kw[is_behind].sum() > sum(ratings[:-1]):
            message = tr(
                "With one of {ids} out, the rest are taken to carry a peak of {peak:.0f} kW on {rating:.0f} kVA.",
                ids=named(twins),
                peak=peak_kw[is_behind].sum(),
                rating=sum(ratings[:-1]),
            )
            remedy = tr("The non-sequential method sheds what they cannot carry.")
            yield warning("ignored-input", message, remedy, twins, "rating_kva")


def doubtful_loops(network: Network, method: str) -> Iterator[Finding]:
    if not (network.forest.loop_ends or len(network.sections.tree.loop_ends)):
        return
    yield from _undivided_loops(network)
    yield from _dropped_limits(network)
    if not (method == "non-sequential" and network.project.settings.least_curtailment):
        yield from _weak_twins(network)

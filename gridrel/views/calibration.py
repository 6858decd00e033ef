"""The factors that a network has been given, and the failure data that results from them."""

from collections import defaultdict

import numpy as np

from gridrel.core.arrays import NONE
from gridrel.core.language import tr, word
from gridrel.core.network.factors import SOONEST_CREW_H
from gridrel.core.network.network import Network
from gridrel.views.grid import Cell, Column, Grid

OF_THE_BASE = tr("Records belong to the base, so it is the base that is compared and calibrated.")
FACTORS_MEANING = tr(
    "The factors multiply the failure data of all that is on a feeder, in every alternative. Where repairs are "
    "shortened, so is the part of each switching time beyond {minutes:g} min.",
    minutes=60 * SOONEST_CREW_H,
)


def calibrated_data_grid(network: Network) -> Grid:
    """By feeder and type. It has no rows unless the network is calibrated."""
    graph, components, factors, feeder = network.graph, network.components, network.factors, network.feeders.feeder
    is_listed = np.isin(feeder, feeder[network.load_bus[network.is_studied]]) & (feeder != NONE)
    is_listed &= ((factors.rate != 1) | (factors.repair != 1)) & (components.failure_rate[: len(feeder)] > 0)
    groups = defaultdict(list)
    for node, branch in enumerate(graph.branches, start=len(graph.buses)):
        if is_listed[node]:
            groups[int(feeder[node]), branch.table, word(branch.type or branch.noun)].append(node)
    rows: list[list[Cell]] = []
    for (number, _, name), nodes in sorted(groups.items()):
        rates, km = components.failure_rate[nodes], float(np.nansum(network.lengths_km[nodes]))
        on_rates = rates.sum() / (rates / components.rate_factor[nodes]).sum()
        on_repairs, repair_h = (np.average(of[nodes], weights=rates) for of in (factors.repair, components.repair_h))
        rate = (rates.sum() / km, None) if km else (None, rates.mean())
        figures = on_rates, on_repairs, *rate, repair_h, _manual_switching_h(network, number)
        rows.append([network.feeders.heads[number].title, name, *(x if x is None else float(x) for x in figures)])
    columns = [
        Column(tr("Feeder")),
        Column(tr("Type")),
        Column(tr("Rates"), "×", 3),
        Column(tr("Repairs"), "×", 3),
        Column(tr("Failures per km"), tr("/yr"), 4),
        Column(tr("Failure rate"), tr("/yr"), 4),
        Column(tr("Repair time"), "h", 2),
        Column(tr("Manual switching"), "h", 2),
    ]
    return Grid(tr("Failure data in use, as calibrated"), columns, rows)


def _manual_switching_h(network: Network, feeder: int) -> float | None:
    devices = network.sections.devices
    is_manual = (network.feeders.feeder[devices.nodes[:, 1]] == feeder) & (devices.switching_h > SOONEST_CREW_H)
    return float(np.median(devices.switching_h[is_manual])) if is_manual.any() else None

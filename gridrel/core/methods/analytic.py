"""The analytic method: every single failure, weighed by its rate."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gridrel.core.arrays import Floats, Records, expand_ranges
from gridrel.core.methods.spreading import spread
from gridrel.core.model.findings import Finding
from gridrel.core.network.network import Network
from gridrel.core.outage.restoration import RETURN
from gridrel.core.outage.table import OutageTable, outage_table
from gridrel.core.progress import Progress, silent
from gridrel.core.results.causes import Interruptions
from gridrel.core.results.costs import Tariff, cost_per_kw, tariff_of
from gridrel.core.results.indices import LoadFigures
from gridrel.core.results.result import Evaluation
from gridrel.core.stochastic.demand import Demand, demand_of
from gridrel.core.stochastic.injections import fixed_load_kw, injections_of, levels_of
from gridrel.core.stochastic.modes import Modes, modes_of

_DOUBT_WORTH_SAYING = 1e-9
_TRIPS_PER_PROGRESS_REPORT = 256


def evaluate(network: Network, progress: Progress = silent) -> Evaluation:
    project, modes = network.project, modes_of(network)
    demand = demand_of(project, network.loads)
    table = outage_table(network, modes.site, progress)
    if project.settings.transfer == "unlimited":
        fixed_kw = fixed_load_kw(project, demand)
        cases = iter([(1.0, demand.average_kw if fixed_kw is None else fixed_kw, table)])
    else:
        cases = _under_limits(network, demand, table, progress)
    tariff = tariff_of(network, demand)
    parts, sustained, doubt = [], [], 0.0
    for probability, load_kw, case in cases:
        every = _interruptions(modes._replace(rate=modes.rate * probability), case)
        lasting = every.duration_h >= project.settings.momentary_limit_min / 60
        rows = every if lasting.all() else Interruptions._make(values[lasting] for values in every)
        parts.append(_figures(network, rows, _per_load(network, every, every.rate * ~lasting), load_kw, tariff))
        sustained.append((rows, load_kw))
        doubt = max(doubt, case.doubt)
    figures = LoadFigures._make(np.sum(parts, axis=0))
    return Evaluation(network, demand, figures, tuple(sustained), _doubt_warning(doubt))


def _under_limits(
    network: Network, demand: Demand, table: OutageTable, progress: Progress
) -> Iterator[tuple[float, Floats, OutageTable]]:
    """For each load level: its chance, its loads, and the table with the trips near ties worked out afresh."""
    # Imported here so that studies without limits never compile these kernels.
    from gridrel.core.outage.transfer import weigh_transfers
    from gridrel.core.outage.transfer_state import new_outage, plant_order

    injections = injections_of(network, demand)
    levels = levels_of(network.project, demand, injections)
    outage, chosen = new_outage(network, demand, injections), np.flatnonzero(table.near_ties)
    for number, level in enumerate(levels):
        outage.transfer.loads["base_kw"] = level.load_kw[network.load_order]
        outage.transfer.plants["base_kw"] = -level.plant_kw[plant_order(network, injections)]
        parts: list[Records] = [table.returns[~table.near_ties[table.returns["trip"]]]]
        first, buffer = 0, np.empty(4096, RETURN)
        while first < len(chosen):
            progress((number + first / len(chosen)) / len(levels))
            reached, count = weigh_transfers(
                outage, table.trips, chosen[: first + _TRIPS_PER_PROGRESS_REPORT], first, buffer
            )
            parts.append(buffer[:count].copy())
            first, buffer = reached, np.empty(2 * len(buffer), RETURN) if reached == first else buffer
        returns = np.concatenate(parts)
        returns = returns[np.argsort(returns["trip"], kind="stable")]
        yield (
            level.probability,
            level.load_kw,
            replace(table, returns=returns, doubt=float(outage.work.counts["doubt"][0])),
        )


def _interruptions(modes: Modes, table: OutageTable) -> Interruptions:
    """Pair each failure mode with the rows of its site. Rule 3: nobody waits longer than its repair."""
    returns = table.returns
    trip = returns["trip"]
    row_site, row_chance = table.trips["site"][trip], table.trips["probability"][trip] * returns["share"]
    rows_at = np.bincount(row_site, minlength=modes.site.max(initial=0) + 1)
    mode, row = expand_ranges((np.cumsum(rows_at) - rows_at)[modes.site], rows_at[modes.site])
    duration_h = np.minimum(returns["restore_h"][row], modes.repair_h[mode])
    return Interruptions(
        component=modes.component[mode],
        start=returns["start"][row],
        end=returns["end"][row],
        rate=modes.rate[mode] * row_chance[row],
        # Only a temporary fault where there is no supply, and so no load, has no end.
        duration_h=np.where(duration_h < np.inf, duration_h, 0.0),
    )


def _per_load(network: Network, rows: Interruptions, amounts: Floats) -> Floats:
    totals = np.empty(len(network.loads))
    totals[network.load_order] = spread(rows.start, rows.end, amounts, len(totals))
    return totals


def _figures(
    network: Network, sustained: Interruptions, momentary: Floats, load_kw: Floats, tariff: Tariff
) -> LoadFigures:
    unavailability_h = _per_load(network, sustained, sustained.rate * sustained.duration_h)
    ens_kwh = unavailability_h * load_kw
    cost = ens_kwh * tariff.price_per_kwh
    for index, curve in enumerate(tariff.curves):
        per_kw = _per_load(network, sustained, sustained.rate * cost_per_kw(curve, sustained.duration_h))
        np.multiply(per_kw, tariff.peak_kw, out=cost, where=tariff.load_curve == index)
    return LoadFigures(_per_load(network, sustained, sustained.rate), unavailability_h, momentary, ens_kwh, cost)


def _doubt_warning(doubt: float) -> tuple[Finding, ...]:
    if doubt < _DOUBT_WORTH_SAYING:
        return ()
    message = (
        "Ties that may fail to close are too entangled to weigh exactly: "
        f"some chances of restoration are off by up to {doubt:.1e}."
    )
    return (Finding("warning", "entangled-ties", message, "The sequential method has no such limit."),)

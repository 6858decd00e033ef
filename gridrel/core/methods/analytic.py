"""The analytic method: every single failure, weighed by its rate."""

import numpy as np

from gridrel.core.arrays import Floats, expand_ranges
from gridrel.core.methods.spreading import spread
from gridrel.core.model.findings import Finding
from gridrel.core.network.network import Network
from gridrel.core.outage.table import OutageTable, outage_table
from gridrel.core.progress import Progress, silent
from gridrel.core.results.causes import Interruptions
from gridrel.core.results.costs import cost_per_kw, tariff_of
from gridrel.core.results.indices import LoadFigures
from gridrel.core.results.result import Evaluation
from gridrel.core.stochastic.demand import demand_of

_DOUBT_WORTH_SAYING = 1e-9


def evaluate(network: Network, progress: Progress = silent) -> Evaluation:
    components = network.components
    table = outage_table(network.sections, np.unique(components.site[components.failure_rate > 0]), progress)
    every = _interruptions(network, table)
    lasting = every.duration_h >= network.project.settings.momentary_limit_min / 60
    sustained = Interruptions._make(values[lasting] for values in every)
    load_section = network.load_section

    def per_load(rows: Interruptions, amounts: Floats) -> Floats:
        return spread(rows.start, rows.end, amounts, len(network.sections.tree.sections))[load_section]

    demand = demand_of(network.project, network.loads)
    tariff = tariff_of(network, demand)
    cost = np.full(len(network.loads), np.nan)
    for index, curve in enumerate(tariff.curves):
        per_kw = per_load(sustained, sustained.rate * cost_per_kw(curve, sustained.duration_h))
        np.multiply(per_kw, tariff.load_kw, out=cost, where=tariff.load_curve == index)
    unavailability_h = per_load(sustained, sustained.rate * sustained.duration_h)
    figures = LoadFigures(
        frequency=per_load(sustained, sustained.rate),
        unavailability_h=unavailability_h,
        momentary_frequency=per_load(every, np.where(lasting, 0.0, every.rate)),
        ens_kwh=unavailability_h * demand.average_kw,
        interruption_cost=cost,
    )
    return Evaluation(network, demand, figures, sustained, _doubt_warning(table))


def _interruptions(network: Network, table: OutageTable) -> Interruptions:
    """Pair each failing component with the rows of its site. Rule 3: nobody waits longer than its repair."""
    components, returns = network.components, table.returns
    failing = np.flatnonzero(components.failure_rate > 0)
    trip = returns["trip"]
    row_site, row_chance = table.trips["site"][trip], table.trips["probability"][trip] * returns["share"]
    rows_at = np.bincount(row_site, minlength=components.site.max(initial=0) + 1)
    site = components.site[failing]
    owner, row = expand_ranges((np.cumsum(rows_at) - rows_at)[site], rows_at[site])
    component = failing[owner]
    return Interruptions(
        component=component,
        start=returns["start"][row],
        end=returns["end"][row],
        rate=components.failure_rate[component] * row_chance[row],
        duration_h=np.minimum(returns["restore_h"][row], components.repair_h[component]),
    )


def _doubt_warning(table: OutageTable) -> tuple[Finding, ...]:
    if table.doubt < _DOUBT_WORTH_SAYING:
        return ()
    message = (
        "Ties that may fail to close are too entangled to weigh exactly: "
        f"some chances of restoration are understated by up to {table.doubt:.1e}."
    )
    return (Finding("warning", "entangled-ties", message, "The durations shown err on the long side."),)

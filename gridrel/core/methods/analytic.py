"""The analytic method: every single failure, weighed by its rate."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, expand_ranges
from gridrel.core.language import tr
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.methods.shared.island_credit import IslandCredit
from gridrel.core.methods.shared.range_sums import spread
from gridrel.core.model.findings import Finding
from gridrel.core.model.settings import sustained_from_h
from gridrel.core.network.network import Network
from gridrel.core.outage.table import OutageTable
from gridrel.core.progress import Progress, silent
from gridrel.core.results.causes import Interruptions
from gridrel.core.results.costs import Tariff, cost_per_kw, tariff_of
from gridrel.core.results.indices import LoadFigures
from gridrel.core.results.result import Evaluation
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.stochastic.injections import usual_load_kw
from gridrel.core.stochastic.modes import Modes

_DOUBT_WORTH_SAYING = 1e-9


# How long rows last, from their failure modes' components, their times of restoration and the modes' repair times.
Timing: TypeAlias = Callable[[Ints, Floats, Floats], Floats]


def evaluate(network: Network, progress: Progress = silent) -> Evaluation:
    analysis = FailureAnalysis(network, progress)
    return weigh(analysis, analysis.modes)


def _by_rule_3(component: Ints, restore_h: Floats, repair_h: Floats) -> Floats:
    """Nobody waits longer than the repair."""
    return np.minimum(restore_h, repair_h)


def weigh(analysis: FailureAnalysis, modes: Modes, timing: Timing = _by_rule_3) -> Evaluation:
    parts, doubt = [], 0.0
    for level, probability, load_kw, table in _conditions(analysis):
        every, trips, waits = interruptions_of(modes._replace(rate=modes.rate * probability), table, timing)
        if analysis.islands:
            every = IslandCredit(analysis.islands, level).applied(every, trips, waits)
        parts.append((every, load_kw))
        doubt = max(doubt, table.doubt)
    return replace(
        summed(analysis.network, parts), warnings=(*_doubt_warning(doubt), *analysis.warnings), islands=analysis.islands
    )


def summed(network: Network, parts: Sequence[tuple[Interruptions, Floats]]) -> Evaluation:
    """From lists of interruptions, each with the power of the loads."""
    demand, figures, sustained = demand_of(network.project, network.loads), [], []
    tariff = tariff_of(network, demand)
    for every, load_kw in parts:
        lasting = every.duration_h >= sustained_from_h(network.project.settings)
        rows = every if lasting.all() else every.only(lasting)
        figures.append(_figures(network, rows, _per_load(network, every, every.rate * ~lasting), load_kw, tariff))
        sustained.append((rows, load_kw))
    return Evaluation(network, demand, LoadFigures._make(np.sum(figures, axis=0)), tuple(sustained))


def _conditions(analysis: FailureAnalysis) -> Iterator[tuple[int | None, float, Floats, OutageTable]]:
    """Each load level with its chance, loads and table. Without transfer limits one case serves the whole year."""
    if analysis.settings.transfer == "unlimited":
        yield None, 1.0, usual_load_kw(analysis.network.project, analysis.demand), analysis.table
    else:
        for number, (level, table) in enumerate(zip(analysis.levels.groups, analysis.limited_tables(), strict=True)):
            yield number, level.probability, level.load_kw, table


def interruptions_of(
    modes: Modes, table: OutageTable, timing: Timing = _by_rule_3
) -> tuple[Interruptions, Ints, Bools]:
    """Pair each failure mode with the rows of its site, and give their trips and whether they wait for the repair."""
    returns = table.returns
    trip = returns["trip"]
    row_site, row_chance = table.trips["site"][trip], table.trips["probability"][trip] * returns["share"]
    rows_at = np.bincount(row_site, minlength=modes.site.max(initial=0) + 1)
    mode, row = expand_ranges((np.cumsum(rows_at) - rows_at)[modes.site], rows_at[modes.site])
    duration_h = timing(modes.component[mode], returns["restore_h"][row], modes.repair_h[mode])
    rate = modes.rate[mode] * row_chance[row]
    rows = Interruptions(
        component=modes.component[mode],
        start=returns["start"][row],
        end=returns["end"][row],
        rate=rate,
        shed_rate=rate,
        energy_rate=rate,
        # Only a temporary fault where there is no supply, and so no load, has no end.
        duration_h=np.where(duration_h < np.inf, duration_h, 0.0),
    )
    return rows, trip[row], returns["restore_h"][row] >= modes.repair_h[mode]


def _per_load(network: Network, rows: Interruptions, amounts: Floats) -> Floats:
    totals = np.empty(len(network.loads))
    totals[network.load_order] = spread(rows.start, rows.end, amounts, len(totals))
    return totals


def _figures(
    network: Network, sustained: Interruptions, momentary: Floats, load_kw: Floats, tariff: Tariff
) -> LoadFigures:
    unavailability_h = _per_load(network, sustained, sustained.rate * sustained.duration_h)
    ens_kwh = _per_load(network, sustained, sustained.energy_rate * sustained.duration_h) * load_kw
    cost = ens_kwh * tariff.price_per_kwh
    cost[tariff.load_curve != NONE] = 0.0
    for curve, priced_kw in zip(tariff.sector_curves, tariff.sector_kw, strict=True):
        per_kw = _per_load(network, sustained, sustained.shed_rate * cost_per_kw(curve, sustained.duration_h))
        cost += per_kw * priced_kw
    return LoadFigures(_per_load(network, sustained, sustained.rate), unavailability_h, momentary, ens_kwh, cost)


def _doubt_warning(doubt: float) -> tuple[Finding, ...]:
    if doubt < _DOUBT_WORTH_SAYING:
        return ()
    message = tr(
        "Ties that may fail to close are too entangled to weigh exactly: some chances of restoration are "
        "off by up to {doubt:.1e}.",
        doubt=doubt,
    )
    return (Finding("warning", "entangled-ties", message, tr("The sequential method has no such limit.")),)

"""The analytic method: every single failure, weighed by its rate."""

import functools
from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, expand_ranges
from gridrel.core.language import tr
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.methods.shared.island_credit import IslandCredit
from gridrel.core.methods.shared.load_sums import LoadSums, sums_from_table
from gridrel.core.methods.shared.range_sums import spread
from gridrel.core.model.findings import Finding
from gridrel.core.model.settings import sustained_from_h
from gridrel.core.network.network import Network
from gridrel.core.outage.table import OutageTable
from gridrel.core.progress import Progress, silent
from gridrel.core.results.causes import Interruptions, Sustained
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
    network, tariff, sustained_h = analysis.network, analysis.tariff, sustained_from_h(analysis.settings)
    figures, listers, doubt = [], [], 0.0
    for level, probability, load_kw, table in _conditions(analysis):
        weighed = modes._replace(rate=modes.rate * probability)
        lister = functools.cache(functools.partial(_interruptions, analysis, level, weighed, table, timing))
        if analysis.islands or timing is not _by_rule_3:
            sums = _sums_from_rows(network, lister(), tariff)
        else:
            # Listing takes longer than adding up, and only those who ask for causes need it.
            sums = sums_from_table(weighed, table, network.load_order, sustained_h, tariff.sector_curves)
        figures.append(_figures(sums, load_kw, tariff))
        listers.append((lister, load_kw))
        doubt = max(doubt, table.doubt)
    return Evaluation(
        network,
        analysis.demand,
        _added(figures),
        Sustained(lambda: [(_sustained(network, lister()), load_kw) for lister, load_kw in listers]),
        warnings=(*_doubt_warning(doubt), *analysis.warnings),
        islands=analysis.islands,
    )


def _interruptions(
    analysis: FailureAnalysis, level: int | None, modes: Modes, table: OutageTable, timing: Timing
) -> Interruptions:
    every, trips, waits = interruptions_of(modes, table, timing)
    return IslandCredit(analysis.islands, level).applied(every, trips, waits) if analysis.islands else every


def summed(network: Network, parts: Sequence[tuple[Interruptions, Floats]]) -> Evaluation:
    """From lists of interruptions, each with the power of the loads."""
    demand = demand_of(network.project, network.loads)
    tariff = tariff_of(network, demand)
    figures = [_figures(_sums_from_rows(network, every, tariff), load_kw, tariff) for every, load_kw in parts]
    sustained = tuple((_sustained(network, every), load_kw) for every, load_kw in parts)
    return Evaluation(network, demand, _added(figures), sustained)


def _added(figures: Sequence[LoadFigures]) -> LoadFigures:
    return figures[0] if len(figures) == 1 else LoadFigures._make(np.sum(figures, axis=0))


def _sustained(network: Network, every: Interruptions) -> Interruptions:
    lasting = every.duration_h >= sustained_from_h(network.project.settings)
    return every if lasting.all() else every.only(lasting)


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


def _sums_from_rows(network: Network, every: Interruptions, tariff: Tariff) -> LoadSums:
    rows, is_momentary = _sustained(network, every), every.duration_h < sustained_from_h(network.project.settings)
    costs = [rows.shed_rate * cost_per_kw(curve, rows.duration_h) for curve in tariff.sector_curves]
    return LoadSums(
        frequency=_per_load(network, rows, rows.rate),
        unavailability_h=_per_load(network, rows, rows.rate * rows.duration_h),
        energy_h=_per_load(network, rows, rows.energy_rate * rows.duration_h),
        momentary_frequency=_per_load(network, every, every.rate * is_momentary),
        cost_per_kw=np.array([_per_load(network, rows, amounts) for amounts in costs]),
    )


def _figures(sums: LoadSums, load_kw: Floats, tariff: Tariff) -> LoadFigures:
    ens_kwh = sums.energy_h * load_kw
    cost = np.where(tariff.load_curve == NONE, ens_kwh * tariff.price_per_kwh, 0.0)
    for per_kw, priced_kw in zip(sums.cost_per_kw, tariff.sector_kw, strict=True):
        cost += per_kw * priced_kw
    return LoadFigures(sums.frequency, sums.unavailability_h, sums.momentary_frequency, ens_kwh, cost)


def _doubt_warning(doubt: float) -> tuple[Finding, ...]:
    if doubt < _DOUBT_WORTH_SAYING:
        return ()
    message = tr(
        "Ties that may fail to close are too entangled to weigh exactly: some chances of restoration are "
        "off by up to {doubt:.1e}.",
        doubt=doubt,
    )
    return (Finding("warning", "entangled-ties", message, tr("The sequential method has no such limit.")),)

"""Values that the result rests on, and that nobody chose."""

from collections.abc import Iterator
from itertools import compress
from operator import attrgetter

import numpy as np

from gridrel.core.arrays import NONE, Bools
from gridrel.core.editing.gaps import fill_gaps, gaps_of, has_assumed_count
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, Fix, some_of
from gridrel.core.network.network import Network
from gridrel.core.network.substations import LOW_VOLTAGE_KV, stated_voltages
from gridrel.core.results.index_titles import index_title
from gridrel.core.results.records import is_calibrated
from gridrel.core.results.result import Evaluation
from gridrel.core.review.fixes import breakers_fix, values_fix
from gridrel.core.review.reach import tripped_by_section
from gridrel.core.review.wording import named, titled, warning

_USUAL_STORAGE_H = 4
# A feeder with this many load points, where this share of the lines' faults reach them all, lacks its fuses.
_MANY_LOAD_POINTS, _MOST_FAULTS = 50, 0.75
_FILL_IN = Fix(tr("Fill in missing data"), fill_gaps)
_HOW_TO_FILL = tr("Enter your own, or use Edit > Fill in missing data or convert --fill.")


def _share_of_hours(evaluation: Evaluation | None, chosen: Bools) -> str:
    if evaluation is None or not evaluation.sustained:
        return ""
    hours = evaluation.blame(evaluation.all_loads).unavailability_h
    if len(hours) != len(chosen) or not hours.sum():
        return ""
    saidi = index_title("saidi_h", evaluation.network.project.settings)
    return tr(" They cause {share:.0f} % of {saidi}.", share=100 * hours[chosen].sum() / hours.sum(), saidi=saidi)


def _failure_data(network: Network, evaluation: Evaluation | None) -> Iterator[Finding]:
    graph, components, gaps = network.graph, network.components, gaps_of(network.project)
    is_gap = np.zeros(len(components.elements), bool)
    ids = [item.id for item in (*gaps.lines, *gaps.transformers) if item.id in graph.branch_index]
    is_gap[[len(graph.buses) + graph.branch_index[id] for id in ids]] = True
    if not network.is_studied.all() and not network.forest.loop_ends:
        # Faults that interrupt background loads alone enter no index.
        is_gap[: graph.node_count] &= tripped_by_section(network, network.is_studied)[network.sections.of_node] > 0
    fails = components.failure_rate > 0
    is_fitted = np.pad(network.factors.is_fitted, (0, len(is_gap) - graph.node_count))
    if (by_default := is_gap & fails & ~is_fitted & ~np.isnan(components.repair_h)).any():
        elements = list(compress(components.elements, by_default))
        message = tr("Failure rates or repair times are an importer's defaults for {ids}.", ids=titled(elements))
        message += _share_of_hours(evaluation, by_default)
        yield warning("assumed-data", message, _HOW_TO_FILL, elements, "type", _FILL_IN)
    # An idle tie with no data is a usual way to draw one.
    in_service = network.forest.supplied[len(graph.buses) :] & ~graph.end_open.reshape(-1, 2).any(axis=1)
    is_gap[len(graph.buses) : graph.node_count] &= in_service
    for table in ("lines", "transformers"):
        if perfect := [item for item in compress(components.elements, is_gap & ~fails) if item.table == table]:
            message = tr(
                "With no failure data, these never fail, so the indices are too low: {ids}.", ids=titled(perfect)
            )
            if is_calibrated(network.project):
                message = tr(
                    "With no failure data, these never fail, and calibration gives their faults to others: {ids}.",
                    ids=titled(perfect),
                )
            remedy = _HOW_TO_FILL + tr(" A rate of 0 says that one is meant not to fail.")
            yield warning("assumed-data", message, remedy, perfect, "failure_rate", _FILL_IN)


def _customer_counts(network: Network) -> Iterator[Finding]:
    marked = filter(attrgetter("customers_assumed"), network.loads)
    if loads := [load for load in marked if has_assumed_count(load) and not load.background]:
        message = tr("Load points count as one customer each, since the file gave no number: {ids}.", ids=named(loads))
        fix = values_fix(tr("Keep one each"), {load.key: {"customers_assumed": False} for load in loads})
        yield warning("assumed-data", message, _HOW_TO_FILL, loads, "customers", fix)


def endless_batteries(network: Network) -> Iterator[Finding]:
    if network.project.settings.islanding in ("off", "ideal"):
        return
    plants = network.project.generators.values()
    if batteries := [item for item in plants if item.kind == "battery" and item.unit_kwh is None and item.may_island]:
        message = tr("Batteries with no energy given never run out: {ids}.", ids=named(batteries))
        changes = {item.key: {"unit_kwh": _USUAL_STORAGE_H * item.unit_kw} for item in batteries if item.unit_kw}
        fix = values_fix(tr("Give them {hours} h of storage", hours=_USUAL_STORAGE_H), changes) if changes else None
        yield warning("assumed-data", message, tr("Enter unit_kwh."), batteries, "unit_kwh", fix)


def _missing_breakers(network: Network) -> Iterator[Finding]:
    graph, feeders, sections = network.graph, network.feeders, network.sections.tree.sections
    # For each node, the feeder on which stands the device that clears its faults.
    clearing = sections["device"][sections["protection"][network.sections.of_node]]
    cleared_on = np.append(feeders.feeder[graph.branch_node(graph.device_end)], NONE)[clearing]
    is_unguarded = cleared_on != feeders.feeder
    of_load = feeders.feeder[network.load_bus]
    fails = network.components.failure_rate[: graph.node_count] > 0
    # A breaker a span or two along still guards the feeder's loads, and its neighbours from nearly all its faults.
    unguarded = np.setdiff1d(feeders.feeder[fails & is_unguarded], of_load[~is_unguarded[network.load_bus]])
    loaded = np.setdiff1d(of_load, [NONE])
    source = network.forest.root[[head.busbar for head in feeders.heads]]
    has_neighbour = np.bincount(source[loaded], minlength=graph.node_count)[source] > 1
    if bare := [feeders.heads[number] for number in np.intersect1d(unguarded, loaded) if has_neighbour[number]]:
        message = tr(
            "Feeders have no breaker, so their faults interrupt the feeders beside them too: {ids}.",
            ids=some_of((head.title for head in bare), 5),
        )
        fix = breakers_fix(tr("Add the breakers"), [(head.branch, graph.buses[head.busbar].id) for head in bare])
        branches = [graph.branches[graph.branch_index[head.branch]] for head in bare]
        yield warning("assumed-data", message, tr("Put a breaker at the head of each."), branches, fix=fix)


def _is_secondary(network: Network) -> Bools:
    """By node: a branch at low voltage, on a feeder that starts above it."""
    graph, feeders, kv = network.graph, network.feeders, stated_voltages(network.graph)
    starts_higher = np.append(kv[[head.busbar for head in feeders.heads]] > LOW_VOLTAGE_KV, False)
    is_low = np.concatenate([np.zeros(len(graph.buses), bool), kv[graph.end_bus[::2]] <= LOW_VOLTAGE_KV])
    return is_low & starts_higher[feeders.feeder]


def _missing_fuses(network: Network) -> Iterator[Finding]:
    if len(network.loads) < _MANY_LOAD_POINTS:
        return
    feeders, sections, count = network.feeders, network.sections.tree.sections, len(network.feeders.heads) + 1
    load_points = np.bincount(feeders.feeder[network.load_bus] + 1, minlength=count)
    zone = sections["protection"][network.sections.of_node]
    reach = network.first_load[sections["end"][zone]] - network.first_load[zone]
    line_rate = network.components.failure_rate[: len(zone)] * ~np.isnan(network.lengths_km)
    # Service drops are behind their transformers' fuses, which do nothing for faults on the feeder itself.
    line_rate = np.where(_is_secondary(network), 0.0, line_rate)
    every, total = (
        np.bincount(feeders.feeder + 1, rate, count)
        for rate in (line_rate * (reach >= load_points[feeders.feeder + 1]), line_rate)
    )
    is_plain = (load_points >= _MANY_LOAD_POINTS) & (every > _MOST_FAULTS * total)
    is_plain &= np.bincount(feeders.feeder[network.load_bus[network.is_studied]] + 1, minlength=count) > 0
    if plain := [head.title for head in compress(feeders.heads, is_plain[1:])]:
        message = tr(
            "Large feeders have hardly a fuse or recloser on their lines, so most faults interrupt everybody: {ids}.",
            ids=some_of(plain, 5),
        )
        yield warning("assumed-data", message, tr("Add the protection that they really have."))


def assumed_data(network: Network, evaluation: Evaluation | None) -> Iterator[Finding]:
    yield from _failure_data(network, evaluation)
    yield from _customer_counts(network)
    yield from endless_batteries(network)
    if network.feeders.heads and not network.forest.loop_ends:
        yield from _missing_breakers(network)
        yield from _missing_fuses(network)

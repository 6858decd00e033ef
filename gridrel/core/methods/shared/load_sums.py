"""What each load suffers in a year, straight from the outage table, without listing every interruption."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints, Records
from gridrel.core.jit import hot_kernel, kernel, thread_pool, unsigned
from gridrel.core.outage.table import OutageTable
from gridrel.core.results.costs import DAMAGE_HOURS, curve_stretches
from gridrel.core.stochastic.modes import Modes

# The columns of the sums. One for each damage curve follows.
_FREQUENCY, _HOURS, _MOMENTARY, _FIRST_COST = range(4)
_MOST_TALLIES = 1024
_FEWEST_BATCHES_FOR_A_THREAD = 3


class LoadSums(NamedTuple):
    """By load."""

    frequency: Floats
    unavailability_h: Floats
    # The same, with each interruption weighed by the share of the energy that it takes.
    energy_h: Floats
    momentary_frequency: Floats
    # A row for each damage curve.
    cost_per_kw: Floats


class _Failures(NamedTuple):
    """Those of each site, as a chain from the last through the earlier ones to NONE."""

    last_at: Ints
    earlier: Ints
    rate: Floats
    repair_h: Floats


def sums_from_table(modes: Modes, table: OutageTable, load_order: Ints, sustained_h: float, curves: Floats) -> LoadSums:
    """Nobody waits longer than the repair, and an interruption takes all of a load's power."""
    failures, stretches = _Failures(*_merged(modes.site, modes.rate, modes.repair_h)), curve_stretches(curves)

    def summed(batches: Sequence[Records]) -> Floats:
        tree = np.zeros((2 * len(load_order), _FIRST_COST + len(curves)))
        # A power of two, so that a mask finds a range's tally.
        tally_count = min(_MOST_TALLIES, 1 << len(load_order).bit_length())
        for returns in batches:
            _add_rows(failures, table.trips, returns, float(sustained_h), stretches, tally_count, tree)
        return _leaves(tree, load_order)

    half = len(table.batches) // 2
    if half < _FEWEST_BATCHES_FOR_A_THREAD:
        sums = summed(table.batches)
    else:
        # Always two halves, so that the last digit does not depend on the processors.
        with thread_pool(1) as pool:
            later = pool.submit(summed, table.batches[half:])
            sums = summed(table.batches[:half])
            sums += later.result()
    return LoadSums(sums[_FREQUENCY], sums[_HOURS], sums[_HOURS], sums[_MOMENTARY], sums[_FIRST_COST:])


@kernel
def _merged(site: Ints, rate: Floats, repair_h: Floats) -> tuple[Ints, Ints, Floats, Floats]:
    """The lines of one section mostly share a repair time, and can then be weighed as one. See `_Failures`."""
    last_at = np.full(site.max() + 1 if len(site) else 0, NONE)
    earlier, rates, repairs_h = np.empty(len(site), np.int64), np.empty(len(site)), np.empty(len(site))
    count = 0
    for mode in range(len(site)):
        last = last_at[site[mode]]
        if last != NONE and repairs_h[last] == repair_h[mode]:
            rates[last] += rate[mode]
        else:
            earlier[count], rates[count], repairs_h[count] = last, rate[mode], repair_h[mode]
            last_at[site[mode]] = count
            count += 1
    return last_at, earlier[:count], rates[:count], repairs_h[:count]


@kernel
def _add_rows(
    failures: _Failures,
    trips: Records,
    returns: Records,
    sustained_h: float,
    stretches: Floats,
    tally_count: int,
    tree: Floats,
) -> None:
    """Neighbouring faults darken the same ranges, so each range is tallied until another needs its place.

    Only then does it go into a segment tree like that of `range_sums.spread`.
    """
    tallies, ranges = np.zeros((tally_count, tree.shape[1])), np.zeros((tally_count, 2), np.int64)
    for index in range(len(returns)):
        row = returns[index]
        trip = trips[unsigned(row.trip)]
        tally = unsigned((37 * row.start + 11 * row.end) & (tally_count - 1))
        if ranges[tally, 0] != row.start or ranges[tally, 1] != row.end:
            _empty_tally(tally, ranges, tallies, tree)
            ranges[tally, 0], ranges[tally, 1] = row.start, row.end
        failure = failures.last_at[unsigned(trip.site)] if trip.site < len(failures.last_at) else NONE
        while failure != NONE:
            failure = unsigned(failure)
            rate = failures.rate[failure] * (trip.probability * row.share)
            _tally_row(rate, min(row.restore_h, failures.repair_h[failure]), sustained_h, stretches, tally, tallies)
            failure = failures.earlier[failure]
    for tally in range(tally_count):
        _empty_tally(tally, ranges, tallies, tree)


@kernel
def _leaves(tree: Floats, load_order: Ints) -> Floats:
    """Hand each node's amounts down, and give those of the loads, a row for each column."""
    count, width = len(load_order), tree.shape[1]
    for node in range(2, 2 * count):
        for column in range(width):
            tree[node, column] += tree[unsigned(node >> 1), column]
    sums = np.empty((width, count))
    for place in range(count):
        for column in range(width):
            sums[column, unsigned(load_order[place])] = tree[unsigned(count + place), column]
    return sums


@hot_kernel
def _tally_row(rate: float, hours: float, sustained_h: float, stretches: Floats, tally: int, tallies: Floats) -> None:
    # Only a temporary fault where there is no supply, and so no load, has no end.
    hours = hours if hours < np.inf else 0.0
    if hours < sustained_h:
        tallies[tally, _MOMENTARY] += rate
        return
    tallies[tally, _FREQUENCY] += rate
    tallies[tally, _HOURS] += rate * hours
    stretch = 0
    for point in range(1, len(DAMAGE_HOURS)):
        stretch += hours >= DAMAGE_HOURS[point]
    for curve in range(len(stretches)):
        cost_per_kw = stretches[curve, stretch, 0] + stretches[curve, stretch, 1] * hours
        tallies[tally, _FIRST_COST + curve] += rate * cost_per_kw


@hot_kernel
def _empty_tally(tally: int, ranges: Ints, tallies: Floats, tree: Floats) -> None:
    count, width = len(tree) // 2, tree.shape[1]
    low, high = ranges[tally, 0] + count, ranges[tally, 1] + count
    while low < high:
        if low & 1:
            for column in range(width):
                tree[unsigned(low), column] += tallies[tally, column]
        if high & 1:
            for column in range(width):
                tree[unsigned(high - 1), column] += tallies[tally, column]
        low, high = (low + 1) >> 1, high >> 1
    for column in range(width):
        tallies[tally, column] = 0.0

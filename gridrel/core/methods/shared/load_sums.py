"""What each load suffers in a year, straight from the outage table, without listing every interruption."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints, Records
from gridrel.core.jit import hot_kernel, kernel, unsigned
from gridrel.core.outage.table import OutageTable
from gridrel.core.results.costs import DAMAGE_HOURS, curve_stretches
from gridrel.core.stochastic.modes import Modes

# The columns of the sums. One for each damage curve follows.
_FREQUENCY, _HOURS, _MOMENTARY, _FIRST_COST = range(4)
_MOST_TALLIES = 1024


class LoadSums(NamedTuple):
    """By load."""

    frequency: Floats
    unavailability_h: Floats
    # The same, with each interruption weighed by the share of the energy that it takes.
    energy_h: Floats
    momentary_frequency: Floats
    # A row for each damage curve.
    cost_per_kw: Floats


def sums_from_table(modes: Modes, table: OutageTable, load_order: Ints, sustained_h: float, curves: Floats) -> LoadSums:
    """Nobody waits longer than the repair, and an interruption takes all of a load's power."""
    site, rate, repair_h = _merged(modes.site, modes.rate, modes.repair_h)
    first_row = _first_rows(table.trips, table.returns, int(site.max(initial=0)) + 1)
    sums = np.empty((_FIRST_COST + len(curves), len(load_order)))
    # A power of two, so that a mask finds a range's tally.
    tally_count = min(_MOST_TALLIES, 1 << len(load_order).bit_length())
    prices = float(sustained_h), curve_stretches(curves)
    _sum_rows(site, rate, repair_h, table.trips, table.returns, first_row, *prices, tally_count, load_order, sums)
    return LoadSums(sums[_FREQUENCY], sums[_HOURS], sums[_HOURS], sums[_MOMENTARY], sums[_FIRST_COST:])


@kernel
def _merged(site: Ints, rate: Floats, repair_h: Floats) -> tuple[Ints, Floats, Floats]:
    """The lines of one section mostly share a repair time, and can then be weighed as one."""
    sites, rates, repairs_h = np.empty(len(site), np.int64), np.empty(len(site)), np.empty(len(site))
    latest = np.full(site.max() + 1 if len(site) else 0, NONE)
    count = 0
    for mode in range(len(site)):
        alike = latest[site[mode]]
        if alike != NONE and repairs_h[alike] == repair_h[mode]:
            rates[alike] += rate[mode]
        else:
            sites[count], rates[count], repairs_h[count] = site[mode], rate[mode], repair_h[mode]
            latest[site[mode]] = count
            count += 1
    return sites[:count], rates[:count], repairs_h[:count]


@kernel
def _first_rows(trips: Records, returns: Records, site_count: int) -> Ints:
    """Where the rows of each site start, and the end of the last."""
    first_row, row = np.empty(site_count + 1, np.int64), 0
    for site in range(site_count + 1):
        while row < len(returns) and trips[returns[row].trip].site < site:
            row += 1
        first_row[site] = row
    return first_row


@kernel
def _sum_rows(
    site: Ints,
    mode_rate: Floats,
    repair_h: Floats,
    trips: Records,
    returns: Records,
    first_row: Ints,
    sustained_h: float,
    stretches: Floats,
    tally_count: int,
    load_order: Ints,
    sums: Floats,
) -> None:
    """Neighbouring faults darken the same ranges, so each range is tallied until another needs its place.

    Only then does it go into a segment tree like that of `range_sums.spread`.
    """
    width, count = sums.shape
    tree, tallies = np.zeros((2 * count, width)), np.zeros((tally_count, width))
    ranges = np.zeros((tally_count, 2), np.int64)
    for mode in range(len(site)):
        for index in range(first_row[site[mode]], first_row[site[mode] + 1]):
            row = returns[unsigned(index)]
            tally = unsigned((37 * row.start + 11 * row.end) & (tally_count - 1))
            if ranges[tally, 0] != row.start or ranges[tally, 1] != row.end:
                _empty_tally(tally, ranges, tallies, tree)
                ranges[tally, 0], ranges[tally, 1] = row.start, row.end
            rate = mode_rate[mode] * (trips[unsigned(row.trip)].probability * row.share)
            _tally_row(rate, min(row.restore_h, repair_h[mode]), sustained_h, stretches, tally, tallies)
    for tally in range(tally_count):
        _empty_tally(tally, ranges, tallies, tree)
    for node in range(2, 2 * count):
        for column in range(width):
            tree[node, column] += tree[node >> 1, column]
    for place in range(count):
        for column in range(width):
            sums[column, load_order[place]] = tree[count + place, column]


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

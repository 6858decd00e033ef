"""Failure rates for each protection zone, from the load points' recorded FIC; and how well they forecast.

Non-negative least squares gives each zone the count of faults that best explains the records. A year holds too few
faults for that, so each count is shrunk towards the feeder's rate.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints
from gridrel.core.planning.agreement import Agreement, feeder_means, median_agreement, scores
from gridrel.core.progress import Progress
from gridrel.core.results.causes import Interruptions
from gridrel.core.results.records import MONTHS, Recorded
from gridrel.core.results.result import Evaluation

# Every way to halve the year is tried on this many load points, and fewer ways on more.
_LOADS_FOR_EVERY_SPLIT, _FEWEST_SPLITS = 400, 20


@dataclass(frozen=True, slots=True, kw_only=True)
class HeldOut:
    """Fitted to six months and judged on the other six: the medians over the ways to halve the year."""

    splits: int
    by_feeder: Agreement
    by_zone: Agreement


@dataclass(frozen=True)
class FeederZones:
    """The modelled FIC of one feeder's recorded loads, split by what causes it."""

    loads: Ints
    # For each zone: the section at its head, its lines as components, their length, and their faults a year.
    sections: Ints
    lines: list[Ints]
    length_km: Floats
    faults: Floats
    # By load and zone, the interruptions for each fault. The first zone is the head, which feeds every load.
    reach: Floats
    # By load: from the feeder's other components, and from outside it.
    from_others: Floats
    from_outside: Floats

    def _rate_factor(self, recorded: Floats) -> float:
        own = float(np.mean(self.reach @ self.faults + self.from_others))
        return max(float(np.mean(recorded - self.from_outside)), 0.0) / own if own else 1.0

    def by_one_factor(self, recorded: Floats) -> Floats:
        return self._rate_factor(recorded) * (self.reach @ self.faults + self.from_others) + self.from_outside

    def by_zones(self, recorded: Floats) -> Floats:
        factor = self._rate_factor(recorded)
        return (
            factor * (self.reach @ (self.faults * self.zone_factors(recorded)) + self.from_others) + self.from_outside
        )

    def zone_factors(self, recorded: Floats) -> Floats:
        """They move faults between zones, and leave the feeder's mean FIC as it is."""
        from scipy.optimize import nnls

        factor, share = self._rate_factor(recorded), self.reach.mean(axis=0)
        if len(share) < 2 or not factor or not share[0]:
            return np.ones(len(share))
        of_lines = recorded - self.from_outside - factor * self.from_others
        counts = nnls(self.reach, of_lines, maxiter=50 * len(share))[0]
        # A zone with no recorded load says nothing of its faults, and takes the feeder's rate.
        is_seen = (share > 0) & (np.arange(len(share)) > 0)
        seen_km = self.length_km * is_seen
        per_km = counts[is_seen].sum() / seen_km.sum() if is_seen.any() else factor * self.faults[0] / self.length_km[0]
        # The mean of a gamma prior that is worth one fault.
        counts = self.length_km * per_km * (counts + 1) / (seen_km * per_km + 1)
        wanted = factor * share @ self.faults
        counts[0] = max(wanted - share[1:] @ counts[1:], 0.0) / share[0]
        return counts * wanted / (share @ counts) / (factor * self.faults)


def feeder_zones(evaluation: Evaluation, recorded: Recorded, chosen: Bools, owner: Ints) -> dict[int, FeederZones]:
    """By feeder, for those with a chosen load. `owner` has each component's feeder."""
    network, rows = evaluation.network, Interruptions.joined(rows for rows, _ in evaluation.sustained)
    sections, components = network.sections.tree.sections, network.components
    nodes, place = network.graph.node_count, np.argsort(network.load_order)
    length_km, faults = np.nan_to_num(network.lengths_km), components.failure_rate[:nodes]
    zone_of = sections["protection"][network.sections.of_node]
    rows_owner, found = owner[rows.component], {}
    for feeder in np.unique(recorded.feeder[chosen]).tolist():
        loads = np.flatnonzero(chosen & (recorded.feeder == feeder))
        loads = loads[np.argsort(place[loads])]
        lines = np.flatnonzero((owner[:nodes] == feeder) & (length_km > 0) & (faults > 0))
        heads, zone = np.unique(zone_of[lines], return_inverse=True)
        # No record can tell apart the zones that feed every load, so they are one.
        first, end = network.first_load[heads], network.first_load[sections["end"][heads]]
        is_head = (first <= place[loads[0]]) & (place[loads[-1]] < end)
        is_head[:1] = True
        number = np.cumsum(~is_head) * ~is_head
        heads, zone = np.append(heads[:1], heads[~is_head]), number[zone]
        cause = np.full(len(owner), len(heads))
        cause[lines] = zone
        own = rows.only(rows_owner == feeder)
        caused = _frequencies(own, cause[own.component], len(heads) + 1, place[loads])
        zone_faults = np.bincount(zone, faults[lines]).astype(float)
        found[feeder] = FeederZones(
            loads=loads,
            sections=heads,
            lines=[lines[zone == each] for each in range(len(heads))],
            length_km=np.bincount(zone, length_km[lines]).astype(float),
            faults=zone_faults,
            reach=caused[:, :-1] / zone_faults,
            from_others=caused[:, -1],
            from_outside=np.maximum(evaluation.figures.frequency[loads] - caused.sum(axis=1), 0),
        )
    return found


def _frequencies(rows: Interruptions, cause: Ints, causes: int, places: Ints) -> Floats:
    """By load and cause, for the loads at these rising places of the network's `load_order`."""
    changes = np.zeros((len(places) + 1, causes))
    np.add.at(changes, (np.searchsorted(places, rows.start), cause), rows.rate)
    np.add.at(changes, (np.searchsorted(places, rows.end), cause), -rows.rate)
    # Rounded, since a running sum leaves noise where there is no rate.
    return np.maximum(changes[:-1].cumsum(axis=0).round(12), 0)


def _splits(loads: int) -> Iterator[Bools]:
    """The months to fit to."""
    every = list(combinations(range(MONTHS), MONTHS // 2))
    count = min(max(len(every) * _LOADS_FOR_EVERY_SPLIT // loads, _FEWEST_SPLITS), len(every))
    for number in np.linspace(0, len(every) - 1, count).round().astype(int).tolist():
        yield np.isin(range(MONTHS), every[number])


def held_out(evaluation: Evaluation, recorded: Recorded, owner: Ints, progress: Progress) -> HeldOut | None:
    """None without records by month. Holding out load points would flatter: neighbours share their outages."""
    chosen = ~np.isnan(recorded.by_month[:, 0]) & (recorded.feeder != NONE)
    if not chosen.any():
        return None
    feeders = list(feeder_zones(evaluation, recorded, chosen, owner).values())
    loads = np.concatenate([zones.loads for zones in feeders])
    feeder, splits = recorded.feeder[loads], list(_splits(len(loads)))
    by_feeder: list[tuple[float, float, float]] = []
    by_zone: list[tuple[float, float, float]] = []
    for number, months in enumerate(splits):
        progress(number / len(splits))
        fitted, judged = (2 * recorded.by_month[:, half].sum(axis=1) for half in (months, ~months))
        baseline = feeder_means(fitted[loads], feeder)
        for trials, fit in ((by_feeder, FeederZones.by_one_factor), (by_zone, FeederZones.by_zones)):
            forecast = np.concatenate([fit(zones, fitted[zones.loads]) for zones in feeders])
            trials.append(scores(forecast, judged[loads], feeder, baseline))
    return HeldOut(splits=len(splits), by_feeder=median_agreement(by_feeder), by_zone=median_agreement(by_zone))

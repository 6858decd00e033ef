"""Taking from a list of interruptions what islands prevent."""

import itertools

import numpy as np

from gridrel.core.arrays import Bools, Floats, Ints, expand_ranges
from gridrel.core.islands.judging import Islands
from gridrel.core.islands.life.expectation import counted_share
from gridrel.core.results.causes import Interruptions
from gridrel.core.stochastic.laws import Duration, duration_of

__all__ = ["IslandCredit", "counted_share"]


class IslandCredit:
    """The islands weighed over one group of load levels, or over them all."""

    def __init__(self, islands: Islands, group: int | None) -> None:
        self._islands, self._group = islands, group
        self._known: dict[tuple[int, Duration], Interruptions] = {}

    def lost(self, component: int, trip: int, loads: range, duration_h: float, waits: bool) -> Interruptions:
        """What is left of one interruption of a range of loads, once the islands of this trip have done what they can.

        `duration_h` is its mean length, and `waits` says whether the repair ends it, or else switching. The rates are
        per interruption. Rows may be shorter than the momentary limit, and may hold only a count or only shed load.
        """
        islands = self._islands
        duration = duration_of(islands.network.project.settings, duration_h, waits)
        edges, parts = [loads.start, loads.stop], []
        formed = [(place, chance, islands.each[place].place.loads) for place, chance in islands.formed(trip)]
        formed = [item for item in formed if item[2].start < loads.stop and loads.start < item[2].stop]
        for place, chance, own in formed:
            rows = self._lost_in(component, place, duration)
            start, end = np.maximum(rows.start, loads.start), np.minimum(rows.end, loads.stop)
            parts.append(_scaled(rows._replace(start=start, end=end), chance).only(end > start))
            edges += [max(own.start, loads.start), min(own.stop, loads.stop)]
        # A load loses everything when it is in no island, or when no device opens to form one.
        cuts = np.unique(edges)
        exposed = np.ones(len(cuts) - 1)
        for _, chance, own in formed:
            exposed[(own.start <= cuts[:-1]) & (cuts[:-1] < own.stop)] -= chance
        bare = Interruptions.whole(cuts[1:], cuts[:-1], cuts[1:], exposed, np.full(len(exposed), duration_h))
        rows = Interruptions.joined([bare.only(exposed > 0), *parts])
        return rows._replace(component=np.full(len(rows.rate), component))

    def _lost_in(self, component: int, place: int, duration: Duration) -> Interruptions:
        prospects = self._islands.prospects(component, place, self._group, duration)
        if (key := (id(prospects), duration)) not in self._known:
            lost, (start, end, cohort) = prospects.lost(duration), self._islands.model.runs_of(place)
            kept = np.flatnonzero((lost.counted > 0) | (lost.shed > 0))
            kept = kept[np.argsort(lost.cohort[kept], kind="stable")]
            first, last = (np.searchsorted(lost.cohort[kept], cohort, side) for side in ("left", "right"))
            run, row = expand_ranges(first, last - first)
            counted, shed, energy, length_h = (values[kept[row]] for values in lost[1:])
            self._known[key] = Interruptions(0 * run, start[run], end[run], counted, shed, energy, length_h)
        return self._known[key]

    def applied(self, rows: Interruptions, trips: Ints, waits: Bools) -> Interruptions:
        """The same for many rows, each with its trip."""
        crossing = np.diff(self._islands.first_formation)[trips] > 0
        parts = [rows.only(~crossing)]
        columns = (rows.component, trips, rows.start, rows.end, rows.duration_h, waits, rows.rate)
        listed = zip(*(values.tolist() for values in columns), strict=True)
        for component, trip, start, end, duration_h, waiting, rate in itertools.compress(listed, crossing.tolist()):
            parts.append(_scaled(self.lost(component, trip, range(start, end), duration_h, waiting), rate))
        return Interruptions.joined(parts)


def _scaled(rows: Interruptions, factor: float | Floats) -> Interruptions:
    return rows._replace(
        rate=rows.rate * factor, shed_rate=rows.shed_rate * factor, energy_rate=rows.energy_rate * factor
    )

"""Taking from a list of interruptions what islands prevent."""

import itertools
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.islands.judging import Islands
from gridrel.core.islands.outcomes import Island, Outcomes
from gridrel.core.results.causes import Interruptions


class Losses(NamedTuple):
    """For the loads from `start` on, three rows: the shares that count as interrupted, are shed, and lose energy."""

    start: int
    shares: Floats


def counted_share(shed: Floats, by_share: bool) -> Floats:
    return shed if by_share else (shed > 0).astype(float)


class Shelter:
    """The islands weighed over one load level, or over them all."""

    def __init__(self, islands: Islands, level: int | None, by_share: bool) -> None:
        self._islands, self._level, self._by_share = islands, level, by_share
        self._known: dict[int, Losses] = {}

    def _weighed(self, island: Island, outcomes: Outcomes) -> Losses:
        if id(outcomes) not in self._known:
            chance = (
                island.probability
                if self._level is None
                else island.states.chance * (island.states.level == self._level)
            )
            # Load is shed mostly when it is high, so the energy lost weighs each state by its load.
            mean_kw = chance @ island.load_kw
            energy = chance @ (outcomes.shed * island.load_kw) / np.where(mean_kw > 0, mean_kw, 1.0)
            counted = chance @ counted_share(outcomes.shed, self._by_share)
            self._known[id(outcomes)] = Losses(
                island.place.loads.start, np.array([counted, chance @ outcomes.shed, energy])
            )
        return self._known[id(outcomes)]

    def losses(self, component: int, trip: int) -> Losses:
        """Over the span of all the islands that the trip may form. A load in none of them loses everything."""
        islands, formed = self._islands, self._islands.formed(trip)
        start = min(islands.each[place].place.loads.start for place, _ in formed)
        end = max(islands.each[place].place.loads.stop for place, _ in formed)
        exposed, shares = np.ones(end - start), np.zeros((3, end - start))
        for place, chance in formed:
            own = self._weighed(islands.each[place], islands.outcomes(component, place))
            span = slice(own.start - start, own.start - start + own.shares.shape[1])
            exposed[span] -= chance
            shares[:, span] += chance * own.shares
        return Losses(start, shares + np.maximum(exposed, 0))

    def applied(self, rows: Interruptions, trips: Ints) -> Interruptions:
        """Rows that cross an island are split into one for each of its loads, and the rest on either side."""
        crossing = np.diff(self._islands.first_formation)[trips] > 0
        parts = [Interruptions._make(values[~crossing] for values in rows)]
        for (component, trip), numbers in itertools.groupby(
            np.flatnonzero(crossing).tolist(), lambda row: (int(rows.component[row]), int(trips[row]))
        ):
            losses = self.losses(component, trip)
            edges = np.concatenate(
                [[0], losses.start + np.arange(losses.shares.shape[1] + 1), [np.iinfo(np.int64).max]]
            )
            shares = np.pad(losses.shares, ((0, 0), (1, 1)), constant_values=1.0)
            for row in numbers:
                cut = np.clip(edges, rows.start[row], rows.end[row])
                kept = np.flatnonzero((cut[1:] > cut[:-1]) & (shares[0] > 0))
                counted, shed, energy = rows.rate[row] * shares[:, kept]
                ranges, duration_h = (cut[kept], cut[kept + 1]), np.full(len(kept), rows.duration_h[row])
                parts.append(Interruptions(np.full(len(kept), component), *ranges, counted, shed, energy, duration_h))
        return Interruptions._make(map(np.concatenate, zip(*parts, strict=True)))

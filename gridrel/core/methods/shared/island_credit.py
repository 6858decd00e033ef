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
    # When batteries run out, and for each such time the same three rows of what is lost then.
    late_h: Floats
    late: Floats


def counted_share(shed: Floats, by_share: bool) -> Floats:
    return shed if by_share else (shed > 0).astype(float)


class IslandCredit:
    """The islands weighed over one load level, or over them all."""

    def __init__(self, islands: Islands, level: int | None, by_share: bool) -> None:
        self._islands, self._level, self._by_share = islands, level, by_share
        self._known: dict[int, Losses] = {}

    def _weighed(self, island: Island, outcomes: Outcomes) -> Losses:
        if id(outcomes) not in self._known:
            chance = island.probability
            if self._level is not None:
                chance = chance * (island.levels.group[island.states.level] == self._level)
                chance /= chance.sum()
            # Load is shed mostly when it is high, so the energy lost weighs each state by its load.
            mean_kw, shed = chance @ island.load_kw, outcomes.shed
            scale = np.stack(
                [np.ones(shed.shape), np.ones(shed.shape), island.load_kw / np.where(mean_kw > 0, mean_kw, 1.0)], axis=1
            )
            at_once = np.stack([counted_share(shed, self._by_share), shed, shed], axis=1)
            ending = np.flatnonzero((outcomes.lasts_h < np.inf) & (chance > 0))
            late = (chance[:, None, None] * (1 - at_once) * scale)[ending]
            shares = np.tensordot(chance, at_once * scale, 1)
            self._known[id(outcomes)] = Losses(island.place.loads.start, shares, outcomes.lasts_h[ending], late)
        return self._known[id(outcomes)]

    def _formed(self, component: int, trip: int) -> list[tuple[float, Losses]]:
        islands = self._islands
        return [
            (chance, self._weighed(islands.each[place], islands.outcomes(component, place)))
            for place, chance in islands.formed(trip)
        ]

    def applied(self, rows: Interruptions, trips: Ints) -> Interruptions:
        """Rows that cross an island are split into one for each of its loads, and the rest on either side."""
        crossing = np.diff(self._islands.first_formation)[trips] > 0
        parts = [rows.only(~crossing)]
        for (component, trip), numbers in itertools.groupby(
            np.flatnonzero(crossing).tolist(), lambda row: (int(rows.component[row]), int(trips[row]))
        ):
            formed = self._formed(component, trip)
            edges, shares = _at_once(formed)
            for row in numbers:
                cut = np.clip(edges, rows.start[row], rows.end[row])
                kept = np.flatnonzero((cut[1:] > cut[:-1]) & (shares[0] > 0))
                parts.append(_part(rows, row, (cut[kept], cut[kept + 1]), shares[:, kept], np.zeros(len(kept))))
                parts += [_late_part(rows, row, chance, losses) for chance, losses in formed if len(losses.late_h)]
        return Interruptions.joined(parts)


def _at_once(formed: list[tuple[float, Losses]]) -> tuple[Ints, Floats]:
    """The edges of ranges that cover all loads, and the shares of each. A load in no island loses everything."""
    start, end = min(item.start for _, item in formed), max(item.start + item.shares.shape[1] for _, item in formed)
    exposed, shares = np.ones(end - start + 2), np.zeros((3, end - start + 2))
    for chance, own in formed:
        span = slice(1 + own.start - start, 1 + own.start - start + own.shares.shape[1])
        exposed[span] -= chance
        shares[:, span] += chance * own.shares
    return np.concatenate([[0], np.arange(start, end + 1), [np.iinfo(np.int64).max]]), shares + np.maximum(exposed, 0)


def _part(rows: Interruptions, row: int, ranges: tuple[Ints, Ints], shares: Floats, spared_h: Floats) -> Interruptions:
    counted, shed, energy = rows.rate[row] * shares
    component = np.full(len(spared_h), rows.component[row])
    return Interruptions(component, *ranges, counted, shed, energy, rows.duration_h[row] - spared_h)


def _late_part(rows: Interruptions, row: int, chance: float, losses: Losses) -> Interruptions:
    loads = losses.start + np.arange(losses.shares.shape[1])
    in_row = (rows.start[row] <= loads) & (loads < rows.end[row])
    time, own = np.nonzero((losses.late_h < rows.duration_h[row])[:, None] & in_row & (losses.late[:, 1] > 0))
    return _part(rows, row, (loads[own], loads[own] + 1), chance * losses.late[time, :, own].T, losses.late_h[time])

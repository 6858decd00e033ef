"""How long each island must last: the outages that form it, and when each of its loads gets the supply back."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Records
from gridrel.core.islands.outcomes import Island
from gridrel.core.outage.table import OutageTable
from gridrel.core.stochastic.laws import Duration, duration_of
from gridrel.core.stochastic.modes import Modes


class Wait(NamedTuple):
    """With this chance a range of the island's loads, counted from its first, is cut off for so long."""

    start: int
    end: int
    share: float
    duration: Duration


class Exposure(NamedTuple):
    component: int
    place: int
    rate: float
    repair_h: float
    waits: tuple[Wait, ...]


def formed_by_modes(modes: Modes, trips: Records, formed: Records) -> Iterator[tuple[int, int, int, float]]:
    """Each failure mode with each (trip, place) that it leads to, and how often it does."""
    site = trips["site"][formed["trip"]]
    chance: Floats = trips["probability"][formed["trip"]] * formed["chance"]
    first, last = np.searchsorted(site, modes.site), np.searchsorted(site, modes.site, "right")
    for mode in np.flatnonzero(last > first).tolist():
        for row in range(first[mode], last[mode]):
            yield mode, int(formed["trip"][row]), int(formed["place"][row]), float(modes.rate[mode] * chance[row])


def exposures(each: Mapping[int, Island], modes: Modes, table: OutageTable, formed: Records) -> Iterator[Exposure]:
    first_row = np.searchsorted(table.returns["trip"], np.arange(len(table.trips) + 1))
    known: dict[tuple[int, int, float], tuple[Wait, ...]] = {}
    for mode, trip, place, rate in formed_by_modes(modes, table.trips, formed):
        repair_h = float(modes.repair_h[mode])
        if (key := (trip, place, repair_h)) not in known:
            known[key] = _waits(each[place], table.returns[first_row[trip] : first_row[trip + 1]], repair_h)
        yield Exposure(int(modes.component[mode]), place, rate, repair_h, known[key])


def _waits(island: Island, returns: Records, repair_h: float) -> tuple[Wait, ...]:
    loads, settings = island.place.loads, island.network.project.settings
    own = returns[(returns["start"] < loads.stop) & (returns["end"] > loads.start)]
    start, end = (np.clip(own[name], loads.start, loads.stop) - loads.start for name in ("start", "end"))
    return tuple(
        Wait(first, last, share, duration_of(settings, min(restore_h, repair_h), restore_h >= repair_h))
        for first, last, share, restore_h in zip(
            start.tolist(), end.tolist(), own["share"].tolist(), own["restore_h"].tolist(), strict=True
        )
        if last > first and min(restore_h, repair_h) < np.inf
    )

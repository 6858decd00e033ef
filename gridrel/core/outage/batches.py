"""Following many trips, a batch at a time. Batches are independent, so a large network's share the processors."""

import os
import threading
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Ints, Records, joined_records
from gridrel.core.jit import kernel, thread_pool, unsigned
from gridrel.core.network.sections import Sections
from gridrel.core.outage.restoration import RETURN, follow_trips, soonest_tie_h
from gridrel.core.outage.workspace import Workspace, new_workspace
from gridrel.core.progress import Progress
from gridrel.core.protection.records import Trips

_TRIPS_PER_BATCH, _ROOM_PER_TRIP = 8192, 5
# More would only wait for memory.
_MOST_THREADS = 4


class Batch(NamedTuple):
    """The ranges of its returns are of loads. For the other fields, see `OutageTable`."""

    returns: Records
    dark_sections: Ints
    doubt: float


def follow_in_batches(sections: Sections, first_load: Ints, trips: Trips, progress: Progress) -> list[Batch]:
    """In the order of the trips, and at least one."""
    tie_h, own = soonest_tie_h(sections.tree), threading.local()

    def follow(first: int) -> Batch:
        if not hasattr(own, "work"):
            own.work = new_workspace(sections, trips.openings)
        return _batch(sections, first_load, tie_h, trips.records[: first + _TRIPS_PER_BATCH], first, own.work)

    firsts = range(0, len(trips.records), _TRIPS_PER_BATCH)
    progress(0.0)
    if len(firsts) <= 1:
        return [follow(0)]
    batches = []
    pool = thread_pool(min(os.cpu_count() or 1, _MOST_THREADS))
    try:
        for batch in pool.map(follow, firsts):
            batches.append(batch)
            progress(len(batches) / len(firsts))
    finally:
        pool.shutdown(cancel_futures=True)
    return batches


def _batch(sections: Sections, first_load: Ints, tie_h: Floats, trips: Records, first: int, work: Workspace) -> Batch:
    """Of the trips from `first` on."""
    returns = np.empty(_ROOM_PER_TRIP * (len(trips) - first), RETURN)
    reached, count = first, 0
    while True:
        reached, written = follow_trips(sections.tree, tie_h, trips, reached, work, returns[count:])
        count += written
        if reached == len(trips):
            break
        returns = joined_records([returns[:count]], room=2 * len(returns) - count)
    dark_sections = np.zeros((len(trips) - first, 2), np.int64)
    _from_sections_to_loads(returns[:count], first, first_load, dark_sections)
    return Batch(returns[:count], dark_sections, float(work.counts["doubt"][0]))


@kernel
def _from_sections_to_loads(returns: Records, first_trip: int, first_load: Ints, dark_sections: Ints) -> None:
    """Renumber the ranges, noting first the shortest range of sections that holds all those of each trip."""
    for index in range(len(returns)):
        row = returns[index]
        trip = unsigned(row.trip - first_trip)
        if dark_sections[trip, 1] == 0 or row.start < dark_sections[trip, 0]:
            dark_sections[trip, 0] = row.start
        dark_sections[trip, 1] = max(dark_sections[trip, 1], row.end)
        row.start, row.end = first_load[unsigned(row.start)], first_load[unsigned(row.end)]

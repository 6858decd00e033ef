"""The outage table: the consequences of every fault, worked out once for any method to weigh."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gridrel.core.arrays import NONE, Bools, Ints, Records, joined_records
from gridrel.core.jit import kernel
from gridrel.core.network.sections import Sections
from gridrel.core.network.sites import PLANNED, TEMPORARY
from gridrel.core.outage.restoration import RETURN, follow_trips, soonest_tie_h
from gridrel.core.outage.workspace import new_workspace
from gridrel.core.progress import Progress, silent
from gridrel.core.protection.records import Trips
from gridrel.core.protection.trips import TimedSite, opened_heads, trips_at

_TRIPS_PER_PROGRESS_REPORT = 8192
_ROOM_PER_TRIP, _ROOM_TO_SPARE = 8, 1.1


@dataclass(frozen=True)
class OutageTable:
    # In order of site, and of trip. The ranges of the returns are of loads, in the network's `load_order`.
    trips: Records
    openings: Records
    returns: Records
    # The trips after which a tie could help.
    near_ties: Bools
    # By trip, the start and the end of the range of sections in which some go dark, or are moved beforehand.
    dark_sections: Ints
    # The most that any chance of a return may be understated because ties were too entangled to weigh exactly.
    doubt: float
    # See `Trips`.
    unweighed: float


def outage_table(
    sections: Sections,
    first_load: Ints,
    sites: Ints,
    progress: Progress = silent,
    shared: Sequence[Ints] = (),
    timed: Sequence[TimedSite] = (),
) -> OutageTable:
    """The table for these sites of failure modes, with ties that can carry any load. For the rest, see `trips_at`."""
    trips = trips_at(sections, np.flatnonzero(np.bincount(sites)), shared, timed)
    returns, dark_sections, doubt = _follow(sections, first_load, trips, progress)
    returns = without_planned_switching(returns, trips.records, sections)
    near_ties = _near_ties(sections, trips)
    return OutageTable(trips.records, trips.openings, returns, near_ties, dark_sections, doubt, trips.unweighed)


@kernel
def _from_sections_to_loads(returns: Records, first_load: Ints, dark_sections: Ints) -> None:
    """Renumber the ranges, noting first the shortest range of sections that holds all those of each trip."""
    for index in range(len(returns)):
        row = returns[index]
        if dark_sections[row.trip, 1] == 0 or row.start < dark_sections[row.trip, 0]:
            dark_sections[row.trip, 0] = row.start
        dark_sections[row.trip, 1] = max(dark_sections[row.trip, 1], row.end)
        row.start, row.end = first_load[row.start], first_load[row.end]


def without_planned_switching(returns: Records, trips: Records, sections: Sections) -> Records:
    """Load that is moved before planned work is never interrupted."""
    planned = _of_kind(PLANNED, trips, sections)
    if planned.start == planned.stop:
        return returns
    is_planned = (planned.start <= returns["trip"]) & (returns["trip"] < planned.stop)
    return returns.compress(~is_planned | (returns["restore_h"] > 0))


def _of_kind(kind: int, trips: Records, sections: Sections) -> slice:
    """Trips are in order of site, and so of kind."""
    return slice(*(bisect_left(trips["site"], each * sections.site_count) for each in (kind, kind + 1)))


def hulls(count: int, owner: Ints, start: Ints, end: Ints) -> Ints:
    """For each owner, the shortest range that holds all its ranges; an empty one if it has none."""
    first, last = np.full(count, np.iinfo(np.int64).max), np.zeros(count, np.int64)
    np.minimum.at(first, owner, np.ascontiguousarray(start))
    np.maximum.at(last, owner, np.ascontiguousarray(end))
    return np.stack([np.minimum(first, last), last], axis=1)


def _near_ties(sections: Sections, trips: Trips) -> Bools:
    tree, near = sections.tree, np.zeros(len(trips.records), bool)
    if len(tree.tie_ends):
        feeds_a_tie = np.append(tree.first_tie_end[tree.sections["end"]] > tree.first_tie_end[:-1], False)
        near = feeds_a_tie[trips.records["first_opened"]] | feeds_a_tie[trips.records["second_opened"]]
        on_loops = np.flatnonzero(trips.records["first_opened"] == NONE)
        trip, head = opened_heads(trips._replace(records=trips.records.take(on_loops)))
        near[on_loops[trip[feeds_a_tie[head]]]] = True
    near[_of_kind(TEMPORARY, trips.records, sections)] = False
    return near


def _follow(sections: Sections, first_load: Ints, trips: Trips, progress: Progress) -> tuple[Records, Ints, float]:
    """The returns, the dark sections and the doubt."""
    records, work = trips.records, new_workspace(sections, trips.openings)
    tie_h = soonest_tie_h(sections.tree)
    returns = np.empty(_ROOM_PER_TRIP * min(len(records), _TRIPS_PER_PROGRESS_REPORT), RETURN)
    dark_sections = np.zeros((len(records), 2), np.int64)
    first = count = 0
    while first < len(records):
        progress(first / len(records))
        batch = records[: first + _TRIPS_PER_PROGRESS_REPORT]
        first, written = follow_trips(sections.tree, tie_h, batch, first, work, returns[count:])
        _from_sections_to_loads(returns[count:][:written], first_load, dark_sections)
        count += written
        if first < len(batch):
            # Fresh memory is slow to get, so the rows so far tell how much the rest will need.
            expected = int(_ROOM_TO_SPARE * count / max(first, 1) * len(records))
            returns = joined_records([returns[:count]], room=max(expected, 3 * len(returns) // 2) - count)
    return returns[:count], dark_sections, float(work.counts["doubt"][0])

"""The outage table: the consequences of every fault, worked out once for any method to weigh."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gridrel.core.arrays import NONE, Bools, Ints, Records, joined_records
from gridrel.core.network.sections import Sections
from gridrel.core.network.sites import PLANNED, TEMPORARY
from gridrel.core.outage.batches import follow_in_batches
from gridrel.core.progress import Progress, silent
from gridrel.core.protection.records import Trips
from gridrel.core.protection.trips import TimedSite, opened_heads, trips_at


@dataclass(frozen=True)
class OutageTable:
    sections: Sections
    # In order of site, and of trip. The ranges of the returns are of loads, in the network's `load_order`.
    trips: Records
    openings: Records
    # The returns in pieces, as they were worked out. Adding them up does not need them joined.
    batches: tuple[Records, ...]
    # By trip, the start and the end of the range of sections in which some go dark, or are moved beforehand.
    dark_sections: Ints
    # The most that any chance of a return may be understated because ties were too entangled to weigh exactly.
    doubt: float
    # See `Trips`.
    unweighed: float

    @cached_property
    def returns(self) -> Records:
        return self.batches[0] if len(self.batches) == 1 else joined_records(self.batches)

    @cached_property
    def near_ties(self) -> Bools:
        """The trips after which a tie could help."""
        return _near_ties(self.sections, Trips(self.trips, self.openings))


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
    batches = follow_in_batches(sections, first_load, trips, progress)
    return OutageTable(
        sections=sections,
        trips=trips.records,
        openings=trips.openings,
        batches=tuple(without_planned_switching(batch.returns, trips.records, sections) for batch in batches),
        dark_sections=np.concatenate([batch.dark_sections for batch in batches]),
        doubt=max(batch.doubt for batch in batches),
        unweighed=trips.unweighed,
    )


def without_planned_switching(returns: Records, trips: Records, sections: Sections) -> Records:
    """Load that is moved before planned work is never interrupted."""
    if not len(trips) or trips["site"][-1] < PLANNED * sections.site_count:
        return returns
    planned = _of_kind(PLANNED, trips, sections)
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

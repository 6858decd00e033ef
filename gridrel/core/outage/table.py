"""The outage table: the consequences of every fault, worked out once for any method to weigh."""

from dataclasses import dataclass

import numpy as np

from gridrel.core.arrays import Ints, Records
from gridrel.core.network.sections import Sections
from gridrel.core.outage.restoration import RETURN, follow_trips
from gridrel.core.outage.tripping import faults_at, list_trips
from gridrel.core.outage.workspace import new_workspace
from gridrel.core.progress import Progress, silent

_TRIPS_PER_PROGRESS_REPORT = 8192


@dataclass(frozen=True)
class OutageTable:
    # In order of site, and of trip.
    trips: Records
    returns: Records
    # The most that any chance of a return may be understated because ties were too entangled to weigh exactly.
    doubt: float


def outage_table(sections: Sections, sites: Ints, progress: Progress = silent) -> OutageTable:
    """The table for these fault sites, which must be in rising order."""
    trips = list_trips(sections.tree.sections, faults_at(sections, sites))
    work = new_workspace(sections.tree)
    buffer = np.empty(8 * _TRIPS_PER_PROGRESS_REPORT, RETURN)
    parts = [buffer[:0].copy()]
    first = 0
    while first < len(trips):
        progress(first / len(trips))
        batch = trips[: first + _TRIPS_PER_PROGRESS_REPORT]
        reached, count = follow_trips(sections.tree, batch, first, work, buffer)
        parts.append(buffer[:count].copy())
        if reached == first:
            buffer = np.empty(2 * len(buffer), RETURN)
        first = reached
    return OutageTable(trips, np.concatenate(parts), float(work.counts["doubt"][0]))

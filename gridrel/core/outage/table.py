"""The outage table: the consequences of every fault, worked out once for any method to weigh."""

from dataclasses import dataclass

import numpy as np

from gridrel.core.arrays import Bools, Ints, Records
from gridrel.core.network.sections import Sections, SectionTree
from gridrel.core.outage.reclosing import permanent_trips, temporary_trips
from gridrel.core.outage.restoration import RETURN, follow_trips
from gridrel.core.outage.tripping import faults_at
from gridrel.core.outage.workspace import new_workspace
from gridrel.core.progress import Progress, silent

_TRIPS_PER_PROGRESS_REPORT = 8192


@dataclass(frozen=True)
class OutageTable:
    # In order of site, and of trip. The ranges of the returns are of loads, in the network's `load_order`.
    trips: Records
    returns: Records
    # The trips after which a tie could help.
    near_ties: Bools
    # The most that any chance of a return may be understated because ties were too entangled to weigh exactly.
    doubt: float


def outage_table(sections: Sections, first_load: Ints, sites: Ints, progress: Progress = silent) -> OutageTable:
    """The table for these sites of failure modes, with ties that can carry any load."""
    tree, count = sections.tree, sections.site_count
    sites = np.flatnonzero(np.bincount(sites))
    trips = permanent_trips(tree.sections, faults_at(sections, sites[sites < count]))
    parts, doubt = _follow(tree, trips, progress)
    near_ties = np.zeros(len(trips), dtype=bool)
    for opened in (trips["first_opened"], trips["second_opened"]):
        near_ties |= tree.first_tie_end[tree.sections["end"][opened]] > tree.first_tie_end[opened]
    if (sites >= count).any():
        passing, open_h = temporary_trips(tree.sections, faults_at(sections, sites[sites >= count] - count))
        passing["site"] += count
        rows = np.zeros(len(passing), RETURN)
        rows["trip"], rows["restore_h"], rows["share"] = len(trips) + np.arange(len(passing)), open_h, 1.0
        rows["start"], rows["end"] = passing["first_opened"], tree.sections["end"][passing["first_opened"]]
        trips, parts, near_ties = np.concatenate([trips, passing]), [*parts, rows], np.pad(near_ties, (0, len(passing)))
    returns = parts[0] if len(parts) == 1 else np.concatenate([np.empty(0, RETURN), *parts])
    returns["start"], returns["end"] = first_load[returns["start"]], first_load[returns["end"]]
    return OutageTable(trips, returns, near_ties, doubt)


def _follow(tree: SectionTree, trips: Records, progress: Progress) -> tuple[list[Records], float]:
    work = new_workspace(tree)
    parts, first, room = [], 0, 8 * _TRIPS_PER_PROGRESS_REPORT
    while first < len(trips):
        progress(first / len(trips))
        buffer = np.empty(room, RETURN)
        reached, count = follow_trips(tree, trips[: first + _TRIPS_PER_PROGRESS_REPORT], first, work, buffer)
        parts.append(buffer[:count])
        first, room = reached, room * (2 if reached == first else 1)
    return parts, float(work.counts["doubt"][0])

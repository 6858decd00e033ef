"""Rule 1 where there is one way to the source: each device above a fault in turn, until one trips."""

import numpy as np

from gridrel.core.arrays import NONE, Records
from gridrel.core.jit import inner_kernel, kernel, variable
from gridrel.core.protection.records import TRIP

# Outcomes rarer than this cannot change a digit of a double-precision result.
NEGLIGIBLE = 1e-18
# For one fault, on average. Room that is never written to costs nothing.
_USUAL_MOST_TRIPS = 4


@kernel
def list_trips(sections: Records, faults: Records) -> Records:
    """Every way the protection can answer each fault."""
    trips = np.empty(_USUAL_MOST_TRIPS * len(faults), TRIP)
    while True:
        count = variable(0)
        for index in range(len(faults)):
            count = _add_trips(sections, faults[index], trips, count)
        if count <= len(trips):
            return trips[:count]
        # That pass has only counted the rest.
        trips = np.empty(count, TRIP)


@inner_kernel
def _backup(sections: Records, section: int) -> int:
    parent = sections[section].parent
    return NONE if parent == NONE else sections[parent].protection


@inner_kernel
def _add_trips(sections: Records, fault: Records, trips: Records, count: int) -> int:
    first, first_reached = sections[fault.first].protection, 1.0
    while first_reached > NEGLIGIBLE:
        first_clears = first_reached * (1 - sections[first].fail_to_operate)
        second, reached = sections[fault.second_fed_from].protection, first_clears
        while reached > NEGLIGIBLE:
            # A device that both sides share has one fate, which the first side has already settled.
            if first <= second <= fault.first < sections[second].end:
                second, fails = first, 0.0
            else:
                fails = sections[second].fail_to_operate
            if count < len(trips):
                trip = trips[count]
                trip.site, trip.first, trip.second = fault.site, fault.first, fault.second
                trip.first_blinked = trip.second_blinked = NONE
                trip.first_opening = trip.end_opening = 0
                trip.first_opened, trip.second_opened, trip.probability = first, second, reached * (1 - fails)
            count += 1
            second, reached = _backup(sections, second), reached * fails
        first, first_reached = _backup(sections, first), first_reached * sections[first].fail_to_operate
    return count

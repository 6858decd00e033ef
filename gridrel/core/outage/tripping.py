"""Rule 1: which protection clears a fault, and how likely each outcome is."""

import numpy as np

from gridrel.core.arrays import NONE, Ints, Records
from gridrel.core.jit import inner_kernel, kernel, variable
from gridrel.core.network.sections import Sections

# Outcomes rarer than this cannot change a digit of a double-precision result.
NEGLIGIBLE = 1e-18

FAULT = np.dtype(
    [
        ("site", np.int64),
        # A failed device puts the fault in two sections; any other fault has the same one twice.
        ("first", np.int64),
        ("second", np.int64),
        # Where the search for the second side's protection starts: a failed closed device does not clear itself.
        ("second_fed_from", np.int64),
    ]
)
TRIP = np.dtype(
    [
        ("site", np.int64),
        ("first", np.int64),
        ("second", np.int64),
        # The sections whose heads open to clear each side.
        ("first_opened", np.int64),
        ("second_opened", np.int64),
        # Sections whose heads trip and reclose at once, or NONE.
        ("first_blinked", np.int64),
        ("second_blinked", np.int64),
        ("probability", np.float64),
    ]
)


def faults_at(sections: Sections, sites: Ints) -> Records:
    tree = sections.tree.sections
    faults = np.zeros(len(sites), FAULT)
    faults["site"] = faults["first"] = faults["second"] = faults["second_fed_from"] = sites
    in_device = sites >= len(tree)
    device = sites[in_device] - len(tree)
    first, second = sections.device_sides[device].T
    faults["first"][in_device], faults["second"][in_device] = first, second
    faults["second_fed_from"][in_device] = np.where(tree["device"][second] == device, first, second)
    return faults


@kernel
def list_trips(sections: Records, faults: Records) -> Records:
    """Every way the protection can answer each fault."""
    trips = np.empty(0, TRIP)
    # The first pass only counts.
    for _ in range(2):
        count = variable(0)
        for index in range(len(faults)):
            count = _add_trips(sections, faults[index], trips, count)
        if len(trips) < count:
            trips = np.empty(count, TRIP)
    return trips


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
                trip.first_opened, trip.second_opened, trip.probability = first, second, reached * (1 - fails)
            count += 1
            second, reached = _backup(sections, second), reached * fails
        first, first_reached = _backup(sections, first), first_reached * sections[first].fail_to_operate
    return count

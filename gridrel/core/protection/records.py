"""The records of faults, and of the protection's answers to them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Ints, Records, joined_records
from gridrel.core.network.sections import Sections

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
        # On a loop any number of devices may open. Then this range of the openings takes the place of those four.
        ("first_opening", np.int32),
        ("end_opening", np.int32),
        ("probability", np.float64),
    ]
)
# A section's head or a loop's closer that opens, with NONE for the other; and when it can be closed again.
# Where a fault lies in more than two sections, the further ones are rows too, with only `faulted` other than NONE.
OPENING = np.dtype([("head", np.int64), ("loop", np.int64), ("ready_h", np.float64), ("faulted", np.int64)])


class Trips(NamedTuple):
    records: Records
    openings: Records
    # Of any one fault, the most chance that more devices stick than its trips allow for.
    unweighed: float = 0.0


def in_order_of_site(parts: Sequence[Records]) -> Records:
    trips = joined_records(parts)
    return trips.take(np.argsort(trips["site"], kind="stable"))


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

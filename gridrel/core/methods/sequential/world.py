"""The arrays that the event loop reads and writes."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Ints, Records
from gridrel.core.jit import hot_kernel, unsigned
from gridrel.core.methods.sequential.plants import Fleet
from gridrel.core.methods.sequential.shelters import Shelters

# The laws of the three kinds of time, which are also the places of their numbers among a failure's.
LIFE, REPAIR, SWITCHING = 0, 1, 2
NO_CREW, OWN_CREW, STORM_CREW = 0, 1, 2
# The place of the tournament's winner.
SOONEST = 1

MODE = np.dtype(
    [
        ("key", np.int64),  # of its next failure
        # Drawn ahead for that failure: its repair, the slowness of its switching, and the life that follows it.
        ("work_h", np.float64),
        ("slowness", np.float64),
        ("life_h", np.float64),
        ("following_key", np.int64),  # of the failure that ends that life
        ("component", np.int64),
        ("mean_life_h", np.float64),  # counted in its own kind of weather
        ("repair_h", np.float64),
        ("weather", np.int64),
        ("first_trip", np.int64),
        ("last_trip", np.int64),
        ("kind", np.int64),  # see `network.sites`
        ("fails_while_down", np.int64),
        ("counts", np.int64),  # planned outages may not
    ]
)
# By trip. A failure takes the first of its trips whose `up_to` is above a uniform number.
CHOICE = np.dtype(
    [
        ("up_to", np.float64),
        ("first_row", np.int64),
        ("end_row", np.int64),
        ("by_load", np.int64),  # its rows will not do, since ties have limits or may fail
        ("islands", np.int64),
        ("last_return_h", np.float64),  # of the loads that switching restores
        # The range of sections whose usual supply it cuts, and whether a tie or a loop ends there.
        ("reach_start", np.int64),
        ("reach_end", np.int64),
        ("is_linked", np.int64),
        # The range of sections that it darkens, and that of the loads supplied through its fault.
        ("dark_start", np.int64),
        ("dark_end", np.int64),
        ("behind_start", np.int64),
        ("behind_end", np.int64),
    ]
)
FAULT = np.dtype(
    [
        ("key", np.int64),
        ("mode", np.int64),
        ("trip", np.int64),
        ("start_h", np.float64),
        ("end_h", np.float64),  # infinite while it waits for a crew
        ("work_h", np.float64),  # the repair, as drawn
        ("expected_h", np.float64),  # the wait and the mean repair; infinite for a temporary fault
        ("slowness", np.float64),  # of its switching
        ("is_quiet", np.int64),  # it struck where there was no supply, and so tripped nothing
        ("crew", np.int64),
        ("episode", np.int64),  # shared by faults that were followed together; else 0
        ("is_gathered", np.int64),
    ]
)
RULES = np.dtype([("momentary_h", np.float64), ("repair_overtakes", np.int64), ("limits_crews", np.int64)])
# How many faults have been drawn and booked; how much of each list is in use; and what the crews are doing.
TIMELINE = np.dtype(
    [
        *((name, np.int64) for name in ("drawn", "booked", "present", "unfinished", "gathered")),
        *((name, np.int64) for name in ("waiting", "waiting_since_storm", "free_crews", "free_storm_crews")),
        ("booked_h", np.float64),
        ("has_overflowed", np.int64),
    ]
)
# A tie that may fail to close.
TIE = np.dtype([("device", np.int64), ("key", np.int64), ("section", np.int64), ("far_section", np.int64)])


class Faults(NamedTuple):
    timeline: Records
    # Fault number n is at n modulo the length, a power of two. The lists below hold such places, oldest first.
    ring: Records
    # Those not yet over when the last was drawn; the same when the last was booked; and those now followed together.
    present: Ints
    unfinished: Ints
    gathered: Ints
    # A tournament of the modes' next failures. The second half has one for each mode, and place n the sooner of 2n
    # and 2n + 1.
    due_h: Floats
    due_mode: Ints


class World(NamedTuple):
    rules: Records
    laws: Records
    modes: Records
    choices: Records
    rows: Records
    trips: Records
    fleet: Fleet
    shelters: Shelters | None
    unreliable: Records
    # By tie end, a number for what lies beyond it if two transfers could compete for that; else NONE.
    contested: Ints
    # Running sums over the loads: of their customers, and as scratch of those who are dark.
    customers_before: Floats
    dark_before: Floats
    # Where each profile's years start in the ledger's running sums.
    first_year: Ints
    # At each change of weather: the calendar's hours, and how many of them were normal and how many stormy.
    clocks: Floats
    faults: Faults


@hot_kernel
def ring_place(faults: Faults, number: int) -> int:
    return unsigned(number & (len(faults.ring) - 1))


def new_faults(mode_count: int, room: int, crews: int, storm_crews: int) -> Faults:
    timeline = np.zeros(1, TIMELINE)
    timeline["free_crews"], timeline["free_storm_crews"] = crews, storm_crews
    present, unfinished, gathered = np.zeros((3, room), np.int64)
    leaves = 1 << max(mode_count - 1, 0).bit_length()
    due_h, due_mode = np.full(2 * leaves, np.inf), np.zeros(2 * leaves, np.int64)
    return Faults(timeline, np.zeros(room, FAULT), present, unfinished, gathered, due_h, due_mode)

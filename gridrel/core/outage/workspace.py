"""Scratch arrays that the restoration kernels reuse from one fault to the next."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Ints, Records
from gridrel.core.network.sections import Sections

# The block that stands for everything still supplied.
LIVE = 0

# A part of the dark area that hangs together at some moment.
BLOCK = np.dtype(
    [
        ("head", np.int64),
        ("above", np.int64),
        ("faulted", np.int64),
        ("clock", np.int64),  # of a fault in it
        ("fed", np.int64),  # joined to the supply without any tie
        ("unbroken", np.int64),  # and by devices that never opened, as on a loop
        ("group", np.int64),  # union-find parent: blocks that sure links join
        ("dark", np.float64),  # the chance that no way back works
        ("first_arc", np.int64),
        ("reached_by", np.int64),
    ]
)
# The sections from `start` up to the next span's start belong to `block`.
SPAN = np.dtype([("start", np.int64), ("block", np.int64)])
# A device that is closed, or could be, to join two blocks.
LINK = np.dtype(
    [
        ("near", np.int64),
        ("far", np.int64),
        ("device", np.int64),
        ("fail_to_operate", np.float64),
        ("has_to_close", np.int64),
        ("state", np.int64),
        ("weight_before", np.float64),
    ]
)
# One fault's times, in hours from the start of the outage in hand.
CLOCK = np.dtype(
    [
        ("started_h", np.float64),
        ("ended_h", np.float64),
        ("slowness", np.float64),  # multiplies every switching time
        ("limit_h", np.float64),  # a device that takes this long is left alone, since the repair comes first
        # The range of sections that the fault darkens by itself.
        ("dark_start", np.int64),
        ("dark_end", np.int64),
    ]
)
TRIPPED = np.dtype([("head", np.int64), ("loop", np.int64), ("ready_h", np.float64)])
SEED = np.dtype([("section", np.int64), ("clock", np.int64)])
_COUNTED = ("blocks", "spans", "links", "tripped", "seeds", "clocks")
COUNTS = np.dtype([*((name, np.int64) for name in _COUNTED), ("doubt", np.float64)])


class Workspace(NamedTuple):
    blocks: Records
    spans: Records
    links: Records
    counts: Records
    dead_block: Ints
    next_arc: Ints
    queue: Ints
    decided: Ints
    # The faults in hand, oldest first: their clocks, what has tripped, and the sections known to be faulted.
    clocks: Records
    tripped: Records
    seeds: Records
    # Not scratch: the openings that trips refer to, and the number of sites of each kind.
    openings: Records
    site_count: int


def new_workspace(sections: Sections, openings: Records) -> Workspace:
    tree = sections.tree
    blocks = len(tree.sections) + 2
    links = blocks + len(tree.tie_ends) + len(tree.loop_ends)
    return Workspace(
        blocks=np.zeros(blocks, BLOCK),
        spans=np.zeros(2 * blocks + 2, SPAN),
        links=np.zeros(links, LINK),
        counts=np.zeros(1, COUNTS),
        dead_block=np.full(blocks, NONE),
        next_arc=np.zeros(2 * links, np.int64),
        queue=np.zeros(blocks, np.int64),
        decided=np.zeros(links, np.int64),
        clocks=np.zeros(1, CLOCK),
        tripped=np.zeros(links, TRIPPED),
        seeds=np.zeros(links + _most_seeds(openings), SEED),
        openings=openings,
        site_count=sections.site_count,
    )


def _most_seeds(openings: Records) -> int:
    """Of one trip, whose further faulted sections are consecutive rows."""
    others = np.flatnonzero(np.concatenate([[True], openings["faulted"] == NONE, [True]]))
    return 1 + int(np.diff(others).max())


def own_workspace(work: Workspace, most_faults: int) -> Workspace:
    """For another thread, and with room for this many faults at once."""
    own = Workspace._make(part.copy() if isinstance(part, np.ndarray) else part for part in work)
    seeds = np.zeros(len(work.seeds) + most_faults * _most_seeds(work.openings), SEED)
    return own._replace(clocks=np.zeros(most_faults, CLOCK), seeds=seeds)

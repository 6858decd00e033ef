"""Scratch arrays that the restoration kernels reuse from one fault to the next."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Ints, Records
from gridrel.core.network.sections import Sections
from gridrel.core.protection.records import OPENING

# The block that stands for everything still supplied.
LIVE = 0

# A part of the dark area that hangs together at some moment.
BLOCK = np.dtype(
    [
        ("head", np.int64),
        ("above", np.int64),
        ("faulted", np.int64),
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
COUNTS = np.dtype(
    [*((name, np.int64) for name in ("blocks", "spans", "links", "tripped", "seeds")), ("doubt", np.float64)]
)


class Workspace(NamedTuple):
    blocks: Records
    spans: Records
    links: Records
    counts: Records
    dead_block: Ints
    next_arc: Ints
    queue: Ints
    decided: Ints
    # What has tripped, as openings, and the sections that are known to be faulted.
    tripped: Records
    seeds: Ints
    # Not scratch: the openings that trips refer to, and the first site of a temporary fault.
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
        tripped=np.zeros(links, OPENING),
        seeds=np.zeros(links, np.int64),
        openings=openings,
        site_count=sections.site_count,
    )


def own_workspace(work: Workspace) -> Workspace:
    """For another thread."""
    return Workspace._make(part.copy() if isinstance(part, np.ndarray) else part for part in work)

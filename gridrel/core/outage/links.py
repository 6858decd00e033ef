"""Rule 2, second part: which devices are closed, or could be by now, between blocks that are clear of the fault."""

import numpy as np

from gridrel.core.arrays import NONE, Records
from gridrel.core.jit import hot_kernel, inner_kernel, kernel, variable
from gridrel.core.network.sections import SectionTree
from gridrel.core.outage.clocks import restoring_h
from gridrel.core.outage.isolation import begin, block_at, isolate, tripped_at
from gridrel.core.outage.workspace import LIVE, Workspace


@kernel
def survey_once(tree: SectionTree, trip: Records, elapsed_h: float, work: Workspace) -> float:
    """`survey` of one trip, for callers in Python."""
    begin(tree, trip, work)
    return survey(tree, elapsed_h, work)


@inner_kernel
def survey(tree: SectionTree, elapsed_h: float, work: Workspace) -> float:
    """Fill the workspace with the blocks and links at `elapsed_h`. Returns when the picture next changes."""
    counts = work.counts[0]
    next_h = isolate(tree, elapsed_h, work)
    counts.links = 0
    next_h = min(next_h, _link_heads(tree.sections, elapsed_h, work))
    if len(tree.loop_ends):
        next_h = min(next_h, _link_loops(tree, elapsed_h, work))
    mark_fed(work)
    # What a temporary fault opens is closed again, and nobody turns to the ties.
    return min(next_h, _link_ties(tree, elapsed_h, work)) if counts.seeds else next_h


@hot_kernel
def _add_link(near: int, far: int, device: int, fail_to_operate: float, has_to_close: bool, work: Workspace) -> None:
    link = work.links[work.counts[0].links]
    link.near, link.far, link.device = near, far, device
    link.fail_to_operate, link.has_to_close = fail_to_operate, has_to_close
    work.counts[0].links += 1


@hot_kernel
def _link_closed(near: int, far: int, device: int, tripped: int, elapsed_h: float, work: Workspace) -> float:
    """Link two blocks by a device that is normally closed. If it has tripped and is not ready, says when it will be."""
    if near == far or work.blocks[near].faulted or work.blocks[far].faulted:
        return np.inf
    if tripped != NONE and work.tripped[tripped].ready_h > elapsed_h:
        return work.tripped[tripped].ready_h
    _add_link(near, far, device, 0.0, tripped != NONE, work)
    return np.inf


@hot_kernel
def _link_heads(sections: Records, elapsed_h: float, work: Workspace) -> float:
    next_h = np.inf
    for index in range(1, work.counts[0].blocks):
        block = work.blocks[index]
        head = sections[block.head]
        # The root of a part with no source has nothing above it.
        if head.dead_root != block.head:
            tripped = tripped_at(block.head, variable(NONE), work)
            next_h = min(next_h, _link_closed(index, block.above, head.device, tripped, elapsed_h, work))
    return next_h


@inner_kernel
def _link_loops(tree: SectionTree, elapsed_h: float, work: Workspace) -> float:
    next_h = np.inf
    for index in range(work.counts[0].spans - 1):
        near, start, end = work.spans[index].block, work.spans[index].start, work.spans[index + 1].start
        if near == LIVE:
            continue
        for slot in range(tree.first_loop_end[start], tree.first_loop_end[end]):
            closer = tree.loop_ends[slot]
            far = block_at(closer.far_section, work)
            # Between two blocks that are not LIVE it is met from both, and linked from the later.
            if far < near:
                tripped = tripped_at(variable(NONE), closer.loop, work)
                next_h = min(next_h, _link_closed(near, far, closer.device, tripped, elapsed_h, work))
    return next_h


@hot_kernel
def mark_fed(work: Workspace) -> None:
    """Which blocks the links so far join to the supply, and which of those never lost it."""
    blocks, counts = work.blocks, work.counts[0]
    for index in range(counts.blocks):
        blocks[index].fed = blocks[index].unbroken = index == LIVE
    spreading = counts.links > 0
    while spreading:
        spreading = False
        for index in range(counts.links):
            link = work.links[index]
            near, far = blocks[link.near], blocks[link.far]
            if near.fed != far.fed:
                near.fed = far.fed = spreading = True
            if near.unbroken != far.unbroken and not link.has_to_close:
                near.unbroken = far.unbroken = spreading = True


@hot_kernel
def _needs_tie(index: int, work: Workspace) -> bool:
    return not work.blocks[index].fed and not work.blocks[index].faulted


@hot_kernel
def _link_ties(tree: SectionTree, elapsed_h: float, work: Workspace) -> float:
    """Closing ties. A part with no source of its own becomes a block once a tie reaches it: it may lead on."""
    next_h = np.inf
    counts = work.counts[0]
    first_dead = counts.blocks
    for index in range(counts.spans - 1):
        span = work.spans[index]
        if _needs_tie(span.block, work):
            end = work.spans[index + 1].start
            next_h = min(next_h, _link_range(tree, span.block, span.start, end, elapsed_h, work))
    block = first_dead
    while block < counts.blocks:
        head = work.blocks[block].head
        next_h = min(next_h, _link_range(tree, block, head, tree.sections[head].end, elapsed_h, work))
        block += 1
    for block in range(first_dead, counts.blocks):
        work.dead_block[work.blocks[block].head] = NONE
    return next_h


@hot_kernel
def _link_range(tree: SectionTree, near: int, start: int, end: int, elapsed_h: float, work: Workspace) -> float:
    next_h = np.inf
    index = tree.first_tie_end[start]
    while index < tree.first_tie_end[end]:
        tie = tree.tie_ends[index]
        index += 1
        ready_h = restoring_h(tie.section, tie.far_section, tie.switching_h, work)
        if ready_h > elapsed_h:
            next_h = min(next_h, ready_h)
            # On a single clock, none that is as slow can be ready either.
            if work.counts[0].clocks == 1:
                index = tie.faster_next
            continue
        far = block_at(tie.far_section, work)
        if far == LIVE and tree.sections[tie.far_section].dead_root != NONE:
            far = _dead_block(tree.sections[tie.far_section].dead_root, work)
        met_from_far_side = tie.far_section < tie.section and _needs_tie(far, work)
        if far != near and not work.blocks[far].faulted and not met_from_far_side:
            _add_link(near, far, tie.device, tie.fail_to_operate, True, work)
    return next_h


@inner_kernel
def _dead_block(root: int, work: Workspace) -> int:
    if work.dead_block[root] == NONE:
        work.dead_block[root] = work.counts[0].blocks
        block = work.blocks[work.counts[0].blocks]
        block.head, block.above = root, LIVE
        block.faulted = block.fed = block.unbroken = False
        work.counts[0].blocks += 1
    return work.dead_block[root]

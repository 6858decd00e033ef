"""Rule 2, first half: how far the fault can be cut off at some moment, and which devices could then be closed."""

import numpy as np

from gridrel.core.arrays import NONE, Records
from gridrel.core.jit import inner_kernel, kernel, variable
from gridrel.core.network.sections import SectionTree
from gridrel.core.outage.workspace import LIVE, Workspace


@kernel
def survey_once(tree: SectionTree, trip: Records, elapsed_h: float, work: Workspace) -> float:
    """`survey`, for callers in Python."""
    return survey(tree, trip, elapsed_h, work)


@inner_kernel
def survey(tree: SectionTree, trip: Records, elapsed_h: float, work: Workspace) -> float:
    """Fill the workspace with the blocks and links at `elapsed_h`. Returns when the picture next changes."""
    counts = work.counts[0]
    counts.blocks, counts.links = 1, 0
    _cut(trip.first_opened, work)
    _cut(trip.second_opened, work)
    for blinked in (trip.first_blinked, trip.second_blinked):
        if blinked != NONE:
            _cut(blinked, work)
    next_h = _cut_around(tree.sections, trip.first, trip.first_opened, elapsed_h, work)
    if trip.second != trip.first:
        next_h = min(next_h, _cut_around(tree.sections, trip.second, trip.second_opened, elapsed_h, work))
    _lay_spans(tree.sections, work)
    for index in range(1, counts.blocks):
        block = work.blocks[index]
        recloses = block.head == trip.first_blinked or block.head == trip.second_blinked
        locked_out = block.head == trip.first_opened or block.head == trip.second_opened
        block.ready_h = 0.0 if recloses and not locked_out else tree.sections[block.head].switching_h
    work.blocks[block_at(trip.first, work)].faulted = True
    work.blocks[block_at(trip.second, work)].faulted = True
    next_h = min(next_h, _link_heads(tree.sections, elapsed_h, work))
    return min(next_h, _link_ties(tree, elapsed_h, work))


@inner_kernel
def _cut(head: int, work: Workspace) -> None:
    """Start a block at a section, keeping the blocks in section order."""
    blocks, counts = work.blocks, work.counts[0]
    place = counts.blocks
    while place > 1 and blocks[place - 1].head > head:
        place -= 1
    if place == 1 or blocks[place - 1].head != head:
        for block in range(counts.blocks, place, -1):
            blocks[block].head = blocks[block - 1].head
        blocks[place].head = head
        counts.blocks += 1


@inner_kernel
def _cut_around(sections: Records, faulted: int, opened: int, elapsed_h: float, work: Workspace) -> float:
    """Cut at the nearest movable devices on every side. Returns when one inside them becomes movable."""
    top = faulted
    while top > opened and sections[top].switching_h > elapsed_h:
        top = sections[top].faster_above
    top = max(top, opened)
    _cut(top, work)
    next_h = np.inf
    section = top + 1
    while section < sections[top].end:
        if sections[section].switching_h <= elapsed_h:
            _cut(section, work)
            section = sections[section].end
        else:
            next_h = min(next_h, sections[section].switching_h)
            section = sections[section].faster_next
    return next_h


@inner_kernel
def _add_span(start: int, block: int, work: Workspace) -> None:
    span = work.spans[work.counts[0].spans]
    span.start, span.block = start, block
    work.counts[0].spans += 1


@inner_kernel
def _lay_spans(sections: Records, work: Workspace) -> None:
    """Turn the nested ranges below the cuts into a row of disjoint ones."""
    blocks, counts = work.blocks, work.counts[0]
    counts.spans = 0
    current = variable(LIVE)
    _add_span(variable(0), current, work)
    for block in range(1, counts.blocks + 1):
        head = blocks[block].head if block < counts.blocks else len(sections)
        while current != LIVE and sections[blocks[current].head].end <= head:
            end = sections[blocks[current].head].end
            current = blocks[current].above
            _add_span(end, current, work)
        if block < counts.blocks:
            blocks[block].above, blocks[block].faulted = current, False
            current = block
            _add_span(head, block, work)


@inner_kernel
def block_at(section: int, work: Workspace) -> int:
    low, high = 0, work.counts[0].spans
    while high - low > 1:
        middle = (low + high) // 2
        if work.spans[middle].start <= section:
            low = middle
        else:
            high = middle
    return work.spans[low].block


@inner_kernel
def _add_link(near: int, far: int, device: int, fail_to_operate: float, work: Workspace) -> None:
    link = work.links[work.counts[0].links]
    link.near, link.far, link.device, link.fail_to_operate = near, far, device, fail_to_operate
    work.counts[0].links += 1


@inner_kernel
def _link_heads(sections: Records, elapsed_h: float, work: Workspace) -> float:
    """Closing what tripped, wherever both of its sides are clear of the fault."""
    next_h = np.inf
    for index in range(1, work.counts[0].blocks):
        block = work.blocks[index]
        if not block.faulted and not work.blocks[block.above].faulted:
            if block.ready_h <= elapsed_h:
                _add_link(index, block.above, sections[block.head].device, 0.0, work)
            else:
                next_h = min(next_h, block.ready_h)
    return next_h


@inner_kernel
def _needs_tie(index: int, elapsed_h: float, work: Workspace) -> bool:
    block = work.blocks[index]
    if index == LIVE or block.faulted:
        return False
    return block.above != LIVE or block.ready_h > elapsed_h


@inner_kernel
def _link_ties(tree: SectionTree, elapsed_h: float, work: Workspace) -> float:
    """Closing ties. A part with no source of its own becomes a block once a tie reaches it: it may lead on."""
    next_h = np.inf
    counts = work.counts[0]
    first_dead = counts.blocks
    for index in range(counts.spans - 1):
        span = work.spans[index]
        if _needs_tie(span.block, elapsed_h, work):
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


@inner_kernel
def _link_range(tree: SectionTree, near: int, start: int, end: int, elapsed_h: float, work: Workspace) -> float:
    next_h = np.inf
    for index in range(tree.first_tie_end[start], tree.first_tie_end[end]):
        tie = tree.tie_ends[index]
        if tie.switching_h > elapsed_h:
            next_h = min(next_h, tie.switching_h)
            continue
        far = block_at(tie.far_section, work)
        if far == LIVE and tree.sections[tie.far_section].dead_root != NONE:
            far = _dead_block(tree.sections[tie.far_section].dead_root, work)
        met_from_far_side = tie.far_section < tie.section and _needs_tie(far, elapsed_h, work)
        if far != near and not work.blocks[far].faulted and not met_from_far_side:
            _add_link(near, far, tie.device, tie.fail_to_operate, work)
    return next_h


@inner_kernel
def _dead_block(root: int, work: Workspace) -> int:
    if work.dead_block[root] == NONE:
        work.dead_block[root] = work.counts[0].blocks
        block = work.blocks[work.counts[0].blocks]
        block.head, block.above, block.faulted, block.ready_h = root, LIVE, False, np.inf
        work.counts[0].blocks += 1
    return work.dead_block[root]

"""Rule 2, first part: how far the fault can be cut off at some moment."""

import numpy as np

from gridrel.core.arrays import NONE, Records
from gridrel.core.jit import hot_kernel, inner_kernel, variable
from gridrel.core.network.sections import SectionTree
from gridrel.core.network.sites import PLANNED, TEMPORARY
from gridrel.core.outage.clocks import movable_h
from gridrel.core.outage.workspace import LIVE, Workspace


@inner_kernel
def begin(tree: SectionTree, trip: Records, work: Workspace) -> None:
    """Take one fault in hand, at its mean switching times and with no end. Planned work is switched beforehand."""
    forget_faults(work)
    clock = work.clocks[0]
    clock.started_h, clock.ended_h, clock.limit_h = 0.0, np.inf, np.inf
    clock.slowness = 0.0 if trip.site // work.site_count == PLANNED else 1.0
    add_fault(tree, trip, work)


@hot_kernel
def forget_faults(work: Workspace) -> None:
    counts = work.counts[0]
    counts.tripped = counts.seeds = counts.clocks = 0


@inner_kernel
def add_fault(tree: SectionTree, trip: Records, work: Workspace) -> None:
    """Note what a trip has opened, and where its fault is. The caller has set the next clock."""
    clock = work.counts[0].clocks
    work.counts[0].clocks += 1
    for index in range(trip.first_opening, trip.end_opening):
        opening = work.openings[index]
        if opening.faulted == NONE:
            _note_tripped(opening.head, opening.loop, opening.ready_h, work)
        else:
            _add_seed(opening.faulted, clock, work)
    for head in (trip.first_opened, trip.second_opened):
        if head != NONE:
            _note_tripped(head, variable(NONE), tree.sections[head].switching_h, work)
    for head in (trip.first_blinked, trip.second_blinked):
        if head != NONE:
            _note_tripped(head, variable(NONE), 0.0, work)
    # A temporary fault is gone, and only what it opened is left.
    if trip.site // work.site_count != TEMPORARY:
        _add_seed(trip.first, clock, work)
        if trip.second != trip.first:
            _add_seed(trip.second, clock, work)


@hot_kernel
def _note_tripped(head: int, loop: int, switching_h: float, work: Workspace) -> None:
    """For the fault added last. A device that has tripped twice stays open until the later time."""
    counts = work.counts[0]
    clock = work.clocks[counts.clocks - 1]
    ready_h, place = min(movable_h(clock, switching_h), clock.ended_h), tripped_at(head, loop, work)
    if place == NONE:
        entry = work.tripped[counts.tripped]
        entry.head, entry.loop, entry.ready_h = head, loop, ready_h
        counts.tripped += 1
    else:
        work.tripped[place].ready_h = max(work.tripped[place].ready_h, ready_h)


@hot_kernel
def tripped_at(head: int, loop: int, work: Workspace) -> int:
    """Its place among those that tripped, or NONE."""
    for index in range(work.counts[0].tripped):
        if work.tripped[index].head == head and work.tripped[index].loop == loop:
            return index
    return NONE


@hot_kernel
def _add_seed(section: int, clock: int, work: Workspace) -> None:
    seed = work.seeds[work.counts[0].seeds]
    seed.section, seed.clock = section, clock
    work.counts[0].seeds += 1


@inner_kernel
def isolate(tree: SectionTree, elapsed_h: float, work: Workspace) -> float:
    """Cut the network into blocks, and mark the faulted ones. Returns when they could next be made smaller."""
    counts = work.counts[0]
    counts.blocks = 1
    for index in range(counts.tripped):
        if work.tripped[index].head != NONE:
            _cut(work.tripped[index].head, work)
    own_seeds, done, next_h = counts.seeds, 0, np.inf
    while True:
        for index in range(done, counts.seeds):
            section, clock = work.seeds[index].section, work.clocks[work.seeds[index].clock]
            if tree.sections[section].dead_root != NONE:
                _cut(tree.sections[section].dead_root, work)
            if clock.ended_h > elapsed_h:
                next_h = min(next_h, clock.ended_h, _cut_around(tree.sections, section, clock, elapsed_h, work))
        done = counts.seeds
        _lay_spans(tree.sections, work)
        for index in range(counts.seeds):
            seed = work.seeds[index]
            if work.clocks[seed.clock].ended_h > elapsed_h:
                block = work.blocks[block_at(seed.section, work)]
                block.faulted, block.clock = True, seed.clock
        if len(tree.loop_ends):
            next_h = min(next_h, _spread_round_loops(tree, elapsed_h, work))
        if done == counts.seeds:
            counts.seeds = own_seeds
            return next_h


@hot_kernel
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


@hot_kernel
def _nearest_open(sections: Records, section: int, work: Workspace) -> int:
    """The nearest section at or above this one whose head has tripped; in a part with no source, its root."""
    nearest = sections[section].dead_root
    for index in range(work.counts[0].tripped):
        head = work.tripped[index].head
        if nearest < head <= section < sections[head].end:
            nearest = head
    return nearest


@hot_kernel
def _cut_around(sections: Records, faulted: int, clock: Records, elapsed_h: float, work: Workspace) -> float:
    """Cut at the nearest movable devices on every side. Returns when one inside them becomes movable."""
    top, opened = faulted, _nearest_open(sections, faulted, work)
    while top > opened and movable_h(clock, sections[top].switching_h) > elapsed_h:
        top = sections[top].faster_above
    top = max(top, opened)
    _cut(top, work)
    next_h = np.inf
    section = top + 1
    while section < sections[top].end:
        ready_h = movable_h(clock, sections[section].switching_h)
        if ready_h <= elapsed_h:
            _cut(section, work)
            section = sections[section].end
        else:
            next_h = min(next_h, ready_h)
            section = sections[section].faster_next
    return next_h


@inner_kernel
def _spread_round_loops(tree: SectionTree, elapsed_h: float, work: Workspace) -> float:
    """A loop that is closed and cannot yet be opened carries the fault to its far side, which becomes a seed."""
    next_h = np.inf
    for index in range(work.counts[0].spans - 1):
        block = work.blocks[work.spans[index].block]
        if not block.faulted:
            continue
        start, end = work.spans[index].start, work.spans[index + 1].start
        for slot in range(tree.first_loop_end[start], tree.first_loop_end[end]):
            closer = tree.loop_ends[slot]
            ready_h = movable_h(work.clocks[block.clock], closer.switching_h)
            if ready_h > elapsed_h and tripped_at(variable(NONE), closer.loop, work) == NONE:
                next_h = min(next_h, ready_h)
                if not work.blocks[block_at(closer.far_section, work)].faulted:
                    _add_seed(closer.far_section, block.clock, work)
    return next_h


@hot_kernel
def _add_span(start: int, block: int, work: Workspace) -> None:
    span = work.spans[work.counts[0].spans]
    span.start, span.block = start, block
    work.counts[0].spans += 1


@hot_kernel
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


@hot_kernel
def block_at(section: int, work: Workspace) -> int:
    """The supply itself, which comes before all sections, lies in the first span and so is LIVE."""
    low, high = 0, work.counts[0].spans
    while high - low > 1:
        middle = (low + high) // 2
        if work.spans[middle].start <= section:
            low = middle
        else:
            high = middle
    return work.spans[low].block

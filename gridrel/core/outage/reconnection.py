"""Rule 2, last part: the chance that each block stays dark when ties may fail to close.

This is two-terminal network reliability, solved exactly as a sum of disjoint products: assume that the shortest
way back works, then fail its links one at a time and look for the next way.
"""

from gridrel.core.arrays import NONE, Records
from gridrel.core.jit import hot_kernel, inner_kernel, variable
from gridrel.core.outage.workspace import LIVE, Workspace

UNDECIDED, WORKS, FAILS = 0, 1, 2
UNREACHED, START = -1, -2
# The problem is #P-hard. Past this many searches, rarer combinations are counted as dark and reported as doubt.
MOST_SEARCHES = 20_000
FINEST_WEIGHT = 1e-16


@hot_kernel
def group_of(blocks: Records, block: int) -> int:
    while blocks[block].group != block:
        blocks[block].group = blocks[blocks[block].group].group
        block = blocks[block].group
    return block


@inner_kernel
def weigh_blocks(work: Workspace) -> None:
    """Set every block's `dark` from the links in the workspace."""
    blocks, counts = work.blocks, work.counts[0]
    for block in range(counts.blocks):
        blocks[block].group, blocks[block].first_arc, blocks[block].reached_by = block, NONE, UNREACHED
    for index in range(counts.links):
        link = work.links[index]
        if link.fail_to_operate == 0:
            near, far = group_of(blocks, link.near), group_of(blocks, link.far)
            blocks[max(near, far)].group = min(near, far)
    for arc in range(2 * counts.links):
        work.links[arc // 2].state = UNDECIDED
        tail = _tail(arc, work)
        if tail != _tail(arc ^ 1, work):
            work.next_arc[arc] = blocks[tail].first_arc
            blocks[tail].first_arc = arc
    blocks[LIVE].dark = 0.0
    for block in range(1, counts.blocks):
        group = group_of(blocks, block)
        if group != block:
            blocks[block].dark = blocks[group].dark
        else:
            blocks[block].dark = 1.0 if blocks[block].first_arc == NONE else _chance_dark(block, work)


@hot_kernel
def _tail(arc: int, work: Workspace) -> int:
    """The group that an arc leaves. Arcs 2k and 2k + 1 are link k in its two directions."""
    link = work.links[arc // 2]
    return group_of(work.blocks, link.far if arc % 2 else link.near)


@inner_kernel
def _chance_dark(group: int, work: Workspace) -> float:
    finest = FINEST_WEIGHT
    while True:
        dark, doubt, searches = _sum_products(group, finest, work)
        if searches <= MOST_SEARCHES:
            work.counts[0].doubt = max(work.counts[0].doubt, doubt)
            return min(dark + doubt, 1.0)
        finest *= 100


@hot_kernel
def _sum_products(group: int, finest: float, work: Workspace) -> tuple[float, float, int]:
    links = work.links
    dark, doubt, weight = 0.0, 0.0, 1.0
    depth = searches = variable(0)
    while True:
        if weight < finest or searches > MOST_SEARCHES:
            doubt += weight
        else:
            searches += 1
            reached = _search(group, work)
            if work.blocks[LIVE].reached_by == UNREACHED:
                dark += weight
            else:
                depth = _assume_path_works(weight, depth, work)
            for index in range(reached):
                work.blocks[work.queue[index]].reached_by = UNREACHED
        while depth > 0 and links[work.decided[depth - 1]].state == FAILS:
            depth -= 1
            links[work.decided[depth]].state = UNDECIDED
        if depth == 0:
            return dark, doubt, searches
        link = links[work.decided[depth - 1]]
        link.state = FAILS
        weight = link.weight_before * link.fail_to_operate


@hot_kernel
def _search(group: int, work: Workspace) -> int:
    """Breadth first over links that have not failed, until the supply is met. Returns how many groups it reached."""
    blocks, queue = work.blocks, work.queue
    queue[0], blocks[group].reached_by = group, START
    taken, reached = 0, 1
    while taken < reached and blocks[LIVE].reached_by == UNREACHED:
        arc = blocks[queue[taken]].first_arc
        taken += 1
        while arc != NONE:
            head = _tail(arc ^ 1, work)
            if work.links[arc // 2].state != FAILS and blocks[head].reached_by == UNREACHED:
                queue[reached], blocks[head].reached_by = head, arc
                reached += 1
            arc = work.next_arc[arc]
    return reached


@hot_kernel
def _assume_path_works(weight: float, depth: int, work: Workspace) -> int:
    arc = work.blocks[LIVE].reached_by
    while arc != START:
        link = work.links[arc // 2]
        if link.state == UNDECIDED:
            link.state, link.weight_before = WORKS, weight
            weight *= 1 - link.fail_to_operate
            work.decided[depth] = arc // 2
            depth += 1
        arc = work.blocks[_tail(arc, work)].reached_by
    return depth

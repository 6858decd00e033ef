"""Following each trip through time: which sections come back when, and how surely."""

import numpy as np

from gridrel.core.arrays import Records
from gridrel.core.jit import inner_kernel, kernel, variable
from gridrel.core.network.sections import SectionTree
from gridrel.core.outage.isolation import begin
from gridrel.core.outage.links import survey
from gridrel.core.outage.reconnection import weigh_blocks
from gridrel.core.outage.workspace import Workspace

# After trip `trip`, the sections from `start` up to `end` come back at `restore_h` with chance `share`.
# An infinite time means that they wait for the repair.
RETURN = np.dtype(
    [("trip", np.int64), ("start", np.int64), ("end", np.int64), ("restore_h", np.float64), ("share", np.float64)]
)
# From `start` up to the next step's start, sections are still dark with chance `dark`.
STEP = np.dtype([("start", np.int64), ("dark", np.float64)])


@kernel
def follow_trips(tree: SectionTree, trips: Records, first: int, work: Workspace, returns: Records) -> tuple[int, int]:
    """Fill `returns` for the trips from `first` on. Gives the first trip that did not fit, and the rows written."""
    steps, spare = np.empty(len(work.spans), STEP), np.empty(len(work.spans), STEP)
    count = variable(0)
    for index in range(first, len(trips)):
        needed = _follow(tree, trips[index], index, work, steps, spare, returns, count)
        if needed > len(returns):
            return index, count
        count = needed
    return len(trips), count


@inner_kernel
def _follow(
    tree: SectionTree,
    trip: Records,
    trip_index: int,
    work: Workspace,
    steps: Records,
    spare: Records,
    returns: Records,
    count: int,
) -> int:
    elapsed_h = 0.0
    begin(tree, trip, work)
    next_h = survey(tree, elapsed_h, work)
    step_count = _darken(len(tree.sections), work, steps)
    while True:
        weigh_blocks(work)
        step_count, count = _relight(steps, step_count, work, spare, trip_index, elapsed_h, returns, count)
        steps, spare = spare, steps
        if next_h == np.inf:
            break
        elapsed_h = next_h
        next_h = survey(tree, elapsed_h, work)
    for index in range(step_count - 1):
        step = steps[index]
        count = _add_return(trip_index, step.start, steps[index + 1].start, np.inf, step.dark, returns, count)
    return count


@inner_kernel
def _add_step(start: int, dark: float, steps: Records, count: int) -> int:
    if count > 0 and steps[count - 1].start == start:
        count -= 1
    if count > 0 and steps[count - 1].dark == dark:
        return count
    steps[count].start, steps[count].dark = start, dark
    return count + 1


@inner_kernel
def _darken(section_count: int, work: Workspace, steps: Records) -> int:
    """The moment after the trip. A last step with an impossible chance marks the end."""
    count = variable(0)
    for index in range(work.counts[0].spans):
        span = work.spans[index]
        count = _add_step(span.start, 0.0 if work.blocks[span.block].unbroken else 1.0, steps, count)
    return _add_step(section_count, -1.0, steps, count)


@inner_kernel
def _relight(
    before: Records,
    step_count: int,
    work: Workspace,
    after: Records,
    trip: int,
    elapsed_h: float,
    returns: Records,
    count: int,
) -> tuple[int, int]:
    """Lay the workspace's chances over the earlier ones, recording a return wherever they fell."""
    span, span_count, after_count = 0, work.counts[0].spans, variable(0)
    for index in range(step_count - 1):
        start, step_end, was_dark = before[index].start, before[index + 1].start, before[index].dark
        while start < step_end:
            while span + 1 < span_count and work.spans[span + 1].start <= start:
                span += 1
            end = min(step_end, work.spans[span + 1].start) if span + 1 < span_count else step_end
            dark = min(was_dark, work.blocks[work.spans[span].block].dark)
            count = _add_return(trip, start, end, elapsed_h, was_dark - dark, returns, count)
            after_count = _add_step(start, dark, after, after_count)
            start = end
    return _add_step(before[step_count - 1].start, -1.0, after, after_count), count


@inner_kernel
def _add_return(trip: int, start: int, end: int, restore_h: float, share: float, returns: Records, count: int) -> int:
    if share <= 0:
        return count
    if 0 < count <= len(returns):
        last = returns[count - 1]
        if last.trip == trip and last.end == start and last.restore_h == restore_h and last.share == share:
            last.end = end
            return count
    if count < len(returns):
        row = returns[count]
        row.trip, row.start, row.end, row.restore_h, row.share = trip, start, end, restore_h, share
    return count + 1

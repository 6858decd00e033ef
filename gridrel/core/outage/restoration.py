"""Following each trip through time: which sections come back when, and how surely."""

import numpy as np

from gridrel.core.arrays import NONE, Floats, Records
from gridrel.core.jit import hot_kernel, inner_kernel, kernel, variable
from gridrel.core.network.sections import SectionTree
from gridrel.core.network.sites import PERMANENT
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


def soonest_tie_h(tree: SectionTree) -> Floats:
    """For each section, when the first tie could close among the sections that it feeds, itself included."""
    soonest_h = np.full(len(tree.sections), np.inf)
    ends = np.stack([tree.first_tie_end[:-1], tree.first_tie_end[tree.sections["end"]]], axis=1)
    tied = np.flatnonzero(ends[:, 1] > ends[:, 0])
    if len(tied):
        soonest_h[tied] = np.minimum.reduceat(np.append(tree.tie_ends["switching_h"], np.inf), ends[tied].ravel())[::2]
    return soonest_h


@kernel
def follow_trips(
    tree: SectionTree, tie_h: Floats, trips: Records, first: int, work: Workspace, returns: Records
) -> tuple[int, int]:
    """Fill `returns` for the trips from `first` on. Gives the first trip that did not fit, and the rows written.

    `tie_h` is from `soonest_tie_h`.
    """
    steps, spare = np.empty(len(work.spans), STEP), np.empty(len(work.spans), STEP)
    count = variable(0)
    # Whichever device trips for a fault, the short cut mostly ends at the same section, and the rest is then the same.
    last_fault, last_dark, first_row, end_row = NONE, NONE, count, count
    for index in range(first, len(trips)):
        trip, dark, needed = trips[index], variable(NONE), count
        if _is_plain(tree, trip, work.site_count):
            dark, needed = _close_in(tree.sections, tie_h, trip, index, returns, count)
        if dark == NONE:
            needed = _follow(tree, trip, index, dark, 0.0, work, steps, spare, returns, needed)
        elif tie_h[dark] == np.inf:
            needed = _add_return(index, dark, tree.sections[dark].end, np.inf, 1.0, returns, needed)
        elif trip.first == last_fault and dark == last_dark:
            for row in returns[first_row:end_row]:
                needed = _add_return(index, row.start, row.end, row.restore_h, row.share, returns, needed)
        else:
            last_fault, last_dark, first_row = trip.first, dark, needed
            needed = end_row = _follow(tree, trip, index, dark, tie_h[dark], work, steps, spare, returns, needed)
        if needed > len(returns):
            return index, count
        count = needed
    return len(trips), count


@hot_kernel
def _is_plain(tree: SectionTree, trip: Records, site_count: int) -> bool:
    """Whether it is a permanent fault in one supplied section, for which one device above it opens and none blinks.

    No loop may end in what that device feeds.
    """
    if trip.site >= (PERMANENT + 1) * site_count or trip.end_opening > trip.first_opening:
        return False
    if trip.first != trip.second or trip.first_opened != trip.second_opened or trip.first_opened == NONE:
        return False
    if trip.first_blinked != NONE or trip.second_blinked != NONE or tree.sections[trip.first].dead_root != NONE:
        return False
    return tree.first_loop_end[trip.first_opened] == tree.first_loop_end[tree.sections[trip.first_opened].end]


@hot_kernel
def _close_in(
    sections: Records, tie_h: Floats, trip: Records, trip_index: int, returns: Records, count: int
) -> tuple[int, int]:
    """A short cut to the rows of a plain trip, until a tie might help. Gives the section that is then still dark.

    Without ties, all is dark below the nearest device above the fault that has been opened, and all else is back.
    """
    dark = trip.first_opened
    closing_h = sections[dark].switching_h
    while dark != trip.first:
        # The soonest to move between the dark head and the fault, or the nearest that is ready when the trip is undone.
        nearer = trip.first
        while sections[nearer].switching_h > closing_h and sections[nearer].faster_above > dark:
            nearer = sections[nearer].faster_above
        elapsed_h = max(sections[nearer].switching_h, closing_h)
        if tie_h[dark] < elapsed_h or tie_h[nearer] <= elapsed_h:
            break
        count = _add_return(trip_index, dark, nearer, elapsed_h, 1.0, returns, count)
        if sections[nearer].end < sections[dark].end:
            count = _add_return(trip_index, sections[nearer].end, sections[dark].end, elapsed_h, 1.0, returns, count)
        dark = nearer
    return dark, count


@inner_kernel
def _follow(
    tree: SectionTree,
    trip: Records,
    trip_index: int,
    dark: int,
    elapsed_h: float,
    work: Workspace,
    steps: Records,
    spare: Records,
    returns: Records,
    count: int,
) -> int:
    """From the trip on, if `dark` is NONE; or else from `elapsed_h`, when all that this section feeds is still dark."""
    begin(tree, trip, work)
    next_h = survey(tree, elapsed_h, work)
    step_count = _darken(len(tree.sections), work, steps) if dark == NONE else _darken_below(tree.sections, dark, steps)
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


@hot_kernel
def _add_step(start: int, dark: float, steps: Records, count: int) -> int:
    if count > 0 and steps[count - 1].start == start:
        count -= 1
    if count > 0 and steps[count - 1].dark == dark:
        return count
    steps[count].start, steps[count].dark = start, dark
    return count + 1


@hot_kernel
def _darken(section_count: int, work: Workspace, steps: Records) -> int:
    """The moment after the trip. A last step with an impossible chance marks the end."""
    count = variable(0)
    for index in range(work.counts[0].spans):
        span = work.spans[index]
        count = _add_step(span.start, 0.0 if work.blocks[span.block].unbroken else 1.0, steps, count)
    return _add_step(section_count, -1.0, steps, count)


@hot_kernel
def _darken_below(sections: Records, dark: int, steps: Records) -> int:
    count = _add_step(variable(0), 0.0, steps, variable(0))
    count = _add_step(dark, 1.0, steps, count)
    count = _add_step(sections[dark].end, 0.0, steps, count)
    return _add_step(len(sections), -1.0, steps, count)


@hot_kernel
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


@hot_kernel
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

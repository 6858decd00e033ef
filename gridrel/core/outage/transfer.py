"""Rule 2 load by load, for ties that have limits or whose fate is drawn.

The fault is isolated exactly as in `isolation`. What then cannot return by its own source is offered to the ties.
"""

import numpy as np

from gridrel.core.arrays import NONE, Records
from gridrel.core.jit import inner_kernel, kernel, variable
from gridrel.core.outage.clocks import restoring_h
from gridrel.core.outage.isolation import begin
from gridrel.core.outage.links import survey
from gridrel.core.outage.reconnection import FAILS, FINEST_WEIGHT, MOST_SEARCHES, UNDECIDED, WORKS
from gridrel.core.outage.transfer_growth import (
    can_conduct,
    is_free,
    light_loads,
    pick_up,
    release,
    trim,
    undo_to,
)
from gridrel.core.outage.transfer_state import DARK, NORMAL, TRANSFERRED, Outage
from gridrel.core.outage.workspace import LIVE


@inner_kernel
def restore_loads(outage: Outage, trip: Records) -> None:
    """Set `restore_h` for the loads of the sections listed in `dark`. Ties of undecided fate close, and are noted."""
    begin(outage.tree, trip, outage.work)
    restore_until(outage, np.inf)


@inner_kernel
def restore_until(outage: Outage, horizon_h: float) -> None:
    """The same for the faults in the workspace. A load that is not back before the horizon gets an infinite time."""
    rules = outage.transfer.rules[0]
    rules.dark_count = rules.taken_count = 0
    elapsed_h = 0.0
    while elapsed_h < horizon_h:
        elapsed_h = switch_at(outage, elapsed_h)
    put_back(outage)


@inner_kernel
def switch_at(outage: Outage, elapsed_h: float) -> float:
    """Make every move that can be made by now. Returns when the next could be."""
    rules = outage.transfer.rules[0]
    rules.next_h = survey(outage.tree, elapsed_h, outage.work)
    _apply_survey(outage, elapsed_h)
    while _transfer_once(outage, elapsed_h):
        pass
    if rules.partial:
        trim(outage, variable(0), elapsed_h)
    return rules.next_h


@inner_kernel
def put_back(outage: Outage) -> None:
    """Return every section to its normal state, for the next outage."""
    transfer = outage.transfer
    undo_to(transfer, variable(0))
    for section in transfer.dark[: transfer.rules[0].dark_count]:
        transfer.supply[section].faulted = False
        transfer.supply[section].state = NORMAL if outage.tree.sections[section].dead_root == NONE else DARK


@inner_kernel
def _apply_survey(outage: Outage, elapsed_h: float) -> None:
    """Mark the faulted sections, and give back to their own source those that it can reach again."""
    work, transfer, rules = outage.work, outage.transfer, outage.transfer.rules[0]
    beginning = rules.dark_count == 0
    for index in range(work.counts[0].spans - 1):
        block = work.blocks[work.spans[index].block]
        reclosed = block.fed
        # At first, what a loop has kept alive is left out. Later that is true of more, but they are listed already.
        if work.spans[index].block == LIVE or (beginning and block.unbroken):
            continue
        for section in range(work.spans[index].start, work.spans[index + 1].start):
            here = transfer.supply[section]
            here.faulted = block.faulted
            if beginning:
                transfer.dark[rules.dark_count], here.state = section, DARK
                rules.dark_count += 1
            if reclosed and here.state == TRANSFERRED:
                release(transfer, section)
            if reclosed:
                here.state = NORMAL
            for load in range(here.first_load, transfer.supply[section + 1].first_load):
                waited_h = np.inf if beginning else transfer.loads[load].restore_h
                transfer.loads[load].restore_h = min(waited_h, elapsed_h) if reclosed else waited_h
    _drop_released(outage)


@inner_kernel
def _drop_released(outage: Outage) -> None:
    """Close the gaps in `taken`, and load the ties afresh: one that fed a section now reclosed may feed no more."""
    transfer, rules, kept = outage.transfer, outage.transfer.rules[0], 0
    for index in range(rules.taken_count):
        here = transfer.supply[transfer.taken[index]]
        if here.state == TRANSFERRED:
            transfer.taken[kept] = transfer.taken[index]
            kept += 1
            tie = transfer.switches[here.tie]
            if here.via == here.tie and transfer.supply[here.fed_from].state == NORMAL:
                while tie.outer_tie != NONE:
                    transfer.switches[tie.outer_tie].carried_kw -= tie.carried_kw
                    tie.outer_tie = transfer.switches[tie.outer_tie].outer_tie
    rules.taken_count = kept


@inner_kernel
def _merit(outage: Outage, step: tuple[int, int, int, int], elapsed_h: float) -> float:
    """The customers that a step would restore; below zero if it would take nothing."""
    transfer, start = outage.transfer, outage.transfer.rules[0].taken_count
    hang(outage, step)
    pick_up(outage, step, elapsed_h)
    merit = light_loads(outage, start, np.inf) if transfer.rules[0].taken_count > start else -1.0
    undo_to(transfer, start)
    return merit


@inner_kernel
def hang(outage: Outage, step: tuple[int, int, int, int]) -> None:
    """Prepare a tie that is about to be closed."""
    _, fed_from, via, tie = step
    if via == tie:
        outage.transfer.switches[tie].carried_kw = 0.0
        outage.transfer.switches[tie].outer_tie = outage.transfer.supply[fed_from].tie


@inner_kernel
def _transfer_once(outage: Outage, elapsed_h: float) -> bool:
    """Make the one move that restores most customers. Says whether there was any."""
    tree, transfer, rules = outage.tree, outage.transfer, outage.transfer.rules[0]
    nothing = variable(NONE)
    best, best_step = -0.5, (nothing, nothing, nothing, nothing)
    index = 0
    # The list can grow on the way, as ties lead into parts that have no source.
    while index < rules.dark_count:
        section = transfer.dark[index]
        index += 1
        for slot in range(tree.first_tie_end[section], tree.first_tie_end[section + 1]):
            step = step_over_tie(outage, tree.tie_ends[slot], elapsed_h)
            merit = -1.0 if step[0] == NONE else _merit(outage, step, elapsed_h)
            if merit > best:
                best, best_step = merit, step
        if transfer.supply[section].state != TRANSFERRED:
            continue
        for slot in range(transfer.supply[section].first_joint, transfer.supply[section + 1].first_joint):
            joint = transfer.joints[slot]
            if is_free(transfer, joint.section) and can_conduct(outage, joint, elapsed_h):
                step = (joint.section, section, joint.device, transfer.supply[section].tie)
                merit = _merit(outage, step, elapsed_h)
                if merit > best:
                    best, best_step = merit, step
    if best < 0:
        return False
    closing = transfer.switches[best_step[2]]
    if best_step[2] == best_step[3] and closing.fate == UNDECIDED and closing.fail_to_operate > 0:
        closing.fate, transfer.tried[rules.tried_count] = WORKS, best_step[2]
        rules.tried_count += 1
    start = rules.taken_count
    hang(outage, best_step)
    pick_up(outage, best_step, elapsed_h)
    light_loads(outage, start, elapsed_h)
    return True


@inner_kernel
def step_over_tie(outage: Outage, tie: Records, elapsed_h: float) -> tuple[int, int, int, int]:
    """The step across a tie towards its dark side, or one whose section is NONE."""
    transfer, near, far = outage.transfer, tie.section, tie.far_section
    is_ready = restoring_h(near, far, tie.switching_h, outage.work) <= elapsed_h
    if is_ready and transfer.switches[tie.device].fate != FAILS:
        if is_free(transfer, near) and transfer.supply[far].state != DARK:
            return near, far, tie.device, tie.device
        if not transfer.supply[near].faulted and transfer.supply[near].state != NORMAL and is_free(transfer, far):
            _admit_dead(outage, far)
    return variable(NONE), near, tie.device, tie.device


@inner_kernel
def _admit_dead(outage: Outage, section: int) -> None:
    """List the sections of a part without a source among the dark ones, so that its other ties are seen."""
    transfer, rules, root = outage.transfer, outage.transfer.rules[0], outage.tree.sections[section].dead_root
    for index in range(rules.dark_count if root != NONE else 0):
        if transfer.dark[index] == root:
            return
    for member in range(root, outage.tree.sections[root].end if root != NONE else root):
        transfer.dark[rules.dark_count] = member
        rules.dark_count += 1


@kernel
def weigh_transfers(outage: Outage, trips: Records, chosen: Records, first: int, returns: Records) -> tuple[int, int]:
    """Rows like `follow_trips` gives, for the chosen trips, over every fate of the ties that get tried."""
    count = variable(0)
    for index in range(first, len(chosen)):
        needed = _weigh_trip(outage, trips[chosen[index]], chosen[index], returns, count)
        if needed > len(returns):
            return index, count
        count = needed
    return len(chosen), count


@inner_kernel
def _weigh_trip(outage: Outage, trip: Records, number: int, returns: Records, count: int) -> int:
    transfer, rules = outage.transfer, outage.transfer.rules[0]
    weight, rules.tried_count, runs = 1.0, 0, 0
    while True:
        known = rules.tried_count
        restore_loads(outage, trip)
        runs += 1
        # Outcomes too rare or too many to branch on stay with the ties closing; the error is reported.
        branching = weight > FINEST_WEIGHT and runs < MOST_SEARCHES
        for index in range(known, rules.tried_count):
            tie = transfer.switches[transfer.tried[index]]
            tie.weight_before = weight if branching else 0.0
            outage.work.counts[0].doubt = max(outage.work.counts[0].doubt, 0.0 if branching else weight)
            weight *= 1 - tie.fail_to_operate * branching
        count = _add_rows(outage, number, weight, returns, count)
        while rules.tried_count > 0:
            tie = transfer.switches[transfer.tried[rules.tried_count - 1]]
            if tie.fate == WORKS and tie.weight_before > 0:
                tie.fate, weight = FAILS, tie.weight_before * tie.fail_to_operate
                break
            tie.fate = UNDECIDED
            rules.tried_count -= 1
        if rules.tried_count == 0:
            return count


@inner_kernel
def _add_rows(outage: Outage, trip: int, share: float, returns: Records, count: int) -> int:
    transfer, first = outage.transfer, count
    for index in range(transfer.rules[0].dark_count):
        section = transfer.dark[index]
        for load in range(transfer.supply[section].first_load, transfer.supply[section + 1].first_load):
            restore_h = transfer.loads[load].restore_h
            if (
                first < count <= len(returns)
                and returns[count - 1].end == load
                and returns[count - 1].restore_h == restore_h
            ):
                returns[count - 1].end = load + 1
                continue
            if count < len(returns):
                row = returns[count]
                row.trip, row.start, row.end, row.restore_h, row.share = trip, load, load + 1, restore_h, share
            count += 1
    return count

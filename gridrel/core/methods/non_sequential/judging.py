"""Putting a group of faults to the outage rules: the latest has just come, and the others have been switched round.

Loads that then wait for a repair are dark for as long as the state lasts. Those that the latest fault darkens, for
good or until some switching, are interrupted as often as the state is entered.
"""

import numpy as np

from gridrel.core.arrays import NONE, Ints, Records
from gridrel.core.jit import inner_kernel, kernel, variable
from gridrel.core.methods.non_sequential.scene import Scene
from gridrel.core.network.sites import PLANNED
from gridrel.core.outage.isolation import add_fault, block_at, forget_faults
from gridrel.core.outage.links import mark_fed
from gridrel.core.outage.reconnection import FAILS, WORKS
from gridrel.core.outage.transfer import put_back, restore_until, switch_at
from gridrel.core.outage.transfer_state import NORMAL, TRANSFERRED, Outage
from gridrel.core.stochastic.luck import mix, uniform

# A range of loads that a group darkens. It is new unless the older faults had darkened it already.
DARKNESS = np.dtype(
    [("group", np.int64), ("start", np.int64), ("end", np.int64), ("restore_h", np.float64), ("is_new", np.int64)]
)
# A section that is off its own source once all switching is done. If it is dark, `tie` and `via` are NONE.
CHANGE = np.dtype([("section", np.int64), ("tie", np.int64), ("via", np.int64)])
_LONG_AGO_H = -1e9
# A load's marks.
_WAS_DARK, _EXCUSED = 0, 1


@inner_kernel
def _add(scene: Scene, outage: Outage, fault: Records, started_h: float) -> None:
    mode, choice = scene.modes[fault.mode], scene.choices[fault.trip]
    clock = outage.work.clocks[outage.work.counts[0].clocks]
    clock.started_h, clock.ended_h = started_h, np.inf
    clock.slowness = 0.0 if mode.kind == PLANNED else 1.0
    clock.limit_h = np.inf if mode.kind == PLANNED else mode.repair_h
    clock.dark_start, clock.dark_end = choice.dark_start, choice.dark_end
    add_fault(outage.tree, scene.trips[fault.trip], outage.work)


@inner_kernel
def _take_as_old(scene: Scene, outage: Outage, faults: Records) -> None:
    forget_faults(outage.work)
    for index in range(len(faults)):
        _add(scene, outage, faults[index], _LONG_AGO_H)


@inner_kernel
def _draw_ties(scene: Scene, outage: Outage, key: int) -> None:
    for tie in scene.unreliable:
        switch = outage.transfer.switches[tie.device]
        switch.fate = FAILS if uniform(mix(key, tie.key)) < switch.fail_to_operate else WORKS


@inner_kernel
def _mark_dark(outage: Outage, marks: Ints, group: int) -> None:
    """The loads that wait for a repair of the faults in hand."""
    transfer = outage.transfer
    restore_until(outage, np.inf)
    for section in transfer.dark[: transfer.rules[0].dark_count]:
        for load in range(transfer.supply[section].first_load, transfer.supply[section + 1].first_load):
            if transfer.loads[load].restore_h == np.inf:
                marks[load] = group


@inner_kernel
def _look_back(scene: Scene, outage: Outage, faults: Records, marks: Ints, group: int) -> bool:
    """Mark what the older faults did. Says whether they left the place of the latest dead, so that nothing trips."""
    work, trip = outage.work, scene.trips[faults[-1].trip]
    forget_faults(work)
    for index in range(len(faults)):
        if not scene.modes[faults[index].mode].counts:
            _add(scene, outage, faults[index], _LONG_AGO_H)
    if work.counts[0].clocks:
        _mark_dark(outage, marks[_EXCUSED], group)
    _take_as_old(scene, outage, faults[:-1])
    _mark_dark(outage, marks[_WAS_DARK], group)
    mark_fed(work)
    return not (work.blocks[block_at(trip.first, work)].fed or work.blocks[block_at(trip.second, work)].fed)


@inner_kernel
def _judge(scene: Scene, outage: Outage, faults: Records, marks: Ints, group: int, rows: Records, count: int) -> int:
    """Add one group's rows, for which there must be room. Gives their new number."""
    transfer, latest, first = outage.transfer, faults[-1], count
    is_quiet = len(faults) > 1 and _look_back(scene, outage, faults, marks, group)
    _take_as_old(scene, outage, faults[:-1])
    _add(scene, outage, latest, _LONG_AGO_H if is_quiet else 0.0)
    restore_until(outage, np.inf)
    choice, trips = scene.choices[latest.trip], not is_quiet and scene.modes[latest.mode].kind != PLANNED
    for section in transfer.dark[: transfer.rules[0].dark_count]:
        blinks = trips and choice.dark_start <= section < choice.dark_end
        for load in range(transfer.supply[section].first_load, transfer.supply[section + 1].first_load):
            restore_h, is_new = transfer.loads[load].restore_h, int(marks[_WAS_DARK, load] != group)
            is_interrupted = is_new != 0 and (restore_h > 0 or blinks)
            if marks[_EXCUSED, load] == group or not (is_interrupted or restore_h == np.inf):
                continue
            last = rows[count - 1]
            if count > first and last.end == load and last.restore_h == restore_h and last.is_new == is_new:
                last.end = load + 1
            else:
                row = rows[count]
                row.group, row.start, row.end, row.restore_h, row.is_new = group, load, load + 1, restore_h, is_new
                count += 1
    return count


@inner_kernel
def _switch_round(scene: Scene, outage: Outage, faults: Records, changes: Records) -> int:
    """List the changes once all switching is done, and give their number. `restore_until` would undo them unseen."""
    transfer, rules, count = outage.transfer, outage.transfer.rules[0], 0
    _take_as_old(scene, outage, faults)
    rules.dark_count = rules.taken_count = 0
    switch_at(outage, 0.0)
    for section in transfer.dark[: rules.dark_count]:
        here = transfer.supply[section]
        if here.state != NORMAL:
            change = changes[count]
            change.section, change.tie, change.via = section, NONE, NONE
            if here.state == TRANSFERRED:
                change.tie, change.via = here.tie, here.via
            count += 1
    put_back(outage)
    return count


@kernel
def judge_groups(
    scene: Scene, outage: Outage, faults: Records, first: Ints, chosen: Ints, rows: Records
) -> tuple[int, int]:
    """Fill `rows` for the chosen groups, for as long as there is room. Gives the numbers of groups done and of rows."""
    marks, count = np.full((2, len(outage.transfer.loads)), NONE), variable(0)
    for done in range(len(chosen)):
        if count + len(outage.transfer.loads) > len(rows):
            return done, count
        own = faults[first[chosen[done]] : first[chosen[done] + 1]]
        if scene.choices[own[-1].trip].is_linked or len(own) > 1:
            _draw_ties(scene, outage, own[0].key)
        count = _judge(scene, outage, own, marks, chosen[done], rows, count)
    return len(chosen), count


@kernel
def list_changes(
    scene: Scene, outage: Outage, faults: Records, spans: Ints, changes: Records, counts: Ints
) -> tuple[int, int]:
    """The same for the changes that each range of faults leads to. `counts` gets the number of each."""
    count = 0
    for done in range(len(spans)):
        if count + len(outage.tree.sections) > len(changes):
            return done, count
        own = faults[spans[done, 0] : spans[done, 1]]
        _draw_ties(scene, outage, own[0].key)
        counts[done] = _switch_round(scene, outage, own, changes[count:])
        count += counts[done]
    return len(spans), count

"""Repair crews. A free one takes the waiting fault that keeps most customers dark, and finishes it."""

import numpy as np

from gridrel.core.arrays import NONE, Records
from gridrel.core.jit import inner_kernel
from gridrel.core.methods.sequential.overlaps import draw_ties, gather, is_linked, take_in_hand
from gridrel.core.methods.sequential.schedule import next_failure_h, set_due
from gridrel.core.methods.sequential.world import NO_CREW, OWN_CREW, STORM_CREW, Faults, World
from gridrel.core.outage.transfer import restore_until
from gridrel.core.outage.transfer_state import Outage
from gridrel.core.stochastic.modes import STORM

_INSTANT_H = 1e-300


@inner_kernel
def next_free_h(faults: Faults) -> float:
    soonest_h = np.inf
    for place in faults.present[: faults.timeline[0].present]:
        if faults.ring[place].crew != NO_CREW:
            soonest_h = min(soonest_h, faults.ring[place].end_h)
    return soonest_h


@inner_kernel
def dispatch(world: World, outage: Outage, time_h: float) -> None:
    timeline = world.faults.timeline[0]
    while timeline.waiting and (timeline.free_crews or (timeline.free_storm_crews and timeline.waiting_since_storm)):
        fault = world.faults.ring[_most_urgent(world, outage, time_h)]
        mode = world.modes[fault.mode]
        if timeline.free_crews:
            fault.crew = OWN_CREW
            timeline.free_crews -= 1
        else:
            fault.crew = STORM_CREW
            timeline.free_storm_crews -= 1
        timeline.waiting -= 1
        timeline.waiting_since_storm -= mode.weather == STORM
        fault.end_h, fault.expected_h = time_h + fault.work_h, time_h - fault.start_h + mode.repair_h
        if not mode.fails_while_down:
            set_due(world.faults, fault.mode, next_failure_h(world, mode, fault.end_h))


@inner_kernel
def _most_urgent(world: World, outage: Outage, time_h: float) -> int:
    """The place of a waiting fault; the oldest among equals."""
    faults, timeline = world.faults, world.faults.timeline[0]
    is_counted = timeline.waiting > 1 and _count_the_dark(world, outage, time_h)
    chosen, most = NONE, -1.0
    for place in faults.present[: timeline.present]:
        fault = faults.ring[place]
        if fault.end_h < np.inf:
            continue
        choice, customers = world.choices[fault.trip], _dark_by_itself(world, fault, time_h)
        if is_counted and choice.is_linked:
            customers = max(customers, world.dark_before[choice.behind_end] - world.dark_before[choice.behind_start])
        if customers > most:
            chosen, most = place, customers
    return chosen


@inner_kernel
def _dark_by_itself(world: World, fault: Records, time_h: float) -> float:
    choice, customers = world.choices[fault.trip], 0.0
    for row in world.rows[choice.first_row : choice.end_row]:
        is_switching = not fault.is_quiet and fault.start_h + fault.slowness * row.restore_h > time_h
        if row.restore_h == np.inf or is_switching:
            customers += row.share * (world.customers_before[row.end] - world.customers_before[row.start])
    return customers


@inner_kernel
def _count_the_dark(world: World, outage: Outage, time_h: float) -> bool:
    """Fill `dark_before` if the table may not tell who is dark: two lines in parallel each darken nobody alone."""
    faults, timeline, transfer = world.faults, world.faults.timeline[0], outage.transfer
    timeline.gathered, by_load = 0, False
    for place in faults.present[: timeline.present]:
        if is_linked(world, faults.ring[place]):
            gather(world, place)
            by_load |= world.choices[faults.ring[place].trip].by_load != 0
    if timeline.gathered < 2 and not by_load:
        return False
    take_in_hand(world, outage, time_h)
    draw_ties(world, outage)
    restore_until(outage, _INSTANT_H)
    for load in range(len(world.dark_before)):
        world.dark_before[load] = 0.0
    for section in transfer.dark[: transfer.rules[0].dark_count]:
        for load in range(transfer.supply[section].first_load, transfer.supply[section + 1].first_load):
            if transfer.loads[load].restore_h > 0:
                world.dark_before[load + 1] = transfer.loads[load].customers
    for load in range(1, len(world.dark_before)):
        world.dark_before[load] += world.dark_before[load - 1]
    return True

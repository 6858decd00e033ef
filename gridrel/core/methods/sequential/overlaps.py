"""Faults that are present together: which of them bear on each other, and handing those to the outage rules."""

import numpy as np

from gridrel.core.arrays import NONE, Ints, Records
from gridrel.core.jit import hot_kernel, inner_kernel
from gridrel.core.methods.sequential.draws import mix, uniform
from gridrel.core.methods.sequential.world import World
from gridrel.core.network.sections import SectionTree
from gridrel.core.network.sites import TEMPORARY
from gridrel.core.outage.clocks import leading_clock
from gridrel.core.outage.isolation import add_fault, block_at, forget_faults
from gridrel.core.outage.links import mark_fed, survey
from gridrel.core.outage.reconnection import FAILS, WORKS
from gridrel.core.outage.transfer_state import Outage


@hot_kernel
def reaches(choice: Records, section: int) -> bool:
    return choice.reach_start <= section < choice.reach_end


@hot_kernel
def is_linked(world: World, fault: Records) -> bool:
    """Whether it lasts, and a tie or loop could make it matter to another fault."""
    return world.choices[fault.trip].is_linked != 0 and fault.end_h > fault.start_h


@inner_kernel
def are_related(world: World, tree: SectionTree, one: Records, other: Records) -> bool:
    """For two linked trips: whether one could spoil a way round the other."""
    if one.reach_start < other.reach_end and other.reach_start < one.reach_end:
        return True
    for slot in range(tree.first_loop_end[one.reach_start], tree.first_loop_end[one.reach_end]):
        if reaches(other, tree.loop_ends[slot].far_section):
            return True
    for slot in range(tree.first_tie_end[one.reach_start], tree.first_tie_end[one.reach_end]):
        if reaches(other, tree.tie_ends[slot].far_section):
            return True
        if world.contested[slot] != NONE:
            for rival in range(tree.first_tie_end[other.reach_start], tree.first_tie_end[other.reach_end]):
                if world.contested[rival] == world.contested[slot]:
                    return True
    return False


@inner_kernel
def gather_related(world: World, tree: SectionTree, candidates: Ints) -> None:
    """Gather the last of these faults, and all that are related to it, however indirectly."""
    faults, timeline = world.faults, world.faults.timeline[0]
    faults.gathered[0], count, done = candidates[-1], 1, 0
    faults.ring[candidates[-1]].is_gathered = True
    while done < count:
        known = faults.ring[faults.gathered[done]]
        done += 1
        for place in candidates:
            other = faults.ring[place]
            if other.is_gathered or not is_linked(world, other):
                continue
            were_together = other.episode != 0 and other.episode == known.episode
            if were_together or are_related(world, tree, world.choices[known.trip], world.choices[other.trip]):
                other.is_gathered, faults.gathered[count] = True, place
                count += 1
    timeline.gathered = 0
    for place in candidates:
        if faults.ring[place].is_gathered:
            faults.ring[place].is_gathered = False
            gather(world, place)


@hot_kernel
def gather(world: World, place: int) -> None:
    timeline = world.faults.timeline[0]
    world.faults.gathered[timeline.gathered] = place
    timeline.gathered += 1


@inner_kernel
def take_in_hand(world: World, outage: Outage, time_h: float) -> None:
    """Put the gathered faults in the workspace, with their clocks counted from this moment."""
    faults = world.faults
    forget_faults(outage.work)
    for index in range(faults.timeline[0].gathered):
        fault, clock = faults.ring[faults.gathered[index]], outage.work.clocks[index]
        clock.started_h, clock.ended_h = fault.start_h - time_h, fault.end_h - time_h
        clock.slowness = 0.0 if fault.is_quiet else fault.slowness
        clock.limit_h = np.inf if fault.is_quiet or world.rules[0].repair_overtakes else fault.expected_h
        # Nobody turns to a tie for a temporary fault, and a quiet one finds its ties being dealt with already.
        starts_ties = world.modes[fault.mode].kind != TEMPORARY and not fault.is_quiet
        clock.dark_start = world.choices[fault.trip].dark_start
        clock.dark_end = world.choices[fault.trip].dark_end if starts_ties else 0
        add_fault(outage.tree, world.trips[fault.trip], outage.work)


@inner_kernel
def draw_ties(world: World, outage: Outage) -> None:
    """A tie that has failed to close stays open for as long as the fault for which it was tried."""
    for tie in world.unreliable:
        fault = world.faults.ring[world.faults.gathered[leading_clock(tie.section, tie.far_section, outage.work)]]
        switch = outage.transfer.switches[tie.device]
        switch.fate = FAILS if uniform(mix(fault.key, tie.key)) < switch.fail_to_operate else WORKS


@inner_kernel
def is_dead(world: World, outage: Outage, trip: Records, time_h: float) -> bool:
    """Whether the faults present have cut off the place of this trip's fault, and no tie can yet have reached it."""
    faults, timeline = world.faults, world.faults.timeline[0]
    timeline.gathered = 0
    for place in faults.present[: timeline.present]:
        if reaches(world.choices[faults.ring[place].trip], trip.first):
            gather(world, place)
    if not timeline.gathered:
        return False
    take_in_hand(world, outage, time_h)
    survey(outage.tree, 0.0, outage.work)
    mark_fed(outage.work)
    blocks = outage.work.blocks
    return not (blocks[block_at(trip.first, outage.work)].fed or blocks[block_at(trip.second, outage.work)].fed)

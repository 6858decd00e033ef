"""Picking up dark sections through one device, as far as the limits allow. A pick-up can be tried and undone."""

import numpy as np

from gridrel.core.arrays import NONE, Records
from gridrel.core.jit import inner_kernel, variable
from gridrel.core.outage.clocks import restoring_h
from gridrel.core.outage.isolation import tripped_at
from gridrel.core.outage.transfer_flow import forget_feeder, solve_feeder
from gridrel.core.outage.transfer_state import DARK, TRANSFERRED, Outage, Transfer

_ROUNDING_KW = 1e-9
# How far a pick-up reaches: to what cannot be cut off, to all that it is joined to, or into islands too.
_LEAST, _WHOLE, _WITH_ISLANDS = range(3)


@inner_kernel
def _net_kw(transfer: Transfer, section: int) -> float:
    here, following, total = transfer.supply[section], transfer.supply[section + 1], 0.0
    for index in range(here.first_load, following.first_load):
        total += transfer.loads[index].base_kw * transfer.shares[transfer.loads[index].profile]
    for index in range(here.first_plant, following.first_plant if transfer.rules[0].credits_plants else 0):
        total += transfer.plants[index].base_kw * transfer.shares[transfer.plants[index].profile]
    return total


@inner_kernel
def _carry(transfer: Transfer, tie: int, kw: float) -> None:
    while tie != NONE:
        transfer.switches[tie].carried_kw += kw
        tie = transfer.switches[tie].outer_tie


@inner_kernel
def _take(transfer: Transfer, section: int, fed_from: int, via: int, tie: int) -> None:
    here, rules = transfer.supply[section], transfer.rules[0]
    here.state, here.fed_from, here.via, here.tie = TRANSFERRED, fed_from, via, tie
    here.net_kw = _net_kw(transfer, section)
    _carry(transfer, tie, here.net_kw)
    transfer.taken[rules.taken_count] = section
    rules.taken_count += 1


@inner_kernel
def release(transfer: Transfer, section: int) -> None:
    here = transfer.supply[section]
    _carry(transfer, here.tie, -here.net_kw)
    here.state, here.tie = DARK, NONE


@inner_kernel
def undo_to(transfer: Transfer, count: int) -> None:
    rules = transfer.rules[0]
    while rules.taken_count > count:
        rules.taken_count -= 1
        release(transfer, transfer.taken[rules.taken_count])


@inner_kernel
def is_free(transfer: Transfer, section: int) -> bool:
    return transfer.supply[section].state == DARK and not transfer.supply[section].faulted


@inner_kernel
def can_conduct(outage: Outage, joint: Records, elapsed_h: float) -> bool:
    """Whether a device that is normally closed is so, or can be by now."""
    tripped = tripped_at(joint.head, joint.loop, outage.work)
    return tripped == NONE or outage.work.tripped[tripped].ready_h <= elapsed_h


@inner_kernel
def _enters_island(outage: Outage, section: int, fed_from: int) -> bool:
    """Whether a step leads into an island, whose device opened at the fault."""
    supply, own = outage.transfer.supply, outage.tree.sections[section]
    if supply[section].island == NONE or own.parent != fed_from:
        return False
    for member in range(section, own.end):  # noqa: SIM110 (numba has no generators)
        if supply[member].faulted:
            return False
    return True


@inner_kernel
def _flood(outage: Outage, start: int, elapsed_h: float, reach: int) -> None:
    """Extend the sections taken from `start` on."""
    transfer, rules = outage.transfer, outage.transfer.rules[0]
    index, whole = start, reach != _LEAST
    while index < rules.taken_count:
        section = transfer.taken[index]
        for slot in range(transfer.supply[section].first_joint, transfer.supply[section + 1].first_joint):
            joint = transfer.joints[slot]
            if reach != _WITH_ISLANDS and _enters_island(outage, joint.section, section):
                rules.meets_island = True
            elif is_free(transfer, joint.section) and can_conduct(outage, joint, elapsed_h):
                ready_h = restoring_h(section, joint.section, transfer.switches[joint.device].switching_h, outage.work)
                if whole or ready_h > elapsed_h:
                    _take(transfer, joint.section, section, joint.device, transfer.supply[section].tie)
                if not whole and ready_h > elapsed_h:
                    rules.next_h = min(rules.next_h, ready_h)
        index += 1


@inner_kernel
def _is_in_band(outage: Outage, load: Records) -> bool:
    """By the power flow in hand, if the load is part of it."""
    rules, rung = outage.transfer.rules[0], outage.wires.nodes[load.bus].rung
    return rung == NONE or rules.min_voltage <= abs(outage.wires.ladder[rung].voltage) <= rules.max_voltage


@inner_kernel
def _spoils_voltage(outage: Outage) -> bool:
    """For a load that a tie has restored already."""
    transfer = outage.transfer
    for section in transfer.taken[: transfer.rules[0].taken_count]:
        for load in transfer.loads[transfer.supply[section].first_load : transfer.supply[section + 1].first_load]:
            if load.restore_h < np.inf and not _is_in_band(outage, load):
                return True
    return False


@inner_kernel
def _fits(outage: Outage, section: int, is_island: bool) -> bool:
    """An island is reconnected only if that also leaves the loads outside it within their voltage band."""
    transfer = outage.transfer
    if transfer.rules[0].by_flow:
        count = solve_feeder(transfer, outage.wires, section)
        fits = count > 0 and not (is_island and _spoils_voltage(outage))
        forget_feeder(outage.wires, count)
        return fits
    tie = transfer.supply[section].tie
    while tie != NONE and transfer.switches[tie].carried_kw <= transfer.switches[tie].limit_kw + _ROUNDING_KW:
        tie = transfer.switches[tie].outer_tie
    return tie == NONE


@inner_kernel
def _try(outage: Outage, step: tuple[int, int, int, int], elapsed_h: float, reach: int) -> bool:
    section, fed_from, via, tie = step
    start = outage.transfer.rules[0].taken_count
    _take(outage.transfer, section, fed_from, via, tie)
    _flood(outage, start, elapsed_h, reach)
    fits = _fits(outage, section, _enters_island(outage, section, fed_from))
    if not fits:
        undo_to(outage.transfer, start)
    return fits


@inner_kernel
def pick_up(outage: Outage, step: tuple[int, int, int, int], elapsed_h: float) -> None:
    """Take all beyond a device; or, where partial transfer is allowed, what fits, nearest first.

    Islands are left out, to be offered afterwards as steps of their own, unless the rest fits only with their plants.
    A step is (section, the section that feeds it, the device between, the nearest tie).
    """
    transfer = outage.transfer
    index = start = transfer.rules[0].taken_count
    rules, least = transfer.rules[0], variable(_LEAST)
    rules.meets_island = False
    if _try(outage, step, elapsed_h, variable(_WHOLE)):
        return
    if (rules.meets_island and _try(outage, step, elapsed_h, variable(_WITH_ISLANDS))) or not rules.partial:
        return
    _try(outage, step, elapsed_h, least)
    while index < transfer.rules[0].taken_count:
        section = transfer.taken[index]
        for slot in range(transfer.supply[section].first_joint, transfer.supply[section + 1].first_joint):
            joint = transfer.joints[slot]
            is_open = is_free(transfer, joint.section) and not _enters_island(outage, joint.section, section)
            if is_open and can_conduct(outage, joint, elapsed_h):
                _try(outage, (joint.section, section, joint.device, step[3]), elapsed_h, least)
        index += 1
    if _mark_needed(transfer, start):
        trim(outage, start, elapsed_h)


@inner_kernel
def _mark_needed(transfer: Transfer, start: int) -> bool:
    """Mark the sections taken from `start` on that hold a load or plant, or lead to one. Says whether any does."""
    supply, found = transfer.supply, False
    for index in range(start, transfer.rules[0].taken_count):
        here, following = supply[transfer.taken[index]], supply[transfer.taken[index] + 1]
        here.needed = following.first_load > here.first_load or following.first_plant > here.first_plant
        for joint in transfer.joints[here.first_joint : following.first_joint]:
            here.needed |= supply[joint.section].island != NONE and is_free(transfer, joint.section)
    for index in range(transfer.rules[0].taken_count - 1, start - 1, -1):
        if supply[transfer.taken[index]].needed:
            supply[supply[transfer.taken[index]].fed_from].needed, found = True, True
    return found


@inner_kernel
def trim(outage: Outage, start: int, elapsed_h: float) -> None:
    """Give up empty sections that lead nowhere: holding them would only keep another tie from using them."""
    transfer = outage.transfer
    _mark_needed(transfer, start)
    kept = start
    for index in range(start, transfer.rules[0].taken_count):
        section = transfer.taken[index]
        here = transfer.supply[section]
        ready_h = restoring_h(here.fed_from, section, transfer.switches[here.via].switching_h, outage.work)
        bound = ready_h > elapsed_h and transfer.supply[here.fed_from].state != DARK
        if here.needed or bound:
            transfer.taken[kept] = section
            kept += 1
        else:
            release(transfer, section)
    transfer.rules[0].taken_count = kept


@inner_kernel
def light_loads(outage: Outage, start: int, elapsed_h: float) -> float:
    """The customers newly lit in the sections taken from `start` on. A finite time also records their return."""
    transfer, wires, rules = outage.transfer, outage.wires, outage.transfer.rules[0]
    solved = rules.by_flow and rules.taken_count > start
    count = solve_feeder(transfer, wires, transfer.taken[start]) if solved else 0
    customers = 0.0
    for index in range(start, rules.taken_count):
        section = transfer.taken[index]
        for number in range(transfer.supply[section].first_load, transfer.supply[section + 1].first_load):
            load = transfer.loads[number]
            if load.restore_h == np.inf and (not solved or _is_in_band(outage, load)):
                customers += load.customers
                load.restore_h = elapsed_h
    forget_feeder(wires, count)
    return customers

"""What a fault does to each load: by itself, and then with the faults that are related to it."""

import numpy as np

from gridrel.core.arrays import Records
from gridrel.core.jit import hot_kernel, inner_kernel, unsigned
from gridrel.core.methods.sequential.forming import form_islands, form_islands_together
from gridrel.core.methods.sequential.ledger import Ledger, blink, excuse, interrupt, prolong, share_hours
from gridrel.core.methods.sequential.overlaps import (
    are_related,
    draw_ties,
    gather,
    gather_related,
    is_linked,
    take_in_hand,
)
from gridrel.core.methods.sequential.plants import observe_plants
from gridrel.core.methods.sequential.shelters import FURTHER, MOMENTARY, SUSTAINED, Shelters, book_all_until, cut_off
from gridrel.core.methods.sequential.world import World, ring_place
from gridrel.core.network.sites import PLANNED, TEMPORARY
from gridrel.core.outage.isolation import begin
from gridrel.core.outage.transfer import restore_until
from gridrel.core.outage.transfer_state import Outage

_SHORTEST_SPAN_H = 1e-3


@hot_kernel
def book_next(world: World, ledger: Ledger, outage: Outage) -> None:
    """The oldest fault that is not yet booked. Its end must be known."""
    faults, timeline = world.faults, world.faults.timeline[0]
    place = ring_place(faults, timeline.booked)
    fault, kept = faults.ring[place], 0
    timeline.booked, timeline.booked_h = timeline.booked + 1, fault.start_h
    for index in range(timeline.unfinished):
        faults.unfinished[kept] = faults.unfinished[index]
        kept += faults.ring[unsigned(faults.unfinished[index])].end_h > fault.start_h
    faults.unfinished[kept] = place
    timeline.unfinished = kept + (fault.end_h > fault.start_h)
    kind = world.modes[unsigned(fault.mode)].kind
    if not (fault.is_quiet and kind == TEMPORARY):
        _book_alone(world, ledger, outage, place)
    if kept and kind != PLANNED and is_linked(world, fault):
        _book_together(world, ledger, outage, fault)


@hot_kernel
def _repaired_in_h(fault: Records) -> float:
    return fault.end_h - fault.start_h if fault.work_h < np.inf else np.inf


@hot_kernel
def _duration_h(world: World, fault: Records, restore_h: float) -> float:
    """Whether a load is switched back goes by the mean times."""
    switched_h, repaired_h = restore_h * fault.slowness, _repaired_in_h(fault)
    if world.rules[0].repair_overtakes and restore_h < np.inf:
        return min(switched_h, repaired_h)
    return switched_h if restore_h < fault.expected_h else repaired_h


@hot_kernel
def _book_alone(world: World, ledger: Ledger, outage: Outage, place: int) -> None:
    fault = world.faults.ring[place]
    choice = world.choices[unsigned(fault.trip)]
    if world.modes[unsigned(fault.mode)].counts:
        form_islands(world, world.shelters, ledger, fault)
    else:
        book_all_until(world.shelters, ledger, fault.start_h)
    if choice.by_load:
        _book_by_load(world, ledger, outage, place)
    else:
        for index in range(choice.first_row, choice.end_row):
            row = world.rows[unsigned(index)]
            _book(world, ledger, fault, (row.start, row.end), row.restore_h)


@hot_kernel
def _book(world: World, ledger: Ledger, fault: Records, loads: tuple[int, int], restore_h: float) -> None:
    """Whether an interruption is momentary goes by the mean times too."""
    time_h, until_h = fault.start_h, fault.start_h + _duration_h(world, fault, restore_h)
    if not world.modes[unsigned(fault.mode)].counts:
        excuse(ledger, loads[0], loads[1], until_h)
        return
    how = SUSTAINED
    if fault.is_quiet and restore_h < np.inf:
        how = FURTHER
    elif min(restore_h, fault.expected_h) < world.rules[0].momentary_h:
        how = MOMENTARY
    _darken(world.shelters, ledger, world.trips[fault.trip], loads, (time_h, until_h), how)


@hot_kernel
def _darken(
    shelters: Shelters | None,
    ledger: Ledger,
    trip: Records,
    loads: tuple[int, int],
    span: tuple[float, float],
    how: int,
) -> None:
    if shelters is not None:
        cut_off(shelters, ledger, trip, loads, span, how)
    elif how == FURTHER:
        prolong(ledger, loads[0], loads[1], span[0], span[1])
    elif how == MOMENTARY:
        blink(ledger, loads[0], loads[1], span[0], 1.0)
    else:
        interrupt(ledger, loads[0], loads[1], span[0], span[1])


@inner_kernel
def _set_conditions(world: World, ledger: Ledger, outage: Outage, fault: Records) -> None:
    """For the ties: their fates, the plants now running, and the mean load and sun of the oldest fault in hand."""
    transfer, oldest = outage.transfer, world.faults.ring[world.faults.gathered[0]]
    span_h = max(oldest.end_h - oldest.start_h, _SHORTEST_SPAN_H)
    for profile in range(len(transfer.shares)):
        transfer.shares[profile] = share_hours(ledger, profile, oldest.start_h, oldest.start_h + span_h) / span_h
    observe_plants(world.fleet, fault.start_h, fault.key)
    for index in range(len(transfer.plants)):
        transfer.plants[index].base_kw = -world.fleet.plants[index].full_kw * world.fleet.plants[index].running_share
    draw_ties(world, outage)


@inner_kernel
def _book_by_load(world: World, ledger: Ledger, outage: Outage, place: int) -> None:
    """Work the outage out afresh, at its mean times."""
    fault, transfer = world.faults.ring[place], outage.transfer
    world.faults.timeline[0].gathered = 0
    gather(world, place)
    begin(outage.tree, world.trips[fault.trip], outage.work)
    _set_conditions(world, ledger, outage, fault)
    restore_until(outage, np.inf)
    is_planned = world.modes[unsigned(fault.mode)].kind == PLANNED
    for section in transfer.dark[: transfer.rules[0].dark_count]:
        for load in range(transfer.supply[section].first_load, transfer.supply[section + 1].first_load):
            if transfer.loads[load].restore_h > 0 or not is_planned:
                _book(world, ledger, fault, (load, load + 1), transfer.loads[load].restore_h)


@inner_kernel
def _book_together(world: World, ledger: Ledger, outage: Outage, fault: Records) -> None:
    """Loads are supplied only once there is a way past every fault that is still there."""
    faults, timeline, transfer = world.faults, world.faults.timeline[0], outage.transfer
    gather_related(world, outage.tree, faults.unfinished[: timeline.unfinished])
    if timeline.gathered == 1:
        return
    for place in faults.gathered[: timeline.gathered]:
        faults.ring[place].episode = timeline.booked
    time_h, horizon_h = fault.start_h, _horizon_h(world, outage)
    take_in_hand(world, outage, time_h)
    _set_conditions(world, ledger, outage, fault)
    restore_until(outage, horizon_h - time_h)
    form_islands_together(world, world.shelters, ledger, transfer, fault)
    momentary_h = fault.slowness * world.rules[0].momentary_h
    for section in transfer.dark[: transfer.rules[0].dark_count]:
        for load in range(transfer.supply[section].first_load, transfer.supply[section + 1].first_load):
            restore_h = transfer.loads[load].restore_h
            until_h = min(time_h + restore_h, horizon_h)
            how = FURTHER if fault.is_quiet or restore_h < momentary_h else SUSTAINED
            if restore_h > 0:
                _darken(world.shelters, ledger, world.trips[fault.trip], (load, load + 1), (time_h, until_h), how)


@inner_kernel
def _horizon_h(world: World, outage: Outage) -> float:
    """How far to follow the gathered faults: to their last end, or to a drawn fault that takes them up again."""
    faults, timeline, last_end_h = world.faults, world.faults.timeline[0], 0.0
    for place in faults.gathered[: timeline.gathered]:
        last_end_h = max(last_end_h, faults.ring[place].end_h)
    for number in range(timeline.booked, timeline.drawn):
        coming = faults.ring[ring_place(faults, number)]
        if coming.start_h >= last_end_h:
            break
        if not is_linked(world, coming) or world.modes[coming.mode].kind == PLANNED:
            continue
        for place in faults.gathered[: timeline.gathered]:
            known = faults.ring[place]
            is_still_there = known.end_h > coming.start_h > timeline.booked_h
            if is_still_there and are_related(
                world, outage.tree, world.choices[coming.trip], world.choices[known.trip]
            ):
                return coming.start_h
    return last_end_h

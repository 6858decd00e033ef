"""Drawing faults one after another. Who is dark because of them is no concern here."""

import numpy as np

from gridrel.core.arrays import Records
from gridrel.core.jit import hot_kernel, inner_kernel, unsigned, variable
from gridrel.core.methods.sequential.crews import dispatch, next_free_h
from gridrel.core.methods.sequential.draws import draw, mix, uniform
from gridrel.core.methods.sequential.overlaps import are_related, is_dead, is_linked
from gridrel.core.methods.sequential.schedule import end_of_life_h, set_due
from gridrel.core.methods.sequential.world import (
    LIFE,
    NO_CREW,
    OWN_CREW,
    REPAIR,
    SOONEST,
    STORM_CREW,
    SWITCHING,
    Faults,
    World,
    ring_place,
)
from gridrel.core.network.sites import PLANNED, TEMPORARY
from gridrel.core.outage.transfer_state import Outage
from gridrel.core.stochastic.modes import STORM

# Among a failure's random numbers, after those of its times.
_TRIP, _NEXT_FAILURE = 3, 4
_POSTPONEMENT_H = 24.0


@hot_kernel
def advance(world: World, outage: Outage) -> None:
    """To the next failure, or to the moment when a crew can turn to a waiting fault."""
    faults = world.faults
    free_h = next_free_h(faults) if faults.timeline[0].waiting else np.inf
    time_h = min(free_h, faults.due_h[SOONEST])
    _forget_ended(faults, time_h)
    if time_h < free_h:
        _fail(world, outage)
    if faults.timeline[0].waiting:
        dispatch(world, outage, time_h)


@hot_kernel
def _forget_ended(faults: Faults, time_h: float) -> None:
    timeline, kept = faults.timeline[0], 0
    for index in range(timeline.present):
        fault = faults.ring[unsigned(faults.present[index])]
        if fault.end_h > time_h:
            faults.present[kept] = faults.present[index]
            kept += 1
        elif fault.crew != NO_CREW:
            timeline.free_crews += fault.crew == OWN_CREW
            timeline.free_storm_crews += fault.crew == STORM_CREW
    timeline.present = kept


@inner_kernel
def _must_be_postponed(world: World, outage: Outage, choice: Records) -> bool:
    """Planned work never starts while a way round it may be out."""
    for place in world.faults.present[: world.faults.timeline[0].present]:
        other = world.faults.ring[place]
        if is_linked(world, other) and are_related(world, outage.tree, choice, world.choices[other.trip]):
            return True
    return False


@hot_kernel
def _fail(world: World, outage: Outage) -> None:
    """The failure that is due soonest."""
    faults, timeline = world.faults, world.faults.timeline[0]
    time_h, number = faults.due_h[SOONEST], unsigned(faults.due_mode[SOONEST])
    mode, place = world.modes[number], ring_place(faults, timeline.drawn)
    trip = _draw_trip(world, mode)
    if (
        mode.kind == PLANNED
        and world.choices[trip].is_linked
        and _must_be_postponed(world, outage, world.choices[trip])
    ):
        set_due(faults, number, time_h + _POSTPONEMENT_H)
        return
    fault = faults.ring[place]
    if timeline.drawn - timeline.booked == len(faults.ring) or fault.end_h > timeline.booked_h:
        timeline.has_overflowed = True
        return
    fault.key, fault.mode, fault.trip, fault.start_h = mode.key, number, trip, time_h
    fault.crew, fault.episode = NO_CREW, 0
    fault.is_quiet = timeline.present and mode.kind != PLANNED and is_dead(world, outage, world.trips[trip], time_h)
    _set_times(world, fault, mode)
    timeline.drawn += 1
    if fault.end_h > time_h:
        faults.present[unsigned(timeline.present)] = place
        timeline.present += 1
    # One that waits for a crew gets its next failure when it gets its end.
    new_from_h = time_h if mode.fails_while_down else fault.end_h
    set_due(faults, number, end_of_life_h(world, mode, new_from_h, mode.life_h) if new_from_h < np.inf else np.inf)
    mode.key = mode.following_key
    draw_ahead(world, mode)


@hot_kernel
def _draw_trip(world: World, mode: Records) -> int:
    trip = unsigned(mode.first_trip)
    if trip < mode.last_trip:
        luck = uniform(mix(mode.key, variable(_TRIP)))
        while trip < mode.last_trip and world.choices[trip].up_to < luck:
            trip += 1
    return trip


@hot_kernel
def draw_ahead(world: World, mode: Records) -> None:
    """The times of its next failure. Nothing waits for them yet, so the processor works them out on the side."""
    mode.work_h = mode.repair_h * draw(world.laws[REPAIR], mix(mode.key, variable(REPAIR)))
    mode.slowness = draw(world.laws[SWITCHING], mix(mode.key, variable(SWITCHING)))
    mode.following_key = mix(mode.key, variable(_NEXT_FAILURE))
    mode.life_h = mode.mean_life_h * draw(world.laws[LIFE], mode.following_key)


@hot_kernel
def _set_times(world: World, fault: Records, mode: Records) -> None:
    fault.work_h, fault.slowness = mode.work_h, mode.slowness
    fault.end_h, fault.expected_h = fault.start_h + fault.work_h, mode.repair_h
    if mode.kind == TEMPORARY:
        open_h = 0.0 if fault.is_quiet else fault.slowness * world.choices[fault.trip].last_return_h
        fault.end_h = fault.start_h + open_h
    elif mode.kind == PLANNED:
        fault.slowness = 0.0
    elif world.rules[0].limits_crews and fault.work_h > 0:
        fault.end_h = fault.expected_h = np.inf
        world.faults.timeline[0].waiting += 1
        world.faults.timeline[0].waiting_since_storm += mode.weather == STORM

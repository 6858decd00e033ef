"""Relays 81U, 81O, 27 and 59, and inverters' own ride-through limits.

An under-relay sheds one block, and an over-relay trips one unit. It then times afresh, and the next stage of its
kind waits at least the stage interval.
"""

import math

from gridrel.core.arrays import NONE, Floats, Records
from gridrel.core.dynamics.admittance import squared
from gridrel.core.dynamics.system import (
    OVER_FREQUENCY,
    OVER_VOLTAGE,
    RIDE_THROUGH,
    UNDER_FREQUENCY,
    UNDER_VOLTAGE,
    System,
)
from gridrel.core.dynamics.units import BATTERY, DC_FOLLOWING, FIRST_CONVERTER, FOLLOWING
from gridrel.core.jit import hot_kernel, inner_kernel, variable

# The places that relays watch are the island, then each load, then each plant.
_ISLAND, _FIRST_LOAD = 0, 1
_TIME_SLACK_S = 1e-9


@hot_kernel
def _acting(
    run: Records, relays: Records, timers: Floats, acted_s: Floats, watch: tuple[int, int], value: float, step_s: float
) -> int:
    """Time the relays of one function at one place. Gives the one that acts now, if any."""
    place, function = watch
    is_under = function in (UNDER_FREQUENCY, UNDER_VOLTAGE)
    found = NONE
    for index in range(len(relays)):
        relay = relays[index]
        if relay.function != function:
            continue
        beyond = value < relay.pickup if is_under else value > relay.pickup
        timers[place, index] = timers[place, index] + step_s if beyond else 0.0
        run.timing |= beyond
        ready = run.time_s - acted_s[place] >= run.stage_s - _TIME_SLACK_S
        if beyond and ready and timers[place, index] >= relay.delay_s - _TIME_SLACK_S:
            acted_s[place] = run.time_s
            timers[place, index] = 0.0
            found = index
    return found


@inner_kernel
def _note(run: Records, log: Records, function: int, relay: int, subject: int) -> None:
    action = log[run.logged]
    action.time_s, action.function, action.relay, action.subject = run.time_s, function, relay, subject
    run.logged += 1


@inner_kernel
def _tripping_priority(plant: Records) -> int:
    """Solar and wind go first, then machines, and batteries last."""
    if plant.model in (FOLLOWING, DC_FOLLOWING):
        return 2
    return 0 if plant.model == BATTERY or plant.stores else 1


@inner_kernel
def _unit_to_trip(plants: Records) -> int:
    """Of the plants with the highest priority, the one whose units give most."""
    chosen = NONE
    best_priority, best_output = NONE, -math.inf
    for index in range(len(plants)):
        plant = plants[index]
        if not (plant.running and plant.in_island) or plant.model >= FIRST_CONVERTER:
            continue
        priority = _tripping_priority(plant)
        output = plant.mechanical * plant.unit_rating
        if priority > best_priority or (priority == best_priority and output > best_output):
            chosen = index
            best_priority, best_output = priority, output
    return chosen


@inner_kernel
def protect(system: System, step_s: float) -> None:
    """Let the relays see the step just made. What they do is in the log."""
    run, relays, timers, acted_s = system.run[0], system.relays, system.timers, system.acted_s
    buses, loads, plants = system.matrix.buses, system.loads, system.plants
    run.timing = False
    speed = run.speed if run.separated else 0.0
    slow = _acting(run, relays, timers, acted_s, (variable(_ISLAND), variable(UNDER_FREQUENCY)), speed, step_s)
    fast = _acting(run, relays, timers, acted_s, (variable(_ISLAND), variable(OVER_FREQUENCY)), speed, step_s)
    for index in range(len(loads)):
        load = loads[index]
        if load.in_island and load.blocks_shed < run.blocks:
            size = math.sqrt(squared(buses[load.bus].voltage))
            watch = _FIRST_LOAD + index, variable(UNDER_VOLTAGE)
            low = _acting(run, relays, timers, acted_s, watch, size, step_s)
            if slow != NONE or low != NONE:
                load.blocks_shed += 1
                relay = low if slow == NONE else slow
                _note(run, system.log, relays[relay].function, relay, index)
    too_fast = NONE if fast == NONE else _unit_to_trip(plants)
    for index in range(len(plants)):
        plant = plants[index]
        if not (plant.in_island and plant.running) or plant.model >= FIRST_CONVERTER:
            continue
        size = math.sqrt(squared(buses[plant.bus].voltage))
        watch = _FIRST_LOAD + len(loads) + index, variable(OVER_VOLTAGE)
        high = _acting(run, relays, timers, acted_s, watch, size, step_s)
        off_frequency = not plant.held and abs(speed) * run.nominal_hz > plant.ride_through_hz
        riding = plant.model in (FOLLOWING, DC_FOLLOWING) and (size < plant.ride_through_pu or off_frequency)
        plant.riding_s = plant.riding_s + step_s if riding else 0.0
        run.timing |= riding
        if plant.riding_s > plant.ride_through_s:
            plant.tripped += plant.running
            plant.running = 0
            _note(run, system.log, variable(RIDE_THROUGH), variable(NONE), index)
        elif index == too_fast or high != NONE:
            plant.tripped += 1
            plant.running -= 1
            relay = fast if index == too_fast else high
            _note(run, system.log, relays[relay].function, relay, index)

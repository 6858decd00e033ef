"""The time loop: Heun's method on the plants' states, with the network solved at each of its two stages."""

import math

import numpy as np

from gridrel.core.arrays import Floats, Records
from gridrel.core.dynamics import system as codes
from gridrel.core.dynamics.admittance import inverse, squared
from gridrel.core.dynamics.converters import LINK_LAG_S, start_converter, start_direct
from gridrel.core.dynamics.equations import evaluate, rebuild
from gridrel.core.dynamics.inverters import fastest_inverter_rate, start_battery, start_following
from gridrel.core.dynamics.machines import fastest_machine_rate, limit_machine, start_machine
from gridrel.core.dynamics.relays import protect
from gridrel.core.dynamics.system import System
from gridrel.core.dynamics.units import (
    ANGLE,
    BATTERY,
    DC_FORMING,
    FIRST_CONVERTER,
    FIRST_INVERTER,
    FOLLOWING,
    SPEED,
    STATE_COUNT,
)
from gridrel.core.jit import inner_kernel, kernel

# Heun's method is stable up to 2; the rest is a margin for what the estimates leave out.
_STEP_TIMES_RATE = 1.3
_SHORTEST_STEP_S = 2e-5
# A battery at its limit holds no voltage, and the inverters that follow it then swing faster than any estimate.
# Steps are this short meanwhile, and for this long after, since it may leave its limit and come back.
LIMITED_STEP_S, _AFTER_LIMIT_S = 1e-3, 0.1
# Rates this low for this long leave less than 0.02 Hz and 0.0003 pu to come.
_SETTLED_RATE, _SETTLED_S = 2e-5, 1.0
_WILD_VOLTAGE, _WILD_SPEED = 5.0, 0.9
_POLE_SLIP_RAD = 1.5 * math.pi
_TIME_SLACK_S = 1e-9


@inner_kernel
def _fastest_rate(plant: Records) -> float:
    if plant.model >= DC_FORMING:
        return 1 / LINK_LAG_S
    return fastest_inverter_rate(plant) if plant.model >= FIRST_INVERTER else fastest_machine_rate(plant)


@inner_kernel
def _start(system: System, x: Floats) -> float:
    """Put every plant in its steady state. Gives the time step."""
    step_s = system.run[0].step_s
    for index in range(len(system.plants)):
        plant = system.plants[index]
        voltage = system.matrix.buses[plant.bus].voltage
        plant.current = (complex(plant.power_set, plant.reactive_set) * inverse(voltage)).conjugate()
        if plant.model >= FIRST_CONVERTER:
            start_converter(plant, x[index], voltage, abs(system.matrix.buses[plant.supply_bus].voltage))
        elif plant.model >= DC_FORMING:
            start_direct(plant, x[index], voltage.real)
        elif plant.model == FOLLOWING:
            start_following(plant, x[index], voltage)
        elif plant.model == BATTERY:
            start_battery(plant, x[index], voltage)
        else:
            start_machine(plant, x[index], voltage)
        plant.start_angle = x[index, ANGLE]
        if plant.running:
            step_s = min(step_s, _STEP_TIMES_RATE / _fastest_rate(plant))
    return max(step_s, _SHORTEST_STEP_S)


@inner_kernel
def _advance(system: System, x: Floats, rates: Floats, trial: Floats, trial_rates: Floats, step_s: float) -> float:
    """One step. `rates` belong to `x` before and after. Gives the largest of them."""
    for index in range(len(x)):
        for state in range(STATE_COUNT):
            trial[index, state] = x[index, state] + step_s * rates[index, state]
        if system.plants[index].model < FIRST_INVERTER:
            limit_machine(system.plants[index], trial[index])
    evaluate(system, trial, trial_rates)
    for index in range(len(x)):
        for state in range(STATE_COUNT):
            x[index, state] += step_s / 2 * (rates[index, state] + trial_rates[index, state])
        if system.plants[index].model < FIRST_INVERTER:
            limit_machine(system.plants[index], x[index])
    evaluate(system, x, rates)
    largest = 0.0
    for index in range(len(x)):
        for state in range(STATE_COUNT):
            largest = max(largest, abs(rates[index, state]))
    return largest


@inner_kernel
def _switch(system: System, kind: int) -> None:
    run = system.run[0]
    if kind == codes.SHORT_CIRCUIT:
        run.faulted = 1
        for index in range(len(system.plants)):
            if system.plants[index].fails:
                system.plants[index].running = 0
    elif kind == codes.SEPARATE:
        run.separated = 1
        for index in range(len(system.plants)):
            if system.plants[index].takes_over:
                system.plants[index].running = 1
    elif kind == codes.ISLAND_MODE:
        run.islanded = 1
        for index in range(len(system.plants)):
            if system.plants[index].model == DC_FORMING:
                system.plants[index].voltage_set = 1.0
    elif kind == codes.CLEAR:
        run.faulted = 0
        for index in range(len(system.matrix.branches)):
            system.matrix.branches[index].closed = not system.matrix.branches[index].opens
        for index in range(len(system.loads)):
            system.loads[index].whole_admittance += system.loads[index].step_admittance
        for index in range(len(system.plants)):
            plant = system.plants[index]
            plant.running = max(plant.running - plant.units_lost, 0)
            plant.shortfall = plant.power_lost
            if plant.model >= FIRST_INVERTER:
                plant.power_set -= plant.power_lost


@inner_kernel
def _is_fed_by_current(system: System) -> bool:
    """Whether solar or wind runs on AC in an island that has separated."""
    for index in range(len(system.plants)):
        plant = system.plants[index]
        if plant.model == FOLLOWING and plant.running and plant.in_island:
            return system.run[0].separated != 0
    return False


@inner_kernel
def _is_at_current_limit(system: System) -> bool:
    for index in range(len(system.plants)):
        plant = system.plants[index]
        if plant.limited and plant.running and plant.in_island:
            return True
    return False


@inner_kernel
def _ending(system: System, x: Floats) -> int:
    """Whether the island has come to an end, and how."""
    run = system.run[0]
    low, high = math.inf, -math.inf
    highest_voltage, slipped = 0.0, False
    sane = run.ending == codes.RUNNING and abs(run.speed) < _WILD_SPEED
    for index in range(len(system.plants)):
        plant = system.plants[index]
        if plant.running and plant.in_island and (plant.model <= BATTERY or plant.model == DC_FORMING):
            swing = x[index, ANGLE] - plant.start_angle
            if plant.held:
                # It swings against its converter, whose angle is fixed.
                slipped |= abs(swing) > _POLE_SLIP_RAD
            else:
                low, high = min(low, swing), max(high, swing)
            voltage = math.sqrt(squared(system.matrix.buses[plant.bus].voltage))
            highest_voltage = max(highest_voltage, voltage)
            sane &= math.isfinite(voltage) and math.isfinite(swing)
    if not sane:
        return codes.DIVERGED
    if highest_voltage >= _WILD_VOLTAGE:
        # Only a current that has nowhere to go can really drive it so high.
        return codes.VOLTAGE_RUNAWAY if _is_fed_by_current(system) else codes.DIVERGED
    if run.separated and low > high:
        return codes.NO_SOURCE
    if run.separated and (slipped or high - low > _POLE_SLIP_RAD):
        return codes.POLE_SLIP
    ending = codes.RUNNING
    for index in range(len(system.loads)):
        load = system.loads[index]
        if load.in_island:
            if load.blocks_shed < run.blocks:
                return codes.RUNNING
            ending = codes.ALL_SHED
    return ending


@inner_kernel
def _sample(system: System, x: Floats) -> None:
    run, buses = system.run[0], system.matrix.buses
    if run.sampled == len(system.trace):
        return
    row = system.trace[run.sampled]
    run.sampled += 1
    row[codes.TIME], row[codes.FREQUENCY] = run.time_s, run.nominal_hz * (1 + run.speed)
    lowest = math.inf
    for index in range(len(buses) - 1):
        if system.in_island[index]:
            lowest = min(lowest, squared(buses[index].voltage))
    row[codes.LOWEST_VOLTAGE] = math.sqrt(lowest)
    for index in range(len(system.plants)):
        plant, first = system.plants[index], codes.ISLAND_COLUMNS + index * codes.PLANT_COLUMNS
        rating, voltage = plant.running * plant.unit_rating, buses[plant.bus].voltage
        power = voltage * plant.current.conjugate() * rating
        row[first + codes.VOLTAGE] = abs(voltage)
        row[first + codes.FIELD] = plant.field if plant.running else 0.0
        row[first + codes.ACTIVE], row[first + codes.REACTIVE] = power.real, power.imag
        row[first + codes.MECHANICAL] = plant.mechanical * rating
        row[first + codes.ROTOR_ANGLE], row[first + codes.ROTOR_SPEED] = x[index, ANGLE], x[index, SPEED]
        row[first + codes.SWINGS] = plant.running > 0 and plant.model <= BATTERY


@kernel
def integrate(system: System, sample_s: float) -> None:
    """Run to the end. The trace, if it has room, takes a sample every `sample_s` and on both sides of each event."""
    run, events = system.run[0], system.events
    stages = np.zeros((4, len(system.plants), STATE_COUNT))
    x, rates = stages[0], stages[1]
    trial, trial_rates = stages[2], stages[3]
    longest_s = _start(system, x)
    rebuild(system)
    evaluate(system, x, rates)
    due = 0  # the next event
    logged = 0  # the relay actions that the matrix has taken in
    calm_s = sample_at_s = short_until_s = 0.0
    while run.ending == codes.RUNNING:
        switched = run.logged > logged
        while due < len(events) and events[due].time_s <= run.time_s + _TIME_SLACK_S:
            _switch(system, events[due].kind)
            due += 1
            switched = True
        if switched or run.time_s >= sample_at_s - _TIME_SLACK_S:
            _sample(system, x)
            sample_at_s = run.time_s + (0.0 if run.time_s < run.every_step_until_s else sample_s)
        run.ending = _ending(system, x)
        if switched and run.ending == codes.RUNNING:
            rebuild(system)
            evaluate(system, x, rates)
            _sample(system, x)
            logged, calm_s = run.logged, 0.0
        if run.ending != codes.RUNNING:
            break
        next_event_s = events[due].time_s if due < len(events) else math.inf
        step_s = min(longest_s, next_event_s - run.time_s)
        if _is_at_current_limit(system) and _is_fed_by_current(system):
            short_until_s = run.time_s + _AFTER_LIMIT_S
        if run.time_s < short_until_s:
            step_s = min(step_s, LIMITED_STEP_S)
        if run.time_s >= run.length_s - _TIME_SLACK_S:
            run.ending = codes.LASTED
        elif calm_s >= _SETTLED_S and due == len(events) and run.stop_when_settled:
            run.ending = codes.SETTLED
        else:
            largest = _advance(system, x, rates, trial, trial_rates, step_s)
            run.time_s += step_s
            protect(system, step_s)
            calm_s = calm_s + step_s if largest < _SETTLED_RATE and not run.timing else 0.0
    _sample(system, x)

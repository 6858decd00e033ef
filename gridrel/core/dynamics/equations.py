"""The algebraic network, and the rates of change of every plant."""

import math
from typing import Any

from gridrel.core.arrays import Floats, Ints, Records
from gridrel.core.dynamics.admittance import factor, inverse, squared, substitute
from gridrel.core.dynamics.converters import converter_limit, converter_rates, direct_injection, direct_rates
from gridrel.core.dynamics.inverters import battery_injection, battery_rates, following_current, following_rates
from gridrel.core.dynamics.machines import machine_current, machine_rates
from gridrel.core.dynamics.system import DIVERGED, System
from gridrel.core.dynamics.units import (
    AC_CONVERTER,
    ANGLE,
    BATTERY,
    DC_FORMING,
    DRAWN_CONDUCTANCE,
    FIRST_CONVERTER,
    FOLLOWING,
    SPEED,
    STATE_COUNT,
)
from gridrel.core.jit import hot_kernel, inner_kernel

# Below this share of its first voltage, a load is a constant impedance.
_STALL_VOLTAGE = 0.7
_TOLERANCE, _TOLERABLE, _MOST_ROUNDS = 1e-5, 1e-3, 200
# The share of its correction that a round makes. Whole ones swing for ever about a battery that is just at its limit.
_RELAXATIONS = (1.0, 0.3, 0.1, 0.03)
# Keeps the matrix regular where nothing else leads to ground.
_LEAK = 1e-9
# How far a converter's conductance may drift from the matrix's: as a share of it, and in pu beside that.
_MOST_DRIFT, _LEAST_DRIFT = 0.02, 1e-4


@inner_kernel
def rebuild(system: System) -> None:
    """After anything has been switched."""
    run, buses = system.run[0], system.matrix.buses
    run.live_count = 0
    for index in range(len(buses) - 1):
        bus = buses[index]
        bus.live = system.in_island[index] or not run.separated
        bus.pivot = bus.shunt + _LEAK
        bus.work = 0j
        if bus.live:
            system.live[run.live_count] = index
            run.live_count += 1
    buses[run.source_bus].pivot += run.source_admittance
    if run.faulted:
        buses[run.fault_bus].pivot += run.fault_admittance
    for index in range(len(system.loads)):
        load = system.loads[index]
        load.admittance = load.whole_admittance * (1 - load.blocks_shed / run.blocks) * buses[load.bus].live
        buses[load.bus].pivot += load.admittance
    for index in range(len(system.plants)):
        plant = system.plants[index]
        if run.separated and not plant.in_island:
            plant.running = 0
        buses[plant.bus].pivot += plant.admittance * (plant.running * plant.unit_rating)
        buses[plant.supply_bus].pivot += plant.factored * (plant.running * plant.unit_rating)
    factor(system.matrix)
    for index in range(len(system.plants)):
        if system.plants[index].model in (BATTERY, AC_CONVERTER) and system.plants[index].running:
            _look_outside(system.plants[index], buses, system.matrix.entries, system.live[: run.live_count])


@inner_kernel
def _look_outside(plant: Records, buses: Records, entries: Records, live: Ints) -> None:
    """Find the Thévenin impedance of the rest of the network, by injecting a unit current at the plant."""
    for bus in live:
        buses[bus].work = 0j
    buses[plant.bus].work = plant.running * plant.unit_rating
    substitute(buses, entries, live)
    plant.outside = inverse(inverse(buses[plant.bus].work) - plant.admittance)


@hot_kernel
def _load_excess(run: Records, load: Records, voltage: Any) -> complex:
    """The current that a load draws beyond that of its admittance."""
    inverse_size = min(load.start_voltage / math.sqrt(squared(voltage)), 1 / _STALL_VOLTAGE)
    power_share = 1 - run.impedance_share - run.current_share
    factor_beyond = run.impedance_share - 1 + inverse_size * (run.current_share + power_share * inverse_size)
    return load.admittance * voltage * factor_beyond


@hot_kernel
def _injection(plant: Records, x: Floats, voltage: Any) -> complex:
    """The plant's Norton current."""
    if plant.model == FOLLOWING:
        return following_current(plant, x)
    if plant.model in (BATTERY, AC_CONVERTER):
        return battery_injection(plant, x, voltage)
    if plant.model >= DC_FORMING:
        return direct_injection(plant, x, voltage)
    return machine_current(plant, x, voltage) + plant.admittance * voltage


@hot_kernel
def _relaxed(before: Any, after: Any, relaxation: float) -> complex:
    return after if relaxation == 1 else before + relaxation * (after - before)


@hot_kernel
def _iterate(system: System, x: Floats, relaxation: float) -> bool:
    """Solve the network by rounds of injections and voltages. Says whether they converged."""
    run, buses, loads, plants = system.run[0], system.matrix.buses, system.loads, system.plants
    live = system.live[: run.live_count]
    change = 0.0
    for _ in range(_MOST_ROUNDS):
        for bus in live:
            buses[bus].work = 0j
        if not run.separated:
            buses[run.source_bus].work = run.source_current
        for index in range(len(loads)):
            if buses[loads[index].bus].live:
                buses[loads[index].bus].work -= _load_excess(run, loads[index], buses[loads[index].bus].voltage)
        for index in range(len(plants)):
            plant = plants[index]
            if plant.running:
                plant.injection = _injection(plant, x[index], buses[plant.bus].voltage)
                buses[plant.bus].work += plant.injection * (plant.running * plant.unit_rating)
                if plant.model >= FIRST_CONVERTER:
                    supply = buses[plant.supply_bus]
                    supply.work -= supply.voltage * ((x[index, DRAWN_CONDUCTANCE] - plant.factored) * plant.unit_rating)
        substitute(buses, system.matrix.entries, live)
        for index in range(len(plants)):
            plant = plants[index]
            current = plant.injection - plant.admittance * buses[plant.bus].work
            plant.current = _relaxed(plant.current, current, relaxation)
        change = 0.0
        for bus in live:
            change = max(squared(buses[bus].work - buses[bus].voltage), change)
            buses[bus].voltage = _relaxed(buses[bus].voltage, buses[bus].work, relaxation)
        if change < _TOLERANCE**2:
            return True
    return change < _TOLERABLE**2


@hot_kernel
def _solve_network(system: System, x: Floats) -> None:
    for relaxation in _RELAXATIONS:
        if _iterate(system, x, relaxation):
            return
    system.run[0].ending = DIVERGED


@hot_kernel
def _follow_converter(plant: Records, x: Floats) -> bool:
    """Says whether the matrix must take in what it now draws: the rounds diverge on a large difference."""
    plant.current_limit_pu = converter_limit(x)
    has_moved = abs(x[DRAWN_CONDUCTANCE] - plant.factored) > _MOST_DRIFT * abs(plant.factored) + _LEAST_DRIFT
    if has_moved:
        plant.factored = x[DRAWN_CONDUCTANCE]
    return has_moved


@inner_kernel
def evaluate(system: System, x: Floats, rates: Floats) -> None:
    """Solve the network for these states, and give their rates of change."""
    run, buses, plants = system.run[0], system.matrix.buses, system.plants
    momentum = inertia = 0.0
    is_stale = False
    for index in range(len(plants)):
        plant = plants[index]
        plant.rotor = complex(math.cos(x[index, ANGLE]), math.sin(x[index, ANGLE]))
        if plant.model >= FIRST_CONVERTER and plant.running:
            is_stale |= _follow_converter(plant, x[index])
        if plant.model <= BATTERY and plant.in_island and not plant.held:
            weight = plant.inertia_s * plant.running * plant.unit_rating
            momentum += weight * x[index, SPEED]
            inertia += weight
    if inertia > 0:
        run.speed = momentum / inertia
    if is_stale:
        rebuild(system)
    _solve_network(system, x)
    # Angles are measured from the island's own centre, so that they come to rest at any frequency.
    centre = run.speed if run.separated else 0.0
    for index in range(len(plants)):
        plant, rate = plants[index], rates[index]
        for state in range(STATE_COUNT):
            rate[state] = 0.0
        if not plant.running:
            continue
        voltage = buses[plant.bus].voltage
        size = math.sqrt(squared(voltage))
        power = voltage * plant.current.conjugate()
        frame = 0.0 if plant.held else centre
        if plant.model >= FIRST_CONVERTER:
            converter_rates(plant, x[index], rate, power.real, size, abs(buses[plant.supply_bus].voltage))
        elif plant.model >= DC_FORMING:
            direct_rates(x[index], rate, voltage.real)
        elif plant.model == FOLLOWING:
            following_rates(plant, x[index], rate, voltage, size, frame)
        else:
            rate[ANGLE] = 2 * math.pi * run.nominal_hz * (x[index, SPEED] - frame)
            if plant.model == BATTERY:
                battery_rates(plant, x[index], rate, power, size)
            else:
                machine_rates(plant, x[index], rate, power.real, size, run.islanded != 0)

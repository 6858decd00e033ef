"""Grid-forming batteries, and grid-following solar and wind."""

import cmath
import math
from typing import Any

from gridrel.core.arrays import Floats, Records
from gridrel.core.dynamics.admittance import inverse, squared
from gridrel.core.dynamics.units import ACTIVE_CURRENT, ANGLE, BATTERY, EASING, INNER_VOLTAGE, REACTIVE_CURRENT, SPEED
from gridrel.core.jit import hot_kernel, inner_kernel

# How quickly a battery lets the frequency fall to get rid of power beyond its rating, per second.
_EASING_GAIN = 10.0
# A droop of zero would be an infinite gain.
LEAST_DROOP = 1e-3
# A typical dead band for lowering the output at high frequency, 0.036 Hz in 60.
_DEAD_BAND = 0.0006


@inner_kernel
def start_battery(plant: Records, x: Floats, voltage: Any) -> None:
    inner = voltage + 1j * plant.coupling_x_pu * plant.current
    x[ANGLE], x[INNER_VOLTAGE] = cmath.phase(inner), abs(inner)
    plant.voltage_set, plant.admittance = abs(voltage), -1j / plant.coupling_x_pu


@hot_kernel
def battery_injection(plant: Records, x: Floats, voltage: Any) -> complex:
    """A voltage behind a reactance, which grows as much as it must to hold the current at its limit.

    That is solved against the network's Thévenin equivalent; plain iteration would take hundreds of rounds.
    """
    inner, open_circuit = x[INNER_VOLTAGE] * plant.rotor, voltage - plant.outside * plant.current
    reactance_squared = squared(inner - open_circuit) / plant.current_limit_pu**2 - plant.outside.real**2
    plant.limited = (plant.coupling_x_pu + plant.outside.imag) ** 2 < reactance_squared
    if not plant.limited:
        return inner * plant.admittance
    current = (inner - open_circuit) * inverse(complex(plant.outside.real, math.sqrt(reactance_squared)))
    return current + plant.admittance * (open_circuit + plant.outside * current)


@hot_kernel
def battery_rates(plant: Records, x: Floats, rate: Floats, power: Any, size: float) -> None:
    """A virtual machine, whose droop is its damping."""
    plant.field, plant.mechanical = x[INNER_VOLTAGE], plant.power_set + x[EASING]
    rate[SPEED] = (plant.mechanical - power.real - x[SPEED] / max(plant.p_droop, LEAST_DROOP)) / (2 * plant.inertia_s)
    unhindered = power.real - x[EASING]
    allowed = min(max(unhindered, -plant.max_power), plant.max_power)
    rate[EASING] = _EASING_GAIN * (allowed - power.real)
    error = plant.voltage_set - plant.q_droop * (power.imag - plant.reactive_set) - size
    rate[INNER_VOLTAGE] = 0.0 if plant.limited and error > 0 else error / plant.response_s


@inner_kernel
def start_following(plant: Records, x: Floats, voltage: Any) -> None:
    x[ANGLE] = cmath.phase(voltage)
    x[ACTIVE_CURRENT], x[REACTIVE_CURRENT] = plant.power_set / abs(voltage), plant.reactive_set / abs(voltage)


@hot_kernel
def following_current(plant: Records, x: Floats) -> complex:
    return complex(x[ACTIVE_CURRENT], -x[REACTIVE_CURRENT]) * plant.rotor


@hot_kernel
def following_rates(plant: Records, x: Floats, rate: Floats, voltage: Any, size: float, speed: float) -> None:
    """A current source locked to the bus's angle. It stops while the voltage is below its ride-through limit."""
    order = 0j
    if size >= plant.ride_through_pu and size > 0:
        reduction = max(speed - _DEAD_BAND, 0.0) / max(plant.p_droop, LEAST_DROOP)
        order = complex(max(plant.power_set - reduction, min(plant.power_set, 0.0)), plant.reactive_set) * (1 / size)
        order *= min(1.0, plant.current_limit_pu / math.sqrt(squared(order) + 1e-30))
        rate[ANGLE] = (voltage * plant.rotor.conjugate()).imag / plant.response_s
    rate[ACTIVE_CURRENT] = (order.real - x[ACTIVE_CURRENT]) / plant.response_s
    rate[REACTIVE_CURRENT] = (order.imag - x[REACTIVE_CURRENT]) / plant.response_s
    plant.mechanical = order.real * size


@inner_kernel
def fastest_inverter_rate(plant: Records) -> float:
    if plant.model == BATTERY:
        damping = 1 / (2 * plant.inertia_s * max(plant.p_droop, LEAST_DROOP))
        return max(damping, (1 + plant.q_droop / plant.coupling_x_pu) / plant.response_s)
    return 2 / plant.response_s

"""Averaged, current-limited models of plants on a DC bus, and of the converters between zones.

A converter holds its own bus at nominal voltage and frequency, and draws that active power from its `supply_bus`.
"""

from typing import Any

from gridrel.core.arrays import Floats, Records
from gridrel.core.dynamics.inverters import LEAST_DROOP, start_battery
from gridrel.core.dynamics.units import (
    AC_CONVERTER,
    DC_CONVERTER,
    DC_FOLLOWING,
    DRAWN_CONDUCTANCE,
    INNER_VOLTAGE,
    LINK_VOLTAGE,
    POWER_INTEGRAL,
    SUPPLY_VOLTAGE,
)
from gridrel.core.jit import hot_kernel, inner_kernel

# A capacitor times its series resistance. Without one, a short line or a short circuit would need microsecond steps.
LINK_LAG_S = 0.002
# How soon one side of a converter feels the other, and how soon it takes back the droop of its DC voltage.
_PASSING_S, _RESET_S = 0.01, 0.05
# The voltages of its supply at which a converter gives nothing, and all its rating.
_STOPPING_VOLTAGE, _FULL_VOLTAGE = 0.7, 0.9
# Solar and wind ease off above this voltage.
_EASING_VOLTAGE = 1.05
# Keeps divisions finite in a short circuit.
_NEXT_TO_NOTHING = 1e-3


@hot_kernel
def _link_admittance(plant: Records) -> float:
    """Per unit, the capacitance is twice the stored energy."""
    return 2 * plant.dc_link_s / LINK_LAG_S


@inner_kernel
def start_direct(plant: Records, x: Floats, voltage: float) -> None:
    x[LINK_VOLTAGE] = plant.voltage_set = voltage
    plant.admittance = _link_admittance(plant) + 1 / max(plant.p_droop, LEAST_DROOP)


@inner_kernel
def start_converter(plant: Records, x: Floats, voltage: Any, supply: float) -> None:
    if plant.model == AC_CONVERTER:
        start_battery(plant, x, voltage)
    else:
        start_direct(plant, x, voltage.real)
        x[POWER_INTEGRAL] = plant.power_set
    plant.voltage_set = 1.0
    x[SUPPLY_VOLTAGE], x[DRAWN_CONDUCTANCE] = supply, plant.power_set / supply**2


@hot_kernel
def converter_limit(x: Floats) -> float:
    """The current that it can give: its rating, but less on a sagging supply, which it would else hold down."""
    share = (x[SUPPLY_VOLTAGE] - _STOPPING_VOLTAGE) / (_FULL_VOLTAGE - _STOPPING_VOLTAGE)
    return min(max(share, _NEXT_TO_NOTHING), 1.0)


@hot_kernel
def _power_order(plant: Records, x: Floats, voltage: float) -> float:
    gain = 1 / max(plant.p_droop, LEAST_DROOP)
    if plant.model == DC_CONVERTER:
        return x[POWER_INTEGRAL] + gain * (1 - voltage)
    if plant.model == DC_FOLLOWING:
        if x[LINK_VOLTAGE] < plant.ride_through_pu:
            return 0.0
        return max(plant.power_set - gain * max(voltage - _EASING_VOLTAGE, 0.0), min(plant.power_set, 0.0))
    order = plant.power_set + gain * (plant.voltage_set - voltage)
    return min(max(order, -plant.max_power * plant.stores), plant.max_power)


@hot_kernel
def direct_injection(plant: Records, x: Floats, voltage: Any) -> complex:
    """A limited current source beside a capacitor."""
    wanted = _power_order(plant, x, voltage.real) / max(voltage.real, _NEXT_TO_NOTHING)
    current = min(max(wanted, -plant.current_limit_pu), plant.current_limit_pu)
    plant.mechanical = current * voltage.real
    return current + _link_admittance(plant) * (x[LINK_VOLTAGE] - voltage) + plant.admittance * voltage


@hot_kernel
def direct_rates(x: Floats, rate: Floats, voltage: float) -> None:
    rate[LINK_VOLTAGE] = (voltage - x[LINK_VOLTAGE]) / LINK_LAG_S


@hot_kernel
def converter_rates(plant: Records, x: Floats, rate: Floats, power: float, size: float, supply: float) -> None:
    if plant.model == AC_CONVERTER:
        # A battery's voltage behind a reactance, but at a fixed angle and with no droop.
        plant.mechanical = power
        rate[INNER_VOLTAGE] = 0.0 if plant.limited and size < 1 else (1 - size) / plant.response_s
    else:
        direct_rates(x, rate, size)
        # The integral follows the power that is given, so that it cannot wind up at the limit.
        rate[POWER_INTEGRAL] = (plant.mechanical - x[POWER_INTEGRAL]) / _RESET_S
    rate[SUPPLY_VOLTAGE] = (supply - x[SUPPLY_VOLTAGE]) / _PASSING_S
    conductance = plant.mechanical / max(x[SUPPLY_VOLTAGE], _STOPPING_VOLTAGE) ** 2
    rate[DRAWN_CONDUCTANCE] = (conductance - x[DRAWN_CONDUCTANCE]) / _PASSING_S

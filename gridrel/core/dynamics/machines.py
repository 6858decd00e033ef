"""The fifth-order synchronous machine with its exciters and governors, and the classical machine.

Tied to the grid, a machine holds its field and its gate. In island mode the regulators take over without a bump.
"""

import cmath
from typing import Any

from gridrel.core.arrays import Floats, Records
from gridrel.core.dynamics.units import (
    ANGLE,
    CLASSICAL,
    DASHPOT,
    EMF_D,
    EMF_Q,
    EXCITER,
    FIELD_FEEDBACK,
    FLUX,
    FUEL_INTEGRAL,
    GATE,
    HYDRO,
    REGULATOR,
    SPEED,
    SPEED_FILTER,
    TURBINE,
)
from gridrel.core.jit import hot_kernel, inner_kernel


@inner_kernel
def start_machine(plant: Records, x: Floats, voltage: Any) -> None:
    """The steady state that gives the plant's `current` at this voltage."""
    if plant.model == CLASSICAL:
        impedance = complex(plant.resistance_pu, plant.xd_transient_pu)
        inner = voltage + impedance * plant.current
        x[ANGLE], x[FLUX], plant.admittance = cmath.phase(inner), abs(inner), 1 / impedance
        plant.field, plant.mechanical = abs(inner), plant.power_set
        return
    x[ANGLE] = cmath.phase(voltage + 1j * plant.xq_pu * plant.current)
    to_rotor = 1j * cmath.exp(-1j * x[ANGLE])
    own_voltage, own_current, size = voltage * to_rotor, plant.current * to_rotor, abs(voltage)
    x[EMF_D] = (plant.xq_pu - plant.xq_subtransient_pu) * own_current.imag
    x[EMF_Q] = own_voltage.imag + plant.xd_subtransient_pu * own_current.real
    x[FLUX] = own_voltage.imag + plant.xd_transient_pu * own_current.real
    plant.field = own_voltage.imag + plant.xd_pu * own_current.real
    x[FIELD_FEEDBACK] = plant.field
    if plant.static_exciter:
        # It is fed from the terminals, and its regulator must also overcome the feedback of the field.
        x[EXCITER] = plant.field / size
        x[REGULATOR] = (x[EXCITER] + plant.field) / plant.regulator_gain
    else:
        x[EXCITER] = plant.field
        x[REGULATOR] = plant.field / plant.regulator_gain
    plant.voltage_set = size + x[REGULATOR]
    x[GATE] = x[DASHPOT] = x[TURBINE] = plant.power_set
    plant.admittance = -2j / (plant.xd_subtransient_pu + plant.xq_subtransient_pu)


@hot_kernel
def machine_current(plant: Records, x: Floats, voltage: Any) -> complex:
    if plant.model == CLASSICAL:
        return (x[FLUX] * plant.rotor - voltage) * plant.admittance
    own = voltage * 1j * plant.rotor.conjugate()
    current = complex(
        (x[EMF_Q] - own.imag) / plant.xd_subtransient_pu, (own.real - x[EMF_D]) / plant.xq_subtransient_pu
    )
    return current * -1j * plant.rotor


@hot_kernel
def machine_rates(plant: Records, x: Floats, rate: Floats, power: float, size: float, islanded: bool) -> None:
    if plant.model != CLASSICAL:
        _windings_and_controls(plant, x, rate, size, islanded)
    rate[SPEED] = (plant.mechanical - plant.shortfall - power - plant.damping_pu * x[SPEED]) / (2 * plant.inertia_s)


@hot_kernel
def _windings_and_controls(plant: Records, x: Floats, rate: Floats, size: float, islanded: bool) -> None:
    own = plant.current * 1j * plant.rotor.conjugate()
    if islanded:
        _excite(plant, x, rate, size)
    if plant.model == HYDRO:
        _govern_water(plant, x, rate, islanded)
    else:
        _govern_fuel(plant, x, rate, islanded)
    rate[FLUX] = (plant.field - x[FLUX] - (plant.xd_pu - plant.xd_transient_pu) * own.real) / plant.td_transient_s
    drop = (plant.xd_transient_pu - plant.xd_subtransient_pu) * own.real
    rate[EMF_Q] = (x[FLUX] - x[EMF_Q] - drop) / plant.td_subtransient_s
    rate[EMF_D] = ((plant.xq_pu - plant.xq_subtransient_pu) * own.imag - x[EMF_D]) / plant.tq_subtransient_s


@hot_kernel
def within(rate: float, value: float, low: float, high: float) -> float:
    """The rate of an integrator that stops at its limits."""
    return 0.0 if (value >= high and rate > 0) or (value <= low and rate < 0) else rate


@hot_kernel
def _excite(plant: Records, x: Floats, rate: Floats, size: float) -> None:
    rate[REGULATOR] = (plant.voltage_set - size - x[REGULATOR]) / plant.regulator_lag_s
    order = plant.regulator_gain * (x[REGULATOR] + plant.regulator_lead_s * rate[REGULATOR])
    if plant.static_exciter:
        rate[EXCITER] = (order - x[FIELD_FEEDBACK] - x[EXCITER]) / plant.exciter_lag_s
        firing = x[EXCITER] + plant.exciter_lead_s * rate[EXCITER]
        plant.field = size * min(max(firing, plant.min_field_pu), plant.max_field_pu)
        rate[FIELD_FEEDBACK] = (plant.field - x[FIELD_FEEDBACK]) / plant.field_feedback_s
    else:
        plant.field = x[EXCITER]
        rate[EXCITER] = within(
            (order - x[EXCITER]) / plant.exciter_lag_s, x[EXCITER], plant.min_field_pu, plant.max_field_pu
        )


@hot_kernel
def _govern_water(plant: Records, x: Floats, rate: Floats, islanded: bool) -> None:
    rate[SPEED_FILTER] = (-x[SPEED] - x[SPEED_FILTER]) / plant.governor_lag_s
    rate[DASHPOT] = (x[GATE] - x[DASHPOT]) / plant.reset_s
    if islanded:
        error = x[SPEED_FILTER] + plant.governor_lead_s * rate[SPEED_FILTER]
        droop = plant.p_droop * (x[DASHPOT] - plant.power_set) + plant.transient_droop * (x[GATE] - x[DASHPOT])
        rate[GATE] = within(plant.governor_gain * (error - droop), x[GATE], 0.0, plant.max_power)
    # The water column: opening the gate first lowers the power.
    rate[TURBINE] = 2 * (x[GATE] - x[TURBINE]) / plant.water_s
    plant.mechanical = x[TURBINE] - plant.water_s * rate[TURBINE]


@hot_kernel
def _govern_fuel(plant: Records, x: Floats, rate: Floats, islanded: bool) -> None:
    if islanded:
        error = -x[SPEED] - plant.p_droop * (x[GATE] - plant.power_set)
        order = x[FUEL_INTEGRAL] + plant.proportional_gain * error
        rate[FUEL_INTEGRAL] = within(plant.governor_gain * error, x[FUEL_INTEGRAL], 0.0, plant.max_power)
        rate[GATE] = within((order - x[GATE]) / plant.governor_lag_s, x[GATE], 0.0, plant.max_power)
    rate[TURBINE] = (x[GATE] - x[TURBINE]) / plant.engine_lag_s
    plant.mechanical = x[TURBINE]


@hot_kernel
def limit_machine(plant: Records, x: Floats) -> None:
    """Take back what a step has carried past a limit."""
    x[GATE] = min(max(x[GATE], 0.0), plant.max_power)
    if not plant.static_exciter:
        x[EXCITER] = min(max(x[EXCITER], min(plant.min_field_pu, plant.field)), max(plant.max_field_pu, plant.field))


@inner_kernel
def fastest_machine_rate(plant: Records) -> float:
    """An estimate of its largest eigenvalue, which bounds the step."""
    if plant.model == CLASSICAL:
        # Ten steps to a radian of its swing against an infinite bus, near 60 Hz.
        swing = 13 * (190 / (plant.inertia_s * plant.xd_transient_pu)) ** 0.5
        return max(swing, plant.damping_pu / (2 * plant.inertia_s))
    windings = max(
        plant.xd_transient_pu / plant.xd_subtransient_pu / plant.td_subtransient_s,
        plant.xq_pu / plant.xq_subtransient_pu / plant.tq_subtransient_s,
        plant.xd_pu / plant.xd_subtransient_pu / plant.td_transient_s,
    )
    exciter = 1 / plant.exciter_lag_s
    if plant.static_exciter:
        exciter = max(exciter, (1 + plant.exciter_lead_s / plant.exciter_lag_s) / plant.field_feedback_s)
    if plant.model == HYDRO:
        governor = max(plant.governor_gain * plant.transient_droop, 1 / plant.reset_s, 2 / plant.water_s)
    else:
        governor = max((1 + plant.proportional_gain * plant.p_droop) / plant.governor_lag_s, 1 / plant.engine_lag_s)
    others = max(1 / plant.governor_lag_s, 1 / plant.regulator_lag_s, plant.damping_pu / (2 * plant.inertia_s))
    return max(windings, exciter, governor, others)

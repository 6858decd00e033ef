"""The backward/forward sweep for radial networks."""

import math
from typing import Any

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Records
from gridrel.core.jit import hot_kernel, inner_kernel, kernel, unsigned

TOLERANCE = 1e-10
MOST_SWEEPS = 300

# A bus and the branch that feeds it, parents first. Its voltage is ratio × the parent's − impedance × its current.
# A root has a source for a parent, at 1 pu: its ratio is the set point, and its impedance that of the source.
RUNG = np.dtype(
    [
        ("parent", np.int64),
        ("converts", np.int64),  # a converter holds it at 1 and passes on only its active power
        ("ratio", np.float64),
        ("impedance", np.complex128),
        ("shunt", np.complex128),
        ("power", np.complex128),  # drawn
        ("voltage", np.complex128),
        ("current", np.complex128),
    ]
)


@inner_kernel
def sweep(ladder: Records, count: int) -> bool:
    """Solve the first `count` rungs in place. Says whether it converged."""
    for index in range(count):
        ladder[index].voltage = ladder[index].current = 0
    # With no currents yet, the first pass gives the voltages of the unloaded network.
    for _ in range(1 + MOST_SWEEPS):
        change = _drop_voltages(ladder, count)
        _gather_currents(ladder, count)
        # NaN ends the sweeps too.
        if not change > TOLERANCE**2:
            return not math.isnan(change)
    return False


@hot_kernel
def _scaled(value: complex, factor: float) -> complex:
    """numba would make the factor complex, and multiply twice as much."""
    return complex(value.real * factor, value.imag * factor)


@hot_kernel
def _squared(value: complex) -> float:
    return value.real * value.real + value.imag * value.imag


@hot_kernel
def _drop_voltages(ladder: Records, count: int) -> float:
    """Gives the sum of their squared changes, and leaves each rung with the current that its own bus now draws."""
    change, voltage = 0.0, 1 + 0j
    for index in range(count):
        rung = ladder[index]
        # Along a feeder a rung follows its parent, whose voltage is then still at hand.
        if rung.parent != index - 1:
            voltage = 1 + 0j if rung.parent == NONE else ladder[rung.parent].voltage
        voltage = 1 + 0j if rung.converts else _scaled(voltage, rung.ratio) - rung.impedance * rung.current
        change += _squared(voltage - rung.voltage)
        admittance = rung.shunt + _scaled(rung.power.conjugate(), 1 / _squared(voltage))
        rung.voltage, rung.current = voltage, admittance * voltage
    return change


@hot_kernel
def _gather_currents(ladder: Records, count: int) -> None:
    """Add to each rung's current those of the rungs that it feeds."""
    carried = 0j
    for index in range(count - 1, -1, -1):
        rung = ladder[unsigned(index)]
        rung.current += carried
        if rung.converts:
            above = ladder[rung.parent].voltage
            carried = _scaled(above, rung.current.real / _squared(above))
        else:
            carried = _scaled(rung.current, rung.ratio)
        if rung.parent != index - 1:
            if rung.parent != NONE:
                ladder[rung.parent].current += carried
            carried = 0j


@kernel
def sweep_many(ladder: Records, powers: Any, magnitudes: Floats, converged: Bools) -> None:
    """Solve for each row of powers. The ladder is left with the last solution."""
    for case in range(len(powers)):
        for index in range(len(ladder)):
            ladder[index].power = powers[case, index]
        converged[case] = sweep(ladder, len(ladder))
        for index in range(len(ladder)):
            magnitudes[case, index] = math.sqrt(_squared(ladder[index].voltage))

"""The backward/forward sweep for radial networks."""

import math
from typing import Any

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Records
from gridrel.core.jit import inner_kernel, kernel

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
        rung = ladder[index]
        above = 1 + 0j if rung.parent == NONE else ladder[rung.parent].voltage
        rung.voltage = 1.0 if rung.converts else rung.ratio * above
        rung.current = 0
    for _ in range(MOST_SWEEPS):
        _gather_currents(ladder, count)
        change = 0.0
        for index in range(count):
            rung = ladder[index]
            if not rung.converts:
                above = 1 + 0j if rung.parent == NONE else ladder[rung.parent].voltage
                voltage = rung.ratio * above - rung.impedance * rung.current
                step = voltage - rung.voltage
                change += step.real**2 + step.imag**2
                rung.voltage = voltage
        # NaN ends the sweeps too.
        if not change > TOLERANCE**2:
            return not math.isnan(change)
    return False


@inner_kernel
def _gather_currents(ladder: Records, count: int) -> None:
    for index in range(count):
        rung = ladder[index]
        inverse_square = 1 / (rung.voltage.real**2 + rung.voltage.imag**2)
        admittance = rung.shunt + complex(rung.power.real * inverse_square, -rung.power.imag * inverse_square)
        rung.current = admittance * rung.voltage
    for index in range(count - 1, 0, -1):
        rung = ladder[index]
        if rung.converts:
            above = ladder[rung.parent].voltage
            ladder[rung.parent].current += above * (rung.current.real / (above.real**2 + above.imag**2))
        elif rung.parent != NONE:
            ladder[rung.parent].current += rung.ratio * rung.current


@kernel
def sweep_many(ladder: Records, powers: Any, magnitudes: Floats, converged: Bools) -> None:
    """Solve for each row of powers. The ladder is left with the last solution."""
    for case in range(len(powers)):
        for index in range(len(ladder)):
            ladder[index].power = powers[case, index]
        converged[case] = sweep(ladder, len(ladder))
        for index in range(len(ladder)):
            magnitudes[case, index] = np.sqrt(ladder[index].voltage.real ** 2 + ladder[index].voltage.imag ** 2)

"""Everything that one run of the simulator reads and changes."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Ints, Records
from gridrel.core.dynamics.admittance import Matrix

UNDER_FREQUENCY, OVER_FREQUENCY, UNDER_VOLTAGE, OVER_VOLTAGE, RIDE_THROUGH = range(5)
FUNCTIONS = {"81U": UNDER_FREQUENCY, "81O": OVER_FREQUENCY, "27": UNDER_VOLTAGE, "59": OVER_VOLTAGE}

# How a run ends.
RUNNING, LASTED, SETTLED, ALL_SHED, NO_SOURCE, POLE_SLIP, DIVERGED, VOLTAGE_RUNAWAY = range(8)
# What can be scheduled.
SHORT_CIRCUIT, SEPARATE, ISLAND_MODE, CLEAR = range(4)

RUN = np.dtype(
    [
        ("nominal_hz", np.float64),
        ("length_s", np.float64),
        ("step_s", np.float64),
        ("stage_s", np.float64),
        ("blocks", np.int64),
        ("impedance_share", np.float64),
        ("current_share", np.float64),
        # The grid as a Norton source, and the short circuit.
        ("source_bus", np.int64),
        ("source_admittance", np.complex128),
        ("source_current", np.complex128),
        ("fault_bus", np.int64),
        ("fault_admittance", np.complex128),
        # Whether to stop once nothing can change any more.
        ("stop_when_settled", np.int64),
        # Until then the trace takes a sample at every step.
        ("every_step_until_s", np.float64),
        ("time_s", np.float64),
        ("faulted", np.int64),
        ("separated", np.int64),
        ("islanded", np.int64),
        ("speed", np.float64),  # of the centre of inertia, above nominal
        ("live_count", np.int64),
        ("timing", np.int64),  # whether any relay is beyond its pickup
        ("logged", np.int64),
        ("sampled", np.int64),
        ("ending", np.int64),
    ]
)
LOAD = np.dtype(
    [
        ("bus", np.int64),
        ("in_island", np.int64),
        ("blocks_shed", np.int64),
        # At its voltage before the fault: whole, and less what has been shed.
        ("whole_admittance", np.complex128),
        ("admittance", np.complex128),
        ("step_admittance", np.complex128),
        ("start_voltage", np.float64),
    ]
)
# A frequency pickup is a speed above nominal.
RELAY = np.dtype([("function", np.int64), ("pickup", np.float64), ("delay_s", np.float64)])
EVENT = np.dtype([("time_s", np.float64), ("kind", np.int64)])
# A relay has shed a block of a load or tripped a unit of a plant. An inverter that trips itself has no relay.
ACTION = np.dtype([("time_s", np.float64), ("function", np.int64), ("relay", np.int64), ("subject", np.int64)])

# The columns of a trace: three for the island, then eight for each plant.
TIME, FREQUENCY, LOWEST_VOLTAGE, ISLAND_COLUMNS = range(4)
VOLTAGE, FIELD, ACTIVE, REACTIVE, MECHANICAL, ROTOR_ANGLE, ROTOR_SPEED, SWINGS, PLANT_COLUMNS = range(9)


class System(NamedTuple):
    run: Records
    matrix: Matrix
    # Which buses outlive the separation, and the live ones in order.
    in_island: Ints
    live: Ints
    loads: Records
    plants: Records
    relays: Records
    events: Records
    # How long each relay has been beyond its pickup: for the island, for each load and for each plant.
    timers: Floats
    # When each of those last acted.
    acted_s: Floats
    log: Records
    trace: Floats

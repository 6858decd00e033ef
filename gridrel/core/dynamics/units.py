"""What the simulator knows of each plant. Its units are alike and start alike, so one set of equations serves all."""

import numpy as np

from gridrel.core.model.dynamic_fields import MACHINE_KINDS, TRANSIENT_GROUPS
from gridrel.core.model.elements import Generator
from gridrel.core.model.fields import field_specs

HYDRO, DIESEL, CLASSICAL, BATTERY, FOLLOWING, DC_FORMING, DC_FOLLOWING, DC_CONVERTER, AC_CONVERTER = range(9)
# The models before this one are rotating machines.
FIRST_INVERTER = BATTERY
# From this one on they are no generators, but converters named by the side that they hold.
FIRST_CONVERTER = DC_CONVERTER
MODELS = {"hydro": HYDRO, "thermal": DIESEL, "battery": BATTERY, "solar": FOLLOWING, "wind": FOLLOWING}
PARAMETERS = [
    name
    for name, spec in field_specs(Generator).items()
    if spec.kind == "number" and (name.endswith("_droop") or spec.about.group in TRANSIENT_GROUPS)
]

# Electrical values are per unit on the plant's own rating, unless marked.
PLANT = np.dtype(
    [
        *((name, np.float64) for name in PARAMETERS),
        ("model", np.int64),
        ("static_exciter", np.int64),
        ("bus", np.int64),
        ("in_island", np.int64),
        ("held", np.int64),  # in a zone that a converter holds, so not at the island's own frequency
        ("stores", np.int64),  # on DC, whether it can take power in
        ("running", np.int64),
        ("tripped", np.int64),
        ("unit_rating", np.float64),  # on the network's base
        ("resistance_pu", np.float64),  # only a source has any
        ("max_power", np.float64),
        ("power_set", np.float64),
        ("reactive_set", np.float64),
        ("voltage_set", np.float64),
        # The part of its current that the network's matrix holds.
        ("admittance", np.complex128),
        # The rest of the network as its bus sees it.
        ("outside", np.complex128),
        ("rotor", np.complex128),
        ("injection", np.complex128),
        ("current", np.complex128),
        ("limited", np.int64),
        ("field", np.float64),
        ("mechanical", np.float64),
        ("riding_s", np.float64),
        ("start_angle", np.float64),
        # What it loses when the breakers open: units, and power of those that stay.
        ("units_lost", np.int64),
        ("power_lost", np.float64),
        ("shortfall", np.float64),
        # Of a converter: where it draws its power, whether it is what fails, and whether it starts at the separation.
        ("supply_bus", np.int64),
        ("fails", np.int64),
        ("takes_over", np.int64),
        # The part of its drawn conductance that the matrix holds.
        ("factored", np.float64),
    ]
)

# The columns of a plant's state. Every model has an angle and a speed; an inverter reuses the machine's others.
ANGLE, SPEED, FLUX, EMF_Q, EMF_D, REGULATOR, EXCITER, FIELD_FEEDBACK, SPEED_FILTER, DASHPOT, GATE, TURBINE = range(12)
STATE_COUNT = 12
# A diesel governor's integrator; a battery's voltage and its easing of an overload; an inverter's two currents.
FUEL_INTEGRAL = DASHPOT
INNER_VOLTAGE, EASING = FLUX, GATE
ACTIVE_CURRENT, REACTIVE_CURRENT = EMF_Q, EMF_D
# A DC capacitor's voltage; a converter's integrator, what it draws, and the voltage that it feels there.
LINK_VOLTAGE, POWER_INTEGRAL = FLUX, GATE
DRAWN_CONDUCTANCE, SUPPLY_VOLTAGE = EMF_Q, EMF_D


def is_classical(generator: Generator) -> bool:
    return generator.machine_model == "classical" and generator.kind in MACHINE_KINDS

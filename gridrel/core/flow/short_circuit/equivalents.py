"""An unbalanced fault as the positive sequence meets it: a balanced one through an impedance."""

from typing import Any

import numpy as np

from gridrel.core.arrays import Ints
from gridrel.core.flow.short_circuit.currents import FAULT_KINDS, Points, short_circuits
from gridrel.core.network.network import Network


def fault_impedance(network: Network, nodes: Ints, kv: Any) -> Any:
    """In per unit, of the settings' kind of fault in the middle of nodes at these voltages. DC has only one kind."""
    settings = network.project.settings
    resistance = np.nan_to_num(settings.fault_ohm / kv**2).astype(complex)
    if settings.fault_kind == "three_phase":
        return resistance
    circuits = short_circuits(network)
    kinds = circuits.nearest_kind(nodes, FAULT_KINDS.index(settings.fault_kind))
    faults = circuits.faults(Points.at_nodes(nodes), kinds)
    return np.where(np.isnan(faults.current_a), resistance, faults.equivalent)

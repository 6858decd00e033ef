"""How far a fault's interruption reaches."""

import numpy as np

from gridrel.core.arrays import Bools, Floats
from gridrel.core.network.network import Network


def tripped_by_section(network: Network, of_loads: Floats | Bools) -> Floats:
    """For a fault in each section, the sum over the loads beyond its nearest protective device. It ignores loops."""
    sections = network.sections.tree.sections
    running = np.append(0.0, np.cumsum(of_loads[network.load_order]))
    zone = sections["protection"]
    return running[network.first_load[sections["end"][zone]]] - running[network.first_load[zone]]

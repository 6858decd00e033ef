"""What the kernels must know of the failure modes, the trips and the ties."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Ints, Records
from gridrel.core.methods.sequential.choices import choices_of, contested_by_tie_end, mode_records, unreliable_ties
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.stochastic.modes import Modes

# A fault that is present in a state. Those of one state are listed oldest first.
FAULT = np.dtype(
    [
        ("state", np.int64),
        ("mode", np.int64),
        ("trip", np.int64),
        ("key", np.int64),  # for the fates of the ties
        ("group", np.int64),
    ]
)


class Scene(NamedTuple):
    """The records are those of the sequential method, so that both relate faults in the same way."""

    modes: Records
    choices: Records
    trips: Records
    unreliable: Records
    contested: Ints
    # By trip, the electrical zone in which it may cause an overload, or NONE.
    zone: Ints


def scene_of(analysis: FailureAnalysis, modes: Modes, zone_of_section: Ints | None) -> Scene:
    """Without zones, no load is curtailed."""
    network, table = analysis.network, analysis.table
    choices = choices_of(network, table, table.returns, np.zeros(len(table.trips), np.int64))
    contested, zone = contested_by_tie_end(network), np.full(len(choices), NONE)
    if zone_of_section is not None:
        tree = network.sections.tree
        far = tree.tie_ends["far_section"]
        contested = np.where(tree.sections["dead_root"][far] == NONE, zone_of_section[far], zone_of_section.max() + 1)
        zone = np.where(choices["is_linked"], zone_of_section[table.trips["first"]], NONE)
    return Scene(mode_records(analysis, modes), choices, table.trips, unreliable_ties(network), contested, zone)

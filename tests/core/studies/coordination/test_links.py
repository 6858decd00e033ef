"""The generic K links and the fuse margin, against the customary table."""

import numpy as np

from gridrel import Device, Project
from gridrel.core.flow.short_circuit.currents import EndCurrents
from gridrel.core.protection.curves import FUSE_LINKS
from gridrel.core.studies.coordination.margins import Margins

# The industry's table of coordination between EEI-NEMA type K links: the greatest fault, in amperes, at which each
# link protects the larger ones. Every row ends with 200K.
GREATEST_FAULT_A = {
    "6K": (350, 510, 650, 840, 1060, 1340, 1700, 2200, 2800, 3900, 5800, 9200),
    "8K": (210, 440, 650, 840, 1060, 1340, 1700, 2200, 2800, 3900, 5800, 9200),
    "10K": (300, 540, 840, 1060, 1340, 1700, 2200, 2800, 3900, 5800, 9200),
    "12K": (320, 710, 1060, 1340, 1700, 2200, 2800, 3900, 5800, 9200),
    "15K": (430, 870, 1340, 1700, 2200, 2800, 3900, 5800, 9200),
    "20K": (500, 1100, 1700, 2200, 2800, 3900, 5800, 9200),
    "25K": (660, 1350, 2200, 2800, 3900, 5800, 9200),
    "30K": (850, 1700, 2800, 3900, 5800, 9200),
    "40K": (1100, 2200, 3900, 5800, 9200),
    "50K": (1450, 3500, 5800, 9200),
    "65K": (2400, 5800, 9200),
    "80K": (4500, 9200),
    "100K": (2000, 9100),
    "140K": (4000,),
}
LINKS = [id for id in FUSE_LINKS if id.endswith("K")]


def limit_a(lower, upper):
    current_a = np.geomspace(FUSE_LINKS[upper].least_a, 20_000, 2000)
    margins = Margins(Project(), [Device(id="F", kind="fuse", branch="L", at_bus="A", fuse_link=lower)])
    everywhere = np.ones(len(current_a), bool)
    currents = EndCurrents(current_a, 0 * current_a, everywhere, everywhere)
    holds = margins.wait_s(0 * everywhere, currents, everywhere) <= FUSE_LINKS[upper].melting_s(current_a)
    return current_a[holds].max(initial=0)


def test_most_pairs_coordinate_up_to_within_a_fifth_of_the_table():
    ratios = [
        limit_a(lower, upper) / published_a
        for lower, row in GREATEST_FAULT_A.items()
        for upper, published_a in zip(LINKS[-len(row) :], row, strict=True)
    ]
    assert len(ratios) == 92 and sum(abs(ratio - 1) <= 0.2 for ratio in ratios) >= 82

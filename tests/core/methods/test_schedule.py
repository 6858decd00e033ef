"""The order in which failures fall due."""

import numpy as np
import pytest

from gridrel.core.methods.sequential.schedule import set_due
from gridrel.core.methods.sequential.world import SOONEST, new_faults


@pytest.mark.parametrize("count", [1, 2, 3, 8, 9, 56])
def test_the_tournament_is_won_by_the_soonest_failure(count):
    rng, faults, due_h = np.random.default_rng(count), new_faults(count, 1, 0, 0), np.full(count, np.inf)
    for mode in rng.integers(count, size=200).tolist():
        due_h[mode] = np.inf if rng.random() < 0.2 else rng.random()
        set_due(faults, mode, float(due_h[mode]))
        assert faults.due_h[SOONEST] == due_h.min() == due_h[faults.due_mode[SOONEST]]

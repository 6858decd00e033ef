"""Judging islands without a simulation: as ideal, or by capacity against load."""

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.islands.outcomes import Island, Outcomes

# Shortfalls below this share of the load are rounding.
_ROUNDING = 1e-12


def shed_by_priority(supply_kw: Floats, load_kw: Floats, priority: Floats) -> Floats:
    """Serve the highest priority first, and loads of equal priority pro rata. By state and load."""
    shed, left_kw = np.zeros(load_kw.shape), supply_kw
    for rank in np.unique(priority)[::-1]:
        asked_kw = load_kw[:, priority == rank].sum(axis=1)
        short = np.where(left_kw <= 0, 1.0, 1 - left_kw / np.maximum(asked_kw, left_kw + 1e-300))
        # A load that draws nothing loses nothing, as long as there is any supply.
        shed[:, priority == rank] = np.where((short > _ROUNDING) & ((asked_kw > 0) | (supply_kw <= 0)), short, 0.0)[
            :, None
        ]
        left_kw = np.maximum(left_kw - asked_kw, 0)
    return shed


def judge_ideal(island: Island) -> Outcomes:
    count = len(island.probability)
    return Outcomes(np.zeros(island.load_kw.shape), [""] * count, np.zeros(count, np.int64), np.full(count, np.inf))


def judge_adequacy(island: Island) -> Outcomes:
    shed = shed_by_priority(island.states.available_kw.sum(axis=1), island.load_kw, island.priority)
    return Outcomes(
        shed,
        np.where(shed.any(axis=1), "shortfall", "").tolist(),
        np.zeros(len(shed), np.int64),
        island.endurance_h(shed),
    )

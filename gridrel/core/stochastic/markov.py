"""Continuous-time Markov chains, with rates per year."""

import numpy as np

from gridrel.core.arrays import Floats


def steady_state(rates: Floats) -> Floats:
    """By the elimination of Grassmann, Taksar and Heyman (1985), which never subtracts, so rare states stay exact.

    Every state must be able to reach the first.
    """
    rates = rates.astype(float)
    for last in range(len(rates) - 1, 0, -1):
        rates[:last, last] /= rates[last, :last].sum()
        rates[:last, :last] += np.outer(rates[:last, last], rates[last, :last])
    weights = np.ones(len(rates))
    for state in range(1, len(rates)):
        weights[state] = weights[:state] @ rates[:state, state]
    return weights / weights.sum()


def is_irreducible(rates: Floats) -> bool:
    from scipy.sparse.csgraph import connected_components

    return bool(connected_components(rates > 0, connection="strong")[0] == 1)


def observed_rates(labels: np.ndarray, steps_per_year: float) -> Floats:
    """The rates that a series of states shows. Its end is joined to its start, so that the chain is in balance."""
    count = int(labels.max()) + 1
    moves = np.bincount(labels * count + np.roll(labels, -1), minlength=count**2).reshape(count, count)
    return (moves - np.diag(np.diag(moves))) * steps_per_year / np.maximum(moves.sum(axis=1, keepdims=True), 1)

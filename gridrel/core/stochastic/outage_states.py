"""The Markov chain of single and double outages, cut off beyond them as in Menezes (1978)."""

import itertools
from collections.abc import Sequence

import numpy as np

from gridrel.core.arrays import Floats

Out = tuple[int, ...]
_SUBSTEPS = 8


def likeliest_outages(odds: Floats, most: int) -> list[Out]:
    """No outage, then singles and pairs. `odds` is each component's failure rate over its repair rate."""
    ranked = np.argsort(-odds, kind="stable")[:most].tolist()
    # A pair is no likelier than the pairs that rank above it on both sides, which bounds the search.
    pairs = []
    for rank, first in enumerate(ranked):
        partners = ranked[rank + 1 : rank + 2 + most // (rank + 1)]
        pairs += [(min(first, second), max(first, second)) for second in partners]
    every: list[Out] = [*((one,) for one in ranked), *pairs]
    kept = sorted(every, key=lambda out: -np.minimum(odds[list(out)], 1).prod())[: most - 1]
    return [(), *sorted(kept, key=lambda out: (len(out), out))]


def steady_chances(odds: Floats, states: Sequence[Out]) -> Floats:
    """The chain is reversible, so cutting it leaves each state's weight a product of odds."""
    total = 1 + odds.sum() + (odds.sum() ** 2 - (odds**2).sum()) / 2
    return np.array([odds[list(out)].prod() for out in states]) / total


def chances_over_time(
    failure_rate: Floats, repair_rate: Floats, states: Sequence[Out], start: Out, years: float, steps: int
) -> Floats:
    """A row of chances for each of `steps` + 1 equally spaced times."""
    from scipy import sparse
    from scipy.sparse.linalg import splu

    number = {out: place for place, out in enumerate(states)}
    moves = []
    for out in states:
        for lost in out:
            before = number.get(tuple(item for item in out if item != lost))
            if before is not None:
                moves.append((number[out], before, failure_rate[lost]))
                moves.append((before, number[out], repair_rate[lost]))
    into, origin, rates = zip(*moves, strict=True) if moves else ((), (), ())
    flows = sparse.csc_array((rates, (into, origin)), (len(states),) * 2, dtype=float)
    # The (2, 3) Padé form of the exponential, in partial fractions. It is stable however stiff the chain is.
    generator = (flows - sparse.diags_array(flows.sum(axis=0))) * (years / steps)
    poles = np.roots([-1 / 60, 3 / 20, -3 / 5, 1])
    residues = np.polyval([1 / 20, 2 / 5, 1], poles) / np.polyval([-1 / 20, 3 / 10, -3 / 5], poles)
    identity = sparse.eye_array(len(states))
    solvers = [splu((generator / _SUBSTEPS - complex(pole) * identity).tocsc()) for pole in poles]
    rows = [np.arange(len(states)) == number[start]]
    for _ in range(steps * _SUBSTEPS):
        rows.append(
            sum(weight * solver.solve(rows[-1] + 0j) for weight, solver in zip(residues, solvers, strict=True)).real
        )
    return np.clip(np.array(list(itertools.islice(rows, 0, None, _SUBSTEPS)), float), 0, 1)

"""Cutting each line into the stretches on which a kind of fault has one outcome."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Ints, expand_ranges
from gridrel.core.flow.short_circuit.currents import THREE_PHASE, Points, ShortCircuits
from gridrel.core.protection.trials import Cases, Trials

# As shares of the network's impedance at the fault, and so about as shares of its current: how far apart the first
# trials lie, and how closely a change of outcome between two of them is then found.
_FIRST_STEP, _FINEST_STEP = 0.1, 2e-4
_MOST_FIRST_STEPS, _STEPS_TO_A_ROUND, _MOST_ROUNDS = 12, 16, 3
# A bolted fault right at a bus draws nothing from the far end of its line, which no fault on the line does.
CLEAR_OF_ENDS = 1e-6


class Stretches(NamedTuple):
    """In order of case, and from the From bus. What is no line has one stretch, from 0 to 1."""

    case: Ints
    start: Floats
    end: Floats
    # The number of its outcome, in a row for each of `is_temporary`.
    outcomes: Ints


def _reach(circuits: ShortCircuits, nodes: Ints) -> Floats:
    """How far the impedance at the fault changes along each node, as a share of the least."""
    network, data = circuits.network, circuits.data
    branch = nodes - len(network.graph.buses)
    on_line = np.flatnonzero((branch >= 0) & (branch < len(network.components.groups[1])))
    lines, place = np.unique(branch[on_line], return_inverse=True)
    at_ends = (Points.at_nodes(len(network.graph.buses) + lines, share) for share in (0.0, 1.0))
    least = np.minimum(*(abs(circuits.faults(points, THREE_PHASE).impedance) for points in at_ends))
    # A ground fault's path has the line twice in the positive sequence and once in the zero one.
    own = np.maximum(abs(data.positive), abs(2 * data.positive + data.zero) / 3)[lines]
    reach = np.zeros(len(nodes))
    reach[on_line] = (own / least)[place]
    return reach


def stretches_of(circuits: ShortCircuits, trials: Trials, cases: Cases, is_temporary: Sequence[bool]) -> Stretches:
    """A case whose `share` is NaN stands for its whole node."""
    reach = _reach(circuits, cases.node) * np.isnan(cases.share)
    steps = np.where(reach < _FINEST_STEP, 0, np.minimum(np.ceil(reach / _FIRST_STEP), _MOST_FIRST_STEPS)).astype(int)
    case, step = expand_ranges(np.zeros(len(steps), np.int64), steps + 1)
    share = np.where(steps[case] > 0, step / np.maximum(steps[case], 1), np.nan_to_num(cases.share, nan=0.5)[case])

    def tried(case: Ints, share: Floats) -> Ints:
        inside = share.clip(CLEAR_OF_ENDS, 1 - CLEAR_OF_ENDS)
        return trials.run(cases.only(case)._replace(share=inside), is_temporary)

    outcomes = tried(case, share)
    for _ in range(_MOST_ROUNDS):
        width, changes = np.diff(share), np.diff(outcomes).any(axis=0) & (np.diff(case) == 0)
        wide = np.flatnonzero(changes & (width * reach[case[1:]] > _FINEST_STEP))
        if not len(wide):
            break
        before = np.repeat(wide, _STEPS_TO_A_ROUND - 1)
        between = (
            share[before] + width[before] * np.tile(np.arange(1, _STEPS_TO_A_ROUND), len(wide)) / _STEPS_TO_A_ROUND
        )
        outcomes = np.insert(outcomes, before + 1, tried(case[before], between), axis=1)
        case, share = np.insert(case, before + 1, case[before]), np.insert(share, before + 1, between)
    return _runs(case, share, outcomes)


def _runs(case: Ints, share: Floats, outcomes: Ints) -> Stretches:
    """An outcome changes halfway between two trials."""
    is_first = np.diff(case, prepend=-1) != 0
    starts = np.flatnonzero(is_first | np.diff(outcomes, prepend=-1).any(axis=0))
    start = np.where(is_first[starts], 0.0, (share[starts] + share[starts - 1]) / 2)
    end = np.where(np.roll(is_first[starts], -1), 1.0, np.roll(start, -1))
    return Stretches(case[starts], start, end, outcomes[:, starts])

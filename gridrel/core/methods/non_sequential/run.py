"""Sampling states, 8760 to a year, and adding up their test functions.

Nearly all samples have nothing failed. So each component draws the gaps between the samples in which it is out,
and only those are ever looked at.
"""

import collections
import itertools
import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.jit import kernel, variable
from gridrel.core.methods.analytic import weigh
from gridrel.core.methods.non_sequential.adequacy import Adequacy, adequacy_of
from gridrel.core.methods.non_sequential.effects import MEASURES, Effects, overlaid
from gridrel.core.methods.sequential.draws import mix, mode_keys, uniform
from gridrel.core.methods.shared.convergence import (
    BATCHES_PER_BLOCK,
    Blocks,
    batch_lengths,
    blank_evaluation,
    block_lengths,
    converge,
)
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.network.network import Network
from gridrel.core.progress import Progress, silent
from gridrel.core.results.measures import COST, ENERGY, HOURS, INTERRUPTIONS, MOMENTARY, PAIRED_COUNT, Tally, new_tally
from gridrel.core.results.result import Evaluation
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

_LONGEST_BLOCK_YEARS = 1024
_STATES_PER_PROGRESS_REPORT = 2000
_PER_CUSTOMER = [INTERRUPTIONS, HOURS, MOMENTARY]


@kernel
def _failures(keys: Ints, chance: Floats, key: int, samples: int) -> tuple[Ints, Ints, Floats]:
    """Every sample in which a mode is out, and that mode; then two uniform numbers that depend on the sample alone."""
    sample, mode = [0][:0], [0][:0]
    for index in range(len(keys)):
        at, own = -1.0, mix(key, keys[index])
        while True:
            own = mix(own, variable(1))
            at += 1 + math.floor(min(math.log(uniform(own)) / math.log1p(-chance[index]), 1e15))
            if at >= samples:
                break
            sample.append(int(at))
            mode.append(index)
    luck = np.empty((2, len(sample)))
    for row in range(len(sample)):
        luck[0, row], luck[1, row] = uniform(mix(key, 2 * sample[row])), uniform(mix(key, 2 * sample[row] + 1))
    return np.array(sample), np.array(mode), luck


def _as_slice(loads: Ints) -> Ints | slice:
    """Most states touch one unbroken run of loads, which a slice reaches without copying."""
    return slice(loads[0], loads[-1] + 1) if len(loads) and loads[-1] - loads[0] < len(loads) else loads


class _Sampler:
    def __init__(self, analysis: FailureAnalysis, blank: Evaluation, adequacy: Adequacy | None) -> None:
        network, modes = analysis.network, analysis.modes
        self._analysis, self._adequacy, self._effects = analysis, adequacy, Effects(analysis, adequacy)
        has_state = ~modes.temporary & (modes.repair_h > 0)
        self._modes = np.flatnonzero(has_state)
        out_h = (modes.rate * modes.repair_h)[has_state]
        self._keys, self._chance = mode_keys(network, modes)[has_state], out_h / (HOURS_PER_YEAR + out_h)
        self._levels = np.cumsum(analysis.levels.probability)[:-1] if self._effects.by_level else np.zeros(0)
        # Between these values of the uniform number, no island's plants change state.
        each = analysis.islands.each.values() if analysis.islands else ()
        self._edges = np.unique(np.concatenate([[0.0, 1.0], *(island.states.up_to % 1 for island in each)]))
        order = network.load_order
        self._members = np.array([np.isin(order, members) for members in blank.groups.values()], float)
        self._weights = np.ones((len(order), MEASURES))
        self._weights[:, _PER_CUSTOMER] = analysis.demand.customers[order, None]
        # A fault that is over at once has no state to sample, so its exact means are added.
        self._fleeting = np.zeros((len(order), MEASURES))
        if not has_state.all():
            figures = weigh(analysis, modes.only(~has_state)).figures
            self._fleeting[:, [INTERRUPTIONS, HOURS, MOMENTARY, ENERGY, COST]] = np.nan_to_num(np.transpose(figures))[
                order
            ]
        self.is_eventless = not (analysis.table.returns["end"] > analysis.table.returns["start"]).any()

    def _states(self, number: int, years: int) -> dict[tuple, list[int]]:
        """The distinct states, as (failed modes, level, luck, adequacy state), with their count in each batch."""
        rng, adequacy = np.random.default_rng([self._analysis.settings.seed, number]), self._adequacy
        batches = min(BATCHES_PER_BLOCK, years)
        sample, mode, luck = _failures(self._keys, self._chance, int(rng.integers(2**63)), years * HOURS_PER_YEAR)
        order = np.argsort(sample, kind="stable")
        sample, first = np.unique(sample[order], return_index=True)
        modes, luck = self._modes[mode[order]].tolist(), luck[:, order[first]]
        level, batch = np.searchsorted(self._levels, luck[0]), sample // HOURS_PER_YEAR * batches // years
        band = np.searchsorted(self._edges, luck[1])
        middle = (self._edges[band - 1] + self._edges[band]) / 2
        state = adequacy.states.drawn(level, luck[1]) if adequacy else 0 * level
        failed = (tuple(modes[start:end]) for start, end in itertools.pairwise([*first.tolist(), len(modes)]))
        found: dict[tuple, list[int]] = collections.defaultdict(lambda: [0] * batches)
        for own_batch, *key in zip(
            batch.tolist(), failed, level.tolist(), middle.tolist(), state.tolist(), strict=True
        ):
            found[tuple(key)][own_batch] += 1
        if adequacy and adequacy.intact.any():
            chance = self._analysis.levels.probability[adequacy.states.level] * adequacy.states.chance
            intact = batch_lengths(years, batches) * HOURS_PER_YEAR - np.bincount(batch, minlength=batches)
            for own_state, counts in enumerate(rng.multinomial(intact, chance / chance.sum()).T.tolist()):
                found[(), 0, 0.0, own_state] = counts
        return found

    def _of_groups(self, loads: Ints | slice, values: Floats) -> Floats:
        return self._members[:, loads] @ (values * self._weights[loads])

    def block(self, number: int, years: int) -> Iterator[tuple[int, Tally, Floats] | None]:
        subjects, batches = len(self._weights) + len(self._members), min(BATCHES_PER_BLOCK, years)
        (sums, squares), products = np.zeros((2, subjects, MEASURES)), np.zeros(subjects)
        by_batch = np.zeros((batches, len(self._members), PAIRED_COUNT))
        for done, ((modes, level, luck, state), counts) in enumerate(self._states(number, years).items(), start=1):
            effects = [self._effects.of_failure(mode, level, luck, state) for mode in modes]
            if effects := [*filter(None, [self._effects.of_intact(state)]), *effects]:
                loads, of_loads = overlaid(effects)
                touched, of_loads, count = _as_slice(loads), of_loads / HOURS_PER_YEAR, sum(counts)
                of_groups = self._of_groups(touched, of_loads)
                for rows, values in ((touched, of_loads), (slice(len(self._weights), None), of_groups)):
                    sums[rows] += count * values
                    squares[rows] += count * values**2
                    products[rows] += count * values[:, INTERRUPTIONS] * values[:, HOURS]
                by_batch += np.multiply.outer(counts, of_groups[:, :PAIRED_COUNT])
            if done % _STATES_PER_PROGRESS_REPORT == 0:
                yield None
        # The tally is of years. A year's mean varies as 8760 independent samples do, about the block's mean.
        samples = years * HOURS_PER_YEAR
        exact = np.concatenate([self._fleeting, self._of_groups(slice(None), self._fleeting)])
        tally, totals = new_tally(subjects), sums + years * exact
        kept = (years - 1) / years
        tally.sums[:, :MEASURES] = totals
        tally.squares[:, :MEASURES] = totals**2 / years + kept * (squares - sums**2 / samples)
        tally.products[:] = totals[:, INTERRUPTIONS] * totals[:, HOURS] / years
        tally.products[:] += kept * (products - sums[:, INTERRUPTIONS] * sums[:, HOURS] / samples)
        by_batch += np.multiply.outer(batch_lengths(years, batches), exact[-len(self._members) :, :PAIRED_COUNT])
        yield years, tally, by_batch

    def blocks(self, years: int) -> Blocks:
        for number, length in enumerate(block_lengths(years, _LONGEST_BLOCK_YEARS)):
            yield from self.block(number, length)


def evaluate(network: Network, progress: Progress = silent) -> Evaluation:
    analysis = FailureAnalysis(network, lambda share, news=None: progress(0.0))
    adequacy, warnings = adequacy_of(analysis, progress)
    blank = blank_evaluation(analysis)
    sampler = _Sampler(analysis, blank, adequacy)
    return converge(
        analysis, replace(blank, warnings=(*blank.warnings, *warnings)), sampler.blocks, progress, sampler.is_eventless
    )

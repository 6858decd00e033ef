"""Running blocks of years, each of 8760 sampled states."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints
from gridrel.core.language import tr
from gridrel.core.methods.analytic import weigh
from gridrel.core.methods.non_sequential.adequacy import Adequacy, adequacy_of
from gridrel.core.methods.non_sequential.groups import groups_of
from gridrel.core.methods.non_sequential.islands import Islanding
from gridrel.core.methods.non_sequential.scene import scene_of
from gridrel.core.methods.non_sequential.spells import Curtailer, Judge
from gridrel.core.methods.non_sequential.states import States, sampled_states
from gridrel.core.methods.non_sequential.totals import MEASURES, Sums, Totals
from gridrel.core.methods.sequential.choices import simulated_modes
from gridrel.core.methods.shared.convergence import (
    BATCHES_PER_BLOCK,
    Blocks,
    batch_lengths,
    blank_evaluation,
    block_lengths,
    converge,
)
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.network.network import Network
from gridrel.core.progress import Progress, silent
from gridrel.core.results.measures import COST, ENERGY, HOURS, INTERRUPTIONS, MOMENTARY, PAIRED_COUNT, Tally, new_tally
from gridrel.core.results.result import Evaluation
from gridrel.core.stochastic.injections import usual_load_kw
from gridrel.core.stochastic.modes import Modes
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

_LONGEST_BLOCK_YEARS = 1024
# With no years set, the search for a first interruption ends after this many faults or years.
_MOST_IDLE_FAULTS, _MOST_IDLE_YEARS = 1_000_000, 100_000


def _has_state(modes: Modes) -> np.ndarray:
    return ~modes.temporary & (modes.repair_h > 0)


class _Sampler:
    def __init__(self, analysis: FailureAnalysis, blank: Evaluation, adequacy: Adequacy | None) -> None:
        self._analysis, self._adequacy = analysis, adequacy
        modes = simulated_modes(analysis)
        modes = modes.only(_has_state(modes))
        self._scene = scene = scene_of(analysis, modes, adequacy.zone_of_section if adequacy else None)
        self._mean_count = modes.rate * modes.repair_h / HOURS_PER_YEAR
        self._is_limited = analysis.settings.transfer != "unlimited"
        self._by_level = self._is_limited or adequacy is not None
        self._judge = Judge(analysis, scene)
        self._curtailer = Curtailer(analysis, scene, self._judge, adequacy) if adequacy else None
        self._islanding = Islanding(analysis, scene, analysis.islands) if analysis.islands else None
        self.load_kw = self._load_by_level()
        self._totals = Totals(analysis, blank, self.load_kw)
        self._fleeting = self._totals.with_groups(self._fleeting_means())
        returns = analysis.table.returns
        darkens_nobody = not ((returns["end"] > returns["start"]).any() or scene.choices["is_linked"].any())
        self.is_eventless = darkens_nobody or not len(modes.rate)
        self.gave_up = False

    def _load_by_level(self) -> Floats:
        analysis = self._analysis
        usual_kw = usual_load_kw(analysis.network.project, analysis.demand)
        if not self._by_level:
            return usual_kw[None]
        load_kw = np.array([level.load_kw for level in analysis.levels.each])
        if self._is_limited:
            return load_kw
        # As in the analytic method, the levels then only shape the load; its mean is the load's average.
        mean_kw = analysis.levels.probability @ load_kw
        return load_kw * usual_kw / np.where(mean_kw > 0, mean_kw, 1.0)

    def _fleeting_means(self) -> Floats:
        """A fault that is over at once has no state to sample, so its exact means are added."""
        analysis, modes, order = self._analysis, self._analysis.modes, self._analysis.network.load_order
        means, chosen = (
            np.zeros((len(order), MEASURES)),
            ~_has_state(modes) & (modes.site < analysis.first_overlap_site),
        )
        if chosen.any():
            figures = np.transpose(weigh(analysis, modes.only(chosen)).figures)
            means[:, [INTERRUPTIONS, HOURS, MOMENTARY, ENERGY, COST]] = np.nan_to_num(figures)[order]
        return means

    def _conditions(self, luck: Floats) -> Ints:
        """The load level; or with curtailment the state of the plants, which includes the level."""
        if not self._by_level:
            return np.zeros(luck.shape[1], np.int64)
        level = np.searchsorted(np.cumsum(self._analysis.levels.probability)[:-1], luck[0])
        return self._adequacy.states.drawn(level, luck[1]) if self._adequacy else level

    def _add(self, sums: Sums, states: States) -> None:
        groups = groups_of(self._scene, self._analysis.network.sections.tree, states.faults)
        state = groups.latest["state"]
        level = self._adequacy.states.level[states.condition] if self._adequacy else states.condition
        transfer_level = self._analysis.levels.group[level[state]] if self._is_limited else np.full(len(state), NONE)
        spells = self._judge.dark(groups, transfer_level)
        if self._curtailer:
            spells = self._curtailer.added(groups, spells, transfer_level, states.condition[state])
        if self._islanding:
            spells = self._islanding.credited(groups, spells, transfer_level)
        self._totals.add(sums, spells, state[spells.group], level, states.counts)

    def _block(self, number: int, years: int) -> Iterator[tuple[int, Tally, Floats] | None]:
        key = int(np.random.default_rng([self._analysis.settings.seed, number]).integers(2**63))
        batches = min(BATCHES_PER_BLOCK, years)
        sums = self._totals.empty(batches)
        for done, states in enumerate(
            sampled_states(self._scene, self._mean_count, self._conditions, key, years, batches)
        ):
            if done:
                yield None
            self._add(sums, states)
        exact = self._fleeting[len(self._analysis.network.loads) :, :PAIRED_COUNT]
        by_batch = sums.by_batch + np.multiply.outer(batch_lengths(years, batches), exact)
        yield years, self._tally(sums, years), by_batch

    def _tally(self, sums: Sums, years: int) -> Tally:
        """It is of years. A year's mean varies as 8760 independent samples do, about the block's mean."""
        samples, kept = years * HOURS_PER_YEAR, (years - 1) / years
        tally, totals = new_tally(len(sums.values)), sums.values + years * self._fleeting
        tally.sums[:, :MEASURES] = totals
        tally.squares[:, :MEASURES] = totals**2 / years + kept * (sums.squares - sums.values**2 / samples)
        tally.products[:] = totals[:, INTERRUPTIONS] * totals[:, HOURS] / years
        tally.products[:] += kept * (sums.products - sums.values[:, INTERRUPTIONS] * sums.values[:, HOURS] / samples)
        return tally

    def blocks(self, years: int) -> Blocks:
        faults_a_year, system = HOURS_PER_YEAR * self._mean_count.sum(), len(self._analysis.network.loads)
        done, is_idle = 0, not self._analysis.settings.years
        for number, length in enumerate(block_lengths(years, _LONGEST_BLOCK_YEARS)):
            for block in self._block(number, length):
                is_idle = is_idle and not (block and block[1].sums[system, :PAIRED_COUNT].any())
                yield block
            done += length
            if is_idle and (done >= _MOST_IDLE_YEARS or done * faults_a_year >= _MOST_IDLE_FAULTS):
                self.gave_up = True
                return


def _with_shortfall(found: Evaluation, analysis: FailureAnalysis, adequacy: Adequacy, load_kw: Floats) -> Evaluation:
    """What the intact network cannot carry is weighed over all states, and is no interruption."""
    network, states = analysis.network, adequacy.states
    hours = HOURS_PER_YEAR * analysis.levels.probability[states.level] * states.chance
    shortfall_kwh = hours @ (adequacy.intact[:, np.argsort(network.load_order)] * load_kw[states.level])
    found = replace(found, intact_shortfall_kwh=shortfall_kwh)
    if not shortfall_kwh.any():
        return found
    message = tr(
        "Even with nothing failed, the network cannot carry {energy:,.0f} kWh a year of {loads} within its voltage "
        "limits and ratings. That is given as the shortfall, and is in no other index.",
        energy=shortfall_kwh.sum(),
        loads=some_of([network.loads[load].id for load in np.flatnonzero(shortfall_kwh)], 6),
    )
    remedy = tr("See the power flow, or set least_curtailment to false.")
    return replace(found, warnings=(*found.warnings, Finding("warning", "curtailed", message, remedy)))


def evaluate(network: Network, progress: Progress = silent) -> Evaluation:
    # The overlaps that cut sets find are not sampled, but the islands that they form must have been judged.
    has_islands = network.project.settings.islanding != "off"
    analysis = FailureAnalysis(network, lambda share, news=None: progress(0.0), with_overlaps=has_islands)
    adequacy, warnings = adequacy_of(analysis, progress)
    blank = blank_evaluation(analysis)
    sampler = _Sampler(analysis, blank, adequacy)
    blank = replace(blank, warnings=(*blank.warnings, *warnings))
    if adequacy:
        blank = _with_shortfall(blank, analysis, adequacy, sampler.load_kw)
    found = converge(analysis, blank, sampler.blocks, progress, sampler.is_eventless)
    if not sampler.gave_up or not found.sampling:
        return found
    message = tr("No sustained interruption was met in {years} years.", years=found.sampling.years)
    remedy = tr("To look for rarer ones, set more years.")
    return replace(found, warnings=(*found.warnings, Finding("warning", "not-converged", message, remedy)))

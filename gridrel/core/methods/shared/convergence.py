"""What both Monte Carlo methods share: adding up blocks of years until the estimates are good enough."""

import contextlib
import functools
from collections.abc import Callable, Generator, Iterator
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.language import tr
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.model.findings import Finding, refusal
from gridrel.core.progress import Enough, Progress
from gridrel.core.results.indices import LoadFigures
from gridrel.core.results.measures import COST, ENERGY, HOURS, INTERRUPTIONS, MOMENTARY, PAIRED_COUNT, Tally, new_tally
from gridrel.core.results.result import Evaluation
from gridrel.core.results.sampling import Sampling, Step, standard_error

USUAL_TOLERANCE, MOST_YEARS = 0.01, 10_000_000
BATCHES_PER_BLOCK = 16
# A few years can agree by luck, so the tolerance is not looked at before these.
_FEWEST_YEARS = 100
_FIRST_BLOCK_YEARS = 16

# Each block's years, tally and totals by batch; and None now and then while waiting.
Blocks: TypeAlias = Generator[tuple[int, Tally, Floats] | None, None, None]


def block_lengths(years: int, longest: int) -> Iterator[int]:
    """Short at first, for quick news and large networks. They depend on nothing else, so that runs can be paired."""
    number = 0
    while years > 0:
        length = min(_FIRST_BLOCK_YEARS << min(number // 2, 20), longest, years)
        yield length
        years, number = years - length, number + 1


@functools.lru_cache(maxsize=1)
def batch_lengths(years: int, batches: int) -> Ints:
    """Year y of a block lies in batch y × batches // years. Most blocks are as long as the one before."""
    return np.diff(-(-np.arange(batches + 1) * years // batches))


def blank_evaluation(analysis: FailureAnalysis) -> Evaluation:
    figures = LoadFigures._make(np.zeros((5, len(analysis.network.loads))))
    blank = Evaluation(analysis.network, analysis.demand, figures, warnings=analysis.warnings, islands=analysis.islands)
    members = np.concatenate([[], *blank.microgrid_members.values()])
    if len(np.unique(members)) < len(members):
        raise refusal(
            "shared-members", tr("A load lies in two microgrids."), tr("Redraw one boundary so they do not overlap.")
        )
    return blank


def converge(
    analysis: FailureAnalysis,
    blank: Evaluation,
    blocks_of: Callable[[int], Blocks],
    progress: Progress,
    eventless: bool,
) -> Evaluation:
    """With `eventless`, nothing can interrupt a load, so there is no error to wait for."""
    network, settings, count = analysis.network, analysis.settings, len(analysis.network.loads)
    tolerance = settings.tolerance or (None if settings.years else USUAL_TOLERANCE)
    most_years, total = settings.years or MOST_YEARS, new_tally(count + len(blank.groups))
    divisors = np.array([*[analysis.demand.customers.sum() or 1.0] * 2, 1.0])
    years, share, stopped = 0, 0.0, False
    steps: list[Step] = []
    batches, batch_years = [], []
    with contextlib.closing(blocks_of(most_years)) as blocks:
        for block in blocks:
            if block:
                length, tally, sums = block
                for into, part in zip(total, tally, strict=True):
                    into += part
                years += length
                batches.append(sums)
                batch_years.append(batch_lengths(length, len(sums)))
                errors = standard_error(total.sums[count, :PAIRED_COUNT], total.squares[count, :PAIRED_COUNT], years)
                steps.append(Step(years, total.sums[count, :PAIRED_COUNT] / years / divisors, errors / divisors))
                beta = steps[-1].beta
                if tolerance and years >= _FEWEST_YEARS and (beta <= tolerance or eventless):
                    break
                share = max(share, years / most_years, min((tolerance or 0) / beta, 1) ** 2 if beta else 0)
            try:
                progress(min(share, 0.99), tuple(steps))
            except Enough:
                if not years:
                    raise
                stopped = True
                break
    by_load = np.concatenate([np.argsort(network.load_order), np.arange(count, len(total.sums))])
    total = Tally._make(part[by_load] for part in total)
    if not np.isnan(price := analysis.tariff.price_per_kwh):
        total.sums[:, COST], total.squares[:, COST] = total.sums[:, ENERGY] * price, total.squares[:, ENERGY] * price**2
    means = total.sums[:count] / years
    cost = np.where((analysis.tariff.load_curve >= 0) | ~np.isnan(price), means[:, COST], np.nan)
    return replace(
        blank,
        figures=LoadFigures(means[:, INTERRUPTIONS], means[:, HOURS], means[:, MOMENTARY], means[:, ENERGY], cost),
        sampling=Sampling(
            years, settings.seed, total, tuple(steps), np.concatenate(batches), np.concatenate(batch_years)
        ),
        warnings=(*blank.warnings, *_warnings(steps[-1], tolerance, stopped)),
    )


def _warnings(last: Step, tolerance: float | None, stopped: bool) -> tuple[Finding, ...]:
    if stopped:
        message = tr("The simulation was stopped after {years} years.", years=last.years)
    elif tolerance and tolerance < last.beta < np.inf:
        message = tr(
            "After {years} years β is {beta:.3g}, above the tolerance of {tolerance:g}.",
            years=last.years,
            beta=last.beta,
            tolerance=tolerance,
        )
    else:
        return ()
    return (Finding("warning", "not-converged", message, tr("Mind the confidence intervals, or simulate more years.")),)

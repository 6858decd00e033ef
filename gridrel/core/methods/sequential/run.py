"""Running blocks of years on several threads until the estimates are good enough."""

import collections
import concurrent.futures
import contextlib
import os
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.methods.sequential.setup import Simulation, compensation_per_h, prepare
from gridrel.core.model.findings import Finding, refusal
from gridrel.core.network.network import Network
from gridrel.core.progress import Enough, Progress, silent
from gridrel.core.results.costs import tariff_of
from gridrel.core.results.indices import LoadFigures
from gridrel.core.results.measures import COST, ENERGY, HOURS, INTERRUPTIONS, MOMENTARY, PAIRED_COUNT, Tally, new_tally
from gridrel.core.results.result import Evaluation
from gridrel.core.results.sampling import Sampling, Step, standard_error
from gridrel.core.stochastic.demand import demand_of

USUAL_TOLERANCE, MOST_YEARS = 0.01, 10_000_000
# A few years can agree by luck, so the tolerance is not looked at before these.
_FEWEST_YEARS = 100
_FIRST_BLOCK_YEARS, _LONGEST_BLOCK_YEARS = 16, 16_384
_POLL_S = 0.1


def _block_lengths(years: int) -> Iterator[int]:
    """Short at first, for quick news and large networks. They depend on nothing else, so that runs can be paired."""
    number = 0
    while years > 0:
        length = min(_FIRST_BLOCK_YEARS << min(number // 2, 20), _LONGEST_BLOCK_YEARS, years)
        yield length
        years, number = years - length, number + 1


def _blocks(simulation: Simulation, years: int) -> Iterator[tuple[int, Tally, Floats] | None]:
    """Each block's outcome in order, and None now and then while waiting."""
    threads = simulation.settings.threads or os.cpu_count() or 1
    stop, waiting = np.zeros(1, np.int64), enumerate(_block_lengths(years))
    running: collections.deque[tuple[int, concurrent.futures.Future]] = collections.deque()
    with concurrent.futures.ThreadPoolExecutor(threads) as pool:
        try:
            while True:
                while len(running) <= threads and (block := next(waiting, None)):
                    running.append((block[1], pool.submit(simulation.run_block, *block, stop)))
                if not running:
                    return
                if concurrent.futures.wait([running[0][1]], _POLL_S).done:
                    length, future = running.popleft()
                    yield length, *future.result()
                else:
                    yield None
        finally:
            stop[0] = 1
            pool.shutdown(cancel_futures=True)


def evaluate(network: Network, progress: Progress = silent) -> Evaluation:
    settings, count = network.project.settings, len(network.loads)
    tolerance = settings.tolerance or (None if settings.years else USUAL_TOLERANCE)
    most_years = settings.years or MOST_YEARS
    blank = Evaluation(network, demand_of(network.project, network.loads), LoadFigures._make(np.zeros((5, count))))
    _require_separate_microgrids(blank)
    tariff = tariff_of(network, blank.demand)
    simulation = prepare(blank, tariff, progress)
    total = new_tally(len(simulation.ledger.subjects))
    divisors = np.array([*[simulation.ledger.subjects["divisor"][count]] * 2, 1.0])
    years, share, stopped = 0, 0.0, False
    steps: list[Step] = []
    batches, batch_years = [], []
    with contextlib.closing(_blocks(simulation, most_years)) as blocks:  # type: ignore[type-var]
        for block in blocks:
            if block:
                length, tally, sums = block
                for into, part in zip(total, tally, strict=True):
                    into += part
                years += length
                batches.append(sums)
                batch_years.append(np.diff(-(-np.arange(len(sums) + 1) * length // len(sums))))
                errors = standard_error(total.sums[count, :PAIRED_COUNT], total.squares[count, :PAIRED_COUNT], years)
                steps.append(Step(years, total.sums[count, :PAIRED_COUNT] / years / divisors, errors / divisors))
                if (
                    tolerance
                    and years >= _FEWEST_YEARS
                    and (
                        steps[-1].beta <= tolerance or not len(simulation.world.rows) + (simulation.outage is not None)
                    )
                ):
                    break
                share = max(
                    share, years / most_years, min((tolerance or 0) / steps[-1].beta, 1) ** 2 if steps[-1].beta else 0
                )
            try:
                progress(min(share, 0.99), tuple(steps))
            except Enough:
                if not years:
                    raise
                stopped = True
                break
    by_load = np.concatenate([np.argsort(network.load_order), np.arange(count, len(total.sums))])
    total = Tally._make(part[by_load] for part in total)
    if not np.isnan(price := tariff.price_per_kwh):
        total.sums[:, COST], total.squares[:, COST] = total.sums[:, ENERGY] * price, total.squares[:, ENERGY] * price**2
    means = total.sums[:count] / years
    cost = np.where((tariff.load_curve >= 0) | ~np.isnan(price), means[:, COST], np.nan)
    figures = LoadFigures(means[:, INTERRUPTIONS], means[:, HOURS], means[:, MOMENTARY], means[:, ENERGY], cost)
    paid = ~np.isnan(compensation_per_h(blank))
    sampling = Sampling(
        years, settings.seed, total, tuple(steps), np.concatenate(batches), np.concatenate(batch_years), paid
    )
    return replace(blank, figures=figures, sampling=sampling, warnings=_warnings(steps[-1], tolerance, stopped))


def _require_separate_microgrids(blank: Evaluation) -> None:
    members = np.concatenate([[], *blank.microgrid_members.values()])
    if len(np.unique(members)) < len(members):
        raise refusal("shared-members", "A load lies in two microgrids.", "Redraw one boundary so they do not overlap.")


def _warnings(last: Step, tolerance: float | None, stopped: bool) -> tuple[Finding, ...]:
    if stopped:
        message = f"The simulation was stopped after {last.years} years."
    elif tolerance and tolerance < last.beta < np.inf:
        message = f"After {last.years} years β is {last.beta:.3g}, above the tolerance of {tolerance:g}."
    else:
        return ()
    return (Finding("warning", "not-converged", message, "Mind the confidence intervals, or simulate more years."),)

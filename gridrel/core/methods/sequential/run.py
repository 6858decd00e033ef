"""Running blocks of years on several threads."""

import collections
import concurrent.futures
import os
from dataclasses import replace

import numpy as np

from gridrel.core.methods.sequential.setup import Simulation, crew_findings, prepare, require_enough_crews
from gridrel.core.methods.shared.convergence import Blocks, blank_evaluation, block_lengths, converge
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.network.network import Network
from gridrel.core.progress import Progress, silent
from gridrel.core.results.compensation_terms import terms_of
from gridrel.core.results.result import Evaluation

_LONGEST_BLOCK_YEARS = 16_384
_POLL_S = 0.1


def _blocks(simulation: Simulation, years: int) -> Blocks:
    threads = simulation.settings.threads or os.cpu_count() or 1
    stop, waiting = np.zeros(1, np.int64), enumerate(block_lengths(years, _LONGEST_BLOCK_YEARS))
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
                    tally, batches = future.result()
                    yield length, tally, batches
                else:
                    yield None
        finally:
            stop[0] = 1
            pool.shutdown(cancel_futures=True)


def evaluate(network: Network, progress: Progress = silent) -> Evaluation:
    # The overlaps that cut sets find are not simulated, but the islands that they form must have been judged.
    has_islands = network.project.settings.islanding != "off"
    analysis = FailureAnalysis(network, lambda share, news=None: progress(0.0), with_overlaps=has_islands)
    blank = replace(
        blank_evaluation(analysis), warnings=(*analysis.warnings_but_for_overlaps, *crew_findings(analysis))
    )
    simulation = prepare(blank, analysis)
    require_enough_crews(analysis, simulation)
    eventless = not len(simulation.world.rows) and not simulation.world.choices["is_linked"].any()
    found = converge(analysis, blank, lambda years: _blocks(simulation, years), progress, eventless)
    assert found.sampling is not None
    return replace(found, sampling=replace(found.sampling, compensated=terms_of(network).is_known))

"""Blocks of years share a thread's arrays, and their years add up from loads to the system."""

from dataclasses import replace

import numpy as np
import pytest

import gridrel
from gridrel import Load
from gridrel.core.methods.sequential.setup import prepare
from gridrel.core.methods.shared.convergence import blank_evaluation
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.progress import silent
from gridrel.core.studies.reliability import inspect


def test_a_block_keeps_nothing_of_the_one_before():
    project = gridrel.load("example:rbts2")
    project = replace(project, settings=replace(project.settings, crews=1, storms_per_year=4))
    analysis = FailureAnalysis(inspect(project).network, silent, with_overlaps=False)
    used, unused = (prepare(blank_evaluation(analysis), analysis) for _ in range(2))
    stop = np.zeros(1, np.int64)
    used.run_block(0, 50, stop)
    (tally, batches), (expected, expected_batches) = used.run_block(1, 50, stop), unused.run_block(1, 50, stop)
    assert tally.sums.any()
    assert all(map(np.array_equal, (*tally, batches), (*expected, expected_batches)))


def test_the_system_counts_loads_on_feeders_and_beside_them_once():
    project = gridrel.load("example:rbts2")
    (source,) = project.sources.values()
    outside = Load(id="YARD", bus=source.bus, customers=500, average_kw=100)
    project = project.with_elements([replace(source, failure_rate=0.5, repair_h=2), outside])
    result = gridrel.run(project, method="sequential", settings={"years": 200})
    points = result.load_points
    assert points["YARD"].frequency > 0
    assert sum(feeder.customers for feeder in result.feeders.values()) == result.system.customers - 500
    interrupted = sum(project.loads[id].customers * point.frequency for id, point in points.items())
    assert result.system.saifi == pytest.approx(interrupted / result.system.customers)
    assert result.system.ens_kwh == pytest.approx(sum(point.ens_kwh for point in points.values()))

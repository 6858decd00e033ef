"""The transient simulator beside ANDES, which must be installed, and the whole studies of two papers."""

import importlib.util
import statistics
from collections.abc import Iterator
from functools import partial

import gridrel
from benchmarks.common import Measurement, seconds
from gridrel.core.islands.dynamic import forget_verdicts
from tests import two_machines
from tests.islands_by_hand import solar_microgrid


def measure() -> Iterator[Measurement]:
    clearing_s = two_machines.CASES["fault"]
    two_machines.our_traces(clearing_s)
    ours = seconds(lambda: two_machines.our_traces(clearing_s), 9)
    yield Measurement("30 s of two machines, building the case included", 1000 * ours, "ms")
    if importlib.util.find_spec("andes"):
        theirs = statistics.median(two_machines.andes_traces(clearing_s)[1] for _ in range(3))
        yield Measurement("ANDES's time-domain run alone, over that", theirs / ours, "times", at_least=100)
    solar = solar_microgrid(72)
    indices = partial(gridrel.run, solar, settings={"islanding": "adequacy"})
    indices()
    yield Measurement(
        "Analytic indices of a solar and battery microgrid, 72 h repairs", 1000 * seconds(indices, 9), "ms", 100
    )
    project = gridrel.load("example:rocha-feeder3")

    def study() -> None:
        forget_verdicts()
        gridrel.compare(project)

    yield Measurement("Dynamic study of rocha-feeder3, every alternative", seconds(study, 3), "s", 5)
    hybrid = gridrel.load("example:hybrid-microgrids")

    def hybrid_study() -> None:
        forget_verdicts()
        gridrel.run(hybrid, method="analytic", alternative="dc-solar", settings={"islanding": "dynamic"})

    yield Measurement("Dynamic study of the DC microgrids with solar", seconds(hybrid_study, 3), "s")

    def paper() -> None:
        for name in hybrid.alternatives:
            gridrel.microgrids(hybrid, alternative=name, settings={"years": 50_000})

    paper()
    yield Measurement("Four microgrid cases, with and without limits, 50,000 years", seconds(paper, 3), "s", 30)

"""Time and memory of each method at its usual size and at ten times that, each in a process of its own."""

import dataclasses
import multiprocessing
import re
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import gridrel
from benchmarks.common import Measurement, seconds, utility
from tests.networks import random_mesh

Study = Callable[[], object]


def _reliability(method: str, feeders: int, **settings: object) -> Callable[[float], Study]:
    def prepare(size: float) -> Study:
        project = utility(max(round(feeders * size), 1), 200 if size >= 1 else 10)
        return lambda: gridrel.run(project, method=method, settings=settings).system

    return prepare


def _curtailment(size: float) -> Study:
    project = utility(max(round(2 * size), 2), 200 if size >= 1 else 10)
    # A feeder can carry its own load within limits, but not all of its neighbour's too.
    lines = [
        dataclasses.replace(line, type="overhead line", length_km=0.03, failure_rate_per_km=0.6)
        for line in project.lines.values()
    ]
    return lambda: gridrel.run(project.with_elements(lines), method="non-sequential", settings={"years": 100}).system


def _cut_sets(size: float) -> Study:
    project = random_mesh(1, buses=max(int(90 * size), 8), extra=max(int(10 * size), 2), loads=max(int(20 * size), 2))
    return lambda: gridrel.run(project, method="cut-sets")


def _power_flow(size: float) -> Study:
    project = utility(max(round(10 * size), 1), 200)
    return lambda: gridrel.flow(project)


def _adequacy(size: float) -> Study:
    project = gridrel.load("example:rts79-generation")
    plants = [dataclasses.replace(item, units=max(int(item.units * size), 1)) for item in project.generators.values()]
    load = dataclasses.replace(project.loads["LOAD"], peak_kw=2_850_000 * size)
    return lambda: gridrel.adequacy(project.with_elements([*plants, load]))


def _security(size: float) -> Study:
    plant = gridrel.Generator(id="G", bus="0.4", kind="thermal", unit_kw=300, machine_model="classical")
    project = utility(1, max(int(20 * size), 6)).with_elements([plant])
    return lambda: gridrel.security(project)


def _islands(size: float) -> Study:
    project, feeders = utility(max(round(2 * size), 1), 20), range(max(round(2 * size), 1))
    plants = [gridrel.Generator(id=f"G{n}", bus=f"{n}.18", kind="thermal", unit_kw=600, p_set_kw=200) for n in feeders]
    reclosers = [dataclasses.replace(project.devices[f"D{n}.10"], kind="recloser") for n in feeders]
    return lambda: gridrel.run(project.with_elements([*plants, *reclosers]), settings={"islanding": "dynamic"})


_CASES = {
    "Analytic, 10,000 sections": _reliability("analytic", 50),
    "CODI, 2,000 sections": _reliability("codi", 10),
    "Koval-Billinton, 2,000 sections": _reliability("koval-billinton", 10),
    "Cut sets, 100 meshed branches": _cut_sets,
    "Sequential, 400 sections, 10,000 years": _reliability("sequential", 2, years=10_000),
    "Non-sequential, 400 sections, 100 years": _reliability("non-sequential", 2, years=100),
    "Non-sequential with curtailment, 400 sections, 100 years": _curtailment,
    "Dynamic islands, 2 feeders": _islands,
    "Power flow, 2,000 sections": _power_flow,
    "Adequacy, 32 units": _adequacy,
    "Security, 20 lines": _security,
}


def _weigh(name: str, size: float) -> tuple[float, float]:
    _CASES[name](0.1)()
    elapsed, status = seconds(_CASES[name](size)), Path("/proc/self/status")
    peak = re.search(r"VmHWM:\s*(\d+)", status.read_text()) if status.exists() else None
    return elapsed, int(peak[1]) / 1024 if peak else float("nan")


def measure() -> Iterator[Measurement]:
    for name in _CASES:
        for size in (1, 10):
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
                elapsed, megabytes = pool.submit(_weigh, name, size).result()
            yield Measurement(f"{name} × {size}: time", elapsed, "s")
            yield Measurement(f"{name} × {size}: memory", megabytes, "MB")

"""What one small loop costs in a large network that is otherwise radial."""

import subprocess
import sys
from collections.abc import Iterator
from dataclasses import replace

import gridrel
from benchmarks.common import Measurement, utility
from gridrel import Device, Line, Project, Source, Transformer

_FEEDERS, _SECTIONS, _REPEATS = 250, 200, 3
# Each in a process of its own, whose peak is its memory.
_TIME_AND_WEIGH = """
import pathlib, re, sys, time
import gridrel
from benchmarks.loops import network
gridrel.run(network(sys.argv[1], 2))
project = network(sys.argv[1])
start = time.perf_counter()
gridrel.run(project).system
status = pathlib.Path("/proc/self/status")
print(time.perf_counter() - start, re.search(r"VmHWM:\\s*(\\d+)", status.read_text())[1] if status.exists() else "nan")
"""


def _with_transformers(project: Project, count: int) -> Project:
    parts: list[Source | Transformer | Device] = [replace(project.sources["GRID"], bus="HV")]
    for id in (f"TR{number}" for number in range(count)):
        parts.append(Transformer(id=id, from_bus="HV", to_bus="S", failure_rate=0.015, repair_h=50))
        parts += [
            Device(id=id + bus, kind="breaker", branch=id, at_bus=bus, fail_to_operate=0.01) for bus in ("HV", "S")
        ]
    return project.with_elements(parts)


def network(kind: str, feeders: int = _FEEDERS) -> Project:
    project = utility(feeders, _SECTIONS)
    if kind == "span":
        twin = Line(id="twin", from_bus="0.8", to_bus="0.10", type="overhead line", length_km=0.3)
        ends = [
            Device(id=bus, kind="breaker", branch="twin", at_bus=bus, fail_to_operate=0.01) for bus in ("0.8", "0.10")
        ]
        return project.with_elements([twin, *ends])
    return _with_transformers(project, int(kind)) if kind.isdecimal() else project


def _cost(kind: str) -> list[float]:
    words = [sys.executable, "-c", _TIME_AND_WEIGH, kind]
    runs = [subprocess.run(words, capture_output=True, check=True).stdout.split() for _ in range(_REPEATS)]
    return [min(map(float, values)) for values in zip(*runs, strict=True)]


def measure() -> Iterator[Measurement]:
    gridrel.run(network("span", 20))
    for title, radial, looped in (("A doubled span", "radial", "span"), ("A second substation transformer", "1", "2")):
        (radial_s, radial_kb), (looped_s, looped_kb) = _cost(radial), _cost(looped)
        yield Measurement(f"{title}, in 50,000 sections: time", looped_s, "s")
        yield Measurement("    over that without it", looped_s / radial_s, "times", 1.5)
        yield Measurement("    memory over that without it", looped_kb / radial_kb, "times", 1.5)

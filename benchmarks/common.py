"""Test networks and timing helpers."""

import os
import random
import statistics
import time
from collections.abc import Callable
from typing import Any, NamedTuple

from gridrel import Device, Line, Load, Project, Source
from gridrel.core.memo import forget
from gridrel.core.studies.reliability import inspect, run_study

# On a busy machine, set GRIDREL_CLOCK=processor. That misses all waiting, and the work of other processes.
clock = time.process_time if os.environ.get("GRIDREL_CLOCK") == "processor" else time.perf_counter


class Measurement(NamedTuple):
    what: str
    value: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None

    def __str__(self) -> str:
        goal = ""
        if self.at_most is not None:
            goal = f"at most {self.at_most:g}: {'met' if self.value <= self.at_most else 'MISSED'}"
        elif self.at_least is not None:
            goal = f"at least {self.at_least:g}: {'met' if self.value >= self.at_least else 'MISSED'}"
        return f"{self.what:<62}{self.value:>12,.2f} {self.unit:<9}{goal}"


def seconds(act: Callable[[], object], repeats: int = 1) -> float:
    """The median time of an action."""
    times = []
    for _ in range(repeats):
        start = clock()
        act()
        times.append(clock() - start)
    return statistics.median(times)


def evaluating_seconds(project: Project) -> float:
    """From the compiled network to the system's indices, with nothing remembered of any earlier study."""
    forget()
    inspection = inspect(project)
    return seconds(lambda: run_study(inspection).system)


def utility(feeders: int, sections: int, branching: bool = True, unreliable: bool = True) -> Project:
    """Feeders tied in pairs, with a load on every bus. Half the sections are trunk and half fused laterals."""
    rng = random.Random(1)
    parts: list[Any] = [Source(id="GRID", bus="S", kv=13.8)]
    for feeder in range(feeders):
        trunk = "S"
        for number in range(sections):
            name, lateral = f"{feeder}.{number}", branching and number % 2 == 1
            parts.append(
                Line(
                    id=f"L{name}",
                    from_bus=trunk,
                    to_bus=name,
                    type="overhead line",
                    length_km=round(rng.uniform(0.05, 0.5), 2),
                )
            )
            parts.append(
                Load(id=f"P{name}", bus=name, customers=rng.randint(1, 60), average_kw=25, sector="residential")
            )
            place: dict[str, Any] = {"id": f"D{name}", "branch": f"L{name}", "at_bus": trunk}
            if lateral:
                parts.append(Device(**place, kind="fuse", fail_to_operate=0.05 * unreliable))
            elif number % 100 == 0:
                parts.append(
                    Device(
                        **place,
                        kind="recloser" if number else "breaker",
                        switching_h=0.1,
                        fail_to_operate=0.01 * unreliable,
                    )
                )
            elif number % 10 == 0 or not branching:
                parts.append(Device(**place, kind="switch", switching_h=0.1 if number % 40 == 0 else 1))
            trunk = trunk if lateral else name
        if feeder % 2:
            parts.append(Line(id=f"T{feeder}", from_bus=trunk, to_bus=f"{feeder - 1}.{trunk.split('.')[1]}"))
            parts.append(
                Device(
                    id=f"N{feeder}",
                    kind="switch",
                    branch=f"T{feeder}",
                    at_bus=trunk,
                    normally_open=True,
                    fail_to_operate=0.1 * unreliable,
                )
            )
    return Project.of(parts)

"""A front of twenty moves. `python -m benchmarks.plans FILE` times it on a BDGD, or any other network."""

import math
import os
import random
import sys
import time
import warnings
from collections.abc import Iterator
from typing import Any

import gridrel
from benchmarks.common import Measurement
from gridrel import Bus, Device, Line, Load, Project, Source, Transformer

_SPAN_KM, _TRUNK_SPANS, _SPANS_TO_A_LOAD = 0.04, 200, 8


def town(feeders: int = 2) -> Project:
    """As a small utility's BDGD is: some 1,100 short spans to a feeder, with fuse links, switches and a map."""
    rng = random.Random(1)
    parts: list[Any] = [Source(id="GRID", bus="S", kv=13.8), Bus(id="S", map_x=0.0, map_y=0.0)]

    def span(above: str, bus: str, x: float, y: float, is_loaded: bool = False, **device: Any) -> str:
        parts.append(Bus(id=bus, map_x=x, map_y=y))
        parts.append(Line(id=f"L{bus}", from_bus=above, to_bus=bus, type="overhead line", length_km=_SPAN_KM))
        if device:
            parts.append(Device(id=f"D{bus}", branch=f"L{bus}", at_bus=above, **device))
        if is_loaded:
            rating: dict[str, Any] = {"to_kv": 0.38, "rating_kva": 75, "r_percent": 1.5, "x_percent": 3.5}
            parts.append(
                Transformer(id=f"T{bus}", from_bus=bus, to_bus=f"V{bus}", type="transformer with spare", **rating)
            )
            parts.append(Device(id=f"F{bus}", kind="fuse", branch=f"T{bus}", at_bus=bus, fuse_link="6K"))
            parts.append(
                Load(id=f"P{bus}", bus=f"V{bus}", customers=rng.randint(1, 90), average_kw=30, sector="commercial")
            )
        return bus

    for feeder in range(feeders):
        trunk = "S"
        for step in range(_TRUNK_SPANS):
            x, y = (step + 1) * _SPAN_KM, feeder * 0.6 * math.sin(math.pi * (step + 1) / (_TRUNK_SPANS + 20))
            device: dict[str, Any] = {"kind": "switch" if step else "breaker"} if step % 12 == 0 else {}
            trunk = lateral = span(trunk, f"{feeder}.{step}", x, y, **device)
            for pole in range(1, rng.randint(8, 44) if step % 6 == 5 else 0):
                device = {"kind": "fuse", "fuse_link": "40K"} if pole == 1 and rng.random() < 0.7 else {}
                away = y + pole * _SPAN_KM * (1 if feeder else -1)
                lateral = span(lateral, f"{trunk}.{pole}", x, away, pole % _SPANS_TO_A_LOAD == 7, **device)
        if feeder:
            parts.append(
                Line(
                    id=f"T{feeder}",
                    from_bus=f"{feeder - 1}.99",
                    to_bus=f"{feeder}.99",
                    type="overhead line",
                    length_km=0.6,
                )
            )
            parts.append(
                Device(id=f"N{feeder}", kind="switch", branch=f"T{feeder}", at_bus=f"{feeder}.99", normally_open=True)
            )
    return Project.of(parts)


def measure(path: str | None = None) -> Iterator[Measurement]:
    warnings.simplefilter("ignore")
    project = gridrel.load(path) if path else town()
    # So that loading the kernels is not timed.
    gridrel.plan(gridrel.load("example:rbts2"), settings={"plan_moves": ["open-point", "harden"], "plan_count": 3})
    what = f"A front of twenty moves on {len(project.lines):,} lines"
    yield _front(what, project)
    # With curves on the relays, each new device is graded and checked with its feeder.
    yield _front(f"{what}, with suggested settings", gridrel.suggest_settings(project).project)


def _front(what: str, project: Project) -> Measurement:
    start = time.process_time()
    gridrel.plan(project, settings={"plan_count": 20})
    return Measurement(what, time.process_time() - start, "s of CPU", 10)


if __name__ == "__main__":
    os.environ.setdefault("GRIDREL_KERNELS", "compiled")
    print(*measure(*sys.argv[1:2]), sep="\n")

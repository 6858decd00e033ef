"""Minimal cut sets on meshed networks."""

import dataclasses
from collections.abc import Iterator

import gridrel
from benchmarks.common import Measurement, seconds
from tests.networks import random_mesh


def measure() -> Iterator[Measurement]:
    gridrel.run(random_mesh(0), method="cut-sets")
    for what, extra in (("meshed", 150), ("with few loops", 20)):
        mesh = random_mesh(1, buses=501 - extra, extra=extra, loads=100)
        devices = (
            dataclasses.replace(item, failure_rate=0.01, repair_h=8, fail_to_operate=0.01)
            for item in mesh.devices.values()
        )
        project = mesh.with_elements(devices)
        taken = seconds(lambda: gridrel.run(project, method="cut-sets"), 3)  # noqa: B023
        yield Measurement(f"Cut sets, 500 branches {what}, 1000 failing breakers", taken, "s", 10)

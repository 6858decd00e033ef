"""Placing devices."""

import functools
from collections.abc import Iterator

import gridrel
from benchmarks.common import Measurement, seconds, utility


def measure() -> Iterator[Measurement]:
    gridrel.place(utility(1, 400), settings={"place_count": 3})
    placing = functools.partial(gridrel.place, utility(1, 2000), settings={"place_count": 5})
    yield Measurement("Five reclosers on a feeder of 2,000 sections", seconds(placing), "s", 10)

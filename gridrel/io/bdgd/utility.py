"""A whole utility, one feeder at a time, so that memory does not grow with its size."""

import contextlib
from collections.abc import Iterator
from pathlib import Path

from gridrel.core.model.project import Project
from gridrel.io.bdgd.catalogue import Catalogue
from gridrel.io.bdgd.geodatabase import Geodatabase
from gridrel.io.bdgd.survey import Survey


@contextlib.contextmanager
def surveyed_utility(path: Path) -> Iterator[Survey]:
    with contextlib.closing(Geodatabase(path)) as database:
        yield Survey(Catalogue(database))


def recorded_mean(project: Project, field: str) -> float | None:
    """Of a recorded value, over the customers that the project studies."""
    loads = [load for load in project.loads.values() if not load.background and getattr(load, field) is not None]
    customers = sum(load.customers or 0 for load in loads)
    return sum((load.customers or 0) * getattr(load, field) for load in loads) / customers if customers else None

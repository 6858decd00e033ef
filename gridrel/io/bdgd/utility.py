"""A whole utility, one feeder at a time, so that memory does not grow with its size."""

import contextlib
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from gridrel.core.model.project import Project
from gridrel.core.network.network import compile_network
from gridrel.core.results.indices import defined
from gridrel.core.results.records import group_means, recorded_of
from gridrel.io.bdgd.catalogue import Catalogue
from gridrel.io.bdgd.geodatabase import Geodatabase
from gridrel.io.bdgd.survey import Survey


@contextlib.contextmanager
def surveyed_utility(path: Path) -> Iterator[Survey]:
    with contextlib.closing(Geodatabase(path)) as database:
        yield Survey(Catalogue(database))


def recorded_mean(project: Project, field: str) -> float | None:
    """As `history` has it: over the customers who are studied, are supplied and have a record."""
    recorded = recorded_of(compile_network(project))
    values = getattr(recorded, field.removeprefix("recorded_"))
    return defined(float(group_means(values, recorded.customers, np.zeros_like(recorded.feeder), 1)[0]))

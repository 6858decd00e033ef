"""Putting a calibration into a project."""

from dataclasses import replace

import numpy as np

from gridrel.core.editing.gaps import TYPICAL_RATES
from gridrel.core.language import as_worded_in
from gridrel.core.model.element import BRANCHES
from gridrel.core.model.project import Project, table_of
from gridrel.core.network.factors import Factors
from gridrel.core.network.network import Network, compile_network
from gridrel.core.results.records import CALIBRATED, CALIBRATED_BY_ZONE, PARTLY_CALIBRATED, UNCALIBRATED, is_calibrated


def with_factors(network: Network, factors: Factors) -> Project:
    """What has no supply gets none, and so takes those of the feeder that it is joined to later."""
    graph, values = network.graph, np.column_stack(factors)
    is_given = network.forest.supplied & (values != 1).any()
    changed = []
    for item, row, has_own in zip([*graph.buses, *graph.branches], values.tolist(), is_given.tolist(), strict=True):
        own = tuple(float(f"{factor:.12g}") for factor in row) if has_own else None
        if own != item.calibration:
            changed.append(replace(item, calibration=own))
    return network.project.with_elements(changed)


def calibrated_like(project: Project, calibrated: Project) -> Project:
    """With the factors and the description of an earlier state of itself, whose drawing may differ."""
    changed = [
        replace(item, calibration=fitted.calibration)
        for table in ("buses", *BRANCHES)
        for id, item in table_of(project, table).items()
        if (fitted := table_of(calibrated, table).get(id)) and fitted.calibration != item.calibration
    ]
    return replace(project.with_elements(changed), description=calibrated.description)


def has_factors_of(project: Project, calibrated: Project) -> bool:
    """Whether it was calibrated, and to nearly the same."""
    ours, theirs = (np.array(compile_network(item).factors) for item in (project, calibrated))
    return is_calibrated(project) and ours.shape == theirs.shape and np.allclose(ours, theirs, rtol=1e-4)


def described(project: Project, notes: list[str]) -> Project:
    outdated = [CALIBRATED, CALIBRATED_BY_ZONE, PARTLY_CALIBRATED, UNCALIBRATED]
    description = project.description
    for note in outdated if PARTLY_CALIBRATED in notes else [*outdated, TYPICAL_RATES]:
        if saved := as_worded_in(description, note):
            description = description.replace(f" {saved}", "").replace(saved, "")
    return replace(project, description=" ".join([description, *notes]).strip())

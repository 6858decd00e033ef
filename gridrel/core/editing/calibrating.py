"""Putting a calibration into a project."""

from dataclasses import replace

import numpy as np

from gridrel.core.editing.gaps import TYPICAL_RATES
from gridrel.core.language import without_sentence
from gridrel.core.memo import flags, listed, marked
from gridrel.core.model.element import BRANCHES
from gridrel.core.model.project import Project, find, table_of
from gridrel.core.network.borrowed_factors import unsettled_nodes
from gridrel.core.network.factors import Factors
from gridrel.core.network.loops import closers_of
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


def with_borrowed_factors(project: Project, network: Network) -> Project:
    """What could as well take other factors gets, as its own, those that it has in `network`."""
    nodes = np.flatnonzero(unsettled_nodes(network))
    places = (find(project, network.graph.key_of(node)) for node in nodes.tolist())
    return project.with_elements(
        replace(item, calibration=tuple(row))
        for item, row in zip(places, np.column_stack(network.factors)[nodes].tolist(), strict=True)
        if item and item.calibration is None
    )


def with_factors_settled(before: Project, after: Project) -> Project:
    """After an edit of the open points, which makes no line fail more or less often."""
    if before.devices is after.devices or not flags(listed(before.lines), "calibration").any():
        return after
    if _open_ends(before) == _open_ends(after):
        return after
    network = compile_network(before)
    # On a closed loop, as while a tie is being drawn, the side that they came from was mere chance.
    return after if len(closers_of(network.graph, network.forest).device) else with_borrowed_factors(after, network)


def _open_ends(project: Project) -> set[tuple[str, str]]:
    devices = listed(project.devices)
    return {(item.branch, item.at_bus) for item in marked(devices, flags(devices, "normally_open"))}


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
        description = without_sentence(description, note)
    return replace(project, description=" ".join([description, *notes]).strip())

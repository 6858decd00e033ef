"""What the load points' customers recorded in a year, as arrays over a network's loads."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Bools, Floats, Ints
from gridrel.core.language import as_worded_in, tr
from gridrel.core.memo import flags, listed
from gridrel.core.model.inheritance import column
from gridrel.core.model.project import Project
from gridrel.core.network.network import Network
from gridrel.core.stochastic.demand import demand_of

MONTHS = 12
# What calibration adds to a project's description, which is saved and heads every report.
CALIBRATED = tr("Failure data was calibrated to feeders' past indices. Where on a feeder faults fall is still assumed.")
CALIBRATED_BY_ZONE = tr("Failure data was calibrated to feeders' past indices, with lines' rates fitted zone by zone.")
PARTLY_CALIBRATED = tr("Some feeders do not match their past, or have none.")
UNCALIBRATED = tr("A BDGD holds no failure rates or repair times: typical ones stand in until you calibrate.")


class Recorded(NamedTuple):
    """NaN where there is no record, as for a background load or one without customers."""

    frequency: Floats
    duration_h: Floats
    by_month: Floats
    customers: Floats
    # Each load's number among the network's feeders, or NONE.
    feeder: Ints

    @property
    def has_any(self) -> Bools:
        return ~(np.isnan(self.frequency) & np.isnan(self.duration_h))


def has_records(project: Project) -> bool:
    loads = listed(project.loads)
    yearly = (column(project, loads, field) for field in ("recorded_frequency", "recorded_duration_h"))
    return any(not np.isnan(values).all() for values in yearly) or bool(flags(loads, "recorded_by_month").any())


def is_calibrated(project: Project) -> bool:
    return any(as_worded_in(project.description, sentence) for sentence in (CALIBRATED, CALIBRATED_BY_ZONE))


def recorded_of(network: Network) -> Recorded:
    """Twelve months stand in for a yearly FIC that is not given."""
    project, loads = network.project, network.loads
    customers = np.nan_to_num(demand_of(project, loads).customers) * network.is_studied
    by_month = np.full((len(loads), MONTHS), np.nan)
    for row, load in zip(by_month, loads, strict=True):
        if len(load.recorded_by_month) == MONTHS:
            row[:] = load.recorded_by_month
    yearly, counted = column(project, loads, "recorded_frequency"), np.where(customers > 0, 1.0, np.nan)
    return Recorded(
        frequency=counted * np.where(np.isnan(yearly), by_month.sum(axis=1), yearly),
        duration_h=counted * column(project, loads, "recorded_duration_h"),
        by_month=counted[:, None] * by_month,
        customers=customers,
        feeder=network.feeders.feeder[network.load_bus],
    )


def group_means(values: Floats, weights: Floats, group: Ints, count: int) -> Floats:
    """The weighted mean of each group's known values, or NaN. A group of NONE is left out."""
    weights = np.where(np.isnan(values), 0.0, weights)
    sums, totals = (np.bincount(group + 1, part, count + 1)[1:] for part in (weights * np.nan_to_num(values), weights))
    return np.divide(sums, totals, out=np.full(count, np.nan), where=totals > 0)


def means_beyond(network: Network, values: Floats, weights: Floats) -> Floats:
    """For each bus and branch, the weighted mean of the known values of the loads that it feeds, or NaN."""
    weights, parent = np.where(np.isnan(values), 0.0, weights), network.forest.parent.tolist()
    # The extra last place stands for "above the root".
    sums, totals = (
        np.bincount(network.load_bus, part, len(parent) + 1).tolist()
        for part in (weights * np.nan_to_num(values), weights)
    )
    for node in network.forest.order[::-1].tolist():
        sums[parent[node]] += sums[node]
        totals[parent[node]] += totals[node]
    return np.divide(sums, totals, out=np.full(len(sums), np.nan), where=np.array(totals) > 0)[:-1]

"""How well a model tells apart the load points of a feeder, judged by what they recorded."""

from dataclasses import dataclass

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.results.indices import defined
from gridrel.core.results.records import group_means

# Differences within a feeder below this are rounding.
_DECIMALS = 9


@dataclass(frozen=True, slots=True, kw_only=True)
class Agreement:
    """Of modelled with recorded FIC. None where one of them is the same throughout each feeder."""

    # Correlations within feeders, so that matching each feeder's mean earns nothing.
    pearson: float | None
    spearman: float | None
    # One less the squared error over that of the feeder's mean: 1 is perfect, and below 0 is worse than the mean.
    skill: float | None


def feeder_means(values: Floats, feeder: Ints) -> Floats:
    """For each load, the mean of its feeder."""
    return group_means(values, np.ones(len(values)), feeder, feeder.max(initial=0) + 1)[feeder]


def _correlation(first: Floats, second: Floats) -> float:
    first, second = first - first.mean(), second - second.mean()
    scale = np.sqrt((first @ first) * (second @ second))
    return first @ second / scale if scale else np.nan


def _ranks(values: Floats) -> Floats:
    """Ties share the mean of their ranks."""
    _, place, counts = np.unique(values, return_inverse=True, return_counts=True)
    return (np.cumsum(counts) - (counts - 1) / 2)[place]


def scores(modelled: Floats, recorded: Floats, feeder: Ints, baseline: Floats) -> tuple[float, float, float]:
    """The fields of an Agreement, with NaN for None. `baseline` is the forecast to beat."""
    ours, theirs = ((values - feeder_means(values, feeder)).round(_DECIMALS) for values in (modelled, recorded))
    error, baseline_error = (np.mean((values - recorded).round(_DECIMALS) ** 2) for values in (modelled, baseline))
    skill = 1 - error / baseline_error if baseline_error else np.nan
    return _correlation(ours, theirs), _correlation(_ranks(ours), _ranks(theirs)), skill


def median_agreement(trials: list[tuple[float, float, float]]) -> Agreement:
    known = [values[~np.isnan(values)] for values in np.array(trials).T]
    pearson, spearman, skill = (defined(np.median(values)) if len(values) else None for values in known)
    return Agreement(pearson=pearson, spearman=spearman, skill=skill)

"""The year as a few levels of load and generation."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.language import tr
from gridrel.core.model.project import Project
from gridrel.core.stochastic.clustering import cluster_labels, cluster_means
from gridrel.core.stochastic.demand import Demand
from gridrel.core.stochastic.injections import FLAT, Injections, level_kw
from gridrel.core.stochastic.markov import observed_rates
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

_MOST_WEATHER_YEARS = 60
# Each dispatch cluster is judged at this many loads by this many suns, since it is their distance from the cluster's
# centre that moves the frequency.
_LOAD_STEPS, _SUN_STEPS = 4, 2


class Level(NamedTuple):
    name: str
    probability: float
    load_kw: Floats
    # The share of its rating that each plant's profile allows.
    plant_share: Floats


@dataclass(frozen=True)
class Levels:
    """Each cluster of hours, with each named level in turn if there are any."""

    each: list[Level]
    named_chances: Floats = field(default_factory=lambda: np.ones(1))
    # Each cluster's mean share of every profile, and what a share weighs in kW when clusters are told apart.
    centres: Floats = field(default_factory=lambda: np.ones((1, 1)))
    weight_kw: Floats = field(default_factory=lambda: np.zeros(1))
    # How often the hours pass from one cluster to another.
    cluster_rates: Floats = field(default_factory=lambda: np.zeros((1, 1)))

    # For each level, the coarser one whose dispatch and transfers it shares; None if each has its own.
    grouping: Ints | None = None
    # For each hour of all the weather years in a row: every profile's share, and its cluster.
    hour_shares: Floats = field(default_factory=lambda: np.ones((HOURS_PER_YEAR, 1)))
    hour_cluster: Ints = field(default_factory=lambda: np.zeros(HOURS_PER_YEAR, np.int64))
    # Whether the loads are those of named levels, which have no calendar.
    is_named: bool = False

    @property
    def group(self) -> Ints:
        return np.arange(len(self.each)) if self.grouping is None else self.grouping

    @cached_property
    def groups(self) -> list[Level]:
        if self.grouping is None:
            return self.each
        found = []
        for number in range(self.grouping.max() + 1):
            members = [level for level, group in zip(self.each, self.grouping, strict=True) if group == number]
            chances = [level.probability for level in members]
            found.append(
                Level(
                    name=members[0].name.rpartition(".")[0],
                    probability=sum(chances),
                    load_kw=np.average([level.load_kw for level in members], axis=0, weights=chances),
                    plant_share=np.average([level.plant_share for level in members], axis=0, weights=chances),
                )
            )
        return found

    @property
    def probability(self) -> Floats:
        return np.array([level.probability for level in self.each])

    @property
    def rates(self) -> Floats:
        """From each level to each other. Nothing says how often named levels change, so they are taken to last."""
        return np.kron(self.cluster_rates, np.eye(len(self.named_chances))).astype(float)


def levels_of(project: Project, demand: Demand, injections: Injections) -> Levels:
    """The levels that the user named, else clusters of the year's hours. Generation is clustered either way."""
    settings, plants, shapes = project.settings, injections.plants, injections.shapes
    named = [
        item
        for item in project.load_levels.values()
        if (item.id == settings.load_level if settings.load_level else item.hours)
    ]
    plant_kw = np.bincount(plants.profile, np.maximum(abs(plants.full_kw), plants.rated_kw), len(shapes)).astype(float)
    plant_kw[FLAT] = 0
    profile_kw = np.bincount(injections.load_profile, injections.load_kw, len(shapes))
    if named:
        # Named levels set the load, so only generation tells the clusters apart.
        profile_kw[:] = 0
    years = min(math.lcm(*map(len, shapes)), _MOST_WEATHER_YEARS)
    hours = np.stack([shape[np.arange(years) * len(shape) // years].ravel() for shape in shapes], axis=1)
    weight_kw, coarse = (plant_kw + profile_kw).astype(float), None
    if settings.islanding == "power-flow":
        label, coarse, suffixes = _by_day_and_night(hours @ profile_kw, hours @ plant_kw, settings.dispatch_clusters)
    else:
        label = cluster_labels(hours * weight_kw, settings.clustered_levels)
        suffixes = [str(number + 1) for number in range(label.max() + 1)]
    centres, chances = cluster_means(hours, label), np.bincount(label) / len(label)
    named_hours = np.array([item.hours or 1.0 for item in named] or [1.0])
    named_chances = named_hours / named_hours.sum()
    each = []
    for number, chance, shares in zip(suffixes, chances.tolist(), centres, strict=True):
        suffix = f" {number}" if len(centres) > 1 else ""
        if named:
            loads = {f"{item.id}{suffix}": level_kw(item, demand) for item in named}
        else:
            title = tr("level") + suffix if suffix else tr("average")
            loads = {title: injections.load_kw * shares[injections.load_profile]}
        each += [
            Level(name, chance * part, load_kw, shares[plants.profile])
            for (name, load_kw), part in zip(loads.items(), named_chances.tolist(), strict=True)
        ]
    grouping = None
    if coarse is not None and len(centres) > 1:
        grouping = (coarse[:, None] * len(named_chances) + np.arange(len(named_chances))).ravel()
    rates = observed_rates(label, HOURS_PER_YEAR)
    return Levels(each, named_chances, centres, weight_kw, rates, grouping, hours, label, bool(named))


def _nested_labels(values: Floats, count: int, steps: int) -> tuple[Ints, Ints]:
    coarse, fine = cluster_labels(values[:, None], count), np.zeros(len(values), np.int64)
    for cluster in range(coarse.max() + 1):
        fine[coarse == cluster] = cluster_labels(values[coarse == cluster, None], steps)
    return coarse, fine


def _by_day_and_night(load_kw: Floats, sun_kw: Floats, count: int) -> tuple[Ints, Ints, list[str]]:
    """The clusters of Silva et al., each split further. Gives each hour's level, and each level's cluster and name."""
    # An hour's key is its dispatch cluster (day or night, load, sun), then its steps of load and sun within that.
    cluster_key = np.zeros((len(load_kw), 3), np.int64)
    step_key = np.zeros((len(load_kw), 2), np.int64)
    for is_day in np.unique(sun_kw > 0):
        own = (sun_kw > 0) == is_day
        load_cluster, load_step = _nested_labels(load_kw[own], count, _LOAD_STEPS)
        sun_cluster, sun_step = _nested_labels(sun_kw[own], count, _SUN_STEPS)
        cluster_key[own] = np.column_stack([np.full(own.sum(), is_day), load_cluster, sun_cluster])
        step_key[own] = np.column_stack([load_step, sun_step])
    _, first_hour, label = np.unique(np.hstack([cluster_key, step_key]), axis=0, return_index=True, return_inverse=True)
    coarse = np.unique(cluster_key[first_hour], axis=0, return_inverse=True)[1].ravel()
    within = np.arange(len(coarse)) - np.searchsorted(coarse, coarse)
    return label.ravel(), coarse, [f"{cluster + 1}.{step + 1}" for cluster, step in zip(coarse, within, strict=True)]

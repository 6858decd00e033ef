"""The year as a few levels of load and generation."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.model.project import Project
from gridrel.core.stochastic.clustering import cluster_labels, cluster_means
from gridrel.core.stochastic.demand import Demand
from gridrel.core.stochastic.injections import Injections, level_kw
from gridrel.core.stochastic.markov import observed_rates
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

_MOST_WEATHER_YEARS = 60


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
    weight_kw = np.bincount(plants.profile, np.maximum(abs(plants.full_kw), plants.rated_kw), len(shapes)).astype(float)
    if not named:
        weight_kw += np.bincount(injections.load_profile, injections.load_kw, len(shapes))
    years = min(math.lcm(*map(len, shapes)), _MOST_WEATHER_YEARS)
    hours = np.stack([shape[np.arange(years) * len(shape) // years].ravel() for shape in shapes], axis=1)
    label = cluster_labels(hours * weight_kw, settings.clustered_levels)
    centres, chances = cluster_means(hours, label), np.bincount(label) / len(label)
    named_hours = np.array([item.hours or 1.0 for item in named] or [1.0])
    named_chances = named_hours / named_hours.sum()
    each = []
    for number, (chance, shares) in enumerate(zip(chances.tolist(), centres, strict=True), start=1):
        suffix = f" {number}" * (len(centres) > 1)
        loads = {f"{item.id}{suffix}": level_kw(item, demand) for item in named} or {
            f"level{suffix}" if suffix else "average": injections.load_kw * shares[injections.load_profile]
        }
        each += [
            Level(name, chance * part, load_kw, shares[plants.profile])
            for (name, load_kw), part in zip(loads.items(), named_chances.tolist(), strict=True)
        ]
    return Levels(each, named_chances, centres, weight_kw, observed_rates(label, HOURS_PER_YEAR))

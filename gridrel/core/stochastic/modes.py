"""The ways in which components fail: for good or for a moment, alone or together, in a storm or not; and by plan."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Bools, Floats, Ints
from gridrel.core.language import tr
from gridrel.core.model.findings import refusal
from gridrel.core.model.settings import Settings
from gridrel.core.network.network import Network
from gridrel.core.network.sites import PLANNED, SHARED, TEMPORARY
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

ANY_WEATHER, NORMAL_WEATHER, STORM = 0, 1, 2


class Modes(NamedTuple):
    component: Ints
    # See `network.sites`.
    site: Ints
    # As a mean over the whole year.
    rate: Floats
    # Infinite for a temporary fault, which no repair cuts short.
    repair_h: Floats
    temporary: Bools
    weather: Ints

    def only(self, chosen: Bools) -> "Modes":
        return Modes._make(values[chosen] for values in self)

    @classmethod
    def joined(cls, parts: Iterable["Modes"]) -> "Modes":
        every = list(parts)
        filled = [part for part in every if len(part.rate)]
        return filled[0] if len(filled) == 1 else cls._make(map(np.concatenate, zip(*every, strict=True)))


def storm_share_of_time(settings: Settings) -> float:
    share = settings.storms_per_year * settings.storm_h / HOURS_PER_YEAR
    if share >= 1:
        raise refusal("bad-value", tr("The storms would fill the whole year."), tr("Lower storms_per_year or storm_h."))
    return share


def _in_any_weather(component: Ints, site: Ints, rate: Floats, repair_h: Floats) -> Modes:
    """A temporary fault is one with an infinite repair time."""
    return Modes(component, site, rate, repair_h, repair_h == np.inf, np.full(len(rate), ANY_WEATHER))


def _by_weather(modes: Modes, exposure: Floats, settings: Settings) -> Modes:
    stormy = storm_share_of_time(settings)
    if not stormy:
        return modes
    # The part of a line that is not exposed fails in storms as at any other time.
    in_storms = exposure * settings.storm_failure_share + (1 - exposure) * stormy * (exposure > 0)
    slowing = 1 + exposure * (settings.storm_repair_factor - 1)
    parts = (
        modes._replace(rate=modes.rate * (1 - in_storms), weather=np.where(exposure, NORMAL_WEATHER, ANY_WEATHER)),
        modes._replace(
            rate=modes.rate * in_storms, repair_h=modes.repair_h * slowing, weather=np.full(len(slowing), STORM)
        ),
    )
    return Modes.joined(part.only(part.rate > 0) for part in parts)


def modes_of(network: Network) -> Modes:
    """Each component's own failures."""
    components = network.components
    lasting, passing = (np.flatnonzero(rate > 0) for rate in (components.failure_rate, components.temporary_rate))
    temporary_site = components.site[passing] + TEMPORARY * network.sections.site_count
    kinds = (
        _in_any_weather(
            lasting, components.site[lasting], components.failure_rate[lasting], components.repair_h[lasting]
        ),
        _in_any_weather(passing, temporary_site, components.temporary_rate[passing], np.full(len(passing), np.inf)),
    )
    settings = network.project.settings
    return Modes.joined(_by_weather(modes, components.storm_exposure[modes.component], settings) for modes in kinds)


def planned_modes(network: Network) -> Modes:
    """Maintenance that has no time is left out, and `methods.planned` says so."""
    components = network.components
    rate = components.maintenance_rate
    hours = components.values(network.project, "maintenance_h") if rate.any() else rate
    index = np.flatnonzero((rate > 0) & (hours > 0))
    site = components.site[index] + PLANNED * network.sections.site_count
    return _in_any_weather(index, site, rate[index], hours[index])


def common_cause_modes(network: Network) -> tuple[Modes, list[Ints]]:
    """With the faulted sections of each cause. Its branches share its rate, so that each gets a part of the blame."""
    graph, components = network.graph, network.components
    parts, shared = [], list[Ints]()
    for cause in network.project.common_causes.values():
        branches = sorted({graph.branch_index[id] for id in cause.branches if id in graph.branch_index})
        if not (cause.failure_rate and branches):
            continue
        members, each = len(graph.buses) + np.array(branches), np.ones(len(branches), np.int64)
        site, repair_h = SHARED * network.sections.site_count + len(shared), cause.repair_h or 0.0
        rate = np.full(len(each), cause.failure_rate / len(each))
        modes = _in_any_weather(members, each * site, rate, np.full(len(each), repair_h))
        parts.append(_by_weather(modes, each * components.storm_exposure[members].min(), network.project.settings))
        shared.append(np.unique(components.site[members]))
    nothing = _in_any_weather(np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros(0), np.zeros(0))
    return Modes.joined([nothing, *parts]), shared

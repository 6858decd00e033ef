"""The ways in which components fail: for good or for a moment, in normal weather or in a storm."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Bools, Floats, Ints
from gridrel.core.language import tr
from gridrel.core.model.findings import refusal
from gridrel.core.model.settings import Settings
from gridrel.core.network.network import Network
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

ANY_WEATHER, NORMAL_WEATHER, STORM = 0, 1, 2


class Modes(NamedTuple):
    component: Ints
    # The component's site; for a temporary fault, that plus the number of sites.
    site: Ints
    # As a mean over the whole year.
    rate: Floats
    # Infinite for a temporary fault, which no repair cuts short.
    repair_h: Floats
    temporary: Bools
    weather: Ints

    def only(self, chosen: Bools) -> "Modes":
        return Modes._make(values[chosen] for values in self)


def storm_share_of_time(settings: Settings) -> float:
    share = settings.storms_per_year * settings.storm_h / HOURS_PER_YEAR
    if share >= 1:
        raise refusal("bad-value", tr("The storms would fill the whole year."), tr("Lower storms_per_year or storm_h."))
    return share


def modes_of(network: Network) -> Modes:
    components, settings = network.components, network.project.settings
    stormy = storm_share_of_time(settings)
    exposure = components.storm_exposure if stormy else np.zeros(len(components.site))
    # The part of a line that is not exposed fails in storms as at any other time.
    in_storms = exposure * settings.storm_failure_share + (1 - exposure) * stormy * (exposure > 0)
    slowing = 1 + exposure * (settings.storm_repair_factor - 1)
    parts = []
    for temporary, rate in ((False, components.failure_rate), (True, components.temporary_rate)):
        for storm in (False, True):
            share = in_storms if storm else 1 - in_storms
            index = np.flatnonzero(rate * share > 0)
            repair_h = components.repair_h[index] * (slowing[index] if storm else 1)
            parts.append(
                Modes(
                    component=index,
                    site=components.site[index] + temporary * network.sections.site_count,
                    rate=(rate * share)[index],
                    repair_h=np.full(len(index), np.inf) if temporary else repair_h,
                    temporary=np.full(len(index), temporary),
                    weather=np.where(exposure[index] > 0, STORM if storm else NORMAL_WEATHER, ANY_WEATHER),
                )
            )
    return Modes._make(map(np.concatenate, zip(*parts, strict=True)))

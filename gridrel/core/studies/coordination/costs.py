"""Whom a fault interrupts when the devices answer it in a given way, by the outage rules."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Bools, Floats
from gridrel.core.methods.analytic import interruptions_of
from gridrel.core.model.settings import sustained_from_h
from gridrel.core.network.network import Network
from gridrel.core.network.sites import TEMPORARY
from gridrel.core.outage.table import outage_table
from gridrel.core.protection.model import Answer
from gridrel.core.protection.trips import TimedSite
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.stochastic.modes import ANY_WEATHER, Modes


class Answered(NamedTuple):
    """A fault at a place of `network.sites`, with the chance of each answer."""

    place: int
    chances: Mapping[Answer, float]
    # A repair within the momentary limit makes every interruption momentary.
    is_mended_at_once: bool


class Interrupted(NamedTuple):
    """By fault. The first two are shares of all customers, and so what one fault a year adds to the indices."""

    sustained: Floats
    momentary: Floats
    # Load points, of either kind of interruption, with the momentary ones counting for little.
    harm: Floats


def customers_of(network: Network) -> Floats:
    return np.nan_to_num(demand_of(network.project, network.loads).customers)


def interrupted(network: Network, faults: Sequence[Answered], is_temporary: bool) -> Interrupted:
    """Ties take any load, and no island forms."""
    sections = network.sections
    spares = sections.site_count - sections.place_count
    parts = [_at_spare_sites(network, faults[n : n + spares], is_temporary) for n in range(0, len(faults), spares)]
    return Interrupted._make(np.hstack([np.zeros((3, 0)), *parts]))


def _at_spare_sites(network: Network, faults: Sequence[Answered], is_temporary: bool) -> Floats:
    sections, count = network.sections, len(faults)
    sites = is_temporary * TEMPORARY * sections.site_count + sections.place_count + np.arange(count)
    timed = [TimedSite(site, item.place, item.chances) for site, item in zip(sites.tolist(), faults, strict=True)]
    table = outage_table(sections, network.first_load, sites, timed=timed)
    limit_h = sustained_from_h(network.project.settings)
    # Only whether an interruption is sustained matters here, and not how long it then lasts.
    repair_h = np.array([0.0 if item.is_mended_at_once else limit_h + 1 for item in faults])
    modes = Modes(
        np.arange(count), sites, np.ones(count), repair_h, np.full(count, is_temporary), np.full(count, ANY_WEATHER)
    )
    rows, _, _ = interruptions_of(modes, table)
    lasts, customers = rows.duration_h >= limit_h, customers_of(network)

    def summed(by_load: Floats | Bools, weight: Floats | Bools) -> Floats:
        running = np.append(0, by_load[network.load_order].cumsum())
        amounts = rows.rate * weight * (running[rows.end] - running[rows.start])
        return np.bincount(rows.component, amounts, count).astype(float)

    shares = np.array([summed(customers, lasts), summed(customers, ~lasts)]) / (customers.sum() or 1)
    return np.vstack([shares, summed(network.is_studied, np.where(lasts, 1, 1 / (len(customers) + 1)))])

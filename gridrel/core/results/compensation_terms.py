"""What PRODIST's Module 8 owes each load point's customers: their charge, factors and limits.

The figures come from secondary sources, not from the official text.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Bools, Floats
from gridrel.core.memo import listed
from gridrel.core.model.elements import Load
from gridrel.core.model.inheritance import column
from gridrel.core.model.project import Project
from gridrel.core.model.settings import Settings
from gridrel.core.network.network import Network

HOURS_PER_MONTH = 730
# A month's payment is at least this much money, and at most this many monthly charges.
LEAST_PAYMENT, MOST_CHARGES = 0.01, 18
USUAL_BAND = 2
MONTHLY_FIELDS = ("monthly_dic_h", "monthly_fic", "monthly_dmic_h", "dicri_h")

# kei1, and kei2 for critical days, on which nothing is known to be owed at high voltage.
_FACTORS = {"lv": (34.0, 14.0), "mv": (40.0, 20.0), "hv": (108.0, 0.0)}
# DIC, FIC and DMIC in each band of Annex 8.B, by the setting that overrides them.
_BANDS = {
    "urban_lv_limits": (
        (4, 3, 3), (7, 4, 5), (10, 5, 7), (12, 6, 9), (14, 7, 10), (15, 7, 12), (18, 8, 12), (21, 9, 12)
    ),
    "non_urban_lv_limits": ((10, 4, 8), (16, 6, 12), (20, 7, 15), (24, 8, 18), (28, 9, 20), (33, 10, 24), (40, 12, 24)),
    "urban_mv_limits": ((3, 3, 3), (5, 4, 5), (7, 5, 6), (9, 6, 7), (10, 6, 8), (12, 7, 8)),
    "non_urban_mv_limits": ((8, 4, 6), (13, 5, 10), (19, 7, 14), (24, 8, 18), (28, 9, 20), (33, 10, 24), (37, 11, 24)),
    "hv_limits": ((np.nan, np.nan, np.nan),),
}  # fmt: skip
_DICRI_H = {
    "urban_lv_limits": 13.0,
    "non_urban_lv_limits": 21.0,
    "urban_mv_limits": 8.0,
    "non_urban_mv_limits": 21.0,
    "hv_limits": np.inf,
}
CLASS_SETTINGS = tuple(_BANDS)


class Terms(NamedTuple):
    """For one customer of each of the network's loads. NaN is not given."""

    charge: Floats
    factor: Floats
    critical_factor: Floats
    # By load, in the order of MONTHLY_FIELDS.
    limits: Floats
    # Whether the project's rule has all that it needs.
    is_known: Bools
    # Whether one of its limits comes from a band that nobody picked.
    is_band_assumed: Bools


def has_charges(project: Project) -> bool:
    """Whether compensation is asked for at all."""
    own = column(project, listed(project.loads), "monthly_charge")
    return project.settings.monthly_charge is not None or not np.isnan(own).all()


def _class_of(load: Load) -> str:
    if load.supply_voltage == "hv":
        return "hv_limits"
    return f"{'non_urban' if load.area == 'non-urban' else 'urban'}_{load.supply_voltage or 'lv'}_limits"


def _class_limits(settings: Settings, name: str) -> tuple[float, ...]:
    """A class with fewer bands keeps to its last."""
    bands = _BANDS[name]
    by_dec, by_fec = (bands[min(band or USUAL_BAND, len(bands)) - 1] for band in (settings.dec_band, settings.fec_band))
    return (*(getattr(settings, name) or (by_dec[0], by_fec[1], by_dec[2])), _DICRI_H[name])


def _targeted_limits(network: Network) -> Floats:
    """The most specific target applies, and the strictest among equally specific ones."""
    project, limits = network.project, np.full((len(network.loads), len(MONTHLY_FIELDS)), np.nan)
    ids = {item.branch: item.id for item in project.feeders.values()} | {id: id for id in project.feeders}
    given: dict[tuple[str | None, str | None], Floats] = {}
    for target in project.targets.values():
        values = np.array([getattr(target, field) for field in MONTHLY_FIELDS], float)
        if not np.isnan(values).all():
            place = (None, target.load) if target.load else (ids.get(target.feeder or "", target.feeder), None)
            given[place] = np.fmin(values, given.get(place, values))
    if not given:
        return limits
    for own, places in zip(limits, _places(network), strict=True):
        for values in (given[place] for place in places if place in given):
            np.copyto(own, values, where=~np.isnan(values))
    return limits


def _places(network: Network) -> Iterator[tuple[tuple[str | None, str | None], ...]]:
    """For each load, the (feeder, load) by which a target can reach it, the most general first."""
    ids = [*network.feeders.ids, None]
    for load, feeder in zip(network.loads, network.feeders.feeder[network.load_bus].tolist(), strict=True):
        yield (None, None), (ids[feeder], None), (None, load.id)


def _own_or_usual(network: Network, field: str) -> Floats:
    own, usual = column(network.project, network.loads, field), getattr(network.project.settings, field)
    return own if usual is None else np.where(np.isnan(own), usual, own)


def terms_of(network: Network) -> Terms:
    settings, loads = network.project.settings, network.loads
    charge, given_factor = (
        _own_or_usual(network, "monthly_charge"),
        column(network.project, loads, "compensation_factor"),
    )
    is_charged, nobody = ~np.isnan(charge), np.zeros(len(loads), bool)
    if settings.compensation_rule == "yearly" or not is_charged.any():
        factor, no_limits = (
            np.nan_to_num(given_factor, nan=settings.compensation_factor),
            (len(loads), len(MONTHLY_FIELDS)),
        )
        return Terms(charge, factor, np.zeros(len(loads)), np.full(no_limits, np.nan), is_charged, nobody)
    by_voltage, critical_factor = np.array([_FACTORS[load.supply_voltage or "lv"] for load in loads]).T
    classes, targeted = list(map(_class_of, loads)), _targeted_limits(network)
    of_class = {name: _class_limits(settings, name) for name in CLASS_SETTINGS}
    limits = np.where(np.isnan(targeted), [of_class[name] for name in classes], targeted)
    is_known = is_charged & ~np.isnan(limits).any(axis=1)
    is_unpicked = [settings.dec_band is None, settings.fec_band is None, settings.dec_band is None, False]
    is_by_band = np.array([getattr(settings, name) is None for name in classes])
    return Terms(
        charge=charge,
        factor=np.where(np.isnan(given_factor), by_voltage, given_factor),
        critical_factor=critical_factor,
        limits=limits,
        is_known=is_known,
        is_band_assumed=is_known & is_by_band & (np.isnan(targeted) & is_unpicked).any(axis=1),
    )

"""What interruptions cost the customers."""

from dataclasses import dataclass

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.network.network import Network
from gridrel.core.stochastic.demand import Demand

DAMAGE_HOURS = np.array([0, 1, 20, 60, 240, 480]) / 60
_WITHIN_A_STRETCH_H = 1 / 64


@dataclass(frozen=True)
class Tariff:
    """An interruption costs its energy times the price, or the load's peak times its curve at the duration."""

    # NaN unless the flat price applies.
    price_per_kwh: float
    # One row per curve in use, giving the cost per kW at each of DAMAGE_HOURS.
    curves: Floats
    load_curve: Ints
    peak_kw: Floats
    # The same costs by damage function, which are few however many mixes of classes the loads have:
    # the curve of each, and by load the peak that it prices.
    sector_curves: Floats
    sector_kw: Floats


def tariff_of(network: Network, demand: Demand) -> Tariff:
    project, settings = network.project, network.project.settings
    flat = settings.cost_model == "flat_price"
    functions = {} if flat else project.damage_functions
    # Most loads are alike in this, so each mix is worked out once.
    shares = {number: network.loads[load].sector_shares for number, load in enumerate(network.mixes.sample.tolist())}
    priced = {key: mix for key, mix in shares.items() if mix and mix.keys() <= functions.keys()}
    used = set().union(*priced.values())
    chosen = [function for function in functions.values() if function.id in used]
    points = [(0, item.min_1, item.min_20, item.min_60, item.min_240, item.min_480) for item in chosen]
    sector_curves = np.reshape(points, (-1, len(DAMAGE_HOURS))) * settings.damage_cost_factor
    weights = np.zeros((len(priced) + 1, len(chosen)))
    for row, mix in enumerate(priced.values()):
        weights[row] = [mix.get(function.id, 0.0) for function in chosen]
    row_of = np.full(len(shares), NONE)
    row_of[list(priced)] = np.arange(len(priced))
    load_curve = row_of[network.mixes.of_load]
    return Tariff(
        settings.price_per_kwh if flat and settings.price_per_kwh is not None else np.nan,
        weights[:-1] @ sector_curves,
        load_curve,
        demand.peak_kw,
        sector_curves,
        weights.T[:, load_curve] * demand.peak_kw,
    )


def curve_stretches(curves: Floats) -> Floats:
    """For each curve and each of DAMAGE_HOURS, the intercept and slope of the straight line that starts there."""
    following = np.reshape([cost_per_kw(curve, DAMAGE_HOURS + _WITHIN_A_STRETCH_H) for curve in curves], curves.shape)
    slopes = (following - curves) / _WITHIN_A_STRETCH_H
    return np.stack([curves - slopes * DAMAGE_HOURS, slopes], axis=2)


def cost_per_kw(curve: Floats, duration_h: Floats) -> Floats:
    """Straight lines between the points; past the last one the last slope goes on."""
    slope = max((curve[-1] - curve[-2]) / (DAMAGE_HOURS[-1] - DAMAGE_HOURS[-2]), 0.0)
    return np.interp(duration_h, DAMAGE_HOURS, curve) + slope * np.maximum(duration_h - DAMAGE_HOURS[-1], 0)


def unpriced_findings(network: Network, costs: Floats) -> list[Finding]:
    """Why the interruption cost is undefined, if it is."""
    unpriced = [network.loads[index].id for index in np.flatnonzero(np.isnan(costs))]
    if not unpriced:
        return []
    if network.project.settings.cost_model == "flat_price":
        message, remedy = tr("The flat price is empty, so interruptions have no cost."), tr("Set price_per_kwh.")
    else:
        message = tr(
            "No damage function matches the sector of {unpriced}, so interruptions have no cost.",
            unpriced=some_of(unpriced, 6),
        )
        remedy = tr("Give each load a sector that has a damage function, or use a flat price.")
    return [Finding("warning", "no-price", message, remedy)]

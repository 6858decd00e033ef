"""What interruptions cost the customers."""

from dataclasses import dataclass

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.network.network import Network
from gridrel.core.network.topology import numbers_named
from gridrel.core.stochastic.demand import Demand

DAMAGE_HOURS = np.array([0, 1, 20, 60, 240, 480]) / 60


@dataclass(frozen=True)
class Tariff:
    """The cost of one interruption of load i is `load_kw[i]` times its curve at the duration."""

    # One row per curve in use, giving the cost per kW at each of DAMAGE_HOURS.
    curves: Floats
    load_curve: Ints
    load_kw: Floats


def tariff_of(network: Network, demand: Demand) -> Tariff:
    project, settings = network.project, network.project.settings
    if settings.cost_model == "flat_price":
        curves = [] if settings.price_per_kwh is None else [settings.price_per_kwh * DAMAGE_HOURS]
        load_curve = np.full(len(network.loads), 0 if curves else NONE)
        return Tariff(np.reshape(curves, (-1, len(DAMAGE_HOURS))), load_curve, demand.average_kw)
    used = {load.sector for load in network.loads}
    functions = [function for function in project.damage_functions.values() if function.id in used]
    row = {function.id: index for index, function in enumerate(functions)}
    points = [(0, item.min_1, item.min_20, item.min_60, item.min_240, item.min_480) for item in functions]
    return Tariff(
        np.reshape(points, (-1, len(DAMAGE_HOURS))) * settings.damage_cost_factor,
        numbers_named(row, network.loads, "sector"),
        demand.peak_kw,
    )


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
        message, remedy = "The flat price is empty, so interruptions have no cost.", "Set price_per_kwh."
    else:
        message = f"No damage function matches the sector of {some_of(unpriced, 6)}, so interruptions have no cost."
        remedy = "Give each load a sector that has a damage function, or use a flat price."
    return [Finding("warning", "no-price", message, remedy)]

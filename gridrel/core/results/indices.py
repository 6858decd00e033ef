"""The indices, named as in the JSON output. An undefined figure is None."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.stochastic.demand import Demand
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR


@dataclass(frozen=True, slots=True, kw_only=True)
class LoadPointIndices:
    """What one load point sees in an average year."""

    feeder: str | None
    customers: int
    frequency: float
    unavailability_h: float
    mean_duration_h: float | None
    ens_kwh: float
    momentary_frequency: float
    interruption_cost: float | None
    # What the intact network cannot carry within limits; None if that was not looked at. It is in no other index.
    intact_shortfall_kwh: float | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class GroupIndices:
    """What a substation, a feeder, a microgrid or the whole system sees in an average year."""

    customers: int
    # Of its lines; None if none has a length.
    length_km: float | None = None
    saifi: float | None
    saidi_h: float | None
    caidi_h: float | None
    asai: float | None
    asui: float | None
    ens_kwh: float
    aens_kwh: float | None
    maifi: float | None
    asifi: float | None
    asidi_h: float | None
    feks: float | None
    deks_h: float | None
    interruption_cost: float | None
    # Of planned outages alone. The other indices include them only with the setting `count_planned`.
    planned_saifi: float | None = 0.0
    planned_saidi_h: float | None = 0.0
    # As for a load point.
    intact_shortfall_kwh: float | None = None


class LoadFigures(NamedTuple):
    """Yearly means for each supplied load: all that a method has to work out. An unknown cost is NaN."""

    frequency: Floats
    unavailability_h: Floats
    momentary_frequency: Floats
    ens_kwh: Floats
    interruption_cost: Floats


def defined(value: float) -> float | None:
    return float(value) if np.isfinite(value) else None


def ratio(numerator: float, denominator: float) -> float | None:
    return float(numerator / denominator) if denominator > 0 else None


def load_point_columns(figures: LoadFigures, demand: Demand, loads: Ints) -> dict[str, list[Any]]:
    """The numeric fields of LoadPointIndices for many loads at once."""
    frequency = figures.frequency[loads]
    mean_duration_h = figures.unavailability_h[loads] / np.where(frequency > 0, frequency, np.nan)
    arrays = {
        "customers": demand.customers[loads].astype(np.int64),
        "frequency": frequency,
        "unavailability_h": figures.unavailability_h[loads],
        "mean_duration_h": mean_duration_h,
        "ens_kwh": figures.ens_kwh[loads],
        "momentary_frequency": figures.momentary_frequency[loads],
        "interruption_cost": figures.interruption_cost[loads],
    }
    return {name: with_none(values) for name, values in arrays.items()}


def with_none(values: Any) -> list[Any]:
    undefined = np.isnan(values)
    if undefined.any():
        values = values.astype(object)
        values[undefined] = None
    return values.tolist()


def group_indices(figures: LoadFigures, demand: Demand, members: Ints, length_km: float | None) -> GroupIndices:
    customers, average_kw, peak_kw = (values[members] for values in demand)
    frequency, hours = figures.frequency[members], figures.unavailability_h[members]
    served = customers.sum()
    interruptions, customer_hours = (customers * frequency).sum(), (customers * hours).sum()
    ens_kwh = float(figures.ens_kwh[members].sum())
    asui = ratio(customer_hours, served * HOURS_PER_YEAR)
    return GroupIndices(
        customers=int(served),
        length_km=length_km,
        saifi=ratio(interruptions, served),
        saidi_h=ratio(customer_hours, served),
        caidi_h=ratio(customer_hours, interruptions),
        asai=None if asui is None else 1 - asui,
        asui=asui,
        ens_kwh=ens_kwh,
        aens_kwh=ratio(ens_kwh, served),
        maifi=ratio((customers * figures.momentary_frequency[members]).sum(), served),
        asifi=ratio((average_kw * frequency).sum(), average_kw.sum()),
        asidi_h=ratio((average_kw * hours).sum(), average_kw.sum()),
        feks=ratio((peak_kw * frequency).sum(), peak_kw.sum()),
        deks_h=ratio((peak_kw * hours).sum(), peak_kw.sum()),
        interruption_cost=defined(figures.interruption_cost[members].sum()),
    )

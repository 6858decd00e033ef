"""The column in which each index is shown."""

from typing import NamedTuple

from gridrel.core.language import tr
from gridrel.core.model.settings import Settings
from gridrel.core.results.index_titles import index_title
from gridrel.views.grid import Column


class _Format(NamedTuple):
    unit: str
    decimals: int
    help: str = ""


_FORMATS = {
    "customers": _Format("", 0),
    "length_km": _Format("km", 1),
    "frequency": _Format(tr("/yr"), 4, tr("Sustained interruptions a year")),
    "unavailability_h": _Format(tr("h/yr"), 4, tr("Hours without supply a year")),
    "mean_duration_h": _Format("h", 2, tr("Mean length of an interruption")),
    "momentary_frequency": _Format(tr("/yr"), 4, tr("Momentary interruptions a year")),
    "ens_kwh": _Format(tr("kWh/yr"), 1, tr("Energy not supplied")),
    "intact_shortfall_kwh": _Format(tr("kWh/yr"), 1, tr("Energy that the intact network cannot carry within limits")),
    "saifi": _Format(tr("/yr"), 4, tr("Sustained interruptions per customer")),
    "saidi_h": _Format(tr("h/yr"), 4, tr("Hours without supply per customer")),
    "caidi_h": _Format("h", 2, tr("Mean length of a customer's interruption")),
    "asai": _Format("", 6, tr("Share of customer hours supplied")),
    "asui": _Format("", 6, tr("Share of customer hours not supplied")),
    "aens_kwh": _Format(tr("kWh/yr"), 2, tr("Energy not supplied per customer")),
    "maifi": _Format(tr("/yr"), 4, tr("Momentary interruptions per customer")),
    "asifi": _Format(tr("/yr"), 4, tr("Interruptions weighted by average load")),
    "asidi_h": _Format(tr("h/yr"), 4, tr("Hours weighted by average load")),
    "feks": _Format(tr("/yr"), 4, tr("Interruptions weighted by peak load")),
    "deks_h": _Format(tr("h/yr"), 4, tr("Hours weighted by peak load")),
    "planned_saifi": _Format(tr("/yr"), 4, tr("Planned interruptions per customer")),
    "planned_saidi_h": _Format(tr("h/yr"), 4, tr("Hours of planned outages per customer")),
    "dmic_h": _Format("h", 2, tr("A year's longest interruption, on average")),
    "excess_duration_h": _Format(tr("h/yr"), 3, tr("Hours of interruptions beyond the excess limit")),
    "caifi": _Format(tr("/yr"), 3, tr("Interruptions per customer interrupted")),
    "ctaidi_h": _Format(tr("h/yr"), 2, tr("Hours per customer interrupted")),
    "cemi": _Format("", 4, tr("Share of customers interrupted more than n times in a year")),
    "compensation": _Format("", 0, tr("Expected payments for targets exceeded")),
    "interruption_cost": _Format("", 0, tr("What interruptions cost customers a year")),
}


def index_column(index: str, settings: Settings) -> Column:
    unit, decimals, help = _FORMATS[index]
    if index in ("interruption_cost", "compensation"):
        unit = tr("{currency}/yr", currency=settings.currency)
    return Column(index_title(index, settings), unit, decimals, help=help)

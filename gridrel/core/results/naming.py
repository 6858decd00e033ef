"""How each index is titled, in IEEE or ANEEL terms."""

from dataclasses import replace

from gridrel.core.language import tr
from gridrel.core.model.settings import Settings
from gridrel.core.results.grid import Column

_COLUMNS = {
    "customers": Column(tr("Customers"), "", 0),
    "length_km": Column(tr("Length"), "km", 1),
    "frequency": Column("λ", tr("/yr"), 4, help=tr("Sustained interruptions a year")),
    "unavailability_h": Column("U", tr("h/yr"), 4, help=tr("Hours without supply a year")),
    "mean_duration_h": Column("r", "h", 2, help=tr("Mean length of an interruption")),
    "momentary_frequency": Column(tr("Momentary"), tr("/yr"), 4, help=tr("Momentary interruptions a year")),
    "ens_kwh": Column("ENS", tr("kWh/yr"), 1, help=tr("Energy not supplied")),
    "saifi": Column("SAIFI", tr("/yr"), 4, help=tr("Sustained interruptions per customer")),
    "saidi_h": Column("SAIDI", tr("h/yr"), 4, help=tr("Hours without supply per customer")),
    "caidi_h": Column("CAIDI", "h", 2, help=tr("Mean length of a customer's interruption")),
    "asai": Column("ASAI", "", 6, help=tr("Share of customer hours supplied")),
    "asui": Column("ASUI", "", 6, help=tr("Share of customer hours not supplied")),
    "aens_kwh": Column("AENS", tr("kWh/yr"), 2, help=tr("Energy not supplied per customer")),
    "maifi": Column("MAIFI", tr("/yr"), 4, help=tr("Momentary interruptions per customer")),
    "asifi": Column("ASIFI", tr("/yr"), 4, help=tr("Interruptions weighted by average load")),
    "asidi_h": Column("ASIDI", tr("h/yr"), 4, help=tr("Hours weighted by average load")),
    "feks": Column("FEKS", tr("/yr"), 4, help=tr("Interruptions weighted by peak load")),
    "deks_h": Column("DEKS", tr("h/yr"), 4, help=tr("Hours weighted by peak load")),
    "dmic_h": Column("DMIC", "h", 2, help=tr("A year's longest interruption, on average")),
    "excess_duration_h": Column(tr("Excess"), tr("h/yr"), 3, help=tr("Hours of interruptions beyond the excess limit")),
    "caifi": Column("CAIFI", tr("/yr"), 3, help=tr("Interruptions per customer interrupted")),
    "ctaidi_h": Column("CTAIDI", tr("h/yr"), 2, help=tr("Hours per customer interrupted")),
    "cemi": Column("CEMI", "", 4, help=tr("Share of customers interrupted more than n times in a year")),
    "compensation": Column(tr("Compensation"), "", 0, help=tr("Expected payments for targets exceeded")),
    "interruption_cost": Column(tr("Cost"), "", 0, help=tr("What interruptions cost customers a year")),
}
_ANEEL = {"saifi": "FEC", "saidi_h": "DEC", "frequency": "FIC", "unavailability_h": "DIC"}


def index_column(index: str, settings: Settings) -> Column:
    column = _COLUMNS[index]
    if index == "cemi":
        return replace(column, title=f"CEMI{settings.cemi_n}")
    if index in ("interruption_cost", "compensation"):
        return replace(column, unit=tr("{currency}/yr", currency=settings.currency))
    return replace(column, title=_ANEEL.get(index, column.title)) if settings.index_names == "aneel" else column


def index_title(index: str, settings: Settings) -> str:
    return index_column(index, settings).title

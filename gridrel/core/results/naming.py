"""How each index is titled, in IEEE or ANEEL terms."""

from dataclasses import replace

from gridrel.core.model.settings import Settings
from gridrel.core.results.grid import Column

_COLUMNS = {
    "customers": Column("Customers", "", 0),
    "frequency": Column("λ", "/yr", 4, help="Sustained interruptions a year"),
    "unavailability_h": Column("U", "h/yr", 4, help="Hours without supply a year"),
    "mean_duration_h": Column("r", "h", 2, help="Mean length of an interruption"),
    "momentary_frequency": Column("Momentary", "/yr", 4, help="Momentary interruptions a year"),
    "ens_kwh": Column("ENS", "kWh/yr", 1, help="Energy not supplied"),
    "saifi": Column("SAIFI", "/yr", 4, help="Sustained interruptions per customer"),
    "saidi_h": Column("SAIDI", "h/yr", 4, help="Hours without supply per customer"),
    "caidi_h": Column("CAIDI", "h", 2, help="Mean length of a customer's interruption"),
    "asai": Column("ASAI", "", 6, help="Share of customer hours supplied"),
    "asui": Column("ASUI", "", 6, help="Share of customer hours not supplied"),
    "aens_kwh": Column("AENS", "kWh/yr", 2, help="Energy not supplied per customer"),
    "maifi": Column("MAIFI", "/yr", 4, help="Momentary interruptions per customer"),
    "asifi": Column("ASIFI", "/yr", 4, help="Interruptions weighted by average load"),
    "asidi_h": Column("ASIDI", "h/yr", 4, help="Hours weighted by average load"),
    "feks": Column("FEKS", "/yr", 4, help="Interruptions weighted by peak load"),
    "deks_h": Column("DEKS", "h/yr", 4, help="Hours weighted by peak load"),
    "dmic_h": Column("DMIC", "h", 2, help="A year's longest interruption, on average"),
    "excess_duration_h": Column("Excess", "h/yr", 3, help="Hours of interruptions beyond the excess limit"),
    "caifi": Column("CAIFI", "/yr", 3, help="Interruptions per customer interrupted"),
    "ctaidi_h": Column("CTAIDI", "h/yr", 2, help="Hours per customer interrupted"),
    "cemi": Column("CEMI", "", 4, help="Share of customers interrupted more than n times in a year"),
    "compensation": Column("Compensation", "", 0, help="Expected payments for targets exceeded"),
    "interruption_cost": Column("Cost", "", 0, help="What interruptions cost customers a year"),
}
_ANEEL = {"saifi": "FEC", "saidi_h": "DEC", "frequency": "FIC", "unavailability_h": "DIC"}


def index_column(index: str, settings: Settings) -> Column:
    column = _COLUMNS[index]
    if index == "cemi":
        return replace(column, title=f"CEMI{settings.cemi_n}")
    if index in ("interruption_cost", "compensation"):
        return replace(column, unit=f"{settings.currency}/yr")
    return replace(column, title=_ANEEL.get(index, column.title)) if settings.index_names == "aneel" else column


def index_title(index: str, settings: Settings) -> str:
    return index_column(index, settings).title

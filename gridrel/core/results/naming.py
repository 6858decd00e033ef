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
    "interruption_cost": Column("Cost", "", 0, help="What interruptions cost customers a year"),
}
_ANEEL = {"saifi": "FEC", "saidi_h": "DEC", "frequency": "FIC", "unavailability_h": "DIC"}


def index_column(index: str, settings: Settings) -> Column:
    column = _COLUMNS[index]
    if index == "interruption_cost":
        return replace(column, unit=f"{settings.currency}/yr")
    return replace(column, title=_ANEEL.get(index, column.title)) if settings.index_names == "aneel" else column


def index_title(index: str, settings: Settings) -> str:
    return index_column(index, settings).title

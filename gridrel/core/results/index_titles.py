"""How each index is titled, in IEEE or ANEEL terms."""

from gridrel.core.language import tr
from gridrel.core.model.settings import Settings

_TITLES = {
    "customers": tr("Customers"),
    "length_km": tr("Length"),
    "frequency": "λ",
    "unavailability_h": "U",
    "mean_duration_h": "r",
    "momentary_frequency": tr("Momentary"),
    "ens_kwh": "ENS",
    "intact_shortfall_kwh": tr("Shortfall"),
    "saifi": "SAIFI",
    "saidi_h": "SAIDI",
    "caidi_h": "CAIDI",
    "asai": "ASAI",
    "asui": "ASUI",
    "aens_kwh": "AENS",
    "maifi": "MAIFI",
    "asifi": "ASIFI",
    "asidi_h": "ASIDI",
    "feks": "FEKS",
    "deks_h": "DEKS",
    "dmic_h": "DMIC",
    "excess_duration_h": tr("Excess"),
    "caifi": "CAIFI",
    "ctaidi_h": "CTAIDI",
    "cemi": "CEMI",
    "compensation": tr("Compensation"),
    "interruption_cost": tr("Cost"),
}
_ANEEL = {"saifi": "FEC", "saidi_h": "DEC", "frequency": "FIC", "unavailability_h": "DIC"}


def index_title(index: str, settings: Settings) -> str:
    if index == "cemi":
        return f"{_TITLES[index]}{settings.cemi_n}"
    if index.startswith("planned_"):
        return tr("Planned {index}", index=index_title(index.removeprefix("planned_"), settings))
    if settings.index_names == "aneel" and index in _ANEEL:
        return _ANEEL[index]
    return _TITLES[index]

"""Saying when a plant's price is a placeholder, in a sizing and in the alternative made of it."""

from collections.abc import Iterable, Iterator

from gridrel.core.formatting import number_text, significant_text
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.model.project import Project
from gridrel.core.model.settings import Settings
from gridrel.core.planning.sizing.equipment import PLACEHOLDER_PRICES, Equipment, Sizes

# By setting, the kind of plant and the field in which a design's plant keeps that price.
_KEPT_IN = {
    "solar_price_per_kw": ("solar", "purchase_cost_per_kw"),
    "battery_price_per_kw": ("battery", "purchase_cost_per_kw"),
    "battery_price_per_kwh": ("battery", "purchase_cost_per_kwh"),
    "firm_price_per_kw": ("thermal", "purchase_cost_per_kw"),
}


def price_text(setting: str, price: float, settings: Settings) -> str:
    money = f"{number_text(price, 0) if price >= 100 else significant_text(price)} {settings.currency}"
    return {
        "solar_price_per_kw": tr("sun at {money}/kW", money=money),
        "battery_price_per_kw": tr("battery power at {money}/kW", money=money),
        "battery_price_per_kwh": tr("storage at {money}/kWh", money=money),
        "firm_price_per_kw": tr("firm generation at {money}/kW", money=money),
    }[setting]


def placeholder_prices(equipment: Equipment, bounds: Sizes, settings: Settings) -> Iterator[Finding]:
    if names := [name for name in equipment.prices(bounds) if name in equipment.placeholders]:
        prices = ", ".join(price_text(name, PLACEHOLDER_PRICES[name], settings) for name in names)
        message = tr("The design rests on placeholder prices: {prices}.", prices=prices)
        remedy = tr("Enter {settings}, or name types that have prices.", settings=", ".join(names))
        yield Finding("warning", "assumed-data", message, remedy, "settings", field=names[0])


def plant_price_findings(base: Project, networks: Iterable[Project]) -> Iterator[Finding]:
    """For the plants that these alternatives add at a placeholder's price, unless a setting confirms that price."""
    added = [plant for network in networks for id, plant in network.generators.items() if id not in base.generators]
    assumed = [
        (plant.id, setting)
        for setting, (kind, field) in _KEPT_IN.items()
        for plant in added
        if getattr(base.settings, setting) is None
        and (plant.kind, getattr(plant, field)) == (kind, PLACEHOLDER_PRICES[setting])
    ]
    if assumed:
        ids, names = (dict.fromkeys(column) for column in zip(*assumed, strict=True))
        message = tr(
            "The money figures rest on placeholder prices for {plants}: {prices}.",
            plants=some_of(ids),
            prices=", ".join(price_text(name, PLACEHOLDER_PRICES[name], base.settings) for name in names),
        )
        remedy = tr("Enter your own on these plants, or confirm them in {settings}.", settings=", ".join(names))
        yield Finding("warning", "assumed-data", message, remedy, "generators", field="purchase_cost")

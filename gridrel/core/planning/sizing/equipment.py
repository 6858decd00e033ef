"""From sizes to plants, and what they cost."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import Any, NamedTuple

from gridrel.core.arrays import Floats
from gridrel.core.language import tr
from gridrel.core.model.elements import Generator
from gridrel.core.model.findings import refusal, some_of
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.project import Project

_PER_KW, _PER_KWH = "purchase_cost_per_kw", "purchase_cost_per_kwh"
# Round figures of a plausible order, by the setting that replaces each, in the order of `Sizes`.
PLACEHOLDER_PRICES = {
    "solar_price_per_kw": 1200.0,
    "battery_price_per_kw": 300.0,
    "battery_price_per_kwh": 350.0,
    "firm_price_per_kw": 800.0,
}
# An engine that never failed would make every other plant pointless.
USUAL_FIRM_FAILURES = {"failure_rate": 4.0, "repair_h": 40.0}
USUAL_EFFICIENCY = 0.9


class Sizes(NamedTuple):
    """Of what is added."""

    solar_kw: float = 0.0
    battery_kw: float = 0.0
    battery_kwh: float = 0.0
    firm_kw: float = 0.0


NOTHING = Sizes()
# Any plant shows which islands can form.
SOME_PLANT = Sizes(firm_kw=1.0)


class Equipment:
    """A new plant of each technology at one bus, ready to be given its size."""

    def __init__(self, project: Project, bus: str) -> None:
        self._project, self._bus = project, bus
        # The settings whose placeholder is used.
        self.placeholders: list[str] = []
        self.solar = self._plant("PV", "solar_type", {_PER_KW: "solar_price_per_kw"}, kind="solar")
        prices = {_PER_KW: "battery_price_per_kw", _PER_KWH: "battery_price_per_kwh"}
        self.battery = self._plant("BAT", "battery_type", prices, kind="battery", efficiency=USUAL_EFFICIENCY)
        # It stands by, and so sends nothing to the grid.
        standby = {"kind": "thermal", "units": project.settings.firm_units, "p_set_kw": 0.0}
        failures = {} if project.settings.firm_type else USUAL_FIRM_FAILURES
        self.firm = self._plant("GEN", "firm_type", {_PER_KW: "firm_price_per_kw"}, **standby, **failures)

    def _plant(self, stem: str, type_setting: str, price_settings: dict[str, str], **fields: Any) -> Generator:
        project = self._project
        id = next(id for number in count(1) if (id := f"{stem}{number}") not in project.generators)
        plant = Generator(id=id, bus=self._bus, type=self._type(type_setting), **fields)
        is_priced = any(value_of(project, plant, field) is not None for field in price_settings)
        prices: dict[str, Any] = {}
        for field, setting in price_settings.items():
            if (price := getattr(project.settings, setting)) is not None:
                prices[field] = price
            elif not is_priced:
                prices[field] = PLACEHOLDER_PRICES[setting]
                self.placeholders.append(setting)
        return replace(plant, **prices)

    def _type(self, setting: str) -> str | None:
        id = getattr(self._project.settings, setting)
        known = [item.id for item in self._project.types.values() if item.applies_to == "generator"]
        if id is not None and id not in known:
            message = tr("The setting {setting} names {id!r}, which is no generator type.", setting=setting, id=id)
            remedy = tr("Use one of: {named}.", named=some_of(known)) if known else tr("Add it to the types.")
            raise refusal("unknown-id", message, remedy)
        return id

    def plants(self, sizes: Sizes) -> Iterator[Generator]:
        if sizes.solar_kw:
            yield replace(self.solar, unit_kw=sizes.solar_kw)
        if sizes.battery_kw:
            yield replace(self.battery, unit_kw=sizes.battery_kw, unit_kwh=sizes.battery_kwh)
        if sizes.firm_kw:
            yield replace(self.firm, unit_kw=sizes.firm_kw / self.firm.units)

    def figure(self, plant: Generator, field: str) -> float:
        """Its own or its type's, and 0 if neither has one."""
        return value_of(self._project, plant, field) or 0.0

    def prices(self, bounds: Sizes) -> dict[str, float]:
        """By setting, for the technologies that the bounds allow."""
        sources = (self.solar, _PER_KW), (self.battery, _PER_KW), (self.battery, _PER_KWH), (self.firm, _PER_KW)
        listed = zip(PLACEHOLDER_PRICES, sources, bounds, strict=True)
        return {setting: self.figure(*source) for setting, source, most in listed if most}

    def investment(self, sizes: Sequence[Floats] | Sizes) -> Any:
        """Of one design, or of arrays of sizes in the same order."""
        solar_kw, battery_kw, battery_kwh, firm_kw = sizes
        total = battery_kwh * self.figure(self.battery, _PER_KWH)
        for plant, kw in ((self.solar, solar_kw), (self.battery, battery_kw), (self.firm, firm_kw)):
            total = total + kw * self.figure(plant, _PER_KW) + (kw > 0) * self.figure(plant, "purchase_cost")
        return total

    def upkeep(self, sizes: Sizes) -> float:
        return sum((self.figure(plant, "upkeep_cost") for plant in self.plants(sizes)), 0.0)

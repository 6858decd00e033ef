"""What an alternative buys and keeps up, and what it gets without paying."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import permutations
from typing import Any

from gridrel.core.editing.remote_control import (
    MANUAL_SWITCH,
    REMOTE_SWITCH,
    automation_price,
    automation_upkeep,
    is_retrofitted,
)
from gridrel.core.language import tr
from gridrel.core.model import prices
from gridrel.core.model.element import BRANCHES, Key
from gridrel.core.model.elements import Line
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.library import has_placeholder_prices
from gridrel.core.model.plan_data import Hardening
from gridrel.core.model.project import BASE, Heading, Project, find, table_of
from gridrel.core.planning import upgrades
from gridrel.core.planning.economics import Outlay

_PRICED_TABLES = (*BRANCHES, "devices", "generators")
# These have no price fields.
_UNPRICED_TABLES = ("sources", "capacitors")
_MOST_NAMED = 6


@dataclass
class Bill:
    """The spending of one alternative, filled in element by element."""

    base: Project
    network: Project
    heading: Heading
    investment: float = 0.0
    upkeep: float = 0.0
    # The ids of what it buys with no price, and of what it buys that cannot have one.
    unpriced: list[str] = field(default_factory=list)
    unpriceable: list[str] = field(default_factory=list)
    # The plants of several units that it buys at their type's one price.
    priced_as_one: list[str] = field(default_factory=list)
    # By element, the fields in which it is better than what is paid for.
    unpaid: dict[str, list[str]] = field(default_factory=dict)
    # The devices whose remote control it pays for at the price of automation.
    automated: set[Key] = field(default_factory=set)
    # The ids of the types whose prices were used.
    types: set[str] = field(default_factory=set)
    # The ways of hardening that it pays for.
    measures: set[Hardening] = field(default_factory=set)

    @property
    def outlay(self) -> Outlay:
        return Outlay(self.investment + self.heading.other_investment, self.upkeep + self.heading.other_upkeep)

    @property
    def placeholders(self) -> list[str]:
        return [id for id in self.types if has_placeholder_prices(self.network.types[id])]

    def add(self, element: Any, is_as_built: bool) -> None:
        built = find(self.base, element.key)
        self.upkeep += self._total(element, [prices.whole_charge(built, element, "upkeep_cost")])
        is_automated = not is_as_built and self._add_automation(built, element)
        if is_automated and self._is_converted_switch(built, element):
            self.check_improvement(built, element)
            return
        is_bought = not is_as_built and _is_bought(built, element)
        if is_bought or not self.base.settings.base_is_built:
            self.investment += self._total(element, prices.purchase_charges(element, built))
        elif not is_as_built:
            self.investment += self._total(element, prices.extension_charges(element, built))
        is_hardened = isinstance(element, Line) and self._add_hardening(built, element)
        if is_bought:
            self._check_purchase(built, element)
        elif not is_as_built:
            self._check_extension(built, element)
            if not is_hardened:
                self.check_improvement(built, element)

    def _add_automation(self, built: Any, element: Any) -> bool:
        """Remote control costs what it does in a plan, unless the device is given a price of its own."""
        if not upgrades.gains_remote_control(self.base, built, self.network, element):
            return False
        price = automation_price(self.network)
        if price is None or element.purchase_cost not in (None, getattr(built, "purchase_cost", None)):
            return False
        if is_retrofitted(self.network, element):
            if element.upkeep_cost == getattr(built, "upkeep_cost", None):
                self.upkeep += automation_upkeep(self.network)
        elif not self._is_converted_switch(built, element):
            return False
        self.investment += price
        self.automated.add(element.key)
        if self.network.settings.automation_cost is None:
            self.types.add(REMOTE_SWITCH)
        return True

    def _is_converted_switch(self, built: Any, element: Any) -> bool:
        """A plain switch that stands already takes the remote type when it is automated, and is not bought again."""
        is_plain = built is not None and built.kind == element.kind and built.type in (None, MANUAL_SWITCH)
        return is_plain and element.type == REMOTE_SWITCH and self.base.settings.base_is_built

    def _add_hardening(self, built: Line | None, line: Line) -> bool:
        """Gives whether this alternative hardens the line."""
        if line.hardening is None:
            return False
        measure, is_new = (
            self.network.hardenings.get(line.hardening),
            built is None or built.hardening != line.hardening,
        )
        if measure is None or line.length_km is None:
            self.unpriced += [line.id] * is_new
            return is_new
        self.upkeep += measure.upkeep_per_km * line.length_km
        if is_new or not self.base.settings.base_is_built:
            self.investment += measure.cost_per_km * line.length_km
            self.measures.add(measure)
        return is_new

    def _total(self, element: Any, charges: list[prices.Charge]) -> float:
        amounts = prices.amounts_of(self.network, element, charges)
        if any(amount and getattr(element, name) is None for name, amount in amounts.items()):
            self.types.add(element.type)
        return sum(amounts.values())

    def _check_purchase(self, built: Any, element: Any) -> None:
        lacks_size = any(
            size is None and value_of(self.network, element, name) for name, size in prices.sizes_of(element).items()
        )
        if (lacks_size and element.purchase_cost is None) or prices.price_of(self.network, element) is None:
            self.unpriced.append(element.id)
        elif prices.keeps_price(built, element, "purchase_cost"):
            # It still has the price of the equipment that it replaces.
            self.check_improvement(built, element)
        elif self._is_automated_at_usual_price(built, element):
            self.types.add(REMOTE_SWITCH)
        elif self._is_priced_as_one(element):
            self.priced_as_one.append(element.id)
        else:
            self.note_unpaid(element, upgrades.beyond_its_type(self.base, built, self.network, element))

    def _is_automated_at_usual_price(self, built: Any, element: Any) -> bool:
        """As a plan does it, unless it is told the price."""
        usual = getattr(self.network.types.get(REMOTE_SWITCH), "purchase_cost", None)
        is_automated = built is not None and upgrades.gains_remote_control(self.base, built, self.network, element)
        return is_automated and usual is not None and element.purchase_cost == usual

    def _is_priced_as_one(self, element: Any) -> bool:
        paid = prices.amounts_of(self.network, element, prices.purchase_charges(element))
        is_lump_sum = [name for name, amount in paid.items() if amount] == ["purchase_cost"]
        return getattr(element, "units", 1) > 1 and element.purchase_cost is None and is_lump_sum

    def _check_extension(self, built: Any, element: Any) -> None:
        grown, charges = upgrades.grown_fields(built, element), prices.extension_charges(element, built)
        paid = prices.amounts_of(self.network, element, charges)
        if not charges and not self.base.settings.base_is_built:
            # Other units of the same total cost the same, unless the old ones are already there.
            return
        paying = {"unit_kw": "purchase_cost_per_kw", "unit_kwh": "purchase_cost_per_kwh"}
        for name in grown:
            is_paid = bool(paid.keys() & {"purchase_cost", paying[name]}) if name in paying else bool(paid)
            self.note_unpaid(element, [] if is_paid else [name])

    def check_improvement(self, built: Any, element: Any) -> None:
        """An upkeep entered for the element, or for the alternative, is taken to pay for it."""
        has_own_upkeep = getattr(built, "upkeep_cost", None) != getattr(element, "upkeep_cost", None)
        if not (has_own_upkeep or self.heading.other_upkeep):
            self.note_unpaid(element, upgrades.improved_fields(self.base, built, self.network, element))

    def note_unpaid(self, element: Any, fields: list[str]) -> None:
        if element.key in self.automated:
            fields = [name for name in fields if name != "switching_h"]
        if fields:
            self.unpaid.setdefault(element.id, []).extend(fields)


def _is_bought(built: Any, element: Any) -> bool:
    """Whether the alternative adds this element, or puts other equipment in its place."""
    if built is None or (built.type, getattr(built, "kind", None)) != (element.type, getattr(element, "kind", None)):
        return True
    return built.purchase_cost != element.purchase_cost


def bill_of(base: Project, network: Project, heading: Heading) -> Bill:
    bill, pieces = Bill(base, network, heading), upgrades.split_pieces(base, network)
    same_types = network.types == base.types
    for table in _PRICED_TABLES:
        for element in table_of(network, table).values():
            bill.add(element, (same_types and element is find(base, element.key)) or element.key in pieces)
    for table in (*_UNPRICED_TABLES, "buses"):
        for element in table_of(network, table).values():
            if (built := find(base, element.key)) is None:
                bill.unpriceable += [element.id] * (table in _UNPRICED_TABLES)
            elif built is not element or not same_types:
                bill.check_improvement(built, element)
    return bill


def _left_out_unpriced(bill: Bill) -> Iterator[str]:
    """What the base would have to buy, with no price, and this alternative does without."""
    for table in (*_PRICED_TABLES, *_UNPRICED_TABLES):
        for id, built in table_of(bill.base, table).items():
            is_left_out = id not in table_of(bill.network, table)
            if is_left_out and (table in _UNPRICED_TABLES or prices.price_of(bill.base, built) is None):
                yield id


def _larger_for_the_same_price(bill: Bill, other: Bill) -> Iterator[str]:
    """The plants that both add, as when one alternative was copied from the other and then enlarged."""
    for id in sorted((bill.network.generators.keys() & other.network.generators.keys()) - bill.base.generators.keys()):
        plant, twin = bill.network.generators[id], other.network.generators[id]
        price = prices.price_of(bill.network, plant)
        if price and price == prices.price_of(other.network, twin) and prices.growth_of(twin, plant) > 1:
            yield id


def shortfall_findings(bills: Mapping[str, Bill]) -> list[Finding]:
    """Why an investment is too low. An alternative's other investment is taken to cover what has no price."""
    uncovered = {name: bill for name, bill in bills.items() if not bill.heading.other_investment}
    found = [finding for name, bill in uncovered.items() for finding in _shortfalls(name, bill)]
    if not bills[BASE].base.settings.base_is_built:
        left_out = dict.fromkeys(id for bill in bills.values() for id in _left_out_unpriced(bill))
        found += [_unpriced_finding(BASE, list(left_out))] if left_out else []
    for name, other in permutations(bills, 2):
        if name in uncovered and (plants := list(_larger_for_the_same_price(bills[name], bills[other]))):
            message = tr(
                "Alternative {name} pays no more than {other} for a larger {plants}, so its investment is too low.",
                name=name,
                other=other,
                plants=some_of(plants, _MOST_NAMED),
            )
            remedy = tr("Enter the whole plant's purchase_cost, or a price per kW or kWh.")
            found.append(Finding("warning", "no-price", message, remedy))
    return found


def double_charge_findings(bills: Mapping[str, Bill]) -> Iterator[Finding]:
    """Projects of format 3 or earlier had no price for automation, and were told to enter it as other investment."""
    for name, bill in bills.items():
        if bill.automated and bill.heading.other_investment:
            message = tr(
                "Alternative {name} is charged for the remote control of {ids}, besides its other investment.",
                name=name,
                ids=some_of(sorted(key.id for key in bill.automated), _MOST_NAMED),
            )
            yield Finding("warning", "no-price", message, tr("If that investment includes it, take it out."))


def _unpriced_finding(name: str, ids: list[str]) -> Finding:
    message = tr(
        "Alternative {name} buys {unpriced} with no price, so its investment is too low.",
        name=name,
        unpriced=some_of(ids, _MOST_NAMED),
    )
    remedy = tr("Enter purchase_cost on each, or on its type. A price per km, kW or kWh needs that size too.")
    return Finding("warning", "no-price", message, remedy)


def _shortfalls(name: str, bill: Bill) -> Iterator[Finding]:
    if bill.unpriced:
        yield _unpriced_finding(name, bill.unpriced)
    if bill.unpriceable:
        message = _unpriced_finding(name, bill.unpriceable).message
        remedy = tr("Enter the price of sources and capacitors as the alternative's other_investment.")
        yield Finding("warning", "no-price", message, remedy)
    if bill.priced_as_one:
        message = tr(
            "Alternative {name} pays their type's price only once for plants of several units: {plants}.",
            name=name,
            plants=some_of(bill.priced_as_one, _MOST_NAMED),
        )
        remedy = tr("Enter the whole plant's purchase_cost, or a price per kW or kWh.")
        yield Finding("warning", "no-price", message, remedy)
    if bill.unpaid:
        message = tr(
            "Alternative {name} upgrades {elements} at no cost, so its investment is too low.",
            name=name,
            elements=some_of((f"{id} ({', '.join(fields)})" for id, fields in bill.unpaid.items()), _MOST_NAMED),
        )
        remedy = tr("In the alternative, enter a new purchase_cost on each, or its other_investment.")
        yield Finding("warning", "no-price", message, remedy)

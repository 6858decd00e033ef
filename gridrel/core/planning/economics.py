"""What an alternative costs and saves over the horizon.

Purchases are paid at the start. Upkeep and interruption costs fall at the end of each year, and interruption
costs grow with the load from the second year on.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.language import tr
from gridrel.core.model.element import BRANCHES
from gridrel.core.model.elements import Line
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.project import Heading, Project, find, table_of
from gridrel.core.model.settings import Settings

_PRICED_TABLES = (*BRANCHES, "devices", "generators")


@dataclass(frozen=True, slots=True, kw_only=True)
class Economics:
    """Money, in the project's currency. The last three compare with the base. An undefined figure is None."""

    investment: float
    upkeep: float
    interruption_cost: float | None
    annual_cost: float | None
    npv: float | None
    benefit_cost_ratio: float | None
    payback_years: float | None


@dataclass(frozen=True)
class Outlay:
    investment: float
    upkeep: float
    unpriced: tuple[str, ...]


def price_of(project: Project, element: Any) -> float | None:
    price = value_of(project, element, "purchase_cost")
    if isinstance(element, Line) and (per_km := value_of(project, element, "purchase_cost_per_km")) is not None:
        return (price or 0.0) + per_km * (element.length_km or 0.0)
    return price


def _is_bought(base: Project, network: Project, element: Any) -> bool:
    """Whether the alternative adds this element, or puts other equipment in its place."""
    built = find(base, element.key)
    if built is None or (built.type, getattr(built, "kind", None)) != (element.type, getattr(element, "kind", None)):
        return True
    return built.purchase_cost != element.purchase_cost


def outlay_of(base: Project, network: Project, heading: Heading) -> Outlay:
    investment, upkeep, unpriced = heading.other_investment, heading.other_upkeep, []
    for table in _PRICED_TABLES:
        for element in table_of(network, table).values():
            upkeep += value_of(network, element, "upkeep_cost")
            bought = _is_bought(base, network, element)
            if bought or not base.settings.base_is_built:
                price = price_of(network, element)
                investment += price or 0.0
                if bought and price is None and not heading.other_investment:
                    unpriced.append(element.id)
    return Outlay(investment, upkeep, tuple(unpriced))


def unpriced_finding(name: str, outlay: Outlay) -> Finding:
    message = tr(
        "Alternative {name} buys {unpriced} with no price, so its investment is too low.",
        name=name,
        unpriced=some_of(outlay.unpriced, 6),
    )
    return Finding("warning", "no-price", message, tr("Enter purchase_cost on each, or on its type."))


def present_values(settings: Settings) -> tuple[Floats, Floats]:
    """Of 1 at each year's end, and of an amount that starts at 1 and grows with the load."""
    years = np.arange(1, settings.horizon_years + 1)
    discount = (1 + settings.discount_rate_percent / 100) ** -years.astype(float)
    return discount, discount * (1 + settings.load_growth_percent / 100) ** (years - 1)


def appraise(
    settings: Settings, outlay: Outlay, cost: float | None, base_outlay: Outlay, base_cost: float | None
) -> Economics:
    discount, growing = present_values(settings)
    annual_cost = npv = ratio = payback = None
    if cost is not None:
        annual_cost = float((outlay.investment + cost * growing.sum()) / discount.sum() + outlay.upkeep)
    if cost is not None and base_cost is not None and (outlay, cost) != (base_outlay, base_cost):
        investment = outlay.investment - base_outlay.investment
        savings, upkeep = (base_cost - cost) * growing, (outlay.upkeep - base_outlay.upkeep) * discount
        spent = investment + upkeep.sum()
        npv = float(savings.sum() - spent)
        ratio = float(savings.sum() / spent) if spent > 0 else None
        recovered = np.concatenate([[0], np.cumsum(savings - upkeep)])
        if investment > 0 and recovered.max() >= investment:
            year = int(np.argmax(recovered >= investment))
            payback = float(year - (recovered[year] - investment) / (recovered[year] - recovered[year - 1]))
    elif cost is not None and base_cost is not None:
        npv = 0.0
    return Economics(
        investment=outlay.investment,
        upkeep=outlay.upkeep,
        interruption_cost=cost,
        annual_cost=annual_cost,
        npv=npv,
        benefit_cost_ratio=ratio,
        payback_years=payback,
    )

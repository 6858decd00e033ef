"""What an alternative costs and saves over the horizon.

Purchases are paid at the start. Upkeep and interruption costs fall at the end of each year, and interruption
costs grow with the load from the second year on.
"""

from dataclasses import dataclass

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.model.settings import Settings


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

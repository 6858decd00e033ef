"""What one element costs, new or as the extension of one that is built."""

from typing import Any, NamedTuple

from gridrel.core.model.elements import Generator, Line
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.project import Project


class Charge(NamedTuple):
    """One of an element's price fields, and how many times it is paid: None if the element does not say."""

    field: str
    quantity: float | None


def sizes_of(element: Any) -> dict[str, float | None]:
    """By the field of each unit price, the amount that it applies to."""
    if isinstance(element, Line):
        return {"purchase_cost_per_km": element.length_km}
    if not isinstance(element, Generator):
        return {}
    per_unit = {"purchase_cost_per_kw": element.unit_kw}
    if element.kind == "battery":
        per_unit["purchase_cost_per_kwh"] = element.unit_kwh
    return {field: None if size is None else size * element.units for field, size in per_unit.items()}


def growth_of(built: Any, element: Any) -> float:
    """A plant's size over that of the built one. Of a battery's power and energy, the greater ratio counts."""
    if not isinstance(element, Generator) or built is None:
        return 1.0
    before, after = sizes_of(built), sizes_of(element)
    ratios = [size / was for field, size in after.items() if size is not None and (was := before.get(field))]
    # Rounded, so that three units of a third of the power are the same plant.
    return round(max(ratios, default=element.units / built.units), 12)


def keeps_price(built: Any, element: Any, field: str) -> bool:
    """Whether the element still carries the figure that was entered for the built one."""
    own = getattr(element, field)
    return built is not None and own == getattr(built, field) and (own is not None or element.type == built.type)


def whole_charge(built: Any, element: Any, field: str) -> Charge:
    """A figure entered for the whole of a built plant follows its size; one entered anew is for the new size."""
    return Charge(field, growth_of(built, element) if keeps_price(built, element, field) else 1.0)


def purchase_charges(element: Any, built: Any = None) -> list[Charge]:
    """For buying all of it."""
    return [whole_charge(built, element, "purchase_cost"), *(Charge(*size) for size in sizes_of(element).items())]


def extension_charges(element: Any, built: Any) -> list[Charge]:
    """For what it has more than the built one. Nothing comes back for what it has less."""
    before = sizes_of(built)
    extras = {"purchase_cost": growth_of(built, element) - 1}
    for field, size in sizes_of(element).items():
        # A battery with no stated energy has enough, so stating it takes some away.
        was_unlimited = field == "purchase_cost_per_kwh" and before.get(field) is None
        if size is not None and not was_unlimited:
            extras[field] = round(size - (before.get(field) or 0.0), 6)
    return [Charge(field, extra) for field, extra in extras.items() if extra > 0]


def amounts_of(project: Project, element: Any, charges: list[Charge]) -> dict[str, float]:
    """By field, the money of each charge that has both a price and a quantity."""
    return {
        field: price * quantity
        for field, quantity in charges
        if quantity is not None and (price := value_of(project, element, field)) is not None
    }


def price_of(project: Project, element: Any) -> float | None:
    """Of the element bought new."""
    amounts = amounts_of(project, element, purchase_charges(element))
    return sum(amounts.values()) if amounts else None

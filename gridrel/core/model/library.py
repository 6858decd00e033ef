"""The component types, damage functions and relays that a new project starts with."""

from dataclasses import replace
from operator import attrgetter
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.elements import ComponentType
from gridrel.core.model.study_data import DamageFunction, Relay

_RBTS = tr("Failure data of the RBTS (Allan et al. 1991)")
_PLACEHOLDER = tr("Prices are placeholders.")


def _device(id: str, what: str, switching_h: float, price: float) -> ComponentType:
    return ComponentType(
        id=id,
        applies_to="device",
        description=f"{what}. {_PLACEHOLDER}",
        switching_h=switching_h,
        purchase_cost=price,
        upkeep_cost=price / 50,
    )


def _line(
    id: str, what: str, rate: float, repair_h: float, price: float, exposure: float, ohms: complex
) -> ComponentType:
    return ComponentType(
        id=id,
        applies_to="line",
        description=tr(
            "{what}. {rbts}; typical electrical data. {placeholder}", what=what, rbts=_RBTS, placeholder=_PLACEHOLDER
        ),
        r_ohm_per_km=ohms.real,
        x_ohm_per_km=ohms.imag,
        ampacity_a=400,
        failure_rate_per_km=rate,
        repair_h=repair_h,
        storm_exposure=exposure,
        purchase_cost_per_km=price,
    )


def _transformer(id: str, what: str, repair_h: float) -> ComponentType:
    return ComponentType(
        id=id, applies_to="transformer", description=f"{what}. {_RBTS}.", failure_rate=0.015, repair_h=repair_h
    )


BUILT_IN_TYPES = {
    item.id: item
    for item in (
        _line("overhead line", tr("11 kV overhead line"), 0.065, 5, 40_000, 1, 0.19 + 0.38j),
        _line("cable", tr("11 kV underground cable"), 0.04, 30, 150_000, 0, 0.13 + 0.1j),
        _transformer("transformer", tr("Distribution transformer, repaired"), 200),
        _transformer("transformer with spare", tr("Distribution transformer, replaced from stock"), 10),
        _device("breaker", tr("Feeder breaker, closed by a crew"), 1, 25_000),
        _device("recloser", tr("Line recloser, moved by a crew"), 1, 18_000),
        _device("fuse", tr("Fuse cutout"), 1, 500),
        _device("sectionalizer", tr("Line sectionalizer"), 1, 7_000),
        _device("switch", tr("Manual switch"), 1, 3_000),
        _device("remote switch", tr("Switch moved from the control room within 6 minutes"), 0.1, 12_000),
        _device("transfer switch", tr("Switch at a microgrid's point of coupling"), 0.1, 20_000),
    )
}


_prices = attrgetter(
    "purchase_cost", "purchase_cost_per_km", "purchase_cost_per_kw", "purchase_cost_per_kwh", "upkeep_cost"
)


def has_placeholder_prices(item: ComponentType) -> bool:
    """Told by the figures, since descriptions are saved in the user's language. A renamed copy counts too."""
    if all(price is None for price in _prices(item)):
        return False
    if item.id in BUILT_IN_TYPES:
        return _prices(item) == _prices(BUILT_IN_TYPES[item.id])
    return any(replace(item, id=usual.id, description=usual.description) == usual for usual in BUILT_IN_TYPES.values())


def with_real_prices(item: ComponentType, prices: dict[str, Any]) -> ComponentType:
    """With these prices, and no longer described as having placeholders."""
    return replace(item, description=item.description.removesuffix(_PLACEHOLDER).rstrip(), **prices)


def usual_type(device_kind: str) -> str:
    """The id of the built-in type for a kind of device."""
    return device_kind.replace("_", " ")


def _sector(id: str, *costs: float) -> DamageFunction:
    points = dict(zip(("min_1", "min_20", "min_60", "min_240", "min_480"), costs, strict=True))
    return DamageFunction(id=id, basis=tr("1987 Canadian dollars (Billinton et al. 1989)"), **points)


DAMAGE_FUNCTIONS = {
    item.id: item
    for item in (
        _sector("residential", 0.001, 0.093, 0.482, 4.914, 15.69),
        _sector("commercial", 0.381, 2.969, 8.552, 31.317, 83.008),
        _sector("industrial", 1.625, 3.868, 9.085, 25.163, 55.808),
        _sector("government", 0.044, 0.369, 1.492, 6.558, 26.04),
    )
}

_points = attrgetter("min_1", "min_20", "min_60", "min_240", "min_480")


def is_in_1987_dollars(function: DamageFunction) -> bool:
    """Whether it has the figures of a built-in function, under whatever name."""
    return _points(function) in map(_points, DAMAGE_FUNCTIONS.values())


# The pickups and delays of Rocha (2014), from PRODIST and IEEE 1547.
_RELAY_STEPS: dict[Any, tuple[tuple[float, float], ...]] = {
    "81U": ((56.5, 0), (57.5, 5), (58.5, 10), (59.5, 30)),
    "81O": ((66, 0), (63.5, 10), (62, 30)),
    "27": ((0.5, 0.16), (0.88, 2)),
    "59": ((1.2, 0.16), (1.1, 1)),
}
RELAYS = {
    f"{function}-{number}": Relay(id=f"{function}-{number}", function=function, pickup=pickup, delay_s=delay_s)
    for function, steps in _RELAY_STEPS.items()
    for number, (pickup, delay_s) in enumerate(steps, start=1)
}

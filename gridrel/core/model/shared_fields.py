"""The fields that several kinds of element have."""

import re
from typing import Annotated

from pydantic import AfterValidator, Field

from gridrel.core.language import tr
from gridrel.core.model.fields import About, Amount, Id, Point, Positive, Probability, Signed

METHODS, RECORDS = tr("CODI and cut sets"), tr("Records")
RELIABILITY, ELECTRICAL, COSTS, DRAWING = tr("Reliability"), tr("Electrical"), tr("Costs"), tr("Drawing")
VECTOR_GROUP = re.compile(r"(?P<high>D|YN?|ZN?)(?P<low>d|yn?|zn?)(?P<hour>1[01]|[0-9])?")


def _inherited(label: str, unit: str, help: str, group: str = RELIABILITY, fallback: object = None) -> About:
    return About(label, unit, help, group, inherited=True, fallback=fallback)


def _a_vector_group(text: str) -> str:
    if not VECTOR_GROUP.fullmatch(text):
        raise ValueError(tr("a vector group is D, Y, YN, Z or ZN, then d, y, yn, z or zn, then the hour if known"))
    return text


def drawn(label: str, help: str) -> About:
    return About(label, "", help, DRAWING, drawing=True)


AtBus = Annotated[Id, About(tr("Bus"), help=tr("The bus it is connected to."), refers_to=("buses",))]
FromBus = Annotated[Id, About(tr("From bus"), help=tr("One end. The direction means nothing."), refers_to=("buses",))]
ToBus = Annotated[Id, About(tr("To bus"), help=tr("The other end."), refers_to=("buses",))]
OfType = Annotated[
    Id | None, About(tr("Type"), help=tr("The component type that fills empty fields."), refers_to=("types",))
]
FailureRate = Annotated[
    Amount | None, _inherited(tr("Failure rate"), tr("/yr"), tr("Permanent failures a year."), fallback=0.0)
]
FailureRatePerKm = Annotated[
    Amount | None,
    _inherited(
        tr("Failures per km"), tr("/yr"), tr("Permanent failures a year on each km; adds to the rate."), fallback=0.0
    ),
]
TemporaryRate = Annotated[
    Amount | None,
    _inherited(tr("Temporary rate"), tr("/yr"), tr("Faults a year that clear by themselves."), fallback=0.0),
]
TemporaryRatePerKm = Annotated[
    Amount | None,
    _inherited(
        tr("Temporary per km"), tr("/yr"), tr("Temporary faults a year on each km; adds to the rate."), fallback=0.0
    ),
]
StormExposure = Annotated[
    Probability | None,
    _inherited(tr("Storm exposure"), "", tr("How far storms affect it: 1 overhead, 0 buried."), fallback=1.0),
]
Rating = Annotated[
    Positive | None,
    _inherited(tr("Rating"), "kVA", tr("Continuous rating, and the base of its impedance."), ELECTRICAL),
]
ResistancePercent = Annotated[
    Amount | None, _inherited(tr("Resistance"), "%", tr("Series resistance on its rating."), ELECTRICAL)
]
ReactancePercent = Annotated[
    Signed | None, _inherited(tr("Reactance"), "%", tr("Series reactance on its rating."), ELECTRICAL)
]
RepairTime = Annotated[Amount | None, _inherited(tr("Repair time"), "h", tr("Mean time to repair or replace it."))]
MaintenanceRate = Annotated[
    Amount | None, _inherited(tr("Maintenance rate"), tr("/yr"), tr("Planned outages a year."), METHODS, 0.0)
]
MaintenanceTime = Annotated[
    Amount | None, _inherited(tr("Maintenance time"), "h", tr("Mean length of a planned outage."), METHODS)
]
ActiveRate = Annotated[
    Amount | None,
    _inherited(tr("Active rate"), tr("/yr"), tr("Its failures that are short circuits. Empty: all."), METHODS),
]
IsolationTime = Annotated[
    Amount | None,
    _inherited(tr("Isolation time"), "h", tr("Until it alone is out. Empty: by the switching times."), METHODS),
]
LocatingTime = Annotated[
    Amount | None,
    _inherited(tr("Locating time"), "h", tr("CODI's time to find and isolate. Empty: the setting."), METHODS),
]
CalibrationFactors = Annotated[
    Annotated[tuple[Annotated[Positive, Field(strict=False)], ...], Field(min_length=3, max_length=3)] | None,
    About(
        tr("Calibration"),
        "",
        tr("Factors on failure rates, on repair times, and on lines' rates in its zone. Empty: as its neighbours."),
        RECORDS,
    ),
]
SwitchingTime = Annotated[
    Amount | None, _inherited(tr("Switching time"), "h", tr("Time from a fault until it can be moved."), fallback=1.0)
]
FailToOperate = Annotated[
    Probability | None,
    _inherited(
        tr("Fails to operate"), "", tr("Chance, 0 to 1, that it fails to trip or, as a tie, to close."), fallback=0.0
    ),
]
Resistance = Annotated[Amount | None, _inherited(tr("Resistance"), "Ω/km", tr("Series resistance."), ELECTRICAL)]
Reactance = Annotated[
    Signed | None, _inherited(tr("Reactance"), "Ω/km", tr("Series reactance. A capacitor's is negative."), ELECTRICAL)
]
_TYPICAL = tr("In the zero sequence, for ground faults. Empty: a typical ratio to the series value.")
# A single phase counts as three with thrice its impedance, and a negative Z0 then keeps its ground faults true.
ZeroResistance = Annotated[Signed | None, _inherited("R0", "Ω/km", _TYPICAL, ELECTRICAL)]
ZeroReactance = Annotated[Signed | None, _inherited("X0", "Ω/km", _TYPICAL, ELECTRICAL)]
_WITH_EARTHING = tr("In the zero sequence, on its rating, with thrice any neutral impedance. Empty: the series value.")
ZeroResistancePercent = Annotated[Signed | None, _inherited("R0", "%", _WITH_EARTHING, ELECTRICAL)]
ZeroReactancePercent = Annotated[Signed | None, _inherited("X0", "%", _WITH_EARTHING, ELECTRICAL)]
Phases = Annotated[
    Annotated[int, Field(ge=1, le=3)] | None,
    About(
        tr("Phases"), "", tr("With one or two, every fault on it and beyond is a ground fault. Empty: 3."), ELECTRICAL
    ),
]
VectorGroup = Annotated[
    Annotated[str, AfterValidator(_a_vector_group)] | None,
    _inherited(
        tr("Vector group"), "", tr("Such as Dyn or YNd11. Capitals are the higher voltage. Empty: Dyn."), ELECTRICAL
    ),
]
Charging = Annotated[Amount | None, _inherited(tr("Charging"), "µS/km", tr("Shunt susceptance."), ELECTRICAL, 0.0)]
Ampacity = Annotated[Positive | None, _inherited(tr("Ampacity"), "A", tr("Continuous current rating."), ELECTRICAL)]
PurchaseCost = Annotated[
    Amount | None, _inherited(tr("Purchase"), "", tr("Installed price, in the project's currency."), COSTS)
]
PurchaseCostPerKm = Annotated[
    Amount | None, _inherited(tr("Purchase per km"), "", tr("Installed price of each km; adds to the purchase."), COSTS)
]
PurchaseCostPerKw = Annotated[
    Amount | None, _inherited(tr("Purchase per kW"), "", tr("Price of each kW of rating; adds to the purchase."), COSTS)
]
PurchaseCostPerKwh = Annotated[
    Amount | None,
    _inherited(tr("Purchase per kWh"), "", tr("Price of each kWh of storage; adds to the purchase."), COSTS),
]
UpkeepCost = Annotated[Amount | None, _inherited(tr("Upkeep"), tr("/yr"), tr("Yearly cost of keeping it."), COSTS, 0.0)]
Bends = Annotated[tuple[Point, ...], drawn(tr("Bends"), tr("Points that its route passes through."))]
Offset = Annotated[
    Point | None, drawn(tr("Offset"), tr("Where its symbol stands, from the bus. Empty picks a free side."))
]

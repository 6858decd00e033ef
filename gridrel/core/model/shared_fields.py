"""The fields that several kinds of element have."""

from typing import Annotated

from gridrel.core.model.fields import About, Amount, Id, Point, Positive, Probability

METHODS = "CODI and cut sets"
RELIABILITY, ELECTRICAL, COSTS, DRAWING = "Reliability", "Electrical", "Costs", "Drawing"


def _inherited(label: str, unit: str, help: str, group: str = RELIABILITY, fallback: object = None) -> About:
    return About(label, unit, help, group, inherited=True, fallback=fallback)


def drawn(label: str, help: str) -> About:
    return About(label, "", help, DRAWING, drawing=True)


AtBus = Annotated[Id, About("Bus", help="The bus it is connected to.", refers_to=("buses",))]
FromBus = Annotated[Id, About("From bus", help="One end. The direction means nothing.", refers_to=("buses",))]
ToBus = Annotated[Id, About("To bus", help="The other end.", refers_to=("buses",))]
OfType = Annotated[Id | None, About("Type", help="The component type that fills empty fields.", refers_to=("types",))]
FailureRate = Annotated[Amount | None, _inherited("Failure rate", "/yr", "Permanent failures a year.", fallback=0.0)]
FailureRatePerKm = Annotated[
    Amount | None,
    _inherited("Failures per km", "/yr", "Permanent failures a year on each km; adds to the rate.", fallback=0.0),
]
TemporaryRate = Annotated[
    Amount | None, _inherited("Temporary rate", "/yr", "Faults a year that clear by themselves.", fallback=0.0)
]
TemporaryRatePerKm = Annotated[
    Amount | None,
    _inherited("Temporary per km", "/yr", "Temporary faults a year on each km; adds to the rate.", fallback=0.0),
]
StormExposure = Annotated[
    Probability | None,
    _inherited("Storm exposure", "", "How far storms affect it: 1 overhead, 0 buried.", fallback=1.0),
]
Rating = Annotated[
    Positive | None, _inherited("Rating", "kVA", "Continuous rating, and the base of its impedance.", ELECTRICAL)
]
ResistancePercent = Annotated[
    Amount | None, _inherited("Resistance", "%", "Series resistance on its rating.", ELECTRICAL)
]
ReactancePercent = Annotated[Amount | None, _inherited("Reactance", "%", "Series reactance on its rating.", ELECTRICAL)]
RepairTime = Annotated[Amount | None, _inherited("Repair time", "h", "Mean time to repair or replace it.")]
MaintenanceRate = Annotated[
    Amount | None, _inherited("Maintenance rate", "/yr", "Planned outages a year.", METHODS, 0.0)
]
MaintenanceTime = Annotated[
    Amount | None, _inherited("Maintenance time", "h", "Mean length of a planned outage.", METHODS)
]
ActiveRate = Annotated[
    Amount | None, _inherited("Active rate", "/yr", "Its failures that are short circuits. Empty: all.", METHODS)
]
IsolationTime = Annotated[
    Amount | None, _inherited("Isolation time", "h", "Until it alone is out. Empty: by the switching times.", METHODS)
]
LocatingTime = Annotated[
    Amount | None, _inherited("Locating time", "h", "CODI's time to find and isolate. Empty: the setting.", METHODS)
]
SwitchingTime = Annotated[
    Amount | None, _inherited("Switching time", "h", "Time from a fault until it can be moved.", fallback=1.0)
]
FailToOperate = Annotated[
    Probability | None,
    _inherited("Fails to operate", "", "Chance, 0 to 1, that it fails to trip or, as a tie, to close.", fallback=0.0),
]
Resistance = Annotated[Amount | None, _inherited("Resistance", "Ω/km", "Series resistance.", ELECTRICAL)]
Reactance = Annotated[Amount | None, _inherited("Reactance", "Ω/km", "Series reactance.", ELECTRICAL)]
Charging = Annotated[Amount | None, _inherited("Charging", "µS/km", "Shunt susceptance.", ELECTRICAL, 0.0)]
Ampacity = Annotated[Positive | None, _inherited("Ampacity", "A", "Continuous current rating.", ELECTRICAL)]
PurchaseCost = Annotated[
    Amount | None, _inherited("Purchase", "", "Installed price, in the project's currency.", COSTS)
]
PurchaseCostPerKm = Annotated[
    Amount | None, _inherited("Purchase per km", "", "Installed price of each km; adds to the purchase.", COSTS)
]
UpkeepCost = Annotated[Amount | None, _inherited("Upkeep", "/yr", "Yearly cost of keeping it.", COSTS, 0.0)]
Bends = Annotated[tuple[Point, ...], drawn("Bends", "Points that its route passes through.")]
Offset = Annotated[Point | None, drawn("Offset", "Where its symbol stands, from the bus. Empty picks a free side.")]

"""How a generator behaves in an island, with presets for each kind. Per unit values are on its own rating.

The hydro presets are those of Rocha (2014), Table 6.1. The others are typical values of our choosing.
"""

from typing import Annotated, Any, Literal

from pydantic import Field

from gridrel.core.language import tr
from gridrel.core.model.fields import About, Amount, Positive, Probability, Signed

ISLAND, MACHINE, REGULATOR = tr("Island"), tr("Machine"), tr("Voltage regulator")
GOVERNOR, INVERTER = tr("Governor"), tr("Inverter")
TRANSIENT_GROUPS = (MACHINE, REGULATOR, GOVERNOR, INVERTER)
MACHINE_KINDS = ("hydro", "thermal")
# The kinds that can hold an island's voltage and frequency.
FORMING_KINDS = (*MACHINE_KINDS, "battery")

# Faster than this, a lag means nothing in a phasor model and only slows the simulation.
_Lag = Annotated[Positive, Field(ge=0.002)]


def _about(group: str, label: str, unit: str, help: str, **presets: Any) -> About:
    return About(label, unit, help, group, presets=tuple(presets.items()))


def _following(value: float) -> dict[str, float]:
    return {"solar": value, "wind": value}


PowerDroop = Annotated[
    Amount | None,
    _about(
        ISLAND,
        tr("P droop"),
        "pu",
        tr("Fall of frequency, or of DC voltage, from no load to the rating. Solar and wind only ever reduce output."),
        hydro=0.2,
        thermal=0.01,
        battery=0.01,
        **_following(0.05),
    ),
]
ReactiveDroop = Annotated[
    Amount | None,
    _about(
        ISLAND,
        tr("Q droop"),
        "pu",
        tr("Fall of voltage at rated reactive power."),
        hydro=0.05,
        thermal=0.05,
        battery=0.05,
    ),
]

StoredEnergy = Annotated[
    Amount | None,
    _about(ISLAND, tr("Unit energy"), "kWh", tr("What one unit holds when full. Empty: enough."), battery=None),
]
StateOfCharge = Annotated[
    Probability | None,
    _about(ISLAND, tr("State of charge"), "", tr("The usable share when an outage begins."), battery=1.0),
]
Efficiency = Annotated[
    Annotated[Probability, Field(gt=0)] | None,
    _about(ISLAND, tr("Efficiency"), "", tr("The share of what is charged that comes back."), battery=1.0),
]
RunningCost = Annotated[
    Amount | None,
    _about(
        ISLAND,
        tr("Running cost"),
        "/kWh",
        tr("The cheapest is dispatched first."),
        hydro=0.01,
        thermal=0.25,
        battery=0.4,
    ),
]

MachineModel = Annotated[
    Literal["detailed", "classical"] | None,
    _about(
        MACHINE,
        tr("Model"),
        "",
        tr("A classical machine has only H, D and X′d, and no controls."),
        hydro="detailed",
        thermal="detailed",
    ),
]
Inertia = Annotated[
    Annotated[Positive, Field(ge=0.05)] | None,
    _about(
        MACHINE,
        tr("Inertia H"),
        "s",
        tr("Stored energy over rating; a battery's is virtual."),
        hydro=2.52,
        thermal=1.5,
        battery=2.0,
    ),
]
Damping = Annotated[
    Amount | None,
    _about(MACHINE, tr("Damping D"), "pu", tr("Power lost per unit of excess speed."), hydro=0.0, thermal=0.0),
]
Xd = Annotated[
    Positive | None, _about(MACHINE, "Xd", "pu", tr("Synchronous reactance, d axis."), hydro=1.26, thermal=1.8)
]
Xq = Annotated[
    Positive | None, _about(MACHINE, "Xq", "pu", tr("Synchronous reactance, q axis."), hydro=1.24, thermal=1.1)
]
XdTransient = Annotated[
    Positive | None, _about(MACHINE, "X′d", "pu", tr("Transient reactance, d axis."), hydro=0.26, thermal=0.25)
]
XdSubtransient = Annotated[
    Positive | None, _about(MACHINE, "X″d", "pu", tr("Subtransient reactance, d axis."), hydro=0.18, thermal=0.17)
]
XqSubtransient = Annotated[
    Positive | None, _about(MACHINE, "X″q", "pu", tr("Subtransient reactance, q axis."), hydro=0.21, thermal=0.19)
]
TdTransient = Annotated[
    _Lag | None, _about(MACHINE, "T′do", "s", tr("Open-circuit transient time, d axis."), hydro=1.445, thermal=3.0)
]
TdSubtransient = Annotated[
    _Lag | None, _about(MACHINE, "T″do", "s", tr("Open-circuit subtransient time, d axis."), hydro=0.022, thermal=0.03)
]
TqSubtransient = Annotated[
    _Lag | None, _about(MACHINE, "T″qo", "s", tr("Open-circuit subtransient time, q axis."), hydro=0.069, thermal=0.06)
]

Exciter = Annotated[
    Literal["static", "rotating"] | None,
    _about(
        REGULATOR,
        tr("Exciter"),
        "",
        tr("A static one is fed from the terminals and has field feedback; a rotating one is a plain lag."),
        hydro="static",
        thermal="rotating",
    ),
]
RegulatorGain = Annotated[
    Positive | None,
    _about(REGULATOR, tr("Gain"), "pu", tr("Steady gain on the voltage error."), hydro=80.0, thermal=100.0),
]
RegulatorLead = Annotated[
    Amount | None, _about(REGULATOR, tr("Lead"), "s", tr("Lead of its gain reduction."), hydro=5.0, thermal=1.5)
]
RegulatorLag = Annotated[
    _Lag | None, _about(REGULATOR, tr("Lag"), "s", tr("Lag of its gain reduction."), hydro=15.0, thermal=6.0)
]
ExciterLead = Annotated[
    Amount | None, _about(REGULATOR, tr("Exciter lead"), "s", tr("Lead of a static exciter."), hydro=0.03, thermal=0.03)
]
ExciterLag = Annotated[
    _Lag | None, _about(REGULATOR, tr("Exciter lag"), "s", tr("Lag of the exciter."), hydro=0.02, thermal=0.05)
]
FieldFeedback = Annotated[
    _Lag | None,
    _about(
        REGULATOR, tr("Feedback lag"), "s", tr("Lag of a static exciter's field feedback."), hydro=0.01, thermal=0.01
    ),
]
FieldFloor = Annotated[
    Signed | None,
    _about(REGULATOR, tr("Lowest field"), "pu", tr("Lower limit of its output."), hydro=-5.0, thermal=0.0),
]
FieldCeiling = Annotated[
    Positive | None,
    _about(REGULATOR, tr("Highest field"), "pu", tr("Upper limit of its output."), hydro=8.0, thermal=6.0),
]

GovernorGain = Annotated[
    Amount | None, _about(GOVERNOR, tr("Integral gain"), "/s", tr("Gain of its integrator."), hydro=30.0, thermal=20.0)
]
ProportionalGain = Annotated[
    Amount | None, _about(GOVERNOR, tr("Proportional gain"), "pu", tr("Fuel per unit of speed error."), thermal=15.0)
]
GovernorLead = Annotated[
    Amount | None, _about(GOVERNOR, tr("Speed lead"), "s", tr("Lead on the speed error."), hydro=1.5)
]
GovernorLag = Annotated[
    _Lag | None,
    _about(
        GOVERNOR,
        tr("Governor lag"),
        "s",
        tr("Lag of the speed filter, or of the fuel actuator."),
        hydro=0.15,
        thermal=0.05,
    ),
]
TransientDroop = Annotated[
    Amount | None, _about(GOVERNOR, tr("Transient droop"), "pu", tr("The droop in the first instant."), hydro=1.0)
]
ResetTime = Annotated[
    _Lag | None, _about(GOVERNOR, tr("Reset time"), "s", tr("How soon it fades to the P droop."), hydro=1.0)
]
WaterTime = Annotated[
    _Lag | None, _about(GOVERNOR, tr("Water time"), "s", tr("Starting time of the water column."), hydro=2.0)
]
EngineLag = Annotated[_Lag | None, _about(GOVERNOR, tr("Engine lag"), "s", tr("From fuel to torque."), thermal=0.1)]

CurrentLimit = Annotated[
    Positive | None,
    _about(INVERTER, tr("Current limit"), "pu", tr("The most it can carry."), battery=1.2, **_following(1.1)),
]
Response = Annotated[
    _Lag | None,
    _about(
        INVERTER,
        tr("Response"),
        "s",
        tr("Lag of its current, or of a battery's voltage."),
        battery=0.05,
        **_following(0.02),
    ),
]
CouplingReactance = Annotated[
    Positive | None, _about(INVERTER, tr("Reactance"), "pu", tr("Between its own voltage and the bus."), battery=0.15)
]
RideThroughVoltage = Annotated[
    Amount | None,
    _about(INVERTER, tr("Ride-through V"), "pu", tr("Below this it gives no current."), **_following(0.5)),
]
RideThroughBand = Annotated[
    Positive | None,
    _about(
        INVERTER, tr("Ride-through Δf"), "Hz", tr("It runs on within this of the nominal frequency."), **_following(3.5)
    ),
]
RideThroughTime = Annotated[
    Amount | None,
    _about(INVERTER, tr("Ride-through time"), "s", tr("Longer beyond either limit, it trips."), **_following(1.0)),
]
DcLink = Annotated[
    Annotated[Positive, Field(ge=0.01)] | None,
    _about(
        INVERTER,
        tr("DC capacitors"),
        "s",
        tr("Only on a DC bus: the energy in its capacitors, over its rated kW."),
        **dict.fromkeys(FORMING_KINDS, 0.05),
        **_following(0.05),
    ),
]

"""The tables that describe a study rather than the network: costs, targets, series, relays and events."""

from datetime import datetime
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from gridrel.core.language import tr
from gridrel.core.model.element import BRANCHES, Element
from gridrel.core.model.fields import About, Amount, Count, Id, Positive, Signed, record

YEAR_LENGTHS = (8736, 8760, 8784)


def _damage(duration: str) -> About:
    return About(
        duration, tr("per kW"), tr("Cost of one interruption of {duration}, per kW of peak load.", duration=duration)
    )


@record
class DamageFunction(Element):
    """What one interruption costs a sector, by its duration. The id is the sector's name."""

    table = "damage_functions"
    noun = tr("damage function")

    min_1: Annotated[Amount, _damage("1 min")]
    min_20: Annotated[Amount, _damage("20 min")]
    min_60: Annotated[Amount, _damage("1 h")]
    min_240: Annotated[Amount, _damage("4 h")]
    min_480: Annotated[Amount, _damage("8 h")]
    basis: Annotated[str, About(tr("Basis"), help=tr("The year, currency and source of these figures."))] = ""


@record
class Target(Element):
    """Limits on indices. One that names a feeder or load overrides one that covers them all."""

    table = "targets"
    noun = "target"

    scope: Annotated[Literal["system", "feeder", "load_point"], About(tr("Scope"), help=tr("What it limits."))]
    feeder: Annotated[
        Id | None, About(tr("Feeder"), help=tr("Only this feeder, or its loads."), refers_to=("feeders", *BRANCHES))
    ] = None
    load: Annotated[Id | None, About(tr("Load"), help=tr("Only this load point."), refers_to=("loads",))] = None
    max_frequency: Annotated[Amount | None, About(tr("Most interruptions"), tr("/yr"), tr("Limit on SAIFI or λ."))] = (
        None
    )
    max_duration_h: Annotated[Amount | None, About(tr("Most hours"), tr("h/yr"), tr("Limit on SAIDI or U."))] = None
    max_ens_kwh: Annotated[
        Amount | None, About(tr("Most energy"), tr("kWh/yr"), tr("Limit on energy not supplied."))
    ] = None
    max_interruption_h: Annotated[Amount | None, About(tr("Longest"), "h", tr("Limit on a load point's DMIC."))] = None
    monthly_dic_h: Annotated[
        Positive | None, About(tr("Monthly DIC"), "h", tr("For compensation: a customer's most hours in a month."))
    ] = None
    monthly_fic: Annotated[
        Positive | None, About(tr("Monthly FIC"), "", tr("For compensation: the most interruptions in a month."))
    ] = None
    monthly_dmic_h: Annotated[
        Positive | None, About(tr("Monthly DMIC"), "h", tr("For compensation: a month's longest interruption."))
    ] = None
    dicri_h: Annotated[
        Positive | None, About("DICRI", "h", tr("For compensation: the longest interruption on a critical day."))
    ] = None


@record
class LoadLevel(Element):
    """A share of the peak load that holds for part of the year."""

    table = "load_levels"
    noun = tr("load level")

    share_of_peak: Annotated[
        Amount | None,
        About(tr("Share of peak"), help=tr("Every load's peak is multiplied by this. Empty: its average.")),
    ] = None
    hours: Annotated[Amount, About(tr("Hours"), tr("/yr"), tr("Its weight among the levels."))]


@record
class RiverTransition(Element):
    """One change of a river's flow, as a step of a Markov chain. Flows are in any unit, such as MW of output."""

    table = "river_transitions"
    noun = tr("river transition")

    river: Annotated[Id, About(tr("River"), help=tr("The name by which hydro plants refer to the river."))]
    from_flow: Annotated[Amount, About(tr("From flow"), help=tr("The state that it leaves."))]
    to_flow: Annotated[Amount, About(tr("To flow"), help=tr("The state that it enters."))]
    rate: Annotated[Positive, About(tr("Rate"), tr("/yr"), tr("How often, in a year spent in the first state."))]


@record
class Relay(Element):
    """A frequency or voltage relay of every island. Under-relays shed load, and over-relays trip units."""

    table = "relays"
    noun = "relay"

    function: Annotated[
        Literal["81U", "81O", "27", "59"],
        About(tr("Function"), help=tr("Under- or overfrequency (81U, 81O), under- or overvoltage (27, 59).")),
    ]
    pickup: Annotated[Positive, About(tr("Pickup"), tr("Hz or pu"), tr("The limit beyond which it starts timing."))]
    delay_s: Annotated[Amount, About(tr("Delay"), "s", tr("How long the limit must be passed before it acts."))]
    nominal_hz: Annotated[
        Positive,
        About(tr("Stated for"), "Hz", tr("A frequency pickup is scaled from this to the network's frequency.")),
    ] = 60.0


@record
class CommonCause(Element):
    """One event that faults several branches at once, as on a shared pole or in a trench, besides their own."""

    table = "common_causes"
    noun = tr("common cause")

    branches: Annotated[
        tuple[Id, ...], About(tr("Branches"), help=tr("The branches that it faults."), refers_to=BRANCHES)
    ] = ()
    failure_rate: Annotated[Amount, About(tr("Failure rate"), tr("/yr"), tr("How often it strikes."))] = 0.0
    repair_h: Annotated[Amount | None, About(tr("Repair time"), "h", tr("Until all of them are back."))] = None


@record
class Contingency(Element):
    """A disturbance to judge in the security study, besides those that it makes itself."""

    table = "contingencies"
    noun = "contingency"

    out: Annotated[
        tuple[Id, ...], About(tr("Branches out"), help=tr("The branches that open."), refers_to=BRANCHES)
    ] = ()
    fault_bus: Annotated[
        Id | None, About(tr("Faulted bus"), help=tr("Where a three-phase fault strikes first."), refers_to=("buses",))
    ] = None
    clearing_s: Annotated[
        Annotated[Amount, Field(le=10)] | None, About(tr("Clearing time"), "s", tr("Empty: the setting."))
    ] = None
    generator: Annotated[
        Id | None,
        About(tr("Generator"), help=tr("The plant whose power falls by the step."), refers_to=("generators",)),
    ] = None
    load: Annotated[Id | None, About(tr("Load"), help=tr("The load that grows by the step."), refers_to=("loads",))] = (
        None
    )
    step_kw: Annotated[
        Signed | None,
        About(tr("Step"), "kW", tr("Generation lost or load added. Empty, with a generator: one unit trips.")),
    ] = None


def _a_moment(text: str) -> str:
    try:
        datetime.fromisoformat(text)
    except ValueError:
        raise ValueError(tr("a date and time is written as 2025-03-31 14:05")) from None
    return text


Moment = Annotated[Id, AfterValidator(_a_moment)]


@record
class Outage(Element):
    """One line of the log of past interruptions. Customers restored in steps take a line for each step."""

    table = "outages"
    noun = "outage"

    start: Annotated[Moment, About(tr("Start"), help=tr("When supply was lost, as 2025-03-31 14:05."))]
    end: Annotated[Moment, About(tr("End"), help=tr("When it came back."))]
    customers: Annotated[Count, About(tr("Customers"), help=tr("How many lost it."))]
    feeder: Annotated[
        Id | None, About(tr("Feeder"), help=tr("The id of the feeder, or of the device at its head."))
    ] = None
    cause: Annotated[str, About(tr("Cause"), help=tr("Any text."))] = ""
    planned: Annotated[
        bool, About(tr("Planned"), help=tr("It was no fault, so it is left out of past indices and calibration."))
    ] = False


def _a_year_long(values: tuple[float, ...]) -> tuple[float, ...]:
    if len(values) not in YEAR_LENGTHS:
        raise ValueError(tr("a year has 8736, 8760 or 8784 hourly values, not {count}", count=len(values)))
    return values


@record
class Profile(Element):
    """Hourly shares of a peak or a rating, for one or more years."""

    table = "profiles"
    noun = "profile"

    description: Annotated[str, About(tr("Description"), help=tr("Where it comes from."))] = ""
    years: Annotated[
        tuple[Annotated[tuple[Amount, ...], AfterValidator(_a_year_long)], ...],
        Field(min_length=1),
        About(tr("Years"), help=tr("The hourly values of each year. In tables they stand in `series`.")),
    ]

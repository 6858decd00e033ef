"""Study settings. `--set KEY=VALUE` reaches every one."""

import dataclasses
import re
from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, ValidationError, model_validator
from pydantic_core import ArgsKwargs

from gridrel.core.language import tr
from gridrel.core.model.fields import About, Amount, Count, Id, Positive, Probability, field_specs, record
from gridrel.core.model.findings import InputError, refusal, value_findings
from gridrel.core.model.plan_data import MoveName
from gridrel.core.model.protection_fields import PROTECTION

STUDY, TRANSFER, SIMULATION, WEATHER = tr("Study"), tr("Load transfer"), tr("Simulation"), tr("Weather")
ISLANDS, TRANSIENTS, CLASSIC = tr("Islands"), tr("Transients"), tr("CODI and Koval-Billinton")
SECURITY, PLACEMENT, HISTORY = tr("Security"), tr("Placement"), tr("Sensitivity and history")
MONEY, COMPENSATION, REPORT = tr("Money"), tr("Compensation"), tr("Report")
RESILIENCE, MAP = tr("Resilience"), tr("Map")
PLAN, SIZING = tr("Plan"), tr("Sizing")
_MOST_NEW = tr("The most to add. 0: none. Empty: as much as could help.")
_NEW_TYPE = tr("The generator type that gives new plants their prices and failure data.")
_NEW_PRICE = tr("Empty: that of the type, or else a placeholder.")
Distribution = Literal["exponential", "weibull", "lognormal", "fixed"]
Spread = Annotated[float, Field(ge=0.05, le=5, allow_inf_nan=False, strict=True)]
_SPREAD = tr("Standard deviation over mean, for Weibull and lognormal.")
Band = Annotated[int, Field(ge=1, le=8)]
# Not strict, since a typed list arrives as texts.
MonthlyLimits = Annotated[
    tuple[Annotated[Positive, Field(strict=False)], ...],
    Field(min_length=3, max_length=3),
    # As the window and --set take them.
    BeforeValidator(lambda given: re.split(r"\s*[,;]\s*", given.strip()) if isinstance(given, str) else given),
]
_LIMITS = tr("A month's DIC, FIC and DMIC, such as 7; 4; 5. Empty: by the bands.")
Percent = Annotated[float, Field(ge=-50, le=100, allow_inf_nan=False, strict=True)]
_MOMENTARY_LIMITS_MIN = {"prodist": 3.0, "ieee-1366": 5.0}
# Five minutes are typed as 0.08333 h, or 0.0833 or 0.08334: under a fifth of a second makes no other duration.
_SAME_DURATION_H = 5e-5


@record
class Settings:
    """Choices that apply to the whole project, whichever alternative is studied."""

    counting: Annotated[
        Literal["prodist", "ieee-1366"],
        About(
            tr("Counting"),
            "",
            tr("Sustained is 3 minutes or more by PRODIST, and more than 5 by IEEE 1366. It sets the limit."),
            STUDY,
        ),
    ] = "prodist"
    momentary_limit_min: Annotated[
        Amount,
        About(tr("Momentary limit"), "min", tr("Shorter interruptions count only in MAIFI. PRODIST 3, IEEE 5."), STUDY),
    ] = 3.0
    index_names: Annotated[
        Literal["ieee", "aneel"], About(tr("Index names"), "", tr("SAIFI and SAIDI, or FEC, DEC, FIC and DIC."), STUDY)
    ] = "ieee"
    feeders_start_at: Annotated[
        Literal["busbar", "source"],
        About(
            tr("Feeders start at"),
            "",
            tr("The busbar below a substation's transformers, or always the source's own bus."),
            STUDY,
        ),
    ] = "busbar"
    skip_unsupplied: Annotated[
        bool,
        About(tr("Skip unsupplied"), "", tr("Leave out loads that have no supply, instead of stopping."), STUDY),
    ] = False
    count_planned: Annotated[
        bool,
        About(tr("Count planned"), "", tr("Add planned outages to the indices, besides giving them apart."), STUDY),
    ] = False

    frequency_hz: Annotated[Positive, About(tr("Frequency"), "Hz", tr("The network's nominal frequency."), STUDY)] = (
        60.0
    )
    load_level: Annotated[
        Id | None, About(tr("Load level"), "", tr("Study this level alone instead of the whole year."), STUDY)
    ] = None

    tripping: Annotated[
        Literal["nearest", "curves"],
        About(tr("Tripping"), "", tr("The nearest device trips, or the quickest by its curve."), PROTECTION),
    ] = "nearest"
    ground_fault_share: Annotated[
        Probability, About(tr("Ground faults"), "", tr("The share of faults that are line to ground."), PROTECTION)
    ] = 0.8
    line_to_line_share: Annotated[
        Probability,
        About(tr("Line to line"), "", tr("The share that are line to line. The rest are three-phase."), PROTECTION),
    ] = 0.15
    fault_resistance_ohm: Annotated[
        Amount, About(tr("Resistance to ground"), "Ω", tr("Of a ground fault itself."), PROTECTION)
    ] = 0.0
    relay_margin_s: Annotated[
        Amount, About(tr("Relay margin"), "s", tr("The least time from a device to the relay above it."), PROTECTION)
    ] = 0.3
    fuse_margin: Annotated[
        Annotated[Positive, Field(le=1)],
        About(tr("Fuse margin"), "", tr("A fuse clears within this share of the next one's melting time."), PROTECTION),
    ] = 0.75
    recloser_fuse_factor: Annotated[
        Positive | None,
        About(
            tr("Recloser factor"),
            "×",
            tr("Multiplies a recloser's curve, for the heat that its shots leave in a fuse. Empty: by its shots."),
            PROTECTION,
        ),
    ] = None
    load_margin: Annotated[
        Positive, About(tr("Load margin"), "×", tr("A device starts above this many times its peak load."), PROTECTION)
    ] = 1.25
    reach_margin: Annotated[
        Positive,
        About(tr("Reach margin"), "×", tr("The least fault in a zone is this many times its pickup."), PROTECTION),
    ] = 1.5
    slowest_clearing_s: Annotated[
        Positive,
        About(tr("Slowest clearing"), "s", tr("The check notes faults that take longer to clear."), PROTECTION),
    ] = 2.0
    breaker_opening_s: Annotated[
        Amount, About(tr("Opening time"), "s", tr("From a relay's trip until the current stops."), PROTECTION)
    ] = 0.05

    transfer: Annotated[
        Literal["unlimited", "capacity", "power-flow"],
        About(tr("Limit"), "", tr("What limits the load that a tie picks up."), TRANSFER),
    ] = "unlimited"
    partial_transfer: Annotated[
        bool, About(tr("Partial transfer"), "", tr("If not all fits, take the whole sections that do."), TRANSFER)
    ] = False
    credit_tripped_plants: Annotated[
        bool,
        About(
            tr("Credit tripped plants"),
            "",
            tr("Plants that went dark reconnect in time to lighten a tie's load."),
            TRANSFER,
        ),
    ] = True
    min_voltage_pu: Annotated[
        Amount, About(tr("Lowest voltage"), "pu", tr("A transferred or islanded load below it is lost."), TRANSFER)
    ] = 0.95
    max_voltage_pu: Annotated[
        Amount, About(tr("Highest voltage"), "pu", tr("A transferred or islanded load above it is lost."), TRANSFER)
    ] = 1.05
    clustered_levels: Annotated[
        int,
        Field(ge=1, le=200),
        About(tr("Clustered levels"), "", tr("How many are made from the load curve if none is named."), TRANSFER),
    ] = 12

    islanding: Annotated[
        Literal["off", "ideal", "adequacy", "power-flow", "dynamic"],
        About(tr("Islanding"), "", tr("What decides whether an island keeps its load."), ISLANDS),
    ] = "off"
    island_time: Annotated[
        Literal["chronological", "snapshot"],
        About(
            tr("Time"), "", tr("Follow an island hour by hour, or judge it once at the start of the outage."), ISLANDS
        ),
    ] = "chronological"
    island_restarts: Annotated[
        bool,
        About(tr("Restarts"), "", tr("Lost load is picked up as soon as the island can carry it again."), ISLANDS),
    ] = False
    inner_islands: Annotated[
        bool,
        About(tr("Inner islands"), "", tr("A part that can carry itself leaves an island that cannot."), ISLANDS),
    ] = True
    count_shed_by_share: Annotated[
        bool,
        About(tr("Count by share"), "", tr("A load partly shed counts that share of its customers, not all."), ISLANDS),
    ] = False
    frequency_band_hz: Annotated[
        Positive,
        About(tr("Frequency band"), "Hz", tr("By power flow, an island further from nominal is lost."), ISLANDS),
    ] = 0.1
    dispatch_clusters: Annotated[
        int,
        Field(ge=1, le=12),
        About(tr("Dispatch clusters"), "", tr("Set points are made for this many loads, by this many suns."), ISLANDS),
    ] = 6
    curtail_renewables: Annotated[
        bool, About(tr("Curtail renewables"), "", tr("By power flow, solar and wind give way to save load."), ISLANDS)
    ] = False
    shed_by_priority: Annotated[
        bool, About(tr("Shed by priority"), "", tr("By power flow, an island sheds load rather than be lost."), ISLANDS)
    ] = False
    droop_uses_load_mix: Annotated[
        bool,
        About(
            tr("Voltage-dependent"),
            "",
            tr("On droop, loads are the mix of the transients, not constant power."),
            ISLANDS,
        ),
    ] = False

    clearing_s: Annotated[
        Amount, About(tr("Clearing time"), "s", tr("From a fault until the breakers have opened."), TRANSIENTS)
    ] = 0.1
    fault_kind: Annotated[
        Literal["three_phase", "line_to_line", "line_to_ground"],
        About(tr("Kind of fault"), "", tr("An unbalanced one acts by its positive-sequence equivalent."), TRANSIENTS),
    ] = "three_phase"
    fault_ohm: Annotated[
        Amount, About(tr("Fault resistance"), "Ω", tr("Of the three-phase short circuit."), TRANSIENTS)
    ] = 0.0
    island_control_s: Annotated[
        Amount,
        About(tr("Control delay"), "s", tr("From separation until the controls switch to island mode."), TRANSIENTS),
    ] = 0.0
    transient_s: Annotated[
        Annotated[Positive, Field(le=600)], About(tr("Length"), "s", tr("How long an island must last."), TRANSIENTS)
    ] = 60.0
    step_s: Annotated[
        Annotated[Positive, Field(ge=1e-4, le=0.02)],
        About(tr("Time step"), "s", tr("The longest step; quick controls shorten it."), TRANSIENTS),
    ] = 0.005
    load_blocks: Annotated[
        int,
        Field(ge=1, le=100),
        About(tr("Load blocks"), "", tr("Each load is shed in this many equal parts."), TRANSIENTS),
    ] = 5
    stage_s: Annotated[
        Positive, About(tr("Stage interval"), "s", tr("The least time from one shed or trip to the next."), TRANSIENTS)
    ] = 0.2
    impedance_share: Annotated[
        Probability, About(tr("Constant Z"), "", tr("The share of load that is a constant impedance."), TRANSIENTS)
    ] = 0.4
    current_share: Annotated[
        Probability,
        About(tr("Constant I"), "", tr("The share that is a constant current; the rest is power."), TRANSIENTS),
    ] = 0.3

    max_angle_deg: Annotated[
        Annotated[Positive, Field(le=180)],
        About(tr("Angle limit"), "°", tr("The most between any two rotors."), SECURITY),
    ] = 70.0
    max_speed_rad_s: Annotated[
        Positive,
        About(tr("Speed limit"), "rad/s", tr("The most deviation after generation is lost or load steps."), SECURITY),
    ] = 1.5
    max_loss_days: Annotated[
        Amount,
        About(
            tr("Risk limit"), tr("days/yr"), tr("The most loss of load that one state of the units may add."), SECURITY
        ),
    ] = 3.0
    swing_s: Annotated[
        Annotated[Positive, Field(le=60)],
        About(tr("Swing length"), "s", tr("How long each contingency is followed."), SECURITY),
    ] = 5.0
    most_states: Annotated[
        int,
        Field(ge=1, le=10**6),
        About(tr("Most states"), "", tr("Of each kind, only this many of the likeliest are judged."), SECURITY),
    ] = 500
    net_plant_loads: Annotated[
        bool, About(tr("Net loads off plants"), "", tr("A load on a machine's bus is taken off its output."), SECURITY)
    ] = False

    years: Annotated[
        Annotated[int, Field(ge=2, le=10**9)] | None, About(tr("Years"), "", tr("Stop after this many."), SIMULATION)
    ] = None
    tolerance: Annotated[
        Annotated[Positive, Field(le=1)] | None,
        About(
            tr("Tolerance β"), "", tr("Stop at this coefficient of variation; 0.01 if years is empty too."), SIMULATION
        ),
    ] = None
    seed: Annotated[
        int, Field(ge=0, le=2**53), About(tr("Seed"), "", tr("The same seed gives the same result."), SIMULATION)
    ] = 1
    threads: Annotated[
        Annotated[int, Field(ge=1, le=256)] | None,
        About(tr("Threads"), "", tr("Empty uses every core. The result is the same."), SIMULATION),
    ] = None
    failure_times: Annotated[Distribution, About(tr("Times to fail"), "", tr("Their distribution."), SIMULATION)] = (
        "exponential"
    )
    failure_spread: Annotated[Spread, About(tr("Their spread"), "", _SPREAD, SIMULATION)] = 0.5
    repair_times: Annotated[Distribution, About(tr("Repair times"), "", tr("Their distribution."), SIMULATION)] = (
        "exponential"
    )
    repair_spread: Annotated[Spread, About(tr("Their spread"), "", _SPREAD, SIMULATION)] = 0.5
    switching_times: Annotated[
        Distribution, About(tr("Switching times"), "", tr("Their distribution."), SIMULATION)
    ] = "exponential"
    switching_spread: Annotated[Spread, About(tr("Their spread"), "", _SPREAD, SIMULATION)] = 0.5
    repair_overtakes_switching: Annotated[
        bool, About(tr("Repair overtakes"), "", tr("A load returns at the earlier of the two drawn times."), SIMULATION)
    ] = False
    crews: Annotated[
        Annotated[int, Field(ge=1, le=10**6)] | None,
        About(tr("Crews"), "", tr("How many repairs can go on at once. Empty: any number."), SIMULATION),
    ] = None
    storm_crews: Annotated[
        Annotated[Count, Field(le=10**6)],
        About(tr("More in storms"), "", tr("Crews that a storm brings, until its last fault has a crew."), SIMULATION),
    ] = 0
    least_curtailment: Annotated[
        bool,
        About(
            tr("Curtail load"), "", tr("The non-sequential method sheds load to keep voltages and ratings."), SIMULATION
        ),
    ] = True
    excess_duration_limit_h: Annotated[
        Amount, About(tr("Excess limit"), "h", tr("Hours of each interruption beyond this are its excess."), SIMULATION)
    ] = 5.0
    cemi_n: Annotated[
        Count, About("CEMI n", "", tr("CEMIn counts customers interrupted more often than this."), SIMULATION)
    ] = 3

    locating_h: Annotated[
        Amount,
        About(
            tr("Locating time"), "h", tr("CODI: to find a fault and switch, unless the component has its own."), CLASSIC
        ),
    ] = 1.0
    zone_fail_to_clear: Annotated[
        Probability | None,
        About(
            tr("Blanket q"),
            "",
            tr("Koval-Billinton: every device's chance of not clearing. Empty: each its own."),
            CLASSIC,
        ),
    ] = None
    zone_isolation_min: Annotated[
        Amount, About(tr("To isolate"), "min", tr("Koval-Billinton: to open a device."), CLASSIC)
    ] = 31.0
    zone_reenergising_min: Annotated[
        Amount, About(tr("To re-energise"), "min", tr("Koval-Billinton: to close one."), CLASSIC)
    ] = 21.0

    storms_per_year: Annotated[
        Annotated[Amount, Field(le=365)],
        About(tr("Storms"), tr("/yr"), tr("Spells of adverse weather; 0 for none."), WEATHER),
    ] = 0.0
    storm_h: Annotated[Positive, About(tr("Storm length"), "h", tr("Mean length of a spell."), WEATHER)] = 4.0
    storm_failure_share: Annotated[
        Probability, About(tr("Share of faults"), "", tr("Of an exposed line's faults, those in storms."), WEATHER)
    ] = 0.5
    storm_repair_factor: Annotated[
        Positive, About(tr("Repair factor"), "", tr("How much longer a repair takes in a storm."), WEATHER)
    ] = 2.0

    resilience_damage: Annotated[
        Literal["severity", "marked"],
        About(tr("Damage"), "", tr("At random by the storm's length and severity, or the marked lines."), RESILIENCE),
    ] = "severity"
    resilience_h: Annotated[
        Annotated[Positive, Field(ge=0.01, le=720)],
        About(tr("Duration"), "h", tr("How long the storm goes on breaking lines."), RESILIENCE),
    ] = 12.0
    resilience_severity: Annotated[
        Annotated[Positive, Field(ge=1)],
        About(
            tr("Severity"),
            "×",
            tr("Exposed lines fail at this many times their yearly mean rate. At 730, 12 h bring a year's faults."),
            RESILIENCE,
        ),
    ] = 1000.0
    resilience_crews: Annotated[
        tuple[Annotated[int, Field(ge=1, le=10**6)], ...] | None,
        About(tr("Crews"), "", tr("The numbers to compare, such as 2, 4, 8. Empty: the simulation's."), RESILIENCE),
    ] = None
    resilience_storms: Annotated[
        Annotated[int, Field(ge=2, le=20_000)] | None,
        About(tr("Storms"), "", tr("How many are simulated. Empty: 400, or down to 50 for large ones."), RESILIENCE),
    ] = None

    place_kind: Annotated[
        Literal["recloser", "fuse", "switch", "remote_switch", "sectionalizer", "breaker"],
        About(
            tr("Device"),
            "",
            tr("The kind to place, with the type of the same name. A switch is a manual one."),
            PLACEMENT,
        ),
    ] = "recloser"
    place_objective: Annotated[
        Literal["saifi", "saidi", "ens", "cost"],
        About(tr("Objective"), "", tr("What to lower. Cost is that of interruptions and devices together."), PLACEMENT),
    ] = "saidi"
    place_count: Annotated[
        Annotated[int, Field(ge=1, le=100)] | None,
        About(tr("Count"), "", tr("The most to place. Empty: as the budget allows, or 3."), PLACEMENT),
    ] = None
    place_budget: Annotated[
        Amount | None, About(tr("Budget"), "", tr("The most to spend on buying them."), PLACEMENT)
    ] = None
    most_in_series: Annotated[
        Annotated[int, Field(ge=1, le=100)] | None,
        About(tr("In series"), "", tr("The most reclosers, old and new, between a source and any point."), PLACEMENT),
    ] = None

    plan_objective: Annotated[
        Literal["saifi", "saidi", "ens", "cost", "compensation", "targets"],
        About(tr("Objective"), "", tr("What to lower. Cost is that of interruptions; targets are the table's."), PLAN),
    ] = "saidi"
    plan_budget: Annotated[Amount | None, About(tr("Budget"), "", tr("The most to invest."), PLAN)] = None
    plan_target: Annotated[
        Amount | None, About(tr("Target"), "", tr("The value of the objective to reach at least cost."), PLAN)
    ] = None
    plan_count: Annotated[
        Annotated[int, Field(ge=1, le=500)] | None,
        About(tr("Most moves"), "", tr("In one plan. Empty: 10, or up to 60 for a budget or target."), PLAN),
    ] = None
    plan_moves: Annotated[
        Annotated[tuple[MoveName, ...], Field(min_length=1)] | None,
        About(tr("Moves"), "", tr("The kinds to choose from, such as recloser, tie. Empty: all but breakers."), PLAN),
    ] = None
    plan_years: Annotated[
        int, Field(ge=1, le=100), About(tr("Years"), "", tr("The works are spread over this many."), PLAN)
    ] = 3
    automation_cost: Annotated[
        Amount | None,
        About(tr("Automation"), "", tr("To give a device remote control. Empty: a remote switch's price."), PLAN),
    ] = None
    tie_reach_km: Annotated[
        Amount,
        About(tr("Reach of ties"), "km", tr("Feeders this close on the map may be tied. 0: listed ties only."), PLAN),
    ] = 0.5
    tie_line_type: Annotated[
        Id | None, About(tr("Line type"), "", tr("Of new ties. Empty: the built-in overhead line."), PLAN)
    ] = None

    size_microgrid: Annotated[
        Id | None, About(tr("Microgrid"), "", tr("Its id, or that of the device that islands it."), SIZING)
    ] = None
    size_objective: Annotated[
        Literal["saifi", "saidi", "ens", "ride-through"],
        About(tr("Objective"), "", tr("An index of the microgrid, or its chance of losing no load."), SIZING),
    ] = "saidi"
    size_target: Annotated[
        Amount | None,
        About(tr("Target"), "", tr("The index to reach, or a chance such as 0.95. Empty: the front's knee."), SIZING),
    ] = None
    size_outage_h: Annotated[
        Annotated[Positive, Field(le=720)], About(tr("Outage"), "h", tr("The one to ride through."), SIZING)
    ] = 24.0
    size_bus: Annotated[
        Id | None,
        About(tr("Bus"), "", tr("Of the new plants. Empty: the largest plant's, or else the first inside."), SIZING),
    ] = None
    most_solar_kw: Annotated[Amount | None, About(tr("Most sun"), "kW", _MOST_NEW, SIZING)] = None
    most_battery_kw: Annotated[Amount | None, About(tr("Most battery power"), "kW", _MOST_NEW, SIZING)] = None
    most_battery_kwh: Annotated[Amount | None, About(tr("Most storage"), "kWh", _MOST_NEW, SIZING)] = None
    most_firm_kw: Annotated[Amount | None, About(tr("Most firm power"), "kW", _MOST_NEW, SIZING)] = None
    firm_units: Annotated[
        int, Field(ge=1, le=20), About(tr("Firm units"), "", tr("New firm power is split into this many."), SIZING)
    ] = 2
    solar_type: Annotated[Id | None, About(tr("Solar type"), "", _NEW_TYPE, SIZING)] = None
    battery_type: Annotated[Id | None, About(tr("Battery type"), "", _NEW_TYPE, SIZING)] = None
    firm_type: Annotated[Id | None, About(tr("Firm type"), "", _NEW_TYPE, SIZING)] = None
    solar_price_per_kw: Annotated[Amount | None, About(tr("Solar price"), "/kW", _NEW_PRICE, SIZING)] = None
    battery_price_per_kw: Annotated[Amount | None, About(tr("Battery price"), "/kW", _NEW_PRICE, SIZING)] = None
    battery_price_per_kwh: Annotated[Amount | None, About(tr("Storage price"), "/kWh", _NEW_PRICE, SIZING)] = None
    firm_price_per_kw: Annotated[Amount | None, About(tr("Firm price"), "/kW", _NEW_PRICE, SIZING)] = None
    size_checks_transients: Annotated[
        bool, About(tr("Check transients"), "", tr("The chosen design must pass the simulator too."), SIZING)
    ] = True

    sensitivity_percent: Annotated[
        Annotated[Positive, Field(lt=100)],
        About(tr("Variation"), "%", tr("How far the tornado moves each input."), HISTORY),
    ] = 20.0
    log_years: Annotated[
        Positive | None,
        About(
            tr("Log length"), tr("years"), tr("What the outage log covers. Empty: its first day to its last."), HISTORY
        ),
    ] = None
    major_event_min: Annotated[
        Positive | None,
        About(tr("Major event"), "min", tr("A day with more SAIDI is set apart. Empty: by IEEE 1366."), HISTORY),
    ] = None
    calibrate_by: Annotated[
        Literal["feeder", "zone"],
        About(tr("Calibrate by"), "", tr("One factor on a feeder's rates, or one for each protection zone."), HISTORY),
    ] = "feeder"

    currency: Annotated[Id, About(tr("Currency"), "", tr("The name or sign shown beside money."), MONEY)] = "$"
    cost_model: Annotated[
        Literal["damage_functions", "flat_price"],
        About(tr("Interruption cost"), "", tr("By each load's sector and the duration, or by energy alone."), MONEY),
    ] = "damage_functions"
    damage_cost_factor: Annotated[
        Amount, About(tr("Damage factor"), "", tr("Converts the damage functions to your currency and year."), MONEY)
    ] = 1.0
    price_per_kwh: Annotated[
        Amount | None, About(tr("Flat price"), tr("per kWh"), tr("What one kWh not supplied costs."), MONEY)
    ] = None
    discount_rate_percent: Annotated[Percent, About(tr("Discount rate"), tr("%/yr"), tr("Real rate."), MONEY)] = 8.0
    horizon_years: Annotated[
        int,
        Field(ge=1, le=200),
        About(tr("Horizon"), tr("years"), tr("How long costs and benefits are counted."), MONEY),
    ] = 20
    load_growth_percent: Annotated[
        Percent,
        About(tr("Load growth"), tr("%/yr"), tr("Interruption costs grow with the load from the second year."), MONEY),
    ] = 0.0
    base_is_built: Annotated[
        bool,
        About(tr("Base is already built"), "", tr("If so, an alternative buys only what it adds or replaces."), MONEY),
    ] = True

    compensation_rule: Annotated[
        Literal["monthly", "yearly"],
        About(tr("Rule"), "", tr("PRODIST's monthly rule, or the one before 2022 on yearly targets."), COMPENSATION),
    ] = "monthly"
    monthly_charge: Annotated[
        Amount | None,
        About(
            tr("Monthly charge"), "", tr("Network charge per customer: VRC, or EUSD by the yearly rule."), COMPENSATION
        ),
    ] = None
    compensation_factor: Annotated[
        Amount,
        About(tr("Yearly factor"), "", tr("The yearly rule's kei. Setting it picks that rule."), COMPENSATION),
    ] = 15.0
    dec_band: Annotated[
        Band | None, About(tr("DEC band"), "", tr("Picks the limits on DIC and DMIC, from 1 to 8."), COMPENSATION)
    ] = None
    fec_band: Annotated[
        Band | None, About(tr("FEC band"), "", tr("Picks the limit on FIC, from 1 to 8."), COMPENSATION)
    ] = None
    urban_lv_limits: Annotated[MonthlyLimits | None, About(tr("Urban LV"), "", _LIMITS, COMPENSATION)] = None
    non_urban_lv_limits: Annotated[MonthlyLimits | None, About(tr("Non-urban LV"), "", _LIMITS, COMPENSATION)] = None
    urban_mv_limits: Annotated[MonthlyLimits | None, About(tr("Urban MV"), "", _LIMITS, COMPENSATION)] = None
    non_urban_mv_limits: Annotated[MonthlyLimits | None, About(tr("Non-urban MV"), "", _LIMITS, COMPENSATION)] = None
    hv_limits: Annotated[
        MonthlyLimits | None,
        About(tr("High voltage"), "", tr("A month's DIC, FIC and DMIC. None are built in."), COMPENSATION),
    ] = None
    storms_are_critical: Annotated[
        bool,
        About(
            tr("Storms are critical days"),
            "",
            tr("An interruption that begins in a storm is paid by DICRI, and counts in no monthly limit."),
            COMPENSATION,
        ),
    ] = False

    map_crs: Annotated[
        Id | None,
        About(
            tr("Coordinates"),
            "",
            tr("The system of the buses' true places, such as EPSG:4674. Empty: a plane, scaled by the lines."),
            MAP,
        ),
    ] = None
    map_background: Annotated[
        str, About(tr("Background file"), "", tr("A file of your own to draw behind the map."), MAP)
    ] = ""

    organisation: Annotated[str, About(tr("Organisation"), "", tr("Shown in the report's title block."), REPORT)] = ""
    prepared_by: Annotated[str, About(tr("Prepared by"), "", tr("Shown in the report's title block."), REPORT)] = ""

    @model_validator(mode="before")
    @classmethod
    def _completed(cls, given: Any) -> Any:
        values = given.kwargs if isinstance(given, ArgsKwargs) else None
        return ArgsKwargs(given.args, _with_what_they_bring(values)) if values else given


def _with_what_they_bring(values: Mapping[str, Any]) -> dict[str, Any]:
    """A way of counting brings its momentary limit, and the yearly rule's factor that rule, unless given with them."""
    brought: dict[str, Any] = {"compensation_rule": "yearly"} if "compensation_factor" in values else {}
    for counting, limit in _MOMENTARY_LIMITS_MIN.items():
        if values.get("counting") == counting:
            brought["momentary_limit_min"] = limit
    return brought | dict(values)


def sustained_from_h(settings: Settings) -> float:
    """The shortest interruption that is sustained. One of exactly the limit is so by PRODIST, and not by IEEE 1366."""
    margin = _SAME_DURATION_H if settings.counting == "ieee-1366" else -_SAME_DURATION_H
    return max(settings.momentary_limit_min / 60 + margin, 0.0)


def changed_settings(settings: Settings, values: Mapping[str, Any]) -> Settings:
    """These settings with some replaced, refusing unknown names and bad values."""
    known = field_specs(Settings)
    for name in values:
        if name not in known:
            raise refusal(
                "unknown-setting",
                tr("There is no setting {name!r}.", name=name),
                tr("Use one of: {known}.", known=", ".join(known)),
            )
    try:
        return dataclasses.replace(settings, **_with_what_they_bring(values))
    except ValidationError as error:
        raise InputError(value_findings(error, tr("Setting"), "settings")) from None

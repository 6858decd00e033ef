"""The things a project is made of. Each class is one table of the table format."""

from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from gridrel.core.language import tr, word
from gridrel.core.model import dynamic_fields as dynamic
from gridrel.core.model import protection_fields as protection
from gridrel.core.model.element import BRANCHES, Element
from gridrel.core.model.fields import About, Amount, Count, Id, Point, Positive, Signed, record
from gridrel.core.model.plan_data import CandidateTie, Hardening
from gridrel.core.model.repairs import Repair
from gridrel.core.model.shared_fields import (
    COSTS,
    ELECTRICAL,
    RECORDS,
    RELIABILITY,
    ActiveRate,
    Ampacity,
    AtBus,
    Bends,
    CalibrationFactors,
    Charging,
    FailToOperate,
    FailureRate,
    FailureRatePerKm,
    FromBus,
    IsolationTime,
    LocatingTime,
    MaintenanceRate,
    MaintenanceTime,
    Offset,
    OfType,
    Phases,
    PurchaseCost,
    PurchaseCostPerKm,
    PurchaseCostPerKw,
    PurchaseCostPerKwh,
    Rating,
    Reactance,
    ReactancePercent,
    RepairTime,
    Resistance,
    ResistancePercent,
    StormExposure,
    SwitchingTime,
    TemporaryRate,
    TemporaryRatePerKm,
    ToBus,
    UpkeepCost,
    VectorGroup,
    ZeroReactance,
    ZeroReactancePercent,
    ZeroResistance,
    ZeroResistancePercent,
    drawn,
)
from gridrel.core.model.study_data import (
    CommonCause,
    Contingency,
    DamageFunction,
    LoadLevel,
    Outage,
    Profile,
    Relay,
    RiverTransition,
    Target,
)

DeviceKind = Literal["breaker", "recloser", "fuse", "sectionalizer", "switch", "transfer_switch"]
GeneratorKind = Literal["hydro", "thermal", "solar", "wind", "battery"]
ISLANDING_KINDS = ("breaker", "recloser", "transfer_switch")
PROTECTIVE_KINDS = (*ISLANDING_KINDS, "fuse")


@record
class Source(Element):
    """A supply point: the substation or grid that feeds a bus."""

    table = "sources"
    noun = "source"

    bus: AtBus
    type: OfType = None
    failure_rate: FailureRate = None
    repair_h: RepairTime = None
    kv: Annotated[Positive | None, About(tr("Voltage"), "kV", tr("Nominal line-to-line voltage."), ELECTRICAL)] = None
    voltage_pu: Annotated[Positive, About(tr("Set point"), "pu", tr("The voltage that it holds."), ELECTRICAL)] = 1.0
    fault_mva: Annotated[
        Positive, About(tr("Fault level"), "MVA", tr("Short-circuit power, which gives its impedance."), ELECTRICAL)
    ] = 250.0
    x_over_r: Annotated[Positive, About("X/R", "", tr("Of its impedance."), ELECTRICAL)] = 10.0
    x0_over_x1: Annotated[
        Positive | None, About("X0/X1", "", tr("Its zero-sequence reactance, for ground faults. Empty: 1."), ELECTRICAL)
    ] = None
    r0_over_x0: Annotated[
        Amount | None, About("R0/X0", "", tr("Of its zero-sequence impedance. Empty: as R/X."), ELECTRICAL)
    ] = None
    stiff: Annotated[
        bool,
        About(tr("Stiff"), "", tr("If not, its bus sags below the set point through its impedance."), ELECTRICAL),
    ] = True
    maintenance_rate: MaintenanceRate = None
    maintenance_h: MaintenanceTime = None
    active_failure_rate: ActiveRate = None
    isolation_h: IsolationTime = None
    locating_h: LocatingTime = None
    offset: Offset = None


@record
class Bus(Element):
    """A point where branches, loads, sources and generators meet."""

    table = "buses"
    noun = "bus"

    type: OfType = None
    failure_rate: FailureRate = None
    repair_h: RepairTime = None
    kv: Annotated[
        Positive | None, About(tr("Voltage"), "kV", tr("Nominal voltage; spreads along lines."), ELECTRICAL)
    ] = None
    current: Annotated[
        Literal["ac", "dc"] | None,
        About(tr("Current"), "", tr("Spreads along lines. Empty: AC, or DC beyond a converter."), ELECTRICAL),
    ] = None
    maintenance_rate: MaintenanceRate = None
    maintenance_h: MaintenanceTime = None
    active_failure_rate: ActiveRate = None
    isolation_h: IsolationTime = None
    locating_h: LocatingTime = None
    calibration: CalibrationFactors = None
    x: Annotated[Signed | None, drawn("X", tr("Position on the sheet, to the right. The grid step is 20."))] = None
    y: Annotated[Signed | None, drawn("Y", tr("Position on the sheet, downwards."))] = None
    map_x: Annotated[Signed | None, drawn(tr("Map X"), tr("Its true place, eastwards: a longitude or an easting."))] = (
        None
    )
    map_y: Annotated[Signed | None, drawn(tr("Map Y"), tr("Its true place, northwards: a latitude or a northing."))] = (
        None
    )
    bar_length: Annotated[Amount, drawn(tr("Busbar length"), tr("Length of its bar; 0 draws a dot."))] = 0.0
    bar_vertical: Annotated[bool, drawn(tr("Vertical busbar"), tr("Whether its bar stands upright."))] = False


@record
class Line(Element):
    """An overhead line or a cable."""

    table = "lines"
    noun = "line"

    from_bus: FromBus
    to_bus: ToBus
    type: OfType = None
    length_km: Annotated[Amount | None, About(tr("Length"), "km", tr("Route length, whatever the drawing shows."))] = (
        None
    )
    failure_rate_per_km: FailureRatePerKm = None
    failure_rate: FailureRate = None
    repair_h: RepairTime = None
    temporary_rate_per_km: TemporaryRatePerKm = None
    temporary_rate: TemporaryRate = None
    storm_exposure: StormExposure = None
    damaged: Annotated[
        bool, About(tr("Damaged"), "", tr("It is down at the start of the resilience study."), RELIABILITY)
    ] = False
    r_ohm_per_km: Resistance = None
    x_ohm_per_km: Reactance = None
    r0_ohm_per_km: ZeroResistance = None
    x0_ohm_per_km: ZeroReactance = None
    phases: Phases = None
    b_us_per_km: Charging = None
    ampacity_a: Ampacity = None
    maintenance_rate: MaintenanceRate = None
    maintenance_h: MaintenanceTime = None
    active_failure_rate: ActiveRate = None
    isolation_h: IsolationTime = None
    locating_h: LocatingTime = None
    calibration: CalibrationFactors = None
    purchase_cost_per_km: PurchaseCostPerKm = None
    purchase_cost: PurchaseCost = None
    upkeep_cost: UpkeepCost = None
    no_new_devices: Annotated[bool, About(tr("No new devices"), "", tr("Placement leaves its ends alone."), COSTS)] = (
        False
    )
    hardening: Annotated[
        Id | None,
        About(
            tr("Hardening"), "", tr("The measure done to it, which gives that work's price. It changes no rate."), COSTS
        ),
    ] = None
    bends: Bends = ()


@record
class Transformer(Element):
    """A two-winding transformer."""

    table = "transformers"
    noun = "transformer"

    from_bus: FromBus
    to_bus: ToBus
    type: OfType = None
    failure_rate: FailureRate = None
    repair_h: RepairTime = None
    temporary_rate: TemporaryRate = None
    to_kv: Annotated[
        Positive | None, About(tr("Voltage at To bus"), "kV", tr("Nominal voltage there."), ELECTRICAL)
    ] = None
    rating_kva: Rating = None
    r_percent: ResistancePercent = None
    x_percent: ReactancePercent = None
    r0_percent: ZeroResistancePercent = None
    x0_percent: ZeroReactancePercent = None
    vector_group: VectorGroup = None
    phases: Phases = None
    tap_pu: Annotated[
        Positive, About(tr("Tap"), "pu", tr("No-load voltage at the To bus over that at the From bus."), ELECTRICAL)
    ] = 1.0
    no_load_kw: Annotated[Amount, About(tr("Iron loss"), "kW", tr("At nominal voltage."), ELECTRICAL)] = 0.0
    no_load_kvar: Annotated[Amount, About(tr("Magnetising"), "kvar", tr("At nominal voltage."), ELECTRICAL)] = 0.0
    maintenance_rate: MaintenanceRate = None
    maintenance_h: MaintenanceTime = None
    active_failure_rate: ActiveRate = None
    isolation_h: IsolationTime = None
    locating_h: LocatingTime = None
    calibration: CalibrationFactors = None
    purchase_cost: PurchaseCost = None
    upkeep_cost: UpkeepCost = None
    bends: Bends = ()


@record
class Converter(Element):
    """A lossless converter between AC and DC. It holds its far side at nominal voltage, and blocks faults both ways."""

    table = "converters"
    noun = "converter"

    from_bus: FromBus
    to_bus: ToBus
    type: OfType = None
    failure_rate: FailureRate = None
    repair_h: RepairTime = None
    to_kv: Annotated[
        Positive | None,
        About(tr("Voltage at To bus"), "kV", tr("Nominal voltage there; for DC, pole to pole."), ELECTRICAL),
    ] = None
    rating_kva: Rating = None
    maintenance_rate: MaintenanceRate = None
    maintenance_h: MaintenanceTime = None
    active_failure_rate: ActiveRate = None
    isolation_h: IsolationTime = None
    locating_h: LocatingTime = None
    calibration: CalibrationFactors = None
    purchase_cost: PurchaseCost = None
    upkeep_cost: UpkeepCost = None
    bends: Bends = ()


@record
class Device(Element):
    """A protective or switching device on one end of a branch."""

    table = "devices"
    noun = "device"

    kind: Annotated[
        DeviceKind,
        About(tr("Kind"), help=tr("Breakers, reclosers, fuses and transfer switches trip; any kind can isolate.")),
    ]
    branch: Annotated[
        Id, About(tr("Branch"), help=tr("The line, transformer or converter it sits on."), refers_to=BRANCHES)
    ]
    at_bus: Annotated[Id, About(tr("At bus"), help=tr("The end of that branch it sits on."), refers_to=("buses",))]
    type: OfType = None
    normally_open: Annotated[bool, About(tr("Normally open"), help=tr("An open device makes its branch a tie."))] = (
        False
    )
    recloses: Annotated[
        bool, About(tr("Breaker recloses"), help=tr("Makes a breaker reclose; a recloser always does."))
    ] = False
    saves_fuses: Annotated[
        bool, About(tr("Saves fuses"), help=tr("If it recloses, it trips before the fuses below it blow."))
    ] = False
    switching_h: SwitchingTime = None
    fail_to_operate: FailToOperate = None
    failure_rate: FailureRate = None
    repair_h: RepairTime = None
    transfer_limit_kw: Annotated[
        Amount | None,
        About(
            tr("Spare capacity"), "kW", tr("What a tie can pick up when transfer is limited by capacity."), RELIABILITY
        ),
    ] = None
    maintenance_rate: MaintenanceRate = None
    maintenance_h: MaintenanceTime = None
    active_failure_rate: ActiveRate = None
    isolation_h: IsolationTime = None
    locating_h: LocatingTime = None
    purchase_cost: PurchaseCost = None
    upkeep_cost: UpkeepCost = None
    fuse_link: protection.FuseLink = None
    curve: protection.PhaseCurve = None
    pickup_a: protection.Pickup = None
    time_dial: protection.TimeDial = None
    instantaneous_a: protection.Instantaneous = None
    ground_curve: protection.GroundCurve = None
    ground_pickup_a: protection.GroundPickup = None
    ground_time_dial: protection.GroundTimeDial = None
    ground_instantaneous_a: protection.GroundInstantaneous = None
    fast_curve: protection.FastCurve = None
    fast_time_dial: protection.FastTimeDial = None
    fast_shots: protection.FastShots = None
    slow_shots: protection.SlowShots = None
    direction: protection.Direction = None

    @property
    def title(self) -> str:
        return f"{word(self.kind).capitalize()} {self.id}"


@record
class Load(Element):
    """A load point: customers who share one supply."""

    table = "loads"
    noun = "load"

    bus: AtBus
    customers: Annotated[Count | None, About(tr("Customers"), help=tr("How many customers it serves."))] = None
    average_kw: Annotated[
        Amount | None, About(tr("Average load"), "kW", tr("Empty: the peak times the profile's mean, or the peak."))
    ] = None
    peak_kw: Annotated[
        Amount | None, About(tr("Peak load"), "kW", tr("Empty: the average over the profile's mean, or the average."))
    ] = None
    sector: Annotated[Id | None, About(tr("Sector"), help=tr("Picks its damage function."))] = None
    classes: Annotated[
        tuple[tuple[Id, Count, Amount], ...],
        About(
            tr("Classes"),
            help=tr("Sector, customers and kW of each class. With no sector, their mix by kW prices interruptions."),
        ),
    ] = ()
    profile: Annotated[
        Id | None,
        About(tr("Profile"), help=tr("Hourly load as a share of the peak. Empty: a profile named as its sector.")),
    ] = None
    priority: Annotated[
        Positive, About(tr("Priority"), help=tr("The lowest is shed first. It also weighs load in least curtailment."))
    ] = 1.0
    customers_assumed: Annotated[
        bool, About(tr("Count assumed"), help=tr("An importer counted one customer, since its file gave no number."))
    ] = False
    background: Annotated[
        bool,
        About(tr("Background"), help=tr("It draws power, but counts in no index, as a neighbouring feeder's does.")),
    ] = False
    peak_kvar: Annotated[
        Signed | None, About(tr("Reactive peak"), "kvar", tr("Reactive power at peak; none if empty."), ELECTRICAL)
    ] = None
    monthly_charge: Annotated[
        Amount | None, About(tr("Monthly charge"), "", tr("Network charge per customer; overrides the setting."), COSTS)
    ] = None
    compensation_factor: Annotated[
        Amount | None, About(tr("Comp. factor"), "", tr("Compensation factor; overrides the setting."), COSTS)
    ] = None
    supply_voltage: Annotated[
        Literal["lv", "mv", "hv"] | None,
        About(tr("Supplied at"), "", tr("Its customers' voltage, for compensation. Empty: low voltage."), COSTS),
    ] = None
    area: Annotated[
        Literal["urban", "non-urban"] | None,
        About(tr("Area"), "", tr("It picks the limits for compensation. Empty: urban."), COSTS),
    ] = None
    recorded_frequency: Annotated[
        Amount | None, About(tr("Recorded FIC"), tr("/yr"), tr("Its customers' mean interruptions in a year."), RECORDS)
    ] = None
    recorded_duration_h: Annotated[
        Amount | None, About(tr("Recorded DIC"), tr("h/yr"), tr("Its customers' mean hours out in a year."), RECORDS)
    ] = None
    recorded_by_month: Annotated[
        # Not strict, since a typed list arrives as texts.
        tuple[Annotated[Amount, Field(strict=False)], ...],
        About(tr("FIC by month"), "", tr("The recorded FIC of each month, from January."), RECORDS),
    ] = ()
    lv_length_km: Annotated[
        Amount | None,
        About(tr("LV length"), "km", tr("Of the low-voltage lines behind it, which no study lets fail."), RECORDS),
    ] = None
    offset: Offset = None

    @property
    def sector_shares(self) -> dict[str, float]:
        """The share of its load that each damage function prices."""
        if self.sector or not self.classes:
            return {self.sector: 1.0} if self.sector else {}
        total_kw = sum(kw for _, _, kw in self.classes)
        shares: dict[str, float] = {}
        for sector, _, kw in self.classes:
            shares[sector] = shares.get(sector, 0.0) + (kw / total_kw if total_kw else 1 / len(self.classes))
        return shares


@record
class Generator(Element):
    """A plant of identical generating or storage units."""

    table = "generators"
    noun = "generator"

    bus: AtBus
    kind: Annotated[GeneratorKind, About(tr("Kind"), help=tr("Its source of energy."))]
    type: OfType = None
    units: Annotated[int, Field(ge=1, le=10**6), About(tr("Units"), help=tr("How many identical units it has."))] = 1
    unit_kw: Annotated[Amount | None, About(tr("Unit power"), "kW", tr("Active rating of one unit."))] = None
    profile: Annotated[
        Id | None,
        About(tr("Profile"), help=tr("Hourly output as a share of the rating. Solar and wind have built-in ones.")),
    ] = None
    river: Annotated[
        Id | None,
        About(tr("River"), help=tr("The river whose flow states limit its output."), presets=(("hydro", None),)),
    ] = None
    rated_flow: Annotated[
        Positive | None,
        About(
            tr("Rated flow"),
            help=tr("The river's flow at full output. Empty: its highest."),
            presets=(("hydro", None),),
        ),
    ] = None
    flow_states: Annotated[
        Annotated[int, Field(ge=1, le=50)] | None,
        About(
            tr("Flow states"), help=tr("Clusters its profile into a chain of this many."), presets=(("hydro", None),)
        ),
    ] = None
    failure_rate: FailureRate = None
    repair_h: RepairTime = None
    unit_kva: Annotated[
        Amount | None,
        About(tr("Unit rating"), "kVA", tr("Apparent rating of one unit. Empty: 1.2 times its kW."), ELECTRICAL),
    ] = None
    p_set_kw: Annotated[
        Signed | None, About(tr("P set point"), "kW", tr("Output at nominal frequency."), ELECTRICAL)
    ] = None
    q_set_kvar: Annotated[
        Signed | None, About(tr("Q set point"), "kvar", tr("Output at nominal voltage."), ELECTRICAL)
    ] = None
    voltage_pu: Annotated[
        Positive | None,
        About(tr("Held voltage"), "pu", tr("In the power flow and in security it holds its bus at this."), ELECTRICAL),
    ] = None
    may_island: Annotated[
        bool, About(tr("May island"), "", tr("If not, it trips when the supply is lost."), dynamic.ISLAND)
    ] = True
    p_droop: dynamic.PowerDroop = None
    q_droop: dynamic.ReactiveDroop = None
    unit_kwh: dynamic.StoredEnergy = None
    state_of_charge: dynamic.StateOfCharge = None
    efficiency: dynamic.Efficiency = None
    cost_per_kwh: dynamic.RunningCost = None
    purchase_cost: PurchaseCost = None
    purchase_cost_per_kw: PurchaseCostPerKw = None
    purchase_cost_per_kwh: PurchaseCostPerKwh = None
    upkeep_cost: UpkeepCost = None
    machine_model: dynamic.MachineModel = None
    inertia_s: dynamic.Inertia = None
    damping_pu: dynamic.Damping = None
    xd_pu: dynamic.Xd = None
    xq_pu: dynamic.Xq = None
    xd_transient_pu: dynamic.XdTransient = None
    xd_subtransient_pu: dynamic.XdSubtransient = None
    xq_subtransient_pu: dynamic.XqSubtransient = None
    td_transient_s: dynamic.TdTransient = None
    td_subtransient_s: dynamic.TdSubtransient = None
    tq_subtransient_s: dynamic.TqSubtransient = None
    exciter: dynamic.Exciter = None
    regulator_gain: dynamic.RegulatorGain = None
    regulator_lead_s: dynamic.RegulatorLead = None
    regulator_lag_s: dynamic.RegulatorLag = None
    exciter_lead_s: dynamic.ExciterLead = None
    exciter_lag_s: dynamic.ExciterLag = None
    field_feedback_s: dynamic.FieldFeedback = None
    min_field_pu: dynamic.FieldFloor = None
    max_field_pu: dynamic.FieldCeiling = None
    governor_gain: dynamic.GovernorGain = None
    proportional_gain: dynamic.ProportionalGain = None
    governor_lead_s: dynamic.GovernorLead = None
    governor_lag_s: dynamic.GovernorLag = None
    transient_droop: dynamic.TransientDroop = None
    reset_s: dynamic.ResetTime = None
    water_s: dynamic.WaterTime = None
    engine_lag_s: dynamic.EngineLag = None
    current_limit_pu: dynamic.CurrentLimit = None
    response_s: dynamic.Response = None
    coupling_x_pu: dynamic.CouplingReactance = None
    ride_through_pu: dynamic.RideThroughVoltage = None
    ride_through_hz: dynamic.RideThroughBand = None
    ride_through_s: dynamic.RideThroughTime = None
    dc_link_s: dynamic.DcLink = None
    offset: Offset = None


@record
class Capacitor(Element):
    """A fixed shunt: a capacitor, or with a negative rating a reactor."""

    table = "capacitors"
    noun = "capacitor"

    bus: AtBus
    kvar: Annotated[
        Signed, About(tr("Rating"), "kvar", tr("Reactive power at nominal voltage. A reactor's is negative."))
    ]
    loss_kw: Annotated[Amount, About(tr("Loss"), "kW", tr("At nominal voltage."))] = 0.0
    offset: Offset = None


@record
class Feeder(Element):
    """Declares or names a feeder: all that one branch supplies, less any other declared feeder below it."""

    table = "feeders"
    noun = "feeder"

    name: Annotated[str, About(tr("Name"), help=tr("Shown beside its id."))] = ""
    branch: Annotated[Id, About(tr("Branch"), help=tr("The branch at its head."), refers_to=BRANCHES)]


@record
class Microgrid(Element):
    """A named group of buses. The stored members count; the boundary only shows them."""

    table = "microgrids"
    noun = "microgrid"

    buses: Annotated[tuple[Id, ...], About(tr("Buses"), help=tr("Its member buses."), refers_to=("buses",))] = ()
    boundary: Annotated[tuple[Point, ...], drawn(tr("Boundary"), tr("The corners of its outline."))] = ()


@record
class ComponentType(Element):
    """Values that elements share. An element's own value overrides its type's."""

    table = "types"
    noun = "type"

    applies_to: Annotated[
        Literal["line", "transformer", "converter", "device", "source", "generator", "bus"],
        About(tr("Applies to"), help=tr("The kind of element that may use it.")),
    ]
    description: Annotated[str, About(tr("Description"), help=tr("What it is and where its figures come from."))] = ""
    stands_in_for: Annotated[
        Id | None,
        About(
            tr("Stands in for"),
            help=tr("Marks an importer's defaults, which nobody chose. Filling in missing data gives this type."),
        ),
    ] = None
    failure_rate_per_km: FailureRatePerKm = None
    failure_rate: FailureRate = None
    repair_h: RepairTime = None
    switching_h: SwitchingTime = None
    fail_to_operate: FailToOperate = None
    temporary_rate_per_km: TemporaryRatePerKm = None
    temporary_rate: TemporaryRate = None
    storm_exposure: StormExposure = None
    rating_kva: Rating = None
    r_percent: ResistancePercent = None
    x_percent: ReactancePercent = None
    r0_percent: ZeroResistancePercent = None
    x0_percent: ZeroReactancePercent = None
    vector_group: VectorGroup = None
    r_ohm_per_km: Resistance = None
    x_ohm_per_km: Reactance = None
    r0_ohm_per_km: ZeroResistance = None
    x0_ohm_per_km: ZeroReactance = None
    b_us_per_km: Charging = None
    ampacity_a: Ampacity = None
    maintenance_rate: MaintenanceRate = None
    maintenance_h: MaintenanceTime = None
    active_failure_rate: ActiveRate = None
    isolation_h: IsolationTime = None
    locating_h: LocatingTime = None
    purchase_cost_per_km: PurchaseCostPerKm = None
    purchase_cost_per_kw: PurchaseCostPerKw = None
    purchase_cost_per_kwh: PurchaseCostPerKwh = None
    purchase_cost: PurchaseCost = None
    upkeep_cost: UpkeepCost = None


@record
class Note(Element):
    """Free text on the diagram."""

    table = "notes"
    noun = "note"

    text: Annotated[str, About(tr("Text"), help=tr("What it says."), drawing=True)] = ""
    x: Annotated[Signed, drawn("X", tr("Position on the sheet, to the right."))] = 0.0
    y: Annotated[Signed, drawn("Y", tr("Position on the sheet, downwards."))] = 0.0


Branch: TypeAlias = Line | Transformer | Converter

ELEMENT_CLASSES: dict[str, type[Element]] = {
    cls.table: cls
    for cls in (
        Source,
        Bus,
        Line,
        Transformer,
        Converter,
        Device,
        Load,
        Generator,
        Capacitor,
        Feeder,
        Microgrid,
        ComponentType,
        DamageFunction,
        Target,
        Hardening,
        CandidateTie,
        LoadLevel,
        RiverTransition,
        Relay,
        protection.Curve,
        CommonCause,
        Contingency,
        Outage,
        Repair,
        Profile,
        Note,
    )
}

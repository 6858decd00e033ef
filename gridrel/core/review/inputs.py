"""What each method, and each choice of islanding, transfer and cost model, makes use of.

The findings of ignored input follow from these lists alone. Every field of the model is in one of them, or is drawing.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from gridrel.core.language import tr
from gridrel.core.model.dynamic_fields import TRANSIENT_GROUPS
from gridrel.core.model.elements import Device, Generator
from gridrel.core.model.fields import field_specs
from gridrel.core.model.protection_fields import PROTECTION
from gridrel.core.model.settings import Settings


@dataclass(frozen=True, eq=False)
class Input:
    """Fields that are used or left out together, as TABLE.FIELD, TABLE.* or a FIELD of any table."""

    fields: tuple[str, ...]
    # What a finding calls it. One with no title is a study's own control, which nobody expects of another.
    title: str = ""


def _fields(*fields: str, title: str = "") -> Input:
    """Each of `fields` is a table and some of its fields, as in "loads: sector profile", or fields of any table."""
    names = []
    for text in fields:
        table, _, listed = text.rpartition(": ")
        names += [f"{table}.{name}" if table else name for name in listed.split()]
    return Input(tuple(names), title)


NETWORK = _fields(
    "id type bus from_bus to_bus length_km failure_rate failure_rate_per_km repair_h",
    "temporary_rate temporary_rate_per_km calibration",
    "buses: current",
    "devices: kind branch at_bus recloses saves_fuses fast_shots slow_shots",
    "loads: customers customers_assumed average_kw peak_kw profile background",
    "types: applies_to description stands_in_for",
    "feeders: *",
    "microgrids: buses",
    "profiles: *",
    "load_levels: *",
    "targets: scope feeder load max_frequency max_duration_h max_ens_kwh",
    "settings: counting momentary_limit_min index_names feeders_start_at skip_unsupplied load_level cost_model",
    "settings: count_planned",
    "common_causes: *",
    "maintenance_rate maintenance_h",
)
TIES = _fields("devices: normally_open", title=tr("ties"))
SWITCHING_TIMES = _fields("switching_h", title=tr("switching times"))
STUCK_DEVICES = _fields("fail_to_operate", title=tr("devices that fail to operate"))
STORMS = _fields("settings: storms_per_year", title=tr("storms"))
STORM_DETAILS = _fields("storm_exposure", "settings: storm_h storm_failure_share storm_repair_factor")
# No field of their own: storms bring them about.
STORM_OVERLAPS = _fields(title=tr("the overlap of faults in storms"))
TIES_IN_STORMS = _fields(title=tr("ties whose far side is dark in the same storm"))
TRANSFER_LIMITS = _fields("settings: transfer", title=tr("limits on transfer"))
TRIPPING = _fields("settings: tripping", title=tr("tripping by curves"))
ISLANDS = _fields("settings: islanding", title=tr("islands"))
PASSIVE_FAILURES = _fields(
    "active_failure_rate", title=tr("the active rates, and takes every failure for a short circuit")
)
ISOLATION_TIMES = _fields("isolation_h", title=tr("isolation times"))
LOCATING_TIMES = _fields("locating_h", title=tr("locating times"))
LONGEST_INTERRUPTION = _fields("targets: max_interruption_h", title=tr("targets on the longest interruption"))
CODI_TIMES = _fields("settings: locating_h")
ZONE_TIMES = _fields("settings: zone_fail_to_clear zone_isolation_min zone_reenergising_min")
SAMPLING = _fields("settings: years tolerance seed threads")
YEARS = _fields(
    "settings: failure_times failure_spread repair_times repair_spread switching_times switching_spread",
    "settings: repair_overtakes_switching excess_duration_limit_h cemi_n monthly_charge compensation_factor",
    "settings: compensation_rule dec_band fec_band storms_are_critical",
    "settings: urban_lv_limits non_urban_lv_limits urban_mv_limits non_urban_mv_limits hv_limits",
    "loads: monthly_charge compensation_factor supply_voltage area",
    "targets: monthly_dic_h monthly_fic monthly_dmic_h dicri_h",
)
CREWS = _fields("settings: crews storm_crews", title=tr("the limit on repair crews"))
CURTAILMENT = _fields("settings: least_curtailment")

_OUTAGE_RULES = {NETWORK, TIES, STORMS, STORM_DETAILS, TRANSFER_LIMITS, ISLANDS, TRIPPING}
_DEVICES = {SWITCHING_TIMES, STUCK_DEVICES}
# The first that uses an input is the one to advise.
BY_METHOD: Mapping[str, set[Input]] = {
    "analytic": _OUTAGE_RULES | _DEVICES,
    "sequential": _OUTAGE_RULES
    | _DEVICES
    | {SAMPLING, YEARS, CREWS, STORM_OVERLAPS, TIES_IN_STORMS, LONGEST_INTERRUPTION},
    "non-sequential": _OUTAGE_RULES | _DEVICES | {SAMPLING, CURTAILMENT},
    "cut-sets": {NETWORK, TIES, PASSIVE_FAILURES, ISOLATION_TIMES} | _DEVICES,
    "codi": _OUTAGE_RULES | {CODI_TIMES, LOCATING_TIMES},
    "koval-billinton": {NETWORK, ZONE_TIMES, STUCK_DEVICES},
}

ISLAND_PLACES = _fields(
    "generators: may_island", "settings: count_shed_by_share island_time island_restarts inner_islands"
)
PLANT_SIZES = _fields(
    "generators: kind units unit_kw profile river rated_flow flow_states",
    "river_transitions: *",
    "settings: clustered_levels",
    title=tr("the size and availability of plants"),
)
STORED_ENERGY = _fields("generators: unit_kwh state_of_charge efficiency", title=tr("the energy of batteries"))
PRIORITIES = _fields("loads: priority", title=tr("the priorities of loads"))
DROOPS = _fields("generators: p_droop q_droop", title=tr("droops"))
DISPATCH = _fields(
    "generators: cost_per_kwh",
    "settings: frequency_band_hz dispatch_clusters curtail_renewables shed_by_priority droop_uses_load_mix",
    title=tr("running costs and the settings of dispatch"),
)
MACHINES = _fields(
    *(f"generators: {name}" for name, spec in field_specs(Generator).items() if spec.about.group in TRANSIENT_GROUPS),
    title=tr("the data of machines, controls and inverters"),
)
TRANSIENTS = _fields(
    "relays: *",
    "settings: clearing_s fault_kind fault_ohm island_control_s transient_s step_s load_blocks stage_s",
    "settings: impedance_share current_share",
)
CIRCUIT = _fields(
    "kv to_kv voltage_pu r_ohm_per_km x_ohm_per_km b_us_per_km ampacity_a rating_kva r_percent x_percent",
    "sources: fault_mva x_over_r stiff",
    "transformers: tap_pu no_load_kw no_load_kvar",
    "loads: peak_kvar",
    "generators: unit_kva p_set_kw q_set_kvar",
    "capacitors: kvar loss_kw",
    "settings: frequency_hz min_voltage_pu max_voltage_pu",
)
SHORT_CIRCUITS = _fields(
    "x0_over_x1 r0_over_x0 r0_ohm_per_km x0_ohm_per_km r0_percent x0_percent vector_group phases",
    "settings: ground_fault_share line_to_line_share fault_resistance_ohm",
)
CURVES = _fields(
    *(
        f"devices: {name}"
        for name, spec in field_specs(Device).items()
        if spec.about.group == PROTECTION and f"devices.{name}" not in NETWORK.fields
    ),
    "curves: *",
    "settings: recloser_fuse_factor breaker_opening_s",
    title=tr("the settings and links of devices"),
)
TIE_CAPACITY = _fields("devices: transfer_limit_kw", title=tr("the spare capacity of ties"))
PARTIAL_TRANSFER = _fields("settings: partial_transfer credit_tripped_plants", title=tr("partial transfer"))
DAMAGE_FUNCTIONS = _fields("damage_functions: *", "loads: sector classes", "settings: damage_cost_factor")
FLAT_PRICE = _fields("settings: price_per_kwh", title=tr("the flat price"))

_SIZED = {ISLAND_PLACES, PLANT_SIZES, STORED_ENERGY}
# By setting, and then by its value.
BY_SETTING: Mapping[str, Mapping[str, set[Input]]] = {
    "islanding": {
        "off": set(),
        "adequacy": _SIZED | {PRIORITIES},
        "power-flow": _SIZED | {PRIORITIES, CIRCUIT, DROOPS, DISPATCH},
        "dynamic": _SIZED | {CIRCUIT, DROOPS, MACHINES, TRANSIENTS},
        "ideal": {ISLAND_PLACES},
    },
    "transfer": {
        "unlimited": set(),
        "capacity": {TIE_CAPACITY, PARTIAL_TRANSFER},
        "power-flow": {CIRCUIT, PARTIAL_TRANSFER},
    },
    "tripping": {"nearest": set(), "curves": {CIRCUIT, SHORT_CIRCUITS, CURVES}},
    "cost_model": {"damage_functions": {DAMAGE_FUNCTIONS}, "flat_price": {FLAT_PRICE}},
}
# A setting's choice counts only under a method that uses this.
SETTING_INPUTS = {"islanding": ISLANDS, "transfer": TRANSFER_LIMITS, "tripping": TRIPPING, "cost_model": NETWORK}

BY_OTHER_STUDY: Mapping[str, set[Input]] = {
    "flow": {CIRCUIT, DROOPS},
    "faults": {
        CIRCUIT,
        SHORT_CIRCUITS,
        _fields("settings: relay_margin_s fuse_margin load_margin reach_margin slowest_clearing_s"),
    },
    "security": {
        MACHINES,
        _fields(
            "contingencies: *",
            "settings: max_angle_deg max_speed_rad_s max_loss_days swing_s most_states net_plant_loads",
        ),
    },
    "compare": {
        _fields(
            "purchase_cost purchase_cost_per_km purchase_cost_per_kw purchase_cost_per_kwh upkeep_cost",
            "settings: currency discount_rate_percent horizon_years load_growth_percent base_is_built",
            "settings: automation_cost",
        )
    },
    "place": {
        _fields("lines: no_new_devices", "settings: place_kind place_objective place_count place_budget most_in_series")
    },
    "plan": {
        _fields(
            "hardenings: *",
            "candidate_ties: *",
            "lines: hardening",
            "settings: plan_objective plan_budget plan_target plan_count plan_moves plan_years",
            "settings: automation_cost tie_reach_km tie_line_type",
        )
    },
    "size": {
        _fields(
            "settings: size_microgrid size_objective size_target size_outage_h size_bus size_checks_transients",
            "settings: most_solar_kw most_battery_kw most_battery_kwh most_firm_kw firm_units",
            "settings: solar_type battery_type firm_type",
            "settings: solar_price_per_kw battery_price_per_kw battery_price_per_kwh firm_price_per_kw",
        )
    },
    "resilience": {
        _fields(
            "lines: damaged",
            "settings: resilience_damage resilience_h resilience_severity resilience_crews resilience_storms",
        )
    },
    "sensitivity": {_fields("settings: sensitivity_percent")},
    "history": {
        _fields(
            "outages: *",
            "loads: recorded_frequency recorded_duration_h recorded_by_month",
            "settings: log_years major_event_min calibrate_by",
        )
    },
    "report": {
        _fields("settings: organisation prepared_by map_crs map_background", "loads: lv_length_km", "repairs: *")
    },
}


def inputs_used(method: str, settings: Settings) -> set[Input]:
    """By a study of reliability with these settings."""
    used = set(BY_METHOD[method])
    for name, choices in BY_SETTING.items():
        if SETTING_INPUTS[name] in BY_METHOD[method]:
            used |= choices[getattr(settings, name)]
    return used


def is_among(inputs: Iterable[Input], table: str, field: str) -> bool:
    names = {f"{table}.{field}"} if table == "settings" else {f"{table}.{field}", f"{table}.*", field}
    return any(not names.isdisjoint(item.fields) for item in inputs)

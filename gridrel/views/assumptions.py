"""The few settings that each result rests on, in words."""

from collections.abc import Iterator
from typing import NamedTuple

from gridrel.core.language import tr
from gridrel.core.memo import by_identity, flags, listed
from gridrel.core.model.project import Project
from gridrel.core.model.settings import Settings, changed_settings
from gridrel.core.results.records import has_records
from gridrel.core.review import inputs
from gridrel.core.studies.flow_basis import generation_basis, load_basis
from gridrel.core.studies.reliability import METHODS

_ISLANDING = {
    "off": tr("no islands"),
    "ideal": tr("ideal islands"),
    "adequacy": tr("islanding by adequacy"),
    "power-flow": tr("islanding by power flow"),
    "dynamic": tr("dynamic islanding"),
}
_TRANSFER = {
    "unlimited": tr("unlimited ties"),
    "capacity": tr("ties limited by capacity"),
    "power-flow": tr("ties limited by power flow"),
}
_TRIPPING = {"nearest": tr("the nearest device trips"), "curves": tr("tripping by curves")}
_FAULTS = {
    "three_phase": tr("three-phase faults"),
    "line_to_line": tr("line-to-line faults"),
    "line_to_ground": tr("line-to-ground faults"),
}
_ISLAND_TIME = {"chronological": tr("islands followed hour by hour"), "snapshot": tr("islands judged once")}
_COUNTING = {"prodist": "PRODIST", "ieee-1366": "IEEE 1366"}


class Assumption(NamedTuple):
    setting: str
    text: str


def assumptions(result: str, network: Project, method: str = "analytic") -> list[Assumption]:
    """Of the result with this id, the weightiest first. `method` matters to those that follow the chosen one.

    They say what the study does, which is not what is set where a method or a study overrides a setting.
    """
    settings = network.settings
    match result:
        case "indices" | "distributions":
            return [*_reliability(network, method)]
        case "plan":
            return [*_reliability(network, "analytic"), *_money(settings)]
        case "compare":
            return [*_reliability(network, method), *_money(settings)]
        case "faults":
            return [*_restoration(network, "analytic"), _counting(settings)]
        case "resilience":
            return [*_storm(settings), *_restoration(network, "sequential")]
        case "placement":
            return [
                *_reliability(network, "analytic"),
                *(_money(settings) if settings.place_objective == "cost" else ()),
            ]
        case "sensitivity":
            moved = tr("inputs moved by {percent:g}%", percent=settings.sensitivity_percent)
            return [Assumption("sensitivity_percent", moved), *_reliability(network, "analytic")]
        case "methods":
            return [
                _counting(settings),
                *_classic_times(settings, "codi"),
                *_classic_times(settings, "koval-billinton"),
            ]
        case "islands":
            return [*_islands(settings, "adequacy" if settings.islanding == "off" else settings.islanding)]
        case "microgrids":
            level = "power-flow" if settings.islanding in ("off", "ideal") else settings.islanding
            return [*_islands(settings, level), _counting(settings)]
        case "endurance":
            return [*_endurance(settings)]
        case "sizing":
            return [*_sizing(network)]
        case "flow":
            used = "; ".join([load_basis(network), *generation_basis(network)])
            return [Assumption("load_level", used), _voltages(settings)]
        case "curves":
            return [Assumption("tripping", _TRIPPING[settings.tripping]), _fault_resistance(settings)]
        case "fault_levels":
            return [_fault_resistance(settings)]
        case "coordination":
            return [*_coordination(settings)]
        case "adequacy":
            return [_load(settings, tr("the whole year's load"))]
        case "security":
            return [*_security(settings)]
        case "history" if not network.outages and has_records(network):
            by_zone = settings.calibrate_by == "zone"
            fitted = tr("rates fitted by zone") if by_zone else tr("one factor for each feeder")
            return [Assumption("calibrate_by", fitted), *_reliability(network, "analytic")]
        case "history":
            return [_counting(settings), _major_events(settings)]
    return []


def _reliability(network: Project, method: str) -> Iterator[Assumption]:
    settings, used = network.settings, inputs.BY_METHOD[method]
    yield from _restoration(network, method)
    yield _counting(settings)
    if settings.load_level:
        yield _load(settings, "")
    if settings.skip_unsupplied:
        yield Assumption("skip_unsupplied", tr("unsupplied loads left out"))
    if settings.count_planned:
        yield Assumption("count_planned", tr("planned outages counted"))
    if settings.storms_per_year:
        storms = tr("storms: {count:g} a year", count=settings.storms_per_year)
        yield Assumption("storms_per_year", storms if inputs.STORMS in used else _by_method(tr("no storms"), method))
    if inputs.CREWS in used:
        yield _crews(settings)
    if inputs.SAMPLING in used:
        yield from _stopping(settings)
    yield from _classic_times(settings, method)


def _restoration(network: Project, method: str) -> Iterator[Assumption]:
    """Islands are left unsaid where there is no plant, transfer with no tie, and tripping with no curve."""
    settings, used = network.settings, inputs.BY_METHOD[method]
    devices = listed(network.devices)
    if settings.tripping == "curves":
        is_heeded = inputs.TRIPPING in used
        yield Assumption("tripping", _TRIPPING["curves"] if is_heeded else _by_method(_TRIPPING["nearest"], method))
    elif flags(devices, "curve").any() or flags(devices, "fuse_link").any():
        yield Assumption("tripping", _TRIPPING["nearest"])
    if network.generators:
        is_heeded = inputs.ISLANDS in used or settings.islanding == "off"
        text = _ISLANDING[settings.islanding] if is_heeded else _by_method(_ISLANDING["off"], method)
        yield Assumption("islanding", text)
    if flags(devices, "normally_open").any():
        if inputs.TIES not in used:
            text = _by_method(tr("ties stay open"), method)
        elif inputs.TRANSFER_LIMITS in used or settings.transfer == "unlimited":
            text = _TRANSFER[settings.transfer]
        else:
            text = _by_method(_TRANSFER["unlimited"], method)
        yield Assumption("transfer", text)


def _by_method(text: str, method: str) -> str:
    """Names the method that overrides the setting."""
    return f"{text} ({METHODS[method].title})"


@by_identity(4)
def _counting(settings: Settings) -> Assumption:
    standard, limit = _COUNTING[settings.counting], settings.momentary_limit_min
    if limit == changed_settings(settings, {"counting": settings.counting}).momentary_limit_min:
        return Assumption("counting", standard)
    return Assumption("momentary_limit_min", tr("momentary limit of {limit:g} min", limit=limit))


def _load(settings: Settings, otherwise: str) -> Assumption:
    level = settings.load_level
    return Assumption("load_level", tr("load level {level} alone", level=level) if level else otherwise)


def _voltages(settings: Settings) -> Assumption:
    band = tr("voltages of {low:g} to {high:g} pu", low=settings.min_voltage_pu, high=settings.max_voltage_pu)
    return Assumption("min_voltage_pu", band)


def _crews(settings: Settings) -> Assumption:
    return Assumption("crews", tr("crews: {count}", count=settings.crews) if settings.crews else tr("unlimited crews"))


def _storm(settings: Settings) -> Iterator[Assumption]:
    if settings.resilience_damage == "marked":
        yield Assumption("resilience_damage", tr("the marked lines break"))
    else:
        yield Assumption("resilience_h", tr("a storm of {hours:g} h", hours=settings.resilience_h))
        yield Assumption("resilience_severity", tr("{times:g} times the faults", times=settings.resilience_severity))
    if counts := sorted(set(settings.resilience_crews or ())):
        yield Assumption("resilience_crews", tr("crews: {count}", count=", ".join(map(str, counts))))
    else:
        yield _crews(settings)


def _stopping(settings: Settings) -> Iterator[Assumption]:
    if settings.years:
        yield Assumption("years", tr("up to {years} years", years=settings.years))
    if settings.tolerance:
        yield Assumption("tolerance", tr("until β is {tolerance:g}", tolerance=settings.tolerance))
    elif not settings.years:
        yield Assumption("tolerance", tr("the default tolerance β"))


def _classic_times(settings: Settings, method: str) -> Iterator[Assumption]:
    if inputs.CODI_TIMES in inputs.BY_METHOD[method]:
        yield Assumption("locating_h", _by_method(tr("{hours:g} h to locate", hours=settings.locating_h), method))
    if inputs.ZONE_TIMES in inputs.BY_METHOD[method]:
        text = tr("{minutes:g} min to isolate", minutes=settings.zone_isolation_min)
        yield Assumption("zone_isolation_min", _by_method(text, method))


def _money(settings: Settings) -> Iterator[Assumption]:
    is_flat = settings.cost_model == "flat_price"
    yield Assumption("cost_model", tr("a flat price per kWh") if is_flat else tr("costs by damage functions"))
    yield Assumption("discount_rate_percent", tr("{rate:g}% discount rate", rate=settings.discount_rate_percent))
    yield Assumption("horizon_years", tr("{years}-year horizon", years=settings.horizon_years))


def _islands(settings: Settings, level: str) -> Iterator[Assumption]:
    yield Assumption("islanding", _ISLANDING[level])
    if level != "ideal":
        yield Assumption("island_time", _ISLAND_TIME[settings.island_time])
    if level == "power-flow":
        yield _voltages(settings)
        yield Assumption("frequency_band_hz", tr("frequency within {band:g} Hz", band=settings.frequency_band_hz))
    if level == "dynamic":
        yield Assumption("fault_kind", _FAULTS[settings.fault_kind])
        yield Assumption("tripping", tr("cleared by curves")) if settings.tripping == "curves" else _clearing(settings)
        yield Assumption("transient_s", tr("transients of {seconds:g} s", seconds=settings.transient_s))
    if settings.load_level:
        yield _load(settings, "")


def _endurance(settings: Settings) -> Iterator[Assumption]:
    level = "adequacy" if settings.islanding in ("off", "ideal") else settings.islanding
    text = _ISLANDING[level]
    if level != settings.islanding:
        text = tr("{assumed} (other studies: {chosen})", assumed=text, chosen=_ISLANDING[settings.islanding])
    yield Assumption("islanding", text)
    restarts = tr("lost load is picked up again") if settings.island_restarts else tr("lost load waits for the grid")
    yield Assumption("island_restarts", restarts)
    # It follows an outage through time, whatever island_time says.
    yield from (item for item in _islands(settings, level) if item.setting not in ("islanding", "island_time"))


def _fault_resistance(settings: Settings) -> Assumption:
    ohms = settings.fault_resistance_ohm
    text = tr("ground faults through {ohms:g} Ω, at 1.0 pu", ohms=ohms) if ohms else tr("bolted faults, at 1.0 pu")
    return Assumption("fault_resistance_ohm", text)


def _coordination(settings: Settings) -> Iterator[Assumption]:
    yield _fault_resistance(settings)
    yield Assumption("relay_margin_s", tr("{seconds:g} s between relays", seconds=settings.relay_margin_s))
    yield Assumption("fuse_margin", tr("fuses clear in {percent:g}% of the next", percent=100 * settings.fuse_margin))
    yield Assumption("load_margin", tr("pickups {times:g} × the load", times=settings.load_margin))
    yield Assumption("reach_margin", tr("faults {times:g} × the pickup", times=settings.reach_margin))
    yield Assumption("slowest_clearing_s", tr("cleared in {seconds:g} s", seconds=settings.slowest_clearing_s))
    yield Assumption("ground_fault_share", tr("{percent:g}% ground faults", percent=100 * settings.ground_fault_share))


def _sizing(network: Project) -> Iterator[Assumption]:
    """It follows islands through time by adequacy, whatever is set."""
    settings = network.settings
    yield Assumption("islanding", _ISLANDING["adequacy"])
    yield Assumption("island_time", _ISLAND_TIME["chronological"])
    yield from (item for item in _reliability(network, "analytic") if item.setting != "islanding")
    if settings.size_checks_transients:
        yield Assumption("transient_s", tr("transients of {seconds:g} s", seconds=settings.transient_s))


def _clearing(settings: Settings) -> Assumption:
    return Assumption("clearing_s", tr("faults cleared in {seconds:g} s", seconds=settings.clearing_s))


def _security(settings: Settings) -> Iterator[Assumption]:
    yield Assumption("max_angle_deg", tr("angles up to {limit:g}°", limit=settings.max_angle_deg))
    yield Assumption("max_speed_rad_s", tr("speed within {limit:g} rad/s", limit=settings.max_speed_rad_s))
    yield Assumption("max_loss_days", tr("risk up to {limit:g} days/yr", limit=settings.max_loss_days))
    yield _clearing(settings)
    if settings.load_level:
        yield _load(settings, "")


def _major_events(settings: Settings) -> Assumption:
    if settings.major_event_min is None:
        return Assumption("major_event_min", tr("major events by IEEE 1366"))
    return Assumption("major_event_min", tr("major events above {limit:g} min", limit=settings.major_event_min))

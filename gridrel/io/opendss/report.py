"""The engine's circuit as plain data, solved with its devices in their normal states."""

import math
import re
from typing import Any

import numpy as np

from gridrel.core.language import tr
from gridrel.io.opendss.allowed import CONTROL_CLASSES, DEVICE_CLASSES, IMPORTED_CLASSES, UNMODELLED_CLASSES
from gridrel.io.opendss.demand import settle_demand
from gridrel.io.opendss.notes import Notes
from gridrel.io.opendss.solving import each, given_values, solve
from gridrel.io.opendss.syntax import bus_of, number, numbers

Raw = dict[str, Any]
_FAILURE = ("faultrate", "pctperm", "repair")
_WINDINGS = ("%noloadloss", "%imag", "xht", "kvs", "kvas", "%rs", "taps")
_NUMBERS = {
    "vsource": ("basekv", "pu"),
    "line": (*_FAILURE, "length", "normamps"),
    "transformer": (*_FAILURE, *_WINDINGS, "xhl"),
    "autotrans": (*_FAILURE, *_WINDINGS, "xhx"),
    "reactor": _FAILURE,
    "capacitor": _FAILURE,
    "load": ("numcust", "model", "kv"),
    "generator": ("kw", "kvar", "kva", "xdpp"),
    "pvsystem": ("pmpp", "kva", "irradiance"),
    "storage": ("kwrated", "kwhrated", "kva", "%stored"),
}
_TRIPS = ("phasetrip", "groundtrip", "phaseinst", "groundinst", "shots", "delay")
_SETTING_NUMBERS = {
    "relay": (*_TRIPS, "tdphase", "tdground", "breakertime"),
    "recloser": (*_TRIPS, "numfast", "tdphfast", "tdgrfast", "tdphdelayed", "tdgrdelayed"),
    "fuse": ("ratedcurrent", "delay"),
}
_SETTING_NAMES = {
    "relay": ("monitoredobj", "type", "phasecurve", "groundcurve"),
    "recloser": ("monitoredobj", "phasefast", "phasedelayed", "groundfast", "grounddelayed"),
    "fuse": ("monitoredobj", "fusecurve"),
}
_ARRAYS = {"kvs", "kvas", "%rs", "taps"}
_POSITIVE = {"basekv", "kv", "kvs", "kvas", "taps"}
_NOT_NEGATIVE = {*_FAILURE, "length", "numcust"}
_DRAWING_POWER = ("vsource", "load", "generator", "pvsystem", "storage", "isource", "indmach012")
_BY_ADMITTANCE = ("vsource", "reactor", "capacitor")
_REMEMBERED = {*_FAILURE, "length", "numcust", "kva", "mva", "xdpp"}
_CABLE_PROPERTIES = {"cncable", "cncables", "tscable", "tscables"}
_WHOLE_MATRIX = 2
_DEFAULT_NANOFARADS = 3.4
# The engine reports all of a transformer's buses as given if one is, and a script may well name one as it would.
_SIGNS_OF_A_WHOLE_LINE = {"line": {"bus2"}, "transformer": {"kv", "xfmrcode"}, "autotrans": {"kv"}}
# By OpenDSS's number for each.
_UNITS = (None, "mi", "kft", "km", "m", "ft", "in", "cm", "mm")


def _check(raw: Raw, keys: tuple[str, ...], subject: str, notes: Notes) -> None:
    for key in keys:
        for value in raw[key] if key in _ARRAYS else (raw[key],):
            if not math.isfinite(value):
                raise notes.bad_value(subject, tr("Its {name} is not a usable number.", name=key))
            too_small = (value <= 0 and key in _POSITIVE) or (value < 0 and key in _NOT_NEGATIVE)
            if too_small or (key == "pctperm" and value > 100):
                raise notes.bad_value(subject, tr("Its {name} cannot be {value:g}.", name=key, value=value))


def _control(dss: Any, kind: str, given: Raw) -> Raw:
    value = dss.Properties.Value
    if kind == "energymeter":
        return {"element": value("element").lower()}
    state = value("normal").lower()
    return {
        "element": (value("switchedobj") or given.get("monitoredobj", "")).lower(),
        "terminal": int(value("switchedterm")),
        "normally_open": "open" in state and "close" not in state,
        "normally_closed": "open" not in state and "normal" in given,
    }


def _settings(dss: Any, kind: str, given: Raw) -> Raw:
    value = dss.Properties.Value
    settings: Raw = {key: number(value(key)) for key in _SETTING_NUMBERS.get(kind, ())}
    settings |= {key: value(key).lower() for key in _SETTING_NAMES.get(kind, ())}
    return settings | {"given": sorted(given.keys() & settings.keys())}


def _windings(dss: Any, kind: str) -> Raw:
    found: Raw = {"conns": re.findall(r"\w+", dss.Properties.Value("conns").lower())}
    found["leads"] = dss.Properties.Value("leadlag").lower().startswith(("lead", "euro"))
    if kind == "transformer":
        dss.Transformers.Name(dss.CktElement.Name().partition(".")[2])
        found["neutrals"] = []
        for winding in range(len(found["conns"])):
            dss.Transformers.Wdg(winding + 1)
            found["neutrals"].append((dss.Transformers.Rneut(), dss.Transformers.Xneut()))
    return found


def _curves(dss: Any, notes: Notes) -> Raw:
    """With whether each is as the engine ships it."""
    curves = {}
    for given, name in zip(given_values(dss, "tcc_curve"), each(dss, "tcc_curve"), strict=True):
        points = list(zip(given.get("c_array") or (), given.get("t_array") or (), strict=False))
        is_changed = f"tcc_curve.{name}" in notes.defined or f"tcc_curve.{name}" in notes.last_edited
        curves[name] = {"points": points, "built_in": not is_changed}
    return curves


def _element(dss: Any, kind: str, name: str, given: Raw, notes: Notes) -> Raw:
    element, subject = dss.CktElement, f"{kind}.{name}"
    raw = {"name": name, "enabled": element.Enabled(), "place": notes.place_of(subject)}
    if kind in (*DEVICE_CLASSES, "energymeter"):
        return raw | _control(dss, kind, given) | _settings(dss, kind, given)
    for key in _NUMBERS.get(kind, ()):
        raw[key] = (numbers if key in _ARRAYS else number)(dss.Properties.Value(key))
    _check(raw, _NUMBERS.get(kind, ()), subject, notes)
    raw |= {"phases": element.NumPhases(), "conductors": element.NumConductors(), "buses": element.BusNames()}
    raw["given"] = sorted(given.keys() & _REMEMBERED)
    # OpenDSS makes up a bus for a terminal that the script left unconnected.
    made_up = any(bus == f"{name}_{end}" for end, bus in enumerate(raw["buses"], start=1))
    is_unnamed = not given.keys() & _SIGNS_OF_A_WHOLE_LINE.get(kind, {"bus1"})
    if raw["enabled"] and (not raw["buses"][0] or (made_up and is_unnamed)):
        message = tr("It has a terminal with no bus, as if the line were cut short.")
        raise notes.bad_value(subject, message)
    if kind in ("transformer", "autotrans"):
        raw |= _windings(dss, kind)
    if kind == "line":
        raw |= {"switch": given.get("switch", False), "code": (given.get("linecode") or "").lower()}
        raw |= {"geometry": (given.get("geometry") or "").lower(), "cable": _is_cable(given)}
        raw["default_charging"] = _has_default_charging(given)
    return raw


def _is_cable(given: Raw) -> bool:
    wires = str(given.get("wires")).lower()
    is_buried = str(given.get("linetype")).lower().startswith("ug")
    return is_buried or bool(given.keys() & _CABLE_PROPERTIES) or "cndata." in wires or "tsdata." in wires


def _has_default_charging(given: Raw) -> bool:
    return math.isclose(given.get("c1") or 0, _DEFAULT_NANOFARADS) and "cmatrix" not in given


def _set_normal_states(dss: Any, elements: dict[str, list[Raw]]) -> None:
    devices = [raw for kind in DEVICE_CLASSES for raw in elements[kind] if raw["enabled"] and raw["element"]]
    # Where two disagree, the open one prevails.
    for state, move in (("normally_closed", dss.CktElement.Close), ("normally_open", dss.CktElement.Open)):
        for raw in devices:
            if raw[state] and dss.Circuit.SetActiveElement(raw["element"]) >= 0:
                move(raw["terminal"], 0)


def _add_solved_state(dss: Any, kind: str, raw: Raw, converged: bool) -> None:
    element, ends = dss.CktElement, range(1, len(raw["buses"]) + 1)
    opened = [
        [element.IsOpen(end, phase + 1) for phase in range(raw["phases"])] if element.IsOpen(end, 0) else [False]
        for end in ends
    ]
    raw["open"] = list(map(all, opened))
    raw["partly_open"] = any(map(any, opened)) and not any(raw["open"])
    if kind in ("transformer", "autotrans"):
        raw["taps"] = numbers(dss.Properties.Value("taps"))
    if kind in _DRAWING_POWER and converged and raw["enabled"]:
        powers = element.Powers()
        raw["drawn"] = [sum(powers[::2]), sum(powers[1::2])]


def _rebuild_matrices(dss: Any, notes: Notes) -> None:
    try:
        dss.Solution.BuildYMatrix(_WHOLE_MATRIX, True)
    except dss.DSSException as error:
        # Any other failure shows again as a solution that fails, or an impedance that is no number.
        notes.refuse_zero_impedance(str(error))


def _add_impedances(dss: Any, elements: dict[str, list[Raw]], notes: Notes) -> None:
    """The engine works out none for what is open or disabled, so ties are closed first."""
    element, lines = dss.CktElement, dss.Lines
    for kind in ("line", "reactor", "capacitor"):
        for raw, _ in zip(elements[kind], each(dss, kind), strict=True):
            is_series = len(set(map(bus_of, raw["buses"]))) > 1
            if is_series and (not raw["enabled"] or any(raw["open"]) or raw["partly_open"]):
                element.Enabled(True)
                element.Close(1, 0)
                element.Close(2, 0)
    _rebuild_matrices(dss, notes)
    for index, raw in enumerate(elements["line"], start=1):
        lines.Idx(index)
        raw |= {"unit": _UNITS[lines.Units()], "r": list(lines.RMatrix()), "x": list(lines.XMatrix())}
        raw["c"] = list(lines.CMatrix())
        if not math.isfinite(sum(raw["r"]) + sum(raw["x"]) + sum(raw["c"])) and raw["length"]:
            raise notes.bad_value(f"line.{raw['name']}", tr("Its impedance cannot be worked out."))
    for kind in _BY_ADMITTANCE:
        for raw, name in zip(elements[kind], each(dss, kind), strict=True):
            raw["admittance"] = list(element.YPrim()) if element.Enabled() else []
            if not np.isfinite(raw["admittance"]).all():
                raise notes.bad_value(f"{kind}.{name}", tr("Its impedance cannot be worked out."))


def _coordinates(dss: Any, notes: Notes) -> dict[str, tuple[float, float]]:
    found = dict(notes.coordinates)
    for bus in dss.Circuit.AllBusNames():
        if bus not in found and dss.Circuit.SetActiveBus(bus) >= 0 and dss.Bus.Coorddefined():
            found[bus] = dss.Bus.X(), dss.Bus.Y()
    return found


def _codes(dss: Any) -> dict[str, Raw]:
    units = {code.Name(): _UNITS[code.Units()] for code in dss.LineCodes}
    codes = {}
    for given, name in zip(given_values(dss, "linecode"), each(dss, "linecode"), strict=True):
        codes[name] = {"unit": units[name], "cable": _is_cable(given)}
        codes[name]["default_charging"] = _has_default_charging(given)
        codes[name] |= {key: given[key] for key in _FAILURE if key in given}
    return codes


def describe(dss: Any, notes: Notes) -> Raw:
    elements: dict[str, list[Raw]] = {}
    for kind in IMPORTED_CLASSES:
        pairs = zip(given_values(dss, kind), each(dss, kind), strict=True)
        elements[kind] = [_element(dss, kind, name, given, notes) for given, name in pairs]
    demands, through_time = settle_demand(dss, notes)
    for raw, demand in zip(elements["load"], demands, strict=True):
        raw |= demand
        _check(raw, ("kw", "kvar"), f"load.{raw['name']}", notes)
    _set_normal_states(dss, elements)
    # After an allocation the engine may keep a matrix of the loads as they were.
    _rebuild_matrices(dss, notes)
    converged = solve(dss)
    losses_kw = dss.Circuit.Losses()[0] / 1000 if converged else math.nan
    converged = math.isfinite(losses_kw)
    for kind, found in elements.items():
        for raw, _ in zip(found, each(dss, kind), strict=True):
            if "buses" in raw:
                _add_solved_state(dss, kind, raw, converged)
    coordinates = _coordinates(dss, notes)
    _add_impedances(dss, elements, notes)
    geometries = zip(given_values(dss, "linegeometry"), each(dss, "linegeometry"), strict=True)
    return {
        "name": dss.Circuit.Name(),
        "hertz": dss.Solution.Frequency(),
        "generation_factor": dss.Solution.GenMult(),
        "converged": converged,
        "losses_kw": losses_kw,
        "through_time": through_time,
        "mode": notes.time_options.get("mode", ""),
        "elements": elements,
        "codes": _codes(dss),
        "curves": _curves(dss, notes),
        "cable_geometries": [name for given, name in geometries if _is_cable(given)],
        "controls": [f"{kind}.{name}" for kind in CONTROL_CLASSES for name in each(dss, kind)],
        "unmodelled": [*notes.unbuilt, *(f"{kind}.{name}" for kind in UNMODELLED_CLASSES for name in each(dss, kind))],
        "coordinates": coordinates,
        "ignored": {what: str(place) for what, place in notes.ignored.items()},
        **{
            key: list(dict.fromkeys(getattr(notes, key))) for key in ("redefined", "missing_files", "output", "not_run")
        },
    }

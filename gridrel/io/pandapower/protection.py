"""The fuses and overcurrent relays of the table `protection`, as fields of devices."""

import json
from typing import Any

import numpy as np

from gridrel.core.language import tr
from gridrel.core.model.fields import Point
from gridrel.core.protection.curves import STANDARD_CURVES
from gridrel.io.curves import add_curve
from gridrel.io.pandapower.net import Net
from gridrel.io.pandapower.rows import Row, unpacked

_KIND_OF_CLASS = {"Fuse": "fuse", "OCRelay": "breaker"}
_CURVES = {
    "standard_inverse": "iec_si",
    "very_inverse": "iec_vi",
    "extremely_inverse": "iec_ei",
    "long_inverse": "uk_lti",
}
# A stage this quick is an instantaneous one, to which the breaker's opening time is added.
_INSTANT_S = 0.1
# Where an inverse curve is sampled, in multiples of its pickup; and how far past a stage's start its step is taken.
_MULTIPLES, _STEP = 1 + np.geomspace(0.02, 199, 40), 1.0001
_UNUSABLE = tr("Settings whose curves do not fall, or whose numbers are not positive")


def _is_numeric(value: Any) -> bool:
    return isinstance(value, dict) and value.get("_module") == "numpy"


def _object_of(row: Row) -> tuple[str, Row]:
    """Its class, and its attributes as a row. A workbook holds it as text."""
    wrapped = row.cells["object"]
    wrapped = json.loads(wrapped) if isinstance(wrapped, str) else wrapped
    # Only the wrappers of numbers and arrays matter here; other objects may hold any text.
    cells = {name: unpacked(value) if _is_numeric(value) else value for name, value in unpacked(wrapped).items()}
    return wrapped["_class"], Row(row.table, row.index, cells, row.place)


def _fuse(net: Net, fuse: Row, switch: str) -> dict[str, Any] | None:
    if (index := fuse.optional("characteristic_index")) is None or index not in net.table("characteristic"):
        return None
    _, curve = _object_of(net.table("characteristic")[index])
    if not {"_x_vals", "_y_vals"} <= curve.cells.keys():
        return None
    # They are kept as logarithms.
    amperes, seconds = ([10.0 ** unpacked(value) for value in curve.cells[axis]] for axis in ("_x_vals", "_y_vals"))
    points = sorted(zip(amperes, seconds, strict=True))
    name = switch if fuse.word("fuse_type") in ("", "none") else str(fuse.cells["fuse_type"])
    id = add_curve(net.builder, name, points, tr("From pandapower."))
    return {"fuse_link": id} if id else None


def _inverse_points(relay: Row) -> list[Point]:
    curve = STANDARD_CURVES[_CURVES[relay.choice("curve_type", *_CURVES)]]
    multiples = np.append(_MULTIPLES, [relay.number("I_g") / relay.positive("I_s")] if relay.optional("I_g") else [])
    multiples = np.unique(multiples[multiples > 1].round(5))
    seconds = relay.number("tms") * curve.seconds(multiples) + relay.number("t_grade", 0)
    return list(zip(multiples.tolist(), seconds.tolist(), strict=True))


def _with_stage(points: list[Point], multiple: float, seconds: float) -> list[Point]:
    """From that multiple of the pickup on, it takes those seconds; or fewer, if a lower current did."""
    below = [point for point in points if point[0] < multiple * (1 + _STEP) / 2]
    if below and below[-1][0] < multiple / _STEP:
        below.append((multiple, below[-1][1]))
    return [*below, (multiple * _STEP if below else multiple, min([seconds, *(time for _, time in below)]))]


def _relay(net: Net, relay: Row, switch: str) -> dict[str, Any] | None:
    """pandapower's currents are in kA. What a standard curve and a dial cannot say becomes a curve of points."""
    is_inverse = relay.choice("oc_relay_type", "dtoc", "idmt", "idtoc") != "dtoc"
    pickup_ka = relay.optional("I_s" if is_inverse else "I_g")
    stages = [(relay.optional(f"I_{stage}"), relay.optional(f"t_{stage}")) for stage in ("g", "gg")]
    timed = [(ka, seconds) for ka, seconds in stages if ka and seconds is not None]
    if pickup_ka is None or pickup_ka <= 0 or not (is_inverse or timed):
        return None
    settings: dict[str, Any] = {"pickup_a": 1000 * pickup_ka}
    if len(timed) == 2 and timed[1][1] <= _INSTANT_S:
        settings["instantaneous_a"] = 1000 * timed.pop()[0]
    if not is_inverse and len(timed) == 1 and timed[0][1] > 0:
        return settings | {"curve": "definite", "time_dial": timed[0][1]}
    if is_inverse and not timed and not relay.optional("t_grade") and relay.number("tms") > 0:
        return settings | {"curve": _CURVES[relay.choice("curve_type", *_CURVES)], "time_dial": relay.number("tms")}
    points = _inverse_points(relay) if is_inverse else []
    for ka, seconds in timed:
        points = _with_stage(points, ka / pickup_ka, seconds)
    last_multiple, last_s = points[-1]
    id = add_curve(net.builder, switch, [*points, (2 * last_multiple, last_s)], tr("From pandapower."))
    return settings | {"curve": id} if id else None


def protected_switches(net: Net) -> dict[Any, dict[str, Any]]:
    """By the index of a switch: the kind and settings of the fuse or relay that acts on it."""
    found: dict[Any, dict[str, Any]] = {}
    unread = []
    for row in net.table("protection").values():
        net.place = row.place
        name, device = _object_of(row)
        if name not in _KIND_OF_CLASS or not row.flag("in_service", True):
            unread.append(f"{row.table} {row.index}")
            continue
        switch = net.referred(device, "switch_index", "switch")
        settings = (_fuse if name == "Fuse" else _relay)(net, device, net.id(switch))
        net.leave_out(_UNUSABLE, switch, settings is None)
        net.leave_out(tr("Settings of second devices on one end of a line"), switch, switch.index in found)
        found[switch.index] = {"kind": _KIND_OF_CLASS[name], **(settings or {})}
    net.summary.skip(tr("Protection that is out of service or of an unknown class"), unread)
    net.summary.assume(tr("The nearest fuse or breaker clears a fault, unless tripping is set to curves."), found)
    return found

"""The settings that put a curve where it has been moved to."""

import math
from collections.abc import Sequence
from typing import Any

from gridrel.core.model.inheritance import value_of
from gridrel.core.model.project import Project
from gridrel.core.protection.curves import FUSE_LINKS, fuse_link
from gridrel.views.time_current.traces import Handle

# Of significant digits: settings are as round as a relay takes them.
_CURRENT_DIGITS, _DIAL_DIGITS = 3, 2
_CURRENTS_A, _DIALS = (0.1, 1e6), (0.001, 1000.0)
# A link has to be moved this far up or down to turn from K to T or back.
_TO_OTHER_SPEED = 2.0
# One key moves a curve by this factor, or by the least that changes a setting.
KEY_STEP, FINE_KEY_STEP = 1.05, 1.005
_FURTHEST_KEY_STEP = 100.0


def _scaled(value: float, factor: float, digits: int, limits: tuple[float, float]) -> float:
    moved = float(f"{min(max(value * factor, limits[0]), limits[1]):.{digits}g}")
    # Rounding a typed value must not move it against the pointer.
    return moved if (moved - value) * (factor - 1) > 0 else value


def _family(project: Project, id: str) -> Sequence[str]:
    """A generic link's are those of its letter. The table of curves also holds relays', so only known links count."""
    if id not in project.curves:
        return [name for name in FUSE_LINKS if name[-1] == id[-1].upper()]
    fitted = {device.fuse_link for device in project.devices.values() if device.kind == "fuse"}
    own = [name for name, curve in project.curves.items() if name in fitted or curve.clearing_points]
    return [*own, *(name for name in FUSE_LINKS if id in FUSE_LINKS and name[-1] == id[-1])]


def _moved_link(project: Project, id: str, sideways: float, upwards: float) -> str:
    def least_a(name: str) -> float:
        return link.least_a if (link := fuse_link(project, name)) else math.nan

    if max(upwards, 1 / upwards) >= _TO_OTHER_SPEED and id.upper() in FUSE_LINKS:
        other = id[:-1] + ("T" if upwards > 1 else "K")
        return id if other == id.upper() else other
    wanted_a = least_a(id) * sideways
    return min([id, *_family(project, id)], key=lambda name: abs(math.log(least_a(name) / wanted_a)))


def moved(project: Project, handle: Handle, sideways: float = 1.0, upwards: float = 1.0) -> dict[str, Any]:
    """The fields that change when the curve's currents and times are multiplied by these factors."""
    device = project.devices[handle.device]
    values: dict[str, Any] = {}
    if handle.part == "link":
        values["fuse_link"] = _moved_link(project, device.fuse_link or "", sideways, upwards)
    else:
        field = handle.field("instantaneous_a" if handle.part == "step" else "pickup_a")
        values[field] = _scaled(getattr(device, field), sideways, _CURRENT_DIGITS, _CURRENTS_A)
    if handle.part in ("slow", "fast"):
        dial = value_of(project, device, handle.dial_field)
        values[handle.dial_field] = _scaled(dial, upwards, _DIAL_DIGITS, _DIALS)
    return {field: value for field, value in values.items() if value != value_of(project, device, field)}


def stepped(project: Project, handle: Handle, right: int, up: int, step: float = KEY_STEP) -> dict[str, Any]:
    """One step that way; nothing at the end of its range."""
    factor = step
    while factor < _FURTHEST_KEY_STEP:
        if values := moved(project, handle, factor**right, factor**up):
            return values
        factor *= step
    return {}

"""The settings of relays, reclosers and fuses."""

import math
from collections.abc import Mapping
from typing import Any

from gridrel.core.language import tr
from gridrel.core.protection.curves import FUSE_LINKS
from gridrel.io.building import Builder, Summary
from gridrel.io.curves import add_curve, standard_curve

Raw = Mapping[str, Any]
_LINK_LETTERS = {"klink": "K", "tlink": "T"}
_MOST_SHOTS = 5
_PHASE_FIELDS = ("curve", "time_dial", "pickup_a", "instantaneous_a")
_GROUND_FIELDS = tuple(f"ground_{field}" for field in _PHASE_FIELDS)
_UNRATED = tr("Curves of devices with no trip or rated current, which act by position")
_UNUSABLE = tr("Settings whose curves do not fall, or whose numbers are not positive")


def _is_positive(*numbers: float) -> bool:
    return all(0 < number < math.inf for number in numbers)


class SettingsReader:
    def __init__(self, curves: Raw, builder: Builder) -> None:
        self._curves, self._builder = curves, builder
        self._left_out: dict[str, list[str]] = {}
        # The device being read, as CLASS.NAME.
        self._name = ""

    def _leave_out(self, what: str, applies: object = True) -> None:
        if applies:
            self._left_out.setdefault(what, []).append(self._name)

    def list_left_out(self, summary: Summary) -> None:
        for what, names in self._left_out.items():
            summary.skip(what, list(dict.fromkeys(names)))

    def add_to(self, device: dict[str, Any], kind: str, raw: Raw) -> None:
        """Several objects on one end, such as a phase and a ground relay, are one device."""
        if kind == "swtcontrol":
            return
        self._name = f"{kind}.{raw['name']}"
        settings = {"relay": self._relay, "recloser": self._recloser, "fuse": self._fuse}[kind](raw)
        is_other_kind = not device["name"].startswith(f"{kind}.")
        if is_other_kind or any(device.get(field, value) != value for field, value in settings.items()):
            self._leave_out(tr("Settings of second devices on one end of a line"), settings)
            return
        device.update(settings)
        elsewhere = settings and raw["monitoredobj"] not in ("", raw["element"])
        self._leave_out(tr("Measuring one element to switch another, which is taken to measure its own"), elsewhere)

    def _points(self, curve: str) -> list[tuple[float, float]]:
        points = self._curves.get(curve, {}).get("points", ())
        return [(current, seconds) for current, seconds in points if None not in (current, seconds)]

    def _own_curve(self, name: str, curve: str, amperes: float, dial: float, delay_s: float) -> str | None:
        points = [(amperes * current, dial * seconds + delay_s) for current, seconds in self._points(curve)]
        return add_curve(self._builder, name, points, tr("From OpenDSS's curve {name}.", name=curve))

    def _dialled(self, curve: str, dial: float, delay_s: float) -> tuple[str | None, float]:
        """Our curve and its dial. A fixed delay has no field, so it goes into a curve of the device's own."""
        if delay_s:
            return self._own_curve(f"{self._name} {curve}", curve, 1, dial, delay_s), 1.0
        return standard_curve(self._points(curve)) or self._own_curve(curve, curve, 1, 1, 0), dial

    def _element(self, raw: Raw, part: str, curve: str, dial: float, delay_s: float) -> dict[str, Any]:
        """The phase or ground element. With no curve named, it is one of definite time."""
        # OpenDSS's default of one ampere is nobody's setting.
        if f"{part}trip" not in raw["given"]:
            self._leave_out(_UNRATED, curve)
            return {}
        pickup_a, instant_a = raw[f"{part}trip"], raw[f"{part}inst"]
        id, dial = self._dialled(curve, dial, delay_s) if curve else ("definite", delay_s)
        if id is None or not _is_positive(pickup_a, dial):
            self._leave_out(_UNUSABLE)
            return {}
        values = (id, dial, pickup_a, instant_a if _is_positive(instant_a) else None)
        return dict(zip(_PHASE_FIELDS if part == "phase" else _GROUND_FIELDS, values, strict=True))

    def _relay(self, raw: Raw) -> dict[str, Any]:
        if raw["type"] != "current":
            self._leave_out(tr("Settings of relays that are not of overcurrent, which act by position"))
            return {}
        settings: dict[str, Any] = {}
        for part in ("phase", "ground"):
            # A relay's delay takes the place of its curves.
            if raw["delay"] > 0:
                settings |= self._element(raw, part, "", 1, raw["delay"])
            elif raw[f"{part}curve"]:
                settings |= self._element(raw, part, raw[f"{part}curve"], raw[f"td{part}"], 0)
        self._leave_out(tr("Breakers' own times, for which the opening time stands"), settings and raw["breakertime"])
        return settings and settings | {"slow_shots": _shots(raw["shots"], least=1)}

    def _recloser(self, raw: Raw) -> dict[str, Any]:
        fast_shots = _shots(min(raw["numfast"], raw["shots"]), least=0)
        # One that locks out before its slow shots has only its fast curves.
        speed = "delayed" if raw["shots"] > fast_shots else "fast"
        settings: dict[str, Any] = {}
        for part, short in (("phase", "ph"), ("ground", "gr")):
            if raw[part + speed]:
                settings |= self._element(raw, part, raw[part + speed], raw[f"td{short}{speed}"], raw["delay"])
        if not settings:
            return {}
        if speed == "fast":
            return settings | {"fast_shots": 0, "slow_shots": _shots(raw["shots"], least=1)}
        if fast_shots and raw["phasefast"]:
            id, dial = self._dialled(raw["phasefast"], raw["tdphfast"], raw["delay"])
            if id and _is_positive(dial):
                settings |= {"fast_curve": id, "fast_time_dial": dial}
            else:
                self._leave_out(_UNUSABLE)
            differs = (raw["groundfast"], raw["tdgrfast"]) != (raw["phasefast"], raw["tdphfast"])
            has_ground = raw["groundfast"] or "ground_curve" in settings
            self._leave_out(tr("Fast ground curves, for which the fast phase curve stands"), differs and has_ground)
        return settings | {"fast_shots": fast_shots, "slow_shots": _shots(raw["shots"] - fast_shots, least=1)}

    def _fuse(self, raw: Raw) -> dict[str, Any]:
        """OpenDSS's curves are in multiples of the rating, and ours in amperes."""
        curve, amperes = raw["fusecurve"], raw["ratedcurrent"]
        if "ratedcurrent" not in raw["given"]:
            self._leave_out(_UNRATED)
            return {}
        rating = str(amperes).removesuffix(".0")
        is_generic = self._curves.get(curve, {}).get("built_in") and not raw["delay"]
        if is_generic and (link := rating + _LINK_LETTERS.get(curve, "")) in FUSE_LINKS:
            return {"fuse_link": link}
        id = self._own_curve(f"{curve} {rating}", curve, amperes, 1, raw["delay"])
        self._leave_out(_UNUSABLE, id is None)
        return {"fuse_link": id} if id else {}


def _shots(count: float, least: int) -> int:
    return int(min(max(count, least), _MOST_SHOTS))

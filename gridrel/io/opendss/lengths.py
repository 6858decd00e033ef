"""How long lines are, when a script need not say in what unit."""

import statistics
from collections.abc import Mapping
from typing import Any, NamedTuple

from gridrel.core.language import tr
from gridrel.io.building import Summary

Raw = Mapping[str, Any]
KM = {"mi": 1.609344, "kft": 0.3048, "km": 1.0, "m": 0.001, "ft": 0.0003048, "in": 2.54e-5, "cm": 1e-5, "mm": 1e-6}
UNDER_A_KFT = {unit for unit, km in KM.items() if km < KM["kft"]}
# Switches, jumpers and reactors need some length to carry their impedance.
NOMINAL_KM = 0.001
_JUMPER_OHMS = 0.01
# No conductor has so little impedance in a km or a kft, and no feeder's usual section is so many km long.
_OHMS_IN_A_SMALL_UNIT, _MANY_UNITS, _TOO_MANY_KM = 0.01, 10, 100


class Length(NamedTuple):
    km: float
    unit: str
    # Whether it is a switch or jumper whose length says nothing.
    is_nominal: bool = False


def _ohms_per_unit(raw: Raw) -> float:
    return abs(complex(raw["r"][0], raw["x"][0]))


class LengthReader:
    def __init__(self, circuit: Raw, summary: Summary) -> None:
        self._codes, self._summary = circuit["codes"], summary
        lines = circuit["elements"]["line"]
        unitless = [raw for raw in lines if not (self._unit(raw) or raw["switch"]) and "length" in raw["given"]]
        self._guess = "km"
        if unitless:
            length = statistics.median(raw["length"] for raw in unitless)
            ohms = statistics.median(map(_ohms_per_unit, unitless))
            if length > _TOO_MANY_KM or (length > _MANY_UNITS and ohms < _OHMS_IN_A_SMALL_UNIT):
                is_metric = circuit["hertz"] == 50 or any(self._unit(raw) in ("m", "km") for raw in lines)
                self._guess = "m" if is_metric else "ft"

    def _unit(self, raw: Raw) -> str | None:
        return raw["unit"] or self._codes.get(raw["code"], {}).get("unit")

    def of(self, raw: Raw) -> Length:
        unit, has_length = self._unit(raw), "length" in raw["given"]
        is_jumper = not unit and raw["length"] <= 1 and _ohms_per_unit(raw) < _JUMPER_OHMS and self._guess == "km"
        if (raw["switch"] and not raw["unit"]) or is_jumper:
            return Length(NOMINAL_KM, "km", is_nominal=True)
        if unit is None:
            unit = self._guess
            self._summary.assume(tr("Lengths with no unit are taken as {unit}, judging by their size.", unit=unit))
        self._summary.assume(tr("A line with no length is one unit long, as in OpenDSS."), not has_length)
        return Length(raw["length"] * KM[unit], unit)

"""Failure data, and which of it the script never gave."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from gridrel.core.language import tr
from gridrel.core.model.elements import ComponentType
from gridrel.io.building import Summary
from gridrel.io.opendss.lengths import KM, UNDER_A_KFT, Length

Raw = Mapping[str, Any]


class _Defaults(NamedTuple):
    rate: float
    permanent_percent: float
    repair_h: float


_PROPERTIES = ("faultrate", "pctperm", "repair")
_LINE_DEFAULTS = _Defaults(0.1, 20.0, 3.0)
_REACTOR_DEFAULTS = _Defaults(0.0005, 100.0, 3.0)
# The engine repairs a transformer in no time, which would undo a rate that a script sets. 36 h is what OpenDSS shows.
_TRANSFORMER_DEFAULTS = _Defaults(0.007, 0.0, 36.0)


class Failures(NamedTuple):
    """Faults a year of a whole branch."""

    permanent: float
    temporary: float
    repair_h: float
    rate_given: bool
    repair_given: bool
    # The type that holds OpenDSS's defaults for it; None if it must keep its own values.
    stand_in: ComponentType | None

    def with_other_phase(self, other: "Failures", relcalc_rates: bool) -> "Failures":
        """A fault on any phase is a fault of the whole. But a default is for a whole span, however it is entered."""
        is_counted = self.rate_given or other.rate_given or relcalc_rates
        parts = (self, other) if is_counted else (self,)
        permanent = sum(part.permanent for part in parts)
        repair_h = sum(part.permanent * part.repair_h for part in parts) / permanent if permanent else self.repair_h
        repair_given = self.repair_given or other.repair_given
        if other.repair_given and not self.repair_given and not is_counted:
            repair_h = other.repair_h
        temporary = sum(part.temporary for part in parts)
        return Failures(permanent, temporary, repair_h, is_counted, repair_given, self.stand_in)

    def fields(self, length_km: float | None = None) -> dict[str, Any]:
        """Those of a line of that length, or of a lumped branch. What the script never set is left to the type."""
        values: dict[str, Any] = {}
        if self.rate_given or self.stand_in is None:
            if length_km:
                values["failure_rate_per_km"] = self.permanent / length_km
                values["temporary_rate_per_km"] = self.temporary / length_km
            else:
                values["failure_rate"] = self.permanent
                values["temporary_rate"] = self.temporary
        never_fails = self.rate_given and not self.permanent + self.temporary
        if self.stand_in is None or (self.rate_given and self.repair_given) or never_fails:
            return values | {"repair_h": self.repair_h}
        return values | {"type": self.stand_in.id, "repair_h": self.repair_h if self.repair_given else None}


NO_FAILURES = Failures(0.0, 0.0, 0.0, True, True, None)


def _percent_in_id(percent: float) -> str:
    return format(percent, ".12g") + "%"


class FailureReader:
    def __init__(self, circuit: Raw, summary: Summary, relcalc_rates: bool) -> None:
        self._codes, self._summary, self.relcalc_rates = circuit["codes"], summary, relcalc_rates
        self._stand_ins: dict[str, ComponentType] = {}
        self.read_per_km = 0

    def _stand_in(self, words: list[str], applies_to: str, stands_in_for: str, **values: Any) -> ComponentType:
        id = "-".join(["opendss", *words])
        if id not in self._stand_ins:
            description = tr("OpenDSS's defaults, for elements whose script gave no failure data.")
            rounded = {name: float(f"{value:.12g}") for name, value in values.items()}
            about: Raw = {"applies_to": applies_to, "stands_in_for": stands_in_for, **rounded}
            self._stand_ins[id] = ComponentType(id=id, description=description, **about)
        return self._stand_ins[id]

    def _from_code(self, raw: Raw, length: Length) -> dict[str, float]:
        """What the line's code gives and the line does not. RelCalc pays no heed to it."""
        code = {} if self.relcalc_rates else self._codes.get(raw["code"], {})
        taken = {key: code[key] for key in _PROPERTIES if key in code and key not in raw["given"]}
        if "faultrate" in taken:
            unit = code["unit"] or length.unit
            if unit in UNDER_A_KFT and taken["faultrate"] == _LINE_DEFAULTS.rate:
                sentence = tr(
                    "A line code's 0.1 faults a foot or metre is only OpenDSS's default, and counts as no rate."
                )
                self._summary.assume(sentence)
                del taken["faultrate"]
            elif raw["length"]:
                taken["faultrate"] *= length.km / KM[unit] / raw["length"]
        self._summary.assume(tr("Lines take failure data from their line codes, which RelCalc does not do."), taken)
        return taken

    def of_line(self, raw: Raw, length: Length, usual_type: str) -> Failures:
        from_code = self._from_code(raw, length)
        values = {**raw, **from_code}
        rate, percent, repair_h = (values[key] for key in _PROPERTIES)
        given, lasting = {*raw["given"], *from_code}, percent / 100
        unit, rate_given = length.unit, "faultrate" in given
        if unit in UNDER_A_KFT and not self.relcalc_rates:
            unit = "km"
            self.read_per_km += not rate_given
        if self.relcalc_rates and length.is_nominal:
            rate_given = True
        faults = rate * (raw["length"] if rate_given else length.km / KM[unit])
        is_cable = usual_type == "cable"
        words = ["cable" if is_cable else "overhead", "per", unit]
        if percent != _LINE_DEFAULTS.permanent_percent and not rate_given:
            words.append(_percent_in_id(percent))
        share = _LINE_DEFAULTS.permanent_percent / 100 if rate_given else lasting
        stand_in = self._stand_in(
            words,
            "line",
            usual_type,
            failure_rate_per_km=_LINE_DEFAULTS.rate * share / KM[unit],
            temporary_rate_per_km=_LINE_DEFAULTS.rate * (1 - share) / KM[unit],
            repair_h=_LINE_DEFAULTS.repair_h,
            storm_exposure=float(not is_cable),
        )
        return Failures(faults * lasting, faults * (1 - lasting), repair_h, rate_given, "repair" in given, stand_in)

    def of_transformer(self, raw: Raw, is_regulator: bool) -> Failures:
        given, percent, repair_h = raw["given"], raw["pctperm"], raw["repair"]
        if not self.relcalc_rates:
            if "faultrate" in given and "pctperm" not in given and raw["faultrate"]:
                percent = 100.0
                self._summary.assume(tr("A transformer's faults are all permanent where it has a rate but no pctperm."))
            if "repair" not in given:
                repair_h = _TRANSFORMER_DEFAULTS.repair_h
        defaults = _TRANSFORMER_DEFAULTS._replace(repair_h=0.0) if self.relcalc_rates else _TRANSFORMER_DEFAULTS
        failures = self._lumped(raw, percent, repair_h, "transformer", defaults)
        if not is_regulator:
            return failures
        # Filling in missing data would make a distribution transformer of it.
        sentence = tr(
            "Regulators with no rate of their own have no permanent faults, even once missing data is filled in."
        )
        self._summary.assume(sentence, not failures.rate_given and not failures.permanent)
        return failures._replace(stand_in=None)

    def of_reactor(self, raw: Raw) -> Failures:
        """Or of a series capacitor, which has the same defaults."""
        return self._lumped(raw, raw["pctperm"], raw["repair"], "reactor", _REACTOR_DEFAULTS)

    def _lumped(self, raw: Raw, percent: float, repair_h: float, kind: str, defaults: _Defaults) -> Failures:
        usual_rate, usual_percent, usual_repair_h = defaults
        rate_given, words = "faultrate" in raw["given"], [kind]
        if percent != usual_percent and not rate_given:
            words.append(_percent_in_id(percent))
            usual_percent = percent
        applies_to, stands_in_for = ("line", "overhead line") if kind == "reactor" else (kind, kind)
        stand_in = self._stand_in(
            words,
            applies_to,
            stands_in_for,
            failure_rate=usual_rate * usual_percent / 100,
            temporary_rate=usual_rate * (1 - usual_percent / 100),
            repair_h=usual_repair_h,
        )
        permanent = raw["faultrate"] * percent / 100
        repair_given = "repair" in raw["given"]
        return Failures(permanent, raw["faultrate"] - permanent, repair_h, rate_given, repair_given, stand_in)

"""The sources, loads, plants and shunts of a circuit, as rows of a project's tables."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from gridrel.core.language import tr
from gridrel.core.model.fields import LARGEST
from gridrel.io.building import Summary
from gridrel.io.opendss.earthing import Earthing
from gridrel.io.opendss.phases import (
    is_series,
    nodes_at,
    phases_at,
    series_loop_ohms,
    series_ohms,
    shunt_kva,
    zero_sequence,
)
from gridrel.io.opendss.syntax import bus_of

Raw = Mapping[str, Any]
# Generating sets are rated at this power factor.
_RATED_POWER_FACTOR = 0.8
# An idle battery draws a little.
_IDLING_SHARE = 0.02
_MOST_FAULT_MVA, _MOST_X_OVER_R = 1e9, 1e6
_UNEARTHED_OHMS = 1e6j


class Row(NamedTuple):
    table: str
    # As CLASS.NAME.
    name: str
    place: str
    values: dict[str, Any]


def in_service(raw: Raw) -> bool:
    return bool(raw["enabled"]) and not any(raw.get("open", ()))


def _row(table: str, kind: str, raw: Raw, /, **values: Any) -> Row:
    return Row(table, f"{kind}.{raw['name']}", raw["place"], {"bus": bus_of(raw["buses"][0]), **values})


def source_kv(raw: Raw) -> float:
    is_to_neutral = raw["phases"] == 1 and not phases_at(raw, 1)
    return float(raw["basekv"] * (math.sqrt(3) if is_to_neutral else 1))


class Injections:
    def __init__(self, circuit: Raw, summary: Summary) -> None:
        self._circuit, self._summary = circuit, summary
        self._earthing = Earthing(circuit["elements"])

    def _each(self, kind: str) -> Iterator[Raw]:
        return filter(in_service, self._circuit["elements"][kind])

    def sources(self, kv: Mapping[str, float]) -> Iterator[Row]:
        """Those on one bus, such as one for each phase, are one source."""
        by_bus: dict[str, list[Raw]] = {}
        for raw in self._each("vsource"):
            by_bus.setdefault(bus_of(raw["buses"][0]), []).append(raw)
        for bus, together in by_bus.items():
            self._summary.assume(tr("Sources on the same bus are merged."), len(together) > 1)
            ohms = 1 / sum(1 / (series_ohms(raw) or 1e-12) for raw in together)
            x_over_r = abs(ohms.imag / ohms.real) if ohms.real else math.inf
            yield _row(
                "sources",
                "vsource",
                together[0],
                kv=kv[bus],
                voltage_pu=round(sum(raw["pu"] * source_kv(raw) for raw in together) / len(together) / kv[bus], 6),
                fault_mva=float(f"{min(kv[bus] ** 2 / abs(ohms), _MOST_FAULT_MVA):.8g}"),
                x_over_r=float(f"{min(max(x_over_r, 1 / _MOST_X_OVER_R), _MOST_X_OVER_R):.6g}"),
                stiff=False,
                **self._zero_ratios(together, ohms),
            )

    def _zero_ratios(self, together: list[Raw], positive: complex) -> dict[str, float]:
        """Each source feeds a ground fault on its own phases only."""
        siemens = sum(min(raw["phases"], 3) / 3 / (self._loop_ohms(raw) or 1e-12) for raw in together)
        zero = zero_sequence(1 / siemens, positive)
        if zero.imag <= 0 or positive.imag <= 0 or zero.real < -1e-9 * zero.imag:
            self._summary.skip(tr("Zero-sequence impedances of sources that have no X0/X1"), [together[0]["name"]])
            return {}
        ratios = {"x0_over_x1": zero.imag / positive.imag, "r0_over_x0": max(zero.real, 0) / zero.imag}
        return {name: float(f"{min(ratio, LARGEST):.6g}") for name, ratio in ratios.items()}

    def _loop_ohms(self, raw: Raw) -> complex:
        neutral = self._earthing.ohms(bus_of(raw["buses"][1]), nodes_at(raw, 1)[-1])
        return series_loop_ohms(raw) + (_UNEARTHED_OHMS if neutral is None else neutral)

    def loads(self) -> Iterator[Row]:
        for raw in self._each("load"):
            counted: dict[str, Any] = {"customers": int(raw["numcust"])}
            counted["customers_assumed"] = "numcust" not in raw["given"]
            self._summary.assume_until_filled(
                tr("A load with no NumCust is one customer."), counted["customers_assumed"]
            )
            if "average_kw" in raw:
                counted["average_kw"] = min(max(raw["average_kw"], 0.0), raw["kw"])
                self._summary.assume(tr("A load's shape gives its average power, but no hourly profile."))
            else:
                self._summary.assume(tr("Loads with no shape draw their rated power all year."))
            yield self._drawing("load", raw, complex(raw["kw"], raw["kvar"]), counted)
        for kind in ("indmach012", "isource"):
            for raw in self._each(kind):
                self._summary.assume(tr("Induction machines and current sources keep the power that OpenDSS finds."))
                yield self._drawing(kind, raw, complex(*raw.get("drawn", ())), {"customers": 0})

    def _drawing(self, kind: str, raw: Raw, kva: complex, of_load: Raw) -> Row:
        if kva.real >= 0:
            return _row("loads", kind, raw, peak_kw=kva.real, peak_kvar=kva.imag, **of_load)
        self._summary.assume(tr("A negative load is a thermal plant."))
        output = {"unit_kw": -kva.real, "p_set_kw": -kva.real, "q_set_kvar": -kva.imag}
        return _row("generators", kind, raw, kind="thermal", **output)

    def plants(self) -> Iterator[Row]:
        for raw in self._each("generator"):
            dispatched = complex(raw["kw"], raw["kvar"]) * self._circuit["generation_factor"]
            nameplate_kw = _RATED_POWER_FACTOR * raw["kva"] if {"kva", "mva"} & {*raw["given"]} else 0.0
            self._summary.assume(tr("Generators are thermal, and do not fail."))
            self._summary.assume(
                tr("A generator set below its nameplate is rated at 0.8 of its kVA."), nameplate_kw > abs(raw["kw"])
            )
            row = _plant("generator", raw, "thermal", max(abs(raw["kw"]), nameplate_kw), dispatched)
            if "xdpp" in raw["given"] and raw["xdpp"] > 0:
                row.values["xd_subtransient_pu"] = raw["xdpp"]
            self._summary.assume(tr("Generators feed no current into the ground."))
            yield row
        for raw in self._each("pvsystem"):
            self._summary.assume(
                tr("PV systems give OpenDSS's output in the power flow, and follow the built-in solar profile.")
            )
            output = min(raw["pmpp"] * raw["irradiance"], raw["kva"])
            yield _plant("pvsystem", raw, "solar", min(raw["pmpp"], raw["kva"]), output)
        for raw in self._each("storage"):
            row = _plant("storage", raw, "battery", raw["kwrated"], 0j)
            if abs(row.values["p_set_kw"]) <= _IDLING_SHARE * raw["kwrated"]:
                row.values["p_set_kw"] = None
            row.values.update(unit_kwh=raw["kwhrated"], state_of_charge=raw["%stored"] / 100)
            yield row

    def shunts(self, kv: Mapping[str, float]) -> Iterator[Row]:
        earthing, unsupplied = [], []
        for kind in ("capacitor", "reactor"):
            for raw in (raw for raw in self._each(kind) if not is_series(raw)):
                bus = bus_of(raw["buses"][0])
                if not phases_at(raw, 0):
                    earthing.append(f"{kind}.{raw['name']}")
                elif bus not in kv:
                    unsupplied.append(f"{kind}.{raw['name']}")
                else:
                    kva = shunt_kva(raw, kv[bus])
                    yield _row("capacitors", kind, raw, kvar=round(-kva.imag, 6), loss_kw=round(max(kva.real, 0), 6))
        self._summary.skip(tr("Earthing of neutrals, except as it limits ground faults"), earthing)
        self._summary.skip(tr("Capacitors and reactors that are connected to nothing"), unsupplied)


def _plant(kind: str, raw: Raw, ours: str, unit_kw: float, dispatched: complex) -> Row:
    """Its set point is what OpenDSS solved, which takes in its controls; or, where it is dead, what the script set."""
    output = -complex(*raw.get("drawn", ())) or dispatched
    # Rounded, since the solution is only so exact.
    set_points = {"p_set_kw": float(f"{output.real:.4g}") + 0.0, "q_set_kvar": float(f"{round(output.imag, 1):.4g}")}
    return _row("generators", kind, raw, kind=ours, unit_kw=unit_kw, unit_kva=raw["kva"], **set_points)

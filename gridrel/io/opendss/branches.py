"""OpenDSS's lines, transformers and series elements, of any number of phases, as links between two buses."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from gridrel.core.editing.gaps import usual_line_type
from gridrel.core.language import tr
from gridrel.io.building import Summary
from gridrel.io.opendss.earthing import Earthing, hour_of
from gridrel.io.opendss.failures import NO_FAILURES, FailureReader, Failures
from gridrel.io.opendss.lengths import NOMINAL_KM, Length, LengthReader
from gridrel.io.opendss.phases import (
    balanced_ohms,
    ground_loop_ohms,
    is_series,
    live_conductors,
    phases_at,
    sequence_value,
    series_loop_ohms,
    series_ohms,
)
from gridrel.io.opendss.syntax import bus_of

Raw = Mapping[str, Any]
# A regulator's windings have about the same voltage.
_REGULATOR_RATIO = 1.11


@dataclass
class Link:
    """A line has ohms and microsiemens for the whole length; a transformer has per cent on its rating."""

    # As CLASS.NAME, with those merged into it.
    names: list[str]
    place: str
    ends: tuple[str, str]
    phases: tuple[frozenset[int], frozenset[int]]
    is_open: tuple[bool, bool]
    failures: Failures
    impedance: complex
    rating: float = 0.0
    length_km: float = 0.0
    charging_us: float = 0.0
    is_switch: bool = False
    # Of a reactor or capacitor, whose faults do not go by length.
    is_lumped: bool = False
    # Of a transformer: its windings' line-to-line voltages, and its tap.
    kv: tuple[float, float] | None = None
    tap: float = 1.0
    no_load_kva: complex = 0j
    is_single: bool = False
    is_regulator: bool = False
    # The impedance that a ground fault on one of its phases meets. A transformer's is in per cent for each kVA.
    ground_loop: complex = 0j
    # Of a transformer: D, Y or YN at each end, and the hour of a three-phase one between delta and star.
    windings: tuple[str, str] = ("YN", "YN")
    hour: str = ""


def _common(kind: str, raw: Raw, far: int = 1) -> dict[str, Any]:
    return {
        "names": [f"{kind}.{raw['name']}"],
        "place": raw["place"],
        "ends": (bus_of(raw["buses"][0]), bus_of(raw["buses"][far])),
        "phases": (phases_at(raw, 0), phases_at(raw, far)),
        "is_open": (raw["open"][0], raw["open"][far]) if raw["enabled"] else (True, True),
    }


def _usual_type(raw: Raw, length: Length, charging_us: float, circuit: Raw) -> str:
    code = circuit["codes"].get(raw["code"], {})
    if raw["cable"] or code.get("cable") or raw["geometry"] in circuit["cable_geometries"]:
        return "cable"
    # OpenDSS's default capacitance is for each unit of length too, and in each metre it would make a cable.
    is_default = not raw["geometry"] and (code or raw)["default_charging"]
    tells_nothing = is_default or length.is_nominal or not length.km
    return usual_line_type(None if tells_nothing else charging_us / length.km)


def _line(raw: Raw, length: Length, circuit: Raw, failures: FailureReader) -> Link:
    live, units = live_conductors(raw), raw["length"]
    share = min(len(live), 3) / 3
    matrix = list(map(complex, raw["r"], raw["x"]))
    ohms = balanced_ohms(matrix, live) * units if units else 0j
    charging_us = max(sequence_value(raw["c"], live), 0) * 2e-3 * math.pi * circuit["hertz"] * units if units else 0.0
    return Link(
        **_common("line", raw),
        failures=failures.of_line(raw, length, _usual_type(raw, length, charging_us, circuit)),
        impedance=complex(max(ohms.real, 0), ohms.imag),
        rating=max(raw["normamps"], 0) * share,
        length_km=length.km,
        charging_us=charging_us * share,
        is_switch=raw["switch"],
        ground_loop=ground_loop_ohms(matrix, live) * units if units else 0j,
    )


def _transformer(kind: str, raw: Raw, failures: FailureReader, earthing: Earthing, summary: Summary) -> Iterator[Link]:
    kvs, kvas, resistances, taps = (raw[key] for key in ("kvs", "kvas", "%rs", "taps"))
    buses = list(map(bus_of, raw["buses"]))

    def line_kv(winding: int) -> float:
        to_neutral = raw["phases"] == 1 and len(phases_at(raw, winding)) < 2
        return float(kvs[winding] * (math.sqrt(3) if to_neutral else 1))

    further = [far for far in range(1, len(buses)) if buses[far] not in buses[:far]]
    for far in further:
        is_main = far == further[0]
        summary.assume(
            tr("A third winding on a bus of its own is a second transformer, which does not fail."), not is_main
        )
        reactance = raw["xht"] if far > 1 else raw.get("xhl", raw.get("xhx"))
        windings = earthing.winding(kind, raw, 0), earthing.winding(kind, raw, far)
        # A ground fault below a centre tap is on one half alone.
        loop_percent = complex(resistances[0] + resistances[far], reactance) * min(raw["phases"], 3) / 3
        for end, winding in zip((0, far), windings, strict=True):
            loop_percent += winding.neutral_ohms * kvas[0] / (10 * line_kv(end) ** 2)
        halves = buses.count(buses[far])
        if halves == 2 and far == 1:
            # A centre-tapped secondary: its halves carry half the load each.
            reactance *= 5 / 6
        kv = line_kv(0), line_kv(far)
        is_regulator = max(kv) / min(kv) < _REGULATOR_RATIO
        common = _common(kind, raw, far)
        if not is_main:
            common["names"][0] += f" {far + 1}"
        yield Link(
            **common,
            failures=failures.of_transformer(raw, is_regulator) if is_main else NO_FAILURES,
            impedance=complex(resistances[0] + resistances[far] / halves, reactance),
            rating=kvas[0],
            kv=kv,
            tap=taps[far] / taps[0],
            no_load_kva=complex(raw["%noloadloss"], raw["%imag"]) * kvas[0] / 100 * is_main,
            is_single=raw["phases"] == 1,
            is_regulator=is_regulator,
            ground_loop=loop_percent / kvas[0],
            windings=(windings[0].letters, windings[1].letters),
            hour=hour_of(raw, windings),
        )


def links_of(circuit: Raw, failures: FailureReader, summary: Summary) -> Iterator[Link]:
    """Transformers come first, so that a jumper beside one is merged into it."""
    elements, lengths = circuit["elements"], LengthReader(circuit, summary)
    earthing = Earthing(elements)
    for kind in ("transformer", "autotrans"):
        for raw in elements[kind]:
            yield from _transformer(kind, raw, failures, earthing, summary)
    for raw in filter(is_series, elements["line"]):
        yield _line(raw, lengths.of(raw), circuit, failures)
    for kind in ("reactor", "capacitor"):
        for raw in filter(is_series, elements[kind]):
            ohms = series_ohms(raw)
            yield Link(
                **_common(kind, raw),
                failures=failures.of_reactor(raw),
                impedance=complex(max(ohms.real, 0), ohms.imag),
                length_km=NOMINAL_KM,
                is_lumped=True,
                ground_loop=series_loop_ohms(raw),
            )

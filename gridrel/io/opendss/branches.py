"""OpenDSS's lines and transformers, of any number of phases, as the branches of a single-line diagram."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.findings import some_of
from gridrel.io.building import Summary

# By OpenDSS's number for the unit: none, mi, kft, km, m, ft, in, cm, mm.
_KM = (None, 1.609344, 0.3048, 1.0, 0.001, 0.0003048, 2.54e-5, 1e-5, 1e-6)
_NOMINAL_KM = 0.001
Raw = Mapping[str, Any]


def numbers(text: str) -> list[float]:
    return [float(word) for word in re.split(r"[\s,\[\]()]+", text) if word]


def bus_of(terminal: str) -> str:
    return terminal.partition(".")[0].lower()


def _phases_at(terminal: str, count: int) -> frozenset[int]:
    return frozenset(int(node) for node in terminal.split(".")[1:] if node in ("1", "2", "3")) or frozenset(
        range(1, count + 1)
    )


@dataclass
class Link:
    """A line has ohms and microsiemens for the whole length; a transformer has per cent on its rating."""

    # As CLASS.NAME, with those merged into it.
    names: list[str]
    ends: tuple[str, str]
    phases: tuple[frozenset[int], frozenset[int]]
    is_open: tuple[bool, bool]
    permanent: float
    temporary: float
    repair_h: float
    impedance: complex
    rating: float
    length_km: float = 0.0
    charging_us: float = 0.0
    is_switch: bool = False
    # Of a transformer: its windings' line-to-line voltages, and its tap.
    kv: tuple[float, float] | None = None
    tap: float = 1.0
    no_load_kva: complex = 0j
    is_single: bool = False

    def absorb(self, other: "Link") -> None:
        """Take in the other phases of the same span. A fault on any of them is a fault of the whole."""
        same_way = other.ends == self.ends
        own, theirs = self.phases, other.phases if same_way else other.phases[::-1]
        self.names += other.names
        self.phases = (own[0] | theirs[0], own[1] | theirs[1])
        total = self.permanent + other.permanent
        self.repair_h = (
            (self.permanent * self.repair_h + other.permanent * other.repair_h) / total if total else self.repair_h
        )
        self.permanent, self.temporary = total, self.temporary + other.temporary
        self.is_switch |= other.is_switch
        if self.kv and other.kv:
            self.tap += (
                ((other.tap if same_way else 1 / other.tap) - self.tap) * other.rating / (self.rating + other.rating)
            )
        elif not self.kv and self.impedance * other.impedance:
            self.impedance = 1 / (1 / self.impedance + 1 / other.impedance)
        if bool(self.kv) == bool(other.kv):
            self.rating += other.rating
            self.charging_us += other.charging_us
            self.no_load_kva += other.no_load_kva


def _common(kind: str, raw: Raw, far: int, length: float) -> dict[str, Any]:
    terminals, rate, lasting = (
        (raw["buses"][0], raw["buses"][far]),
        float(raw["faultrate"]) * length,
        float(raw["pctperm"]) / 100,
    )
    return {
        "names": [f"{kind}.{raw['name']}"],
        "ends": tuple(map(bus_of, terminals)),
        "phases": tuple(_phases_at(terminal, raw["phases"]) for terminal in terminals),
        "is_open": (raw["open"][0], raw["open"][far] or not raw["enabled"]),
        "permanent": rate * lasting,
        "temporary": rate * (1 - lasting),
        "repair_h": float(raw["repair"]),
    }


def _sequence(matrix: list[float]) -> float:
    """The mean of the diagonal less the mean of the rest."""
    size = math.isqrt(len(matrix))
    own = sum(matrix[:: size + 1])
    return own / size - ((sum(matrix) - own) / (size * (size - 1)) if size > 1 else 0)


def _line(raw: Raw, circuit: Raw, summary: Summary) -> Link:
    km = _KM[raw["unit"]] or _KM[circuit["code_units"].get(raw["code"], 0)]
    summary.assume(
        tr("Lengths with no unit are taken as km; failure rates and impedances do not depend on that."),
        km is None and not raw["switch"],
    )
    # Fewer phases carry the same power as three would with so much more impedance.
    share, length = min(raw["phases"], 3) / 3, raw["length"]
    return Link(
        **_common("line", raw, 1, length),
        impedance=complex(max(_sequence(raw["r"]), 0), max(_sequence(raw["x"]), 0)) * length / share,
        rating=raw["amperes"] * share,
        length_km=length * (km or 1),
        charging_us=max(_sequence(raw["c"]), 0) * 2e-3 * math.pi * circuit["hertz"] * length * share,
        is_switch=raw["switch"],
    )


def _transformer(kind: str, raw: Raw, summary: Summary) -> Iterator[Link]:
    kvs, kvas, resistances, taps = (numbers(raw[key]) for key in ("kvs", "kvas", "%rs", "taps"))
    buses = list(map(bus_of, raw["buses"]))

    def line_kv(winding: int) -> float:
        to_neutral = raw["phases"] == 1 and len(_phases_at(raw["buses"][winding], 1)) == 1
        return kvs[winding] * (math.sqrt(3) if to_neutral else 1)

    for far in (far for far in range(1, len(buses)) if buses[far] not in buses[:far]):
        values = _common(kind, raw, far, 1.0 if far == 1 else 0.0)
        values["names"][0] += f" {far + 1}" * (far > 1)
        summary.assume(tr("A third winding on a bus of its own is a second transformer, which does not fail."), far > 1)
        reactance = float(raw["xht"] if far > 1 else raw.get("xhl", raw.get("xhx")))
        halves = buses.count(buses[far])
        if halves == 2 and far == 1:
            # A centre-tapped secondary: its halves carry half the load each.
            reactance *= 5 / 6
        yield Link(
            **values,
            impedance=complex(resistances[0] + resistances[far] / halves, reactance),
            rating=kvas[0],
            kv=(line_kv(0), line_kv(far)),
            tap=taps[far] / taps[0],
            no_load_kva=complex(float(raw["%noloadloss"]), float(raw["%imag"])) * kvas[0] / 100 * (far == 1),
            is_single=raw["phases"] == 1,
        )


def is_series(raw: Raw) -> bool:
    return len({bus_of(terminal) for terminal in raw["buses"]}) > 1


def _links(circuit: Raw, summary: Summary) -> Iterator[Link]:
    elements = circuit["elements"]
    for kind in ("transformer", "autotrans"):
        for raw in elements[kind]:
            yield from _transformer(kind, raw, summary)
    yield from (_line(raw, circuit, summary) for raw in filter(is_series, elements["line"]))
    for raw in filter(is_series, elements["reactor"]):
        ohms = complex(float(raw["r"]), float(raw["x"])) * 3 / min(raw["phases"], 3)
        yield Link(**_common("reactor", raw, 1, 1.0), impedance=ohms, rating=0, length_km=_NOMINAL_KM)
    for raw in filter(is_series, elements["capacitor"]):
        summary.assume(tr("A series capacitor is a plain connection."))
        yield Link(
            **_common("capacitor", {**raw, "faultrate": 0, "pctperm": 0, "repair": 0}, 1, 0), impedance=0j, rating=0
        )


def _open_false_loops(links: list[Link], summary: Summary) -> None:
    """Phases that reach a bus by different ways form a loop on one line, though none does by itself."""
    above: dict[Any, Any] = {}

    def joins(first: Any, second: Any) -> bool:
        roots = []
        for node in (first, second):
            while above.setdefault(node, node) != node:
                above[node] = above[above[node]]
                node = above[node]
            roots.append(node)
        above[roots[0]] = roots[1]
        return roots[0] != roots[1]

    opened = []
    for link in sorted((link for link in links if not any(link.is_open)), key=lambda link: -len(link.phases[0])):
        pairs = zip(*map(sorted, link.phases), strict=False)
        by_phase = [joins((link.ends[0], near), (link.ends[1], far)) for near, far in pairs]
        if not joins(*link.ends) and all(by_phase):
            link.is_open = (False, True)
            opened.append(link.names[0])
    summary.assume(
        tr("Phases that part and meet again are not loops, so these were opened: {opened}.", opened=some_of(opened, 5)),
        opened,
    )


def single_line_links(circuit: Raw, summary: Summary) -> list[Link]:
    links: list[Link] = []
    spans: dict[tuple[frozenset[str], bool], list[Link]] = {}
    for link in _links(circuit, summary):
        beside = spans.setdefault((frozenset(link.ends), any(link.is_open)), [])
        side = [int(other.ends != link.ends) for other in beside]
        mates = (
            other
            for other, end in zip(beside, side, strict=True)
            if other.is_single or not other.phases[end] & link.phases[0]
        )
        if mate := next(mates, None):
            mate.absorb(link)
            summary.assume(tr("Banks and the single phases of one span are merged, and their failure rates added."))
        else:
            beside.append(link)
            links.append(link)
    _open_false_loops(links, summary)
    return links

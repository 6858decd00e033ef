"""A project from the elements that OpenDSS reports."""

import cmath
import itertools
from collections.abc import Mapping
from typing import Any

import numpy as np

from gridrel.core.language import tr
from gridrel.core.model.elements import Bus, ComponentType
from gridrel.core.model.project import with_named_buses
from gridrel.core.model.settings import Settings
from gridrel.core.network.currents import parts_of
from gridrel.io.building import Builder, Reading, Summary
from gridrel.io.geography import with_places
from gridrel.io.opendss.branches import Link, links_of
from gridrel.io.opendss.failures import FailureReader
from gridrel.io.opendss.fused_phases import with_fused_phases_apart
from gridrel.io.opendss.injections import Injections, in_service, source_kv
from gridrel.io.opendss.merging import single_line_links
from gridrel.io.opendss.meters import Supply
from gridrel.io.opendss.omissions import import_findings, list_omissions
from gridrel.io.opendss.phases import zero_sequence
from gridrel.io.opendss.protection import SettingsReader
from gridrel.io.opendss.syntax import bus_of

Raw = Mapping[str, Any]
_DEVICE_KINDS = {"relay": "breaker", "recloser": "recloser", "fuse": "fuse", "swtcontrol": "switch"}
# The devices by link number and bus.
_Placed = dict[tuple[int, str], dict[str, Any]]


class _Reduction:
    def __init__(self, circuit: Raw, relcalc_rates: bool) -> None:
        self.builder, self.summary, self._circuit = Builder(), Summary(), circuit
        self._taken = set[tuple[str, str]]()
        self.stand_ins: dict[str, ComponentType] = {}
        self.bus_kv: dict[str, float] = {}
        self._failures = FailureReader(circuit, self.summary, relcalc_rates)
        self.links = single_line_links(links_of(circuit, self._failures, self.summary), self.summary, relcalc_rates)
        self._link_number = {name: number for number, link in enumerate(self.links) for name in link.names}

    def _each(self, kind: str) -> list[Raw]:
        return list(filter(in_service, self._circuit["elements"][kind]))

    def _add(self, table: str, name: str, place: str, values: Raw) -> str:
        """Under its own name, or with its class where another element has that."""
        group = table if table in ("loads", "capacitors") else ""
        choices = (name.partition(".")[2], name, f"{name} {len(self._taken)}")
        id = next(text for text in choices if (group, text) not in self._taken)
        self._taken.add((group, id))
        rounded = {key: float(f"{value:.12g}") if isinstance(value, float) else value for key, value in values.items()}
        self.builder.add(table, {"id": id, **rounded}, place)
        return id

    def _level_voltages(self) -> dict[str, float]:
        """One nominal voltage for all that lines join: a source's, else a winding's, three-phase ones first."""
        windings = [link for link in self.links if link.kv]
        stated = [(bus_of(raw["buses"][0]), source_kv(raw)) for raw in self._each("vsource")]
        for link in sorted(windings, key=lambda link: link.is_single):
            stated += zip(link.ends, link.kv or (), strict=False)
        buses = dict.fromkeys([*(bus for bus, _ in stated), *(bus for link in self.links for bus in link.ends)])
        number = {bus: index for index, bus in enumerate(buses)}
        joined = np.array([[number[bus] for bus in link.ends] for link in self.links if not link.kv], np.int64)
        level = parts_of(len(number), joined.reshape(-1, 2)).tolist()
        kv = {level[number[bus]]: float(f"{value:.4g}") for bus, value in reversed(stated)}
        # A transformer gives the voltage of its To bus only, so a level that is only ever a From needs it said.
        told = [*(bus_of(raw["buses"][0]) for raw in self._each("vsource")), *(link.ends[1] for link in windings)]
        untold = kv.keys() - {level[number[bus]] for bus in told}
        self.bus_kv = {link.ends[0]: kv[own] for link in windings if (own := level[number[link.ends[0]]]) in untold}
        return {bus: kv[level[index]] for bus, index in number.items() if level[index] in kv}

    def read(self) -> None:
        kv, injections = self._level_voltages(), Injections(self._circuit, self.summary)
        for row in injections.sources(kv):
            self._add(*row)
        ids = [self._branch(link, kv) for link in self.links]
        self._tell_of_defaults()
        self.summary.assume(
            tr("On and beyond a line or transformer of one or two phases, every fault is taken as a ground fault."),
            any(len(link.phases[0]) < 3 for link in self.links),
        )
        placed = self._controlled_devices()
        self._add_switches(placed, ids)
        for (number, bus), device in placed.items():
            name, place = device.pop("name"), device.pop("place")
            self._add("devices", name, place, {"branch": ids[number], "at_bus": bus, **device})
        self.summary.assume(tr("Every device takes 1 h to move, and an opened or disabled line is a tie."), placed)
        for row in itertools.chain(injections.loads(), injections.plants(), injections.shunts(kv)):
            self._add(*row)
        self._feeders(placed, ids)

    def _branch(self, link: Link, kv: Mapping[str, float]) -> str:
        values = link.failures.fields(None if link.kv or link.is_lumped else link.length_km)
        if "type" in values and link.failures.stand_in:
            self.stand_ins[values["type"]] = link.failures.stand_in
        values |= {"from_bus": link.ends[0], "to_bus": link.ends[1]}
        if 0 < (phases := len(link.phases[0])) < 3:
            values["phases"] = phases
        if link.kv:
            return self._add("transformers", link.names[0], link.place, values | _transformer_values(link, kv))
        return self._add("lines", link.names[0], link.place, values | _line_values(link))

    def _tell_of_defaults(self) -> None:
        unrated = [link for link in self.links if not link.failures.rate_given and link.failures.stand_in]
        lines = sum(not (link.kv or link.is_lumped) for link in unrated)
        transformers = sum(bool(link.kv) and not link.failures.permanent for link in unrated)
        self.summary.assume_until_filled(
            tr("Lines with no faultrate ({count}) take OpenDSS's 0.1 a year for each unit of length.", count=lines),
            lines,
        )
        self.summary.assume_until_filled(
            tr(
                "Where that unit is under a kft, such as a foot or a metre ({count}), the default is read per km.",
                count=self._failures.read_per_km,
            ),
            self._failures.read_per_km,
        )
        self.summary.assume_until_filled(
            tr("Transformers with no faultrate ({count}) have no permanent faults, as in OpenDSS.", count=transformers),
            transformers,
        )

    def _controlled_devices(self) -> _Placed:
        elements = self._circuit["elements"]
        terminals = {f"{kind}.{raw['name']}": raw.get("buses") for kind, found in elements.items() for raw in found}
        placed: _Placed = {}
        homeless, settings = [], SettingsReader(self._circuit["curves"], self.builder)
        for kind, ours in _DEVICE_KINDS.items():
            for raw in self._each(kind):
                name = f"{kind}.{raw['name']}"
                if (number := self._link_number.get(raw["element"])) is None:
                    homeless.append(name)
                    continue
                ends, bus = self.links[number].ends, bus_of(terminals[raw["element"]][raw["terminal"] - 1])
                recloses = ours in ("breaker", "recloser")
                self.summary.assume(
                    tr("Relays and reclosers reclose and save fuses, so temporary faults below them are momentary."),
                    recloses,
                )
                device = {"name": name, "place": raw["place"], "kind": ours, "normally_open": False}
                device |= {"recloses": ours == "breaker", "saves_fuses": recloses}
                kept = placed.setdefault((number, bus if bus in ends else ends[0]), device)
                kept["normally_open"] |= raw["normally_open"]
                settings.add_to(kept, kind, raw)
        settings.list_left_out(self.summary)
        self.summary.skip(tr("Devices that are on no line or transformer"), homeless)
        return placed

    def _add_switches(self, placed: _Placed, ids: list[str]) -> None:
        for number, link in enumerate(self.links):
            switch = {"name": f"switch.{ids[number]} switch", "place": link.place, "kind": "switch"}
            held = [placed[number, bus] for bus in link.ends if (number, bus) in placed]
            if all(link.is_open):
                # Left joined at either end, it would still trip that side when it fails.
                for bus, name in zip(link.ends, (f"{switch['name']} 2", switch["name"]), strict=True):
                    placed.setdefault((number, bus), switch | {"name": name})["normally_open"] = True
            elif any(link.is_open) and not any(device["normally_open"] for device in held):
                placed.setdefault((number, link.ends[link.is_open.index(True)]), switch)["normally_open"] = True
            elif link.is_switch and not held:
                placed[number, link.ends[0]] = switch

    def _feeders(self, placed: _Placed, ids: list[str]) -> None:
        if not (meters := self._each("energymeter")):
            return
        sources, loads = ([bus_of(raw["buses"][0]) for raw in self._each(kind)] for kind in ("vsource", "load"))
        supply = Supply(self.links, sources, set(loads))
        metered = {self._link_number[raw["element"]] for raw in meters if raw["element"] in self._link_number}
        with_breaker = {number for (number, _), device in placed.items() if device["kind"] in ("breaker", "recloser")}
        heads = {number for number in metered if supply.heads_feeder(number, metered, with_breaker)}
        others = []
        for raw in meters:
            if (number := self._link_number.get(raw["element"], -1)) in heads:
                heads.remove(number)
                self.builder.add(
                    "feeders", {"id": ids[number], "name": raw["name"], "branch": ids[number]}, raw["place"]
                )
            else:
                others.append(raw["name"])
        self.summary.skip(tr("Meters that head no feeder of their own"), others)


def _line_values(link: Link) -> dict[str, Any]:
    whole = {"r_ohm_per_km": link.impedance.real, "x_ohm_per_km": link.impedance.imag, "b_us_per_km": link.charging_us}
    zero = zero_sequence(link.ground_loop, link.impedance)
    whole |= {"r0_ohm_per_km": zero.real, "x0_ohm_per_km": zero.imag}
    per_km = {name: value / link.length_km for name, value in whole.items() if link.length_km}
    return {"length_km": link.length_km, "ampacity_a": link.rating or None, **per_km}


def _vector_group(link: Link, kv: Mapping[str, float]) -> str:
    high, low = (1, 0) if kv[link.ends[1]] > kv[link.ends[0]] else (0, 1)
    letters = link.windings[high] + link.windings[low].lower()
    # One or two units close no delta, so they do not ground the primary as a whole bank would.
    return "Yd" if letters == "YNd" and len(link.phases[high]) < 3 else letters + link.hour


def _transformer_values(link: Link, kv: Mapping[str, float]) -> dict[str, Any]:
    near, far = (own / kv[bus] for own, bus in zip(link.kv or (), link.ends, strict=True))
    zero = zero_sequence(link.ground_loop * link.rating, link.impedance)
    has_own_zero = not cmath.isclose(zero, link.impedance, rel_tol=1e-6)
    return {
        **({"r0_percent": zero.real, "x0_percent": zero.imag} if has_own_zero else {}),
        "vector_group": _vector_group(link, kv),
        "to_kv": kv[link.ends[1]],
        "rating_kva": link.rating,
        "r_percent": link.impedance.real,
        "x_percent": link.impedance.imag,
        "tap_pu": round(link.tap * far / near, 6),
        "no_load_kw": link.no_load_kva.real,
        "no_load_kvar": link.no_load_kva.imag,
    }


def reduce_circuit(circuit: Raw, place: str, relcalc_rates: bool = False) -> Reading:
    circuit, joined_phases = with_fused_phases_apart(circuit)
    reduction = _Reduction(circuit, relcalc_rates)
    builder, summary = reduction.builder, reduction.summary
    list_omissions(circuit, summary)
    reduction.read()
    settings = builder.record(Settings, {"frequency_hz": circuit["hertz"]}, place)
    project = with_named_buses(builder.project(circuit["name"], summary.description, settings))
    project = project.with_elements(reduction.stand_ins.values())
    project = project.with_elements(Bus(id=id, kv=kv) for id, kv in reduction.bus_kv.items() if id in project.buses)
    findings = [*builder.findings, *joined_phases, *import_findings(circuit, project, reduction.links, place)]
    places = {bus: tuple(point) for bus, point in circuit["coordinates"].items()}
    return Reading(with_places(project, places), findings, builder.places, frozenset(builder.refused), summary)

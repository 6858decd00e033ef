"""A project from the elements that OpenDSS reports."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from gridrel.core.language import tr
from gridrel.core.model.project import with_named_buses
from gridrel.core.model.settings import Settings
from gridrel.core.network.currents import parts_of
from gridrel.io.building import Builder, Reading, Summary
from gridrel.io.geography import with_places
from gridrel.io.opendss.branches import Link, Raw, bus_of, is_series, numbers, single_line_links

_DEVICE_KINDS = {"relay": "breaker", "recloser": "recloser", "fuse": "fuse", "swtcontrol": "switch"}
_DEFAULT_FAULT_RATE = 0.1


class _Reduction:
    def __init__(self, circuit: Raw, place: str) -> None:
        self.builder, self.summary, self._place = Builder(), Summary(), place
        self._circuit, self._taken = circuit, set[str]()
        self._idle: list[str] = []
        self.links = single_line_links(circuit, self.summary)

    def _each(self, kind: str) -> Iterator[Raw]:
        for raw in self._circuit["elements"][kind]:
            if raw["enabled"] and not any(raw.get("open", ())[:1]):
                yield raw
            else:
                self._idle.append(f"{kind}.{raw['name']}")

    def _add(self, table: str, name: str, **values: Any) -> str:
        """Under its own name, or with its class where another element has that."""
        kind, _, id = name.partition(".")
        if table not in ("loads", "capacitors"):
            id = next(text for text in (id, name, f"{name} {len(self._taken)}") if text not in self._taken)
            self._taken.add(id)
        rounded = {key: float(f"{value:.12g}") if isinstance(value, float) else value for key, value in values.items()}
        self.builder.add(table, {"id": id, **rounded}, f"{self._place}, {kind}.{id}")
        return id

    def _level_voltages(self, sources: list[Raw]) -> dict[str, float]:
        """One nominal voltage for all that lines join: a source's, else a winding's, three-phase ones first."""
        stated = [(bus_of(raw["buses"][0]), float(raw["basekv"])) for raw in sources]
        for link in sorted(self.links, key=lambda link: link.is_single):
            stated += zip(link.ends, link.kv or (), strict=False)
        buses = dict.fromkeys([*(bus for bus, _ in stated), *(bus for link in self.links for bus in link.ends)])
        number = {bus: index for index, bus in enumerate(buses)}
        joined = np.array([[number[bus] for bus in link.ends] for link in self.links if not link.kv], np.int64)
        level = parts_of(len(number), joined.reshape(-1, 2)).tolist()
        kv = {level[number[bus]]: float(f"{value:.4g}") for bus, value in reversed(stated)}
        return {bus: kv[level[index]] for bus, index in number.items() if level[index] in kv}

    def read(self) -> None:
        sources = list(self._each("vsource"))
        kv = self._level_voltages(sources)
        for raw in sources:
            bus = bus_of(raw["buses"][0])
            self._add(
                "sources",
                f"vsource.{raw['name']}",
                bus=bus,
                kv=kv[bus],
                voltage_pu=float(raw["pu"]),
                fault_mva=min(float(raw["mvasc3"]), 1e9),
            )
        ids = [self._transformer(link, kv) if link.kv else self._line(link) for link in self.links]
        self._devices(ids)
        self._loads_and_plants()
        self.summary.skip(tr("Elements out of service"), self._idle)

    def _line(self, link: Link) -> str:
        length = link.length_km
        per_km = {
            "r_ohm_per_km": link.impedance.real,
            "x_ohm_per_km": link.impedance.imag,
            "b_us_per_km": link.charging_us,
        }
        per_km |= {"failure_rate_per_km": link.permanent, "temporary_rate_per_km": link.temporary}
        values: dict[str, Any] = {name: value / length for name, value in per_km.items()} if length else {}
        return self._add(
            "lines",
            link.names[0],
            from_bus=link.ends[0],
            to_bus=link.ends[1],
            length_km=length,
            repair_h=link.repair_h,
            ampacity_a=link.rating or None,
            **values,
        )

    def _transformer(self, link: Link, kv: dict[str, float]) -> str:
        near, far = (own / kv[bus] for own, bus in zip(link.kv or (), link.ends, strict=True))
        return self._add(
            "transformers",
            link.names[0],
            from_bus=link.ends[0],
            to_bus=link.ends[1],
            to_kv=kv[link.ends[1]],
            failure_rate=link.permanent,
            temporary_rate=link.temporary,
            repair_h=link.repair_h,
            rating_kva=link.rating,
            r_percent=link.impedance.real,
            x_percent=link.impedance.imag,
            tap_pu=round(link.tap * far / near, 6),
            no_load_kw=link.no_load_kva.real,
            no_load_kvar=link.no_load_kva.imag,
        )

    def _devices(self, ids: list[str]) -> None:
        number = {name: index for index, link in enumerate(self.links) for name in link.names}
        terminals = {
            f"{kind}.{raw['name']}": raw["buses"]
            for kind, found in self._circuit["elements"].items()
            for raw in found
            if "buses" in raw
        }
        placed: dict[tuple[int, str], dict[str, Any]] = {}
        homeless = []
        for kind, ours in _DEVICE_KINDS.items():
            for raw in self._each(kind):
                name, switched = f"{kind}.{raw['name']}", (raw["switchedobj"] or raw.get("monitoredobj", "")).lower()
                if switched not in number:
                    homeless.append(name)
                    continue
                link, terminal = self.links[number[switched]], int(raw["switchedterm"]) - 1
                bus = bus_of(terminals[switched][terminal])
                recloses = ours in ("breaker", "recloser")
                self.summary.assume(
                    tr("Relays and reclosers reclose and save fuses, so temporary faults below them are momentary."),
                    recloses,
                )
                device: dict[str, Any] = {
                    "name": name,
                    "kind": ours,
                    "recloses": ours == "breaker",
                    "saves_fuses": recloses,
                }
                kept = placed.setdefault((number[switched], bus if bus in link.ends else link.ends[0]), device)
                kept["normally_open"] = kept.get("normally_open") or (
                    "open" in raw["state"].lower() and "close" not in raw["state"].lower()
                )
        for index, link in enumerate(self.links):
            switch = {"name": f"switch.{ids[index]} switch", "kind": "switch"}
            held = [placed[index, bus] for bus in link.ends if (index, bus) in placed]
            if any(link.is_open) and not any(device["normally_open"] for device in held):
                placed.setdefault((index, link.ends[link.is_open.index(True)]), switch)["normally_open"] = True
            elif link.is_switch and not held:
                placed[index, link.ends[0]] = switch
        for (index, bus), device in placed.items():
            self._add("devices", device.pop("name"), branch=ids[index], at_bus=bus, **device)
        self.summary.skip(tr("Devices that are on no line or transformer"), homeless)
        self.summary.assume(tr("Every device takes 1 h to move, and an opened or disabled line is a tie."), placed)

    def _loads_and_plants(self) -> None:
        def plant(kind: str, raw: Raw, ours: str, kw: float, **values: Any) -> None:
            self._add(
                "generators", f"{kind}.{raw['name']}", bus=bus_of(raw["buses"][0]), kind=ours, unit_kw=kw, **values
            )

        for raw in self._each("load"):
            kw, kvar = (float(raw[key]) * self._circuit["load_factor"] for key in ("kw", "kvar"))
            if kw < 0:
                plant("load", raw, "thermal", -kw, p_set_kw=-kw, q_set_kvar=-kvar)
            else:
                self._add(
                    "loads",
                    f"load.{raw['name']}",
                    bus=bus_of(raw["buses"][0]),
                    customers=int(raw["numcust"]),
                    peak_kw=kw,
                    peak_kvar=kvar,
                )
            self.summary.assume(tr("Loads draw their rated power all year. One with no NumCust is one customer."))
        for raw in self._each("generator"):
            kw = float(raw["kw"])
            plant(
                "generator",
                raw,
                "thermal",
                abs(kw),
                unit_kva=float(raw["kva"]),
                p_set_kw=kw,
                q_set_kvar=float(raw["kvar"]),
            )
            self.summary.assume(tr("Generators are thermal, and do not fail."))
        for raw in self._each("pvsystem"):
            plant("pvsystem", raw, "solar", min(float(raw["pmpp"]), float(raw["kva"])), unit_kva=float(raw["kva"]))
            self.summary.assume(tr("PV systems follow the built-in solar profile."))
        for raw in self._each("storage"):
            stored = {"unit_kwh": float(raw["kwhrated"]), "state_of_charge": float(raw["%stored"]) / 100}
            plant("storage", raw, "battery", float(raw["kwrated"]), unit_kva=float(raw["kva"]), **stored)
        for raw in (raw for raw in self._each("capacitor") if not is_series(raw)):
            kvar = sum(step * state for step, state in zip(numbers(raw["kvar"]), numbers(raw["states"]), strict=False))
            self._add("capacitors", f"capacitor.{raw['name']}", bus=bus_of(raw["buses"][0]), kvar=float(kvar))
        self.summary.skip(tr("Shunt reactors"), [raw["name"] for raw in self._each("reactor") if not is_series(raw)])


def reduce_circuit(circuit: Raw, place: str) -> Reading:
    reduction = _Reduction(circuit, place)
    reduction.read()
    builder, summary, lines = reduction.builder, reduction.summary, circuit["elements"]["line"]
    summary.skip(tr("Kinds of object that are not used"), circuit["skipped_classes"])
    summary.skip(tr("Commands and properties that were not run"), circuit["skipped_commands"])
    summary.skip(tr("Files of coordinates that are not there"), circuit["missing_coordinates"])
    summary.assume(tr("Three phases are reduced to one balanced line."))
    summary.assume(tr("Regulators stay at the taps that OpenDSS finds at rated load."), circuit["regulated"])
    if usual := sum(float(raw["faultrate"]) == _DEFAULT_FAULT_RATE for raw in lines):
        summary.assume(
            tr(
                "{usual} lines have OpenDSS's default of 0.1 faults a year for each unit of their own "
                "length, be it a foot or a mile.",
                usual=usual,
            )
        )
    settings = builder.record(Settings, {"frequency_hz": circuit["hertz"]}, place)
    project = with_named_buses(builder.project(circuit["name"], " ".join(summary.assumed), settings))
    places = {bus: tuple(point) for bus, point in circuit["coordinates"].items()}
    return Reading(with_places(project, places), builder.findings, builder.places, frozenset(builder.refused), summary)

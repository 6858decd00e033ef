"""Judging an island by its power flow on droop (Silva et al.), with the remedies that the paper proposes."""

from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.flow.circuit import BASE_KVA, build_circuit
from gridrel.core.flow.dispatch import Dispatcher
from gridrel.core.flow.droop import droop_plants, forming_weight, load_shares, solve_droop
from gridrel.core.flow.mesh import mesh_of
from gridrel.core.flow.newton import Newton, converter_powers
from gridrel.core.islands.outcomes import Island, SteadyOutcomes
from gridrel.core.islands.static import shed_by_priority

# What the remedies try in turn, as shares of what would just balance the island.
_RENEWABLE_TRIES, _SUPPLY_TRIES = (1.0, 0.75, 0.5, 0.25, 0.0), (0.995, 0.98, 0.95, 0.9, 0.75, 0.5)
# Shedding aims this far into the band, and an island within this of its capacity is short of it, given its losses.
_USED_BAND, _NEARLY_ALL = 0.8, 0.9
_ROUNDING = 1e-9


class _Flows(NamedTuple):
    """By state."""

    shed: Floats
    reason: Any
    voltage_pu: Floats
    frequency_pu: Floats
    output: Any


class _Judge:
    def __init__(self, island: Island) -> None:
        network, graph, source, states = island.network, island.network.graph, island.injections.plants, island.states
        self.island, self.settings, members = island, network.project.settings, island.place.plants
        section = network.sections.of_node[: len(graph.buses)]
        inside = (island.place.sections.start <= section) & (section < island.place.sections.stop)
        needed = graph.closed_within(inside)
        generators, bus = [source.generators[plant] for plant in members], source.bus[members]
        self.mesh = mesh_of(
            network, build_circuit(network, needed), inside, forming_weight(generators, bus, len(inside))
        )
        self.plants = droop_plants(network.project, generators, bus, self.mesh)
        self.newton = Newton(self.mesh, load_shares(self.settings))
        self.load_bus = self.mesh.local(network.load_bus[island.loads])
        self.running, self.available = states.units_up / source.units[members], states.available_kw / BASE_KVA
        dispatcher, reactive = Dispatcher(self.mesh, self.plants, self.settings), source.kvar[members] / BASE_KVA
        rated = source.rated_kw[members] * [source.chains[plant].mean for plant in members] / BASE_KVA
        planned = np.array([rated * level.plant_share[members] for level in island.levels.groups])
        self.dispatches = [
            dispatcher.dispatch(self._at_buses(level.load_kw[island.loads]), reactive, available)
            for level, available in zip(island.levels.groups, planned, strict=True)
        ]
        self.set_points = np.array([item.set_point for item in self.dispatches])
        group = island.levels.group[states.level]
        own = self.set_points[group]
        capped = self.settings.curtail_renewables & (own.real < planned[group] - _ROUNDING)
        renewable = (
            np.where(capped, np.minimum(own.real, self.available), self.available) + 1j * reactive * self.running
        )
        self.set_point = np.where(self.plants.forms, own, renewable)

    def _at_buses(self, load_kw: Floats) -> Any:
        drawn = load_kw * (1 + 1j * self.island.injections.kvar_per_kw[self.island.loads]) / BASE_KVA
        at_bus = np.zeros((*drawn.shape[:-1], len(self.mesh.buses)), complex)
        np.add.at(at_bus.T, self.load_bus, drawn.T)
        return at_bus

    def flows(self, states: Ints, shed: Floats, set_point: Any) -> _Flows:
        """The frequency or no solution loses the whole island, and a voltage only its own load."""
        settings, forms, available = self.settings, self.plants.forms, self.available[states]
        load = self._at_buses(self.island.load_kw[states] * (1 - shed))
        point, output = solve_droop(
            self.newton, self.mesh, self.plants, load, set_point, self.running[states], available
        )
        size, offset_hz = abs(point.voltage), (point.frequency - 1) * settings.frequency_hz
        low, high = (
            size[:, self.load_bus] < settings.min_voltage_pu - _ROUNDING,
            size[:, self.load_bus] > settings.max_voltage_pu + _ROUNDING,
        )
        load_pu, renewable = load.real.sum(axis=1), set_point.real[:, ~forms].sum(axis=1)
        whole = {
            "no_forming_unit": ~(available * forms > 0).any(axis=1),
            "shortfall": ~point.solved & (load_pu > _NEARLY_ALL * (available[:, forms].sum(axis=1) + renewable)),
            "surplus": ~point.solved & (renewable > load_pu),
            "no_power_flow": ~point.solved,
            "underfrequency": offset_hz < -settings.frequency_band_hz - _ROUNDING,
            "overfrequency": offset_hz > settings.frequency_band_hz + _ROUNDING,
            "overload": (abs(converter_powers(self.mesh, point.need)) > self.mesh.converter_rating).any(axis=1),
        }
        reasons = whole | {"undervoltage": low.any(axis=1), "overvoltage": high.any(axis=1)}
        lost = np.any(list(whole.values()), axis=0)[:, None] | low | high
        reason = np.select(list(reasons.values()), list(reasons), "").astype(object)
        return _Flows(np.where(lost, 1.0, shed), reason, size, point.frequency, output)

    def _keep_better(self, found: _Flows, states: Ints, tried: _Flows) -> None:
        """A remedy is used only where it saves some load and costs none. What is still lost keeps its first reason."""
        better = (tried.shed <= found.shed[states]).all(axis=1) & (tried.shed < found.shed[states]).any(axis=1)
        reason = np.where(tried.shed.any(axis=1), np.where(tried.reason == "", found.reason[states], tried.reason), "")
        for whole, part in zip(found, tried._replace(reason=reason), strict=True):
            whole[states[better]] = part[better]

    def curtail(self, found: _Flows) -> None:
        forms = self.plants.forms
        renewable = self.set_point.real[:, ~forms].sum(axis=1)
        planned = np.clip(self.set_point.real, -self.available * self.plants.stores, self.available)[:, forms].sum(
            axis=1
        )
        balancing = np.clip(self.island.load_kw.sum(axis=1) / BASE_KVA - planned, 0, renewable)
        for share in _RENEWABLE_TRIES:
            states = np.flatnonzero(
                np.isin(found.reason, ["surplus", "overfrequency", "overvoltage", "overload"]) & (renewable > 0)
            )
            if len(states):
                set_point = self.set_point[states]
                set_point.real[:, ~forms] *= (share * balancing[states] / renewable[states])[:, None]
                self._keep_better(found, states, self.flows(states, 0 * found.shed[states], set_point))

    def shed(self, found: _Flows) -> None:
        settings, plants, is_dc = self.settings, self.plants, self.mesh.is_dc[self.plants.bus]
        band = np.where(is_dc, 1 - settings.min_voltage_pu, settings.frequency_band_hz / settings.frequency_hz)
        reach = (
            self.set_point.real + _USED_BAND * band * plants.active_gain * self.running * self.mesh.leads[plants.bus]
        )
        supply_kw = np.minimum(reach, self.available).sum(axis=1) * BASE_KVA
        is_short = np.isin(found.reason, ["shortfall", "underfrequency", "undervoltage", "no_power_flow", "overload"])
        for share in _SUPPLY_TRIES:
            if len(states := np.flatnonzero(is_short & (found.shed >= 1).all(axis=1))):
                load_kw = self.island.load_kw[states]
                shed = shed_by_priority(
                    share * np.minimum(supply_kw[states], load_kw.sum(axis=1)), load_kw, self.island.priority
                )
                self._keep_better(found, states, self.flows(states, shed, self.set_point[states]))


def judge_power_flow(island: Island) -> SteadyOutcomes:
    judge, count = _Judge(island), len(island.probability)
    found = judge.flows(np.arange(count), np.zeros(island.load_kw.shape), judge.set_point)
    if judge.settings.curtail_renewables:
        judge.curtail(found)
    if judge.settings.shed_by_priority:
        judge.shed(found)
    given_kw = found.output.real * BASE_KVA
    draws = judge.plants.stores & (given_kw > _ROUNDING * BASE_KVA)
    served_kw = (island.load_kw * (1 - found.shed)).sum(axis=1)
    leads_by_ac = not judge.mesh.is_dc[judge.mesh.reference]
    return SteadyOutcomes(
        shed=found.shed,
        reason=found.reason.tolist(),
        units_tripped=np.zeros(count, np.int64),
        lasts_h=np.where(draws, island.stored_kwh / np.where(draws, given_kw, 1.0), np.inf).min(axis=1),
        buses=judge.mesh.buses,
        voltage_pu=found.voltage_pu,
        frequency_hz=found.frequency_pu * (judge.settings.frequency_hz if leads_by_ac else np.nan),
        set_points=judge.set_points * BASE_KVA,
        troubles=[item.trouble for item in judge.dispatches],
        gross_per_kw=np.divide(given_kw.sum(axis=1), served_kw, out=np.ones(count), where=served_kw > 0),
    )

"""Contingencies on a whole network, radial or meshed, in the simulator that islands use."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints
from gridrel.core.dynamics import system as codes
from gridrel.core.dynamics.admittance import Matrix, plan_matrix
from gridrel.core.dynamics.integrator import integrate
from gridrel.core.dynamics.scenario import admittance_of, new_system, plant_records, run_record
from gridrel.core.dynamics.units import BATTERY, CLASSICAL, PLANT
from gridrel.core.flow.circuit import BASE_KVA, Circuit
from gridrel.core.model.elements import Generator, Source
from gridrel.core.network.network import Network
from gridrel.core.stochastic.injections import rated_kw

_SAMPLE_S = 0.005
_ENDLESS_INERTIA_S = 1e12
_BOLTED = -1e10j


class Disturbance(NamedTuple):
    """A fault at time 0, if any. All the rest happens when it is cleared. Elements are given by number."""

    branches: tuple[int, ...] = ()
    fault_bus: int = NONE
    clearing_s: float = 0.0
    # A plant is named once for each unit that it loses.
    units: tuple[int, ...] = ()
    plant: int = NONE
    load: int = NONE
    step_kw: float = 0.0


class Motion(NamedTuple):
    """By sample, and by plant or source. One that does not swing is NaN."""

    time_s: Floats
    angle_deg: Floats
    speed_rad_s: Floats
    centre_rad_s: Floats
    diverged: bool

    @property
    def spread_deg(self) -> Floats:
        return np.nan_to_num(np.fmax.reduce(self.angle_deg, axis=1) - np.fmin.reduce(self.angle_deg, axis=1))


@dataclass(frozen=True)
class Start:
    """The power flow that every run starts from, in per unit."""

    voltage: Any
    drawn: Any
    generators: Sequence[Generator]
    sources: Sequence[Source]
    # Of the generators, then of the sources.
    bus: Ints
    given: Any


class Swinger:
    """A source is a classical machine of endless inertia behind its fault level. No relay acts.

    A stiff source is the textbook's infinite bus, behind reactance alone. Any other has the power flow's impedance.
    """

    def __init__(self, network: Network, circuit: Circuit, closed: Bools, start: Start) -> None:
        project, graph = network.project, network.graph
        self._settings, self._circuit, self._branches = project.settings, circuit, np.flatnonzero(closed)
        ends = graph.end_bus.reshape(-1, 2)[closed]
        self._matrix, self._place = matrix, place = plan_matrix(len(graph.buses), ends)
        branches, shunt = matrix.branches, circuit.bus_shunt.copy()
        branches["admittance"], branches["tap"] = admittance_of(circuit.impedance[closed]), circuit.tap[closed]
        branches["charging"] = circuit.charging[closed]
        np.subtract.at(shunt, ends, 1j * circuit.charging[closed, None])
        matrix.buses["shunt"][place], matrix.buses["voltage"][place] = (
            shunt + circuit.bus_no_load.conj(),
            np.nan_to_num(start.voltage, nan=1),
        )

        grids = np.zeros(len(start.sources), PLANT)
        grids["model"], grids["inertia_s"] = CLASSICAL, _ENDLESS_INERTIA_S
        loss_angle = np.array([0.0 if item.stiff else math.atan(1 / item.x_over_r) for item in start.sources])
        grids["resistance_pu"], grids["xd_transient_pu"] = np.sin(loss_angle), np.cos(loss_angle)
        grids["unit_rating"] = [item.fault_mva * 1000 / BASE_KVA for item in start.sources]
        self._plants = plants = np.concatenate([plant_records(project, list(start.generators)), grids])
        units = np.array([*(item.units for item in start.generators), *[1] * len(grids)])
        plants["running"] = units * (plants["unit_rating"] > 0) * network.forest.supplied[start.bus]
        self._rating = rating = np.where(plants["running"] > 0, units * plants["unit_rating"], np.inf)
        drawn, given, self._plant_bus = start.drawn.copy(), start.given.copy(), start.bus
        for bus in np.unique(start.bus) if project.settings.net_plant_loads else ():
            own, machines = (
                network.load_bus == bus,
                (start.bus == bus) & (plants["model"] < BATTERY) & (rating < np.inf),
            )
            if machines.any():
                given[machines] -= drawn[own].sum() * rating[machines] / rating[machines].sum()
                drawn[own] = 0
        plants["bus"], plants["power_set"], plants["reactive_set"] = (
            place[start.bus],
            given.real / rating,
            given.imag / rating,
        )
        most = np.array([*map(rated_kw, start.generators), *[0.0] * len(grids)]) / BASE_KVA / rating
        plants["max_power"] = np.maximum(most, plants["power_set"])

        self._loads = loads = np.zeros(len(drawn), codes.LOAD)
        loads["bus"], loads["start_voltage"] = place[network.load_bus], abs(start.voltage[network.load_bus])
        loads["whole_admittance"] = drawn.conj() / loads["start_voltage"] ** 2
        self._run = run_record(project)
        self._run["length_s"], self._run["islanded"] = project.settings.swing_s, True

    def motion(self, event: Disturbance, followed: Bools) -> Motion:
        """`followed` marks the buses of the part that is watched once the breakers have opened."""
        run, loads, plants = self._run.copy(), self._loads.copy(), self._plants.copy()
        matrix = Matrix(*(part.copy() for part in self._matrix))
        matrix.branches["opens"] = np.isin(self._branches, event.branches)
        plants["in_island"], plants["units_lost"] = (
            followed[self._plant_bus],
            np.bincount(event.units, minlength=len(plants)) if event.units else 0,
        )
        if event.plant != NONE:
            plants["power_lost"][event.plant] = event.step_kw / BASE_KVA / self._rating[event.plant]
        if event.load != NONE:
            loads["step_admittance"][event.load] = event.step_kw / BASE_KVA / loads["start_voltage"][event.load] ** 2
        events = [(event.clearing_s, codes.CLEAR), (event.clearing_s, codes.SEPARATE)]
        if event.fault_bus != NONE and event.clearing_s > 0:
            ohm, kv = self._settings.fault_ohm, self._circuit.bus_kv[event.fault_bus]
            run["fault_bus"], run["fault_admittance"] = (
                self._place[event.fault_bus],
                kv**2 / ohm if ohm * kv > 0 else _BOLTED,
            )
            events.insert(0, (0.0, codes.SHORT_CIRCUIT))
        run["length_s"] = max(run["length_s"][0], 2 * event.clearing_s)
        watched = np.zeros(len(followed), bool)
        watched[self._place] = followed
        system = new_system(
            run, matrix, watched, loads, plants, np.zeros(0, codes.RELAY), np.array(events, codes.EVENT)
        )
        rows = int(run["length_s"][0] / _SAMPLE_S) + 2 * len(system.log) + 10
        system = system._replace(trace=np.zeros((rows, system.trace.shape[1])))
        integrate(system, _SAMPLE_S)
        samples, nominal = system.trace[: run["sampled"][0]], self._settings.frequency_hz
        by_plant = samples[:, codes.ISLAND_COLUMNS :].reshape(len(samples), len(plants), codes.PLANT_COLUMNS)
        counted = np.where(followed[self._plant_bus] & (by_plant[..., codes.SWINGS] > 0), 1, np.nan)
        return Motion(
            samples[:, codes.TIME],
            np.degrees(by_plant[..., codes.ROTOR_ANGLE]) * counted,
            2 * math.pi * nominal * by_plant[..., codes.ROTOR_SPEED] * counted,
            2 * math.pi * (samples[:, codes.FREQUENCY] - nominal),
            bool(run["ending"][0] in (codes.DIVERGED, codes.NO_SOURCE)),
        )

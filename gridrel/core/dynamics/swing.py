"""Contingencies on a whole network, radial or meshed, in the simulator that islands use."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, Records
from gridrel.core.dynamics import system as codes
from gridrel.core.dynamics.admittance import Matrix, plan_matrix
from gridrel.core.dynamics.integrator import integrate
from gridrel.core.dynamics.records import admittance_of, new_system, plant_records, run_record
from gridrel.core.dynamics.units import CLASSICAL, FIRST_INVERTER, PLANT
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


class SwingSimulator:
    """A source is a classical machine of endless inertia behind its fault level. No relay acts.

    A stiff source is the textbook's infinite bus, behind reactance alone. Any other has the power flow's impedance.
    """

    def __init__(self, network: Network, circuit: Circuit, closed: Bools, start: Start) -> None:
        project = network.project
        self._settings, self._circuit = project.settings, circuit
        self._branches = np.flatnonzero(closed)
        self._matrix, self._place = _matrix_of(network, circuit, closed, start.voltage)
        self._plant_bus = start.bus

        plants = np.concatenate([plant_records(project, list(start.generators)), _source_records(start.sources)])
        units = np.array([item.units for item in start.generators] + [1 for _ in start.sources])
        can_run = (plants["unit_rating"] > 0) & network.forest.supplied[start.bus]
        plants["running"] = np.where(can_run, units, 0)
        # Dividing by an endless rating leaves an idle plant at zero.
        rating = np.where(can_run, units * plants["unit_rating"], np.inf)
        drawn, given = start.drawn, start.given
        if project.settings.net_plant_loads:
            is_machine = can_run & (plants["model"] < FIRST_INVERTER)
            drawn, given = _netted(start, network.load_bus, is_machine, rating)
        plants["bus"] = self._place[start.bus]
        plants["power_set"] = given.real / rating
        plants["reactive_set"] = given.imag / rating
        most_kw = np.pad([rated_kw(item) for item in start.generators], (0, len(start.sources)))
        plants["max_power"] = np.maximum(most_kw / BASE_KVA / rating, plants["power_set"])
        self._plants, self._rating = plants, rating

        self._loads = loads = np.zeros(len(drawn), codes.LOAD)
        loads["bus"] = self._place[network.load_bus]
        loads["start_voltage"] = abs(start.voltage[network.load_bus])
        loads["whole_admittance"] = drawn.conj() / loads["start_voltage"] ** 2
        self._run = run_record(project)
        self._run["length_s"] = project.settings.swing_s
        self._run["islanded"] = True

    def motion(self, event: Disturbance, followed: Bools) -> Motion:
        """`followed` marks the buses of the part that is watched once the breakers have opened."""
        run, loads, plants = self._run.copy(), self._loads.copy(), self._plants.copy()
        matrix = Matrix(*(part.copy() for part in self._matrix))
        matrix.branches["opens"] = np.isin(self._branches, event.branches)
        plants["in_island"] = followed[self._plant_bus]
        for plant in event.units:
            plants["units_lost"][plant] += 1
        if event.plant != NONE:
            plants["power_lost"][event.plant] = event.step_kw / BASE_KVA / self._rating[event.plant]
        if event.load != NONE:
            loads["step_admittance"][event.load] = event.step_kw / BASE_KVA / loads["start_voltage"][event.load] ** 2
        events = [(event.clearing_s, codes.CLEAR), (event.clearing_s, codes.SEPARATE)]
        if event.fault_bus != NONE and event.clearing_s > 0:
            ohm, kv = self._settings.fault_ohm, self._circuit.bus_kv[event.fault_bus]
            run["fault_bus"] = self._place[event.fault_bus]
            run["fault_admittance"] = kv**2 / ohm if ohm * kv > 0 else _BOLTED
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
            bool(run["ending"][0] in (codes.DIVERGED, codes.VOLTAGE_RUNAWAY, codes.NO_SOURCE)),
        )


def _matrix_of(network: Network, circuit: Circuit, closed: Bools, voltage: Any) -> tuple[Matrix, Ints]:
    """The matrix of the closed branches, and each bus's number in it."""
    ends = network.graph.end_bus.reshape(-1, 2)[closed]
    matrix, place = plan_matrix(len(network.graph.buses), ends)
    matrix.branches["admittance"] = admittance_of(circuit.impedance[closed])
    matrix.branches["tap"] = circuit.tap[closed]
    # A line's charging moves from its buses to the line, so that it goes when the line opens.
    matrix.branches["charging"] = circuit.charging[closed]
    shunt = circuit.bus_shunt.copy()
    np.subtract.at(shunt, ends, 1j * circuit.charging[closed, None])
    matrix.buses["shunt"][place] = shunt + circuit.bus_no_load.conj()
    matrix.buses["voltage"][place] = np.nan_to_num(voltage, nan=1)
    return matrix, place


def _source_records(sources: Sequence[Source]) -> Records:
    plants = np.zeros(len(sources), PLANT)
    plants["model"] = CLASSICAL
    plants["inertia_s"] = _ENDLESS_INERTIA_S
    # On a rating of its fault level, its impedance is 1 pu.
    plants["unit_rating"] = [item.fault_mva * 1000 / BASE_KVA for item in sources]
    loss_angle = np.array([0.0 if item.stiff else math.atan(1 / item.x_over_r) for item in sources])
    plants["resistance_pu"] = np.sin(loss_angle)
    plants["xd_transient_pu"] = np.cos(loss_angle)
    return plants


def _netted(start: Start, load_bus: Ints, is_machine: Bools, rating: Floats) -> tuple[Any, Any]:
    """What loads draw and plants give, once the loads at machines' buses are taken from those machines' outputs."""
    drawn, given = start.drawn.copy(), start.given.copy()
    for bus in np.unique(start.bus[is_machine]):
        loads = load_bus == bus
        machines = is_machine & (start.bus == bus)
        given[machines] -= drawn[loads].sum() * rating[machines] / rating[machines].sum()
        drawn[loads] = 0
    return drawn, given

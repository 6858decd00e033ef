"""From a network, a fault and an island to the arrays that the integrator reads."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, Records
from gridrel.core.dynamics import system as codes
from gridrel.core.dynamics.admittance import Matrix, plan_matrix
from gridrel.core.dynamics.system import System
from gridrel.core.dynamics.units import CLASSICAL, MODELS, PARAMETERS, PLANT, is_classical
from gridrel.core.flow.circuit import BASE_KVA, Circuit, build_circuit
from gridrel.core.flow.solvers import ladder_of, part_of_ladder
from gridrel.core.flow.sources import source_admittance
from gridrel.core.flow.sweep import sweep_many
from gridrel.core.language import tr
from gridrel.core.model.elements import Generator
from gridrel.core.model.findings import refusal
from gridrel.core.model.inheritance import column, value_of
from gridrel.core.model.project import Project, natural_order
from gridrel.core.network.network import Network
from gridrel.core.stochastic.injections import Injections, rated_kva

_LEAST_IMPEDANCE = 1e-6


class Operation(NamedTuple):
    """The moment before the fault, over all the network's loads and plants."""

    load_kw: Floats
    units_up: Ints
    available_kw: Floats
    output_kw: Floats


def relay_ids(project: Project) -> list[str]:
    return sorted(project.relays, key=natural_order)


def relay_records(project: Project) -> Records:
    relays = [project.relays[id] for id in relay_ids(project)]
    return np.array(
        [
            (
                codes.FUNCTIONS[item.function],
                item.pickup / item.nominal_hz - 1 if "81" in item.function else item.pickup,
                item.delay_s,
            )
            for item in relays
        ],
        codes.RELAY,
    )


def plant_records(project: Project, generators: list[Generator]) -> Records:
    plants = np.zeros(len(generators), PLANT)
    for name in PARAMETERS:
        plants[name] = np.nan_to_num(column(project, generators, name))
    plants["model"] = [CLASSICAL if is_classical(item) else MODELS[item.kind] for item in generators]
    plants["static_exciter"] = [value_of(project, item, "exciter") == "static" for item in generators]
    plants["unit_rating"] = [rated_kva(item) / item.units / BASE_KVA for item in generators]
    return plants


def run_record(project: Project) -> Records:
    settings, run = project.settings, np.zeros(1, codes.RUN)
    run["nominal_hz"], run["length_s"], run["step_s"] = settings.frequency_hz, settings.transient_s, settings.step_s
    run["stage_s"], run["blocks"] = settings.stage_s, settings.load_blocks
    run["impedance_share"], run["current_share"] = settings.impedance_share, settings.current_share
    return run


def admittance_of(impedance: Any) -> Any:
    return 1 / np.where(abs(impedance) < _LEAST_IMPEDANCE, 1j * _LEAST_IMPEDANCE, impedance)


def new_system(
    run: Records, matrix: Matrix, in_island: Bools, loads: Records, plants: Records, relays: Records, events: Records
) -> System:
    places = 1 + len(loads) + len(plants)
    # At most, every block is shed and every unit tripped.
    actions = len(loads) * int(run["blocks"][0]) + int(plants["running"].sum())
    return System(
        run=run,
        matrix=matrix,
        in_island=in_island.astype(np.int64),
        live=np.zeros(len(matrix.buses), np.int64),
        loads=loads,
        plants=plants,
        relays=relays,
        events=events,
        timers=np.zeros((places, len(relays))),
        acted_s=np.full(places, -np.inf),
        log=np.zeros(actions, codes.ACTION),
        trace=np.zeros((0, codes.ISLAND_COLUMNS + codes.PLANT_COLUMNS * len(plants))),
    )


@dataclass(frozen=True)
class Scenario:
    """One fault and one island, ready for any operating point. It covers their feeders, up to the source.

    If the source is not stiff it covers all the source's feeders, since each sags the others.
    """

    injections: Injections
    ladder: Records
    # The network's loads and plants that take part, and the rung of each.
    loads: Ints
    load_rung: Ints
    plants: Ints
    plant_rung: Ints
    # The rung whose voltage each bus of the matrix starts from.
    start_rung: Ints
    blank: System

    def system(self, operation: Operation) -> System | None:
        """None if there is no power flow to start from."""
        blank, source, ladder = self.blank, self.injections.plants, self.ladder.copy()
        up = operation.units_up[self.plants] * (blank.plants["unit_rating"] > 0)
        drawn = (operation.load_kw * (1 + 1j * self.injections.kvar_per_kw))[self.loads] / BASE_KVA
        given = (operation.output_kw + 1j * source.kvar * operation.units_up / source.units)[self.plants] / BASE_KVA
        power, converged = np.zeros((1, len(ladder)), complex), np.zeros(1, bool)
        np.add.at(
            power[0], np.concatenate([self.load_rung, self.plant_rung]), np.concatenate([drawn, -given * (up > 0)])
        )
        sweep_many(ladder, power, np.empty(power.shape), converged)
        if not converged[0]:
            return None
        run, loads, plants = blank.run.copy(), blank.loads.copy(), blank.plants.copy()
        buses = blank.matrix.buses.copy()
        run["source_current"] = ladder["current"][0] + run["source_admittance"] * ladder["voltage"][0]
        buses["voltage"][:-1] = ladder["voltage"][self.start_rung]
        loads["start_voltage"] = abs(ladder["voltage"][self.load_rung])
        loads["whole_admittance"] = drawn.conj() / loads["start_voltage"] ** 2
        rating = np.where(up > 0, up * plants["unit_rating"], np.inf)
        plants["running"] = up
        plants["max_power"] = operation.available_kw[self.plants] / BASE_KVA / rating
        plants["power_set"], plants["reactive_set"] = given.real / rating, given.imag / rating
        matrix = blank.matrix._replace(buses=buses, entries=blank.matrix.entries.copy())
        return new_system(run, matrix, blank.in_island != 0, loads, plants, blank.relays, blank.events)


def _fault_node(network: Network, component: int, island_node: int) -> int:
    """The bus or branch that is short-circuited. An open device faults the side that the island hangs on."""
    graph, forest = network.graph, network.forest
    if component < graph.node_count:
        return component
    source = component - graph.node_count
    if source < len(graph.sources):
        return graph.bus_index[graph.sources[source].bus]
    device = source - len(graph.sources)
    end = int(graph.device_end[device])

    def nearness(node: int) -> tuple[bool, bool]:
        return forest.root[node] == forest.root[island_node], forest.feeder[node] in (NONE, forest.feeder[island_node])

    return max(int(graph.end_bus[end]), len(graph.buses) + end // 2, key=nearness)


def _branches(network: Network, circuit: Circuit, closed: Bools, rung: Ints, fault: int) -> tuple[Ints, Any, Floats]:
    """The ends, impedances and taps. A faulted branch is cut in the middle, at a bus after the last rung."""
    graph, middle = network.graph, rung.max() + 1
    ends, faulted = rung[graph.end_bus].reshape(-1, 2), fault - len(graph.buses)
    whole = closed & (np.arange(len(closed)) != faulted)
    if faulted < 0:
        return ends[whole], circuit.impedance[whole], circuit.tap[whole]
    joined = ~graph.end_open[2 * faulted : 2 * faulted + 2]
    halves = np.array([[ends[faulted, 0], middle], [middle, ends[faulted, 1]]])[joined]
    return (
        np.concatenate([ends[whole], halves]),
        np.concatenate([circuit.impedance[whole], np.full(len(halves), circuit.impedance[faulted] / 2)]),
        np.concatenate([circuit.tap[whole], np.array([1.0, circuit.tap[faulted]])[joined]]),
    )


def island_scenario(network: Network, injections: Injections, component: int, sections: range) -> Scenario:
    """The failure of a component, and the island made of a range of sections."""
    project, graph, forest, settings = network.project, network.graph, network.forest, network.project.settings
    bus_count, of_node = len(graph.buses), network.sections.of_node
    inside = (sections.start <= of_node) & (of_node < sections.stop)
    member = int(inside.argmax())
    fault, root = _fault_node(network, component, member), int(forest.root[member])
    source = next(source for source in graph.sources if graph.bus_index[source.bus] == root)
    covered = forest.root == root
    if source.stiff:
        covered &= np.isin(forest.feeder, [NONE, forest.feeder[member], forest.feeder[fault]])
    closed = graph.closed_within(covered[:bus_count])
    if (covered[:bus_count] & network.currents.is_dc).any() or (closed & graph.converts).any():
        message = tr(
            "The feeder of {id} has converters or DC parts, which transients do not model.", id=graph.key_of(member).id
        )
        raise refusal("direct-current", message, tr("Judge its islands with islanding set to power-flow."))
    circuit = build_circuit(network, closed)
    ladder, buses, _, _ = ladder_of(network, circuit)
    ladder, buses = part_of_ladder(ladder, covered[buses]), buses[covered[buses]]
    rung = np.full(bus_count, NONE)
    rung[buses] = np.arange(len(buses))
    ends, impedance, tap = _branches(network, circuit, closed, rung, fault)
    matrix, place = plan_matrix(len(buses) + (fault >= bus_count), ends)
    matrix.branches["admittance"], matrix.branches["tap"] = admittance_of(impedance), tap
    matrix.buses["shunt"][place[: len(buses)]] = ladder["shunt"]
    # The middle of a faulted branch is outside the island, and starts from the source's voltage.
    in_island = np.zeros(len(place), bool)
    in_island[place[: len(buses)]] = inside[buses]
    start_rung = np.zeros(len(place), np.int64)
    start_rung[place[: len(buses)]] = np.arange(len(buses))

    run = run_record(project)
    run["source_bus"] = place[0]
    run["source_admittance"] = source_admittance(source, BASE_KVA)
    if fault < bus_count:
        run["fault_bus"], fault_kv = place[rung[fault]], circuit.bus_kv[fault]
    else:
        run["fault_bus"], fault_kv = place[-1], circuit.bus_kv[forest.parent[fault]]
    run["fault_admittance"] = admittance_of(np.nan_to_num(settings.fault_ohm / fault_kv**2))
    schedule = [
        (0.0, codes.SHORT_CIRCUIT),
        (settings.clearing_s, codes.SEPARATE),
        (settings.clearing_s + settings.island_control_s, codes.ISLAND_MODE),
    ]
    events = np.array(schedule, codes.EVENT)

    load_ids = network.load_order[covered[network.load_bus[network.load_order]]]
    plant_ids = np.flatnonzero(covered[injections.plants.bus])
    generators = [injections.plants.generators[index] for index in plant_ids]
    load_bus, plant_bus = network.load_bus[load_ids], injections.plants.bus[plant_ids]
    loads, plants = np.zeros(len(load_ids), codes.LOAD), plant_records(project, generators)
    loads["bus"], loads["in_island"] = place[rung[load_bus]], inside[load_bus]
    plants["bus"] = place[rung[plant_bus]]
    plants["in_island"] = inside[plant_bus] & [item.may_island for item in generators]
    blank = new_system(run, matrix, in_island, loads, plants, relay_records(project), events)
    return Scenario(injections, ladder, load_ids, rung[load_bus], plant_ids, rung[plant_bus], start_rung, blank)

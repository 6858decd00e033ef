"""From a network, a fault and an island to the arrays that the integrator reads."""

from dataclasses import dataclass
from itertools import compress
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, Records
from gridrel.core.dynamics import system as codes
from gridrel.core.dynamics.admittance import Matrix, plan_matrix
from gridrel.core.dynamics.records import admittance_of, new_system, plant_records, relay_records, run_record
from gridrel.core.dynamics.system import System
from gridrel.core.dynamics.zones import Zones, converter_records, put_on_direct_current, zones_of
from gridrel.core.flow.circuit import BASE_KVA, Circuit, build_circuit
from gridrel.core.flow.droop import forming_weight
from gridrel.core.flow.short_circuit.equivalents import fault_impedance
from gridrel.core.flow.solvers import ladder_of, part_of_ladder
from gridrel.core.flow.sources import source_admittance
from gridrel.core.flow.sweep import sweep_many
from gridrel.core.model.settings import Settings
from gridrel.core.network.network import Network
from gridrel.core.stochastic.injections import Injections

# A converter with no rating gets this many times all the load and plant of its feeder.
_AMPLE = 2.0


class Operation(NamedTuple):
    """The moment before the fault, over all the network's loads and plants."""

    load_kw: Floats
    units_up: Ints
    available_kw: Floats
    output_kw: Floats


@dataclass(frozen=True)
class Scenario:
    """One fault and one island, ready for any operating point. It covers their feeders, up to the source.

    If the source is not stiff it covers all the source's feeders, since each sags the others.
    """

    injections: Injections
    ladder: Records
    zones: Zones
    # The network's loads and plants that take part, and the rung of each. In a system, converters follow the plants.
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
        up = operation.units_up[self.plants] * (blank.plants["unit_rating"][: len(self.plants)] > 0)
        drawn = (operation.load_kw * (1 + 1j * self.injections.kvar_per_kw))[self.loads] / BASE_KVA
        given = (operation.output_kw + 1j * source.kvar * operation.units_up / source.units)[self.plants] / BASE_KVA
        drawn.imag[self.zones.is_dc[self.load_rung]] = 0
        given.imag[self.zones.is_dc[self.plant_rung]] = 0
        power, converged = np.zeros((1, len(ladder)), complex), np.zeros(1, bool)
        np.add.at(
            power[0], np.concatenate([self.load_rung, self.plant_rung]), np.concatenate([drawn, -given * (up > 0)])
        )
        sweep_many(ladder, power, np.empty(power.shape), converged)
        if not converged[0]:
            return None
        run, loads, everything = blank.run.copy(), blank.loads.copy(), blank.plants.copy()
        plants, converters = np.split(everything, [len(self.plants)])
        buses = blank.matrix.buses.copy()
        run["source_current"] = ladder["current"][0] + run["source_admittance"] * ladder["voltage"][0]
        buses["voltage"][:-1] = ladder["voltage"][self.start_rung]
        loads["start_voltage"] = abs(ladder["voltage"][self.load_rung])
        loads["whole_admittance"] = drawn.conj() / loads["start_voltage"] ** 2
        rating = np.where(up > 0, up * plants["unit_rating"], np.inf)
        plants["running"] = up
        plants["max_power"] = operation.available_kw[self.plants] / BASE_KVA / rating
        plants["power_set"], plants["reactive_set"] = given.real / rating, given.imag / rating
        _load_converters(converters, ladder, abs(drawn).sum() + plants["unit_rating"] @ up)
        matrix = blank.matrix._replace(buses=buses, entries=blank.matrix.entries.copy())
        return new_system(run, matrix, blank.in_island != 0, loads, everything, blank.relays, blank.events)


def _load_converters(converters: Records, ladder: Records, load_and_plant: float) -> None:
    """Give them the powers of a solved ladder. Those that take over later start with none."""
    unrated = ~(converters["unit_rating"] > 0)
    converters["unit_rating"][unrated] = _AMPLE * load_and_plant or 1.0
    given = ladder["current"][ladder["converts"] != 0].conj()
    tied = converters[: len(given)]
    tied["power_set"], tied["reactive_set"] = given.real / tied["unit_rating"], given.imag / tied["unit_rating"]


def fault_node(network: Network, component: int, island_node: int) -> int:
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


class Wiring(NamedTuple):
    """The electrical data of a whole network, which its scenarios share."""

    circuit: Circuit
    ladder: Records
    # By rung: its bus, and the branch that feeds it or NONE.
    buses: Ints
    feeding: Ints


def _covered(network: Network, nodes: Ints) -> Bools:
    """By node: the feeders of these nodes up to the source, and all the feeders of a source that is not stiff."""
    graph, forest = network.graph, network.forest
    sagging = [graph.bus_index[source.bus] for source in graph.sources if not source.stiff]
    on_feeders = np.isin(forest.feeder, [NONE, *np.unique(forest.feeder[nodes])])
    return np.isin(forest.root, forest.root[nodes]) & (on_feeders | np.isin(forest.root, sagging))


def wiring_of(network: Network, nodes: Ints) -> Wiring:
    """Raises with every gap in the data that faults and islands at these nodes need."""
    graph = network.graph
    circuit = build_circuit(network, graph.closed_within(_covered(network, nodes)[: len(graph.buses)]))
    ladder, buses, branches, _ = ladder_of(network, circuit)
    feeding = np.full(len(ladder), NONE)
    feeding[ladder["parent"] != NONE] = branches
    return Wiring(circuit, ladder, buses, feeding)


def nodes_in(network: Network, sections: range) -> Bools:
    of_node = network.sections.of_node
    return (sections.start <= of_node) & (of_node < sections.stop)


def _network_matrix(network: Network, circuit: Circuit, closed: Bools, rung: Ints, cut: int) -> tuple[Matrix, Ints]:
    """With each rung's bus in it. The branch `cut`, unless NONE, is cut in the middle, at a bus after the last rung."""
    graph, middle = network.graph, rung.max() + 1
    all_ends = rung[graph.end_bus].reshape(-1, 2)
    branches = np.flatnonzero(closed & ~graph.converts)
    branches = branches[branches != cut]
    ends, impedance, tap = all_ends[branches], circuit.impedance[branches], circuit.tap[branches]
    if cut != NONE:
        joined = ~graph.end_open[2 * cut : 2 * cut + 2]
        halves = np.array([[all_ends[cut, 0], middle], [middle, all_ends[cut, 1]]])[joined]
        branches = np.concatenate([branches, np.full(len(halves), cut)])
        ends = np.concatenate([ends, halves])
        impedance = np.concatenate([impedance, np.full(len(halves), circuit.impedance[cut] / 2)])
        tap = np.concatenate([tap, np.array([1.0, circuit.tap[cut]])[joined]])
    matrix, place = plan_matrix(middle + (cut != NONE), ends)
    matrix.branches["admittance"] = admittance_of(impedance, network.currents.is_dc[graph.end_bus[2 * branches]])
    matrix.branches["tap"] = tap
    return matrix, place


def _schedule(settings: Settings, clearing_s: float) -> Records:
    schedule = [
        (0.0, codes.SHORT_CIRCUIT),
        (clearing_s, codes.SEPARATE),
        (clearing_s + settings.island_control_s, codes.ISLAND_MODE),
    ]
    return np.array(schedule, codes.EVENT)


def island_scenario(
    network: Network,
    injections: Injections,
    component: int,
    sections: range,
    wiring: Wiring | None = None,
    clearing_s: float | None = None,
) -> Scenario:
    """The failure of a component, and the island made of a range of sections. `clearing_s` overrides the setting."""
    project, graph, forest, is_dc = network.project, network.graph, network.forest, network.currents.is_dc
    bus_count, inside = len(graph.buses), nodes_in(network, sections)
    member = int(inside.argmax())
    fault = fault_node(network, component, member)
    wiring = wiring or wiring_of(network, np.array([member, fault]))
    covered = _covered(network, np.array([member, fault])) & (forest.root == forest.root[member])
    circuit, kept = wiring.circuit, covered[wiring.buses]
    ladder, buses, feeding = part_of_ladder(wiring.ladder, kept), wiring.buses[kept], wiring.feeding[kept]
    rung = np.full(bus_count, NONE)
    rung[buses] = np.arange(len(buses))
    # A converter that fails just stops, since it blocks the short circuit on both sides.
    faulted_branch = fault - bus_count if fault >= bus_count else NONE
    is_blocked = faulted_branch != NONE and graph.converts[faulted_branch]
    cut = NONE if is_blocked else faulted_branch
    matrix, place = _network_matrix(network, circuit, graph.closed_within(covered[:bus_count]), rung, cut)
    matrix.buses["shunt"][place[: len(buses)]] = ladder["shunt"]
    # The middle of a faulted branch is outside the island, and starts from the source's voltage.
    in_island = np.zeros(len(place), bool)
    in_island[place[: len(buses)]] = inside[buses]
    start_rung = np.zeros(len(place), np.int64)
    start_rung[place[: len(buses)]] = np.arange(len(buses))

    run = run_record(project)
    source = next(source for source in graph.sources if graph.bus_index[source.bus] == buses[0])
    run["source_bus"] = place[0]
    run["source_admittance"] = source_admittance(source, BASE_KVA, is_dc[buses[0]])
    if not is_blocked:
        near = fault if cut == NONE else forest.parent[fault]
        run["fault_bus"] = place[rung[fault]] if cut == NONE else place[-1]
        impedance = fault_impedance(network, np.array([fault]), circuit.bus_kv[[near]])[0]
        run["fault_admittance"] = admittance_of(impedance, is_dc[near])
    clearing_s = project.settings.clearing_s if clearing_s is None else clearing_s
    # However slowly the fault is cleared, the island must then last as long.
    run["length_s"] += max(clearing_s - project.settings.clearing_s, 0.0)

    load_ids = network.load_order[covered[network.load_bus[network.load_order]]]
    plant_ids = np.flatnonzero(covered[injections.plants.bus])
    generators = [injections.plants.generators[index] for index in plant_ids]
    load_rung, plant_rung = rung[network.load_bus[load_ids]], rung[injections.plants.bus[plant_ids]]
    may_island = np.array([item.may_island for item in generators], bool)
    forming_kw = forming_weight(list(compress(generators, may_island)), plant_rung[may_island], len(buses))
    zones = zones_of(ladder, is_dc[buses], inside[buses], forming_kw)
    loads, plants = np.zeros(len(load_ids), codes.LOAD), plant_records(project, generators)
    loads["bus"], loads["in_island"] = place[load_rung], zones.inside[load_rung]
    plants["bus"], plants["in_island"] = place[plant_rung], zones.inside[plant_rung] & may_island
    plants["held"] = ~zones.leads[plant_rung]
    put_on_direct_current(plants, generators, zones.is_dc[plant_rung])
    converters = converter_records(ladder, zones, place, circuit.rated_current[feeding], feeding == faulted_branch)
    plants = np.concatenate([plants, converters])
    blank = new_system(
        run, matrix, in_island, loads, plants, relay_records(project), _schedule(project.settings, clearing_s)
    )
    return Scenario(injections, ladder, zones, load_ids, load_rung, plant_ids, plant_rung, start_rung, blank)

"""Bus voltages and branch currents: by the sweep if the network is radial, else by Newton's method."""

from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, Records
from gridrel.core.flow.circuit import Circuit
from gridrel.core.flow.mesh import Mesh, mesh_of
from gridrel.core.flow.newton import Newton, Point, Powers, converter_powers
from gridrel.core.flow.parallels import with_parallels_joined
from gridrel.core.flow.sweep import RUNG, sweep_many
from gridrel.core.network.network import Network

# Reactive power for each unit of voltage error: so much that a plant holds its voltage.
_REGULATOR_GAIN = 1e11


class State(NamedTuple):
    """In per unit: each bus's voltage, and the currents that enter each branch at its two ends."""

    voltage: Any
    entering: Any


def ladder_of(network: Network, circuit: Circuit) -> tuple[Records, Ints, Ints, Bools]:
    """The supplied buses in order, with each one's feeding branch and whether it is that branch's to end."""
    forest, bus_count, circuit = network.forest, len(network.graph.buses), with_parallels_joined(network, circuit)
    buses = forest.order[(forest.order < bus_count) & forest.supplied[forest.order]]
    fed = forest.parent[buses] != NONE
    branch, forward = forest.parent_end[buses[fed]] // 2, forest.parent_end[buses[fed]] % 2 == 1
    place = np.zeros(bus_count, np.int64)
    place[buses] = np.arange(len(buses))
    ladder = np.zeros(len(buses), RUNG)
    ladder["parent"] = NONE
    ladder["parent"][fed] = place[forest.parent[forest.parent[buses[fed]]]]
    tap = circuit.tap[branch]
    ladder["converts"][fed] = network.graph.converts[branch]
    ladder["ratio"][fed] = np.where(forward, tap, 1 / tap)
    ladder["impedance"][fed] = circuit.impedance[branch] * np.where(forward, tap**2, 1)
    ladder["ratio"][~fed] = circuit.bus_set_point[buses[~fed]]
    ladder["impedance"][~fed] = circuit.infeed.impedance[buses[~fed]]
    ladder["shunt"] = circuit.bus_shunt[buses]
    return ladder, buses, branch, forward


def part_of_ladder(ladder: Records, kept: Bools) -> Records:
    """The rungs that are kept. Their parents must be kept too."""
    part = ladder[kept]
    part["parent"] = np.where(part["parent"] == NONE, NONE, (np.cumsum(kept) - 1)[part["parent"]])
    return part


def solve_radial(network: Network, circuit: Circuit, power: Any) -> State | None:
    ladder, buses, branch, forward = ladder_of(network, circuit)
    converged = np.zeros(1, dtype=bool)
    sweep_many(ladder, power[None, buses].copy(), np.empty((1, len(buses))), converged)
    if not converged[0]:
        return None
    voltage, entering = np.full(len(power), np.nan, complex), np.zeros((len(circuit.tap), 2), complex)
    voltage[buses], fed = ladder["voltage"], ladder[ladder["parent"] != NONE]
    current, converts = fed["current"] * np.where(forward, circuit.tap[branch], -1), fed["converts"] != 0
    entering[branch] = np.stack([current, -current / circuit.tap[branch]], axis=1)
    feeding_voltage = ladder["voltage"][fed["parent"][converts]]
    entering[branch[converts]] = _converter_currents(fed["current"][converts], feeding_voltage, forward[converts])
    return State(voltage, entering)


def state_of(network: Network, mesh: Mesh, point: Point) -> State | None:
    """The first case of a solution, over the whole network."""
    if not point.solved[0]:
        return None
    graph, own = network.graph, point.voltage[0]
    voltage, entering = np.full(len(graph.buses), np.nan, complex), np.zeros((len(graph.branches), 2), complex)
    voltage[mesh.buses] = own
    first, second = mesh.ends.T
    scale = np.where(mesh.leads[first], point.frequency[0], 1.0)
    current = (own[first] - own[second] / mesh.tap) / (mesh.impedance.real + 1j * mesh.reactance_at(scale))
    entering[mesh.branches] = np.stack([current, -current / mesh.tap], axis=1)
    forward = graph.end_bus[2 * mesh.converters + 1] == mesh.buses[mesh.converter_ends[:, 1]]
    given = np.conj(converter_powers(mesh, point.need)[0])
    entering[mesh.converters] = _converter_currents(given, own[mesh.converter_ends[:, 0]], forward)
    return State(voltage, entering)


def _converter_currents(given: Any, feeding_voltage: Any, forward: Bools) -> Any:
    """From the current that each gives at 1 pu. It draws only the active part of that power."""
    pair = np.stack([given.real / np.conj(feeding_voltage), -given], axis=1)
    return np.where(forward[:, None], pair, pair[:, ::-1])


def solve_meshed(network: Network, circuit: Circuit, power: Any, regulated: Floats | None = None) -> State | None:
    """`regulated` has the voltage that plants hold at each bus, or NaN."""
    mesh = mesh_of(network, circuit, network.forest.supplied[: len(power)])
    wanted = np.full((1, len(mesh.buses)), np.nan) if regulated is None else regulated[None, mesh.buses]
    stiffness = 1j * _REGULATOR_GAIN * ~np.isnan(wanted)
    powers = Powers(stiffness * np.nan_to_num(wanted - 1), stiffness, np.zeros(wanted.shape), power[None, mesh.buses])
    return state_of(network, mesh, Newton(mesh).solve(powers))


def bus_injections(network: Network, circuit: Circuit, state: State) -> Any:
    """The power that enters the network at each bus."""
    leaving = circuit.bus_shunt * state.voltage
    np.add.at(leaving, network.graph.end_bus, state.entering.ravel())
    return state.voltage * np.conj(leaving)

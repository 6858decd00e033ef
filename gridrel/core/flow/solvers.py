"""Bus voltages and branch currents: by the sweep if the network is radial, else by sparse Newton."""

import warnings
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from gridrel.core.arrays import NONE, Bools, Ints, Records
from gridrel.core.flow.circuit import Circuit
from gridrel.core.flow.sweep import RUNG, sweep_many
from gridrel.core.network.network import Network

# Newton's method needs an admittance for every branch.
_LEAST_IMPEDANCE = 1e-7
_NEWTON_TOLERANCE, _MOST_NEWTON_STEPS = 1e-8, 30


class State(NamedTuple):
    """In per unit. A branch's current is that entering its from end."""

    voltage: Any
    current: Any


def ladder_of(network: Network, circuit: Circuit) -> tuple[Records, Ints, Ints, Bools]:
    """The supplied buses in order, with each one's feeding branch and whether it is that branch's to end."""
    forest, bus_count = network.forest, len(network.graph.buses)
    buses = forest.order[(forest.order < bus_count) & forest.supplied[forest.order]]
    fed = forest.parent[buses] != NONE
    branch, forward = forest.parent_end[buses[fed]] // 2, forest.parent_end[buses[fed]] % 2 == 1
    place = np.zeros(bus_count, np.int64)
    place[buses] = np.arange(len(buses))
    ladder = np.zeros(len(buses), RUNG)
    ladder["parent"] = NONE
    ladder["parent"][fed] = place[forest.parent[forest.parent[buses[fed]]]]
    tap = circuit.tap[branch]
    ladder["ratio"][fed] = np.where(forward, tap, 1 / tap)
    ladder["impedance"][fed] = circuit.impedance[branch] * np.where(forward, tap**2, 1)
    ladder["susceptance"], ladder["voltage"] = circuit.bus_susceptance[buses], circuit.bus_set_point[buses]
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
    voltage, current = np.full(len(power), np.nan, complex), np.zeros(len(circuit.tap), complex)
    voltage[buses] = ladder["voltage"]
    current[branch] = ladder["current"][ladder["parent"] != NONE] * np.where(forward, circuit.tap[branch], -1)
    return State(voltage, current) if converged[0] else None


def solve_meshed(network: Network, circuit: Circuit, power: Any, closed: Bools) -> State | None:
    count = len(power)
    first, second = network.graph.end_bus.reshape(-1, 2)[closed].T
    impedance, tap = circuit.impedance[closed], circuit.tap[closed]
    series = 1 / np.where(abs(impedance) < _LEAST_IMPEDANCE, 1j * _LEAST_IMPEDANCE, impedance)
    entries = np.concatenate([series, -series / tap, -series / tap, series / tap**2])
    places = np.concatenate([first, first, second, second]), np.concatenate([first, second, first, second])
    admittance = sparse.csr_array((entries, places), (count, count)) + sparse.diags_array(1j * circuit.bus_susceptance)
    supplied, held = network.forest.supplied[:count], ~np.isnan(circuit.bus_set_point)
    voltage = _newton(
        admittance.tocsr(), np.where(held, circuit.bus_set_point, 1.0) + 0j, power, np.flatnonzero(supplied & ~held)
    )
    if voltage is None:
        return None
    current = np.zeros(len(closed), complex)
    current[closed] = series * (voltage[first] - voltage[second] / tap)
    return State(np.where(supplied, voltage, np.nan), current)


def _newton(admittance: Any, voltage: Any, power: Any, free: Ints) -> Any:
    """On the current balance in rectangular form, whose first step from any start is the no-load solution's."""
    own = admittance[free][:, free]
    linear = sparse.block_array([[own.real, -own.imag], [own.imag, own.real]])
    for step_number in range(_MOST_NEWTON_STEPS if len(free) else 0):
        drawn = power[free] * (step_number > 0)
        mismatch = (admittance @ voltage)[free] + np.conj(drawn / voltage[free])
        slope = -np.conj(drawn / voltage[free] ** 2)
        a, b = sparse.diags_array(slope.real), sparse.diags_array(slope.imag)
        with warnings.catch_warnings():
            # A singular matrix shows as a step that is not finite.
            warnings.simplefilter("ignore")
            step = spsolve(
                (linear + sparse.block_array([[a, b], [b, -a]])).tocsc(), np.concatenate([mismatch.real, mismatch.imag])
            )
        if not np.isfinite(step).all():
            return None
        voltage[free] -= step[: len(free)] + 1j * step[len(free) :]
        if step_number and abs(step).max() < _NEWTON_TOLERANCE:
            return voltage
    return None if len(free) else voltage

"""Many power flows of one part of a network, radial or meshed, on a single factorisation of its admittances."""

from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph
from scipy.sparse.linalg import splu

from gridrel.core.arrays import Floats, Ints
from gridrel.core.flow.circuit import Circuit
from gridrel.core.network.network import Network

_LEAST_IMPEDANCE = 1e-7
_TOLERANCE, _SLOPE_TOLERANCE, _MOST_STEPS = 1e-10, 1e-6, 300
# Powers come from differences of voltages, and so are known less finely.
_POWER_WEIGHT = 1e-3


class Zone:
    """What some closed branches join to the buses of some sources.

    A converter holds its bus further from the sources at 1 pu, and draws the active power that this takes.
    """

    def __init__(self, network: Network, circuit: Circuit, branches: Ints, sources: Ints) -> None:
        graph, settings = network.graph, network.project.settings
        ends = graph.end_bus.reshape(-1, 2)[branches]
        buses = np.union1d(ends, sources)
        converts = graph.converts[branches]
        depth = _converters_passed(np.searchsorted(buses, ends), converts, np.searchsorted(buses, sources), len(buses))
        # In rising order of the network's numbers.
        self.buses, depth = buses[depth < np.inf], depth[depth < np.inf]
        is_live = np.isin(ends[:, 0], self.buses)
        branches, converts, ends = branches[is_live], converts[is_live], np.searchsorted(self.buses, ends[is_live])

        is_source = np.isin(self.buses, sources)
        sags, set_point = is_source & circuit.infeed.sags[self.buses], circuit.bus_set_point[self.buses]
        held = np.where(is_source & ~sags, set_point, np.nan)
        converters = self._hold_converter_buses(branches[converts], ends[converts], depth, held)
        infeed = np.zeros(len(held), complex)
        infeed[sags] = 1 / circuit.infeed.impedance[self.buses[sags]]
        self._factorise(circuit, branches[~converts], ends[~converts], held, infeed)

        rated = np.nan_to_num(circuit.rated_current[np.append(branches[~converts], converters)], nan=np.inf)
        # The bounds on every voltage and then on every current.
        self.low = np.append(np.where(self._is_free, settings.min_voltage_pu, 0), np.full(len(rated), -np.inf))
        self.high = np.append(np.where(self._is_free, settings.max_voltage_pu, np.inf), rated)

    def _hold_converter_buses(self, converters: Ints, ends: Ints, depth: Floats, held: Floats) -> Ints:
        """Gives those at work. One between equals, or beside another on the same bus, has nothing to hold."""
        working = []
        for converter, pair in zip(converters.tolist(), ends.tolist(), strict=True):
            near, far = sorted(pair, key=depth.__getitem__)
            if depth[near] < depth[far] and np.isnan(held[far]):
                held[far] = 1.0
                working.append((converter, near, far))
        numbers, self._feeding, self._converted = np.array(working, np.int64).reshape(-1, 3).T
        return numbers

    def _factorise(self, circuit: Circuit, branches: Ints, ends: Ints, held: Floats, infeed: Any) -> None:
        impedance, number = circuit.impedance[branches], np.arange(len(branches))
        admittance = 1 / np.where(abs(impedance) < _LEAST_IMPEDANCE, _LEAST_IMPEDANCE, impedance)
        signs = np.append(np.ones(len(branches)), -1 / circuit.tap[branches])
        across = sparse.csr_array((signs, (np.tile(number, 2), ends.T.ravel())), (len(branches), len(held)))
        self._currents = sparse.csr_array(across.multiply(admittance[:, None]))
        matrix = sparse.csr_array(across.T @ self._currents + sparse.diags(circuit.bus_shunt[self.buses] + infeed))
        self._is_free, self._at_converted = np.isnan(held), matrix[self._converted]
        # The row of a bus that is held just says so.
        rows = sparse.diags(1.0 * self._is_free) @ matrix + sparse.diags(1.0 * ~self._is_free)
        self._factors = splu(sparse.csc_matrix(rows, dtype=complex))
        driven = infeed * np.nan_to_num(circuit.bus_set_point[self.buses])
        self._unloaded = self._factors.solve(np.where(self._is_free, driven, held))[:, None]

    def _flow(self, bus: Ints, powers: Any) -> tuple[Any, Any]:
        """With a column for each case: what each bus draws; and the voltages, currents and converted powers."""
        drawn = np.zeros((len(self.buses), len(powers)), complex)
        np.add.at(drawn, np.searchsorted(self.buses, bus), powers.T)
        voltage = np.repeat(self._unloaded, len(powers), axis=1)
        passed = np.zeros((len(self._converted), len(powers)), complex)
        with np.errstate(all="ignore"):
            for _ in range(_MOST_STEPS):
                total = drawn.copy()
                np.add.at(total, self._feeding, passed.real)
                last_voltage, last_passed = voltage, passed
                voltage = self._unloaded - self._factors.solve(np.conj(total / voltage) * self._is_free[:, None])
                passed = total[self._converted] + np.conj(self._at_converted @ voltage)
                change = abs(np.concatenate([voltage - last_voltage, (passed - last_passed) * _POWER_WEIGHT]))
                # NaN ends the steps too.
                if not (change > _TOLERANCE).any():
                    break
            values = np.concatenate([voltage, self._currents @ voltage, passed])
        return total, np.where((change <= _TOLERANCE).all(axis=0), values, np.nan)

    def sizes(self, bus: Ints, powers: Any) -> Floats:
        """For each row of powers drawn at these buses, the size of every voltage and then of every current.

        They are NaN where there is no solution.
        """
        return abs(self._flow(bus, powers)[1]).T

    def slopes(self, bus: Ints, power: Any, chosen: Ints, change: Any) -> Floats:
        """By chosen size and power drawn: the slope of the size as that power alone moves along its `change`.

        These are the steps of `_flow` run backwards (its adjoint), so the work does not grow with the number of powers.
        """
        total, values = self._flow(bus, power[None])
        voltage, edges = values[: len(total)], np.cumsum([len(total), self._currents.shape[0]])
        direction = np.zeros((len(values), len(chosen)), complex)
        direction[chosen, np.arange(len(chosen))] = np.exp(1j * np.angle(values[chosen, 0]))
        of_voltage, of_current, of_passed = np.split(direction, edges)
        of_voltage = of_voltage + self._currents.conj().T @ of_current
        by_current, by_power = np.zeros((2, *of_voltage.shape), complex)
        for _ in range(_MOST_STEPS):
            by_passed = of_passed + by_power[self._feeding].real
            by_voltage = (
                of_voltage - np.conj(total / voltage**2) * by_current + np.conj(self._at_converted.T @ by_passed)
            )
            by_current = -np.conj(self._factors.solve(by_voltage, "H")) * self._is_free[:, None]
            last, by_power = by_power, by_current / np.conj(voltage)
            by_power[self._converted] += by_passed
            if abs(by_power - last).max() <= _SLOPE_TOLERANCE * abs(by_power).max():
                break
        return (np.conj(by_power[np.searchsorted(self.buses, bus)]).T * change).real


def _converters_passed(ends: Ints, converts: Any, sources: Ints, count: int) -> Floats:
    """By bus, on the way from a source; infinite if there is none."""
    # Lines weigh too little to add up to one converter. Parallel branches are listed once, or they would add up.
    pairs, kept = np.unique(np.sort(ends, axis=1), axis=0, return_index=True)
    weights = np.where(converts[kept], 1.0, 0.1 / count)
    joins = sparse.csr_array((weights, tuple(pairs.T.astype(np.int32))), (count, count))
    return np.floor(csgraph.dijkstra(joins, directed=False, indices=sources, min_only=True))

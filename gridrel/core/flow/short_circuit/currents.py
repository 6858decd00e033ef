"""The current of each kind of fault, at the fault and through any branch end."""

import cmath
import math
from collections.abc import Collection
from copy import copy
from dataclasses import replace
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import Bools, Floats, Ints
from gridrel.core.flow.circuit import BASE_KVA
from gridrel.core.flow.short_circuit.data import SequenceData, require_voltages, sequence_data
from gridrel.core.flow.short_circuit.sequence import GROUND, INSULATION, Layout, Links, SequenceNetwork, summed_down
from gridrel.core.language import tr
from gridrel.core.memo import by_content, by_identity
from gridrel.core.model.element import BRANCHES
from gridrel.core.model.findings import refusal
from gridrel.core.model.project import table_of
from gridrel.core.model.settings import Settings
from gridrel.core.network.network import Network
from gridrel.core.network.topology import walk

FAULT_KINDS = ("three_phase", "line_to_line", "line_to_ground")
THREE_PHASE, LINE_TO_LINE, LINE_TO_GROUND = range(3)
# By kind of fault: its negative- and zero-sequence currents, and that of a faulted phase, over the positive one.
_NEGATIVE, _ZERO, _PHASE = np.array([0, -1, 1]), np.array([0, 0, 1]), np.array([1, math.sqrt(3), 3])
_TURN, _HOUR = cmath.exp(2j * math.pi / 3), cmath.exp(1j * math.pi / 6)
_NO_PATH = INSULATION / 100
_ELECTRICAL_TABLES = ("buses", *BRANCHES, "sources", "generators", "types")


class Points(NamedTuple):
    """A transformer's or converter's fault is at its terminal on the side of the supply, whatever the share."""

    node: Ints
    # Of the way along a line, from its From bus.
    share: Floats

    @classmethod
    def at_nodes(cls, nodes: Ints, share: float = 0.5) -> "Points":
        return cls(nodes, np.full(len(nodes), share))


class EndCurrents(NamedTuple):
    # The greatest of the three phases, and their sum.
    phase_a: Floats
    residual_a: Floats
    # Which way each of those flows towards the fault.
    phase_into_branch: Bools
    residual_into_branch: Bools

    def only(self, chosen: Ints | Bools | slice) -> "EndCurrents":
        return EndCurrents._make(values[chosen] for values in self)


def kind_shares(settings: Settings) -> Floats:
    """Of all faults, in the order of FAULT_KINDS."""
    three_phase = round(1 - settings.ground_fault_share - settings.line_to_line_share, 12)
    if three_phase < 0:
        message = tr("The shares of ground and line-to-line faults add up to more than 1.")
        raise refusal("bad-value", message, tr("Lower one of them."))
    return np.array([three_phase, settings.line_to_line_share, settings.ground_fault_share])


class ShortCircuits:
    """A network ready for faults. Some of its ends may have been opened, and some of its sources switched off."""

    def __init__(
        self,
        network: Network,
        data: SequenceData,
        with_plants: bool = True,
        opened: Collection[int] = (),
        sources_off: Collection[int] = (),
    ) -> None:
        self.network, self.data, self.with_plants = network, data, with_plants
        self.three_phase_ohm = 0.0
        graph, forest = network.graph, network.forest
        on = [number for number in range(len(graph.sources)) if number not in sources_off]
        if opened or sources_off:
            end_open = graph.end_open.copy()
            end_open[list(opened)] = True
            graph = replace(graph, end_open=end_open, sources=[graph.sources[number] for number in on])
            forest = walk(graph)
        self._layout = layout = Layout(graph, forest)
        source_bus = np.array([graph.bus_index[source.bus] for source in graph.sources], np.int64)
        machines = slice(None if with_plants else 0)
        shunts = _shunts(
            np.append(source_bus, data.machines.bus[machines]),
            np.append(data.source_positive[on], data.machines.value[machines]),
        )
        ungrounded = np.zeros_like(data.windings.grounds)
        self._positive = SequenceNetwork(layout, data.positive, ~graph.converts, ungrounded, shunts)
        self._zero = SequenceNetwork(
            layout, data.zero, data.windings.passes, data.windings.grounds, _shunts(source_bus, data.source_zero[on])
        )
        self._node_bus = np.append(np.arange(len(graph.buses)), graph.end_bus[layout.near_end])
        self._is_shifted = self._shifted_buses()
        self._rise, self._rise_along, self._inverter_currents = self._positive.driven(*self._inverters())

    def after(self, opened: Collection[int], sources_off: Collection[int] = ()) -> "ShortCircuits":
        opened_circuits = ShortCircuits(self.network, self.data, self.with_plants, opened, sources_off)
        return opened_circuits.with_three_phase_ohm(self.three_phase_ohm)

    def with_three_phase_ohm(self, ohm: float) -> "ShortCircuits":
        """Only a transient's three-phase fault has a resistance."""
        circuits = copy(self)
        circuits.three_phase_ohm = ohm
        return circuits

    def _shifted_buses(self) -> Bools:
        """From their root, by an odd number of hours. An even number only renames the phases."""
        layout = self._layout
        shifts = np.zeros(layout.graph.node_count, np.int64)
        shifts[layout.far_bus[layout.leads_on & self.data.windings.shifts]] = 1
        return summed_down(layout.forest.parent, shifts)[: len(layout.graph.buses)] % 2 == 1

    def _inverters(self) -> tuple[Ints, Any]:
        """Each gives its limit in the positive sequence, at the angle that best holds up its own voltage."""
        bus, size = self.data.inverters
        impedance = self._positive.response(bus, bus, np.zeros(len(bus))).impedance
        is_behind_converter = self._positive.top[bus] != self._layout.forest.root[bus]
        follows = (abs(impedance) < _NO_PATH) & ~is_behind_converter & self.with_plants
        return bus[follows], (size * np.exp(-1j * np.angle(impedance)))[follows]

    def is_linked(self, ends: Ints) -> Bools:
        """Whether machines, grounded windings or loops send current through each end for faults not beyond it."""
        return self._positive.is_linked(ends) | self._zero.is_linked(ends)

    def inverter_a(self, ends: Ints) -> Floats:
        """What the inverters alone send through each end, for any fault."""
        return abs(self._inverter_currents[ends]) * self._base_a(self._layout.graph.end_bus[ends])

    def load_shares(self, buses: Ints, end: int) -> Any:
        """Of a balanced current drawn at each bus, how much passes this end."""
        response = self._positive.response(buses, buses, np.zeros(len(buses)))
        return self._positive.shares(response, np.arange(len(buses)), np.full(len(buses), end))

    def _base_a(self, buses: Ints) -> Floats:
        return BASE_KVA / math.sqrt(3) / self.data.bus_kv[buses]

    def kind_shares(self, nodes: Ints) -> Floats:
        """By node and kind: the share of its faults."""
        only_ground = np.arange(len(FAULT_KINDS)) == LINE_TO_GROUND
        return np.where(self.data.lacks_phases[nodes, None], only_ground, kind_shares(self.network.project.settings))

    def nearest_kind(self, nodes: Ints, kind: int) -> Ints:
        """By node: that kind, if it can have it."""
        return np.where(self.data.lacks_phases[nodes], LINE_TO_GROUND, kind)

    def faults(self, points: Points, kind: Ints | int) -> "Faults":
        """One fault at each point, of one kind or each of its own."""
        return Faults(self, points, np.broadcast_to(kind, len(points.node)))

    def _along(self, points: Points) -> tuple[Ints, Floats]:
        """Each point's branch, and its share of the way from that branch's node."""
        branch = points.node - len(self._layout.graph.buses)
        on_line = (branch >= 0) & (branch < len(self.network.components.groups[1]))
        share = np.zeros(len(branch))
        starts_at_from_bus = self._layout.near_end[branch[on_line]] % 2 == 0
        share[on_line] = np.where(starts_at_from_bus, points.share[on_line], 1 - points.share[on_line])
        return np.where(on_line, branch, 0), share


class Faults:
    """Each by itself. The current is NaN where nothing feeds it, on DC, and for a kind that lacks its phases."""

    def __init__(self, circuits: ShortCircuits, points: Points, kind: Ints) -> None:
        self._circuits, self._kind = circuits, kind
        self._bus, (branch, share) = circuits._node_bus[points.node], circuits._along(points)
        self._positive = circuits._positive.response(points.node, branch, share)
        self._zero = circuits._zero.response(points.node, branch, share)
        settings, kv = circuits.network.project.settings, circuits.data.bus_kv[self._bus]
        is_fed = (abs(self._positive.impedance) < _NO_PATH) & ~circuits.network.currents.is_dc[self._bus]
        is_fed &= (kind == LINE_TO_GROUND) | ~circuits.data.lacks_phases[points.node]
        # In per unit: the network's impedance at the fault, and what the fault puts in series with it.
        self.impedance = self._positive.impedance
        to_ground = self._zero.impedance + 3 * np.nan_to_num(settings.fault_resistance_ohm / kv**2)
        self.equivalent = abs(_NEGATIVE[kind]) * self.impedance + _ZERO[kind] * to_ground
        self.equivalent += (kind == THREE_PHASE) * np.nan_to_num(circuits.three_phase_ohm / kv**2)
        voltage = 1 + circuits._rise[points.node] + (share * circuits._rise_along[branch] if share.any() else 0)
        flows = is_fed & ((kind != LINE_TO_GROUND) | (abs(self._zero.impedance) < _NO_PATH))
        self._current = np.where(flows, voltage / (self.impedance + self.equivalent), 0)
        self.current_a = np.where(is_fed, _PHASE[kind] * abs(self._current) * circuits._base_a(self._bus), np.nan)

    def through(self, which: Ints, ends: Ints) -> EndCurrents:
        """For pairs of one of the faults and a branch end."""
        circuits, kind, current = self._circuits, self._kind[which], self._current[which]
        bus, is_near = circuits._layout.graph.end_bus[ends], circuits._layout.near_end[ends // 2] == ends
        outward = circuits._positive.shares(self._positive, which, ends) * current
        positive = outward + circuits._inverter_currents[ends]
        zero_share = circuits._zero.shares(self._zero, which, ends)
        zero = zero_share * current * _ZERO[kind]
        # Between delta and star the two sequences turn in opposite ways, and only the angle between them matters.
        is_shifted = circuits._is_shifted[bus] != circuits._is_shifted[self._bus[which]]
        negative = outward * _NEGATIVE[kind] * np.where(is_shifted, _HOUR**-2, 1)
        # Phases b and c lie on either side of one mean.
        both, apart = positive + negative, (positive - negative) * _TURN.imag * 1j
        mean = zero + both * _TURN.real
        phases = abs(zero + both), abs(mean - apart), abs(mean + apart)
        base_a = circuits._base_a(bus)
        return EndCurrents(
            phase_a=reduce(np.maximum, phases) * base_a,
            residual_a=3 * abs(zero) * base_a,
            phase_into_branch=((positive * current.conj()).real > 0) == is_near,
            residual_into_branch=(np.real(zero_share) > 0) == is_near,
        )


def _shunts(buses: Ints, impedance: Any) -> Links:
    return Links(buses, np.full(len(buses), GROUND), impedance)


# By the paths and elements that they were built from, so that a new device or a change of settings rebuilds nothing.
@by_content(4)
def _built(*_: object) -> dict[bool, ShortCircuits]:
    return {}


@by_identity(2)
def _built_for(network: Network) -> dict[bool, ShortCircuits]:
    tables = (table_of(network.project, table) for table in _ELECTRICAL_TABLES)
    built = _built(network.forest, *(np.fromiter(table.values(), object) for table in tables))
    if earlier := built.get(True) or built.get(False):
        # They may have been built for other devices.
        require_voltages(network, earlier.data.bus_kv, earlier.data.is_fed)
    return built


def short_circuits(network: Network, with_plants: bool = True) -> ShortCircuits:
    """Of the normal configuration. Raises with every gap in its electrical data."""
    built = _built_for(network)
    if with_plants not in built:
        other = built.get(not with_plants)
        built[with_plants] = ShortCircuits(network, other.data if other else sequence_data(network), with_plants)
    circuits = copy(built[with_plants])
    circuits.network = network
    return circuits

"""The adequacy analysis: an AC power flow and, on a violation, least curtailment.

A stiff source parts the network into zones that cannot affect each other, so an outage is solved in those it touches.
"""

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, Records
from gridrel.core.flow.circuit import BASE_KVA, Circuit, build_circuit
from gridrel.core.flow.curtailment import least_curtailment
from gridrel.core.flow.zone import Zone
from gridrel.core.language import tr
from gridrel.core.methods.non_sequential.judging import CHANGE
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.model.findings import Finding, InputError
from gridrel.core.model.inheritance import value_of
from gridrel.core.network.currents import parts_of
from gridrel.core.progress import Progress
from gridrel.core.stochastic.injections import injections_of
from gridrel.core.stochastic.plant_states import plant_states

_MOST_STATES = 40
# Of two loads otherwise equal, the one that has already been interrupted is cut.
_INTERRUPTED_WEIGHT = 0.999
# Less than this is what rounding leaves of a limit that the intact network just keeps.
_LEAST_CUT = 1e-4
# How a section is supplied, unless through the tie of that number.
_DARK, _OWN_SOURCE = NONE, -2


class _Members:
    """The items of each of some owners."""

    def __init__(self, owner: Ints) -> None:
        self._order = np.argsort(owner, kind="stable")
        self._owner = owner[self._order]

    def of(self, owners: Ints) -> Ints:
        ranges = zip(np.searchsorted(self._owner, owners), np.searchsorted(self._owner, owners, "right"), strict=True)
        return np.concatenate([self._order[:0], *(self._order[start:end] for start, end in ranges)])


class Adequacy:
    """The clients are the loads, in the network's `load_order`, and then the plants."""

    def __init__(self, analysis: FailureAnalysis, circuit: Circuit, progress: Progress) -> None:
        network, plants = analysis.network, analysis.injections.plants
        self._network, self._circuit, self._progress = network, circuit, progress
        self.states = plant_states(plants, np.arange(len(plants.generators)), analysis.levels, _MOST_STATES)
        order = network.load_order
        self._bus = np.concatenate([network.load_bus[order], plants.bus])
        self._priority = np.pad([float(network.loads[load].priority) for load in order], (0, len(plants.bus)))
        load_kw = np.array([level.load_kw for level in analysis.levels.each])
        drawn = (load_kw * (1 + 1j * analysis.injections.kvar_per_kw))[:, order]
        given = self.states.output_kw + 1j * plants.kvar * self.states.units_up / plants.units
        self._power = np.hstack([drawn[self.states.level], -given]) / BASE_KVA
        self._lay_zones()
        self._supply = np.full(len(network.sections.tree.sections), _OWN_SOURCE)
        self._cuts: dict[tuple[bytes, int], tuple[Ints, Floats]] = {}

        # By state and load, the share that the intact network cannot carry. Outages can only take the rest.
        self.intact = np.zeros((len(self._power), len(order)))
        for zone in np.unique(self._zone[self._bus[network.forest.supplied[self._bus]]]):
            loads, cuts = self._solve(np.array([zone]), np.zeros(0, CHANGE), np.arange(len(self._power)))
            self.intact[:, loads] = cuts
        self._power[:, : len(order)] *= 1 - self.intact

    def _lay_zones(self) -> None:
        graph, of_node = self._network.graph, self._network.sections.of_node
        self._is_source = ~np.isnan(self._circuit.bus_set_point)
        is_stiff = self._is_source & ~self._circuit.infeed.sags
        ends = np.flatnonzero(~graph.end_open & ~is_stiff[graph.end_bus])
        self._zone = parts_of(graph.node_count, np.column_stack([graph.end_bus[ends], graph.branch_node(ends)]))
        self._branches, self._clients = _Members(self._zone[len(graph.buses) :]), _Members(self._zone[self._bus])
        self._nodes = _Members(of_node)
        self.zone_of_section = np.zeros(of_node.max() + 1, np.int64)
        self.zone_of_section[of_node] = self._zone
        # In a radial zone each node has just one closed end or source that feeds it.
        feeds = np.append(graph.branch_node(np.flatnonzero(~graph.end_open)), np.flatnonzero(self._is_source))
        nodes = np.bincount(self._zone)
        self._is_meshed = np.bincount(self._zone[feeds], minlength=len(nodes)) > nodes

    def _conducts(self, branches: Ints, vias: Ints) -> Bools:
        graph, of_node = self._network.graph, self._network.sections.of_node
        ends = 2 * branches[:, None] + np.arange(2)
        at_bus, on_branch = (self._supply[of_node[node]] for node in (graph.end_bus[ends], graph.branch_node(ends)))
        is_closed = (~graph.end_open[ends] & (at_bus == on_branch)) | np.isin(graph.end_device[ends], vias)
        return (is_closed & (on_branch != _DARK)).all(axis=1)

    def _solve(self, zones: Ints, changes: Records, states: Ints) -> tuple[Ints, Floats]:
        """The loads that these zones supply, and by state the share to cut from each."""
        self._progress(0.0)
        network, of_node = self._network, self._network.sections.of_node
        branches, clients = self._branches.of(zones), np.sort(self._clients.of(zones))
        self._supply[changes["section"]] = changes["tie"]
        branches = branches[self._conducts(branches, changes["via"][changes["via"] != NONE])]
        buses = np.union1d(network.graph.end_bus.reshape(-1, 2)[branches], self._bus[clients])
        sources = buses[self._is_source[buses] & (self._supply[of_node[buses]] == _OWN_SOURCE)]
        is_moved = self._supply[of_node[self._bus[clients]]] != _OWN_SOURCE
        self._supply[changes["section"]] = _OWN_SOURCE
        if not len(sources):
            return clients[:0], np.zeros((len(states), 0))
        zone = Zone(network, self._circuit, branches, sources)
        is_fed = np.isin(self._bus[clients], zone.buses)
        weight = (self._priority[clients] * np.where(is_moved, _INTERRUPTED_WEIGHT, 1))[is_fed]
        clients = clients[is_fed]
        cuts = least_curtailment(zone, self._bus[clients], self._power[np.ix_(states, clients)], weight)
        is_load = clients < len(network.loads)
        return clients[is_load], cuts[:, is_load]

    def curtailed(self, changes: Records, states: Ints) -> list[tuple[Ints, Floats]]:
        """For each state, the loads that the switched network cannot carry in full, and the shares they lose."""
        key = changes.tobytes()
        unknown = np.array([state for state in states.tolist() if (key, state) not in self._cuts], np.int64)
        if len(unknown):
            loads, cuts = self._after_switching(changes, unknown)
            for state, cut in zip(unknown.tolist(), cuts, strict=True):
                lost = cut * (1 - self.intact[state, loads])
                self._cuts[key, state] = loads[lost > _LEAST_CUT], lost[lost > _LEAST_CUT]
        return [self._cuts[key, state] for state in states.tolist()]

    def _after_switching(self, changes: Records, states: Ints) -> tuple[Ints, Floats]:
        vias = changes["via"][changes["via"] != NONE]
        nodes = np.append(self._nodes.of(changes["section"]), self._network.sections.devices.nodes[vias])
        zones = np.unique(self._zone[nodes])
        # A radial network that only loses load has no more to carry.
        if not len(vias) and not self._is_meshed[zones].any():
            return np.zeros(0, np.int64), np.zeros((len(states), 0))
        return self._solve(zones, changes, states)


def adequacy_of(analysis: FailureAnalysis, progress: Progress) -> tuple[Adequacy | None, tuple[Finding, ...]]:
    """None if it is switched off or the network has no electrical data."""
    network, project = analysis.network, analysis.network.project
    has_resistances = any(value_of(project, line, "r_ohm_per_km") is not None for line in project.lines.values())
    has_ratings = any(value_of(project, item, "rating_kva") is not None for item in project.transformers.values())
    is_meshed = len(network.sections.tree.loop_ends) > 0
    if not analysis.settings.least_curtailment or not (has_resistances or (has_ratings and is_meshed)):
        return None, ()
    try:
        circuit = build_circuit(network, np.ones(len(network.graph.branches), bool))
        analysis.injections = injections_of(network, analysis.demand)
    except InputError as error:
        message = tr("Voltages and ratings were not checked. {message}", message=error.findings[0].message)
        return None, (Finding("warning", "no-adequacy", message, error.findings[0].remedy),)
    return Adequacy(analysis, circuit, progress), ()

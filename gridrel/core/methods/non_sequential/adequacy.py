"""The adequacy analysis of states with no island: an AC power flow and, on a violation, least curtailment."""

from dataclasses import replace

import numpy as np

from gridrel.core.arrays import Bools, Floats
from gridrel.core.flow.circuit import BASE_KVA, Circuit, build_circuit
from gridrel.core.flow.curtailment import Feeders, feeders_of, least_curtailment
from gridrel.core.flow.parallels import has_rings
from gridrel.core.language import tr
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.model.element import Key
from gridrel.core.model.findings import Finding, InputError
from gridrel.core.model.inheritance import value_of
from gridrel.core.network.network import Network
from gridrel.core.network.topology import walk
from gridrel.core.outage.story import tell
from gridrel.core.progress import Progress
from gridrel.core.stochastic.injections import injections_of
from gridrel.core.stochastic.plant_states import plant_states

_MOST_STATES = 40
# Of two loads otherwise equal, the one that has already been interrupted is cut.
_INTERRUPTED_WEIGHT = 0.999


class Adequacy:
    """Arrays over loads are in the network's `load_order`."""

    def __init__(self, analysis: FailureAnalysis, circuit: Circuit, progress: Progress) -> None:
        self._analysis, self._circuit, network = analysis, circuit, analysis.network
        plants = analysis.injections.plants
        self.states = plant_states(plants, np.arange(len(plants.generators)), analysis.levels, _MOST_STATES)
        self._bus = np.concatenate([network.load_bus[network.load_order], plants.bus])
        self._priority = np.array([network.loads[load].priority for load in network.load_order])
        self._given = self.states.output_kw + 1j * plants.kvar * self.states.units_up / plants.units
        self._configurations: dict[frozenset[Key], Feeders] = {frozenset(): feeders_of(network, circuit)}
        self._switchings: dict[tuple[int, float], tuple[frozenset[Key], float]] = {}
        self._cuts: dict[tuple[object, ...], Floats] = {}
        nobody, intact = np.zeros(len(network.loads), bool), []
        for state in range(len(self.states.level)):
            progress(0.0)
            intact.append(self._cut(frozenset(), state, nobody, nobody))
        # By state and load.
        self.intact = np.array(intact)

    def _cut(self, moved: frozenset[Key], state: int, interrupted: Bools, dark: Bools) -> Floats:
        analysis, key = self._analysis, (moved, state, interrupted.tobytes(), dark.tobytes())
        if key not in self._cuts:
            load_kw = analysis.levels.each[self.states.level[state]].load_kw
            drawn = (load_kw * (1 + 1j * analysis.injections.kvar_per_kw))[analysis.network.load_order] * ~dark
            weight = np.pad(self._priority * np.where(interrupted, _INTERRUPTED_WEIGHT, 1), (0, self._given.shape[1]))
            power = np.concatenate([drawn, -self._given[state]]) / BASE_KVA
            self._cuts[key] = least_curtailment(self._configurations[moved], self._bus, power, weight)[: len(dark)]
        return self._cuts[key]

    def after_switching(
        self, trip: int, repair_h: float, state: int, interrupted: Bools, dark: Bools
    ) -> tuple[Floats, float]:
        """The shares curtailed once all switching is done, and when that is."""
        network, record = self._analysis.network, self._analysis.table.trips[trip]
        if (trip, repair_h) not in self._switchings:
            last = tell(network, record, self._analysis.table.openings, repair_h).moments[-2]
            self._switchings[trip, repair_h] = last.moved, last.time_h
            if last.moved not in self._configurations:
                self._configurations[last.moved] = feeders_of(_switched(network, last.moved), self._circuit)
        moved, time_h = self._switchings[trip, repair_h]
        return self._cut(moved, state, interrupted, dark), time_h

    def intact_frequency(self, counted: Floats) -> Floats:
        """The frequency test of states with nothing failed, from the share of each load that counts as interrupted.

        Plants go by the rule of conditional probability (equation 5.3). Every load level has been analysed anyway,
        so changes of level go by the definition.
        """
        states, levels = self.states, self._analysis.levels
        by_level = np.array(
            [states.chance[part] @ counted[part] for part in map(states.at_level, range(len(levels.each)))]
        )
        frequency = counted * states.rising_rate()[:, None]
        rates = levels.rates
        for state in np.flatnonzero(counted.any(axis=1)).tolist():
            own = states.at_level(states.level[state])
            for level in np.flatnonzero(rates[states.level[state]]).tolist():
                other = states.at_level(level)
                alike = other.stop - other.start == own.stop - own.start
                then = counted[other.start + state - own.start] if alike else by_level[level]
                frequency[state] += rates[states.level[state], level] * np.maximum(counted[state] - then, 0)
        return frequency


def _switched(network: Network, moved: frozenset[Key]) -> Network:
    graph = network.graph
    end_open = graph.end_open.copy()
    end_open[graph.device_end] ^= np.array([device.key in moved for device in graph.devices], bool)
    graph = replace(graph, end_open=end_open, sources=[source for source in graph.sources if source.key not in moved])
    return replace(network, graph=graph, forest=walk(graph))


def adequacy_of(analysis: FailureAnalysis, progress: Progress) -> tuple[Adequacy | None, tuple[Finding, ...]]:
    """None if it is switched off or the network has no electrical data."""
    network, project = analysis.network, analysis.network.project
    if not analysis.settings.least_curtailment or all(
        value_of(project, line, "r_ohm_per_km") is None for line in project.lines.values()
    ):
        return None, ()
    if has_rings(network):
        message = tr("Voltages and ratings were not checked. {message}", message=tr("The network has a closed ring."))
        return None, (Finding("warning", "no-adequacy", message, tr("See the power flow, which solves rings.")),)
    try:
        circuit = build_circuit(network, np.ones(len(network.graph.branches), bool))
        analysis.injections = injections_of(network, analysis.demand)
    except InputError as error:
        message = tr("Voltages and ratings were not checked. {message}", message=error.findings[0].message)
        return None, (Finding("warning", "no-adequacy", message, error.findings[0].remedy),)
    adequacy = Adequacy(analysis, circuit, progress)
    if not adequacy.intact.any():
        return adequacy, ()
    message = tr(
        "Even with nothing failed, load is at times curtailed to keep voltages and ratings; the indices include that."
    )
    return adequacy, (
        Finding("warning", "curtailed", message, tr("See the power flow, or set least_curtailment to false.")),
    )

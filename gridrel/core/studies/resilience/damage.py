"""What a storm breaks: exposed lines by its severity, or just the lines that are marked."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from gridrel.core.arrays import Records
from gridrel.core.language import tr
from gridrel.core.methods.sequential.choices import simulated_modes
from gridrel.core.methods.sequential.draws import law_of
from gridrel.core.methods.sequential.setup import Simulation, crew_findings, prepare
from gridrel.core.methods.sequential.world import LIFE
from gridrel.core.methods.shared.convergence import blank_evaluation
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.model.elements import Line
from gridrel.core.model.findings import Finding, InputError, refusal
from gridrel.core.model.inheritance import value_of
from gridrel.core.network.network import Network, compile_network
from gridrel.core.network.sites import PERMANENT
from gridrel.core.progress import Progress
from gridrel.core.review.wording import titled, warning
from gridrel.core.stochastic.modes import STORM
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

# Marked lines all fail within this time.
INSTANT_H = 1e-7
# Weather with these settings gives each line a storm mode at its exposure times its rate, with a storm's repair time.
_ALL_IN_STORMS = {"storms_per_year": 1.0, "storm_h": 1e-9, "storm_failure_share": 1.0}
_TOKEN_RATE = 1e-6
_MOST_FAULTS = 5000


@dataclass(frozen=True)
class Damage:
    """A simulation whose only modes are the storm's."""

    simulation: Simulation
    length_h: float
    is_marked: bool
    warnings: tuple[Finding, ...]
    # For each microgrid with customers, its place among the ledger's groups.
    microgrids: Mapping[str, int]

    @property
    def expected_faults(self) -> float:
        """Temporary ones included."""
        return float((self.length_h / self.simulation.world.modes["mean_life_h"]).sum())


def marked_lines(network: Network) -> list[Line]:
    return [line for line in network.project.lines.values() if line.damaged]


def damage_of(network: Network, progress: Progress) -> Damage:
    settings = network.project.settings
    is_marked = settings.resilience_damage == "marked"
    network = _able_to_fail(network) if is_marked else network
    analysis = FailureAnalysis(
        network.with_settings(**_ALL_IN_STORMS), progress, with_overlaps=settings.islanding != "off"
    )
    blank = blank_evaluation(analysis)
    microgrids = {
        id: number
        for number, ((scope, id), members) in enumerate(blank.groups.items())
        if scope == "microgrid" and id and blank.demand.customers[members].any()
    }
    simulation = prepare(blank, analysis)
    world = simulation.world
    modes = _marked_modes(network, world.modes) if is_marked else _exposed_modes(analysis, world.modes)
    # With a fixed life as long as the storm, a line fails just once in it.
    laws = world.laws.copy()
    laws[LIFE] = law_of("fixed" if is_marked else "exponential", 1.0)
    simulation = replace(simulation, world=world._replace(modes=modes, laws=laws))
    length_h = INSTANT_H if is_marked else settings.resilience_h
    damage = Damage(simulation, length_h, is_marked, (*analysis.warnings, *crew_findings(analysis)), microgrids)
    if damage.expected_faults > _MOST_FAULTS:
        message = tr(
            "The storm would bring {count:.0f} faults, and at most {most} can be followed.",
            count=damage.expected_faults,
            most=_MOST_FAULTS,
        )
        raise refusal("too-many-faults", message, tr("Lower its severity or length, or study fewer feeders."))
    return damage


def _able_to_fail(network: Network) -> Network:
    """A marked line that never fails otherwise needs a rate to have a mode at all."""
    project, components = network.project, network.components
    if unrepaired := [line for line in marked_lines(network) if value_of(project, line, "repair_h") is None]:
        message = tr("Marked as damaged, but with no repair time: {lines}.", lines=titled(unrepaired))
        remedy = tr("Enter repair_h, or choose a type that has one.")
        raise InputError([replace(warning("missing-value", message, remedy, unrepaired, "repair_h"), severity="error")])
    sound = (components.elements[index] for index in np.flatnonzero(components.failure_rate == 0))
    failing = [replace(item, failure_rate=_TOKEN_RATE) for item in sound if isinstance(item, Line) and item.damaged]
    return compile_network(project.with_elements(failing)) if failing else network


def _marked_modes(network: Network, modes: Records) -> Records:
    """Each marked line's permanent failure: that of storms if it is exposed, and else its usual one."""
    is_damaged = np.array([isinstance(item, Line) and item.damaged for item in network.components.elements])
    is_exposed = network.components.storm_exposure[modes["component"]] > 0
    is_wanted = is_damaged[modes["component"]] & (modes["kind"] == PERMANENT)
    chosen = modes[is_wanted & (is_exposed == (modes["weather"] == STORM))]
    chosen["weather"], chosen["mean_life_h"] = STORM, INSTANT_H
    return chosen


def _exposed_modes(analysis: FailureAnalysis, modes: Records) -> Records:
    in_storms = modes["weather"] == STORM
    chosen, yearly_rate = modes[in_storms], simulated_modes(analysis).rate[in_storms]
    chosen["mean_life_h"] = HOURS_PER_YEAR / (analysis.settings.resilience_severity * yearly_rate)
    return chosen

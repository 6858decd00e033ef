"""A hydro plant's water as a Markov chain (Rocha 2014), from a table of rates or from a series."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.language import tr
from gridrel.core.memo import by_identity
from gridrel.core.model.elements import Generator
from gridrel.core.model.findings import Finding
from gridrel.core.model.project import Project
from gridrel.core.model.validation import error_on
from gridrel.core.stochastic.clustering import cluster_labels, cluster_means
from gridrel.core.stochastic.markov import is_irreducible, observed_rates, steady_state
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR, profile_of, years_of


class FlowChain(NamedTuple):
    """The states in rising order, each with the share of the plant's rating that it allows."""

    shares: Floats
    rates: Floats
    probability: Floats

    @property
    def mean(self) -> float:
        return float(self.shares @ self.probability)


STEADY_FLOW = FlowChain(np.ones(1), np.zeros((1, 1)), np.ones(1))


def has_chain(generator: Generator) -> bool:
    return generator.kind == "hydro" and bool(generator.river or generator.flow_states)


def _tabled(project: Project, river: str) -> tuple[Floats, Floats]:
    steps = [item for item in project.river_transitions.values() if item.river == river]
    flows, state = np.unique([(item.from_flow, item.to_flow) for item in steps], return_inverse=True)
    rates = np.zeros((len(flows),) * 2)
    np.add.at(rates, tuple(state.reshape(-1, 2).T), [item.rate for item in steps])
    return flows, rates - np.diag(np.diag(rates))


@by_identity(16)
def _clustered(years: list[Floats], count: int) -> tuple[Floats, Floats]:
    hours = np.concatenate(years)[:, None]
    label = cluster_labels(hours, count)
    return cluster_means(hours, label)[:, 0], observed_rates(label, HOURS_PER_YEAR)


def clustered_chain(years: list[Floats], count: int) -> FlowChain:
    shares, rates = _clustered(years, count)
    return FlowChain(shares, rates, steady_state(rates))


def chain_of(project: Project, generator: Generator) -> FlowChain:
    if not has_chain(generator):
        return STEADY_FLOW
    if generator.river:
        flows, rates = _tabled(project, generator.river)
        rated = generator.rated_flow or flows[-1] or 1.0
    else:
        flows, rates = _clustered(years_of(project, str(generator.profile)), generator.flow_states or 1)
        rated = generator.rated_flow or 1.0
    return FlowChain(np.minimum(flows / rated, 1), rates, steady_state(rates))


def river_findings(project: Project) -> Iterator[Finding]:
    rivers = {item.river for item in project.river_transitions.values()}
    for plant in filter(has_chain, project.generators.values()):
        if plant.river and (plant.profile or plant.flow_states):
            problem = tr("has both a river and a flow series")
            yield error_on(plant, "river", "two-flows", problem, tr("Empty river, or else profile and flow_states."))
        elif not plant.river and profile_of(project, plant) is None:
            problem = tr("has flow states but no series to make them from")
            yield error_on(plant, "profile", "missing-value", problem, tr("Choose a profile, or empty flow_states."))
        elif plant.river and plant.river not in rivers:
            problem = tr("names the river {river}, which has no transitions", river=plant.river)
            yield error_on(
                plant, "river", "unknown-river", problem, tr("Add them to river_transitions, or empty river.")
            )
        elif plant.river and not is_irreducible(_tabled(project, plant.river)[1]):
            problem = tr(
                "has the river {river}, some of whose flows cannot be reached from the others", river=plant.river
            )
            yield error_on(plant, "river", "broken-chain", problem, tr("Give every flow a transition in and one out."))

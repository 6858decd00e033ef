"""What the transient simulator takes from a design that the balance of power finds good."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.dynamics.scenario import fault_node, nodes_in
from gridrel.core.islands.dynamic import judge_cases
from gridrel.core.islands.judging import Islands
from gridrel.core.islands.life.expectation import counted_share
from gridrel.core.islands.outcomes import UNSOLVED, Island
from gridrel.core.islands.static import judge_adequacy
from gridrel.core.planning.sizing.equipment import Sizes
from gridrel.core.planning.sizing.judge import Judge
from gridrel.core.stochastic.demand import demand_of

# For each load level.
_MOST_STATES = 12


class _Effort(NamedTuple):
    # For each island.
    faults: int
    # The rarest states are not simulated, as long as together they are no likelier than this.
    left_out: float


_THOROUGH, _SCREENING = _Effort(faults=8, left_out=1e-3), _Effort(faults=1, left_out=2e-2)


class Separations(NamedTuple):
    """How a design's islands come through their first minute."""

    # The share of the objective's exposure that they lose, beyond what the balance of power loses.
    lost: float
    # Of the islandings that do so, why most do: a key of `REASONS`.
    reason: str | None
    faults: int
    states: int


class Simulator:
    def __init__(self, judge: Judge, heartbeat: Callable[[], object]) -> None:
        self.judge, self._heartbeat = judge, heartbeat
        self.simulated: set[Sizes] = set()
        # Those of them that were charged with a loss only because a run had no solution.
        self.unsolved: set[Sizes] = set()
        self._known: dict[tuple[Sizes, bool], Separations] = {}

    def separations(self, sizes: Sizes, is_thorough: bool) -> Separations:
        """Unless it is thorough, each island's middle fault stands for all, and more states are left out."""
        powers = _powers(sizes)
        if known := self._known.get((powers, True)) or self._known.get((powers, is_thorough)):
            return known
        found = self._known[powers, is_thorough] = self._simulate(sizes, is_thorough)
        self.simulated.add(powers)
        return found

    def _simulate(self, sizes: Sizes, is_thorough: bool) -> Separations:
        islands = self.judge.islands(sizes, _MOST_STATES)
        faults, effort = self._faults(islands), _THOROUGH if is_thorough else _SCREENING
        each = {place: _likeliest(islands.each[place], effort.left_out) for place in faults}
        rates = {
            (component, place): rate
            for place, own in faults.items()
            for component, rate in _spread_faults(each[place], own, effort.faults).items()
        }
        expected = {place: self._loss(island, judge_adequacy(island).shed) for place, island in each.items()}
        whole = {place: self._loss(island, np.ones(island.load_kw.shape)) for place, island in each.items()}
        exposure, by_reason = 0.0, dict[str, float]()
        for (component, place), outcomes in judge_cases(each, rates, self._progress).items():
            weight = rates[component, place] * each[place].probability
            exposure += float(weight @ whole[place])
            extra = weight * np.maximum(self._loss(each[place], outcomes.shed) - expected[place], 0.0)
            for state in np.flatnonzero(extra):
                by_reason[outcomes.reason[state]] = by_reason.get(outcomes.reason[state], 0.0) + extra[state]
        if any(reason in by_reason for reason in UNSOLVED):
            self.unsolved.add(_powers(sizes))
        return Separations(
            lost=float(sum(by_reason.values()) / exposure) if exposure else 0.0,
            reason=max(by_reason, key=by_reason.__getitem__, default=None),
            faults=len({component for component, _ in rates}),
            states=sum(len(island.probability) for island in each.values()),
        )

    def _progress(self, share: float, news: object = None, /) -> None:
        self._heartbeat()

    def _faults(self, islands: Islands) -> dict[int, dict[int, float]]:
        """Rates by place and component. The site leaves a wider island that fails it, so its own stands for that."""
        own, rates = self.judge.own_place(islands), dict[int, dict[int, float]]()
        may_leave = islands.network.project.settings.inner_islands
        for (component, place), rate in islands.rates.items():
            if own is None or not self.judge.share_in(islands.each[place].place.loads):
                continue
            is_wider = islands.each[own].place.sections.start in islands.each[place].place.sections
            by_component = rates.setdefault(own if is_wider and may_leave else place, {})
            by_component[component] = by_component.get(component, 0.0) + rate
        return rates

    def _loss(self, island: Island, shed: Floats) -> Floats:
        """By state: what the objective counts of the site's loads that are shed."""
        network, is_member = island.network, self.judge.is_member[island.place.loads]
        settings = network.project.settings
        if settings.size_objective == "ride-through":
            return (shed[:, is_member] > 0).any(axis=1).astype(float)
        if settings.size_objective == "ens":
            return (shed * island.load_kw) @ is_member
        customers = demand_of(network.project, network.loads).customers[island.loads]
        return counted_share(shed, settings.count_shed_by_share) @ (customers * is_member)


def _powers(sizes: Sizes) -> Sizes:
    """No battery runs out within a minute."""
    return sizes._replace(battery_kwh=0.0)


def _likeliest(island: Island, left_out: float) -> Island:
    order = np.argsort(island.probability, kind="stable")
    kept: Ints = np.sort(order[np.cumsum(island.probability[order]) > left_out])
    states = island.states
    fields = {name: getattr(states, name)[kept] for name in ("level", "chance", "units_up", "flow", "share")}
    return replace(island, states=replace(states, **fields))


def _spread_faults(island: Island, rates: dict[int, float], most: int) -> dict[int, float]:
    """By component. Of more than `most`, each stands for an equal share of the islandings along the network."""
    if len(rates) <= most:
        return rates
    network = island.network
    member = int(nodes_in(network, island.place.sections).argmax())
    components = sorted(rates, key=lambda component: network.sections.of_node[fault_node(network, component, member)])
    running = np.cumsum([rates[component] for component in components])
    share = float(running[-1]) / most
    middles, counts = np.unique(np.searchsorted(running, share * (np.arange(most) + 0.5)), return_counts=True)
    return {components[middle]: share * count for middle, count in zip(middles.tolist(), counts.tolist(), strict=True)}

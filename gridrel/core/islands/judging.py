"""Every island that the failures of a network can form, each judged once in each of its states."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Ints, Records
from gridrel.core.islands.exposure import Exposure, exposures, formed_by_modes
from gridrel.core.islands.life.expectation import Chronicle, Prospects, Snapshot, horizon_h
from gridrel.core.islands.life.model import Model, is_frozen, model_of
from gridrel.core.islands.outcomes import Island, Outcomes, SteadyOutcomes
from gridrel.core.islands.places import Place, formations, places_of
from gridrel.core.islands.static import judge_adequacy, judge_ideal
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.network.network import Network
from gridrel.core.network.sites import PLANNED
from gridrel.core.outage.table import OutageTable
from gridrel.core.progress import Progress
from gridrel.core.stochastic.injections import Injections
from gridrel.core.stochastic.laws import Duration, duration_of
from gridrel.core.stochastic.levels import Levels
from gridrel.core.stochastic.modes import Modes
from gridrel.core.stochastic.plant_states import plant_states

# For each load level.
_MOST_STATES = {"ideal": 200, "adequacy": 2000, "power-flow": 100, "dynamic": 200}


class Case(NamedTuple):
    """The failures of one component that form one island, and how often they do."""

    component: int
    place: int
    rate: float
    island: Island
    outcomes: Outcomes


@dataclass(frozen=True)
class Islands:
    network: Network
    level: str
    # By place. Only those that some failure forms have one, and those within them that may leave.
    each: Mapping[int, Island]
    formations: Records
    # Where each trip's formations start, and the end of the last.
    first_formation: Ints
    # By (component, place).
    rates: Mapping[tuple[int, int], float]
    # The same, and the inner islands; but where the fault makes no difference, the component is NONE.
    judged: Mapping[tuple[int, int], Outcomes]
    modes: Modes
    table: OutageTable
    # Where ties have limits: the table of each group of levels.
    limited_tables: Callable[[], Iterable[OutageTable]] | None
    _prospects: dict[tuple[object, ...], Prospects] = field(default_factory=dict, repr=False, compare=False)

    def outcomes(self, component: int, place: int) -> Outcomes:
        return self.judged.get((component, place)) or self.judged[NONE, place]

    def formed(self, trip: int) -> list[tuple[int, float]]:
        """The places, each with the chance that it is the one cut loose."""
        rows = self.formations[self.first_formation[trip] : self.first_formation[trip + 1]]
        return list(zip(rows["place"].tolist(), rows["chance"].tolist(), strict=True))

    def cases(self) -> Iterator[Case]:
        for (component, place), rate in self.rates.items():
            yield Case(component, place, rate, self.each[place], self.outcomes(component, place))

    @cached_property
    def model(self) -> Model:
        return model_of(self.each, self.judged)

    @cached_property
    def usual_faults(self) -> Mapping[int, int]:
        """By place: the component that forms it most often, whose transient stands for faults not simulated."""
        return {
            place: component for component, place in (*self.judged, *sorted(self.rates, key=self.rates.__getitem__))
        }

    def exposures(self) -> Iterator[tuple[int | None, Exposure]]:
        """With the group of levels in which each arises, or None for the whole year."""
        if self.limited_tables is None or not self.each:
            yield from ((None, item) for item in exposures(self.each, self.modes, self.table, self.formations))
            return
        groups = next(iter(self.each.values())).levels.groups
        for number, (level, table) in enumerate(zip(groups, self.limited_tables(), strict=True)):
            modes = self.modes._replace(rate=self.modes.rate * level.probability)
            yield from ((number, item) for item in exposures(self.each, modes, table, self.formations))

    @cached_property
    def durations(self) -> Mapping[int, Mapping[Duration, float]]:
        """By place: the lengths of outage that it meets, and about how often."""
        found: dict[int, dict[Duration, float]] = {}
        for item in exposures(self.each, self.modes, self.table, self.formations):
            own = found.setdefault(item.place, {})
            shares = {wait.duration: wait.share for wait in item.waits}
            if self.limited_tables and item.repair_h < np.inf:
                shares[duration_of(self.network.project.settings, item.repair_h, True)] = 1.0
            for duration, share in shares.items():
                own[duration] = own.get(duration, 0.0) + item.rate * share
        return found

    @cached_property
    def _horizons_h(self) -> Mapping[int, float]:
        return {place: max(map(horizon_h, own), default=-1.0) for place, own in self.durations.items()}

    def prospects(self, component: int, place: int, group: int | None, duration: Duration) -> Prospects:
        """An island's lives, far enough for this outage. Faults whose transients end alike share them."""
        case, frozen = (component, place), is_frozen(self.network.project.settings)
        unforeseen = None
        is_foreseen = frozen or duration in self.durations.get(place, ())
        if not is_foreseen and horizon_h(duration) > self._horizons_h.get(place, -1.0):
            unforeseen = duration._replace(mean_h=2.0 ** np.ceil(np.log2(max(duration.mean_h, 1.0))))
        key = (place, group, unforeseen, self.model.verdicts_of(component, place))
        if key not in self._prospects:
            if frozen:
                self._prospects[key] = Snapshot(self.model, case, self.each[place], self.outcomes(*case), group)
            else:
                durations = {unforeseen: 1.0} if unforeseen else self.durations[place]
                self._prospects[key] = Chronicle(self.model, case, self.each[place], durations, group)
        return self._prospects[key]

    @cached_property
    def warnings(self) -> tuple[Finding, ...]:
        found = []
        if not self.each:
            message = tr("Islanding is on, but no failure forms an island.")
            remedy = tr(
                "Put a breaker, recloser or transfer switch between the faults and a generator that may island."
            )
            found.append(Finding("warning", "no-island", message, remedy))
        if merged := [
            item.place.device.id for item in self.each.values() if item.states.merged and self.level != "ideal"
        ]:
            message = tr(
                "The islands behind {merged} have so many states that those of like capacity were merged.",
                merged=some_of(merged, 6),
            )
            found.append(Finding("warning", "merged-states", message, tr("Join identical generators into one plant.")))
        steady = {place: item for (_, place), item in self.judged.items() if isinstance(item, SteadyOutcomes)}
        if infeasible := [self.each[place].place.device.id for place, item in steady.items() if any(item.troubles)]:
            message = tr(
                "The dispatch of the islands behind {infeasible} is infeasible in some clusters.",
                infeasible=some_of(infeasible, 6),
            )
            remedy = tr("They got the set points that come nearest; the Microgrids tab and command list them.")
            found.append(Finding("warning", "infeasible-dispatch", message, remedy))
        found += self._approximations()
        for reason, what in (
            ("diverged", tr("simulations diverged")),
            ("no_power_flow", tr("states have no power flow")),
            ("unseen_fault", tr("states follow a fault that no device sees")),
        ):
            if count := sum(outcomes.reason.count(reason) for outcomes in self.judged.values()):
                message = tr("In the islands, {count} {what}; those count as lost.", count=count, what=what)
                found.append(
                    Finding(
                        "warning",
                        reason.replace("_", "-"),
                        message,
                        tr("List them with `gridrel islands`, and check their data."),
                    )
                )
        return tuple(found)

    def _approximations(self) -> Iterator[Finding]:
        settings = self.network.project.settings
        if is_frozen(settings) or self.level == "adequacy" or not self.each:
            return
        if self.level == "dynamic":
            message = tr(
                "Only the separation of an island is simulated. Later changes of load, sun and units, and restarts, "
                "are judged by the balance of power alone."
            )
        else:
            message = tr(
                "Each hour of an island takes the power flow of the nearest judged state, with all its load on and "
                "its batteries charged. Stored energy is followed by the balance of power, not by the droops."
            )
        life = self.model.life
        can_change = life.places["is_timed"].any() or life.flow_rates.any()
        if can_change or life.plants["stores"].any() or life.plants["failures_per_h"].any() or settings.island_restarts:
            remedy = tr("Leave a margin of power and energy in islands that only just last.")
            yield Finding("warning", "approximate-islands", message, remedy)


def _rates(modes: Modes, trips: Records, formed: Records) -> dict[tuple[int, int], float]:
    rates: dict[tuple[int, int], float] = {}
    for mode, _, place, rate in formed_by_modes(modes, trips, formed):
        key = int(modes.component[mode]), place
        rates[key] = rates.get(key, 0.0) + rate
    return dict(sorted(rates.items()))


def _with_inner_islands(rates: Mapping[tuple[int, int], float], places: list[Place]) -> dict[tuple[int, int], float]:
    """An island within another must be judged too, though it forms only when the outer one fails it."""
    heads = [place.sections.start for place in places]
    needed = dict(rates)
    for (component, outer), rate in rates.items():
        for inner in range(outer + 1, bisect_left(heads, places[outer].sections.stop)):
            needed.setdefault((component, inner), rate)
    return dict(sorted(needed.items()))


def _static_judge(level: str) -> Callable[[Island], Outcomes]:
    if level == "power-flow":
        # Imported here because scipy's optimiser is slow to load.
        from gridrel.core.islands.steady import judge_power_flow

        return judge_power_flow
    return judge_ideal if level == "ideal" else judge_adequacy


def judge_islands(
    network: Network,
    injections: Injections,
    levels: Levels,
    modes: Modes,
    table: OutageTable,
    progress: Progress,
    limited_tables: Callable[[], Iterable[OutageTable]] | None = None,
) -> Islands:
    settings = network.project.settings
    level, places = settings.islanding, places_of(network, injections.plants)
    # Load that a tie could take before planned work has no row, and yet the tie's limit may refuse it.
    is_planned = table.trips["site"] // network.sections.site_count == PLANNED
    trips, formed = table.trips, formations(places, table, is_planned & table.near_ties if limited_tables else None)
    rates, each = _rates(modes, trips, formed), {}
    needed = _with_inner_islands(rates, places) if settings.inner_islands and level != "ideal" else rates
    for place in sorted({place for _, place in needed}):
        states = plant_states(injections.plants, places[place].plants, levels, _MOST_STATES[level])
        each[place] = Island(network, injections, levels, places[place], states)
    judged: dict[tuple[int, int], Outcomes] = {}
    if level == "dynamic":
        # Imported here so that other studies never compile the simulator.
        from gridrel.core.islands.dynamic import judge_cases

        judged = judge_cases(each, needed, progress)
    else:
        for place, island in each.items():
            progress(len(judged) / len(each))
            judged[NONE, place] = _static_judge(level)(island)
    first_formation = np.searchsorted(formed["trip"], np.arange(len(trips) + 1))
    return Islands(network, level, each, formed, first_formation, rates, judged, modes, table, limited_tables)

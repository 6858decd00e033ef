"""Every island that the failures of a network can form, each judged once in each of its states."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints, Records
from gridrel.core.islands.outcomes import Island, Outcomes, SteadyOutcomes
from gridrel.core.islands.places import formations, places_of
from gridrel.core.islands.static import judge_adequacy, judge_ideal
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.network.network import Network
from gridrel.core.outage.table import OutageTable
from gridrel.core.progress import Progress
from gridrel.core.stochastic.injections import Injections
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
    # By place. Only those that some failure forms have one.
    each: Mapping[int, Island]
    formations: Records
    # Where each trip's formations start, and the end of the last.
    first_formation: Ints
    # By (component, place).
    rates: Mapping[tuple[int, int], float]
    # The same; but where the fault makes no difference, the component is NONE.
    judged: Mapping[tuple[int, int], Outcomes]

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
        for reason, what in (
            ("diverged", tr("simulations diverged")),
            ("no_power_flow", tr("states have no power flow")),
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


def _rates(modes: Modes, trips: Records, formed: Records) -> dict[tuple[int, int], float]:
    rates: dict[tuple[int, int], float] = {}
    site = trips["site"][formed["trip"]]
    chance: Floats = trips["probability"][formed["trip"]] * formed["chance"]
    first, last = np.searchsorted(site, modes.site), np.searchsorted(site, modes.site, "right")
    for mode in np.flatnonzero(last > first).tolist():
        for row in range(first[mode], last[mode]):
            key = int(modes.component[mode]), int(formed["place"][row])
            rates[key] = rates.get(key, 0.0) + float(modes.rate[mode] * chance[row])
    return dict(sorted(rates.items()))


def _static_judge(level: str) -> Callable[[Island], Outcomes]:
    if level == "power-flow":
        # Imported here because scipy's optimiser is slow to load.
        from gridrel.core.islands.steady import judge_power_flow

        return judge_power_flow
    return judge_ideal if level == "ideal" else judge_adequacy


def judge_islands(
    network: Network, injections: Injections, levels: Levels, modes: Modes, table: OutageTable, progress: Progress
) -> Islands:
    level, places = network.project.settings.islanding, places_of(network, injections.plants)
    trips, formed = table.trips, formations(places, table.trips, table.returns)
    rates, each = _rates(modes, trips, formed), {}
    for place in sorted({place for _, place in rates}):
        states = plant_states(injections.plants, places[place].plants, levels, _MOST_STATES[level])
        each[place] = Island(network, injections, levels, places[place], states)
    judged: dict[tuple[int, int], Outcomes] = {}
    if level == "dynamic":
        # Imported here so that other studies never compile the simulator.
        from gridrel.core.islands.dynamic import judge_cases

        judged = judge_cases(each, rates, progress)
    else:
        for place, island in each.items():
            progress(len(judged) / len(each))
            judged[NONE, place] = _static_judge(level)(island)
    return Islands(
        network, level, each, formed, np.searchsorted(formed["trip"], np.arange(len(trips) + 1)), rates, judged
    )

"""The states of every island, and the survival indices of Rocha (2014) by fault and by load point."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Floats
from gridrel.core.islands.exposure import Exposure
from gridrel.core.islands.judging import Case, Islands
from gridrel.core.islands.outcomes import SURVIVAL, SteadyOutcomes, shed_percent
from gridrel.core.model.findings import Finding
from gridrel.core.model.project import natural_order
from gridrel.core.network.network import Network
from gridrel.core.results.indices import with_none

_COLUMNS = 5


@dataclass(frozen=True, slots=True, kw_only=True)
class Survival:
    """Of the times that it is islanded, the shares in which it loses no load, part of it, and not all of it.

    They count the whole outage, unless `island_time` is `snapshot`. The last two count only the separation.
    """

    islandings_per_year: float
    total: float
    partial: float
    overall: float
    separation_total: float
    separation_overall: float


@dataclass(frozen=True, slots=True, kw_only=True)
class IslandState:
    fault: str
    # The device that opens to form it.
    island: str
    load_level: str
    load_kw: float
    generation_kw: float
    units_available: int
    # Given that this fault has formed this island.
    probability: float
    survival: str
    reason: str | None
    load_shed_percent: float
    units_tripped: int
    # How long its batteries last, if it needs them and they are limited.
    endurance_h: float | None
    # Of its power flow, at that islanding level.
    frequency_hz: float | None = None
    lowest_voltage_pu: float | None = None
    highest_voltage_pu: float | None = None


def states_of(network: Network, case: Case) -> Iterator[IslandState]:
    island, outcomes, states = case.island, case.outcomes, case.island.states
    columns: dict[str, Any] = {
        "load_level": np.array([level.name for level in island.levels.each])[states.level],
        "load_kw": island.load_kw.sum(axis=1).round(6),
        "generation_kw": states.available_kw.sum(axis=1).round(6),
        "units_available": states.units_up.sum(axis=1),
        "probability": island.probability,
        "survival": np.array(SURVIVAL)[outcomes.survival],
        "reason": np.array([reason or None for reason in outcomes.reason]),
        "load_shed_percent": shed_percent(outcomes.shed, island.load_kw),
        "units_tripped": outcomes.units_tripped,
    }
    optional = {"endurance_h": np.where(outcomes.lasts_h < np.inf, outcomes.lasts_h, np.nan)}
    if isinstance(outcomes, SteadyOutcomes):
        optional["frequency_hz"] = outcomes.frequency_hz
        optional["lowest_voltage_pu"] = outcomes.voltage_pu.min(axis=1)
        optional["highest_voltage_pu"] = outcomes.voltage_pu.max(axis=1)
    columns = {name: values.tolist() for name, values in columns.items()}
    columns |= {name: with_none(values) for name, values in optional.items()}
    fault = network.components.elements[case.component].id
    for row in zip(*columns.values(), strict=True):
        yield IslandState(fault=fault, island=island.place.device.id, **dict(zip(columns, row, strict=True)))


class _Rates(NamedTuple):
    """Yearly, by subject: islandings, and those with some loss and with a blackout, at last and at the separation."""

    faults: dict[str, Floats]
    places: dict[int, Floats]
    loads: Floats


def _survival(rates: Floats) -> Survival:
    lost, out, lost_at_once, out_at_once = np.clip(rates[1:] / rates[0], 0, 1).round(12).tolist()
    return Survival(
        islandings_per_year=float(rates[0]),
        total=1 - lost,
        partial=max(lost - out, 0.0),
        overall=1 - min(out, lost),
        separation_total=1 - lost_at_once,
        separation_overall=1 - out_at_once,
    )


def _outcome_chances(islands: Islands, group: int | None, exposure: Exposure) -> Floats:
    """The columns of `_Rates` for one islanding: a row for each of its loads, and last one for the island."""
    cohort = np.append(islands.model.own_cohorts(exposure.place), NONE)
    chances, mean_h = np.zeros((len(cohort), _COLUMNS)), np.zeros(len(cohort) - 1)
    for wait in exposure.waits:
        mean_h[wait.start : wait.end] += wait.share * wait.duration.mean_h
    for wait in exposure.waits:
        prospects = islands.prospects(exposure.component, exposure.place, group, wait.duration)
        by_cohort = np.column_stack([*prospects.chances(wait.duration), *prospects.at_separation()])
        # The island must last as long as the load that waits longest.
        rows = [*range(wait.start, wait.end), *[NONE] * int(wait.start <= mean_h.argmax() < wait.end)]
        chances[rows, 1:] += wait.share * by_cohort[cohort[rows]]
    chances[:, 0] = 1.0
    return chances


def _weighed(islands: Islands) -> _Rates:
    network = islands.network
    rates, known = _Rates({}, {}, np.zeros((len(network.loads), _COLUMNS))), dict[tuple[object, ...], Floats]()
    for group, item in islands.exposures():
        key = (group, item.place, item.waits, islands.model.verdicts_of(item.component, item.place))
        if key not in known:
            known[key] = _outcome_chances(islands, group, item)
        id = network.components.elements[item.component].id
        rates.faults[id] = rates.faults.get(id, 0) + item.rate * known[key][-1]
        rates.places[item.place] = rates.places.get(item.place, 0) + item.rate * known[key][-1]
        rates.loads[islands.each[item.place].loads] += item.rate * known[key][:-1]
    return rates


def _indices(rates: Mapping[str, Floats]) -> dict[str, Survival]:
    return {id: _survival(rates[id]) for id in sorted(rates, key=natural_order)}


class IslandStudy:
    """The islands of one network at one islanding level. Each state has its exact weight, whatever the method."""

    def __init__(self, islands: Islands, caveats: Sequence[Finding] = ()) -> None:
        self.islanding = islands.level
        self.warnings: tuple[Finding, ...] = (*islands.warnings, *caveats)
        self._network, self._islands = islands.network, islands

    @cached_property
    def states(self) -> tuple[IslandState, ...]:
        return tuple(state for case in self._islands.cases() for state in states_of(self._network, case))

    @cached_property
    def _rates(self) -> _Rates:
        return _weighed(self._islands)

    @cached_property
    def faults(self) -> Mapping[str, Survival]:
        return _indices(self._rates.faults)

    @cached_property
    def load_points(self) -> Mapping[str, Survival]:
        rates = self._rates.loads
        islanded = np.flatnonzero(rates.any(axis=1) & self._network.is_studied)
        return _indices({self._network.loads[load].id: rates[load] for load in islanded})

    def indices_dict(self) -> dict[str, Any]:
        groups = {"faults": self.faults, "load_points": self.load_points}
        return {name: {id: asdict(item) for id, item in group.items()} for name, group in groups.items()}

    def to_dict(self) -> dict[str, Any]:
        """What `gridrel islands --json` prints."""
        states = [{name: getattr(state, name) for name in IslandState.__slots__} for state in self.states]
        return {
            "islanding": self.islanding,
            **self.indices_dict(),
            "states": states,
            "warnings": [item.to_dict() for item in self.warnings],
        }


def judged_of(study: IslandStudy) -> tuple[Network, Islands]:
    """The arrays behind a study, for GridRel's own views."""
    return study._network, study._islands


def survival_at(study: IslandStudy, place: int) -> Survival:
    """Of one island, whatever the fault."""
    return _survival(study._rates.places[place])

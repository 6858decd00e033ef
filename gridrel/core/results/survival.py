"""The states of every island, and the survival indices of Rocha (2014) by fault and by load point."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.islands.judging import Case, Islands
from gridrel.core.islands.outcomes import LOST, PARTIAL, SURVIVAL, TOTAL, SteadyOutcomes, shed_percent
from gridrel.core.model.findings import Finding
from gridrel.core.model.project import natural_order
from gridrel.core.network.network import Network
from gridrel.core.results.indices import with_none


@dataclass(frozen=True, slots=True, kw_only=True)
class Survival:
    """Of the times that it is islanded, the shares in which it loses no load, part of it, and not all of it."""

    islandings_per_year: float
    total: float
    partial: float
    overall: float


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


def _indices(rates: Mapping[str, Floats]) -> dict[str, Survival]:
    """From each subject's yearly rates of the three outcomes."""
    found = {}
    for id in sorted(rates, key=natural_order):
        shares = (rates[id] / rates[id].sum()).tolist()
        found[id] = Survival(
            islandings_per_year=float(rates[id].sum()),
            total=shares[TOTAL],
            partial=shares[PARTIAL],
            overall=shares[TOTAL] + shares[PARTIAL],
        )
    return found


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
    def faults(self) -> Mapping[str, Survival]:
        rates: dict[str, Any] = {}
        for case in self._islands.cases():
            id = self._network.components.elements[case.component].id
            chances = np.bincount(case.outcomes.survival, case.island.probability, len(SURVIVAL))
            rates[id] = rates.get(id, 0) + case.rate * chances
        return _indices(rates)

    @cached_property
    def load_points(self) -> Mapping[str, Survival]:
        rates = np.zeros((len(self._network.loads), len(SURVIVAL)))
        for case in self._islands.cases():
            shed = case.outcomes.shed
            for outcome, happens in ((TOTAL, shed == 0), (PARTIAL, (shed > 0) & (shed < 1)), (LOST, shed >= 1)):
                rates[case.island.loads, outcome] += case.rate * (case.island.probability @ happens)
        return _indices(
            {
                self._network.loads[load].id: rates[load]
                for load in np.flatnonzero(rates.any(axis=1) & self._network.is_studied)
            }
        )

    def indices_dict(self) -> dict[str, Any]:
        groups = {"faults": self.faults, "load_points": self.load_points}
        return {name: {id: asdict(item) for id, item in group.items()} for name, group in groups.items()}

    def to_dict(self) -> dict[str, Any]:
        """What `gridrel islands --json` prints."""
        states = [{name: getattr(state, name) for name in IslandState.__slots__} for state in self.states]
        return {"islanding": self.islanding, **self.indices_dict(), "states": states}


def judged_of(study: IslandStudy) -> tuple[Network, Islands]:
    """The arrays behind a study, for GridRel's own views."""
    return study._network, study._islands

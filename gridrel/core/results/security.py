"""The result of a security study."""

import dataclasses
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from gridrel.core.arrays import Floats
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding

REASONS = {
    "supply": tr("load cut off"),
    "capacity": tr("too little generation"),
    "risk": tr("loss of load too likely"),
    "angle": tr("rotor angle"),
    "speed": tr("frequency"),
    "diverged": tr("no solution in time"),
}
# A clearing time beyond this is not searched for.
LONGEST_CLEARING_S = 1.0


@dataclass(frozen=True, slots=True, kw_only=True)
class SecurityState:
    """One row of the decision table. What was not simulated is None."""

    name: str
    # Branches, or a generator once for each unit that it loses.
    out: tuple[str, ...]
    fault_bus: str | None = None
    clearing_s: float | None = None
    probability: float | None
    # Whether every load still has a path to a source, or to a plant that can hold voltage.
    supplied: bool
    cut_off_buses: tuple[str, ...]
    # The load beyond what its part of the network can generate, with what is cut off.
    shortfall_kw: float
    # What this state of the units adds to the LOLE.
    loss_days: float | None = None
    max_angle_deg: float | None
    final_angle_deg: float | None
    max_speed_rad_s: float | None
    critical_clearing_s: float | None = None
    secure: bool
    reasons: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Swing:
    """One contingency in time. Angles are from the largest machine or source; speeds are above nominal."""

    name: str
    time_s: Floats
    spread_deg: Floats
    centre_speed_rad_s: Floats
    angle_deg: Mapping[str, Floats]
    speed_rad_s: Mapping[str, Floats]


@dataclass(frozen=True, kw_only=True)
class StatesOverTime:
    """From a known state at time 0. `states` has a column for each state of the study."""

    start: tuple[str, ...]
    time_h: Floats
    states: Floats
    insecure: Floats
    loss_of_supply: Floats

    def to_dict(self) -> dict[str, Any]:
        return {name: value.tolist() if hasattr(value, "tolist") else value for name, value in vars(self).items()}


@dataclass(frozen=True, kw_only=True)
class Security:
    # No outage, then single and double outages of branches.
    states: tuple[SecurityState, ...]
    # Each single outage again, begun by a fault at the worse end.
    faults: tuple[SecurityState, ...]
    generation: tuple[SecurityState, ...]
    # The project's own.
    contingencies: tuple[SecurityState, ...]
    loss_of_supply_probability: float
    # By `outages`, `faults` and `generation`, and the `total`, in which overlaps count once.
    insecure_probability: Mapping[str, float]
    unjudged_probability: float
    warnings: tuple[Finding, ...]
    _study: Any = field(repr=False, compare=False)

    def swing(self, state: SecurityState) -> Swing | None:
        """The traces of one row; None if nothing swings."""
        return self._study.swing(state)

    def over_time(self, start: Sequence[str] = (), hours: float | None = None) -> StatesOverTime:
        """The chance of each state after one in which these branches are out."""
        return self._study.over_time(self.states, start, hours)

    def to_dict(self) -> dict[str, Any]:
        """What `gridrel security --json` prints."""
        content = dataclasses.asdict(dataclasses.replace(self, _study=None))
        del content["_study"]
        return content | {"warnings": [item.to_dict() for item in self.warnings]}


def elements_of(security: Security, state: SecurityState) -> list[tuple[str, str]]:
    return security._study.elements(state)

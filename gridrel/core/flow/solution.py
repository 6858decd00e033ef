"""A power flow's result. An undefined figure is None."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from gridrel.core.model.findings import Finding


@dataclass(frozen=True, slots=True, kw_only=True)
class BusFlow:
    voltage_pu: float | None
    angle_deg: float | None
    kv: float | None
    # Along lines from the source, or in an island from its largest plant.
    distance_km: float | None


@dataclass(frozen=True, slots=True, kw_only=True)
class BranchFlow:
    """At the from end, towards the to end."""

    p_kw: float
    q_kvar: float
    current_a: float | None
    loading_percent: float | None
    losses_kw: float


@dataclass(frozen=True, slots=True, kw_only=True)
class Output:
    p_kw: float
    q_kvar: float


@dataclass(frozen=True, kw_only=True)
class PowerFlow:
    """If it did not converge, the mappings are empty and a warning says so."""

    converged: bool
    solver: str
    losses_kw: float | None
    # None for an island that is led by DC, or has no solution.
    frequency_hz: float | None
    buses: Mapping[str, BusFlow] = dataclasses.field(default_factory=dict)
    branches: Mapping[str, BranchFlow] = dataclasses.field(default_factory=dict)
    sources: Mapping[str, Output] = dataclasses.field(default_factory=dict)
    generators: Mapping[str, Output] = dataclasses.field(default_factory=dict)
    warnings: tuple[Finding, ...] = ()
    # A sentence on what the loads were taken to draw, and the plants to give.
    basis: str = ""

    def to_dict(self) -> dict[str, Any]:
        """What `gridrel flow --json` prints."""
        return dataclasses.asdict(dataclasses.replace(self, warnings=())) | {
            "warnings": [item.to_dict() for item in self.warnings]
        }

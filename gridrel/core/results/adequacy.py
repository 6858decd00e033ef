"""The result of a study of generation adequacy."""

import dataclasses
from dataclasses import dataclass
from typing import Any

from gridrel.core.model.findings import Finding


@dataclass(frozen=True, slots=True, kw_only=True)
class CapacityState:
    """The cumulative figures are of this much capacity or less."""

    available_kw: float
    out_kw: float
    probability: float
    cumulative_probability: float
    cumulative_frequency: float


@dataclass(frozen=True, slots=True, kw_only=True)
class PeakRisk:
    peak_kw: float
    lole_h: float
    lole_days: float
    eens_kwh: float


@dataclass(frozen=True, kw_only=True)
class Adequacy:
    """Yearly figures, over a year of `hours`."""

    microgrid: str | None
    installed_kw: float
    peak_kw: float
    hours: int
    lolp: float
    lole_h: float
    # The days on which the capacity is below the day's peak.
    lole_days: float
    eens_kwh: float
    frequency: float
    mean_duration_h: float | None
    capacity_table: tuple[CapacityState, ...]
    # The load that is reached for 0, 0.5, … 100 % of the time.
    load_duration_kw: tuple[float, ...]
    # With every load scaled alike.
    by_peak: tuple[PeakRisk, ...]
    warnings: tuple[Finding, ...]

    def to_dict(self) -> dict[str, Any]:
        """What `gridrel adequacy --json` prints."""
        return dataclasses.asdict(self) | {"warnings": [item.to_dict() for item in self.warnings]}

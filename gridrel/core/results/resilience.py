"""The result of a study of resilience."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from gridrel.core.model.findings import Finding, under_both_names


@dataclass(frozen=True, slots=True, kw_only=True)
class Spread:
    """A figure over the storms: its mean, the standard error of that, and three percentiles."""

    mean: float
    stderr: float
    p10: float
    p50: float
    p90: float


@dataclass(frozen=True, slots=True, kw_only=True)
class RestorationCurve:
    """Customers without supply at each of the study's `time_h`."""

    mean: tuple[float, ...]
    p10: tuple[float, ...]
    p90: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class Restoration:
    """One alternative with one number of crews. Times count from the storm's start."""

    alternative: str
    # None for as many as there are faults.
    crews: int | None
    customers: float
    # The mean number that need a repair.
    faults: float
    # The most customers without supply at once.
    peak_customers: Spread
    customer_hours: Spread
    ens_kwh: Spread
    # From when on no more than a tenth of that storm's peak are without supply.
    restore_90_h: Spread
    restore_all_h: Spread
    # Storm by storm, against the base with the same crews. None for the base.
    customer_hours_change: Spread | None
    curve: RestorationCurve
    # For each microgrid with customers, the hours without supply of its average customer.
    microgrid_dark_h: Mapping[str, Spread]


@dataclass(frozen=True, kw_only=True)
class Resilience:
    """Every case met the same storms."""

    storms: int
    seed: int
    # Both None where the damage is that of the marked lines.
    length_h: float | None
    severity: float | None
    # The base's marked lines, if they are the damage.
    damaged: tuple[str, ...]
    time_h: tuple[float, ...]
    # By alternative, the base first, and then by crews.
    cases: tuple[Restoration, ...]
    # Alternatives that could not be run, with the reasons.
    failures: Mapping[str, tuple[Finding, ...]]
    findings: tuple[Finding, ...]

    def to_dict(self) -> dict[str, Any]:
        """What `gridrel resilience --json` prints."""
        return dataclasses.asdict(dataclasses.replace(self, failures={}, findings=())) | {
            "failures": {name: [item.to_dict() for item in findings] for name, findings in self.failures.items()},
            **under_both_names(self.findings),
        }

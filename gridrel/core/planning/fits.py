"""What a calibration found, as plain data."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from gridrel.core.model.findings import Finding
from gridrel.core.model.project import Project
from gridrel.core.planning.agreement import Agreement
from gridrel.core.planning.zone_rates import HeldOut

LEAST_FACTOR, MOST_FACTOR = 1e-3, 1e3


@dataclass(frozen=True, slots=True, kw_only=True)
class FeederFit:
    rate_factor: float
    repair_factor: float
    # The model's, before and after; None for an index of which there is no record.
    saifi_before: float | None
    saidi_h_before: float | None
    saifi: float | None
    saidi_h: float | None
    # Whether those now equal the past ones.
    fits: bool


@dataclass(frozen=True, slots=True, kw_only=True)
class LoadFit:
    """A load point's FIC, as recorded and by the calibrated model."""

    feeder: str
    recorded: float
    modelled: float


@dataclass(frozen=True, slots=True, kw_only=True)
class ZoneFit:
    feeder: str
    # That which protects the zone; None for the source.
    device: str | None
    length_km: float
    failure_rate_per_km: float


@dataclass(frozen=True, kw_only=True)
class Calibration:
    feeders: Mapping[str, FeederFit]
    warnings: tuple[Finding, ...]
    # The network with the factors applied.
    project: Project
    # Where load points have a recorded FIC.
    load_points: Mapping[str, LoadFit] = field(default_factory=dict)
    agreement: Agreement | None = None
    # Where calibrate_by is zone. The second needs records by month.
    zones: tuple[ZoneFit, ...] = ()
    held_out: HeldOut | None = None

    def to_dict(self) -> dict[str, Any]:
        return {
            "feeders": {id: asdict(fit) for id, fit in self.feeders.items()},
            "load_points": {id: asdict(fit) for id, fit in self.load_points.items()},
            "agreement": self.agreement and asdict(self.agreement),
            "zones": list(map(asdict, self.zones)),
            "held_out": self.held_out and asdict(self.held_out),
            "warnings": [item.to_dict() for item in self.warnings],
        }

"""What some methods know beyond the indices: cuts, zones, and an estimate of compensation."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Protocol

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding

CUT_MODES = {
    "passive": tr("Passive"),
    "switched": tr("Relieved by a tie"),
    "active": tr("Active"),
    "stuck_device": tr("Stuck device"),
    "passive_pair": tr("Two passive"),
    "maintenance": tr("Passive in maintenance"),
    "switched_pair": tr("Two, relieved by a tie"),
    "active_pair": tr("Active and passive"),
    "active_maintenance": tr("Active in maintenance"),
}


@dataclass(frozen=True, slots=True, kw_only=True)
class Cut:
    """One way in which a load is lost. The component that fails last comes first; each is (table, id)."""

    mode: str
    components: tuple[tuple[str, str], ...]
    frequency: float
    mean_duration_h: float
    unavailability_h: float


@dataclass(frozen=True, slots=True, kw_only=True)
class AnyLoad:
    """How often, and for how long, at least one load is without supply."""

    frequency: float
    mean_duration_h: float | None
    unavailability_h: float


class Cuts(Protocol):
    @property
    def any_load(self) -> AnyLoad: ...

    def of_load(self, load: int) -> list[Cut]: ...


@dataclass(frozen=True, slots=True, kw_only=True)
class Zone:
    # Its order from the source, then its number among those of that order.
    name: str
    device: str
    fail_to_clear: float
    failure_rate: float
    repair_h: float | None


@dataclass(frozen=True, kw_only=True)
class ZoneArrays:
    """Rows are the zones that suffer, and columns those that fail."""

    zones: tuple[Zone, ...]
    # The chance that a fault interrupts, and the hours that it costs on average.
    recognition: tuple[tuple[float, ...], ...]
    downtime_h: tuple[tuple[float, ...], ...]


class Zones(Protocol):
    def around(self, load: int) -> ZoneArrays: ...


@dataclass(frozen=True, kw_only=True)
class CompensationEstimate:
    """The money a year, by id; None where a load lacks a charge or a limit."""

    system: float | None
    substations: Mapping[str, float | None]
    feeders: Mapping[str, float | None]
    microgrids: Mapping[str, float | None]
    load_points: Mapping[str, float | None]
    # Why the estimate may be off, beyond the findings of its result.
    warnings: tuple[Finding, ...]

    def to_dict(self) -> dict[str, Any]:
        return vars(self) | {"warnings": [item.to_dict() for item in self.warnings]}

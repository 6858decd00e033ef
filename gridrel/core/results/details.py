"""What the method of cut sets and that of protection zones know beyond the indices."""

from dataclasses import dataclass
from typing import Protocol

from gridrel.core.language import tr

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

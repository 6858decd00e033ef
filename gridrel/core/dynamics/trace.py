"""One run in the time domain, as plain data."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from gridrel.core.arrays import Floats
from gridrel.core.model.findings import Finding


@dataclass(frozen=True, kw_only=True)
class PlantTrace:
    voltage_pu: Floats
    # A battery's is its inner voltage; solar and wind have none.
    field_voltage_pu: Floats
    p_kw: Floats
    q_kvar: Floats
    # An inverter's is the power that its controls ask for.
    mechanical_kw: Floats


@dataclass(frozen=True, kw_only=True)
class RelayAction:
    """One block shed from each of some loads, or units of a plant tripped."""

    time_s: float
    action: str
    function: str
    # Empty where an inverter tripped by its own limits.
    relay: str | None
    ids: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Stage:
    """A link in the chain of events: the actions in a row that had one cause."""

    # Of the first of them.
    time_s: float
    cause: str
    action: str
    # The setting that was passed first, in Hz or pu. Empty where an inverter tripped by its own limits.
    pickup: float | None
    # What this stage alone cost.
    load_shed_percent: float
    units_tripped: int


@dataclass(frozen=True, kw_only=True)
class Transient:
    """The fault strikes at time 0. The run stops early if the island is lost."""

    fault: str
    # The device that opens to form it.
    island: str
    load_level: str
    load_kw: float
    generation_kw: float
    units_available: int
    survival: str
    # What ended it, or what last shed load if it lives on; empty if it survived whole.
    reason: str | None
    diverged: bool
    load_shed_percent: float
    units_tripped: int
    separation_s: float
    actions: tuple[RelayAction, ...]
    time_s: Floats
    # Empty where the whole island is DC.
    frequency_hz: Floats | None
    lowest_voltage_pu: Floats
    generators: Mapping[str, PlantTrace]
    chain: tuple[Stage, ...] = ()
    # The device whose curve set the time of separation; None where the setting did.
    cleared_by: str | None = None
    warnings: tuple[Finding, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """What `gridrel transient --json` prints."""

        def plain(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
            return {name: value.tolist() if hasattr(value, "tolist") else value for name, value in pairs}

        fields = dataclasses.asdict(dataclasses.replace(self, warnings=()), dict_factory=plain)
        return fields | {"warnings": [item.to_dict() for item in self.warnings]}

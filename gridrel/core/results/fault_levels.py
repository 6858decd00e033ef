"""The result of a fault study."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any, Protocol

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.model.findings import Finding
from gridrel.core.model.project import natural_order
from gridrel.core.network.network import Network
from gridrel.core.results.coordination import Coordination


@dataclass(frozen=True, slots=True)
class BusLevels:
    """The currents are None where nothing feeds the bus, and on DC."""

    kv: float | None
    distance_km: float | None
    three_phase_ka: float | None
    line_to_line_ka: float | None
    line_to_ground_ka: float | None


@dataclass(frozen=True, slots=True, kw_only=True)
class DeviceLevels:
    """Through one device, for the faults in its own zone, with and without the plants. None where none flows."""

    kind: str
    load_a: float | None
    least_phase_a: float | None
    greatest_phase_a: float | None
    least_residual_a: float | None
    greatest_residual_a: float | None


@dataclass(frozen=True, slots=True, kw_only=True)
class DeviceResponse:
    """To one fault, before anything has opened."""

    phase_a: float
    residual_a: float
    # `into_branch` or `into_bus`; None where no such current flows.
    direction: str | None
    residual_direction: str | None
    # Until a relay trips or a link starts to melt, and until the current stops. None if it does not see the fault.
    acting_s: float | None
    clearing_s: float | None
    # Until it trips on its fast curve.
    fast_s: float | None
    has_curve: bool


@dataclass(frozen=True, kw_only=True)
class FaultResponse:
    current_a: float | None
    # Those that carry current, nearest to the fault first.
    devices: Mapping[str, DeviceResponse]


@dataclass(frozen=True, kw_only=True)
class FaultAt:
    table: str
    id: str
    # On a line, of the way from its From bus.
    share: float | None
    # By kind of fault.
    faults: Mapping[str, FaultResponse]

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


class _Details(Protocol):
    def devices(self) -> Mapping[str, DeviceLevels]: ...
    def coordination(self) -> Coordination | None: ...
    def warnings(self) -> tuple[Finding, ...]: ...
    def at(self, id: str, share: float | None, with_plants: bool) -> FaultAt: ...


class FaultLevels:
    """Fault currents and the coordination of devices. All but the buses' currents is worked out when first asked."""

    def __init__(self, network: Network, bus_kv: Floats, bus_ka: Floats, details: _Details) -> None:
        # Not part of the public API. By the graph's buses, and `bus_ka` in a row for each kind of fault.
        self.network, self.bus_kv, self.bus_ka = network, bus_kv, bus_ka
        self._details = details

    @cached_property
    def buses(self) -> Mapping[str, BusLevels]:
        figures = np.vstack([self.bus_kv, self.network.distances_km, self.bus_ka]).T
        rows, index = np.where(np.isnan(figures), np.array(None), figures).tolist(), self.network.graph.bus_index
        return {id: BusLevels(*rows[index[id]]) for id in sorted(index, key=natural_order)}

    @cached_property
    def devices(self) -> Mapping[str, DeviceLevels]:
        """The closed devices that can break fault current."""
        return self._details.devices()

    @cached_property
    def coordination(self) -> Coordination | None:
        """None if no device has a curve, or if a warning says why it cannot be checked."""
        return self._details.coordination()

    @cached_property
    def warnings(self) -> tuple[Finding, ...]:
        return self._details.warnings()

    def at(self, id: str, share: float | None = None, *, with_plants: bool = True) -> FaultAt:
        """A fault on a bus, a transformer or a line: in its middle, or that `share` of the way from its From bus."""
        return self._details.at(id, share, with_plants)

    def to_dict(self) -> dict[str, Any]:
        """What `gridrel faults --json` prints."""
        return {
            "buses": {id: asdict(item) for id, item in self.buses.items()},
            "devices": {id: asdict(item) for id, item in self.devices.items()},
            "coordination": self.coordination and self.coordination.to_dict(),
            "warnings": [item.to_dict() for item in self.warnings],
        }

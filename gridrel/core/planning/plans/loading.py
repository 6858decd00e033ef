"""Whether the network can carry its load once open points have moved."""

import contextlib
import math
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.flow.solution import BranchFlow, PowerFlow
from gridrel.core.model.findings import Finding, InputError
from gridrel.core.model.settings import Settings
from gridrel.core.network.network import Network
from gridrel.core.planning.plans.moves import OpenPoint, made
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.studies.power_flow import power_flow
from gridrel.core.studies.reliability import inspect

# In per unit of a voltage or a rating: less is no worsening.
_SLACK = 1e-4
# Less than this share more of a branch's load is no more than a change in the losses and voltages brings.
_NOTICED = 0.02


class Carrying(NamedTuple):
    # Why the open points may not move, if they may not; and for `data`, what the power flow lacks.
    obstacle: Literal["capacity", "voltage", "rating", "data"] | None = None
    lack: Finding | None = None
    # The branches that carry more, and have no rating to hold that against.
    unrated: tuple[str, ...] = ()


class Loading:
    def __init__(self, network: Network) -> None:
        self._project = network.project

    @cached_property
    def _before(self) -> PowerFlow | None:
        with contextlib.suppress(InputError):
            flow = power_flow(inspect(self._project))
            return flow if flow.converged else None
        return None

    @property
    def has_power_flow(self) -> bool:
        return self._before is not None

    def carrying(self, moves: list[OpenPoint]) -> Carrying:
        """No voltage or loading may pass its limit, or go further past it than it is today."""
        project, changes = made(self._project, moves)
        inspection = inspect(project)
        if any(_overloads(inspection.network, own[-1].closes or "") for own in changes):
            return Carrying("capacity")
        if (before := self._before) is None:
            return Carrying()
        try:
            after = power_flow(inspection)
        except InputError as error:
            # The tie that would close has no impedance, or joins two voltages.
            return Carrying("data", error.findings[0])
        settings = project.settings
        if not after.converged or (_outside_band(after, settings) > _outside_band(before, settings) + _SLACK).any():
            return Carrying("voltage")
        branches = [(id, before.branches.get(id), flow) for id, flow in after.branches.items()]
        if any(_above_rating(new) > _above_rating(old) + _SLACK for _, old, new in branches):
            return Carrying("rating")
        unrated = ((id, old, new) for id, old, new in branches if new.loading_percent is None)
        return Carrying(
            unrated=tuple(id for id, old, new in unrated if _kva(new) > _kva(old) * (1 + _NOTICED) + _SLACK)
        )


def _outside_band(flow: PowerFlow, settings: Settings) -> Floats:
    voltage = np.array([bus.voltage_pu for bus in flow.buses.values()], float)
    return np.fmax(np.maximum(settings.min_voltage_pu - voltage, voltage - settings.max_voltage_pu), 0)


def _above_rating(flow: BranchFlow | None) -> float:
    return max((flow.loading_percent or 0.0) / 100 - 1, 0.0) if flow else 0.0


def _kva(flow: BranchFlow | None) -> float:
    return math.hypot(flow.p_kw, flow.q_kvar) if flow else 0.0


def _overloads(network: Network, tie_id: str) -> bool:
    """Whether the peak load through the tie that closed is more than its spare capacity."""
    tie = network.project.devices[tie_id]
    if tie.transfer_limit_kw is None:
        return False
    head = network.sections.device_sides[network.graph.devices.index(tie), 1]
    is_fed = (head <= network.load_section) & (network.load_section < network.sections.tree.sections["end"][head])
    return bool(demand_of(network.project, network.loads).peak_kw[is_fed].sum() > tie.transfer_limit_kw)

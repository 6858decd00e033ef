"""Whether the network can carry its load once open points have moved."""

import contextlib
from functools import cached_property

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.flow.solution import PowerFlow
from gridrel.core.model.findings import InputError
from gridrel.core.model.project import Project
from gridrel.core.network.network import Network
from gridrel.core.planning.plans.moves import OpenPoint, made
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.studies.power_flow import power_flow
from gridrel.core.studies.reliability import inspect

# In per unit of a voltage or a rating: less is no worsening.
_SLACK = 1e-4


class Loading:
    def __init__(self, network: Network) -> None:
        self._project = network.project

    @cached_property
    def _excess_before(self) -> Floats | None:
        with contextlib.suppress(InputError):
            return _excess(self._project, power_flow(inspect(self._project)))
        return None

    @property
    def has_power_flow(self) -> bool:
        return self._excess_before is not None

    def carries(self, moves: list[OpenPoint]) -> bool:
        """No voltage or loading may pass its limit, or go further past it than it is today."""
        inspection = inspect(made(self._project, moves)[0])
        if any(_overloads(inspection.network, move) for move in moves):
            return False
        if self._excess_before is None:
            return True
        try:
            excess = _excess(self._project, power_flow(inspection))
        except InputError:
            # The tie that would close has no impedance, or joins two voltages.
            return False
        return excess is not None and bool((excess <= self._excess_before + _SLACK).all())


def _excess(project: Project, flow: PowerFlow) -> Floats | None:
    """How far each bus is outside the band, and each branch above its rating."""
    if not flow.converged:
        return None
    voltage = np.array([bus.voltage_pu for bus in flow.buses.values()], float)
    loading = np.array([branch.loading_percent for branch in flow.branches.values()], float) / 100
    outside = np.maximum(project.settings.min_voltage_pu - voltage, voltage - project.settings.max_voltage_pu)
    return np.fmax(np.append(outside, loading - 1), 0)


def _overloads(network: Network, move: OpenPoint) -> bool:
    """Whether the peak load through the tie that closed is more than its spare capacity."""
    if move.closes.transfer_limit_kw is None:
        return False
    head = network.sections.device_sides[move.numbers[0], 1]
    is_fed = (head <= network.load_section) & (network.load_section < network.sections.tree.sections["end"][head])
    return bool(demand_of(network.project, network.loads).peak_kw[is_fed].sum() > move.closes.transfer_limit_kw)

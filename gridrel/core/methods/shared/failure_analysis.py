"""What every reliability method starts from: the failures, their consequences, the load levels and the islands."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from gridrel.core.arrays import Records
from gridrel.core.islands.judging import Islands, judge_islands
from gridrel.core.model.findings import Finding
from gridrel.core.network.network import Network
from gridrel.core.outage.restoration import RETURN
from gridrel.core.outage.table import OutageTable, outage_table
from gridrel.core.progress import Progress
from gridrel.core.results.costs import tariff_of
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.stochastic.injections import Injections, injections_of
from gridrel.core.stochastic.levels import Levels, levels_of
from gridrel.core.stochastic.modes import modes_of

_TRIPS_PER_PROGRESS_REPORT = 256


class FailureAnalysis:
    """The dearer parts are worked out when first asked for."""

    def __init__(self, network: Network, progress: Progress) -> None:
        self.network, self.settings, self._progress = network, network.project.settings, progress
        self.modes = modes_of(network)
        self.demand = demand_of(network.project, network.loads)
        self.tariff = tariff_of(network, self.demand)
        self.table = outage_table(network.sections, network.first_load, self.modes.site, progress)

    @cached_property
    def injections(self) -> Injections:
        needs_plants = self.settings.transfer != "unlimited" or self.settings.islanding != "off"
        return injections_of(self.network, self.demand, needs_plants)

    @cached_property
    def levels(self) -> Levels:
        return levels_of(self.network.project, self.demand, self.injections)

    @cached_property
    def islands(self) -> Islands | None:
        if self.settings.islanding == "off":
            return None
        return judge_islands(self.network, self.injections, self.levels, self.modes, self.table.trips, self._progress)

    @property
    def warnings(self) -> tuple[Finding, ...]:
        return self.islands.warnings if self.islands else ()

    def limited_tables(self) -> Iterator[OutageTable]:
        """For each load level, the table with the trips near ties worked out afresh under the transfer limits."""
        # Imported here so that studies without limits never compile these kernels.
        from gridrel.core.outage.transfer import weigh_transfers
        from gridrel.core.outage.transfer_state import new_outage, plant_order

        network, table, injections, levels = self.network, self.table, self.injections, self.levels.groups
        outage, chosen = new_outage(network, self.demand, injections), np.flatnonzero(table.near_ties)
        order, mean_kw = plant_order(network, injections), injections.plants.mean_kw
        for number, level in enumerate(levels):
            outage.transfer.loads["base_kw"] = level.load_kw[network.load_order]
            outage.transfer.plants["base_kw"] = -(mean_kw * level.plant_share)[order]
            parts: list[Records] = [table.returns[~table.near_ties[table.returns["trip"]]]]
            first, buffer = 0, np.empty(4096, RETURN)
            while first < len(chosen):
                self._progress((number + first / len(chosen)) / len(levels))
                reached, count = weigh_transfers(
                    outage, table.trips, chosen[: first + _TRIPS_PER_PROGRESS_REPORT], first, buffer
                )
                parts.append(buffer[:count].copy())
                first, buffer = reached, np.empty(2 * len(buffer), RETURN) if reached == first else buffer
            returns = np.concatenate(parts)
            returns = returns[np.argsort(returns["trip"], kind="stable")]
            yield replace(table, returns=returns, doubt=float(outage.work.counts["doubt"][0]))

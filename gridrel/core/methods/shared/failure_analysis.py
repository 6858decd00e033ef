"""What every reliability method starts from: the failures, their consequences, the load levels and the islands."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from gridrel.core.arrays import NONE, Ints, Records, joined_records
from gridrel.core.formatting import significant_text
from gridrel.core.islands.judging import Islands, judge_islands
from gridrel.core.language import tr
from gridrel.core.memo import by_content
from gridrel.core.methods.cut_sets.blocks import overlaps_in_blocks
from gridrel.core.model.findings import Finding
from gridrel.core.network.network import Network
from gridrel.core.network.sections import Sections
from gridrel.core.network.sites import SHARED
from gridrel.core.outage.restoration import RETURN
from gridrel.core.outage.table import OutageTable, outage_table, without_planned_switching
from gridrel.core.progress import Progress
from gridrel.core.protection.records import TRIP, faults_at
from gridrel.core.protection.tripping import tripping_of
from gridrel.core.protection.trips import TimedSite
from gridrel.core.results.costs import tariff_of
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.stochastic.injections import Injections, injections_of
from gridrel.core.stochastic.levels import Levels, levels_of
from gridrel.core.stochastic.modes import ANY_WEATHER, Modes, common_cause_modes, modes_of, planned_modes

_TRIPS_PER_PROGRESS_REPORT = 256
_UNWEIGHED_WORTH_SAYING = 1e-4


@by_content(2)
def _remembered_table(
    sections: Sections, first_load: Ints, sites: Ints, shared: tuple, timed: tuple, *, progress: Progress
) -> OutageTable:
    """Rates, lengths, repair times and the sizes of loads have no bearing on it."""
    return outage_table(sections, first_load, sites, progress, shared, timed)


class FailureAnalysis:
    """The dearer parts are worked out when first asked for.

    `modes` are those that count. The table also covers planned outages that do not, since a simulation meets them.
    """

    def __init__(
        self, network: Network, progress: Progress, with_overlaps: bool = True, with_failures: bool = True
    ) -> None:
        self.network, self.settings, self._progress = network, network.project.settings, progress
        self.demand = demand_of(network.project, network.loads)
        self.tariff = tariff_of(network, self.demand)
        common, shared = common_cause_modes(network)
        failures, self.planned = Modes.joined([modes_of(network), common]), planned_modes(network)
        timed: list[TimedSite] = []
        if not with_failures:
            failures = failures.only(np.zeros(len(failures.rate), bool))
        elif self.settings.tripping == "curves":
            permanent, temporary, timed = tripping_of(network).sites
            own = np.where(failures.temporary, temporary[failures.component], permanent[failures.component])
            failures = failures._replace(site=np.where(self.kind_of(failures) == SHARED, failures.site, own))
        counts_planned = self.settings.count_planned or not with_failures
        self.modes = Modes.joined([failures, self.planned]) if counts_planned else failures
        sites = np.concatenate([failures.site, self.planned.site])
        self.table = _remembered_table(
            network.sections, network.first_load, sites, tuple(shared), tuple(timed), progress=progress
        )
        self.first_overlap_site = SHARED * network.sections.site_count + len(shared)
        self._overlap_warnings: tuple[Finding, ...] = ()
        if with_overlaps and len(network.sections.tree.loop_ends):
            self._add_overlaps()

    def kind_of(self, modes: Modes) -> Ints:
        """See `network.sites`."""
        return np.minimum(modes.site // self.network.sections.site_count, SHARED)

    def _add_overlaps(self) -> None:
        """Each overlap of outages within a meshed block is a failure mode, with a site and a trip of its own."""
        network, table = self.network, self.table
        rows, self._overlap_warnings = overlaps_in_blocks(network, self._progress)
        count = len(rows.rate)
        site = self.first_overlap_site + np.arange(count)
        trips, returns = np.full(count, NONE, TRIP), np.zeros(count, RETURN)
        trips["site"], trips["probability"] = site, 1.0
        trips["first"] = trips["second"] = faults_at(network.sections, network.components.site[rows.component])["first"]
        returns["trip"], returns["restore_h"], returns["share"] = len(table.trips) + np.arange(count), np.inf, 1.0
        returns["start"], returns["end"] = rows.start, rows.end
        own = Modes(
            rows.component, site, rows.rate, rows.duration_h, np.zeros(count, bool), np.full(count, ANY_WEATHER)
        )
        self.modes = Modes.joined([self.modes, own])
        self.table = replace(
            table,
            trips=joined_records([table.trips, trips]),
            batches=(*table.batches, returns),
            dark_sections=np.pad(table.dark_sections, ((0, count), (0, 0))),
        )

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
        limited = None if self.settings.transfer == "unlimited" else self.limited_tables
        return judge_islands(
            self.network, self.injections, self.levels, self.modes, self.table, self._progress, limited
        )

    @property
    def island_heads(self) -> dict[int, int]:
        return {place: item.place.sections.start for place, item in self.islands.each.items()} if self.islands else {}

    @property
    def warnings(self) -> tuple[Finding, ...]:
        return (*self._overlap_warnings, *self.warnings_but_for_overlaps)

    @property
    def warnings_but_for_overlaps(self) -> tuple[Finding, ...]:
        return (*self._stuck_warnings(), *(self.islands.warnings if self.islands else ()))

    def _stuck_warnings(self) -> Iterator[Finding]:
        if self.table.unweighed >= _UNWEIGHED_WORTH_SAYING:
            message = tr(
                "So many devices on these loops may fail to operate that the rarest combinations are left out. Up to "
                "{share} % of a place's faults may spread further than is counted, so the indices may be too low.",
                share=significant_text(100 * min(self.table.unweighed, 1.0)),
            )
            remedy = tr("Check fail_to_operate on the loops, or make a device on some of them normally open.")
            yield Finding("warning", "ignored-input", message, remedy)

    def limited_tables(self) -> Iterator[OutageTable]:
        """For each load level, the table with the trips near ties worked out afresh under the transfer limits."""
        # Imported here so that studies without limits never compile these kernels.
        from gridrel.core.outage.transfer import weigh_transfers
        from gridrel.core.outage.transfer_state import new_outage, set_level

        network, table, injections, levels = self.network, self.table, self.injections, self.levels.groups
        outage = new_outage(network, injections, table.openings, self.island_heads)
        chosen = np.flatnonzero(table.near_ties)
        for number, level in enumerate(levels):
            set_level(outage, network, injections, level)
            parts: list[Records] = [table.returns.compress(~table.near_ties[table.returns["trip"]])]
            first, buffer = 0, np.empty(4096, RETURN)
            while first < len(chosen):
                self._progress((number + first / len(chosen)) / len(levels))
                reached, count = weigh_transfers(
                    outage, table.trips, chosen[: first + _TRIPS_PER_PROGRESS_REPORT], first, buffer
                )
                parts.append(buffer[:count].copy())
                first, buffer = reached, np.empty(2 * len(buffer), RETURN) if reached == first else buffer
            returns = without_planned_switching(joined_records(parts), table.trips, network.sections)
            returns = returns.take(np.argsort(returns["trip"], kind="stable"))
            yield replace(table, batches=(returns,), doubt=float(outage.work.counts["doubt"][0]))
